"""This is the formula for the angles, written once for any kind of number.

Put the leftmost axis u along z, and the other axis w at the angle δ towards x. The run of s − 3
half-turns leaves the rightmost axis v at the angle L = (s − 2)δ from w, so the word (31) or (32) is

    Rz(t₁) · Ry(δ) Rz(t₂) Ry(−L) · Rz(t_s),

and the target, in the same frames, is Rz(φ₁) Ry(θ) Rz(φ₂). The points u, w and the image of v make
a spherical triangle with sides δ, L and θ. If its angles at u and at the image are α and γ, then

    t₁ = φ₁ + α,    t_s = φ₂ + γ − π.

The spherical law of cosines gives t₂, α and γ. For example, perpendicular axes and three factors
have δ = L = 90°. With cos θ = 3/5 the formula gives t₂ = atan2(±4/5, 3/5) = ±θ, as Euler's does:

>>> from fractions import Fraction
>>> found = triangle(Fraction(3, 5), cos_delta=0, cos_near=1, cos_arm=0, cos_far=-1)
>>> found.height_squared, found.middle
(Fraction(16, 25), Fraction(3, 5))
"""

from __future__ import annotations

from collections.abc import Callable
from operator import mul
from typing import Generic, NamedTuple, Protocol, Self, TypeVar


class Scalar(Protocol):
    def __sub__(self, other: Self, /) -> Self: ...


S = TypeVar("S", bound=Scalar)


class Triangle(NamedTuple, Generic[S]):
    """Each of t₂, α and γ is atan2(±√height_squared, its field here), with one sign for all."""

    height_squared: S
    middle: S
    alpha: S
    gamma: S


def triangle(
    cos_theta: S,
    cos_delta: S,
    cos_near: S,
    cos_arm: S,
    cos_far: S,
    times: Callable[[S, S], S] = mul,
) -> Triangle[S]:
    """Solve the triangle. `cos_near`, `cos_arm` and `cos_far` are of L − δ, L and L + δ."""
    return Triangle(
        height_squared=times(cos_near - cos_theta, cos_theta - cos_far),
        middle=cos_theta - times(cos_delta, cos_arm),
        alpha=cos_arm - times(cos_delta, cos_theta),
        gamma=cos_delta - times(cos_arm, cos_theta),
    )
