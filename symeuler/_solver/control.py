"""Two values of the control u in Ẋ = (A + uB)X."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from symeuler._errors import InputError, excerpt
from symeuler._exact import Real, all_zero, is_zero, sign
from symeuler._forms import tidy, to_text
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.numbers import first_least
from symeuler._geometry.runs import Run
from symeuler._geometry.vectors import Vector, added, cross, dot, scaled
from symeuler._solver.answer import Answer, Pulse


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

    def axes(self, first: Real, second: Real) -> AxisPair:
        if is_zero(first - second):
            raise InputError(
                "the two control values are equal, so there is nothing to switch between"
            )
        for u in (first, second):
            if all_zero(*self.velocity(u)):
                raise InputError(
                    f"at u = {excerpt(to_text(u))}, A + uB is zero and nothing turns: the control "
                    "is parallel to the drift, and cancels it"
                )
        self._check_independent()
        return AxisPair.of_vectors(self.velocity(first), self.velocity(second))

    def best_pairs(self, bound: Real) -> list[tuple[Real, Real]]:
        """Pairs in [−M, M] with the smallest order of generation.

        As u runs over the interval, A + uB swings one way through less than π. If that is at most
        a right angle, the ends are furthest apart. If it is more, each end has a perpendicular
        partner.
        """
        if sign(bound) <= 0:
            raise InputError("the bound must be positive: u takes values from -bound to bound")
        self._check_independent()
        if sign(dot(self.velocity(bound), self.velocity(-bound))) >= 0:
            return [(bound, -bound)]

        def partner(u: Real) -> Real:
            return tidy(-dot(self.drift, self.velocity(u)) / dot(self.control, self.velocity(u)))

        return [(bound, partner(bound)), (partner(-bound), -bound)]


@dataclass(frozen=True, eq=False)
class Candidate:
    """A pair of values, and the word about their axes."""

    values: tuple[Real, Real]
    answer: Answer
    order: int  # the most steps that any target needs with these values


@dataclass(frozen=True, eq=False)
class Plan:
    system: System
    candidates: tuple[Candidate, ...]
    bound: Real | None
    order_at_bound: int | None  # for the paper's choice, u = ±bound

    @cached_property
    def chosen(self) -> Candidate:
        return self.candidates[first_least([c.answer.total_time for c in self.candidates])]

    @property
    def switches(self) -> int:
        return max(0, self.chosen.answer.count - 1)

    @cached_property
    def steps(self) -> Run[tuple[Real, Pulse]]:
        """Each value of u with its pulse, in time order."""
        chosen = self.chosen
        return chosen.answer.pulses.backwards().mapped(lambda p: (chosen.values[p.axis - 1], p))
