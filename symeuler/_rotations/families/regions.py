"""The count over a rectangle of two parameters: an exact condition for each count, with a point.

The conditions come from the count's formula. Which counts occur is found by branch and bound:
interval bounds on ever smaller cells of the rectangle show which counts cannot. Points are sought
on a grid, along its lines, and in the cells that are left. A side along which the family has no
value is left out. If the axes are parallel there, the counts may be endless, and only some are
listed.

For example, Ry(t) turns the first axis by t, so three factors reach it for as long as t < 2d:

>>> from symeuler import sweep
>>> regions = sweep("Ry(t)", angle="d", over=["t=2..3", "d=1..3/2"]).regions
>>> [(region.count, region.condition) for region in regions]
[(2, Eq(t, 2*d)), (3, t < 2*d), (4, t > 2*d)]
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise, product
from math import ceil
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.boxes import (
    Bounder,
    Cell,
    Effort,
    Ends,
    doubtful_cell,
    halves,
    outer_bounds,
    signs_within,
)
from symeuler._algebra.domains.conditions import FALSE, Condition
from symeuler._algebra.forms import shrunk, tidy_angle
from symeuler._algebra.forms.domain import SIGNS
from symeuler._algebra.roots.identities import vanishes
from symeuler._algebra.roots.zeros import zeros
from symeuler._rotations.families.breakpoints import Progress
from symeuler._rotations.families.count_conditions import CountConditions
from symeuler._rotations.families.count_formula import CountFormula, count_formula
from symeuler._rotations.families.count_terms import TermFinder
from symeuler._rotations.families.family import Family, FiniteRange, Range
from symeuler._rotations.geometry.shape import shapes
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import (
    DomainError,
    Real,
    is_zero,
    rational,
    sign,
    substitute,
    symbols,
)
from symeuler._trusted.exact.digits import between
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.exact.signs import by_value

Point = tuple[Real, ...]  # a value for each parameter

# The grid divides each range in twelfths. The simplest fractions come first, and the ends last.
_GRID_FRACTIONS = [Fraction(n, 12) for n in (6, 3, 9, 4, 8, 2, 10, 1, 5, 7, 11, 12, 0)]
_SEARCHED_LINES = (0, 1, 2, 3, 4, 5, 6, 11, 12)  # places in that list: the simplest, and the ends
_ZEROS_PER_LINE = 7  # that are tried; one point is enough to show that a count occurs
_MOST_CELLS = 1_000  # that one search bounds. A count that is still possible then is listed
_EFFORT = Effort(_MOST_CELLS, halvings=12)  # to show that the family is defined
_CELLS_PER_POINT = 4  # an exact count costs more than a bound, so only some cells get one
_ANY_ANGLE = (Fraction(-4), Fraction(4))  # these bounds hold for all that is bounded here, as π < 4


@dataclass(frozen=True, eq=False)
class Zone:
    """A zone is the part of the rectangle that has one count."""

    count: int
    condition: Condition
    points: Sequence[Point]  # those that the search met

    @property
    def sample(self) -> Point | None:
        """Return the first point that was found. With None, the zone may be empty."""
        if not self.points:
            return None
        return self.points[0]


class _Line(NamedTuple):
    """On a line the parameter at place `along` varies, and the other has the value `fixed`."""

    along: int
    fixed: Real

    def point(self, value: Real) -> Point:
        if self.along == 0:
            return value, self.fixed
        return self.fixed, value


class _OpenCell(NamedTuple):
    """A cell waits to be bounded, with the counts not yet seen that its parent may have."""

    cell: Cell
    unseen: Sequence[int]


class RectangleSweeper:
    """This sweeper divides the rectangle of two ranges into zones."""

    def __init__(self, family: Family, ranges: Sequence[FiniteRange], progress: Progress) -> None:
        self._family = family
        self._ranges = ranges
        self._progress = progress
        self._points: dict[int, list[Point]] = {}  # by their count
        self.sides = [_without_undefined_ends(family, side) for side in ranges]
        self._known = Assumptions(family.names, [*self.sides[0].facts, *self.sides[1].facts])
        self._grid = [_grid_values(each) for each in ranges]
        self._whole: Cell = tuple(outer_bounds(each.low, each.high) for each in ranges)
        self._may_be_endless = any(_has_parallel_axes_at_an_end(family, side) for side in ranges)

    def count_formula(self) -> CountFormula | None:
        """Return the count as one formula, if only the counts up to a limit have zones."""
        if not self._may_be_endless:
            return None
        return count_formula(self._family, self._known)

    def _is_listed(self, count: int) -> bool:
        return not self._may_be_endless or count <= limits.ENDLESS_COUNTS

    def _is_left_out(self, point: Point) -> bool:
        return any(side.leaves_out(x) for side, x in zip(self.sides, point, strict=True))

    @cached_property
    def _conditions(self) -> CountConditions:
        return CountConditions(self._family, self._known)

    @property
    def _counter(self) -> TermFinder:
        return self._conditions.counter

    def zones(self) -> list[Zone]:
        """Return a zone for each count that may occur, in rising order."""
        for x, relation in self._family.needs:
            self._check_defined(x, relation)
        self._search_grid()
        self._search_lines()
        zones = []
        for count in sorted(self._possible_counts()):
            condition = self._conditions.exactly(count)
            if condition is FALSE:
                continue
            if count in self._points or not self._counter.rules_out(count):
                zones.append(Zone(count, condition, self._points.get(count, ())))
        return zones

    def _zeros_on(self, line: _Line, function: Real) -> list[Real]:
        other = self._ranges[1 - line.along]
        [restricted] = substitute([function], {other.name: line.fixed})
        name, low, high = self._ranges[line.along]
        return zeros(restricted, name, low, high)

    def _point_in(self, cell: Cell) -> Point | None:
        """Return a simple point of a cell, or None if that lies just outside the rectangle."""
        point = []
        for (low, high), allowed in zip(cell, self._ranges, strict=True):
            value = rational(low)
            if low < high:
                value = between(rational(low), rational(high))
            if sign(value - allowed.low) < 0 or sign(allowed.high - value) < 0:
                return None
            point.append(value)
        return tuple(point)

    # Whether the family is defined

    def _check_defined(self, x: Real, relation: str) -> None:
        """Raise an error unless x has this relation to 0 throughout, as the family needs.

        It is an InputError if a point is found at which the family has no value.
        """
        if self._known.signs(x) <= SIGNS[relation]:
            return
        has_one_parameter = len(symbols(x)) == 1  # then one line in each direction settles it
        doubtful: Cell | None = self._whole
        if not has_one_parameter:
            doubtful = self._doubtful_cell(x, relation)
        if doubtful is None:
            return
        suspect = self._point_in(doubtful)
        if suspect is None:
            suspect = tuple(values[0] for values in self._grid)
        for along in (0, 1):
            self._check_defined_on(_Line(along, suspect[1 - along]), x)
            if not has_one_parameter:
                for fixed in self._grid[1 - along]:
                    self._check_defined_on(_Line(along, fixed), x)
        if not has_one_parameter:
            raise Undecided("the family could not be shown to be defined in the whole rectangle")

    def _doubtful_cell(self, x: Real, relation: str) -> Cell | None:
        """Return a small cell in which bounds do not show the relation, or None if they all do."""

        def shows_it(bounds: list[Ends | None]) -> bool:
            return signs_within(bounds[0]) <= SIGNS[relation]

        return doubtful_cell([x], shows_it, [], (self._family.names, self._whole), _EFFORT)

    def _check_defined_on(self, line: _Line, x: Real) -> None:
        """Raise InputError if the family has no value at a zero of x on a line, or between two."""
        if self.sides[1 - line.along].leaves_out(line.fixed):
            return
        _, low, high = self._ranges[line.along]
        cuts = sorted([low, high, *self._zeros_on(line, x)], key=by_value)
        middles = [between(start, end) for start, end in pairwise(cuts) if sign(end - start) != 0]
        for value in cuts + middles:
            point = line.point(tidy_angle(value))
            if not self._is_left_out(point):
                self._family.at(*point)

    # Which counts occur

    def _try(self, point: Point) -> None:
        """Record a point under its count, if that can be decided."""
        with suppress(Undecided):
            if self._is_left_out(point):
                return
            axes, target = self._family.at(*point)
            count = self._family.problem(axes).count(target)
            if not self._is_listed(count):
                return
            self._points.setdefault(count, []).append(point)
            if count > limits.LISTED_COUNTS:
                raise _too_many()

    def _search_grid(self) -> None:
        """Try each point of the grid, the simplest first."""
        places = product(range(len(_GRID_FRACTIONS)), repeat=2)
        for i, j in sorted(places, key=lambda place: (max(place), sum(place))):
            self._try((self._grid[0][i], self._grid[1][j]))

    def _search_lines(self) -> None:
        """Look along lines of the grid for the counts below 3, which may hold only on curves."""
        for count in (0, 1, 2):
            functions = self._vanishing_where_reached(count)
            for place, along in product(_SEARCHED_LINES, (0, 1)):
                if count in self._points:
                    break
                line = _Line(along, self._grid[1 - along][place])
                for function in functions:
                    for point in self._candidates_on(line, function):
                        self._try(point)

    def _candidates_on(self, line: _Line, function: Real) -> list[Point]:
        """Return the first points of a line at which a function may be 0, as far as are found."""
        points = []
        with suppress(InputError, Undecided, DomainError):
            for zero in self._zeros_on(line, function)[:_ZEROS_PER_LINE]:
                points.append(line.point(tidy_angle(zero)))
        return points

    def _bounder_of_count(self) -> Bounder:
        """Return a bounder for the numbers that `_counts_within` needs."""
        counter = self._counter
        numbers = [counter.delta, counter.off_identity]
        for shape in shapes(1):
            numbers.append(unchecked_acos(self._family.view.cosine(shape)))
        for shape in shapes(2):
            numbers.append(unchecked_acos(self._family.view.cosine(shape)) - counter.given_angle)
        return Bounder(numbers, self._family.names)

    def _possible_counts(self) -> set[int]:
        """Return every count that occurs, and perhaps a few more."""
        bounds_on = self._bounder_of_count()
        waiting = deque([_OpenCell(self._whole, [])])
        for done in range(_MOST_CELLS):
            self._progress(done, _MOST_CELLS)
            if not waiting:
                break
            cell = waiting.popleft().cell
            highest_seen = max(self._points, default=0)
            unseen = self._unseen(_counts_within(bounds_on(cell)), highest_seen)
            if not unseen:
                continue
            if max(unseen) > 2 and done % _CELLS_PER_POINT == 0:
                point = self._point_in(cell)
                if point is not None:
                    self._try(point)
            parts = [_OpenCell(part, unseen) for part in halves(cell)]
            if max(unseen) > 2 * highest_seen:  # the bounds are far too wide, so go depth first
                waiting.extendleft(parts)
            else:
                waiting.extend(parts)
        possible = set(self._points)
        for left_open in waiting:
            possible.update(left_open.unseen)
        if max(possible, default=0) > limits.LISTED_COUNTS:
            raise _too_many()
        return possible

    def _unseen(self, counts: set[int], highest_seen: int) -> list[int]:
        """Return those of the counts that have no point yet, and that are not ruled out."""
        unseen = []
        for count in filter(self._is_listed, counts - self._points.keys()):
            # A condition is slow to derive, and finer bounds rule out most of the high counts.
            is_far_off = count > highest_seen + 2
            if is_far_off or self._conditions.exactly(count) is not FALSE:
                unseen.append(count)
        return unseen

    def _vanishing_where_reached(self, length: int) -> list[Real]:
        """Return functions, one of which is 0 wherever a word of 0, 1 or 2 factors reaches."""
        counter = self._counter
        if length == 0:
            return [counter.off_identity]
        edge = counter.axes.cos_multiple(length - 1)
        return [reach.cosine - edge for reach in counter.reaches[length]]


def _vanishes_at(x: Real, name: str, end: Real) -> bool:
    """Say whether a number is 0, or has no value, all along one side of the rectangle."""
    try:
        return vanishes(substitute([x], {name: end})[0])
    except DomainError:
        return True


def _without_undefined_ends(family: Family, side: FiniteRange) -> Range:
    """Return a range without each end all along which the family has no value."""
    name, low, high = side
    never_zero = [x for x, relation in family.needs if 0 not in SIGNS[relation]]
    if is_zero(high - low):
        never_zero = []
    has_low = not any(_vanishes_at(x, name, low) for x in never_zero)
    has_high = not any(_vanishes_at(x, name, high) for x in never_zero)
    return Range(name, low, high, has_low=has_low, has_high=has_high)


def _has_parallel_axes_at_an_end(family: Family, side: FiniteRange) -> bool:
    name, low, high = side
    return any(_vanishes_at(family.axes.sin_delta**2, name, end) for end in (low, high))


def _grid_values(span: FiniteRange) -> list[Real]:
    width = span.high - span.low
    return [shrunk(span.low + width * rational(fraction)) for fraction in _GRID_FRACTIONS]


def _counts_within(bounds: list[Ends | None]) -> set[int]:
    """Return the counts that a cell may have.

    The bounds are on δ, on a number that is 0 at the identity, and on the distances of the shapes
    1, 2, 12 and 21.
    """
    known = []
    for ends in bounds:
        if ends is None:
            ends = _ANY_ANGLE
        known.append(ends)
    delta, (least_off_identity, _), *distances = known
    lengths = []
    for start, distance in zip((1, 1, 2, 2), distances, strict=True):
        lengths.append(_lengths_within(start, distance, delta))
    highest = min(possible[-1] for possible in lengths)
    counts: set[int] = set()
    for possible in lengths:
        counts.update(length for length in possible if length <= highest)
    if least_off_identity <= 0:
        counts.add(0)
    return counts


def _lengths_within(start: int, distance: Ends, delta: Ends) -> range:
    """Return the values that start + 2⌈|distance|/2δ⌉ may have, up to a little past the limit."""
    beyond_limit = limits.LISTED_COUNTS + 2
    low, high = distance
    least_delta, greatest_delta = delta
    least_distance = max(low, -high, Fraction(0))
    greatest_distance = max(high, -low)
    fewest_pairs = min(ceil(least_distance / (2 * greatest_delta)), beyond_limit)
    most_pairs = beyond_limit
    if least_delta > 0:
        most_pairs = min(ceil(greatest_distance / (2 * least_delta)), beyond_limit)
    return range(start + 2 * fewest_pairs, start + 2 * most_pairs + 1, 2)


def _too_many() -> InputError:
    return InputError(
        f"the count in this rectangle may pass the limit of {limits.LISTED_COUNTS}; narrow it, or "
        "use formulas for the count as one formula"
    )
