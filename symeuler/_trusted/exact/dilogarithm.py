"""This module encloses Li₂(x) = Σ xⁿ/n², by that series or by Euler's identities."""

from __future__ import annotations

from fractions import Fraction

from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball

_REACH = Fraction(5, 8)  # of the series; it is above 1/2, so that its range meets its reflection
_GUARD_BITS = 20  # for the roundings of the terms


def _series(a: Ball, bits: int) -> Ball:
    """Return Li₂ of a ball within the reach of the series.

    The series is summed in fixed point, at the centre. Each power is off by less than 3 units and
    each term by 4. The terms left out add less than 9. Up to 5/8 the slope is below 2.
    """
    m, r, e = a
    places = bits + _GUARD_BITS + max(0, -ball.magnitude(a))
    size = ball.shifted(abs(m), e + places)
    total = 0
    power = size
    n = 1
    while power:
        term = power // (n * n)
        if m < 0 and n % 2 == 1:
            total -= term
        else:
            total += term
        power = (power * size) >> places
        n += 1
    at_centre = (total, 4 * n + 12, -places)
    return ball.add(at_centre, (0, 2 * r, e), bits)


def dilogarithm(a: Ball, bits: int) -> Ball:
    """Return Li₂ of a number that is known to lie strictly between −1 and 1.

    >>> low, high = ball.ends(dilogarithm((1, 0, -1), 40))  # Li₂(1/2) = π²/12 − (ln 2)²/2
    >>> 0.58224052 < low < high < 0.58224053
    True
    """
    low, high = ball.ends(a)
    if low >= -_REACH and high <= _REACH:
        return _series(a, bits)
    if low >= 1 - _REACH and high < 1:  # Li₂(x) = π²/6 − ln x·ln(1 − x) − Li₂(1 − x)
        reflected = ball.subtract(ball.ONE, a, bits)
        pi = ball.pi(bits)
        at_one = ball.divide(ball.multiply(pi, pi, bits), (6, 0, 0), bits)
        logs = ball.multiply(ball.log(a, bits), ball.log(reflected, bits), bits)
        return ball.subtract(at_one, ball.add(logs, dilogarithm(reflected, bits), bits), bits)
    if high < 0:  # Li₂(x) = Li₂(x²)/2 − Li₂(−x)
        m, r, e = dilogarithm(ball.multiply(a, a, bits), bits)
        halved = (m, r, e - 1)
        return ball.subtract(halved, dilogarithm(ball.negate(a), bits), bits)
    raise ball.Unbounded
