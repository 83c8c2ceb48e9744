"""Read the statements of statements.toml. Their text is parsed into trees, and is never run."""

from __future__ import annotations

import ast
import operator
import tomllib
from pathlib import Path
from typing import NamedTuple

PAPER = "z, f, k̄ and MIN"  # the kind that is written in notation which no peer has

# SymPy and z3 both overload these operators.
ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
COMPARISONS = {
    ast.Eq: operator.eq,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}


class Relation(NamedTuple):
    """A relation compares two terms, by one of the keys of COMPARISONS."""

    left: ast.expr
    comparison: type[ast.cmpop]
    right: ast.expr


class Variable(NamedTuple):
    """A variable has the text that declares it, and the bounds `a < x` and `x < b` that it has."""

    name: str
    is_integer: bool
    text: str
    lower: Relation | None = None
    upper: Relation | None = None

    @property
    def bounds(self) -> list[Relation]:
        return [bound for bound in (self.lower, self.upper) if bound is not None]


class Statement(NamedTuple):
    """A statement claims one relation on the ranges of its variables."""

    kind: str
    claim: str
    variables: tuple[Variable, ...] = ()
    definitions: tuple[str, ...] = ()
    false_at: dict[str, str] | None = None

    @property
    def is_true(self) -> bool:
        return self.false_at is None


def _tree(text: str) -> ast.expr:
    return ast.parse(text.replace("^", "**"), mode="eval").body


def relation(text: str) -> Relation:
    """Return the relation that the text states. The `=` of a definition is read as `==`."""
    match _tree(text.replace(" = ", " == ")):
        case ast.Compare(left, [comparison], [right]):
            return Relation(left, type(comparison), right)
    raise ValueError(f"this is not one comparison: {text}")


def variable(text: str, is_integer: bool = False) -> Variable:
    """Return the variable that is declared as `x`, `a < x` or `a < x < b`, with < or <=."""
    match _tree(text):
        case ast.Name(name):
            return Variable(name, is_integer, text)
        case ast.Compare(low, [ast.Lt() | ast.LtE() as first], [ast.Name(name) as middle]):
            return Variable(name, is_integer, text, Relation(low, type(first), middle))
        case ast.Compare(
            low,
            [ast.Lt() | ast.LtE() as first, ast.Lt() | ast.LtE() as second],
            [ast.Name(name) as middle, high],
        ):
            lower = Relation(low, type(first), middle)
            upper = Relation(middle, type(second), high)
            return Variable(name, is_integer, text, lower, upper)
    raise ValueError(f"this is not a variable with its range: {text}")


def read_statements() -> list[Statement]:
    """Return all the statements, in the order of the file."""
    text = Path(__file__).with_name("statements.toml").read_text(encoding="utf-8")
    statements = []
    for kind, entries in tomllib.loads(text).items():
        for entry in entries:
            reals = [variable(declared) for declared in entry.get("real", [])]
            integers = [variable(declared, True) for declared in entry.get("integer", [])]
            variables = (*reals, *integers)
            definitions = tuple(entry.get("define", []))
            false_at = entry.get("false_at")
            statements.append(Statement(kind, entry["claim"], variables, definitions, false_at))
    return statements
