"""Mathematics as it is shown: the trees of the language, and a few arrangements of them.

An arrangement is a call whose name no text can spell. Only a writer turns a tree into text.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from symeuler._algebra.forms import size
from symeuler._algebra.forms.printing import to_tree
from symeuler._trusted.exact import Real, decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._trusted.syntax.tree import Call, Name, Node, Number, Relation

ROW, VECTOR, WORD, INDEXED, CASES, TRUNCATED, FRACTION = ",", "()", "*", "[]", "{", "…", "/"
ALL, ANY = tree.AND, tree.OR
DOTS = Name("...")
BRIEF = 19  # tokens up to which a form stands in a sentence or a table


def written(text: str) -> Node:
    """A formula in the language. As text it is shown as it was typed."""
    return parse_statement(text)


def row(items: Iterable[Node]) -> Node:
    return Call(ROW, tuple(items))


def word(factors: Iterable[Node]) -> Node:
    """A product of matrices."""
    return Call(WORD, tuple(factors))


def indexed(name: str, index: Node) -> Node:
    return Call(INDEXED, (Name(name), index))


def cases(pairs: Iterable[tuple[Node, Node]]) -> Node:
    """Values, each with its condition."""
    return Call(CASES, tuple(map(row, pairs)))


def chain(*parts: Node | str) -> Node:
    """Formulas with a relation between each two: "=", "~" for a rounded value, "<=" and so on."""
    operands = tuple(part for part in parts if isinstance(part, Node))
    return Relation(tuple(part for part in parts if isinstance(part, str)), operands)


def integer(n: int) -> Node:
    return Number(n) if n >= 0 else tree.Sum(((-1, Number(-n)),))


def exact(x: Real) -> Node:
    return to_tree(x)


def is_brief(x: Real, most: int = BRIEF) -> bool:
    return size(x) <= most


def digits_of(x: Real, digits: int) -> Node:
    text = decimal(x, digits)
    number = Number(0, decimal=True, span=tree.Span(text, int(text[0] == "-"), len(text)))
    return tree.Sum(((-1, number),)) if text[0] == "-" else number


def with_digits(form: Node, x: Real, digits: int) -> list[Node | str]:
    """For a chain: the form, and its decimal unless it is a whole number."""
    return [form] if x.is_rational and x.denominator == 1 else [form, "~", digits_of(x, digits)]


def value(x: Real, digits: int) -> Node:
    """For a number that is told in passing: its decimal, after its form if that is brief."""
    return chain(*with_digits(exact(x), x, digits)) if is_brief(x) else digits_of(x, digits)


def brief(x: Real, digits: int, most: int = BRIEF) -> Node:
    return exact(x) if is_brief(x, most) else digits_of(x, digits)


def vector(entries: Sequence[Real], digits: int) -> Node:
    return Call(VECTOR, tuple(brief(x, digits) for x in entries))
