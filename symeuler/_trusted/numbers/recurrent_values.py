"""This module has factorials, binomial coefficients and Chebyshev polynomials of a fixed order."""

from __future__ import annotations

import math

from symeuler._trusted import limits
from symeuler._trusted.exact import ONE, ZERO, Real, rational
from symeuler._trusted.syntax.tree import Node

_MOST_BITS = 4 * limits.NUMBER_DIGITS  # a digit is under 4 bits


def require_few_terms(count: int, what: str, node: Node) -> None:
    """Refuse a recurrence that would have to run for a negative number of steps, or too many."""
    if count < 0:
        raise node.span.error(f"this is undefined: {what} must be 0 or more")
    if count > limits.FIXED_TERMS:
        raise node.span.error(f"{what} may be at most {limits.FIXED_TERMS:,}, which is the limit")


def binomial(top: Real, bottom: int, node: Node) -> Real:
    """Return top·(top − 1)···(top − bottom + 1)/bottom!, for a bottom that is 0 or more."""
    if top.is_integer and top.numerator.bit_length() * bottom > _MOST_BITS:
        raise node.span.error(f"this number is too large: the limit is 10^{limits.NUMBER_DIGITS:,}")
    if top.is_integer and top.numerator >= 0:
        return rational(math.comb(top.numerator, bottom))
    if top.is_integer:
        return rational((-1) ** bottom * math.comb(bottom - top.numerator - 1, bottom))
    result = ONE
    for step in range(bottom):
        result = result * (top - step) * rational(1, step + 1)
    return result


def chebyshev_pair(degree: int, x: Real) -> tuple[Real, Real]:
    """Return Tₙ(x) and Uₙ₋₁(x), where n is the degree.

    These are the two parts of (x + √(x² − 1))ⁿ = Tₙ(x) + Uₙ₋₁(x)·√(x² − 1), so repeated squaring
    finds them in log₂ n steps. For x = 2, (2 + √3)³ is 26 + 15√3:

    >>> [int(part.fraction) for part in chebyshev_pair(3, rational(2))]
    [26, 15]
    """
    if degree == 0:
        return ONE, ZERO
    first, second = chebyshev_pair(degree // 2, x)
    doubled_first = 2 * first**2 - 1
    doubled_second = 2 * first * second
    if degree % 2 == 0:
        return doubled_first, doubled_second
    return x * doubled_first + (x**2 - 1) * doubled_second, doubled_first + x * doubled_second
