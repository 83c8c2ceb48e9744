"""This module writes the arcs of a polygon in names: c, the volumes h, corners and azimuths."""

from __future__ import annotations

from itertools import count

from symeuler._rotations.geometry.multiplier import Multiplier
from symeuler._rotations.geometry.vectors import Pair, direction_of
from symeuler._rotations.geometry.wedges import Wedge
from symeuler._rotations.least_time.multipliers import Root
from symeuler._rotations.pair.named_steps import Names
from symeuler._trusted.exact import PI, Real, acos, atan2, sign
from symeuler._trusted.exact.elementary import square_root


class CornerForms:
    """This gives the arcs of one word as `Names` stages them. Each is numbered when first met."""

    def __init__(self, multiplier: Multiplier) -> None:
        self.names = Names()
        self._multiplier = multiplier
        self._volumes: dict[Wedge, Real] = {}
        self._corners: dict[tuple[Wedge, int], Real] = {}
        self._numbers = count(1)
        self._c: Real | None = None
        if isinstance(multiplier, Root):
            self._c = self.names.number("c", multiplier.c)

    def _volume(self, wedge: Wedge) -> Real:
        if wedge not in self._volumes:
            volume = self._multiplier.volume(wedge)
            assert volume is not None
            if isinstance(self._multiplier, Root) and self._c is not None and volume.args:
                volume = square_root(self._multiplier.scale.volume_squared(wedge, self._c))
            self._volumes[wedge] = self.names.number(f"h{len(self._volumes) + 1}", volume)
        return self._volumes[wedge]

    def _by_the_cosine(self, wedge: Wedge, height: Real) -> Real | None:
        """Return the corner A if it is one with cos 2A = c, or else None."""
        if not isinstance(self._multiplier, Root) or self._c is None:
            return None
        scale = self._multiplier.scale
        if wedge is not scale.wedge or height is not scale.height:
            return None
        acute = acos(self._c) / 2
        if sign(wedge.leg(height)) < 0:
            return PI - acute
        return acute

    def corner(self, wedge: Wedge, height: Real) -> Real:
        """Return the corner of a wedge at the vector of this height."""
        key = (wedge, id(height))
        if key not in self._corners:
            corner = self._by_the_cosine(wedge, height)
            if corner is None:
                whole = atan2(self._volume(wedge), wedge.leg(height))
                corner = self.names.angle(f"alpha{next(self._numbers)}", whole)
            self._corners[key] = corner
        return self._corners[key]

    def azimuth(self, name: str, legs: Pair) -> Real:
        """Return the direction of a point (x, y)."""
        return self.names.angle(name, direction_of(legs))
