"""This module chooses the hypotheses that go into a claim, and gets rid of equations among them.

The fewer a claim has, the simpler its cell, and the more often it is used again. So a hypothesis
that is not linear is dropped if the samples allow that, and a variable that the claim does not
speak of is eliminated.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from symeuler._prover.bounds import is_a_bound, is_linear, projected
from symeuler._prover.goal import Goal, Show
from symeuler._prover.rewriting.multiples import WAVES
from symeuler._prover.sampler import Sampler
from symeuler._prover.term_algebra import (
    coefficients,
    degree_in,
    is_constant,
    is_polynomial_in,
    ratio,
    solved_for,
    terms_of_literals,
    variables_in,
    weight,
)
from symeuler._prover.workshop import Workshop
from symeuler._trusted.kernel.axioms import inv
from symeuler._trusted.kernel.calculus import domain_conditions
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import PI, Atom, Poly


def narrowed(
    workshop: Workshop, hypotheses: Sequence[Literal], literal: Literal, is_a_case: bool
) -> list[Literal]:
    """Return hypotheses that follow linearly from these, and under which the literal seems true.

    If it `is_a_case` of a wider question, each hypothesis that narrows the cell is kept.
    """
    sampler = workshop.sampler
    own = variables_in(literal.poly)
    if not own:
        return []
    cell = _tightest(sampler, [h for h in hypotheses if not is_constant(h.poly)])
    optional = [h for h in cell if not is_linear(h) and h.relation != "!="]
    optional.sort(key=lambda h: (is_a_bound(h), -weight(h.poly), repr(h)))
    groups = [[h] for h in optional]
    if len(groups) > 1 and not is_a_case:
        groups.insert(0, optional)
    for dropped in groups:
        rest = [h for h in cell if h not in dropped]
        if rest == cell or _gives_a_value(dropped, rest):
            continue
        if is_a_case and not _seems_true(sampler, rest, dropped[0]):
            continue
        if _may_touch_zero(sampler, rest, literal) and not _may_touch_zero(sampler, cell, literal):
            continue
        if _seems_true(sampler, _without_others(rest, own), literal):
            cell = rest
    cell = sorted(_tightest(sampler, _without_others(cell, own)), key=repr)
    return _independent(workshop, cell)


def _may_touch_zero(sampler: Sampler, cell: list[Literal], literal: Literal) -> bool:
    """Say whether a wave in a strict literal goes a whole turn, as in cos x < 1 for all x > 0.

    Samples miss the single points at which such a literal fails.
    """
    angles = [atom.args[0] for atom in literal.poly.atoms if atom.name in WAVES and atom.args]
    if literal.relation not in (">", "!=") or not angles:
        return False
    samples = sampler.samples(cell, variables_in(*angles, *terms_of_literals(cell)))
    return any(-1 in samples.signs(4 * PI * PI - angle * angle) for angle in angles)


def _independent(workshop: Workshop, cell: list[Literal]) -> list[Literal]:
    """Return the hypotheses, without the linear ones that follow from several others."""
    linear = [h for h in cell if is_linear(h) and h.relation in (">", ">=")]
    if not 1 < len(variables_in(*terms_of_literals(linear))) < len(linear):
        return cell
    for literal in list(linear):
        others = [h for h in linear if h != literal]
        denial = literal.negated()
        if workshop.algebra.contradiction([*others, denial], denial, 1):
            linear = others
            cell = [h for h in cell if h != literal]
    return cell


def _gives_a_value(conditions: list[Literal], others: list[Literal]) -> bool:
    """Say whether one of the conditions is what another hypothesis needs to have a value."""
    return any(set(conditions) & set(domain_conditions(other.poly)) for other in others)


def _seems_true(sampler: Sampler, cell: list[Literal], literal: Literal) -> bool:
    """Say whether the samples support the literal. A bound is also sought to be broken outright."""
    own = variables_in(literal.poly)
    if not sampler.samples(cell, own).support(literal):
        return False
    return not is_a_bound(literal) or not sampler.samples([*cell, literal.negated()], own)


def _without_others(cell: list[Literal], own: list[Atom]) -> list[Literal]:
    """Eliminate each variable but these, unless it stands in more than bounds on it."""
    while True:
        others = [x for x in variables_in(*terms_of_literals(cell)) if x not in own]
        free = [x for x in others if all(_only_bounds(h, x) for h in cell)]
        if not free:
            return cell
        cell = projected(cell, free[0])


def _only_bounds(literal: Literal, x: Atom) -> bool:
    if x not in literal.poly.all_atoms or literal.relation == "!=":
        return True
    return solved_for(literal.poly, x) is not None


def _tightest(sampler: Sampler, cell: list[Literal]) -> list[Literal]:
    """Return the hypotheses, without those that one other implies by a constant margin."""

    varying = {literal: _varying_part(literal.poly) for literal in cell}

    def implies(a: Literal, b: Literal) -> bool:
        if a.relation not in (">", ">=") or b.relation == "==":
            return False
        scale = ratio(varying[a], varying[b])
        if scale is None or (scale < 0 and b.relation != "!="):
            return False
        margin = b.poly * scale - a.poly
        if not margin.terms:
            return a.relation == ">" or b.relation == ">="
        return sampler.origin.sign(margin) == 1

    kept: list[Literal] = []
    for literal in dict.fromkeys(cell):
        if not any(implies(other, literal) for other in kept):
            kept = [other for other in kept if not implies(literal, other)]
            kept.append(literal)
    return kept


def _varying_part(poly: Poly) -> Poly:
    return Poly({m: c for m, c in poly.terms.items() if not is_constant(Poly({m: 1}))})


def with_equations(goal: Goal) -> list[Literal]:
    """Return the goal's hypotheses, with p = 0 in place of each pair p ≥ 0 and p ≤ 0."""
    found = []
    for literal in goal.hypotheses:
        is_paired = literal.relation == ">=" and Literal(-literal.poly, ">=") in goal.hypotheses
        if is_paired:
            equation = compare(literal.poly, "==", 0)
            if goal.follows(equation, [literal, Literal(-literal.poly, ">=")]):
                literal = equation
        found.append(literal)
    return list(dict.fromkeys(found))


def solved_equation(goal: Goal, show: Show) -> tuple[Literal, Atom, Poly] | None:
    """Return an equation among the hypotheses, a variable, and the value that it then has."""
    equations = [h for h in goal.hypotheses if h.relation == "=="]
    for equation in equations:
        for x in reversed(variables_in(equation.poly)):
            value = solved_for(equation.poly, x)
            if value is not None:
                return equation, x, value
    for equation in equations:
        for x in reversed(variables_in(equation.poly)):
            if degree_in(equation.poly, x) == 1 and is_polynomial_in(equation.poly, x):
                value = _quotient(goal, equation, x, show)
                if value is not None:
                    return equation, x, value
    return None


def _quotient(goal: Goal, equation: Literal, x: Atom, show: Show) -> Poly | None:
    """Show that x = −b/a, from the equation a·x + b = 0."""
    b, a = coefficients(equation.poly, x)
    with goal.assuming_only(h for h in goal.hypotheses if h != equation):
        if not goal.samples.sign_of(a) or not goal.use_by("inv", show, x=a):
            return None
    value = -b * inv(a)
    if not goal.follows(compare(Poly.of(x), "==", value), [equation, compare(a * inv(a), "==", 1)]):
        return None
    return value


def has_a_function(literal: Literal) -> bool:
    """Say whether the literal holds a function, or a sequence, of something that varies."""
    return any(variables_in(*atom.args) for atom in literal.poly.atoms)


def refute(goal: Goal, show: Show) -> bool:
    """Try to show that the hypotheses cannot hold: linearly, or since one fails on the rest."""
    if goal.is_absurd(goal.hypotheses):
        return True
    suspects = [h for h in goal.hypotheses if not is_linear(h)] or goal.hypotheses
    for literal in sorted(suspects, key=lambda h: (not has_a_function(h), -weight(h.poly))):
        others = [h for h in goal.hypotheses if h != literal]
        denial = literal.negated()
        if goal.samples_of(others).allow(denial):
            with goal.assuming_only(others):
                if goal.attempt(partial(_shown, show, denial)):
                    return True
    return False


def _shown(show: Show, literal: Literal, goal: Goal) -> bool:
    return show(goal, literal)
