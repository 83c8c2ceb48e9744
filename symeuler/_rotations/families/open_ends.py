"""This module deals with the ends that a range leaves out.

An end is left out if it is infinite, or if the family has no value there, as at parallel axes.
Towards such an end the count either settles, or grows without bound. In the first case a *tail*
beyond every zero that could matter is cut off, and then given the answer of the stretch beside it.
In the second the steps are endless, and only those up to some count are listed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.leading_terms import Limit
from symeuler._algebra.series.node_series import NoSeries
from symeuler._algebra.series.sides import Side
from symeuler._rotations.families.breakpoints import Sweeper
from symeuler._rotations.families.family import Family, FiniteRange, Range
from symeuler._rotations.families.nearby_words import count_is_endless
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import ZERO, DomainError, Real, floor_bounds, is_zero, rational
from symeuler._trusted.exact.digits import between
from symeuler._trusted.exact.signs import by_value

SweeperOver = Callable[[Range, FiniteRange], Sweeper]  # a range, and the part that is searched
LOW = -1  # the direction of the lower end
HIGH = 1

_FEWEST_LISTED = 3  # counts beyond the one at the other end, if that is already high
_OVERSHOOT = 2  # counts past the highest listed one, up to which the range is searched
_MOST_HALVINGS = 20  # in the search for such a point


def without_undefined_ends(family: Family, whole: Range) -> Range:
    """Return the range without each end at which the family has no value. One point stays."""
    if whole.low is not None and whole.high is not None and is_zero(whole.high - whole.low):
        return whole
    return whole._replace(
        has_low=_has_a_value(family, whole.low), has_high=_has_a_value(family, whole.high)
    )


def _has_a_value(family: Family, end: Real | None) -> bool:
    if end is None:
        return False
    try:
        family.with_all_axes_at(end)
    except InputError:
        return False
    return True


def _open_ends(whole: Range) -> list[int]:
    """Return the direction of each end that is left out."""
    directions = []
    if not whole.has_low:
        directions.append(LOW)
    if not whole.has_high:
        directions.append(HIGH)
    return directions


def _end(whole: Range | FiniteRange, direction: int) -> Real | None:
    if direction == LOW:
        return whole.low
    return whole.high


def _towards(whole: Range, direction: int, value: Real) -> Real:
    """Return a simple number between a value and an end: halfway, or about twice as far out."""
    end = _end(whole, direction)
    if end is not None:
        return between(*sorted([value, end], key=by_value))
    size = max(map(abs, floor_bounds(value)))
    return rational(floor_bounds(value)[0] + direction * (size + 2))


def _anchor(whole: Range) -> Real:
    """Return a value of the range, which is an end if it has one."""
    if whole.has_low and whole.low is not None:
        return whole.low
    if whole.has_high and whole.high is not None:
        return whole.high
    if whole.low is not None:
        return _towards(whole, HIGH, whole.low)
    if whole.high is not None:
        return _towards(whole, LOW, whole.high)
    return ZERO


def _range_around(points: Sequence[Real], whole: Range) -> FiniteRange:
    """Return the range with each end that is left out replaced by one beyond all the points."""
    low = whole.low
    if low is None or not whole.has_low:
        low = _towards(whole, LOW, min(points, key=by_value))
    high = whole.high
    if high is None or not whole.has_high:
        high = _towards(whole, HIGH, max(points, key=by_value))
    return FiniteRange(whole.name, low, high)


def sweeper_without_tails(whole: Range, sweeper_over: SweeperOver) -> Sweeper:
    """Return a sweeper for a range, cut off beyond every zero that could matter."""
    points = [_anchor(whole)]
    sweeper = sweeper_over(whole, _range_around(points, whole))
    if not _open_ends(whole):
        return sweeper
    for function in (*sweeper.family.guards, *sweeper.landmarks()):
        points += sweeper.all_zeros(function)
    for _ in range(limits.LISTED_COUNTS):
        sweeper = sweeper_over(whole, _range_around(points, whole))
        for direction in _open_ends(whole):
            start = _end(sweeper.searched, direction)
            assert start is not None
            for edge in sweeper.telling_edges(start):
                points += sweeper.all_zeros(edge)
        if all(map(sweeper.is_searched, points)):
            return sweeper
    raise InputError(
        f"the count does not settle towards the end of the range of {whole.name}, as far as was "
        "seen; narrow the range"
    )


def endless_ends(family: Family, whole: Range) -> list[int]:
    """Return the direction of each end towards which the count is proved to grow without bound."""
    found = []
    for direction in _open_ends(whole):
        end = _end(whole, direction)
        limit = Limit(whole.name, end, -direction)
        if end is None:
            limit = Limit(whole.name, None, direction)
        with suppress(NoSeries, DomainError, Undecided):
            if count_is_endless(family, Side(limit, Coefficients(Assumptions([], [])))):
                found.append(direction)
    return found


def listed_part(
    whole: Range, endless: Sequence[int], sweeper_over: SweeperOver
) -> tuple[Range | None, int]:
    """Return the part of a range that is searched for steps, and the highest count that is listed.

    At each endless end that part stops where the count is a little higher. There is no such part
    if the count is high from the start. The family must have a value in the rest too.
    """
    anchor = _anchor(whole)
    sweeper = sweeper_over(whole, _range_around([anchor], whole))
    points = [anchor]
    for guard in sweeper.family.guards:
        points += sweeper.all_zeros(guard)
    sweeper_over(whole, _range_around(points, whole)).cut_at_guards()
    highest = max(limits.ENDLESS_COUNTS, sweeper.count_at(anchor) + _FEWEST_LISTED)
    if highest > limits.LISTED_COUNTS:
        return None, highest
    part = whole
    if LOW in endless:
        part = part._replace(low=_just_past(highest, sweeper, LOW), has_low=True)
    if HIGH in endless:
        part = part._replace(high=_just_past(highest, sweeper, HIGH), has_high=True)
    return part, highest


def _just_past(highest: int, sweeper: Sweeper, direction: int) -> Real:
    """Return a value towards an endless end at which the count is a little above the highest."""
    inner = _anchor(sweeper.whole)
    outer = _towards(sweeper.whole, direction, inner)
    while sweeper.count_at(outer) <= highest:
        inner = outer
        outer = _towards(sweeper.whole, direction, inner)
    for _ in range(_MOST_HALVINGS):
        if sweeper.count_at(outer) <= highest + _OVERSHOOT:
            break
        middle = between(*sorted([inner, outer], key=by_value))
        if sweeper.count_at(middle) > highest:
            outer = middle
        else:
            inner = middle
    return outer
