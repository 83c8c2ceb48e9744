"""The sequence of axes in a word."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from symeuler._trusted.exact import Real, absolute


class Shape(NamedTuple):
    length: int
    left: int  # the leftmost axis, 1 or 2

    @staticmethod
    def of(spelled: str) -> Shape:
        return Shape(len(spelled), int(spelled[0]))

    def axis(self, position: int) -> int:
        return self.left if position % 2 == 0 else 3 - self.left

    @property
    def right(self) -> int:
        return self.left if self.length % 2 else 3 - self.left

    def spelled(self) -> str:
        return "".join(str(self.axis(k)) for k in range(self.length))

    def without_left(self, factors: int) -> Shape:
        return Shape(self.length - factors, self.axis(factors))

    def gap(self, theta: Real, delta: Real) -> Real:
        """The angle from a target to the nearest word of this shape, if positive, or −slack.

        θ is the angle from the leftmost axis to the image of the rightmost. Not for length 0.
        """
        gap = theta - delta * (self.length - 1)
        return absolute(gap) if self.length == 2 else gap


@lru_cache(maxsize=64)
def shapes(length: int) -> tuple[Shape, Shape]:
    return Shape(length, 1), Shape(length, 2)


class Spelled(NamedTuple):
    """A shape of any axes."""

    digits: str

    @property
    def length(self) -> int:
        return len(self.digits)

    @property
    def right(self) -> int:
        return self.axis(-1)

    def axis(self, position: int) -> int:
        return int(self.digits[position])
