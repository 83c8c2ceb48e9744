"""The targets of a batch: one a line, the rows of a table, or a stack in a .npy file."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from math import prod
from typing import Any

from symeuler._input.files.columns import NAMES, Columns, count_of_numbers
from symeuler._input.files.lines import Item, LineReader
from symeuler._input.files.npy import MAGIC, Npy
from symeuler._input.files.opening import file_lines, label, opened
from symeuler._input.objects.quantum import is_one_object
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.instances import is_a

_UNNAMED = f"; name the columns in a header, or with --columns, from {NAMES}"


def unnamed_numbers(text: str) -> str | None:
    """Why a line that is no target is not read as a row either."""
    if (count := count_of_numbers(text)) < 4:
        return None
    doubt = {4: "the scalar may come first or last", 9: "they may run by rows or by columns"}
    return f"{count} numbers are ambiguous, as {doubt.get(count, 'they have no names')}{_UNNAMED}"


def _of_npy(array: Npy, columns: Columns | None) -> Iterator[Item]:
    count, *rest = array.shape or (1,)
    if columns and (len(rest) != 1 or rest[0] != len(columns.names) or columns.has_target):
        raise InputError(f"the shape {array.shape} does not fit {len(columns.names)} columns")
    if not columns and rest not in ([2, 2], [3, 3], [4, 4]):
        hint = _UNNAMED.replace("in a header, or ", "") if len(rest) == 1 else ""
        raise InputError(f"the shape {array.shape} is not Nx3x3 or Nx2x2{hint}")

    def item(number: int, rows: list[list[complex]]) -> Item:
        try:
            if columns is None:
                source, row = Source.of(rows), None
            else:
                cells = list(map(str, rows[0]))
                found, row = columns.target(cells), columns.others(cells)
                source = found if isinstance(found, Source) else Source(found)
        except InputError as error:
            return Item(number, str(rows), error)
        return Item(number, str(rows), replace(source, uncertainty=array.uncertainty), row)

    height = 1 if columns else rest[0]
    return map(item, range(1, count + 1), array.stack(count, height, prod(rest) // height))


def items_of(
    targets: Iterable[object] | str | os.PathLike[str], columns: Columns | None
) -> Iterator[Item]:
    """Opening a file fails at once, and the rest is read as it is needed."""
    if not isinstance(targets, str | os.PathLike):
        return _of_objects(_each_of(targets), columns)
    stream = opened(name := os.fspath(targets))
    if not stream.peek(len(MAGIC)).startswith(MAGIC):
        return LineReader(enumerate(file_lines(stream, name), 1), columns).items()

    def rows() -> Iterator[Item]:
        with stream:
            try:
                yield from _of_npy(Npy(stream), columns)
            except InputError as error:
                raise InputError(f"in {label(name)}: {error}") from None

    return rows()


def _each_of(targets: Any) -> Iterator[object]:
    """A single rotation or gate is a batch of one, even if Python could take it apart."""
    is_single = getattr(targets, "single", None) is True  # as SciPy's objects say of themselves
    if is_single or is_one_object(targets) or is_a(targets, "sympy", "MatrixBase"):
        return iter([targets])
    if not isinstance(targets, bytes | memoryview):
        with suppress(TypeError):
            each: Iterator[object] = iter(targets)
            return each
    kind = type(targets).__name__
    raise InputError(f"batch takes several targets or a file's name, not a {kind}")


def _of_objects(targets: Iterator[object], columns: Columns | None) -> Iterator[Item]:
    """Each run of text is read as the lines of a file."""
    for is_text, run in groupby(enumerate(targets, 1), lambda pair: isinstance(pair[1], str)):
        if is_text:
            yield from LineReader(((number, str(line)) for number, line in run), columns).items()
        elif columns:
            raise InputError("columns are those of a file, or of lines of text")
        else:
            yield from (Item(number, type(target).__name__, target) for number, target in run)
