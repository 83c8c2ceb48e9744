"""This module proves that a quickest word makes its goal, from the multiplier that it states.

Its angles may hold a root of high degree, and multiplying them out would be too much work. Instead
the two facts of `geometry.polygon` are used: each angle must be the sum of its corners and its
azimuth, and the polygon must close. Each test holds few of the word's numbers.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property, reduce
from itertools import pairwise

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.sums import linear_terms
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.multiplier import Multiplier, Sides
from symeuler._rotations.geometry.polygon import Polygon, Polygons, Vertex, corners_at
from symeuler._rotations.geometry.target import Goal
from symeuler._rotations.geometry.vectors import Pair, times
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, rational, sign, sin
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._verify.directions import turns
from symeuler._verify.product import AboutTwo
from symeuler._verify.stored_word import StoredWord, abridged

_SHORTEST = 3  # factors of a word that has a polygon


def _sum_of(arcs: Sequence[Pair]) -> Pair:
    """Return an (x, y) in the direction of a sum of arcs, each of which is given by its own."""
    return reduce(times, arcs, (ONE, ZERO))


def _seems_to_point(angle: Real, direction: Pair) -> bool:
    x, y = direction
    is_parallel = apparent_sign(cos(angle) * y - sin(angle) * x) == 0
    return is_parallel and apparent_sign(cos(angle) * x + sin(angle) * y) > 0


def _term_along(angle: Real, arc: Pair, hints: Sequence[Real]) -> Real | None:
    """Return a term of the angle plus some right angles, if that is proved to be this arc."""
    for coefficient, term in linear_terms(angle):
        if term.is_arc:
            for quarters in range(4):
                part = term * rational(coefficient) + PI * rational(quarters, 2)
                if _seems_to_point(part, arc) and turns(part, (ONE, ZERO), arc, hints):
                    return part
    return None


def _is_the_sum(angle: Real, arcs: Sequence[Pair], hints: Sequence[Real]) -> bool:
    """Say whether the angle is the sum of the arcs, up to full turns.

    An arc that is a term of the angle is proved so on its own, which is the far smaller test.
    """
    unmatched = []
    for arc in arcs:
        part = _term_along(angle, arc, hints)
        if part is None:
            unmatched.append(arc)
        else:
            angle = joined_terms(angle - part)
    return turns(angle, (ONE, ZERO), _sum_of(unmatched), hints)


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

    def _arcs(self, vertex: Vertex, polygon: Polygon, sides: Sides) -> list[Pair]:
        """Return an (x, y) for each of the arcs whose sum is the angle at a vertex."""
        arcs = []
        for wedge, way in corners_at(vertex, polygon, sides):
            x, y = self._multiplier.corner_legs(wedge, vertex.height)
            arcs.append((x, y * way))
        if vertex.azimuth is not None:
            arcs.append(vertex.azimuth)
        if vertex.is_opposed:
            arcs.append((-ONE, ZERO))
        return arcs

    @cached_property
    def fits_its_multiplier(self) -> bool:
        """Say whether the word is one that the multiplier gives, and so makes the goal."""
        polygon = self._polygon()
        if polygon is None:
            return False
        angles = [turn.angle for turn in abridged(self._word)]
        hints = [node.args[0] for node in walk(angles) if node.is_acos]  # the root is among them
        for sides in self._multiplier.closings(polygon.bundles):
            sums = [self._arcs(vertex, polygon, sides) for vertex in polygon.vertices]
            pairs = list(zip(angles, sums, strict=True))
            if all(_seems_to_point(angle, _sum_of(arcs)) for angle, arcs in pairs):
                has_the_angles = all(_is_the_sum(angle, arcs, hints) for angle, arcs in pairs)
                return has_the_angles and self._multiplier.closes(polygon.bundles, sides)
        return False

    def _is_exact_by_its_ends(self) -> bool:
        return self.fits_its_multiplier or super()._is_exact_by_its_ends()
