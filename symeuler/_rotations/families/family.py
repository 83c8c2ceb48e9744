"""A family is a target and axes that depend on parameters, each of which may have a range."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Container, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.domain import Domain, Fact
from symeuler._algebra.forms.sums import linear_terms
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._rotations.pair.factorise import Problem
from symeuler._rotations.pair.named_arcs import Sight
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import (
    HALF,
    ONE,
    PI,
    Real,
    ceiling,
    is_zero,
    sqrt,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.functions import replaced


def _past_an_end(distance: Real, is_included: bool) -> Fact:
    """Return the fact that a parameter, at this distance from an end, lies inside its range."""
    if is_included:
        return distance, ">="
    return distance, ">"


class Range(NamedTuple):
    """A parameter runs from `low` to `high`. An end that is None is infinite."""

    name: str
    low: Real | None
    high: Real | None
    symbol: Any = None  # the caller's own object
    has_low: bool = True  # False if that end is left out, as an infinite one is
    has_high: bool = True

    @property
    def facts(self) -> list[Fact]:
        """Return the relations that say that the parameter is in the range."""
        parameter = symbol(self.name)
        facts = []
        if self.low is not None:
            facts.append(_past_an_end(parameter - self.low, self.has_low))
        if self.high is not None:
            facts.append(_past_an_end(self.high - parameter, self.has_high))
        return facts

    def leaves_out(self, value: Real) -> bool:
        """Say whether a value is an end that is left out."""
        for end, is_included in ((self.low, self.has_low), (self.high, self.has_high)):
            if end is not None and not is_included and is_zero(value - end):
                return True
        return False


class FiniteRange(NamedTuple):
    """A parameter runs from `low` to `high`, and takes both of those values."""

    name: str
    low: Real
    high: Real


class Family(ABC):
    """A family has a target and axes whose numbers hold parameters."""

    names: list[str]
    all_axes: AxisSet
    target: Target
    guards: list[Real]  # numbers that are 0 where the family may jump, or have no value
    needs: list[Fact]  # relations that hold wherever the family has a value
    su2: bool  # whether the sign of the quaternion counts
    is_general_matrix: bool

    @property
    def axes(self) -> AxisPair:
        return self.all_axes.pair

    @property
    def name(self) -> str:
        """Return the name of the only parameter."""
        [name] = self.names
        return name

    @abstractmethod
    def with_all_axes_at(self, *point: Real) -> tuple[AxisSet, Target]:
        """Return the axes and the target for one value of each parameter.

        Raise InputError if the family has no value there. In SU(2) the target has its principal
        phase. The speeds may still hold names of their own.
        """

    def at(self, *point: Real) -> tuple[AxisPair, Target]:
        """Return the pair of axes and the target at a point, for a family of two axes."""
        axes, target = self.with_all_axes_at(*point)
        return axes.pair, target

    @abstractmethod
    def with_values(self, fixed: Mapping[str, Real]) -> Family:
        """Return the family with these values in place of some of its parameters."""

    @abstractmethod
    def values_at(self, point: Mapping[str, Real]) -> dict[str, Real]:
        """Return the point with the values there of any parameters that were replaced."""

    @property
    @abstractmethod
    def unevaluated(self) -> tuple[AxisPair, Matrix] | None:
        """Return the axes and the matrix with sin 30° and its like unevaluated, if any occur.

        Factoring can then take each such angle as a symbol.
        """

    def is_an_angle(self, name: str) -> bool:
        """Say whether a parameter is in radians: it occurs only in waves of its own multiples."""

        def without_it(node: Real) -> Real | None:
            if not node.is_sin_or_cos:
                return None
            terms = [term for _, term in linear_terms(node.args[0]) if name in symbols(term)]
            if all(term.is_symbol for term in terms):
                return symbol(unused_name("wave", self.names))
            return None

        numbers = [x for row in (*self.target.matrix, *self.all_axes.units) for x in row]
        return name not in symbols(*replaced(numbers, without_it))

    @cached_property
    def view(self) -> View:
        """Return the view of the target from the axes as they were given."""
        return View(self.target.matrix, Exact(self.axes))

    def sights(self, shape: Shape, is_flipped: bool = False) -> list[Sight]:
        """Return each spelling of the family as seen from a shape's ends, which may be flipped."""
        spellings = [(self.axes, self.target.matrix)]
        if self.unevaluated is not None:
            spellings.append(self.unevaluated)
        sights = []
        for axes, matrix in spellings:
            if is_flipped:
                axes = axes.flipped()
            sights.append(Sight.of(View(matrix, Exact(axes)), shape))
        return sights

    def problem(self, axes: AxisPair) -> Problem:
        """Return the solver for the axes at one point. Speeds that hold names count as equal."""
        if symbols(*axes.speeds):
            axes = axes.with_speeds(ONE, ONE)
        return Problem(axes, self.su2)

    def half_turns_at(self, point: Mapping[str, Real]) -> int:
        """Return the multiple of π that takes the phase into (−π/2, π/2] at one point."""
        [phase] = substitute([self.target.phase], point)
        return ceiling(phase / PI - HALF)

    def principal_half_turns(self, domain: Domain) -> int | None:
        """Return the multiple of π that does so all over a domain, if one does."""
        half_turns = self.half_turns_at(domain.sample)
        phase = joined_terms(self.target.phase - PI * half_turns)
        if domain.proves(phase + PI / 2, ">") and domain.proves(phase - PI / 2, "<="):
            return half_turns
        return None

    def off_identity(self, domain: Domain) -> Real:
        """Return a number that is 0 at the identity, and in (0, 1] elsewhere on the domain."""
        of_the_rotation = trace_deficit(self.target.matrix) / 4  # sin² of half its angle
        if not self.su2 or domain.proves(of_the_rotation, ">"):
            return of_the_rotation
        half_turns = self.principal_half_turns(domain)
        if half_turns is None:
            raise InputError(
                "in su2 the count depends on the target's phase, which may pass an odd multiple of "
                "pi/2 here; narrow the range of the parameters, or sweep over one of them"
            )
        scalar = self.target.quaternion[0] / sqrt(self.target.norm)
        if half_turns % 2 == 1:
            scalar = -scalar
        return (1 - scalar) / 2


def unused_name(name: str, taken: Container[str]) -> str:
    """Return the name, with underscores after it if a parameter has it already."""
    while name in taken:
        name += "_"
    return name


def trace_deficit(matrix: Matrix) -> Real:
    """Return 3 minus the trace of a rotation. It is 0 at the identity, and positive elsewhere."""
    return 3 - matrix[0][0] - matrix[1][1] - matrix[2][2]
