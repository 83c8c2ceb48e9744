"""This module holds three axes or more, and the angles among them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from symeuler._algebra.forms import settled, tidy_angle
from symeuler._rotations.geometry.axes import AxisPair, AxisSet, units_and_speeds
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.target import Target, product
from symeuler._rotations.geometry.vectors import (
    Matrix,
    Vector,
    angle_between,
    azimuth,
    cross,
    dot,
    polar,
    scaled,
)
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import PI, ZERO, Real, acos, symbols
from symeuler._trusted.exact.signs import by_value, sign_if_constant

# This gives the sign of a number, or None if that depends on a parameter.
Sign = Callable[[Real], int | None]

_ALL_PARALLEL = (
    "the axes are all parallel, so their turns reach only rotations about that line; "
    "give axes in different directions"
)


class Link(NamedTuple):
    """A link joins two axes. The second, times `flip`, makes the acute angle δ with the first."""

    flip: int
    cosine: Real
    delta: Real  # literally 0 if they are parallel


@dataclass(frozen=True, eq=False)
class ManyAxes(AxisSet):
    """These are three axes or more, of which some may be parallel.

    If the angle of two depends on a parameter, neither is flipped unless `sign` knows it is obtuse.
    """

    sign: Sign = sign_if_constant
    _links: dict[tuple[int, int], Link] = field(default_factory=dict, init=False, repr=False)
    _frames: dict[tuple[int, int], Matrix] = field(default_factory=dict, init=False, repr=False)
    _twists: dict[tuple[int, ...], Real] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def of_vectors(vectors: Sequence[Vector]) -> ManyAxes:
        """Return the axes with these angular velocities, which must not all be parallel."""
        axes = ManyAxes(*units_and_speeds(vectors))
        if len(axes.lines) < 2:
            raise InputError(_ALL_PARALLEL)
        return axes

    @staticmethod
    def signed_by(axes: AxisSet, sign: Sign = sign_if_constant) -> ManyAxes:
        """Return any axes, even two, as those of a chain, whose signs are found in this way."""
        return ManyAxes(axes.units, axes.speeds, sign)

    def link(self, i: int, j: int) -> Link:
        """Return the link between axes i and j, which is the same in either order."""
        key = (min(i, j), max(i, j))
        if key not in self._links:
            a = self.units[i - 1]
            b = self.units[j - 1]
            cosine = settled(dot(a, b))
            flip = 1
            if self.sign(cosine) == -1:
                flip = -1
            delta = acos(cosine * flip)
            if not symbols(cosine) and delta.args:
                delta = tidy_angle(angle_between(a, scaled(b, flip)))
            self._links[key] = Link(flip, cosine * flip, delta)
        return self._links[key]

    def are_parallel(self, i: int, j: int) -> bool:
        return i == j or self.link(i, j).delta.is_literally(0)

    def other_line(self, axis: int) -> int:
        """Return the first axis that is not parallel to this one."""
        for line in self.lines:
            if not self.are_parallel(line, axis):
                return line
        raise InputError(_ALL_PARALLEL)

    def beside(self, i: int, j: int) -> Vector:
        """Return the direction of axis j that is nearer to axis i."""
        return scaled(self.units[j - 1], self.link(i, j).flip)

    def frame(self, axis: int, other: int) -> Matrix:
        """Return right-handed rows: towards the other axis's line, across, and along this one."""
        if (axis, other) not in self._frames:
            pair = AxisPair.of_vectors(self.units[axis - 1], self.units[other - 1])
            self._frames[axis, other] = pair.frame(1)
        return self._frames[axis, other]

    def twist(self, before: int, axis: int, after: int) -> Real:
        """Return the turn about an axis from one neighbour to the other."""
        if before == after:
            return ZERO
        key = (before, axis, after)
        if key not in self._twists:
            start = self.beside(axis, before)
            end = self.beside(axis, after)
            self._twists[key] = azimuth(self.units[axis - 1], start, end)
        return self._twists[key]

    @cached_property
    def lines(self) -> list[int]:
        """Return the axes that are parallel to none before them."""
        lines = []
        for j in range(1, len(self.units) + 1):
            if not any(self.are_parallel(i, j) for i in range(1, j)):
                lines.append(j)
        return lines

    @cached_property
    def widest(self) -> AxisPair:
        """Return the two axes whose lines are furthest apart."""
        i, j = max(combinations(self.lines, 2), key=lambda pair: by_value(self.link(*pair).delta))
        return AxisPair.of_vectors(self.units[i - 1], self.units[j - 1])


def product_of(axes: AxisSet, word: Run[tuple[int, Real]]) -> Target:
    """Return the product of a word of (axis, angle) pairs. The turns that repeat are half-turns.

    Two half-turns make one turn about the normal of their axes, so a repeat is a single factor.
    """

    def turns(part: Sequence[tuple[int, Real]]) -> list[Target]:
        return [Target.of_turn(axes.units[axis - 1], angle) for axis, angle in part]

    middle = []
    if word.repeats:
        a, b = (axes.units[axis - 1] for axis, _ in word.pair)
        angle = (PI - angle_between(a, b)) * (2 * word.repeats)
        _, normal = polar(cross(a, b))
        middle.append(Target.of_turn(normal, angle))
    return product([*turns(word.head), *middle, *turns(word.tail)])


def axes_of(vectors: Sequence[Vector]) -> AxisSet:
    """Return the axes with these angular velocities, as a pair if there are two."""
    if not 2 <= len(vectors) <= limits.AXES:
        raise InputError(f"there must be from 2 to {limits.AXES} axes, and not {len(vectors)}")
    if len(vectors) == 2:
        return AxisPair.of_vectors(*vectors)
    return ManyAxes.of_vectors(vectors)


def widest_of(axes: AxisSet) -> AxisPair:
    """Return the two axes whose lines are furthest apart."""
    if isinstance(axes, ManyAxes):
        return axes.widest
    return axes.pair
