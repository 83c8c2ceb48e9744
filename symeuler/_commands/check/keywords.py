"""This module reads the keywords of `check` and `derive` that take one item or several."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from symeuler._trusted.syntax.parser import name_of


def items_of(value: object) -> list[Any]:
    """Return the items of an option, of which there may be none, one or several."""
    if value is None:
        return []
    if isinstance(value, Iterable) and not isinstance(value, str):
        return list(value)
    return [value]


def declared_names(items: list[Any]) -> tuple[str, ...]:
    """Return the names in items such as "s, t"."""
    names = []
    for item in items:
        names += [name_of(name.strip()) for name in str(item).split(",")]
    return tuple(names)
