"""Which pulses make each of the 24 Cliffords on an exchange-only qubit?

Its two exchange axes are 120° apart. This prints a LaTeX table of the fewest pulses, with exact
angles, beside the published counts; then their least time, and what a third axis saves.
The data file credits their source.
"""

import json
from pathlib import Path

import sympy

from symeuler import Axes, factor, min_factors

data = json.loads((Path(__file__).parent / "data" / "exchange_only_cliffords.json").read_text())
axes = Axes(*data["axes"])
results = [(gate, factor(gate["matrix"], axes)) for gate in data["cliffords"]]

print(r"{\scriptsize\begin{tabular}{lccp{0.6\linewidth}}")
print(r"gate & published & fewest & pulses, in time order \\ \hline")
for gate, result in results:
    pulses = ", ".join(
        f"${'zn'[pulse.axis - 1]}({sympy.latex(pulse.angle, inv_trig_style='full')})$"
        for pulse in result.schedule
    )
    print(
        rf"{gate['name']} & {gate['pulses']} & {result.count} & "
        rf"\raggedright {pulses} \tabularnewline"
    )
print(r"\end{tabular}}")
ours, published = sum(r.count for _, r in results), sum(gate["pulses"] for gate, _ in results)
print(f"% {ours} pulses in all; published: {published}")

quickest = (factor(gate["matrix"], axes, quickest=True) for gate in data["cliffords"])
print(f"% at their quickest: {float(sum(sum(r.times()) for r in quickest)):.2f}")
three = Axes(*axes.vectors, -sum(axes.vectors, sympy.zeros(3, 1)))
print(
    f"% with a third axis: {sum(min_factors(g['matrix'], three) for g in data['cliffords'])} pulses"
)
