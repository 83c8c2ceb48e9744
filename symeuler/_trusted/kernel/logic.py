"""Literals, clauses and statements."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor, gcd, lcm
from typing import NamedTuple

from symeuler._trusted.kernel.terms import Atom, Poly, require

# a R b says the same as b MIRRORED[R] a, and the opposite of a NEGATED[R] b.
MIRRORED = {"<": ">", "<=": ">=", "==": "==", "!=": "!=", ">=": "<=", ">": "<"}
NEGATED = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}


class Literal(NamedTuple):
    """`poly` == 0, != 0, > 0 or >= 0."""

    poly: Poly
    relation: str

    def negated(self) -> Literal:
        return compare(self.poly, NEGATED[self.relation], 0)

    def holds_for_sign(self, sign: int) -> bool:
        return {"==": sign == 0, "!=": sign != 0, ">": sign > 0, ">=": sign >= 0}[self.relation]

    def substituted(self, values: Mapping[Atom, Poly]) -> Literal:
        return compare(self.poly.substituted(values), self.relation, 0)


def compare(left: Poly, relation: str, right: Poly | int) -> Literal:
    """The literal in its standard scale, so that equivalent spellings are equal."""
    poly = left - right
    if relation in ("<", "<="):
        poly, relation = -poly, relation.replace("<", ">")
    varying = [c for m, c in sorted(poly.terms.items()) if m]
    if not varying:
        return Literal(Poly.of((poly.constant > 0) - (poly.constant < 0)), relation)
    scale = Fraction(lcm(*(c.denominator for c in varying)), gcd(*(c.numerator for c in varying)))
    is_equation = relation in ("==", "!=")
    poly *= -scale if is_equation and varying[0] < 0 else scale
    whole = poly - poly.constant
    if is_equation:  # n = 1/2 is as false as 1 = 0
        impossible = whole.is_integer() and poly.constant.denominator > 1
        return Literal(Poly.of(1) if impossible else poly, relation)
    if whole.is_integer():  # n > 1/2 means n ≥ 1
        bound = floor(poly.constant) if relation == ">=" else -floor(-poly.constant) - 1
        return Literal(whole + bound, ">=")
    return Literal(poly, relation)


Clause = frozenset[Literal]  # at least one of them holds


def checked(literal: Literal) -> Literal:
    require(
        type(literal) is Literal
        and type(literal.poly) is Poly
        and type(literal.relation) is str
        and literal.relation in ("==", "!=", ">", ">="),
        "a literal must compare a term with 0",
    )
    return literal


def checked_clauses(clauses: Iterable[Iterable[Literal]]) -> tuple[Clause, ...]:
    return tuple(frozenset(map(checked, clause)) for clause in clauses)


@dataclass(frozen=True)
class Statement:
    """For all values of the variables and of ρ: if every hypothesis holds, so does every goal."""

    hypotheses: tuple[Literal, ...]
    goals: tuple[Clause, ...]

    def clauses(self, values: Mapping[Atom, Poly]) -> list[Clause]:
        unless = [h.substituted(values).negated() for h in self.hypotheses]
        return [frozenset([*unless, *(g.substituted(values) for g in goal)]) for goal in self.goals]

    def literals(self) -> list[Literal]:
        return [*self.hypotheses, *(x for goal in self.goals for x in sorted(goal, key=repr))]

    def atoms(self) -> frozenset[Atom]:
        return frozenset[Atom]().union(*(literal.poly.all_atoms for literal in self.literals()))


def implies(hypotheses: Iterable[Literal], *goals: Literal) -> Statement:
    return Statement(tuple(hypotheses), tuple(frozenset([goal]) for goal in goals))


class Context:
    """What is known, closed under the one propositional rule: if A or B, and not A, then B."""

    def __init__(self, outer: Context | None = None) -> None:
        self.facts: dict[Literal, None] = dict(outer.facts) if outer else {}  # an ordered set
        self.clauses: list[Clause] = list(outer.clauses) if outer else []
        self.contradictory: bool = outer.contradictory if outer else False
        self._false: set[Literal] = set(outer._false) if outer else set()

    def is_true(self, literal: Literal) -> bool:
        if not literal.poly.atoms:
            return literal.holds_for_sign(literal.poly.constant.numerator)
        return literal in self.facts

    def _is_false(self, literal: Literal) -> bool:
        return literal in self._false if literal.poly.atoms else not self.is_true(literal)

    def add(self, clause: Iterable[Literal]) -> None:
        waiting = [frozenset(clause)]
        while waiting:
            clause = waiting.pop()
            if any(map(self.is_true, clause)):
                continue
            rest = [literal for literal in clause if not self._is_false(literal)]
            if not rest:
                self.contradictory = True
            elif len(rest) > 1:
                self.clauses.append(frozenset(rest))
            else:
                self.facts[rest[0]] = None
                self._false.add(rest[0].negated())
                waiting += reversed(self.clauses)
                self.clauses = []

    def knows(self, clause: Clause) -> bool:
        """Whether denying the clause is contradictory by that rule alone."""
        if self.contradictory or any(map(self.is_true, clause)):
            return True
        denial = Context(self)
        for literal in clause:
            denial.add([literal.negated()])
        return denial.contradictory
