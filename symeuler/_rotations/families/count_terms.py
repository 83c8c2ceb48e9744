"""This module finds which of the four choices of end axes matter for the count of a family.

A choice is needless if it is never the only one to give the least length. That is proved in three
ways. Another choice of its parity may never have a larger θ. Their θ may be linear, and far enough
apart. Or else each length at which it might win is taken in turn, and the conditions for that are
shown to contradict each other. A point at which it does win alone spares these searches.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms import joined_terms, size
from symeuler._algebra.forms.domain import Fact, side_of
from symeuler._algebra.forms.patterns import has_an_arc
from symeuler._algebra.forms.tidying import NO_FORM
from symeuler._algebra.roots.identities import vanishes
from symeuler._rotations.families.axes_angle import AxesAngle
from symeuler._rotations.families.family import Family
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.derivation import Derivation
from symeuler._trusted.exact import PI, Real, absolute, ceiling, substitute, symbols
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.kernel.logic import NEGATED

_LONGEST_TRIED = 13  # factors; beyond this, no length is proved to reach


class Reach(NamedTuple):
    """Words with the ends of `shape` reach the target from shape.length + 2⌈distance/2δ⌉ on.

    The distance is θ for equal ends, and |θ − δ| for different ones.
    """

    shape: Shape  # of one factor or two
    cosine: Real  # of θ


def _relation_for(length: int) -> str:
    """Return the relation of cos θ to cos((s − 1)δ) that a word of this length needs."""
    if length < 3:
        return "=="
    return ">="


class TermFinder:
    """A finder derives the parts of a family's count, under what is `known` of the parameters."""

    def __init__(self, family: Family, known: Assumptions) -> None:
        self.family = family
        self.axes = family.axes
        self.all = [Reach(shape, family.view.cosine(shape)) for shape in (*shapes(1), *shapes(2))]
        in_range = [(1 + reach.cosine * side, ">=") for reach in self.all for side in (1, -1)]
        self.known = known.given([(x, relation) for x, relation in in_range if symbols(x)])
        self.axes_angle = AxesAngle(self.axes, self.known)
        self._thetas: dict[Shape, Real] = {}

    @property
    def given_angle(self) -> Real:
        return self.axes_angle.given

    @property
    def is_acute(self) -> bool:
        return self.axes_angle.is_acute

    @property
    def delta(self) -> Real:
        return self.axes_angle.delta

    @cached_property
    def off_identity(self) -> Real:
        return self.family.off_identity(self.known)

    def theta(self, reach: Reach) -> Real:
        """Return a short formula for θ."""
        shape = reach.shape
        if shape not in self._thetas:
            sights = self.family.sights(shape)
            self._thetas[shape] = Derivation(shape, sights, self.family.target, self.known).theta
        return self._thetas[shape]

    def side_of_theta(self, reach: Reach) -> int | None:
        """Return 1 if θ is never below the given angle, −1 if it is never above, and else None."""
        return side_of(self.known.signs(self.axes.cos_delta - reach.cosine))

    def distance(self, reach: Reach) -> Real:
        if reach.shape.length == 1:
            return self.theta(reach)
        return self.known.absolute(joined_terms(self.theta(reach) - self.given_angle))

    # The length that one choice of ends needs

    def _excess(self, reach: Reach, length: int) -> Real:
        """Return cos θ − cos((s − 1)δ), which is 0 on the edge of a shape's region."""
        return reach.cosine - law_of_cosines.multiple(self.axes, length - 1).cos

    def _reaching(self, reach: Reach, length: int) -> tuple[Fact, Fact] | None:
        """Return the facts that say that a length reaches, and that it does not.

        Return None where no comparison of cosines says so, as when (s − 1)δ may pass π.
        """
        excess = self._excess(reach, length)
        if length < 3:
            return (excess, "=="), (excess, "!=")
        if not self.is_acute or not self.known.proves(self.delta * (length - 1) - PI, "<="):
            return None
        return (excess, ">="), (excess, "<")

    def _always_reaches(self, reach: Reach, length: int) -> bool:
        if length >= 3 and self.known.proves(self.delta * (length - 1) - PI, ">="):
            return True
        excess = self._excess(reach, length)
        if length < 3:
            return self.known.proves(excess, "==")
        if self.is_acute:
            return self.known.proves(excess, ">=")
        span = self.delta * (length - reach.shape.length)
        return self.known.proves(joined_terms(self.distance(reach) - span), "<=")

    def _never_reaches(self, reach: Reach, length: int) -> bool:
        facts = self._reaching(reach, length)
        if facts is not None:
            return self.known.proves(*facts[1])
        span = self.delta * (length - reach.shape.length)
        return self.known.proves(joined_terms(self.distance(reach) - span), ">")

    @cached_property
    def _lengths_seen(self) -> list[dict[Shape, int]]:
        """Return, for each known point, the length that each choice of ends needs there."""
        ratios = []
        for shape, cosine in self.all:
            distance = unchecked_acos(cosine) - self.given_angle * (shape.length - 1)
            ratios.append(distance / (2 * self.delta))
        found = []
        for point in self.known.points:
            with suppress(*NO_FORM):
                steps = [ceiling(absolute(ratio)) for ratio in substitute(ratios, point)]
                pairs = zip(self.all, steps, strict=True)
                found.append({reach.shape: reach.shape.length + 2 * n for reach, n in pairs})
        return found

    def _enough(self, reach: Reach) -> int | None:
        """Return the least length that is proved always to reach with these ends, if one is."""
        seen = [lengths[reach.shape] for lengths in self._lengths_seen]
        for length in range(max(seen, default=reach.shape.length), _LONGEST_TRIED + 1, 2):
            if self._always_reaches(reach, length):
                return length
        return None

    def constant_length(self, reach: Reach) -> int | None:
        """Return the length that these ends need, if it is proved to be the same throughout."""
        if not symbols(reach.cosine, self.delta):
            return reach.shape.length + 2 * ceiling(self.distance(reach) / (2 * self.delta))
        if len({lengths[reach.shape] for lengths in self._lengths_seen}) > 1:
            return None
        length = self._enough(reach)
        if length is not None and (length < 3 or self._never_reaches(reach, length - 2)):
            return length
        return None

    def rules_out(self, count: int) -> bool:
        """Say whether it is proved that no target of the family needs just so many factors."""
        facts: list[Fact] = []
        if count > 0:
            facts.append((self.off_identity, ">"))
        if count > 3:
            facts.append((self.delta * (count - 2) - PI, "<"))  # or a shorter word reaches all
        if count == 0 or (count > 3 and not self.is_acute):
            return self.known.given(facts).are_contradictory(among_last=len(facts))
        for length in {count - 1, min(count - 1, 2), min(count - 1, 1)} - {0}:
            for reach in self.reaches[2 - length % 2]:
                facts.append((self._excess(reach, length), NEGATED[_relation_for(length)]))
        cases = []
        for reach in self.reaches[2 - count % 2]:
            cases.append((self._excess(reach, count), _relation_for(count)))
        if count >= 3:
            cases.append((self.delta * (count - 1) - PI, ">="))
        for case in cases:
            if not self.known.given([*facts, case]).are_contradictory(among_last=len(facts) + 1):
                return False
        return True

    # Which choices matter

    @cached_property
    def reaches(self) -> dict[int, list[Reach]]:
        """Return the reaches that matter: under 1 for words of odd length, and under 2 for even."""
        return {1: self.needed(self.all[:2]), 2: self.needed(self.all[2:])}

    def needed(self, reaches: list[Reach]) -> list[Reach]:
        """Return the reaches without those that the others make needless. The longest go first."""
        for reach in sorted(reaches, key=lambda each: size(self.theta(each)), reverse=True):
            others = [other for other in reaches if other is not reach]
            if (
                others
                and not self._is_seen_alone(reach, others)
                and self._is_needless(reach, others)
            ):
                reaches = others
        return reaches

    def _is_seen_alone(self, reach: Reach, others: list[Reach]) -> bool:
        """Say whether a reach gives a shorter word than the others do at some known point."""
        for lengths in self._lengths_seen:
            if all(lengths[reach.shape] < lengths[other.shape] for other in others):
                return True
        return False

    def _is_needless(self, reach: Reach, others: list[Reach]) -> bool:
        """Say whether a reach is proved never to give a shorter word than all of the others."""
        limits = []  # lengths from which on it cannot do so
        for other in others:
            if other.shape.length == reach.shape.length:
                if vanishes(reach.cosine - other.cosine):
                    return True
                is_behind = self.known.proves(reach.cosine - other.cosine, "<=")
                if is_behind and (reach.shape.length == 1 or self.side_of_theta(other) == 1):
                    return True
                if is_behind and self.is_acute:
                    limits.append(3)
            if self._is_further(reach, other):
                return True
        limits += [length for length in map(self._enough, others) if length is not None]
        if not limits:
            return False
        lengths = range(reach.shape.length, min(limits), 2)
        return all(self._cannot_win_with(length, reach, others) for length in lengths)

    def _is_further(self, reach: Reach, other: Reach) -> bool:
        """Say whether linear bounds show that a reach's distance keeps it from beating another."""
        if has_an_arc(self.theta(reach)) and has_an_arc(self.theta(other)):
            return False
        excess = self.distance(reach) - self.distance(other)
        if reach.shape.length < other.shape.length:  # it starts one factor ahead
            excess -= 2 * self.delta
        return self.known.proves(joined_terms(excess), ">=")

    def _cannot_win_with(self, length: int, reach: Reach, others: list[Reach]) -> bool:
        """Say whether it is proved that a length never reaches where none of the others does."""
        if self._never_reaches(reach, length):
            return True
        facts = [(self.off_identity, ">")]
        own = self._reaching(reach, length)
        if own is not None:
            facts.append(own[0])
        for other in others:
            longest = length - (length - other.shape.length) % 2
            if longest > 0:
                of_the_other = self._reaching(other, longest)
                if of_the_other is not None:
                    facts.append(of_the_other[1])
        return self.known.given(facts).are_contradictory(among_last=len(facts))
