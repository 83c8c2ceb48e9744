"""A whole stack, block by block."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, cast

import numpy as np

from symeuler._rotations.arrays.error_bound import Decider
from symeuler._rotations.arrays.float_words import Words
from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.geometry.vectors import quaternion_product
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError

_BLOCK = 8192  # rows, so that their working arrays stay in the cache


def _mend_signs(words: Words, quaternions: Array, signed: bool, axis: Array, angle: Array) -> None:
    """Where the product is minus the quaternion, add a full turn where that costs least."""
    product: Any = (1.0, 0.0, 0.0, 0.0)
    for axes, angles in zip(axis.T, angle.T / 2, strict=True):
        product = quaternion_product(
            product, cast(Any, (np.cos(angles), *words.units[axes].T * np.sin(angles)))
        )
    rows = np.flatnonzero((sum(map(np.multiply, product, quaternions)) < 0) & axis.any(axis=1))
    others = angle[rows] + np.pi * np.where(signed & (angle[rows] > 0), -2, 2)
    costs = (np.abs(others) - np.abs(angle[rows])) * words.paces[axis[rows]]
    if len(rows):
        places = np.where(axis[rows] > 0, costs, np.inf).argmin(axis=1)
        angle[rows, places] = others[np.arange(len(rows)), places]


def words_for(
    decider: Decider, exactly: Callable[[int], int], shape: str | None, signed: bool, noise: float
) -> tuple[Array, Array, Array, Array, Array | None]:
    """The counts, axes and angles, which rows are reached, and any phases.

    `exactly` gives the outcome of a row that floats leave open. Its angles are still theirs.
    """
    stack, words, rows = decider.stack, decider.words, len(decider.stack.rows)
    outcomes, phases, found = np.empty(rows, np.int64), np.empty(rows * decider.su2), []
    counts = np.full(rows, len(shape)) if shape else outcomes
    for start in range(0, rows, _BLOCK):
        part = slice(start, start + _BLOCK)
        block = stack.block(part, np.float64)
        seen = words.seen(block.quaternions)
        outcomes[part], rest = decider.outcomes(start, block, seen.thetas)
        outcomes[rest] = list(map(exactly, rest))
        if rows * int(counts[part].max()) > limits.ARRAY_ANGLES:
            raise InputError(
                f"the words would take more than the limit of {limits.ARRAY_ANGLES:,} angles; "
                "pass fewer rows, or use batch, which gives a run of half-turns as one item"
            )
        found.append(
            (part, words.solved(seen, counts[part], signed, noise), block if decider.su2 else None)
        )
    width = int(counts.max(initial=0))
    axis, angle = np.zeros((rows, width), np.int8), np.zeros((rows, width))
    for part, solved, signs in found:
        words.fill(solved, counts[part], axis[part], angle[part])
        if signs and (own := signs.phases) is not None:
            _mend_signs(words, signs.quaternions, signed, axis[part], angle[part])
            # At the end of the phase's range, the exact engine may have taken the other end.
            is_other = (counts[part] == 0) & (signs.quaternions[0] < 0) & (np.abs(own) > 1.57)
            phases[part] = own - np.copysign(np.pi, own) * is_other
    reached = outcomes > 0 if shape else np.ones(rows, bool)
    return counts, axis, angle, reached, phases if decider.su2 else None
