"""The grammar of the value language.

statement = list [comparison list]...
list      = sum ["," sum]...
sum       = product [("+" | "-") product]...
product   = signed [("*" | "/") signed]...
signed    = ["+" | "-"]... power ["deg"]
power     = number name-power | atom [("^" | "**") signed]
atom      = number | name ["(" list ")"] | "(" list ")" | "[" list "]"
"""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from itertools import pairwise
from typing import TypeVar

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import (
    Call,
    Degrees,
    List,
    Name,
    Node,
    Number,
    Power,
    Product,
    Relation,
    Span,
    Sum,
    descendants,
)

_T = TypeVar("_T")
NAME = "π|[A-Za-z_α-ορ-ω][A-Za-z_0-9]*"
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?)
    | (?P<name>{NAME})
    | (?P<mark>\*\*|[=!<>]=|[-+*/^(),\[\]<>=°−×·≤≥≠])
    | (?P<end>\Z)
    | (?P<stray>.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_SPELLINGS = {
    "**": "^",
    "−": "-",
    "×": "*",
    "·": "*",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "=": "==",
    "°": "deg",
    "π": "pi",
    "ρ": "rho",
    "β": "beta",
    "δ": "delta",
    "ψ": "psi",
    "θ": "theta",
}
_COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_BINARY = {word: name for name, word in tree.CONNECTIVES.items() if name != tree.NOT}
_CLOSERS = {"(": ")", "[": "]"}


def parse(text: str) -> Node:
    """The tree of a value. Values separated by commas come as a List."""
    return _Parser(text, j_is_imaginary=True).whole(comparisons=False)


def parse_statement(text: str) -> Node:
    """The tree of a value or, if the text compares values, of a Relation."""
    node = _Parser(text, j_is_imaginary=False).whole(comparisons=True)
    if (
        isinstance(node, Call) and node.name in ("Eq", "Ne") and len(node.args) == 2
    ):  # as SymPy prints them
        return Relation(("==" if node.name == "Eq" else "!=",), node.args, span=node.span)
    return node


def _number(span: Span) -> Number:
    if len(text := span.text) < 20 and text.isdigit():
        return Number(int(text), span=span)
    digits, _, power = span.text.lower().replace("−", "-").partition("e")
    whole, point, places = digits.partition(".")
    if len(whole + places) > limits.NUMBER_DIGITS:
        raise span.error(f"a number may have at most {limits.NUMBER_DIGITS:,} digits")
    if len(power) > 12 or abs(int(power or 0)) > limits.NUMBER_DIGITS:
        raise span.error(f"the exponent is beyond the limit of ±{limits.NUMBER_DIGITS:,}")
    digits = whole + places
    mantissa = int(digits) if len(digits) < 600 else int(Decimal(digits))
    return Number(mantissa, int(power or 0) - len(places), bool(point or power), span=span)


def name_of(text: str) -> str:
    """Some Greek letters stand for their names."""
    return _SPELLINGS.get(text, text)


def _names_j(function: str, args: tuple[Node, ...]) -> bool:
    if function == "Subs" and len(args) == 3:
        return Name("j") in descendants(args[1])
    return function in ("CRootOf", "Sum", "Product")


def _connected(parts: list[Node], words: list[str]) -> Node:
    """Split at the loosest connective."""
    word = next((word for word in _BINARY if word in words), None)
    if word is None:
        return parts[0]
    cuts = [0, *(k for k, other in enumerate(words, 1) if other == word), len(parts)]
    groups = tuple(_connected(parts[a:b], words[a : b - 1]) for a, b in pairwise(cuts))
    span = parts[0].span.to(parts[-1].span)
    if len(groups) > 2 and word in ("iff", "implies"):
        raise span.error(f"a chain of '{word}' is ambiguous: add brackets")
    return Call(_BINARY[word], groups, span=span)


class _Parser:
    def __init__(self, source: str, j_is_imaginary: bool) -> None:
        """Python's 2j is one literal, so 1/2j is clear. It is not where j can be a variable."""
        if len(source) > limits.TEXT_LENGTH:
            raise InputError(
                f"the text is longer than the limit of {limits.TEXT_LENGTH:,} characters"
            )
        self.source = source
        self.j_is_imaginary = j_is_imaginary
        self.if_j_is_named: InputError | None = None
        self.depth, self.is_a_statement = 0, False
        self.kind = self.text = ""
        self.span = Span(source)
        self.advance()

    def advance(self) -> Span:
        """Move to the next token, and return the span of the one passed."""
        passed = self.span
        match = _TOKEN.match(self.source, passed.end)
        assert match is not None and match.lastgroup is not None
        self.kind = kind = match.lastgroup
        text, end = match[kind], match.end()
        self.text = _SPELLINGS.get(text, text)
        self.span = tuple.__new__(
            Span, (self.source, end - len(text), end)
        )  # Span(...), but quicker
        if self.kind == "stray":
            raise self.span.error(
                f"the character {self.text!a} is not part of the value "
                "language, which is not Python"
            )
        return passed

    def unexpected(self, wanted: str) -> InputError:
        found = "the end of the text" if self.kind == "end" else f"'{excerpt(self.span.text, 20)}'"
        return self.span.error(f"expected {wanted}, but found {found}")

    def nested(self, part: Callable[[], _T]) -> _T:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise self.span.error(
                f"this is nested deeper than the limit of {limits.NESTING} levels"
            )
        result = part()
        self.depth -= 1
        return result

    def whole(self, comparisons: bool) -> Node:
        self.is_a_statement = comparisons
        node = self.logic(self.bare_list) if comparisons else self.bare_list()
        if self.kind != "end":
            raise self.unexpected("an operator such as '*', or the end of the text")
        return node

    def logic(self, side: Callable[[], Node]) -> Node:
        """One loop for all the connectives, since a call for each would fill the stack."""
        parts, words = [self.comparison(side)], []
        while self.text in _BINARY:
            words.append(self.text)
            self.advance()
            parts.append(self.comparison(side))
        return _connected(parts, words)

    def comparison(self, side: Callable[[], Node]) -> Node:
        if self.text == "not":
            start, inner = self.advance(), self.nested(partial(self.comparison, side))
            return Call(tree.NOT, (inner,), span=start.to(inner.span))
        operands, operators = [side()], []
        while self.text in _COMPARISONS:
            operators.append(self.text)
            self.advance()
            operands.append(side())
        if not operators:
            return operands[0]
        span = operands[0].span.to(operands[-1].span)
        return Relation(tuple(operators), tuple(operands), span=span)

    def bare_list(self) -> Node:
        items = [self.sum()]
        while self.text == ",":
            self.advance()
            items.append(self.sum())
        if len(items) == 1:
            return items[0]
        return List(tuple(items), span=items[0].span.to(items[-1].span))

    def sum(self) -> Node:
        if self.kind == "number" and self.source.startswith((",", ")", "]"), self.span.end):
            return _number(self.advance())  # as most arguments are, and much quicker so
        terms = [(1, self.product())]
        while self.text in ("+", "-"):
            side = 1 if self.text == "+" else -1
            self.advance()
            terms.append((side, self.product()))
        if len(terms) == 1:
            return terms[0][1]
        return Sum(tuple(terms), span=terms[0][1].span.to(terms[-1][1].span))

    def product(self) -> Node:
        start = self.span
        factors = [(1, self.signed())]
        while self.text in ("*", "/"):
            side = 1 if self.text == "*" else -1
            self.advance()
            factors.append((side, self.signed(start if side < 0 else None)))
        if len(factors) == 1:
            return factors[0][1]
        return Product(tuple(factors), span=start.to(factors[-1][1].span))

    def signed(self, tight_after: Span | None = None) -> Node:
        """`tight_after` is the start of the quotient or power that this completes, if any."""
        start, side = self.span, 1
        while self.text in ("+", "-"):
            side *= 1 if self.text == "+" else -1
            self.advance()
        node = self.atom()
        if self.is_a_statement and self.text == "[" and not isinstance(node, Number):
            places, span = self.bracketed()
            node = Call(tree.ENTRY, (node, *places), span=node.span.to(span))
        # A number runs into a name, as in 2pi. After / or ^ nobody agrees what that means.
        is_a_name = self.kind == "name" and not (self.is_a_statement and self.text in _BINARY)
        if isinstance(node, Number) and (is_a_name or self.text == "deg"):
            if tight_after is not None:
                error = self.ambiguous(tight_after, start, node.span)
                if self.text != "j" or not self.j_is_imaginary:
                    raise error
                self.if_j_is_named = error
            if self.text != "deg":
                factor = self.nested(self.signed)
                node = Product(((1, node), (1, factor)), span=node.span.to(factor.span))
        elif self.text == "^":
            self.advance()
            exponent = self.nested(partial(self.signed, node.span))
            node = Power(node, exponent, span=node.span.to(exponent.span))
        if self.text == "deg":
            if tight_after is not None:
                raise self.ambiguous(tight_after, start, node.span)
            node = Degrees(node, span=node.span.to(self.advance()))
        return node if side > 0 else Sum(((-1, node),), span=start.to(node.span))

    def ambiguous(self, first: Span, operand: Span, number: Span) -> InputError:
        head = excerpt(self.source[first.start : operand.start])
        middle, name = excerpt(operand.to(number).text), excerpt(self.span.text)
        times = "" if self.text == "deg" else "*"
        return first.to(self.span).error(
            f"this is ambiguous: write ({head}{middle}){times}{name} or "
            f"{head}({middle}{times}{name})"
        )

    def atom(self) -> Node:
        if self.kind == "number":
            return _number(self.advance())
        if self.kind == "name":
            name, start = self.text, self.advance()
            if self.text != "(":
                return Name(name, span=start)
            earlier = self.if_j_is_named
            args, span = self.bracketed()
            if (error := self.if_j_is_named) and error is not earlier and _names_j(name, args):
                raise error
            return Call(name, args, span=start.to(span))
        if self.text not in _CLOSERS:
            raise self.unexpected("a value")
        square = self.text == "["
        items, span = self.bracketed()
        if square or len(items) != 1:
            return List(items, span=span)
        return Product(((1, items[0]),), span=span)

    def bracketed(self) -> tuple[tuple[Node, ...], Span]:
        closer = _CLOSERS[self.text]
        start, items = self.advance(), []
        while self.text != closer:
            item = partial(self.logic, self.sum) if self.is_a_statement else self.sum
            items.append(self.nested(item))
            if self.text == ",":
                self.advance()
            elif self.text != closer:
                raise self.unexpected(f"an operator, ',' or '{closer}'")
        return tuple(items), start.to(self.advance())
