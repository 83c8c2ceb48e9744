"""The closed forms of z and f, from the Remark in §3 of the paper, in any kind of number.

δ is the acute angle between the axes, and β = 2δ. The form of z holds for 0 ≤ k ≤ k̄ + 1, and that
of f for 0 ≤ k ≤ k̄. The caller keeps to those ranges, and passes the cosine of its own numbers.

>>> import math
>>> delta = math.atan(1 / 2)  # ρ = 2
>>> round(closed_z(2, 2 * delta, math.cos), 6), round(closed_f(2, delta, math.cos), 6)
(0.28, 0.76)
"""

from __future__ import annotations

from collections.abc import Callable
from operator import truediv
from typing import Any, TypeVar

Scalar = TypeVar("Scalar", bound=Any)


def closed_z(k: Scalar | int, beta: Scalar, cos: Callable[[Scalar], Scalar]) -> Scalar:
    """Return z(k) = −cos kβ."""
    height: Scalar = -cos(beta * k)
    return height


def closed_f(
    k: Scalar | int,
    delta: Scalar,
    cos: Callable[[Scalar], Scalar],
    divide: Callable[[Scalar, Scalar], Scalar] = truediv,
) -> Scalar:
    """Return f(k) = −cos((2k + 1)δ)/cos δ. `divide` is for numbers that have no `/`."""
    return divide(-cos(delta * (2 * k + 1)), cos(delta))
