"""This module isolates the roots of a polynomial that has as many real roots as its degree.

If a polynomial of degree n changes sign over each of n intervals that do not overlap, then each
holds one simple root, and there is no other. That takes about n values, where subdivision takes
far more. Floats only propose the ends of the intervals, and every sign is exact.

The ends are tried at the peaks of cos(n·w), as cotangents, as cosines, and as the squares of these.
They suit any equation cos(n·w) = f(w) with |f| < 1, and such equations bound the reach of a word.

Chebyshev's T₃ = 4x³ − 3x has the roots 0 and ±0.866.

>>> def sign_at(x):
...     return 1 if 4 * x**3 > 3 * x else -1
>>> [(float(low), float(high)) for low, high in _alternation(3, sign_at, sorted(_cosines(3)))]
[(-1.0, -0.5), (-0.5, 0.5), (0.5, 1.0)]
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import pairwise

Interval = tuple[Fraction, Fraction]

_LOWEST_DEGREE = 10  # below this, subdivision is as quick
_FINENESSES = (1, 2, 4)  # points for each root; more serve where the peaks are not quite met
_SORTED_BITS = 64  # binary places, which are enough to tell the points of any grid apart
_SPARE_BITS = 6  # by which a point is finer than the least gap between two points


def alternating_intervals(
    degree: int, sign_at: Callable[[Fraction], int], landmarks: Iterable[Fraction]
) -> list[Interval] | None:
    """Return an interval around each of `degree` simple roots in rising order, or else None.

    `sign_at` gives the polynomial's sign, or 0 if that is in doubt. The `landmarks` are ends to
    try in any case, such as bounds on the roots. No other end is 0.
    """
    if degree < _LOWEST_DEGREE:
        return None
    always = set(landmarks)
    for grid in _grids(degree):
        points = sorted((grid - {0}) | always, key=_in_order)
        intervals = _alternation(degree, sign_at, points)
        if intervals is not None:
            return intervals
    return None


def _alternation(
    degree: int, sign_at: Callable[[Fraction], int], points: list[Fraction]
) -> list[Interval] | None:
    """Return `degree` pairs of neighbouring points with opposite signs, if there are so many."""
    spare_pairs = len(points) - 1 - degree
    intervals = []
    signs = ((point, sign_at(point)) for point in points)
    for (low, at_low), (high, at_high) in pairwise(signs):
        if spare_pairs < 0:
            return None
        if at_low * at_high < 0:
            intervals.append((low, high))
        else:
            spare_pairs -= 1
    if len(intervals) != degree:
        return None
    return intervals


def _in_order(point: Fraction) -> tuple[int, Fraction]:
    """Return a key that sorts as the point does, and seldom needs fractions to be compared."""
    return (point.numerator << _SORTED_BITS) // point.denominator, point


def _grids(degree: int) -> Iterator[set[Fraction]]:
    """Yield sets of points that may separate the roots, with the smaller sets first."""
    for fineness in _FINENESSES:
        count = degree * fineness
        yield _cotangents(count)
        yield _cosines(count)
        yield {x * x for x in _cosines(2 * count) if x > 0}
        yield {x * x for x in _cotangents(2 * count) if x > 0}
        yield _cotangents(count + 1)  # for a polynomial that one root has been taken out of


def _cotangents(count: int) -> set[Fraction]:
    """Return short fractions near cot(kπ/count). Neighbours are at least π/count apart."""
    bits = count.bit_length() + _SPARE_BITS
    return {_rounded(1 / math.tan(math.pi * k / count), bits) for k in range(1, count)}


def _cosines(count: int) -> set[Fraction]:
    """Return short fractions near cos(kπ/count). Neighbours are at least 4/count² apart."""
    bits = 2 * count.bit_length() + _SPARE_BITS
    return {_rounded(math.cos(math.pi * k / count), bits) for k in range(count + 1)}


def _rounded(x: float, bits: int) -> Fraction:
    return Fraction(round(x * 2**bits), 1 << bits)
