"""Time `factor_array` beside SciPy and Qiskit, and beside itself on boundaries and on more rows."""

from __future__ import annotations

import time
import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from qiskit.synthesis import OneQubitEulerDecomposer
from scipy.spatial.transform import Rotation

from benchmarks.timing import Row, compared, require
from symeuler import Axes, FactorArray, factor_array, min_factors

FIFTY_DEGREES = Axes.from_angle("50deg")
RIGHT_ANGLE = Axes("z", "x")
_ZXZ = [[0, 0, 1], [1, 0, 0], [0, 0, 1]]
_ZYX = [[0, 0, 1], [0, 1, 0], [1, 0, 0]]
# These are the unitaries of the quaternion units, in SciPy's order x, y, z, w.
_BASIS = np.array([[[0, -1j], [-1j, 0]], [[0, -1], [1, 0]], [[-1j, 0], [0, 1j]], [[1, 0], [0, 1]]])
_RUNS = 3  # the best of these counts
_PROMISED_ERROR = 1e-13  # radians, as docs/stacks.md states
_COUNTS_CHECKED = 50  # rows that are held against the exact engine, which is far slower


def _best(job: Callable[[], Any]) -> tuple[float, Any]:
    """Return the job's best time, and its answer."""
    times = []
    for _ in range(_RUNS):
        start = time.perf_counter()
        answer = job()
        times.append(time.perf_counter() - start)
    return min(times), answer


def _our_time(stack: Any, axes: Axes, rotations: Rotation) -> float:
    """Return the time to factor the stack, which holds the rotations, and check the words."""
    seconds, words = _best(lambda: factor_array(stack, axes))
    _check(words, stack, axes, rotations)
    return seconds


def _check(words: FactorArray, stack: Any, axes: Axes, rotations: Rotation) -> None:
    """Multiply every word back, and hold some of the counts against the exact engine."""
    units = np.zeros((len(axes.vectors) + 1, 3))  # axis 0 stands past the end of a word
    for number, vector in enumerate(axes.vectors, start=1):
        units[number] = np.array(vector, float).ravel()
    rest = rotations.inv()
    for axis, angle in zip(words.axis.T, words.angle.T, strict=True):
        rest *= Rotation.from_rotvec(units[axis] * angle[:, np.newaxis])
    require(rest.magnitude().max() < _PROMISED_ERROR, "a stack's product")
    for row in range(0, len(words), len(words) // _COUNTS_CHECKED):
        require(words.count[row] == min_factors(stack[row], axes), "a count")


def _unitaries(rotations: Rotation, rng: np.random.Generator) -> Any:
    """Return the rotations as 2×2 unitaries with random global phases."""
    phases = np.exp(1j * rng.uniform(0, 7, len(rotations)))  # 7 covers a full turn
    return np.einsum("n,nk,kij->nij", phases, rotations.as_quat(), _BASIS)


def _peak_memory(rotations: Rotation) -> Row:
    tracemalloc.start()
    words = factor_array(rotations, FIFTY_DEGREES)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    arrays = rotations.as_quat(), words.count, words.axis, words.angle
    input_and_output = sum(array.nbytes for array in arrays)
    return Row(
        "… its peak memory, against input and output",
        f"{peak / 1e6:.0f} MB",
        f"{peak / input_and_output:.2g}×",
    )


def _against_scipy(many: Rotation, few: Rotation) -> Iterator[Row]:
    ours = _our_time(many, FIFTY_DEGREES, many)
    theirs, _ = _best(lambda: many.as_davenport(_ZXZ, "intrinsic"))
    yield compared("a stack of 10⁶ at 50°, against SciPy's as_davenport at 90°", ours, theirs)
    yield compared("… against a stack of 10⁵", ours, _our_time(few, FIFTY_DEGREES, few))
    yield _peak_memory(many)


def _against_qiskit(rotations: Rotation) -> Iterator[Row]:
    rng = np.random.default_rng(0)
    unitaries = _unitaries(rotations, rng)
    decomposer = OneQubitEulerDecomposer("ZXZ")
    theirs, _ = _best(lambda: [decomposer.angles(unitary) for unitary in unitaries])
    ours = _our_time(unitaries, RIGHT_ANGLE, rotations)
    yield compared(
        "10⁵ unitaries, against Qiskit's OneQubitEulerDecomposer in a loop", ours, theirs
    )

    # The Cliffords are the rotations of the octahedron, and most of them lie on a boundary.
    octahedral = Rotation.create_group("O")
    cliffords = octahedral[rng.integers(len(octahedral), size=len(rotations))]
    on_boundaries = _our_time(_unitaries(cliffords, rng), RIGHT_ANGLE, cliffords)
    yield compared("… Cliffords with random phases, against those", on_boundaries, ours)


def _along_a_path(rows: int) -> Row:
    """Time a smooth path that passes through gimbal lock many times, and check its angles."""
    made = np.array([1, 0.2, 1]) + np.linspace(0, 100, rows)[:, np.newaxis] * [2, 1, 2]
    path = Rotation.from_euler("ZYX", made)
    ours, words = _best(lambda: factor_array(path, shape="zyx", signed=True, continuous=True))
    require(np.allclose(words.angle, made), "a path's angles")
    theirs, _ = _best(lambda: np.unwrap(path.as_davenport(_ZYX, "intrinsic"), axis=0))
    return compared("a continuous path of 10⁶, against as_davenport and numpy.unwrap", ours, theirs)


def rows() -> Iterator[Row]:
    """Yield the rows of the group `stacks`."""
    many = Rotation.random(10**6, random_state=0)
    few = many[: 10**5]
    yield from _against_scipy(many, few)
    yield _along_a_path(len(many))
    yield from _against_qiskit(few)
