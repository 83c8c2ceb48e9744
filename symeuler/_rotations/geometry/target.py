"""A target is the rotation to be reached."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from symeuler._rotations.geometry.vectors import (
    Matrix,
    Quaternion,
    Vector,
    apply,
    length,
    quaternion_dot,
    quaternion_product,
    scaled,
    transposed,
)
from symeuler._trusted.exact import (
    HALF,
    ONE,
    PI,
    ZERO,
    Real,
    all_zero,
    atan2,
    ceiling,
    cos,
    rational,
    sign,
    sin,
)

# Shorter integers are multiplied out at once. `Real` puts that off for longer ones.
_WHOLE_BITS = 1000
# The diagonal of 4·q·qᵀ adds up to 4, so some entry is at least 1. Any bound below 1 finds a row
# that is far from 0, and an unusual one is unlikely to need a proof of equality.
_LARGE_DIAGONAL = rational(13, 16)


def _is_whole(quaternion: Quaternion) -> bool:
    """Say whether every entry is a plain integer of moderate size."""
    for entry in quaternion:
        if not entry.is_integer or entry.numerator.bit_length() >= _WHOLE_BITS:
            return False
    return True


@dataclass(frozen=True, eq=False)
class Target:
    """A target is e^{i·phase} times the unit quaternion along `quaternion`.

    The quaternion is not scaled to length 1, so that no square root is taken.
    """

    quaternion: Quaternion
    norm: Real  # the quaternion's squared length
    phase: Real = ZERO
    signed: bool = True  # False if it came from a 3×3 matrix, which fixes only ±quaternion
    given_matrix: Matrix | None = None  # kept because its entries print shorter
    only_matrix: bool = False  # if it has parameters, for some of which the quaternion is 0

    @staticmethod
    def of_quaternion(quaternion: Quaternion, phase: Real = ZERO) -> Target:
        if _is_whole(quaternion):
            norm = sum([entry.numerator * entry.numerator for entry in quaternion])
            return Target(quaternion, rational(norm), phase)
        return Target(quaternion, quaternion_dot(quaternion, quaternion), phase)

    @staticmethod
    def of_turn(unit: Vector, angle: Real) -> Target:
        """Return the right-handed turn by an angle about a unit vector."""
        half = angle / 2
        cosine = cos(half)
        sine = sin(half)
        if half.is_pi_multiple and half.denominator == 4:  # ±1 serve for ±1/√2, and stay rational
            return Target((rational(sign(cosine)), *scaled(unit, sign(sine))), rational(2))
        return Target((cosine, *scaled(unit, sine)), ONE)

    @staticmethod
    def of_matrix(m: Matrix) -> Target:
        """Return the target of a matrix that is known to be a rotation, by Shepperd's method.

        Each row of 4·q·qᵀ is a multiple of the quaternion q, so any row that is not 0 will do.
        """
        for k, row in enumerate(outer_square(m)):
            if sign(row[k] - _LARGE_DIAGONAL) > 0:
                return Target(row, 4 * row[k], signed=False, given_matrix=m)
        raise AssertionError("the diagonal adds up to 4")

    @staticmethod
    def of_symbols(m: Matrix) -> Target:
        """Return the target of a rotation matrix with parameters. Only its matrix is reliable."""
        row = outer_square(m)[0]
        return Target(row, 4 * row[0], signed=False, given_matrix=m, only_matrix=True)

    def __mul__(self, other: Target) -> Target:
        if self.only_matrix or other.only_matrix:
            a, b, c = (apply(transposed(other.matrix), row) for row in self.matrix)
            return Target.of_symbols((a, b, c))
        return Target(
            quaternion_product(self.quaternion, other.quaternion),
            self.norm * other.norm,
            self.phase + other.phase,
            self.signed and other.signed,
        )

    def inverse(self) -> Target:
        if self.only_matrix:
            return Target.of_symbols(transposed(self.matrix))
        w, x, y, z = self.quaternion
        return Target((w, -x, -y, -z), self.norm, -self.phase, self.signed)

    @cached_property
    def matrix(self) -> Matrix:
        """Return the 3×3 matrix, which acts on column vectors."""
        if self.given_matrix:
            return self.given_matrix
        w, x, y, z = self.quaternion
        if _is_whole(self.quaternion):
            return _whole_matrix(w.numerator, x.numerator, y.numerator, z.numerator)
        k = 2 / self.norm
        xx, yy, zz = x * x, y * y, z * z
        xy, xz, yz = x * y, x * z, y * z
        wx, wy, wz = w * x, w * y, w * z
        return (
            (1 - k * (yy + zz), k * (xy - wz), k * (xz + wy)),
            (k * (xy + wz), 1 - k * (xx + zz), k * (yz - wx)),
            (k * (xz - wy), k * (yz + wx), 1 - k * (xx + yy)),
        )

    def is_identity(self, signed: bool = False) -> bool:
        """Say whether this is no rotation at all. If `signed`, the quaternion −1 does not count."""
        if not all_zero(*self.quaternion[1:]):
            return False
        return not signed or sign(self.quaternion[0]) >= 0

    def has_the_sign_of(self, other: Target) -> bool:
        """Say whether this quaternion is at least as near to the other's as to its negative."""
        return sign(quaternion_dot(self.quaternion, other.quaternion)) >= 0

    def angle(self, signed: bool = False) -> Real:
        """Return how far it turns: up to π or, if `signed`, up to 2π, which is the angle of −1."""
        across = length(self.quaternion[1:])
        w = self.quaternion[0]
        if not signed:
            w = w * sign(w)
        return 2 * atan2(across, w)

    def with_principal_phase(self) -> Target:
        """Return the same unitary, with its phase in (−π/2, π/2]."""
        half_turns = ceiling(self.phase / PI - HALF)
        quaternion = self.quaternion
        if half_turns % 2 == 1:
            w, x, y, z = quaternion
            quaternion = (-w, -x, -y, -z)
        return replace(self, quaternion=quaternion, phase=self.phase - PI * half_turns)


IDENTITY = Target((ONE, ZERO, ZERO, ZERO), ONE)


class States(NamedTuple):
    """A word is to take the direction `start` to the direction `end`."""

    start: Vector
    end: Vector


Goal = Target | States


def _whole_matrix(w: int, x: int, y: int, z: int) -> Matrix:
    """Return the matrix of a quaternion of integers, which is several times quicker this way."""
    n = w * w + x * x + y * y + z * z
    q = rational
    return (
        (q(n - 2 * (y * y + z * z), n), q(2 * (x * y - w * z), n), q(2 * (x * z + w * y), n)),
        (q(2 * (x * y + w * z), n), q(n - 2 * (x * x + z * z), n), q(2 * (y * z - w * x), n)),
        (q(2 * (x * z - w * y), n), q(2 * (y * z + w * x), n), q(n - 2 * (x * x + y * y), n)),
    )


def outer_square(m: Matrix) -> tuple[Quaternion, Quaternion, Quaternion, Quaternion]:
    """Return 4·q·qᵀ for the unit quaternion q of a rotation matrix. It is linear in the entries."""
    wx = m[2][1] - m[1][2]
    wy = m[0][2] - m[2][0]
    wz = m[1][0] - m[0][1]
    xy = m[0][1] + m[1][0]
    xz = m[0][2] + m[2][0]
    yz = m[1][2] + m[2][1]
    return (
        (1 + m[0][0] + m[1][1] + m[2][2], wx, wy, wz),
        (wx, 1 + m[0][0] - m[1][1] - m[2][2], xy, xz),
        (wy, xy, 1 - m[0][0] + m[1][1] - m[2][2], yz),
        (wz, xz, yz, 1 - m[0][0] - m[1][1] + m[2][2]),
    )


def product(targets: Sequence[Target]) -> Target:
    """Return the product of the targets, of which the last acts first.

    They are multiplied as a balanced tree, to keep intervals narrow and closed forms polynomial.
    """
    if not targets:
        return IDENTITY
    if len(targets) == 1:
        return targets[0]
    middle = len(targets) // 2
    return product(targets[:middle]) * product(targets[middle:])
