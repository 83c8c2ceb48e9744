"""This module bounds the time of a word from below, by intervals alone.

Most candidates are far from the quickest, and such a bound rules them out with no zero test. An
angle that may be a whole number of turns counts as none. All bounds are in units of 2π.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

from symeuler._rotations.geometry.many_axes import product_of
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import PI, Real, ball
from symeuler._trusted.exact.signs import enclosures

_HALF = Fraction(1, 2)
_WIDEST = Fraction(1, 2**20)  # a wider interval is narrowed first, for the sake of a sharp bound


def interval_of(x: Real) -> tuple[Fraction, Fraction]:
    """Return two near fractions between which x lies."""
    for enclosure in enclosures(x):
        low, high = ball.ends(enclosure)
        if high - low < _WIDEST:
            return low, high
    raise AssertionError("enclosures() never ends")


class TurnBounds(NamedTuple):
    """These are the bounds for one factor, with its angle in range as far as intervals can tell."""

    axis: int
    angle: Real
    time: Fraction  # a lower bound
    detour: Fraction  # a lower bound on the further time, if the angle is changed by a full turn


class TimeBounds:
    """This bounds the times of the words for one question."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._paces = [max(Fraction(0), interval_of(pace)[0]) for pace in question.axes.paces]

    def of_turn(self, axis: int, raw_angle: Real) -> TurnBounds:
        """Return the bounds for a turn by this angle, give or take full turns."""
        low, high = interval_of(raw_angle / (2 * PI))
        if self._question.signed:
            full_turns = floor(high + _HALF)
            greatest = max(abs(low - full_turns), abs(high - full_turns))
            least = max(Fraction(0), min(greatest, _HALF) - (high - low))
            detour = max(Fraction(0), 1 - 2 * greatest)
        else:
            full_turns = floor(high)
            least = max(Fraction(0), low - full_turns)
            detour = 1 - (high - low)
        pace = self._paces[axis - 1]
        return TurnBounds(axis, raw_angle - PI * (2 * full_turns), least * pace, detour * pace)

    def of_word(self, turns: Sequence[TurnBounds]) -> Fraction:
        """Return a lower bound on the time of a word in SO(3)."""
        return sum((turn.time for turn in turns), Fraction(0))

    def of_mending(self, turns: Sequence[TurnBounds]) -> Fraction:
        """Return a lower bound on the time that the word needs to get the right sign in SU(2)."""
        question = self._question
        if not question.su2:
            return Fraction(0)
        word = Run(tuple((turn.axis, turn.angle) for turn in turns))
        product = product_of(question.axes, word)
        if product.has_the_sign_of(question.read.target):
            return Fraction(0)
        return min(turn.detour for turn in turns)
