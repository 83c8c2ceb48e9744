"""Each result of a batch is written as a line of JSON, CSV or text, or as a row in LaTeX."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from symeuler._commands.common.views import Json, stamped
from symeuler._commands.factor.factor_view import best_word, fields, summary_fields
from symeuler._commands.factor.pulses import csv_line, exact_cell, text_cell, users_cell
from symeuler._commands.factor.word_layout import product
from symeuler._document import latex, latex_tables
from symeuler._document.blocks import Code, Line, Span
from symeuler._document.latex import Setting
from symeuler._document.layout import digits_of, integer
from symeuler._document.plain_text import line_text
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer
from symeuler._trusted.errors import excerpt

_COLUMNS = (
    "line", "target", "count", "on_boundary", "exact", "error_decimal", "phase", "axes", "angles",
    "angles_decimal", "times_decimal", "total_time_decimal",
)  # fmt: skip
_DECIMAL_COLUMNS = (
    "line", "target", "count", "on_boundary", "exact", "error_decimal", "phase_decimal", "axes",
    "angles_decimal", "times_decimal", "total_time_decimal",
)  # fmt: skip
# Each of these columns lists one field of all the factors.
_LISTS = {
    "axes": "axis",
    "angles": "angle",
    "angles_decimal": "angle_decimal",
    "times_decimal": "time_decimal",
}
_SHARES = (0.24, 0.12, 0.53)  # The target, the count and the word take so much of the width.
_LINES_PER_PAGE = 28  # LaTeX does not break a table, so a longer one would run off the page.
_CHARACTER_WIDTH = 6.5  # A character is about so many points wide.
_LONGEST_LABEL = 120  # A label of more characters is cut.
_ERROR_DIGITS = 6  # An error is shown to at most so many digits.


class Solved(NamedTuple):
    """A `Solved` is the answer for one line, with the other cells if that is a row of a table."""

    line: int
    answer: Answer
    cells: dict[str, str] | None

    def label(self) -> str:
        """Return the row's other cells and its target. What cannot be printed is escaped."""
        parts: list[str] = []
        if self.cells is not None:
            parts += self.cells.values()
        parts.append(self.answer.question.read.text)
        text = ", ".join(parts)[: _LONGEST_LABEL + 1]
        return excerpt("".join(map(_escaped, text)), _LONGEST_LABEL)

    def words(self) -> Sequence[Answer]:
        """Return the words to show, which are several under `--all`."""
        if self.answer.show_all:
            return self.answer.each()
        return [self.answer]


class Written(NamedTuple):
    """A `Written` is the output for one line."""

    text: str
    height: int = 1  # about how many lines it takes when set
    head: str = ""  # the header that it needs above it, in CSV


def _escaped(character: str) -> str:
    if character.isprintable() or character.isspace():
        return character
    return character.encode("unicode_escape").decode("ascii")


def _listed(items: Run[str]) -> str:
    """Return the items in square brackets, with a repeated pair written once."""
    parts = list(items.head)
    if items.repeats:
        parts.append(f"({', '.join(items.pair)}) x {items.repeats}")
    parts += items.tail
    return f"[{', '.join(parts)}]"


def json_row(degrees: bool, entry: Solved) -> Written:
    """Return the JSON of `factor` on one line, with the line's number and any other cells."""
    data = dict(fields(entry.answer, degrees))
    if entry.cells is not None:
        data["row"] = entry.cells
    if entry.answer.question.read.note is not None:
        data["note"] = entry.answer.question.read.note
    data["line"] = entry.line
    return Written(json.dumps(stamped("factor", data)) + "\n")


def _columns(decimals: bool) -> Sequence[str]:
    """Return the names of our own columns, for a batch in decimals alone or with closed forms."""
    if decimals:
        return _DECIMAL_COLUMNS
    return _COLUMNS


def _csv_cells(line: int, word: Answer, degrees: bool) -> Json:
    """Return our own cells for one word, by the names of their columns."""
    best = best_word(word, degrees)
    data = summary_fields(word) | best.total_time
    cells = {name: data.get(name, "") for name in _columns(word.question.decimals)}
    cells["line"] = line
    cells["target"] = text_cell(cells["target"])
    if "phase" in cells:
        cells["phase"] = exact_cell(str(cells["phase"]))
    for name in ("on_boundary", "exact"):
        cells[name] = str(cells[name]).lower()
    lists = {name: field for name, field in _LISTS.items() if name in cells}
    if degrees:
        lists["angles_degrees"] = "angle_degrees"
    for name, field in lists.items():
        cells[name] = _listed(best.factors.mapped(itemgetter(field)).mapped(str))
    return cells


def csv_row(degrees: bool, entry: Solved) -> Written:
    """Return a line of CSV for each word. A table's own columns come last."""
    lines = []
    cells = Json()
    for number, word in enumerate(entry.words(), 1):
        cells = _csv_cells(entry.line, word, degrees)
        if entry.answer.show_all:
            cells["solution"] = number
        if entry.cells is not None:
            _add_own_columns(cells, entry.cells)
        lines.append(csv_line(cells.values()))
    return Written("".join(lines), head=csv_line(map(users_cell, cells)))


def _add_own_columns(cells: Json, own: dict[str, str]) -> None:
    """Add the table's own cells. A name that is taken gets "row." in front."""
    for name, text in own.items():
        while name in cells:
            name = f"row.{name}"
        cells[name] = users_cell(text)


def _word(result: Answer, degrees: bool) -> list[Span]:
    """Return the product, with its error if it has one."""
    line = product(result, result.pulses, degrees)
    if result.error.is_literally(0):
        return [line]
    return [line, ", off by ", digits_of(result.error, min(result.digits, _ERROR_DIGITS))]


def latex_row(setting: Setting, degrees: bool, entry: Solved) -> Written:
    """Return a row of a LaTeX table for each word, with an estimate of their height."""
    writer = latex.Writer(setting)
    text = ""
    height = 0
    for word in entry.words():
        cells: list[Line] = [Code(entry.label()), integer(word.count), _word(word, degrees)]
        written_cells = []
        heights = []
        for cell, share in zip(cells, _SHARES, strict=True):
            room = share * setting.width
            written_cells.append(rf"\raggedright {writer.line(cell, room)}")
            heights.append(1 + int(_CHARACTER_WIDTH * len(line_text(cell)) / room))
        text += latex_tables.row_latex(written_cells) + "\n"
        height += max(heights)
    return Written(text, height)


def text_row(degrees: bool, entry: Solved) -> Written:
    """Return a line of plain text for each word."""
    text = ""
    for word in entry.words():
        text += f"{entry.label()}: {word.count}: {line_text(_word(word, degrees))}\n"
    return Written(text)


def row_writer(style: str, setting: Setting, degrees: bool) -> Callable[[Solved], Written]:
    """Return the function that writes a result in this style. It can be sent to a worker."""
    if style == "latex":
        return partial(latex_row, setting, degrees)
    writers = {"json": json_row, "csv": csv_row, "text": text_row}
    return partial(writers[style], degrees)


def framed(style: str, rows: Iterable[Written], setting: Setting, decimals: bool) -> Iterator[str]:
    """Return the rows, with whatever this style puts before, between and after them."""
    if style == "latex":
        return _latex_tables(rows, setting)
    if style == "csv":
        return _csv_table(rows, decimals)
    return (row.text for row in rows)


def _csv_table(rows: Iterable[Written], decimals: bool) -> Iterator[str]:
    """Yield the rows under their header, and under a new one wherever their columns change."""
    head = None
    for row in rows:
        if row.head == head:
            yield row.text
        else:
            head = row.head
            yield head + row.text
    if head is None:
        yield csv_line(_columns(decimals))


def _latex_tables(rows: Iterable[Written], setting: Setting) -> Iterator[str]:
    """Yield the rows as a table for each page."""
    columns = "".join(f"p{{{int(share * setting.width)}pt}}" for share in _SHARES)
    head = latex_tables.head(columns, ["target", "count", "word"]) + "\n"
    foot = latex_tables.FOOT + "\n"
    if setting.standalone:
        yield setting.preamble()
    yield head
    lines_on_page = 0
    for row in rows:
        if lines_on_page > 0 and lines_on_page + row.height > _LINES_PER_PAGE:
            yield foot + head
            lines_on_page = 0
        lines_on_page += row.height
        yield row.text
    yield foot
    if setting.standalone:
        yield latex.ENDING + "\n"
