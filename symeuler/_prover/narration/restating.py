"""This module follows a fact through the steps that only restate it, to its real argument.

For z(k) ≥ −1, those put in the closed form, and cite a claim about a real angle x = kδ. What is
left is the sign of 1 − cos 2x.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction

from symeuler._prover.narration import arguments
from symeuler._prover.narration.arguments import Fact
from symeuler._prover.narration.exposition import Exposition, expanded, factors_of
from symeuler._prover.term_algebra import ratio
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import Atom, Poly


@dataclass
class Restatement:
    """The first term is `scale` times that of `fact`, by the `equations` and the new `letters`.

    `needs` are what the claims on the way ask for, and `hypotheses` those of the last of them.
    """

    fact: Fact
    scale: Fraction = Fraction(1)
    equations: list[Fact] = field(default_factory=list)
    needs: list[Fact] = field(default_factory=list)
    letters: dict[Atom, Poly] = field(default_factory=dict)
    hypotheses: list[Literal] = field(default_factory=list)
    claims: list[arguments.ByClaim] = field(default_factory=list)

    @property
    def form(self) -> Poly:
        """Return the first term, as it is restated."""
        return self.fact.literal.poly * self.scale


def restated(fact: Fact) -> Restatement:
    """Return the last restatement of a fact."""
    found = Restatement(fact)
    while _take_a_step(found):
        continue
    return found


def is_a_plain_product(exposition: Exposition, fact: Fact) -> bool:
    """Say whether the fact only multiplies evident inequalities, as k·δ ≥ δ does."""
    found = restated(fact)
    argument = found.fact.argument
    if not isinstance(argument, arguments.Combination) or len(argument.products) != 1:
        return False
    facts = [*argument.products[0].facts, *found.equations, *found.needs, *argument.equations]
    return all(map(exposition.is_evident, facts))


def _take_a_step(found: Restatement) -> bool:
    """Go on to the fact that the present one restates, and say whether there is one."""
    if len(found.fact.literals) != 1:
        return False
    poly, relation = found.fact.literal
    match found.fact.argument:
        case arguments.ByClaim(induction=None) as claim if claim.scale is not None:
            found.needs += claim.needs
            found.letters |= claim.letters
            found.hypotheses = list(claim.hypotheses)
            found.claims.append(claim)
            found.scale *= claim.scale
            found.fact = claim.goal
            return True
        case arguments.Combination(term, [part], divisor, equations):
            scale = ratio(poly, term)
            if scale is None or len(factors_of(part)) != 1 or expanded(divisor).atoms:
                return False
            found.equations += equations
            found.scale *= scale * part.weight / expanded(divisor).constant
            found.fact = part.facts[0]
            return True
        case arguments.Consequence([other]) if len(other.literals) == 1:
            scale = ratio(poly, other.literal.poly)
            if scale is None or (relation == "!=") != (other.literal.relation == "!="):
                return False
            found.scale *= scale
            found.fact = other
            return True
    return False
