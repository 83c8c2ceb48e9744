"""This module finishes raw words, compares their times exactly, and keeps the quickest."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from symeuler._algebra.forms import joined_terms
from symeuler._rotations.geometry.number_kinds import Exact, first_least
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.target import Target, product
from symeuler._rotations.least_time.time_bounds import interval_of
from symeuler._rotations.noise import has_a_pulse_of_noise
from symeuler._rotations.pair.answer import Pulse, time_of
from symeuler._rotations.pair.choice import a_full_turn_from
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import PI, ZERO, Real, is_zero, sign, total
from symeuler._trusted.exact.signs import apparent_sign


def _shifted_form(pulse: Pulse, angle: Real) -> Form:
    """Return the form of an angle that is a full turn from that of the pulse."""
    shift = PI * (2 * sign(angle - pulse.angle))
    return pulse.angle_form.mapped(lambda form: joined_terms(form + shift))


def _with_a_full_turn(word: list[Pulse], place: int, signed: bool) -> list[Pulse]:
    pulse = word[place]
    angle = a_full_turn_from(pulse.angle, signed)
    changed = replace(pulse, angle=angle, _form_of=partial(_shifted_form, pulse))
    return [*word[:place], changed, *word[place + 1 :]]


def _exactly_compared(word: Run[Pulse], other: Run[Pulse]) -> int:
    """Return the sign of the difference of two words' times. What they share cancels first."""
    turned: dict[Real, Real] = {}  # how much further the first word turns, at each speed
    for side, pulses in ((1, word), (-1, other)):
        for pulse in pulses:
            equal_speeds = [known for known in turned if is_zero(known - pulse.speed)]
            speed = pulse.speed
            if equal_speeds:
                speed = equal_speeds[0]
            size = pulse.angle * sign(pulse.angle)
            turned[speed] = joined_terms(turned.get(speed, ZERO) + size * side)
    try:
        return sign(total(angle / speed for speed, angle in turned.items()))
    except Undecided as doubt:
        raise Undecided(f"which of two words is the quicker is open, because {doubt}") from None


def _look_alike(word: Run[Pulse], other: Run[Pulse]) -> bool:
    """Say whether two words of one length agree to many digits, so that one is enough to list."""
    for a, b in zip(word, other, strict=True):
        if a.axis != b.axis or apparent_sign(a.angle - b.angle) != 0:
            return False
    return True


class Race:
    """A race keeps the quickest of the words that enter it, and of those the shortest."""

    def __init__(self, question: Question, fewest: int, most: int) -> None:
        self._question = question
        self._fewest = fewest
        self._most = most
        self._numbers = Exact(question.axes.pair)
        self._fastest = first_least(question.axes.paces) + 1
        self.words: list[Run[Pulse]] = []
        self._time: Fraction | None = None  # an upper bound on theirs, in units of 2π

    def in_range(self, raw: Sequence[Pulse]) -> list[Pulse]:
        """Return the word with each angle in [0, 2π), or in (−π, π] if signed."""
        word = []
        for pulse in raw:
            turns = self._numbers.turns(pulse.angle, self._question.signed)
            word.append(replace(pulse, angle=pulse.angle - PI * (2 * turns)))
        return word

    def with_the_sign(self, word: list[Pulse]) -> Iterator[list[Pulse]]:
        """Yield the word or, if it has the wrong sign in SU(2), each good way to mend that."""
        question = self._question
        if not question.su2 or self._has_the_sign(word):
            yield word
            return
        axes = [pulse.axis for pulse in word]
        if question.signed:
            for place in range(len(word)):
                yield _with_a_full_turn(word, place, signed=True)
        elif word:
            place = first_least([1 / pulse.speed for pulse in word])
            yield _with_a_full_turn(word, place, signed=False)
        if self._fastest not in axes and len(word) < self._most:
            yield [Pulse(self._fastest, 2 * PI, question.axes, Form.plain), *word]

    def _has_the_sign(self, word: list[Pulse]) -> bool:
        whole = product([Target.of_turn(pulse.unit, pulse.angle) for pulse in word])
        return whole.has_the_sign_of(self._question.read.target)

    def _time_of(self, word: Run[Pulse]) -> Real:
        """Return the time of a word, with a handicap if noise alone makes it longer than need be.

        So a factor that is no larger than the noise of measured input cannot win by its own size.
        """
        question = self._question
        if word.length > self._fewest and has_a_pulse_of_noise(word, question):
            assert question.noise is not None
            return time_of(word) + question.noise * total(question.axes.paces) * word.length
        return time_of(word)

    def enter(self, word: Run[Pulse]) -> None:
        """Keep the word if it is better than those so far, or as good."""
        side = -1
        if self.words:
            side = self._compared(word)
        if side < 0:
            self.words = [word]
            _, self._time = interval_of(self._time_of(word) / (2 * PI))
        elif side == 0 and not any(_look_alike(word, known) for known in self.words):
            self.words.append(word)

    def _compared(self, word: Run[Pulse]) -> int:
        """Return −1 if the word is better than those so far, 1 if it is worse, and else 0."""
        best = self.words[0]
        side = apparent_sign(self._time_of(word) - self._time_of(best))
        if side == 0:
            side = _exactly_compared(word, best)
        if side != 0:
            return side
        if word.length < best.length:
            return -1
        if word.length > best.length:
            return 1
        return 0

    def is_plainly_beaten_by(self, word: Run[Pulse]) -> bool:
        """Say whether intervals show that the word is quicker than any so far."""
        if not self.words:
            return True
        return apparent_sign(self._time_of(word) - self._time_of(self.words[0])) < 0

    def beats(self, bound: Fraction) -> bool:
        """Say whether a word has been found whose time is below this, in units of 2π."""
        return self._time is not None and self._time < bound
