"""This module writes what a family needs, and where its words reach, as short conditions.

A word of s ≥ 3 factors needs θ ≤ (s − 1)δ. That is stated by the cosines of those angles, or by the
sines of their halves, whichever is shorter once the factors of known sign are gone.

>>> from symeuler import formulas
>>> formulas("Rx(t)", angle="d", shape="212", assume=["0 < t < pi", "0 < d < pi/2"]).conditions
(sin(t/2) <= tan(d),)
"""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import (
    Comparison,
    Condition,
    Junction,
    as_fact,
    by_factors,
    compared,
    condition_size,
    joined,
    shortest_condition,
    simplified,
    single_comparison,
)
from symeuler._algebra.domains.seeded_points import holds
from symeuler._algebra.forms.domain import Fact
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.families.family import Family
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.named_arcs import Sight
from symeuler._trusted.exact import ONE, ZERO, Real, symbols
from symeuler._trusted.kernel.logic import MIRRORED

_NEVER = Comparison(ZERO, "==", ONE)  # the condition of a word that exists nowhere


def never_hold(conditions: Sequence[Comparison]) -> bool:
    """Say whether these are the conditions of a word that exists nowhere."""
    return any(each.left is _NEVER.left and each.right is _NEVER.right for each in conditions)


def cosine_conditions(
    sights: Sequence[Sight], relation: str, multiple: int | Real, known: Assumptions
) -> list[Condition]:
    """Return ways to say that cos θ has this relation to cos(multiple·δ)."""
    found: list[Condition] = []
    for axes, cosine, _ in sights:
        bound = law_of_cosines.multiple(axes, multiple).cos
        haversines = (1 - cosine) / 2, MIRRORED[relation], (1 - bound) / 2
        if isinstance(multiple, Real):  # a general length reads best as cos((s − 1)·δ)
            found.append(Comparison(AngleTidier(known).number(cosine), relation, bound))
        found.append(shortest_condition([haversines, (cosine, relation, bound)], known))
    return found


class Provisos:
    """These are the conditions of one word, which all hold together. So none may need an "or".

    They begin with those that make the family defined. `known` grows by each that is added.
    """

    def __init__(self, family: Family, given: Assumptions, known: Assumptions) -> None:
        self.known = known
        self._given = given
        self._before = known
        self._parts: list[Condition] = []
        self._facts: list[Fact] = []
        bounds = [(x, relation) for x, relation in family.needs if relation != "!="]
        within_bounds = given.given(bounds)
        needs = []
        for x, relation in family.needs:
            if relation == "!=":
                found = by_factors(x, relation, within_bounds)
            else:
                found = compared(x, relation, given)
            needs.append(_without_or([found], (x, relation, ZERO), given))
        self.needs = _comparisons(simplified(joined(True, needs), given))

    def add(self, left: Real, relation: str, right: Real, ways: Sequence[Condition] = ()) -> None:
        """Add a relation of two numbers, in the shortest of these `ways` to say it, if any."""
        if not ways:
            ways = [shortest_condition([(left, relation, right)], self.known)]
        found = _without_or(ways, (left, relation, right), self.known)
        if symbols(left):
            found = min([Comparison(left, relation, right), found], key=condition_size)
        self._parts.append(found)
        facts = [(left - right, relation)]
        if not isinstance(found, Junction) or found.is_all:
            facts += map(as_fact, _comparisons(found))
        self._facts += facts
        self.known = self.known.given(facts)

    def learn(self, facts: Sequence[Fact]) -> None:
        """Take as known some facts that follow from the conditions."""
        self.known = self.known.given(facts)

    def conditions(self) -> list[Comparison]:
        """Return the conditions that were added, but for those that follow from the others."""
        whole = simplified(joined(True, reversed(self._parts)), self._before)
        found = _comparisons(whole)
        if (
            not never_hold(found)
            and not self.known.has_a_point()
            and self.known.are_contradictory()
        ):
            return [_NEVER]
        return found

    def needs_beside(self, conditions: Sequence[Comparison]) -> list[Comparison]:
        """Return those of the family's needs that do not follow from these conditions."""
        if not self.needs:
            return []
        narrowed = self._given.given(list(map(as_fact, conditions)))
        return [need for need in self.needs if not narrowed.proves(*as_fact(need))]

    def are_met_somewhere(self) -> bool:
        """Say whether a point is known at which all the conditions hold."""
        return self.known.has_a_point() and holds(self._facts, self.known.sample)


def _comparisons(conjunction: Condition) -> list[Comparison]:
    """Return the parts of a condition that has no "or", unless it is false."""
    if isinstance(conjunction, Comparison):
        return [conjunction]
    if not conjunction.is_all:
        return [_NEVER]
    return [part for part in conjunction.parts if isinstance(part, Comparison)]


def _has_an_or(condition: Condition) -> bool:
    if isinstance(condition, Comparison) or not condition.parts:
        return False
    return not condition.is_all or any(map(_has_an_or, condition.parts))


def _without_or(
    ways: Sequence[Condition], relation: tuple[Real, str, Real], known: Assumptions
) -> Condition:
    """Return the shortest way that needs no "or" or, if all do, the relation as one comparison."""
    usable = [way for way in ways if not _has_an_or(way)]
    if not usable:
        return single_comparison(*relation, known)
    return min(usable, key=condition_size)
