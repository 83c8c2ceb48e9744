"""This module describes a word whose time is stationary, as a polygon round one vector.

Negate the axis of each negative angle, so that every turn is forward. Lagrange's rule then gives a
vector λ, the *multiplier*, whose component along each axis is that axis's pace, when the other
factors have carried the axis to its place. That component is the axis's *height*.

So the carried axes are the vertices of a polygon on the sphere, which the goal closes. For a
rotation X, a last side goes from Xv back to u. For a change of state there is one more vertex, the
state itself, at the height 0. Each side makes a triangle with λ, called a *wedge*, and M = |λ|²
fixes every corner of every wedge. This gives the two facts on which the least time rests.

1. The polygon *closes* if the wedges' corners at λ add up to a multiple of 2π.
2. If it closes, a word makes the goal, and each of its angles is the sum of the two corners at its
   axis, plus the azimuth between that axis's two neighbours.

A wedge lies to one side of λ or the other, and its corners have that sign, which is its *side*.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.multiplier import Sides
from symeuler._rotations.geometry.target import Goal, States
from symeuler._rotations.geometry.vectors import (
    Pair,
    Vector,
    all_settled,
    apply,
    azimuth_legs,
    dot,
    transposed,
)
from symeuler._rotations.geometry.wedges import Bundle, Wedge
from symeuler._trusted.exact import ZERO, Real, is_zero, sign


class Vertex(NamedTuple):
    """A vertex is one factor of a word, with all that its angle depends on besides λ."""

    axis: int
    sense: int  # the sign of its angle
    height: Real
    left: int  # the place of the bundle on its left
    right: int
    azimuth: Pair | None  # an (x, y) in the direction of the azimuth, for the two outer factors
    is_opposed: bool  # whether its two neighbours have unlike senses, which adds π to the azimuth


class Polygon(NamedTuple):
    """A polygon has a vertex for each factor, and the wedges between them in bundles."""

    vertices: tuple[Vertex, ...]
    bundles: tuple[Bundle, ...]  # those of the switches first, and then those of the goal
    kinds: int  # the number of bundles of switches


class Outlook(NamedTuple):
    """This is how the goal looks from the axis of an outer factor."""

    cosine: Real  # of the angle from the axis to the vertex beyond it
    azimuth: Pair  # about the axis, from its neighbour on the right to that on the left


class Polygons:
    """This makes the polygons for one goal, about axes at these heights.

    Equal numbers become one object, and so do equal wedges. So words that tie share their arcs.
    """

    def __init__(self, axes: AxisSet, goal: Goal, heights: Sequence[Real]) -> None:
        self._units = axes.units
        self._goal = goal
        self._numbers = [ZERO]
        self.heights = [self._known(height) for height in heights]
        self._wedges: dict[tuple[int, ...], Wedge] = {}
        self._cosines: dict[tuple[int, int], Real] = {}
        self._outlooks: dict[tuple[int, ...], tuple[Outlook, Outlook] | None] = {}

    def _known(self, x: Real) -> Real:
        """Return the first number that was met and is equal to x."""
        for known in self._numbers:
            if known is x or is_zero(x - known):
                return known
        self._numbers.append(x)
        return x

    def _wedge(self, cosine: Real, sense: int, p: Real, q: Real) -> Wedge:
        """Return the wedge whose cosine is `sense` times this one."""
        if (id(cosine), sense) not in self._cosines:
            self._cosines[id(cosine), sense] = self._known(cosine * sense)
        cosine = self._cosines[id(cosine), sense]
        key = (id(cosine), *sorted([id(p), id(q)]))
        return self._wedges.setdefault(key, Wedge(cosine, (p, q)))

    def outlooks(self, axes: Sequence[int]) -> tuple[Outlook, Outlook] | None:
        """Return the goal as the first axis and the last see it, or None if it lies along one.

        In that case an outer angle is free, and so a shorter word is as quick.
        """
        key = (*axes[:2], *axes[-2:])
        if key not in self._outlooks:
            self._outlooks[key] = self._found_outlooks(*(self._units[axis - 1] for axis in key))
        return self._outlooks[key]

    def _found_outlooks(
        self, first: Vector, second: Vector, last_but_one: Vector, last: Vector
    ) -> tuple[Outlook, Outlook] | None:
        if isinstance(self._goal, States):
            after, before = self._goal
        else:
            before = apply(self._goal.matrix, last)
            after = apply(transposed(self._goal.matrix), first)
        before = all_settled(before)
        after = all_settled(after)
        left = Outlook(settled(dot(first, before)), azimuth_legs(first, second, before))
        right = Outlook(settled(dot(last, after)), azimuth_legs(last, after, last_but_one))
        if is_zero(1 - left.cosine**2) or is_zero(1 - right.cosine**2):
            return None
        return left, right

    def goal_wedges(self, axes: Sequence[int], senses: Sequence[int]) -> list[Wedge]:
        """Return the one wedge of a rotation, or those of the final and the initial state."""
        outlooks = self.outlooks(axes)
        assert outlooks is not None
        left, right = outlooks
        first = self.heights[axes[0] - 1]
        last = self.heights[axes[-1] - 1]
        if isinstance(self._goal, States):
            final = self._wedge(left.cosine, senses[0], ZERO, first)
            return [final, self._wedge(right.cosine, senses[-1], last, ZERO)]
        return [self._wedge(left.cosine, senses[0] * senses[-1], last, first)]

    @cached_property
    def _cos_delta(self) -> Real:
        return settled(dot(self._units[0], self._units[1]))

    def polygon(self, axes: Sequence[int], senses: Sequence[int]) -> Polygon:
        """Return the polygon of a word about the first two axes. It must have its `outlooks`."""
        switches = []
        for left, right in pairwise(senses):
            switches.append(self._wedge(self._cos_delta, left * right, *self.heights[:2]))
        copies = Counter(switches)
        kinds = [wedge for wedge in self._switch_wedges if wedge in copies]
        bundles = [Bundle(wedge, copies[wedge]) for wedge in kinds]
        bundles += [Bundle(wedge, 1) for wedge in self.goal_wedges(axes, senses)]
        places = [len(kinds), *map(kinds.index, switches), len(bundles) - 1]

        outlooks = self.outlooks(axes)
        assert outlooks is not None
        azimuths = {0: outlooks[0].azimuth, len(axes) - 1: outlooks[1].azimuth}
        around = [senses[-1], *senses, senses[0]]
        if isinstance(self._goal, States):
            around = [1, *senses, 1]
        vertices = []
        for k, axis in enumerate(axes):
            height = self.heights[axis - 1]
            is_opposed = around[k] != around[k + 2]
            vertices.append(
                Vertex(
                    axis, senses[k], height, places[k], places[k + 1], azimuths.get(k), is_opposed
                )
            )
        return Polygon(tuple(vertices), tuple(bundles), len(kinds))

    @cached_property
    def _switch_wedges(self) -> list[Wedge]:
        """Return the wedge of each kind of switch, with the wider first. At 90° they are one."""
        wider = -1
        if sign(self._cos_delta) < 0:
            wider = 1
        wedges = [self._wedge(self._cos_delta, way, *self.heights[:2]) for way in (wider, -wider)]
        return list(dict.fromkeys(wedges))


def corners_at(vertex: Vertex, polygon: Polygon, sides: Sides) -> list[tuple[Wedge, int]]:
    """Return the two wedges at a vertex, each with the sign that its corner has in the angle."""
    corners = []
    for place in (vertex.left, vertex.right):
        corners.append((polygon.bundles[place].wedge, sides[place] * vertex.sense))
    return corners
