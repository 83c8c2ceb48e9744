"""What `factor` is asked, and which solver answers it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from symeuler._exact import ZERO, Real
from symeuler._geometry.shape import Shape
from symeuler._geometry.vectors import Vector
from symeuler._reading.inputs import ReadTarget
from symeuler._solver.factorise import Gap, Problem, Solution
from symeuler._solver.nearest import Approach, RotationApproach
from symeuler._solver.states import StateApproach


@dataclass(frozen=True, eq=False)
class Question:
    problem: Problem
    read: ReadTarget
    tolerance: Real | None = None
    default_tolerance: bool = True  # whether any tolerance comes from measured input
    max_factors: int | None = None
    shape: Shape | None = None
    states: tuple[Vector, Vector] | None = None  # if set, `read` only describes them

    @property
    def is_approximate(self) -> bool:
        return self.tolerance is not None or self.max_factors is not None

    @property
    def _allowed(self) -> Real:
        return ZERO if self.tolerance is None else self.tolerance

    @cached_property
    def approach(self) -> Approach:
        if self.states:
            return StateApproach(self.problem, *self.states)
        return RotationApproach(self.problem, self.read.target)

    def count(self) -> int:
        if self.tolerance is None and not self.states:
            return self.problem.count(self.read.target)
        return self.approach.shapes_within(self._allowed)[0].length

    def solved(self) -> Solution | Gap:
        problem, target, shape = self.problem, self.read.target, self.shape
        if not (self.is_approximate or self.states):
            return problem.shaped(target, shape) if shape else problem.shortest(target)
        approach = self.approach
        if self.max_factors is not None:
            return approach.best_with(self.max_factors, self._allowed)
        if shape is None:
            return approach.solution(approach.shapes_within(self._allowed))
        if approach.is_within(shape, self._allowed):
            return approach.solution([shape])
        return Gap(shape, approach.distance(shape))
