"""A 3×3 rotation, a 4×4 pose or a 2×2 unitary to a Target, exactly or as a measurement."""

from __future__ import annotations

from itertools import combinations_with_replacement

from symeuler._algebra.forms import settled, tidy_angle
from symeuler._algebra.roots.identities import vanishes
from symeuler._input.values import measured
from symeuler._input.values.complex_numbers import Complex
from symeuler._input.values.measured import Measurement
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix, cross, dot
from symeuler._trusted.exact import (
    ZERO,
    Real,
    all_zero,
    atan2,
    decimal,
    rational,
    sign,
    symbols,
    total,
)
from symeuler._trusted.exact.functions import cbrt, sqrt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

_SHAPES = "a rotation is 3x3 and a unitary is 2x2, written row by row as [[...], [...], ...]"
_FURTHEST = rational(1, 100)  # of a measured entry from the rotation's
_TYPED_EXACTLY = "; entries without a decimal point are taken as exact"


class NotARotation(Exception):
    """The message says why."""


def square_rows(node: tree.List) -> list[tuple[Node, ...]]:
    rows = [row.items for row in node.items if isinstance(row, tree.List)]
    if not rows or len(rows) != len(node.items):
        hint = "; for a quaternion write quat(w, x, y, z)" * (len(node.items) == 4)
        raise node.span.error(f"this has the wrong shape for a matrix: {_SHAPES}{hint}")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise node.items[number - 1].span.error(
                f"the rows are ragged: row {number} has {len(row)} "
                f"entries, and row 1 has {len(rows[0])}"
            )
    if len(rows) != len(rows[0]) or not 2 <= len(rows) <= 4:
        raise node.span.error(f"a {len(rows)}x{len(rows[0])} matrix has the wrong shape: {_SHAPES}")
    return rows


def read(
    entries: list[list[Complex]], uncertainty: Real | None
) -> tuple[Target, Measurement | None]:
    """`uncertainty` is the rounding error of the entries, or None if they must be exact."""
    if symbols(*(x for row in entries for z in row for x in (z.re, z.im))):
        return _in_symbols(entries), None
    if len(entries) == 2:
        return _unitary(entries, uncertainty)
    if not all_zero(*(z.im for row in entries for z in row)):
        raise NotARotation("a rotation matrix is real, and this one has a complex entry")
    rows = [[z.re for z in row] for row in entries]
    if len(rows) == 4:
        _check_pose(rows)
    a, b, c = ((row[0], row[1], row[2]) for row in rows[:3])
    return _rotation((a, b, c), uncertainty)


def _in_symbols(entries: list[list[Complex]]) -> Target:
    """A matrix with parameters must be a rotation, or unitary, by an identity."""
    size, wanted = len(entries), "unitary" if len(entries) == 2 else "a rotation"
    if size == 4:
        raise NotARotation("a matrix with parameters must be 3x3 or 2x2")
    problem = (
        f"this matrix is not {wanted} for all values of its parameters, as far as algebra shows"
    )
    for i, j in combinations_with_replacement(range(size), 2):
        pairs = zip(entries[i], entries[j], strict=True)
        overlap = sum((x * y.conjugate() for x, y in pairs), Complex(ZERO))
        if not (vanishes(overlap.re - int(i == j)) and vanishes(overlap.im)):
            fault = (
                f"row {i + 1} has no length 1"
                if i == j
                else f"rows {i + 1} and {j + 1} are not orthogonal"
            )
            raise NotARotation(f"{problem}: {fault}")
    if size == 2:
        (a, b), (c, d) = entries
        x, y = d * a.conjugate() + c * b.conjugate(), d * a.conjugate() - c * b.conjugate()
        z, w = c * a.conjugate() - d * b.conjugate(), a * b.conjugate() - c * d.conjugate()
        return Target.of_symbols(
            ((x.re, -y.im, z.re), (x.im, y.re, z.im), (w.re, w.im, a.norm() - b.norm()))
        )
    u, v, t = ((row[0].re, row[1].re, row[2].re) for row in entries)
    if not (
        vanishes(dot(u, cross(v, t)) - 1) and all(vanishes(z.im) for row in entries for z in row)
    ):
        raise NotARotation(f"{problem}: it is not real with the determinant 1")
    return Target.of_symbols((u, v, t))


def _check_pose(rows: list[list[Real]]) -> None:
    if not all_zero(*(row[3] for row in rows[:3])):
        shift = ", ".join(decimal(row[3], 4) for row in rows[:3])
        raise NotARotation(
            f"this 4x4 pose has the translation ({shift}), which no turn about the origin gives; "
            "pass its upper left 3x3 block to factor the rotation alone"
        )
    if not all_zero(*rows[3][:3], rows[3][3] - 1):
        raise NotARotation(
            "a 4x4 matrix is read as a pose with zero translation, so its last row must be 0 0 0 1"
        )


def _rotation(m: Matrix, uncertainty: Real | None) -> tuple[Target, Measurement | None]:
    determinant = dot(m[0], cross(m[1], m[2]))
    if sign(determinant) < 0:
        raise NotARotation(
            f"the determinant is {decimal(determinant, 3)}, so this "
            "matrix includes a reflection and "
            "is not a rotation; check the sign of a row or a column"
        )
    if sign(determinant) == 0:
        raise NotARotation("this matrix is singular, so it is not a rotation")
    if all_zero(*(dot(m[i], m[j]) - int(i == j) for i in range(3) for j in range(i + 1))):
        return Target.of_matrix(m), None
    rows = [[Complex(x) for x in row] for row in m]
    _check_scale(rows, cbrt(determinant), uncertainty, "a rotation")
    target = measured.nearest_rotation(m, uncertainty)
    pairs = zip(sum(m, ()), sum(target.matrix, ()), strict=True)
    offsets = [Complex(given - nearest) for given, nearest in pairs]
    return target, _accepted(target, offsets, uncertainty, "a rotation")


def _unitary(u: list[list[Complex]], uncertainty: Real | None) -> tuple[Target, Measurement | None]:
    (a, b), (c, d) = u
    determinant = a * d - b * c
    overlap = a * c.conjugate() + b * d.conjugate()
    if all_zero(a.norm() + b.norm() - 1, c.norm() + d.norm() - 1, overlap.re, overlap.im):
        return _of_unitary(u, determinant), None
    if all_zero(determinant.norm()):
        raise NotARotation("this matrix is singular, so it is not unitary")
    _check_scale(u, sqrt(sqrt(determinant.norm())), uncertainty, "unitary")
    target = measured.rounded(_of_unitary(u, determinant, tidy=False), uncertainty)
    pairs = zip([a, b, c, d], measured.unitary_entries(target), strict=True)
    return target, _accepted(target, [x - y for x, y in pairs], uncertainty, "unitary")


def _of_unitary(u: list[list[Complex]], determinant: Complex, tidy: bool = True) -> Target:
    """U = e^{iφ}(w − i(x·σx + y·σy + z·σz)). For any other matrix this gives its polar factor."""
    (a, b), (c, d) = u
    phase = atan2(determinant.im, determinant.re) / 2
    if tidy:
        phase = tidy_angle(phase)
    back = Complex(ZERO, -phase).exp()
    parts = ((a + d) * back).re, -((b + c) * back).im, ((c - b) * back).re, ((d - a) * back).im
    w, x, y, z = (settled(part / 2) for part in parts) if tidy else parts
    return Target((w, x, y, z), rational(1), phase) if tidy else Target.of_quaternion(parts, phase)


def _check_scale(
    rows: list[list[Complex]], scale: Real, uncertainty: Real | None, wanted: str
) -> None:
    if sign((scale - 1) ** 2 - (2 * _FURTHEST) ** 2) <= 0:
        return
    allowed = ZERO if uncertainty is None else 2 * _FURTHEST * scale**2
    for a, b in combinations_with_replacement(rows, 2):
        overlap = sum((x * y.conjugate() for x, y in zip(a, b, strict=True)), Complex(ZERO))
        defect = overlap - Complex(scale**2) if a is b else overlap
        if sign(defect.norm() - allowed**2) > 0:
            lengths = ", ".join(decimal(sqrt(total(z.norm() for z in row)), 4) for row in rows)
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
    distance = measured.largest_size(offsets)
    if uncertainty is not None and sign(distance - _FURTHEST) <= 0:
        return Measurement(target, uncertainty, distance)
    remedy = _TYPED_EXACTLY if uncertainty is None else "; a measured matrix may be off by 0.01"
    raise NotARotation(
        f"this matrix is not {wanted}: its rows are not orthonormal, and an entry is "
        f"{decimal(distance, 3)} from the nearest one that is{remedy}"
    )
