"""This module gives the set of the rotations that need a count, or the most that any rotation does.

The most is the order of generation, N = ⌈π/δ⌉ + 1. One rotation that needs it is a half-turn. For
even N it is about the normal to the axes, which reverses both. For odd N it is about their
difference, which takes each to minus the other.

A count that is a name, or an order that the assumptions leave open, has a case for each parity.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, islice, product
from typing import NamedTuple

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.domains.conditions import (
    FALSE,
    Comparison,
    Condition,
    a_point_of,
    by_factors,
    is_false,
    is_true,
    joined,
    negated,
)
from symeuler._algebra.domains.seeded_points import Point, holds
from symeuler._rotations.families.count_conditions import CountConditions
from symeuler._rotations.families.family import Family
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, symbol

LEAST_GENERAL = 4  # below this, the conditions for a count are equations in part
_PLAIN_VALUES = (PI, PI / 2, PI / 3, PI / 4, 2 * PI / 3, ONE, ZERO)  # are tried first for a sample
_MOST_PLAIN = 350  # points, which is all of those in three parameters


class ParityCase(NamedTuple):
    """A case gives the set for the counts of one parity or, with `is_odd` None, for the order 3."""

    is_odd: bool | None
    guard: Condition  # that says so of the count
    condition: Condition


@dataclass(frozen=True, eq=False)
class CountSet:
    """This is the set on which exactly `count` factors are needed. The count may be a name."""

    count: int | str
    condition: Condition
    cases: Sequence[ParityCase] = ()  # for a name
    is_the_most: bool = False
    delta: Real | None = None  # set if the name stands for ⌈π/δ⌉ + 1
    worst_axes: tuple[Vector, Vector] | None = None  # of the half-turn, for even and for odd N
    sample: Mapping[str, Real] | None = None  # a point of the set, for a family


def set_of_count(family: Family, known: Assumptions, count: int | str) -> CountSet:
    """Return the set for a count. A name stands for any count from `LEAST_GENERAL` on."""
    conditions = CountConditions(family, known)
    if isinstance(count, int):
        return CountSet(count, _exactly(conditions, count))
    length = symbol(count)
    cases = []
    for is_odd in (False, True):
        parts = [negated(conditions.within_reach(length - 1, not is_odd))]
        parts.append(conditions.within_reach(length, is_odd))
        cases.append(ParityCase(is_odd, _has_parity(length, is_odd), joined(True, parts)))
    return CountSet(count, _in_any_case(cases), cases)


def _exactly(conditions: CountConditions, count: int) -> Condition:
    condition = conditions.exactly(count)
    counter = conditions.counter
    is_open = not is_true(condition) and not counter.family.is_general_matrix
    if is_open and counter.rules_out(count):
        return FALSE
    return condition


def _has_parity(length: Real, is_odd: bool) -> Condition:
    if is_odd:
        return Comparison(cos(PI * length), "==", -ONE)
    return Comparison(cos(PI * length), "==", ONE)


def _in_any_case(cases: Sequence[ParityCase]) -> Condition:
    return joined(False, [joined(True, [case.guard, case.condition]) for case in cases])


def set_of_the_most(family: Family, known: Assumptions, name: str) -> CountSet:
    """Return the set that needs the order of generation. If that is open, it gets this name."""
    conditions = CountConditions(family, known)
    counter = conditions.counter
    order = counter.axes_angle.order()
    if order is None:
        cases = _cases_of_an_open_order(conditions, symbol(name))
        found = CountSet(name, _in_any_case(cases), cases, is_the_most=True, delta=counter.delta)
    else:
        found = CountSet(order, _exactly(conditions, order), is_the_most=True)
    if family.is_general_matrix:
        return replace(found, worst_axes=_worst_axes(family, conditions))
    if is_false(found.condition):
        return found
    point = _a_point_that_needs_the_most(family, known)
    if point is None and order is not None:
        point = a_point_of(found.condition, known)
    if point is None:
        return found
    return replace(found, sample=family.values_at(point))


def _cases_of_an_open_order(conditions: CountConditions, order: Real) -> list[ParityCase]:
    """Return the cases in which no word is enough that is one factor short of the order."""
    counter = conditions.counter
    perpendicular = by_factors(counter.axes.cos_delta, "==", counter.known)
    even = _has_parity(order, is_odd=False)
    odd = joined(True, [_has_parity(order, is_odd=True), negated(perpendicular)])
    cases = [
        ParityCase(False, even, negated(conditions.by_cosines(order - 1, is_odd=True))),
        ParityCase(True, odd, negated(conditions.by_cosines(order - 1, is_odd=False))),
    ]
    if perpendicular is not FALSE:
        cases.append(ParityCase(None, perpendicular, conditions.beyond_two()))
    return cases


def _worst_axes(family: Family, conditions: CountConditions) -> tuple[Vector, Vector]:
    """Return the normal to the axes, and their difference once they are made acute."""
    axes = family.axes
    side = conditions.counter.axes_angle.side * axes.flip
    x, y, z = (conditions.tidier.number(a - b * side) for a, b in zip(*axes.units, strict=True))
    return axes.normal, (x, y, z)


def _a_point_that_needs_the_most(family: Family, known: Assumptions) -> Point | None:
    """Return the first point that is tried at which the solver finds the order of generation."""
    plain = product(_PLAIN_VALUES, repeat=len(family.names))
    points = [dict(zip(family.names, values, strict=True)) for values in islice(plain, _MOST_PLAIN)]
    for point in chain((point for point in points if holds(known.facts, point)), known.seeded()):
        with suppress(Undecided):
            axes, target = family.at(*(point[name] for name in family.names))
            if family.problem(axes).count(target) == axes.order:
                return point
    return None
