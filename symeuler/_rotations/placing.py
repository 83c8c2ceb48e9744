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
    absolute,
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

    def joined(self, other: _Placement) -> _Placement:
        return _Placement(
            self.pulses | other.pulses,
            self.turns + other.turns,
            self.excess + other.excess,
            self.distance + other.distance,
        )


def _best(placements: Sequence[_Placement]) -> _Placement:
    """Return the nearest of those within the limits, or else the one that exceeds them least."""
    within = [placement for placement in placements if placement.excess.is_literally(0)]
    if within:
        return within[first_cheapest([placement.distance for placement in within])]
    return placements[first_cheapest([placement.excess for placement in placements])]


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
            for (place, sense), share in zip(
                group, _shares(whole, aims, limits, value), strict=True
            ):
                formula = joined_terms(share * sense)
                [angle] = substitute([formula], value)
                form_of = partial(_share_form, carrier, formula)
                placed[place] = replace(pulses[place], angle=angle, _form_of=form_of)
            excess = total(self.excess(place, pulse.angle) for place, pulse in placed.items())
            distance = total((placed[k].angle - self._aims[k]) ** 2 for k in placed)
            placements.append(_Placement(placed, ideal_turns + turns, excess, distance))
        return placements

    def placement(self, pulses: list[Pulse], groups: list[list[_Member]]) -> _Placement:
        """Return the best placement of a whole word."""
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
                best.append(_best([one for one in joined if one.turns % period == remainder]))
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


def _in_lock(word: Answer) -> tuple[list[Pulse], int, Real]:
    """Return the pulses, the pole ±1 of a gimbal lock or else 0, and the error of the word.

    A word that is in lock but for the noise of measured input is moved into it.
    """
    question = word.question
    pulses = list(word.pulses)
    u = pulses[0].unit
    v = pulses[-1].unit
    cos_theta = dot(u, apply(question.read.target.matrix, v))
    if word.error.is_literally(0) and is_zero(1 - cos_theta**2):
        return pulses, sign(cos_theta), ZERO
    noise = question.noise
    may_be_locked = noise is not None and len(_groups(pulses, 0)) == len(pulses) == 3
    if noise is None or not may_be_locked or apparent_sign(absolute(cos_theta) - cos(noise)) <= 0:
        return pulses, 0, word.error

    pole = sign(cos_theta)
    first, middle, last = pulses
    if not is_zero(dot(middle.unit, v) - dot(middle.unit, u) * pole):  # the axes allow no lock
        return pulses, 0, word.error
    angle = azimuth(middle.unit, v, scaled(u, pole))
    angle += PI * (2 * nearest_turn(angle, middle.angle))
    locked = [first, replace(middle, angle=angle, _form_of=Form.plain), last]
    product = product_of(question.axes, Run(tuple((pulse.axis, pulse.angle) for pulse in locked)))
    error = (product.inverse() * question.read.target).angle(question.su2)
    if sign(error - noise) > 0:
        return pulses, 0, word.error
    return locked, pole, error


def placed(branches: Answer, question: Question, aims: Sequence[Real]) -> Answer | OutsideLimits:
    """Return each of the branches as near to the aims as the limits allow, and the nearest."""
    placer = _Placer(question, aims)
    choices: dict[int, ListedAnswer] = {}  # by the id of each placement
    placements = []
    for word in branches.each():
        pulses, pole, error = _in_lock(replace(word, question=question))
        placement = placer.placement(pulses, _groups(pulses, pole))
        run = Run(tuple(placement.pulses[place] for place in range(len(pulses))))
        listed = word.listed._replace(words=[run], best=run, error=error)
        if error is not word.error:
            listed = listed._replace(find_error_form=partial(Form.plain, error))
        placements.append(placement)
        choices[id(placement)] = ListedAnswer(question, word.digits, False, listed)

    best = _best(placements)
    if not best.excess.is_literally(0):
        excesses = [placer.excess(place, best.pulses[place].angle) for place in sorted(best.pulses)]
        return OutsideLimits(choices[id(best)], first_cheapest([-excess for excess in excesses]))
    within = [choices[id(one)] for one in placements if one.excess.is_literally(0)]
    return among_choices(choices[id(best)], within, branches.show_all)


def on_the_usual_branch(answer: Answer) -> Answer:
    """Return three turns about coordinate axes on the branch that Euler angles have by convention.

    The middle angle lies from 0 to π if the outer axes are the same, and else from −π/2 to π/2.
    """
    choices = answer.each()
    for choice in choices:
        first, middle, last = choice.pulses
        wave = cos
        if first.axis == last.axis:
            wave = sin
        if len(choices) > 1 and sign(wave(middle.angle)) > 0:
            return among_choices(choice, choices, answer.show_all)
    return answer
