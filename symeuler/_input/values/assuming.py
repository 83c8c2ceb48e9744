"""The relations that a user assumes of parameters."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

from symeuler._algebra.domains.assumptions import Assumptions, Fact
from symeuler._algebra.domains.emptiness import is_empty_in_one
from symeuler._input.objects.python_objects import Converter
from symeuler._input.values.numbers import NumberReader
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import (
    symbol,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.from_sympy import HOLDS_A_FLOAT
from symeuler._trusted.syntax.parser import parse_statement


def relations_of(assume: object) -> list[tree.Node]:
    """SymPy makes True of t > 0 for a positive t, which then says nothing new."""
    parts = assume if isinstance(assume, list | tuple) else [] if assume is None else [assume]
    converter = Converter()
    found = converter.relations([part for part in parts if type(part).__name__ != "BooleanTrue"])
    if converter.uncertainty is not None:
        raise InputError(HOLDS_A_FLOAT)
    return found


def declarations(own: Iterable[Any]) -> list[tree.Node]:
    signs = ((x.name, declared_sign(x, False, "formulas")) for x in own)
    return [parse_statement(f"{name} {relation} 0") for name, relation in signs if relation]


def facts_of(relations: Iterable[tree.Node], names: Sequence[str]) -> list[Fact]:
    reader, facts = NumberReader({name: symbol(name) for name in names}), list[Fact]()
    for node in relations:
        if not isinstance(node, tree.Relation):
            raise node.span.error("an assumption is a relation, such as 0 < t <= pi")
        sides = pairwise(map(reader.number, node.operands))
        facts += [(a - b, op) for (a, b), op in zip(sides, node.operators, strict=True)]
    return facts + reader.needs


def assumed(names: Sequence[str], facts: Sequence[Fact], contradiction: str) -> Assumptions:
    known = Assumptions(names, facts)
    if known.are_contradictory():
        raise InputError(contradiction)
    if not known.choose_sample():
        if is_empty_in_one(facts):
            raise InputError(contradiction)
        raise Undecided("no point was found that meets the assumptions, nor a proof that none does")
    return known
