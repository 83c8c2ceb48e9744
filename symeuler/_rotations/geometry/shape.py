"""A shape is the sequence of axes in a word."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from symeuler._trusted.exact import Real, absolute


class Shape(NamedTuple):
    """In a shape about two axes they alternate, so its length and its first axis fix it."""

    length: int
    left: int  # the leftmost axis, 1 or 2

    @staticmethod
    def of(spelled: str) -> Shape:
        """Return the shape that is spelled in digits, such as "212"."""
        return Shape(len(spelled), int(spelled[0]))

    def axis(self, position: int) -> int:
        """Return the axis at a position, counted from 0 on the left."""
        if position % 2 == 0:
            return self.left
        return 3 - self.left

    @property
    def right(self) -> int:
        """Return the rightmost axis, whose turn acts first."""
        if self.length % 2 == 1:
            return self.left
        return 3 - self.left

    def spelled(self) -> str:
        return "".join(str(self.axis(k)) for k in range(self.length))

    def without_left(self, factors: int) -> Shape:
        """Return the shape that is left when so many factors are taken off on the left."""
        return Shape(self.length - factors, self.axis(factors))

    def gap(self, theta: Real, delta: Real) -> Real:
        """Return the angle from a target to the nearest word of this shape, or minus the slack.

        θ is the angle from the leftmost axis to the image of the rightmost, so the shape must not
        be empty. Two factors need θ = δ, and any other number needs θ ≤ (length − 1)δ.
        """
        gap = theta - delta * (self.length - 1)
        if self.length == 2:
            return absolute(gap)
        return gap


@lru_cache(maxsize=64)
def shapes(length: int) -> tuple[Shape, Shape]:
    """Return the two shapes of this length."""
    return Shape(length, 1), Shape(length, 2)


class Spelled(NamedTuple):
    """A spelled shape lists each axis as a digit, and so serves for any number of axes."""

    digits: str

    @property
    def length(self) -> int:
        return len(self.digits)

    @property
    def right(self) -> int:
        return self.axis(-1)

    def axis(self, position: int) -> int:
        return int(self.digits[position])

    def spelled(self) -> str:
        return self.digits


AnyShape = Shape | Spelled
