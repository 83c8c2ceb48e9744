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


@dataclass(frozen=True)
class Reference:
    """This cites the lemma with this key. Where lemmas have no numbers, its title is shown."""

    key: str
    text: str


Span = str | Node | Code | Strong | Reference  # a str is prose, and is escaped wherever it goes
Line = Span | Sequence[Span]


@dataclass(frozen=True)
class Heading:
    """A heading of level 0 is the title of a document, and makes its sections numbered."""

    text: Line
    level: int = 1
    starts_appendix: bool = False


@dataclass(frozen=True)
class Paragraph:
    """A paragraph that starts in lower case goes on from the formulas before it.

    Inside an environment, any other follows those formulas without a break, unless it `is_new`.
    """

    text: Line
    is_new: bool = False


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


Passage = Paragraph | Formulas | Items  # a block that can stand inside an environment


@dataclass(frozen=True)
class Environment:
    """This is a "lemma", a "theorem" or a "proof", as its `kind` says.

    Its `title` leads its text where it has no number. Where it has one, its `note` follows that.
    A `Reference` cites it by its `key`.
    """

    kind: str
    title: str
    body: Sequence[Passage]
    key: str = ""
    note: str = ""

    def with_title(self) -> list[Passage]:
        return led(Strong(f"{self.title}."), self.body)


Block = Heading | Paragraph | Formulas | Items | Table | Environment
Document = Sequence[Block]


def spans(line: Line) -> Sequence[Span]:
    """Return the spans of a line, which may be given as one span alone."""
    if isinstance(line, Span):
        return [line]
    return line


def led(lead: Line, blocks: Sequence[Passage]) -> list[Passage]:
    """Return the blocks after a lead, which joins the first if that is a paragraph without one."""
    if blocks and isinstance(blocks[0], Paragraph):
        first = spans(blocks[0].text)
        if not isinstance(first[0], Strong):
            return [Paragraph([*spans(lead), " ", *first]), *blocks[1:]]
    return [Paragraph(lead), *blocks]


def opened(document: Document) -> list[Block]:
    """Return the document with the body of each environment in its place, led by its title."""
    blocks: list[Block] = []
    for block in document:
        if isinstance(block, Environment):
            blocks += block.with_title()
        else:
            blocks.append(block)
    return blocks


def starts_a_paragraph(block: Block, following: Block | None) -> bool:
    """Say whether, inside an environment, the text breaks between these two blocks."""
    if not isinstance(following, Paragraph):
        return False
    is_led = isinstance(spans(following.text)[0], Strong)
    return is_led or following.is_new or isinstance(block, Paragraph)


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
    for block in opened(document):
        for span in _displayed_or_tabulated(block):
            if isinstance(span, Node):
                names |= tree.names_in(span)
    return names
