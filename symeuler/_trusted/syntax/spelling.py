"""This module writes a tree as text that parses back to it, for a value that came as an object."""

from __future__ import annotations

from decimal import Decimal

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, unbracketed

_LOOSE = (tree.Sum, tree.Known)
_COMPOUND = (*_LOOSE, tree.Product, tree.Degrees)


def spelled(node: Node) -> str:
    """Return the text of a tree.

    >>> from symeuler._trusted.syntax.parser import parse
    >>> spelled(parse("-(a+2b)/((3c))**-1.50"))
    '-(a + 2*b)/(3*c)^(-1.50)'
    """
    return Speller().text(node)


def text_of(node: Node) -> str:
    """Return the node on one line: as it was typed if it was, and otherwise as it is spelled."""
    typed = node.span.text.split()
    if typed:
        return " ".join(typed)
    return spelled(node)


class Speller:
    """A speller writes powers with the sign `power`, and no text beyond the `longest`."""

    def __init__(self, power: str = "^", longest: int | None = limits.TEXT_LENGTH) -> None:
        self._power = power
        self._longest = longest
        self._done: dict[int, str] = {}

    def text(self, node: Node, bracketed: tuple[type[Node], ...] = ()) -> str:
        """Return the text of the node, in brackets if it is of one of these kinds."""
        node = unbracketed(node)
        if id(node) not in self._done:
            self._done[id(node)] = self.spell(node)
        text = self._done[id(node)]
        if self._longest and len(text) > self._longest:
            raise InputError(
                f"the expression is longer than the limit of {self._longest:,} characters"
            )
        if isinstance(node, bracketed):
            return f"({text})"
        return text

    def spell(self, node: Node) -> str:
        """Return the text of a node by its kind, with no brackets around it."""
        match node:
            case tree.Number() if node.span.text:
                return node.span.text
            case tree.Number(mantissa, 0):
                return str(Decimal(mantissa))  # str of an int has a limit on its digits
            case tree.Number(mantissa, exponent):
                return f"{Decimal(mantissa)}e{exponent}"
            case tree.Name(name):
                return name
            case tree.Known(value, spell):
                return spell(value)
            case tree.Call(tree.NOT, (inner,)):
                return f"not {self.clause(inner)}"
            case tree.Call(name, args) if name in tree.CONNECTIVES:
                return f" {tree.CONNECTIVES[name]} ".join(map(self.clause, args))
            case tree.Call(tree.ENTRY, (matrix, *places)):
                whole = self.text(matrix, (*_COMPOUND, tree.Power))
                return f"{whole}[{', '.join(map(self.text, places))}]"
            case tree.Call("Sum" | "Product" as name, (term, tree.List(bounds))):
                return f"{name}({self.text(term)}, ({', '.join(map(self.text, bounds))}))"
            case tree.Call(name, args):
                return f"{name}({', '.join(map(self.text, args))})"
            case tree.List(items):
                return f"[{', '.join(map(self.text, items))}]"
            case tree.Sum(terms):
                return self._sum(terms)
            case tree.Product(factors):
                return self._product(factors)
            case tree.Power(base, exponent_node):
                tight = (*_COMPOUND, tree.Power)
                return self.text(base, tight) + self._power + self.text(exponent_node, tight)
            case tree.Degrees(value):
                return self.text(value, (*_COMPOUND, tree.Power, tree.Name)) + "deg"
        assert isinstance(node, tree.Relation)
        first, *others = map(self.text, node.operands)
        for operator, side in zip(node.operators, others, strict=True):
            first += f" {operator} {side}"
        return first

    def clause(self, node: Node) -> str:
        """Return the text of a part of a connective."""
        if tree.is_logical(unbracketed(node)):
            return f"({self.text(node)})"
        return self.text(node)

    def _sum(self, terms: tree.Signed) -> str:
        pieces: list[str] = []
        for side, term in terms:
            text = self.text(term, _LOOSE)
            if text.startswith("-"):
                text = f"({text})"
            if pieces and side > 0:
                pieces.append(" + ")
            elif pieces:
                pieces.append(" - ")
            elif side < 0:
                pieces.append("-")
            pieces.append(text)
        return "".join(pieces)

    def _product(self, factors: tree.Signed) -> str:
        pieces: list[str] = []
        for side, factor in factors:
            inner = unbracketed(factor)
            has_only_a_sign = isinstance(inner, tree.Sum) and len(inner.terms) == 1
            if side < 0 and not pieces:
                pieces += ["1/", self.text(factor, _COMPOUND)]
            elif side < 0:
                pieces += ["/", self.text(factor, _COMPOUND)]
            elif pieces:
                pieces += ["*", self.text(factor, _COMPOUND)]
            elif has_only_a_sign:
                pieces.append(self.text(factor))
            else:
                pieces.append(self.text(factor, _COMPOUND))
        return "".join(pieces)
