""".npy arrays of numbers. NumPy need not be installed, and no pickle is read."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from fractions import Fraction
from typing import BinaryIO

from symeuler._input.values.measured import EPSILONS
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError

MAGIC = b"\x93NUMPY"
_CODES = {
    "b1": "b",
    "f2": "e",
    "f4": "f",
    "f8": "d",
    "c8": "ff",
    "c16": "dd",
    "i1": "b",
    "i2": "h",
    "i4": "i",
    "i8": "q",
    "u1": "B",
    "u2": "H",
    "u4": "I",
    "u8": "Q",
}
_FRACTION_BITS = {"e": 10, "f": 23, "d": 52}
_LONGEST_HEADER = 10_000


class Npy:
    """`uncertainty` is the rounding error of its type."""

    def __init__(self, stream: BinaryIO) -> None:
        size = 2 if stream.read(8)[6:7] == b"\x01" else 4
        length = int.from_bytes(stream.read(size), "little")
        header = stream.read(min(length, _LONGEST_HEADER)).decode("latin-1")
        kind = re.search(r"'descr':\s*'([<>|=])(\w+)'", header)
        shape = re.search(r"'shape':\s*\(([\d, L]{0,60})\)", header)
        if len(header) < length or not shape:
            raise InputError("this .npy file is truncated or damaged")
        if kind and kind[2] in ("f12", "f16", "c24", "c32"):
            plain = "float" if kind[2][0] == "f" else "complex"
            raise InputError(
                "this .npy file holds long doubles, whose format depends on the machine and is not "
                f"recorded in the file; save array.astype({plain}), or pass the array from Python"
            )
        if not kind or kind[2] not in _CODES:
            reason = "pickled objects are never read" if "'|O'" in header else "save it as floats"
            raise InputError(f"this .npy file does not hold plain numbers; {reason}")
        self.shape = tuple(map(int, re.findall(r"\d+", shape[1])))
        self._stream, code = stream, _CODES[kind[2]]
        self._layout = struct.Struct((">" if kind[1] == ">" else "<") + code)
        self._by_columns = bool(re.search(r"'fortran_order':\s*True", header))
        bits = _FRACTION_BITS.get(code[0])
        self.uncertainty = None if bits is None else Fraction(EPSILONS, 2**bits)

    def _values(self, count: int) -> list[complex]:
        if (size := self._layout.size * count) > limits.FILE_SIZE:
            raise InputError(
                "an array in Fortran order is read whole, and this one is past the limit of "
                f"{limits.FILE_SIZE:,} bytes; save np.ascontiguousarray(array)"
            )
        if len(body := self._stream.read(size)) < size:
            raise InputError("this .npy file is truncated")
        return [complex(*x) if len(x) == 2 else x[0] for x in self._layout.iter_unpack(body)]

    def stack(self, count: int, height: int, width: int) -> Iterator[list[list[complex]]]:
        """So many matrices, each as its rows, read as they are needed."""
        whole = self._values(count * height * width) if self._by_columns else []
        for k in range(count):
            if self._by_columns:
                yield [whole[k::count][i::height] for i in range(height)]
            else:
                yield [self._values(width) for _ in range(height)]

    def matrix(self) -> list[list[complex]]:
        lengths = [n for n in self.shape if n != 1]
        if lengths not in ([2, 2], [3, 3], [4, 4]):
            raise InputError(
                f"an array of shape {self.shape} has the wrong shape: it must be 2x2, 3x3 or 4x4"
                + "; for a stack, use batch or factor_array" * (len(lengths) == 3)
            )
        return next(self.stack(1, *lengths))
