"""The sampler draws samples that meet some hypotheses.

The variables get their values one after another. Each is drawn from the range that the hypotheses
leave it, given those before it. A hypothesis that is not linear in it is met by drawing again.

>>> from symeuler._trusted.kernel.logic import compare
>>> from symeuler._trusted.kernel.terms import variable
>>> x, y = variable("x"), variable("y")
>>> triangle = [compare(x, ">", 0), compare(y, ">", x), compare(y, "<", 1)]
>>> samples = Sampler({}, lambda steps: None).samples(triangle, variables_in(x, y))
>>> samples.sign_of(y - x * x), samples.sign_of(y - 2 * x)
(1, None)
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from symeuler._prover.bounds import projected
from symeuler._prover.samples import Sample, Samples, Spend, short_fraction
from symeuler._prover.solutions import solutions
from symeuler._prover.term_algebra import (
    atom_of,
    coefficients,
    degree_in,
    is_polynomial_in,
    variables_in,
)
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import may_depend_on_rho

_RHO = atom_of(RHO)
_ZERO_BITS = 40  # a ball around 0 that is narrower than this is taken for 0
_COST_OF_A_DRAW = 150

# A share says where in its range a variable is put. 0 and 1 are the ends, if it may lie there.
_ENDS = [Fraction(0), Fraction(1)]
_NEAR_THE_ENDS = [Fraction(1, 64), Fraction(63, 64), Fraction(1, 1024), Fraction(1023, 1024)]
_GRID = [Fraction(n, 24) for n in (12, 7, 17, 3, 21, 5, 19, 9, 15, 1, 23, 11, 13, 2, 22)]
_FINER_GRID = [Fraction(n, 24) for n in (4, 20, 6, 18, 8, 16, 10, 14)]
_SHARES = [*_GRID, *_ENDS, *_NEAR_THE_ENDS, *_FINER_GRID]
_LEAST_PLAIN = min(_GRID)
_MOST_PLAIN = max(_GRID)
_FINEST = 2003  # a prime, so that a random share is no special number
_DRAWS_FOR_A_SAMPLE = 6
_DRAWS_FOR_THE_FIRST = 150
_SAMPLES_FOR_A_VARIABLE = 20  # and as many again for each further one, up to three
_LARGEST_PLAIN = 10  # so that exp(−x²) is still told from 0 beside 1
_WHOLE_REACH = 30  # how far a whole variable goes beyond its only bound


class _End(NamedTuple):
    """This is where a hypothesis rest + slope·x ≥ 0 ends the range of x."""

    value: Fraction
    literal: Literal


def _unknowns(literal: Literal) -> set[Atom]:
    found = set(variables_in(literal.poly))
    if any(map(may_depend_on_rho, literal.poly.all_atoms)):
        found.add(_RHO)
    return found


def _is_linear(literal: Literal, x: Atom) -> bool:
    if x == _RHO and any(map(may_depend_on_rho, literal.poly.all_atoms - {_RHO})):
        return False
    return degree_in(literal.poly, x) == 1 and is_polynomial_in(literal.poly, x)


class _Stage:
    """A stage draws one variable. Its hypotheses are those that hold no later variable."""

    def __init__(self, x: Atom, hypotheses: list[Literal]) -> None:
        self.x = x
        self._linear: dict[Literal, list[Poly]] = {}
        self._others: list[Literal] = []
        self._roots: list[Poly] = []  # of an equation, which leaves only these values
        for literal in hypotheses:
            if literal.relation == "==" and not self._roots:
                self._roots = solutions(literal.poly, x)
                if self._roots:
                    continue
            if literal.relation in (">", ">=") and _is_linear(literal, x):
                self._linear[literal] = coefficients(literal.poly, x)
            else:
                self._others.append(literal)

    def drawn(self, sample: Sample, share: Fraction) -> Sample | None:
        """Return the sample with a value for x, or None if that fails a hypothesis."""
        term = self._term(sample, share)
        if term is None:
            return None
        moved = sample.moved(self.x, term)
        if moved is None:
            return None
        if self.x.integer and not _is_whole(moved, term):
            return None
        if not all(map(moved.meets, self._others)):
            return None
        is_inside = not self._roots and not self.x.integer and share not in _ENDS
        for literal in self._linear:
            if is_inside and sample.sign(self._linear[literal][1]):
                continue  # it was drawn to meet this
            if moved.fails(literal) or (literal.relation == ">" and not moved.meets(literal)):
                return None
        is_on_a_face = share in _ENDS and any(moved.sign(h.poly) == 0 for h in self._linear)
        is_extreme = not _LEAST_PLAIN <= share <= _MOST_PLAIN
        is_large = not term.atoms and abs(term.constant) > _LARGEST_PLAIN
        if is_large or (is_extreme and not self.x.integer and not is_on_a_face):
            moved.is_plain = False
        return moved

    def _term(self, sample: Sample, share: Fraction) -> Poly | None:
        if self._roots:
            return self._roots[share.numerator % len(self._roots)]
        lows = []
        highs = []
        for literal, (rest, slope) in self._linear.items():
            a = sample.approximate(slope)
            b = sample.approximate(rest)
            if a is None or b is None:
                return None
            if sample.sign(slope) == 1:
                lows.append(_End(-b / a, literal))
            elif sample.sign(slope) == -1:
                highs.append(_End(-b / a, literal))
        low = max(lows, key=lambda end: end.value, default=None)
        high = min(highs, key=lambda end: end.value, default=None)
        if self.x.integer:
            return _whole_number(low, high, share)
        if share in _ENDS:
            end = (low, high)[int(share)]
            if end is not None and end.literal.relation == ">=":
                return solutions(end.literal.poly, self.x)[0]
            share = abs(share - _NEAR_THE_ENDS[0])
        return _real_number(low, high, share)


def _is_whole(sample: Sample, term: Poly) -> bool:
    value = sample.approximate(term)
    return value is not None and value.denominator == 1


def _whole_number(low: _End | None, high: _End | None, share: Fraction) -> Poly | None:
    """Return a whole number in the range. Those near its ends come up most often."""
    slack = Fraction(1, 2**_ZERO_BITS)
    reach = int(_WHOLE_REACH * share**3)
    if low is None and high is None:
        return Poly.of(round(_WHOLE_REACH * (share - Fraction(1, 2))))
    if low is None:
        assert high is not None
        return Poly.of(math.floor(high.value + slack) - reach)
    least = math.ceil(low.value - slack)
    if high is None:
        return Poly.of(least + reach)
    most = math.floor(high.value + slack)
    if least > most:
        return None
    return Poly.of(least + round((most - least) * share))


def _real_number(low: _End | None, high: _End | None, share: Fraction) -> Poly | None:
    """Return a short fraction near that share of the range. An endless range is drawn in."""
    far = share / (1 - share)
    if low is None and high is None:
        return Poly.of((far - 1 / far) / 2)
    if low is None:
        assert high is not None
        room = max(Fraction(1), abs(high.value)) / far
        value = high.value - room
    elif high is None:
        room = max(Fraction(1), abs(low.value)) * far
        value = low.value + room
    else:
        width = high.value - low.value
        room = width * min(share, 1 - share)
        value = low.value + width * share
    if room <= 0:
        return None
    if value.denominator > _FINEST:
        value = short_fraction(value - room / 32, value + room / 32)
    return Poly.of(value)


def _stages(hypotheses: list[Literal], variables: list[Atom]) -> list[_Stage]:
    """Return the stages in order. A variable in which the hypotheses are linear comes late."""
    stages = []
    waiting = list(variables)
    unknowns = cache(_unknowns)

    def difficulty(x: Atom) -> tuple[bool, int, bool]:
        own = [h for h in hypotheses if x in unknowns(h)]
        is_given = any(h.relation == "==" and solutions(h.poly, x) for h in own)
        return not is_given or x.integer, sum(not _is_linear(h, x) for h in own), x.integer

    while waiting:
        others = [x for x in reversed(waiting) if x != _RHO]
        last = min(others, key=difficulty, default=_RHO)
        waiting.remove(last)
        stages.append(_Stage(last, [h for h in hypotheses if last in unknowns(h)]))
        hypotheses = [h for h in projected(hypotheses, last) if last not in unknowns(h)]
    return stages[::-1]


class _Draws:
    """These are the draws for one set of hypotheses, of which so many are wanted to succeed."""

    def __init__(self, origin: Sample, stages: list[_Stage], wanted: int, spend: Spend) -> None:
        self._origin = origin
        self._stages = stages
        self._wanted = wanted
        self._spend = spend
        self._shares = _shares(len(stages), wanted * _DRAWS_FOR_A_SAMPLE)
        self._seen: set[tuple[Poly, ...]] = set()
        self._made = 0

    def next_sample(self) -> Sample | None:
        while len(self._seen) < self._wanted and self._made < len(self._shares):
            if not self._seen and self._made == _DRAWS_FOR_THE_FIRST:
                break
            sample = self._drawn_at(self._shares[self._made])
            self._made += 1
            if sample is not None and tuple(sample.terms.values()) not in self._seen:
                self._seen.add(tuple(sample.terms.values()))
                return sample
        return None

    def _drawn_at(self, shares: Sequence[Fraction]) -> Sample | None:
        sample = self._origin
        for stage, share in zip(self._stages, shares, strict=True):
            self._spend(_COST_OF_A_DRAW)
            moved = stage.drawn(sample, share)
            if moved is None:
                return None
            sample = moved
        return sample


class Sampler:
    """A sampler draws the samples of each set of hypotheses once, and always in the same way."""

    def __init__(self, sequences: Mapping[str, Recurrence], spend: Spend) -> None:
        self.origin = Sample(sequences, spend)  # at which only constants have a value
        self._spend = spend
        self._drawn: dict[tuple[frozenset[Literal], frozenset[Atom]], Samples] = {}

    def samples(self, hypotheses: Sequence[Literal], variables: Iterable[Atom]) -> Samples:
        """Return samples with a value for these variables, and for those of the hypotheses."""
        unknowns = frozenset(variables).union(*map(_unknowns, hypotheses))
        key = frozenset(hypotheses), unknowns
        if key not in self._drawn:
            wanted = max(_SAMPLES_FOR_A_VARIABLE * min(len(unknowns), 3), len(_SHARES))
            self._drawn[key] = self.drawn(hypotheses, unknowns, wanted)
        return self._drawn[key]

    def drawn(
        self, hypotheses: Sequence[Literal], variables: Iterable[Atom], wanted: int
    ) -> Samples:
        """Return up to so many samples, which are not remembered."""
        hypotheses = sorted(hypotheses, key=repr)
        self._spend(_COST_OF_A_DRAW * len(hypotheses))
        if any(self.origin.fails(h) for h in hypotheses if not _unknowns(h)):
            wanted = 0
        stages = _stages(hypotheses, sorted(variables))
        return Samples(_Draws(self.origin, stages, wanted, self._spend).next_sample)


@cache
def _shares(count: int, draws: int) -> list[list[Fraction]]:
    """Return a share for each of so many variables, for each of so many draws."""
    if count == 0:
        return [[]]
    rng = random.Random(0)
    found = [[_SHARES[0]] * count]
    if count == 1:
        found = [[share] for share in _SHARES]
    while len(found) < draws:
        found.append([_random_share(rng, is_alone=count == 1) for _ in range(count)])
    return found


def _random_share(rng: random.Random, is_alone: bool) -> Fraction:
    kind = rng.random()
    if is_alone or kind > 0.85:
        return Fraction(rng.randrange(1, _FINEST), _FINEST)
    if kind < 0.15:
        return rng.choice(_ENDS)
    return rng.choice(_SHARES)
