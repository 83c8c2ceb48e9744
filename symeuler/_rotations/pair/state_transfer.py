"""This module finds the fewest factors that take one direction to another.

Let p be the angle from the rightmost axis to the start, and q that from the leftmost axis to the
end. A turn keeps the angle to its own axis, and by the triangle inequality on the sphere a change
of axis alters that angle by at most δ. So a shape reaches exactly when |p − q| ≤ (s − 1)δ. Two
factors also need δ ≤ p + q ≤ 2π − δ.

For example, with axes 30° apart, the start z has p = 0 or 30°, and the end x has q = 90° or 60°.
The shape 21 has |p − q| = 60°, and falls short. The shape 212 has 30°, and so reaches.

>>> from symeuler._rotations.geometry.axes import AxisPair
>>> from symeuler._rotations.geometry.vectors import X, Z
>>> approach = StateApproach(Problem(AxisPair.of_angle(PI / 6)), Z, X)
>>> [shape.spelled() for shape in approach.shapes_within(ZERO)]
['212']
"""

from __future__ import annotations

from typing import NamedTuple

from symeuler._algebra.forms import settled, tidy_angle
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import triangle
from symeuler._rotations.geometry.vectors import (
    Matrix,
    Vector,
    all_settled,
    angle_between,
    apply,
)
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.angles import (
    about_given_axes,
    half_turn_words,
    padded,
    stretched_word,
)
from symeuler._rotations.pair.derivation import Derivation
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.named_arcs import Sight
from symeuler._rotations.pair.nearest import Approach
from symeuler._trusted.exact import PI, ZERO, Real, absolute, all_zero, atan2, sign, sin, sqrt


def _direction(y: Real, x: Real) -> Real:
    """Return atan2(y, x), or 0 at a pole, where any azimuth will do."""
    if all_zero(x, y):
        return ZERO
    return atan2(y, x)


class _Spherical(NamedTuple):
    """These are the spherical coordinates of a unit vector in the frame of an axis."""

    cos: Real  # of the polar angle
    sin: Real
    polar: Real
    azimuth: Real

    @staticmethod
    def of(unit: Vector, frame: Matrix) -> _Spherical:
        """Return the coordinates of a unit vector, each in a short form."""
        x, y, z = all_settled(apply(frame, unit))
        if y.is_literally(0):
            radius = absolute(x)
        else:
            radius = settled(sqrt(settled(x**2 + y**2)))
        polar = tidy_angle(atan2(radius, z))
        if not polar.args:  # a plain angle such as π/9, whose sine is best written as one
            radius = sin(polar)
        return _Spherical(z, radius, polar, _direction(y, x))


class _Excess(NamedTuple):
    """This says how far q is below its least value and above its greatest. Inside, both are ≤ 0."""

    below: Real
    above: Real


class StateApproach(Approach):
    """This finds the words that take the unit vector `start` to the unit vector `end`, or near."""

    def __init__(self, problem: Problem, start: Vector, end: Vector) -> None:
        self.problem = problem
        self.start = start
        self.end = end
        frames = [problem.axes.frame(axis) for axis in (1, 2)]
        self._starts = [_Spherical.of(start, frame) for frame in frames]
        self._ends = [_Spherical.of(end, frame) for frame in frames]

    def _coordinates(self, shape: Shape) -> tuple[_Spherical, _Spherical]:
        """Return the start as seen from the rightmost axis, and the end from the leftmost."""
        return self._starts[shape.right - 1], self._ends[shape.left - 1]

    def _excess(self, shape: Shape) -> _Excess:
        """Return how far q is outside the interval that the shape reaches."""
        start, end = self._coordinates(shape)
        delta = self.problem.axes.delta
        p = start.polar
        q = end.polar
        if shape.length == 2:
            least = absolute(p - delta)
            greatest = PI - absolute(PI - p - delta)
            return _Excess(least - q, q - greatest)
        span = delta * (shape.length - 1)
        return _Excess(p - span - q, q - p - span)

    def distance(self, shape: Shape) -> Real:
        if shape.length == 0:
            return angle_between(self.start, self.end)
        for excess in self._excess(shape):
            if sign(excess) > 0:
                return excess
        return ZERO

    def spread(self, shape: Shape) -> Real:
        start, end = self._coordinates(shape)
        return absolute(end.polar - start.polar)

    def is_on_boundary(self, reaching: list[Shape]) -> bool:
        if reaching[0].length >= self.problem.axes.order:
            return False
        return all(self._is_on_an_edge(shape) for shape in reaching)

    def _is_on_an_edge(self, shape: Shape) -> bool:
        excess = self._excess(shape)
        return sign(excess.below) == 0 or sign(excess.above) == 0

    def words(self, shape: Shape, reached: bool) -> list[Word]:
        spare = max(0, shape.length - self.problem.axes.order)
        core = shape.without_left(spare)
        if reached:
            while core.length > 1 and self.distance(core.without_left(1)).is_literally(0):
                core = core.without_left(1)
        return [padded(word, shape) for word in self._core_words(core, reached)]

    def rigid_words(self, shape: Shape) -> list[Word]:
        if not self.distance(shape).is_literally(0):
            return []
        return self._core_words(shape, reached=True)

    def _core_words(self, shape: Shape, reached: bool) -> list[Word]:
        """Return the nearest words of a shape that has no spare factor.

        Except with two factors, they make the rotation Rz(φ₁)·Ry(|q − p|)·Rz(φ₂), which slides the
        start along a meridian.
        """
        if shape.length == 2:
            return self._two_turns(shape, reached)
        start, end = self._coordinates(shape)
        if sign(start.cos - end.cos) < 0:  # q < p, so it slides on the far side, towards the pole
            back = PI
        else:
            back = ZERO
        azimuths = (end.azimuth + back, -start.azimuth - back)
        if not reached:
            return [stretched_word(self.problem.numbers, shape, azimuths)]
        return half_turn_words(self.problem.numbers, shape, azimuths, self._cosine(shape))

    def _cosine(self, shape: Shape) -> Real:
        """Return cos(q − p), which is cos θ of that rotation."""
        start, end = self._coordinates(shape)
        return start.cos * end.cos + start.sin * end.sin

    def derivation(self, shape: Shape) -> Derivation:
        return Derivation(shape, [Sight(self.problem.axes, self._cosine(shape))])

    def _two_turns(self, shape: Shape, reached: bool) -> list[Word]:
        """Return the words through each point where two circles meet.

        One is the circle of the start about v, and the other that of the end about u. If they do
        not meet, the end is moved to the nearest circle about u that does.
        """
        start, end = self._coordinates(shape)
        axes = self.problem.axes
        along = start.cos * axes.cos_delta
        across = start.sin * axes.sin_delta
        cos_near = along + across  # cos(p − δ)
        cos_far = along - across  # cos(p + δ)
        if reached:
            cos_q = end.cos
        elif sign(self._excess(shape).below) > 0:
            cos_q = cos_near
        else:
            cos_q = cos_far

        sides = triangle(cos_q, axes.cos_delta, cos_near, start.cos, cos_far)
        height = sqrt(sides.height_squared)
        at_u = _direction(height, sides.alpha)
        at_v = _direction(height, sides.middle)
        branches = [1]
        if not height.is_literally(0):
            branches.append(-1)
        words = []
        for side in branches:
            angles = (end.azimuth + at_u * side, at_v * side - start.azimuth)
            words.append(about_given_axes(axes, WordOf(shape, angles)))
        return words
