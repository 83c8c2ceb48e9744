"""What a solver in floats does for many rotations at once, and how it picks the quickest word."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from symeuler._rotations.arrays.float_angles import FULL_TURN, NOISE, EulerAngleArrays, wide
from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.geometry.axes import AxisSet

_SNAP = 4 * NOISE  # An angle this near to 0 is 0.
_TIE = 1e-12  # Two words tie if their times differ by less than a turn by this angle takes.


class FloatCandidate(NamedTuple):
    """A `FloatCandidate` is one possible word for each of n rows, given by its free angles."""

    angles: Array  # factors×n, not yet in their range
    axes: list[int]  # one for each of those factors
    further_time: Array | float = 0  # what the word costs besides


class FloatSolver(ABC):
    """A `FloatSolver` finds the counts and the words of many rotations.

    Each of its `changes` takes a quaternion to the frames of one pair of end axes. Its `paces` and
    `units` are indexed by the number of the axis, and hold zeros for the number 0.
    """

    def __init__(self, axes: AxisSet, changes: Sequence[Array]) -> None:
        self.paces = np.array([0.0, *map(wide, axes.paces)], float)
        units = [list(map(wide, unit)) for unit in axes.units]
        self.units = np.array([[0.0, 0.0, 0.0], *units], float)
        self._changes = np.concatenate(changes)

    def euler_angles(self, quaternions: Array) -> EulerAngleArrays:
        """Return the Euler angles of 4×n quaternions, for each pair of end axes."""
        changed = self._changes.astype(quaternions.dtype) @ quaternions
        return EulerAngleArrays.of(changed.reshape(len(changed) // 4, 4, -1))

    @abstractmethod
    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        """Return the counts or, for a fixed shape, whether it reaches each row.

        `turns` are the angles of the rotations themselves. An outcome is monotone in the tolerance.
        """

    @abstractmethod
    def solved(self, euler: EulerAngleArrays, counts: Array, signed: bool, noise: float) -> Array:
        """Return the nearest words of these lengths, in a few rows of numbers that `fill` reads.

        A word may move by less than `noise` to be rid of a factor that only noise calls for.
        """

    @abstractmethod
    def fill(self, solved: Array, counts: Array, axis: Array, angle: Array) -> None:
        """Write those words out, factor by factor, into `axis` and `angle`."""

    def _quickest(self, candidates: Iterable[FloatCandidate], signed: bool) -> Array:
        """Return the first of the quickest candidates, as its leftmost axis and then its angles."""
        best = np.empty(0)
        least_time = None
        for candidate in candidates:
            angles = _in_range(candidate.angles, signed)
            sizes = np.abs(angles)
            angles[sizes <= _SNAP] = 0
            leftmost_axis = np.full_like(angles[:1], candidate.axes[0])
            word = np.concatenate([leftmost_axis, angles])
            time = self.paces[candidate.axes] @ sizes + candidate.further_time
            if least_time is None:
                best = word
                least_time = time
            else:
                is_quicker = time < least_time - _TIE * self.paces.max()
                best = np.where(is_quicker, word, best)
                least_time = np.minimum(least_time, time)
        return best


def _in_range(angles: Array, signed: bool) -> Array:
    """Return the angles in [0, 2π), or in (−π, π] if signed. Rounding adds no full turn."""
    reduced: Array
    if signed:
        full_turns = np.ceil((angles - np.pi - _SNAP) / FULL_TURN)
        reduced = np.minimum(angles - FULL_TURN * full_turns, np.pi)
    else:
        full_turns = np.floor((angles + _SNAP) / FULL_TURN)
        reduced = angles - FULL_TURN * full_turns
    return reduced
