"""This module encloses a root of a polynomial whose coefficients are known only as balls.

The constant term comes first in every list of coefficients.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import KARATSUBA, Budget


def value(coefficients: Sequence[Ball], x: Ball, bits: int, budget: Budget) -> Ball:
    """Return the value of the polynomial at x, by Horner's rule."""
    budget.spend(len(coefficients) * (4 + int((bits / 700) ** KARATSUBA)))
    result = ball.ZERO
    for coefficient in reversed(coefficients):
        result = ball.add(ball.multiply(result, x, bits), coefficient, bits)
    return result


def derivative(coefficients: Sequence[Ball]) -> list[Ball]:
    """Return the coefficients of the derivative."""
    return [(k * m, k * r, e) for k, (m, r, e) in enumerate(coefficients) if k > 0]


def simple_root(
    coefficients: Sequence[Ball], low: Fraction, high: Fraction, bits: int, budget: Budget
) -> Ball:
    """Return a ball around the one root between low and high, by Moore's interval Newton method.

    By the mean value theorem, a root in the interval X lies in c − p(c)/p′(X), where c is the
    middle of X. That is the next interval. For x² − 2 on [1, 2] it is 1.5 − 0.25/[2, 4], or
    [1.375, 1.4375], and each further step doubles the digits.

    >>> square_less_two = [(-2, 0, 0), ball.ZERO, ball.ONE]
    >>> root = simple_root(square_less_two, Fraction(1), Fraction(2), 40, Budget(1000))
    >>> low, high = ball.ends(root)
    >>> 1.41421356 < low < high < 1.41421357
    True
    """
    slopes = derivative(coefficients)
    while True:
        whole = ball.between(low, high, bits)
        m, _, e = whole
        middle = (m, 0, e)
        at_middle = value(coefficients, middle, bits, budget)
        slope = value(slopes, whole, bits, budget)
        correction = ball.divide(at_middle, slope, bits)
        start, end = ball.ends(ball.subtract(middle, correction, bits))
        start = max(low, start)
        end = min(high, end)
        is_narrow = (end - start) * (1 << (2 * bits)) < 1  # or a root at 0 would be chased for ever
        has_stalled = 4 * (end - start) >= 3 * (high - low)
        if is_narrow or has_stalled:
            return ball.between(start, end, bits)
        low = start
        high = end
