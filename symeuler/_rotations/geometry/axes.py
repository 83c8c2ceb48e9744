"""This module holds the axes, and everything that depends on a pair of them alone."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from symeuler._algebra.forms import settled, tidy, tidy_angle
from symeuler._rotations.geometry.vectors import (
    Matrix,
    Vector,
    Y,
    Z,
    all_settled,
    cross,
    dot,
    polar,
    scaled,
)
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, PI, ZERO, Real, atan2, ceiling, cos, sin, sqrt, symbols
from symeuler._trusted.exact.elementary import has_surd_waves, unevaluated_waves
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import sign_if_constant

# Up to this n, cos(n·δ) is written as a polynomial in cos δ. Beyond it, that is too long to help.
LONGEST_CHEBYSHEV = 12


@dataclass(frozen=True, eq=False)
class AxisSet:
    """An axis set holds the axes as given, numbered from 1. It is an `AxisPair` or `ManyAxes`.

    Each axis has a direction in `units`, and in `speeds` the radians that it turns in unit time.
    """

    units: tuple[Vector, ...]
    speeds: tuple[Real, ...]

    def with_speeds(self, *speeds: Real) -> Self:
        return replace(self, speeds=speeds)

    @cached_property
    def vectors(self) -> tuple[Vector, ...]:
        """Return the angular velocity of each axis."""
        vectors = []
        for unit, speed in zip(self.units, self.speeds, strict=True):
            if speed.is_literally(1):
                vectors.append(unit)
            else:
                vectors.append(all_settled(scaled(unit, speed)))
        return tuple(vectors)

    @cached_property
    def paces(self) -> tuple[Real, ...]:
        """Return the time that one radian takes about each axis."""
        paces = []
        for speed in self.speeds:
            pace = 1 / speed
            if not symbols(speed):
                pace = tidy(pace)
            paces.append(pace)
        return tuple(paces)

    def paper_rho(self) -> Real | None:
        """Return ρ if the angular velocities are the paper's: (0, 0, −1) and (−1, 0, −ρ)."""
        if not isinstance(self, AxisPair):
            return None
        if self.rho is not None:
            return self.rho
        (x1, y1, z1), (x2, y2, z2) = self.vectors
        differences = [x1, y1, z1 + 1, x2 + 1, y2]
        if all(sign_if_constant(difference) == 0 for difference in differences):
            return -z2
        return None

    @property
    def pair(self) -> AxisPair:
        """Return these axes as a pair, for work that cannot be done with more than two."""
        if not isinstance(self, AxisPair):
            raise InputError(
                f"this needs two axes, and there are {len(self.units)}; more go only with factor, "
                "batch and control, for a rotation, and with other commands for a fixed shape"
            )
        return self


def units_and_speeds(vectors: Iterable[Vector]) -> tuple[tuple[Vector, ...], tuple[Real, ...]]:
    """Return the direction and the length of each angular velocity. None may be zero."""
    units = []
    speeds = []
    for number, vector in enumerate(vectors, 1):
        speed, unit = polar(vector)
        if speed.is_literally(0):
            raise InputError(f"axis {number} is the zero vector; give it a direction")
        units.append(unit)
        speeds.append(speed)
    return tuple(units), tuple(speeds)


@dataclass(frozen=True, eq=False)
class AxisPair(AxisSet):
    """An axis pair is two axes, with the angle δ between their lines: 0 < δ ≤ π/2.

    `flip` is −1 if the axes make an obtuse angle, and otherwise 1. So flip·(axis 2) makes the
    angle δ with axis 1.

    >>> axes = AxisPair.of_angle(2 * PI / 3)
    >>> axes.flip, axes.order
    (-1, 4)
    """

    normal: Vector  # the unit vector along axis 1 × axis 2
    flip: int
    cos_delta: Real
    sin_delta: Real
    given_delta: Real | None = None  # set if the axes were given by their angle
    rho: Real | None = None  # set if these are the paper's Z₁ and Z₂
    _cosines: dict[int, Real] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def of_vectors(first: Vector, second: Vector) -> AxisPair:
        """Return the pair with these angular velocities, which must not be parallel."""
        (a, b), speeds = units_and_speeds([first, second])
        sine, normal = polar(cross(a, b))
        if sine.is_literally(0):
            raise InputError(
                "the two axes are parallel, so their turns reach only rotations about that line; "
                "give axes in different directions"
            )
        cosine = settled(dot(a, b))
        flip = _flip(cosine)
        return AxisPair((a, b), speeds, normal, flip, cosine * flip, sine)

    @staticmethod
    def of_angle(angle: Real) -> AxisPair:
        """Return the pair z and (sin angle, 0, cos angle), for 0 < angle < π."""
        cosine = cos(angle)
        sine = sin(angle)
        if angle.args:  # the sine of 17° stays as it is, but that of atan(1/5) is better as a root
            cosine = settled(cosine)
            sine = settled(sine)
        flip = _flip(cosine)
        delta = angle
        if flip < 0:
            delta = PI - angle
        units = (Z, (sine, ZERO, cosine))
        return AxisPair(units, (ONE, ONE), Y, flip, cosine * flip, sine, given_delta=delta)

    @staticmethod
    def of_rho(rho: Real) -> AxisPair:
        """Return the pair of the paper's (10) and (11): ω₁ = (0, 0, −1) and ω₂ = (−1, 0, −ρ)."""
        flip = _flip(rho)
        speed = sqrt(1 + rho**2)
        units = (scaled(Z, -1), (-1 / speed, ZERO, -rho / speed))
        return AxisPair(units, (ONE, speed), Y, flip, rho * flip / speed, 1 / speed, rho=rho)

    def flipped(self) -> AxisPair:
        """Return these axes, which depend on a parameter, for where it makes them obtuse."""
        delta = None
        if self.given_delta is not None:
            delta = PI - self.given_delta
        return replace(self, flip=-self.flip, cos_delta=-self.cos_delta, given_delta=delta)

    def unevaluated(self) -> AxisPair:
        """Return these axes with the sine and cosine of an angle such as 30° left as they stand."""
        if self.given_delta is None or not has_surd_waves(self.given_delta):
            return self
        cosine, sine = unevaluated_waves(self.given_delta)
        units = (Z, (sine, ZERO, cosine * self.flip))
        return replace(self, units=units, cos_delta=cosine, sin_delta=sine)

    def with_speeds(self, *speeds: Real) -> Self:
        delta = self.given_delta
        if self.rho is not None and symbols(self.rho):
            delta = self.delta
        return replace(self, speeds=speeds, rho=None, given_delta=delta)

    @cached_property
    def delta(self) -> Real:
        """Return δ, the angle between the two lines."""
        if self.given_delta is not None:
            return self.given_delta
        if self.rho is not None and symbols(self.rho):
            return atan2(ONE, self.rho * self.flip)
        angle = atan2(self.sin_delta, self.cos_delta)
        # With a CRootOf in it, confirming a short form costs more than the form saves.
        if any(node.is_symbol or node.is_root for node in walk([angle])):
            return angle
        return tidy_angle(angle)

    @cached_property
    def order(self) -> int:
        """Return Lowenthal's order of generation: the most factors that any rotation needs."""
        return self.order_within(ZERO)

    def order_within(self, tolerance: Real) -> int:
        """Return the most factors that any rotation needs, if an error up to `tolerance` will do.

        The furthest that a rotation can be from every word of s factors is π − (s − 1)δ.
        """
        return ceiling((PI - tolerance) / self.delta) + 1

    def cos_multiple(self, n: int) -> Real:
        """Return cos(n·δ), for n ≥ 0."""
        if n == 0:
            return ONE
        if n < 2:
            return self.cos_delta
        if n > LONGEST_CHEBYSHEV:
            return cos(self.delta * n)
        if n not in self._cosines:
            if self.given_delta is None or self.delta.is_arc:
                # Chebyshev's recurrence keeps the value algebraic, so that it prints well.
                value = 2 * self.cos_delta * self.cos_multiple(n - 1) - self.cos_multiple(n - 2)
                self._cosines[n] = settled(value)
            else:
                self._cosines[n] = cos(self.delta * n)
        return self._cosines[n]

    @cached_property
    def _frames(self) -> tuple[Matrix, Matrix]:
        first = _frame(along=self.units[0], across=scaled(self.normal, self.flip))
        second = _frame(
            along=scaled(self.units[1], self.flip), across=scaled(self.normal, -self.flip)
        )
        return first, second

    def frame(self, axis: int) -> Matrix:
        """Return the right-handed frame of axis 1 or 2, with axis 2 multiplied by `flip`.

        Its rows point towards the other axis, across the plane of both, and along this axis.
        """
        return self._frames[axis - 1]

    def sense(self, axis: int) -> int:
        """Return 1 if a turn in `frame(axis)` is the same turn about the given axis, else −1."""
        if axis == 2:
            return self.flip
        return 1


def _frame(along: Vector, across: Vector) -> Matrix:
    return all_settled(cross(across, along)), across, along


def _flip(cosine: Real) -> int:
    """Return −1 if the cosine of the angle between two axes is a negative constant, and else 1.

    Axes in a parameter stay as given, until a caller that knows the sign has them `flipped`.
    """
    if sign_if_constant(cosine) == -1:
        return -1
    return 1
