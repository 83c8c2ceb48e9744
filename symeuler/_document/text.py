"""A document as plain text."""

from __future__ import annotations

import textwrap

from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Table,
    spans,
)

_WIDTH = 96
_HARD_SPACE = "\0"  # stands for a space inside a formula while lines are filled


def line_text(line: Line, space: str = " ") -> str:
    return "".join(s if isinstance(s, str) else s.text.replace(" ", space) for s in spans(line))


def _filled(line: Line, first: str = "") -> str:
    text = textwrap.fill(
        line_text(line, _HARD_SPACE),
        _WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first),
        break_long_words=False,
        break_on_hyphens=False,
    )
    return text.replace(_HARD_SPACE, " ")


def _table(table: Table) -> str:
    rows = [[line_text(cell) for cell in row] for row in (table.header, *table.rows)]
    # One very long cell should not push the whole column after it off the screen.
    widths = [
        max(len(c) if len(c) <= _WIDTH else 0 for c in col) for col in zip(*rows, strict=True)
    ]
    return "\n".join(("  " + "   ".join(map(str.ljust, row, widths))).rstrip() for row in rows)


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            title = line_text(text)
            return f"{title}\n{('=' if level == 1 else '-') * min(len(title), _WIDTH)}"
        case Paragraph(text):
            return _filled(text)
        case Formulas(lines):
            return "\n".join("  " + line.text for line in lines)
        case Items(lines, numbered):
            marks = (f"{n:>3}. " if numbered else "  - " for n in range(1, len(lines) + 1))
            return "\n".join(map(_filled, lines, marks))
    return _table(block)


def as_text(document: Document) -> str:
    return "\n\n".join(filter(None, map(_block, document)))
