"""The one builder of a statement's domain, for `check` and for the paper's claims alike."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare
from symeuler._trusted.kernel.terms import RHO, Poly, variable
from symeuler._trusted.statements.connectives import any_of, denied
from symeuler._trusted.statements.derivatives import is_about_rho
from symeuler._trusted.statements.lemma_reader import LemmaReader, Premise
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.syntax.tree import Node

_K = variable("k", integer=True)


class Claimed(NamedTuple):
    """A statement for the kernel. That the claims are defined is among its goals."""

    statement: Statement
    claims: tuple[Clause, ...]  # the other goals, as they would be without the provisos
    conditions: dict[Clause, Node]  # what the claims need to be defined, and which part needs it
    provisos: tuple[Clause, ...]  # assumptions with alternatives, which each goal may deny instead
    about_rho: bool  # whether ρ ≠ 0 is among the hypotheses
    ranges: tuple[Literal, ...]  # the other hypotheses that no assumption states
    premises: tuple[Premise, ...]  # of the claims


def _along(clause: Clause, hypotheses: Sequence[Literal]) -> Clause:
    """A clause for every j from some first one, with k in its place if k runs on without end too.

    It says the same, and one induction can then show that a sequence exists and what it is.
    """
    bounds = [h for h in hypotheses if _K.atoms <= h.poly.all_atoms]
    if not all(h.relation == ">=" and h.poly - h.poly.constant == _K for h in bounds):
        return clause
    for x in clause if bounds and not any(_K.atoms <= y.poly.all_atoms for y in clause) else ():
        for j in (a for a in x.poly.atoms if is_bound(a)):
            if x.relation == ">=" and x.poly - x.poly.constant == -Poly.of(j):
                shift = x.poly.constant + 1 + min(h.poly.constant for h in bounds)
                return frozenset(y.substituted({j: _K + shift}) for y in clause - {x})
    return clause


def claimed(
    reader: LemmaReader,
    claims: Sequence[Node],
    assumptions: Sequence[Node],
    usual: bool,
    within: Sequence[Node] = (),
) -> Claimed:
    """The claims, wherever the assumptions are defined and hold, and each sequence has its terms.

    ρ ≠ 0 is assumed for what is defined by ρ. The `usual` domain assumes it for ρ itself too, and
    keeps each index of z and f in the range of Lemma 3.1. Other statements, `within`, lend their
    ranges and their ρ ≠ 0, and nothing else.
    """
    needed, reader.conditions = reader.conditions, {}  # by names that the reader was given
    defining, rests_on = set(needed), set(reader.rests_on)
    lent = Statement((), tuple(clause for node in within for clause in reader.clauses(node)))
    reader.conditions, reader.rests_on = {}, rests_on
    assumed = [clause for node in assumptions for clause in reader.clauses(node)]
    assumed, reader.conditions = [*reader.conditions, *assumed], needed
    reader.premises = []
    goals = tuple(clause for node in claims for clause in reader.clauses(node))
    conditions = {c: node for c, node in reader.conditions.items() if c not in assumed}
    ranges = (*reader.usual, *reader.ranges) if usual else tuple(reader.ranges)
    plain = (literal for clause in assumed if len(clause) == 1 for literal in clause)
    hypotheses = tuple(dict.fromkeys([*ranges, *plain]))
    provisos = tuple(clause for clause in assumed if len(clause) != 1)
    conditions = {
        _along(clause, hypotheses) if clause in defining and not provisos else clause: node
        for clause, node in conditions.items()
    }
    wanted = (*conditions, *goals)
    statement = Statement(
        hypotheses, tuple(any_of([denied(provisos), [*wanted]])) if provisos else wanted
    )
    systems = list(reader.systems.values())
    names = {atom.name for atom in statement.atoms() | lent.atoms()}
    about_rho = bool(names & {"delta", "kbar", "z", "f", *["rho"] * usual}) or any(
        is_about_rho(system, systems) for system in systems
    )
    if about_rho:
        statement = Statement((compare(RHO, "!=", 0), *hypotheses), statement.goals)
    return Claimed(
        statement, goals, conditions, provisos, about_rho, ranges, tuple(reader.premises)
    )
