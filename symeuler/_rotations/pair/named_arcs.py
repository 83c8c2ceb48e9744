"""This module gives each named angle of a word as the direction of a point, in factored numbers.

The *role* of an angle is its name: "theta", "phi1", "phi2", "middle" (for t₂), "alpha" or "gamma".
With the height h and the legs of `geometry.triangle`, the corners are the angles of

    t₂: (middle, h)/(sin δ·sin L),        α: (alpha, h)/sin δ,        γ: (gamma, h)/sin L.

The last two are at the distance sin θ from the origin, as are the points of φ₁ and φ₂. Dividing by
sin L makes them right where that is negative too.

Two signs may be chosen freely, and a `Gauge` does so. Either sign of h gives a word. And the points
of φ₁ and α may both be negated, as may those of φ₂ and γ, since only their sums count.
"""

from __future__ import annotations

from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

from symeuler._algebra.forms.arcs import Arcs, Direction
from symeuler._algebra.forms.square_roots import UNIT, Signed
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.triangle import Triangle, triangle
from symeuler._rotations.pair import law_of_cosines
from symeuler._trusted.exact import ONE, ZERO, Real
from symeuler._trusted.exact.elementary import square_root

AZIMUTHS = ("phi1", "phi2")
CORNERS = ("middle", "alpha", "gamma")
CORNER_AT = {"phi1": "alpha", "phi2": "gamma"}  # the corner that is added to each azimuth


class Gauge(Enum):
    """A gauge chooses the free signs. Where every sign is known, all give the same formulas."""

    PLAIN = auto()  # h is positive
    ARM = auto()  # h has the sign of sin L
    SHARED = auto()  # each azimuth gives its corner the sign that both of its legs have
    SHARED_HEIGHT = auto()  # and h takes that sign of φ₁ too


class Sight(NamedTuple):
    """A sight holds one spelling of the axes and the target, as seen from the ends of a shape.

    A change of state has no `view`.
    """

    axes: AxisPair
    cosine: Real  # of θ
    view: View | None = None

    @staticmethod
    def of(view: View, shape: Shape) -> Sight:
        return Sight(view.axes, view.cosine(shape), view)


class NamedArcs:
    """This finds the directions for one sight of a word of this `length`, which may be a formula.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self, sight: Sight, shape: Shape, length: int | Real, arcs: Arcs) -> None:
        self._sight = sight
        self._shape = shape
        self._length = length
        self._arcs = arcs
        self._signed = arcs.roots.signed
        self._directions: dict[str, Direction] = {}
        arcs.ring.prefer(sight.axes.cos_delta)

    def legs(self, role: str) -> tuple[Real, Real]:
        """Return the y and the x of an azimuth."""
        view = self._sight.view
        assert view is not None
        if role == "phi1":
            return view.entry(self._shape, 1, 2), view.entry(self._shape, 0, 2)
        return view.entry(self._shape, 2, 1), -view.entry(self._shape, 2, 0)

    def sides(self, cosine: Real) -> Triangle[Real]:
        """Return the triangle in polynomials of cos δ, so that factoring sees one angle."""
        near, arm, far = (self._multiple(self._length - k).cos for k in (3, 2, 1))
        return triangle(cosine, self._sight.axes.cos_delta, near, arm, far)

    def _multiple(self, n: int | Real) -> law_of_cosines.TriangleSide:
        return law_of_cosines.multiple(self._sight.axes, n)

    @cached_property
    def sin_arm(self) -> Real:
        return self._multiple(self._length - 2).sin

    @cached_property
    def _sin_theta(self) -> Signed:
        cosine = self._sight.cosine
        return self._signed(square_root((1 - cosine) * (1 + cosine)))

    @cached_property
    def _triangle(self) -> Triangle[Real]:
        sides = self.sides(self._sight.cosine)
        if isinstance(self._length, int) and self._length == 3:
            leg = self._sight.axes.cos_delta * (1 - self._sight.cosine)  # the same, but factored
            return sides._replace(alpha=leg, gamma=leg)
        return sides

    @cached_property
    def _height(self) -> Signed:
        square = self._triangle.height_squared
        if self._arcs.domain.proves(square, "=="):
            return self._signed(ZERO)
        return Signed(self._arcs.ring.factored(square))

    def _plain(self, role: str) -> Direction:
        """Return the direction of a role in the plain gauge."""
        if role not in self._directions:
            self._directions[role] = self._new_direction(role)
        return self._directions[role]

    def _new_direction(self, role: str) -> Direction:
        if role == "theta":
            return Direction(self._sin_theta, self._signed(self._sight.cosine), UNIT)
        if role in AZIMUTHS:
            y, x = self.legs(role)
            return Direction(self._signed(y), self._signed(x), self._sin_theta)
        sin_delta = self._sight.axes.sin_delta
        divisors = {"middle": sin_delta * self.sin_arm, "alpha": sin_delta, "gamma": self.sin_arm}
        divisor = self._signed(divisors[role])
        radius = self._sin_theta
        if role == "middle":
            radius = self._signed(ONE)
        leg = self._signed(getattr(self._triangle, role))
        return Direction(self._height / divisor, leg / divisor, radius)

    def shared_sign(self, azimuth: str) -> Signed:
        """Return the open sign that both legs of an azimuth have. A leg of 0 has every sign."""
        legs = [leg for leg in self._plain(azimuth)[:2] if not leg.is_zero]
        shared = [base for base in legs[0].open if base in legs[-1].open]
        return Signed(UNIT.square, 1, tuple(shared))

    def direction(self, role: str, gauge: Gauge) -> Direction:
        """Return the direction of a role in a gauge."""
        direction = self._plain(role)
        if gauge is Gauge.PLAIN:
            return direction
        if gauge is Gauge.ARM:
            if role in CORNERS:
                return direction.mirrored(self._signed(self.sin_arm).sign)
            return direction
        for azimuth, corner in CORNER_AT.items():
            if role in (azimuth, corner):
                direction = direction.times(self.shared_sign(azimuth))
        if gauge is Gauge.SHARED_HEIGHT and role in CORNERS:
            return direction.mirrored(self.shared_sign("phi1"))
        return direction
