"""Words that come close: the fewest factors within a tolerance, and the nearest with a few."""

from __future__ import annotations

from abc import ABC, abstractmethod

from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.angles import padded_words, stretched_word
from symeuler._rotations.pair.count import EMPTY, first_length, is_on_boundary, reaches
from symeuler._rotations.pair.derivation import Derivation
from symeuler._rotations.pair.factorise import Problem, Solution
from symeuler._trusted.exact import ZERO, Real, floor_bounds, sign
from symeuler._trusted.exact.functions import unchecked_acos


class Approach(ABC):
    """The ways to come near one goal. Everything follows from each shape's distance to it."""

    problem: Problem
    target: Target | None = None  # whose sign the words must have, in SU(2)

    @abstractmethod
    def distance(self, shape: Shape) -> Real:
        """The angle to the nearest word of this shape. It is ZERO itself if the shape reaches."""

    @abstractmethod
    def spread(self, shape: Shape) -> Real:
        """What (s − 1)δ must cover, from three factors on. For intervals only."""

    @abstractmethod
    def derivation(self, shape: Shape) -> Derivation: ...

    @abstractmethod
    def words(self, shape: Shape, reached: bool) -> list[Word]:
        """The nearest words of a shape that is not empty."""

    @abstractmethod
    def is_on_boundary(self, reaching: list[Shape]) -> bool: ...

    def _closest(self, candidates: list[Shape]) -> tuple[list[Shape], Real]:
        """The shortest of the nearest shapes, and their distance. They come shortest first."""
        best, lowest = candidates[:1], self.distance(candidates[0])
        for shape in candidates[1:]:
            distance = self.distance(shape)
            side = sign(distance - lowest)
            if side < 0:
                best, lowest = [shape], distance
            elif side == 0 and shape.length == best[0].length:
                best.append(shape)
        return best, lowest

    def closest_up_to(self, most: int) -> tuple[list[Shape], Real]:
        """The nearest shapes with at most so many factors, none of which may reach the goal."""
        # From three factors on, one more is never further away, and two more are strictly nearer.
        lengths = sorted({n for n in (1, 2, most - 1, most) if 0 < n <= most})
        return self._closest([EMPTY, *(shape for n in lengths for shape in shapes(n))])

    def best_with(self, most: int, tolerance: Real) -> Solution:
        """The shortest words within the tolerance if `most` factors allow, or else the nearest."""
        enough = self.shapes_within(tolerance)
        return self.solution(enough if enough[0].length <= most else self.closest_up_to(most)[0])

    def shapes_within(self, tolerance: Real) -> list[Shape]:
        if self.is_within(EMPTY, tolerance):
            return [EMPTY]
        delta = self.problem.axes.delta
        return first_length(
            lambda shape: self.is_within(shape, tolerance),
            lambda shape: floor_bounds((self.spread(shape) - tolerance) / delta)[0],
        )

    def is_within(self, shape: Shape, tolerance: Real) -> bool:
        return sign(self.distance(shape) - tolerance) <= 0

    def solution(self, candidates: list[Shape]) -> Solution:
        """The nearest words among these shapes of one length."""
        best, error = self._closest(candidates)
        if best[0].length == 0:
            return self.problem.solution(self.target, [WordOf(EMPTY, ())], True, error)
        reached = error.is_literally(0)
        words = [word for shape in best for word in self.words(shape, reached)]
        return self.problem.solution(
            self.target, words, not reached or self.is_on_boundary(best), error
        )


class RotationApproach(Approach):
    """The nearest word is the target turned in the plane of u and Xv, until θ is (s − 1)δ."""

    target: Target

    def __init__(self, problem: Problem, target: Target) -> None:
        self.problem = problem
        self.target = target
        self.view = problem.view(target)

    def distance(self, shape: Shape) -> Real:
        if shape.length == 0:
            su2 = self.problem.su2
            return ZERO if self.target.is_identity(su2) else self.target.angle(su2)
        if reaches(self.view, shape):
            return ZERO
        return shape.gap(self.view.theta(shape), self.problem.axes.delta)

    def spread(self, shape: Shape) -> Real:
        return unchecked_acos(self.view.cosine(shape))

    def derivation(self, shape: Shape, tagged: bool = False) -> Derivation:
        view = self.view
        return Derivation(view.axes, shape, view.cosine(shape), (self.target, view), tagged=tagged)

    def words(self, shape: Shape, reached: bool) -> list[Word]:
        if reached:
            return padded_words(self.view, shape)
        return [stretched_word(self.problem.numbers, shape, self.view.azimuths(shape))]

    def is_on_boundary(self, reaching: list[Shape]) -> bool:
        return is_on_boundary(self.view, reaching)
