"""A wedge is the triangle that a multiplier λ makes with one side of a `polygon`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._rotations.geometry.vectors import Pair
from symeuler._trusted.exact import Real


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
