"""This module reads the fields of stored JSON, and names the field in each complaint."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any, TypeVar

from symeuler._input.values.sources import Source
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax.parser import parse

_T = TypeVar("_T")
_TYPE_NAMES = {
    str: "a string",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}
_DECIMAL = r"-?[0-9]+(\.[0-9]*)?([eE][-+]?[0-9]{1,7})?"
_LONGEST_DECIMAL = limits.DIGITS + 20  # with room for a sign, leading zeros and an exponent


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    """Return a JSON object. Python alone would keep the last of two values, and drop the first."""
    found: dict[str, object] = {}
    for name, value in pairs:
        if name not in found:
            found[name] = value
        elif found[name] != value:
            raise InputError(f'the field "{excerpt(name, 30)}" is given twice, with two values')
    return found


def parsed(text: str) -> Any:
    """Return the value that a JSON text stands for."""
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        message = f"this JSON is truncated or malformed: {excerpt(str(error), 100)}"
        if "Extra data" in str(error):
            message += "; verify takes one result, or one on each line"
        raise InputError(message) from None


class Fields:
    """This is a JSON object whose fields are asked for by name and type. Null counts as absent.

    `what` names the object in a message, as in "a factor".
    """

    def __init__(self, data: object, what: str, reader: NumberReader | None = None) -> None:
        if not isinstance(data, Mapping):
            raise InputError(f"{what} must be a JSON object")
        if reader is None:
            reader = NumberReader()
        self._data = data
        self._what = what
        self._reader = reader
        self._numbers: dict[str, Real] = {}

    def inner(self, data: object, what: str) -> Fields:
        """Return the fields of an object inside this one. Both share one reader of numbers."""
        return Fields(data, what, self._reader)

    def has(self, name: str) -> bool:
        return self._data.get(name) is not None

    def get(self, name: str, kind: type[_T]) -> _T:
        """Return a field that must be there, with exactly this type."""
        value = self._data.get(name)
        if value is None:
            raise InputError(f'the field "{name}" is missing from {self._what}')
        if type(value) is not kind:
            raise InputError(f'the field "{name}" must be {_TYPE_NAMES[kind]} in {self._what}')
        return value

    def optional(self, name: str, kind: type[_T]) -> _T | None:
        """Return a field of this type, or None if it is absent."""
        if not self.has(name):
            return None
        return self.get(name, kind)

    def flag(self, name: str) -> bool:
        """Return a field that is true or false, and counts as false if it is absent."""
        return self.has(name) and self.get(name, bool)

    def number(self, name: str) -> Real:
        """Return the exact number that a field spells."""
        text = self.get(name, str)
        if text not in self._numbers:
            try:
                self._numbers[text] = self._reader.number(parse(text))
            except InputError as error:
                raise InputError(f'in the field "{name}" of {self._what}: {error}') from None
        return self._numbers[text]

    def number_in(self, name: str, text: object) -> Real:
        """Return the exact number that an item of a list spells, in the field of this name."""
        return self.inner({name: text}, self._what).number(name)

    def decimal(self, name: str) -> str:
        """Return the text of the decimal that goes with the number of this name."""
        text = self.get(f"{name}_decimal", str)
        if len(text) > _LONGEST_DECIMAL or not re.fullmatch(_DECIMAL, text):
            raise InputError(f'the field "{name}_decimal" of {self._what} is no decimal')
        return text

    def triple(self, name: str) -> Source:
        """Return the vector that a field holds."""
        return triple_in(name, self.get(name, list))


def triple_in(name: str, entries: object) -> Source:
    """Return a vector that stands somewhere in the field of this name."""
    match entries:
        case list([str(), str(), str()]):
            return Source.of(entries)
    raise InputError(f'the field "{name}" must hold vectors of three strings')
