"""The one builder of a statement's domain, for `check` and for the paper's claims alike."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._errors import InputError
from symeuler._kernel.logic import Clause, Literal, Statement, compare
from symeuler._kernel.terms import KBAR, RHO, Poly
from symeuler._statements.reader import StatementReader
from symeuler._syntax import tree
from symeuler._syntax.spelling import text_of
from symeuler._syntax.tree import Node

_PAST_KBAR = {"z": 1, "f": 0}  # how far beyond k̄ the index may go


class Claimed(NamedTuple):
    """A statement for the kernel. That the claims are defined is among its goals."""

    statement: Statement
    claims: tuple[Clause, ...]  # the other goals
    conditions: dict[Literal, Node]  # what the claims need to be defined, and which part needs it
    about_rho: bool  # whether ρ ≠ 0 is among the hypotheses


def claimed(
    reader: StatementReader, claims: Sequence[Node], assumptions: Sequence[Node], usual: bool
) -> Claimed:
    """The claims, wherever the assumptions are defined and hold.

    ρ ≠ 0 is assumed for what is defined by ρ. The `usual` domain assumes it for ρ itself too, and
    keeps each index of z and f in the range of Lemma 3.1.
    """
    needed, reader.conditions = reader.conditions, {}  # by names that the reader was given
    clauses = [clause for node in assumptions for clause in reader.clauses(node)]
    if any(len(clause) > 1 for clause in clauses):
        raise InputError("an assumption may not say that two matrices differ")
    assumed = [*reader.conditions, *(literal for (literal,) in clauses)]
    reader.conditions = needed
    goals = tuple(clause for node in claims for clause in reader.clauses(node))
    conditions = {c: node for c, node in reader.conditions.items() if c not in assumed}
    ranges = [
        bound
        for name, index in (reader.indices if usual else ())
        for bound in (compare(index, ">=", 0), compare(index, "<=", KBAR + _PAST_KBAR[name]))
    ]
    hypotheses = tuple(dict.fromkeys([*ranges, *assumed]))
    statement = Statement(hypotheses, (*(frozenset([c]) for c in conditions), *goals))
    names = ("delta", "kbar", "rho") if usual else ("delta", "kbar")
    about_rho = any(atom.is_sequence or atom.name in names for atom in statement.atoms())
    if about_rho:
        statement = Statement((compare(RHO, "!=", 0), *hypotheses), statement.goals)
    return Claimed(statement, goals, conditions, about_rho)


def index_ranges(reader: StatementReader) -> list[str]:
    """The usual domain's bounds in words: the tightest among indices that differ by a constant."""
    lowest: dict[Poly, tuple[Fraction, str]] = {}
    highest: dict[Poly, tuple[Fraction, str]] = {}
    for (name, index), call in reader.indices.items():
        [node], key, past = tree.children(call), index - index.constant, _PAST_KBAR[name]
        text = text_of(node)
        if key == KBAR and -1 <= index.constant <= past:
            continue  # always in range, as k̄ ≥ 1
        if index.atoms:
            low = index.constant, f"0 <= {text}"
            lowest[key] = min(lowest.get(key, low), low)
        if index.atoms or index.constant - past > 1:
            high = index.constant - past, f"{text} <= kbar + 1" if past else f"{text} <= kbar"
            highest[key] = max(highest.get(key, high), high)
    return [text for _, text in (*lowest.values(), *highest.values())]
