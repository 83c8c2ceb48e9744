"""The relations that a user assumes of parameters."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from symeuler._equations.assumptions import SIGNS, Assumptions, Fact
from symeuler._equations.zeros import zeros
from symeuler._errors import InputError, Undecided
from symeuler._exact import ZERO, DomainError, sign, substitute, symbol, symbols
from symeuler._exact.decide import by_value
from symeuler._reading.declarations import declared_sign
from symeuler._reading.numbers import NumberReader
from symeuler._reading.objects import Converter
from symeuler._reading.relations import RelationConverter
from symeuler._syntax import tree
from symeuler._syntax.parser import parse_statement


class _Relations(RelationConverter):
    """Any symbol may be a parameter, whatever its name."""

    def _expression(self, x: Any, depth: int) -> tree.Node:
        return Converter._expression(self, x, depth)


def relations_of(assume: object) -> list[tree.Node]:
    """SymPy makes True of t > 0 for a positive t, which then says nothing new."""
    parts = assume if isinstance(assume, list | tuple) else [] if assume is None else [assume]
    return _Relations().relations([part for part in parts if type(part).__name__ != "BooleanTrue"])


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
        if _is_empty_in_one(facts):
            raise InputError(contradiction)
        raise Undecided("no point was found that meets the assumptions, nor a proof that none does")
    return known


def _is_empty_in_one(facts: Sequence[Fact]) -> bool:
    """Whether the facts on a single parameter fail at each of their zeros, and between those."""
    for name in symbols(*(x for x, _ in facts)):
        own = [fact for fact in facts if symbols(fact[0]) <= {name}]
        with suppress(InputError, Undecided, DomainError):
            points = sorted((z for x, _ in own for z in zeros(x, name, None, None)), key=by_value)
            points = [points[0] - 1, *points, points[-1] + 1] if points else [ZERO]
            middles = [(a + b) / 2 for a, b in pairwise(points)]
            values = ([substitute([x], {name: p})[0] for x, _ in own] for p in points + middles)
            if not any(
                all(sign(x) in SIGNS[op] for x, (_, op) in zip(xs, own, strict=True))
                for xs in values
            ):
                return True
    return False
