"""The pieces of a sweep: the points and intervals on which the count, or the word, stays the same.

The breakpoints divide the range into single points and the open intervals between them. Each gets
its count and, if that is asked for, its word. Neighbours that agree are then joined into a stretch.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from symeuler._algebra.domains.conditions import Comparison, balanced
from symeuler._algebra.domains.stretch_domain import NamedPoint, StretchDomain, is_defined
from symeuler._algebra.forms import shrunk, size, to_text
from symeuler._algebra.forms.half_angles import factors_of
from symeuler._algebra.forms.patterns import has_a_polynomial_root
from symeuler._algebra.forms.sums import joined_terms
from symeuler._rotations.families.breakpoint_forms import solved_forms
from symeuler._rotations.families.breakpoints import OUT_OF_REACH, Breakpoint, Sweeper
from symeuler._rotations.families.stretch_forms import StretchForms
from symeuler._rotations.families.timed_turns import TimedTurn, timed_turns
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import core_of, padded, padded_words, stretched_word, words_of
from symeuler._rotations.pair.choice import in_range, with_sign_of
from symeuler._rotations.pair.count import EMPTY, shortest_shapes
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.named_steps import SHORT, Form
from symeuler._rotations.pair.nearest import RotationApproach
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    HALF,
    PI,
    DomainError,
    Real,
    ceiling,
    rational,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.digits import between
from symeuler._trusted.exact.signs import apparent_sign

Branches = tuple[Run[TimedTurn], ...]  # a word's two branches, or the first alone, or none

_INFINITY = symbol("oo")  # as the end of a stretch
_SHORT_BREAKPOINT = 6  # tokens up to which no other form of a breakpoint is sought
# The signs in a formula are read between these fractions of its interval. They are off the middle,
# where a symmetric family has its special points.
_SAMPLE_FROM = rational(413, 1000)
_SAMPLE_TO = rational(415, 1000)


@dataclass(frozen=True, eq=False)
class Stretch:
    """A stretch is a point or an interval with one count, and with one formula for its word."""

    start: Real
    end: Real
    start_included: bool
    end_included: bool
    count: int  # or `OUT_OF_REACH`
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


def is_infinite(end: Real) -> bool:
    """Say whether the end of a stretch is ±∞. No other end holds a symbol."""
    return bool(symbols(end))


@dataclass(frozen=True, eq=False)
class _Point:
    """This is a breakpoint in its simplest form, with the count there."""

    value: Real
    count: int
    reaching: Sequence[Shape]  # shapes whose edges are 0 here

    def shape_on_its_edge(self) -> Shape | None:
        """Return a shortest shape that only just reaches the target, if one is known."""
        for shape in self.reaching:
            if shape.length == self.count:
                return shape
        return None


@dataclass(eq=False)
class _Interval:
    """This is the open interval between two points, on which the count is constant."""

    start: _Point
    end: _Point
    sample: Real
    count: int
    shape: Shape = EMPTY  # of its word, without the turns by 0 that pad it to the count
    branches: Branches = ()


class StretchBuilder:
    """A builder makes the stretches from the breakpoints that a sweeper finds.

    `shape` is the shape that the sweeper asks about, if any. Each stretch gets as many branches of
    its word as `branches` says: 0, 1 or 2.
    """

    def __init__(self, sweeper: Sweeper, shape: Shape | None, branches: int) -> None:
        self._sweeper = sweeper
        self._family = sweeper.family
        self._shape = shape
        self._branches = branches

    def stretches(self) -> list[Stretch]:
        """Return stretches that are in order, and that cover the range without overlap."""
        breakpoints = self._sweeper.find_breakpoints()
        points = self._points(breakpoints)
        intervals = []
        for left, right in pairwise(breakpoints):
            sample = self._sweeper.sample_between(left, right)
            intervals.append(_Interval(points[left], points[right], sample.value, sample.factors))
        if self._branches:
            self._choose_shapes(intervals)
            intervals = self._joined_at_ordinary_points(intervals)
            for interval in intervals:
                interval.branches = self._formulas_along(interval)
        stretches = self._in_order(points[breakpoints[0]], intervals)
        if self._sweeper.whole.low is None:
            stretches[0] = replace(stretches[0], start=-_INFINITY, start_included=False)
        if self._sweeper.whole.high is None:
            stretches[-1] = replace(stretches[-1], end=_INFINITY, end_included=False)
        return stretches

    def _points(self, breakpoints: Sequence[Breakpoint]) -> dict[Breakpoint, _Point]:
        """Count at each breakpoint. The ends of the range stay as they were given."""
        points = {}
        for done, cut in enumerate(breakpoints):
            self._sweeper.progress(done, len(breakpoints))
            value = cut.value
            if 0 < done < len(breakpoints) - 1:
                value = self._shortest(cut)
            points[cut] = _Point(value, self._sweeper.count_at(value, cut.reaching), cut.reaching)
        return points

    def _shortest(self, cut: Breakpoint) -> Real:
        """Return a breakpoint as it was found or, if that is long, by solving an edge for it."""
        forms = [cut.simplest()]
        if size(forms[0]) > _SHORT_BREAKPOINT and not has_a_polynomial_root(forms[0]):
            for shape in cut.reaching:
                for axes, cosine, _ in self._family.sights(shape):
                    edge = cosine - law_of_cosines.multiple(axes, shape.length - 1).cos
                    forms += solved_forms(edge, self._family.name, forms[0])
        return min(forms, key=size)

    def _in_order(self, first: _Point, intervals: Sequence[_Interval]) -> list[Stretch]:
        """Return the stretches of the points and the intervals, joining those that agree."""
        stretches: list[Stretch] = []
        point = first
        before: list[_Interval] = []
        for interval in intervals:
            _append(stretches, self._point_stretch(point, [*before, interval]))
            _append(stretches, self._interval_stretch(interval))
            point = interval.end
            before = [interval]
        _append(stretches, self._point_stretch(point, before))
        return self._with_equations(stretches, [first, *(each.end for each in intervals)])

    def _point_stretch(self, point: _Point, neighbours: Sequence[_Interval]) -> Stretch:
        branches: Branches = ()
        if self._needs_its_own_word(point, neighbours):
            branches = self._word_at(point)
        phase = self._phase(point.value, is_a_point=len(branches) > 0)
        return Stretch(point.value, point.value, True, True, point.count, branches, phase=phase)

    def _interval_stretch(self, interval: _Interval) -> Stretch:
        start = interval.start.value
        end = interval.end.value
        phase = self._phase(interval.sample, is_a_point=False)
        return Stretch(start, end, False, False, interval.count, interval.branches, phase=phase)

    def _phase(self, value: Real, is_a_point: bool) -> Real | None:
        """Return the principal phase near a value, or at it, if a word in SU(2) is asked for."""
        if not self._family.su2 or not self._branches:
            return None
        phase = self._family.target.phase
        if is_a_point:
            [phase] = substitute([phase], {self._family.name: value})
        return joined_terms(phase - PI * self._half_turns_at(value))

    def _half_turns_at(self, value: Real) -> int:
        """Return the multiple of π that makes the target's phase principal at a value."""
        [phase] = substitute([self._family.target.phase], {self._family.name: value})
        return ceiling(phase / PI - HALF)

    # The equations of breakpoints

    def _with_equations(self, stretches: list[Stretch], points: list[_Point]) -> list[Stretch]:
        """Return the stretches, with an equation for each end that is a root of a polynomial."""
        equations = {}
        for point in points:
            if has_a_polynomial_root(point.value) and point.reaching:
                equations[point.value] = self._equation(point)
        return [replace(stretch, equation=equations.get(stretch.end)) for stretch in stretches]

    def _equation(self, point: _Point) -> Comparison:
        """Return an equation that holds at a point on an edge.

        The edge is 0 there. So is one factor of it, if intervals show that no other factor is.
        """
        edge = self._sweeper.edge(point.reaching[0])
        suspects = [x for x in factors_of(edge) if self._sweeper.apparent_sign(x, point.value) == 0]
        if len(suspects) == 1:
            return balanced(suspects[0], "==")
        return balanced(shrunk(edge), "==")

    # The word along an interval

    def _usable_shapes(self, interval: _Interval) -> Sequence[Shape]:
        if interval.count <= 0:
            return [EMPTY]
        view = self._sweeper.view_at(interval.sample)
        if self._shape is None:
            return shortest_shapes(view)
        return [core_of(view, self._shape)]

    def _choose_shapes(self, intervals: Sequence[_Interval]) -> None:
        """Give each interval a shape, and change the shape as seldom as possible.

        A shape is kept for as long as it serves, and then the one that will last longest follows.
        """
        lasts: dict[_Interval, dict[Shape, int]] = {}  # the intervals that each shape serves on
        following: dict[Shape, int] = {}
        for interval in reversed(intervals):
            usable = self._usable_shapes(interval)
            lasts[interval] = {shape: 1 + following.get(shape, 0) for shape in usable}
            following = lasts[interval]
        shape = EMPTY
        for interval in intervals:
            if shape not in lasts[interval]:
                shape = max(lasts[interval], key=lasts[interval].__getitem__)
            interval.shape = shape

    def _joined_at_ordinary_points(self, intervals: Sequence[_Interval]) -> list[_Interval]:
        """Return the intervals without the breakpoints at which the word does not change."""
        joined: list[_Interval] = []
        for interval in intervals:
            keeps_shape = len(joined) > 0 and joined[-1].shape == interval.shape
            keeps_count = interval.start.count == interval.count
            if keeps_shape and keeps_count and self._is_ordinary(interval.start, interval.shape):
                joined[-1].end = interval.end
            else:
                joined.append(interval)
        return joined

    def _may_jump_at(self, point: _Point) -> bool:
        guards = self._family.guards
        return any(self._sweeper.apparent_sign(guard, point.value) == 0 for guard in guards)

    def _is_ordinary(self, point: _Point, shape: Shape) -> bool:
        """Say whether intervals show that nothing happens to a word of this shape at the point."""
        if shape.length == 0 or self._may_jump_at(point):
            return False
        side = 1
        if symbols(self._family.axes.cos_delta):
            side = self._sweeper.apparent_sign(self._family.axes.cos_delta, point.value)
        if side == 0:
            return False
        if shape.length <= 2:
            return True
        # The word's triangle is flat where θ is (s − 1)δ or (s − 3)δ.
        axes, cosine, _ = self._family.sights(shape, is_flipped=side < 0)[0]
        for multiple in (shape.length - 1, shape.length - 3):
            if self._sweeper.apparent_sign(cosine - axes.cos_multiple(multiple), point.value) == 0:
                return False
        return True

    def _formulas_along(self, interval: _Interval) -> Branches:
        """Return the branches of the word, as formulas that hold all along the interval."""
        if interval.count == OUT_OF_REACH:
            return ()
        if interval.count == 0:
            return (Run(()),)
        shape = interval.shape
        domain = self._domain_of(interval)
        axes, target = self._family.at(*domain.sample.values())
        problem = self._family.problem(axes)
        view = problem.view(target)
        padded_shape = Shape(interval.count, shape.axis(interval.count - shape.length))
        raw = words_of(view, shape)[: self._branches]
        words = [padded(self._finished(problem, target, word), padded_shape) for word in raw]
        forms = StretchForms(self._family, shape, view, raw[0], domain)
        return tuple(
            timed_turns(word, self._family.axes, partial(forms.form, word)) for word in words
        )

    def _finished(self, problem: Problem, target: Target, word: Word) -> Word:
        """Return a word with its angles in range and, in SU(2), with the target's sign."""
        word = in_range(problem.numbers, word, signed=False)
        if problem.su2:
            return with_sign_of(problem.numbers, target, word, signed=False)
        return word

    def _domain_of(self, interval: _Interval) -> StretchDomain:
        """Return where the interval's formulas must hold, with any infinite tail beyond it."""
        sweeper = self._sweeper
        start = interval.start.value
        end = interval.end.value
        width = end - start
        sample = between(start + width * _SAMPLE_FROM, start + width * _SAMPLE_TO)
        closed = [x.value for x in (interval.start, interval.end) if x.count == interval.count]
        low: Real | None = start
        if sweeper.whole.low is None and start is sweeper.searched.low:
            low = None
        high: Real | None = end
        if sweeper.whole.high is None and end is sweeper.searched.high:
            high = None
        return StretchDomain(self._family.name, (low, high), sample, closed, sweeper.all_zeros)

    # The word at a point

    def _needs_its_own_word(self, point: _Point, neighbours: Sequence[_Interval]) -> bool:
        """Say whether a word is wanted at the point, and that of the neighbour will not do."""
        if not self._branches or point.count == OUT_OF_REACH:
            return False
        for interval in neighbours:
            if interval.count == point.count:
                return not self._holds_at(interval, point)
        return True

    def _holds_at(self, interval: _Interval, end: _Point) -> bool:
        """Say whether an interval's formulas hold at an end that has the same count.

        They do, unless they divide by 0 there or the family jumps there. In SU(2) an angle that
        reaches 0 there may change the word's sign, so the product is checked.
        """
        name = self._family.name
        factors = interval.branches[0]
        angles = [factor.angle.whole for factor in factors.distinct()]
        if not all(is_defined(angle, name, end.value) for angle in angles):
            return False
        su2 = self._family.su2
        if su2 and self._half_turns_at(end.value) != self._half_turns_at(interval.sample):
            return False
        if not angles or not (su2 or self._may_jump_at(end)):
            return True
        axes, target = self._family.at(end.value)
        try:
            head = substitute([factor.angle.whole for factor in factors.head], {name: end.value})
            tail = substitute([factor.angle.whole for factor in factors.tail], {name: end.value})
            word = WordOf(Shape(interval.count, factors[0].axis), tuple(head), tuple(tail))
            rest = word.product(axes).inverse() * target
            if not self._may_jump_at(end):
                return apparent_sign(rest.quaternion[0]) > 0
            return rest.is_identity(su2)
        except (DomainError, Undecided):
            return False

    def _word_at(self, point: _Point) -> Branches:
        """Return the branches of the word at one point, in numbers."""
        axes, target = self._family.at(point.value)
        problem = self._family.problem(axes)
        words = self._solved(problem, target, point)[: self._branches]
        derivation = RotationApproach(problem, target).derivation(words[0].unpadded)

        def form_of(word: Word, position: int, _: Real) -> Form:
            return derivation.solved_form(word, position)

        branches = tuple(timed_turns(word, axes, partial(form_of, word)) for word in words)
        shape = point.shape_on_its_edge()
        if shape is None or self._shape is not None:
            return branches
        if any(size(factor.angle.whole) > SHORT for factor in branches[0].distinct()):
            with suppress(Undecided, DomainError):
                return (self._staged_in_the_parameter(words[0], problem.view(target), point.value),)
        return branches

    def _solved(self, problem: Problem, target: Target, point: _Point) -> list[Word]:
        """Return the branches of one word for the target at a point, with the best first."""
        if self._shape is not None:
            words = padded_words(problem.view(target), self._shape)
            return [self._finished(problem, target, word) for word in words]
        shape = point.shape_on_its_edge()
        if shape is not None:
            word = stretched_word(problem.numbers, shape, problem.view(target).azimuths(shape))
            return [self._finished(problem, target, word)]
        solution = problem.shortest(target)
        words = [solution.best]
        for word in solution.words:
            if word.shape == solution.shape and word is not solution.best:
                words.append(word)
        return words

    def _staged_in_the_parameter(self, word: Word, view: View, value: Real) -> Run[TimedTurn]:
        """Return the word on an edge, with the parameter's name standing for the long value."""
        domain = NamedPoint(self._family.name, value)
        forms = StretchForms(self._family, word.shape, view, word, domain)

        def form_of(position: int, angle: Real) -> Form:
            form = forms.form(word, position, angle)
            return Form(domain.at_sample(form.whole), form.staged, form.definitions)

        def with_time_in_numbers(turn: TimedTurn) -> TimedTurn:
            return turn._replace(time=Form.plain(domain.at_sample(turn.time.whole)))

        return timed_turns(word, self._family.axes, form_of).mapped(with_time_in_numbers)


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
