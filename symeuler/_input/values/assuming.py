"""Read the relations that a user assumes of parameters, and check that they can all hold."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.one_parameter import solutions
from symeuler._algebra.forms import joined_terms, tidy_angle
from symeuler._algebra.forms.domain import Fact
from symeuler._algebra.forms.sums import linear_terms
from symeuler._document.plain_text import math_text
from symeuler._input.objects.python_objects import Converter
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import Real, rational, substitute, symbol, symbols
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.from_sympy import HOLDS_A_FLOAT
from symeuler._trusted.syntax.parser import parse_statement

CONTRADICTORY = "the assumptions contradict each other: no values meet {}"


def relations_of(assume: object) -> list[tree.Node]:
    """Return the trees of the relations in `assume`, which is None, one relation or several."""
    if assume is None:
        return []
    if isinstance(assume, list | tuple):
        parts = list(assume)
    else:
        parts = [assume]
    # SymPy turns t > 0 into True for a positive t. The symbol's declaration then says it.
    parts = [part for part in parts if type(part).__name__ != "BooleanTrue"]
    converter = Converter()
    relations = converter.relations(parts)
    if converter.uncertainty is not None:
        raise InputError(HOLDS_A_FLOAT)
    return relations


def declarations(
    sympy_symbols: Iterable[Any], command: str, allows_integers: bool = False
) -> list[tree.Node]:
    """Return the relations that SymPy symbols declare, such as t > 0 for a positive t."""
    relations = []
    for declared in sympy_symbols:
        relation = declared_sign(declared, allows_integers and bool(declared.is_integer), command)
        if relation is not None:
            relations.append(parse_statement(f"{declared.name} {relation} 0"))
    return relations


def facts_read_by(reader: NumberReader, relations: Iterable[tree.Node]) -> list[Fact]:
    """Return the relations as comparisons with 0, and then what their sides need to have a value.

    For example, 0 < sqrt(t) <= 1 gives 0 - sqrt(t) < 0, sqrt(t) - 1 <= 0 and t >= 0.
    """
    facts: list[Fact] = []
    for node in relations:
        if not isinstance(node, tree.Relation):
            raise node.span.error("an assumption is a relation, such as 0 < t <= pi")
        sides = [reader.number(operand) for operand in node.operands]
        for (left, right), operator in zip(pairwise(sides), node.operators, strict=True):
            facts.append((left - right, operator))
    return facts + reader.needs


def assumed(
    relations: Sequence[tree.Node], names: Sequence[str], beside: Sequence[Fact], clash: str
) -> Assumptions:
    """Return the relations and the facts `beside` them as assumptions, with a sample point.

    If they cannot all hold, raise an InputError that names a smallest set of relations at fault.
    `clash` is its message, with {} for those.
    """

    def assuming(some: Sequence[tree.Node]) -> Assumptions:
        reader = NumberReader({name: symbol(name) for name in names})
        return Assumptions(names, [*facts_read_by(reader, some), *beside])

    known = assuming(relations)
    if known.points:
        return known
    if not known.are_contradictory():
        if any(relation == "==" for _, relation in known.facts):
            return known  # a point on a curve is seldom met by chance
        raise Undecided("no point was found that meets the assumptions, nor a proof that none does")
    at_fault = list(relations)
    for relation in relations:
        others = [other for other in at_fault if other is not relation]
        if assuming(others).are_contradictory():
            at_fault = others
    raise InputError(clash.format(" and ".join(map(math_text, at_fault))))


def solved_equations(facts: Sequence[Fact], kept: Container[str | None]) -> dict[str, Real]:
    """Return a value for each parameter that an equation among the facts fixes, in the others.

    An equation is solved for a parameter that it holds linearly, or for its only one. The names in
    `kept` are not solved for.
    """
    values: dict[str, Real] = {}
    for x, relation in facts:
        if relation != "==":
            continue
        others = [(substitute([y], values)[0], other) for y, other in facts]
        solved = _solved(joined_terms(substitute([x], values)[0]), others, kept)
        values = {name: joined_terms(substitute([y], solved)[0]) for name, y in values.items()}
        values |= solved
    return values


def with_values(given: Assumptions, fixed: Mapping[str, Real]) -> Assumptions:
    """Return the assumptions with these values in place of some of their parameters."""
    if not fixed:
        return given
    facts = [(substitute([x], fixed)[0], relation) for x, relation in given.facts]
    names = [name for name in given.names if name not in fixed]
    return Assumptions(names, [(x, relation) for x, relation in facts if symbols(x)])


def _solved(x: Real, facts: Sequence[Fact], kept: Container[str | None]) -> dict[str, Real]:
    """Return the value of a parameter at which x is 0, if any. One that stands alone is best."""
    terms = sorted(linear_terms(x), key=lambda term: abs(term[0]) != 1)
    for weight, term in terms:
        rest = joined_terms(x - term * rational(weight))
        if term.is_symbol and term.name not in kept and term.name not in symbols(rest):
            return {term.name: joined_terms(rest / rational(-weight))}
    names = [name for name in symbols(x) if name not in kept]
    if len(symbols(x)) == 1 and names:
        found = solutions(x, facts)
        if found is not None and len(found) == 1:
            return {names[0]: tidy_angle(found[0])}
    return {}
