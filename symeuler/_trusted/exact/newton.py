"""Roots of a polynomial whose coefficients are known only as balls."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget


def value(coefficients: Sequence[Ball], x: Ball, bits: int, budget: Budget) -> Ball:
    """The constant term comes first."""
    budget.spend(len(coefficients) * (4 + int((bits / 700) ** 1.6)))
    result = ball.ZERO
    for c in reversed(coefficients):
        result = ball.add(ball.multiply(result, x, bits), c, bits)
    return result


def derivative(coefficients: Sequence[Ball]) -> list[Ball]:
    return [(k * m, k * r, e) for k, (m, r, e) in enumerate(coefficients) if k]


def simple_root(
    coefficients: Sequence[Ball], low: Fraction, high: Fraction, bits: int, budget: Budget
) -> Ball:
    """The one root in the range, by Moore's interval Newton method."""
    slopes = derivative(coefficients)
    while True:
        m, _, e = whole = ball.between(low, high, bits)
        at_middle, slope = (
            value(coefficients, (m, 0, e), bits, budget),
            value(slopes, whole, bits, budget),
        )
        start, end = ball.ends(ball.subtract((m, 0, e), ball.divide(at_middle, slope, bits), bits))
        start, end = max(low, start), min(high, end)
        is_narrow = (end - start) * (1 << 2 * bits) < 1  # or a root at 0 would be chased for ever
        if is_narrow or 4 * (end - start) >= 3 * (high - low):
            return ball.between(start, end, bits)
        low, high = start, end
