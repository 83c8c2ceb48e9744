"""The one splitter of a line into cells, for the rows of a file and of a pasted matrix."""

from __future__ import annotations

import csv

from symeuler._trusted.errors import InputError

BLANKS = " "  # As a separator, a space stands for any run of white space.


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
