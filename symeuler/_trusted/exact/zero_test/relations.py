"""This module guesses exact relations from digits. A guess decides nothing until it is proved."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import mpmath

from symeuler._trusted.exact import ball
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.real import Real

_LARGEST_COEFFICIENT = 10_000  # of a relation
_BITS_FOR_EACH_VALUE = 24  # well above the 14 bits of a coefficient, so that none fits by chance
_SPARE_BITS = 64
_LARGEST_MAGNITUDE = 40  # PSLQ works in fixed point, so it loses a value beyond 2^±40
_STEPS_FOR_EACH_VALUE = 200  # of PSLQ
_CONFIRMING_BITS = 40  # a fraction must match this many bits more than it has


def integer_relation(values: Sequence[Real], budget: Budget) -> list[int] | None:
    """Return small integers n with Σ n·value apparently 0, by Ferguson and Bailey's PSLQ."""
    budget.spend(3000 + 150 * len(values) ** 4)
    context = mpmath.MPContext()  # a private one: the caller's precision is not ours to touch
    context.prec = _SPARE_BITS + _BITS_FOR_EACH_VALUE * len(values)
    points = []
    for value in values:
        enclosure = enclose(value, context.prec + _SPARE_BITS, budget)
        if enclosure is None or ball.sign(enclosure) == 0:
            return None
        m, _, e = enclosure
        points.append(context.ldexp(m, e))
    if any(abs(context.mag(point)) >= _LARGEST_MAGNITUDE for point in points):
        return None
    most_steps = _STEPS_FOR_EACH_VALUE * len(values)
    found = context.pslq(points, maxcoeff=_LARGEST_COEFFICIENT, maxsteps=most_steps)
    if found is None:
        return None
    return [int(n) for n in found]


def nearby_fraction(top: int, bottom: int, bits: int) -> Fraction | None:
    """Return a fraction that matches top/bottom to `bits` bits and is too short for chance.

    The candidates are the convergents n/d of the continued fraction, from Euclid's algorithm.

    >>> nearby_fraction(2**100 // 3, 2**100, 80)
    Fraction(1, 3)
    """
    if bottom < 0:
        top = -top
        bottom = -bottom
    largest_size = 1 << (bits - _CONFIRMING_BITS)
    n, previous_n = 1, 0
    d, previous_d = 0, 1
    dividend = top
    divisor = bottom
    while divisor:
        quotient, remainder = divmod(dividend, divisor)
        n, previous_n = quotient * n + previous_n, n
        d, previous_d = quotient * d + previous_d, d
        if max(abs(n), 1) * d > largest_size:
            return None
        # |top/bottom − n/d| = remainder/(bottom·d)
        if remainder << bits <= bottom * d:
            return Fraction(n, d)
        dividend, divisor = divisor, remainder
    return None
