"""This move encloses the cell in a box, on which interval arithmetic finds the term positive.

It is the kernel's box rule, after Moore. It settles whatever has slack, such as
sin(sin x) < cos(cos x) on [0, π/2], and never finishes where the term is 0. An end such as π/2 is
moved out a little, to a fraction.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from symeuler._prover.bounds import Bound, bounds_on, projected
from symeuler._prover.cells.moves import Move, Prover
from symeuler._prover.goal import Goal
from symeuler._prover.samples import short_fraction
from symeuler._prover.term_algebra import is_constant, terms_of_literals, variables_in
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.box_rule import HIGHEST_ORDER, Ends, box_clause, parts_needed
from symeuler._trusted.kernel.calculus import is_differentiable
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import OnBox
from symeuler._trusted.kernel.terms import Atom, Poly

_MOST_SIDES = 3
_MARGIN = Fraction(1, 2**24)
_FIRST_STEPS = 250_000
_LATER_STEPS = 2_500_000


def moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    poly = literal.poly
    variables = variables_in(poly)
    if not goal.workshop.may_evaluate or literal.relation not in (">", ">="):
        return
    if not 1 <= len(variables) <= _MOST_SIDES:
        return
    ends = {}
    sides = []
    for x in variables:
        found = _ends(goal, x)
        if found is None:
            return
        ends[x] = found
        sides += [compare(Poly.of(x), ">=", Poly.of(found[0]))]
        sides += [compare(Poly.of(x), "<=", Poly.of(found[1]))]
    if not goal.workshop.sampler.samples(sides, variables).support(compare(poly, ">", 0)):
        return
    first_order = 1
    later_order = 1
    if not all(is_differentiable(poly, x) for x in variables):
        first_order = later_order = 0
    elif len(variables) == 1:
        first_order = later_order = HIGHEST_ORDER
        if any(atom.name in ("inv", "sqrt", "acos") for atom in poly.all_atoms):
            first_order = 2
    yield _on_a_box(literal, OnBox(poly, ends, first_order), _FIRST_STEPS)
    yield _on_a_box(literal, OnBox(poly, ends, later_order), _LATER_STEPS)._replace(cost=2)


def _ends(goal: Goal, x: Atom) -> tuple[Fraction, Fraction] | None:
    """Return fractions between which the hypotheses keep x."""
    cell = list(goal.hypotheses)
    for other in variables_in(*terms_of_literals(cell)):
        if other != x:
            cell = projected(cell, other)
    lows, highs = bounds_on(x, cell)
    least = _outside(goal, lows, -1)
    greatest = _outside(goal, highs, 1)
    if not least or not greatest or max(least) >= min(greatest):
        return None
    return max(least), min(greatest)


def _outside(goal: Goal, bounds: list[Bound], side: int) -> list[Fraction]:
    """Return a fraction at each constant end, or just beyond it on this side."""
    found = []
    for bound in bounds:
        if not bound.end.atoms:
            found.append(bound.end.constant)
        elif is_constant(bound.end):
            value = goal.workshop.sampler.origin.approximate(bound.end)
            if value is not None:
                middle = value + 2 * side * _MARGIN
                found.append(short_fraction(middle - _MARGIN, middle + _MARGIN))
    return found


def _parts(goal: Goal, poly: Poly, ends: Ends, order: int, steps: int) -> int | None:
    """Run the rule. The goal pays twice if it succeeds, since the kernel runs it again."""
    granted = min(steps, goal.algebra.budget.left // 2)
    budget = Budget(granted)
    try:
        parts = parts_needed(poly, ends, order, budget)
    except Exhausted:
        parts = None
    goal.spend(granted - budget.left)
    if parts is not None:
        goal.spend(granted - budget.left)
    return parts


def _on_a_box(literal: Literal, box: OnBox, steps: int) -> Move:
    positive = compare(box.poly, ">", 0)
    has_failed = False

    def work(goal: Goal, prover: Prover) -> bool:
        nonlocal has_failed
        has_failed = has_failed or _parts(goal, box.poly, box.ends, box.order, steps) is None
        if has_failed:
            return False
        for excuse in sorted(box_clause(box.poly, box.ends) - {positive}, key=repr):
            if not prover.show(goal, excuse.negated()):
                return False
        goal.record([box])
        return goal.follows(literal, [positive])

    return Move(work)
