"""A tree as text that parses back to it, for a value that did not come as text."""

from __future__ import annotations

from decimal import Decimal

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, unbracketed

_LOOSE = (tree.Sum, tree.Known)
_COMPOUND = (*_LOOSE, tree.Product, tree.Degrees)


def spelled(node: Node) -> str:
    """
    >>> from symeuler._trusted.syntax.parser import parse
    >>> spelled(parse("-(a+2b)/((3c))**-1.50"))
    '-(a + 2*b)/(3*c)^(-1.50)'
    """
    return Speller().text(node)


def text_of(node: Node) -> str:
    """As it was typed, if it was, on one line."""
    return " ".join(node.span.text.split()) or spelled(node)


class Speller:
    def __init__(self, power: str = "^", longest: int | None = limits.TEXT_LENGTH) -> None:
        self._power, self._longest = power, longest
        self._done: dict[int, str] = {}

    def text(self, node: Node, bracketed: tuple[type[Node], ...] = ()) -> str:
        node = unbracketed(node)
        if id(node) not in self._done:
            self._done[id(node)] = self.spell(node)
        text = self._done[id(node)]
        if self._longest and len(text) > self._longest:
            raise InputError(
                f"the expression is longer than the limit of {self._longest:,} characters"
            )
        return f"({text})" if isinstance(node, bracketed) else text

    def spell(self, node: Node) -> str:
        match node:
            case tree.Number(mantissa, exponent):
                return node.span.text or f"{Decimal(mantissa)}{f'e{exponent}' if exponent else ''}"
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
            case tree.Call("Sum" | "Product" as name, (term, tree.List(limits))):
                return f"{name}({self.text(term)}, ({', '.join(map(self.text, limits))}))"
            case tree.Call(name, args):
                return f"{name}({', '.join(map(self.text, args))})"
            case tree.List(items):
                return f"[{', '.join(map(self.text, items))}]"
            case tree.Sum(terms):
                text = "".join(self._term(side, term) for side, term in terms)
                return text[3:] if terms[0][0] > 0 else "-" + text[3:]
            case tree.Product(factors):
                return self._product(factors)
            case tree.Power(base, exponent_node):
                tight = (*_COMPOUND, tree.Power)
                return self.text(base, tight) + self._power + self.text(exponent_node, tight)
            case tree.Degrees(value):
                return self.text(value, (*_COMPOUND, tree.Power, tree.Name)) + "deg"
        assert isinstance(node, tree.Relation)
        steps = zip(node.operators, map(self.text, node.operands[1:]), strict=True)
        return self.text(node.operands[0]) + "".join(f" {op} {side}" for op, side in steps)

    def clause(self, node: Node) -> str:
        return f"({self.text(node)})" if tree.is_logical(unbracketed(node)) else self.text(node)

    def _term(self, side: int, term: Node) -> str:
        text = self.text(term, _LOOSE)
        return (" + " if side > 0 else " - ") + (f"({text})" if text[0] == "-" else text)

    def _product(self, factors: tuple[tuple[int, Node], ...]) -> str:
        (side, first), rest = factors[0], factors[1:]
        inner = unbracketed(first)
        negated = isinstance(inner, tree.Sum) and len(inner.terms) == 1
        text = self.text(first, () if negated else _COMPOUND) if side > 0 else "1"
        return text + "".join(
            ("*" if side > 0 else "/") + self.text(factor, _COMPOUND)
            for side, factor in (rest if side > 0 else factors)
        )
