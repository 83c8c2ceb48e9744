"""The triangle's angles as a person writes them: by the law of cosines, with no root.

`_geometry.triangle` has the triangle. Its sides are δ, L = (s − 2)δ and θ.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from symeuler._rotations.geometry.axes import LONGEST_CHEBYSHEV, AxisPair
from symeuler._rotations.geometry.triangle import triangle
from symeuler._trusted.exact import ONE, ZERO, Real, absolute, cos, sin
from symeuler._trusted.exact.functions import asin, unchecked_acos

Side = tuple[Real, Real]  # the cosine and the sine


class Corners(NamedTuple):
    """t₂, α and γ of the first branch, each in [0, π]."""

    middle: Real
    alpha: Real
    gamma: Real


def side_of(angle: Real) -> Side:
    return cos(angle), sin(angle)


def radii(theta: Side, delta: Side, arm: Side) -> Corners:
    """What each leg of `triangle` is divided by to give a cosine."""
    return Corners(delta[1] * arm[1], delta[1] * theta[1], arm[1] * theta[1])


def by_cosines(
    theta: Side, delta: Side, arm: Side, short: Callable[[Real], Real] = lambda leg: leg
) -> Corners:
    _, *legs = triangle(theta[0], delta[0], ONE, arm[0], ONE)
    pairs = zip(legs, radii(theta, delta, arm), strict=True)
    return Corners(*(unchecked_acos(short(leg) / radius) for leg, radius in pairs))


def of_three(theta: Real, sin_delta: Real, cot_delta: Real) -> Corners:
    """For three factors L = δ, and the laws are those of the kappa goniometer."""
    cosine, sine = side_of(theta / 2)
    outer = unchecked_acos(sine / cosine * cot_delta)
    return Corners(2 * asin(sine / sin_delta), outer, outer)


def in_angles(theta: Real, delta: Real, length: int | Real, any_arm: bool = False) -> Corners:
    """With `any_arm`, sin L may be negative, and these are the corners of the mirror image."""
    if isinstance(length, int) and length == 3:
        return of_three(theta, sin(delta), cos(delta) / sin(delta))
    cosine, sine = side_of(delta * (length - 2))
    return by_cosines(side_of(theta), side_of(delta), (cosine, absolute(sine) if any_arm else sine))


def multiple(axes: AxisPair, n: int) -> Side:
    """Of nδ, as polynomials in cos δ and sin δ, so that factoring sees one angle."""
    if n > LONGEST_CHEBYSHEV:
        return side_of(axes.delta * n)
    c, s, cosine, sine = axes.cos_delta, axes.sin_delta, ONE, ZERO
    for _ in range(n):
        cosine, sine = cosine * c - sine * s, sine * c + cosine * s
    return cosine, sine
