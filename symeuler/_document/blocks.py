"""The blocks that every result is described in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from symeuler._trusted.syntax.tree import Name, Node, descendants


@dataclass(frozen=True)
class Code:
    """Text to be shown as typed: a user's input, a flag, a claim's id."""

    text: str


@dataclass(frozen=True)
class Strong:
    text: str


Span = str | Node | Code | Strong  # a str is prose, and is escaped wherever it goes
Line = Span | Sequence[Span]


@dataclass(frozen=True)
class Heading:
    """Level 0 is the title of a document, and makes its sections numbered."""

    text: Line
    level: int = 1
    starts_appendix: bool = False


@dataclass(frozen=True)
class Paragraph:
    """One that starts in lower case goes on from the formulas before it."""

    text: Line


@dataclass(frozen=True)
class Formulas:
    """Displayed formulas, one to a line."""

    lines: Sequence[Node]


@dataclass(frozen=True)
class Items:
    lines: Sequence[Line]
    numbered: bool = False


@dataclass(frozen=True)
class Table:
    """If it is too wide it is split, between groups of so many columns after the first."""

    header: Sequence[Line]
    rows: Sequence[Sequence[Line]]
    together: int = 1


Block = Heading | Paragraph | Formulas | Items | Table
Document = Sequence[Block]


def spans(line: Line) -> Sequence[Span]:
    return [line] if isinstance(line, Span) else line


def goes_on(block: Block | None) -> bool:
    """Whether the block continues the sentence before it."""
    if isinstance(block, Paragraph):
        first = spans(block.text)[0]
        return isinstance(first, str) and first[:1].islower()
    return isinstance(block, Formulas)


def with_next(document: Document) -> list[tuple[Block, Block | None]]:
    """Each block that is not empty, and the one after it."""
    blocks = [
        b
        for b in document
        if (b.lines if isinstance(b, Formulas | Items) else not isinstance(b, Paragraph) or b.text)
    ]
    return list(zip(blocks, [*blocks[1:], None], strict=False))


def names_in(document: Document) -> set[str]:
    """Of everything that is displayed or tabulated."""
    nodes: list[Span] = []
    for block in document:
        if isinstance(block, Formulas):
            nodes += block.lines
        elif isinstance(block, Table):
            nodes += (s for row in (block.header, *block.rows) for cell in row for s in spans(cell))
    trees = (node for node in nodes if isinstance(node, Node))
    return {part.name for node in trees for part in descendants(node) if isinstance(part, Name)}
