"""Which settings of a kappa goniometer give a wanted χ, and which orientations can it not reach?

Its three circles are ω, κ and φ. The κ axis is 50° from the other two, which coincide at κ = 0, so
a setting is a word of shape 121. An Eulerian cradle's χ is a turn about x.
"""

import math

import sympy

from symeuler import Axes, OutOfReach, factor, sweep

axes = Axes.from_angle("50deg")

for chi in (10, 45, 90, 100, 101):
    try:
        result = factor(f"Rx({chi}deg)", axes, shape="121", signed=True)
    except OutOfReach as error:
        print(f"chi = {chi} deg: out of reach by {error.shortfall * 180 / sympy.pi} deg")
        continue
    for branch in result.solutions:
        omega, kappa, phi = (math.degrees(angle) for angle in branch.angles())
        print(f"chi = {chi} deg: omega = {omega:8.3f}, kappa = {kappa:8.3f}, phi = {phi:8.3f}")

# Only the tilt of the φ axis matters: turns about z before and after are taken up by ω and φ.
print(f"\nThree circles reach an orientation exactly if it tilts z by at most {2 * axes.delta}.")
print("With as many circles as it takes, a tilt by t about y needs:\n")
print(sweep("Ry(t)", axes, over="t=0..pi"))
