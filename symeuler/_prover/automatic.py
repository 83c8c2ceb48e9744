"""The automatic search: cheap ways first, then signs, then cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from symeuler._kernel.logic import Clause, Literal, compare
from symeuler._kernel.terms import KBAR, RHO, Poly
from symeuler._prover.goal import Goal
from symeuler._prover.unfolding import Unfolder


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


def directly(goal: Goal, goals: Sequence[Clause], degree: int = 3) -> bool:
    """Prove the clauses without splitting into cases."""
    unfolder, polys = Unfolder(goal), _polys(goals)
    unfolder.unfold(*polys)
    if all(_show_clause(goal, clause, 1) for clause in goals):
        return True
    unfolder.identify(*polys)
    if all(_show_clause(goal, clause, 1) for clause in goals):
        return True
    unfolder.signs()
    unfolder.unfold(*polys)
    unfolder.identify(*polys)
    return all(_show_clause(goal, clause, degree) for clause in goals)


def _cases(goal: Goal, goals: Sequence[Clause]) -> Iterator[Literal]:
    """Literals whose truth would settle an absolute value, or the sign of a sine or a cosine."""
    atoms = sorted({atom for poly in _polys(goals) for atom in poly.all_atoms})
    for atom in atoms:
        if atom.name == "abs" and atom.args[0] != RHO:
            yield compare(atom.args[0], ">=", 0)
    for atom in atoms:
        if atom.name in ("z", "f") and atom.args[0].atoms:
            yield compare(atom.args[0], "<", KBAR)
            yield compare(atom.args[0], "<=", KBAR)
    if any(RHO.atoms <= poly.atoms for poly in _polys(goals)):
        yield compare(RHO, ">", 0)
    if any(KBAR.atoms <= fact.poly.atoms for fact in goal.context.facts):
        yield compare(KBAR, ">=", 2)


def by_cases(goal: Goal, goals: Sequence[Clause], depth: int = 2) -> bool:
    """Prove the clauses on each side of the first question that is still open."""
    for case in _cases(goal, goals):
        if depth and not (goal.show(case, 1) or goal.show(case.negated(), 1)):

            def work(inner: Goal) -> bool:
                return directly(inner, goals) or by_cases(inner, goals, depth - 1)

            if all(goal.suppose(side, work, goals) for side in (case, case.negated())):
                return True
    return False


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
