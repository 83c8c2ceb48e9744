"""This module solves a linear recurrence whose coefficients are rational functions of the index.

SymPy's `rsolve_hyper` (Petkovšek's algorithm) proposes a solution whose terms have a rational
ratio. That lowers the order by one, as d'Alembert showed. Only the second order is tried.

For s(n + 2) = (2n + 3)·s(n + 1) − (n + 1)²·s(n), the solution n! has the ratio n + 1. So
u(n) = s(n + 1) − (n + 1)·s(n) meets u(n + 1) = (n + 1)·u(n), and two such recurrences give s.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from symeuler._prover.proposals.first_order import first_order_solution
from symeuler._prover.proposals.function_field import FunctionField
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.proposals.sympy_algebra import NoForm, Unknowns, by_sympy
from symeuler._trusted.kernel.terms import ZERO, Poly

_PRICE = 200_000


def second_order_solution(
    field: FunctionField,
    row: Sequence[RationalFunction],
    g: RationalFunction,
    start: Sequence[RationalFunction],
) -> RationalFunction:
    """Solve s(n + 2) = row[0]·s(n) + row[1]·s(n + 1) + g(n), or raise NoForm.

    If r is the ratio of a solution without g, then u(n) = s(n + 1) − r(n)·s(n) meets a recurrence
    of the first order, whose coefficient is row[1] − r(n + 1).
    """
    for ratio in _ratios(field, row):
        with suppress(NoForm):
            coefficient = row[1] - field.at(ratio, field.n + 1)
            first = start[1] - field.at(ratio, ZERO) * start[0]
            u = first_order_solution(field, coefficient, g, first)
            return first_order_solution(field, ratio, u, start[0])
    raise NoForm


def _ratios(field: FunctionField, row: Sequence[RationalFunction]) -> list[RationalFunction]:
    """Return t(n + 1)/t(n) for each solution t that SymPy finds."""
    import sympy

    if any(map(field.has_a_carrier, row)):
        raise NoForm
    scale = field.of(field.multiplied_out(Poly.of(1), row[0].bottom | row[1].bottom))
    polynomials = [(-row[0] * scale).top, (-row[1] * scale).top, scale.top]
    unknowns = Unknowns([*polynomials, field.n])
    n = unknowns.symbols[field.index]

    def job() -> list[tuple[Poly, Poly]]:
        found = sympy.rsolve_hyper(list(map(unknowns.expression, polynomials)), 0, n, symbols=True)
        if found is None:
            raise NoForm
        general, constants = found
        quotients = []
        for constant in constants:
            ratio = sympy.hypersimp(general.diff(constant), n)
            if ratio is not None and ratio.is_rational_function():
                top, bottom = sympy.fraction(sympy.cancel(ratio))
                quotients.append((unknowns.term(top), unknowns.term(bottom)))
        return quotients

    return [field.of(top) / field.of(bottom) for top, bottom in by_sympy(job, field.budget, _PRICE)]
