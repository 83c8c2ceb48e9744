"""Keeps the noise of measured input from becoming a pulse.

Floats for Rz(10°)·Rx(20°) give the shape 121 a last angle of about −10⁻¹⁶, which is a whole turn
in the range [0, 2π). In gimbal lock they give two outer angles that mean nothing. In both cases the
shape without that factor comes as near to the target as the input can be trusted. So its nearest
word is taken, with a 0 for the factor that was left out. A shortest word needs none of this: its
count is already the least within the tolerance.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

from symeuler._rotations.chains.chain_words import first_cheapest
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import apply, dot
from symeuler._rotations.pair.answer import Answer, Listed, ListedAnswer, Pulse
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import PI, ZERO, Real, absolute, cos, sign, sin
from symeuler._trusted.exact.signs import apparent_sign

Solver = Callable[[Question, int], Answer | Form]
# Where a triangle is flat, noise h moves an angle by about √h. An angle t is tried as 0 if
# sin²(t/2) is within so many times h. Whether it may be 0 is then decided exactly.
_SUSPECT = 25


@dataclass(frozen=True, eq=False)
class _Denoised(ListedAnswer):
    """Words of which each has an error of its own. That of the whole answer is the best one's."""

    choices: list[ListedAnswer]

    def each(self) -> list[ListedAnswer]:
        return self.choices


def denoised(answer: Answer, solve: Solver) -> Answer:
    """Return the answer for a fixed shape, without the factors that only noise calls for."""
    if answer.question.noise is None or not answer.question.shape:
        return answer
    choices: list[ListedAnswer] = []
    shortened: set[tuple[int, ...]] = set()
    for word in answer.each():
        found = _shortened(word, solve)
        if found is None:
            choices.append(word)
        elif found[0] not in shortened:
            shortened.add(found[0])
            choices += _padded(word, *found)
    if not shortened:
        return answer
    best = choices[first_cheapest([choice.total_time for choice in choices])].listed
    listed = best._replace(
        words=[choice.pulses for choice in choices],
        is_denoised=best.is_denoised or answer.show_all,
    )
    return _Denoised(answer.question, answer.digits, answer.show_all, listed, choices)


def has_a_pulse_of_noise(word: Run[Pulse], question: Question) -> bool:
    """Tell whether some angle of the word is no larger than the noise of measured input."""
    if question.noise is None:
        return False
    return any(apparent_sign(pulse.angle - question.noise) <= 0 for pulse in word)


def _shortened(word: Answer, solve: Solver) -> tuple[tuple[int, ...], Answer] | None:
    """Return the places of a part of the word that comes within the noise, and its answer."""
    question, pulses = word.question, list(word.pulses)
    assert question.noise is not None
    for places in _parts_to_try(question, pulses):
        kept: list[int] = []
        for place in places:
            if not kept or pulses[kept[-1]].axis != pulses[place].axis:
                kept.append(place)
        shape = "".join(str(pulses[place].axis) for place in kept)
        part = replace(question, shape=shape, tolerance=question.noise)
        if not shape:
            part = replace(part, shape=None, max_factors=0)
        found = solve(part, word.digits)
        if isinstance(found, Answer) and sign(found.error - question.noise) <= 0:
            return tuple(kept), found
    return None


def _parts_to_try(question: Question, pulses: list[Pulse]) -> Iterator[list[int]]:
    """Yield the places that are left without each factor that may be noise, from the right."""
    assert question.noise is not None
    turning = [place for place, pulse in enumerate(pulses) if sign(pulse.angle)]
    first, last = 0, len(pulses) - 1
    if len(question.axes.units) == 2 and turning:
        first = max(0, min(turning[0], last - 2))  # after the zeros that fill up a long shape
    if last - first > 1 and last in turning and _is_locked(question, pulses[first], pulses[last]):
        yield list(range(first, last))
    for suspect in reversed(turning):
        if apparent_sign(sin(pulses[suspect].angle / 2) ** 2 - question.noise * _SUSPECT) <= 0:
            yield [place for place in turning if place != suspect]


def _is_locked(question: Question, first: Pulse, last: Pulse) -> bool:
    """Tell whether the target lays one end axis along the other, to within the noise."""
    assert question.noise is not None
    if question.states or sign(question.noise - PI / 2) >= 0:
        return False
    u, v = (question.axes.units[pulse.axis - 1] for pulse in (first, last))
    cosine: Real = dot(u, apply(question.read.target.matrix, v))
    return sign(absolute(cosine) - cos(question.noise)) >= 0


def _padded(word: Answer, kept: tuple[int, ...], part: Answer) -> list[ListedAnswer]:
    """Return each word of the part, with zeros at the places of the whole word that it lacks."""
    question, axes = word.question, word.question.axes
    zeros = [Pulse(pulse.axis, ZERO, axes, Form.plain) for pulse in word.pulses]
    is_chain = len(axes.units) > 2 and len(zeros) > 2
    is_locked = word.is_locked or (is_chain and _is_locked(question, zeros[0], zeros[-1]))
    found = []
    for shorter in part.each():
        pulses, run = list(zeros), shorter.pulses
        for place, pulse in zip(kept, run, strict=True):
            pulses[place] = pulse
        whole = Run(tuple(pulses))
        if run.repeats:
            start = kept[len(run.head)]
            end = start + 2 * run.repeats
            whole = Run(tuple(pulses[:start]), run.pair, run.repeats, tuple(pulses[end:]))
        errors = shorter.error, shorter.error_form
        on_boundary = word.standing.on_boundary
        listed = Listed([whole], whole, on_boundary, *errors, word.fewest, is_locked, True)
        found.append(ListedAnswer(question, word.digits, False, listed))
    return found
