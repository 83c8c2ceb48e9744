"""This module finds the signs of sines and cosines from the half-turns that their angles lie in.

Cut an angle at the multiples of π, and its sine has one sign in each slab. A product of waves is
then decided by linear reasoning alone.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from functools import cache

from symeuler._algebra.domains.linear_facts import LinearFacts
from symeuler._algebra.forms.domain import ANY_SIGN, Fact, Signs
from symeuler._algebra.forms.factoring import Factored, Wave
from symeuler._algebra.forms.half_angles import HalfAngleFactorer
from symeuler._trusted.exact import PI, Real, floor, rational, sign, symbols

_MOST_CUTS = 4  # angles that are cut into slabs, one after the other
_MOST_HALF_TURNS = 3  # that such an angle may span


def as_a_sine(ring: HalfAngleFactorer, wave: Wave) -> Real:
    """Return the angle whose sine a wave is."""
    if wave.is_sine:
        return ring.angle(wave)
    return ring.angle(wave) + PI / 2


def signs_of_sine(angle: Real, near: Real, linear: LinearFacts) -> Signs:
    """Return the signs that a sine may have, if its angle stays in the half-turn of `near`."""
    k = floor(near / PI)
    from_start = linear.signs(angle - PI * k)
    if -1 in from_start:
        return ANY_SIGN
    from_end = linear.signs(PI * (k + 1) - angle)
    if -1 in from_end:
        return ANY_SIGN
    signs = (from_start | from_end) & {0}
    if 1 in from_start and 1 in from_end:
        signs |= {(-1) ** (k % 2)}
    return signs


def signs_of_product(factored: Factored, of_base: Callable[[Hashable], Signs]) -> Signs:
    """Return the signs that a product may have, from those of its factors."""
    found = {sign(rational(factored.coefficient))}
    for base, power in factored.powers.items():
        signs = of_base(base)
        if power < 0:
            signs -= {0}
        if power % 2 != 1:
            signs = frozenset([abs(side) for side in signs])
        found = {a * b for a in found for b in signs}
    return frozenset(found)


class SlabSearch:
    """A search looks for a contradiction among the facts that are products of waves."""

    def __init__(self, ring: HalfAngleFactorer, facts: Sequence[tuple[Factored, Signs]]) -> None:
        self._ring = ring
        self._products = [fact for fact in facts if all(map(self._is_usable, fact[0].powers))]

    def _is_usable(self, base: Hashable) -> bool:
        return isinstance(base, Wave) or not symbols(self._ring.plain_value(base))

    def rules_out(self, facts: Sequence[Fact], cuts: int = _MOST_CUTS) -> bool:
        """Say whether some product has a forbidden sign in each slab of these linear facts."""
        linear = LinearFacts(facts, signs_of_term=lambda _: ANY_SIGN)
        if linear.are_contradictory():
            return True
        signs_of = cache(lambda base: self._signs(base, linear))
        open_waves = []
        for factored, allowed in self._products:
            signs = signs_of_product(factored, signs_of)
            if signs.isdisjoint(allowed):
                return True
            if not signs <= allowed:
                open_waves += [wave for wave in factored.waves() if len(signs_of(wave)) > 1]
        if cuts == 0 or not open_waves:
            return False
        slabs = _slabs(as_a_sine(self._ring, open_waves[0]), linear)
        return bool(slabs) and all(self.rules_out([*facts, *slab], cuts - 1) for slab in slabs)

    def _signs(self, base: Hashable, linear: LinearFacts) -> Signs:
        if not isinstance(base, Wave) or not symbols(self._ring.angle(base)):
            return frozenset([sign(self._ring.plain_value(base))])
        angle = as_a_sine(self._ring, base)
        low = linear.span(angle).low
        if low is None:
            return ANY_SIGN
        return signs_of_sine(angle, low, linear)


def _slabs(angle: Real, linear: LinearFacts) -> list[list[Fact]]:
    """Return the facts of each slab of an angle, or no slabs if there would be many."""
    low, high, _, _ = linear.span(angle)
    if low is None or high is None or sign(high - low - PI * _MOST_HALF_TURNS) > 0:
        return []
    slabs: list[list[Fact]] = []
    for k in range(floor(low / PI), floor(high / PI) + 1):
        offset = angle - PI * k
        slabs.append([(offset, ">"), (offset - PI, "<")])
        slabs.append([(offset, "==")])
    return slabs
