"""Rows of numbers on lines, perhaps with a title, a header, labels, remarks or a common factor."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, groupby, pairwise
from typing import NamedTuple

from symeuler._input.pasted.drawings import Line, plain_lines
from symeuler._input.pasted.expressions import number_text
from symeuler._input.pasted.labels import (
    check_heading,
    check_order,
    check_remark,
    check_row_label,
    check_title,
    is_number,
)
from symeuler._input.pasted.pasted_values import bracketed
from symeuler._input.pasted.tokens import fault, several
from symeuler._trusted.errors import excerpt
from symeuler._trusted.syntax.tree import Span

_NOT_FINITE = re.compile(r"[-+]?(nan|inf(inity)?|#n/a|#div/0!|#num!)", re.IGNORECASE)
_INNER_SIGN = re.compile(
    r"(?<=[\w.)]) +([-+]) +|(?<=[\d.]) *([-+]) *(?=[\d.]+(?:[eE][-+]?\d+)? *\*?[ijI])"
)
_PAIR = r"\(\s*([-+]?[\d.][^\s(),]*)\s*,\s*([-+]?[\d.][^\s(),]*)\s*\)"  # C++'s (re,im)


class _Cell(NamedTuple):
    text: str
    line: Span
    is_number: bool

    @property
    def span(self) -> Span:
        start = self.line.source.find(self.text, self.line.start, self.line.end)
        return self.line if start < 0 else Span(self.line.source, start, start + len(self.text))


class _Row(NamedTuple):
    cells: list[_Cell]
    line: Span

    def is_numeric(self) -> bool:
        """Mostly numbers; or two in a row, which begin it or are half of it."""
        numbers = [cell.is_number for cell in self.cells if cell.text]
        half = 2 * sum(numbers) + ((True, True) in pairwise(numbers))
        return numbers[:2] == [True, True] or half > max(len(numbers), 2)


def _cell(text: str, line: Span) -> _Cell:
    text = "0" if text == "·" else text.strip()  # Julia's zero
    if re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?([-+]\d*,?\d+[ij])?", text):
        text = text.replace(",", ".")
    return _Cell(text, line, bool(_NOT_FINITE.fullmatch(text)) or is_number(text))


def _row(line: Line, separator: str, join: bool = True) -> _Row:
    """`join` reads "1 -2i" as one complex entry."""
    text, span = line
    if re.fullmatch(rf"(\s*{_PAIR}[,;]?){{2,}}\s*", text):
        text = re.sub(_PAIR, r"\1+\2*i", text).replace("+-", "-")
    cells = [text]
    if separator == " ":
        text = _INNER_SIGN.sub(r"\1\2", text) if join else text
        cells = [cell.strip('"').rstrip(",;") for cell in text.split()]
    else:
        with suppress(csv.Error):
            cells = next(
                csv.reader([text], delimiter=separator, skipinitialspace=separator != "\t")
            )
    return _Row([_cell(cell, span) for cell in cells], span)


def _readings(lines: list[Line]) -> Iterator[list[_Row]]:
    for separator in ";\t,|&":
        if any(separator in text for text, _ in lines):
            yield [_row(line, separator) for line in lines]
    for join in (True, False):
        yield [_row(line, " ", join) for line in lines]


def is_numeric(line: str) -> bool:
    return any(row.is_numeric() for (row,) in _readings([(line, Span())]))


class _Block:
    """From the first row of numbers to the last, with its labels and remarks set apart."""

    def __init__(self, table: list[_Row]) -> None:
        numeric = [k for k, row in enumerate(table) if row.is_numeric()]
        self.start, self.end = (numeric[0], numeric[-1] + 1) if numeric else (0, 0)
        self.lines = table[self.start : self.end]
        rows = [row.cells for row in self.lines]
        header = [cell for cell in rows[0] if cell.text] if rows else []
        if len(rows) == len(header) + 1 and _counts(header):
            rows = rows[1:]  # pandas numbers its columns
        used = sorted({k for row in rows for k, cell in enumerate(row) if cell.text})
        numbers = [k for k in used if any(k < len(row) and row[k].is_number for row in rows)]
        first = [cell for row in rows for cell in row[numbers[0] :][:1]] if numbers else []
        if len(numbers) == len(rows) + 1 and _counts(first):
            numbers = numbers[1:]
        kept = [k for k in used if numbers[0] <= k <= numbers[-1]]
        self.labels = [row[: kept[0]] for row in rows]
        self.remarks = [row[kept[-1] + 1 :] for row in rows]
        self.rows = [[row[k] for k in kept if k < len(row)] for row in rows]

    def merit(self) -> tuple[bool, int]:
        """Whether it is a square of numbers, and how many it has."""
        count, n = sum(cell.is_number for row in self.rows for cell in row), len(self.rows)
        is_square = n > 1 and count == n * n and all(len(row) == n for row in self.rows)
        return is_square, count


def _counts(cells: list[_Cell]) -> bool:
    texts = [cell.text for cell in cells]
    return any(texts == [str(first + k) for k in range(len(texts))] for first in (0, 1))


def from_table(text: str) -> str | None:
    lines = plain_lines(text)
    if len(lines) == 1:
        lines = [(part, lines[0][1]) for part in lines[0][0].split(";") if part.strip()]
    lines = [part for line in lines for part in _label_apart(line)]
    block = max(map(_Block, _readings(lines)), key=_Block.merit)
    if not block.rows or len(lines) < 2:
        return None
    _check_single(block)
    _check_shape(block.rows)
    factor, before = "", lines[: block.start]
    last = before[-1][0].rstrip(" \t,;") if before else ""
    if last.endswith(("*", "×", "·")) and (number := number_text(last[:-1])):
        factor, before = f"{bracketed(number)}*", before[:-1]
    for _, span in before:
        check_title(span)
        check_heading(span, len(block.rows))
    for cell in chain(*block.labels):
        if cell.text:
            check_row_label(cell.span)
    for cell in chain(*block.remarks):
        if cell.text:
            check_remark(cell.span)
    for _, span in lines[block.end :]:
        check_remark(span)
    _check_order_of_rows(block, lines[block.end - len(block.rows) : block.end])
    rows = (", ".join(_number(cell, k) for cell in row) for k, row in enumerate(block.rows, 1))
    return f"{factor}[{', '.join(f'[{row}]' for row in rows)}]"


def _check_order_of_rows(block: _Block, lines: list[Line]) -> None:
    """A row's label is in the cells before or after its numbers, or outside its brackets."""
    first = lines[0][1]
    for side in (block.labels, block.remarks):
        check_order([" ".join(cell.text for cell in cells) for cells in side], first)
    check_order([re.split(r"[=:]", span.text)[0] for _, span in lines], first)


def _label_apart(line: Line) -> list[Line]:
    """R = 1 0 0 is a title and a row."""
    text, span = line
    label, sign, row = text.partition("=")
    if text != span.text or not (is_numeric(row) or row.rstrip().endswith("*")):
        return [line]
    cut = span.start + len(label + sign)
    return [(label + sign, span._replace(end=cut)), (row, span._replace(start=cut))]


def _check_single(block: _Block) -> None:
    """Two matrices have a line of text between them, or make a block too high for its width."""
    runs = [list(run) for numeric, run in groupby(block.lines, _Row.is_numeric) if numeric]
    parts = [
        [row.line for row in run]
        for run in runs
        if 1 < len(run) <= sum(cell.is_number for cell in run[-1].cells)
    ]
    height, width = len(block.rows), len(block.rows[-1])
    if len(parts) < 2 and 1 < width < height and height % width == 0:
        lines = [row.line for row in block.lines[-height:]]
        parts = [lines[start:end] for start, end in pairwise(range(0, height + 1, width))]
    if len(parts) > 1:
        raise several([part[0].to(part[-1]) for part in parts])


def _check_shape(rows: list[list[_Cell]]) -> None:
    lengths = list(map(len, rows))
    if set(lengths) == {len(rows)}:
        return
    problem = "the rows are ragged" if len(set(lengths)) > 1 else "the matrix has the wrong shape"
    hint, cells = "", [cell for row in rows for cell in row]
    has_commas = all("." not in cell.text and "," in cell.line.text for cell in cells)
    if max(lengths) > len(rows) > 1 and has_commas:
        hint = (
            ". If commas are both separators and decimal marks, it is ambiguous: "
            "separate with ; or tabs"
        )
    odd = next(row for row in rows if len(row) != len(rows))
    raise fault(
        (odd or max(rows, key=len))[-1].line,
        f"{problem}: the {len(rows)} rows have {', '.join(map(str, lengths[:8]))} entries{hint}",
    )


def _number(cell: _Cell, row: int) -> str:
    shown = excerpt(cell.text, 30)
    if _NOT_FINITE.fullmatch(cell.text):
        problem = f"{shown}, which is not a finite number (NaN or infinity)"
    elif re.fullmatch(r"\([\d.]+\)", cell.text):
        problem = f"{shown}, which is ambiguous: write a minus sign or no brackets"
    elif cell.is_number and (text := number_text(cell.text)):
        return text
    else:
        problem = f"'{shown}', which is not a number" if cell.text else "an empty cell"
    raise fault(cell.span, f"row {row} holds {problem}")
