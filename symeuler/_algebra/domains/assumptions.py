"""This module has the domain on which a few relations among parameters hold.

A number is factored, and these methods are tried on each factor until its sign is known.

1. A sine has the sign of the half-turn that its angle lies in.
2. A fact whose other factors have known signs gives the sign of this one.
3. Linear bounds on the terms of a sum give a bound on the sum.
4. A polynomial has the sign of its Bernstein coefficients, on a box around the domain.
5. A function of one parameter keeps its sign between its exact zeros.
6. A + B·cos x + C·sin x has the sign of A, if that outweighs the wave.
7. Intervals bound the factor on ever smaller cells of that box.

A sign that is not proved impossible stays among the answers.

>>> from symeuler._trusted.exact import PI, sin
>>> t = symbol("t")
>>> known = Assumptions(["t"], [(t, ">"), (t - PI, "<=")])
>>> sorted(known.signs(sin(t / 2))), sorted(known.signs(sin(t)))
([1], [0, 1])
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager, suppress
from copy import copy
from functools import cached_property
from math import prod

from symeuler._algebra.domains import bernstein, boxes
from symeuler._algebra.domains.bernstein import Interval
from symeuler._algebra.domains.half_turns import (
    SlabSearch,
    as_a_sine,
    signs_of_product,
    signs_of_sine,
)
from symeuler._algebra.domains.linear_facts import LinearFacts
from symeuler._algebra.domains.one_parameter import signs_in_one
from symeuler._algebra.domains.seeded_points import Point, holds, seeded_points
from symeuler._algebra.forms.domain import ANY_SIGN, SIGNS, Domain, Fact, Signs, side_of
from symeuler._algebra.forms.factoring import Factored, Wave, twice
from symeuler._algebra.forms.printing import size
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._algebra.forms.wave_polynomials import AS_GIVEN, HALF_ANGLES, HarmonicSum
from symeuler._trusted.exact import (
    ONE,
    ZERO,
    DomainError,
    Real,
    rational,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.real import structure, walk

_SAMPLE_TRIES = 150  # points that are tried before the facts are taken to have none that is easy
_POINTS_KEPT = 12  # that meet the facts, and may show that a number has both signs
_EFFORT = boxes.Effort(cells=120, halvings=4)  # a proof only shortens a formula, so it gets little
_LONGEST_ON_CELLS = 200  # tokens; the intervals of a longer sum are too wide to show a sign
_LONGEST_BOUNDED = 30  # tokens of a polynomial whose terms are bounded one by one


def _is_worth_bounding(x: Real) -> bool:
    """Say whether linear bounds may show a sign. For a long polynomial, other methods do better."""
    return size(x) <= _LONGEST_BOUNDED or any(node.is_arc or node.is_radical for node in walk([x]))


class Assumptions(Domain):
    """Assumptions are facts about some parameters, from which the signs of numbers are proved."""

    def __init__(self, names: Sequence[str], facts: Sequence[Fact]) -> None:
        super().__init__()
        self.names = names
        self._wider: Assumptions | None = None  # the domain that this one was narrowed from
        self._take(facts)
        self.points: list[Point] = []  # each is known to meet the facts
        for point in seeded_points(names, self.linear, _SAMPLE_TRIES):
            if not self.sample:
                self.sample = point
            if holds(facts, point):
                self.points.append(point)
            elif not self.points and self._is_plainly_empty:
                break
            if len(self.points) == _POINTS_KEPT or not names:
                break
        if self.points:
            self.sample = self.points[0]

    @cached_property
    def _is_plainly_empty(self) -> bool:
        return self.linear.are_contradictory()

    def _take(self, facts: Sequence[Fact]) -> None:
        """Make these the facts, and forget all that was drawn from others."""
        self.facts = list(facts)
        self.linear = LinearFacts(facts, self.signs)
        self._signs: dict[Hashable, Signs] = {}  # those found so far, by structure
        self._signs_of_bases: dict[Hashable, Signs] = {}
        self._open_searches = 0
        self._unfinished: list[Hashable] = []  # the keys of signs that were found during those
        for remembered in ("_factored_facts", "_is_plainly_empty"):
            vars(self).pop(remembered, None)

    def given(self, facts: Sequence[Fact]) -> Assumptions:
        """Return these assumptions with more facts.

        If no known point meets them, the sample is kept. It then only suggests where to look.
        """
        narrowed = copy(self)
        narrowed.ring = self.ring  # which is made late, and so may not be in the copy
        narrowed._wider = self
        sharpened = []
        for x, relation in facts:
            if relation == "!=":
                relation = self.strictest(x)
            sharpened.append((x, relation))
        narrowed._take([*self.facts, *sharpened])
        narrowed.points = [point for point in self.points if holds(facts, point)]
        if narrowed.points:
            narrowed.sample = narrowed.points[0]
        return narrowed

    @property
    def widest(self) -> Assumptions:
        """Return the assumptions as they were before any fact was added by `given`."""
        if self._wider is None:
            return self
        return self._wider.widest

    def strictest(self, x: Real) -> str:
        """Return the relation that x ≠ 0 comes to here, which is ">" if x is never negative."""
        side = side_of(self.signs(x))
        if side is None:
            return "!="
        if side > 0:
            return ">"
        return "<"

    def has_a_point(self) -> bool:
        """Say whether a point that meets the facts is known or can be found. It is the sample."""
        if not self.points and not self._is_plainly_empty:
            point = next(self.seeded(), None)
            if point is not None:
                self.points = [point]
                self.sample = point
        return bool(self.points)

    def seeded(self) -> Iterator[Point]:
        """Yield those of the seeded points that meet the facts."""
        for point in seeded_points(self.names, self.linear, _SAMPLE_TRIES):
            if holds(self.facts, point):
                yield point

    def are_contradictory(self, among_last: int | None = None) -> bool:
        """Say whether it is proved that no point meets the facts.

        That is so if some fact cannot hold where the others do. With `among_last`, only so many of
        the latest facts are tried.
        """
        if self.points:
            return False
        if SlabSearch(self.ring, self._factored_facts).rules_out(self.facts):
            return True
        latest_first = range(len(self.facts) - 1, -1, -1)
        for place in latest_first[:among_last]:
            x, relation = self.facts[place]
            others = copy(self)
            others.ring = self.ring
            others._wider = None
            others._take(self.facts[:place] + self.facts[place + 1 :])
            if others.signs(x).isdisjoint(SIGNS[relation]):
                return True
        return False

    # The signs of a number

    def signs(self, x: Real) -> Signs:
        if not symbols(x):
            return frozenset([sign(x)])
        key = structure(x)
        if key not in self._signs:
            self._signs[key] = ANY_SIGN  # the answer, if the search comes back to x itself
            found = ANY_SIGN
            with suppress(*GIVING_UP, DomainError):
                found = signs_of_product(self.ring.factored(x), self.signs_of_base)
            if len(found) > 1 and _is_worth_bounding(x) and not self._is_seen_with_both_signs(x):
                found = self.linear.signs(x, found)
            self._signs[key] = found
            if self._open_searches > 0 and len(found) > 1:
                self._unfinished.append(key)
        return self._signs[key]

    def _is_seen_with_both_signs(self, x: Real) -> bool:
        """Say whether x is positive at one known point and negative at another."""
        seen = set()
        for point in self.points:
            with suppress(*GIVING_UP, DomainError, ZeroDivisionError):
                seen.add(boxes.rough_sign(substitute([x], point)[0]))
            if {1, -1} <= seen:
                return True
        return False

    # The signs of one factor

    def signs_of_base(self, base: Hashable) -> Signs:
        if base not in self._signs_of_bases:
            found = ANY_SIGN
            if self._wider is not None:
                found = self._wider.signs_of_base(base)
            self._signs_of_bases[base] = found  # the answer, if the search comes back to this base
            if len(found) > 1:
                with self._searching():
                    self._signs_of_bases[base] = self._narrowed(base, found)
        return self._signs_of_bases[base]

    @contextmanager
    def _searching(self) -> Iterator[None]:
        """Mark a search for a base. A sign found during it may lack what that search will show."""
        self._open_searches += 1
        try:
            yield
        finally:
            self._open_searches -= 1
            while self._open_searches == 0 and self._unfinished:
                del self._signs[self._unfinished.pop()]

    def _narrowed(self, base: Hashable, found: Signs) -> Signs:
        """Return those of the signs found so far that no method rules out for a base."""
        value = self.ring.plain_value(base)
        if not symbols(value):
            return frozenset([sign(value)])
        found &= self._signs_by_the_facts(base) & self._signs_by_halves(base)
        if self._is_seen_with_both_signs(value):
            return found
        if isinstance(base, Wave):
            found &= self._signs_of_wave(base)
        elif value.is_acos:
            found &= SIGNS[">="]
        elif value.is_atan2:
            found &= self.signs(value.args[0]) | {1}  # it has the sign of y, or else is π
        if len(found) > 1:
            found = self._signs_by_search(base, value, found)
        return found

    def _signs_by_search(self, base: Hashable, value: Real, found: Signs) -> Signs:
        """Return those of the signs that the slower methods do not rule out."""
        harmonics = self.ring.harmonics_of(base)
        if harmonics is not None and harmonics.is_of_low_degree:
            found &= self._signs_by_coefficients(harmonics)
        if len(found) > 1 and _is_worth_bounding(value):
            found = self.linear.signs(self.ring.value(base), found)
        if len(found) < 2 or value.is_symbol or isinstance(base, Wave):
            return found
        if len(symbols(value)) == 1:
            return found & signs_in_one(value, self.facts)
        if size(value) > _LONGEST_ON_CELLS:
            return found
        if harmonics is not None:
            found &= self._signs_by_amplitude(harmonics)
        if len(found) > 1:
            found &= self._signs_on_cells(value)
        return found

    @cached_property
    def _factored_facts(self) -> list[tuple[Factored, Signs]]:
        """Return each fact that can be factored, with the signs that it allows."""
        found = []
        for x, relation in self.facts:
            with suppress(*GIVING_UP, DomainError):
                found.append((self.ring.factored(x), SIGNS[relation]))
        return found

    def _signs_by_the_facts(self, base: Hashable) -> Signs:
        """Return the signs that the facts leave for a base, as one of their factors."""
        found = ANY_SIGN
        for factored, allowed in self._factored_facts:
            has_its_double = isinstance(base, Wave) and twice(base.angle) in factored.powers
            if 0 not in allowed and (has_its_double or base in factored.powers):
                found -= {0}  # sin 2a = 2·sin a·cos a
            if factored.powers.get(base, 0) % 2 != 1 or allowed == SIGNS["!="]:
                continue
            others = {key: power for key, power in factored.powers.items() if key != base}
            signs = signs_of_product(Factored(factored.coefficient, others), self.signs_of_base)
            found &= {side for side in ANY_SIGN if any(side * k in allowed for k in signs)}
        return found

    def _signs_by_halves(self, base: Hashable) -> Signs:
        """Return the signs of sin 2a as those of sin a·cos a, if a fact has a wave of a."""
        for factored, _ in self._factored_facts:
            for wave in factored.waves():
                if twice(wave.angle) == base:
                    of_sine = self.signs_of_base(Wave(is_sine=True, angle=wave.angle))
                    of_cosine = self.signs_of_base(Wave(is_sine=False, angle=wave.angle))
                    return frozenset([a * b for a in of_sine for b in of_cosine])
        return ANY_SIGN

    def _signs_of_wave(self, wave: Wave) -> Signs:
        """Return the signs that a wave may have, from the half-turn that its angle lies in."""
        angle = as_a_sine(self.ring, wave)
        low = self.linear.span(angle).low
        if low is None:
            low = self.at_sample(angle)  # the range of an arc in it may still bound it
        return signs_of_sine(angle, low, self.linear)

    def _signs_by_coefficients(self, harmonics: HarmonicSum) -> Signs:
        """Return the signs that Bernstein's coefficients allow. Constants go into those."""
        angles = [k for k, angle in enumerate(harmonics.angles) if symbols(angle)]
        unknowns = [k for k, x in enumerate(harmonics.unknowns) if symbols(x)]
        terms: dict[tuple[int, ...], Real] = {}
        bases = [AS_GIVEN] * len(harmonics.angles)
        for k in angles:
            bases[k] = HALF_ANGLES
        polynomial = harmonics.polynomial(bases)
        for (waves, powers), coefficient in polynomial.items():
            constants = [
                x**n for x, n in harmonics.factors((waves, powers)).items() if not symbols(x)
            ]
            key = (*(waves[k].of_sine for k in angles), *(powers[k] for k in unknowns))
            terms[key] = terms.get(key, ZERO) + prod(constants, start=ONE) * rational(coefficient)
        degrees = [2 * harmonics.highest[k] for k in angles]
        degrees += [max(powers[k] for _, powers in polynomial) for k in unknowns]
        sides = [bernstein.angle_side(self.linear.span(harmonics.angles[k] / 2)) for k in angles]
        sides += [bernstein.plain_side(self._span(harmonics.unknowns[k])) for k in unknowns]
        return bernstein.signs_on_box(terms, degrees, sides)

    def _signs_by_amplitude(self, harmonics: HarmonicSum) -> Signs:
        """Return the signs of A + B·cos x + C·sin x, which are those of A where A² > B² + C²."""
        for place, angle in enumerate(harmonics.angles):
            if symbols(angle) and harmonics.highest[place] == 1:
                mean, of_cos, of_sin = (harmonics.coefficient_of(place, n) for n in (0, 1, -1))
                of_the_slack = self.signs(mean**2 - of_cos**2 - of_sin**2)
                if -1 in of_the_slack:
                    break
                return self.signs(mean) | (of_the_slack & {0})
        return ANY_SIGN

    def _span(self, x: Real) -> Interval:
        """Return bounds on a number, from the linear facts and from its own sign."""
        for relation in (">", "<", ">=", "<="):
            if self.proves(x, relation):
                return self.linear.span(x, [(x, relation)])
        return self.linear.span(x)

    def cell(self, names: Sequence[str]) -> boxes.Cell | None:
        """Return a box that holds the domain, in these parameters, or None if one is unbounded."""
        found = []
        for name in names:
            low, high, _, _ = self.linear.span(symbol(name))
            if low is None or high is None:
                return None
            found.append(boxes.outer_bounds(low, high))
        return tuple(found)

    def facts_in(self, names: Sequence[str]) -> list[Fact]:
        """Return the facts that have no parameter but these."""
        return [(x, relation) for x, relation in self.facts if symbols(x) <= set(names)]

    def _signs_on_cells(self, x: Real) -> Signs:
        """Return the signs that intervals allow, on the cells in which the facts may hold."""
        names = sorted(symbols(x))
        whole = self.cell(names)
        if whole is None:
            return ANY_SIGN
        return boxes.signs_on_cells(x, self.facts_in(names), (names, whole), _EFFORT)
