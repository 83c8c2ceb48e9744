"""What does a kappa goniometer lose if its φ axis is half a degree off its ω axis at κ = 0?

It then has three different axes, and a setting is a word of shape 123.
"""

import math

from symeuler import Axes, OutOfReach, factor

axes = Axes("z", "[sin(50deg), 0, cos(50deg)]", "[sin(0.5deg), 0, cos(0.5deg)]")

for name, target in [
    ("chi = 45 deg", "Rx(45deg)"),
    ("chi = 100 deg", "Ry(-100deg)*Ry(-0.5deg)"),
    ("phi along omega", "Ry(-0.5deg)"),
]:
    try:
        words = factor(target, axes, shape="123", signed=True).solutions
        note = ""
    except OutOfReach as error:
        words = [error.nearest]
        note = f", off by {math.degrees(error.shortfall):.3f} deg"
    for word in words:
        omega, kappa, phi = map(math.degrees, word.angles())
        print(f"{name}: omega = {omega:8.3f}, kappa = {kappa:8.3f}, phi = {phi:8.3f}{note}")
