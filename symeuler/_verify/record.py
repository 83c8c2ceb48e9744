"""A stored result, read and checked for form."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

from symeuler import _limits
from symeuler._errors import InputError, excerpt
from symeuler._exact import Real
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.target import Target
from symeuler._geometry.vectors import Vector
from symeuler._reading.inputs import Source, read_target
from symeuler._reading.numbers import NumberReader
from symeuler._reading.states import read_state
from symeuler._syntax.parser import parse

FORMATS = (1,)
_T = TypeVar("_T")
_TYPE_NAMES = {
    str: "a string",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


def parsed(text: str) -> Any:
    try:
        return json.loads(text)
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

    def optional(self, name: str, kind: type[_T]) -> _T | None:
        return None if self._data.get(name) is None else self.get(name, kind)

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
            or len(text) > _limits.DIGITS + 20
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
        return Source(f"[{', '.join(entries)}]")


@dataclass(frozen=True, eq=False)
class Turn:
    axis: int
    angle: Real
    fields: Fields


@dataclass(frozen=True, eq=False)
class Group:
    """Turns in a row, so many times over."""

    turns: tuple[Turn, ...]
    repeat: int = 1


StoredWord = list[Group]


def turns_of(word: StoredWord) -> Iterator[tuple[Turn, int]]:
    return ((turn, group.repeat) for group in word for turn in group.turns)


def _turn(fields: Fields) -> Turn:
    if fields.get("axis", int) not in (1, 2):
        raise InputError("the axis of a factor must be 1 or 2")
    return Turn(fields.get("axis", int), fields.number("angle"), fields)


def _word(owner: Fields) -> StoredWord:
    items, word = owner.get("factors", list), []
    if len(items) > _limits.TURNS:
        raise InputError(f"a word may list at most {_limits.TURNS:,} factors")
    for item in items:
        fields = owner.inner(item, "a factor")
        repeat = fields.optional("repeat", int)
        if repeat is None:
            word.append(Group((_turn(fields),)))
            continue
        pair = fields.get("factors", list)
        if len(pair) != 2 or not 0 < repeat < 10**_limits.COUNT_DIGITS:
            raise InputError(
                "a repeat must hold two factors, and a positive count within the limit"
            )
        word.append(Group(tuple(_turn(owner.inner(x, "a factor")) for x in pair), repeat))
    return word


class Record:
    def __init__(self, data: object) -> None:
        self.fields = fields = Fields(data, "the result")
        version = fields.get("format", int)
        if version not in FORMATS:
            raise InputError(
                f"the format version {excerpt(str(version), 20)} is "
                "unknown; this release reads format 1, "
                "so a later one may be needed"
            )
        if fields.get("kind", str) != "factor":
            raise InputError(
                "this is a result of "
                f"{excerpt(fields.get('kind', str), 20)}; verify checks those of factor"
            )
        if fields.get("group", str) not in ("so3", "su2"):
            raise InputError('the field "group" must be "so3" or "su2"')
        self.su2 = fields.get("group", str) == "su2"
        vectors = fields.get("axes", list)
        if len(vectors) != 2:
            raise InputError('the field "axes" must hold two vectors')
        self.axes = AxisPair.of_vectors(*(fields.triple("axes", v or []).vector() for v in vectors))
        self.goal = self._goal()
        self.measured = self._measured()
        self.tolerance = (
            None if fields.optional("tolerance", str) is None else fields.number("tolerance")
        )
        self.shape = fields.optional("shape", str)
        if self.shape is not None and not re.fullmatch("(?=.)2?(12)*1?", self.shape):
            raise InputError('the field "shape" must list the axes 1 and 2 in turn')
        self.reachable = fields.optional("reachable", bool) is not False
        others = fields.optional("solutions", list) or []
        if len(others) > 16 or not (self.reachable or self.shape):
            raise InputError(
                "the result lists too many solutions, or is out of reach without a shape"
            )
        self.words = (
            [_word(fields), *(_word(fields.inner(s, "a solution")) for s in others)]
            if self.reachable
            else []
        )

    def _measured(self) -> tuple[Target, Real] | None:
        """The replacement of the matrix as given, and the distance stated."""
        data = self.fields.optional("measured", dict)
        if data is None:
            return None
        fields = self.fields.inner(data, "the field measured")
        given = read_target(Source(fields.get("given", str)), self.axes).target
        return given, Source(fields.decimal("distance")).number()

    def _goal(self) -> Target | tuple[Vector, Vector]:
        fields = self.fields
        if fields.optional("from", list) is not None:
            return read_state(fields.triple("from")), read_state(fields.triple("to"))
        target = read_target(Source(fields.get("target", str)), self.axes).target
        if self.su2 and not target.signed:
            raise InputError("the group is su2, but the target is a 3x3 matrix, which has no sign")
        return target.with_principal_phase() if self.su2 else target
