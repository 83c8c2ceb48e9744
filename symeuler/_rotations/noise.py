"""This module keeps the noise of measured input from becoming a pulse.

Floats for Rz(10°)·Rx(20°) give the shape 121 a last angle of about −10⁻¹⁶, which is a whole turn
in the range [0, 2π). In gimbal lock they give two outer angles that mean nothing. In both cases the
shape without that factor comes as near to the target as the input can be trusted. So its nearest
word is taken, with a 0 for the factor that was left out. A shortest word needs none of this: its
count is already the least within the tolerance.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from symeuler._rotations.chains.chain_words import first_cheapest
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import apply, dot
from symeuler._rotations.pair.answer import (
    Answer,
    ListedAnswer,
    Pulse,
    Shortfall,
    WordList,
    among_choices,
)
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import PI, ZERO, absolute, cos, sign, sin
from symeuler._trusted.exact.signs import apparent_sign

Solver = Callable[[Question, int], Answer | Shortfall]
# Where a triangle is flat, noise h moves an angle by about √h. An angle t is tried as 0 if
# sin²(t/2) is within so many times h. Whether it may be 0 is then decided exactly.
_SUSPECT = 25


class _Part(NamedTuple):
    """This is the answer for a shorter shape, which keeps these places of the whole word."""

    places: tuple[int, ...]
    answer: Answer


def denoised(answer: Answer, solve: Solver) -> Answer:
    """Return the answer for a fixed shape, without the factors that only noise calls for."""
    if answer.question.noise is None or not answer.question.shape:
        return answer
    choices: list[ListedAnswer] = []
    shortened: set[tuple[int, ...]] = set()
    for word in answer.each():
        part = _shortened(word, solve)
        if part is None:
            choices.append(word)
        elif part.places not in shortened:
            shortened.add(part.places)
            choices += _padded(word, part)
    if not shortened:
        return answer
    times = [choice.total_time for choice in choices]
    return among_choices(choices[first_cheapest(times)], choices, answer.show_all)


def has_a_pulse_of_noise(word: Run[Pulse], question: Question) -> bool:
    """Say whether some angle of the word is no larger than the noise of measured input."""
    if question.noise is None:
        return False
    return any(apparent_sign(absolute(pulse.angle) - question.noise) <= 0 for pulse in word)


def _shortened(word: Answer, solve: Solver) -> _Part | None:
    """Return a part of the word that comes within the noise of the target, if there is one."""
    question = word.question
    pulses = list(word.pulses)
    assert question.noise is not None
    for places in _parts_to_try(question, pulses):
        kept: list[int] = []  # of neighbours about one axis, only the first
        for place in places:
            if not kept or pulses[kept[-1]].axis != pulses[place].axis:
                kept.append(place)
        if kept:
            shape = "".join(str(pulses[place].axis) for place in kept)
            shorter = replace(question, shape=shape, tolerance=question.noise)
        else:
            shorter = replace(question, shape=None, max_factors=0, tolerance=question.noise)
        found = solve(shorter, word.digits)
        if isinstance(found, Answer) and sign(found.error - question.noise) <= 0:
            return _Part(tuple(kept), found)
    return None


def _parts_to_try(question: Question, pulses: list[Pulse]) -> Iterator[list[int]]:
    """Yield the places that are left without each factor that may be noise, from the right."""
    assert question.noise is not None
    turning = [place for place, pulse in enumerate(pulses) if sign(pulse.angle) != 0]
    first = 0
    last = len(pulses) - 1
    if len(question.axes.units) == 2 and turning:
        first = max(0, min(turning[0], last - 2))  # after the zeros that fill up a long shape
    has_three_factors = last - first >= 2
    if has_three_factors and last in turning and _is_locked(question, pulses[first], pulses[last]):
        yield list(range(first, last))
    for suspect in reversed(turning):
        haversine = sin(pulses[suspect].angle / 2) ** 2
        if apparent_sign(haversine - question.noise * _SUSPECT) <= 0:
            yield [place for place in turning if place != suspect]


def _is_locked(question: Question, first: Pulse, last: Pulse) -> bool:
    """Say whether the target lays one end axis along the other, to within the noise."""
    assert question.noise is not None
    if question.states or sign(question.noise - PI / 2) >= 0:
        return False
    u = question.axes.units[first.axis - 1]
    v = question.axes.units[last.axis - 1]
    cos_theta = dot(u, apply(question.read.target.matrix, v))
    return sign(absolute(cos_theta) - cos(question.noise)) >= 0


def _among_zeros(short: Run[Pulse], places: tuple[int, ...], zeros: list[Pulse]) -> Run[Pulse]:
    """Return the word of zeros with the pulses of a short word at these places."""
    pulses = list(zeros)
    for place, pulse in zip(places, short, strict=True):
        pulses[place] = pulse
    if not short.repeats:
        return Run(tuple(pulses))
    start = places[len(short.head)]
    end = start + 2 * short.repeats
    return Run(tuple(pulses[:start]), short.pair, short.repeats, tuple(pulses[end:]))


def _padded(word: Answer, part: _Part) -> list[ListedAnswer]:
    """Return each word of the part, with zeros at the places of the whole word that it lacks."""
    question = word.question
    zeros = [Pulse(pulse.axis, ZERO, question.axes, Form.plain) for pulse in word.pulses]
    is_chain = len(question.axes.units) > 2 and len(zeros) > 2
    is_locked = word.is_locked or (is_chain and _is_locked(question, zeros[0], zeros[-1]))
    found = []
    for shorter in part.answer.each():
        whole = _among_zeros(shorter.pulses, part.places, zeros)
        listed = WordList(
            words=[whole],
            best=whole,
            on_boundary=word.on_boundary,
            error=shorter.error,
            find_error_form=shorter.find_error_form,
            fewest=word.fewest,
            is_locked=is_locked,
            is_denoised=True,
        )
        found.append(ListedAnswer(question, word.digits, False, listed))
    return found
