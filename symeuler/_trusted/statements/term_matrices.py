"""Matrices of the kernel's polynomials."""

from __future__ import annotations

from symeuler._trusted.kernel.axioms import cos, sin
from symeuler._trusted.kernel.terms import ZERO, Poly

Matrix = tuple[tuple[Poly, ...], ...]


def shape(m: Matrix) -> tuple[int, int]:
    return len(m), len(m[0])


def identity(size: int) -> Matrix:
    return tuple(tuple(Poly.of(int(i == j)) for j in range(size)) for i in range(size))


def basis(row: int, column: int) -> Matrix:
    """The paper's S, with 1 at this place and −1 opposite it."""
    places = {(row, column): 1, (column, row): -1}
    return tuple(tuple(Poly.of(places.get((i, j), 0)) for j in range(3)) for i in range(3))


def transpose(m: Matrix) -> Matrix:
    return tuple(zip(*m, strict=True))


def scaled(m: Matrix, factor: Poly) -> Matrix:
    return tuple(tuple(entry * factor for entry in row) for row in m)


def added(a: Matrix, b: Matrix) -> Matrix:
    return tuple(tuple(map(Poly.__add__, *rows)) for rows in zip(a, b, strict=True))


def multiplied(a: Matrix, b: Matrix) -> Matrix:
    columns = transpose(b)
    return tuple(tuple(sum(map(Poly.__mul__, row, c), ZERO) for c in columns) for row in a)


def trace(m: Matrix) -> Poly:
    return sum((row[k] for k, row in enumerate(m)), ZERO)


def det(m: Matrix) -> Poly:
    if len(m) == 1:
        return m[0][0]
    return sum((entry * _cofactor(m, 0, k) for k, entry in enumerate(m[0])), ZERO)


def _cofactor(m: Matrix, i: int, j: int) -> Poly:
    minor = det(tuple(row[:j] + row[j + 1 :] for row in m[:i] + m[i + 1 :]))
    return -minor if (i + j) % 2 else minor


def adjugate(m: Matrix) -> Matrix:
    return tuple(tuple(_cofactor(m, j, i) for j in range(len(m))) for i in range(len(m)))


def rodrigues(unit: Matrix, angle: Poly) -> Matrix:
    """exp(angle·unit), for the generator of a unit axis."""
    bend = scaled(multiplied(unit, unit), 1 - cos(angle))
    return added(identity(3), added(scaled(unit, sin(angle)), bend))
