"""The one builder of a statement's domain, for `check` and for the paper's claims alike."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._kernel.logic import Clause, Literal, Statement, compare
from symeuler._kernel.terms import KBAR, RHO, Poly, variable
from symeuler._statements.connectives import any_of, denied
from symeuler._statements.derivatives import is_about_rho
from symeuler._statements.language import LemmaReader
from symeuler._syntax.spelling import text_of
from symeuler._syntax.tree import Node

_K = variable("k", integer=True)
_PAST_KBAR = {"z": 1, "f": 0}  # how far beyond k̄ the index may go


class Claimed(NamedTuple):
    """A statement for the kernel. That the claims are defined is among its goals."""

    statement: Statement
    claims: tuple[Clause, ...]  # the other goals, as they would be without the provisos
    conditions: dict[Clause, Node]  # what the claims need to be defined, and which part needs it
    provisos: tuple[Clause, ...]  # assumptions with alternatives, which each goal may deny instead
    about_rho: bool  # whether ρ ≠ 0 is among the hypotheses


def _along(clause: Clause, hypotheses: Sequence[Literal]) -> Clause:
    """A clause for every j from some first one, with k in its place if k runs on without end too.

    It says the same, and one induction can then show that a sequence exists and what it is.
    """
    bounds = [h for h in hypotheses if _K.atoms <= h.poly.all_atoms]
    if not all(h.relation == ">=" and h.poly - h.poly.constant == _K for h in bounds):
        return clause
    for x in clause if bounds and not any(_K.atoms <= y.poly.all_atoms for y in clause) else ():
        for j in (a for a in x.poly.atoms if a.variable and a.name[0] == "_"):
            if x.relation == ">=" and x.poly - x.poly.constant == -Poly.of(j):
                shift = x.poly.constant + 1 + min(h.poly.constant for h in bounds)
                return frozenset(y.substituted({j: _K + shift}) for y in clause - {x})
    return clause


def claimed(
    reader: LemmaReader, claims: Sequence[Node], assumptions: Sequence[Node], usual: bool
) -> Claimed:
    """The claims, wherever the assumptions are defined and hold, and each sequence has its terms.

    ρ ≠ 0 is assumed for what is defined by ρ. The `usual` domain assumes it for ρ itself too, and
    keeps each index of z and f in the range of Lemma 3.1.
    """
    needed, reader.conditions = reader.conditions, {}  # by names that the reader was given
    defining = set(needed)
    assumed = [clause for node in assumptions for clause in reader.clauses(node)]
    assumed, reader.conditions = [*reader.conditions, *assumed], needed
    goals = tuple(clause for node in claims for clause in reader.clauses(node))
    conditions = {c: node for c, node in reader.conditions.items() if c not in assumed}
    ranges = [
        compare(index, ">=", 0) if side > 0 else compare(index, "<=", KBAR + _PAST_KBAR[name])
        for name, index, side in (reader.indices if usual else ())
    ]
    plain = (literal for clause in assumed if len(clause) == 1 for literal in clause)
    hypotheses = tuple(dict.fromkeys([*ranges, *reader.ranges, *plain]))
    provisos = tuple(clause for clause in assumed if len(clause) != 1)
    conditions = {
        _along(clause, hypotheses) if clause in defining and not provisos else clause: node
        for clause, node in conditions.items()
    }
    wanted = (*conditions, *goals)
    statement = Statement(
        hypotheses, tuple(any_of([denied(provisos), [*wanted]])) if provisos else wanted
    )
    systems, names = list(reader.systems.values()), {atom.name for atom in statement.atoms()}
    about_rho = bool(names & {"delta", "kbar", "z", "f", *["rho"] * usual}) or any(
        is_about_rho(system, systems) for system in systems
    )
    if about_rho:
        statement = Statement((compare(RHO, "!=", 0), *hypotheses), statement.goals)
    return Claimed(statement, goals, conditions, provisos, about_rho)


def index_ranges(reader: LemmaReader) -> list[str]:
    """The usual domain's bounds in words: the tightest among indices that differ by a constant."""
    lowest: dict[Poly, tuple[Fraction, str]] = {}
    highest: dict[Poly, tuple[Fraction, str]] = {}
    for (name, index, side), node in reader.indices.items():
        key, past = index - index.constant, _PAST_KBAR[name]
        text = text_of(node)
        if key == KBAR and -1 <= index.constant <= past:
            continue  # always in range, as k̄ ≥ 1
        if side > 0 and index.atoms:
            low = index.constant, f"0 <= {text}"
            lowest[key] = min(lowest.get(key, low), low)
        if side < 0 and (index.atoms or index.constant - past > 1):
            high = index.constant - past, f"{text} <= kbar + 1" if past else f"{text} <= kbar"
            highest[key] = max(highest.get(key, high), high)
    for (poly, _), node in reader.ranges.items():
        key, low = poly - poly.constant, (poly.constant, text_of(node))
        lowest[key] = min(lowest.get(key, low), low)
    return [text for _, text in (*lowest.values(), *highest.values())]
