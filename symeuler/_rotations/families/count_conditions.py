"""This module writes the condition under which a family needs exactly so many factors.

The sets of the lengths are nested. So the count is s where some word of s factors reaches the
target, and none of s − 1 does. From three factors on, a word reaches it if θ ≤ (s − 1)δ. That is
stated by cosines, or by the angles themselves where those are shorter.

>>> from symeuler import formulas
>>> formulas("Ry(t)", angle="d", count=3, assume=["0 < t < pi", "0 < d < pi/2"]).condition
t < 2*d
"""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import (
    FALSE,
    TRUE,
    Comparison,
    Condition,
    by_cases,
    by_factors,
    compared,
    condition_size,
    joined,
    negated,
    simplified,
)
from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.families.count_terms import Reach, TermFinder
from symeuler._rotations.families.family import Family
from symeuler._rotations.families.family_conditions import cosine_conditions
from symeuler._rotations.geometry.vectors import apply
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, symbols


def _less_one(length: int | Real) -> Real:
    return joined_terms(length - ONE)


class CountConditions:
    """These are the conditions for each count of a family, where the facts of `known` hold."""

    def __init__(self, family: Family, known: Assumptions) -> None:
        self.counter = TermFinder(family, known)
        self.tidier = AngleTidier(self.counter.known)
        self._family = family
        self._known = known
        self._of_counts: dict[int, Condition] = {}
        self._of_lengths: dict[int, Condition] = {}

    def exactly(self, count: int) -> Condition:
        """Return the condition that this many factors reach the target, and no fewer do."""
        if count not in self._of_counts:
            self._of_counts[count] = self._derived(count)
        return self._of_counts[count]

    def beyond_two(self) -> Condition:
        """Return the condition that two factors do not reach the target."""
        return negated(self._reached_by(2))

    def _derived(self, count: int) -> Condition:
        if count > 3 and self._known.proves(self.counter.delta * (count - 2) - PI, ">="):
            return FALSE  # a shorter word reaches every rotation
        parts = [self._reached_by(count)]
        if count > 0:
            parts.insert(0, negated(self._reached_by(count - 1)))
        return simplified(joined(True, parts), self._known)

    def _reached_by(self, length: int) -> Condition:
        """Return the condition that a word of this length reaches the target."""
        if length not in self._of_lengths:
            if length == 0:
                self._of_lengths[length] = self._is_the_identity()
            elif length < 3:
                ways = [self._on_its_edge(reach) for reach in self.counter.reaches[length]]
                self._of_lengths[length] = joined(False, ways)
            else:
                self._of_lengths[length] = self.within_reach(length, length % 2 == 1)
        return self._of_lengths[length]

    def _is_the_identity(self) -> Condition:
        ways = [by_factors(self.counter.off_identity, "==", self._known)]
        if not self._family.su2:
            ways += self._all_vanish(self._family.target.quaternion[1:])
        return min(ways, key=condition_size)

    def _all_vanish(self, components: Sequence[Real]) -> list[Condition]:
        """Return the condition that some components of the quaternion are 0, if it is reliable."""
        if self._family.target.only_matrix:
            return []
        each = [by_factors(x, "==", self._known) for x in components]
        return [by_cases(joined(True, each), self._known)]

    def _on_its_edge(self, reach: Reach) -> Condition:
        """Return the condition for a word of one factor or two, which is an equation."""
        shape = reach.shape
        ways = cosine_conditions(
            self._family.sights(shape), "==", shape.length - 1, self.counter.known
        )
        if shape.length == 1:  # the target turns about the axis
            frame = self._family.axes.frame(shape.left)
            ways += self._all_vanish(apply(frame, self._family.target.quaternion[1:])[:2])
        return min(ways, key=condition_size)

    def within_reach(self, length: int | Real, is_odd: bool) -> Condition:
        """Return the condition for a word of three factors or more. The length may be a formula."""
        if self._known.proves(self.counter.delta * (length - 1) - PI, ">="):
            return TRUE
        by_cosines = self.by_cosines(length, is_odd)
        if not (isinstance(length, int) and length == 3):  # two links never pass π
            by_cosines = joined(False, [self.spans_a_half_turn(length), by_cosines])
        if self._family.is_general_matrix or isinstance(length, Real):
            return by_cosines
        by_angles = joined(False, [self._by_angles(x, length) for x in self._reaches(is_odd)])
        return min(by_cosines, by_angles, key=condition_size)

    def _reaches(self, is_odd: bool) -> list[Reach]:
        if is_odd:
            return self.counter.reaches[1]
        return self.counter.reaches[2]

    def spans_a_half_turn(self, length: int | Real) -> Condition:
        """Return the condition (s − 1)δ ≥ π, under which a word reaches every rotation."""
        span = self.counter.delta * _less_one(length)
        if self._known.proves(span - PI, "<"):
            return FALSE
        if isinstance(length, Real):
            return Comparison(span, ">=", PI)
        return compared(joined_terms(span - PI), ">=", self._known)

    def by_cosines(self, length: int | Real, is_odd: bool) -> Condition:
        """Return the condition cos θ ≥ cos (s − 1)δ, for some ends of a word of this parity.

        For obtuse axes, both sides change their signs if the ends differ. Perpendicular axes need
        no such word, since three factors reach everything.
        """
        counter = self.counter
        cos_delta = counter.axes.cos_delta
        found = []
        for reach in self._reaches(is_odd):
            if is_odd or counter.is_acute:
                found.append(self._cosine_is(reach, ">=", length))
            elif self._known.proves(cos_delta, "<"):
                found.append(self._cosine_is(reach, "<=", length))
            else:
                excess = self.tidier.number(reach.cosine) - self._cos_of_span(length)
                found.append(Comparison(excess * self.tidier.number(cos_delta), ">=", ZERO))
        return joined(False, found)

    def _cosine_is(self, reach: Reach, relation: str, length: int | Real) -> Condition:
        ways: list[Condition] = []
        if isinstance(length, int):
            sights = self._family.sights(reach.shape)
            ways = cosine_conditions(sights, relation, length - 1, self.counter.known)
        cosine = self.tidier.number(reach.cosine)
        if symbols(cosine) or not ways:
            ways.append(Comparison(cosine, relation, self._cos_of_span(length)))
        return min(ways, key=condition_size)

    def _cos_of_span(self, length: int | Real) -> Real:
        """Return cos (s − 1)ω, for the angle ω between the axes as they were given."""
        if isinstance(length, int):
            return self.tidier.number(self.counter.axes.cos_multiple(length - 1))
        return cos(self.counter.given_angle * _less_one(length))

    def _by_angles(self, reach: Reach, length: int) -> Condition:
        """Return the condition θ ≤ (s − 1)δ, in a form that holds for obtuse axes too."""
        counter = self.counter
        if counter.is_acute:
            shortfall = counter.theta(reach) - counter.delta * (length - 1)
        else:
            shortfall = counter.distance(reach) - counter.delta * (length - reach.shape.length)
        return compared(joined_terms(shortfall), "<=", counter.known)
