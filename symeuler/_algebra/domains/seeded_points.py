"""This module finds points that meet some facts. A point can refute a sign, but not prove one."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence

from symeuler._algebra.domains.linear_facts import LinearFacts
from symeuler._algebra.forms import shrunk
from symeuler._algebra.forms.domain import SIGNS, Fact
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ZERO, DomainError, Real, rational, sign, substitute, symbol
from symeuler._trusted.exact.digits import between

Point = dict[str, Real]  # a value for each parameter

# A range that lacks an end is given one at these distances in turn, to try many magnitudes.
_SCALES = (rational(1), rational(3), rational(1, 10), rational(20), rational(1000))
_SHARES = 1000  # a range is cut into this many parts, and a sample is taken from one
_END_SHARES = 50  # parts that are left out at each end, so that a sample is well inside


def seeded_points(names: Sequence[str], linear: LinearFacts, count: int) -> Iterator[Point]:
    """Yield so many points that meet the linear facts, and are otherwise special in no way."""
    rng = random.Random(0)
    spans = {name: linear.span(symbol(name)) for name in names}
    for attempt in range(count):
        point = {}
        chosen: list[Fact] = []
        for name in names:
            low, high, _, _ = spans[name]
            if linear.shares_a_fact(name):
                low, high, _, _ = linear.span(symbol(name), chosen)
            point[name] = _random_point(*_finite_range(low, high, attempt), rng)
            chosen.append((symbol(name) - point[name], "=="))
        yield point


def all_hold(facts: Sequence[Fact], point: Point) -> bool:
    """Say whether the facts hold at the point. One that cannot be decided raises an error."""
    for x, relation in facts:
        [value] = substitute([x], point)
        if sign(value) not in SIGNS[relation]:
            return False
    return True


def holds(facts: Sequence[Fact], point: Point) -> bool:
    """Say whether every fact is shown to hold at the point."""
    try:
        return all_hold(facts, point)
    except (DomainError, Undecided, ZeroDivisionError):
        return False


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
