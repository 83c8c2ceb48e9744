"""This module lists the words whose time is stationary, each with a lower bound on that time.

There is one for each shape, each pattern of signs of its angles, each root of that polygon's
equations, and each choice of sides with which it closes. Two equal switches with opposite sides
would cancel at no cost, so all the switches of one kind are given one side. Reversing λ and
every sign gives the same word up to full turns, so the first sign is taken as +.

The words whose inner turns are all half-turns belong to M = ∞, where the heights count for nothing.
They come from the same polygons, with every height 0 and M = 1.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product

from symeuler._rotations.geometry.multiplier import Multiplier, Sides
from symeuler._rotations.geometry.polygon import Polygon, Polygons, Vertex, corners_at
from symeuler._rotations.geometry.shape import shapes
from symeuler._rotations.geometry.vectors import direction_of
from symeuler._rotations.least_time.multipliers import Root, RootFinder
from symeuler._rotations.least_time.polygon_word import CornerOf, DirectionOf, PolygonWord
from symeuler._rotations.least_time.time_bounds import TimeBounds, TurnBounds
from symeuler._rotations.pair.answer import Pulse
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import ONE, PI, ZERO, Real, sign


@dataclass(frozen=True, eq=False)
class CandidateWord(PolygonWord):
    """A candidate is a polygon with a multiplier and sides, with which it seems to close."""

    polygon: Polygon
    multiplier: Multiplier
    sides: Sides

    def closes(self) -> bool:
        """Say whether the word does make the goal."""
        bundles = self.polygon.bundles
        if self.sides not in self.multiplier.closings(bundles):
            return False
        return self.multiplier.closes(bundles, self.sides)

    def _angle(self, vertex: Vertex, corner: CornerOf, azimuth: Real) -> Real:
        angle = azimuth
        if vertex.is_opposed:
            angle += PI
        for wedge, way in corners_at(vertex, self.polygon, self.sides):
            angle += corner(wedge, vertex.height) * way
        return angle

    def raw_angle(self, vertex: Vertex) -> Real:
        """Return the angle of one factor, not yet reduced to a range."""
        azimuth = ZERO
        if vertex.azimuth is not None:
            azimuth = direction_of(vertex.azimuth)
        return self._angle(vertex, self.multiplier.corner, azimuth)

    def _angles(self, corner: CornerOf, direction: DirectionOf) -> list[Real]:
        azimuth_names = iter(["phi1", "phi2"])
        angles = []
        for vertex in self.polygon.vertices:
            azimuth = ZERO
            if vertex.azimuth is not None:
                azimuth = direction(next(azimuth_names), vertex.azimuth)
            angles.append(self._angle(vertex, corner, azimuth))
        return angles

    def raw_pulses(self, question: Question) -> list[Pulse]:
        """Return the word, with its angles not yet reduced to a range."""
        order = [vertex.axis for vertex in self.polygon.vertices]
        return self._pulses_about(order, question.axes)

    def has_its_signs(self, word: list[Pulse]) -> bool:
        """Say whether a finished word has the signs for which this candidate is stationary."""
        if not isinstance(self.multiplier, Root):  # at M = ∞ the signs count for nothing
            return True
        senses = [sign(pulse.angle * word[0].angle) for pulse in word]
        return senses == [vertex.sense for vertex in self.polygon.vertices]

    def with_multiplier(self, word: list[Pulse]) -> list[Pulse]:
        """Return a finished word with M on each pulse, if M is finite."""
        if not isinstance(self.multiplier, Root):
            return word
        return [replace(pulse, multiplier=self.multiplier.squared_length) for pulse in word]


class CandidateSearch:
    """This finds the candidates for one question, and bounds their times."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._polygons = Polygons(question.axes, question.goal, question.axes.paces)
        self._level_polygons = Polygons(question.axes, question.goal, [ZERO, ZERO])
        self._at_infinity = Multiplier(ONE)
        self._roots = RootFinder()
        self._bounds = TimeBounds(question)
        self._turns: dict[Hashable, TurnBounds] = {}

    def candidates(self, length: int) -> Iterator[CandidateWord]:
        """Yield the candidates of both shapes of this length."""
        ways = [1]
        if self._question.signed:
            ways.append(-1)
        for shape in shapes(length):
            axes = [shape.axis(place) for place in range(length)]
            if self._polygons.outlooks(axes) is None:
                continue
            level = self._level_polygons.polygon(axes, [1] * length)
            yield from _closed_by(level, self._at_infinity)
            for senses in product(ways, repeat=length - 1):
                polygon = self._polygons.polygon(axes, [1, *senses])
                for root in self._roots.of(polygon.bundles):
                    yield from _closed_by(polygon, root)

    def closed(self, candidate: CandidateWord) -> CandidateWord:
        """Return the candidate with its root in the plainest form."""
        if isinstance(candidate.multiplier, Root):
            return replace(candidate, multiplier=self._roots.closed(candidate.multiplier))
        return candidate

    def _turns_of(self, candidate: CandidateWord) -> list[TurnBounds]:
        """Return bounds on each angle. The words of one root have few different angles."""
        turns = []
        for vertex in candidate.polygon.vertices:
            corners = frozenset(corners_at(vertex, candidate.polygon, candidate.sides))
            azimuth = (id(vertex.azimuth), vertex.is_opposed)
            key = (candidate.multiplier, vertex.axis, corners, azimuth)
            if key not in self._turns:
                self._turns[key] = self._bounds.of_turn(vertex.axis, candidate.raw_angle(vertex))
            turns.append(self._turns[key])
        return turns

    def lower_bound(self, candidate: CandidateWord) -> Fraction:
        """Return a quick lower bound on the time, which takes no account of the sign in SU(2)."""
        return self._bounds.of_word(self._turns_of(candidate))

    def sharper_bound(self, candidate: CandidateWord) -> Fraction:
        """Return a lower bound on the time, with what it costs to mend the sign in SU(2)."""
        turns = self._turns_of(candidate)
        return self._bounds.of_word(turns) + self._bounds.of_mending(turns)


def _closed_by(polygon: Polygon, multiplier: Multiplier) -> Iterator[CandidateWord]:
    for sides in multiplier.closings(polygon.bundles):
        yield CandidateWord(polygon, multiplier, sides)
