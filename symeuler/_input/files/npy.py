"""Arrays of numbers in NumPy's .npy format. NumPy is imported late, and no pickle is read."""

from __future__ import annotations

import io
import warnings
from pathlib import Path
from typing import Any, BinaryIO

from symeuler._input.objects.python_objects import uncertainty_of
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError

MAGIC = b"\x93NUMPY"  # Each such file begins with these bytes.
MATRIX_SHAPES = ((2, 2), (3, 3), (4, 4))
_DOUBLE_BYTES = 8


def _loaded(file: BinaryIO | Path) -> Any:
    """Return the array in a stream, or map the array in the file at a path into memory."""
    import numpy

    try:
        # NumPy warns of a header that Python 2 wrote, and reads it all the same.
        with warnings.catch_warnings(action="ignore"):
            if isinstance(file, Path):
                return numpy.load(file, mmap_mode="r", allow_pickle=False)
            return numpy.load(file, allow_pickle=False)
    except Exception as error:  # A damaged header can raise nearly anything.
        if str(error).startswith("Object arrays") or "Python objects" in str(error):
            raise InputError(
                "this .npy file does not hold plain numbers; pickled objects are never read"
            ) from None
        raise InputError("this .npy file is truncated or damaged") from None


def _require_portable_numbers(dtype: Any) -> None:
    """Refuse a type that holds no numbers, or whose bytes differ from machine to machine."""
    if dtype.kind not in "biufc":
        raise InputError("this .npy file does not hold plain numbers; save it as floats")
    if dtype.kind == "f" and dtype.itemsize > _DOUBLE_BYTES:
        plain_type = "float"
    elif dtype.kind == "c" and dtype.itemsize > 2 * _DOUBLE_BYTES:
        plain_type = "complex"
    else:
        return
    raise InputError(
        "this .npy file holds long doubles, whose format depends on the machine and is not "
        f"recorded in the file; save array.astype({plain_type}), or pass the array from Python"
    )


class Npy:
    """An `Npy` is the array of a .npy file. Its `uncertainty` is the rounding error of its type."""

    def __init__(self, file: BinaryIO | Path) -> None:
        array = _loaded(file)
        _require_portable_numbers(array.dtype)
        if array.dtype.kind == "b":
            array = array.view("int8")
        self._array = array
        self.shape: tuple[int, ...] = array.shape
        self.uncertainty = uncertainty_of(array.dtype)

    @staticmethod
    def of_stream(stream: BinaryIO, name: str) -> Npy:
        """Return the array of an open file. A large one on a disk is mapped rather than read."""
        if name != "-":
            path = Path(name).expanduser()
            if path.is_file() and path.stat().st_size > limits.FILE_SIZE:
                return Npy(path)
        return Npy(io.BytesIO(stream.read()))  # NumPy seeks, which a pipe does not allow.

    def row(self, index: int) -> list[Any]:
        """Return one row of a table, or one matrix of a stack, in Python's numbers."""
        numbers: list[Any] = self._array[index].tolist()
        return numbers

    def matrix(self) -> list[list[complex]]:
        """Return the rows of the one matrix that the array must be."""
        array = self._array.squeeze()
        if array.shape not in MATRIX_SHAPES:
            message = (
                f"an array of shape {self.shape} has the wrong shape: it must be 2x2, 3x3 or 4x4"
            )
            if array.ndim == 3:
                message += "; for a stack, use batch or factor_array"
            raise InputError(message)
        rows: list[list[complex]] = array.tolist()
        return rows
