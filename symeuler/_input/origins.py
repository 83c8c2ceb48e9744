"""Where a target comes from: typed text, a paste, a file or an object."""

from __future__ import annotations

import io
import os
import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

from symeuler._input.files.npy import MAGIC, Npy
from symeuler._input.files.opening import decoded, is_file_reference, label, read_bytes
from symeuler._input.pasted import as_language
from symeuler._input.values.measured import EPSILONS
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.instances import is_a

_FILE_NAME = re.compile(r"[\w./~-]+\.(txt|csv|tsv|json|npy|dat)")
STACKS = "pass one, or use factor_array for floats, or batch for exact words"
# Most targets show none of these signs, and are spared a second parse.
_MAY_BE_PASTED = re.compile(r"[\[{\n;:=]|\(\s*\(|\bc\(|^\s*[-+−]?[\d.]|\dk")


def _pasted_source(text: str) -> Source:
    single = re.search(r"(dtype\s*=\s*[\w.]*|np\.)(float32|complex64)", text)
    return Source(as_language(text), Fraction(EPSILONS, 2**23) if single else None)


def _file_source(name: str) -> Source:
    data = read_bytes(name)
    text = None if data.startswith(MAGIC) else decoded(data, name)
    try:
        if text is not None:
            return _pasted_source(text)
        array = Npy(io.BytesIO(data))
        return replace(Source.of(array.matrix()), uncertainty=array.uncertainty)
    except InputError as error:
        raise InputError(f"in {label(name)}: {error}") from None


def _of_text(text: str) -> Source:
    if is_file_reference(text):
        return _file_source(text[1:] if text.startswith("@") else "-")
    if _FILE_NAME.fullmatch(text):
        raise InputError(f"to read the target from a file, write @{excerpt(text, 200)}")
    if _MAY_BE_PASTED.search(text):
        return _pasted_source(text.replace("\r\n", "\n"))
    return Source.of(text)


def target_source(value: Any) -> Source:
    if isinstance(value, Source):
        return value
    if isinstance(value, str):
        return _of_text(value)
    if isinstance(value, os.PathLike):
        return _file_source(os.fspath(value))
    if is_a(value, "scipy.spatial.transform", "Rotation"):
        quaternions = value.as_quat().reshape(-1, 4)
        if len(quaternions) != 1:
            raise InputError(f"this Rotation holds {len(quaternions)} rotations; {STACKS}")
        source = Source.of(quaternions[0])
        return replace(
            source, given=tree.Call("quat_xyzw", tree.children(source.node)), signed=False
        )
    shape = tuple(getattr(value, "shape", ()))
    if len(shape) == 3 and shape[1:] in ((2, 2), (3, 3), (4, 4)):
        raise InputError(f"an array of shape {shape} is a stack of matrices; {STACKS}")
    return Source.of(value)
