"""The lines of a grid are split into cells in every likely way, and a cell is read as a number."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from symeuler._input.files.cells import BLANKS, split_cells
from symeuler._input.pasted.drawings import Line
from symeuler._input.pasted.labels import is_number
from symeuler._input.pasted.operands import read_number
from symeuler._input.pasted.operators import combined, mark
from symeuler._input.pasted.pasted_values import Pasted, constant
from symeuler._input.pasted.places import QUOTED_LENGTH, fault, quoted
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax.tree import Span

_SEPARATORS = ";\t,|&"  # Where two read a grid equally well, the earlier one is taken.
_NOT_FINITE = re.compile(r"[-+]?(nan|inf(inity)?|#n/a|#div/0!|#num!)", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"[-+]?\d*,\d+([eE][-+]?\d+)?([-+]\d*,?\d+[ij])?")
_IN_BRACKETS = re.compile(r"\([\d.]+\)")  # Accountants write a negative number so.
_JULIA_ZERO = "·"
# A sign is inside an entry if it has spaces on both sides, or begins an imaginary part.
_INNER_SIGN = re.compile(
    r"(?<=[\w.)]) +([-+]) +|(?<=[\d.]) *([-+]) *(?=[\d.]+(?:[eE][-+]?\d+)? *\*?[ijI])"
)
# Between spaces, quotes may stand around a whole row, so only an empty pair makes a cell.
_OPENING_QUOTES = re.compile(r'(?<!\S)(?!""(?!\S))"+')
# C++ prints a complex number as (re,im).
_PAIR = re.compile(r"\(\s*([-+]?[\d.][^\s(),]*)\s*,\s*([-+]?)([\d.][^\s(),]*)\s*\)")
_ROW_OF_PAIRS = re.compile(rf"(\s*{_PAIR.pattern}[,;]?){{2,}}\s*")


class Cell(NamedTuple):
    """A cell has its text, with a point for a decimal comma, and the line that it stands in."""

    text: str
    line: Span
    is_number: bool
    pair: re.Match[str] | None = None  # It is set for a complex number that is written (re,im).

    @property
    def span(self) -> Span:
        """Return where the cell stands, or its whole line if it is not written just so."""
        start = self.line.source.find(self.text, self.line.start, self.line.end)
        if start < 0:
            return self.line
        return Span(self.line.source, start, start + len(self.text))


class GridRow(NamedTuple):
    """A row is one line, split into cells by some separator."""

    cells: list[Cell]
    line: Span

    def is_numeric(self) -> bool:
        """Say whether most cells are numbers, or the first two, or half with two side by side."""
        cells = [cell for cell in self.cells if cell.text]
        if len(cells) < 2:
            return False
        if cells[0].is_number and cells[1].is_number:
            return True
        numbers = sum(1 for cell in cells if cell.is_number)
        if 2 * numbers == len(cells):
            return any(left.is_number and right.is_number for left, right in pairwise(cells))
        return 2 * numbers > len(cells)


def readings(lines: list[Line]) -> Iterator[list[GridRow]]:
    """Yield the rows that each separator makes of the lines.

    Spaces give two readings, since 1 -2i may be one complex entry or two entries.
    """
    for separator in _SEPARATORS:
        if any(separator in line.text for line in lines):
            yield [_row(line, separator) for line in lines]
    joined = [Line(_INNER_SIGN.sub(r"\1\2", line.text), line.span) for line in lines]
    yield [_row(line, BLANKS) for line in joined]
    if joined != lines:
        yield [_row(line, BLANKS) for line in lines]


def is_row_of_numbers(text: str) -> bool:
    """Say whether some separator makes a row of numbers of this line."""
    return any(row.is_numeric() for [row] in readings([Line(text, Span())]))


def _row(line: Line, separator: str) -> GridRow:
    if _ROW_OF_PAIRS.fullmatch(line.text):
        cells = [_pair_cell(pair, line.span) for pair in _PAIR.finditer(line.text)]
    else:
        cells = [_cell(text, line.span) for text in _texts(line.text, separator)]
    return GridRow(cells, line.span)


def _texts(line: str, separator: str) -> list[str]:
    """Return the texts of the cells. A line that cannot be split is one cell."""
    try:
        if separator != BLANKS:
            return split_cells(line, separator)
        words = split_cells(_OPENING_QUOTES.sub("", line), BLANKS)
    except InputError:
        return [line]
    return [word.rstrip('"').rstrip(",;") for word in words]


def _cell(text: str, line: Span) -> Cell:
    if text == _JULIA_ZERO:
        text = "0"
    text = text.strip()
    if _DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    return Cell(text, line, is_number(text) or bool(_NOT_FINITE.fullmatch(text)))


def _pair_cell(pair: re.Match[str], line: Span) -> Cell:
    real, _, imaginary = pair.groups()
    return Cell(pair[0], line, is_number(real) and is_number(imaginary), pair)


def read_cell(cell: Cell, row_number: int) -> Pasted:
    """Return the number in a cell of a matrix."""
    shown = excerpt(cell.text, QUOTED_LENGTH)
    if not cell.text:
        problem = "an empty cell"
    elif _NOT_FINITE.fullmatch(cell.text):
        problem = f"{shown}, which is not a finite number (NaN or infinity)"
    elif _IN_BRACKETS.fullmatch(cell.text):
        problem = f"{shown}, which is ambiguous: write a minus sign or no brackets"
    else:
        number = _number_in(cell)
        if number is not None:
            return number
        problem = f"{quoted(cell.text)}, which is not a number"
    raise fault(cell.span, f"row {row_number} holds {problem}")


def _number_in(cell: Cell) -> Pasted | None:
    """Return the number in a cell, or None if it holds none."""
    if not cell.is_number:
        return None
    span = cell.span
    if cell.pair is None:
        return read_number(cell.text, span)
    real_text, sign, imaginary_text = cell.pair.groups()
    real = read_number(real_text, span)
    imaginary = read_number(imaginary_text, span)
    if real is None or imaginary is None:
        return None
    if not sign:
        sign = "+"
    return combined([real, mark(sign, span), imaginary, mark("*", span), constant("i", span)])
