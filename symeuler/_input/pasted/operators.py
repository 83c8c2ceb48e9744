"""Pasted operands are joined by operators. The language's parser says which binds first."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._input.pasted.pasted_values import (
    Pasted,
    PastedKind,
    as_unit,
    constant,
    function_of,
    in_brackets,
    is_bracket,
    is_imaginary_literal,
    number_or_matrix,
    of_kind,
)
from symeuler._input.pasted.places import Place, fault
from symeuler._input.pasted.tokens import SIGNS, Token
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import Parser
from symeuler._trusted.syntax.tree import Node, Span

# These are the marks of products and quotients, each with the language's own.
PRODUCTS = {"*": "*", ".*": "*", "@": "*", ".": "*", "/": "/", "./": "/", "//": "/"}
_MATRIX_PRODUCTS = ("@", ".")  # Mathematica writes a point.
_ENTRYWISE_PRODUCTS = (".*", "./")
_MARKS_OF_EXPONENTS = {1: "*", -1: "/"}


def mark(text: str, span: Span) -> Token:
    """Return an operator that the text at this span implies."""
    return Token("mark", text, span)


def combined(items: Sequence[Pasted | Token]) -> Pasted:
    """Return the value of operands that have a mark between each two, and any signs before each."""
    operands = [item for item in items if isinstance(item, Pasted)]
    if len(items) == 1:
        return operands[0]
    node = _OperandParser(_for_the_parser(items)).whole()
    if node is operands[0].node:
        return operands[0]  # Its signs cancel.
    kind = PastedKind.NUMBER
    for operand in operands:
        if number_or_matrix(operand).kind is PastedKind.MATRIX:
            kind = PastedKind.MATRIX
    span = items[0].span.to(items[-1].span)
    return Pasted(kind, node, span, entrywise=any(operand.entrywise for operand in operands))


class _OperandParser(Parser):
    """This parser takes its tokens from a list, in which each operand is a tree already."""

    def __init__(self, items: list[Node | Token]) -> None:
        self._items = iter(items)
        self._operand = Node()
        super().__init__("", is_a_statement=False)

    def advance(self) -> Span:
        """Move to the next item, and return the span of the one passed."""
        passed = self.span
        item = next(self._items, None)
        if item is None:
            self.kind = "end"
            self.text = ""
        elif isinstance(item, Token):
            self.kind = "mark"
            self.text = item.text
            self.span = Place.of(item.span)
        else:
            self.kind = "operand"
            self.text = ""
            self.span = item.span
            self._operand = item
        return passed

    def atom(self) -> Node:
        assert self.kind == "operand"
        operand = self._operand
        self.advance()
        return operand


def _for_the_parser(items: Sequence[Pasted | Token]) -> list[Node | Token]:
    """Return the trees of the operands, with the language's own marks between them."""
    found: list[Node | Token] = []
    is_divisor = False
    for item in items:
        if isinstance(item, Pasted):
            found += _kept_whole(item.node, is_divisor)
            is_divisor = False
        elif item.text in SIGNS:
            found.append(item)
        else:
            found.append(mark(PRODUCTS[item.text], item.span))
            is_divisor = PRODUCTS[item.text] == "/"
    return found


def _kept_whole(node: Node, is_divisor: bool) -> list[Node | Token]:
    """Return an operand in a form whose parts no operator beside it can take for its own.

    The brackets of a call such as float(1 + 2) go when the call does, and may have to come back.
    """
    if isinstance(node, tree.Sum) and len(node.terms) > 1:
        return [in_brackets(node)]
    if not isinstance(node, tree.Product) or is_bracket(node) or is_imaginary_literal(node):
        return [node]
    if is_divisor:
        return [in_brackets(node)]
    (_, first), *others = node.factors
    found: list[Node | Token] = [first]
    for exponent, factor in others:
        found += [mark(_MARKS_OF_EXPONENTS[exponent], factor.span), factor]
    return found


# Where languages disagree


def _ambiguous(operator: Token) -> InputError:
    return fault(
        operator.span,
        "on such an array this works entry by entry, which is ambiguous: write "
        "inv(A), A @ B, or the matrix as plain [[...], [...]]",
    )


def check_factor(earlier: Pasted, operator: Token, factor: Pasted) -> Pasted:
    """Refuse a product or quotient that its own language may take entry by entry.

    `earlier` stands for the factors before the operator. What is returned stands for them all: it
    is a matrix, or entrywise, if any of them is.
    """
    earlier = number_or_matrix(earlier)
    factor = number_or_matrix(factor)
    entrywise = earlier.entrywise or factor.entrywise
    if factor.kind is PastedKind.NUMBER:
        return earlier._replace(entrywise=entrywise)
    has_two_meanings = earlier.kind is PastedKind.MATRIX or PRODUCTS[operator.text] == "/"
    may_be_entrywise = entrywise or operator.text in _ENTRYWISE_PRODUCTS
    if has_two_meanings and may_be_entrywise and operator.text not in _MATRIX_PRODUCTS:
        raise _ambiguous(operator)
    return factor._replace(entrywise=entrywise)


# Operations that are not written between their operands, or not as the language writes them


def raised(base: Pasted, operator: Token, exponent: Pasted) -> Pasted:
    """Return a power. That of e is the exponential function."""
    base = number_or_matrix(base)
    exponent = number_or_matrix(exponent)
    entrywise = base.entrywise or exponent.entrywise
    if base.kind is PastedKind.MATRIX and entrywise:
        raise _ambiguous(operator)
    exponent = of_kind(PastedKind.NUMBER, exponent)
    span = base.span.to(exponent.span)
    if isinstance(base.node, tree.Name) and base.node.name in ("e", "E"):
        return function_of("exp", [exponent], span)._replace(entrywise=entrywise)
    node = tree.Power(_as_base(base), as_unit(exponent.node), span=Place.of(span))
    return Pasted(base.kind, node, span, entrywise=entrywise)


def _as_base(base: Pasted) -> Node:
    """Return the base of a power. A matrix that has brackets, and no power in it, needs no more."""
    node = base.node
    has_brackets = isinstance(node, tree.List | tree.Call) or is_bracket(node)
    if base.kind is PastedKind.MATRIX and has_brackets:
        if not any(isinstance(part, tree.Power) for part in tree.descendants(node)):
            return node
    return as_unit(node)


def in_degrees(value: Pasted, unit: Span) -> Pasted:
    """Return an angle that was given in degrees."""
    number = of_kind(PastedKind.NUMBER, value)
    product = combined([number, mark("*", unit), constant("deg", unit)])
    return value._replace(node=in_brackets(product.node))


def fraction(top: Pasted, bottom: Pasted, span: Span) -> Pasted:
    """Return the quotient of two numbers, in brackets."""
    quotient = combined([_unit(top), mark("/", span), _unit(bottom)])
    return Pasted(PastedKind.NUMBER, in_brackets(quotient.node), span)


def complex_number(real: Pasted, imaginary: Pasted, span: Span) -> Pasted:
    """Return the number that has these two parts, in brackets."""
    unit = constant("i", imaginary.span)
    total = combined([_unit(real), mark("+", span), _unit(imaginary), mark("*", span), unit])
    return Pasted(PastedKind.NUMBER, in_brackets(total.node), span)


def _unit(number: Pasted) -> Pasted:
    return number._replace(node=as_unit(of_kind(PastedKind.NUMBER, number).node))


def matrix_product(left: Pasted, right: Pasted, span: Span) -> Pasted:
    """Return what dot and matmul give."""
    left = of_kind(PastedKind.MATRIX, left)
    right = of_kind(PastedKind.MATRIX, right)
    factors = ((1, in_brackets(left.node)), (1, in_brackets(right.node)))
    product = tree.Product(factors, span=Place.of(span))
    return left._replace(node=in_brackets(product), items=())


def matrix_power(base: Pasted, exponent: Pasted, span: Span) -> Pasted:
    """Return what a function such as matrix_power gives, which is never entry by entry."""
    base = of_kind(PastedKind.MATRIX, base)
    exponent = of_kind(PastedKind.NUMBER, exponent)
    power = tree.Power(in_brackets(base.node), in_brackets(exponent.node), span=Place.of(span))
    return base._replace(node=in_brackets(power), items=())
