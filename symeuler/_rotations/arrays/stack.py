"""A stack of rotations as quaternions, with how far each may be from what `factor` reads."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from symeuler._input.objects.python_objects import require_plain_numbers
from symeuler._input.objects.quantum import require_one_qubit
from symeuler._input.values.measured import EPSILONS
from symeuler._rotations.geometry.target import outer_square
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.instances import is_a

Array = NDArray[Any]
SURELY_NEAR = 0.0099  # an entry this near a rotation's is one that `factor` accepts
_SHAPES = "a stacked SciPy Rotation, or an array of shape (N, 3, 3) or (N, 2, 2)"


class Block(NamedTuple):
    quaternions: Array  # (4, n), of length 1
    moved: Array  # the furthest that an entry is from the nearest rotation's, or NaN
    phases: Array | None = None


@dataclass(frozen=True)
class Stack:
    rows: Array  # (N, 4) with the scalar last, (N, 3, 3) or (N, 2, 2)
    given: Any

    @staticmethod
    def of(rotations: Any) -> Stack:
        if is_a(rotations, "scipy.spatial.transform", "Rotation"):
            rows = rotations.as_quat()
            if rows.ndim == 1:
                rotations = type(rotations).concatenate([rotations])
            if rows.ndim > 2:
                raise InputError(f"the rotations must be in one row: {_SHAPES}")
            return Stack(np.asarray(rows).reshape(-1, 4), rotations)
        require_plain_numbers(rotations)
        for item in rotations if isinstance(rotations, list | tuple) else [rotations]:
            if type(item) not in (list, np.ndarray):
                require_one_qubit(item)
                require_plain_numbers(item)
        try:
            rows = np.asarray(rotations)
        except (TypeError, ValueError):
            raise InputError(f"these rotations make no array; give {_SHAPES}") from None
        if rows.shape[1:] not in ((3, 3), (2, 2)):
            hint = "; four numbers do not say where the scalar is, so use Rotation.from_quat"
            raise InputError(
                f"the shape {rows.shape} is not that of a stack: give {_SHAPES}"
                + hint * (rows.shape[1:] == (4,))
            )
        if rows.dtype.kind not in "iufc":
            raise InputError(f"a stack holds numbers, and this one has the type {rows.dtype}")
        return Stack(rows, rows)

    @property
    def is_unitary(self) -> bool:
        return self.rows.shape[1:] == (2, 2)

    @property
    def uncertainty(self) -> Fraction | None:
        if self.rows.dtype.kind in "iu":
            return None
        return Fraction(EPSILONS, 2 ** int(np.finfo(self.rows.dtype).nmant))

    def block(self, places: slice | Array, kind: type[np.floating[Any]]) -> Block:
        """Computed in this kind of float."""
        rows = np.moveaxis(self.rows[places], 0, -1)
        if self.is_unitary:
            return _of_unitaries(rows.astype(np.result_type(kind, 1j), order="C"))
        if rows.ndim == 2:
            q = rows[[3, 0, 1, 2]].astype(kind, order="C")
            q = _normalised(q)
            return Block(q, 0 * q[0])
        found = _of_matrices(rows.real.astype(kind, order="C"))
        if np.iscomplexobj(rows):
            found.moved[rows.imag.any(axis=(0, 1))] = np.nan
        return found


def _normalised(q: Array) -> Array:
    unit: Array = q / np.sqrt((q * q).sum(axis=0))
    return unit


def _of_matrices(m: Array) -> Block:
    """By the power method on `outer_square`. Each step gains a factor of twice `moved`."""
    square = np.array(outer_square(cast(Matrix, m)))
    largest = np.einsum("iin->in", square).argmax(axis=0)
    q, error = np.take_along_axis(square, largest[None, None], axis=1)[:, 0], 1.0
    while True:
        w, x, y, z = q = _normalised(np.einsum("ijn,jn->in", square, q))
        halves = [
            [0.5 - y * y - z * z, x * y - w * z, x * z + w * y],
            [x * y + w * z, 0.5 - x * x - z * z, y * z - w * x],
            [x * z - w * y, y * z + w * x, 0.5 - x * x - y * y],
        ]
        moved = np.abs(m - 2 * np.array(halves)).max(axis=(0, 1))
        ratio = 2 * float(np.fmin(moved, 2 * SURELY_NEAR).max(initial=0))
        if 4 * ratio * (error := error * ratio) < np.finfo(m.dtype).eps:
            return Block(q, moved)


def _of_unitaries(u: Array) -> Block:
    """U = e^{iφ}(w − i(x·σx + y·σy + z·σz)), with φ in (−π/2, π/2]."""
    (a, b), (c, d) = u
    phases = np.angle(a * d - b * c) / 2
    phases[phases <= -np.pi / 2] *= -1
    back = np.cos(phases) - 1j * np.sin(phases)
    (a, b), (c, d) = plain = u * back
    w, x, y, z = q = _normalised(
        np.array([(a + d).real, -(b + c).imag, (c - b).real, (d - a).imag])
    )
    offsets = plain - np.array([[w - 1j * z, -y - 1j * x], [y - 1j * x, w + 1j * z]])
    return Block(q, np.sqrt((offsets.real**2 + offsets.imag**2).max(axis=(0, 1))), phases)
