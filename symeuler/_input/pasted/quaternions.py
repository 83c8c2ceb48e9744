"""A quaternion is read if its parts are labelled, so that their order is no guess."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from symeuler._input.pasted.labels import check_remark, check_title
from symeuler._input.pasted.pasted_values import numeral
from symeuler._input.pasted.places import Place, fault, moved, not_understood
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Node, Span

_LABELS = "wxyz"
_NUMBER = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d+)?(?:/\d+)?"
_LABEL = r"""["']?(?<![\w.])(?:[a-z]+[._]|q)?([wxyz])["']?"""
_GAP = r"[\s,;|]+"
# A field, such as w: 0.8, has a group for its label and one for its number.
_FIELD = re.compile(rf"""{_LABEL}\s*[:=]\s*["']?([-+]?{_NUMBER})["']?""", re.IGNORECASE)
# A table has four groups for the labels in its header, and four for the numbers below them.
_HEADER = _GAP.join([_LABEL] * len(_LABELS))
_ROW = _GAP.join([f"([-+]?{_NUMBER})"] * len(_LABELS))
_TABLE = re.compile(rf"^[ \t]*{_HEADER}[ \t]*\n\s*{_ROW}", re.IGNORECASE | re.MULTILINE)
# A sum a + bi + cj + dk has a group for each number, with its signs.
_TERM = rf"\s*([-+]\s*-?{_NUMBER})\s*\*?"
_SUM = re.compile(rf"(?<![\w.])(-?{_NUMBER}){_TERM}i{_TERM}j{_TERM}k")

_UNSIGNED_DECIMAL = re.compile(r"[0-9.]+")  # Most parts are one, and need no parser.
_BETWEEN_BRACKETS = re.compile(r"[^\n()\[\]{}<>]+")
_CONSTRUCTOR = re.compile(r"(.*[=:])?\s*([\w.]*(quat|orientation|rotation)\w*\s*)?", re.IGNORECASE)


class _Quaternion(NamedTuple):
    parts: dict[str, Span]  # The number of each label stands here.
    span: Span


def read_quaternion(text: str) -> Node | None:
    """Return the quaternion that the text labels, or None if it labels none."""
    for find in (_find_fields, _find_table, _find_sum):
        found = find(text)
        if found is not None:
            _check_surroundings(found.span)
            parts = tuple(_read_part(found.parts[label]) for label in _LABELS)
            return tree.Call("quat", parts, span=Place.of(found.span))
    return None


def _span(match: re.Match[str], group: int = 0) -> Span:
    return Span(match.string, *match.span(group))


def _find_fields(text: str) -> _Quaternion | None:
    """Find parts that each have a label, as in w: 1, x: 0, y: 0, z: 0."""
    fields = list(_FIELD.finditer(text))
    if len(fields) < 2 or not any(field[1] in "wW" for field in fields):
        return None
    parts = {}
    for field in fields:
        label = field[1].lower()
        if label in parts:
            raise fault(
                _span(field),
                f"this is a second {field[1]}; give one quaternion alone, without a position",
            )
        parts[label] = _span(field, 2)
    for field, following in pairwise(fields):
        between = Span(text, field.end(), following.start())
        if not re.fullmatch(_GAP, between.text):
            raise not_understood(between)
    for label in _LABELS:
        if label not in parts:
            raise fault(_span(fields[0]), f"this quaternion has no {label}")
    return _Quaternion(parts, _span(fields[0]).to(_span(fields[-1])))


def _find_table(text: str) -> _Quaternion | None:
    """Find a row of four numbers under a header of their labels."""
    table = _TABLE.search(text)
    if table is None:
        return None
    parts = {}
    for column in range(1, len(_LABELS) + 1):
        parts[table[column].lower()] = _span(table, column + len(_LABELS))
    if len(parts) < len(_LABELS):
        return None
    return _Quaternion(parts, _span(table))


def _find_sum(text: str) -> _Quaternion | None:
    """Find a quaternion that is written a + bi + cj + dk."""
    total = _SUM.search(text)
    if total is None:
        return None
    parts = {label: _span(total, group) for group, label in enumerate(_LABELS, 1)}
    return _Quaternion(parts, _span(total))


def _check_surroundings(quaternion: Span) -> None:
    """Refuse text before or after the quaternion that may act on it."""
    text = quaternion.source
    for piece in _BETWEEN_BRACKETS.finditer(text, 0, quaternion.start):
        check_title(_span(piece))
        is_called = text[piece.end()] in "(["
        if is_called and not _CONSTRUCTOR.fullmatch(piece[0]):
            raise not_understood(_span(piece))
    for piece in _BETWEEN_BRACKETS.finditer(text, quaternion.end):
        if piece.start() == quaternion.end and piece[0].strip(" \t,;"):
            raise not_understood(_span(piece))
        check_remark(_span(piece))


def _read_part(span: Span) -> Node:
    """Return a part, which is in the language already. Both signs of a - -b are kept."""
    text = "".join(span.text.split())
    if _UNSIGNED_DECIMAL.fullmatch(text):
        return numeral(text, span).node
    node: Node
    if text.startswith("--"):
        node = tree.Sum(((-1, parse(text.removeprefix("-"))),))
    else:
        node = parse(text)
    return moved(node, span)
