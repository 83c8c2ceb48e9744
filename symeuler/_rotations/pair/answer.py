"""An answer is a solved question. The closed form of each number is found only when asked for."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

from symeuler._algebra.forms import joined_terms, tidy_angle
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.many_axes import product_of
from symeuler._rotations.geometry.runs import Run, run_of
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Vector
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.derivation import Derivation
from symeuler._rotations.pair.factorise import Solution
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question
from symeuler._rotations.pair.quick import BALL_OF_PI, Sketch
from symeuler._trusted.exact import PI, ZERO, Real, absolute, sign, to_mpf, total
from symeuler._trusted.exact.digits import rounded_mpf
from symeuler._trusted.exact.fixed_point_atan import BITS
from symeuler._trusted.exact.real import structure


@dataclass(frozen=True, eq=False)
class Pulse:
    """A pulse is one factor of a word. A form equals its number, whose digits may come quicker."""

    axis: int
    angle: Real
    _axes: AxisSet
    _form_of: Callable[[Real], Form]
    multiplier: Real | None = None  # |λ|², if it belongs to a word whose time is stationary

    @property
    def unit(self) -> Vector:
        return self._axes.units[self.axis - 1]

    @property
    def speed(self) -> Real:
        return self._axes.speeds[self.axis - 1]

    @cached_property
    def time(self) -> Real:
        return self.angle / self.speed

    @cached_property
    def angle_form(self) -> Form:
        if not self.angle.args:
            return Form.plain(self.angle)
        return self._form_of(self.angle)

    @cached_property
    def time_form(self) -> Form:
        pace = self._axes.paces[self.axis - 1]
        return self.angle_form.mapped(lambda angle: pace * angle)


def time_of(word: Run[Pulse]) -> Real:
    """Return the sum of the sizes of the times."""
    listed = total(absolute(pulse.time) for pulse in word.head + word.tail)
    repeated = total(pulse.time for pulse in word.pair)
    return listed + repeated * word.repeats


@dataclass(frozen=True, eq=False)
class Shortfall:
    """No word of the shape that was asked for reaches the target. The nearest lacks this angle."""

    question: Question
    digits: int
    angle: Real
    _find_form: Callable[[], Form]

    @cached_property
    def angle_form(self) -> Form:
        return self._find_form()


@dataclass(frozen=True, eq=False)
class Answer(ABC):
    """An answer holds the words that were found, of which one is the best."""

    question: Question
    digits: int
    show_all: bool

    @property
    @abstractmethod
    def pulses(self) -> Run[Pulse]:
        """Return the best word, from left to right."""

    @property
    @abstractmethod
    def all_pulses(self) -> Sequence[Run[Pulse]]:
        """Return every word. The object `pulses` itself is among them."""

    @property
    @abstractmethod
    def on_boundary(self) -> bool:
        """Say whether no word of this length has slack."""

    @property
    @abstractmethod
    def error(self) -> Real:
        """Return the angle from the product to the target."""

    @property
    @abstractmethod
    def error_form(self) -> Form:
        """Return the closed form of `error`."""

    def find_error_form(self) -> Form:
        """Return `error_form`. A `WordList` keeps this method, and so puts off the work."""
        return self.error_form

    @property
    def sketch(self) -> Sketch | None:
        """Return the best word as the quick pass found it, if that pass settled the question."""
        return None

    @property
    def count(self) -> int:
        return self.pulses.length

    @property
    def fewest(self) -> int:
        """Return the length of the shortest words. Only a quickest word may be longer."""
        return self.count

    @property
    def is_locked(self) -> bool:
        """Say whether a chain of many axes is in gimbal lock."""
        return False

    @property
    def is_denoised(self) -> bool:
        """Say whether a factor that only the noise of measured input called for was set to 0."""
        return False

    @property
    def exact(self) -> bool:
        """Say whether the product is exactly what the user gave."""
        return self.question.read.as_given and self.error.is_literally(0)

    def each(self) -> list[ListedAnswer]:
        """Return each word as an answer of its own."""
        answers = []
        for word in self.all_pulses:
            listed = WordList(
                words=[word],
                best=word,
                on_boundary=self.on_boundary,
                error=self.error,
                find_error_form=self.find_error_form,
                fewest=self.fewest,
                is_locked=self.is_locked,
                is_denoised=self.is_denoised,
            )
            answers.append(ListedAnswer(self.question, self.digits, False, listed))
        return answers

    def angles(self, digits: int) -> Run[Any]:
        """Return the angles of the best word as mpmath numbers."""
        return self.pulses.mapped(lambda pulse: to_mpf(pulse.angle, digits))

    @cached_property
    def total_time(self) -> Real:
        return time_of(self.pulses)

    @cached_property
    def total_time_form(self) -> Real:
        """Return the total time, with the angles about axes of one pace added up first."""
        word = self.pulses
        paces = self.question.axes.paces
        keys = [structure(pace) for pace in paces]
        turned: dict[Hashable, Real] = dict.fromkeys(keys, ZERO)
        for pulse in word.pair:
            turned[keys[pulse.axis - 1]] += PI * word.repeats
        for pulse in sorted(word.head + word.tail, key=lambda pulse: pulse.axis):
            key = keys[pulse.axis - 1]
            size = pulse.angle_form.whole * sign(pulse.angle)
            turned[key] = joined_terms(turned[key] + size)
        times = [angle * paces[keys.index(key)] for key, angle in turned.items()]
        if len(times) == 1:
            return times[0]
        return joined_terms(total(times))

    @property
    def product(self) -> Target:
        """Return the product of the best word, with the target's phase."""
        target = self.question.read.target
        if self.error.is_literally(0) and not self.question.states:
            return target
        turns = self.pulses.mapped(lambda pulse: (pulse.axis, pulse.angle_form.whole))
        return replace(product_of(self.question.axes, turns), phase=target.phase)

    @cached_property
    def phase(self) -> Real | None:
        """Return the target's global phase in SU(2), and otherwise None. A 0 is literally 0."""
        if not self.question.su2 or not self.question.decimals:
            return self.phase_form
        phase = self.question.read.target.phase
        if sign(phase) == 0:
            return ZERO
        return phase

    @cached_property
    def phase_form(self) -> Real | None:
        """Return the closed form of `phase`, which only an answer in decimals does without."""
        if not self.question.su2:
            return None
        return tidy_angle(self.question.read.target.phase)


@dataclass(frozen=True, eq=False)
class PairAnswer(Answer):
    """This answer holds the paper's half-turn words, about two axes."""

    solution: Solution

    @property
    def sketch(self) -> Sketch | None:
        return self.solution.sketch

    @property
    def on_boundary(self) -> bool:
        return self.solution.on_boundary

    @property
    def error(self) -> Real:
        return self.solution.error

    @cached_property
    def error_form(self) -> Form:
        if self.error.is_literally(0):
            return Form.plain(ZERO)
        return self.question.approach.distance_form(self.solution.shape)

    @property
    def count(self) -> int:
        return self.solution.shape.length

    @cached_property
    def _derivations(self) -> dict[Shape, Derivation]:
        return {}

    def _form(self, word: Word, position: int, angle: Real) -> Form:
        shape = word.unpadded
        if shape not in self._derivations:
            self._derivations[shape] = self.question.approach.derivation(shape)
        return self._derivations[shape].solved_form(word, position)

    def pulses_of(self, word: Word) -> Run[Pulse]:
        """Return the pulses of any half-turn word for this question."""
        axes = self.question.axes

        def pulse(position: int, angle: Real) -> Pulse:
            return Pulse(
                word.shape.axis(position), angle, axes, partial(self._form, word, position)
            )

        return run_of(word, pulse, PI)

    @cached_property
    def pulses(self) -> Run[Pulse]:
        return self.pulses_of(self.solution.best)

    @cached_property
    def all_pulses(self) -> list[Run[Pulse]]:
        found = []
        for word in self.solution.words:
            if word is self.solution.best:
                found.append(self.pulses)
            else:
                found.append(self.pulses_of(word))
        return found

    def angles(self, digits: int) -> Run[Any]:
        """Return the angles from the quick pass if it has enough digits, and else exactly."""
        if self.sketch is not None:
            rounded = _rounded_angles(self.sketch, digits)
            if rounded is not None:
                return rounded
        return super().angles(digits)


def _rounded_angles(sketch: Sketch, digits: int) -> Run[Any] | None:
    """Return the angles of a sketch as mpmath numbers, or None if it lacks so many digits."""
    word: WordOf[Any] = sketch.word
    word = word.mapped(lambda _, angle: rounded_mpf((angle, sketch.error, -BITS), digits))
    for angle in word.head + word.tail:
        if angle is None:
            return None
    half_turn = None
    if word.run:
        half_turn = rounded_mpf(BALL_OF_PI, digits)
        if half_turn is None:
            return None
    return run_of(word, lambda _, angle: angle, half_turn)


class WordList(NamedTuple):
    """A word list holds words pulse by pulse, with what `Answer` says about them."""

    words: Sequence[Run[Pulse]]
    best: Run[Pulse]
    on_boundary: bool
    error: Real
    find_error_form: Callable[[], Form]
    fewest: int
    is_locked: bool = False
    is_denoised: bool = False


@dataclass(frozen=True, eq=False)
class ListedAnswer(Answer):
    """This answer holds words of any kind, such as the quickest, or those about many axes."""

    listed: WordList

    @property
    def pulses(self) -> Run[Pulse]:
        return self.listed.best

    @property
    def all_pulses(self) -> Sequence[Run[Pulse]]:
        return self.listed.words

    @property
    def on_boundary(self) -> bool:
        return self.listed.on_boundary

    @property
    def error(self) -> Real:
        return self.listed.error

    @cached_property
    def error_form(self) -> Form:
        return self.listed.find_error_form()

    @property
    def fewest(self) -> int:
        return self.listed.fewest

    @property
    def is_locked(self) -> bool:
        return self.listed.is_locked

    @property
    def is_denoised(self) -> bool:
        return self.listed.is_denoised


@dataclass(frozen=True, eq=False)
class _Choices(ListedAnswer):
    """Each word of this answer has an error of its own. That of the whole is the best word's."""

    choices: list[ListedAnswer]

    def each(self) -> list[ListedAnswer]:
        return self.choices


def among_choices(best: ListedAnswer, choices: list[ListedAnswer], show_all: bool) -> Answer:
    """Return the answer that lists these answers of one word each, and has this one as its best."""
    shown = [best]
    if show_all:
        shown = choices
    listed = best.listed._replace(
        words=[choice.pulses for choice in choices],
        is_denoised=any(choice.is_denoised for choice in shown),
    )
    return _Choices(best.question, best.digits, show_all, listed, choices)
