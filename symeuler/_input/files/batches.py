"""The targets of a batch: one a line, the rows of a table, a stack in a .npy file, or objects."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import groupby
from typing import Any, BinaryIO

from symeuler._input.files.cells import count_of_numbers
from symeuler._input.files.column_names import NAMES
from symeuler._input.files.columns import Columns
from symeuler._input.files.lines import FEWEST_IN_A_ROW, Item, LineReader
from symeuler._input.files.npy import MAGIC, MATRIX_SHAPES, Npy
from symeuler._input.files.number_rows import NumberRow
from symeuler._input.files.opening import file_lines, is_file_reference, label, opened
from symeuler._input.objects.quantum import is_one_object
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.instances import is_a

_AMBIGUITIES = {4: "the scalar may come first or last", 9: "they may run by rows or by columns"}
_LONGEST_ROW_OF_NUMBERS = 1000  # So many characters of a bad line are searched for numbers.


def items_of(
    targets: Iterable[object] | str | os.PathLike[str], columns: Columns | None
) -> Iterator[Item]:
    """Return the items of a batch, to be read as they are needed. A file is opened at once."""
    if not isinstance(targets, str | os.PathLike):
        return _items_of_objects(_each_of(targets), columns)
    name = os.fspath(targets)
    stream = opened(name)
    if stream.peek(len(MAGIC)).startswith(MAGIC):
        return _items_of_npy(stream, name, columns)
    return LineReader(enumerate(file_lines(stream, name), 1), columns).items()


def target_of(item: Item) -> object:
    """Return an item's target as `factor` takes it, or raise the reason why it has none."""
    target = item.target
    if isinstance(target, InputError):
        raise target
    if isinstance(target, NumberRow):
        return target.source()
    if isinstance(target, str) and is_file_reference(target):
        raise InputError("a line of a batch must be a target itself, not the name of a file")
    return target


def unnamed_numbers(item: Item) -> str | None:
    """Return why a line of bare numbers is not read as a row, or None for any other item."""
    is_whole_line = isinstance(item.target, str) and item.target == item.text
    if not is_whole_line:
        return None
    count = count_of_numbers(item.text[:_LONGEST_ROW_OF_NUMBERS])
    if count < FEWEST_IN_A_ROW:
        return None
    ambiguity = _AMBIGUITIES.get(count, "they have no names")
    return (
        f"{count} numbers are ambiguous, as {ambiguity}; "
        f"name the columns in a header, or with --columns, from {NAMES}"
    )


# A .npy file


def _items_of_npy(stream: BinaryIO, name: str, columns: Columns | None) -> Iterator[Item]:
    """Yield an item for each matrix of a stack, or for each row of a table of numbers."""
    try:
        with stream:
            array = Npy.of_stream(stream, name)
        _check_shape(array.shape, columns)
    except InputError as error:
        raise InputError(f"in {label(name)}: {error}") from None
    for index in range(array.shape[0]):
        yield _item_of_array(array, index, columns)


def _check_shape(shape: tuple[int, ...], columns: Columns | None) -> None:
    """Refuse an array that is neither a stack of matrices nor a table with these columns."""
    if columns is not None:
        if shape[1:] != (len(columns.names),) or columns.has_target:
            raise InputError(f"the shape {shape} does not fit {len(columns.names)} columns")
    elif shape[1:] not in MATRIX_SHAPES:
        message = f"the shape {shape} is not Nx3x3 or Nx2x2"
        if len(shape) == 2:
            message += f"; name the columns with --columns, from {NAMES}"
        raise InputError(message)


def _item_of_array(array: Npy, index: int, columns: Columns | None) -> Item:
    """Return one matrix or row of an array, which is as uncertain as the array's type."""
    numbers = array.row(index)
    line = index + 1
    try:
        if columns is None:
            source = replace(Source.of(numbers), uncertainty=array.uncertainty)
            return Item(line, str(numbers), source)
        source = Source(columns.numbers(numbers).node(), array.uncertainty)
        others = columns.others([str(number) for number in numbers])
        return Item(line, str(numbers), source, others)
    except InputError as error:
        return Item(line, str(numbers), error)


# Python's objects


def _each_of(targets: Any) -> Iterator[object]:
    """Return the targets. A single one is a batch of one, even if Python could take it apart."""
    is_single_rotation = getattr(targets, "single", None) is True  # SciPy's objects say so.
    if is_single_rotation or is_one_object(targets) or is_a(targets, "sympy", "MatrixBase"):
        return iter([targets])
    kind = type(targets).__name__
    if isinstance(targets, Mapping):
        raise InputError(
            f"batch cannot tell whether the targets are the keys or the values of a {kind}; "
            "pass its .values() or its .keys()"
        )
    if is_a(targets, "pandas", "DataFrame"):
        raise InputError(
            "a DataFrame gives the names of its columns, not its rows; "
            "pass one column, or its .to_csv(index=False).splitlines()"
        )
    refusal = InputError(f"batch takes several targets or a file's name, not a {kind}")
    if isinstance(targets, bytes | memoryview):
        raise refusal
    try:
        each: Iterator[object] = iter(targets)
    except TypeError:
        raise refusal from None
    return each


def _is_text(numbered: tuple[int, object]) -> bool:
    return isinstance(numbered[1], str)


def _items_of_objects(targets: Iterator[object], columns: Columns | None) -> Iterator[Item]:
    """Yield an item for each object. Each run of strings is read as the lines of a file."""
    for is_text, run in groupby(enumerate(targets, 1), _is_text):
        if is_text:
            lines = ((number, str(line)) for number, line in run)
            yield from LineReader(lines, columns).items()
        elif columns is not None:
            raise InputError("columns are those of a file, or of lines of text")
        else:
            for number, target in run:
                yield Item(number, type(target).__name__, target)
