"""A view is how a target X looks from the two ends of a word.

Let u be the leftmost axis and v the rightmost. Between their frames, X has the Euler angles
Rz(φ₁)·Ry(θ)·Rz(φ₂), and θ is the angle from u to Xv.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Generic

from symeuler._rotations.geometry.number_kinds import Exact, Numbers
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.vectors import Matrix, Vector, apply, dot
from symeuler._rotations.geometry.word import N
from symeuler._trusted.exact import Real, acos


class ViewOf(ABC, Generic[N]):
    """This gives the Euler angles from the entries, in any kind of number."""

    numbers: Numbers[N]

    @abstractmethod
    def entry(self, shape: Shape, row: int, column: int) -> N:
        """Return an entry of X's matrix, from the rightmost axis's frame to the leftmost's."""

    def cosine(self, shape: Shape) -> N:
        """Return cos θ = u·Xv."""
        return self.entry(shape, 2, 2)

    def spin(self, shape: Shape, side: int = 1) -> N:
        """Return φ₁ + φ₂ where Xv = u or, with side = −1, φ₁ − φ₂ where Xv = −u."""
        return self.numbers.atan2(self.entry(shape, 1, 0) * side, self.entry(shape, 0, 0) * side)

    def azimuths(self, shape: Shape) -> tuple[N, N]:
        """Return φ₁ and φ₂. Where Xv = ±u leaves one of them free, φ₂ is 0."""
        numbers = self.numbers
        x = self.entry(shape, 0, 2)
        y = self.entry(shape, 1, 2)
        if numbers.all_zero(x, y):
            return self.spin(shape, numbers.sign(self.cosine(shape))), numbers.zero
        phi1 = numbers.atan2(y, x)
        phi2 = numbers.atan2(self.entry(shape, 2, 1), -self.entry(shape, 2, 0))
        return phi1, phi2


class View(ViewOf[Real]):
    """This view is in exact numbers. It builds each quantity once, so its sign is found once."""

    def __init__(self, matrix: Matrix, numbers: Exact) -> None:
        self.matrix = matrix
        self.numbers = numbers
        self.axes = numbers.axes
        self._images: dict[tuple[int, int], Vector] = {}
        self._cosines: dict[tuple[int, int], Real] = {}
        self._thetas: dict[tuple[int, int], Real] = {}

    def entry(self, shape: Shape, row: int, column: int) -> Real:
        key = shape.right, column
        if key not in self._images:
            self._images[key] = apply(self.matrix, self.axes.frame(shape.right)[column])
        return dot(self.axes.frame(shape.left)[row], self._images[key])

    def cosine(self, shape: Shape) -> Real:
        key = shape.left, shape.right
        if key not in self._cosines:
            self._cosines[key] = self.entry(shape, 2, 2)
        return self._cosines[key]

    def theta(self, shape: Shape) -> Real:
        """Return θ, the angle from u to Xv."""
        key = shape.left, shape.right
        if key not in self._thetas:
            self._thetas[key] = acos(self.cosine(shape))
        return self._thetas[key]
