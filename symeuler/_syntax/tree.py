"""The tree of a value. Each node knows the stretch of source that it came from."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from symeuler._errors import InputError, excerpt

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
        before, after = "..." * (left > 0), "..." * (end + _CONTEXT < len(self.source))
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
    name: str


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
    """The node and everything in it."""
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack.extend(reversed(children(node)))


def suggestion(name: str, known: Iterable[str]) -> str:
    """A hint that names the known name nearest to `name`, or nothing."""
    known = list(known)
    lowered = name.lower()
    alike = [k for k in known if k.lower() in (lowered, lowered.replace("arc", "a"))]
    nearest = alike or get_close_matches(name[:40], known, n=1, cutoff=0.5)
    return f"; did you mean '{nearest[0]}'?" if nearest else ""


def unbracketed(node: Node) -> Node:
    """The node without round brackets, which the parser keeps as a product of one factor."""
    while isinstance(node, Product) and len(node.factors) == 1 and node.factors[0][0] == 1:
        node = node.factors[0][1]
    return node
