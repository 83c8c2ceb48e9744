"""The brackets drawn around the rows of a display, and its stacked fractions, taken away."""

from __future__ import annotations

import re

from symeuler._input.pasted.labels import check_row_label
from symeuler._input.pasted.tokens import not_understood
from symeuler._trusted.syntax.tree import Span

Line = tuple[str, Span]  # what is left to read of a line, and the whole of it
_FRAMED = re.compile(
    r"""(?P<before>[^⎡⎢⎣⎛⎜⎝┌└│]*)[⎡⎢⎣⎛⎜⎝┌└│](?P<row>.*)[⎤⎥⎦⎞⎟⎠┐┘│](?P<after>.*)
    | (?:\s*<Matrix[ ]\dx\d|(?P<label>[^=\[(]*[=:]))?\s*
      (?:\[(?P<square>[^\[\]]*)\]|\((?P<round>[^()]*)\))[>,;]?\s*""",
    re.VERBOSE,
)
_YAML_ROW = re.compile(r"^( *)-(?= \[[^\[\]\n]*\] *$)", re.MULTILINE)


def _part(line: Span, match: re.Match[str], name: str) -> Span:
    return Span(line.source, line.start + match.start(name), line.start + match.end(name))


def _unframed(line: Span) -> str:
    """The row, in the columns where it stood."""
    match = _FRAMED.fullmatch(line.text)
    if not match or (match["label"] and not re.search(r"\d[\s,]+-?\.?\d", match[0])):
        return line.text
    for name in ("before", "after"):
        outside = (match[name] or "").strip()
        if outside and not (name == "before" and outside.endswith(("=", ":"))):
            raise not_understood(_part(line, match, name), "; write the matrix on one line")
    for name in ("before", "label"):
        if match[name]:
            check_row_label(_part(line, match, name))
    name = next(name for name in ("row", "square", "round") if match[name] is not None)
    return " " * match.start(name) + match[name].replace("│", " ")


def plain_lines(text: str) -> list[Line]:
    if len(_YAML_ROW.findall(text)) > 1:
        text = _YAML_ROW.sub(r"\1 ", text)
    spans = [Span(text, *match.span()) for match in re.finditer(r"(?m)^.*", text)]
    rows = list(map(_unframed, spans))
    for k in range(1, len(rows) - 1):
        if rows[k] == spans[k].text:
            continue
        bars = "─+" if "─" in rows[k] else r"(?<!\S)-+(?!\S)"
        for bar in reversed(list(re.finditer(bars, rows[k]))):
            start, end = bar.span()
            top, bottom = (rows[j][start:end].replace(" ", "") for j in (k - 1, k + 1))
            if top and bottom and not re.search(r"\d", rows[k][:start] if bar[0] == "-" else ""):
                rows[k] = f"{rows[k][:start]}(({top})/({bottom})){rows[k][end:]}"
                for j in (k - 1, k + 1):
                    rows[j] = rows[j][:start] + " " * (end - start) + rows[j][end:]
    return [line for line in zip(rows, spans, strict=True) if line[0].strip(' \t,;|"')]
