"""These moves sort the variables or take their signs, and seek the sign in each case.

An inequality with equality at a = b = c often has no negative coefficient once a ≤ b ≤ c is written
by differences. That is Yang's difference substitution, which `expansions` then carries out. An
order that is an image of another, under a symmetry of the term, needs no proof of its own.

With a + b + c = 1, the variable c is gone, and the hypotheses a > 0, b > 0 and 1 − a − b > 0 are
sorted instead. If the terms differ in degree, and cancel where each variable is 1, then 1 is sorted
with the variables.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations, product

from symeuler._prover.bounds import is_linear
from symeuler._prover.cells.moves import Move, Prover
from symeuler._prover.cells.sign_changes import splits
from symeuler._prover.goal import Goal
from symeuler._prover.matching import Values
from symeuler._prover.term_algebra import is_polynomial_in, variables_in, weight
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import ONE, Atom, Poly

_MOST_SORTED = 4


def moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    variables = variables_in(literal.poly)
    if not 2 <= len(variables) <= _MOST_SORTED or literal.relation not in (">", ">="):
        return
    symmetries = _symmetries(goal, literal)
    unsigned = [x for x in variables if splits(goal, Poly.of(x))]
    is_polynomial = all(is_polynomial_in(literal.poly, x) for x in variables)
    if unsigned and is_polynomial:
        yield by_signs(literal, unsigned)._replace(cost=1)
    terms = list(map(Poly.of, variables))
    is_homogeneous = len({len(monomial) for monomial in literal.poly.terms}) == 1
    at_one = literal.poly.substituted(dict.fromkeys(variables, ONE))
    if not is_homogeneous and not at_one.terms and len(terms) < _MOST_SORTED:
        terms.append(ONE)
    by_variables = _cases(goal, terms)
    if by_variables and (symmetries or is_polynomial):
        is_likely = bool(symmetries) and is_polynomial and len(unsigned) < _MOST_SORTED
        yield _sorting(literal, by_variables, symmetries, cost=int(not is_likely))
    sides = [h.poly for h in goal.hypotheses if is_linear(h) and h.relation in (">", ">=")]
    if is_polynomial and len(sides) == len(variables) + 1 <= _MOST_SORTED:
        by_sides = _cases(goal, sides)
        if len(by_sides) > len(by_variables):
            yield _sorting(literal, by_sides, symmetries, cost=1)


def by_signs(literal: Literal, variables: Sequence[Atom]) -> Move:
    """Return the move that takes each variable to be 0 or more, and then its negative to be."""

    def work(goal: Goal, prover: Prover, waiting: Sequence[Atom], values: Values) -> bool:
        if not waiting:
            cell = [h.substituted(values) for h in goal.own.hypotheses]
            cell += [compare(Poly.of(x), ">=", 0) for x in variables]
            if not goal.samples:
                return prover.show(goal, literal)
            return prover.cite(goal, _signed(cell), literal.substituted(values), values)
        x, *rest = waiting
        positive = compare(Poly.of(x), ">=", 0)

        def on_one_side(inner: Goal, _: Literal) -> bool:
            is_positive = inner.knows(positive)
            if inner.knows(compare(Poly.of(x), "!=", 0)) and is_positive:
                inner.show(compare(Poly.of(x), ">", 0), 2)
                inner.hypotheses += (compare(Poly.of(x), ">", 0),)
            if is_positive:
                return work(inner, prover, rest, values)
            return work(inner, prover, rest, {**values, x: -Poly.of(x)})

        return goal.by_cases(positive, literal, on_one_side)

    return Move(lambda goal, prover: work(goal, prover, variables, {}))


def _signed(cell: list[Literal]) -> list[Literal]:
    """Return the cell with x > 0 in place of x ≠ 0, where it has x ≥ 0."""
    found = []
    for literal in cell:
        if literal.relation == "!=" and compare(literal.poly, ">=", 0) in cell:
            literal = compare(literal.poly, ">", 0)
        found.append(literal)
    return found


def _cases(goal: Goal, terms: Sequence[Poly]) -> list[Literal]:
    return [compare(a, "<=", b) for a, b in combinations(terms, 2) if splits(goal, b - a)]


def _symmetries(goal: Goal, literal: Literal) -> list[Values]:
    """Return the ways to exchange the variables that leave the literal as it is."""
    variables = variables_in(literal.poly)
    found: list[Values] = []
    for order in list(permutations(variables))[1:]:
        values = dict(zip(variables, map(Poly.of, order), strict=True))
        goal.spend(10 * weight(literal.poly))
        if literal.substituted(values) == literal:
            found.append(values)
    return found


def _sorting(literal: Literal, cases: list[Literal], symmetries: list[Values], cost: int) -> Move:
    def work(goal: Goal, prover: Prover) -> bool:
        done: list[tuple[Literal, ...]] = []

        def in_one_order(goal: Goal) -> bool:
            closed = tuple(_closed(h, cases) for h in goal.hypotheses)
            if not goal.samples:
                return prover.show(goal, literal)
            middle = next(iter(goal.samples))
            for cell, values in product(done, symmetries):
                if all(middle.meets(h.substituted(values)) for h in reversed(cell)):
                    return prover.cite(goal, cell, literal, values)
            done.append(closed)
            return prover.cite(goal, closed, literal, {})

        def sort(goal: Goal, waiting: list[Literal]) -> bool:
            if not waiting:
                return in_one_order(goal)
            case, *rest = waiting
            if any(goal.follows(side, goal.hypotheses) for side in (case, case.negated())):
                return sort(goal, rest)
            return goal.by_cases(case, literal, lambda inner, _: sort(inner, rest))

        return sort(goal, cases)

    return Move(work, cost)


def _closed(hypothesis: Literal, cases: list[Literal]) -> Literal:
    """Return a ≥ b for the denial a > b of a case, so that all orders look alike."""
    if hypothesis.negated() in cases:
        return compare(hypothesis.poly, ">=", 0)
    return hypothesis
