"""These are the kinds of number that the solver runs on.

The count, the angles and the choice among words are written once, against `Numbers`. `Exact`
decides everything, and `pair.quick` has 128-bit integers.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from typing import Generic

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.word import N, WordOf
from symeuler._trusted import exact
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    HALF,
    PI,
    ZERO,
    Real,
    ceiling,
    floor,
    floor_bounds,
)
from symeuler._trusted.exact.functions import unchecked_acos


class Unclear(Exception):
    """This kind of number cannot settle the question. No answer is ever guessed instead."""


class Numbers(ABC, Generic[N]):
    """This is arithmetic in one kind of number, for one pair of axes. It may raise Unclear."""

    axes: AxisPair
    zero: N
    pi: N

    @abstractmethod
    def cos_multiple(self, n: int) -> N:
        """Return cos(n·δ)."""

    @abstractmethod
    def times(self, a: N, b: N) -> N: ...

    @abstractmethod
    def sign(self, x: N) -> int: ...

    @abstractmethod
    def all_zero(self, *numbers: N) -> bool: ...

    @abstractmethod
    def sqrt(self, x: N) -> N | None:
        """Return √x, or None if x is 0."""

    @abstractmethod
    def atan2(self, y: N, x: N) -> N: ...

    @abstractmethod
    def steps(self, cosine: N) -> int:
        """Return a number at most ⌊θ/δ⌋, and near it, for the θ with this cosine."""

    @abstractmethod
    def turns(self, angle: N, signed: bool) -> int:
        """Return the full turns to take off to bring it into [0, 2π), or (−π, π] if signed."""

    @abstractmethod
    def duration(self, turned: tuple[N, N]) -> N:
        """Return the time that so much turning about each axis takes, in any one unit."""

    @abstractmethod
    def first_least(self, costs: Sequence[N]) -> int:
        """Return the place of the least cost, and of the first one if several are least."""

    def time(self, word: WordOf[N], signed: bool) -> N:
        """Return the time that a word takes. A negative angle takes as long as its opposite."""
        if signed:
            word = word.mapped(lambda _, angle: angle * self.sign(angle))
        return self.duration(word.turned(self.zero, self.pi))


class Exact(Numbers[Real]):
    """These are exact real numbers, which are never Unclear."""

    zero = ZERO
    pi = PI

    def __init__(self, axes: AxisPair) -> None:
        self.axes = axes

    def cos_multiple(self, n: int) -> Real:
        return self.axes.cos_multiple(n)

    def times(self, a: Real, b: Real) -> Real:
        return a * b

    def sign(self, x: Real) -> int:
        return exact.sign(x)

    def all_zero(self, *numbers: Real) -> bool:
        return exact.all_zero(*numbers)

    def sqrt(self, x: Real) -> Real | None:
        root = exact.sqrt(x)
        if root.is_literally(0):
            return None
        return root

    def atan2(self, y: Real, x: Real) -> Real:
        return exact.atan2(y, x)

    def steps(self, cosine: Real) -> int:
        at_least, _ = floor_bounds(unchecked_acos(cosine) / self.axes.delta)
        return at_least

    def turns(self, angle: Real, signed: bool) -> int:
        if signed:
            return ceiling(angle / (2 * PI) - HALF)
        return floor(angle / (2 * PI))

    def duration(self, turned: tuple[Real, Real]) -> Real:
        return turned[0] / self.axes.speeds[0] + turned[1] / self.axes.speeds[1]

    def first_least(self, costs: Sequence[Real]) -> int:
        return first_least(costs)


def first_least(costs: Sequence[Real]) -> int:
    """Return the place of the least cost, and of the first one if several are least.

    Every candidate is a right answer, so a comparison that stays undecided counts as a tie.
    """
    best = 0
    for place in range(1, len(costs)):
        with suppress(Undecided):
            if exact.sign(costs[place] - costs[best]) < 0:
                best = place
    return best
