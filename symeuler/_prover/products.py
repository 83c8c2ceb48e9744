"""This module proves an inequality by factoring its term, and finding the sign of each factor.

The factors are often sines and cosines, whose signs follow from their angles. For example,
cos x − cos y ≥ 0 becomes 2·sin((y + x)/2)·sin((y − x)/2) ≥ 0. The factoring is only a proposal: the
kernel multiplies the factors out again.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from symeuler._prover.goal import Goal, Show
from symeuler._prover.rewriting.chains import Reduction
from symeuler._prover.rewriting.factors import Factors, wave_factors
from symeuler._prover.rewriting.rewriter import ByLemmas
from symeuler._prover.scripts import Role
from symeuler._prover.sums_of_products import SignedProduct, conclude
from symeuler._prover.term_algebra import as_atom, atom_of, power
from symeuler._prover.unfolding import by_products, unfold
from symeuler._trusted.kernel.axioms import size
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import DELTA, PI, RHO, Poly


class InDelta(ByLemmas):
    """This writes what depends on ρ by δ, and may use other roles too. ρ² needs no sign."""

    def __init__(self, goal: Goal, show: Show, *roles: Role) -> None:
        super().__init__(goal, (Role.IN_DELTA, *roles), show)

    def reduce(self, chain: Reduction) -> None:
        rho = atom_of(RHO)
        if any(monomial.count(rho) > 1 for monomial in chain.poly.terms):
            self.goal.use("abs", x=RHO)
            chain.lower(rho, 2, power(size(RHO), 2))
            self.extend(chain)


class _Quotient(NamedTuple):
    """A quotient is a product over some positive factors."""

    above: SignedProduct
    below: list[Poly]


def by_a_lemma(goal: Goal, literal: Literal, show: Show) -> bool:
    """Try to show a literal that is linear in one atom, by a lemma that bounds that atom."""
    functions = [atom for atom in literal.poly.atoms if atom.args]
    if len(functions) != 1 or literal.poly.terms.keys() - {(), (functions[0],), tuple(PI.atoms)}:
        return False
    for name, values in goal.called_by(functions[0], Role.BOUNDS):
        if goal.statement(name) is None:
            continue
        conclusions = goal.conclusions(name, values)
        if not any(_implies(goal, conclusion, literal) for conclusion in conclusions):
            continue
        if goal.apply(name, values, show):
            return goal.follows(literal, conclusions)
    return False


def _implies(goal: Goal, fact: Literal, literal: Literal) -> bool:
    """Say whether the literal plainly follows from the fact, by linear arithmetic."""
    if goal.is_doubtful(fact):
        return False
    return goal.inner().suppose(fact, lambda inner: inner.follows(literal, [fact]))


def _signed(goal: Goal, factors: Factors, relation: str, show: Show) -> _Quotient | None:
    """Show the sign of each factor, and return them as terms that are not negative."""
    for factor in factors.exponents:
        if goal.samples.sign_of(factor) == -1:
            factors = factors.negating(factor)
    if factors.coefficient < 0:
        return None
    above = [Poly.of(factors.coefficient)]
    squared = []
    below = []
    needs = []
    for factor, exponent in factors.exponents.items():
        if exponent > 0 and exponent % 2 == 0:
            squared += [factor] * (exponent // 2)
            if relation == ">":
                needs.append(compare(factor, "!=", 0))
        elif exponent > 0:
            above += [factor] * exponent
            needs.append(compare(factor, relation, 0))
        elif exponent % 2 == 0:
            below += [factor * factor] * (-exponent // 2)
            needs.append(compare(factor * factor, ">", 0))
        else:
            below += [factor] * -exponent
            needs.append(compare(factor, ">", 0))
    if any(map(goal.is_doubtful, needs)):
        return None
    if not all(show(goal, need) for need in sorted(needs, key=lambda x: len(x.poly.key))):
        return None
    return _Quotient(SignedProduct(above, squared), below)


def by_factors(
    goal: Goal, literal: Literal, factors: Factors, show: Show, vanishes: Callable[[Poly], bool]
) -> bool:
    """Try to show an inequality from its proposed factors. `vanishes` proves them right."""
    quotient = _signed(goal, factors, literal.relation, show)
    if quotient is None:
        return False
    parts = [quotient.above]
    return conclude(goal, literal.poly, literal.relation, parts, quotient.below, vanishes)


def by_wave_factors(goal: Goal, literal: Literal) -> bool:
    """Try to show an inequality by algebra alone, from its factors as a function of angles."""
    if literal.relation not in (">", ">="):
        return False
    if not any(atom.args or Poly.of(atom) == DELTA for atom in literal.poly.atoms):
        return False  # a polynomial is better left to algebra in its own unknowns
    poly = InDelta(goal.inner(), by_products, Role.REWRITES).rewritten(literal.poly)
    factors = wave_factors(poly, goal.algebra.budget)
    if factors is None:
        return False
    if not factors.is_split and not all(map(as_atom, factors.exponents)):
        return False

    def vanishes(zero: Poly) -> bool:
        unfold(goal, zero)
        return goal.show(compare(zero, "==", 0), 1)

    return by_factors(goal, literal, factors, _sign_of_a_factor, vanishes)


def _sign_of_a_factor(goal: Goal, literal: Literal) -> bool:
    if goal.show(literal, 1) or by_a_lemma(goal, literal, by_products):
        return True
    if literal.relation == "!=":
        side = goal.samples.sign_of(literal.poly)
        if side and _sign_of_a_factor(goal, compare(literal.poly * side, ">", 0)):
            return goal.show(literal, 1)
    unfold(goal, literal.poly)
    return by_products(goal, literal)
