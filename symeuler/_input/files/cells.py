"""The one splitter of a line into cells, for the rows of a file and of a pasted matrix."""

from __future__ import annotations

import csv
import re

from symeuler._trusted.errors import InputError

BLANKS = " "  # As a separator, a space stands for any run of white space.
SEPARATORS = ("\t", ";", ",", "|", BLANKS)  # The least likely to stand in a cell comes first.
NUMBER = re.compile(r"[-+−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+−]?[0-9]+)?")
# A value begins as a number does, or is some program's mark for a missing number.
VALUE = re.compile(r"[-+−]?([.,]?[0-9].*|nan|inf|na|n/a|null|none|#n/a|#[a-z/0]+[!?])", re.I)


def split_cells(line: str, separator: str) -> list[str]:
    """Return the cells of a line as CSV has them, with the empty ones, and without their quotes.

    A cell keeps any spaces at its end. An `InputError` says that the line is no row at all.

    >>> split_cells('a, "0,5",,', ",")
    ['a', '0,5', '', '']
    >>> split_cells(' 1   "b c" 3 ', BLANKS)
    ['1', 'b c', '3']
    """
    if separator == BLANKS:
        text = " ".join(line.split())
    else:
        text = line.rstrip("\r\n")
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"this is no row of a table: {error}") from None


def filled_cells(line: str, separator: str) -> list[str]:
    """Return the cells of a line, without the empty ones with which a spreadsheet pads it."""
    cells = split_cells(line, separator)
    while cells and not cells[-1].strip():
        cells.pop()
    return cells


def open_brackets(text: str) -> int:
    """Return how many more brackets the text opens than it closes."""
    return text.count("(") + text.count("[") - text.count(")") - text.count("]")


def bracketed_cells(line: str, separator: str) -> list[str]:
    """Return the filled cells of a line, in which a separator inside brackets is none.

    >>> bracketed_cells("a,quat(1,2,3,4),b,,", ",")
    ['a', 'quat(1,2,3,4)', 'b']
    """
    pieces = filled_cells(line, separator)
    cells: list[str] = []
    is_open = False
    for place, piece in enumerate(pieces):
        if is_open:
            cells[-1] += separator + piece
        else:
            cells.append(piece)
        is_open = False
        if open_brackets(cells[-1]) > 0:
            was_quoted = f'"{cells[-1]}"' in line
            closes_later = any(")" in later or "]" in later for later in pieces[place + 1 :])
            is_open = closes_later and not was_quoted
    return [cell.strip() for cell in cells]


def count_of_values(line: str) -> int:
    """Return the most values that any separator finds in a line, whatever its quotes say."""
    unquoted = line.replace('"', "")
    most = 0
    for separator in SEPARATORS:
        values = [part for part in unquoted.split(separator) if VALUE.fullmatch(part.strip())]
        most = max(most, len(values))
    return most


def count_of_numbers(line: str) -> int:
    """Return how many numbers a line has, or 0 if it has anything else."""
    for separator in SEPARATORS:
        if separator not in line.strip():
            continue
        try:
            cells = bracketed_cells(line, separator)
        except InputError:
            continue
        if all(NUMBER.fullmatch(cell) for cell in cells):
            return len(cells)
    return 0
