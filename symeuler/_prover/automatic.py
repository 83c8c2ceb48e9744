"""The automatic search: cheap ways first, then signs, then cases."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from symeuler._prover.goal import Goal
from symeuler._prover.products import by_factors
from symeuler._prover.unfolding import Unfolder
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import Poly

_FACTORING_STEPS = 400_000


def _polys(goals: Sequence[Clause]) -> list[Poly]:
    return [literal.poly for clause in goals for literal in sorted(clause, key=repr)]


def _show_clause(goal: Goal, clause: Clause, degree: int) -> bool:
    if goal.context.knows(clause):
        return True
    first, *others = sorted(clause, key=repr)
    if not others:
        return goal.show(first, degree)
    rest = frozenset(others)
    denial = first.negated()
    return goal.suppose(
        denial,
        lambda inner: _show_clause(inner, rest, degree) or inner.refute(denial, degree),
        [rest],
    )


def factored(
    goal: Goal, literal: Literal, show: Callable[[Goal, Literal], bool] | None = None
) -> bool:
    def plainly(inner: Goal, sign: Literal) -> bool:
        Unfolder(inner).unfold(sign.poly)
        return inner.show(sign, 2)

    return by_factors(goal, literal, Unfolder(goal).unfold, show or plainly)


def directly(goal: Goal, goals: Sequence[Clause], degree: int = 3) -> bool:
    """Prove the clauses without splitting into cases."""
    unfolder, polys = Unfolder(goal), _polys(goals)
    unfolder.unfold(*polys)
    if all(_show_clause(goal, clause, 1) for clause in goals):
        return True
    unfolder.identify(*polys)
    if all(_show_clause(goal, clause, 1) for clause in goals):
        return True
    for literal in (x for clause in goals if len(clause) == 1 and degree > 1 for x in clause):
        if not goal.context.is_true(literal):
            goal.attempt(partial(factored, literal=literal), _FACTORING_STEPS)
    if all(map(goal.context.knows, goals)):
        return True
    unfolder.signs()
    unfolder.unfold(*polys)
    unfolder.identify(*polys)
    return all(_show_clause(goal, clause, degree) for clause in goals)


def by_contradiction(goal: Goal, goals: Sequence[Clause]) -> bool:
    """For goals about whole numbers: deny one, and see which signs of sines then clash."""

    def clash(inner: Goal) -> bool:
        unfolder = Unfolder(inner)
        unfolder.unfold()
        unfolder.signs()
        new = [f for f in inner.context.facts if f not in goal.context.facts and f.relation != "=="]
        return any(inner.refute(fact, 3) for fact in new if any(a.args for a in fact.poly.atoms))

    def settle(literal: Literal) -> bool:
        if not all(atom.integer for atom in literal.poly.atoms):
            return False
        if literal.relation == "==":
            sides = (compare(literal.poly, side, 0) for side in (">=", "<="))
            return all(map(settle, sides)) and goal.show(literal, 1)
        return goal.show(literal, 1) or goal.suppose(literal.negated(), clash)

    return all(goal.context.knows(clause) or any(map(settle, clause)) for clause in goals)
