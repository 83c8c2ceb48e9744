"""This module gives the verdict. A prover offers a proof or some values, and is not believed.

A `Judge` holds the reading of the statement. It has the kernel check the proof against that, or
evaluates it at the values. Nothing else gives "proved" or "refuted".
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.exact import Real
from symeuler._trusted.kernel.evaluation import Evaluator, Number, Undefined
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.points import Point, Shorten
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.recurrences import Recurrence, checked_system
from symeuler._trusted.kernel.rules import Postulate, Theory, refutes, satisfies
from symeuler._trusted.kernel.terms import DELTA, KBAR, Atom, Poly, Rejected, require
from symeuler._trusted.statements import min_laws
from symeuler._trusted.statements.definedness import indices_of, range_of
from symeuler._trusted.statements.posed import Reading
from symeuler._trusted.statements.scopes import holds_an_index, is_bound
from symeuler._trusted.statements.standard_recurrences import (
    PAPER,
    PAST_KBAR,
    STANDARD,
    closed_form,
    is_z_or_f,
)
from symeuler._trusted.syntax.tree import Node

BY_CLOSED_FORM = (
    "the closed forms of z and f, which `remark` proves, in place of running the recurrences "
    f"for more than {limits.RECURRENCE:,} steps"
)


class StatementDomain(NamedTuple):
    """The domain is where a statement is claimed: its hypotheses, sorted for a reader."""

    about_rho: bool  # whether ρ ≠ 0 is among them
    reals: list[str]
    integers: list[str]
    ranges: list[Literal]  # each says that a whole number is 0 or more
    assumptions: tuple[Node, ...]
    defined: tuple[Clause, ...]  # the conditions for it to have a value, if those are assumed
    definitions: tuple[Node, ...]
    sequences: Mapping[str, Recurrence]  # all that the ranges may hold
    own: Mapping[str, Recurrence]  # the user's, with the user's variables as parameters


class Ruling(NamedTuple):
    """The verdict is "proved", "refuted", or "undecided" if what was offered shows neither."""

    verdict: str
    trusts: frozenset[str] = frozenset()  # what was not checked
    uses: frozenset[str] = frozenset()  # the theorems that a proof cites
    rests_on: frozenset[str] = frozenset()  # the statements in Coq of the laws behind a proof
    point: Point | None = None  # the counterexample, or where the statement has no value
    undefined: Node | None = None  # the part that has no value at the point
    fault: str | None = None  # why what was offered does not stand


class ClosedForms(Evaluator[Number]):
    """Here z and f come from the Remark, which is quick but is not their definition."""

    def term(self, name: str, index: int, *parameters: Number) -> Number:
        if name in PAST_KBAR and 0 <= index <= self.whole(self.value(KBAR)) + PAST_KBAR[name]:
            return self.value(closed_form(name, Poly.of(index), DELTA))
        return super().term(name, index, *parameters)


class ClosedFormPoint(ClosedForms[Real], Point):
    """This is an exact point at which z and f come from the Remark."""


class Judge:
    """A judge rules on what is offered for one statement."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.posed = reading.posed
        self.claimed = reading.claimed
        self.sequences: dict[str, Recurrence] = {}
        for system in (PAPER, *STANDARD, *reading.systems):
            self.sequences |= {s.name: s for s in checked_system(system, self.sequences)}
        statement = self.claimed.statement
        clauses = (*statement.goals, *self.claimed.provisos, *self.claimed.defined)
        self._atoms = Statement(statement.hypotheses, clauses).atoms()

    def domain(self) -> StatementDomain:
        """Return where the statement is claimed."""
        variables = {atom for atom in self._atoms if atom.variable and not is_bound(atom)}
        variables |= self.reading.variables
        return StatementDomain(
            about_rho=self.claimed.about_rho,
            reals=sorted(atom.name for atom in variables if not atom.integer),
            integers=sorted(atom.name for atom in variables if atom.integer),
            ranges=_tightest(self.claimed.ranges),
            assumptions=self.posed.assumptions,
            definitions=self.posed.definitions,
            defined=self.claimed.defined,
            sequences=self.sequences,
            own={sequence.name: sequence for sequence in self.reading.own},
        )

    def on_proof(self, theory: Theory, proof: Proof) -> Ruling:
        """Rule on a proof, which may cite the theorems of the theory."""
        try:
            require(type(theory) is Theory, "this is no theory of the kernel")
            for name, sequence in self.sequences.items():
                require(theory.sequences.get(name) == sequence, f"{name} has another definition")
            theorem = theory.check(self.claimed.statement, proof)
            rests_on = frozenset(_theorem_in_coq(law, theory) for law in theorem.postulates)
            witness = Point(proof.witness, self.sequences, proof.shorten)
            require(self.contains(witness), "the witness does not meet the assumptions")
        except Rejected as rejection:
            return Ruling("undecided", fault=f"the kernel rejects the proof: {rejection}")
        return Ruling("proved", theorem.trusts, theorem.uses, rests_on)

    def on_values(self, values: Mapping[str, Real], shorten: Shorten | None = None) -> Ruling:
        """Rule on values of ρ and the variables, at which the statement is said to fail."""
        with suppress(Undefined):
            point = self._point(values, shorten)
            if not self.contains(point):
                return Ruling("undecided", fault="the counterexample is outside the domain")
            for condition in self.claimed.conditions:
                if not holds_for_each_index(point, condition.clause):
                    return Ruling("undecided", point=point, undefined=condition.part)
            if refutes(point, Statement((), self.claimed.claims)):
                if isinstance(point, ClosedFormPoint):
                    return Ruling("refuted", frozenset([BY_CLOSED_FORM]), point=point)
                return Ruling("refuted", point=point)
        return Ruling("undecided", fault="the statement does not fail at the counterexample")

    def contains(self, point: Point) -> bool:
        """Say whether the point is shown to meet every assumption, and every range."""
        if not satisfies(point, self.claimed.statement.hypotheses):
            return False
        assumed = (*self.claimed.provisos, *self.claimed.defined)
        try:
            return all(holds_for_each_index(point, clause) for clause in assumed)
        except Undefined:
            return False

    def _point(self, values: Mapping[str, Real], shorten: Shorten | None) -> Point:
        """Return the point, which runs the recurrences of z and f unless that is too long."""
        variables = [atom for atom in self._atoms if atom.variable or atom.name == "rho"]
        names = {atom.name for atom in variables}
        point = Point({n: x for n, x in values.items() if n in names}, self.sequences, shorten)
        for atom in variables:
            if not is_bound(atom):
                point.value(Poly.of(atom))  # Undefined, if it has no value of its kind
        indices = [atom.args[0] for atom in self._atoms if is_z_or_f(atom)]
        free = [index for index in indices if not holds_an_index(index)]
        far = ClosedFormPoint(point.values, self.sequences, shorten)
        if any(far.value(index).numerator > limits.RECURRENCE for index in free):
            return far
        return point


def _theorem_in_coq(postulate: Postulate, theory: Theory) -> str:
    """Return the name of the statement in Coq that a postulate says, or raise Rejected."""
    law = min_laws.law(postulate.name)
    if law is None or law.statement != postulate.statement:
        raise Rejected(f"{postulate.name} is no law of MIN")
    for function in min_laws.definitions():
        require(theory.sequences.get(function.name) == function, "MIN has another definition")
    return law.theorem


def holds(point: Point, clause: Clause) -> bool:
    """Say whether some literal holds. One with no value matters only if no other holds."""
    lacking = None
    for literal in sorted(clause, key=lambda x: (len(x.poly.key), repr(x))):
        try:
            if point.holds(literal):
                return True
        except Undefined as error:
            lacking = error
    if lacking:
        raise lacking
    return False


def holds_for_each_index(point: Point, clause: Clause) -> bool:
    """Say whether a clause from inside a sum holds for each value of that sum's index.

    Such a clause has the form "j < a, or j > b, or the term has a value". That of a definition has
    no last j, and is asked only at the point's own value of the index.
    """
    indices = indices_of(clause)
    if not indices:
        return holds(point, clause)
    outermost = indices[0]
    for value in _values_to_try(point, clause, outermost):
        instance = frozenset(x.substituted({outermost: Poly.of(value)}) for x in clause)
        if not holds_for_each_index(point, instance):
            return False
    return True


def _values_to_try(point: Point, clause: Clause, index: Atom) -> Iterable[int]:
    """Return the values of the index at which no bound on it makes the clause true."""
    bounds = range_of(index, clause)
    lows = _known_values(point, bounds.lows)
    highs = _known_values(point, bounds.highs)
    if not (lows and highs):
        return [point.value(Poly.of(index)).numerator]
    if min(highs) - max(lows) > limits.RECURRENCE:
        raise Undefined(f"a sum is run for at most {limits.RECURRENCE} terms")
    return range(max(lows), min(highs) + 1)


def _known_values(point: Point, bounds: list[Poly]) -> list[int]:
    """Return the values of those bounds that have one, and that depend on no further index."""
    values = []
    for bound in bounds:
        if not holds_an_index(bound):
            with suppress(Undefined):
                values.append(point.value(bound).numerator)
    return values


def _tightest(ranges: Iterable[Literal]) -> list[Literal]:
    """Return the ranges, without those that always hold or that a tighter one implies."""
    tightest: dict[Poly, Literal] = {}
    for bound in ranges:
        constant = bound.poly.constant
        varying = bound.poly - constant
        if not varying.atoms and constant >= 0:
            continue
        if varying == KBAR and constant >= -1:  # k̄ ≥ 1
            continue
        if varying not in tightest or constant < tightest[varying].poly.constant:
            tightest[varying] = bound
    return list(tightest.values())
