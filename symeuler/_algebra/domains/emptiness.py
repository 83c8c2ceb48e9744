"""This module proves that some relations on one parameter cannot all hold.

No relation changes its truth between two neighbouring zeros. So it is enough to try each zero, one
point between each two, and one beyond each end. This is cylindrical decomposition in one variable.

>>> t = symbol("t")
>>> is_empty_in_one([(t**2 - 1, "<"), (t**3 - 2, ">")])
True
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise

from symeuler._algebra.domains.assumptions import SIGNS, Fact, non_negative_sides
from symeuler._algebra.domains.linear_inequalities import row_of
from symeuler._algebra.roots.zeros import zeros
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import (
    ZERO,
    DomainError,
    Real,
    rational,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.real import structure
from symeuler._trusted.exact.signs import by_value


def is_empty_in_one(facts: Sequence[Fact]) -> bool:
    """Say whether it is proved that the facts on some single parameter cannot all hold."""
    for name in symbols(*(x for x, _ in facts)):
        own_facts = [(x, relation) for x, relation in facts if symbols(x) <= {name}]
        low, high = _linear_bounds(own_facts, name)
        with suppress(InputError, Undecided, DomainError):
            points = _test_points(own_facts, name, low, high)
            if not any(_all_hold(own_facts, name, point) for point in points):
                return True
    return False


def _linear_bounds(facts: Sequence[Fact], name: str) -> tuple[Real | None, Real | None]:
    """Return a lower and an upper bound that the linear facts put on the parameter, or None."""
    low = None
    high = None
    key = structure(symbol(name))
    for x, relation in facts:
        row = row_of(x, False, {})
        if list(row.weights) != [key]:
            continue
        slope = row.weights[key]
        bound = -row.constant / rational(slope)
        for side in non_negative_sides(SIGNS[relation]):
            if slope * side > 0:
                low = bound
            else:
                high = bound
    return low, high


def _test_points(
    facts: Sequence[Fact], name: str, low: Real | None, high: Real | None
) -> list[Real]:
    """Return the zeros of the facts, one point beyond each end, and the points halfway between."""
    points = []
    for x, _ in facts:
        points += zeros(x, name, low, high)
    if not points:
        return [ZERO]
    points.sort(key=by_value)
    points = [points[0] - 1, *points, points[-1] + 1]
    return points + [(a + b) / 2 for a, b in pairwise(points)]


def _all_hold(facts: Sequence[Fact], name: str, point: Real) -> bool:
    """Say whether the facts hold at the point. One that cannot be decided raises an error."""
    for x, relation in facts:
        [value] = substitute([x], {name: point})
        if sign(value) not in SIGNS[relation]:
            return False
    return True
