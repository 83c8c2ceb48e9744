"""A solved question, with the closed forms of its numbers. Each is found only when asked for."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from symeuler._exact import PI, Real, sign, to_mpf
from symeuler._exact.digits import rounded_mpf
from symeuler._exact.fixed import BITS, FIXED_PI
from symeuler._forms import joined_terms, shrunk, to_text
from symeuler._forms.printing import length
from symeuler._forms.tidying import AngleTidier
from symeuler._geometry.runs import Run, run_of
from symeuler._geometry.word import Word, WordOf
from symeuler._solver.factorise import Solution
from symeuler._solver.question import Question


def _per(angle: Real, speed: Real) -> Real:
    time = angle / speed
    return shrunk(time) if speed.args and length(time) < 100 else time


@dataclass(frozen=True, eq=False)
class Pulse:
    """One factor. A form equals its number, whose digits may come quicker."""

    axis: int
    angle: Real
    speed: Real
    _tidier: AngleTidier

    @cached_property
    def time(self) -> Real:
        return self.angle / self.speed

    @cached_property
    def angle_form(self) -> Real:
        return self._tidier(self.angle)

    @cached_property
    def time_form(self) -> Real:
        return _per(self.angle_form, self.speed)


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
    def _tidier(self) -> AngleTidier:
        return AngleTidier()

    def _pulses(self, word: Word) -> Run[Pulse]:
        speeds = self.question.problem.axes.speeds
        return run_of(word, lambda axis, t: Pulse(axis, t, speeds[axis - 1], self._tidier), PI)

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
            sums[pulse.axis - 1] += pulse.angle_form * sign(pulse.angle)
        first, second = self.question.problem.axes.speeds
        if first is second or to_text(first) == to_text(second):
            return _per(joined_terms(sums[0] + sums[1]), first)
        return joined_terms(
            _per(joined_terms(sums[0]), first) + _per(joined_terms(sums[1]), second)
        )

    @cached_property
    def phase(self) -> Real | None:
        return self._tidier(self.question.read.target.phase) if self.question.problem.su2 else None

    @cached_property
    def error_form(self) -> Real:
        return self._tidier(self.solution.error)
