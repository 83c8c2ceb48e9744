"""A stored word is a list of factors, in which a long run of one pair is a single item."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real
from symeuler._verify.json_fields import Fields


@dataclass(frozen=True, eq=False)
class StoredTurn:
    """A stored turn is one factor, with the JSON object that it was read from."""

    axis: int
    angle: Real
    fields: Fields


@dataclass(frozen=True, eq=False)
class Group:
    """A group is one item of the list: a single turn, or a pair of turns that repeats."""

    turns: tuple[StoredTurn, ...]
    repeat: int = 1

    def abridged(self) -> tuple[StoredTurn, ...]:
        """Return the turns, run through at most twice. That shows every pair of neighbours."""
        return self.turns * min(self.repeat, 2)


StoredWord = list[Group]


def turns_of(word: StoredWord) -> Iterator[tuple[StoredTurn, int]]:
    """Yield each turn that is listed, with the number of times that it occurs."""
    for group in word:
        for turn in group.turns:
            yield turn, group.repeat


def abridged(word: StoredWord) -> list[StoredTurn]:
    """Return the turns in order, with each repeat run through at most twice."""
    turns: list[StoredTurn] = []
    for group in word:
        turns += group.abridged()
    return turns


def abridged_axes(word: StoredWord) -> tuple[int, ...]:
    """Return the axes in order, with each repeat run through at most twice."""
    return tuple(turn.axis for turn in abridged(word))


def length_of(word: StoredWord) -> int:
    """Return the number of factors."""
    return sum(len(group.turns) * group.repeat for group in word)


def shape_of(word: StoredWord) -> Shape:
    """Return the shape of a word about two axes, supposing that they alternate."""
    if not word:
        return Shape(0, 1)
    return Shape(length_of(word), word[0].turns[0].axis)


def order_of(word: StoredWord) -> Run[int]:
    """Return the axes of a word. The pair of a repeat stands once before it too, and once after."""
    places = [place for place, group in enumerate(word) if group.repeat > 2]
    if not places:
        return Run(abridged_axes(word))
    if len(places) > 1:
        raise InputError("a word about more than two axes may have one repeat, and no more")
    [place] = places
    pair = tuple(turn.axis for turn in word[place].turns)
    head = abridged_axes(word[:place]) + pair
    tail = pair + abridged_axes(word[place + 1 :])
    return Run(head, pair, word[place].repeat - 2, tail)


def read_word(owner: Fields, axis_count: int) -> StoredWord:
    """Return the word in the field "factors" of an object."""
    items = owner.get("factors", list)
    if len(items) > limits.TURNS:
        raise InputError(f"a word may list at most {limits.TURNS:,} factors")
    return [_read_group(owner.inner(item, "a factor"), axis_count) for item in items]


def _read_group(fields: Fields, axis_count: int) -> Group:
    """Read one item of a word, which is a factor or a repeated pair."""
    repeat = fields.optional("repeat", int)
    if repeat is None:
        return Group((_read_turn(fields, axis_count),))
    pair = fields.get("factors", list)
    if fields.has("axis") or fields.has("angle"):
        raise InputError("an item is either a repeat or a factor, not both")
    if len(pair) != 2 or not 0 < repeat < 10**limits.COUNT_DIGITS:
        raise InputError("a repeat must hold two factors, and a positive count within the limit")
    turns = tuple(_read_turn(fields.inner(item, "a factor"), axis_count) for item in pair)
    return Group(turns, repeat)


def _read_turn(fields: Fields, axis_count: int) -> StoredTurn:
    axis = fields.get("axis", int)
    if not 1 <= axis <= axis_count:
        raise InputError(f"the axis of a factor must be from 1 to {axis_count}")
    return StoredTurn(axis, fields.number("angle"), fields)
