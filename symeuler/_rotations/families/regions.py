"""The count over a rectangle of two parameters: an exact condition for each count, with a point.

The conditions come from the count's formula. Interval bounds on cells of the rectangle show which
counts cannot occur, and points are sought on a grid, along its lines, and in the cells left.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, partial
from itertools import pairwise, product
from math import ceil

from symeuler._algebra.domains.assumptions import SIGNS, Assumptions
from symeuler._algebra.domains.boxes import Bounder, Cell, Ends, halves
from symeuler._algebra.domains.conditions import (
    FALSE,
    Condition,
    by_factors,
    compared,
    joined,
    negated,
    simplified,
)
from symeuler._algebra.forms import joined_terms, shrunk, tidy_angle
from symeuler._algebra.roots.zeros import zeros
from symeuler._rotations.families.count_formula import Counting, Reach
from symeuler._rotations.families.family import Family
from symeuler._rotations.geometry.shape import shapes
from symeuler._rotations.pair.factorise import Problem
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import (
    PI,
    DomainError,
    Real,
    ball,
    rational,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.digits import between
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.exact.signs import by_value, enclosures

Point = tuple[Real, ...]
_STEPS = [Fraction(n, 12) for n in (6, 3, 9, 4, 8, 2, 10, 1, 5, 7, 11, 12, 0)]  # simplest first
_LINES = 7
_CELLS = 1_000


@dataclass(frozen=True, eq=False)
class Zone:
    count: int
    condition: Condition
    points: Sequence[Point]  # those that the search met

    @property
    def sample(self) -> Point | None:
        return self.points[0] if self.points else None


@dataclass(frozen=True, eq=False)
class Mapped:
    target: str
    family: Family
    ends: Sequence[tuple[Real, Real]]
    zones: list[Zone]


class Mapper:
    def __init__(
        self,
        family: Family,
        ends: Sequence[tuple[Real, Real]],
        progress: Callable[[int, int], None],
    ) -> None:
        self.family, self.ends, self.progress = family, ends, progress
        self.samples: dict[int, list[Point]] = {}
        pairs = zip(map(symbol, family.names), ends, strict=True)
        facts = [(x, ">=") for t, (low, high) in pairs for x in (t - low, high - t)]
        self.known = Assumptions(family.names, facts)
        self.known.choose_sample()
        self.grid = [[shrunk(a + (b - a) * rational(q)) for q in _STEPS] for a, b in ends]
        bounds = [[ball.ends(next(enclosures(x))) for x in pair] for pair in ends]
        self.whole: Cell = tuple((low[0], high[1]) for low, high in bounds)

    def _line(self, function: Real, along: int, other: Real) -> list[Real]:
        names = self.family.names
        [function] = substitute([function], {names[1 - along]: other})
        return zeros(function, names[along], *self.ends[along])

    @staticmethod
    def _point(along: int, value: Real, other: Real) -> Point:
        return (other, value) if along else (value, other)

    def _inside(self, cell: Cell) -> Point | None:
        point = tuple(between(rational(a), rational(b)) if a < b else rational(a) for a, b in cell)
        pairs = zip(point, self.ends, strict=True)
        return point if all(sign(x - a) >= 0 and sign(b - x) >= 0 for x, (a, b) in pairs) else None

    def _check(self, x: Real, relation: str) -> None:
        """Raises InputError at a point where the family is undefined for want of this relation."""
        if self.known.signs(x) <= SIGNS[relation]:
            return
        cells, bounds, is_alone = (
            deque([self.whole]),
            Bounder([x], self.family.names),
            len(symbols(x)) == 1,
        )
        for _ in range(0 if is_alone else _CELLS):
            [ends] = bounds(cell := cells.popleft())
            if ends is None or not (ends[0] > 0 or (relation == "!=" and ends[1] < 0)):
                cells += halves(cell)
            if not cells:
                return
        suspect = self._inside(cells[0]) or [line[0] for line in self.grid]
        for along in (0, 1):
            for other in [suspect[1 - along], *([] if is_alone else self.grid[1 - along])]:
                cuts = sorted([*self.ends[along], *self._line(x, along, other)], key=by_value)
                for value in [*cuts, *(between(a, b) for a, b in pairwise(cuts) if sign(b - a))]:
                    self.family.at(*self._point(along, tidy_angle(value), other))
        if not is_alone:
            raise Undecided("the family could not be shown to be defined in the whole rectangle")

    def _try(self, point: Point) -> None:
        with suppress(Undecided):
            axes, target = self.family.at(*point)
            self.samples.setdefault(count := Problem(axes).count(target), []).append(point)
            if count > limits.LISTED_COUNTS:
                raise _too_many()

    def _curves(self, counting: Counting) -> Iterator[Point]:
        """Points of the grid's lines at which a count below 3 may occur, while it has none."""
        edges = [
            [counting.away],
            *([_edge(counting, r) for r in counting.reaches[n]] for n in (1, 2)),
        ]
        for (count, functions), k, along in product(
            enumerate(edges), [*range(_LINES), -2, -1], (0, 1)
        ):
            other = self.grid[1 - along][k]
            for function in functions if count not in self.samples else ():
                with suppress(InputError, Undecided, DomainError):
                    values = self._line(function, along, other)[:_LINES]
                    yield from (self._point(along, tidy_angle(x), other) for x in values)

    def _possible(self, counting: Counting, condition: Callable[[int], Condition]) -> set[int]:
        """Every count that occurs, and perhaps a few more."""
        view = counting.view
        thetas = [unchecked_acos(view.cosine(shape)) for n in (1, 2) for shape in shapes(n)]
        roots = [counting.delta, counting.away, *thetas[:2]]
        roots += [theta - counting.between for theta in thetas[2:]]
        bounds = Bounder(roots, self.family.names)
        cells = deque([(self.whole, list[int]())])  # each with the counts that its parent may have
        for done in range(_CELLS):
            self.progress(done, _CELLS)
            if not cells:
                break
            cell, highest = cells.popleft()[0], max(self.samples, default=0)
            unseen = _counts_in(bounds(cell)) - self.samples.keys()
            missing = [n for n in unseen if n > highest + 2 or condition(n) is not FALSE]
            if missing and max(missing) > 2 and done % 4 == 0 and (point := self._inside(cell)):
                self._try(point)
            add = cells.extendleft if max(missing, default=0) > 2 * highest else cells.extend
            add((half, missing) for half in halves(cell) if missing)
        found = set(self.samples).union(*(missing for _, missing in cells))
        if max(found) > limits.LISTED_COUNTS:
            raise _too_many()
        return found

    def _within(self, counting: Counting, length: int) -> Condition:
        """That a word of this length reaches the target."""
        known, reaches = self.known, counting.reaches[2 - length % 2]
        if length < 3:
            functions = [_edge(counting, reach) for reach in reaches] if length else [counting.away]
            return joined(False, (by_factors(x, "==", known) for x in functions))
        if -1 in known.signs(self.family.axes.cos_delta):
            slacks = (r.distance - counting.delta * (length - r.shape.length) for r in reaches)
        else:
            slacks = (r.theta - counting.delta * (length - 1) for r in reaches)
        return joined(False, (compared(joined_terms(x), "<=", known) for x in slacks))

    def _condition(self, delta: Real, within: Callable[[int], Condition], count: int) -> Condition:
        if count > 3 and -1 not in self.known.signs(delta * (count - 2) - PI):
            return FALSE  # above the order of generation
        shorter = range(count - 1, count) if count > 3 else range(max(count - 2, 0), count)
        fewer = map(negated, map(within, shorter))
        return simplified(joined(True, [*fewer, within(count)]), self.known)

    def zones(self) -> list[Zone]:
        for need in self.family.needs:
            self._check(*need)
        places = sorted(product(range(len(_STEPS)), repeat=2), key=lambda p: (max(p), sum(p)))
        for i, j in places:
            self._try((self.grid[0][i], self.grid[1][j]))
        counting = Counting(self.family, self.known)
        for point in self._curves(counting):
            self._try(point)
        condition = cache(
            partial(self._condition, counting.delta, cache(partial(self._within, counting)))
        )
        counts = sorted(self._possible(counting, condition))
        zones = (Zone(count, condition(count), self.samples.get(count, ())) for count in counts)
        return [zone for zone in zones if zone.condition is not FALSE]


def _edge(counting: Counting, reach: Reach) -> Real:
    return reach.cosine - counting.axes.cos_multiple(reach.shape.length - 1)


def _counts_in(bounds: list[Ends | None]) -> set[int]:
    """From bounds on δ, on what is 0 at the identity, and on the four distances."""
    delta, away, *distances = (ends or (Fraction(-4), Fraction(4)) for ends in bounds)
    beyond = limits.LISTED_COUNTS + 2
    spans = []
    for start, (low, high) in zip((1, 1, 2, 2), distances, strict=True):
        least = ceil(max(low, -high, Fraction(0)) / (2 * delta[1]))
        most = ceil(max(high, -low) / (2 * delta[0])) if delta[0] > 0 else beyond
        spans.append(range(start + 2 * min(least, beyond), start + 2 * min(most, beyond) + 1, 2))
    highest = min(span[-1] for span in spans)
    return {n for span in spans for n in span if n <= highest} | ({0} if away[0] <= 0 else set())


def _too_many() -> InputError:
    return InputError(
        f"the count in this rectangle may pass the limit of {limits.LISTED_COUNTS}; narrow it, or "
        "use formulas for the count as one formula"
    )
