"""This module finds the angular velocity of a skew-symmetric matrix or a qubit's Hamiltonian."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations_with_replacement
from typing import NamedTuple

from symeuler._input.values.arithmetic import Rank, evaluated, rank
from symeuler._input.values.matrix_targets import ComplexMatrix
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted import matrices
from symeuler._trusted.exact import Real, all_zero, rational, sign, total
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree

_SHAPES = "a generator is a vector, a 3x3 skew-symmetric matrix or a 2x2 Hamiltonian"
_ROUNDINGS = 4  # a defect adds up entries, so it may be this many times an entry's rounding


class MatrixVelocity(NamedTuple):
    """A matrix generates turns at this angular velocity, provided that every defect is 0."""

    velocity: Vector
    defects: list[Real]


def of_skew_matrix(m: ComplexMatrix) -> MatrixVelocity:
    """Read a 3×3 matrix as K, where K·v = ω × v."""
    defects = [z.im for z in matrices.entries(m)]
    for i, j in combinations_with_replacement(range(3), 2):
        defects.append(m[i][j].re + m[j][i].re)
    x = (m[2][1].re - m[1][2].re) / 2
    y = (m[0][2].re - m[2][0].re) / 2
    z = (m[1][0].re - m[0][1].re) / 2
    return MatrixVelocity((x, y, z), defects)


def of_hermitian(m: ComplexMatrix) -> MatrixVelocity:
    """Read a 2×2 matrix as H = ω·σ/2, plus a multiple of the identity."""
    (a, b), (c, d) = m
    velocity = (b.re + c.re, c.im - b.im, a.re - d.re)
    return MatrixVelocity(velocity, [a.im, d.im, b.re - c.re, b.im + c.im])


def of_anti_hermitian(m: ComplexMatrix) -> MatrixVelocity:
    """Read a 2×2 matrix as −iH."""
    (a, b), (c, d) = m
    velocity = (-(b.im + c.im), c.re - b.re, d.im - a.im)
    return MatrixVelocity(velocity, [a.re, d.re, b.im - c.im, b.re + c.re])


def _is_matrix(node: tree.Node) -> bool:
    """Say whether the node is a list of rows that is neither one row nor one column."""
    if not isinstance(node, tree.List):
        return False
    rows = [row.items for row in node.items if isinstance(row, tree.List)]
    if len(rows) < 2 or all(len(row) == 1 for row in rows):
        return False
    is_square = len(node.items) == len(rows) and all(len(row) == len(rows) for row in rows)
    if not is_square or len(rows) > 3:
        raise node.span.error(_SHAPES)
    return True


def is_written_as_a_matrix(node: tree.Node) -> bool:
    """Say whether a generator is given by matrices, and refuse any that has the wrong shape."""
    found = [part for part in tree.descendants(node) if _is_matrix(part)]
    return len(found) > 0


def _is_negligible(defects: list[Real], m: ComplexMatrix, uncertainty: Fraction | None) -> bool:
    """Say whether the defects are exactly 0 or, for a matrix of floats, within their rounding."""
    if uncertainty is None:
        return all_zero(*defects)
    size = total(z.norm() for z in matrices.entries(m))
    allowed = size * rational(_ROUNDINGS * uncertainty) ** 2
    return sign(total(x**2 for x in defects) - allowed) <= 0


def velocity_of_matrix(node: tree.Node, uncertainty: Fraction | None) -> Vector:
    """Return the angular velocity that a matrix generates. `uncertainty` is that of its floats."""
    if rank(node) is not Rank.MATRIX:
        raise node.span.error(f"{_SHAPES}, made of numbers alone")
    m = evaluated(node, NumberReader()).rows
    if len(m) == 3:
        readings = [of_skew_matrix(m)]
        problem = "a 3x3 generator must be real and skew-symmetric, and this is not"
    else:
        readings = [of_hermitian(m), of_anti_hermitian(m)]
        problem = (
            "a 2x2 generator must be Hermitian (H) or anti-Hermitian (-iH), and this is neither"
        )
    for reading in readings:
        if _is_negligible(reading.defects, m, uncertainty):
            return reading.velocity
    raise node.span.error(problem)
