"""This module proves the sign of a polynomial on a box, from its Bernstein coefficients.

Let u run from a to b, where b − a < π. Then P = sin(u − a) and Q = sin(b − u) are not negative, and

    sin(b − a)·cos u = P·cos b + Q·cos a,        sin(b − a)·sin u = P·sin b + Q·sin a.

So a polynomial that is homogeneous in cos u and sin u is one in P and Q. If no coefficient of that
is negative, neither is the polynomial. For a plain unknown x, take (1, x) for (cos u, sin u).
Unlike intervals, this shows a sign up to the edge of the box, where the polynomial may be 0. See
Farouki, "The Bernstein polynomial basis: a centennial retrospective" (2012).

For example, 1 − x·y is positive for x and y in [0, 1), although it tends to 0:

>>> side = plain_side(Interval(ZERO, ONE, has_low=True, has_high=False))
>>> sorted(signs_on_box({(0, 0): ONE, (1, 1): -ONE}, [1, 1], [side, side]))
[1]
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, product
from math import prod
from typing import NamedTuple

from symeuler._algebra.domains.boxes import rough_sign
from symeuler._algebra.forms.domain import ANY_SIGN, Signs
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, PI, ZERO, Real, ceiling, cos, floor, sign, sin

_MOST_COEFFICIENTS = 4_000  # in all the pieces of a box together
_STEPS = 20_000  # for the sign of one coefficient; a proof only shortens a formula, so it gets few


class Interval(NamedTuple):
    """An interval has two ends. An end that is None is infinite."""

    low: Real | None = None
    high: Real | None = None
    has_low: bool = False
    has_high: bool = False


class _End(NamedTuple):
    """This is a direction, such as (cos a, sin a), and whether it belongs to the range."""

    along: Real
    across: Real
    is_included: bool


Side = list[tuple[_End, _End]]  # the range of one unknown, in pieces
_Coefficients = dict[tuple[int, ...], Real]  # by the power of the second leg of each unknown


def angle_side(span: Interval) -> Side:
    """Return the range of an angle, cut at the right angles.

    The polynomial's degree in the angle must be even, so that a half-turn stands for any more.
    """
    low, high, has_low, has_high = span
    if low is None or high is None or sign(high - low - PI) > 0:
        low, high, has_low, has_high = ZERO, PI, True, True
    ends = [_End(cos(low), sin(low), has_low)]
    for k in range(floor(2 * low / PI) + 1, ceiling(2 * high / PI)):
        ends.append(_End(cos(PI * k / 2), sin(PI * k / 2), True))
    ends.append(_End(cos(high), sin(high), has_high))
    return list(pairwise(ends))


def plain_side(span: Interval) -> Side:
    """Return the range of a plain unknown, cut at 0. An infinite end has the direction (0, ±1)."""
    low, high, has_low, has_high = span
    ends = [_End(ZERO, -ONE, False)]
    if low is not None:
        ends = [_End(ONE, low, has_low)]
    if (low is None or sign(low) < 0) and (high is None or sign(high) > 0):
        ends.append(_End(ONE, ZERO, True))
    if high is None:
        ends.append(_End(ZERO, ONE, False))
    else:
        ends.append(_End(ONE, high, has_high))
    return list(pairwise(ends))


def signs_on_box(
    coefficients: _Coefficients, degrees: Sequence[int], sides: Sequence[Side]
) -> Signs:
    """Return the signs that a polynomial may have. Its terms are by the power of each sine."""
    count = prod((degree + 1) * len(side) for degree, side in zip(degrees, sides, strict=True))
    if count > _MOST_COEFFICIENTS:
        return ANY_SIGN
    found: set[int] = set()
    for piece in product(*sides):
        found |= _signs_on_piece(coefficients, degrees, piece)
        if {1, -1} <= found:
            return ANY_SIGN
    return frozenset(found)


def _signs_on_piece(
    coefficients: _Coefficients, degrees: Sequence[int], piece: Sequence[tuple[_End, _End]]
) -> Signs:
    """Return the signs of the coefficients, with 0 if all are 0 on a face that is included."""
    for place, (start, end) in enumerate(piece):
        coefficients = _in_the_ends(coefficients, place, degrees[place], start, end)
    if {1, -1} <= set(map(rough_sign, coefficients.values())):  # which spares the zero tests
        return ANY_SIGN
    try:
        signs = {powers: sign(x, _STEPS) for powers, x in coefficients.items()}
    except Undecided:
        return ANY_SIGN
    found = set(signs.values()) - {0}
    faces = []  # for each unknown, the power of P that is left at each included end
    for degree, (start, end) in zip(degrees, piece, strict=True):
        kept = []
        if start.is_included:
            kept.append({0})
        if end.is_included:
            kept.append({degree})
        if not kept:
            kept = [set(range(degree + 1))]
        faces.append(kept)
    for face in product(*faces):
        if all(signs.get(powers, 0) == 0 for powers in product(*face)):
            found.add(0)
    return frozenset(found)


def _in_the_ends(
    coefficients: _Coefficients, place: int, degree: int, start: _End, end: _End
) -> _Coefficients:
    """Return the coefficients with one unknown's legs written in P and Q, by the power of P."""
    rows = []
    for power in range(degree + 1):
        row = [ONE]
        for _ in range(degree - power):
            row = _times_linear(row, start.along, end.along)
        for _ in range(power):
            row = _times_linear(row, start.across, end.across)
        rows.append(row)
    found: _Coefficients = {}
    for powers, coefficient in coefficients.items():
        for power, weight in enumerate(rows[powers[place]]):
            key = (*powers[:place], power, *powers[place + 1 :])
            found[key] = found.get(key, ZERO) + coefficient * weight
    return found


def _times_linear(row: list[Real], of_q: Real, of_p: Real) -> list[Real]:
    """Return a polynomial, which is listed by the powers of P, times of_q·Q + of_p·P."""
    longer = [x * of_q for x in row] + [ZERO]
    for power, x in enumerate(row):
        longer[power + 1] += x * of_p
    return longer
