"""A stacked SciPy `Rotation`, or an array of matrices, as a `Stack`. This module imports NumPy."""

from __future__ import annotations

from typing import Any

import numpy as np

from symeuler._input.objects.python_objects import require_plain_numbers, uncertainty_of
from symeuler._input.objects.quantum import require_one_qubit
from symeuler._rotations.arrays.stack import Stack
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.instances import is_a

_SHAPES = "a stacked SciPy Rotation, or an array of shape (N, 3, 3) or (N, 2, 2)"


def read_stack(rotations: Any) -> Stack:
    """Return what the user passed to `factor_array` as a stack, or refuse it with the cause."""
    if is_a(rotations, "scipy.spatial.transform", "Rotation"):
        return _of_scipy(rotations)
    _require_plain_matrices(rotations)
    try:
        rows = np.asarray(rotations)
    except (TypeError, ValueError):
        raise InputError(f"these rotations make no array; give {_SHAPES}") from None
    if rows.shape[1:] not in ((3, 3), (2, 2)):
        message = f"the shape {rows.shape} is not that of a stack: give {_SHAPES}"
        if rows.shape[1:] == (4,):
            message += "; four numbers do not say where the scalar is, so use Rotation.from_quat"
        raise InputError(message)
    if rows.dtype.kind not in "iufc":
        raise InputError(f"a stack holds numbers, and this one has the type {rows.dtype}")
    return Stack(rows, rows, uncertainty_of(rows.dtype))


def _of_scipy(rotations: Any) -> Stack:
    quaternions = rotations.as_quat()
    if quaternions.ndim > 2:
        raise InputError(f"the rotations must be in one row: {_SHAPES}")
    if quaternions.ndim == 1:
        rotations = type(rotations).concatenate([rotations])  # A single one has no index.
    rows = np.asarray(quaternions).reshape(-1, 4)
    return Stack(rows, rotations, uncertainty_of(rows.dtype))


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
