"""This module adds and multiplies matrices by their entries, before they are judged."""

from __future__ import annotations

import operator
from collections.abc import Container
from dataclasses import dataclass, replace
from enum import IntEnum
from fractions import Fraction

from symeuler._algebra.roots.identities import vanishes
from symeuler._input.values.matrix_targets import ComplexMatrix, square_rows
from symeuler._input.values.measured import decimal_uncertainty
from symeuler._trusted import limits, matrices
from symeuler._trusted.exact import ONE, ZERO, Real, sqrt, total
from symeuler._trusted.exact.digits import rounded_up
from symeuler._trusted.numbers.complex_numbers import Complex
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import MATRIX_OPERATIONS, NUMBER_NAMES, PAPER_MATRICES
from symeuler._trusted.syntax.tree import Node

_IN_NUMBERS = {*NUMBER_NAMES, "i", "j"}
_BASIS = ("S12", "S13", "S23")  # these of the paper's matrices are the same for any axes
_UNCERTAINTY_DIGITS = 3  # an uncertainty is only an estimate, and stays short


class Rank(IntEnum):
    """An expression is of the highest rank among its parts.

    A MATRIX is known by its entries. OTHER is a named rotation, or a name that is unknown.
    """

    NUMBER = 0
    MATRIX = 1
    OTHER = 2


def rank(node: Node, parameters: Container[str] = ()) -> Rank:
    """Say what kind of value the node has, going by its form alone."""
    match node:
        case tree.List():
            return Rank.MATRIX
        case tree.Power(base):
            return rank(base, parameters)
        case tree.Call("exp", (exponent,)) if holds_a_matrix(exponent, parameters):
            return Rank.OTHER
        case tree.Name(name) | tree.Call(name) if name in _IN_NUMBERS or name in parameters:
            return Rank.NUMBER
        case tree.Name(name) if name in PAPER_MATRICES:
            return Rank.MATRIX
        case tree.Call(name, (argument,)) if name in MATRIX_OPERATIONS:
            if rank(argument, parameters) is Rank.MATRIX:
                return Rank.MATRIX
            return Rank.OTHER
        case tree.Name() | tree.Call():
            return Rank.OTHER
    return max((rank(part, parameters) for part in tree.children(node)), default=Rank.NUMBER)


def holds_a_matrix(node: Node, parameters: Container[str] = ()) -> bool:
    """Say whether the node is arithmetic on some matrix that is known by its entries."""
    match node:
        case tree.List():
            return True
        case tree.Name(name):
            return name in PAPER_MATRICES and name not in parameters
        case tree.Call(name) if name not in MATRIX_OPERATIONS:
            return False
    return any(holds_a_matrix(part, parameters) for part in tree.children(node))


@dataclass(frozen=True, eq=False)
class Entries:
    """These are the entries of a square matrix. A number is a matrix of one entry."""

    rows: ComplexMatrix
    uncertainty: Fraction | None = None  # of an entry, going by the decimals that it came from
    factors: int = 0  # how many matrices were multiplied to get it

    @property
    def is_a_number(self) -> bool:
        return len(self.rows) == 1

    def carried(self, by: Entries, times: int = 1) -> Fraction | None:
        """Return the uncertainty after multiplying by the other so many times."""
        if self.uncertainty is None:
            return None
        size = sqrt(total(z.norm() for z in matrices.entries(by.rows)) / len(by.rows))
        return self.uncertainty * rounded_up(size**times, _UNCERTAINTY_DIGITS)


def evaluated(node: Node, reader: NumberReader, rho: Real | None = None) -> Entries:
    """Return the value of arithmetic on matrices and numbers. Z1, Z2 and T_tilde need `rho`."""
    if not holds_a_matrix(node, reader.values):
        return _literal([(node,)], node, reader)
    match node:
        case tree.List():
            return _literal(square_rows(node), node, reader)
        case tree.Name():
            return _paper_matrix(node, rho)
        case tree.Sum(terms):
            result, *others = [_signed(side, evaluated(term, reader, rho)) for side, term in terms]
            for other in others:
                result = _sum(result, other, node)
            return result
        case tree.Product(factors):
            result, *others = [_power(evaluated(x, reader, rho), side, x) for side, x in factors]
            for other in others:
                result = _product(result, other, node)
            return result
        case tree.Power(base, exponent):
            times = reader.integer(exponent, "the power of a matrix")
            return _power(evaluated(base, reader, rho), times, node)
        case tree.Call(name, (argument,)):
            return _operated(name, evaluated(argument, reader, rho), argument)
    raise node.span.error("this cannot be done to a matrix")


def _literal(cells: list[tuple[Node, ...]], node: Node, reader: NumberReader) -> Entries:
    rows = tuple(tuple(map(reader.complex, row)) for row in cells)
    entries = Entries(rows)
    if not entries.is_a_number:
        entries = replace(entries, factors=1)
    uncertainty = decimal_uncertainty(node)
    if uncertainty is None:
        return entries
    return replace(entries, uncertainty=uncertainty.fraction)


def _paper_matrix(node: tree.Name, rho: Real | None) -> Entries:
    definition = PAPER_MATRICES[node.name]
    if node.name in _BASIS:
        return evaluated(definition, NumberReader())
    if rho is None:
        raise node.span.error(
            f"{node.name} has a meaning only with the paper's own axes and speeds: "
            "give --rho (Axes.from_rho in Python) to a command that takes it"
        )
    return evaluated(definition, NumberReader({"rho": rho}), rho)


def _operated(name: str, matrix: Entries, node: Node) -> Entries:
    if name == "inv":
        return _inverse(matrix, node)
    rows = matrix.rows
    if name in ("transpose", "adjoint"):
        rows = matrices.transpose(rows)
    if name in ("conj", "adjoint"):
        rows = matrices.mapped(Complex.conjugate, rows)
    return replace(matrix, rows=rows)


def _finest(*uncertainties: Fraction | None) -> Fraction | None:
    """Return the least uncertainty, since that tells the precision: the 0.5 in 0.5*A is exact."""
    return min((h for h in uncertainties if h is not None), default=None)


def _signed(side: int, matrix: Entries) -> Entries:
    if side > 0:
        return matrix
    return replace(matrix, rows=matrices.mapped(operator.neg, matrix.rows))


def _sum(a: Entries, b: Entries, node: Node) -> Entries:
    if len(a.rows) != len(b.rows):
        raise node.span.error("only a matrix of the same size can be added to a matrix")
    uncertainty = _finest(a.uncertainty, b.uncertainty)
    return Entries(matrices.added(a.rows, b.rows), uncertainty, max(a.factors, b.factors))


def _require_few_factors(count: int, node: Node) -> None:
    if count > limits.MATRIX_FACTORS:
        raise node.span.error(
            f"at most {limits.MATRIX_FACTORS} matrices are multiplied out; "
            "scale each to a rotation, in brackets, first"
        )


def _times(number: Entries, matrix: Entries) -> ComplexMatrix:
    """Multiply each entry of the matrix by the number, from the left."""
    [[factor]] = number.rows
    return matrices.mapped(lambda entry: factor * entry, matrix.rows)


def _product(a: Entries, b: Entries, node: Node) -> Entries:
    """Multiply two matrices, or a matrix and a number."""
    _require_few_factors(a.factors + b.factors, node)
    if b.is_a_number:
        rows = _times(b, a)
    elif a.is_a_number:
        rows = _times(a, b)
    elif len(a.rows) == len(b.rows):
        rows = matrices.multiplied(a.rows, b.rows)
    else:
        raise node.span.error("these matrices are of different sizes, and cannot be multiplied")
    return Entries(rows, _finest(a.carried(b), b.carried(a)), a.factors + b.factors)


def _power(matrix: Entries, times: int, node: Node) -> Entries:
    """Return a whole power, which may be negative."""
    _require_few_factors(matrix.factors * abs(times), node)
    if times == 0:
        return Entries(matrices.identity(len(matrix.rows), Complex(ZERO), Complex(ONE)), None, 1)
    if times < 0:
        matrix = _inverse(matrix, node)
    result = matrix
    for _ in range(abs(times) - 1):
        result = _product(result, matrix, node)
    return result


def _inverse(matrix: Entries, node: Node) -> Entries:
    """Invert a matrix or a number, by the adjugate."""
    determinant = matrices.det(matrix.rows)
    is_real = vanishes(determinant.im)
    if is_real and vanishes(determinant.re):
        if matrix.is_a_number:
            raise node.span.error("division by zero: this divisor is exactly 0")
        raise node.span.error("this matrix is singular, so it has no inverse")
    if is_real:
        reciprocal = Complex(1 / determinant.re)
    else:
        reciprocal = determinant.conjugate().scaled(1 / determinant.norm())
    rows = matrices.scaled(matrices.adjugate(matrix.rows, Complex(ONE)), reciprocal)
    return Entries(rows, matrix.carried(Entries(rows), 2), matrix.factors)
