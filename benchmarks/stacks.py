"""`factor_array` beside SciPy and Qiskit, and beside itself on boundaries and on more rows."""

from __future__ import annotations

import time
import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from qiskit.synthesis import OneQubitEulerDecomposer
from scipy.spatial.transform import Rotation

from benchmarks.timing import Row, duration, require
from symeuler import Axes, FactorArray, factor_array, min_factors

FIFTY, RIGHT = Axes.from_angle("50deg"), Axes("z", "x")
_BASIS = np.array([[[0, -1j], [-1j, 0]], [[0, -1], [1, 0]], [[-1j, 0], [0, 1j]], [[1, 0], [0, 1]]])


def _best(job: Callable[[], Any]) -> tuple[float, Any]:
    times = []
    for _ in range(3):
        start, answer = time.perf_counter(), job()
        times.append(time.perf_counter() - start)
    return min(times), answer


def _ours(stack: Any, axes: Axes, rotations: Rotation) -> float:
    seconds, words = _best(lambda: factor_array(stack, axes))
    _check(words, stack, axes, rotations)
    return seconds


def _check(words: FactorArray, stack: Any, axes: Axes, rotations: Rotation) -> None:
    units = np.array([[0, 0, 0], *(np.array(v, float).ravel() for v in axes.vectors)])
    rest = rotations.inv()
    for axis, angle in zip(words.axis.T, words.angle.T, strict=True):
        rest *= Rotation.from_rotvec(units[axis] * angle[:, None])
    require(rest.magnitude().max() < 1e-13, "a stack's product")
    for row in range(0, len(words), len(words) // 50):
        require(words.count[row] == min_factors(stack[row], axes), "a count")


def _unitaries(rotations: Rotation, rng: np.random.Generator) -> Any:
    phases = np.exp(1j * rng.uniform(0, 7, len(rotations)))
    return np.einsum("n,nk,kij->nij", phases, rotations.as_quat(), _BASIS)


def _against(work: str, mine: float, other: float) -> Row:
    ratio = f"{other / mine:.3g}× faster" if other > mine else f"{mine / other:.3g}× the time"
    return Row(work, f"{duration(mine)} against {duration(other)}", ratio)


def rows() -> Iterator[Row]:
    rng, many = np.random.default_rng(0), Rotation.random(10**6, random_state=0)
    few, whole = many[: 10**5], _ours(many, FIFTY, many)
    other, _ = _best(lambda: many.as_davenport([[0, 0, 1], [1, 0, 0], [0, 0, 1]], "intrinsic"))
    yield _against("a stack of 10⁶ at 50°, against SciPy's as_davenport at 90°", whole, other)
    yield _against("… against a stack of 10⁵", whole, _ours(few, FIFTY, few))
    tracemalloc.start()
    words, peak = factor_array(many, FIFTY), tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    both = sum(x.nbytes for x in (many.as_quat(), words.count, words.axis, words.angle))
    yield Row(
        "… its peak memory, against input and output", f"{peak / 1e6:.0f} MB", f"{peak / both:.2g}×"
    )
    unitaries, decomposer = _unitaries(few, rng), OneQubitEulerDecomposer("ZXZ")
    other, _ = _best(lambda: [decomposer.angles(u) for u in unitaries])
    plain = _ours(unitaries, RIGHT, few)
    yield _against(
        "10⁵ unitaries, against Qiskit's OneQubitEulerDecomposer in a loop", plain, other
    )
    cliffords = Rotation.create_group("O")[rng.integers(24, size=10**5)]
    seconds = _ours(_unitaries(cliffords, rng), RIGHT, cliffords)
    yield _against("… Cliffords with random phases, against those", seconds, plain)
