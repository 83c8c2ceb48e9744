"""This module tells a sign certificate as an identity for the term whose sign is claimed.

The kernel's certificate is a contradiction: products of known signs add up to 0, and one of them is
positive. For the claim x² + 1 ≥ 2x, it adds the denial 2x − x² − 1 > 0 to the square (x − 1)². A
reader is told the same identity the other way round: x² + 1 − 2x = (x − 1)².
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from math import prod

from symeuler._algebra.forms.tree_building import quotient, raised, signed_sum
from symeuler._document.blocks import Block, Formulas, Paragraph
from symeuler._document.layout import chain
from symeuler._document.prose import listed
from symeuler._prover.narration.notation import Notation, varies
from symeuler._prover.narration.tidy_terms import put_in_fully
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import Signs, Summand
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, Number, negated

# An identity among terms with these may rest on more than adding up.
_WITH_IDENTITIES = ("sin", "cos", "z", "f")


def facts_of(summands: Iterable[Summand]) -> list[Literal]:
    """Return the known signs that the summands are made of, in order."""
    facts: list[Literal] = []
    for summand in summands:
        facts += summand.facts
    return facts


def _factors(summand: Summand, without: Literal | None = None) -> list[Poly]:
    """Return the factors of a summand, but for its weight and for one fact."""
    factors = []
    for fact in summand.facts:
        if fact == without or not fact.poly.atoms:
            continue
        factors.append(fact.poly)
        if fact.relation == "!=":  # p ≠ 0 stands for p²
            factors.append(fact.poly)
    if summand.root != ONE:
        factors += [summand.root, summand.root]
    return factors


def _expanded(summands: Iterable[Summand], without: Literal | None = None) -> Poly:
    """Multiply the summands out and add them, with one fact left out of each."""
    result = ZERO
    for summand in summands:
        result += prod(_factors(summand, without), start=Poly.of(summand.weight))
    return result


def is_evident(step: Signs, values: Mapping[Atom, Poly]) -> bool:
    """Say whether the step only adds up inequalities, or is about the sign of a single term."""
    if any(summand.root != ONE for summand in step.products):
        return False
    facts = facts_of(step.products)
    up_to_sign = {frozenset([fact.poly, -fact.poly]) for fact in facts}
    if len(up_to_sign) == 1 and not step.cofactors:
        return True
    if any(len(summand.facts) > 1 for summand in step.products):
        return False
    if put_in_fully(_expanded(step.products), values) == ZERO:
        return True
    for fact in facts:
        if any(atom.args and atom.name in _WITH_IDENTITIES for atom in fact.poly.atoms):
            return False
    return True


def _product(notation: Notation, factors: Sequence[Poly], weight: Fraction) -> Node:
    """Write a product. The factors of one term are joined, and stand before the brackets."""
    front = prod((factor for factor in factors if len(factor.terms) == 1), start=Poly.of(weight))
    sums = [factor for factor in factors if len(factor.terms) > 1]
    brackets = []
    for factor, run in groupby(sorted(sums, key=repr)):
        brackets.append(raised(notation.term(factor), len(list(run))))
    first = notation.term(front)
    if not brackets:
        return first
    if front == ONE:
        return quotient(brackets)
    if front == -ONE:
        return negated(quotient(brackets))
    if isinstance(first, tree.Sum):
        return negated(quotient([notation.term(-front), *brackets]))
    if isinstance(first, tree.Product):
        above = [x for power, x in first.factors if power > 0 and x != Number(1)]
        below = [x for power, x in first.factors if power < 0]
        return quotient(above + brackets, below)
    return quotient([first, *brackets])


def _sum(notation: Notation, summands: Iterable[Summand], scale: Fraction) -> Node:
    """Write the sum of the summands, each divided by the scale."""
    terms = []
    for summand in summands:
        terms.append((1, _product(notation, _factors(summand), summand.weight / scale)))
    return signed_sum(terms)


def _known_signs(notation: Notation, facts: Iterable[Literal]) -> list[Node]:
    """Write each fact once. A sum is compared with 0, since it is a factor in that form."""
    nodes = []
    for fact in dict.fromkeys(facts):
        if not varies(fact.poly):
            continue
        if len(fact.poly.terms) > 1:
            nodes.append(chain(notation.term(fact.poly), fact.relation, Number(0)))
        else:
            nodes.append(notation.literal(fact))
    return nodes


def certificate(notation: Notation, step: Signs, denial: Literal | None) -> list[Block]:
    """Tell the step. `denial` is the negation of the claim, if the step is a direct proof of one.

    The identity can be solved for the claim if it holds the denial to the first power.
    """
    if denial is not None and denial.relation != "!=":
        highest_power = max((summand.facts.count(denial) for summand in step.products), default=0)
        if highest_power == 1:
            return _direct_proof(notation, step, denial)
    identity = chain(_sum(notation, step.products, Fraction(1)), "=", Number(0))
    return [
        Paragraph("This is impossible, because"),
        Formulas([identity]),
        Paragraph("where the left side is positive."),
    ]


def _direct_proof(notation: Notation, step: Signs, denial: Literal) -> list[Block]:
    """Tell the identity as: a multiplier times the claimed term is the sum of the others."""
    with_denial = [summand for summand in step.products if denial in summand.facts]
    others = [summand for summand in step.products if denial not in summand.facts]
    multiplier = _expanded(with_denial, without=denial)
    if multiplier.terms:
        scale = abs(Fraction(multiplier.terms[max(multiplier.terms)]))
    else:
        scale = with_denial[0].weight
    multiplier *= 1 / scale
    left = _product(notation, [multiplier, -denial.poly], Fraction(1))
    right = _sum(notation, others, scale)
    if len(with_denial) > 1:
        facts = [*facts_of(others), Literal(multiplier, ">=")]
    else:
        facts = [fact for fact in facts_of(step.products) if fact != denial]
    known = _known_signs(notation, facts)
    claim = notation.literal(denial.negated())
    if put_in_fully(denial.poly, {}) == ZERO or right == Number(0):
        return [Paragraph(["So ", claim, ", with equality."])]
    where = Paragraph("")  # no writer shows an empty paragraph
    if known:
        where = Paragraph(["where ", *listed(known), "."])
    return [Paragraph(["So ", claim, ", because"]), Formulas([chain(left, "=", right)]), where]
