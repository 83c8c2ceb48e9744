"""From raw words to the ones reported: angles in range, the sign in SU(2), the quickest of all."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

from symeuler._errors import Undecided
from symeuler._exact import HALF, PI, Real, ceiling, floor, sign
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.target import Target
from symeuler._geometry.vectors import quaternion_dot
from symeuler._geometry.word import Word

_T = TypeVar("_T")
_TURN = 2 * PI


def in_range(word: Word, signed: bool) -> Word:
    """With each angle in [0, 2π), or in (−π, π] if signed."""

    def reduced(_: int, angle: Real) -> Real:
        turns = ceiling(angle / _TURN - HALF) if signed else floor(angle / _TURN)
        return angle - _TURN * turns if turns else angle

    return word.mapped(reduced)


def with_sign_of(target: Target, word: Word, axes: AxisPair, signed: bool) -> Word:
    """The word, with a full turn added where it costs least if it has the wrong sign."""
    if not word.head or sign(quaternion_dot(word.product(axes).quaternion, target.quaternion)) >= 0:
        return word

    def other_way(position: int) -> Word:
        step = -_TURN if signed and sign(word.angle(position)) > 0 else _TURN
        return word.mapped(lambda k, angle: angle + step if k == position else angle)

    return quickest([other_way(k) for k in word.free_positions()[-3:]], axes, signed)


def least(candidates: Sequence[_T], cost: Callable[[_T], Real]) -> _T:
    """The first of those with the least cost.

    Every candidate is a right answer, so a comparison that stays undecided counts as a tie.
    """
    best = candidates[0]
    if len(candidates) > 1:
        lowest = cost(best)
        for candidate in candidates[1:]:
            price = cost(candidate)
            try:
                if sign(price - lowest) < 0:
                    best, lowest = candidate, price
            except Undecided:
                continue
    return best


def quickest(words: Sequence[Word], axes: AxisPair, signed: bool) -> Word:
    return least(words, lambda word: word.total_time(axes, signed))
