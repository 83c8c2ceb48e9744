"""These moves write a polynomial in one atom so that its sign shows in its coefficients.

Between bounds a ≤ u ≤ b, that is Bernstein's form (b − a)ⁿ·F = Σ cᵢ·(u − a)ⁱ·(b − u)ⁿ⁻ⁱ. With one
bound it is Taylor's form about it. If no coefficient is negative, neither is F. The coefficients
are free of u, and their signs are sought in turn.

The atom is a variable, or a function value such as a sine between −1 and 1. A bound is any
hypothesis that is linear in it. So x·sin x + x² ≥ 0 for x ≥ 1 leaves x² − x ≥ 0 and x² + x ≥ 0. A
quadratic needs no bound: 4a·(au² + bu + c) = (2au + b)² + (4ac − b²).
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from symeuler._prover.bounds import bounds_on
from symeuler._prover.cells.moves import Move, Prover, tightest
from symeuler._prover.goal import Goal
from symeuler._prover.sums_of_products import SignedProduct, conclude
from symeuler._prover.term_algebra import (
    coefficients,
    degree_in,
    is_constant,
    is_polynomial_in,
    weight,
)
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly

_HIGHEST_DEGREE = 24
_MOST_BOUNDS = 3  # on each side
_COST_OF_A_PRODUCT = 4  # of two terms


class Expansion(NamedTuple):
    """This says that F·widthⁿ = Σ coefficient[i]·lowⁱ·highⁿ⁻ⁱ, where F has the degree n."""

    low: Poly
    high: Poly
    width: Poly
    coefficients: list[Poly]


def expansion(goal: Goal, poly: Poly, u: Atom, low: Poly, high: Poly) -> Expansion:
    """Expand a term between two that are linear in u. Either may be 1, which stands for no bound.

    With low = a·u + b and high = d − c·u, the width is ad + bc. Then width·u = d·low − b·high, and
    width = c·low + a·high, so a power of u becomes a form in low and high.
    """
    b, a = [*coefficients(low, u), ZERO][:2]
    d, minus_c = [*coefficients(high, u), ZERO][:2]
    width = a * d - b * minus_c
    own = coefficients(poly, u)
    result = [own[-1]]
    widths = [ONE]
    for coefficient in reversed(own[:-1]):  # Horner's rule
        result = _times(goal, result, d, -b)
        widths = _times(goal, widths, -minus_c, a)
        result = [x + coefficient * w for x, w in zip(result, widths, strict=True)]
    return Expansion(low, high, width, result)


def _times(goal: Goal, form: list[Poly], of_low: Poly, of_high: Poly) -> list[Poly]:
    """Multiply a form, which is listed by the power of low, by a linear one."""
    goal.spend(_COST_OF_A_PRODUCT * sum(map(weight, form)) * (weight(of_low) + weight(of_high)))
    shifted = [ZERO, *(term * of_low for term in form)]
    kept = [*(term * of_high for term in form), ZERO]
    return [x + y for x, y in zip(shifted, kept, strict=True)]


def _atoms(goal: Goal, literal: Literal) -> list[Atom]:
    """Return the atoms in which an inequality is worth expanding, the likeliest first."""
    poly = literal.poly
    if literal.relation not in (">", ">="):
        return []
    atoms = [atom for atom in poly.atoms if degree_in(poly, atom) <= _HIGHEST_DEGREE]
    if goal.workshop.may_evaluate and not is_constant(poly):
        atoms = [atom for atom in atoms if not is_constant(Poly.of(atom))]
    return sorted(
        atoms, key=lambda u: (not is_polynomial_in(poly, u), degree_in(poly, u), -len(u), u)
    )


def _expansions(goal: Goal, literal: Literal, is_rough: bool) -> Iterator[Move]:
    """Yield each expansion whose coefficients seem to have the right signs. The first is free."""
    cost = 0
    for u in _atoms(goal, literal):
        move = _first_expansion(goal, literal, u, is_rough)
        if move is not None:
            yield move._replace(cost=max(move.cost, cost))
            cost = 1


def moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    yield from _expansions(goal, literal, is_rough=False)
    for u in _atoms(goal, literal):
        if degree_in(literal.poly, u) == 2:
            yield from _completed_square(goal, literal, u)


def rough_moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the expansions that lose much, as when a sine is only taken to be at most 1."""
    yield from _expansions(goal, literal, is_rough=True)


def _bounds(goal: Goal, u: Atom, side: int) -> list[Poly]:
    """Return terms that are linear in u and seem not to be negative. They rise with u·side."""
    bounds = bounds_on(u, goal.hypotheses)[side < 0]
    found = [bound.literal.poly for bound in tightest(goal, bounds, side)]
    for literal in goal.hypotheses:
        is_a_bound = any(literal == bound.literal for bound in bounds)
        if literal.relation in (">", ">=") and degree_in(literal.poly, u) == 1 and not is_a_bound:
            if goal.samples.sign_of(coefficients(literal.poly, u)[1]) == side:
                found.append(literal.poly)
    if Poly.of(u) == PI:
        goal.note("pi-bounds", {})
        return [x.poly for x in goal.conclusions("pi-bounds", {}) if x.poly.terms[u,] * side > 0]
    if u.args or not bounds:
        ends = [Poly.of(end * side) for end in (1, 0, -1)]
        if u.name == "acos":
            ends = [ZERO, PI]
        terms = [(Poly.of(u) - end) * side for end in ends]
        found += [term for term in terms if goal.samples.allow(compare(term, ">=", 0))][:1]
    return found[:_MOST_BOUNDS]


def _first_expansion(goal: Goal, literal: Literal, u: Atom, is_rough: bool) -> Move | None:
    lows = _bounds(goal, u, 1)
    highs = _bounds(goal, u, -1)
    pairs = [*product(lows, [ONE]), *product([ONE], highs), *product(lows, highs)]
    for low, high in pairs:
        is_itself = any(compare(x, ">=", 0).poly == literal.poly for x in (low, high))
        is_exact = all(len(x.terms) == 1 for x in (low, high))
        is_exact = is_exact or (not u.args and is_polynomial_in(literal.poly, u))
        if is_itself or is_exact == is_rough:
            continue
        found = expansion(goal, literal.poly, u, low, high)
        needs = _needs(goal, literal, found)
        if needs is not None:
            is_simpler = all(is_constant(c) for x in (low, high) for c in coefficients(x, u))
            if u.variable and is_polynomial_in(literal.poly, u):
                is_simpler = all(is_polynomial_in(x, u) for x in (low, high))
            return _expanding(literal, u, found, needs, is_simpler)
    return None


def _needs(goal: Goal, literal: Literal, found: Expansion) -> list[Literal] | None:
    """Return the signs from which the literal follows, if the samples allow them all.

    For a strict inequality, one product must be positive wherever the cell is closed.
    """
    weak = [compare(term, ">=", 0) for term in found.coefficients if term.terms]
    width = compare(found.width, ">", 0)
    if not all(goal.samples.allow(need) for need in [*weak, width]):
        return None
    bounds = [compare(term, ">=", 0) for term in (found.low, found.high)]
    if literal.relation == ">=":
        return [width, *bounds, *weak]
    last = len(found.coefficients) - 1
    options = []
    for i, term in enumerate(found.coefficients):
        strict = [compare(term, ">", 0)]
        if i > 0:
            strict.append(compare(found.low, ">", 0))
        if i < last:
            strict.append(compare(found.high, ">", 0))
        options.append(strict)
    at_both_ends = [options[0][0], options[-1][0]]
    options.sort(key=lambda strict: (not all(map(goal.knows, strict[1:])), weight(strict[0].poly)))
    if not all(map(goal.knows, options[0][1:])) and ONE not in (found.low, found.high):
        options.insert(0, at_both_ends)
    for strict in options:
        if all(map(goal.samples.allow, strict)):
            implied = {x.poly for x in strict}
            return [*strict, width, *(x for x in [*bounds, *weak] if x.poly not in implied)]
    return None


def _expanding(
    literal: Literal, u: Atom, found: Expansion, needs: list[Literal], is_simpler: bool
) -> Move:
    last = len(found.coefficients) - 1
    parts = []
    for i, coefficient in enumerate(found.coefficients):
        parts.append(SignedProduct([coefficient, *[found.low] * i, *[found.high] * (last - i)]))

    def close(goal: Goal, literal: Literal) -> bool:
        return conclude(goal, literal.poly, literal.relation, parts, [found.width] * last)

    def work(goal: Goal, prover: Prover) -> bool:
        if not all(prover.show(goal, need) for need in needs):
            return False

        def close_at_an_end(goal: Goal, literal: Literal) -> bool:
            if not goal.knows(compare(found.low, ">", 0)):
                prover.show(goal, compare(found.high, ">", 0))
            return close(goal, literal)

        if close(goal, literal):
            return True
        return goal.by_cases(compare(found.low, ">", 0), literal, close_at_an_end)

    return Move(work, cost=int(not is_simpler))


def _completed_square(goal: Goal, literal: Literal, u: Atom) -> Iterator[Move]:
    c, b, a = coefficients(literal.poly, u)
    rest = 4 * a * c - b * b
    needs = [compare(a, ">", 0), compare(rest, literal.relation, 0)]
    multiplier = [4 * a]
    parts = [SignedProduct([], [2 * a * Poly.of(u) + b]), SignedProduct([rest])]
    if not b.terms:
        needs = [compare(a, ">=", 0), compare(c, literal.relation, 0)]
        multiplier = []
        parts = [SignedProduct([a], [Poly.of(u)]), SignedProduct([c])]

    def work(goal: Goal, prover: Prover) -> bool:
        if not all(prover.show(goal, need) for need in needs):
            return False
        return conclude(goal, literal.poly, literal.relation, parts, multiplier)

    if all(map(goal.samples.allow, needs)):
        yield Move(work, cost=int(not is_polynomial_in(literal.poly, u)))
