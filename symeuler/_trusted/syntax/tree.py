"""A value is a tree of these nodes. One that came from text knows its stretch of the source."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from symeuler._trusted.errors import InputError, excerpt

_CONTEXT = 36  # characters shown on each side of a fault, and the most that are marked


class Span(NamedTuple):
    """A span is the stretch of the source from `start` up to `end`."""

    source: str = ""
    start: int = 0
    end: int = 0

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    def to(self, last: Span) -> Span:
        """Return the span that begins with this one and ends with the other."""
        return Span(self.source, self.start, last.end)

    def error(self, message: str) -> InputError:
        """Return an error that shows the source with this stretch marked."""
        if not self.source.strip():
            return InputError(message)
        end_of_marks = min(self.end, self.start + _CONTEXT)
        left = max(0, self.start - _CONTEXT)
        right = end_of_marks + _CONTEXT
        line = excerpt(self.source[left:right], 4 * _CONTEXT)
        indent = self.start - left
        if left > 0:
            line = "..." + line
            indent += len("...")
        if right < len(self.source):
            line += "..."
        marks = " " * indent + "^" * max(1, end_of_marks - self.start)
        return InputError(f"{message}\n    {line}\n    {marks}")


@dataclass(frozen=True, slots=True)
class Node:
    """Two nodes are equal if they are built alike, wherever they stand in the source."""

    span: Span = field(default=Span(), kw_only=True, compare=False, repr=False)


Signed = tuple[tuple[int, Node], ...]  # the terms of a sum or the factors of a product, with ±1


@dataclass(frozen=True, slots=True)
class Number(Node):
    """A number is mantissa × 10^exponent. A `decimal` was written with a point or an exponent."""

    mantissa: int
    exponent: int = 0
    decimal: bool = False


@dataclass(frozen=True, slots=True)
class Name(Node):
    """`symbol` is the caller's own object, if the name came from one."""

    name: str
    symbol: Any = field(default=None, kw_only=True, compare=False, repr=False)


@dataclass(frozen=True, slots=True, eq=False)
class Known(Node):
    """This holds a number of our own that has come back, and a function that spells it."""

    value: Any
    spell: Callable[[Any], str]

    __eq__ = object.__eq__
    __hash__ = object.__hash__


@dataclass(frozen=True, slots=True)
class Call(Node):
    name: str
    args: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Sum(Node):
    """Each term has its sign, +1 or −1. A sum of a single term is a unary sign."""

    terms: Signed


@dataclass(frozen=True, slots=True)
class Product(Node):
    """Each factor has its exponent: +1, or −1 for a divisor."""

    factors: Signed


@dataclass(frozen=True, slots=True)
class Power(Node):
    base: Node
    exponent: Node


@dataclass(frozen=True, slots=True)
class Degrees(Node):
    value: Node


@dataclass(frozen=True, slots=True)
class List(Node):
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Relation(Node):
    """A relation is a chain such as a < b <= c. The operators are ==, !=, <, <=, > and >=."""

    operators: tuple[str, ...]
    operands: tuple[Node, ...]


# A connective, or an entry of a matrix, is a call whose name no text can spell.
AND = "&"
OR = "|"
NOT = "!"
IMPLIES = "=>"
IFF = "<=>"
ENTRY = "[,]"
CONNECTIVES = {IFF: "iff", IMPLIES: "implies", OR: "or", AND: "and", NOT: "not"}  # loosest first


def is_logical(node: Node) -> bool:
    return isinstance(node, Call) and node.name in CONNECTIVES


def children(node: Node) -> tuple[Node, ...]:
    match node:
        case Call(args=nodes) | List(items=nodes) | Relation(operands=nodes):
            return nodes
        case Sum(terms=pairs) | Product(factors=pairs):
            return tuple(child for _, child in pairs)
        case Power(base, exponent):
            return base, exponent
        case Degrees(value):
            return (value,)
    return ()


def descendants(node: Node) -> Iterator[Node]:
    """Yield the node and everything in it. What is inside a shared part comes only once."""
    waiting = [node]
    opened = set()
    while waiting:
        node = waiting.pop()
        yield node
        inner = children(node)
        if inner and id(node) not in opened:
            opened.add(id(node))
            waiting.extend(reversed(inner))


def names_in(node: Node) -> set[str]:
    """Return every name that stands alone in the tree."""
    return {part.name for part in descendants(node) if isinstance(part, Name)}


def called_names(nodes: Iterable[Node]) -> set[str]:
    """Return the name of every function that is called in these trees."""
    found = set()
    for node in nodes:
        found |= {part.name for part in descendants(node) if isinstance(part, Call)}
    return found


def replaced(node: Node, changes: Mapping[int, Node]) -> Node:
    """Return the tree with another node in place of each whose id is in `changes`."""
    done = dict(changes)

    def changed(old: Node) -> Node:
        if id(old) not in done:
            done[id(old)] = with_children(old, tuple(map(changed, children(old))))
        return done[id(old)]

    return changed(node)


def with_names(node: Node, values: Mapping[str, Node]) -> Node:
    """Return the tree with each of these names replaced by its tree, even where it is bound."""
    changes = {}
    for part in descendants(node):
        if isinstance(part, Name) and part.name in values:
            changes[id(part)] = values[part.name]
    return replaced(node, changes)


def with_children(node: Node, new: tuple[Node, ...]) -> Node:
    """Return a node of the same kind, on other children."""
    match node:
        case Call(name):
            return Call(name, new)
        case Sum(pairs) | Product(pairs):
            sides = [side for side, _ in pairs]
            return type(node)(tuple(zip(sides, new, strict=True)))
        case Power() | Degrees():
            return type(node)(*new)
        case List():
            return List(new)
        case Relation(operators):
            return Relation(operators, new)
    return node


def negated(node: Node) -> Node:
    """Return the node with a minus sign before it."""
    return Sum(((-1, node),))


def unbracketed(node: Node) -> Node:
    """Return the node without round brackets, which the parser keeps as a product of one factor."""
    while isinstance(node, Product) and len(node.factors) == 1:
        [(side, inner)] = node.factors
        if side < 0:
            break
        node = inner
    return node


def factors_of(node: Node) -> Signed:
    """Return the factors of a product. Any other node is its own only factor."""
    node = unbracketed(node)
    if isinstance(node, Product):
        return node.factors
    return ((1, node),)


def rows_of(node: List) -> list[tuple[Node, ...]]:
    """Return the rows of a matrix. An item that is no list is a row by itself."""
    rows = []
    for item in node.items:
        if isinstance(item, List):
            rows.append(item.items)
        else:
            rows.append((item,))
    return rows
