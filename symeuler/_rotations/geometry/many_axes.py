"""Three axes or more, and the angles among them."""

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

Sign = Callable[[Real], int | None]  # None for one that depends on a parameter


class Link(NamedTuple):
    """Of two axes: the second, times `flip`, makes the acute angle δ with the first."""

    flip: int
    cosine: Real
    delta: Real  # literally 0 if they are parallel


@dataclass(frozen=True, eq=False)
class ManyAxes(AxisSet):
    """Axes whose angle depends on a parameter stay as given, unless `sign` knows it obtuse."""

    sign: Sign = sign_if_constant
    _links: dict[tuple[int, int], Link] = field(default_factory=dict, init=False, repr=False)
    _frames: dict[tuple[int, int], Matrix] = field(default_factory=dict, init=False, repr=False)
    _twists: dict[tuple[int, ...], Real] = field(default_factory=dict, init=False, repr=False)

    @staticmethod
    def of_vectors(vectors: Sequence[Vector]) -> ManyAxes:
        axes = ManyAxes(*units_and_speeds(vectors))
        if len(axes.lines) < 2:
            raise InputError(
                "the axes are all parallel, so their turns reach only rotations about that line; "
                "give axes in different directions"
            )
        return axes

    def link(self, i: int, j: int) -> Link:
        if (key := (min(i, j), max(i, j))) not in self._links:
            a, b = self.units[i - 1], self.units[j - 1]
            cosine = settled(dot(a, b))
            flip = -1 if self.sign(cosine) == -1 else 1
            delta = acos(cosine * flip)
            if not symbols(cosine) and delta.args:
                delta = tidy_angle(angle_between(a, scaled(b, flip)))
            self._links[key] = Link(flip, cosine * flip, delta)
        return self._links[key]

    def are_parallel(self, i: int, j: int) -> bool:
        return i == j or self.link(i, j).delta.is_literally(0)

    def beside(self, i: int, j: int) -> Vector:
        """The direction of axis j that is nearer to axis i."""
        return scaled(self.units[j - 1], self.link(i, j).flip)

    def frame(self, axis: int, other: int) -> Matrix:
        """Right-handed rows: towards the other axis's line, across, and along this one."""
        if (axis, other) not in self._frames:
            pair = AxisPair.of_vectors(self.units[axis - 1], self.units[other - 1])
            self._frames[axis, other] = pair.frame(1)
        return self._frames[axis, other]

    def twist(self, before: int, axis: int, after: int) -> Real:
        """The turn about an axis from one neighbour to the other."""
        if (key := (before, axis, after)) not in self._twists:
            ends = self.beside(axis, before), self.beside(axis, after)
            self._twists[key] = ZERO if before == after else azimuth(self.units[axis - 1], *ends)
        return self._twists[key]

    @cached_property
    def lines(self) -> list[int]:
        """The axes that are parallel to none before them."""
        numbers = range(1, len(self.units) + 1)
        return [j for j in numbers if not any(self.are_parallel(i, j) for i in range(1, j))]

    @cached_property
    def widest(self) -> AxisPair:
        i, j = max(combinations(self.lines, 2), key=lambda pair: by_value(self.link(*pair).delta))
        return AxisPair.of_vectors(self.units[i - 1], self.units[j - 1])


def product_of(axes: AxisSet, word: Run[tuple[int, Real]]) -> Target:
    """The turns that repeat are half-turns."""

    def turns(part: Sequence[tuple[int, Real]]) -> list[Target]:
        return [Target.of_turn(axes.units[axis - 1], angle) for axis, angle in part]

    middle = []
    if word.repeats:
        a, b = (axes.units[axis - 1] for axis, _ in word.pair)
        angle = (PI - angle_between(a, b)) * (2 * word.repeats)
        middle.append(Target.of_turn(polar(cross(a, b))[1], angle))
    return product([*turns(word.head), *middle, *turns(word.tail)])


def axes_of(vectors: Sequence[Vector]) -> AxisSet:
    if not 2 <= len(vectors) <= limits.AXES:
        raise InputError(f"there must be from 2 to {limits.AXES} axes, and not {len(vectors)}")
    return AxisPair.of_vectors(*vectors) if len(vectors) == 2 else ManyAxes.of_vectors(vectors)


def widest_of(axes: AxisSet) -> AxisPair:
    return axes.widest if isinstance(axes, ManyAxes) else axes.pair
