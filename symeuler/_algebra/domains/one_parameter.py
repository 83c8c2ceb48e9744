"""This module finds the signs of a function of one parameter, where some relations on it hold.

No sign changes between two neighbouring zeros. So it is enough to try each zero, one point between
each two, and one beyond each end. This is cylindrical decomposition in one variable.

>>> t = symbol("t")
>>> sorted(signs_in_one(t**3 - 2, [(t**2 - 1, "<")]))
[-1]
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from symeuler._algebra.domains.linear_facts import non_negative_sides
from symeuler._algebra.domains.linear_inequalities import row_of
from symeuler._algebra.domains.seeded_points import Point, all_hold, holds
from symeuler._algebra.forms import tidy_angle
from symeuler._algebra.forms.addition import phasor
from symeuler._algebra.forms.domain import ANY_SIGN, SIGNS, Fact, Signs
from symeuler._algebra.forms.patterns import is_a_sum_of_arcs, may_jump, switches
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
from symeuler._trusted.exact.real import structure, walk
from symeuler._trusted.exact.signs import by_value


def signs_in_one(x: Real, facts: Sequence[Fact]) -> Signs:
    """Return the signs that a function of one parameter may have, given the facts on that alone."""
    [name] = symbols(x)
    own_facts = [(y, relation) for y, relation in facts if symbols(y) == {name}]
    low, high = _linear_bounds(own_facts, name)
    with suppress(InputError, Undecided, DomainError, ZeroDivisionError):
        found = set()
        for point in _test_points([x, *(y for y, _ in own_facts)], name, low, high):
            if all_hold(own_facts, {name: point}):
                found.add(sign(substitute([x], {name: point})[0]))
        return frozenset(found)
    return ANY_SIGN


def solutions(x: Real, facts: Sequence[Fact]) -> list[Real] | None:
    """Return the zeros of a function of one parameter that meet the facts on it, in rising order.

    Return None if they cannot be found, or if they fill an interval.
    """
    [name] = symbols(x)
    own_facts = [(x, "=="), *((y, relation) for y, relation in facts if symbols(y) == {name})]
    low, high = _linear_bounds(own_facts, name)
    with suppress(InputError, Undecided, DomainError, ZeroDivisionError):
        points = _test_points([y for y, _ in own_facts], name, low, high)
        if any(all_hold(own_facts, {name: point}) for point in points[::2]):
            return None
        return [point for point in points[1::2] if all_hold(own_facts, {name: point})]
    return None


def point_in_one(facts: Sequence[Fact], name: str) -> Point | None:
    """Return a value of the only parameter that meets the facts, however few do."""
    low, high = _linear_bounds(facts, name)
    with suppress(InputError, Undecided, DomainError, ZeroDivisionError):
        for value in _test_points([x for x, _ in facts], name, low, high):
            if holds(facts, {name: value}):
                return {name: tidy_angle(value)}
    return None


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


def telling_functions(x: Real) -> list[Real]:
    """Return functions between whose zeros x keeps its sign. For a sum of arcs, one is its sine."""
    if is_a_sum_of_arcs(x) and not any(map(may_jump, walk([x]))):
        return [phasor(x).im, *switches(x)]
    return [x, *switches(x)]


def _test_points(
    functions: Sequence[Real], name: str, low: Real | None, high: Real | None
) -> list[Real]:
    """Return points in rising order, of which every second is a zero of one of the functions."""
    points = []
    for x in functions:
        for y in telling_functions(x):
            points += zeros(y, name, low, high)
    if not points:
        return [ZERO]
    points.sort(key=by_value)
    found = [points[0] - 1, points[0]]
    for point in points[1:]:
        if sign(point - found[-1]) != 0:
            found += [(found[-1] + point) / 2, point]
    return [*found, found[-1] + 1]
