"""Euler angles and spherical triangles in floats, for many rotations at once.

Between the frames of a word's two end axes, a rotation is Rz(φ₁)·Ry(θ)·Rz(φ₂). The angles of the
word follow from these and from a triangle, as `geometry.triangle` derives.

In this package an array is often multiplied by a mask, which is quicker than `np.where`.
"""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix, quaternion_product
from symeuler._trusted.exact import ONE, ZERO, Real, sqrt
from symeuler._trusted.exact.digits import fixed_point

NOISE = 4 * np.finfo(float).eps  # A few roundings of numbers near 1 add up to this.
TINY = 1e-100  # This keeps a divisor from 0, and changes no other number.
FULL_TURN = 2 * np.pi
_BITS = 256  # This is more than any float has.
_UNIT_QUATERNIONS = (
    (ONE, ZERO, ZERO, ZERO),
    (ZERO, ONE, ZERO, ZERO),
    (ZERO, ZERO, ONE, ZERO),
    (ZERO, ZERO, ZERO, ONE),
)


def wide(x: Real) -> np.longdouble:
    """Return an exact number to the last bit of the widest float that there is."""
    exact = Fraction(fixed_point(x, _BITS), 1 << _BITS)
    leading = float(exact)
    rest = float(exact - Fraction(leading))
    return np.longdouble(leading) + rest


def change_of_frames(left: Matrix, right: Matrix) -> Array:
    """Return the 4×4 matrix that takes a rotation's quaternion to that between two frames."""
    first = Target.of_matrix(left)
    last = Target.of_matrix(right).inverse()
    size = sqrt(first.norm * last.norm)
    columns = []
    for unit in _UNIT_QUATERNIONS:
        image = quaternion_product(quaternion_product(first.quaternion, unit), last.quaternion)
        columns.append([wide(entry / size) for entry in image])
    return np.array(columns).T


class EulerAngleArrays(NamedTuple):
    """`EulerAngleArrays` has n rotations between the frames of each pair of end axes.

    The first axis of each array runs over those pairs, until `between` picks one.
    """

    quaternions: Array  # pairs×4×n
    sines: Array  # sin(θ/2)
    cosines: Array  # cos(θ/2)
    thetas: Array

    @staticmethod
    def of(quaternions: Array) -> EulerAngleArrays:
        ww, xx, yy, zz = (quaternions * quaternions).swapaxes(0, 1)
        sines = np.sqrt(xx + yy)
        cosines = np.sqrt(ww + zz)
        return EulerAngleArrays(quaternions, sines, cosines, 2 * np.arctan(sines / cosines))

    def between(self, pair: int, rows: Array | None = None) -> EulerAngleArrays:
        """Return the angles for one pair of end axes, of these rows or else of all."""
        arrays = [array[pair] for array in self]
        if rows is not None and len(rows) < self.thetas.shape[-1]:
            arrays = [array.take(rows, axis=-1) for array in arrays]
        return EulerAngleArrays(*arrays)

    def azimuths(self) -> tuple[Array, Array]:
        """Return φ₁ and φ₂ for one pair of end axes. Near gimbal lock their errors cancel."""
        w, x, y, z = self.quaternions
        # An arctan takes half the time of an arctan2, and only the signs are left to mend.
        half_sum = np.arctan(z / (w + TINY))
        half_difference = np.arctan(x / (y + TINY))
        signs_differ = (w + TINY < 0) != (y + TINY < 0)
        half_sum += np.pi * signs_differ
        return half_sum - half_difference, half_sum + half_difference


def beyond_full_turns(angles: Array) -> Array:
    """Return the angles in [−π, π]."""
    reduced: Array = angles - FULL_TURN * np.rint(angles / FULL_TURN)
    return reduced


def half_sides(delta: Any, arm: Any) -> Array:
    """Return the sines of (L + δ)/2 and (L − δ)/2, and then their cosines. The arm is L."""
    halves = np.array([arm + delta, arm - delta]) / 2
    return np.concatenate([np.sin(halves), np.cos(halves)])


def corners(sine: Array, cosine: Array, sides: Array) -> tuple[Array, Array, Array]:
    """Return t₂, α and γ of the triangle with the sides δ, L and θ.

    `sine` and `cosine` are those of θ/2, and `sides` comes from `half_sides`. The half-angle
    formulas of spherical trigonometry keep their digits in a thin triangle. Their factors are the
    sines of half the perimeter, and of that less each side. Sides that miss making a triangle
    give the flat one.

    An octant has three right angles:

    >>> half = np.array([np.sqrt(0.5)])
    >>> np.degrees(corners(half, half, half_sides(np.pi / 2, np.pi / 2))).ravel().round(9).tolist()
    [90.0, 90.0, 90.0]
    """
    sin_sum, sin_difference, cos_sum, cos_difference = sides
    a = cosine * sin_sum
    b = cosine * sin_difference
    c = sine * cos_sum
    d = sine * cos_difference
    factors = np.array([a + c, d + b, a - c, d - b])
    is_positive = factors > NOISE
    whole, less_delta, less_theta, less_arm = factors * is_positive + TINY
    outer = less_theta / whole
    inner = less_delta / less_arm
    squared_tangents = [less_delta / whole * (less_arm / less_theta), outer * inner, outer / inner]
    middle, alpha, gamma = 2 * np.arctan(np.sqrt(squared_tangents))
    return middle, alpha, gamma
