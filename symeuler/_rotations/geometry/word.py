"""A word is a product of alternating turns, whose run of half-turns may be of any length."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Generic, NamedTuple, Protocol, Self, TypeVar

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


class WordBranch(Enum):
    """A branch says how a word is put together from the solver's named angles."""

    STRETCHED = auto()  # all of its inner factors are half-turns
    FIRST = auto()
    MIRRORED = auto()  # the mirror image of the first
    LOCKED = auto()  # the target takes the last axis onto the line of the first


class SolvedArcs(NamedTuple, Generic[N]):
    """These are the named angles that a word is made of."""

    branch: WordBranch
    azimuths: tuple[N, N]  # φ₁ and φ₂
    corners: tuple[N, ...] = ()  # t₂, α and γ of the first branch, if there is a triangle


@dataclass(eq=False, slots=True)
class WordOf(Generic[N]):
    """A word turns by `head`, then by half-turns, then by `tail`, about the axes as given."""

    shape: Shape
    head: tuple[N, ...]
    tail: tuple[N, ...] = ()
    arcs: SolvedArcs[N] | None = None  # which give its angles, up to full turns
    padding: int = 0  # the zero angles that fill it up on the left

    @property
    def run(self) -> int:
        """Return the number of half-turns in the middle."""
        return self.shape.length - len(self.head) - len(self.tail)

    @property
    def unpadded(self) -> Shape:
        """Return its shape, without the zero angles that fill it up on the left."""
        return self.shape.without_left(self.padding)

    def free(self) -> list[tuple[int, N]]:
        """Return the positions outside the run, with their angles."""
        tail_start = self.shape.length - len(self.tail)
        return [*enumerate(self.head), *enumerate(self.tail, tail_start)]

    def mapped(self, change: Callable[[int, N], N]) -> WordOf[N]:
        """Return the word with change(position, angle) in place of each angle outside the run."""
        length = self.shape.length
        head = self.head
        tail = self.tail
        if len(head) == 2 and len(tail) == 1:  # as nearly every word is, and twice as quick so
            angles = change(0, head[0]), change(1, head[1])
            return WordOf(
                self.shape, angles, (change(length - 1, tail[0]),), self.arcs, self.padding
            )
        return WordOf(
            self.shape,
            tuple(map(change, range(length), head)),
            tuple(map(change, range(length - len(tail), length), tail)),
            self.arcs,
            self.padding,
        )

    def turned(self, zero: N, half_turn: N) -> tuple[N, N]:
        """Return the sum of the angles about axis 1, and that about axis 2."""
        sums = [zero, zero]  # at even positions, and at odd ones
        for position, angle in self.free():
            sums[position % 2] += angle
        run = self.run
        if run:
            start = len(self.head)
            sums[start % 2] += half_turn * ((run + 1) // 2)
            sums[(start + 1) % 2] += half_turn * (run // 2)
        at_even, at_odd = sums
        if self.shape.left == 1:
            return at_even, at_odd
        return at_odd, at_even

    def angle(self: Word, position: int) -> Real:
        """Return the angle at a position, counted from 0 on the left."""
        if position < len(self.head):
            return self.head[position]
        tail_start = self.shape.length - len(self.tail)
        if position < tail_start:
            return PI
        return self.tail[position - tail_start]

    def product(self: Word, axes: AxisPair) -> Target:
        """Return the product of the turns, in which the run of half-turns is one factor."""

        def turn(position: int) -> Target:
            return Target.of_turn(axes.units[self.shape.axis(position) - 1], self.angle(position))

        start = len(self.head)
        pairs = self.run // 2
        # Two half-turns are the quaternion ∓(cos δ − sin δ·n): a turn by 2δ about the normal.
        angle = axes.delta * pairs
        side = 1
        if pairs % 2 == 1:
            side = -axes.flip
        _, normal, _ = axes.frame(self.shape.axis(start))
        run = Target((cos(angle) * side, *scaled(normal, sin(angle) * -side)), ONE)
        after = range(start + 2 * pairs, self.shape.length)
        return product([*map(turn, range(start)), run, *map(turn, after)])


Word = WordOf[Real]
