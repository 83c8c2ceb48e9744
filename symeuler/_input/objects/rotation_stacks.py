"""A stacked SciPy `Rotation`, or an array of matrices, as a `Stack`. This module imports NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from symeuler._input.objects.python_objects import require_plain_numbers, uncertainty_of
from symeuler._input.objects.quantum import require_one_qubit
from symeuler._input.values.range_reading import read_near
from symeuler._rotations.arrays.stack import Array, Stack
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import to_float
from symeuler._trusted.syntax.instances import is_a

_SHAPES = "a stacked SciPy Rotation, or an array of shape (..., 3, 3) or (..., 2, 2)"


def read_stack(rotations: Any) -> Stack:
    """Return what the user passed to `factor_array` as a stack, or refuse it with the cause."""
    if is_a(rotations, "scipy.spatial.transform", "Rotation"):
        return _of_scipy(rotations)
    _require_plain_matrices(rotations)
    try:
        rows = np.asarray(rotations)
    except (TypeError, ValueError):
        raise InputError(f"these rotations make no array; give {_SHAPES}") from None
    if rows.shape[-2:] not in ((3, 3), (2, 2)):
        message = f"the shape {rows.shape} is not that of a stack: give {_SHAPES}"
        if rows.shape[-1:] == (4,):
            message += "; four numbers do not say where the scalar is, so use Rotation.from_quat"
        raise InputError(message)
    if rows.dtype.kind not in "iufc":
        raise InputError(f"a stack holds numbers, and this one has the type {rows.dtype}")
    flat = rows.reshape(-1, *rows.shape[-2:])
    return Stack(flat, rows, rows.shape[:-2], uncertainty_of(rows.dtype))


def read_angle_rows(near: Any, leading_shape: tuple[int, ...], length: int) -> Array:
    """Return a row of angles for each place of the leading shape, from one row or from a stack."""
    try:
        angles = np.asarray(near)
    except (TypeError, ValueError):
        raise InputError("the rows of near have unequal lengths") from None
    if angles.ndim < 2:
        angles = np.array([to_float(angle) for angle in read_near(near, length)])
    if angles.dtype.kind not in "iuf" or not np.isfinite(angles).all():
        raise InputError("a stack for near must hold finite real numbers")
    wanted = (*leading_shape, length)
    problem = f"near has the shape {angles.shape}, which does not broadcast to {wanted}"
    if angles.shape[-1] != length:
        raise InputError(problem)
    try:
        return np.broadcast_to(angles, wanted).reshape(-1, length).astype(float)
    except ValueError:
        raise InputError(problem) from None


def _of_scipy(rotations: Any) -> Stack:
    if rotations.single:
        rotations = type(rotations).concatenate([rotations])  # A single one has no index.
    quaternions = np.asarray(rotations.as_quat())
    rows = quaternions.reshape(-1, 4)
    return Stack(rows, rotations, quaternions.shape[:-1], uncertainty_of(rows.dtype))


def _require_plain_matrices(rotations: Any) -> None:
    """Refuse a stack, or an item of a list, that says more than the numbers of its array."""
    require_plain_numbers(rotations)
    if isinstance(rotations, list | tuple):
        items = rotations
    else:
        items = [rotations]
    for item in items:
        if type(item) not in (list, np.ndarray):
            require_one_qubit(item)
            require_plain_numbers(item)
