"""This module writes a document for a notebook: its prose as Markdown, its formulas as LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from string import ascii_letters, digits

from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Reference,
    Span,
    Strong,
    Table,
    mark_before,
    names_in,
    opened,
    spans,
    with_next,
)
from symeuler._document.breaking import Breaker
from symeuler._document.latex import punctuated
from symeuler._document.plain_text import line_text
from symeuler._document.typesetting import inline_latex
from symeuler._trusted.syntax.tree import Node

_WIDTH = 440.0  # points, about what the output of a notebook's cell has
_ACTIVE = "\\`*_[]<>#|~&$"  # Markdown or the search for formulas acts on these
_REFERENCES = {ord(character): f"&#{ord(character)};" for character in _ACTIVE}
_UNSAFE_IN_BACKTICKS = frozenset("`|$\n")
_SAFE_IN_TEXT = frozenset(ascii_letters + digits + " .,:()-")  # inside \text{…}
_NEXT_ROW = " \\\\\n"


def _escaped(text: str) -> str:
    """Replace each active character by its character reference."""
    return text.translate(_REFERENCES)


def _in_a_formula(text: str) -> str:
    """Write words inside a formula, with a space for each character that is not safe there."""
    characters = []
    for character in text:
        if character in _SAFE_IN_TEXT:
            characters.append(character)
        else:
            characters.append(" ")
    return "\\text{" + "".join(characters) + "}"


def _span(span: Span) -> str:
    """Write a span of any kind."""
    if isinstance(span, Node):
        return f"${inline_latex(span).strip()}$"
    if isinstance(span, Code):
        if span.text and _UNSAFE_IN_BACKTICKS.isdisjoint(span.text):
            return f"`{span.text}`"
        return f"<code>{_escaped(span.text)}</code>"
    if isinstance(span, Strong):
        return f"**{_escaped(span.text)}**"
    if isinstance(span, Reference):
        return _escaped(span.text)
    return _escaped(span)


def _line(line: Line) -> str:
    return "".join(map(_span, spans(line)))


def _displays(lines: Sequence[Node], end: str, math: Breaker) -> list[str]:
    """Return the LaTeX of each alignment that the formulas make. `end` follows the last."""
    displays = []
    for group in punctuated(math.display(lines, _WIDTH), end):
        rows = []
        for equation in group:
            rows += equation
        if len(rows) == 1:
            displays.append(rows[0])
        else:
            displays.append("\\begin{aligned}\n" + _NEXT_ROW.join(rows) + "\n\\end{aligned}")
    return displays


def _table(table: Table) -> str:
    rows = [list(map(_line, row)) for row in (table.header, *table.rows)]
    rows.insert(1, [":--"] * len(table.header))
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def _block(block: Block, following: Block | None, math: Breaker) -> str:
    """Write a block. The one that follows it decides the punctuation of a display."""
    match block:
        case Heading(text, level):
            return f"{'#' * (level + 1)} {_line(text)}"
        case Paragraph(text):
            return _line(text)
        case Formulas(lines):
            displays = _displays(lines, mark_before(following), math)
            return "\n\n".join(f"$$\n{display}\n$$" for display in displays)
        case Items(lines, numbered=True):
            return "\n".join(f"1. {_line(line)}" for line in lines)
        case Items(lines):
            return "\n".join(f"- {_line(line)}" for line in lines)
    assert isinstance(block, Table)
    return _table(block)


def as_markdown(document: Document) -> str:
    document = opened(document)
    math = Breaker(names_in(document))
    return "\n\n".join(_block(block, following, math) for block, following in with_next(document))


def as_one_formula(document: Document) -> str:
    """Write for a front end without Markdown: the formulas alone, or a long text's first words."""
    document = opened(document)
    lines: list[Node] = []
    for block in document:
        if isinstance(block, Formulas):
            lines += block.lines
    if lines and not isinstance(document[0], Heading):
        displays = _displays(lines, "", Breaker(names_in(document)))
        return "$\\begin{gathered}\n" + _NEXT_ROW.join(displays) + "\n\\end{gathered}$"
    texts = [block.text for block in document if isinstance(block, Heading | Paragraph)]
    return f"${_in_a_formula(line_text(texts[0]))}$"
