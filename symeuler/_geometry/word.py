"""A product of alternating turns, whose run of half-turns may be of any length."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from symeuler._exact import ONE, PI, ZERO, Real, cos, sign, sin
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.shape import Shape
from symeuler._geometry.target import Target, product
from symeuler._geometry.vectors import scaled


@dataclass(frozen=True, eq=False)
class Word:
    """The angles `head`, then half-turns, then `tail`, about the axes of `shape` as given."""

    shape: Shape
    head: tuple[Real, ...]
    tail: tuple[Real, ...] = ()

    @property
    def run(self) -> int:
        """The number of half-turns in the middle."""
        return self.shape.length - len(self.head) - len(self.tail)

    def angle(self, position: int) -> Real:
        if position < len(self.head):
            return self.head[position]
        from_end = position - self.shape.length
        return self.tail[from_end] if -from_end <= len(self.tail) else PI

    def free_positions(self) -> list[int]:
        """The positions outside the run."""
        length = self.shape.length
        return [*range(len(self.head)), *range(length - len(self.tail), length)]

    def mapped(self, change: Callable[[int, Real], Real]) -> Word:
        """With change(position, angle) in place of each angle outside the run."""
        angles = tuple(change(k, self.angle(k)) for k in self.free_positions())
        return Word(self.shape, angles[: len(self.head)], angles[len(self.head) :])

    def turned(self, signed: bool) -> tuple[Real, Real]:
        """The total angle about each axis. If angles may be negative, their sizes are added."""
        sums = [ZERO, ZERO]
        for position in self.free_positions():
            angle = self.angle(position)
            sums[self.shape.axis(position) - 1] += angle * sign(angle) if signed else angle
        if self.run:
            first = self.shape.axis(len(self.head))
            sums[first - 1] += PI * ((self.run + 1) // 2)
            sums[2 - first] += PI * (self.run // 2)
        return sums[0], sums[1]

    def total_time(self, axes: AxisPair, signed: bool) -> Real:
        first, second = self.turned(signed)
        return first / axes.speeds[0] + second / axes.speeds[1]

    def product(self, axes: AxisPair) -> Target:
        def turn(position: int) -> Target:
            return Target.of_turn(axes.units[self.shape.axis(position) - 1], self.angle(position))

        start, pairs = len(self.head), self.run // 2
        # Two half-turns are the quaternion ∓(cos δ − sin δ·n): a turn by 2δ about the normal.
        angle, side = axes.delta * pairs, (-axes.flip) ** (pairs % 2)
        normal = axes.frame(self.shape.axis(start))[1]
        run = Target((cos(angle) * side, *scaled(normal, sin(angle) * -side)), ONE)
        after = range(start + 2 * pairs, self.shape.length)
        return product([*map(turn, range(start)), run, *map(turn, after)])
