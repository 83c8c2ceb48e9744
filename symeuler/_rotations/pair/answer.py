"""A solved question, with the closed forms of its numbers. Each is found only when asked for."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from symeuler._algebra.forms import joined_terms, tidy_angle
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.many_axes import product_of
from symeuler._rotations.geometry.runs import Run, run_of
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.derivation import Derivation, Form
from symeuler._rotations.pair.factorise import Solution
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import PI, ZERO, Real, absolute, sign, to_mpf, total
from symeuler._trusted.exact.digits import rounded_mpf
from symeuler._trusted.exact.fixed_point_atan import BITS, FIXED_PI
from symeuler._trusted.exact.real import structure


@dataclass(frozen=True, eq=False)
class Pulse:
    """One factor. A form equals its number, whose digits may come quicker."""

    axis: int
    angle: Real
    _axes: AxisSet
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


def time_of(word: Run[Pulse]) -> Real:
    listed = total(absolute(pulse.time) for pulse in word.head + word.tail)
    return listed + total(pulse.time for pulse in word.pair) * word.repeats


@dataclass(frozen=True, eq=False)
class Answer(ABC):
    question: Question
    digits: int
    show_all: bool

    @property
    @abstractmethod
    def standing(self) -> Solution | Listed:
        """What has the `error` and `on_boundary`."""

    @property
    @abstractmethod
    def pulses(self) -> Run[Pulse]:
        """Of the best word, from left to right."""

    @property
    @abstractmethod
    def all_pulses(self) -> Sequence[Run[Pulse]]:
        """`pulses` itself is among them."""

    @property
    @abstractmethod
    def error_form(self) -> Form: ...

    @property
    def count(self) -> int:
        return self.pulses.length

    @property
    def fewest(self) -> int:
        """Only a quickest word may be longer."""
        return self.count

    @property
    def is_locked(self) -> bool:
        """Whether a chain of many axes is in gimbal lock."""
        return False

    @property
    def is_denoised(self) -> bool:
        """Whether a factor that only the noise of measured input called for was set to 0."""
        return False

    @property
    def error(self) -> Real:
        return self.standing.error

    @property
    def exact(self) -> bool:
        return self.question.read.as_given and self.error.is_literally(0)

    def each(self) -> list[ListedAnswer]:
        """Each word as an answer of its own."""
        shared = self.standing.on_boundary, self.error, self.error_form, self.fewest, self.is_locked
        listed = (Listed([word], word, *shared, self.is_denoised) for word in self.all_pulses)
        return [ListedAnswer(self.question, self.digits, False, one) for one in listed]

    def angles(self, digits: int) -> Run[Any]:
        """As mpmath numbers."""
        return self.pulses.mapped(lambda pulse: to_mpf(pulse.angle, digits))

    @cached_property
    def total_time(self) -> Real:
        return time_of(self.pulses)

    @cached_property
    def total_time_form(self) -> Real:
        word, paces = self.pulses, self.question.axes.paces
        keys = [structure(pace) for pace in paces]
        sums = dict.fromkeys(keys, ZERO)
        for pulse in word.pair:
            sums[keys[pulse.axis - 1]] += PI * word.repeats
        for pulse in sorted(word.head + word.tail, key=lambda pulse: pulse.axis):
            key, size = keys[pulse.axis - 1], pulse.angle_form.whole * sign(pulse.angle)
            sums[key] = joined_terms(sums[key] + size)
        parts = [x * paces[keys.index(key)] for key, x in sums.items()]
        return parts[0] if len(parts) == 1 else joined_terms(total(parts))

    @property
    def product(self) -> Target:
        """With the target's phase."""
        question = self.question
        if self.error.is_literally(0) and not question.states:
            return question.read.target
        turns = self.pulses.mapped(lambda pulse: (pulse.axis, pulse.angle_form.whole))
        return replace(product_of(question.axes, turns), phase=question.read.target.phase)

    @cached_property
    def phase(self) -> Real | None:
        return tidy_angle(self.question.read.target.phase) if self.question.su2 else None


@dataclass(frozen=True, eq=False)
class PairAnswer(Answer):
    """The paper's half-turn words."""

    solution: Solution

    @property
    def standing(self) -> Solution:
        return self.solution

    @property
    def count(self) -> int:
        return self.solution.shape.length

    @cached_property
    def _derivations(self) -> dict[Shape, Derivation]:
        return {}

    def _form(self, shape: Shape, angle: Real) -> Form:
        if shape not in self._derivations:
            self._derivations[shape] = self.question.approach.derivation(shape)
        return self._derivations[shape].form(angle)

    def pulses_of(self, word: Word) -> Run[Pulse]:
        axes, form_of = self.question.axes, partial(self._form, word.unpadded)
        return run_of(word, lambda axis, angle: Pulse(axis, angle, axes, form_of), PI)

    @cached_property
    def pulses(self) -> Run[Pulse]:
        return self.pulses_of(self.solution.best)

    @cached_property
    def all_pulses(self) -> list[Run[Pulse]]:
        best = self.solution.best
        return [self.pulses if w is best else self.pulses_of(w) for w in self.solution.words]

    def angles(self, digits: int) -> Run[Any]:
        """From the quick pass, if it has enough of their digits."""
        if sketch := self.solution.sketch:
            word: WordOf[Any] = sketch.word
            word = word.mapped(lambda _, t: rounded_mpf((t, sketch.error, -BITS), digits))
            half_turn = rounded_mpf((FIXED_PI, 2, -BITS), digits) if word.run else 0
            if all(angle is not None for angle in (*word.head, *word.tail, half_turn)):
                return run_of(word, lambda _, angle: angle, half_turn)
        return super().angles(digits)

    @cached_property
    def error_form(self) -> Form:
        return self._form(self.solution.shape, self.solution.error)


class Listed(NamedTuple):
    words: Sequence[Run[Pulse]]
    best: Run[Pulse]
    on_boundary: bool
    error: Real
    error_form: Form
    fewest: int
    is_locked: bool = False
    is_denoised: bool = False


@dataclass(frozen=True, eq=False)
class ListedAnswer(Answer):
    """Words that are given pulse by pulse: the quickest, or those about many axes."""

    listed: Listed

    @property
    def standing(self) -> Listed:
        return self.listed

    @property
    def pulses(self) -> Run[Pulse]:
        return self.listed.best

    @property
    def all_pulses(self) -> Sequence[Run[Pulse]]:
        return self.listed.words

    @property
    def error_form(self) -> Form:
        return self.listed.error_form

    @property
    def fewest(self) -> int:
        return self.listed.fewest

    @property
    def is_locked(self) -> bool:
        return self.listed.is_locked

    @property
    def is_denoised(self) -> bool:
        return self.listed.is_denoised
