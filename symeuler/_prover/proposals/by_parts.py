"""This module sums a polynomial times a power by parts (Concrete Mathematics, section 2.6).

It solves r·y(n + 1) − a·y(n) = p(n) for a polynomial y, where r and a are constants. The leading
term of p gives that of y, and leaves an equation of a lower degree.

For the sum of n·2ⁿ, r is 2 and a is 1. The term n leaves −2, so y = n − 2, and (n − 2)·2ⁿ grows by
n·2ⁿ at each step.
"""

from __future__ import annotations

from symeuler._prover.proposals.function_field import FunctionField
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.term_algebra import coefficients


def is_a_polynomial(field: FunctionField, x: RationalFunction) -> bool:
    """Say whether the function is a polynomial in the index."""
    return not field.has_a_carrier(x) and not any(map(field.moves, x.bottom))


def polynomial_solution(
    field: FunctionField, r: RationalFunction, a: RationalFunction, p: RationalFunction
) -> RationalFunction:
    """Return a polynomial y with r·y(n + 1) − a·y(n) = p(n). If r = a, then y(0) = 0."""
    n = field.of(field.n)
    gap = r - a
    y = field.of(0)
    while not p.is_zero:
        *lower, leading = coefficients(p.top, field.index)
        degree = len(lower)
        coefficient = field.cancelled(leading, p.bottom)
        if gap.is_zero:  # the leading terms cancel, so y has one degree more than p
            degree += 1
            coefficient /= r * degree
        else:
            coefficient /= gap
        y += coefficient * n**degree
        p -= coefficient * (r * (n + 1) ** degree - a * n**degree)
    return y
