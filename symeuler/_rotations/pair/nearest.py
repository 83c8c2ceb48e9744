"""This module finds words that come close: the shortest within a tolerance, or the nearest.

The angle from a rotation to the nearest word of a shape is what θ lacks of the condition in
`count`. It is |θ − δ| for two factors, and otherwise θ − (s − 1)δ if that is positive.

For example, with axes 30° apart Ry(90°) has θ = 90° for the shape 121, which spans only 60°:

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._rotations.geometry.axes import AxisPair
>>> from symeuler._rotations.geometry.vectors import Y
>>> from symeuler._trusted.exact import PI
>>> approach = RotationApproach(Problem(AxisPair.of_angle(PI / 6)), Target.of_turn(Y, PI / 2))
>>> to_text(tidy_angle(approach.distance(Shape.of("121"))))
'pi/6'
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple

from symeuler._algebra.forms import tidy_angle
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.angles import padded_words, stretched_word, words_of
from symeuler._rotations.pair.count import EMPTY, first_length, is_on_boundary, reaches
from symeuler._rotations.pair.derivation import Derivation, Style
from symeuler._rotations.pair.factorise import Problem, Solution
from symeuler._rotations.pair.named_arcs import Sight
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.exact import ZERO, Real, floor_bounds, sign
from symeuler._trusted.exact.functions import unchecked_acos


class ClosestShapes(NamedTuple):
    """These shapes have one length, and lie at one distance from the goal."""

    shapes: list[Shape]
    distance: Real


class Approach(ABC):
    """An approach finds the words near one goal, from each shape's distance to that goal."""

    problem: Problem
    target: Target | None = None  # whose sign the words must have, in SU(2)

    @abstractmethod
    def distance(self, shape: Shape) -> Real:
        """Return the angle to the nearest word of this shape, or ZERO itself if it reaches."""

    @abstractmethod
    def spread(self, shape: Shape) -> Real:
        """Return the angle that (s − 1)δ must cover for s ≥ 3. It is fit only for estimates."""

    @abstractmethod
    def derivation(self, shape: Shape) -> Derivation:
        """Return what finds the closed forms of the angles of this shape's words."""

    def distance_form(self, shape: Shape) -> Form:
        """Return the closed form of the `distance`."""
        return Form.plain(tidy_angle(self.distance(shape)))

    @abstractmethod
    def words(self, shape: Shape, reached: bool) -> list[Word]:
        """Return the nearest words of a shape that is not empty."""

    @abstractmethod
    def rigid_words(self, shape: Shape) -> list[Word]:
        """Return every exact word of a shape that is too short to have a continuum of them."""

    @abstractmethod
    def is_on_boundary(self, reaching: list[Shape]) -> bool:
        """Say whether none of these shapes, which reach the goal, has slack."""

    def _closest(self, candidates: list[Shape]) -> ClosestShapes:
        """Return the shortest of the nearest shapes. The candidates come shortest first."""
        best = [candidates[0]]
        lowest = self.distance(candidates[0])
        for shape in candidates[1:]:
            distance = self.distance(shape)
            side = sign(distance - lowest)
            if side < 0:
                best = [shape]
                lowest = distance
            elif side == 0 and shape.length == best[0].length:
                best.append(shape)
        return ClosestShapes(best, lowest)

    def closest_up_to(self, most: int) -> ClosestShapes:
        """Return the nearest shapes of up to `most` factors, none of which may reach the goal."""
        # From three factors on, one more is never further away, and two more are strictly nearer.
        candidates = [EMPTY]
        for length in sorted({1, 2, most - 1, most}):
            if 0 < length <= most:
                candidates += shapes(length)
        return self._closest(candidates)

    def best_with(self, most: int, tolerance: Real) -> Solution:
        """Return the shortest words within the tolerance if `most` allows, or else the nearest."""
        enough = self.shapes_within(tolerance)
        if enough[0].length <= most:
            return self.solution(enough)
        return self.solution(self.closest_up_to(most).shapes)

    def shapes_within(self, tolerance: Real) -> list[Shape]:
        """Return the shortest shapes that come within the tolerance."""
        if self.is_within(EMPTY, tolerance):
            return [EMPTY]
        delta = self.problem.axes.delta

        def steps(shape: Shape) -> int:
            at_least, _ = floor_bounds((self.spread(shape) - tolerance) / delta)
            return at_least

        return first_length(lambda shape: self.is_within(shape, tolerance), steps)

    def is_within(self, shape: Shape, tolerance: Real) -> bool:
        return sign(self.distance(shape) - tolerance) <= 0

    def solution(self, candidates: list[Shape]) -> Solution:
        """Return the nearest words among these shapes of one length."""
        best, error = self._closest(candidates)
        if best[0].length == 0:
            return self.problem.solution(self.target, [WordOf(EMPTY, ())], True, error)
        reached = error.is_literally(0)
        words: list[Word] = []
        for shape in best:
            words += self.words(shape, reached)
        on_boundary = not reached or self.is_on_boundary(best)
        return self.problem.solution(self.target, words, on_boundary, error)


class RotationApproach(Approach):
    """The nearest word is the target turned in the plane of u and Xv, until θ is (s − 1)δ."""

    target: Target

    def __init__(self, problem: Problem, target: Target) -> None:
        self.problem = problem
        self.target = target
        self.view = problem.view(target)

    def distance(self, shape: Shape) -> Real:
        if shape.length == 0:
            if self.target.is_identity(self.problem.su2):
                return ZERO
            return self.target.angle(self.problem.su2)
        if reaches(self.view, shape):
            return ZERO
        return shape.gap(self.view.theta(shape), self.problem.axes.delta)

    def spread(self, shape: Shape) -> Real:
        return unchecked_acos(self.view.cosine(shape))

    def derivation(self, shape: Shape, tagged: bool = False) -> Derivation:
        sights = [Sight.of(self.view, shape)]
        return Derivation(shape, sights, self.target, style=Style(tagged=tagged))

    def distance_form(self, shape: Shape) -> Form:
        if shape.length == 0 or reaches(self.view, shape):
            return super().distance_form(shape)
        return self.gap_form(shape, self.derivation(shape))

    def gap_form(self, shape: Shape, derivation: Derivation) -> Form:
        """Return the form of the angle between θ and (s − 1)δ, by a derivation for those ends."""
        bound = self.problem.axes.delta * (shape.length - 1)
        excess = self.view.theta(shape) - bound
        side = sign(excess)
        return derivation.theta_form(side, bound * -side, excess * side)

    def words(self, shape: Shape, reached: bool) -> list[Word]:
        if reached:
            return padded_words(self.view, shape)
        return [stretched_word(self.problem.numbers, shape, self.view.azimuths(shape))]

    def rigid_words(self, shape: Shape) -> list[Word]:
        if not reaches(self.view, shape):
            return []
        return words_of(self.view, shape)

    def is_on_boundary(self, reaching: list[Shape]) -> bool:
        return is_on_boundary(self.view, reaching)
