"""The relations that a user assumes of parameters."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from symeuler._equations.assumptions import SIGNS, Assumptions, Fact
from symeuler._equations.linear import row_of
from symeuler._equations.zeros import zeros
from symeuler._errors import InputError, Undecided
from symeuler._exact import ZERO, DomainError, Real, rational, sign, substitute, symbol, symbols
from symeuler._exact.decide import by_value
from symeuler._exact.real import structure
from symeuler._reading.numbers import NumberReader
from symeuler._reading.objects import Converter
from symeuler._syntax import tree
from symeuler._syntax.declarations import declared_sign
from symeuler._syntax.from_sympy import HOLDS_A_FLOAT
from symeuler._syntax.parser import parse_statement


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


def _points_that_meet(facts: Sequence[Fact], name: str, ends: Sequence[Real | None]) -> list[Real]:
    """Among the facts' zeros, the points between those, and one beyond each end."""
    points = sorted((z for x, _ in facts for z in zeros(x, name, ends[0], ends[1])), key=by_value)
    points = [points[0] - 1, *points, points[-1] + 1] if points else [ZERO]
    points += [(a + b) / 2 for a, b in pairwise(points)]
    return [
        p
        for p in points
        if all(sign(substitute([x], {name: p})[0]) in SIGNS[op] for x, op in facts)
    ]


def is_empty_in_one(facts: Sequence[Fact]) -> bool:
    """True is a proof that the facts on some single parameter cannot all hold."""
    for name in symbols(*(x for x, _ in facts)):
        own = [fact for fact in facts if symbols(fact[0]) <= {name}]
        ends: list[Real | None] = [None, None]
        for x, op in own:
            row = row_of(x, False, {})
            if list(row.weights) == [structure(symbol(name))]:
                [slope] = row.weights.values()
                for side in (s for s in (1, -1) if -s not in SIGNS[op]):
                    ends[slope * side < 0] = -row.constant / rational(slope)
        with suppress(InputError, Undecided, DomainError):
            if not _points_that_meet(own, name, ends):
                return True
    return False
