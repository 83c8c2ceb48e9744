"""This module proves a statement by induction on a whole variable (after Gerhold and Kauers).

In the step, F(n) and F(n − 1) are written in the same unknown terms, and the earlier cases are
facts about those. Eliminating one unknown leaves F(n) = λ·F(n − 1) + r, and the signs of λ and r.
`real_angles` makes the unknowns variables, and `cells.expansions` eliminates them.

For F(n) = 1/(1 + nx) − (1 − x)ⁿ, λ is 1 − x, and r is nx² over a positive product. If the step
fails, F(n + 1) − F(n) ≥ 0 is carried along too, one more earlier case is taken, or F is given room.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from symeuler._prover.goal import Goal, Show
from symeuler._prover.workshop import Workshop
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare, implies
from symeuler._trusted.kernel.proof_steps import INDUCTION
from symeuler._trusted.kernel.terms import ONE, Atom, Poly

_STARTS = (0, 2, 4, 6, 9)  # how many first cases may be left out of a stronger claim

Prove = Callable[[Goal, Sequence[Clause]], bool]


def lowest_value(hypotheses: Sequence[Literal], k: Atom) -> int | None:
    """Return the least k that a hypothesis allows outright, which an induction needs."""
    bounds = [h.poly for h in hypotheses if h.relation == ">="]
    return max((int(-p.constant) for p in bounds if p - p.constant == Poly.of(k)), default=None)


def bounded_below(goal: Goal, k: Atom) -> tuple[Literal, ...] | None:
    """Return the goal's hypotheses with a bound k ≥ c among them, if one follows from them."""
    if lowest_value(goal.hypotheses, k) is not None:
        return goal.hypotheses
    for first in (1, 0, -1):
        bound = compare(Poly.of(k), ">=", first)
        if goal.follows(bound, goal.hypotheses):
            return (*goal.hypotheses, bound)
    return None


def indices_of(workshop: Workshop, statement: Statement) -> list[Atom]:
    """Return the whole variables of the goals on which an induction is worth trying."""
    atoms = Statement((), statement.goals).atoms()
    found = []
    for atom in sorted(atoms):
        if workshop.is_recurrent(atom):
            found += [k for k in sorted(atom.args[0].atoms) if k.variable]
    if not found:
        found = [k for k in sorted(atoms) if k.variable and k.integer]
    return list(dict.fromkeys(found))


def order_of(workshop: Workshop, statement: Statement, k: Atom) -> int:
    """Return how many earlier cases give the next.

    A part of a linear system obeys a longer recurrence of its own, by Cayley and Hamilton.
    """
    sequences = workshop.lemmas.sequences
    terms = [a for a in statement.atoms() if workshop.is_recurrent(a) and k in a.args[0].atoms]
    named = {atom.name for atom in terms}
    order = 1
    for name in named:
        used = {atom.name for atom in sequences[name].step.all_atoms if atom.is_sequence}
        system = {
            n for n in used if workshop.lemmas.equations(n) == workshop.lemmas.equations(name)
        }
        own = len(sequences[name].starts)
        if not system <= named:
            own *= len(system | {name})
        order = max(order, own)
    return order


def plans(goal: Goal, statement: Statement, k: Atom) -> Iterator[tuple[Statement, int]]:
    """Yield the statement or a stronger one, each with a number of earlier cases to take."""
    order = order_of(goal.workshop, statement, k)
    yield statement, order
    samples = goal.samples_of(statement.hypotheses)
    rises = []
    for literal in _inequalities(statement):
        rise = literal.poly.substituted({k: Poly.of(k) + 1}) - literal.poly
        if rise.atoms and samples.allow(compare(rise, ">=", 0)):
            rises.append(frozenset([compare(rise, ">=", 0)]))
    if rises:
        yield Statement(statement.hypotheses, (*rises, *statement.goals)), 1
    yield statement, order + 1
    for literal in _inequalities(statement):
        yield from _with_room(goal, statement, literal, k)


def _inequalities(statement: Statement) -> list[Literal]:
    single = [literal for clause in statement.goals if len(clause) == 1 for literal in clause]
    return [literal for literal in single if literal.relation in (">", ">=")]


def _with_room(
    goal: Goal, statement: Statement, literal: Literal, k: Atom
) -> Iterator[tuple[Statement, int]]:
    """Yield claims that a falling F has room for all its later falls, from some index on.

    The room is a multiple of the next fall. So Σ 1/j² < 2 becomes Σ 1/j² + (n + 2)/(n + 1)² ≤ 2.
    """
    n = Poly.of(k)
    first = lowest_value(statement.hypotheses, k)
    fall = literal.poly - literal.poly.substituted({k: n + 1})
    has_terms = any(map(goal.workshop.is_recurrent, fall.atoms))
    if first is None or not has_terms or not goal.samples.allow(compare(fall, ">", 0)):
        return
    for multiple in (ONE * 2, ONE * 3, n + 2, 2 * n + 2):
        stronger = compare(literal.poly, ">=", fall * multiple)
        for start in _STARTS:
            later = compare(n, ">=", first + start)
            hypotheses = tuple(dict.fromkeys([*statement.hypotheses, later]))
            if goal.samples_of(hypotheses).allow(stronger):
                yield implies(hypotheses, stronger), 1
                break


def by_induction(goal: Goal, k: Atom, order: int, show: Show, prove: Prove) -> bool:
    """Try to prove the goal's own statement from so many earlier cases. The step comes first."""
    first = lowest_value(goal.own.hypotheses, k)
    assert first is not None
    goals = goal.own.goals
    n = Poly.of(k)

    def step(goal: Goal) -> bool:
        for drop in range(1, order + 1):
            values = {k: n - drop}
            if not goal.apply(INDUCTION, values, show):
                goal.note(INDUCTION, values)
            goal.keep(goal.own.clauses(values))
        return prove(goal, goals)

    def base(goal: Goal, value: int) -> bool:
        here = compare(n, "==", value)
        goal.follows(here, goal.hypotheses)
        goal.hypotheses += (here,)
        return prove(goal, goals)

    def from_value(goal: Goal, value: int) -> bool:
        if value == first + order:
            return step(goal)
        later = goal.inner()
        if not later.suppose(compare(n, ">", value), partial(from_value, value=value + 1), goals):
            return False
        if not goal.suppose(compare(n, "<=", value), partial(base, value=value), goals):
            return False
        goal.record(later.steps)
        return True

    return from_value(goal, first)
