"""The layout tree is mathematics as it is shown. Only a writer turns such a tree into text.

It has the nodes of the language, a node for a rounded decimal, and a few arrangements, such as a
row or a list of cases. An arrangement is a call whose name no text can spell.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from symeuler._algebra.forms import size
from symeuler._algebra.forms.printing import to_tree
from symeuler._algebra.forms.tree_building import signed_sum
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.digits import rounded_decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Relation

# These are the names of the arrangements.
ROW = ","  # a, b, c
VECTOR = "()"  # (a, b, c)
WORD = "*"  # a product of matrices
INDEXED = "[]"  # a name and its index
CASES = "{"  # rows of a value and its condition
TRUNCATED = "…"  # a decimal that goes on
FRACTION = "/"  # a numerator and a denominator; only `arranging` makes one
ALL = tree.AND
ANY = tree.OR

DOTS = Name("...")
BRIEF = 19  # tokens up to which a form stands in a sentence or a table


@dataclass(frozen=True, slots=True)
class Rounded(Node):
    """A rounded decimal is significand × 10^exponent. It has no sign, and keeps trailing zeros."""

    significand: str
    exponent: int = 0


def written(text: str) -> Node:
    """Return the tree of a formula in the language. As text it is shown as it was typed."""
    return parse_statement(text)


def row(items: Iterable[Node]) -> Node:
    return Call(ROW, tuple(items))


def word(factors: Iterable[Node]) -> Node:
    """Return a product of matrices."""
    return Call(WORD, tuple(factors))


def indexed(name: str, index: Node) -> Node:
    return Call(INDEXED, (Name(name), index))


def cases(pairs: Iterable[tuple[Node, Node]]) -> Node:
    """Return a definition by cases. Each pair is a value and its condition."""
    return Call(CASES, tuple(map(row, pairs)))


def chain(*parts: Node | str) -> Node:
    """Return formulas with a relation between each two, such as "=", "<=", or "~" for ≈."""
    operators = tuple(part for part in parts if isinstance(part, str))
    operands = tuple(part for part in parts if isinstance(part, Node))
    return Relation(operators, operands)


def in_order(terms: Iterable[Node]) -> Node:
    """Return the sum of the terms, in their order. A term that is a sum loses its brackets."""
    signed: list[tuple[int, Node]] = []
    for term in terms:
        if isinstance(term, tree.Sum):
            signed += term.terms
        else:
            signed.append((1, term))
    return signed_sum(signed)


def with_order(terms: Iterable[Node], error: Node) -> Node:
    """Return the terms of a series, and then O(error)."""
    return in_order([*terms, Call("O", (error,))])


def integer(n: int) -> Node:
    if n < 0:
        return tree.negated(Number(-n))
    return Number(n)


def exact(x: Real) -> Node:
    """Return the exact form of x, however long it is."""
    return to_tree(x)


def is_brief(x: Real, most: int = BRIEF) -> bool:
    """Say whether the form of x has at most that many tokens."""
    return size(x) <= most


def digits_of(x: Real, digits: int) -> Node:
    """Return x rounded to that many significant digits.

    >>> from symeuler._trusted.exact import PI
    >>> digits_of(PI / 10**9, 3)
    Rounded(significand='3.14', exponent=-9)
    """
    decimal = rounded_decimal(x, digits)
    number = Rounded(decimal.significand, decimal.exponent)
    if decimal.side < 0:
        return tree.negated(number)
    return number


def with_digits(form: Node, x: Real, digits: int) -> list[Node | str]:
    """Return the parts of a `chain`: the form of x, and its decimal unless x is a whole number."""
    if x.is_integer:
        return [form]
    return [form, "~", digits_of(x, digits)]


def value(x: Real, digits: int) -> Node:
    """Return a number as it is told in passing: its decimal, after its form if that is brief."""
    if is_brief(x):
        return chain(*with_digits(exact(x), x, digits))
    return digits_of(x, digits)


def brief(x: Real, digits: int, most: int = BRIEF) -> Node:
    """Return the form of x if that is brief, and otherwise its decimal."""
    if is_brief(x, most):
        return exact(x)
    return digits_of(x, digits)


def vector(entries: Sequence[Real], digits: int) -> Node:
    return Call(VECTOR, tuple(brief(x, digits) for x in entries))
