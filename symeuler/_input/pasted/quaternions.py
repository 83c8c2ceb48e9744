"""A quaternion whose parts are labelled, so that their order is no guess."""

from __future__ import annotations

import re
from itertools import pairwise

from symeuler._input.pasted.labels import check_remark, check_title
from symeuler._input.pasted.tokens import fault, not_understood
from symeuler._trusted.syntax.tree import Span

_NUMBER = r"(?:\d++\.?\d*+|\.\d++)(?:[eE][-+]?\d+)?(?:/\d+)?"
_LABEL = r"""["']?(?<![\w.])(?:[a-z]+[._]|q)?([wxyz])["']?"""
_PART = re.compile(rf"""{_LABEL}\s*[:=]\s*["']?([-+]?{_NUMBER})["']?""", re.IGNORECASE)
_GAP = r"[\s,;|]+"
_TABLE = re.compile(
    rf"^[ \t]*{_GAP.join([_LABEL] * 4)}[ \t]*\n\s*{_GAP.join([f'([-+]?{_NUMBER})'] * 4)}",
    re.IGNORECASE | re.MULTILINE,
)
_SUM = re.compile(
    rf"(?<![\w.])(-?{_NUMBER})" + "".join(rf"\s*([-+]\s*-?{_NUMBER})\s*\*?{u}" for u in "ijk")
)
_PIECE = re.compile(r"[^\n()\[\]{}<>]+")
_CONSTRUCTOR = re.compile(r"(.*[=:])?\s*([\w.]*(quat|orientation|rotation)\w*\s*)?", re.IGNORECASE)


def from_quaternion(text: str) -> str | None:
    parts = list(_PART.finditer(text))
    if any(part[1] in "wW" for part in parts) and len(parts) > 1:
        numbers = _by_label(parts, text)
        start, end = parts[0].start(), parts[-1].end()
    elif (match := _TABLE.search(text)) and len(set("".join(match.groups()[:4]).lower())) == 4:
        numbers = dict(zip(map(str.lower, match.groups()[:4]), match.groups()[4:], strict=True))
        start, end = match.span()
    elif match := _SUM.search(text):
        numbers = dict(zip("wxyz", match.groups(), strict=True))
        start, end = match.span()
    else:
        return None
    for line in _PIECE.finditer(text, 0, start):
        check_title(span := Span(text, *line.span()))
        if text[line.end()] in "([" and not _CONSTRUCTOR.fullmatch(line[0]):
            raise not_understood(span)
    for line in _PIECE.finditer(text, end):
        if line.start() == end and line[0].strip(" \t,;"):
            raise not_understood(Span(text, *line.span()))
        check_remark(Span(text, *line.span()))
    return f"quat({', '.join(numbers[label].replace(' ', '').lstrip('+') for label in 'wxyz')})"


def _by_label(parts: list[re.Match[str]], text: str) -> dict[str, str]:
    numbers: dict[str, str] = {}
    for part in parts:
        if part[1].lower() in numbers:
            raise fault(
                Span(text, *part.span()),
                f"this is a second {part[1]}; give one quaternion alone, without a position",
            )
        numbers[part[1].lower()] = part[2]
    for part, following in pairwise(parts):
        between = Span(text, part.end(), following.start())
        if not re.fullmatch(_GAP, between.text):
            raise not_understood(between)
    if missing := sorted(set("wxyz") - set(numbers)):
        raise fault(Span(text, *parts[0].span()), f"this quaternion has no {missing[0]}")
    return numbers
