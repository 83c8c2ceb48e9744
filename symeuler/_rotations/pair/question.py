"""A question holds all that `factor` is asked, once it has been read and checked."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.joints import JointLimit
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.geometry.target import Goal, States
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.nearest import Approach, RotationApproach
from symeuler._rotations.pair.state_transfer import StateApproach
from symeuler._trusted.exact import ZERO, Real
from symeuler._trusted.syntax.tree import Node


class Searched(NamedTuple):
    """This says how far a search for the quickest word of any length went."""

    length: int
    is_complete: bool  # whether no longer word can be quicker


@dataclass(frozen=True, eq=False)
class Question:
    """A question asks for a rotation or for a change of state, about any number of axes."""

    axes: AxisSet
    su2: bool
    signed: bool
    read: ReadTarget
    tolerance: Real | None = None
    default_tolerance: bool = True  # whether any tolerance comes from measured input
    max_factors: int | None = None
    shape: str | None = None
    states: States | None = None  # if set, `read` only describes them
    quickest: bool = False
    noise: Real | None = None  # of measured input: its default tolerance, or a lower one given
    state_trees: tuple[Node, ...] = ()  # of those states that were given by their numbers
    decimals: bool = False  # whether the answer is shown without closed forms
    near: tuple[Real, ...] | None = None  # an angle for each factor of the shape
    limits: tuple[JointLimit, ...] | None = None  # one for each factor of the shape
    is_euler: bool = False  # whether the shape is three letters, which have a usual branch
    searched: Searched | None = None  # set in the answer, if the quickest may have any length

    @property
    def is_placed(self) -> bool:
        """Say whether the angles are chosen by `near` or `limits`, and so may have any size."""
        return self.near is not None or self.limits is not None

    @property
    def goal(self) -> Goal:
        """Return the two states, or else the rotation."""
        if self.states:
            return self.states
        return self.read.target

    @property
    def is_approximate(self) -> bool:
        """Say whether the product of the answer may differ from the target."""
        if self.tolerance is not None:
            return True
        return self.max_factors is not None and not self.quickest

    @property
    def allowed(self) -> Real:
        """Return the tolerance, or 0 if there is none."""
        if self.tolerance is None:
            return ZERO
        return self.tolerance

    @cached_property
    def problem(self) -> Problem:
        """Return the solver for these axes, which must be two."""
        return Problem(self.axes.pair, self.su2, self.signed)

    @cached_property
    def approach(self) -> Approach:
        """Return the solver for words that need only come near, about two axes."""
        if self.states:
            return StateApproach(self.problem, *self.states)
        return RotationApproach(self.problem, self.read.target)
