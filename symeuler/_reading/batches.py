"""The targets of a batch: one a line, the rows of a table, or a stack in a .npy file."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, groupby
from math import prod
from typing import NamedTuple

from symeuler import _limits
from symeuler._errors import InputError
from symeuler._reading.files import file_lines, label, opened
from symeuler._reading.inputs import Source
from symeuler._reading.npy import MAGIC, Npy
from symeuler._reading.tables import NAMES, Columns, count_of_numbers
from symeuler._reading.targets import KNOWN_NAMES

# A spreadsheet's error in a row's first cell begins no comment.
_COMMENT = re.compile(r"\s*(?!#(?:N/A|[A-Z/0]+[!?]))(#+|%+|//|```)")
_EMPTY = re.compile(r'[,;|"\s]*|[-:\s]*\|[-:|\s]*')  # or the rule of a table in Markdown
_MOST_TITLES = 20
_UNNAMED = f"; name the columns in a header, or with --columns, from {NAMES}"


class Item(NamedTuple):
    """`target` is an InputError if the row gives none."""

    line: int
    text: str
    target: object
    row: dict[str, str] | None = None


def _plain(line: str) -> str:
    """A spreadsheet pads a line with separators, and quotes it if it has commas."""
    line = line.partition("#")[0].strip().rstrip(",; \t")
    return line[1:-1].strip() if len(line) > 1 and line[0] == line[-1] == '"' else line


def unnamed_numbers(text: str) -> str | None:
    """Why a line that is no target is not read as a row either."""
    if (count := count_of_numbers(text)) < 4:
        return None
    doubt = {4: "the scalar may come first or last", 9: "they may run by rows or by columns"}
    return f"{count} numbers are ambiguous, as {doubt.get(count, 'they have no names')}{_UNNAMED}"


def _may_be_a_title(text: str) -> bool:
    """It has a word, and does not begin as a target does."""
    first = re.match(r"[-\s(]*([^\W\d]\w*)(\s+\w)?", text)
    return bool(first and (first[2] or first[1] not in (*KNOWN_NAMES, "exp", "i")))


def _is_labelled(line: str, columns: Columns) -> bool:
    """Whether what looks like a comment is a whole row, with a label such as #2."""
    if 0 in columns.places or not re.match(r"\s*[#%]\w", line):
        return False
    return len(columns.split(line)) == len(columns.names) and columns.is_a_row(line)


def _rows(lines: Iterator[tuple[int, str]], columns: Columns) -> Iterator[Item]:
    for number, line in lines:
        while (
            line.count('"') % 2 and len(line) < _limits.TEXT_LENGTH and (more := next(lines, None))
        ):
            line = line.rstrip("\r\n") + " " + more[1]  # a quoted cell runs on
        try:
            if _EMPTY.fullmatch(line) or (_COMMENT.match(line) and not _is_labelled(line, columns)):
                continue
            cells = columns.split(line)
            if cells != list(columns.names):  # which a header that is repeated is
                yield Item(number, line.strip(), columns.target(cells), columns.others(cells))
        except InputError as error:
            yield Item(number, line.strip(), error)


def _of_lines(lines: Iterator[tuple[int, str]], columns: Columns | None) -> Iterator[Item]:
    """What stands above a header is its title. One in a comment counts if the first row fits it."""
    held, commented = list[tuple[int, str]](), None
    for number, line in lines:
        if mark := _COMMENT.match(line):
            commented = Columns.of_header(line[mark.end() :].strip()) or commented
            if mark[1][0] == "#" or commented or columns:
                continue
        elif not _plain(line) and not line.lstrip().startswith("#"):
            continue
        elif not columns and (header := Columns.of_header(line)):
            yield from _rows(lines, header)
            return
        held.append((number, line))
        if not mark and commented and len(commented.split(line)) == len(commented.names):
            columns = columns or (commented if commented.names[1:] else None)
        if columns and columns.is_a_row(line):
            del held[:-1]
            break
        if len(held) > _MOST_TITLES or not (mark or columns or _may_be_a_title(line)):
            break
    rest = chain(held, lines)
    if columns:
        yield from _rows(rest, columns)
    else:
        yield from (Item(n, text, text) for n, line in rest if (text := _plain(line)))


def _of_npy(array: Npy, columns: Columns | None) -> Iterator[Item]:
    count, *rest = array.shape or (1,)
    if columns and (len(rest) != 1 or rest[0] != len(columns.names) or not columns.places[1:]):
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
        return _of_objects(iter(targets), columns)
    stream = opened(name := os.fspath(targets))
    if not stream.peek(len(MAGIC)).startswith(MAGIC):
        return _of_lines(enumerate(file_lines(stream, name), 1), columns)

    def rows() -> Iterator[Item]:
        with stream:
            try:
                yield from _of_npy(Npy(stream), columns)
            except InputError as error:
                raise InputError(f"in {label(name)}: {error}") from None

    return rows()


def _of_objects(targets: Iterator[object], columns: Columns | None) -> Iterator[Item]:
    """Each run of text is read as the lines of a file."""
    for is_text, run in groupby(enumerate(targets, 1), lambda pair: isinstance(pair[1], str)):
        if is_text:
            yield from _of_lines(((number, str(line)) for number, line in run), columns)
        elif columns:
            raise InputError("columns are those of a file, or of lines of text")
        else:
            yield from (Item(number, type(target).__name__, target) for number, target in run)
