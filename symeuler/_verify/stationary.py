"""This module proves that a quickest word makes its goal, from the multiplier that it states.

Its angles may hold a root of high degree, and multiplying them out would be too much work. Instead
the two facts of `geometry.polygon` are used: each angle must be the sum of its corners and its
azimuth, and the polygon must close. Each test holds few of the word's numbers.
"""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.polygon import (
    Multiplier,
    Polygon,
    Polygons,
    Sides,
    Vertex,
    corners_at,
)
from symeuler._rotations.geometry.target import Goal
from symeuler._rotations.geometry.vectors import Pair, times
from symeuler._trusted.exact import ONE, ZERO, Real, cos, sign, sin
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._verify.directions import turns
from symeuler._verify.product import AboutTwo
from symeuler._verify.stored_word import StoredWord, abridged

_SHORTEST = 3  # factors of a word that has a polygon


def _seems_to_point(angle: Real, direction: Pair) -> bool:
    x, y = direction
    is_parallel = apparent_sign(cos(angle) * y - sin(angle) * x) == 0
    return is_parallel and apparent_sign(cos(angle) * x + sin(angle) * y) > 0


def _points(angle: Real, direction: Pair) -> bool:
    return turns(angle, (ONE, ZERO), direction, hints=())


class Stationary(AboutTwo):
    """This compares a word with its goal, given the squared length of its multiplier."""

    def __init__(
        self, word: StoredWord, axes: AxisPair, goal: Goal, su2: bool, squared_length: Real
    ) -> None:
        super().__init__(word, axes, goal, su2)
        self._word = word
        self._multiplier = Multiplier(squared_length)

    def _polygon(self) -> Polygon | None:
        """Return the polygon of the word, or None if it has none."""
        if len(self._word) < _SHORTEST or any(len(group.turns) > 1 for group in self._word):
            return None
        axes = [turn.axis for turn in abridged(self._word)]
        senses = [sign(turn.angle) for turn in abridged(self._word)]
        if 0 in senses or any(a == b for a, b in pairwise(axes)):
            return None
        polygons = Polygons(self.axes, self.goal, self.axes.paces)
        if polygons.outlooks(axes) is None:
            return None
        return polygons.polygon(axes, senses)

    def _direction(self, vertex: Vertex, polygon: Polygon, sides: Sides) -> Pair:
        """Return an (x, y) in the direction of the angle that a vertex must have."""
        direction = (ONE, ZERO)
        if vertex.azimuth is not None:
            direction = vertex.azimuth
        if vertex.is_opposed:
            direction = times(direction, (-ONE, ZERO))
        for wedge, way in corners_at(vertex, polygon, sides):
            x, y = self._multiplier.corner_legs(wedge, vertex.height)
            direction = times(direction, (x, y * way))
        return direction

    @cached_property
    def fits_its_multiplier(self) -> bool:
        """Say whether the word is one that the multiplier gives, and so makes the goal."""
        polygon = self._polygon()
        if polygon is None:
            return False
        angles = [turn.angle for turn in abridged(self._word)]
        for sides in self._multiplier.closings(polygon.bundles):
            wanted = [self._direction(vertex, polygon, sides) for vertex in polygon.vertices]
            if all(map(_seems_to_point, angles, wanted)):
                has_the_angles = all(map(_points, angles, wanted))
                return has_the_angles and self._multiplier.closes(polygon.bundles, sides)
        return False

    def _is_exact_by_its_ends(self) -> bool:
        return self.fits_its_multiplier or super()._is_exact_by_its_ends()
