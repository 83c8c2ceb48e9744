"""Small .npy arrays of numbers. NumPy need not be installed, and no pickle is read."""

from __future__ import annotations

import re
import struct
from fractions import Fraction

from symeuler._errors import InputError
from symeuler._reading.measured import EPSILONS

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


def read_npy(data: bytes) -> tuple[list[list[complex]], Fraction | None]:
    """The rows, and the rounding error of their type."""
    size = 2 if data[6:7] == b"\x01" else 4
    start = 8 + size + int.from_bytes(data[8 : 8 + size], "little")
    header = data[8 + size : start][:10_000].decode("latin-1")
    kind = re.search(r"'descr':\s*'([<>|=])(\w+)'", header)
    shape = re.search(r"'shape':\s*\(([\d, L]{0,60})\)", header)
    if start > len(data) or not shape:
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
    lengths = [n for n in map(int, re.findall(r"\d+", shape[1])) if n != 1]
    if lengths not in ([2, 2], [3, 3], [4, 4]):
        raise InputError(
            f"an array of shape ({shape[1]}) has the wrong shape: it must be 2x2, 3x3 or 4x4"
        )
    n, code = lengths[0], _CODES[kind[2]]
    layout = struct.Struct((">" if kind[1] == ">" else "<") + code)
    body = data[start : start + layout.size * n * n]
    if len(body) < layout.size * n * n:
        raise InputError("this .npy file is truncated")
    values = [
        complex(*parts) if len(parts) == 2 else parts[0] for parts in layout.iter_unpack(body)
    ]
    by_columns = re.search(r"'fortran_order':\s*True", header)
    rows = [values[k::n] if by_columns else values[k * n : k * n + n] for k in range(n)]
    bits = _FRACTION_BITS.get(code[0])
    return rows, None if bits is None else Fraction(EPSILONS, 2**bits)
