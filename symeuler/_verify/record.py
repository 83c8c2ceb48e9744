"""A stored result, read and checked for form."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from symeuler._input.values.axis_reading import checked_shape
from symeuler._input.values.numbers import NumberReader
from symeuler._input.values.sources import Source, read_target
from symeuler._input.values.states import read_state
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real
from symeuler._trusted.syntax.parser import parse

FORMATS = (1,)
_MOST_SOLUTIONS = 2 * limits.AXES**3
_OF_A_WORD = (
    "count on_boundary exact error_decimal phase phase_decimal factors solutions total_time "
    "total_time_decimal quickest fewest gimbal_lock noise_removed"
).split()
_T = TypeVar("_T")
_TYPE_NAMES = {
    str: "a string",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found: dict[str, object] = {}
    for name, value in pairs:
        if found.setdefault(name, value) != value:
            raise InputError(f'the field "{excerpt(name, 30)}" is given twice, with two values')
    return found


def parsed(text: str) -> Any:
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        hint = "; verify takes one result, so split the lines of a batch" * (
            "Extra data" in str(error)
        )
        raise InputError(
            f"this JSON is truncated or malformed: {excerpt(str(error), 100)}{hint}"
        ) from None


class Fields:
    """A JSON object whose fields are asked for by name and type."""

    def __init__(self, data: object, what: str, reader: NumberReader | None = None) -> None:
        if not isinstance(data, Mapping):
            raise InputError(f"{what} must be a JSON object")
        self._data, self._what = data, what
        self._reader = reader or NumberReader()
        self._numbers: dict[str, Real] = {}

    def inner(self, data: object, what: str) -> Fields:
        return Fields(data, what, self._reader)

    def has(self, name: str) -> bool:
        return self._data.get(name) is not None

    def optional(self, name: str, kind: type[_T]) -> _T | None:
        return self.get(name, kind) if self.has(name) else None

    def get(self, name: str, kind: type[_T]) -> _T:
        value = self._data.get(name)
        if type(value) is not kind:
            problem = "is missing from" if value is None else f"must be {_TYPE_NAMES[kind]} in"
            raise InputError(f'the field "{name}" {problem} {self._what}')
        return value

    def number(self, name: str) -> Real:
        text = self.get(name, str)
        try:
            if text not in self._numbers:
                self._numbers[text] = self._reader.number(parse(text))
        except InputError as error:
            raise InputError(f'in the field "{name}" of {self._what}: {error}') from None
        return self._numbers[text]

    def decimal(self, name: str) -> str:
        text = self.get(f"{name}_decimal", str)
        if (
            not re.fullmatch(r"-?[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]{1,7})?", text)
            or len(text) > limits.DIGITS + 20
        ):
            raise InputError(f'the field "{name}_decimal" of {self._what} is no decimal')
        return text

    def triple(self, name: str, value: object = None) -> Source:
        entries = self.get(name, list) if value is None else value
        if not (
            isinstance(entries, list)
            and len(entries) == 3
            and all(isinstance(x, str) for x in entries)
        ):
            raise InputError(f'the field "{name}" must hold vectors of three strings')
        return Source.of(entries)


@dataclass(frozen=True, eq=False)
class StoredTurn:
    axis: int
    angle: Real
    fields: Fields


@dataclass(frozen=True, eq=False)
class Group:
    """Turns in a row, so many times over."""

    turns: tuple[StoredTurn, ...]
    repeat: int = 1


StoredWord = list[Group]
Goal = Target | tuple[Vector, Vector]  # a rotation, or two states


def turns_of(word: StoredWord) -> Iterator[tuple[StoredTurn, int]]:
    return ((turn, group.repeat) for group in word for turn in group.turns)


def shape_of(word: StoredWord) -> Shape:
    return Shape(sum(n for _, n in turns_of(word)), word[0].turns[0].axis if word else 1)


def order_of(word: StoredWord) -> Run[int]:
    """Its axes. The pair of a repeat stands once before it too, and once after."""
    places = [k for k, group in enumerate(word) if group.repeat > 2]
    if len(places) > 1:
        raise InputError("a word about more than two axes may have one repeat, and no more")
    lists = [tuple(turn.axis for turn in group.turns) * min(group.repeat, 2) for group in word]
    if not places:
        return Run(sum(lists, ()))
    [k] = places
    pair = lists[k][:2]
    return Run(sum(lists[:k], ()) + pair, pair, word[k].repeat - 2, pair + sum(lists[k + 1 :], ()))


def _turn(fields: Fields, axes: int) -> StoredTurn:
    if not 1 <= fields.get("axis", int) <= axes:
        raise InputError(f"the axis of a factor must be from 1 to {axes}")
    return StoredTurn(fields.get("axis", int), fields.number("angle"), fields)


def _word(owner: Fields, axes: int) -> StoredWord:
    items, word = owner.get("factors", list), []
    if len(items) > limits.TURNS:
        raise InputError(f"a word may list at most {limits.TURNS:,} factors")
    for item in items:
        fields = owner.inner(item, "a factor")
        repeat = fields.optional("repeat", int)
        if repeat is None:
            word.append(Group((_turn(fields, axes),)))
            continue
        pair = fields.get("factors", list)
        if fields.has("axis") or fields.has("angle"):
            raise InputError("an item is either a repeat or a factor, not both")
        if len(pair) != 2 or not 0 < repeat < 10**limits.COUNT_DIGITS:
            raise InputError(
                "a repeat must hold two factors, and a positive count within the limit"
            )
        word.append(Group(tuple(_turn(owner.inner(x, "a factor"), axes) for x in pair), repeat))
    return word


def kind_of(data: object) -> str:
    fields = Fields(data, "a result")
    version = fields.get("format", int)
    if version not in FORMATS:
        raise InputError(
            f"the format version {excerpt(str(version), 20)} is "
            "unknown; this release reads format 1, "
            "so a later one may be needed"
        )
    return fields.get("kind", str)


class Record:
    def __init__(self, data: object, states_its_boundary: bool = True) -> None:
        self.fields = fields = Fields(data, "the result")
        self.states_its_boundary = states_its_boundary
        if kind_of(data) != "factor":
            raise InputError(
                f"this is a result of {excerpt(fields.get('kind', str), 20)}; "
                "verify checks those of factor and control, and certificates"
            )
        if fields.get("group", str) not in ("so3", "su2"):
            raise InputError('the field "group" must be "so3" or "su2"')
        self.su2 = fields.get("group", str) == "su2"
        vectors = fields.get("axes", list)
        if not 2 <= len(vectors) <= limits.AXES:
            raise InputError(f'the field "axes" must hold two vectors, or up to {limits.AXES}')
        self.axes = axes_of([fields.triple("axes", v or []).vector() for v in vectors])
        self.goal = self._goal()
        self.tolerance = fields.number("tolerance") if fields.has("tolerance") else None
        self.shape = fields.optional("shape", str)
        if self.shape is not None and checked_shape(self.shape, len(vectors)) != self.shape:
            raise InputError('the field "shape" must list axes, and nothing else')
        self.quickest = bool(fields.optional("quickest", bool))
        self.is_denoised = bool(fields.optional("noise_removed", bool))
        self.reachable = fields.optional("reachable", bool) is not False
        self.most = fields.optional("max_factors", int)
        fields.optional("line", int)
        fields.optional("row", dict)
        self._check_combination()
        others = fields.optional("solutions", list) or []
        if len(others) > (16 if len(vectors) == 2 else _MOST_SOLUTIONS) or not (
            self.reachable or self.shape
        ):
            raise InputError(
                "the result lists too many solutions, or is out of reach without a shape"
            )
        owners = [fields, *(fields.inner(s, "a solution") for s in others)]
        if not self.reachable:
            nearest = fields.optional("nearest", dict)
            owners = [] if nearest is None else [fields.inner(nearest, "the nearest word")]
        self.words = [_word(owner, len(vectors)) for owner in owners]
        # What states the error of each word. Only words without noise have errors of their own.
        self.errors = [owner if self.is_denoised else fields for owner in owners]

    def _check_combination(self) -> None:
        """A field that does not apply would go unchecked, and so is refused."""
        states, stray = not isinstance(self.goal, Target), dict[str, str]()
        if states:
            stray |= dict.fromkeys(("target", "measured"), "two states")
        else:
            stray["to"] = "a target"
        if not self.su2:
            stray |= dict.fromkeys(("phase", "phase_decimal"), "the group so3")
        elif states:
            raise InputError("the group is su2, but states have no phase")
        if self.shape:
            stray["max_factors"] = "a shape"
        if not self.shape or self.tolerance is None:
            stray["noise_removed"] = "a word that lacks a shape or a tolerance"
        if self.reachable:
            stray |= dict.fromkeys(("shortfall", "shortfall_decimal", "nearest"), "a word")
        else:
            stray |= dict.fromkeys(_OF_A_WORD, "a shape out of reach")
        if len(self.axes.units) > 2:
            stray |= dict.fromkeys(("from", "quickest"), "more than two axes")
        else:
            stray["gimbal_lock"] = "two axes"
        if self.quickest:
            stray |= dict.fromkeys(("from", "shape", "signed", "phase"), "a quickest word")
        else:
            stray["fewest"] = "a word that is not the quickest"
        for name, other in stray.items():
            if self.fields.has(name):
                raise InputError(f'the field "{name}" does not go with {other}')

    def _goal(self) -> Goal:
        fields = self.fields
        if fields.has("from"):
            return read_state(fields.triple("from")), read_state(fields.triple("to"))
        read = read_target(Source(fields.get("target", str)), self.axes)
        if read.given is not None:
            raise InputError('the field "target" holds a matrix that is not exactly a rotation')
        if self.su2 and not read.target.signed:
            raise InputError("the group is su2, but the target is a 3x3 matrix, which has no sign")
        return read.target.with_principal_phase() if self.su2 else read.target
