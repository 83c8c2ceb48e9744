"""This module chooses values of the control u in Ẋ = (A + uB)X.

Each value of u turns the state about the axis A + uB. So a control that switches among a few
values, which is called bang-bang, is a word about their axes, as in the paper's Applications.

For example, for the drift z and the control x with |u| ≤ 2, the axes at the two ends of the range
are 127° apart. Perpendicular axes need fewer switches, and each end has such a partner:

>>> from symeuler._rotations.geometry.vectors import X, Z
>>> from symeuler._trusted.exact import rational
>>> for pair in System(Z, X).best_pairs(ControlRange(rational(-2), rational(2))):
...     print([to_text(u) for u in pair])
['2', '-1/2']
['1/2', '-2']
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from symeuler._algebra.forms import tidy, to_text
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.number_kinds import first_least
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import Vector, added, cross, dot, scaled
from symeuler._rotations.pair.answer import Answer, Pulse
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real, all_zero, is_zero, sign
from symeuler._trusted.exact.signs import apparent_sign


class ControlRange(NamedTuple):
    """The values of u are to be chosen from `low` to `high`."""

    low: Real
    high: Real


class Bang(NamedTuple):
    """A bang is one step of a schedule: the control is held at `u` for the time of the pulse."""

    u: Real
    pulse: Pulse


class System:
    """A system is given by two angular velocities: the drift A and the control B."""

    def __init__(self, drift: Vector, control: Vector) -> None:
        self.drift = drift
        self.control = control

    def velocity(self, u: Real) -> Vector:
        """Return A + uB."""
        return added(self.drift, scaled(self.control, u))

    def _check_independent(self) -> None:
        """Refuse a system that turns about only one axis."""
        for name, vector in (("control", self.control), ("drift", self.drift)):
            if all_zero(*vector):
                raise InputError(
                    f"the {name} is zero, so every value of u turns about one axis; "
                    "the drift and the control must have different directions"
                )
        if all_zero(*cross(self.drift, self.control)):
            raise InputError(
                "the control is parallel to the drift, so every value of u turns about one axis; "
                "they must have different directions"
            )

    def axes(self, values: Sequence[Real]) -> AxisSet:
        """Return the axis of each value, or refuse values that give no set of axes."""
        if any(is_zero(a - b) for a, b in combinations(values, 2)):
            raise InputError("two control values are equal, so there is nothing to switch between")
        for u in values:
            if all_zero(*self.velocity(u)):
                raise InputError(
                    f"at u = {excerpt(to_text(u))}, A + uB is zero and nothing turns: the control "
                    "is parallel to the drift, and cancels it"
                )
        self._check_independent()
        return axes_of([self.velocity(u) for u in values])

    def best_pairs(self, allowed: ControlRange) -> list[tuple[Real, ...]]:
        """Return the pairs in the range with the smallest order of generation.

        As u runs over the interval, A + uB swings one way through less than π. If that is at most
        a right angle, the ends are furthest apart. If it is more, each end has a perpendicular
        partner.
        """
        self._check_independent()
        low, high = allowed
        if sign(dot(self.velocity(high), self.velocity(low))) >= 0:
            return [(high, low)]

        def partner(u: Real) -> Real:
            axis = self.velocity(u)
            return tidy(-dot(self.drift, axis) / dot(self.control, axis))

        return [(high, partner(high)), (partner(low), low)]

    def singular_value(self, allowed: ControlRange) -> Real | None:
        """Return the u at which A + uB is shortest, if it lies strictly inside the range."""
        u = tidy(-dot(self.drift, self.control) / dot(self.control, self.control))
        if sign(u - allowed.low) > 0 and sign(allowed.high - u) > 0:
            return u
        return None


@dataclass(frozen=True, eq=False)
class Candidate:
    """A candidate is one choice of values, with the word about their axes."""

    values: tuple[Real, ...]
    answer: Answer
    order: int | None  # the most steps that any target needs with these values, if they are two

    @property
    def switches(self) -> int:
        return max(0, self.answer.count - 1)


@dataclass(frozen=True, eq=False)
class Plan:
    """A plan holds the candidates that were tried, and chooses among them."""

    system: System
    candidates: tuple[Candidate, ...]
    ends: ControlRange | None  # if the values were chosen in a range
    order_at_ends: int | None  # for the paper's choice of values
    is_decimal: bool  # whether the values come from floats or decimals
    at_ends: Candidate | None = None  # the ends of the range, if they are not a candidate

    @cached_property
    def chosen(self) -> Candidate:
        """Return the candidate with the least time or, if the nearest was asked for, error.

        The quickest is chosen by its switches first, unless a number of them is allowed.
        """
        rivals = list(self.candidates)
        question = rivals[0].answer.question
        if question.max_factors is not None and not question.quickest:
            errors = [rival.answer.error for rival in rivals]
            return rivals[first_least(errors)]
        if question.quickest and question.max_factors is None:
            fewest = min(rival.answer.count for rival in rivals)
            rivals = [rival for rival in rivals if rival.answer.count == fewest]
        times = [rival.answer.total_time for rival in rivals]
        return rivals[first_least(times)]

    @cached_property
    def quicker_ends(self) -> Candidate | None:
        """Return the ends of the range, if their schedule is plainly quicker and comes as near."""
        if self.at_ends is None:
            return None
        own = self.chosen.answer
        theirs = self.at_ends.answer
        if apparent_sign(own.total_time - theirs.total_time) <= 0:
            return None
        if own.question.max_factors is not None and apparent_sign(theirs.error - own.error) > 0:
            return None
        return self.at_ends

    @cached_property
    def steps(self) -> Run[Bang]:
        """Return the steps of the chosen candidate, in time order."""
        values = self.chosen.values
        pulses = self.chosen.answer.pulses.backwards()
        return pulses.mapped(lambda pulse: Bang(values[pulse.axis - 1], pulse))
