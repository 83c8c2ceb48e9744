"""A family is a target and axes that depend on parameters, each of which may have a range."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from symeuler._algebra.domains.assumptions import Fact
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._trusted.exact import Real


class Range(NamedTuple):
    """A parameter runs from `low` to `high`. An end that is None is infinite."""

    name: str
    low: Real | None
    high: Real | None
    symbol: Any = None  # the caller's own object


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

    @property
    def axes(self) -> AxisPair:
        return self.all_axes.pair

    @property
    def name(self) -> str:
        """Return the name of the only parameter."""
        [name] = self.names
        return name

    @abstractmethod
    def at(self, *point: Real) -> tuple[AxisPair, Target]:
        """Return the axes and the target for one value of each parameter.

        Raise InputError if the family has no value there.
        """


def trace_deficit(matrix: Matrix) -> Real:
    """Return 3 minus the trace of a rotation. It is 0 at the identity, and positive elsewhere."""
    return 3 - matrix[0][0] - matrix[1][1] - matrix[2][2]
