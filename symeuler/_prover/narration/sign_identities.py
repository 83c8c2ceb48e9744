"""A sign certificate, told as an identity for the term whose sign is claimed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import groupby
from math import prod

from symeuler._algebra.forms.tree_building import quotient
from symeuler._document.blocks import Block, Formulas, Paragraph
from symeuler._document.layout import chain
from symeuler._document.prose import listed
from symeuler._prover.narration.notation import Notation, put_in
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.proof_steps import Signs, Summand
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node, Number


def _factors(p: Summand, without: Literal | None = None) -> Iterator[Poly]:
    for x in (x for x in p.facts if x != without and x.poly.atoms):
        yield from [x.poly] * (1 + (x.relation == "!="))
    yield from [p.root] * 2 * (p.root != ONE)


def _expanded(products: Iterable[Summand], without: Literal | None = None) -> Poly:
    return sum((prod(_factors(p, without), start=Poly.of(p.weight)) for p in products), ZERO)


def is_evident(step: Signs, values: Mapping[Atom, Poly]) -> bool:
    """It only adds up inequalities, or is about the sign of a single term, or of a plain bound."""
    facts = [x for p in step.products for x in p.facts]
    if len({frozenset([x.poly, -x.poly]) for x in facts}) == 1 and not step.cofactors:
        return all(p.root == ONE for p in step.products)
    if all(len(p.facts) < 2 and p.root == ONE for p in step.products):
        return not settled(_expanded(step.products), values).terms or not any(
            atom.name in ("sin", "cos", "z", "f") for x in facts for atom in x.poly.atoms
        )
    return False


def settled(poly: Poly, values: Mapping[Atom, Poly]) -> Poly:
    """With the values put in, and those in them."""
    for _ in range(len(values) + 1):
        if (fewer := put_in(poly, values)) == poly:
            break
        poly = fewer
    return poly


def _product(notation: Notation, parts: Iterable[Poly], weight: Fraction) -> Node:
    """Factors of one term are joined."""
    parts = list(parts)
    single = prod((part for part in parts if len(part.terms) == 1), start=Poly.of(weight))
    sums = groupby(sorted((part for part in parts if len(part.terms) > 1), key=repr))
    nodes = [
        tree.Power(notation.term(p), Number(n)) if (n := len(list(run))) > 1 else notation.term(p)
        for p, run in sums
    ]
    first = notation.term(single)
    if nodes and isinstance(first, tree.Sum):
        return tree.Sum(((-1, quotient([notation.term(-single)] * (single != -ONE) + nodes)),))
    if nodes and isinstance(first, tree.Product):
        above, below = ([x for side, x in first.factors if side == s] for s in (1, -1))
        return quotient([x for x in above if x != Number(1)] + nodes, below)
    return quotient([first] * (single != ONE or not nodes) + nodes)


def _sum(notation: Notation, products: Iterable[Summand], scale: Fraction) -> Node:
    nodes = [_product(notation, _factors(p), p.weight / scale) for p in products]
    return tree.Sum(tuple((1, x) for x in nodes)) if len(nodes) > 1 else [*nodes, Number(0)][0]


def certificate(notation: Notation, step: Signs, denial: Literal | None) -> list[Block]:
    """`denial` is that of the claim, if the step is a direct proof of one."""
    own = [p for p in step.products if denial in p.facts]
    if denial is None or denial.relation == "!=" or {p.facts.count(denial) for p in own} != {1}:
        identity = chain(_sum(notation, step.products, Fraction(1)), "=", Number(0))
        return [
            Paragraph("This is impossible, because"),
            Formulas([identity]),
            Paragraph("where the left side is positive."),
        ]
    factor = _expanded(own, denial)
    scale = abs(Fraction(factor.terms[max(factor.terms)])) if factor.terms else own[0].weight
    others = [p for p in step.products if p not in own]
    left = _product(notation, [factor * (1 / scale), -denial.poly], Fraction(1))
    right = _sum(notation, others, scale)
    signs = [x for p in (others if len(own) > 1 else step.products) for x in p.facts if x != denial]
    signs += [Literal(factor * (1 / scale), ">=")] * (len(own) > 1)
    known = listed(
        chain(notation.term(x.poly), x.relation, Number(0))
        if len(x.poly.terms) > 1
        else notation.literal(x)
        for x in dict.fromkeys(signs)
        if x.poly.atoms - PI.atoms
    )
    if not settled(denial.poly, {}).terms or right == Number(0):
        return [Paragraph(["So ", notation.literal(denial.negated()), ", with equality."])]
    return [
        Paragraph(["So ", notation.literal(denial.negated()), ", because"]),
        Formulas([chain(left, "=", right)]),
        Paragraph(["where ", *known, "."] if known else ""),
    ]
