"""These moves split the cell, and seek the same sign on each piece.

A cell is cut where a kink lies, where a factor or a hypothesis changes its sign, and where the term
touches 0. Redheffer's sin x/x ≥ (π² − x²)/(π² + x²) is cut at π, where it is an equality. A closed
face is split off, so that what is left is open.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations

from symeuler._prover.bounds import bounds_on, is_a_bound, is_linear
from symeuler._prover.cells import orderings
from symeuler._prover.cells.moves import Move, Prover, range_of, tightest
from symeuler._prover.cells.narrowing import solved_equation, with_equations
from symeuler._prover.cells.sign_changes import (
    crossings,
    cuts_for,
    exact_zeros,
    narrowest,
    plain_cuts,
    sign_at,
    splits,
    vanishes_at,
)
from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.rewriter import Substitution
from symeuler._prover.samples import short_fraction
from symeuler._prover.term_algebra import (
    as_atom,
    atom_of,
    is_constant,
    is_polynomial_in,
    replaced,
    variables_in,
)
from symeuler._trusted.kernel.calculus import derivative, is_differentiable
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.term_values import inner_first

_MARGIN = Fraction(1, 2**16)  # by which a cut misses a zero that cannot be written, at the least
_GROWTH = 4  # from one cut of an endless range to the next


def by_cases(literal: Literal, cases: Sequence[Literal], cost: int = 0) -> Move:
    """Return the move that seeks the sign in each case, and where none of them holds."""

    def show(goal: Goal, prover: Prover, waiting: Sequence[Literal]) -> bool:
        if not waiting:
            return prover.show(goal, literal)
        case = waiting[0]

        def in_a_case(inner: Goal, literal: Literal) -> bool:
            return show(inner, prover, waiting[1:])

        for side in (case, case.negated()):
            if goal.follows(side, goal.hypotheses):
                with goal.assuming_only([*goal.hypotheses, side]):
                    return in_a_case(goal, literal)
        return goal.by_cases(case, literal, in_a_case)

    return Move(lambda goal, prover: show(goal, prover, cases), cost)


def at(literal: Literal, terms: Sequence[Poly], cost: int = 0) -> Move:
    """Return the move that cuts the cell where each term is 0, into open pieces and faces."""
    cases = []
    for term in terms:
        cases += [compare(term, ">", 0), compare(term, "<", 0)]
    move = by_cases(literal, cases, cost)

    def work(goal: Goal, prover: Prover) -> bool:
        for term in terms:  # the literal is likeliest to be false just at the cut
            face = goal.samples_of([*goal.hypotheses, compare(term, "==", 0)])
            if face and not face.allow(literal):
                return False
        return move.work(goal, prover)

    return move._replace(work=work)


def to_faces(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that puts in the value of a variable, if the hypotheses give one."""
    inner = goal.inner()
    with inner.assuming_only(with_equations(inner)):
        if solved_equation(inner, prover.show) is not None:
            yield Move(lambda g, p: p.show(g, literal), is_final=True)


def at_kinks(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the cut that settles an absolute value or a sign, or that a hypothesis p ≠ 0 makes."""
    for hypothesis in goal.hypotheses:
        if hypothesis.relation == "!=" and as_atom(hypothesis.poly) in variables_in(literal.poly):
            yield orderings.by_signs(literal, [atom_of(hypothesis.poly)])._replace(is_final=True)
        elif hypothesis.relation == "!=" and is_linear(hypothesis):
            yield at(literal, [hypothesis.poly])._replace(is_final=True)
    for atom in inner_first(literal.poly.all_atoms):
        if atom.name not in ("abs", "sign", "cbrt") or not atom.args:
            continue
        [u] = atom.args
        if atom.name != "abs":
            yield at(literal, [u])._replace(is_final=True)
        elif as_atom(u) in variables_in(u) and splits(goal, u):
            yield orderings.by_signs(literal, [atom_of(u)])._replace(is_final=True)
        elif is_linear(compare(u, ">", 0)):
            yield by_cases(literal, [compare(u, ">=", 0)])._replace(is_final=True)
        else:
            yield from _for_both_signs(goal, literal, atom)
            terms = cuts_for(goal, u, prover.show)
            if terms:
                yield at(literal, terms)
            yield by_cases(literal, [compare(u, ">=", 0)])._replace(is_final=True)


def _for_both_signs(goal: Goal, literal: Literal, size: Atom) -> Iterator[Move]:
    """Yield the move that proves the literal with both u and −u for |u|, on the whole cell."""
    [u] = size.args
    both = [compare(replaced(literal.poly, {size: u * s}), literal.relation, 0) for s in (1, -1)]

    def in_a_case(goal: Goal, literal: Literal) -> bool:
        for lemma, value in (("abs-positive", u), ("abs-negative", -u)):
            if goal.use_by(lemma, lambda g, need: g.follows(need, g.hypotheses), x=u):
                return Substitution(goal, {size: value}).show(literal, Goal.knows)
        return False

    def work(goal: Goal, prover: Prover) -> bool:
        if not all(prover.show(goal, side) for side in both):
            return False
        return goal.by_cases(compare(u, ">=", 0), literal, in_a_case)

    if all(map(goal.samples.allow, both)):
        yield Move(work, is_final=True)


def at_zeros_of_factors(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the cut at which a factor or the denominator changes its sign."""
    if literal.relation != "==":
        terms = cuts_for(goal, literal.poly, prover.show)
        if terms:
            yield at(literal, terms)


def at_zeros_of_hypotheses(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the cuts that turn a hypothesis into bounds. It fails on some of the pieces."""
    for hypothesis in goal.hypotheses:
        if hypothesis.relation == "!=" or is_a_bound(hypothesis):
            continue
        with goal.assuming_only(h for h in goal.hypotheses if h != hypothesis):
            terms = cuts_for(goal, hypothesis.poly, prover.show)
            cases = list(_just_outside(goal, hypothesis))
        if terms:
            yield at(literal, terms)
        elif cases:
            yield by_cases(literal, cases)


def _just_outside(goal: Goal, hypothesis: Literal) -> Iterator[Literal]:
    """Yield rational bounds that are a little wider than a hypothesis in one variable."""
    variables = variables_in(hypothesis.poly)
    if len(variables) != 1:
        return
    [x] = variables
    for crossing in crossings(goal, hypothesis.poly, x)[:2]:
        zero = narrowest(goal, hypothesis.poly, x, crossing).low
        margin = _MARGIN * abs(zero)
        if sign_at(goal, hypothesis.poly, x, Poly.of(crossing.low)) == 1:
            yield compare(
                Poly.of(x), "<", Poly.of(short_fraction(zero + margin, zero + 4 * margin))
            )
        else:
            yield compare(
                Poly.of(x), ">", Poly.of(short_fraction(zero - 4 * margin, zero - margin))
            )


def at_faces(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that splits off a closed face."""
    for hypothesis in goal.hypotheses:
        if hypothesis.relation == ">=" and is_a_bound(hypothesis):
            yield by_cases(literal, [compare(hypothesis.poly, ">", 0)])._replace(is_final=True)


def at_inner_zeros(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the cut at which the term touches 0 inside the cell."""
    poly = literal.poly
    variables = variables_in(poly)
    if literal.relation != ">=":
        return
    for x, value in plain_cuts(variables):
        if splits(goal, Poly.of(x) - value) and vanishes_at(goal, poly, x, value):
            yield at(literal, [Poly.of(x) - value])._replace(is_final=len(variables) == 1)
            return
    if len(variables) == 1 and is_differentiable(poly, variables[0]):
        [x] = variables
        for zero in exact_zeros(goal, derivative(poly, x), x):
            if sign_at(goal, poly, x, zero) == 0:
                yield at(literal, [Poly.of(x) - zero])._replace(is_final=True)


def elsewhere(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the cuts that may help: between two bounds, at 0, and on an endless range."""
    variables = variables_in(literal.poly)
    for x in variables:
        for bounds, side in zip(bounds_on(x, goal.hypotheses), (1, -1), strict=True):
            for a, b in list(combinations(tightest(goal, bounds, side), 2))[:1]:
                yield by_cases(literal, [compare(a.end, "<=", b.end)], cost=1)
    is_polynomial = all(is_polynomial_in(literal.poly, x) for x in variables)
    unsigned = [x for x in variables if splits(goal, Poly.of(x))]
    if unsigned and not (len(variables) > 1 and is_polynomial):
        yield orderings.by_signs(literal, unsigned)._replace(cost=int(len(variables) > 1))
    for x in variables:
        if x not in unsigned:
            yield from _on_an_endless_range(goal, literal, x)


def _on_an_endless_range(goal: Goal, literal: Literal, x: Atom) -> Iterator[Move]:
    lows, highs = bounds_on(x, goal.hypotheses)
    low, high = range_of(goal, x)
    end = low or high
    if (lows and highs) or end is None or not is_constant(end.end):
        return
    start = goal.workshop.sampler.origin.approximate(end.end)
    if start is None:
        return
    cut = Fraction(1)
    if abs(start) >= 1:
        cut = Fraction(round(abs(start) * _GROWTH))
    if highs:
        cut = -cut
    yield at(literal, [Poly.of(x) - cut], cost=1)
