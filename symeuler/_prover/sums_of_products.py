"""This module proves the sign of a term from an identity that the caller supplies.

The identity says that the term, times some positive factors, is a sum of products whose factors
have known signs. For example, F = F(a) + F′(c)·(x − a) is positive if those three terms are.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.chains import multiple_of_equation
from symeuler._prover.sign_certificates import expanded, is_strict
from symeuler._prover.term_algebra import product, ratio, total, weight
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Signs, Summand, Suppose
from symeuler._trusted.kernel.terms import Poly

_COST_OF_ITS_WEIGHT = 25


class SignedProduct(NamedTuple):
    """The factors of a product are known not to be negative. Its other terms are squared."""

    factors: Sequence[Poly]
    squared: Sequence[Poly] = ()


def _known_sign(
    goal: Goal, term: Poly, relations: Sequence[str]
) -> tuple[Literal, Fraction] | None:
    """Return the first of these facts about the term that is known, and the term's scale in it."""
    for relation in relations:
        fact = compare(term, relation, 0)
        scale = ratio(term, fact.poly)
        if goal.context.is_true(fact) and scale is not None:
            return fact, scale
    return None


def _summand(goal: Goal, part: SignedProduct) -> Summand | None:
    """Return the product as the kernel takes it, or None if the sign of a factor is not known."""
    scale = Fraction(1)
    facts = []
    roots = []
    for factor in part.factors:
        known = _known_sign(goal, factor, (">", ">="))
        if known is None:
            return None
        scale *= known[1]
        if factor.atoms:
            facts.append(known[0])
    for term in part.squared:
        known = _known_sign(goal, term, ("!=",))
        if known is None:
            roots.append(term)
        else:
            scale *= known[1] ** 2
            facts.append(known[0])
    return Summand(scale, tuple(facts), product(roots))


def conclude(
    goal: Goal,
    poly: Poly,
    relation: str,
    parts: Sequence[SignedProduct],
    multiplier: Sequence[Poly] = (),
    vanishes: Callable[[Poly], bool] | None = None,
) -> bool:
    """Try to show poly > 0 or poly ≥ 0, where poly × multiplier is the sum of the parts.

    If that identity needs more than multiplying out, it is known, or `vanishes` shows it.
    """
    literal = compare(poly, relation, 0)
    if goal.knows(literal):
        return True
    denial = literal.negated()
    scale = ratio(-poly, denial.poly)
    denied = _summand(goal, SignedProduct(multiplier))
    if scale is None or denied is None:
        return False
    summands = [Summand(scale * denied.weight, (denial, *denied.facts))]
    for part in parts:
        if not all(factor.terms for factor in part.factors):
            continue
        summand = _summand(goal, part)
        if summand is None:
            return False
        summands.append(summand)
    if not any(map(is_strict, summands)):
        return False
    polys = list(map(expanded, summands))
    goal.spend(_COST_OF_ITS_WEIGHT * sum(map(weight, polys)))
    zero = total(polys)
    cofactors = []
    if zero.terms:
        is_known = goal.knows(compare(zero, "==", 0))
        if not is_known and (vanishes is None or not vanishes(zero)):
            return False
        cofactors.append(multiple_of_equation(Poly.of(1), zero))
    goal.record([Suppose(denial, (Signs(tuple(summands), tuple(cofactors)),))])
    return True
