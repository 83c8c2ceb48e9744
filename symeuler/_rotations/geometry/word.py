"""A product of alternating turns, whose run of half-turns may be of any length."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, Protocol, Self, TypeVar

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target, product
from symeuler._rotations.geometry.vectors import scaled
from symeuler._trusted.exact import ONE, PI, Real, cos, sin


class _Additive(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...
    def __mul__(self, times: int, /) -> Self: ...


N = TypeVar("N", bound=_Additive)


@dataclass(eq=False, slots=True)
class WordOf(Generic[N]):
    """The angles `head`, then half-turns, then `tail`, about the axes of `shape` as given."""

    shape: Shape
    head: tuple[N, ...]
    tail: tuple[N, ...] = ()

    @property
    def run(self) -> int:
        """The number of half-turns in the middle."""
        return self.shape.length - len(self.head) - len(self.tail)

    @property
    def unpadded(self) -> Shape:
        """Its shape, without the zero angles that fill it up on the left."""
        return self.shape.without_left(max(0, len(self.head) - 2))

    def free(self) -> list[tuple[int, N]]:
        """The positions outside the run, with their angles."""
        return [*enumerate(self.head), *enumerate(self.tail, self.shape.length - len(self.tail))]

    def mapped(self, change: Callable[[int, N], N]) -> WordOf[N]:
        """With change(position, angle) in place of each angle outside the run."""
        length, head, tail = self.shape.length, self.head, self.tail
        if len(head) == 2 and len(tail) == 1:  # as nearly every word is, and twice as quick so
            angles = change(0, head[0]), change(1, head[1])
            return WordOf(self.shape, angles, (change(length - 1, tail[0]),))
        return WordOf(
            self.shape,
            tuple(map(change, range(length), head)),
            tuple(map(change, range(length - len(tail), length), tail)),
        )

    def turned(self, zero: N, half_turn: N) -> tuple[N, N]:
        """The sum of the angles about each axis."""
        sums, run = [zero, zero], self.run  # at even positions, and at odd ones
        for position, angle in self.free():
            sums[position % 2] += angle
        if run:
            sums[len(self.head) % 2] += half_turn * ((run + 1) // 2)
            sums[1 - len(self.head) % 2] += half_turn * (run // 2)
        return sums[self.shape.left - 1], sums[2 - self.shape.left]

    def angle(self: Word, position: int) -> Real:
        if position < len(self.head):
            return self.head[position]
        from_end = position - self.shape.length
        return self.tail[from_end] if -from_end <= len(self.tail) else PI

    def product(self: Word, axes: AxisPair) -> Target:
        def turn(position: int) -> Target:
            return Target.of_turn(axes.units[self.shape.axis(position) - 1], self.angle(position))

        start, pairs = len(self.head), self.run // 2
        # Two half-turns are the quaternion ∓(cos δ − sin δ·n): a turn by 2δ about the normal.
        angle, side = axes.delta * pairs, (-axes.flip) ** (pairs % 2)
        normal = axes.frame(self.shape.axis(start))[1]
        run = Target((cos(angle) * side, *scaled(normal, sin(angle) * -side)), ONE)
        after = range(start + 2 * pairs, self.shape.length)
        return product([*map(turn, range(start)), run, *map(turn, after)])


Word = WordOf[Real]
