"""The values of one parameter at which the count of a family can change.

A word of s ≥ 3 factors reaches the target when θ ≤ (s − 1)δ. That is Lemma 3.2 of the paper,
without its frame. So the shape's *edge*, cos θ − cos((s − 1)δ), is 0 wherever the shape starts or
ceases to reach the target. A count of s can change only at a zero of an edge of length s or s − 1.
The range is cut at such zeros until every interval has had the edges of its own count looked at.

For example, take Rx(t) for 0 ≤ t ≤ π, with axes 30° apart. The count at π is 5, so the edges of
length 5 are looked at, and then those of 4 and 3. The edge of 212 is 0 at acos(1/3), and the edges
of length 4 are 0 at π/2.

>>> from symeuler import sweep
>>> [(piece.end, piece.count) for piece in sweep("Rx(t)", angle="30deg", over="t=0..pi").pieces]
[(0, 0), (acos(1/3), 3), (pi/2, 4), (pi, 5)]

A breakpoint may be a root of high degree, at which algebra is slow. But if an edge changes sign
around it and has no other zero near, then the edge is 0 there, and its shape reaches the target.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

from symeuler._algebra.domains.stretch_domain import apparent_sign_at
from symeuler._algebra.forms import size, tidy_angle, to_text
from symeuler._algebra.roots.zeros import too_many_breakpoints, zeros
from symeuler._rotations.families.family import Family, FiniteRange, Range, trace_deficit
from symeuler._rotations.geometry.axes import LONGEST_CHEBYSHEV
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.shape import Shape, Spelled, shapes
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.count import reaches, shortest_shapes
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import PI, Real, cos, rational, sign, symbols
from symeuler._trusted.exact.digits import between, fixed_point
from symeuler._trusted.exact.real import structure
from symeuler._trusted.exact.signs import by_value
from symeuler._trusted.numbers.recurrent_values import chebyshev_pair

S = TypeVar("S", Shape, Spelled)
Progress = Callable[[int, int], None]  # it is told the steps done, and the steps in all
OUT_OF_REACH = -1  # the count where a shape that is asked for does not reach the target

_PLACES = 100  # binary places to which a point is located, with an error of at most 2 units
_BRACKET = 4  # units to either side of a located point, so that the point lies strictly between
_NEARBY = 16  # units; points that are further apart than this lie outside each other's brackets
_LARGEST_JUMP = 2  # by which the count moves at one breakpoint
_SPELLINGS_TIDIED = 2  # tidying is slow, so only the shortest spellings of a point get it


@dataclass(frozen=True, eq=False)
class Breakpoint:
    """The range is cut at a breakpoint. The two ends of the range count as breakpoints."""

    value: Real
    spellings: list[Real] = field(default_factory=list)  # each way in which the value was found
    reaching: list[Shape] = field(default_factory=list)  # shapes whose edges are 0 here
    edges: list[Real] = field(default_factory=list)  # those edges, or the edges of a chain

    def simplest(self) -> Real:
        """Return the shortest formula for the value."""
        if len(self.spellings) == 1:  # which spares the printing of a root of high degree
            return tidy_angle(self.spellings[0])
        distinct = {to_text(spelling): spelling for spelling in self.spellings}
        shortest = sorted(distinct.values(), key=size)[:_SPELLINGS_TIDIED]
        return min(map(tidy_angle, shortest), key=size)


class IntervalSample(NamedTuple):
    """A sample is a value between two neighbouring breakpoints, with the count there."""

    value: Real
    factors: int


class Sweeper:
    """A sweeper finds the breakpoints of the count in `searched`.

    That is all of the range `whole`, but for a tail in which nothing changes, at each end that is
    left out.
    """

    def __init__(
        self, family: Family, whole: Range, searched: FiniteRange, progress: Progress
    ) -> None:
        self.family = family
        self.whole = whole
        self.searched = searched
        self.progress = progress
        self.breakpoints = [Breakpoint(searched.low)]  # in rising order
        if sign(searched.high - searched.low) != 0:
            self.breakpoints.append(Breakpoint(searched.high))
        self._borders: list[Real] = []  # the ends, and the points where the family may jump
        self._samples: dict[tuple[Breakpoint, Breakpoint], IntervalSample] = {}
        self._known_zeros: dict[Hashable, list[Real]] = {}
        self._failures: dict[Hashable, Exception] = {}  # as a search is slow to fail

    # Functions of the parameter

    def edge(self, shape: Shape) -> Real:
        """Return the function that is 0 where the shape starts or ceases to reach the target."""
        return self.family.view.cosine(shape) - self.family.axes.cos_multiple(shape.length - 1)

    def spellings_of_edges(self, point: Breakpoint) -> list[Real]:
        """Return the edges that are 0 at a breakpoint, in each way that they can be written."""
        found = []
        for shape in point.reaching:
            for axes, cosine, _ in self.family.sights(shape):
                found.append(cosine - law_of_cosines.multiple(axes, shape.length - 1).cos)
        return found

    def _edge_to_solve(self, shape: Shape) -> Real:
        """Return the edge, as a polynomial in cos δ if δ is an inverse function of the parameter.

        Solving it as cos(n·δ) would bring in a conjugate equation, and so double the degree.
        """
        axes = self.family.axes
        span = shape.length - 1
        is_an_arc = axes.delta.is_arc and bool(symbols(axes.delta))
        if not is_an_arc or not LONGEST_CHEBYSHEV < span <= limits.ROOT_DEGREE:
            return self.edge(shape)
        cos_of_span, _ = chebyshev_pair(span, axes.cos_delta)
        return self.family.view.cosine(shape) - cos_of_span

    def landmarks(self) -> list[Real]:
        """Return the functions that are 0 where the axes turn obtuse, and at the identity."""
        return [self.family.axes.cos_delta, trace_deficit(self.family.target.matrix)]

    def all_zeros(self, function: Real) -> list[Real]:
        """Return points of the whole range among which are all the zeros of a function."""
        key = structure(function)
        if key in self._failures:
            raise self._failures[key]
        if key not in self._known_zeros:
            whole = self.whole
            try:
                found = zeros(function, whole.name, whole.low, whole.high)
            except (InputError, Undecided) as error:
                self._failures[key] = error
                raise
            self._known_zeros[key] = [zero for zero in found if not whole.leaves_out(zero)]
        return self._known_zeros[key]

    def _searched_zeros(self, function: Real) -> list[Real]:
        return [zero for zero in self.all_zeros(function) if self.is_searched(zero)]

    # One value of the parameter

    def is_searched(self, value: Real) -> bool:
        """Say whether a value of the whole range lies short of the tails that are left out."""
        if not self.whole.has_low and sign(value - self.searched.low) <= 0:
            return False
        if not self.whole.has_high and sign(self.searched.high - value) <= 0:
            return False
        return True

    def apparent_sign(self, function: Real, value: Real) -> int:
        """Return the sign of a function at a value if intervals show it, and otherwise 0."""
        return apparent_sign_at(function, self.family.name, value)

    def view_at(self, value: Real) -> View:
        axes, target = self.family.at(value)
        return View(target.matrix, Exact(axes))

    def count_at(self, value: Real, reaching: Sequence[Shape] = ()) -> int:
        """Return the count at a value, where the shapes in `reaching` are known to reach."""
        axes, target = self.family.at(value)
        problem = self.family.problem(axes)
        if not reaching or target.is_identity():
            return problem.count(target)
        enough = min(shape.length for shape in reaching)
        return shortest_shapes(problem.view(target), enough)[0].length

    def count_at_breakpoint(self, point: Breakpoint, value: Real) -> int:
        """Return the count at a breakpoint, of which `value` is a form."""
        return self.count_at(value, point.reaching)

    def telling_edges(self, value: Real) -> list[Real]:
        """Return the edges at whose zeros alone the answer at this value can change."""
        count = self.count_at(value)
        telling: list[Shape] = []
        for length in {1, 2, count - 1, count}:
            if length > 0:
                telling += shapes(length)
        return list(map(self.edge, telling))

    def sample_between(self, start: Breakpoint, end: Breakpoint) -> IntervalSample:
        if (start, end) not in self._samples:
            value = between(start.value, end.value)
            self._samples[start, end] = IntervalSample(value, self.count_at(value))
        return self._samples[start, end]

    # Cutting the range

    def find_breakpoints(self) -> list[Breakpoint]:
        """Return breakpoints, in order, between which the answer is constant."""
        counts_at_ends = [self.count_at(end.value) for end in self.breakpoints]
        if max(counts_at_ends) - min(counts_at_ends) > _LARGEST_JUMP * limits.BREAKPOINTS:
            raise too_many_breakpoints()
        self.cut_at_guards()
        self._cut_at_zeros(self.landmarks())
        self._cut_at_telling_edges(max(counts_at_ends))
        return self.breakpoints

    def cut_at_guards(self) -> None:
        """Cut where the family may jump. Raise InputError if it has no value there, or between."""
        self._cut_at_zeros(self.family.guards)
        self._borders = [point.value for point in self.breakpoints]
        for border in self._borders:
            self.family.with_all_axes_at(tidy_angle(border))
        for start, end in pairwise(self._borders):
            self.family.with_all_axes_at(between(start, end))

    def _cut_at(self, value: Real) -> Breakpoint:
        """Return the breakpoint at this value, after adding it if it is new."""
        points = self.breakpoints
        place = bisect_left(points, by_value(value), key=lambda point: by_value(point.value))
        if place == len(points) or sign(points[place].value - value) != 0:
            points.insert(place, Breakpoint(value))
        points[place].spellings.append(value)
        if len(points) > limits.BREAKPOINTS:
            raise too_many_breakpoints()
        return points[place]

    def _cut_at_zeros(self, functions: Sequence[Real]) -> None:
        for function in functions:
            for zero in self._searched_zeros(function):
                self._cut_at(zero)

    def _cut_at_telling_edges(self, highest_count: int) -> None:
        """Cut at the edges of each length that a count calls for, until none calls for more."""
        wanted = {1, 2, max(highest_count, 2)}
        done: set[int] = set()
        while wanted:
            for length in sorted(wanted, reverse=True):  # the hardest first, to refuse early
                self._cut_at_edges(shapes(length))
                done.add(length)
                self.progress(len(done), len(done | wanted) + len(self.breakpoints))
            wanted = self._telling_lengths() - done
            if len(done | wanted) > limits.BREAKPOINTS:
                raise too_many_breakpoints()

    def _telling_lengths(self) -> set[int]:
        """Return the lengths above 2 whose edges may bound the counts seen so far."""
        intervals = pairwise(self.breakpoints)
        counts = {self.sample_between(start, end).factors for start, end in intervals}
        if counts:
            # The count moves by small steps, so it passes most of the values between these.
            lowest = min(counts)
            highest = min(max(counts), lowest + limits.BREAKPOINTS)
            counts.update(range(lowest, highest))
        lengths = counts | {count - 1 for count in counts}
        return {length for length in lengths if length > 2}

    def _cut_at_edges(self, of_one_length: Sequence[Shape]) -> None:
        for low, high in self._windows(of_one_length[0].length - 1):
            for shape in of_one_length:
                to_solve = self._edge_to_solve(shape)
                for point in self._cut_at_edge(self.edge(shape), to_solve, low, high):
                    point.reaching.append(shape)

    def _windows(self, span: int) -> list[tuple[Real, Real]]:
        """Return ranges outside which span·δ > π, so that span + 1 factors reach anything."""
        cosine = self.family.axes.cos_delta
        if span < 3 or not symbols(cosine):
            return [(self.searched.low, self.searched.high)]
        room = cosine**2 - _fraction_below_cos_pi_over(span) ** 2
        ends = sorted([*self._borders, *self._searched_zeros(room)], key=by_value)
        windows = []
        for low, high in pairwise(ends):
            if sign(high - low) != 0 and self.apparent_sign(room, between(low, high)) >= 0:
                windows.append((low, high))
        return windows

    def _cut_at_edge(self, edge: Real, to_solve: Real, low: Real, high: Real) -> list[Breakpoint]:
        """Cut wherever an edge may be 0 from low to high, and return the points where it surely is.

        `to_solve` is the edge in the form that is best for finding its zeros.
        """
        candidates = zeros(to_solve, self.family.name, low, high)
        crossings = []
        places = [fixed_point(candidate, _PLACES) for candidate in candidates]
        borders = [fixed_point(border, _PLACES) for border in (*self._borders, low, high)]
        for candidate, place in zip(candidates, places, strict=True):
            is_continuous = _count_nearby(borders, place) == 0
            if is_continuous and self.apparent_sign(edge, candidate) != 0:
                continue
            point = self._cut_at(candidate)
            is_isolated = _count_nearby(places, place) == 1
            if is_continuous and is_isolated and self._changes_sign(edge, place):
                point.edges.append(edge)
                crossings.append(point)
        return crossings

    def _changes_sign(self, function: Real, place: int) -> bool:
        """Say whether intervals show opposite signs on the two sides of a located point."""
        before = self.apparent_sign(function, rational(place - _BRACKET, 1 << _PLACES))
        after = self.apparent_sign(function, rational(place + _BRACKET, 1 << _PLACES))
        return before * after < 0


class ReachSweeper(Sweeper, Generic[S]):
    """This sweeper finds where one shape reaches the target.

    Its count is the length of the shape there, and `OUT_OF_REACH` elsewhere. With `with_words` it
    also cuts where the word changes.
    """

    def __init__(
        self,
        family: Family,
        whole: Range,
        searched: FiniteRange,
        progress: Progress,
        shape: S,
        with_words: bool,
    ) -> None:
        super().__init__(family, whole, searched, progress)
        self._shape: S = shape
        self._with_words = with_words


class ShapeSweeper(ReachSweeper[Shape]):
    """A word about two axes changes where a shorter one begins to serve, and where Xv passes ±u."""

    @property
    def _shapes(self) -> list[Shape]:
        """Return the shapes whose edges matter: this one and, for words, its right ends too."""
        if not self._with_words:
            return [self._shape]
        return [self._shape.without_left(dropped) for dropped in range(self._shape.length)]

    def landmarks(self) -> list[Real]:
        """Return the functions that are 0 where the axes turn obtuse, and where Xv = ±u."""
        functions = [self.family.axes.cos_delta]
        if self._with_words:
            for shape in self._shapes[:2]:  # one for each leftmost axis
                cosine = self.family.view.cosine(shape)
                functions += [1 + cosine, 1 - cosine]
        return functions

    def count_at(self, value: Real, reaching: Sequence[Shape] = ()) -> int:
        shape = self._shape
        # From three factors on, a shape reaches all that its own right end does.
        reaches_by_a_part = shape.length > 2 and len(reaching) > 0
        if shape in reaching or reaches_by_a_part or reaches(self.view_at(value), shape):
            return shape.length
        return OUT_OF_REACH

    def telling_edges(self, value: Real) -> list[Real]:
        return list(map(self.edge, self._shapes))

    def _cut_at_telling_edges(self, highest_count: int) -> None:
        for done, shape in enumerate(self._shapes, 1):
            self._cut_at_edges([shape])
            self.progress(done, len(self._shapes) + len(self.breakpoints))


def _count_nearby(places: Sequence[int], place: int) -> int:
    return sum(1 for other in places if abs(other - place) < _NEARBY)


def _fraction_below_cos_pi_over(span: int) -> Real:
    """Return a short fraction just below cos(π/span). Equations in it stay of low degree."""
    bits = 2 * span.bit_length() + 8  # 1 − cos(π/span) is near 5/span², and gets 8 bits more
    rounded_down = fixed_point(cos(PI / span), bits) - 3  # `fixed_point` is off by at most 2
    return rational(rounded_down, 1 << bits)
