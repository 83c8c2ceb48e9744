"""This module builds sentences with formulas in them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from symeuler._document.blocks import Code, Span
from symeuler._document.layout import integer, written
from symeuler._trusted.errors import inflected

_MARKUP = re.compile(r"`(?P<formula>[^`]*)`|\{(?P<id>[^}]*)\}|[^`{]+")


def counted(n: int, noun: str, plural: str = "") -> list[Span]:
    """Return a number with its noun. The number is set as mathematics."""
    return [integer(n), " " + inflected(n, noun, plural)]


def listed(spans: Iterable[Span], between: str = ", ") -> list[Span]:
    """Return the spans with `between` between each two."""
    line: list[Span] = []
    for span in spans:
        if line:
            line.append(between)
        line.append(span)
    return line


def prose(text: str) -> list[Span]:
    """Read a sentence in which a formula stands between backticks, and an id between braces."""
    line: list[Span] = []
    for part in _MARKUP.finditer(text):
        if part["formula"] is not None:
            line.append(written(part["formula"]))
        elif part["id"] is not None:
            line.append(Code(part["id"]))
        else:
            line.append(part[0])
    return line


def joined_lines(
    lines: Iterable[Sequence[Span]], between: str = ", ", before_the_last: str = " and "
) -> list[Span]:
    """Return some runs of spans as one, as in "a, b and c"."""
    lines = list(lines)
    joined: list[Span] = []
    for place, line in enumerate(lines):
        is_the_last = place == len(lines) - 1
        if place > 0 and is_the_last:
            joined.append(before_the_last)
        elif place > 0:
            joined.append(between)
        joined += line
    return joined


def enumerated(spans: Iterable[Span]) -> list[Span]:
    """Return the spans as in "a, b and c"."""
    return joined_lines([span] for span in spans)
