"""This module chooses among the words of a fixed shape: nearest to given angles, and within limits.

The words differ by their branch, by full turns, and by how an angle is shared among factors that
turn about one line. Such factors make a *group*, of which only the total angle counts: they are
parallel neighbours, or the two outer factors in gimbal lock. The distance between two lists of
angles is Euclid's, so each group is placed on its own. In SU(2) the full turns that are added must
be even in number.

For example, in this lock only the difference of the outer angles counts:

>>> from symeuler import factor
>>> word = factor("Rz(pi/2)*Ry(pi/2)", shape="zyx", near="2*pi,0,2*pi")
>>> [turn.angle for turn in word.factors]
[9*pi/4, pi/2, 7*pi/4]
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import attrgetter
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.arcs import nearest_turn
from symeuler._rotations.chains.chain_words import first_cheapest
from symeuler._rotations.geometry.joints import JointLimit
from symeuler._rotations.geometry.many_axes import product_of
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import apply, azimuth, cross, dot, scaled
from symeuler._rotations.pair.answer import Answer, ListedAnswer, Pulse, among_choices
from symeuler._rotations.pair.named_steps import Form
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import (
    PI,
    ZERO,
    Real,
    all_zero,
    cos,
    floor_bounds,
    is_zero,
    sign,
    sin,
    substitute,
    symbol,
    total,
)
from symeuler._trusted.exact.signs import apparent_sign

_TOTAL = "total"  # the name of a group's total angle, in the formulas of its shares
_NEARBY_TURNS = range(-2, 3)  # the best number of full turns of each parity is this near the ideal


@dataclass(frozen=True, eq=False)
class OutsideLimits:
    """No word is within the limits. In the one that exceeds them least, this factor is furthest."""

    nearest: Answer
    place: int  # counted from 0 on the left

    @property
    def _limit(self) -> JointLimit:
        assert self.nearest.question.limits is not None
        return self.nearest.question.limits[self.place]

    @property
    def excess(self) -> Real:
        return self._limit.excess(self.nearest.pulses[self.place].angle)

    @property
    def excess_form(self) -> Real:
        return joined_terms(self._limit.excess(self.nearest.pulses[self.place].angle_form.whole))


class _Member(NamedTuple):
    """A member of a group adds its angle, times `sense`, to the group's total."""

    place: int
    sense: int


class _Placement(NamedTuple):
    """A placement gives some of a word's factors their angles."""

    pulses: dict[int, Pulse]  # by their places
    turns: int  # the full turns that were added
    excess: Real  # over the limits, in all: ZERO itself if there is none
    distance: Real  # squared

    @property
    def is_within(self) -> bool:
        return self.excess.is_literally(0)

    def joined(self, other: _Placement) -> _Placement:
        return _Placement(
            self.pulses | other.pulses,
            self.turns + other.turns,
            self.excess + other.excess,
            self.distance + other.distance,
        )


def _place_of_the_best(placements: Sequence[_Placement]) -> int:
    """Return which is the nearest of those within the limits, or else exceeds them least."""
    within = [k for k, placement in enumerate(placements) if placement.is_within]
    if within:
        return within[first_cheapest([placements[k].distance for k in within])]
    return first_cheapest([placement.excess for placement in placements])


def _clamped(share: Real, limit: JointLimit, value: dict[str, Real]) -> Real:
    """Return the formula of a share, or that of the end of the limit that it passes."""
    angle, low, high = substitute([share, *limit], value)
    if sign(angle - low) < 0:
        return limit.low
    if sign(angle - high) > 0:
        return limit.high
    return share


def _shares(
    whole: Real, aims: list[Real], limits: list[JointLimit], value: dict[str, Real]
) -> list[Real]:
    """Return the parts of a whole that are nearest to the aims. Any excess falls on the first."""
    if len(aims) == 1:
        return [whole]
    first = aims[0] + (whole - total(aims)) / len(aims)
    if limits:
        lows, highs = zip(*limits[1:], strict=True)
        first = _clamped(first, limits[0], value)
        first = _clamped(first, JointLimit(whole - total(highs), whole - total(lows)), value)
    return [first, *_shares(whole - first, aims[1:], limits[1:], value)]


def _share_form(carrier: Pulse, share: Real, _: Real) -> Form:
    """Return the form of a share, from that of the pulse whose angle is the group's total."""
    return carrier.angle_form.mapped(lambda x: joined_terms(substitute([share], {_TOTAL: x})[0]))


class _Placer:
    """This places the words of one question near its aims."""

    def __init__(self, question: Question, aims: Sequence[Real]) -> None:
        self._question = question
        self._aims = aims

    def excess(self, place: int, angle: Real) -> Real:
        """Return how far an angle is outside its limit, if that is more than the input's noise."""
        question = self._question
        if question.limits is None:
            return ZERO
        excess = question.limits[place].excess(angle)
        if question.noise is not None and sign(excess - question.noise) <= 0:
            return ZERO
        return excess

    def _placements(self, pulses: list[Pulse], group: list[_Member]) -> list[_Placement]:
        """Return a group's placements, for each number of full turns that may be the best."""
        carrier = pulses[group[0].place]
        others = total(pulses[place].angle * sense for place, sense in group[1:])
        if not others.is_literally(0):
            carrier = replace(carrier, angle=carrier.angle + others, _form_of=Form.plain)
        value = {_TOTAL: carrier.angle}
        aims = [self._aims[place] * sense for place, sense in group]
        limits = []
        ideal = total(aims)
        if self._question.limits is not None:
            limits = [self._question.limits[place].times(sense) for place, sense in group]
            ideal = total(map(partial(_clamped, value=value), aims, limits))
        _, ideal_turns = floor_bounds((ideal - carrier.angle + PI) / (2 * PI))

        placements = []
        for turns in sorted(_NEARBY_TURNS, key=abs):
            whole = symbol(_TOTAL) + PI * (2 * (ideal_turns + turns))
            placed = {}
            shares = _shares(whole, aims, limits, value)
            for (place, sense), share in zip(group, shares, strict=True):
                formula = joined_terms(share * sense)
                [angle] = substitute([formula], value)
                form_of = partial(_share_form, carrier, formula)
                placed[place] = replace(pulses[place], angle=angle, _form_of=form_of)
            excess = total(self.excess(place, pulse.angle) for place, pulse in placed.items())
            distance = total((placed[k].angle - self._aims[k]) ** 2 for k in placed)
            placements.append(_Placement(placed, ideal_turns + turns, excess, distance))
        return placements

    def placement(self, pulses: list[Pulse], groups: list[list[_Member]]) -> _Placement:
        """Return the best placement of a whole word.

        The groups are added one by one. In SU(2) the best so far is kept both for an even and for
        an odd number of full turns, since a later group may make an odd number even.
        """
        period = 1
        if self._question.su2:
            period = 2
        best = [_Placement({}, 0, ZERO, ZERO)]  # for each remainder of the turns
        for group in groups:
            joined = []
            for placement in self._placements(pulses, group):
                joined += [so_far.joined(placement) for so_far in best]
            best = []
            for remainder in range(period):
                rivals = [one for one in joined if one.turns % period == remainder]
                best.append(rivals[_place_of_the_best(rivals)])
        return best[0]


def _groups(pulses: list[Pulse], pole: int) -> list[list[_Member]]:
    """Return the groups of a word whose last axis is carried to `pole` times its first, or to 0."""
    groups: list[list[_Member]] = []
    for place, pulse in enumerate(pulses):
        if groups:
            line = pulses[groups[-1][0].place].unit
            if all_zero(*cross(line, pulse.unit)):
                groups[-1].append(_Member(place, sign(dot(line, pulse.unit))))
                continue
        groups.append([_Member(place, 1)])
    if pole != 0 and len(groups) > 2:
        last = groups.pop()
        groups[0] += [_Member(place, sense * pole * last[-1].sense) for place, sense in last]
    return groups


def _cos_theta(word: Answer) -> Real:
    """Return the cosine of the angle from a word's first axis to the target's image of its last."""
    image = apply(word.question.read.target.matrix, word.pulses[-1].unit)
    return dot(word.pulses[0].unit, image)


def _with_word(word: ListedAnswer, pulses: Sequence[Pulse]) -> ListedAnswer:
    """Return an answer of one word, with other pulses that have the same product."""
    run = Run(tuple(pulses))
    return replace(word, listed=word.listed._replace(words=[run], best=run))


def _with_middle_angle(word: ListedAnswer, angle: Real) -> ListedAnswer | None:
    """Return a word of three factors with this middle angle, if its error is then mere noise."""
    question = word.question
    first, middle, last = word.pulses
    moved = _with_word(word, [first, replace(middle, angle=angle, _form_of=Form.plain), last])
    product = product_of(question.axes, moved.pulses.mapped(attrgetter("axis", "angle")))
    error = (product.inverse() * question.read.target).angle(question.su2)
    if question.noise is None or sign(error - question.noise) > 0:
        return None
    listed = moved.listed._replace(error=error, find_error_form=partial(Form.plain, error))
    return replace(moved, listed=listed)


def _moved_into_lock(word: ListedAnswer, pole: int) -> ListedAnswer | None:
    """Return a word of three factors in gimbal lock, if only noise keeps it out of that."""
    noise = word.question.noise
    if noise is None or word.count != 3 or len(_groups(list(word.pulses), 0)) != 3:
        return None
    if apparent_sign(_cos_theta(word) * pole - cos(noise)) <= 0:
        return None
    first, middle, last = word.pulses
    image = scaled(first.unit, pole)
    if not is_zero(dot(middle.unit, last.unit) - dot(middle.unit, image)):  # the axes allow no lock
        return None
    angle = azimuth(middle.unit, last.unit, image)
    return _with_middle_angle(word, angle + PI * (2 * nearest_turn(angle, middle.angle)))


def _with_its_pole(word: ListedAnswer) -> tuple[ListedAnswer, int]:
    """Return the word with the pole ±1 if it is in gimbal lock or can be moved there, or with 0."""
    for pole in (1, -1):
        if word.error.is_literally(0) and is_zero(_cos_theta(word) - pole):
            return word, pole
        moved = _moved_into_lock(word, pole)
        if moved is not None:
            return moved, pole
    return word, 0


def placed(branches: Answer, question: Question, aims: Sequence[Real]) -> Answer | OutsideLimits:
    """Return each of the branches as near to the aims as the limits allow, and the nearest."""
    placer = _Placer(question, aims)
    words = []
    placements = []
    for branch in branches.each():
        word, pole = _with_its_pole(replace(branch, question=question))
        pulses = list(word.pulses)
        placement = placer.placement(pulses, _groups(pulses, pole))
        placements.append(placement)
        in_order = [placement.pulses[place] for place in range(len(pulses))]
        words.append(_with_word(word, in_order))

    best = _place_of_the_best(placements)
    if not placements[best].is_within:
        excesses = [placer.excess(k, pulse.angle) for k, pulse in enumerate(words[best].pulses)]
        return OutsideLimits(words[best], first_cheapest([-excess for excess in excesses]))
    within = [word for word, one in zip(words, placements, strict=True) if one.is_within]
    return among_choices(words[best], within, branches.show_all)


def on_the_usual_branch(answer: Answer) -> Answer:
    """Return three turns about coordinate axes on the branch that Euler angles have by convention.

    The middle angle lies from 0 to π if the outer axes are the same, and else from −π/2 to π/2.
    """
    choices = answer.each()
    for place, choice in enumerate(choices):
        first, middle, last = choice.pulses
        is_proper = first.axis == last.axis
        if is_proper and choice.is_denoised and apparent_sign(middle.angle + PI / 2) < 0:
            half_turn = _with_middle_angle(choice, PI)  # which noise may have put just above −π
            if half_turn is not None:
                choices = [*choices[:place], half_turn, *choices[place + 1 :]]
                return among_choices(half_turn, choices, answer.show_all)
        wave = cos
        if is_proper:
            wave = sin
        if len(choices) > 1 and sign(wave(middle.angle)) > 0:
            return among_choices(choice, choices, answer.show_all)
    return answer
