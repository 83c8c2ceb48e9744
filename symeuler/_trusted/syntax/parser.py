"""The value language is parsed by recursive descent, with one token of lookahead.

    statement  = comparison [("iff" | "implies" | "or" | "and") comparison]...
    comparison = "not" comparison | list [("==" | "!=" | "<" | "<=" | ">" | ">=") list]...
    list       = sum ["," sum]...
    sum        = product [("+" | "-") product]...
    product    = signed [("*" | "/") signed]...
    signed     = ["+" | "-"]... power ["deg"]
    power      = number signed | atom [("^" | "**") signed]
    atom       = number | name ["(" list ")"] | "(" list ")" | "[" list "]" | "{" list "}"

A number runs into what follows only if that begins with a name, as in 2pi. In a statement, brackets
may also hold comparisons, and an atom may be followed by the place of an entry, as in A[1, 2].

>>> parse("2pi")
Product(factors=((1, Number(mantissa=2, exponent=0, decimal=False)), (1, Name(name='pi'))))
>>> parse("{1, 0, 0}") == parse("[1, 0, 0]") == parse("(1, 0, 0)")
True
"""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from functools import partial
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
    | (?P<mark>\*\*|[=!<>]=|[-+*/^(),\[\]{{}}<>=°−×·≤≥≠])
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
_SYMPY_COMPARISONS = {"Eq": "==", "Ne": "!="}  # SymPy prints these two as calls.
_BINARY = {word: name for name, word in tree.CONNECTIVES.items() if name != tree.NOT}
_SIGNS = {"+": 1, "-": -1}
_EXPONENTS = {"*": 1, "/": -1}
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ITEM_ENDS = (",", *_CLOSERS.values())

_SHORT_INTEGER = 20  # A whole number of fewer digits is within every limit, and needs no check.
_LONGEST_EXPONENT = 12  # An exponent of more characters is refused before it is converted.
_INT_DIGITS = 600  # Python's limit on the digits that int() converts cannot be set below 640.


def parse(text: str) -> Node:
    """Return the tree of a value. Values that are separated by commas come as a List."""
    return Parser(text, is_a_statement=False).whole()


def parse_statement(text: str) -> Node:
    """Return the tree of a value or, if the text compares values, of a Relation."""
    node = Parser(text, is_a_statement=True).whole()
    if isinstance(node, Call) and node.name in _SYMPY_COMPARISONS and len(node.args) == 2:
        return Relation((_SYMPY_COMPARISONS[node.name],), node.args, span=node.span)
    return node


def parse_number(span: Span) -> Number:
    """Return the node of one unsigned number, such as 12, 0.5 or 1e-3."""
    text = span.text
    if len(text) < _SHORT_INTEGER and text.isdigit():
        return Number(int(text), span=span)
    significand, _, power = text.lower().replace("−", "-").partition("e")
    whole, point, places = significand.partition(".")
    digits = whole + places
    if len(digits) > limits.NUMBER_DIGITS:
        raise span.error(f"a number may have at most {limits.NUMBER_DIGITS:,} digits")
    exponent = 0
    if power:
        if len(power) > _LONGEST_EXPONENT or abs(int(power)) > limits.NUMBER_DIGITS:
            raise span.error(f"the exponent is beyond the limit of ±{limits.NUMBER_DIGITS:,}")
        exponent = int(power)
    if len(digits) < _INT_DIGITS:
        mantissa = int(digits)
    else:
        mantissa = int(Decimal(digits))
    is_decimal = bool(point or power)
    return Number(mantissa, exponent - len(places), is_decimal, span=span)


def name_of(text: str) -> str:
    """Return the name that a Greek letter such as ρ stands for, or else the text itself."""
    return _SPELLINGS.get(text, text)


def _may_bind_j(function: str, args: tuple[Node, ...]) -> bool:
    """Say whether j may be a variable of this call's own, and so not the imaginary unit."""
    if function == "Subs" and len(args) == 3:
        return Name("j") in descendants(args[1])
    return function in ("CRootOf", "Sum", "Product")


def _connected(parts: list[Node], words: list[str]) -> Node:
    """Return the parts, joined by the connectives that stand between them."""
    present = [word for word in _BINARY if word in words]
    if not present:
        return parts[0]
    loosest = present[0]
    groups = []
    start = 0
    for k, word in enumerate(words):
        if word == loosest:
            groups.append(_connected(parts[start : k + 1], words[start:k]))
            start = k + 1
    groups.append(_connected(parts[start:], words[start:]))
    span = parts[0].span.to(parts[-1].span)
    if len(groups) > 2 and loosest in ("iff", "implies"):
        raise span.error(f"a chain of '{loosest}' is ambiguous: add brackets")
    return Call(_BINARY[loosest], tuple(groups), span=span)


class Parser:
    """A parser stands at one token, whose `kind`, `text` and `span` it holds.

    Each rule of the grammar is a method, which reads from that token on. A subclass that takes its
    tokens from elsewhere than a text replaces `advance` and `atom`.
    """

    def __init__(self, source: str, is_a_statement: bool) -> None:
        if len(source) > limits.TEXT_LENGTH:
            raise InputError(
                f"the text is longer than the limit of {limits.TEXT_LENGTH:,} characters"
            )
        self.source = source
        self.is_a_statement = is_a_statement
        # Python's 2j is one literal, so 1/2j is clear. This is its error if j is a variable.
        self.error_if_j_is_bound: InputError | None = None
        self.depth = 0
        self.kind = ""
        self.text = ""
        self.span = Span(source)
        self.advance()

    def advance(self) -> Span:
        """Move to the next token, and return the span of the one passed."""
        passed = self.span
        match = _TOKEN.match(self.source, passed.end)
        assert match is not None and match.lastgroup is not None
        kind = match.lastgroup
        text = match[kind]
        end = match.end()
        self.kind = kind
        self.text = _SPELLINGS.get(text, text)
        # This is Span(...), without the call of its constructor that each token would pay for.
        self.span = tuple.__new__(Span, (self.source, end - len(text), end))
        if kind == "stray":
            raise self.span.error(
                f"the character {self.text!a} is not part of the value "
                "language, which is not Python"
            )
        return passed

    def unexpected(self, wanted: str) -> InputError:
        """Return the error for a token that is not what the grammar wants."""
        if self.kind == "end":
            found = "the end of the text"
        else:
            found = f"'{excerpt(self.span.text, 20)}'"
        return self.span.error(f"expected {wanted}, but found {found}")

    def nested(self, rule: Callable[[], _T]) -> _T:
        """Apply a rule one level deeper, within the limit that keeps the stack from filling."""
        self.depth += 1
        if self.depth > limits.NESTING:
            raise self.span.error(
                f"this is nested deeper than the limit of {limits.NESTING} levels"
            )
        result = rule()
        self.depth -= 1
        return result

    def whole(self) -> Node:
        """Read all the tokens as one statement or value."""
        if self.is_a_statement:
            node = self.statement(self.bare_list)
        else:
            node = self.bare_list()
        if self.kind != "end":
            raise self.unexpected("an operator such as '*', or the end of the text")
        return node

    def statement(self, side: Callable[[], Node]) -> Node:
        """Read comparisons and their connectives. `side` reads one side of a comparison.

        One loop serves all the connectives, since a call for each would fill the stack.
        """
        parts = [self.comparison(side)]
        words = []
        while self.text in _BINARY:
            words.append(self.text)
            self.advance()
            parts.append(self.comparison(side))
        if not words:
            return parts[0]
        return _connected(parts, words)

    def comparison(self, side: Callable[[], Node]) -> Node:
        """Read a chain such as a < b <= c, or its negation, or a lone side."""
        if self.text == "not":
            start = self.advance()
            inner = self.nested(partial(self.comparison, side))
            return Call(tree.NOT, (inner,), span=start.to(inner.span))
        operands = [side()]
        operators = []
        while self.text in _COMPARISONS:
            operators.append(self.text)
            self.advance()
            operands.append(side())
        if not operators:
            return operands[0]
        span = operands[0].span.to(operands[-1].span)
        return Relation(tuple(operators), tuple(operands), span=span)

    def bare_list(self) -> Node:
        """Read one value, or several with commas between them and no brackets around them."""
        items = [self.sum()]
        while self.text == ",":
            self.advance()
            items.append(self.sum())
        if len(items) == 1:
            return items[0]
        return List(tuple(items), span=items[0].span.to(items[-1].span))

    def sum(self) -> Node:
        """Read terms with + or - between them."""
        # Most arguments are a lone number, and it is much quicker to read one here.
        if self.kind == "number" and self.source.startswith(_ITEM_ENDS, self.span.end):
            return parse_number(self.advance())
        first = self.product()
        if self.text not in _SIGNS:
            return first
        terms = [(1, first)]
        while self.text in _SIGNS:
            sign = _SIGNS[self.text]
            self.advance()
            last = self.product()
            terms.append((sign, last))
        return Sum(tuple(terms), span=first.span.to(last.span))

    def product(self) -> Node:
        """Read factors with * or / between them."""
        start = self.span
        first = self.signed()
        if self.text not in _EXPONENTS:
            return first
        factors = [(1, first)]
        while self.text in _EXPONENTS:
            exponent = _EXPONENTS[self.text]
            self.advance()
            if exponent > 0:
                last = self.signed()
            else:
                last = self.signed(completes=start)
            factors.append((exponent, last))
        return Product(tuple(factors), span=start.to(last.span))

    def signed(self, completes: Span | None = None) -> Node:
        """Read a power with its signs and its unit.

        If it is a divisor or an exponent, `completes` is where that quotient or power starts.
        Nobody agrees what 1/2pi or 2^3deg means, so there a number may not run into a name.
        """
        start = self.span
        sign = 1
        while self.text in _SIGNS:
            sign *= _SIGNS[self.text]
            self.advance()
        node = self.atom()
        if self.is_a_statement and self.text == "[" and not isinstance(node, Number):
            places, span = self.bracketed()
            node = Call(tree.ENTRY, (node, *places), span=node.span.to(span))
        is_a_connective = self.is_a_statement and self.text in _BINARY
        is_a_factor = self.kind == "name" and self.text != "deg" and not is_a_connective
        if is_a_factor and isinstance(node, Number):
            if completes is not None:
                error = self.ambiguous(completes, start, node.span)
                if self.text != "j" or self.is_a_statement:
                    raise error
                self.error_if_j_is_bound = error
            factor = self.nested(self.signed)
            node = Product(((1, node), (1, factor)), span=node.span.to(factor.span))
        elif self.text == "^":
            self.advance()
            exponent = self.nested(partial(self.signed, node.span))
            node = Power(node, exponent, span=node.span.to(exponent.span))
        if self.text == "deg":
            if completes is not None:
                raise self.ambiguous(completes, start, node.span)
            unit = self.advance()
            node = Degrees(node, span=node.span.to(unit))
        if sign > 0:
            return node
        return Sum(((-1, node),), span=start.to(node.span))

    def ambiguous(self, first: Span, operand: Span, number: Span) -> InputError:
        """Return the error for text such as 1/2pi, which shows both of its meanings."""
        head = excerpt(self.source[first.start : operand.start])
        middle = excerpt(operand.to(number).text)
        tail = excerpt(self.span.text)
        if self.text != "deg":
            tail = "*" + tail
        return first.to(self.span).error(
            f"this is ambiguous: write ({head}{middle}){tail} or {head}({middle}{tail})"
        )

    def atom(self) -> Node:
        """Read a number, a name, a call, a value in round brackets, or a list."""
        if self.kind == "number":
            return parse_number(self.advance())
        if self.kind == "name":
            name = self.text
            start = self.advance()
            if self.text != "(":
                return Name(name, span=start)
            earlier = self.error_if_j_is_bound
            args, span = self.bracketed()
            error = self.error_if_j_is_bound
            if error is not None and error is not earlier and _may_bind_j(name, args):
                raise error
            return Call(name, args, span=start.to(span))
        if self.text not in _CLOSERS:
            raise self.unexpected("a value")
        is_round = self.text == "("
        items, span = self.bracketed()
        if is_round and len(items) == 1:
            return Product(((1, items[0]),), span=span)
        return List(items, span=span)

    def bracketed(self) -> tuple[tuple[Node, ...], Span]:
        """Read a pair of brackets, and return the items in it and its span."""
        closer = _CLOSERS[self.text]
        start = self.advance()
        item: Callable[[], Node] = self.sum
        if self.is_a_statement:
            item = partial(self.statement, self.sum)
        items = []
        while self.text != closer:
            items.append(self.nested(item))
            if self.text == ",":
                self.advance()
            elif self.text != closer:
                raise self.unexpected(f"an operator, ',' or '{closer}'")
        return tuple(items), start.to(self.advance())
