"""Arithmetic on matrix literals and numbers, entry by entry, before the result is judged."""

from __future__ import annotations

from collections.abc import Container
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from functools import reduce

from symeuler._algebra.roots.identities import vanishes
from symeuler._input.values.complex_numbers import Complex
from symeuler._input.values.matrix_targets import square_rows
from symeuler._input.values.measured import decimal_uncertainty
from symeuler._input.values.numbers import NumberReader
from symeuler._trusted import limits
from symeuler._trusted.exact import ONE, ZERO, sqrt, total
from symeuler._trusted.exact.digits import rounded_up
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import NUMBER_NAMES
from symeuler._trusted.syntax.tree import Node

OPERATIONS = ("transpose", "inv", "conj", "adjoint")
_IN_NUMBERS = {*NUMBER_NAMES, "i", "j"}
Rows = list[list[Complex]]


class Rank(IntEnum):
    """An expression is of the highest rank among its parts."""

    NUMBER = 0
    MATRIX = 1
    OTHER = 2


def rank(node: Node, parameters: Container[str] = ()) -> Rank:
    if isinstance(node, (tree.Name, tree.Call)):
        if node.name in _IN_NUMBERS or node.name in parameters:
            return Rank.NUMBER
        is_operation = node.name in OPERATIONS and len(args := tree.children(node)) == 1
        if is_operation and rank(args[0], parameters) is Rank.MATRIX:
            return Rank.MATRIX
        return Rank.OTHER
    if isinstance(node, tree.List):
        return Rank.MATRIX
    if isinstance(node, tree.Power):
        return rank(node.base, parameters)
    return max((rank(part, parameters) for part in tree.children(node)), default=Rank.NUMBER)


@dataclass(frozen=True, eq=False)
class Entries:
    """A square matrix, or a number as a matrix of one entry."""

    rows: Rows
    uncertainty: Fraction | None = None  # of an entry, going by the decimals that it came from
    factors: int = 0  # matrices multiplied to get it

    def carried(self, by: Entries, times: int = 1) -> Fraction | None:
        """The uncertainty after multiplying by the other so many times."""
        if self.uncertainty is None:
            return None
        size = sqrt(total(z.norm() for row in by.rows for z in row) / len(by.rows))
        return self.uncertainty * rounded_up(size**times, 3)


def evaluated(node: Node, reader: NumberReader) -> Entries:
    """The value of an expression whose rank is NUMBER or MATRIX."""
    if rank(node, reader.values) is Rank.NUMBER:
        return _literal([(node,)], node, reader)
    match node:
        case tree.List():
            return _literal(square_rows(node), node, reader)
        case tree.Sum(terms):
            parts = (_signed(side, evaluated(term, reader)) for side, term in terms)
            return reduce(lambda a, b: _sum(a, b, node), parts)
        case tree.Product(factors):
            parts = (_power(evaluated(part, reader), side, part) for side, part in factors)
            return reduce(lambda a, b: _product(a, b, node), parts)
        case tree.Power(base, exponent):
            n = reader.integer(exponent, "the power of a matrix")
            return _power(evaluated(base, reader), n, node)
        case tree.Call("inv", (argument,)):
            return _inverse(evaluated(argument, reader), argument)
        case tree.Call(name, (argument,)):
            m = evaluated(argument, reader)
            rows = m.rows if name == "conj" else _transposed(m.rows)
            if name != "transpose":
                rows = [[z.conjugate() for z in row] for row in rows]
            return Entries(rows, m.uncertainty, m.factors)
    raise node.span.error("this cannot be done to a matrix")


def _literal(cells: list[tuple[Node, ...]], node: Node, reader: NumberReader) -> Entries:
    rows = [[reader.complex(cell) for cell in row] for row in cells]
    half = decimal_uncertainty(node)
    return Entries(rows, None if half is None else half.fraction, int(len(rows) > 1))


def _finest(*uncertainties: Fraction | None) -> Fraction | None:
    """As within one matrix, the finest decimals tell the precision: the 0.5 in 0.5*A is exact."""
    return min((h for h in uncertainties if h is not None), default=None)


def _transposed(rows: Rows) -> Rows:
    return [list(column) for column in zip(*rows, strict=True)]


def _signed(side: int, m: Entries) -> Entries:
    return Entries([[z.scaled(side) for z in row] for row in m.rows], m.uncertainty, m.factors)


def _sum(a: Entries, b: Entries, node: Node) -> Entries:
    if len(a.rows) != len(b.rows):
        raise node.span.error("only a matrix of the same size can be added to a matrix")
    rows = [list(map(Complex.__add__, *pair)) for pair in zip(a.rows, b.rows, strict=True)]
    return Entries(rows, _finest(a.uncertainty, b.uncertainty), max(a.factors, b.factors))


def _check_factors(count: int, node: Node) -> None:
    if count > limits.MATRIX_FACTORS:
        raise node.span.error(
            f"at most {limits.MATRIX_FACTORS} matrices are multiplied out; "
            "scale each to a rotation, in brackets, first"
        )


def _product(a: Entries, b: Entries, node: Node) -> Entries:
    _check_factors(a.factors + b.factors, node)
    if len(b.rows) == 1:
        a, b = b, a
    if len(a.rows) == 1:
        rows = [[a.rows[0][0] * z for z in row] for row in b.rows]
    elif len(a.rows) == len(b.rows):
        rows = [[_inner(row, column) for column in _transposed(b.rows)] for row in a.rows]
    else:
        raise node.span.error("these matrices are of different sizes, and cannot be multiplied")
    return Entries(rows, _finest(a.carried(b), b.carried(a)), a.factors + b.factors)


def _inner(row: list[Complex], column: list[Complex]) -> Complex:
    return sum(map(Complex.__mul__, row, column), Complex(ZERO))


def _power(m: Entries, n: int, node: Node) -> Entries:
    _check_factors(m.factors * abs(n), node)
    if n == 0:
        places = range(len(m.rows))
        return Entries(
            [[Complex(ONE if i == j else ZERO) for j in places] for i in places], None, 1
        )
    base = m if n > 0 else _inverse(m, node)
    return reduce(lambda a, _: _product(a, base, node), range(1, abs(n)), base)


def _cofactors(rows: Rows, i: int) -> list[Complex]:
    others = rows[:i] + rows[i + 1 :]
    minors = ([row[:j] + row[j + 1 :] for row in others] for j in range(len(rows)))
    return [_determinant(minor).scaled((-1) ** (i + j)) for j, minor in enumerate(minors)]


def _determinant(rows: Rows) -> Complex:
    return _inner(rows[0], _cofactors(rows, 0)) if rows else Complex(ONE)


def _inverse(m: Entries, node: Node) -> Entries:
    d = _determinant(m.rows)
    if vanishes(d.re) and vanishes(d.im):
        raise node.span.error(
            "this matrix is singular, so it has no inverse"
            if len(m.rows) > 1
            else "division by zero: this divisor is exactly 0"
        )
    factor = Complex(1 / d.re) if vanishes(d.im) else d.conjugate().scaled(1 / d.norm())
    rows = _transposed([[z * factor for z in _cofactors(m.rows, i)] for i in range(len(m.rows))])
    return Entries(rows, m.carried(Entries(rows), 2), m.factors)
