"""A document as plain text."""

from __future__ import annotations

import textwrap

from symeuler._document import layout
from symeuler._document.blocks import (
    Block,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Span,
    Table,
    spans,
    with_next,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.spelling import Speller
from symeuler._trusted.syntax.tree import Call, Node

_WIDTH = 96
_HARD_SPACE = "\0"  # stands for a space inside a formula while lines are filled


class _Speller(Speller):
    def spell(self, node: Node) -> str:
        match node:
            case Call(layout.ROW, items):
                return ", ".join(map(self.text, items))
            case Call(layout.VECTOR, items):
                return self.spell(tree.List(items))
            case Call(layout.WORD, items):
                return " * ".join(map(self.text, items))
            case tree.Power(Call(layout.WORD) as pair, times):
                return f"({self.text(pair)})^{self.text(times, (tree.Product,))}"
            case Call(layout.INDEXED, (name, index)):
                return f"{self.text(name)}[{self.text(index)}]"
            case Call(layout.TRUNCATED, (number,)):
                return self.text(number) + "..."
            case tree.Degrees(value):
                return self.text(value) + "°"
        return super().spell(node)


def math_text(node: Node) -> str:
    """As it was typed, if it was."""
    return " ".join(node.span.text.split()) or _Speller("**", None).text(node)


def _span_text(span: Span, space: str) -> str:
    if isinstance(span, str):
        return span
    return (math_text(span) if isinstance(span, Node) else span.text).replace(" ", space)


def line_text(line: Line, space: str = " ") -> str:
    return "".join(_span_text(span, space) for span in spans(line))


def _filled(text: str, first: str = "", rest: str | None = None) -> str:
    return textwrap.fill(
        text,
        _WIDTH,
        initial_indent=first,
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_long_words=False,
        break_on_hyphens=False,
    ).replace(_HARD_SPACE, " ")


def _formula(node: Node) -> str:
    """A long one is broken before the terms of its outermost sum, or before its clauses."""
    match node:
        case tree.Relation(("=",), (left, tree.Sum(terms))) if not node.span.text:
            first, *rest = (line_text(tree.Sum((term,)), _HARD_SPACE) for term in terms)
            signed = (
                f"-{_HARD_SPACE}{t[1:]}" if t[0] == "-" else f"+{_HARD_SPACE}{t}" for t in rest
            )
            start = f"  {line_text(left, _HARD_SPACE)} = "
            if len(start) < _WIDTH // 3:
                return _filled(" ".join([first, *signed]), start)
            return _filled(" ".join([start.strip(), first, *signed]), "  ", " " * 6)
        case Call(layout.ALL | layout.ANY as kind, items) if len(math_text(node)) > _WIDTH:
            word = "\n  and " if kind == layout.ALL else "\n  or "
            return "  " + word.join(map(_Speller("**", None).clause, items))
    return "  " + math_text(node)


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
            return f"{title}\n{('=' if level <= 1 else '-') * min(len(title), _WIDTH)}"
        case Paragraph(text):
            return _filled(line_text(text, _HARD_SPACE))
        case Formulas(lines):
            return "\n".join(map(_formula, lines))
        case Items(lines, numbered):
            marks = (f"{n:>3}. " if numbered else "  - " for n in range(1, len(lines) + 1))
            return "\n".join(map(_filled, (line_text(line, _HARD_SPACE) for line in lines), marks))
    return _table(block)


def as_text(document: Document) -> str:
    return "\n\n".join(_block(block) for block, _ in with_next(document))
