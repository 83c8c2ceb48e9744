"""What `factor` is asked."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.geometry.vectors import Vector
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.nearest import Approach, RotationApproach
from symeuler._rotations.pair.state_transfer import StateApproach
from symeuler._trusted.exact import ZERO, Real


@dataclass(frozen=True, eq=False)
class Question:
    axes: AxisSet
    su2: bool
    signed: bool
    read: ReadTarget
    tolerance: Real | None = None
    default_tolerance: bool = True  # whether any tolerance comes from measured input
    max_factors: int | None = None
    shape: str | None = None
    states: tuple[Vector, Vector] | None = None  # if set, `read` only describes them
    quickest: bool = False
    noise: Real | None = None  # of measured input: its default tolerance, or a lower one given

    @property
    def is_approximate(self) -> bool:
        return self.tolerance is not None or (self.max_factors is not None and not self.quickest)

    @property
    def allowed(self) -> Real:
        return ZERO if self.tolerance is None else self.tolerance

    @cached_property
    def problem(self) -> Problem:
        """For two axes."""
        return Problem(self.axes.pair, self.su2, self.signed)

    @cached_property
    def approach(self) -> Approach:
        if self.states:
            return StateApproach(self.problem, *self.states)
        return RotationApproach(self.problem, self.read.target)
