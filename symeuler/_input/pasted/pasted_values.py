"""The parts of a paste are numbers, lists and matrices. Their trees are built here."""

from __future__ import annotations

import re
from collections.abc import Sequence
from enum import StrEnum
from math import isqrt
from typing import NamedTuple

from symeuler._input.pasted.places import Place, fault
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse_number
from symeuler._trusted.syntax.tree import Node, Span

ANY_SIZE = -1  # NumPy's reshape takes this for a side that follows from the others.
_ROWS_LISTED = 8  # A message gives the lengths of no more rows than this.
_PLAIN_WORD = re.compile("[a-z]+")


class PastedKind(StrEnum):
    NUMBER = "number"
    LIST = "list"
    MATRIX = "matrix"


class Pasted(NamedTuple):
    """A pasted value has a tree, and what its own language knew about it."""

    kind: PastedKind
    node: Node
    span: Span
    items: tuple[Pasted, ...] = ()  # These are its entries, if it can be taken for a flat list.
    entrywise: bool = False  # Its own language takes * and ^ entry by entry.
    has_rows: bool = False  # It is a list whose lines make a square, and `node` is that matrix.


class NumberTooLong(InputError):
    """This is a number, and so no title or label, but one beyond the language's limits."""


# Numbers


def numeral(text: str, span: Span) -> Pasted:
    """Return the value of unsigned digits, which end in j if they are imaginary."""
    digits = text.removesuffix("j")
    node: Node
    try:
        node = parse_number(Place.of(span, digits))
    except InputError as error:
        raise NumberTooLong(str(error)) from None
    if digits != text:
        place = Place.of(span)
        node = tree.Product(((1, node), (1, tree.Name("j", span=place))), span=place)
    return Pasted(PastedKind.NUMBER, node, span)


def is_imaginary_literal(node: Node) -> bool:
    """Say whether this is a numeral such as 2j. Anywhere else a paste calls that unit i."""
    match node:
        case tree.Product((_, (_, tree.Name("j")))):
            return True
    return False


def constant(name: str, span: Span) -> Pasted:
    return Pasted(PastedKind.NUMBER, tree.Name(name, span=Place.of(span)), span)


def function_of(name: str, args: Sequence[Pasted], span: Span) -> Pasted:
    """Return a function of the language, applied to numbers."""
    nodes = tuple(of_kind(PastedKind.NUMBER, arg).node for arg in args)
    return Pasted(PastedKind.NUMBER, tree.Call(name, nodes, span=Place.of(span)), span)


# Round brackets


def in_brackets(node: Node) -> Node:
    """Return the node in round brackets, which a tree holds as a product of one factor."""
    return tree.Product(((1, node),), span=Place.of(node.span))


def is_bracket(node: Node) -> bool:
    return isinstance(node, tree.Product) and len(node.factors) == 1


def as_unit(node: Node) -> Node:
    """Return the node in round brackets, unless it is as plain as 0.5, pi or sqrt(2)."""
    if _is_plain(node):
        return node
    return in_brackets(node)


def _is_plain(node: Node) -> bool:
    if isinstance(node, tree.Number):
        return "e" not in node.span.text
    if not isinstance(node, tree.Name | tree.Call) or not _PLAIN_WORD.fullmatch(node.name):
        return False
    for part in tree.descendants(node):
        if part is not node and (isinstance(part, tree.Call) or is_bracket(part)):
            return False
    return True


# Lists and matrices


def flat_list(items: Sequence[Pasted], span: Span) -> Pasted:
    node = tree.List(tuple(item.node for item in items), span=Place.of(span))
    return Pasted(PastedKind.LIST, node, span, tuple(items))


def number_or_matrix(value: Pasted) -> Pasted:
    """Return the value as arithmetic takes it: a list must be the rows of a matrix."""
    if value.kind is not PastedKind.LIST:
        return value
    if not value.has_rows:
        raise fault(
            value.span,
            "this flat list has the wrong shape for a matrix, and does not say whether it runs "
            "by rows or by columns; put each row in brackets",
        )
    return Pasted(PastedKind.MATRIX, value.node, value.span, entrywise=value.entrywise)


def of_kind(kind: PastedKind, value: Pasted) -> Pasted:
    """Return the value, which must be of this kind."""
    value = number_or_matrix(value)
    if value.kind is not kind:
        raise fault(value.span, f"expected a {kind}, but found a {value.kind}")
    return value


def lengths_of(rows: Sequence[Sequence[object]]) -> str:
    """Return the words in which an error gives the shape of these rows."""
    lengths = ", ".join(str(len(row)) for row in rows[:_ROWS_LISTED])
    return f"the {len(rows)} rows have {lengths} entries"


def matrix(lines: Sequence[Sequence[Pasted]], span: Span, by_columns: bool = False) -> Pasted:
    """Return the matrix that has these lines of numbers for its rows, or for its columns."""
    if len({len(line) for line in lines}) > 1:
        raise fault(span, f"the rows are ragged: {lengths_of(lines)}")
    rows = lines
    if by_columns:
        rows = list(zip(*lines, strict=True))
    place = Place.of(span)
    nodes = []
    for row in rows:
        cells = tuple(of_kind(PastedKind.NUMBER, cell).node for cell in row)
        nodes.append(tree.List(cells, span=place))
    return Pasted(PastedKind.MATRIX, tree.List(tuple(nodes), span=place), span)


def stacked(lists: Sequence[Pasted], span: Span, by_columns: bool = False) -> Pasted:
    """Return the matrix that has these lists for its rows, or for its columns."""
    for line in lists:
        if not line.items:
            raise fault(line.span, "expected a row of numbers")
    return matrix([line.items for line in lists], span, by_columns)


def filled(
    cells: Sequence[Pasted], sizes: Sequence[int | None], span: Span, by_columns: bool
) -> Pasted:
    """Return the square matrix that a flat list fills.

    `sizes` are the sides that were stated, with None for one that is no whole number.
    """
    side = isqrt(len(cells))
    is_square = side > 1 and side * side == len(cells)
    if not is_square or not set(sizes) <= {side, ANY_SIZE}:
        raise fault(span, "this has the wrong shape: it does not fill a square matrix of that size")
    lines = [cells[start : start + side] for start in range(0, len(cells), side)]
    return matrix(lines, span, by_columns)


def applied(operation: str, value: Pasted) -> Pasted:
    """Return an operation of the language, such as inv, applied to a matrix."""
    value = of_kind(PastedKind.MATRIX, value)
    node = tree.Call(operation, (value.node,), span=Place.of(value.span))
    return value._replace(node=node, items=())
