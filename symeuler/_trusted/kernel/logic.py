"""This module defines what can be said, and keeps track of what is known.

A literal compares a term with 0. A clause says that at least one of its literals holds. A statement
says that some literals imply some clauses.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain
from math import ceil, floor, gcd, lcm
from typing import NamedTuple

from symeuler._trusted.kernel.terms import Atom, Poly, require

# a R b says the same as b MIRRORED[R] a, and the opposite of a NEGATED[R] b.
MIRRORED = {"<": ">", "<=": ">=", "==": "==", "!=": "!=", ">=": "<=", ">": "<"}
NEGATED = {"<": ">=", "<=": ">", "==": "!=", "!=": "==", ">=": "<", ">": "<="}


class Literal(NamedTuple):
    """A literal says that `poly` == 0, != 0, > 0 or >= 0."""

    poly: Poly
    relation: str

    def negated(self) -> Literal:
        return compare(self.poly, NEGATED[self.relation], 0)

    def holds_for_sign(self, sign: int) -> bool:
        """Say whether the literal holds where its term has this sign."""
        return {"==": sign == 0, "!=": sign != 0, ">": sign > 0, ">=": sign >= 0}[self.relation]

    def substituted(self, values: Mapping[Atom, Poly]) -> Literal:
        return compare(self.poly.substituted(values), self.relation, 0)


def compare(left: Poly, relation: str, right: Poly | int) -> Literal:
    """Return the literal in its standard scale, so that equivalent spellings are equal.

    In that scale the coefficients of the atoms are coprime integers, and the first of them is
    positive in an equation. A bound on a whole number is rounded.

    >>> from symeuler._trusted.kernel.terms import variable
    >>> n = variable("n", integer=True)
    >>> compare(-2 * n, "<", -1) == compare(n, ">=", 1)
    True
    """
    poly = left - right
    if relation in ("<", "<="):
        poly = -poly
        relation = MIRRORED[relation]
    coefficients = [c for monomial, c in sorted(poly.terms.items()) if monomial]
    if not coefficients:
        return Literal(Poly.of(_sign_of(poly.constant)), relation)
    common_denominator = lcm(*(c.denominator for c in coefficients))
    common_factor = gcd(*(c.numerator for c in coefficients))
    scale = Fraction(common_denominator, common_factor)
    is_equation = relation in ("==", "!=")
    if is_equation and coefficients[0] < 0:
        scale = -scale
    poly *= scale
    varying = poly - poly.constant
    if not varying.is_integer():
        return Literal(poly, relation)
    if is_equation:
        if poly.constant.denominator > 1:  # n = 1/2 is as false as 1 = 0
            return Literal(Poly.of(1), relation)
        return Literal(poly, relation)
    if relation == ">=":  # n ≥ 1/2 means n ≥ 1
        return Literal(varying + floor(poly.constant), ">=")
    return Literal(varying + (ceil(poly.constant) - 1), ">=")  # n > 0 means n ≥ 1


def _sign_of(q: Fraction) -> int:
    if q > 0:
        return 1
    if q < 0:
        return -1
    return 0


Clause = frozenset[Literal]  # at least one of them holds


def checked(literal: Literal) -> Literal:
    """Return a literal that comes from outside the kernel, or reject it if it is ill formed."""
    require(
        type(literal) is Literal
        and type(literal.poly) is Poly
        and type(literal.relation) is str
        and literal.relation in ("==", "!=", ">", ">="),
        "a literal must compare a term with 0",
    )
    return literal


def checked_clauses(clauses: Iterable[Iterable[Literal]]) -> tuple[Clause, ...]:
    """Return a copy of the clauses that cannot be changed, with each literal checked."""
    return tuple(frozenset(map(checked, clause)) for clause in clauses)


@dataclass(frozen=True)
class Statement:
    """For all values of the variables and of ρ: if every hypothesis holds, so does every goal."""

    hypotheses: tuple[Literal, ...]
    goals: tuple[Clause, ...]

    def clauses(self, values: Mapping[Atom, Poly]) -> list[Clause]:
        """Return what it says at these values: each goal holds, or a hypothesis fails."""
        failures = [hypothesis.substituted(values).negated() for hypothesis in self.hypotheses]
        clauses = []
        for goal in self.goals:
            literals = [literal.substituted(values) for literal in goal]
            clauses.append(frozenset(failures + literals))
        return clauses

    def literals(self) -> list[Literal]:
        """Return the hypotheses and then the literals of the goals, in a fixed order."""
        literals = list(self.hypotheses)
        for goal in self.goals:
            literals += sorted(goal, key=repr)
        return literals

    def atoms(self) -> frozenset[Atom]:
        """Return the atoms at every depth."""
        literals = chain(self.hypotheses, *self.goals)
        return frozenset[Atom]().union(*(literal.poly.all_atoms for literal in literals))


def implies(hypotheses: Iterable[Literal], *goals: Literal) -> Statement:
    """Return the statement that the hypotheses imply each of the goals."""
    return Statement(tuple(hypotheses), tuple(frozenset([goal]) for goal in goals))


class Context:
    """A context holds what is known, closed under the one propositional rule.

    The rule is unit propagation: if A or B, and not A, then B.
    """

    def __init__(self, outer: Context | None = None) -> None:
        """Start with nothing known, or with a copy of what the outer context knows."""
        self.facts: dict[Literal, None] = {}  # an ordered set
        self.clauses: list[Clause] = []  # each has two or more literals that are still open
        self.contradictory: bool = False
        self._false: set[Literal] = set()  # the negations of the facts
        if outer is not None:
            self.facts = dict(outer.facts)
            self.clauses = list(outer.clauses)
            self.contradictory = outer.contradictory
            self._false = set(outer._false)

    def is_true(self, literal: Literal) -> bool:
        """Say whether the literal is a known fact, or a true comparison of rationals."""
        if not literal.poly.atoms:
            return literal.holds_for_sign(literal.poly.constant.numerator)
        return literal in self.facts

    def _is_false(self, literal: Literal) -> bool:
        if not literal.poly.atoms:
            return not self.is_true(literal)
        return literal in self._false

    def add(self, clause: Iterable[Literal]) -> None:
        """Take the clause as known, with all that follows by the rule."""
        waiting = [frozenset(clause)]
        while waiting:
            clause = waiting.pop()
            if any(map(self.is_true, clause)):
                continue
            still_open = [literal for literal in clause if not self._is_false(literal)]
            if not still_open:
                self.contradictory = True
            elif len(still_open) > 1:
                self.clauses.append(frozenset(still_open))
            else:
                [fact] = still_open
                self.facts[fact] = None
                self._false.add(fact.negated())
                # The new fact may settle any of the clauses, so each is looked at again.
                waiting += reversed(self.clauses)
                self.clauses = []

    def knows(self, clause: Clause) -> bool:
        """Say whether denying the clause is contradictory by that rule alone."""
        if self.contradictory or any(map(self.is_true, clause)):
            return True
        denial = Context(self)
        for literal in clause:
            denial.add([literal.negated()])
        return denial.contradictory
