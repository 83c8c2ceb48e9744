"""This module writes a term as the products, over a divisor, that show its sign."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from symeuler._algebra.forms.tree_building import signed_sum
from symeuler._prover.narration import arguments, case_accounts
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.calculus_accounts import new_function
from symeuler._prover.narration.exposition import (
    Exposition,
    Subject,
    expanded,
    factors_of,
)
from symeuler._prover.narration.restating import restated
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.term_algebra import exact_quotient, product, ratio
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import ONE, Poly
from symeuler._trusted.syntax.tree import Node


class Factoring:
    """This gathers the factors of some products, and names those that need calculus."""

    def __init__(self, exposition: Exposition, gives_names: bool = True) -> None:
        self._exposition = exposition
        self._gives_names = gives_names
        self.facts: list[Fact] = []
        self.equations: list[Fact] = []
        self.named: dict[Fact, tuple[Subject, Node]] = {}  # each with its definition

    def of_sum(self, parts: Sequence[arguments.ProductOfFacts]) -> tuple[list[Poly], list[Poly]]:
        """Return the factors above and below the line. A true sum is a single factor."""
        if len(parts) == 1:
            return self.of_product(parts[0])
        self.facts += arguments.facts_in(parts)
        return [expanded(parts)], []

    def of_product(self, part: arguments.ProductOfFacts) -> tuple[list[Poly], list[Poly]]:
        above = [Poly.of(part.weight), part.root, part.root]
        below = []
        for fact in part.facts:
            top, bottom = self._of_fact(fact)
            above += top
            below += bottom
        return above, below

    def _of_fact(self, fact: Fact) -> tuple[list[Poly], list[Poly]]:
        """Return the factors of a fact's term. One that is proved by factoring is split further."""
        exposition = self._exposition
        poly, relation = fact.literal
        if relation == "!=":
            self.facts.append(fact)
            return [poly, poly], []
        found = restated(fact)
        argument = found.fact.argument
        is_a_product = isinstance(argument, arguments.Combination) and len(argument.products) == 1
        if is_a_product and not found.letters and len(poly.terms) > 1:
            assert isinstance(argument, arguments.Combination)
            scale = ratio(found.form, argument.term)
            is_a_power = len(set(factors_of(argument.products[0]))) == 1
            if scale is not None and (is_a_power or not exposition.is_evident(fact)):
                self.equations += [*found.equations, *argument.equations]
                self.facts += [need for need in found.needs if exposition.reason(need)]
                above, below = self.of_product(argument.products[0])
                top, bottom = self.of_sum(argument.divisor)
                return [Poly.of(scale), *above, *bottom], [*below, *top]
        self.facts.append(fact)
        return [self._name(fact) or poly], []

    def _name(self, fact: Fact) -> Poly | None:
        """Return a name for the fact's term, if its sign takes a slope."""
        exposition = self._exposition
        poly, relation = fact.literal
        slopes = case_accounts.slopes_in(fact)
        if not self._gives_names or not slopes or exposition.is_evident(fact):
            return None
        if exposition.standard_inequality(fact) is not None:
            return None
        if fact not in self.named:
            written = exposition.notation.term(poly)
            self.named[fact] = new_function(exposition, slopes[0].variable, written, poly, relation)
        return exposition.notation.stand_in(self.named[fact][0].node)


def _collected(
    exposition: Exposition, parts: Sequence[arguments.ProductOfFacts]
) -> list[arguments.ProductOfFacts]:
    """Return the products, with those as one that differ only in evident factors."""
    groups: dict[tuple[Fact, ...], list[arguments.ProductOfFacts]] = {}
    for part in parts:
        main = tuple(fact for fact in part.facts if not exposition.is_evident(fact))
        groups.setdefault(main, []).append(part)
    found = []
    for main, group in groups.items():
        rests = [replace(part, facts=[x for x in part.facts if x not in main]) for part in group]
        rest = Literal(expanded(rests), ">=")
        if len(group) > 1 and main and exposition.is_plain(rest):
            found.append(
                arguments.ProductOfFacts(Fraction(1), [Fact([rest], arguments.Given), *main], ONE)
            )
        else:
            found += group
    return found


def _cancels(above: Sequence[Poly], below: Sequence[Poly]) -> bool:
    """Say whether a reader sees each factor below the line among those above it."""
    left = Counter(below) - Counter(above)
    names = product(factor for factor in above if len(factor.terms) == 1)
    return exact_quotient(names, product(left.elements())) is not None


def identity(
    exposition: Exposition, factoring: Factoring, argument: arguments.Combination, scale: Fraction
) -> Node:
    """Write scale times the term of a combination, as its products over its divisor."""
    write = exposition.notation.product
    below, above = factoring.of_sum(argument.divisor)
    scale *= product(x for x in above if not x.atoms).constant
    scale /= product(x for x in below if not x.atoms).constant
    above = [factor for factor in above if factor.atoms]
    below = [factor for factor in below if factor.atoms]
    parts = [factoring.of_product(part) for part in _collected(exposition, argument.products)]
    for top, _ in parts:
        top.append(Poly.of(scale))
    parts = [part for part in parts if put_in(product(part[0]), {}).terms]
    cancels = any(_cancels(top, below) for top, _ in parts)
    if len(parts) == 1 or (cancels and not above):
        return signed_sum([write([*above, *top], [*below, *bottom]) for top, bottom in parts])
    numerator = exposition.notation.stand_in(signed_sum([write(*part) for part in parts]))
    return signed_sum([write([*above, numerator], below)])


def lone_factor(
    exposition: Exposition, argument: arguments.Combination
) -> tuple[Fact, Fraction] | None:
    """Return a fact of whose term the combination is a multiple, once its factors cancel."""
    if len(argument.products) != 1:
        return None
    factoring = Factoring(exposition, gives_names=False)
    above, below = factoring.of_product(argument.products[0])
    top, bottom = factoring.of_sum(argument.divisor)
    for fact in factoring.facts:
        scale = ratio(product([*above, *bottom]), product([*below, *top, fact.literal.poly]))
        if scale is not None and fact.literal.relation != "!=":
            return fact, scale
    return None
