"""This module gives the corners of wedges for one multiplier λ, and says if a polygon closes.

For example, with M = 4 the wedge of two perpendicular axes at the height 1 has these corners:

>>> from symeuler._trusted.exact import PI, decimal
>>> wedge = Wedge(ZERO, (ONE, ONE))
>>> multiplier = Multiplier(4 * ONE)
>>> [decimal(t * 180 / PI, 4) for t in (multiplier.corner(wedge, ONE), multiplier.twist(wedge))]
['54.74', '109.5']
"""

from __future__ import annotations

from itertools import product

from symeuler._algebra.roots.norms import value_at
from symeuler._rotations.geometry.closure import equations
from symeuler._rotations.geometry.vectors import Pair, direction_of, times
from symeuler._rotations.geometry.wedges import Bundle, Wedge
from symeuler._trusted.exact import ONE, ZERO, Real, ball, is_zero, sign, sin, total
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.signs import enclosures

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
            self._corners[key] = direction_of(self.corner_legs(wedge, height))
        return self._corners[key]

    def twist_legs(self, wedge: Wedge) -> Pair:
        """Return an (x, y) in the direction of the corner at λ."""
        p, q = wedge.heights
        _, volume = self.corner_legs(wedge, p)
        return self.squared_length * wedge.cosine - p * q, volume * square_root(self.squared_length)

    def twist(self, wedge: Wedge) -> Real:
        """Return the corner at λ."""
        if wedge not in self._twists:
            self._twists[wedge] = direction_of(self.twist_legs(wedge))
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
        """Return True as a proof that the polygon closes with some sides. False leaves it open."""
        for polynomial, is_sufficient in equations(bundles):
            if is_sufficient and is_zero(value_at(polynomial, self.squared_length)):
                return True
        return False

    def closes(self, bundles: tuple[Bundle, ...], sides: Sides) -> bool:
        """Say whether the polygon closes with these sides, which are among its `closings`."""
        has_no_rival = len(self.closings(bundles)) == 2  # but for their mirror image
        if has_no_rival and self.solves_the_closure(bundles):
            return True
        direction = (ONE, ZERO)
        for (wedge, copies), side in zip(bundles, sides, strict=True):
            x, y = self.twist_legs(wedge)
            for _ in range(copies):
                direction = times(direction, (x, y * side))
        x, y = direction
        return is_zero(y) and sign(x) > 0
