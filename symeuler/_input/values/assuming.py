"""Read the relations that a user assumes of parameters, and check that they can all hold."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from symeuler._algebra.domains.assumptions import Assumptions, Fact
from symeuler._algebra.domains.emptiness import is_empty_in_one
from symeuler._input.objects.python_objects import Converter
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import symbol
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.from_sympy import HOLDS_A_FLOAT
from symeuler._trusted.syntax.parser import parse_statement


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


def declarations(sympy_symbols: Iterable[Any]) -> list[tree.Node]:
    """Return the relations that SymPy symbols declare, such as t > 0 for a positive t."""
    relations = []
    for declared in sympy_symbols:
        relation = declared_sign(declared, integer=False, command="formulas")
        if relation is not None:
            relations.append(parse_statement(f"{declared.name} {relation} 0"))
    return relations


def facts_of(relations: Iterable[tree.Node], names: Sequence[str]) -> list[Fact]:
    """Return the relations as comparisons with 0, and then what their sides need to have a value.

    For example, 0 < sqrt(t) <= 1 gives 0 - sqrt(t) < 0, sqrt(t) - 1 <= 0 and t >= 0.
    """
    reader = NumberReader({name: symbol(name) for name in names})
    facts: list[Fact] = []
    for node in relations:
        if not isinstance(node, tree.Relation):
            raise node.span.error("an assumption is a relation, such as 0 < t <= pi")
        sides = [reader.number(operand) for operand in node.operands]
        for (left, right), operator in zip(pairwise(sides), node.operators, strict=True):
            facts.append((left - right, operator))
    return facts + reader.needs


def assumed(names: Sequence[str], facts: Sequence[Fact], contradiction: str) -> Assumptions:
    """Return the facts as assumptions, with a sample point that meets them.

    If they cannot all hold, raise an InputError whose message is `contradiction`.
    """
    known = Assumptions(names, facts)
    if known.are_contradictory():
        raise InputError(contradiction)
    if not known.choose_sample():
        if is_empty_in_one(facts):
            raise InputError(contradiction)
        raise Undecided("no point was found that meets the assumptions, nor a proof that none does")
    return known
