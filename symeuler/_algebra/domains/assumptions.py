"""What a few relations among parameters prove about signs. A sign that is not proved stays open.

A number is factored. A sine's sign follows from linear bounds on its angle, and that of a sum from
linear bounds on its terms.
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
from symeuler._algebra.forms.shrinking import GIVING_UP, divisors, inside_abs, is_within_one
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    PI,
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
from symeuler._trusted.exact.real import ACOS, structure
from symeuler._trusted.exact.signs import by_value

Fact = tuple[Real, str]  # a number's relation to 0
Signs = frozenset[int]
SIGNS = {
    relation: Signs(signs)
    for relation, signs in {
        ">": [1],
        ">=": [0, 1],
        "==": [0],
        "!=": [-1, 1],
        "<": [-1],
        "<=": [-1, 0],
    }.items()
}
_ANY = Signs([-1, 0, 1])
_TRIES = 150
_MOST_CASES = 6  # absolute values that are split


class Assumptions(Extent):
    """Signs are known only once `choose_sample` has found a point that meets the facts."""

    is_a_point = False

    def __init__(self, names: Sequence[str], facts: Sequence[Fact]) -> None:
        self.names, self.facts = names, list(facts)
        self.sample: dict[str, Real] = {}
        self.ring = Factorer()
        self._unknowns: dict[Hashable, Real] = {}
        self._rows = [row for x, relation in facts for row in self._rows_of(x, SIGNS[relation])]
        self._signs: dict[Hashable, Signs] = {}
        self._not_zero: set[Hashable] = set()
        for x in (x for x, relation in facts if 0 not in SIGNS[relation]):
            self.exclude_zeros(x)

    def given(self, facts: Sequence[Fact]) -> Assumptions:
        """With more facts. Its sample may not meet them, and only suggests where to look."""
        narrowed = Assumptions(self.names, [*self.facts, *facts])
        narrowed.sample = self.sample
        return narrowed

    def _rows_of(self, x: Real, signs: Signs) -> list[Row]:
        sides = (side for side in (1, -1) if -side not in signs)
        return [row_of(x * side, 0 not in signs, self._unknowns) for side in sides]

    def exclude_zeros(self, x: Real) -> None:
        self._signs.clear()
        with suppress(*GIVING_UP):
            self._not_zero |= {base for base, n in self.ring.factored(x).powers.items() if n > 0}

    def are_contradictory(self) -> bool:
        """True is a proof."""
        unequal = (x for x, relation in self.facts if relation == "!=")
        return self._rules_out([]) or any(
            all(self._rules_out(self._rows_of(x, Signs([side]))) for side in (1, -1))
            for x in unequal
        )

    def _points(self) -> Iterator[dict[str, Real]]:
        """Seeded points that meet the linear facts, and are otherwise special in no way."""
        rng, keys = random.Random(0), {name: structure(symbol(name)) for name in self.names}
        for attempt in range(_TRIES):
            rows, point = list(self._rows), dict[str, Real]()
            scale = rational((1, 3, 1, 20, 1000)[attempt % 5], (1, 1, 10, 1, 1)[attempt % 5])
            for name, key in keys.items():
                alone = rows
                for other in self._unknowns.keys() - {key}:
                    alone = without(alone, other)
                ends = [
                    (r.weights[key] > 0, -r.constant / rational(r.weights[key]))
                    for r in alone
                    if r.weights
                ]
                low = max((x for is_low, x in ends if is_low), key=by_value, default=None)
                high = min((x for is_low, x in ends if not is_low), key=by_value, default=None)
                low = (
                    low
                    if low is not None
                    else -scale * (attempt % 2)
                    if high is None
                    else high - scale
                )
                high, share = low + 2 * scale if high is None else high, rng.randrange(50, 950)
                near = (low + (high - low) * rational(share + k, 1000) for k in (0, 1))
                point[name] = between(*near) if sign(high - low) > 0 else shrunk(low)
                rows += self._rows_of(symbol(name) - point[name], SIGNS["=="])
            yield point

    def choose_sample(self, preferred: Sequence[Fact] = ()) -> bool:
        """Whether a point is found that meets the facts and, if it can, the preferred ones too."""
        for point in self._points():
            if holds(self.facts, point):
                self.sample = self.sample or point
                if holds(preferred, point):
                    self.sample = point
                    break
        return bool(self.sample) or (not self.names and holds(self.facts, {}))

    def at_sample(self, x: Real) -> Real:
        return substitute([x], self.sample)[0]

    def _rules_out(self, rows: list[Row]) -> bool:
        rows, cases, seen = self._rows + rows, list[list[list[Row]]](), set[Hashable]()
        while fresh := [
            key
            for row in rows + [r for c in cases for r in c[0]]
            for key in row.weights
            if key not in seen
        ]:
            seen.add(fresh[0])
            term = self._unknowns[fresh[0]]
            if (inner := inside_abs(term)) is not None and len(cases) < _MOST_CASES:
                both = ((inner * side, term - inner * side) for side in (1, -1))
                cases.append(
                    [self._rows_of(x, SIGNS[">="]) + self._rows_of(y, SIGNS["=="]) for x, y in both]
                )
            elif not term.is_symbol:
                rows += self._rows_of(term, self.signs(term))
                if term.op == ACOS:
                    rows += self._rows_of(PI - term, SIGNS[">="])
                if is_within_one(term):
                    rows += [row_of(1 + term * side, False, self._unknowns) for side in (1, -1)]
        return all(is_empty(sum(case, rows)) for case in product(*cases))

    def _linear_signs(self, x: Real) -> Signs:
        return Signs(s for s in _ANY if not self._rules_out(self._rows_of(x, Signs([s]))))

    def signs(self, x: Real) -> Signs:
        """Those that x is not proved not to have, where it has a value."""
        if not symbols(x):
            return Signs([sign(x)])
        if (key := structure(x)) not in self._signs:
            self._signs[key] = _ANY  # while it is being found
            with suppress(*GIVING_UP, DomainError):
                self._signs[key] = self._of_product(self.ring.factored(x))
            if len(self._signs[key]) > 1:
                self._signs[key] &= self._linear_signs(x)
        return self._signs[key]

    def _of_product(self, factored: Factored) -> Signs:
        found = {(factored.coefficient > 0) - (factored.coefficient < 0)}
        for base, power in factored.powers.items():
            signs = self.of_base(base) - ({0} if power < 0 else set())
            is_odd = power.denominator == 1 and power.numerator % 2
            found = {a * (b if is_odd else abs(b)) for a in found for b in signs}
        return Signs(found)

    def of_base(self, base: Hashable) -> Signs:
        """Of a base of one of this ring's products."""
        value = self.ring.value(base)
        if not symbols(value):
            return Signs([sign(value)])
        signs = self._linear_signs(value)
        if value.is_arc:
            signs &= self.signs(value.args[0]) | {1} if len(value.args) == 2 else SIGNS[">="]
        if isinstance(base, Wave):
            signs &= self._of_sine(self.ring.angle(base) + (0 if base.is_sine else PI / 2))
        is_excluded = base in self._not_zero or (
            isinstance(base, Wave) and twice(base.angle) in self._not_zero
        )
        return signs - {0} if is_excluded else signs

    def half_turn_of(self, angle: Real) -> int | None:
        """A k for which the angle is proved to lie in [kπ, (k + 1)π]."""
        near = floor(self.at_sample(angle) / PI) if self.sample else 0
        for k in (near, near - 1):
            if not any(-1 in self._linear_signs(x) for x in (angle - PI * k, PI * (k + 1) - angle)):
                return k
        return None

    def _of_sine(self, angle: Real) -> Signs:
        if (k := self.half_turn_of(angle)) is None:
            return _ANY
        ends = [self._linear_signs(angle - PI * n) for n in (k, k + 1)]
        inside = [] if {0} in ends else [-1 if k % 2 else 1]
        return Signs(inside + [0] * any(0 in signs for signs in ends))

    def keeps_sign(self, x: Real) -> bool:
        return self.signs(x) in (SIGNS[">"], SIGNS["<"])

    def is_principal(self, angle: Real) -> bool:
        return not any(-1 in self.signs(PI + angle * side) for side in (1, -1))

    def is_steady(self, x: Real) -> bool:
        return not self.signs(x) >= SIGNS["!="]

    def defines(self, form: Real) -> bool:
        return all(0 not in self.signs(x) for x in divisors(form))

    def absolute(self, x: Real) -> Real:
        signs = self.signs(x)
        return x if -1 not in signs else -x if 1 not in signs else absolute(x)


def holds(facts: Sequence[Fact], point: dict[str, Real]) -> bool:
    with suppress(DomainError, Undecided, ZeroDivisionError):
        return all(sign(substitute([x], point)[0]) in SIGNS[relation] for x, relation in facts)
    return False
