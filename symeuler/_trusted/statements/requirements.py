"""This is the one builder of a statement's domain, for `check` and the paper's claims alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare
from symeuler._trusted.kernel.terms import RHO, Atom
from symeuler._trusted.statements import definedness
from symeuler._trusted.statements.connectives import any_of, denied
from symeuler._trusted.statements.derivatives import is_about_rho
from symeuler._trusted.statements.lemma_reader import LemmaReader, Premise
from symeuler._trusted.statements.standard_recurrences import is_given_by_rho
from symeuler._trusted.syntax.tree import Node

_NONZERO_RHO = compare(RHO, "!=", 0)


class Requirement(NamedTuple):
    """The terms of a statement give the value of this part only where the clause holds."""

    clause: Clause
    part: Node
    is_narrow: bool  # whether it has a value elsewhere too, as x^n has for a negative x
    as_assumed: Clause | None  # the clause as `--where-defined` assumes it, if it does

    @property
    def is_assumable(self) -> bool:
        return self.as_assumed is not None


class Claimed(NamedTuple):
    """This holds a statement for the kernel, with the pieces that it was made of."""

    statement: Statement
    claims: tuple[Clause, ...]  # as they would be without the provisos
    conditions: tuple[Requirement, ...]  # the other goals, which say that the claims have a value
    provisos: tuple[Clause, ...]  # assumptions with alternatives, which each goal may deny instead
    about_rho: bool  # whether ρ ≠ 0 is among the hypotheses
    ranges: tuple[Literal, ...]  # the hypotheses that keep each index in its range
    premises: tuple[Premise, ...]  # of the claims
    defined: tuple[Clause, ...]  # the conditions that `--where-defined` assumes


class _Read(NamedTuple):
    """These are the clauses of some statements, and the conditions for them to have a value."""

    clauses: list[Clause]
    conditions: dict[Clause, Node]


def _read(reader: LemmaReader, statements: Sequence[Node]) -> _Read:
    """Read the statements, and keep their conditions apart from all others."""
    earlier = reader.conditions
    reader.conditions = {}
    reader.premises = []
    found = _Read(reader.all_clauses(statements), reader.conditions)
    reader.conditions = earlier
    return found


def claimed(
    reader: LemmaReader,
    claims: Sequence[Node],
    assumptions: Sequence[Node],
    usual: bool,
    within: Sequence[Node] = (),
    where_defined: bool = False,
) -> Claimed:
    """Claim the claims wherever the assumptions have a value and hold, and each index is in range.

    ρ ≠ 0 is assumed for what is defined by ρ. The `usual` domain assumes it for ρ itself too, and
    keeps each index of z and f in the range of Lemma 3.1. Other statements, `within`, lend their
    ranges and their ρ ≠ 0, and nothing else.
    """
    of_definitions = dict(reader.conditions)
    rests_on = set(reader.rests_on)
    lent = Statement((), tuple(_read(reader, within).clauses))
    reader.rests_on = rests_on
    given = _read(reader, assumptions)
    shown = _read(reader, claims)

    assumed = [*given.conditions, *given.clauses]
    conditions = dict(of_definitions)
    for clause, part in shown.conditions.items():
        conditions.setdefault(clause, part)
    requirements = []
    for clause, part in conditions.items():
        if clause not in assumed:
            requirements.append(_requirement(clause, part, reader))
    defined: list[Clause] = []
    if where_defined:
        defined = _strongest([r.as_assumed for r in requirements if r.as_assumed is not None])
        requirements = [r for r in requirements if not r.is_assumable]
    # The goals of a proof do without a condition on each term of a sum. That only claims more.
    assumed += [clause for clause in defined if not definedness.indices_of(clause)]

    ranges = tuple(reader.ranges)
    if usual:
        ranges = (*reader.usual, *ranges)
    hypotheses = list(ranges)
    provisos = []
    for clause in assumed:
        if len(clause) == 1:
            hypotheses += clause
        else:
            provisos.append(clause)
    hypotheses = list(dict.fromkeys(hypotheses))

    required: dict[Clause, Requirement] = {}
    for requirement in requirements:
        goal = requirement.clause
        if goal in of_definitions and not provisos:
            goal = definedness.along_k(goal, hypotheses)
        required[goal] = requirement._replace(clause=goal)
    goals = [*required, *shown.clauses]
    if provisos:
        goals = any_of([denied(provisos), goals])

    atoms = Statement(tuple(hypotheses), (*goals, *defined)).atoms() | lent.atoms()
    about_rho = _needs_nonzero_rho(atoms, reader, usual)
    if about_rho:
        hypotheses.insert(0, _NONZERO_RHO)
        defined = [clause for clause in defined if _NONZERO_RHO not in clause]
    return Claimed(
        statement=Statement(tuple(hypotheses), tuple(goals)),
        claims=tuple(shown.clauses),
        conditions=tuple(required.values()),
        provisos=tuple(provisos),
        about_rho=about_rho,
        ranges=ranges,
        premises=tuple(reader.premises),
        defined=tuple(defined),
    )


def _requirement(clause: Clause, part: Node, reader: LemmaReader) -> Requirement:
    """Return what a part needs. A narrow need is never assumed, as that would lose points."""
    if any(node is part for node in reader.narrowed):
        return Requirement(clause, part, is_narrow=True, as_assumed=None)
    return Requirement(clause, part, is_narrow=False, as_assumed=definedness.assumable(clause))


def _strongest(clauses: list[Clause]) -> list[Clause]:
    """Return each clause once, but none that follows from another with fewer alternatives."""
    strongest = []
    for clause in dict.fromkeys(clauses):
        if not any(other < clause for other in clauses):
            strongest.append(clause)
    return strongest


def _needs_nonzero_rho(atoms: frozenset[Atom], reader: LemmaReader, usual: bool) -> bool:
    if any(map(is_given_by_rho, atoms)):
        return True
    if usual and RHO.atoms <= atoms:
        return True
    systems = list(reader.systems.values())
    return any(is_about_rho(system, systems) for system in systems)
