"""A document is a list of blocks. Every result is described in these, whatever the writer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node


@dataclass(frozen=True)
class Code:
    """This text is shown as it was typed, such as a user's input, a flag or a claim's id."""

    text: str


@dataclass(frozen=True)
class Strong:
    """This text is shown in bold, where the writer has that."""

    text: str


Span = str | Node | Code | Strong  # a str is prose, and is escaped wherever it goes
Line = Span | Sequence[Span]


@dataclass(frozen=True)
class Heading:
    """A heading of level 0 is the title of a document, and makes its sections numbered."""

    text: Line
    level: int = 1
    starts_appendix: bool = False


@dataclass(frozen=True)
class Paragraph:
    """A paragraph that starts in lower case goes on from the formulas before it."""

    text: Line


@dataclass(frozen=True)
class Formulas:
    """These formulas are displayed, one to a line."""

    lines: Sequence[Node]


@dataclass(frozen=True)
class Items:
    """These lines are shown as a list."""

    lines: Sequence[Line]
    numbered: bool = False


@dataclass(frozen=True)
class Table:
    """A table that is too wide is split, between groups of `together` columns after the first."""

    header: Sequence[Line]
    rows: Sequence[Sequence[Line]]
    together: int = 1


Block = Heading | Paragraph | Formulas | Items | Table
Document = Sequence[Block]


def spans(line: Line) -> Sequence[Span]:
    """Return the spans of a line, which may be given as one span alone."""
    if isinstance(line, Span):
        return [line]
    return line


def goes_on(block: Block | None) -> bool:
    """Say whether the block continues the sentence before it."""
    if isinstance(block, Paragraph):
        first = spans(block.text)[0]
        return isinstance(first, str) and first[:1].islower()
    return isinstance(block, Formulas)


def mark_before(block: Block | None) -> str:
    """Return the punctuation that ends displayed formulas, when this block follows them."""
    if goes_on(block):
        return ","
    return "."


def _is_empty(block: Block) -> bool:
    if isinstance(block, Formulas | Items):
        return not block.lines
    return isinstance(block, Paragraph) and not block.text


def with_next(document: Document) -> list[tuple[Block, Block | None]]:
    """Pair each block that is not empty with the one after it, and the last with None."""
    blocks = [block for block in document if not _is_empty(block)]
    return list(zip_longest(blocks, blocks[1:]))


def _displayed_or_tabulated(block: Block) -> Sequence[Span]:
    """Return the formulas of a display, or the spans in the cells of a table."""
    if isinstance(block, Formulas):
        return block.lines
    found: list[Span] = []
    if isinstance(block, Table):
        for row in (block.header, *block.rows):
            for cell in row:
                found += spans(cell)
    return found


def names_in(document: Document) -> set[str]:
    """Return the names in all the formulas that are displayed or tabulated."""
    names: set[str] = set()
    for block in document:
        for span in _displayed_or_tabulated(block):
            if isinstance(span, Node):
                names |= tree.names_in(span)
    return names
