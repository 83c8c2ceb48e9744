"""This module writes a document as plain text."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterable, Sequence
from itertools import accumulate

from symeuler._document import layout
from symeuler._document.blocks import (
    Block,
    Document,
    Environment,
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

_WIDTH = 96  # characters
_HARD_SPACE = "\0"  # stands for a space inside a formula while lines are filled
_MARGIN = "  "  # before a formula or a row of a table
_HANGING = "      "  # before the later lines of a formula whose left side is long
_LONGEST_LEFT_SIDE = _WIDTH // 3  # under which the later lines of a formula still fit well
_COLUMN_GAP = "   "


class _LayoutSpeller(Speller):
    """This speller knows the nodes of the layout tree too. It writes powers as Python does."""

    def __init__(self) -> None:
        super().__init__("**", None)

    def spell(self, node: Node) -> str:
        """Return the text of one node."""
        match node:
            case layout.Rounded(significand, 0):
                return significand
            case layout.Rounded(significand, exponent):
                return f"{significand}e{exponent:+d}"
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
                return self.text(value, (tree.Product,)) + "°"
        return super().spell(node)


def math_text(node: Node) -> str:
    """Return a formula on one line, as it was typed if it was typed."""
    typed = " ".join(node.span.text.split())
    if typed:
        return typed
    return _LayoutSpeller().text(node)


def _span_text(span: Span, space: str) -> str:
    if isinstance(span, str):
        return span
    if isinstance(span, Node):
        return math_text(span).replace(" ", space)
    return span.text.replace(" ", space)


def line_text(line: Line, space: str = " ") -> str:
    """Return a line as text, with `space` for each space that is not in its prose."""
    return "".join(_span_text(span, space) for span in spans(line))


def _filled(text: str, first: str = "", rest: str | None = None) -> str:
    """Wrap the text. `first` starts the first line, and `rest` or as many spaces the others."""
    if rest is None:
        rest = " " * len(first)
    filled = textwrap.fill(
        text,
        _WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return filled.replace(_HARD_SPACE, " ")


def _formula(node: Node) -> str:
    """Write a displayed formula. A long one is broken before its outermost terms or clauses."""
    match node:
        case tree.Relation(operators, (*left, tree.Sum(terms))) if set(operators) == {"="}:
            if not node.span.text:
                return _equation_with_a_sum(tree.Relation(operators[1:], tuple(left)), terms)
        case Call(layout.ALL | layout.ANY as kind, clauses) if len(math_text(node)) > _WIDTH:
            between = f"\n{_MARGIN}{tree.CONNECTIVES[kind]} "
            return _MARGIN + between.join(map(_LayoutSpeller().clause, clauses))
    return _MARGIN + math_text(node)


def _equation_with_a_sum(left: Node, terms: Sequence[tuple[int, Node]]) -> str:
    """Write left = the sum of the terms, with no break inside a term or after its sign."""
    pieces = [line_text(tree.Sum((terms[0],)), _HARD_SPACE)]
    for side, term in terms[1:]:
        # As the only term of a sum, it gets the brackets that it needs after a sign.
        unsigned = line_text(tree.Sum(((1, term),)), _HARD_SPACE)
        if side > 0:
            pieces.append(f"+{_HARD_SPACE}{unsigned}")
        else:
            pieces.append(f"-{_HARD_SPACE}{unsigned}")
    start = f"{_MARGIN}{line_text(left, _HARD_SPACE)} = "
    if len(start) < _LONGEST_LEFT_SIDE:
        return _filled(" ".join(pieces), start)
    return _filled(" ".join([start.strip(), *pieces]), _MARGIN, _HANGING)


def _column_width(cells: Iterable[str]) -> int:
    """Leave out a very long cell, which should not push the next column off the screen."""
    return max((len(cell) for cell in cells if len(cell) <= _WIDTH), default=0)


def _table(table: Table) -> str:
    rows = [list(map(line_text, row)) for row in (table.header, *table.rows)]
    widths = [_column_width(column) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        padded = map(str.ljust, row, widths)
        lines.append((_MARGIN + _COLUMN_GAP.join(padded)).rstrip())
    return "\n".join(lines)


def _heading(heading: Heading) -> str:
    title = line_text(heading.text)
    length = min(len(title), _WIDTH)
    if heading.level <= 1:
        return title + "\n" + "=" * length
    return title + "\n" + "-" * length


def _items(items: Items) -> str:
    """Write a list, with a number or a dash before each item."""
    paragraphs = []
    for number, line in enumerate(items.lines, 1):
        if items.numbered:
            mark = f"{number:>3}. "
        else:
            mark = "  - "
        paragraphs.append(_filled(line_text(line, _HARD_SPACE), mark))
    return "\n".join(paragraphs)


def _in_a_proof(node: Node) -> str:
    """Write a displayed formula. A long chain is broken before its relations."""
    if len(_MARGIN + math_text(node)) <= _WIDTH or not isinstance(node, tree.Relation):
        return _formula(node)
    first, *others = (line_text(operand, _HARD_SPACE) for operand in node.operands)
    steps = [f"{sign}{_HARD_SPACE}{x}" for sign, x in zip(node.operators, others, strict=True)]
    pieces = [_breakable(piece) for piece in (first, *steps)]
    return _filled(" ".join(pieces), _MARGIN, _HANGING)


def _breakable(piece: str) -> str:
    """Let a piece that is too long for a line break before its signs, the outermost first."""
    depths = list(accumulate((c in "([") - (c in ")]") for c in piece))
    signs = [found.start() for found in re.finditer(f"{_HARD_SPACE}[-+]{_HARD_SPACE}", piece)]
    for depth in sorted({depths[place] for place in signs}):
        if max(map(len, piece.split(" "))) + len(_HANGING) <= _WIDTH:
            break
        for place in signs:
            if depths[place] == depth:
                piece = f"{piece[:place]} {piece[place + 1 :]}"
    return piece


def _environment(environment: Environment) -> str:
    """Write a lemma or a proof with no blank lines, and with one sign for all its powers."""
    lines: list[str] = []
    for block in environment.with_title():
        if isinstance(block, Formulas):
            lines += map(_in_a_proof, block.lines)
        else:
            lines.append(_block(block))
    return "\n".join(lines).replace("**", "^")


def _block(block: Block) -> str:
    """Write a block of any kind."""
    match block:
        case Heading():
            return _heading(block)
        case Paragraph(text):
            return _filled(line_text(text, _HARD_SPACE))
        case Formulas(lines):
            return "\n".join(map(_formula, lines))
        case Items():
            return _items(block)
        case Environment():
            return _environment(block)
    return _table(block)


def as_text(document: Document) -> str:
    return "\n\n".join(_block(block) for block, _ in with_next(document))
