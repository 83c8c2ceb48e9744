"""A solved question, with the closed forms of its numbers. Each is found only when asked for."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from symeuler._exact import PI, Real, sign, to_mpf
from symeuler._exact.digits import rounded_mpf
from symeuler._exact.fixed import BITS, FIXED_PI
from symeuler._exact.real import structure
from symeuler._forms import joined_terms, tidy_angle
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.runs import Run, run_of
from symeuler._geometry.shape import Shape
from symeuler._geometry.word import Word, WordOf
from symeuler._solver.derivation import Derivation, Form
from symeuler._solver.factorise import Solution
from symeuler._solver.question import Question


@dataclass(frozen=True, eq=False)
class Pulse:
    """One factor. A form equals its number, whose digits may come quicker."""

    axis: int
    angle: Real
    _axes: AxisPair
    _form_of: Callable[[Real], Form]

    @property
    def speed(self) -> Real:
        return self._axes.speeds[self.axis - 1]

    @cached_property
    def time(self) -> Real:
        return self.angle / self.speed

    @cached_property
    def angle_form(self) -> Form:
        return self._form_of(self.angle) if self.angle.args else Form.plain(self.angle)

    @cached_property
    def time_form(self) -> Form:
        return self.angle_form.mapped(self._axes.paces[self.axis - 1].__mul__)


@dataclass(frozen=True, eq=False)
class Answer:
    question: Question
    solution: Solution
    digits: int
    show_all: bool = False

    @property
    def count(self) -> int:
        return self.solution.shape.length

    @property
    def exact(self) -> bool:
        return self.question.read.as_given and self.solution.error.is_literally(0)

    @cached_property
    def _derivations(self) -> dict[Shape, Derivation]:
        return {}

    def _form(self, shape: Shape, angle: Real) -> Form:
        if shape not in self._derivations:
            self._derivations[shape] = self.question.approach.derivation(shape)
        return self._derivations[shape].form(angle)

    def _pulses(self, word: Word) -> Run[Pulse]:
        axes, form_of = self.question.problem.axes, partial(self._form, word.unpadded)
        return run_of(word, lambda axis, angle: Pulse(axis, angle, axes, form_of), PI)

    @cached_property
    def pulses(self) -> Run[Pulse]:
        """Of the best word, from left to right."""
        return self._pulses(self.solution.best)

    @cached_property
    def all_pulses(self) -> list[Run[Pulse]]:
        return list(map(self._pulses, self.solution.words))

    def angles(self, digits: int) -> Run[Any]:
        """As mpmath numbers: from the quick pass, if it has enough of their digits."""
        if sketch := self.solution.sketch:
            word: WordOf[Any] = sketch.word
            word = word.mapped(lambda _, t: rounded_mpf((t, sketch.error, -BITS), digits))
            half_turn = rounded_mpf((FIXED_PI, 2, -BITS), digits) if word.run else 0
            if all(angle is not None for angle in (*word.head, *word.tail, half_turn)):
                return run_of(word, lambda _, angle: angle, half_turn)
        return self.pulses.mapped(lambda pulse: to_mpf(pulse.angle, digits))

    @cached_property
    def total_time(self) -> Real:
        problem = self.question.problem
        return problem.numbers.time(self.solution.best, problem.signed)

    @cached_property
    def total_time_form(self) -> Real:
        sums = [PI * self.pulses.repeats] * 2
        for pulse in self.pulses.head + self.pulses.tail:
            sums[pulse.axis - 1] += pulse.angle_form.whole * sign(pulse.angle)
        first, second = self.question.problem.axes.paces
        if structure(first) == structure(second):
            return joined_terms(sums[0] + sums[1]) * first
        return joined_terms(joined_terms(sums[0]) * first + joined_terms(sums[1]) * second)

    @cached_property
    def phase(self) -> Real | None:
        return tidy_angle(self.question.read.target.phase) if self.question.problem.su2 else None

    @cached_property
    def error_form(self) -> Form:
        return self._form(self.solution.shape, self.solution.error)
