"""A request is the user's expression, with the options that give it its domain."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from symeuler._commands.check.check import Verdict, check
from symeuler._commands.check.keywords import declared_names, items_of
from symeuler._trusted.errors import InputError
from symeuler._trusted.statements.posed import Posed, Reading
from symeuler._trusted.statements.sympy_statements import StatementConverter
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.from_sympy import fraction
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._trusted.syntax.spelling import spelled, text_of
from symeuler._trusted.syntax.tree import Node

_NO_RELATION = (
    "derive takes an expression, and this is a relation, which is true or false; "
    "give one of its sides, or let check decide it"
)


def _tree_of(expression: object, converter: StatementConverter) -> Node:
    """Return the tree of an expression, and refuse anything that has no closed form to find."""
    if isinstance(expression, bool) or _is_a_sympy_relation(expression):
        raise InputError(_NO_RELATION)
    if isinstance(expression, str):
        node = parse_statement(expression)
    elif isinstance(expression, int | Fraction):
        node = fraction(expression.numerator, expression.denominator)
    else:
        node = converter.node(expression)
    whole = tree.unbracketed(node)
    if isinstance(whole, tree.Relation) or tree.is_logical(whole):
        raise node.span.error(_NO_RELATION)
    for part in tree.descendants(node):
        if isinstance(part, tree.Call) and part.name == "MIN":
            raise part.span.error("derive does not take MIN; formulas gives the count as a formula")
    return node


def _is_a_sympy_relation(value: Any) -> bool:
    """Say whether this is one of SymPy's truth values, among which it counts a symbol too."""
    return is_a(value, "sympy.logic.boolalg", "Boolean") and not is_a(value, "sympy", "Expr")


class Request:
    """`reading` is that of "expression == 0", whose domain is the expression's own."""

    def __init__(
        self, expression: object, assume: object, real: object, integer: object, define: object
    ) -> None:
        converter = StatementConverter()
        node = _tree_of(expression, converter)
        assumptions = converter.relations(items_of(assume))
        definitions = converter.definitions(items_of(define))
        integers = declared_names(items_of(integer) + converter.integers)
        self._posed = Posed(
            claims=(tree.Relation(("==",), (node, tree.Number(0))),),
            assumptions=(*assumptions, *converter.signs()),
            reals=declared_names(items_of(real) + converter.reals(integers)),
            integers=integers,
            definitions=tuple(definitions),
        )
        self.reading = self._posed.read()
        self.text = text_of(node)
        if isinstance(node, tree.List):  # which may have been typed without its brackets
            self.text = spelled(node)

        self.integers = ("k", *integers)
        self.symbols: dict[str, Any] = {}  # the caller's own, by name
        for part in tree.descendants(tree.List((node, *assumptions, *definitions))):
            if isinstance(part, tree.Name) and part.symbol is not None:
                self.symbols[part.name] = part.symbol

    def reading_with(self, formula: Node) -> Reading:
        """Read a formula beside the expression. Its value is then the first of the `sides`."""
        beside = tree.Relation(("==",), (formula, tree.Number(0)))
        return replace(self._posed, claims=(*self._posed.claims, beside)).read()

    def checked(self, statement: str | Sequence[str], **options: Any) -> Verdict:
        """Return the verdict of `check` on a statement, under the user's options."""
        posed = self._posed
        return check(
            statement,
            assume=list(map(text_of, posed.assumptions)),
            real=posed.reals,
            integer=posed.integers,
            define=list(map(text_of, posed.definitions)),
            **options,
        )
