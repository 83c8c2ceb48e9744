"""Guesses at exact relations, from digits. A guess decides nothing until it is proved."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

import mpmath

from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.real import Real

_LARGEST_COEFFICIENT = 10_000


def integer_relation(values: Sequence[Real], budget: Budget) -> list[int] | None:
    """Small integers n with Σ n·value apparently 0."""
    budget.spend(3000 + 150 * len(values) ** 4)
    context = mpmath.MPContext()  # a private one: the caller's precision is not ours to touch
    context.prec = 64 + 24 * len(values)
    points = []
    for value in values:
        enclosure = enclose(value, context.prec + 64, budget)
        if enclosure is None or abs(enclosure[0]) <= enclosure[1]:
            return None
        points.append(context.ldexp(enclosure[0], enclosure[2]))
    if not all(abs(context.mag(point)) < 40 for point in points):
        return None
    found = context.pslq(points, maxcoeff=_LARGEST_COEFFICIENT, maxsteps=200 * len(values))
    return None if found is None else [int(n) for n in found]


def nearby_fraction(top: int, bottom: int, bits: int) -> Fraction | None:
    """A fraction that matches top/bottom to `bits` bits, and is too short to do so by chance."""
    if bottom < 0:
        top, bottom = -top, -bottom
    largest = 1 << (bits - 40)
    n, d, last_n, last_d = 1, 0, 0, 1
    a, b = top, bottom
    while b:
        digit, rest = divmod(a, b)
        n, d, last_n, last_d = digit * n + last_n, digit * d + last_d, n, d
        if abs(n or 1) * d > largest:
            return None
        if rest << bits <= bottom * d:
            return Fraction(n, d)
        a, b = b, rest
    return None
