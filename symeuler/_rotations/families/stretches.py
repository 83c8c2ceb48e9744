"""The pieces of a sweep: the points and intervals on which the count, or the word, stays the same.

The breakpoints divide the range into single points and the open intervals between them. Each gets
its count and, if that is asked for, its word. Neighbours that agree are then joined into a stretch.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from symeuler._algebra.domains.conditions import Comparison, balanced
from symeuler._algebra.forms import shrunk, size, to_text
from symeuler._algebra.forms.half_angles import factors_of
from symeuler._algebra.forms.patterns import has_a_polynomial_root
from symeuler._algebra.forms.sums import joined_terms
from symeuler._algebra.series.leading_terms import INFINITY
from symeuler._rotations.families.breakpoint_forms import solved_forms
from symeuler._rotations.families.breakpoints import OUT_OF_REACH, Breakpoint, Sweeper
from symeuler._rotations.families.family import Range
from symeuler._rotations.families.timed_turns import TimedTurn
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.pair.count import EMPTY
from symeuler._trusted.exact import PI, Real, substitute

Branches = tuple[Run[TimedTurn], ...]  # a word's two branches, or the first alone, or none

UNLISTED = -2  # the count of a stretch whose steps are endless
_SHORT_BREAKPOINT = 6  # tokens up to which no other form of a breakpoint is sought


@dataclass(frozen=True, eq=False)
class Stretch:
    """A stretch is a point or an interval with one count, and with one formula for its word."""

    start: Real
    end: Real
    start_included: bool
    end_included: bool
    count: int  # or `OUT_OF_REACH`, or `UNLISTED`
    branches: Branches = ()
    equation: Comparison | None = None  # that the end solves, if the end has no closed form
    phase: Real | None = None  # in SU(2), the target is e^(i·phase) times the word

    @property
    def is_reached(self) -> bool:
        return self.count != OUT_OF_REACH

    @property
    def factors(self) -> Run[TimedTurn] | None:
        """Return the first branch of the word, or None if the stretch has no word."""
        if not self.branches:
            return None
        return self.branches[0]


def low_end(whole: Range) -> Real:
    """Return the lower end of a range, which may be −∞."""
    if whole.low is None:
        return -INFINITY
    return whole.low


def high_end(whole: Range) -> Real:
    if whole.high is None:
        return INFINITY
    return whole.high


@dataclass(frozen=True, eq=False)
class CountedPoint:
    """This is a breakpoint in its simplest form, with the count there."""

    value: Real
    count: int
    reaching: Sequence[Shape]  # shapes whose edges are 0 here
    edges: Sequence[Real]  # which are 0 here

    def shape_on_its_edge(self) -> Shape | None:
        """Return a shortest shape that only just reaches the target, if one is known."""
        for shape in self.reaching:
            if shape.length == self.count:
                return shape
        return None


@dataclass(eq=False)
class OpenStretch:
    """This is the open interval between two points, on which the count is constant."""

    start: CountedPoint
    end: CountedPoint
    sample: Real
    count: int
    shape: Shape = EMPTY  # of its word, without the turns by 0 that pad it to the count
    branches: Branches = ()


class StretchBuilder:
    """A builder makes the stretches from the breakpoints that a sweeper finds.

    They have no words. The subclasses in `stretch_words` add those.
    """

    def __init__(self, sweeper: Sweeper) -> None:
        self._sweeper = sweeper
        self._family = sweeper.family

    def stretches(self) -> list[Stretch]:
        """Return stretches that are in order, and that cover the range without overlap."""
        breakpoints = self._sweeper.find_breakpoints()
        points = self._points(breakpoints)
        intervals = []
        for left, right in pairwise(breakpoints):
            sample = self._sweeper.sample_between(left, right)
            intervals.append(OpenStretch(points[left], points[right], sample.value, sample.factors))
        stretches = self._in_order(points[breakpoints[0]], self._with_words(intervals))
        whole = self._sweeper.whole
        if not whole.has_low:
            stretches[0] = replace(stretches[0], start=low_end(whole), start_included=False)
        if not whole.has_high:
            stretches[-1] = replace(stretches[-1], end=high_end(whole), end_included=False)
        return stretches

    def _points(self, breakpoints: Sequence[Breakpoint]) -> dict[Breakpoint, CountedPoint]:
        """Count at each breakpoint. The ends of the range stay as they were given."""
        points = {}
        for done, cut in enumerate(breakpoints):
            self._sweeper.progress(done, len(breakpoints))
            value = cut.value
            if 0 < done < len(breakpoints) - 1:
                value = self._shortest(cut)
            count = self._sweeper.count_at_breakpoint(cut, value)
            points[cut] = CountedPoint(value, count, cut.reaching, cut.edges)
        return points

    def _shortest(self, cut: Breakpoint) -> Real:
        """Return a breakpoint as it was found or, if that is long, by solving an edge for it."""
        forms = [cut.simplest()]
        if size(forms[0]) > _SHORT_BREAKPOINT and not has_a_polynomial_root(forms[0]):
            for edge in self._sweeper.spellings_of_edges(cut):
                forms += solved_forms(edge, self._family.name, forms[0])
        return min(forms, key=size)

    def _in_order(self, first: CountedPoint, intervals: Sequence[OpenStretch]) -> list[Stretch]:
        """Return the stretches of the points and the intervals, joining those that agree."""
        stretches: list[Stretch] = []
        point = first
        before: list[OpenStretch] = []
        for interval in intervals:
            _append(stretches, self._point_stretch(point, [*before, interval]))
            _append(stretches, self._interval_stretch(interval))
            point = interval.end
            before = [interval]
        _append(stretches, self._point_stretch(point, before))
        return self._with_equations(stretches, [first, *(each.end for each in intervals)])

    def _point_stretch(self, point: CountedPoint, neighbours: Sequence[OpenStretch]) -> Stretch:
        branches = self._own_word(point, neighbours)
        phase = self._phase(point.value, is_a_point=len(branches) > 0)
        return Stretch(point.value, point.value, True, True, point.count, branches, phase=phase)

    def _interval_stretch(self, interval: OpenStretch) -> Stretch:
        start = interval.start.value
        end = interval.end.value
        phase = self._phase(interval.sample, is_a_point=False)
        return Stretch(start, end, False, False, interval.count, interval.branches, phase=phase)

    def _phase(self, value: Real, is_a_point: bool) -> Real | None:
        """Return the principal phase near a value, or at it, for a word in SU(2)."""
        if not self._family.su2:
            return None
        point = {self._family.name: value}
        phase = self._family.target.phase
        if is_a_point:
            [phase] = substitute([phase], point)
        return joined_terms(phase - PI * self._family.half_turns_at(point))

    # The equations of breakpoints

    def _with_equations(
        self, stretches: list[Stretch], points: list[CountedPoint]
    ) -> list[Stretch]:
        """Return the stretches, with an equation for each end that is a root of a polynomial."""
        equations = {}
        for point in points:
            if has_a_polynomial_root(point.value) and point.edges:
                equations[point.value] = self._equation(point)
        return [replace(stretch, equation=equations.get(stretch.end)) for stretch in stretches]

    def _equation(self, point: CountedPoint) -> Comparison:
        """Return an equation that holds at a point on an edge.

        The edge is 0 there. So is one factor of it, if intervals show that no other factor is.
        """
        edge = point.edges[0]
        suspects = [x for x in factors_of(edge) if self._sweeper.apparent_sign(x, point.value) == 0]
        if len(suspects) == 1:
            return balanced(suspects[0], "==")
        return balanced(shrunk(edge), "==")

    # The words, which a subclass finds

    def _with_words(self, intervals: list[OpenStretch]) -> list[OpenStretch]:
        """Return the intervals with their words. Those that have one word may be joined."""
        return intervals

    def _own_word(self, point: CountedPoint, neighbours: Sequence[OpenStretch]) -> Branches:
        """Return the word at a point, unless that of a neighbour holds there."""
        return ()


def _append(stretches: list[Stretch], new: Stretch) -> None:
    """Add a stretch to the list, or lengthen the last one if the two agree."""
    if not stretches or not _agree(stretches[-1], new):
        stretches.append(new)
        return
    last = stretches[-1]
    branches = last.branches
    phase = last.phase
    if not branches:
        branches = new.branches
        phase = new.phase
    stretches[-1] = replace(
        last, end=new.end, end_included=new.end_included, branches=branches, phase=phase
    )


def _agree(first: Stretch, second: Stretch) -> bool:
    """Say whether two stretches have one count and, if both have words, one word."""
    if first.count != second.count:
        return False
    if first.factors is None or second.factors is None:
        return True
    if first.phase is not None and second.phase is not None:
        if to_text(first.phase) != to_text(second.phase):
            return False
    return _as_printed(first.factors) == _as_printed(second.factors)


def _as_printed(factors: Run[TimedTurn]) -> list[tuple[int, str]]:
    return [(factor.axis, to_text(factor.angle.whole)) for factor in factors.distinct()]
