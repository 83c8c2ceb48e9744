"""A run is a sequence with a repeated pair in the middle, which may be too long to hold."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar, overload

from symeuler._rotations.geometry.word import N, WordOf

FEWEST_REPEATS = 6  # fewer pairs of half-turns than this read better written out
T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Run(Sequence[T], Generic[T]):
    """This is head + pair × repeats + tail. Indexing works at any length, len() only below 2⁶³.

    >>> "".join(Run(("a",), ("b", "c"), 3, ("d",)))
    'abcbcbcd'
    """

    head: tuple[T, ...]
    pair: tuple[T, ...] = ()
    repeats: int = 0
    tail: tuple[T, ...] = ()

    @property
    def length(self) -> int:
        return len(self.head) + 2 * self.repeats + len(self.tail)

    def __len__(self) -> int:
        return self.length

    def __bool__(self) -> bool:
        return self.length > 0

    @overload
    def __getitem__(self, index: int) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[T]: ...
    def __getitem__(self, index: int | slice) -> T | Sequence[T]:
        if isinstance(index, slice):
            return tuple(self[k] for k in range(self.length)[index])
        position = range(self.length)[index]  # which checks the index, and counts a negative one
        if position < len(self.head):
            return self.head[position]
        position -= len(self.head)
        if position < 2 * self.repeats:
            return self.pair[position % 2]
        return self.tail[position - 2 * self.repeats]

    def __iter__(self) -> Iterator[T]:
        yield from self.head
        for _ in range(self.repeats):
            yield from self.pair
        yield from self.tail

    def __reversed__(self) -> Iterator[T]:
        return iter(self.backwards())

    def distinct(self) -> tuple[T, ...]:
        """Return the items, with the pair once."""
        return self.head + self.pair + self.tail

    def like(self, items: Sequence[U]) -> Run[U]:
        """Return a run of the same form, with these in place of the distinct items."""
        start = len(self.head)
        end = start + len(self.pair)
        return Run(tuple(items[:start]), tuple(items[start:end]), self.repeats, tuple(items[end:]))

    def backwards(self) -> Run[T]:
        return Run(self.tail[::-1], self.pair[::-1], self.repeats, self.head[::-1])

    def mapped(self, change: Callable[[T], U]) -> Run[U]:
        """Return the run with change(item) in place of each item."""
        head = tuple(map(change, self.head))
        pair = tuple(map(change, self.pair))
        tail = tuple(map(change, self.tail))
        return Run(head, pair, self.repeats, tail)

    def public(self) -> Sequence[T]:
        """Return the items as a plain tuple, unless there is a repeat."""
        if self.repeats:
            return self
        return self.head + self.tail

    def json(self: Run[dict[str, Any]]) -> list[dict[str, Any]]:
        """Return the items as a JSON list, in which the repeat is one item."""
        items = list(self.head)
        if self.repeats:
            items.append({"repeat": self.repeats, "factors": list(self.pair)})
        items.extend(self.tail)
        return items


def run_of(word: WordOf[N], make: Callable[[int, N], T], half_turn: N) -> Run[T]:
    """Return make(position, angle) for each factor, with a long run of half-turns as a repeat."""
    start = len(word.head)
    end = word.shape.length
    repeats = word.run // 2
    free = dict(word.free())

    def made(first: int, stop: int) -> tuple[T, ...]:
        return tuple([make(k, free.get(k, half_turn)) for k in range(first, stop)])

    if repeats < FEWEST_REPEATS:
        return Run(made(0, end))
    return Run(made(0, start), made(start, start + 2), repeats, made(start + 2 * repeats, end))
