"""This module writes the triangle's angles as a person does: by the spherical law of cosines.

`geometry.triangle` has the triangle, whose sides are δ, the arm L = (s − 2)δ, and θ. Its formulas
hold everywhere, but carry a square root. Those here have none, and divide by the sines of the
sides. For example, with five factors:

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._trusted.exact import symbol
>>> to_text(in_angles(symbol("theta"), symbol("delta"), 5).middle)
'acos((cos(theta) - cos(delta)*cos(3*delta))/(sin(delta)*sin(3*delta)))'
"""

from __future__ import annotations

from typing import NamedTuple

from symeuler._rotations.geometry.axes import LONGEST_CHEBYSHEV, AxisPair
from symeuler._rotations.geometry.triangle import triangle
from symeuler._trusted.exact import ONE, ZERO, Real, cos, sin
from symeuler._trusted.exact.functions import asin, unchecked_acos


class TriangleSide(NamedTuple):
    """A side of the triangle is known by its cosine and its sine."""

    cos: Real
    sin: Real


class Corners(NamedTuple):
    """These are t₂, α and γ of the first branch, each in [0, π]."""

    middle: Real
    alpha: Real
    gamma: Real


def side_of(angle: Real) -> TriangleSide:
    return TriangleSide(cos(angle), sin(angle))


def by_cosines(theta: TriangleSide, delta: TriangleSide, arm: TriangleSide) -> Corners:
    """Return the corners by the law of cosines."""
    # Only the height depends on the cosines of L ± δ, and it is not used.
    legs = triangle(theta.cos, delta.cos, ONE, arm.cos, ONE)
    return Corners(
        middle=unchecked_acos(legs.middle / (delta.sin * arm.sin)),
        alpha=unchecked_acos(legs.alpha / (delta.sin * theta.sin)),
        gamma=unchecked_acos(legs.gamma / (arm.sin * theta.sin)),
    )


def of_three(theta: Real, sin_delta: Real, cot_delta: Real) -> Corners:
    """Return the corners for three factors, where L = δ: the laws of the kappa goniometer."""
    half = side_of(theta / 2)
    outer = unchecked_acos(half.sin / half.cos * cot_delta)
    return Corners(2 * asin(half.sin / sin_delta), outer, outer)


def in_angles(theta: Real, delta: Real, length: int | Real) -> Corners:
    """Return the corners in terms of the angles θ and δ."""
    if isinstance(length, int) and length == 3:
        return of_three(theta, sin(delta), cos(delta) / sin(delta))
    arm = side_of(delta * (length - 2))
    return by_cosines(side_of(theta), side_of(delta), arm)


def multiple(axes: AxisPair, n: int | Real) -> TriangleSide:
    """Return the side nδ in polynomials of cos δ and sin δ, so that factoring sees one angle."""
    if not isinstance(n, int) or n > LONGEST_CHEBYSHEV:
        return side_of(axes.delta * n)
    side = TriangleSide(ONE, ZERO)
    for _ in range(n):
        side = TriangleSide(
            cos=side.cos * axes.cos_delta - side.sin * axes.sin_delta,
            sin=side.sin * axes.cos_delta + side.cos * axes.sin_delta,
        )
    return side
