"""Sentences with formulas in them."""

from __future__ import annotations

import re
from collections.abc import Iterable

from symeuler._document.blocks import (
    Code,
    Span,
)
from symeuler._document.layout import (
    integer,
    written,
)
from symeuler._trusted.errors import inflected


def counted(n: int, noun: str, plural: str = "") -> list[Span]:
    """Return a number with its noun. The number is set as mathematics."""
    return [integer(n), " " + inflected(n, noun, plural)]


def listed(spans: Iterable[Span], between: str = ", ") -> list[Span]:
    return [part for span in spans for part in (between, span)][1:]


def prose(text: str) -> list[Span]:
    """A formula stands between backticks, and an id between braces."""
    return [
        written(part[1:-1]) if part[0] == "`" else Code(part[1:-1]) if part[0] == "{" else part
        for part in re.findall(r"`[^`]*`|\{[^}]*\}|[^`{]+", text)
    ]


def enumerated(spans: Iterable[Span]) -> list[Span]:
    """As a, b and c."""
    *others, last = spans
    return [*listed(others), " and ", last] if others else [last]
