"""Samples are points that meet some hypotheses. They only steer the search, and prove nothing.

What fails at a sample is not worth trying to prove. Values are enclosed to 50 digits, so no
tolerance is needed: a sign is either certain, or the value is as good as 0.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import islice

from symeuler._prover.term_algebra import (
    atom_of,
)
from symeuler._trusted.exact import Real, ball
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import RHO, Atom, Poly
from symeuler._trusted.statements.verdict import ClosedForms

Spend = Callable[[int], None]

_RHO = atom_of(RHO)
_STEPS_OF_A_VALUE = 60_000  # so that a long recurrence is given up
_ZERO_BITS = 40  # a ball around 0 that is narrower than this is taken for 0
_APPROXIMATE_BITS = 2_000  # a number longer than this is not worth writing as a fraction
_KEPT_BITS = 100

_SAMPLES_OF_A_GLANCE = 20
_SAMPLES_OF_AN_IDENTITY = 6


class _SampleIntervals(ClosedForms[Enclosure], Intervals):
    """These intervals are one point, at which far terms of the paper's sequences are quick."""


def approximately(x: Enclosure) -> Fraction | None:
    """Return the midpoint of an enclosure, unless it is enormous."""
    m, _, e = x.ball
    if ball.magnitude(x.ball) < -_APPROXIMATE_BITS:
        return Fraction(0)
    if ball.magnitude(x.ball) > _APPROXIMATE_BITS:
        return None
    extra = max(0, m.bit_length() - _KEPT_BITS)
    m >>= extra
    e += extra
    if e >= 0:
        return Fraction(m << e)
    return Fraction(m, 1 << -e)


def short_fraction(low: Fraction, high: Fraction) -> Fraction:
    """Return a fraction from low to high whose denominator is the least power of two."""
    denominator = 1
    while math.ceil(low * denominator) > high * denominator:
        denominator *= 2
    return Fraction(round((low + high) / 2 * denominator), denominator)


class Sample:
    """A sample gives each variable a term in those before it, which is mostly a fraction.

    It is `plain` if no value is extreme. Elsewhere, what looks like 0 may only be very small.
    """

    def __init__(self, sequences: Mapping[str, Recurrence], spend: Spend) -> None:
        self.terms: dict[Atom, Poly] = {}
        self.region = _SampleIntervals({}, sequences)
        self.is_plain = True
        self._spend = spend
        self._values: dict[Poly, Enclosure | None] = {}

    def moved(self, x: Atom, term: Poly) -> Sample | None:
        """Return the sample with this value for x, if the term has a value."""
        value = self.value(term)
        if value is None:
            return None
        moved = Sample(self.region.sequences, self._spend)
        moved.terms = self.terms | {x: term}
        moved.is_plain = self.is_plain
        if x == _RHO:
            moved.region.values = self.region.values | {x.name: value}
        else:
            moved.region = self.region.moved({x.name: value})
        return moved

    def value(self, poly: Poly) -> Enclosure | None:
        """Return the value of a term, or None if it has none that can be had."""
        if poly not in self._values:
            self.region.budget = Budget(_STEPS_OF_A_VALUE)
            try:
                self._values[poly] = self.region.value(poly)
            except (Undefined, Exhausted):
                self._values[poly] = None
            self._spend(_STEPS_OF_A_VALUE - self.region.budget.left)
        return self._values[poly]

    def approximate(self, poly: Poly) -> Fraction | None:
        if not poly.atoms:
            return poly.constant
        value = self.value(poly)
        if value is None:
            return None
        return approximately(value)

    def sign(self, poly: Poly) -> int | None:
        """Return the sign of a term, or None if it cannot be told."""
        if not poly.terms:
            return 0
        value = self.value(poly)
        if value is None:
            return None
        if value.sign != 0:
            return value.sign
        if self.is_exact(poly) or ball.magnitude(value.ball) < -_ZERO_BITS:
            return 0
        return None

    def is_exact(self, poly: Poly) -> bool:
        value = self.value(poly)
        return value is not None and value.ball[1] == 0

    def meets(self, literal: Literal) -> bool:
        sign = self.sign(literal.poly)
        return sign is not None and literal.holds_for_sign(sign)

    def fails(self, literal: Literal) -> bool:
        sign = self.sign(literal.poly)
        if sign == 0 and not self.is_plain and not self.is_exact(literal.poly):
            return False
        return sign is not None and not literal.holds_for_sign(sign)

    def exact_values(self) -> dict[str, Real]:
        """Return the exact values, by name. This may raise Undefined or Undecided."""
        values: dict[str, Real] = {}
        for x, term in self.terms.items():
            values[x.name] = Point(values, self.region.sequences).value(term)
        return values


class Samples:
    """These are the samples of one set of hypotheses. There may be none.

    Each is drawn when it is first needed, by `draw`, which gives None once there are no more.
    """

    def __init__(self, draw: Callable[[], Sample | None]) -> None:
        self._draw = draw
        self._drawn: list[Sample] = []
        self._are_all_drawn = False

    def __iter__(self) -> Iterator[Sample]:
        place = 0
        while place < len(self._drawn) or self._draw_another():
            yield self._drawn[place]
            place += 1

    def __bool__(self) -> bool:
        return bool(self._drawn) or self._draw_another()

    def _draw_another(self) -> bool:
        if not self._are_all_drawn:
            sample = self._draw()
            if sample is not None:
                self._drawn.append(sample)
                return True
        self._are_all_drawn = True
        return False

    def refute(self, literal: Literal) -> bool:
        """Say whether the literal is certainly false at one of the first few samples."""
        first = islice(self, _SAMPLES_OF_A_GLANCE)
        if literal.relation == "==":
            first = islice(self, _SAMPLES_OF_AN_IDENTITY)
        return any(sample.fails(literal) and sample.sign(literal.poly) != 0 for sample in first)

    def allow(self, literal: Literal) -> bool:
        """Say whether there are samples, and the literal seems to fail at none."""
        return bool(self) and not any(sample.fails(literal) for sample in self)

    def support(self, literal: Literal) -> bool:
        """Say whether they allow the literal, and it has a value at each plain one."""
        if not self.allow(literal):
            return False
        return all(sample.value(literal.poly) is not None for sample in self if sample.is_plain)

    def signs(self, poly: Poly) -> set[int | None]:
        """Return the signs that the term is seen to have."""
        return {sample.sign(poly) for sample in self} - {None}

    def sign_of(self, poly: Poly) -> int | None:
        """Return 1 or −1 if the term never has the other sign, 0 if it is always 0, else None."""
        seen = 0
        for sample in self:
            sign = sample.sign(poly)
            if sign and sign == -seen:
                return None
            if sign:
                seen = sign
        if seen == 0 and not self.signs(poly):
            return None
        return seen
