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

For example, with M = 4 the wedge of two perpendicular axes at the height 1 has these corners:

>>> from symeuler._trusted.exact import decimal
>>> wedge = Wedge(ZERO, (ONE, ONE))
>>> multiplier = Multiplier(4 * ONE)
>>> [decimal(t * 180 / PI, 4) for t in (multiplier.corner(wedge, ONE), multiplier.twist(wedge))]
['54.74', '109.5']
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import NamedTuple, Protocol, Self, TypeVar

from symeuler._algebra.forms import settled
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.target import Goal, States
from symeuler._rotations.geometry.vectors import (
    Pair,
    Vector,
    all_settled,
    apply,
    azimuth_legs,
    dot,
    times,
    transposed,
)
from symeuler._trusted.exact import ONE, ZERO, Real, atan2, ball, is_zero, sign, sin, total
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.signs import enclosures


class _Ring(Protocol):
    def __add__(self, other: Self | int, /) -> Self: ...
    def __sub__(self, other: Self | int, /) -> Self: ...
    def __mul__(self, other: Self | int, /) -> Self: ...


R = TypeVar("R", bound=_Ring)


def chebyshev(x: R, first: R, degree: int) -> R:
    """Return Chebyshev's T at x if `first`, the one of degree 1, is x, and his U if it is 2x."""
    before = x * 0 + 1
    present = first
    if degree == 0:
        return before
    for _ in range(degree - 1):
        before, present = present, x * present * 2 - before
    return present


def closure(cosines: Sequence[R]) -> R:
    """Return a number that is 0 exactly if two to four angles, with some signs, add up to 2πn.

    The cosines of a sum and of a difference are the roots of t² − 2xy·t + x² + y² − 1. For three
    angles the third cosine must be a root, and for four, two such quadratics must share one.
    """
    if len(cosines) == 2:
        x, y = cosines
        return x - y
    if len(cosines) == 3:
        x, y, t = cosines
        return t * t - x * y * t * 2 + x * x + y * y - 1
    x, y, f, g = cosines
    middle = x * y
    constant = x * x + y * y - 1
    other_middle = f * g
    other_constant = f * f + g * g - 1
    gap = constant - other_constant
    mixed = middle * other_constant - other_middle * constant
    return gap * gap + (middle - other_middle) * mixed * 4


@dataclass(frozen=True, eq=False)
class Wedge:
    """A wedge has two unit vectors with this cosine between them, and their heights along λ."""

    cosine: Real
    heights: tuple[Real, Real]

    @cached_property
    def sine_squared(self) -> Real:
        return settled(1 - self.cosine**2)

    @cached_property
    def _legs(self) -> Pair:
        p, q = self.heights
        return settled(q - self.cosine * p), settled(p - self.cosine * q)

    def leg(self, height: Real) -> Real:
        """Return the K for which the corner at the vector of this height is atan2(volume, K)."""
        if height is self.heights[0]:
            return self._legs[0]
        return self._legs[1]

    @cached_property
    def flatness(self) -> Real:
        """Return the Q for which the squared volume of the three vectors is M·sin² − Q."""
        p, q = self.heights
        return settled(p**2 + q**2 - 2 * self.cosine * p * q)


class Bundle(NamedTuple):
    """A bundle is so many equal wedges of a polygon, which all lie to one side."""

    wedge: Wedge
    copies: int


Sides = tuple[int, ...]  # ±1 for each bundle


class Multiplier:
    """This gives the corners of wedges for one value of M = |λ|², each as if its side were 1."""

    def __init__(self, squared_length: Real) -> None:
        self.squared_length = squared_length
        self._volumes: dict[Wedge, Real | None] = {}
        self._corners: dict[tuple[Wedge, int], Real] = {}
        self._twists: dict[Wedge, Real] = {}
        self._closings: dict[tuple[Bundle, ...], list[Sides]] = {}

    def volume_squared(self, wedge: Wedge) -> Real:
        return self.squared_length * wedge.sine_squared - wedge.flatness

    def volume(self, wedge: Wedge) -> Real | None:
        """Return the volume that λ spans with the two vectors, or None if there is no triangle."""
        if wedge not in self._volumes:
            square = self.volume_squared(wedge)
            side = sign(square)
            volume = None
            if side > 0:
                volume = square_root(square)
            elif side == 0 and not self._lies_along_a_vector(wedge):
                volume = ZERO
            self._volumes[wedge] = volume
        return self._volumes[wedge]

    def _lies_along_a_vector(self, flat: Wedge) -> bool:
        return any(flat.leg(height).is_literally(0) for height in flat.heights)

    def corner_legs(self, wedge: Wedge, height: Real) -> Pair:
        """Return an (x, y) in the direction of the corner at the vector of this height."""
        volume = self.volume(wedge)
        assert volume is not None
        return wedge.leg(height), volume

    def corner(self, wedge: Wedge, height: Real) -> Real:
        """Return the corner at the vector of this height."""
        key = (wedge, id(height))
        if key not in self._corners:
            x, y = self.corner_legs(wedge, height)
            self._corners[key] = atan2(y, x)
        return self._corners[key]

    def twist_legs(self, wedge: Wedge) -> Pair:
        """Return an (x, y) in the direction of the corner at λ."""
        p, q = wedge.heights
        _, volume = self.corner_legs(wedge, p)
        return self.squared_length * wedge.cosine - p * q, volume * square_root(self.squared_length)

    def twist(self, wedge: Wedge) -> Real:
        """Return the corner at λ."""
        if wedge not in self._twists:
            x, y = self.twist_legs(wedge)
            self._twists[wedge] = atan2(y, x)
        return self._twists[wedge]

    def closings(self, bundles: tuple[Bundle, ...]) -> list[Sides]:
        """Return the sides with which intervals leave it open that the polygon closes."""
        if bundles not in self._closings:
            found = []
            for sides in product(*(self.possible_sides(wedge) for wedge, _ in bundles)):
                twists = []
                for (wedge, copies), side in zip(bundles, sides, strict=True):
                    twists.append(self.twist(wedge) * (copies * side))
                if ball.sign(next(enclosures(sin(total(twists) / 2)))) == 0:
                    found.append(sides)
            self._closings[bundles] = found
        return self._closings[bundles]

    def possible_sides(self, wedge: Wedge) -> list[int]:
        """Return both sides, or one if the wedge is flat, or none if it has no triangle."""
        volume = self.volume(wedge)
        if volume is None:
            return []
        if volume.is_literally(0):
            return [1]
        return [1, -1]

    def solves_the_closure(self, bundles: tuple[Bundle, ...]) -> bool:
        """Say whether the polygon closes with some sides."""
        cosines = []
        for wedge, copies in bundles:
            p, q = wedge.heights
            x, _ = self.twist_legs(wedge)
            cosine = x / self._distance_from_axis(p) / self._distance_from_axis(q)
            cosines.append(chebyshev(cosine, cosine, copies))
        return is_zero(closure(cosines))

    def _distance_from_axis(self, height: Real) -> Real:
        return square_root(self.squared_length - height**2)

    def closes(self, bundles: tuple[Bundle, ...], sides: Sides) -> bool:
        """Say whether the polygon closes with these sides, which are among its `closings`."""
        if len(self.closings(bundles)) == 2:  # these sides and their mirror image, and no others
            return self.solves_the_closure(bundles)
        direction = (ONE, ZERO)
        for (wedge, copies), side in zip(bundles, sides, strict=True):
            x, y = self.twist_legs(wedge)
            for _ in range(copies):
                direction = times(direction, (x, y * side))
        x, y = direction
        return is_zero(y) and sign(x) > 0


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
