"""Li₂ of a ball, from its series near 0 and from Euler's identities elsewhere."""

from __future__ import annotations

from fractions import Fraction

from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball

_REACH = Fraction(5, 8)  # of the series


def _series(a: Ball, bits: int) -> Ball:
    """In fixed point, at the centre. Up to 5/8 the slope is below 2.

    Each power is off by less than 3 units and each term by 4. The terms left out add less than 9.
    """
    m, r, e = a
    places = bits + 20 + max(0, -ball.magnitude(a))
    x = abs(m) << e + places if e + places >= 0 else abs(m) >> -(e + places)
    total, power, n = 0, x, 1
    while power:
        total += (-1 if m < 0 and n % 2 else 1) * (power // (n * n))
        power, n = power * x >> places, n + 1
    return ball.add((total, 4 * n + 12, -places), (0, 2 * r, e), bits)


def dilogarithm(a: Ball, bits: int) -> Ball:
    """Of a number that is known to lie strictly between −1 and 1."""
    low, high = ball.ends(a)
    if low >= -_REACH and high <= _REACH:
        return _series(a, bits)
    if low >= 1 - _REACH and high < 1:  # Li₂(x) = π²/6 − ln x·ln(1 − x) − Li₂(1 − x)
        rest, pi = ball.subtract(ball.ONE, a, bits), ball.pi(bits)
        whole = ball.divide(ball.multiply(pi, pi, bits), (6, 0, 0), bits)
        logs = ball.multiply(ball.log(a, bits), ball.log(rest, bits), bits)
        return ball.subtract(whole, ball.add(logs, dilogarithm(rest, bits), bits), bits)
    if high < 0:  # Li₂(x) = Li₂(x²)/2 − Li₂(−x)
        m, r, e = dilogarithm(ball.multiply(a, a, bits), bits)
        return ball.subtract((m, r, e - 1), dilogarithm(ball.negate(a), bits), bits)
    raise ball.Unbounded
