"""This module writes hypotheses as an author would: in chains, and with none that is implied.

>>> from symeuler._document.plain_text import math_text
>>> from symeuler._trusted.kernel.logic import compare
>>> from symeuler._trusted.kernel.terms import KBAR, variable
>>> k = variable("k", integer=True)
>>> known = [compare(k, ">=", 0), compare(k, "<=", KBAR), compare(k, "<", KBAR)]
>>> [math_text(node) for node in written_range(Notation(), tightest(known))]
['0 <= k < kbar']
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from symeuler._document.layout import chain
from symeuler._prover.narration.notation import Notation, varying_terms
from symeuler._prover.sampler import Sampler
from symeuler._prover.sign_certificates import Algebra
from symeuler._prover.term_algebra import content, is_constant, leading, ratio
from symeuler._trusted.exact.budget import UNLIMITED, Budget
from symeuler._trusted.kernel.logic import MIRRORED, Literal, compare
from symeuler._trusted.kernel.terms import Monomial, Poly
from symeuler._trusted.syntax.tree import Node


class _Link(NamedTuple):
    """A link says that `low` is less than `high`, or at most that."""

    low: Poly
    relation: str
    high: Poly
    is_from_below: bool  # whether it is about `high`


def _varying(poly: Poly) -> Poly:
    return Poly({m: c for m, c in poly.terms.items() if not is_constant(Poly({m: 1}))})


def implies(a: Literal, b: Literal) -> bool:
    """Say whether one literal gives another, since their terms differ by a number."""
    scale = ratio(_varying(b.poly), _varying(a.poly))
    if scale is None or a.relation == "!=" or b.relation == "==":
        return scale is not None and a.relation == b.relation and a.poly * scale == b.poly
    if scale < 0 and a.relation != "==" and b.relation != "!=":
        return False
    margin = b.poly - a.poly * scale
    if scale < 0 and b.relation == "!=":
        margin = -margin
    if not margin.terms:
        return a.relation == ">" or b.relation == ">="
    return Sampler({}, lambda _: None).origin.sign(margin) == 1


def tightest(literals: Iterable[Literal]) -> list[Literal]:
    """Return the literals without those that another implies, and p = 0 for p ≥ 0 and p ≤ 0."""
    kept: list[Literal] = []
    for literal in literals:
        if not literal.poly.atoms or any(implies(other, literal) for other in kept):
            continue
        for other in kept:
            is_opposite = (ratio(other.poly, literal.poly) or 0) < 0
            if is_opposite and other.relation == literal.relation == ">=":
                literal = compare(literal.poly, "==", 0)
        kept = [other for other in kept if not implies(literal, other)]
        kept.append(literal)
    return kept


def independent(bounds: Iterable[Literal]) -> list[Literal]:
    """Return linear bounds without those that several others imply together."""
    kept = tightest(bounds)
    algebra = Algebra(Budget(UNLIMITED))
    for literal in [bound for bound in reversed(kept) if bound.relation != "=="]:
        others = [other for other in kept if other != literal]
        if algebra.contradiction([*others, literal.negated()], literal.negated(), 1):
            kept = others
    return kept


def _subject(poly: Poly) -> Monomial:
    """Return the term that a bound is about: one with a variable if possible, and a long one."""

    def rank(monomial: Monomial) -> tuple[bool, int, Monomial]:
        has_a_variable = any(atom.variable for atom in Poly({monomial: 1}).all_atoms)
        return not has_a_variable, -len(monomial), monomial

    return min(varying_terms(poly), key=rank)


def _link(literal: Literal) -> _Link | None:
    """Return an inequality as a bound: on its one varying part, or on one term by another."""
    poly, relation = literal
    varying = Poly(varying_terms(poly))
    if relation not in (">", ">=") or not varying.terms:
        return None
    shared = set(varying.atoms).intersection(*varying.terms)
    has_one_sign = len({c > 0 for c in varying.terms.values()}) == 1
    subject = varying * (1 / content(varying))
    if not shared and not has_one_sign:
        if len(varying.terms) > 2:
            return None
        subject = Poly({_subject(poly): 1})
        if poly.is_integer():
            subject *= abs(Fraction(poly.terms[_subject(poly)]))
        if poly.is_integer() and poly.constant == -1 and relation == ">=":  # k + 1 ≤ k̄ is k < k̄
            poly += 1
            relation = ">"
    scale = Fraction(poly.terms[leading(subject)]) / subject.terms[leading(subject)]
    other = subject - poly * (1 / scale)
    if scale > 0:
        return _Link(other, MIRRORED[relation], subject, is_from_below=True)
    return _Link(subject, MIRRORED[relation], other, is_from_below=False)


def written_range(notation: Notation, literals: Sequence[Literal]) -> list[Node]:
    """Write the literals. Inequalities that follow on from each other make one chain."""
    chains: list[list[_Link]] = []
    others = []
    for literal in literals:
        link = _link(literal)
        if link is None:
            others.append(notation.literal(literal))
        else:
            _join(chains, [link])
    return [_written_chain(notation, links) for links in chains] + others


def _join(chains: list[list[_Link]], links: list[_Link]) -> None:
    """Add a chain, joined to any that starts or ends with the same varying term."""
    for place, other in enumerate(chains):
        for left, right in ((other, links), (links, other)):
            if left[-1].high == right[0].low and varying_terms(right[0].low):
                del chains[place]
                _join(chains, left + right)
                return
    chains.append(links)


def _written_chain(notation: Notation, links: Sequence[_Link]) -> Node:
    low, relation, high, is_from_below = links[0]
    if len(links) == 1 and is_from_below:
        return chain(notation.argument(high), MIRRORED[relation], notation.argument(low))
    parts: list[Node | str] = [notation.argument(low)]
    for link in links:
        parts += [link.relation, notation.argument(link.high)]
    return chain(*parts)
