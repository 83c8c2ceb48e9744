"""A document for a notebook: Markdown for the prose, and mathematics only for the formulas."""

from __future__ import annotations

import re
from collections.abc import Sequence

from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Span,
    Strong,
    goes_on,
    names_in,
    spans,
    with_next,
)
from symeuler._document.breaking import Breaker
from symeuler._document.latex import punctuated
from symeuler._document.plain_text import line_text
from symeuler._document.typesetting import INLINE, laid_out
from symeuler._trusted.syntax.tree import Node

_WIDTH = 440.0


def _escaped(text: str) -> str:
    """As character references, which neither Markdown nor the search for formulas acts on."""
    return re.sub(r"[\\`*_\[\]<>#|~&$]", lambda match: f"&#{ord(match[0])};", text)


def _aligned(rows: Sequence[str]) -> str:
    if len(rows) == 1:
        return rows[0]
    return "\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}"


class _Writer:
    def __init__(self, document: Document) -> None:
        self.math = Breaker(names_in(document))

    def _span(self, span: Span) -> str:
        if isinstance(span, Node):
            return f"${self.math.box(laid_out(span), INLINE).latex.strip()}$"
        if isinstance(span, Code):
            is_plain = re.fullmatch(r"[^`|$\n]+", span.text)
            return f"`{span.text}`" if is_plain else f"<code>{_escaped(span.text)}</code>"
        return f"**{_escaped(span.text)}**" if isinstance(span, Strong) else _escaped(span)

    def _line(self, line: Line) -> str:
        return "".join(map(self._span, spans(line)))

    def displays(self, lines: Sequence[Node], end: str) -> list[str]:
        groups = punctuated(self.math.display(lines, _WIDTH), end)
        return [_aligned([row for rows in group for row in rows]) for group in groups]

    def block(self, block: Block, following: Block | None) -> str:
        match block:
            case Heading(text, level):
                return f"{'#' * (level + 1)} {self._line(text)}"
            case Paragraph(text):
                return self._line(text)
            case Formulas(lines):
                displays = self.displays(lines, "," if goes_on(following) else ".")
                return "\n\n".join(f"$$\n{display}\n$$" for display in displays)
            case Items(lines, numbered):
                return "\n".join(f"{'1.' if numbered else '-'} {self._line(x)}" for x in lines)
        rows = [list(map(self._line, row)) for row in (block.header, *block.rows)]
        rows.insert(1, [":--"] * len(block.header))
        return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def as_markdown(document: Document) -> str:
    writer = _Writer(document)
    return "\n\n".join(writer.block(*pair) for pair in with_next(document))


def as_one_formula(document: Document) -> str:
    """For a front end without Markdown: the formulas alone, or the opening words of a long text."""
    lines = [line for block in document if isinstance(block, Formulas) for line in block.lines]
    if lines and not isinstance(document[0], Heading):
        displays = _Writer(document).displays(lines, "")
        return "$\\begin{gathered}\n" + " \\\\\n".join(displays) + "\n\\end{gathered}$"
    opening = next(block.text for block in document if isinstance(block, Heading | Paragraph))
    return rf"$\text{{{re.sub(r'[^A-Za-z0-9 .,:()-]', ' ', line_text(opening))}}}$"
