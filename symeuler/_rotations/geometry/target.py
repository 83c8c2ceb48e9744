"""The rotation to be reached."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from symeuler._rotations.geometry.vectors import (
    Matrix,
    Quaternion,
    Vector,
    apply,
    dot,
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
    sqrt,
)
from symeuler._trusted.exact.real import RATIONAL


def _is_whole(quaternion: Quaternion) -> bool:
    return all(
        c.op == RATIONAL and c.denominator == 1 and c.numerator.bit_length() < 1000
        for c in quaternion
    )


@dataclass(frozen=True, eq=False)
class Target:
    """e^{i·phase} times the unit quaternion along `quaternion`. No square root is taken."""

    quaternion: Quaternion
    norm: Real  # the quaternion's squared length
    phase: Real = ZERO
    signed: bool = True  # False if it came from a 3×3 matrix, which fixes only ±quaternion
    given_matrix: Matrix | None = None  # kept because its entries print shorter
    only_matrix: bool = False  # if it has parameters, for some of which the quaternion is 0

    @staticmethod
    def of_quaternion(quaternion: Quaternion, phase: Real = ZERO) -> Target:
        if _is_whole(quaternion):
            return Target(
                quaternion, rational(sum([c.numerator * c.numerator for c in quaternion])), phase
            )
        return Target(quaternion, quaternion_dot(quaternion, quaternion), phase)

    @staticmethod
    def of_turn(unit: Vector, angle: Real) -> Target:
        half = angle / 2
        c, s = cos(half), sin(half)
        if half.is_pi_multiple and half.denominator == 4:  # ±1 serve for ±1/√2, and stay rational
            return Target((rational(sign(c)), *scaled(unit, sign(s))), rational(2))
        return Target((c, *scaled(unit, s)), ONE)

    @staticmethod
    def of_matrix(m: Matrix) -> Target:
        """From a matrix that is known to be a rotation."""
        rows = outer_square(m)
        # Each row is a multiple of the quaternion, and the diagonal adds up to 4.
        k = next(k for k in range(4) if sign(rows[k][k] - rational(13, 16)) > 0)
        return Target(rows[k], 4 * rows[k][k], signed=False, given_matrix=m)

    @staticmethod
    def of_symbols(m: Matrix) -> Target:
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
        if self.given_matrix:
            return self.given_matrix
        w, x, y, z = self.quaternion
        if _is_whole(self.quaternion):
            return _whole_matrix(w.numerator, x.numerator, y.numerator, z.numerator)
        k = 2 / self.norm
        xx, yy, zz = x * x, y * y, z * z
        xy, xz, yz, wx, wy, wz = x * y, x * z, y * z, w * x, w * y, w * z
        return (
            (1 - k * (yy + zz), k * (xy - wz), k * (xz + wy)),
            (k * (xy + wz), 1 - k * (xx + zz), k * (yz - wx)),
            (k * (xz - wy), k * (yz + wx), 1 - k * (xx + yy)),
        )

    def is_identity(self, signed: bool = False) -> bool:
        return all_zero(*self.quaternion[1:]) and not (signed and sign(self.quaternion[0]) < 0)

    def angle(self, signed: bool = False) -> Real:
        """How far it turns: up to π, or up to 2π if −1 is to differ from 1."""
        w, vector = self.quaternion[0], self.quaternion[1:]
        across = ZERO if all_zero(*vector) else sqrt(dot(vector, vector))
        return 2 * atan2(across, w if signed else w * sign(w))

    def with_principal_phase(self) -> Target:
        """The same unitary, with its phase in (−π/2, π/2]."""
        turns = ceiling(self.phase / PI - HALF)
        w, x, y, z = (-c if turns % 2 else c for c in self.quaternion)
        return replace(self, quaternion=(w, x, y, z), phase=self.phase - PI * turns)


IDENTITY = Target((ONE, ZERO, ZERO, ZERO), ONE)


def _whole_matrix(w: int, x: int, y: int, z: int) -> Matrix:
    """The same matrix in plain integers, which is several times quicker."""
    n, q = w * w + x * x + y * y + z * z, rational
    return (
        (q(n - 2 * (y * y + z * z), n), q(2 * (x * y - w * z), n), q(2 * (x * z + w * y), n)),
        (q(2 * (x * y + w * z), n), q(n - 2 * (x * x + z * z), n), q(2 * (y * z - w * x), n)),
        (q(2 * (x * z - w * y), n), q(2 * (y * z + w * x), n), q(n - 2 * (x * x + y * y), n)),
    )


def outer_square(m: Matrix) -> tuple[Quaternion, Quaternion, Quaternion, Quaternion]:
    """4·q·qᵀ for the unit quaternion q of a rotation matrix, linear in its entries."""
    wx, wy, wz = m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]
    xy, xz, yz = m[0][1] + m[1][0], m[0][2] + m[2][0], m[1][2] + m[2][1]
    return (
        (1 + m[0][0] + m[1][1] + m[2][2], wx, wy, wz),
        (wx, 1 + m[0][0] - m[1][1] - m[2][2], xy, xz),
        (wy, xy, 1 - m[0][0] + m[1][1] - m[2][2], yz),
        (wz, xz, yz, 1 - m[0][0] - m[1][1] + m[2][2]),
    )


def product(targets: Sequence[Target]) -> Target:
    """Multiplied as a balanced tree, which keeps intervals narrow and closed forms polynomial."""
    if len(targets) < 2:
        return targets[0] if targets else IDENTITY
    middle = len(targets) // 2
    return product(targets[:middle]) * product(targets[middle:])
