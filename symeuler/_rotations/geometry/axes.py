"""Axes, and everything that depends on two of them alone."""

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
from symeuler._trusted.exact.real import walk
from symeuler._trusted.exact.signs import sign_if_constant

LONGEST_CHEBYSHEV = 12


@dataclass(frozen=True, eq=False)
class AxisSet:
    """Axes as given, numbered from 1: an `AxisPair`, or else `ManyAxes`."""

    units: tuple[Vector, ...]
    speeds: tuple[Real, ...]

    def with_speeds(self, *speeds: Real) -> Self:
        return replace(self, speeds=speeds)

    @cached_property
    def vectors(self) -> tuple[Vector, ...]:
        """The angular velocities."""
        return tuple(
            unit if speed.is_literally(1) else all_settled(scaled(unit, speed))
            for unit, speed in zip(self.units, self.speeds, strict=True)
        )

    @cached_property
    def paces(self) -> tuple[Real, ...]:
        """The time for one radian about each axis."""
        return tuple(1 / x if symbols(x) else tidy(1 / x) for x in self.speeds)

    @property
    def pair(self) -> AxisPair:
        if not isinstance(self, AxisPair):
            raise InputError(
                f"this needs two axes, and there are {len(self.units)}; more go only with factor, "
                "batch and control, for a rotation, and with formulas for a shape"
            )
        return self


def units_and_speeds(vectors: Iterable[Vector]) -> tuple[tuple[Vector, ...], tuple[Real, ...]]:
    speeds, units = zip(*map(polar, vectors), strict=True)
    for number, speed in enumerate(speeds, 1):
        if speed.is_literally(0):
            raise InputError(f"axis {number} is the zero vector; give it a direction")
    return units, speeds


@dataclass(frozen=True, eq=False)
class AxisPair(AxisSet):
    """Two axes, and the acute angle δ between their lines.

    `flip` is −1 if they are obtuse, so that −(axis 2) makes the angle δ.
    """

    normal: Vector  # the unit vector along axis 1 × axis 2
    flip: int
    cos_delta: Real
    sin_delta: Real
    given_delta: Real | None = None
    rho: Real | None = None  # set if these are the paper's Z₁ and Z₂
    _cosines: dict[int, Real] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def of_vectors(first: Vector, second: Vector) -> AxisPair:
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
        """z and (sin angle, 0, cos angle), for 0 < angle < π."""
        c, s = _plain(cos(angle), angle), _plain(sin(angle), angle)
        flip = _flip(c)
        delta = angle if flip > 0 else PI - angle
        return AxisPair((Z, (s, ZERO, c)), (ONE, ONE), Y, flip, c * flip, s, delta)

    @staticmethod
    def of_rho(rho: Real) -> AxisPair:
        """The paper's (10) and (11): ω₁ = (0, 0, −1) and ω₂ = (−1, 0, −ρ)."""
        flip = _flip(rho)
        speed = sqrt(1 + rho**2)
        units = scaled(Z, -1), (-1 / speed, ZERO, -rho / speed)
        return AxisPair(units, (ONE, speed), Y, flip, rho * flip / speed, 1 / speed, rho=rho)

    def flipped(self) -> AxisPair:
        """For axes in a parameter, where that makes them obtuse."""
        delta = None if self.given_delta is None else PI - self.given_delta
        return replace(self, flip=-self.flip, cos_delta=-self.cos_delta, given_delta=delta)

    def with_speeds(self, *speeds: Real) -> Self:
        return replace(self, speeds=speeds, rho=None)

    @cached_property
    def delta(self) -> Real:
        if self.given_delta is not None:
            return self.given_delta
        if self.rho is not None and symbols(self.rho):
            return atan2(ONE, self.rho * self.flip)
        angle = atan2(self.sin_delta, self.cos_delta)
        # With a CRootOf in it, confirming a short form costs more than the form saves.
        as_it_is = any(node.is_symbol or node.is_root for node in walk([angle]))
        return angle if as_it_is else tidy_angle(angle)

    @cached_property
    def order(self) -> int:
        """Lowenthal's order of generation: the most factors that any rotation needs."""
        return self.order_within(ZERO)

    def order_within(self, tolerance: Real) -> int:
        """The furthest that a rotation can be from every word of s factors is π − (s − 1)δ."""
        return ceiling((PI - tolerance) / self.delta) + 1

    def cos_multiple(self, n: int) -> Real:
        """cos(n·δ)"""
        if n < 2:
            return self.cos_delta if n else ONE
        if n > LONGEST_CHEBYSHEV:
            return cos(self.delta * n)
        if n not in self._cosines:
            value = cos(self.delta * n)
            if self.given_delta is None or self.delta.is_arc:
                # Chebyshev's recurrence keeps the value algebraic, so that it prints well.
                value = 2 * self.cos_delta * self.cos_multiple(n - 1) - self.cos_multiple(n - 2)
                value = settled(value)
            self._cosines[n] = value
        return self._cosines[n]

    @cached_property
    def _frames(self) -> tuple[Matrix, Matrix]:
        a, b = self.units[0], scaled(self.units[1], self.flip)
        ahead, behind = scaled(self.normal, self.flip), scaled(self.normal, -self.flip)
        return (all_settled(cross(ahead, a)), ahead, a), (all_settled(cross(behind, b)), behind, b)

    def frame(self, axis: int) -> Matrix:
        """Right-handed rows: towards the other axis, across, and along this one, as flipped."""
        return self._frames[axis - 1]

    def sense(self, axis: int) -> int:
        """+1 if a turn in `frame(axis)` is the same turn about the axis as given, else −1."""
        return self.flip if axis == 2 else 1


def _plain(wave: Real, angle: Real) -> Real:
    """The sine or cosine of 17° stays as it is; that of atan(1/5) is better as a root."""
    return settled(wave) if angle.args else wave


def _flip(cosine: Real) -> int:
    """Axes in a parameter stay as given, until a caller that knows the sign has them `flipped`."""
    return -1 if sign_if_constant(cosine) == -1 else 1
