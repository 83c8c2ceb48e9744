"""A document as one formula, which is all the LaTeX that a notebook's MathJax sets."""

from __future__ import annotations

import re
from collections.abc import Iterator

from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Math,
    Paragraph,
    spans,
)

_WIDTH = 90
# Inside \text, MathJax would act on these. It shows their full-width twins as they are.
_HARMLESS = {ord(c): ord(c) + 0xFEE0 for c in "\\{}$&%#"}


def _pieces(line: Line) -> Iterator[tuple[str, int]]:
    for span in spans(line):
        if isinstance(span, Math):
            yield span.latex, len(span.text)
        else:
            command = r"\text" if isinstance(span, str) else r"\texttt"
            text = span if isinstance(span, str) else span.text
            for word in re.findall(r"\s*\S+|\s+", text):
                yield f"{command}{{{word.translate(_HARMLESS)}}}", len(word)


def _unbroken(line: Line) -> str:
    return "".join(f"{{{piece}}}" for piece, _ in _pieces(line))


def _filled(line: Line) -> list[str]:
    rows, used = [""], 0
    for piece, width in _pieces(line):
        if used + width > _WIDTH and piece.startswith(r"\text{ "):
            rows.append("")
            piece, used = piece.replace(" ", "", 1), 0
        rows[-1] += piece + " "
        used += width
    return [re.sub(r"(?<=\\text\{)([^{}]*)((?:\} \\text\{[^{}]*)+)", _merged, row) for row in rows]


def _merged(words: re.Match[str]) -> str:
    return words[0].replace(r"} \text{", "")


def _rows(block: Block) -> list[str]:
    match block:
        case Heading(text) | Paragraph(text):
            return _filled(text)
        case Formulas(lines):
            return [rf"\quad\displaystyle {line.latex}" for line in lines]
        case Items(lines, numbered):
            marks = [f"{n}. " if numbered else "• " for n in range(1, len(lines) + 1)]
            pairs = zip(marks, lines, strict=True)
            return [row for mark, line in pairs for row in _filled([mark, *spans(line)])]
    head, *body = (" & ".join(map(_unbroken, row)) for row in (block.header, *block.rows))
    rows = head + r" \\ \hline " + r" \\ ".join(body)
    return [rf"\quad\begin{{array}}{{{'l' * len(block.header)}}} {rows} \end{{array}}"]


def as_notebook_latex(document: Document) -> str:
    body = r" \\[8pt] ".join(r" \\ {}".join(_rows(block)) for block in document)
    return rf"$\begin{{array}}{{l}} {body} \end{{array}}$".replace(r"\allowbreak", "")
