"""A stack of rotations as quaternions, with how far each may be from what `factor` reads."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from symeuler._rotations.geometry.target import outer_square
from symeuler._rotations.geometry.vectors import Matrix

Array = NDArray[Any]
SURELY_NEAR = 0.0099  # `factor` accepts an entry that is within 0.01 of a rotation's.
_SCALAR_FIRST = [3, 0, 1, 2]  # SciPy puts it last.


class Block(NamedTuple):
    """A `Block` is n rows of a stack, along the last axis of each array."""

    quaternions: Array  # 4×n, each of length 1
    moved: Array  # the furthest that an entry is from the nearest rotation's, or NaN
    phases: Array | None = None  # only unitaries have them


@dataclass(frozen=True)
class Stack:
    """A `Stack` holds N rotations, both as an array and as the user gave them."""

    rows: Array  # N×4 with the scalar last, N×3×3 or N×2×2
    given: Any  # indexed by a place in the leading shape, it gives that row as `factor` takes it
    leading_shape: tuple[int, ...]  # whose product is N
    uncertainty: Fraction | None  # the rounding error of its floats, if it has floats

    @property
    def has_matrices(self) -> bool:
        return self.rows.ndim == 3

    @property
    def is_unitary(self) -> bool:
        return self.rows.shape[1:] == (2, 2)

    def place_of(self, row: int) -> tuple[int, ...] | int:
        """Return the index of a row in the stack as it was given."""
        if len(self.leading_shape) == 1:
            return int(row)
        return tuple(map(int, np.unravel_index(row, self.leading_shape)))

    def block(self, places: slice | Array, kind: type[np.floating[Any]]) -> Block:
        """Return the rows in these places, computed in this kind of float."""
        rows = np.moveaxis(self.rows[places], 0, -1)
        if self.is_unitary:
            return _of_unitaries(rows.astype(np.result_type(kind, 1j), order="C"))
        if not self.has_matrices:
            quaternions = _normalised(rows[_SCALAR_FIRST].astype(kind, order="C"))
            moved = 0 * quaternions[0]  # This is NaN for a row that is no quaternion.
            return Block(quaternions, moved)
        block = _of_matrices(rows.real.astype(kind, order="C"))
        if np.iscomplexobj(rows):
            block.moved[rows.imag.any(axis=(0, 1))] = np.nan
        return block


def _normalised(quaternions: Array) -> Array:
    unit: Array = quaternions / np.sqrt((quaternions * quaternions).sum(axis=0))
    return unit


def _matrices_of(quaternions: Array) -> Array:
    """Return the rotation matrices of unit quaternions, as 3×3×n."""
    w, x, y, z = quaternions
    halves = [
        [0.5 - y * y - z * z, x * y - w * z, x * z + w * y],
        [x * y + w * z, 0.5 - x * x - z * z, y * z - w * x],
        [x * z - w * y, y * z + w * x, 0.5 - x * x - y * y],
    ]
    matrices: Array = 2 * np.array(halves)
    return matrices


def _of_matrices(matrices: Array) -> Block:
    """Return the nearest rotations to 3×3×n matrices, by Bar-Itzhack's method.

    Each quaternion is the leading eigenvector of `outer_square`. The power method finds it, from
    the column with the largest diagonal entry. Each step multiplies the error by twice `moved`.
    """
    square = np.array(outer_square(cast(Matrix, matrices)))
    largest = np.einsum("iin->in", square).argmax(axis=0)
    quaternions = np.take_along_axis(square, largest[None, None], axis=1)[:, 0]
    error = 1.0
    while True:
        quaternions = _normalised(np.einsum("ijn,jn->in", square, quaternions))
        moved = np.abs(matrices - _matrices_of(quaternions)).max(axis=(0, 1))
        # A row that is far from any rotation goes to the exact solver, and need not converge.
        ratio = 2 * float(np.fmin(moved, 2 * SURELY_NEAR).max(initial=0))
        error *= ratio
        if 4 * ratio * error < np.finfo(matrices.dtype).eps:
            return Block(quaternions, moved)


def _of_unitaries(unitaries: Array) -> Block:
    """Write 2×2×n matrices as e^{iφ}(w − i(x·σx + y·σy + z·σz)), with φ in (−π/2, π/2]."""
    (a, b), (c, d) = unitaries
    phases = np.angle(a * d - b * c) / 2
    phases[phases <= -np.pi / 2] *= -1
    special = unitaries * (np.cos(phases) - 1j * np.sin(phases))  # These have the determinant 1.
    (a, b), (c, d) = special
    parts = [(a + d).real, -(b + c).imag, (c - b).real, (d - a).imag]
    quaternions = _normalised(np.array(parts))
    w, x, y, z = quaternions
    offsets = special - np.array([[w - 1j * z, -y - 1j * x], [y - 1j * x, w + 1j * z]])
    moved = np.sqrt((offsets.real**2 + offsets.imag**2).max(axis=(0, 1)))
    return Block(quaternions, moved, phases)
