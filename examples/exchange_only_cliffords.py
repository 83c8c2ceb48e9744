"""Which pulses make each of the 24 Cliffords on an exchange-only qubit?

Its two exchange axes are 120° apart. This prints a LaTeX table of the fewest pulses, with exact
angles, beside the published counts. The data file credits their source.
"""

import json
from pathlib import Path

import sympy

from symeuler import Axes, factor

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
