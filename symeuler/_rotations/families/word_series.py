"""This module expands a word on one side of a point, and says whether it jumps there.

`nearby_words` gives the word, and `_algebra.series` expands its angles and its margin. The word
*jumps* if no word on the other side has angles with the same limits, modulo full turns.

For example, three factors reach Ry(t) up to t = 2d, and their middle angle comes to π like √ε:

>>> from symeuler import series
>>> series("Ry(t)", angle="d", at="t=2*d", side="below", order=1).factors[1].angle
pi - 2*sqrt(epsilon)*sqrt(cot(d)) + O(epsilon)
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.domains.conditions import Condition
from symeuler._algebra.forms.addition import phasor
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.finishing import Expanded, expanded
from symeuler._algebra.series.node_series import NoSeries
from symeuler._algebra.series.sides import Side
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.nearby_words import NearbyWords, Turns
from symeuler._rotations.families.word_formulas import within_a_period
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import AnyShape, Spelled, shapes
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import ZERO, DomainError, Real


class ExpandedTurn(NamedTuple):
    axis: int
    angle: Expanded


class NoWord(Enum):
    """This says why no word on the other side was compared."""

    UNDEFINED = "undefined"  # the family has no value there
    NO_SERIES = "no expansion"
    OUT_OF_REACH = "out of reach"  # of a chain, or of every fixed length
    UNDECIDED = "undecided"


@dataclass(frozen=True, eq=False)
class Continuation:
    """A continuation says how each branch goes on, on the other side of the point."""

    length: int  # of the words there
    sequels: Sequence[AnyShape | None]  # the shape in which each branch goes on; None is a jump
    conditions: Sequence[Condition]  # that this needs, beyond those of the expansion


@dataclass(frozen=True, eq=False)
class WordSeries:
    """This is the expansion of a word. If its shape is out of reach, it has no branches."""

    shape: AnyShape
    margin: Expanded
    conditions: Sequence[Condition]
    branches: Sequence[Run[ExpandedTurn]] = ()
    crossing: Continuation | NoWord | None = None  # None at infinity, which has no other side
    alternatives: Sequence[AnyShape] = ()  # the shortest shapes, if this one is out of reach

    def jumps(self, branch: int) -> bool | None:
        """Say whether a branch jumps across the point, or return None if no word was compared."""
        if not isinstance(self.crossing, Continuation):
            return None
        return self.crossing.sequels[branch] is None


def word_series(
    family: Family, side: Side, shape: AnyShape | None, order: Fraction, all_branches: bool
) -> WordSeries:
    """Return the expansion of a shape's word, or of a shortest word if no shape is given."""
    words = NearbyWords.of(family, side)
    is_fixed = shape is not None
    if shape is None:
        shape = _a_shortest_shape(words)
    elif not words.reaches(shape):
        margin = expanded(side, words.margin(shape), order)
        alternatives = words.shortest()
        return WordSeries(shape, margin, side.coefficients.conditions(), alternatives=alternatives)

    def expanded_turn(turn: tuple[int, Real]) -> ExpandedTurn:
        axis, angle = turn
        limit = within_a_period(side.limit_of_angle(angle))
        return ExpandedTurn(axis, expanded(side, angle, order, limit))

    branches = words.branches(shape)
    if not all_branches:
        branches = branches[:1]
    turns = [branch.mapped(expanded_turn) for branch in branches]
    if shape.length > 2:
        margin = expanded(side, words.margin(shape), order)
    else:
        margin = expanded(side, ZERO, order)  # so short a word reaches only its own boundary
    crossing = None
    if side.limit.point is not None:
        crossing = _crossing(family, side, shape, is_fixed, turns)
    return WordSeries(shape, margin, side.coefficients.conditions(), turns, crossing)


def _a_shortest_shape(words: NearbyWords) -> AnyShape:
    found = words.shortest()
    if not found:
        raise InputError(
            "the count grows without bound there, so no one word has an expansion; "
            "sweep gives the count as a formula"
        )
    return found[0]


def _crossing(
    family: Family, side: Side, shape: AnyShape, is_fixed: bool, turns: Sequence[Run[ExpandedTurn]]
) -> Continuation | NoWord:
    """Compare each branch with the shortest words across the point, or those of a fixed shape."""
    limit = side.limit._replace(direction=-side.limit.direction)
    other = Side(limit, Coefficients(side.coefficients.known))
    try:
        if not all(other.holds(x, relation) for x, relation in family.needs):
            return NoWord.UNDEFINED
        words = NearbyWords.of(family, other)
        candidates = [shape]
        if not is_fixed or not words.reaches(shape):
            candidates = _shapes_across(words, shape)
        if not candidates:
            return NoWord.OUT_OF_REACH
        sequels = [_sequel(other, words, candidates, branch.mapped(_limit_of)) for branch in turns]
    except DomainError:
        return NoWord.UNDEFINED
    except NoSeries:
        return NoWord.NO_SERIES
    except Undecided:
        return NoWord.UNDECIDED
    return Continuation(candidates[0].length, sequels, other.coefficients.conditions())


def _shapes_across(words: NearbyWords, shape: AnyShape) -> list[AnyShape]:
    """Return both shapes of the least length. A chain is fixed, and no other takes its place."""
    if isinstance(shape, Spelled):
        return []
    found = words.shortest()
    if found and found[0].length > 0:
        found += [other for other in shapes(found[0].length) if other not in found]
    return found


def _limit_of(turn: ExpandedTurn) -> tuple[int, Real]:
    return turn.axis, turn.angle.series.coefficient(0)


def _sequel(
    other: Side, words: NearbyWords, candidates: Sequence[AnyShape], limits: Turns
) -> AnyShape | None:
    """Return the first candidate that has a word whose angles tend to these limits."""

    def in_the_limit(turn: tuple[int, Real]) -> tuple[int, Real]:
        axis, angle = turn
        return axis, other.limit_of_angle(angle)

    for shape in filter(words.reaches, candidates):
        for branch in words.branches(shape):
            if _are_one_word(other, limits, branch.mapped(in_the_limit)):
                return shape
    return None


def _are_one_word(side: Side, first: Turns, second: Turns) -> bool:
    """Say whether two words have the same angles, but for turns by 0 at their ends."""
    ours = _inner_places(side, first)
    theirs = _inner_places(side, second)
    steps = range(min(len(ours), len(theirs)))
    near_an_end = max(len(first.distinct()), len(second.distinct()))  # the rest are half-turns
    telling = sorted({*steps[:near_an_end], *steps[-near_an_end:]})
    pairs = [(first[ours[k]], second[theirs[k]]) for k in telling]
    have_the_same_axes = all(our_axis == their_axis for (our_axis, _), (their_axis, _) in pairs)
    if len(ours) != len(theirs) or not have_the_same_axes:
        _keep_ends_from_zero(side, first, ours)
        _keep_ends_from_zero(side, second, theirs)
        return False
    return all(side.is_zero(_versine(a - b)) for (_, a), (_, b) in pairs)


def _keep_ends_from_zero(side: Side, word: Turns, places: range) -> None:
    """Make it a condition that the first and the last of these places do not turn by 0."""
    for place in (*places[:1], *places[-1:]):
        _, angle = word[place]
        side.holds(_versine(angle), "!=")


def _inner_places(side: Side, word: Turns) -> range:
    """Return the places of a word, without those at its ends that are proved to turn by 0."""
    places = range(word.length)
    while places and side.leading(_versine(word[places[0]][1])) is None:
        places = places[1:]
    while places and side.leading(_versine(word[places[-1]][1])) is None:
        places = places[:-1]
    return places


def _versine(angle: Real) -> Real:
    """Return 1 − cos(angle), which is 0 just at the full turns."""
    return 1 - phasor(angle).re
