"""This module gives each piece of a sweep its word, as formulas in the parameter.

An open interval gets formulas that hold all along it. A breakpoint shares those of a neighbour if
they hold there too, and otherwise gets a word in numbers.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.stretch_domain import NamedPoint, StretchDomain, is_defined
from symeuler._algebra.forms import size
from symeuler._rotations.families.breakpoints import OUT_OF_REACH, Sweeper
from symeuler._rotations.families.chain_formulas import ChainDeriver
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.stretch_forms import StretchForms
from symeuler._rotations.families.stretches import (
    Branches,
    CountedPoint,
    OpenStretch,
    StretchBuilder,
)
from symeuler._rotations.families.timed_turns import TimedTurn, timed_turns
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape, Spelled
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.angles import core_of, padded, padded_words, stretched_word, words_of
from symeuler._rotations.pair.choice import in_range, with_sign_of
from symeuler._rotations.pair.count import EMPTY, shortest_shapes
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.named_steps import SHORT, Form
from symeuler._rotations.pair.nearest import RotationApproach
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    DomainError,
    Real,
    rational,
    substitute,
    symbols,
)
from symeuler._trusted.exact.digits import between
from symeuler._trusted.exact.signs import apparent_sign

# The signs in a formula are read between these fractions of its interval. They are off the middle,
# where a symmetric family has its special points.
_SAMPLE_FROM = rational(413, 1000)
_SAMPLE_TO = rational(415, 1000)


class WordStretches(StretchBuilder, ABC):
    """This builder gives each stretch so many `branches` of its word, which is 1 or 2."""

    def __init__(self, sweeper: Sweeper, branches: int) -> None:
        super().__init__(sweeper)
        self._branches = branches

    @abstractmethod
    def _word_at(self, point: CountedPoint) -> Branches:
        """Return the branches of the word at one point, in numbers."""

    @abstractmethod
    def _is_ordinary(self, point: CountedPoint, shape: Shape) -> bool:
        """Say whether intervals show that nothing happens to a word of this shape at the point."""

    @abstractmethod
    def _formulas_along(self, interval: OpenStretch) -> Branches:
        """Return the branches of the word, as formulas that hold all along the interval."""

    def _with_words(self, intervals: list[OpenStretch]) -> list[OpenStretch]:
        intervals = self._joined_at_ordinary_points(intervals)
        for interval in intervals:
            if interval.count != OUT_OF_REACH:
                interval.branches = self._formulas_along(interval)
        return intervals

    def _joined_at_ordinary_points(self, intervals: Sequence[OpenStretch]) -> list[OpenStretch]:
        """Return the intervals without the breakpoints at which the word does not change."""
        joined: list[OpenStretch] = []
        for interval in intervals:
            keeps_shape = len(joined) > 0 and joined[-1].shape == interval.shape
            keeps_count = interval.start.count == interval.count
            if keeps_shape and keeps_count and self._is_ordinary(interval.start, interval.shape):
                joined[-1].end = interval.end
            else:
                joined.append(interval)
        return joined

    def _own_word(self, point: CountedPoint, neighbours: Sequence[OpenStretch]) -> Branches:
        if point.count == OUT_OF_REACH:
            return ()
        for interval in neighbours:
            if interval.count == point.count:
                if self._holds_at(interval, point):
                    return ()
                break
        return self._word_at(point)

    def _holds_at(self, interval: OpenStretch, end: CountedPoint) -> bool:
        """Say whether an interval's formulas hold at an end that has the same count."""
        return self._has_a_value_at(interval, end) and not self._may_jump_at(end)

    def _has_a_value_at(self, interval: OpenStretch, end: CountedPoint) -> bool:
        angles = [factor.angle.whole for factor in interval.branches[0].distinct()]
        return all(is_defined(angle, self._family.name, end.value) for angle in angles)

    def _may_jump_at(self, point: CountedPoint) -> bool:
        guards = self._family.guards
        return any(self._sweeper.apparent_sign(guard, point.value) == 0 for guard in guards)

    def _domain_of(self, interval: OpenStretch) -> StretchDomain:
        """Return where the interval's formulas must hold, with any tail beyond it."""
        sweeper = self._sweeper
        start = interval.start.value
        end = interval.end.value
        width = end - start
        sample = between(start + width * _SAMPLE_FROM, start + width * _SAMPLE_TO)
        closed = [x.value for x in (interval.start, interval.end) if x.count == interval.count]
        low: Real | None = start
        if start is sweeper.searched.low:
            low = sweeper.whole.low
        high: Real | None = end
        if end is sweeper.searched.high:
            high = sweeper.whole.high
        return StretchDomain(self._family.name, (low, high), sample, closed, sweeper.all_zeros)


class ChainStretches(WordStretches):
    """These stretches have the words of a fixed chain of three axes or more."""

    def __init__(self, sweeper: Sweeper, branches: int, shape: Spelled) -> None:
        super().__init__(sweeper, branches)
        self._shape = shape

    def _is_ordinary(self, point: CountedPoint, shape: Shape) -> bool:
        sweeper = self._sweeper
        functions = [*self._family.guards, *sweeper.landmarks()]
        if any(sweeper.apparent_sign(x, point.value) == 0 for x in functions if symbols(x)):
            return False
        edges = sweeper.telling_edges(point.value)
        return all(sweeper.apparent_sign(edge, point.value) != 0 for edge in edges)

    def _formulas_along(self, interval: OpenStretch) -> Branches:
        return self._derived(self._family, self._domain_of(interval))

    def _word_at(self, point: CountedPoint) -> Branches:
        family = self._family.with_values({self._family.name: point.value})
        return self._derived(family, Assumptions([], []))

    def _derived(self, family: Family, domain: Assumptions) -> Branches:
        word = ChainDeriver(family, domain, domain).word(self._shape.spelled())
        return tuple(word.branches[: self._branches])


class PairStretches(WordStretches):
    """These stretches have words about two axes: the shortest, or those of one `shape`."""

    def __init__(self, sweeper: Sweeper, branches: int, shape: Shape | None) -> None:
        super().__init__(sweeper, branches)
        self._shape = shape

    def _with_words(self, intervals: list[OpenStretch]) -> list[OpenStretch]:
        self._choose_shapes(intervals)
        return super()._with_words(intervals)

    # The word along an interval

    def _usable_shapes(self, interval: OpenStretch) -> Sequence[Shape]:
        if interval.count <= 0:
            return [EMPTY]
        view = self._sweeper.view_at(interval.sample)
        if self._shape is None:
            return shortest_shapes(view)
        return [core_of(view, self._shape)]

    def _choose_shapes(self, intervals: Sequence[OpenStretch]) -> None:
        """Give each interval a shape, and change the shape as seldom as possible.

        A shape is kept for as long as it serves, and then the one that will last longest follows.
        """
        lasts: dict[OpenStretch, dict[Shape, int]] = {}  # how many each shape serves on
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

    def _is_ordinary(self, point: CountedPoint, shape: Shape) -> bool:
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

    def _formulas_along(self, interval: OpenStretch) -> Branches:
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

    # The word at a point

    def _holds_at(self, interval: OpenStretch, end: CountedPoint) -> bool:
        """Say whether an interval's formulas hold at an end that has the same count.

        They do, unless they divide by 0 there or the family jumps there. In SU(2) an angle that
        reaches 0 there may change the word's sign, so the product is checked.
        """
        name = self._family.name
        factors = interval.branches[0]
        if not self._has_a_value_at(interval, end):
            return False
        su2 = self._family.su2
        half_turns_at = self._family.half_turns_at
        if su2 and half_turns_at({name: end.value}) != half_turns_at({name: interval.sample}):
            return False
        if not factors or not (su2 or self._may_jump_at(end)):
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

    def _word_at(self, point: CountedPoint) -> Branches:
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

    def _solved(self, problem: Problem, target: Target, point: CountedPoint) -> list[Word]:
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
