"""The tree of a value. A node that came from text knows its stretch of the source."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from symeuler._trusted.errors import InputError, excerpt

_CONTEXT = 36  # characters shown on each side of a fault


class Span(NamedTuple):
    source: str = ""
    start: int = 0
    end: int = 0

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    def to(self, last: Span) -> Span:
        return Span(self.source, self.start, last.end)

    def error(self, message: str) -> InputError:
        """An error that shows the source with this stretch marked."""
        if not self.source.strip():
            return InputError(message)
        left = max(0, self.start - _CONTEXT)
        end = min(self.end, self.start + _CONTEXT)
        line = excerpt(self.source[left : end + _CONTEXT], 4 * _CONTEXT)
        before, after = "..." if left else "", "..." if end + _CONTEXT < len(self.source) else ""
        marks = " " * (len(before) + self.start - left) + "^" * max(1, end - self.start)
        return InputError(f"{message}\n    {before}{line}{after}\n    {marks}")


@dataclass(frozen=True, slots=True)
class Node:
    span: Span = field(default=Span(), kw_only=True, compare=False, repr=False)


@dataclass(frozen=True, slots=True)
class Number(Node):
    """mantissa × 10^exponent. `decimal` says that it was written with a point or an exponent."""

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
    """A number of our own that has come back, and a function that spells it."""

    value: Any
    spell: Callable[[Any], str]

    __eq__, __hash__ = object.__eq__, object.__hash__


@dataclass(frozen=True, slots=True)
class Call(Node):
    name: str
    args: tuple[Node, ...]


@dataclass(frozen=True, slots=True)
class Sum(Node):
    """Terms with their signs, +1 or −1. A single term is a unary sign."""

    terms: tuple[tuple[int, Node], ...]


@dataclass(frozen=True, slots=True)
class Product(Node):
    """Factors with their exponents: +1, or −1 for a divisor."""

    factors: tuple[tuple[int, Node], ...]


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
    """A chain such as a < b <= c. Operators are ==, !=, <, <=, > and >=."""

    operators: tuple[str, ...]
    operands: tuple[Node, ...]


# A connective, or an entry of a matrix, is a call whose name no text can spell.
AND, OR, NOT, IMPLIES, IFF, ENTRY = "&", "|", "!", "=>", "<=>", "[,]"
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
    """The node and everything in it. A part that is shared comes once."""
    stack, seen = [node], set()
    while stack:
        yield (node := stack.pop())
        if (inner := children(node)) and id(node) not in seen:
            seen.add(id(node))
            stack.extend(reversed(inner))


def replaced(node: Node, changes: Mapping[int, Node]) -> Node:
    """The tree with another node in place of each whose id is in `changes`."""
    done = dict(changes)

    def changed(old: Node) -> Node:
        if id(old) not in done:
            done[id(old)] = with_children(old, tuple(map(changed, children(old))))
        return done[id(old)]

    return changed(node)


def with_children(node: Node, new: tuple[Node, ...]) -> Node:
    match node:
        case Call(name):
            return Call(name, new)
        case Sum(pairs) | Product(pairs):
            return type(node)(tuple(zip((side for side, _ in pairs), new, strict=True)))
        case Power() | Degrees():
            return type(node)(*new)
        case List():
            return List(new)
        case Relation(operators):
            return Relation(operators, new)
    return node


def unbracketed(node: Node) -> Node:
    """The node without round brackets, which the parser keeps as a product of one factor."""
    while isinstance(node, Product) and len(node.factors) == 1 and node.factors[0][0] == 1:
        node = node.factors[0][1]
    return node
