"""This is the search by algebra alone. It makes no cases and no claims of its own.

The scripts of `proofs/` have only this search, and `check` tries it first.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from symeuler._prover.goal import Goal
from symeuler._prover.products import by_wave_factors
from symeuler._prover.unfolding import unfold
from symeuler._trusted.kernel.logic import Clause, Statement

_FACTORING_STEPS = 600_000


def _show_clause(goal: Goal, clause: Clause, degree: int) -> bool:
    """Try to show a clause, by denying all its literals but the last."""
    if goal.context.knows(clause):
        return True
    if not clause:
        return False
    first, *others = sorted(clause, key=repr)
    if not others:
        return goal.show(first, degree)
    rest = frozenset(others)
    return goal.suppose(first.negated(), partial(_show_clause, clause=rest, degree=degree), [rest])


def directly(goal: Goal, goals: Sequence[Clause], degree: int = 3) -> bool:
    """Try to show the clauses: by linear arithmetic, by factors, and by products of facts."""
    literals = Statement((), tuple(goals)).literals()
    unfold(goal, *(literal.poly for literal in literals))
    if all(_show_clause(goal, clause, 1) for clause in goals):
        return True
    if not goal.samples and goal.is_absurd(list(goal.context.facts)):
        return True
    if degree == 1:
        return False
    for literal in literals:
        if frozenset([literal]) in goals and not goal.show(literal, 1):
            goal.attempt(partial(by_wave_factors, literal=literal), _FACTORING_STEPS)
    return all(_show_clause(goal, clause, degree) for clause in goals)
