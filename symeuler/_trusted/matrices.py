"""This is matrix algebra over any scalars that add, multiply and negate.

A statement's matrices hold the kernel's terms, and a target's hold complex numbers.

>>> multiplied(((1, 2), (3, 4)), adjugate(((1, 2), (3, 4)), 1))
((-2, 0), (0, -2))
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Protocol, Self, TypeVar


class RingElement(Protocol):
    """An entry of a matrix needs only these operations."""

    def __add__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...


S = TypeVar("S", bound=RingElement)
Rows = tuple[tuple[S, ...], ...]


def _total(terms: Iterable[S]) -> S:
    result, *others = terms
    for term in others:
        result = result + term
    return result


def shape(matrix: Rows[S]) -> tuple[int, int]:
    """Return the numbers of rows and of columns."""
    return len(matrix), len(matrix[0])


def entries(matrix: Rows[S]) -> tuple[S, ...]:
    """Return the entries, row by row."""
    return sum(matrix, ())


def identity(size: int, zero: S, one: S) -> Rows[S]:
    rows = []
    for place in range(size):
        row = [zero] * size
        row[place] = one
        rows.append(tuple(row))
    return tuple(rows)


def mapped(function: Callable[[S], S], matrix: Rows[S]) -> Rows[S]:
    """Apply the function to each entry."""
    return tuple(tuple(map(function, row)) for row in matrix)


def transpose(matrix: Rows[S]) -> Rows[S]:
    return tuple(zip(*matrix, strict=True))


def scaled(matrix: Rows[S], factor: S) -> Rows[S]:
    return mapped(lambda entry: entry * factor, matrix)


def added(left: Rows[S], right: Rows[S]) -> Rows[S]:
    rows = []
    for left_row, right_row in zip(left, right, strict=True):
        rows.append(tuple(a + b for a, b in zip(left_row, right_row, strict=True)))
    return tuple(rows)


def _inner_product(row: tuple[S, ...], column: tuple[S, ...]) -> S:
    return _total(a * b for a, b in zip(row, column, strict=True))


def multiplied(left: Rows[S], right: Rows[S]) -> Rows[S]:
    columns = transpose(right)
    rows = []
    for row in left:
        rows.append(tuple(_inner_product(row, column) for column in columns))
    return tuple(rows)


def trace(matrix: Rows[S]) -> S:
    return _total(row[place] for place, row in enumerate(matrix))


def _cofactors(matrix: Rows[S], row: int) -> tuple[S, ...]:
    """Return the cofactor of each entry in this row."""
    other_rows = matrix[:row] + matrix[row + 1 :]
    cofactors = []
    for column in range(len(matrix)):
        minor = det(tuple(other[:column] + other[column + 1 :] for other in other_rows))
        if (row + column) % 2 == 0:
            cofactors.append(minor)
        else:
            cofactors.append(-minor)
    return tuple(cofactors)


def det(matrix: Rows[S]) -> S:
    """Return the determinant, by Laplace's expansion along the first row."""
    if len(matrix) == 1:
        return matrix[0][0]
    return _inner_product(matrix[0], _cofactors(matrix, 0))


def adjugate(matrix: Rows[S], one: S) -> Rows[S]:
    """Return the determinant times the inverse."""
    if len(matrix) == 1:
        return ((one,),)
    return transpose(tuple(_cofactors(matrix, row) for row in range(len(matrix))))
