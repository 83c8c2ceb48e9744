"""This module solves x(n + 1) = A·x(n) + g(n) for a constant matrix A, by Putzer's method.

Let λ₁, …, λ_d be the eigenvalues, and uⱼ one entry of (A − λ₁)…(A − λⱼ)·x. Then u₀ is the entry
that is wanted, and u_d = 0 by the theorem of Cayley and Hamilton. In between, uⱼ(n + 1) is
λⱼ₊₁·uⱼ(n) + uⱼ₊₁(n) plus a part of g, which is a recurrence of the first order. So repeated roots
and forcing terms need no cases of their own.

For the Fibonacci numbers, the roots are φ and ψ. Here u₁ = F(n + 1) − φ·F(n) is ψⁿ, and then
F(n + 1) = φ·F(n) + ψⁿ gives Binet's formula.
"""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._prover.proposals.first_order import first_order_solution
from symeuler._prover.proposals.function_field import FunctionField
from symeuler._prover.proposals.radicals import square_root
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.term_algebra import atom_of, coefficients
from symeuler._trusted.kernel.terms import variable

Vector = Sequence[RationalFunction]
_ROOT = variable("_root")


def first_entry(
    field: FunctionField, matrix: Sequence[Vector], forcing: Vector, start: Vector
) -> RationalFunction:
    """Return the first entry of the solution with x(0) = start, or raise NoForm."""
    row = [field.of(1)] + [field.of(0)] * (len(matrix) - 1)
    stages = []
    for root in _eigenvalues(field, matrix):
        stages.append((root, row))
        row = _plus_multiple(_row_times(field, row, matrix), -root, row)
    u = field.of(0)
    for root, row in reversed(stages):
        g = u + _dot(field, row, forcing)
        u = first_order_solution(field, root, g, _dot(field, row, start))
    return u


def _dot(field: FunctionField, a: Vector, b: Vector) -> RationalFunction:
    return sum((x * y for x, y in zip(a, b, strict=True)), field.of(0))


def _row_times(
    field: FunctionField, row: Vector, matrix: Sequence[Vector]
) -> list[RationalFunction]:
    return [_dot(field, row, column) for column in zip(*matrix, strict=True)]


def _plus_multiple(a: Vector, scale: RationalFunction, b: Vector) -> list[RationalFunction]:
    return [x + scale * y for x, y in zip(a, b, strict=True)]


def _characteristic_polynomial(field: FunctionField, matrix: Sequence[Vector]) -> RationalFunction:
    """Return det(λ − A), by the method of Faddeev and LeVerrier."""
    size = len(matrix)
    polynomial = field.of(1)
    coefficient = field.of(1)
    rows = [[field.of(0)] * size for _ in range(size)]
    for step in range(1, size + 1):
        for i in range(size):
            rows[i][i] += coefficient
        rows = [_row_times(field, row, matrix) for row in rows]
        trace = sum((rows[i][i] for i in range(size)), field.of(0))
        coefficient = -trace / step
        polynomial = polynomial * field.of(_ROOT) + coefficient
    return polynomial


def _eigenvalues(field: FunctionField, matrix: Sequence[Vector]) -> list[RationalFunction]:
    """Return the eigenvalues with their multiplicities, if square roots suffice for them."""
    _, factors = field.factored(_characteristic_polynomial(field, matrix).top)
    roots = []
    for factor in factors.elements():
        *lower, leading = map(field.of, coefficients(factor, atom_of(_ROOT)))
        monic = [coefficient / leading for coefficient in lower]
        if len(monic) > 2:
            raise NoForm
        if len(monic) == 1:
            roots.append(-monic[0])
        if len(monic) == 2:
            middle = -monic[1] / 2
            radius = square_root(field, middle * middle - monic[0])
            roots += [middle + radius, middle - radius]
    return roots
