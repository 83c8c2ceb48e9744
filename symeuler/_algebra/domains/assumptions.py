"""This module finds what a few relations among parameters prove about signs.

A number is factored. A sine's sign follows from linear bounds on its angle, and that of a sum from
linear bounds on its terms. A sign that is not proved impossible stays among the answers.

>>> from symeuler._trusted.exact import sin
>>> t = symbol("t")
>>> known = Assumptions(["t"], [(t, ">"), (t - PI, "<=")])
>>> known.choose_sample()
True
>>> sorted(known.signs(sin(t / 2))), sorted(known.signs(sin(t)))
([1], [0, 1])
"""

from __future__ import annotations

import random
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import product

from symeuler._algebra.domains.linear_inequalities import Row, is_empty, row_of, without
from symeuler._algebra.forms import shrunk
from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.factoring import Factored, Factorer, Wave, twice
from symeuler._algebra.forms.patterns import divisors, inside_abs, is_within_one
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    PI,
    ZERO,
    DomainError,
    Real,
    absolute,
    floor,
    rational,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.digits import between
from symeuler._trusted.exact.real import structure
from symeuler._trusted.exact.signs import by_value

Fact = tuple[Real, str]  # a number, and its relation to 0
Signs = frozenset[int]
# These are the signs that each relation to 0 allows.
SIGNS: dict[str, Signs] = {
    ">": frozenset([1]),
    ">=": frozenset([0, 1]),
    "==": frozenset([0]),
    "!=": frozenset([-1, 1]),
    "<": frozenset([-1]),
    "<=": frozenset([-1, 0]),
}
_ANY_SIGN = frozenset([-1, 0, 1])

_MOST_SPLITS = 6  # of absolute values into their two cases; each one doubles the work
_SAMPLE_TRIES = 150  # points that are tried before the facts are taken to have none that is easy
# A range that lacks an end is given one at these distances in turn, to try many magnitudes.
_SCALES = (rational(1), rational(3), rational(1, 10), rational(20), rational(1000))
_SHARES = 1000  # a range is cut into this many parts, and a sample is taken from one
_END_SHARES = 50  # parts that are left out at each end, so that a sample is well inside

_Cases = list[list[Row]]  # the rows of each case; at least one case holds


class Assumptions(Extent):
    """Assumptions are facts about some parameters, from which the signs of numbers are proved.

    Signs are known only once `choose_sample` has found a point that meets the facts.
    """

    is_a_point = False

    def __init__(self, names: Sequence[str], facts: Sequence[Fact]) -> None:
        self.names = names
        self.facts = list(facts)
        self.sample: dict[str, Real] = {}
        self.ring = Factorer()
        self._unknowns: dict[Hashable, Real] = {}  # the term of each unknown of the rows
        self._rows: list[Row] = []
        self._signs: dict[Hashable, Signs] = {}  # those found so far, by structure
        self._not_zero: set[Hashable] = set()  # bases of the ring's products
        for x, relation in facts:
            self._rows += self._rows_of(x, SIGNS[relation])
            if 0 not in SIGNS[relation]:
                self.exclude_zeros(x)

    def given(self, facts: Sequence[Fact]) -> Assumptions:
        """Return these assumptions with more facts.

        The sample is kept. It may not meet the new facts, and only suggests where to look.
        """
        narrowed = Assumptions(self.names, [*self.facts, *facts])
        narrowed.sample = self.sample
        return narrowed

    def exclude_zeros(self, x: Real) -> None:
        """Assume that x is not 0, and so that none of its factors is."""
        self._signs.clear()
        with suppress(*GIVING_UP):
            powers = self.ring.factored(x).powers
            self._not_zero |= {base for base, power in powers.items() if power > 0}

    def are_contradictory(self) -> bool:
        """Say whether it is proved that no point meets the facts."""
        if self._rules_out([]):
            return True
        for x, relation in self.facts:
            if relation == "!=" and self._rules_out_sign(x, 1) and self._rules_out_sign(x, -1):
                return True
        return False

    # The sample

    def choose_sample(self, preferred: Sequence[Fact] = ()) -> bool:
        """Look for a point that meets the facts, and say whether there is one.

        A point that meets the preferred facts too is taken, if one is found.
        """
        for point in self._points():
            if not holds(self.facts, point):
                continue
            if holds(preferred, point):
                self.sample = point
                break
            if not self.sample:
                self.sample = point
        if self.sample:
            return True
        return not self.names and holds(self.facts, {})

    def at_sample(self, x: Real) -> Real:
        """Return the value of x at the sample."""
        return substitute([x], self.sample)[0]

    def _points(self) -> Iterator[dict[str, Real]]:
        """Yield seeded points that meet the linear facts, and are otherwise special in no way."""
        rng = random.Random(0)
        for attempt in range(_SAMPLE_TRIES):
            rows = list(self._rows)
            point = {}
            for name in self.names:
                low, high = self._bounds_on(name, rows)
                low, high = _finite_range(low, high, attempt)
                point[name] = _random_point(low, high, rng)
                rows += self._rows_of(symbol(name) - point[name], SIGNS["=="])
            yield point

    def _bounds_on(self, name: str, rows: list[Row]) -> tuple[Real | None, Real | None]:
        """Return the closest lower and upper bounds that the rows put on a parameter, or None."""
        key = structure(symbol(name))
        for other in self._unknowns.keys() - {key}:
            rows = without(rows, other)
        lower_bounds = []
        upper_bounds = []
        for row in rows:
            if row.weights:
                bound = -row.constant / rational(row.weights[key])
                if row.weights[key] > 0:
                    lower_bounds.append(bound)
                else:
                    upper_bounds.append(bound)
        low = max(lower_bounds, key=by_value, default=None)
        high = min(upper_bounds, key=by_value, default=None)
        return low, high

    # Linear reasoning

    def _rows_of(self, x: Real, signs: Signs) -> list[Row]:
        """Return the linear inequalities that hold if x has one of these signs."""
        is_strict = 0 not in signs
        return [row_of(x * side, is_strict, self._unknowns) for side in non_negative_sides(signs)]

    def _rules_out_sign(self, x: Real, side: int) -> bool:
        return self._rules_out(self._rows_of(x, frozenset([side])))

    def _linear_signs(self, x: Real) -> Signs:
        """Return the signs of x that linear reasoning does not rule out."""
        return frozenset([side for side in _ANY_SIGN if not self._rules_out_sign(x, side)])

    def _rules_out(self, supposed: list[Row]) -> bool:
        """Say whether the rows contradict the facts, with what is known of each unknown in them."""
        rows = self._rows + supposed
        splits: list[_Cases] = []
        seen: set[Hashable] = set()
        while True:
            key = _first_unseen(rows, splits, seen)
            if key is None:
                break
            seen.add(key)
            term = self._unknowns[key]
            inner = inside_abs(term)
            if inner is not None and len(splits) < _MOST_SPLITS:
                splits.append(self._cases_of_abs(term, inner))
            elif not term.is_symbol:
                rows += self._range_of(term)
        for cases in product(*splits):
            rows_of_cases = list(rows)
            for case in cases:
                rows_of_cases += case
            if not is_empty(rows_of_cases):
                return False
        return True

    def _cases_of_abs(self, term: Real, inner: Real) -> _Cases:
        """Return the two cases of term = |inner|."""
        cases = []
        for side in (1, -1):
            value = inner * side
            is_not_negative = self._rows_of(value, SIGNS[">="])
            is_the_term = self._rows_of(term - value, SIGNS["=="])
            cases.append(is_not_negative + is_the_term)
        return cases

    def _range_of(self, term: Real) -> list[Row]:
        """Return the bounds that are known on a term that is not linear."""
        rows = self._rows_of(term, self.signs(term))
        if term.is_acos:
            rows += self._rows_of(PI - term, SIGNS[">="])
        if is_within_one(term):
            rows += [row_of(1 + term * side, False, self._unknowns) for side in (1, -1)]
        return rows

    # Signs

    def signs(self, x: Real) -> Signs:
        """Return the signs that x may have where it has a value. The others are ruled out."""
        if not symbols(x):
            return frozenset([sign(x)])
        key = structure(x)
        if key not in self._signs:
            self._signs[key] = _ANY_SIGN  # the answer, if the search comes back to x itself
            with suppress(*GIVING_UP, DomainError):
                self._signs[key] = self._signs_of_product(self.ring.factored(x))
            if len(self._signs[key]) > 1:
                self._signs[key] &= self._linear_signs(x)
        return self._signs[key]

    def _signs_of_product(self, factored: Factored) -> Signs:
        """Return the signs that a product may have, from those of its factors."""
        found = {sign(rational(factored.coefficient))}
        for base, power in factored.powers.items():
            signs = self.of_base(base)
            if power < 0:
                signs -= {0}
            is_odd = power.denominator == 1 and power.numerator % 2 == 1
            if not is_odd:
                signs = frozenset([abs(side) for side in signs])
            found = {a * b for a, b in product(found, signs)}
        return frozenset(found)

    def of_base(self, base: Hashable) -> Signs:
        """Return the signs that a base of one of this ring's products may have."""
        value = self.ring.value(base)
        if not symbols(value):
            return frozenset([sign(value)])
        signs = self._linear_signs(value)
        if value.is_acos:
            signs &= SIGNS[">="]
        elif value.is_atan2:
            signs &= self.signs(value.args[0]) | {1}  # it has the sign of y, or else is π
        if base in self._not_zero:
            signs -= {0}
        if isinstance(base, Wave):
            angle = self.ring.angle(base)
            if not base.is_sine:
                angle += PI / 2
            signs &= self._signs_of_sine(angle)
            if twice(base.angle) in self._not_zero:  # sin 2a = 2·sin a·cos a
                signs -= {0}
        return signs

    def half_turn_of(self, angle: Real) -> int | None:
        """Return a k for which the angle is proved to lie in [kπ, (k + 1)π], if one is found."""
        at_sample = 0
        if self.sample:
            at_sample = floor(self.at_sample(angle) / PI)
        for k in (at_sample, at_sample - 1):
            margins = (angle - PI * k, PI * (k + 1) - angle)
            if all(-1 not in self._linear_signs(margin) for margin in margins):
                return k
        return None

    def _signs_of_sine(self, angle: Real) -> Signs:
        """Return the signs that the angle's sine may have, from the half-turn that it lies in."""
        k = self.half_turn_of(angle)
        if k is None:
            return _ANY_SIGN
        from_start = self._linear_signs(angle - PI * k)
        from_end = self._linear_signs(angle - PI * (k + 1))
        signs = set()
        if 0 in from_start or 0 in from_end:
            signs.add(0)
        stays_at_an_end = from_start == {0} or from_end == {0}
        if not stays_at_an_end:
            if k % 2 == 0:
                signs.add(1)
            else:
                signs.add(-1)
        return frozenset(signs)

    # What a short form needs to know

    def keeps_sign(self, x: Real) -> bool:
        """Say whether x is proved positive throughout, or negative throughout."""
        return self.signs(x) in (SIGNS[">"], SIGNS["<"])

    def is_principal(self, angle: Real) -> bool:
        """Say whether the angle is proved to stay in [−π, π]."""
        return all(-1 not in self.signs(PI + angle * side) for side in (1, -1))

    def is_steady(self, x: Real) -> bool:
        """Say whether x is proved never to be negative, or never to be positive."""
        signs = self.signs(x)
        return -1 not in signs or 1 not in signs

    def defines(self, form: Real) -> bool:
        """Say whether the form is proved never to divide by 0."""
        return all(0 not in self.signs(x) for x in divisors(form))

    def absolute(self, x: Real) -> Real:
        """Return |x|, as x or −x where its sign is known."""
        signs = self.signs(x)
        if -1 not in signs:
            return x
        if 1 not in signs:
            return -x
        return absolute(x)


def holds(facts: Sequence[Fact], point: dict[str, Real]) -> bool:
    """Say whether every fact is shown to hold at the point."""
    try:
        for x, relation in facts:
            [value] = substitute([x], point)
            if sign(value) not in SIGNS[relation]:
                return False
    except (DomainError, Undecided, ZeroDivisionError):
        return False
    return True


def non_negative_sides(signs: Signs) -> list[int]:
    """Return each side, 1 or −1, for which side·x ≥ 0 whenever x has one of these signs."""
    return [side for side in (1, -1) if -side not in signs]


def _first_unseen(rows: list[Row], splits: list[_Cases], seen: set[Hashable]) -> Hashable | None:
    """Return the first unknown of the rows, or of the split absolute values, that is not seen."""
    all_rows = list(rows)
    for cases in splits:
        all_rows += cases[0]  # both cases have the same unknowns
    for row in all_rows:
        for key in row.weights:
            if key not in seen:
                return key
    return None


def _finite_range(low: Real | None, high: Real | None, attempt: int) -> tuple[Real, Real]:
    """Return the range with each missing end supplied, differently from one attempt to the next."""
    scale = _SCALES[attempt % len(_SCALES)]
    if low is None:
        if high is not None:
            low = high - scale
        elif attempt % 2 == 0:
            low = ZERO
        else:
            low = -scale
    if high is None:
        high = low + 2 * scale
    return low, high


def _random_point(low: Real, high: Real, rng: random.Random) -> Real:
    """Return a short fraction well inside the range, or its lower end if it has no inside."""
    share = rng.randrange(_END_SHARES, _SHARES - _END_SHARES)
    width = high - low
    if sign(width) <= 0:
        return shrunk(low)
    start = low + width * rational(share, _SHARES)
    end = low + width * rational(share + 1, _SHARES)
    return between(start, end)
