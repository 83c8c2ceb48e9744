"""The words of a whole stack, which is solved block by block."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from symeuler._rotations.arrays.error_bound import Decider
from symeuler._rotations.arrays.float_angles import FULL_TURN, EulerAngleArrays
from symeuler._rotations.arrays.float_words import FloatSolver
from symeuler._rotations.arrays.stack import Array, Block
from symeuler._rotations.geometry.vectors import quaternion_product
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError

BLOCK = 8192  # The working arrays of so many rows stay in the cache.
_NEARLY_HALF_PI = 1.57  # A phase beyond this is at the end of its range.


class StackWords(NamedTuple):
    """`StackWords` has the fields of the public `FactorArray`, which describes them."""

    counts: Array
    axis: Array
    angle: Array
    reached: Array
    phases: Array | None

    def reshaped(self, leading_shape: tuple[int, ...]) -> StackWords:
        """Return the words with their rows laid out in this shape."""

        def laid_out(array: Array) -> Array:
            return array.reshape(leading_shape + array.shape[1:])

        phases = self.phases
        if phases is not None:
            phases = laid_out(phases)
        return StackWords(
            laid_out(self.counts),
            laid_out(self.axis),
            laid_out(self.angle),
            laid_out(self.reached),
            phases,
        )


class _SolvedBlock(NamedTuple):
    """A `_SolvedBlock` waits to be written out until the longest word of the stack is known."""

    rows: slice
    solved: Array
    unitaries: Block | None  # kept only for SU(2), where their signs count


class DecidedBlock(NamedTuple):
    """A `DecidedBlock` has the count of each of its rows, or whether a fixed shape reaches it."""

    rows: slice
    block: Block
    euler: EulerAngleArrays
    outcomes: Array


def decided_blocks(decider: Decider, exactly: Callable[[int], int]) -> Iterator[DecidedBlock]:
    """Yield the stack's blocks. `exactly` gives the outcome of a row that floats leave open."""
    for start in range(0, len(decider.stack.rows), BLOCK):
        rows = slice(start, start + BLOCK)
        block = decider.stack.block(rows, np.float64)
        euler = decider.solver.euler_angles(block.quaternions)
        outcomes, open_rows = decider.outcomes(start, block, euler.thetas)
        outcomes[open_rows - start] = [exactly(row) for row in open_rows]
        yield DecidedBlock(rows, block, euler, outcomes)


def words_for(
    decider: Decider, exactly: Callable[[int], int], shape: str | None, signed: bool, noise: float
) -> StackWords:
    """Return the words of the decider's stack. Their angles always come from floats."""
    solver = decider.solver
    size = len(decider.stack.rows)
    outcomes = np.empty(size, np.int64)
    if shape is None:
        counts = outcomes
    else:
        counts = np.full(size, len(shape))
    solved_blocks = []
    for rows, block, euler, found in decided_blocks(decider, exactly):
        outcomes[rows] = found
        check_size(size * int(counts[rows].max()))
        solved = solver.solved(euler, counts[rows], signed, noise)
        if decider.su2:
            solved_blocks.append(_SolvedBlock(rows, solved, block))
        else:
            solved_blocks.append(_SolvedBlock(rows, solved, None))

    width = int(counts.max(initial=0))
    axis = np.zeros((size, width), np.int8)
    angle = np.zeros((size, width))
    phases = None
    if decider.su2:
        phases = np.empty(size)
    for rows, solved, unitaries in solved_blocks:
        solver.fill(solved, counts[rows], axis[rows], angle[rows])
        if phases is not None and unitaries is not None:
            _mend_signs(solver, unitaries.quaternions, signed, axis[rows], angle[rows])
            phases[rows] = _phases(unitaries, counts[rows])
    if shape is None:
        reached = np.ones(size, bool)
    else:
        reached = outcomes > 0
    return StackWords(counts, axis, angle, reached, phases)


def check_size(angles: int) -> None:
    """Refuse a result of too many angles."""
    if angles > limits.ARRAY_ANGLES:
        raise InputError(
            f"the words would take more than the limit of {limits.ARRAY_ANGLES:,} angles; "
            "pass fewer rows, or use batch, which gives a run of half-turns as one item"
        )


def has_the_wrong_sign(solver: FloatSolver, quaternions: Array, axis: Array, angle: Array) -> Array:
    """Say whether the product of each word is minus its quaternion."""
    product: Any = (1.0, 0.0, 0.0, 0.0)
    for axes, half_angles in zip(axis.T, angle.T / 2, strict=True):
        x, y, z = solver.units[axes].T * np.sin(half_angles)
        factor: Any = (np.cos(half_angles), x, y, z)
        product = quaternion_product(product, factor)
    overlap = sum(ours * theirs for ours, theirs in zip(product, quaternions, strict=True))
    is_wrong: Array = np.less(overlap, 0)
    return is_wrong


def _mend_signs(
    solver: FloatSolver, quaternions: Array, signed: bool, axis: Array, angle: Array
) -> None:
    """Where a word's product is minus its quaternion, add a full turn where that costs least."""
    has_a_factor = axis.any(axis=1)
    rows = np.flatnonzero(has_the_wrong_sign(solver, quaternions, axis, angle) & has_a_factor)
    if len(rows) == 0:
        return
    turns_back = signed & (angle[rows] > 0)
    changed = angle[rows] + np.where(turns_back, -FULL_TURN, FULL_TURN)
    costs = (np.abs(changed) - np.abs(angle[rows])) * solver.paces[axis[rows]]
    places = np.where(axis[rows] > 0, costs, np.inf).argmin(axis=1)
    angle[rows, places] = changed[np.arange(len(rows)), places]


def _phases(unitaries: Block, counts: Array) -> Array:
    """Return the phases. For an empty word, the exact solver may take the range's other end."""
    assert unitaries.phases is not None
    is_negated = (counts == 0) & (unitaries.quaternions[0] < 0)
    takes_other_end = is_negated & (np.abs(unitaries.phases) > _NEARLY_HALF_PI)
    phases: Array = unitaries.phases - np.copysign(np.pi, unitaries.phases) * takes_other_end
    return phases
