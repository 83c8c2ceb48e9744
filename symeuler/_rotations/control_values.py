"""Values of the control u in Ẋ = (A + uB)X."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from symeuler._algebra.forms import tidy, to_text
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.many_axes import axes_of
from symeuler._rotations.geometry.number_kinds import first_least
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.vectors import Vector, added, cross, dot, scaled
from symeuler._rotations.pair.answer import Answer, Pulse
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real, all_zero, is_zero, sign


class System:
    def __init__(self, drift: Vector, control: Vector) -> None:
        self.drift, self.control = drift, control

    def velocity(self, u: Real) -> Vector:
        return added(self.drift, scaled(self.control, u))

    def _check_independent(self) -> None:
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
        if any(is_zero(a - b) for a, b in combinations(values, 2)):
            raise InputError("two control values are equal, so there is nothing to switch between")
        for u in values:
            if all_zero(*self.velocity(u)):
                raise InputError(
                    f"at u = {excerpt(to_text(u))}, A + uB is zero and nothing turns: the control "
                    "is parallel to the drift, and cancels it"
                )
        self._check_independent()
        return axes_of(list(map(self.velocity, values)))

    def best_pairs(self, low: Real, high: Real) -> list[tuple[Real, ...]]:
        """Pairs in the range with the smallest order of generation.

        As u runs over the interval, A + uB swings one way through less than π. If that is at most
        a right angle, the ends are furthest apart. If it is more, each end has a perpendicular
        partner.
        """
        self._check_independent()
        if sign(dot(self.velocity(high), self.velocity(low))) >= 0:
            return [(high, low)]

        def partner(u: Real) -> Real:
            return tidy(-dot(self.drift, self.velocity(u)) / dot(self.control, self.velocity(u)))

        return [(high, partner(high)), (partner(low), low)]


@dataclass(frozen=True, eq=False)
class Candidate:
    """Values, and the word about their axes."""

    values: tuple[Real, ...]
    answer: Answer
    order: int | None  # the most steps that any target needs with these values, if they are two


@dataclass(frozen=True, eq=False)
class Plan:
    system: System
    candidates: tuple[Candidate, ...]
    ends: tuple[Real, Real] | None  # of the range that the values were chosen in
    order_at_ends: int | None  # for the paper's choice of values
    is_decimal: bool  # whether the values come from floats or decimals

    @cached_property
    def chosen(self) -> Candidate:
        """The quickest is chosen by its switches first, unless a number of them is allowed."""
        question, rivals = self.candidates[0].answer.question, self.candidates
        if question.max_factors is not None and not question.quickest:
            return rivals[first_least([c.answer.error for c in rivals])]
        if question.quickest and question.max_factors is None:
            fewest = min(c.answer.count for c in rivals)
            rivals = tuple(c for c in rivals if c.answer.count == fewest)
        return rivals[first_least([c.answer.total_time for c in rivals])]

    @property
    def switches(self) -> int:
        return max(0, self.chosen.answer.count - 1)

    @cached_property
    def steps(self) -> Run[tuple[Real, Pulse]]:
        """Each value of u with its pulse, in time order."""
        chosen = self.chosen
        return chosen.answer.pulses.backwards().mapped(lambda p: (chosen.values[p.axis - 1], p))
