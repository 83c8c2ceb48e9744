"""The words of a whole stack for a fixed shape: near given angles, within limits, along paths."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from symeuler._rotations.arrays.error_bound import Decider
from symeuler._rotations.arrays.float_angles import FULL_TURN
from symeuler._rotations.arrays.float_chains import FloatChainSolver
from symeuler._rotations.arrays.float_placing import Branches, LimitBox, nearest
from symeuler._rotations.arrays.paths import followed
from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.arrays.stack_solving import (
    BLOCK,
    StackWords,
    check_size,
    decided_blocks,
    has_the_wrong_sign,
)

_ROUNDING = 2e-14  # An angle is computed to within this, unless it is near gimbal lock.


class Placing(NamedTuple):
    """A `Placing` says which of its words each row is to have."""

    near: Array | None  # factors×paths, or None to be near the usual words
    limits: Array | None  # factors×2
    path_length: int  # so many rows in turn make one path, which is 1 if they do not follow on


class StackPlacer:
    """A `StackPlacer` finds both branches of each row of a stack, and then chooses among them."""

    def __init__(
        self, decider: Decider, solver: FloatChainSolver, placing: Placing, noise: float
    ) -> None:
        self._decider = decider
        self._solver = solver
        self._placing = placing
        self._noise = noise
        self._size = len(decider.stack.rows)
        self._length = len(solver.shape)
        check_size(self._size * self._length)
        limits = placing.limits
        if limits is None:
            limits = np.tile([-np.inf, np.inf], (self._length, 1))
        self._box = LimitBox(limits[:, :1], limits[:, 1:], noise + _ROUNDING)
        self._branches = Branches(
            np.empty((2, self._length, self._size)), np.empty(self._size, int)
        )
        self._reached = np.empty(self._size, bool)
        self._phases = np.empty(self._size)

    def _find_branches(self, exactly: Callable[[int], int]) -> None:
        for rows, block, euler, outcomes in decided_blocks(self._decider, exactly):
            words, poles = self._solver.branches(euler, max(self._noise, _ROUNDING))
            if self._decider.su2:
                self._phases[rows] = block.phases
                for word in words:
                    axis = np.broadcast_to(self._solver.shape, word.T.shape)
                    is_wrong = has_the_wrong_sign(self._solver, block.quaternions, axis, word.T)
                    word[0] += FULL_TURN * is_wrong
            self._branches.words[..., rows] = words
            self._branches.poles[rows] = poles
            self._reached[rows] = outcomes > 0

    def _nearest(self, rows: Array, aims: Array, box: LimitBox) -> Array:
        """Return the words of these rows that are nearest to their aims, block by block."""
        angles = np.empty((self._length, len(rows)))
        for start in range(0, len(rows), BLOCK):
            part = slice(start, start + BLOCK)
            branches = self._branches.at(rows[part])
            angles[:, part] = nearest(branches, aims[:, part], box, self._decider.su2)
        return angles

    def _fits(self, rows: Array, slack: float) -> Array:
        """Say whether each of these rows has a word that passes the limits by at most the slack."""
        box = self._box._replace(slack=slack)
        angles = self._nearest(rows, np.zeros((self._length, len(rows))), box)
        return box.holds(angles)

    def _mark_rows_outside_the_limits(self, is_within: Callable[[int], int]) -> None:
        """Mark them as not reached. An exact row that is near a limit goes to the exact solver."""
        rows = np.flatnonzero(self._reached)
        self._reached[rows] = self._fits(rows, self._box.slack)
        if self._noise == 0:
            rows = np.flatnonzero(self._reached)
            for row in rows[~self._fits(rows, -_ROUNDING)]:
                self._reached[row] = is_within(row)

    def _starts(self, paths: Array, signed: bool) -> Array:
        """Return the aims of each path's first row: those given, or its first good usual word."""
        if self._placing.near is not None:
            return self._placing.near
        first_good = paths[np.arange(len(paths)), self._reached[paths].argmax(axis=1)]
        return self._solver.usual(self._branches.words[..., first_good], signed)

    def _step_by_step(self, paths: Array, aims: Array, angles: Array) -> None:
        """Fill in the angles of many short paths, with the same step of all of them at once."""
        for rows in paths.T:
            angles[:, rows] = self._nearest(rows, aims, self._box)
            aims = np.where(self._reached[rows], angles[:, rows], aims)

    def _along(self, rows: Array, start: Array, angles: Array) -> None:
        """Fill in the angles of one path. A row that is not reached has no say in the next."""
        is_good = self._reached[rows]
        good = rows[is_good]
        found = followed(self._branches.at(good), start, self._box, self._decider.su2)
        angles[:, good] = found
        good_rows_before = is_good.cumsum()[~is_good]  # for each row that is not reached
        aims = np.column_stack([start, found])[:, good_rows_before]
        angles[:, rows[~is_good]] = self._nearest(rows[~is_good], aims, self._box)

    def words(
        self, exactly: Callable[[int], int], is_within: Callable[[int], int], signed: bool
    ) -> StackWords:
        """Return the words. The exact solver says by the two functions whether a row is reached."""
        self._find_branches(exactly)
        if self._placing.limits is not None:
            self._mark_rows_outside_the_limits(is_within)
        angles = np.empty((self._length, self._size))
        if self._size > 0:
            paths = np.arange(self._size).reshape(-1, self._placing.path_length)
            starts = self._starts(paths, signed)
            if len(paths) >= self._placing.path_length:
                self._step_by_step(paths, starts, angles)
            else:
                for rows, start in zip(paths, starts.T, strict=True):
                    self._along(rows, start, angles)
        if self._placing.limits is not None:
            angles = np.where(
                self._reached, np.clip(angles, self._box.lows, self._box.highs), angles
            )

        counts = np.full(self._size, self._length)
        axis = np.tile(self._solver.shape.astype(np.int8), (self._size, 1))
        phases = None
        if self._decider.su2:
            phases = self._phases
        return StackWords(counts, axis, np.ascontiguousarray(angles.T), self._reached, phases)
