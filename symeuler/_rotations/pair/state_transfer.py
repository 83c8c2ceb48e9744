"""The fewest factors that take one direction to another.

With p the angle from the rightmost axis to the start, and q that from the leftmost to the end, a
shape reaches exactly the q in an interval about p.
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
from symeuler._rotations.pair.nearest import Approach
from symeuler._trusted.exact import PI, ZERO, Real, absolute, all_zero, atan2, sign, sin, sqrt


def _direction(y: Real, x: Real) -> Real:
    """At a pole any azimuth will do."""
    return ZERO if all_zero(x, y) else atan2(y, x)


class _Place(NamedTuple):
    """A unit vector in the frame of an axis."""

    cos: Real
    sin: Real
    polar: Real
    azimuth: Real

    @staticmethod
    def of(unit: Vector, frame: Matrix) -> _Place:
        x, y, z = all_settled(apply(frame, unit))
        radius = absolute(x) if y.is_literally(0) else settled(sqrt(settled(x**2 + y**2)))
        polar = tidy_angle(atan2(radius, z))
        return _Place(z, radius if polar.args else sin(polar), polar, _direction(y, x))


class StateApproach(Approach):
    def __init__(self, problem: Problem, start: Vector, end: Vector) -> None:
        """`start` and `end` are unit vectors."""
        self.problem = problem
        self.start, self.end = start, end
        frames = [problem.axes.frame(axis) for axis in (1, 2)]
        self._starts, self._ends = ([_Place.of(v, frame) for frame in frames] for v in (start, end))

    def _places(self, shape: Shape) -> tuple[_Place, _Place]:
        return self._starts[shape.right - 1], self._ends[shape.left - 1]

    def _excesses(self, shape: Shape) -> tuple[Real, Real]:
        """How far q is below its least value, and above its greatest."""
        (start, end), delta = self._places(shape), self.problem.axes.delta
        p, q = start.polar, end.polar
        if shape.length == 2:
            return absolute(p - delta) - q, q - (PI - absolute(PI - p - delta))
        span = delta * (shape.length - 1)
        return p - span - q, q - p - span

    def distance(self, shape: Shape) -> Real:
        if shape.length == 0:
            return angle_between(self.start, self.end)
        return next((excess for excess in self._excesses(shape) if sign(excess) > 0), ZERO)

    def spread(self, shape: Shape) -> Real:
        start, end = self._places(shape)
        return absolute(end.polar - start.polar)

    def is_on_boundary(self, reaching: list[Shape]) -> bool:
        if reaching[0].length >= self.problem.axes.order:
            return False
        return all(any(sign(excess) == 0 for excess in self._excesses(shape)) for shape in reaching)

    def words(self, shape: Shape, reached: bool) -> list[Word]:
        core = shape.without_left(max(0, shape.length - self.problem.axes.order))
        while reached and core.length > 1 and self.distance(core.without_left(1)).is_literally(0):
            core = core.without_left(1)
        return [padded(word, shape) for word in self._words(core, reached)]

    def _words(self, shape: Shape, reached: bool) -> list[Word]:
        (start, end), numbers = self._places(shape), self.problem.numbers
        if shape.length == 2:
            return self._two_turns(shape, reached)
        # The rotation that slides the start along a meridian: Rz(φ₁)·Ry(|q − p|)·Rz(φ₂).
        back = PI if sign(start.cos - end.cos) < 0 else ZERO
        azimuths = end.azimuth + back, -start.azimuth - back
        if not reached:
            return [stretched_word(numbers, shape, azimuths)]
        return half_turn_words(numbers, shape, azimuths, self._cosine(shape))

    def _cosine(self, shape: Shape) -> Real:
        start, end = self._places(shape)
        return start.cos * end.cos + start.sin * end.sin

    def derivation(self, shape: Shape) -> Derivation:
        return Derivation(self.problem.axes, shape, self._cosine(shape), None)

    def _two_turns(self, shape: Shape, reached: bool) -> list[Word]:
        """Through a point where the circle of the start about v meets that of the end about u."""
        (start, end), axes = self._places(shape), self.problem.axes
        along, across = start.cos * axes.cos_delta, start.sin * axes.sin_delta
        cos_q = end.cos
        if not reached:
            below, _ = self._excesses(shape)
            cos_q = along + across if sign(below) > 0 else along - across
        sides = triangle(cos_q, axes.cos_delta, along + across, start.cos, along - across)
        height = sqrt(sides.height_squared)
        at_u, at_v = _direction(height, sides.alpha), _direction(height, sides.middle)
        branches = (1,) if height.is_literally(0) else (1, -1)
        angles = ((end.azimuth + at_u * side, at_v * side - start.azimuth) for side in branches)
        return [about_given_axes(axes, WordOf(shape, pair)) for pair in angles]
