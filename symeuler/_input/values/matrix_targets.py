"""This module reads a 3×3 rotation, a 4×4 pose or a 2×2 unitary, exactly or as a measurement."""

from __future__ import annotations

from itertools import combinations_with_replacement

from symeuler._algebra.forms import settled, tidy_angle
from symeuler._algebra.roots.identities import vanishes
from symeuler._input.values import measured
from symeuler._input.values.measured import Measurement
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix, cross, dot
from symeuler._trusted import matrices
from symeuler._trusted.exact import (
    ZERO,
    Real,
    all_zero,
    atan2,
    decimal,
    rational,
    sign,
    symbols,
)
from symeuler._trusted.exact.functions import cbrt, sqrt
from symeuler._trusted.numbers.complex_numbers import Complex
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_SHAPES = "a rotation is 3x3 and a unitary is 2x2, written row by row as [[...], [...], ...]"
_FURTHEST = rational(1, 100)  # the most that a measured entry may be from the rotation's
_UNITARY = 2  # rows
_POSE = 4  # rows

ComplexMatrix = matrices.Rows[Complex]


class NotARotation(Exception):
    """A matrix is no rotation, and the message says why."""


def square_rows(node: tree.List) -> list[tuple[Node, ...]]:
    """Return the rows of a matrix, which must be 2×2, 3×3 or 4×4."""
    rows = [row.items for row in node.items if isinstance(row, tree.List)]
    if not rows or len(rows) != len(node.items):
        message = f"this has the wrong shape for a matrix: {_SHAPES}"
        if len(node.items) == 4:
            message += "; for a quaternion write quat(w, x, y, z)"
        raise node.span.error(message)
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise node.items[number - 1].span.error(
                f"the rows are ragged: row {number} has {len(row)} "
                f"entries, and row 1 has {len(rows[0])}"
            )
    if len(rows) != len(rows[0]) or not _UNITARY <= len(rows) <= _POSE:
        raise node.span.error(f"a {len(rows)}x{len(rows[0])} matrix has the wrong shape: {_SHAPES}")
    return rows


def read(matrix: ComplexMatrix, uncertainty: Real | None) -> tuple[Target, Measurement | None]:
    """Return the target, with a measurement if the matrix is only near to a rotation.

    `uncertainty` is the rounding error of the entries, or None if they must be exact.
    """
    real_parts = [z.re for z in matrices.entries(matrix)]
    imaginary_parts = [z.im for z in matrices.entries(matrix)]
    if symbols(*real_parts, *imaginary_parts):
        return _in_symbols(matrix), None
    if len(matrix) == _UNITARY:
        return _unitary(matrix, uncertainty)
    if not all_zero(*imaginary_parts):
        raise NotARotation("a rotation matrix is real, and this one has a complex entry")
    if len(matrix) == _POSE:
        _check_pose(matrix)
    return _rotation(_real_block(matrix), uncertainty)


def _real_block(matrix: ComplexMatrix) -> Matrix:
    """Return the real part of the upper left 3×3 block."""
    a, b, c = [(row[0].re, row[1].re, row[2].re) for row in matrix[:3]]
    return a, b, c


def _overlap(first: tuple[Complex, ...], second: tuple[Complex, ...]) -> Complex:
    """Return the Hermitian inner product of two rows."""
    result = Complex(ZERO)
    for x, y in zip(first, second, strict=True):
        result += x * y.conjugate()
    return result


def _in_symbols(matrix: ComplexMatrix) -> Target:
    """Read a matrix with parameters, which must be a rotation, or unitary, by an identity."""
    if len(matrix) == _POSE:
        raise NotARotation("a matrix with parameters must be 3x3 or 2x2")
    wanted = "a rotation"
    if len(matrix) == _UNITARY:
        wanted = "unitary"
    problem = (
        f"this matrix is not {wanted} for all values of its parameters, as far as algebra shows"
    )
    for i, j in combinations_with_replacement(range(len(matrix)), 2):
        overlap = _overlap(matrix[i], matrix[j])
        if i == j and not (vanishes(overlap.re - 1) and vanishes(overlap.im)):
            raise NotARotation(f"{problem}: row {i + 1} has no length 1")
        if i != j and not (vanishes(overlap.re) and vanishes(overlap.im)):
            raise NotARotation(f"{problem}: rows {i + 1} and {j + 1} are not orthogonal")
    if len(matrix) == _UNITARY:
        return Target.of_symbols(_rotation_of_unitary(matrix))
    u, v, w = _real_block(matrix)
    has_determinant_1 = vanishes(dot(u, cross(v, w)) - 1)
    if not (has_determinant_1 and all(vanishes(z.im) for z in matrices.entries(matrix))):
        raise NotARotation(f"{problem}: it is not real with the determinant 1")
    return Target.of_symbols((u, v, w))


def _rotation_of_unitary(u: ComplexMatrix) -> Matrix:
    """Return the matrix of σ ↦ U·σ·U†, on the three Pauli matrices."""
    (a, b), (c, d) = u
    x = d * a.conjugate() + c * b.conjugate()
    y = d * a.conjugate() - c * b.conjugate()
    z = c * a.conjugate() - d * b.conjugate()
    w = a * b.conjugate() - c * d.conjugate()
    return (x.re, -y.im, z.re), (x.im, y.re, z.im), (w.re, w.im, a.norm() - b.norm())


def _check_pose(pose: ComplexMatrix) -> None:
    """Refuse a 4×4 matrix that is not a rotation about the origin."""
    translation = [row[3].re for row in pose[:3]]
    if not all_zero(*translation):
        shift = ", ".join(decimal(x, 4) for x in translation)
        raise NotARotation(
            f"this 4x4 pose has the translation ({shift}), which no turn about the origin gives; "
            "pass its upper left 3x3 block to factor the rotation alone"
        )
    x, y, z, corner = pose[3]
    if not all_zero(x.re, y.re, z.re, corner.re - 1):
        raise NotARotation(
            "a 4x4 matrix is read as a pose with zero translation, so its last row must be 0 0 0 1"
        )


def _is_orthonormal(m: Matrix) -> bool:
    defects = []
    for i in range(3):
        defects += [dot(m[i], m[j]) for j in range(i)]
        defects.append(dot(m[i], m[i]) - 1)
    return all_zero(*defects)


def _rotation(m: Matrix, uncertainty: Real | None) -> tuple[Target, Measurement | None]:
    """Read a real 3×3 matrix, or replace it by the nearest rotation."""
    determinant = dot(m[0], cross(m[1], m[2]))
    if sign(determinant) < 0:
        raise NotARotation(
            f"the determinant is {decimal(determinant, 3)}, so this matrix includes a reflection "
            "and is not a rotation; check the sign of a row or a column"
        )
    if sign(determinant) == 0:
        raise NotARotation("this matrix is singular, so it is not a rotation")
    if _is_orthonormal(m):
        return Target.of_matrix(m), None
    rows = tuple(tuple(map(Complex, row)) for row in m)
    _check_scale(rows, cbrt(determinant), uncertainty, "a rotation")
    target = measured.nearest_rotation(m, uncertainty)
    pairs = zip(matrices.entries(m), matrices.entries(target.matrix), strict=True)
    offsets = [Complex(given - nearest) for given, nearest in pairs]
    return target, _accepted(target, offsets, uncertainty, "a rotation")


def _unitary(u: ComplexMatrix, uncertainty: Real | None) -> tuple[Target, Measurement | None]:
    """Read a 2×2 matrix, or replace it by the nearest unitary."""
    (a, b), (c, d) = u
    determinant = a * d - b * c
    overlap = a * c.conjugate() + b * d.conjugate()
    if all_zero(determinant.norm()):
        raise NotARotation("this matrix is singular, so it is not unitary")
    phase = atan2(determinant.im, determinant.re) / 2
    if all_zero(a.norm() + b.norm() - 1, c.norm() + d.norm() - 1, overlap.re, overlap.im):
        phase = tidy_angle(phase)
        w, x, y, z = [settled(part / 2) for part in _doubled_quaternion(u, phase)]
        return Target((w, x, y, z), rational(1), phase), None
    _check_scale(u, sqrt(sqrt(determinant.norm())), uncertainty, "unitary")
    polar_factor = Target.of_quaternion(_doubled_quaternion(u, phase), phase)
    target = measured.rounded(polar_factor, uncertainty)
    pairs = zip([a, b, c, d], measured.unitary_entries(target), strict=True)
    offsets = [given - nearest for given, nearest in pairs]
    return target, _accepted(target, offsets, uncertainty, "unitary")


def _doubled_quaternion(u: ComplexMatrix, phase: Real) -> tuple[Real, Real, Real, Real]:
    """Return 2·(w, x, y, z), where U = e^(i·phase)·(w − i(x·σx + y·σy + z·σz)).

    For a matrix that is not unitary, this is a multiple of the quaternion of its polar factor.
    """
    (a, b), (c, d) = u
    back = Complex(ZERO, -phase).exp()
    return ((a + d) * back).re, -((b + c) * back).im, ((c - b) * back).re, ((d - a) * back).im


def _check_scale(rows: ComplexMatrix, scale: Real, uncertainty: Real | None, wanted: str) -> None:
    """Refuse a matrix that is far from the scale 1, and say whether dividing it would do."""
    if sign((scale - 1) ** 2 - (2 * _FURTHEST) ** 2) <= 0:
        return
    allowed = ZERO
    if uncertainty is not None:
        allowed = 2 * _FURTHEST * scale**2
    for i, j in combinations_with_replacement(range(len(rows)), 2):
        defect = _overlap(rows[i], rows[j])
        if i == j:
            defect -= Complex(scale**2)
        if sign(defect.norm() - allowed**2) > 0:
            lengths = ", ".join(decimal(sqrt(_overlap(row, row).re), 4) for row in rows)
            raise NotARotation(
                f"this matrix is not {wanted}, nor a multiple of one: it is scaled unevenly or "
                f"sheared, and its rows have the lengths {lengths}"
            )
    percent = decimal(100 * (scale - 1) * sign(scale - 1), 3)
    raise NotARotation(
        f"this matrix is not {wanted}: it is scaled by {decimal(scale, 4)}, which is off by "
        f"{percent}%; divide it by that factor"
    )


def _accepted(
    target: Target, offsets: list[Complex], uncertainty: Real | None, wanted: str
) -> Measurement:
    """Return the measurement, unless the matrix was typed as exact or is too far off."""
    distance = measured.largest_size(offsets)
    if uncertainty is None:
        remedy = "entries without a decimal point are taken as exact"
    elif sign(distance - _FURTHEST) > 0:
        remedy = "a measured matrix may be off by 0.01"
    else:
        return Measurement(target, uncertainty, distance)
    raise NotARotation(
        f"this matrix is not {wanted}: its rows are not orthonormal, and an entry is "
        f"{decimal(distance, 3)} from the nearest one that is; {remedy}"
    )
