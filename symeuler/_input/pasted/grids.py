"""A grid is rows of numbers, perhaps with a title, a header, labels, remarks or a common factor.

Each separator gives one reading of the lines. The reading that makes a square of numbers is taken,
or else the one with most numbers, so that its error is the most telling.
"""

from __future__ import annotations

import re
from itertools import chain, groupby
from typing import NamedTuple

from symeuler._input.pasted.drawings import Line, plain_lines
from symeuler._input.pasted.grid_rows import Cell, GridRow, is_row_of_numbers, read_cell, readings
from symeuler._input.pasted.labels import (
    check_heading,
    check_order,
    check_remark,
    check_row_label,
    check_title,
)
from symeuler._input.pasted.operands import read_number
from symeuler._input.pasted.operators import combined, mark
from symeuler._input.pasted.pasted_values import Pasted, as_unit, lengths_of, matrix
from symeuler._input.pasted.places import fault, several_matrices
from symeuler._trusted.syntax.tree import Node

_TIMES = ("*", "×", "·")
_END_OF_LABEL = re.compile("[=:]")


class _Merit(NamedTuple):
    is_square: bool
    numbers: int


class _Block:
    """A block runs from the first row of numbers to the last: from line `start` to before `end`.

    Its `lines` are whole. Its `rows` are without a header, and without the `labels` before the
    numbers and the `remarks` after them.
    """

    def __init__(self, table: list[GridRow]) -> None:
        numeric = [k for k, row in enumerate(table) if row.is_numeric()]
        self.start = 0
        self.end = 0
        self.rows: list[list[Cell]] = []
        self.labels: list[list[Cell]] = []
        self.remarks: list[list[Cell]] = []
        if numeric:
            self.start = numeric[0]
            self.end = numeric[-1] + 1
        self.lines = table[self.start : self.end]
        if not self.lines:
            return
        rows = _without_numbered_header([row.cells for row in self.lines])
        columns = _columns_of_entries(rows)
        for row in rows:
            self.labels.append(row[: columns[0]])
            self.rows.append([row[k] for k in columns if k < len(row)])
            self.remarks.append(row[columns[-1] + 1 :])

    def merit(self) -> _Merit:
        height = len(self.rows)
        numbers = sum(map(_count_numbers, self.rows))
        is_full = numbers == height * height and all(len(row) == height for row in self.rows)
        return _Merit(height > 1 and is_full, numbers)


def _count_numbers(cells: list[Cell]) -> int:
    return sum(1 for cell in cells if cell.is_number)


def _counts_up(cells: list[Cell]) -> bool:
    """Say whether the cells are 0, 1, 2, … or 1, 2, 3, …, as pandas numbers rows and columns."""
    texts = [cell.text for cell in cells]
    for first in (0, 1):
        if texts == [str(first + k) for k in range(len(texts))]:
            return True
    return False


def _without_numbered_header(rows: list[list[Cell]]) -> list[list[Cell]]:
    header = [cell for cell in rows[0] if cell.text]
    if len(rows) == len(header) + 1 and _counts_up(header):
        return rows[1:]
    return rows


def _columns_of_entries(rows: list[list[Cell]]) -> list[int]:
    """Return the columns from the first with a number to the last, without the empty ones."""
    used = set()
    with_numbers = set()
    for row in rows:
        for k, cell in enumerate(row):
            if cell.text:
                used.add(k)
            if cell.is_number:
                with_numbers.add(k)
    first = min(with_numbers)
    first_cells = [row[first] for row in rows if first < len(row)]
    if len(with_numbers) == len(rows) + 1 and _counts_up(first_cells):
        with_numbers.remove(first)  # It numbers the rows.
    return sorted(k for k in used if min(with_numbers) <= k <= max(with_numbers))


def read_grid(text: str) -> Node | None:
    """Return the matrix of a grid, or None if the text has no rows of numbers."""
    lines = _lines_of(text)
    block = max(map(_Block, readings(lines)), key=_Block.merit)
    if not block.rows or len(lines) < 2:
        return None
    _check_single(block)
    _check_shape(block.rows)
    titles = lines[: block.start]
    factor = None
    if titles:
        factor = _common_factor(titles[-1])
    if factor is not None:
        titles.pop()
    for title in titles:
        check_title(title.span)
        check_heading(title.span, len(block.rows))
    _check_beside(block)
    for remark in lines[block.end :]:
        check_remark(remark.span)
    row_lines = lines[block.end - len(block.rows) : block.end]
    _check_order_of_rows(block, row_lines)
    rows = []
    for row_number, row in enumerate(block.rows, 1):
        rows.append([read_cell(cell, row_number) for cell in row])
    value = matrix(rows, row_lines[0].span.to(row_lines[-1].span))
    if factor is not None:
        value = combined([factor, mark("*", factor.span), value])
    return value.node


def _lines_of(text: str) -> list[Line]:
    """Return the lines of a grid. If it is all on one line, semicolons end its rows."""
    lines = plain_lines(text)
    if len(lines) == 1:
        [only] = lines
        lines = [Line(part, only.span) for part in only.text.split(";") if part.strip()]
    found = []
    for line in lines:
        found += _with_label_apart(line)
    return found


def _with_label_apart(line: Line) -> list[Line]:
    """Return a line such as R = 1 0 0 as a title and a row, and any other line as it is."""
    if line.text != line.span.text:
        return [line]
    name, sign, row = line.text.partition("=")
    if not (is_row_of_numbers(row) or row.rstrip().endswith("*")):
        return [line]
    label = name + sign
    cut = line.span.start + len(label)
    return [Line(label, line.span._replace(end=cut)), Line(row, line.span._replace(start=cut))]


def _common_factor(line: Line) -> Pasted | None:
    """Return the number in a line such as 1.0e-03 *, which MATLAB prints above a matrix."""
    text = line.text.rstrip(" \t,;")
    if not text.endswith(_TIMES):
        return None
    factor = read_number(text[:-1], line.span)
    if factor is None:
        return None
    return factor._replace(node=as_unit(factor.node))


def _check_beside(block: _Block) -> None:
    """Refuse a label or a remark beside the numbers that may change them."""
    for cell in chain.from_iterable(block.labels):
        if cell.text:
            check_row_label(cell.span)
    for cell in chain.from_iterable(block.remarks):
        if cell.text:
            check_remark(cell.span)


def _check_order_of_rows(block: _Block, lines: list[Line]) -> None:
    """Refuse labels out of order. They stand before or after the numbers, or outside brackets."""
    first = lines[0].span
    for side in (block.labels, block.remarks):
        labels = []
        for cells in side:
            labels.append(" ".join(cell.text for cell in cells))
        check_order(labels, first)
    check_order([_END_OF_LABEL.split(line.span.text)[0] for line in lines], first)


def _check_single(block: _Block) -> None:
    """Refuse two matrices, which have text between them or make a block too high for its width."""
    matrices = []
    for is_numeric, group in groupby(block.lines, GridRow.is_numeric):
        run = list(group)
        if is_numeric and 1 < len(run) <= _count_numbers(run[-1].cells):
            matrices.append(run)
    height = len(block.rows)
    width = len(block.rows[-1])
    is_stack_of_squares = 1 < width < height and height % width == 0
    if len(matrices) < 2 and is_stack_of_squares:
        rows = block.lines[-height:]
        matrices = [rows[start : start + width] for start in range(0, height, width)]
    if len(matrices) > 1:
        raise several_matrices([rows[0].line.to(rows[-1].line) for rows in matrices])


def _check_shape(rows: list[list[Cell]]) -> None:
    """Refuse rows that make no square, and point at the first that does not fit."""
    misfits = [row for row in rows if len(row) != len(rows)]
    if not misfits:
        return
    longest = max(rows, key=len)
    if all(len(row) == len(longest) for row in rows):
        message = f"the matrix has the wrong shape: {lengths_of(rows)}"
    else:
        message = f"the rows are ragged: {lengths_of(rows)}"
    cells = chain.from_iterable(rows)
    may_have_decimal_commas = all("." not in cell.text and "," in cell.line.text for cell in cells)
    if len(longest) > len(rows) > 1 and may_have_decimal_commas:
        message += (
            ". If commas are both separators and decimal marks, it is ambiguous: "
            "separate with ; or tabs"
        )
    shown = misfits[0]
    if not shown:
        shown = longest
    raise fault(shown[-1].line, message)
