"""A target comes from typed text, a paste, a file or an object. Each is made a `Source` here."""

from __future__ import annotations

import io
import os
import re
from dataclasses import replace
from fractions import Fraction
from typing import Any

from symeuler._input.files.npy import MAGIC, Npy
from symeuler._input.files.opening import decoded, is_file_reference, label, read_bytes
from symeuler._input.values.measured import EPSILONS
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.instances import is_a

STACKS = "pass one, or use factor_array for floats, or batch for exact words"
_MATRIX_SHAPES = ((2, 2), (3, 3), (4, 4))
_FILE_NAME = re.compile(r"[\w./~-]+\.(txt|csv|tsv|json|npy|dat)")
_LONGEST_FILE_NAME = 200  # A message shows this many characters of one, enough to copy it.
# Most targets show none of these signs of a paste, and go straight to the parser.
_MAY_BE_PASTED = re.compile(r"[\[{\n;:=]|\(\s*\(|\bc\(|^\s*[-+−]?[\d.]|\dk")
_SINGLE_PRECISION = re.compile(r"(dtype\s*=\s*[\w.]*|np\.)(float32|complex64)")
_SINGLE_EPSILON = Fraction(1, 2**23)  # A float32 has 23 bits after its point.


def target_source(value: Any) -> Source:
    """Return the source of whatever a user gives as a target."""
    if isinstance(value, Source):
        return value
    if isinstance(value, str):
        return _text_source(value)
    if isinstance(value, os.PathLike):
        return _file_source(os.fspath(value))
    if is_a(value, "scipy.spatial.transform", "Rotation"):
        return _scipy_source(value)
    shape = tuple(getattr(value, "shape", ()))
    if shape[1:] in _MATRIX_SHAPES:
        raise InputError(f"an array of shape {shape} is a stack of matrices; {STACKS}")
    return Source.of(value)


def _text_source(text: str) -> Source:
    """Return the source of text that names a file, or is a paste, or is in the language."""
    if is_file_reference(text):
        if text.startswith("@"):
            return _file_source(text.removeprefix("@"))
        return _file_source("-")
    if _FILE_NAME.fullmatch(text):
        name = excerpt(text, _LONGEST_FILE_NAME)
        raise InputError(f"to read the target from a file, write @{name}")
    if _MAY_BE_PASTED.search(text):
        return _pasted_source(text.replace("\r\n", "\n"))
    return Source.of(text)


def _pasted_source(text: str) -> Source:
    """Return the source of a paste, which is only as precise as any type that it names."""
    from symeuler._input.pasted.pastes import read_paste  # It is slow to load, and seldom needed.

    paste = read_paste(text)
    uncertainty = None
    if _SINGLE_PRECISION.search(text):
        uncertainty = EPSILONS * _SINGLE_EPSILON
    return Source(paste.node, uncertainty, echo=paste.echo, note=paste.note)


def _file_source(name: str) -> Source:
    """Return the source of a text file or a .npy file. Standard input has the name "-"."""
    data = read_bytes(name)
    text = None
    if not data.startswith(MAGIC):
        text = decoded(data, name)
    try:
        if text is not None:
            return _pasted_source(text)
        array = Npy(io.BytesIO(data))
        return replace(Source.of(array.matrix()), uncertainty=array.uncertainty)
    except InputError as error:
        raise InputError(f"in {label(name)}: {error}") from None


def _scipy_source(rotation: Any) -> Source:
    """Return the source of SciPy's Rotation, whose quaternion has no meaningful sign."""
    quaternions = rotation.as_quat().reshape(-1, 4)
    if len(quaternions) != 1:
        raise InputError(f"this Rotation holds {len(quaternions)} rotations; {STACKS}")
    parts = Source.of(quaternions[0])
    quaternion = tree.Call("quat_xyzw", tree.children(parts.node))
    return replace(parts, given=quaternion, signed=False)
