"""This module lists the words R_u·R_m·R_v whose multiplier lies along the middle axis m.

Such a middle turn is a *singular arc*. The outer turns bring the goal's wedges to λ = m, and the
middle one, about λ itself, closes the polygon whatever its angle is. So there is no equation to
solve. For a change of state, the middle turn follows the great circle that is perpendicular to m.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from symeuler._algebra.forms import settled
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.multiplier import Multiplier
from symeuler._rotations.geometry.polygon import Polygons
from symeuler._rotations.geometry.target import Goal
from symeuler._rotations.geometry.vectors import azimuth, dot
from symeuler._rotations.geometry.wedges import Wedge
from symeuler._rotations.least_time.polygon_word import CornerOf, DirectionOf, PolygonWord
from symeuler._rotations.pair.answer import Pulse
from symeuler._trusted.exact import ONE, Real, total


@dataclass(frozen=True, eq=False)
class _SingularWord(PolygonWord):
    """This is one singular word, with a side for each of the goal's wedges."""

    axes: AxisSet
    polygons: Polygons
    multiplier: Multiplier
    order: tuple[int, int, int]
    sides: tuple[int, ...]

    @cached_property
    def _wedges(self) -> list[Wedge]:
        return self.polygons.goal_wedges(self.order, (1, 1, 1))

    def _angles(self, corner: CornerOf, direction: DirectionOf) -> list[Real]:
        outlooks = self.polygons.outlooks(self.order)
        assert outlooks is not None
        left, right = outlooks
        u, _, v = (self.polygons.heights[axis - 1] for axis in self.order)
        first = direction("phi1", left.azimuth) + corner(self._wedges[0], u) * self.sides[0]
        last = direction("phi2", right.azimuth) + corner(self._wedges[-1], v) * self.sides[-1]
        twists = []
        for number, (wedge, side) in enumerate(zip(self._wedges, self.sides, strict=True), 1):
            twists.append(direction(f"beta{number}", self.multiplier.twist_legs(wedge)) * side)
        units = [self.axes.units[axis - 1] for axis in self.order]
        return [first, total(twists) - azimuth(units[1], units[0], units[2]), last]

    def raw_pulses(self) -> list[Pulse]:
        """Return the word, with its angles not yet reduced to a range."""
        return self._pulses_about(self.order, self.axes)


def singular_words(axes: AxisSet, goal: Goal, middle: int) -> Iterator[list[Pulse]]:
    """Yield the raw words with this middle axis, and any others of the first two at the ends."""
    heights = [settled(dot(unit, axes.units[middle - 1])) for unit in axes.units]
    polygons = Polygons(axes, goal, heights)
    multiplier = Multiplier(ONE)
    ends = [axis for axis in (1, 2) if axis != middle]
    for first, last in product(ends, repeat=2):
        order = (first, middle, last)
        if polygons.outlooks(order) is None:
            continue
        wedges = polygons.goal_wedges(order, (1, 1, 1))
        for sides in product(*map(multiplier.possible_sides, wedges)):
            yield _SingularWord(axes, polygons, multiplier, order, sides).raw_pulses()
