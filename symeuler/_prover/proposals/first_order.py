"""This module solves s(n + 1) = a(n)·s(n) + g(n) (Concrete Mathematics, section 2.2).

Each mode c(n)·H(n) of g gives a particular solution y(n)·H(n), where y is a rational function. The
product of the a(n) solves the recurrence without g, and a multiple of it meets the first term.

For s(n + 1) = 2·s(n) + 1 and s(0) = 0, the particular solution is −1, and so s(n) = 2ⁿ − 1.
"""

from __future__ import annotations

from symeuler._prover.proposals.by_parts import is_a_polynomial, polynomial_solution
from symeuler._prover.proposals.closed_products import closed_product
from symeuler._prover.proposals.function_field import FunctionField, Mode
from symeuler._prover.proposals.gosper import gosper_factor
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.proposals.real_terms import real_term
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.term_algebra import is_constant
from symeuler._trusted.kernel.terms import ONE, ZERO
from symeuler._trusted.statements.term_values import IMAGINARY_UNIT


def first_order_solution(
    field: FunctionField, a: RationalFunction, g: RationalFunction, start: RationalFunction
) -> RationalFunction:
    """Return the solution with s(0) = start, or raise NoForm."""
    particular = field.of(0)
    for mode in field.modes(g):
        particular += _factor_for(field, a, mode) * mode.carrier
    missing = start - field.at(particular, ZERO)
    if missing.is_zero:
        return particular
    return particular + missing * closed_product(field, a)


def _factor_for(field: FunctionField, a: RationalFunction, mode: Mode) -> RationalFunction:
    """Return y with r(n)·y(n + 1) − a(n)·y(n) = c(n), where r(n) = H(n + 1)/H(n)."""
    c, carrier = mode
    after = field.n + 1
    r = field.at(carrier, after) / carrier
    if field.has_a_carrier(r) or field.has_a_carrier(a):
        raise NoForm
    if not field.moves(r) and not field.moves(a) and is_a_polynomial(field, c):
        if _seems_to_vanish(field, r - a):
            a = r
        return polynomial_solution(field, r, a, c)
    # Divided by a(0)·…·a(n), the recurrence is a sum, whose terms have this ratio.
    ratio = field.at(c, after) * r / (c * field.at(a, after))
    return gosper_factor(field, ratio) * c / a


def _seems_to_vanish(field: FunctionField, x: RationalFunction) -> bool:
    """Say whether x is a number that is 0 to many digits, as exp(iπ/5)¹⁰ − 1 is."""
    if not x.atoms:
        return x.is_zero
    parts = [real_term(field, field.of(x.top * unit)) for unit in (ONE, IMAGINARY_UNIT)]
    return all(is_constant(part) and field.sign_at_sample(part) == 0 for part in parts)
