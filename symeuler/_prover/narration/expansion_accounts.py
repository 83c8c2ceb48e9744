"""This module tells expansions inside one another as a single expansion.

To show a polynomial in a ≤ b ≤ c not negative, the search expands it in c − b, and then each
coefficient in b − a, and so on. A reader is told one polynomial in those differences, whose
coefficients are positive.
"""

from __future__ import annotations

from symeuler._document.plain_text import math_text
from symeuler._document.prose import enumerated
from symeuler._prover.narration import arguments
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.exposition import Exposition, Subject, expanded
from symeuler._prover.narration.notation import equal_forms
from symeuler._prover.narration.restating import restated
from symeuler._prover.term_algebra import product, ratio, total
from symeuler._trusted.kernel.terms import ONE, Poly

_LONGEST_SHOWN = 260  # characters of an expansion that is written out


class _NoExpansion(Exception):
    """Some coefficient needs more than a further expansion."""


class _Expansion:
    """This multiplies out the expansions. Each sum that is evidently not negative stays whole."""

    def __init__(self, exposition: Exposition) -> None:
        self._exposition = exposition
        self._done: dict[Fact, Poly] = {}
        self.depth = 0  # how many coefficients were expanded in turn
        self.parts: dict[Poly, None] = {}  # the terms in whose powers it is written

    def of_combination(self, argument: arguments.Combination, term: Poly) -> Poly:
        """Return the expansion of a term, which is a multiple of the combination's own."""
        divisor = expanded(argument.divisor)
        scale = ratio(term, argument.term)
        if divisor.atoms or scale is None or self._exposition.substitutions(argument.equations):
            raise _NoExpansion
        terms = []
        for part in argument.products:
            factors = [self._of_fact(fact) for fact in part.facts]
            if part.root != ONE:
                factors += [self._whole(part.root)] * 2
            terms.append(product(factors) * part.weight)
        return total(terms) * (scale / divisor.constant)

    def _whole(self, poly: Poly) -> Poly:
        if len(poly.terms) == 1:
            return poly
        return self._exposition.notation.stand_in(self._exposition.notation.term(poly))

    def _of_fact(self, fact: Fact) -> Poly:
        if fact not in self._done:
            self._done[fact] = self._new(fact)
        return self._done[fact]

    def _new(self, fact: Fact) -> Poly:
        poly, relation = fact.literal
        found = restated(fact)
        is_linear = max(map(len, poly.terms), default=0) <= 1
        argument = found.fact.argument
        is_expanded = isinstance(argument, arguments.Combination) and not found.letters
        if relation == "!=":
            return self._whole(poly) * self._whole(poly)
        if (is_linear or not is_expanded) and self._exposition.is_evident(fact):
            self.parts[poly] = None
            return self._whole(poly)
        if not isinstance(argument, arguments.Combination) or found.letters:
            raise _NoExpansion
        if self._exposition.substitutions(found.equations):
            raise _NoExpansion
        self.depth += 1
        return self.of_combination(argument, found.form)


def tell_expansion(
    exposition: Exposition, subject: Subject, form: Poly, argument: arguments.Combination, sign: str
) -> bool:
    """Tell a polynomial's nested or long expansion as one, and say whether it has such."""
    if any(atom.args for atom in form.atoms):
        return False
    expansion = _Expansion(exposition)
    try:
        whole = expansion.of_combination(argument, form)
    except _NoExpansion:
        return False
    written = exposition.notation.flat_sum(whole)
    if len(math_text(written)) <= _LONGEST_SHOWN:
        if expansion.depth == 0 or len(argument.products) == 1:
            return False
        exposition.account.have(equal_forms(subject.node, written, sign=sign))
        return True
    parts = enumerated(exposition.notation.term(part) for part in expansion.parts if part.atoms)
    if not parts:
        return False
    exposition.account.say(
        "Expanded in powers of ", *parts, ", which are not negative, ", subject.node,
        f" is a sum of {len(whole.terms)} terms of one sign",
    )  # fmt: skip
    return True
