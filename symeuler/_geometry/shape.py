"""The sequence of axes in a word, and how a target looks from its two ends."""

from __future__ import annotations

from typing import NamedTuple

from symeuler._exact import ZERO, Real, absolute, acos, all_zero, atan2, sign
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.vectors import Matrix, Vector, apply, dot


class Shape(NamedTuple):
    length: int
    left: int  # the leftmost axis, 1 or 2

    def axis(self, position: int) -> int:
        return self.left if position % 2 == 0 else 3 - self.left

    @property
    def right(self) -> int:
        return self.left if self.length % 2 else 3 - self.left

    def without_left(self, factors: int) -> Shape:
        return Shape(self.length - factors, self.axis(factors))

    def gap(self, theta: Real, delta: Real) -> Real:
        """The angle from a target to the nearest word of this shape, if positive, or −slack.

        θ is the angle from the leftmost axis to the image of the rightmost. Not for length 0.
        """
        gap = theta - delta * (self.length - 1)
        return absolute(gap) if self.length == 2 else gap


def shapes(length: int) -> tuple[Shape, Shape]:
    return Shape(length, 1), Shape(length, 2)


class View:
    """A rotation seen from the ends of a word: Rz(φ₁)·Ry(θ)·Rz(φ₂) between their frames."""

    def __init__(self, matrix: Matrix, axes: AxisPair) -> None:
        self.matrix = matrix
        self.axes = axes
        self._images: dict[tuple[int, int], Vector] = {}
        self._cosines: dict[tuple[int, int], Real] = {}
        self._thetas: dict[tuple[int, int], Real] = {}

    def entry(self, shape: Shape, row: int, column: int) -> Real:
        """Of the rotation's matrix, from the rightmost axis's frame to the leftmost's."""
        key = shape.right, column
        if key not in self._images:
            self._images[key] = apply(self.matrix, self.axes.frame(shape.right)[column])
        return dot(self.axes.frame(shape.left)[row], self._images[key])

    def cosine(self, shape: Shape) -> Real:
        """cos θ = u·Xv"""
        key = shape.left, shape.right
        if key not in self._cosines:
            self._cosines[key] = self.entry(shape, 2, 2)
        return self._cosines[key]

    def theta(self, shape: Shape) -> Real:
        key = shape.left, shape.right
        if key not in self._thetas:
            self._thetas[key] = acos(self.cosine(shape))
        return self._thetas[key]

    def tilted_azimuths(self, shape: Shape) -> tuple[Real, Real]:
        """φ₁ and φ₂, if Xv is not ±u."""
        return (
            atan2(self.entry(shape, 1, 2), self.entry(shape, 0, 2)),
            atan2(self.entry(shape, 2, 1), -self.entry(shape, 2, 0)),
        )

    def spin(self, shape: Shape, side: int = 1) -> Real:
        """φ₁ + φ₂ if Xv = u, and with side = −1, φ₁ − φ₂ if Xv = −u."""
        return atan2(self.entry(shape, 1, 0) * side, self.entry(shape, 0, 0) * side)

    def azimuths(self, shape: Shape) -> tuple[Real, Real]:
        """φ₁ and φ₂. Where Xv = ±u leaves one of them free, φ₂ is 0."""
        if all_zero(self.entry(shape, 0, 2), self.entry(shape, 1, 2)):
            return self.spin(shape, sign(self.cosine(shape))), ZERO
        return self.tilted_azimuths(shape)
