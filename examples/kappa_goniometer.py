"""Which settings of a kappa goniometer give a wanted χ, and which orientations can it not reach?

Its three circles are ω, κ and φ. The κ axis is 50° from the other two, which coincide at κ = 0, so
a setting is a word of shape 121. An Eulerian cradle's χ is a turn about x.
"""

import math

import sympy

from symeuler import Axes, OutOfReach, factor, formulas, sweep

axes = Axes.from_angle("50deg")

for tilt in (10, 45, 90, 100, 101):
    try:
        result = factor(f"Rx({tilt}deg)", axes, shape="121", signed=True)
    except OutOfReach as error:
        print(f"chi = {tilt} deg: out of reach by {error.shortfall * 180 / sympy.pi} deg")
        continue
    for branch in result.solutions:
        omega, kappa, phi = (math.degrees(angle) for angle in branch.angles())
        print(f"chi = {tilt} deg: omega = {omega:8.3f}, kappa = {kappa:8.3f}, phi = {phi:8.3f}")

# Only the tilt of the φ axis matters: turns about z before and after are taken up by ω and φ.
print(f"\nThree circles reach an orientation exactly if it tilts z by at most {2 * axes.delta}.")
print("With as many circles as it takes, a tilt by t about y needs:\n")
print(sweep("Ry(t)", axes, over="t=0..pi"))

# The same for any tilt χ, and any angle α between the circles.
chi, alpha = sympy.symbols("chi alpha", positive=True)
assume = [chi < 2 * alpha, alpha < sympy.pi / 2]
word = formulas(sympy.rot_ccw_axis2(chi), angle=alpha, shape="121", assume=assume)
print("\nFor any chi and alpha:")
for name, turn in zip(("omega", "kappa", "phi"), word.factors, strict=True):
    print(f"  {name} = {turn.angle}")
kappa = word.factors[1].angle
print("  d(kappa)/d(alpha) =", kappa.diff(alpha))
