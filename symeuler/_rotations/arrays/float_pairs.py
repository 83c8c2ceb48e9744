"""The shortest words about two axes, in floats. They are the paper's words (31) and (32).

A word of s factors reaches a rotation if θ ≤ (s − 1)δ, except that two factors need θ = δ. All
its factors are half-turns but the first two and the last. With δ = 50°, a rotation whose θ is 120°
for each pair of end axes needs s − 1 ≥ 2.4, and so four factors.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from symeuler._rotations.arrays.float_angles import (
    NOISE,
    TINY,
    EulerAngleArrays,
    change_of_frames,
    corners,
    half_sides,
    wide,
)
from symeuler._rotations.arrays.float_words import FloatCandidate, FloatSolver
from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.shape import shapes
from symeuler._rotations.pair.angles import cornered_words, stretched_word

_TABLED = 64  # For words of up to so many factors, what depends on the count is looked up.
# The pairs of end axes are those of the shapes 1, 2, 12 and 21, in this order.
_ODD_PAIRS = (0, 1)
_EVEN_PAIRS = (2, 3)
_MARGIN = 8 * NOISE  # A shape that is further from the rotation by more than this is not chosen.


class _FloatAxes(NamedTuple):
    """This is all that the formulas for the angles need to know, when they run on floats."""

    axes: AxisPair
    pi: Any = np.pi


class FloatPairSolver(FloatSolver):
    """This solver is for two axes, with as few factors as there can be."""

    def __init__(self, axes: AxisPair) -> None:
        changes = []
        for shape in (*shapes(1), *shapes(2)):
            changes.append(change_of_frames(axes.frame(shape.left), axes.frame(shape.right)))
        super().__init__(axes, changes)
        self._delta = wide(axes.delta)
        self._float_axes = _FloatAxes(axes)

    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        """Return each count: the lesser of the least odd one and the least even one."""
        delta = thetas.dtype.type(self._delta)
        odd_theta = np.minimum(thetas[0], thetas[1]) - tolerances
        even_theta = np.minimum(thetas[2], thetas[3]) - tolerances
        odd_count = 1 + 2 * np.maximum(np.ceil(odd_theta / (2 * delta)), 0)
        even_count = 2 + 2 * np.maximum(np.ceil((even_theta - delta) / (2 * delta)), 1)
        two_will_do = np.abs(thetas[2:] - delta).min(axis=0) <= tolerances
        even_count[two_will_do] = 2
        is_identity = turns <= tolerances
        return np.where(is_identity, 0, np.minimum(odd_count, even_count))

    def solved(self, euler: EulerAngleArrays, counts: Array, signed: bool, noise: float) -> Array:
        """Return four rows: the leftmost axis, and the first, the second and the last angle."""
        solved = np.zeros((4, len(counts)))
        left, first, second, last = solved
        # A longer word has the free angles of a word of 3 factors if it is odd, and else of 4.
        lengths = np.minimum(counts, 4 - (counts & 1))
        for length, pairs in ((1, _ODD_PAIRS), (2, _EVEN_PAIRS), (3, _ODD_PAIRS), (4, _EVEN_PAIRS)):
            rows = np.flatnonzero(lengths == length)
            if len(rows) == 0:
                continue
            ends = [euler.between(pair, rows) for pair in pairs]
            best = self._quickest(self._candidates(length, ends, counts[rows]), signed)
            left[rows] = best[0]
            first[rows] = best[1]
            if length > 1:
                second[rows] = best[2]
            last[rows] = best[-1]
        return solved

    def _candidates(
        self, length: int, ends: list[EulerAngleArrays], counts: Array
    ) -> Iterator[FloatCandidate]:
        """Yield the words of both shapes, for rows whose words are like one of this length."""
        delta = float(self._delta)
        gaps = np.array([end.thetas for end in ends]) - (counts - 1) * delta
        if length == 2:
            distances = np.abs(gaps)
        else:
            distances = np.maximum(gaps, 0)
        is_further = distances > distances.min(axis=0) + _MARGIN
        if counts.max() <= _TABLED:
            sides = half_sides(delta, np.arange(-2, _TABLED) * delta).take(counts, axis=1)
        else:
            sides = half_sides(delta, (counts - 2) * delta)
        has_odd_run = np.maximum(counts - 3, 0) & 1
        for end, shape, loses in zip(ends, shapes(length), is_further, strict=True):
            azimuths = end.azimuths()
            if length < 3:
                words = [stretched_word(self._float_axes, shape, azimuths)]
            else:
                triangle = corners(end.sines, end.cosines, sides)
                words = cornered_words(self._float_axes, shape, azimuths, triangle)
            # The runs of the two shapes take the same time, but for the last half-turn of odd ones.
            run_time = np.pi * self.paces[shape.left] * has_odd_run
            penalty = loses / TINY  # This is 0, or more than any word takes.
            further_time = run_time + penalty
            for word in words:
                axes = [shape.axis(place) for place, _ in word.free()]
                yield FloatCandidate(np.array([*word.head, *word.tail]), axes, further_time)

    def fill(self, solved: Array, counts: Array, axis: Array, angle: Array) -> None:
        """Write each word as half-turns about alternating axes, and then set its free angles."""
        left, first, second, last = solved
        width = axis.shape[1]
        keys = np.where(left == 2, 2 * counts + 1, 2 * counts)
        if width <= _TABLED:
            table = _alternating_axes(np.arange(2 * width + 2), width).astype(axis.dtype)
            axis[:] = table.take(keys, axis=0)
            angle[:] = np.where(table > 0, np.pi, 0.0).take(keys, axis=0)
        else:
            axis[:] = _alternating_axes(keys, width)
            angle[:] = np.pi * (axis > 0)
        if width > 1:
            angle[:, 1] = second
        if width > 0:
            angle[:, 0] = first
            angle[np.arange(len(counts)), np.maximum(counts - 1, 0)] = last


def _alternating_axes(keys: Array, width: int) -> Array:
    """Return a word's axes for each key, which is twice its count, plus 1 if it begins with axis 2.

    >>> _alternating_axes(np.array([6, 5]), 4).tolist()
    [[1, 2, 1, 0], [2, 1, 0, 0]]
    """
    places = np.arange(width)
    column = keys[:, None]
    is_in_the_word = places < column // 2
    axes: Array = (1 + (places + column) % 2) * is_in_the_word
    return axes
