"""Which pulses make each of the 24 Cliffords on an exchange-only qubit?

Its two exchange axes are 120° apart. This prints a LaTeX table of the fewest pulses, with exact
angles, beside the published counts; then their least time, and what a third axis saves.
The data file credits their source.
"""

import json
from pathlib import Path

import sympy

from symeuler import Axes, Factorisation, factor, min_factors

AXIS_NAMES = {1: "z", 2: "n"}

data = json.loads((Path(__file__).parent / "data" / "exchange_only_cliffords.json").read_text())
gates = data["cliffords"]
axes = Axes(*data["axes"])


def pulses_in_latex(word: Factorisation) -> str:
    """Return the pulses of the word in time order."""
    pulses = []
    for pulse in word.schedule:
        angle = sympy.latex(pulse.angle, inv_trig_style="full")
        pulses.append(f"${AXIS_NAMES[pulse.axis]}({angle})$")
    return ", ".join(pulses)


print(r"{\scriptsize\begin{tabular}{lccp{0.6\linewidth}}")
print(r"gate & published & fewest & pulses, in time order \\ \hline")
fewest = 0
for gate in gates:
    word = factor(gate["matrix"], axes)
    fewest += word.count
    print(
        rf"{gate['name']} & {gate['pulses']} & {word.count} & "
        rf"\raggedright {pulses_in_latex(word)} \tabularnewline"
    )
print(r"\end{tabular}}")
published = sum(gate["pulses"] for gate in gates)
print(f"% {fewest} pulses in all; published: {published}")

least_time = 0
for gate in gates:
    quickest = factor(gate["matrix"], axes, quickest=True)
    least_time += sum(quickest.times())
print(f"% at their quickest: {float(least_time):.2f}")

# The third exchange axis lies in the same plane, 120° from each of the others.
first, second = axes.vectors
three_axes = Axes(first, second, -(first + second))
with_three = sum(min_factors(gate["matrix"], three_axes) for gate in gates)
print(f"% with a third axis: {with_three} pulses")
