"""A display draws brackets around its rows, and stacks its fractions. Here each row is one line."""

from __future__ import annotations

import re
from typing import NamedTuple

from symeuler._input.pasted.labels import check_row_label
from symeuler._input.pasted.places import not_understood
from symeuler._trusted.syntax.tree import Span

_LINE = re.compile(r"^.*", re.MULTILINE)
_DRAWN_ROW = re.compile(r"(?P<before>[^⎡⎢⎣⎛⎜⎝┌└│]*)[⎡⎢⎣⎛⎜⎝┌└│](?P<row>.*)[⎤⎥⎦⎞⎟⎠┐┘│](?P<after>.*)")
# Blender prints <Matrix 3x3 before its first row.
_BRACKETED_ROW = re.compile(
    r"""(?:\s*<Matrix[ ]\dx\d|(?P<label>[^=\[(]*[=:]))?\s*
    (?:\[(?P<square>[^\[\]]*)\]|\((?P<round>[^()]*)\))[>,;]?\s*""",
    re.VERBOSE,
)
_TWO_NUMBERS = re.compile(r"\d[\s,]+-?\.?\d")
_YAML_ROW = re.compile(r"^( *)-(?= \[[^\[\]\n]*\] *$)", re.MULTILINE)
_DRAWN_BAR = re.compile("─+")
_BAR_OF_HYPHENS = re.compile(r"(?<!\S)-+(?!\S)")
_PADDING = ' \t,;|"'


class Line(NamedTuple):
    """A line has the text that is left to read of it, and the span of all that the user wrote."""

    text: str
    span: Span


def plain_lines(text: str) -> list[Line]:
    """Return the lines that are not empty, without their brackets and with their fractions.

    >>> [line.text for line in plain_lines("⎡√2   ⎤\\n⎢──  0⎥\\n⎣2    ⎦")]
    [' ((√2)/(2))  0']
    """
    if len(_YAML_ROW.findall(text)) > 1:
        text = _YAML_ROW.sub(r"\1 ", text)
    spans = [Span(text, *match.span()) for match in _LINE.finditer(text)]
    rows = [_without_brackets(span) for span in spans]
    for k in range(1, len(rows) - 1):
        is_in_brackets = rows[k] != spans[k].text
        if is_in_brackets:
            _unstack_fractions(rows, k)
    return [Line(row, span) for row, span in zip(rows, spans, strict=True) if row.strip(_PADDING)]


def _without_brackets(line: Span) -> str:
    """Return the row of a line, in the columns where it stood. Any label is checked."""
    drawn = _DRAWN_ROW.fullmatch(line.text)
    if drawn:
        _check_outside(line, drawn)
        return _in_its_columns(drawn, "row")
    bracketed = _BRACKETED_ROW.fullmatch(line.text)
    if not bracketed:
        return line.text
    if bracketed["label"]:
        if not _TWO_NUMBERS.search(line.text):
            return line.text  # It is a title that ends in brackets.
        check_row_label(_part(line, bracketed, "label"))
    if bracketed["square"] is not None:
        return _in_its_columns(bracketed, "square")
    return _in_its_columns(bracketed, "round")


def _check_outside(line: Span, drawn: re.Match[str]) -> None:
    """Refuse all but a label outside drawn brackets: a sign or a power there acts on the matrix."""
    remedy = "; write the matrix on one line"
    before = drawn["before"].strip()
    if before and not before.endswith(("=", ":")):
        raise not_understood(_part(line, drawn, "before"), remedy)
    if drawn["after"].strip():
        raise not_understood(_part(line, drawn, "after"), remedy)
    if before:
        check_row_label(_part(line, drawn, "before"))


def _part(line: Span, match: re.Match[str], group: str) -> Span:
    return Span(line.source, line.start + match.start(group), line.start + match.end(group))


def _in_its_columns(match: re.Match[str], group: str) -> str:
    return " " * match.start(group) + match[group].replace("│", " ")


def _unstack_fractions(rows: list[str], k: int) -> None:
    """Move what stands above and below each bar of row k into that row."""
    if "─" in rows[k]:
        bars = list(_DRAWN_BAR.finditer(rows[k]))
    else:
        bars = list(_BAR_OF_HYPHENS.finditer(rows[k]))
    for bar in reversed(bars):  # From the right, so that the bars to come keep their columns.
        start, end = bar.span()
        top = rows[k - 1][start:end].replace(" ", "")
        bottom = rows[k + 1][start:end].replace(" ", "")
        may_be_minus = bar[0] == "-" and re.search(r"\d", rows[k][:start])
        if may_be_minus or not top or not bottom:
            continue
        rows[k] = f"{rows[k][:start]}(({top})/({bottom})){rows[k][end:]}"
        for other in (k - 1, k + 1):
            rows[other] = rows[other][:start] + " " * (end - start) + rows[other][end:]
