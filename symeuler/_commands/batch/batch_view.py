"""A result as one line of a batch's output: JSON, CSV or a row of a LaTeX table."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from typing import NamedTuple

from symeuler._commands.common.views import (
    Json,
    stamped,
)
from symeuler._commands.factor.factor_view import fields, pulse_fields
from symeuler._commands.factor.pulses import csv_line, exact_cell
from symeuler._commands.factor.word_layout import product
from symeuler._document import latex, latex_tables
from symeuler._document.blocks import (
    Code,
    Line,
    Span,
)
from symeuler._document.latex import Setting
from symeuler._document.layout import (
    digits_of,
    integer,
)
from symeuler._document.plain_text import line_text
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer
from symeuler._trusted.errors import excerpt

_COLUMNS = (
    "line", "target", "count", "on_boundary", "exact", "error_decimal", "phase", "axes", "angles",
    "angles_decimal", "times_decimal", "total_time_decimal",
)  # fmt: skip
_LISTS = {
    "axes": "axis",
    "angles": "angle",
    "angles_decimal": "angle_decimal",
    "times_decimal": "time_decimal",
    "angles_degrees": "angle_degrees",
}
_SHARES = (0.24, 0.12, 0.53)  # of the width, for the target, the count and the word
_LINES_PER_PAGE = 28
_LABEL = 120  # characters


class Solved(NamedTuple):
    line: int
    answer: Answer
    cells: dict[str, str] | None  # of a table, beside the target's

    def label(self) -> str:
        """Return the row's other cells and its target. What cannot be printed is escaped."""
        text = ", ".join([*(self.cells or {}).values(), self.answer.question.read.text])
        shown = (
            c if c.isprintable() or c.isspace() else ascii(c)[1:-1] for c in text[: _LABEL + 1]
        )
        return excerpt("".join(shown), _LABEL)

    def words(self) -> Sequence[Answer]:
        return self.answer.each() if self.answer.show_all else [self.answer]


class Written(NamedTuple):
    text: str
    height: int = 1  # about how many lines it takes when set
    head: str = ""  # of a CSV file that begins with this row


def _listed(items: Run[str]) -> str:
    middle = [f"({', '.join(items.pair)}) x {items.repeats}"] if items.repeats else []
    return f"[{', '.join([*items.head, *middle, *items.tail])}]"


def json_row(degrees: bool, entry: Solved) -> Written:
    cells = {} if entry.cells is None else {"row": entry.cells}
    data = stamped("factor", fields(entry.answer, degrees) | cells | {"line": entry.line})
    return Written(json.dumps(data) + "\n")


def _csv_cells(line: int, word: Answer, degrees: bool) -> Json:
    data = fields(word) | {"line": line}
    factors = word.pulses.mapped(lambda pulse: pulse_fields(pulse, word.digits, degrees))
    for name, field in list(_LISTS.items())[: None if degrees else -1]:
        data[name] = _listed(factors.mapped(itemgetter(field)).mapped(str))
    data |= {name: str(data[name]).lower() for name in ("on_boundary", "exact")}
    data["phase"] = exact_cell(str(data.get("phase", "")))
    return {name: data.get(name, "") for name in (*_COLUMNS, *["angles_degrees"] * degrees)}


def csv_row(degrees: bool, entry: Solved) -> Written:
    """A line for each word. A table's own columns come last."""
    lines, cells = [], Json()
    for number, word in enumerate(entry.words(), 1):
        cells = _csv_cells(entry.line, word, degrees)
        cells |= {"solution": number} if entry.answer.show_all else {}
        cells |= {"row." * (name in cells) + name: x for name, x in (entry.cells or {}).items()}
        lines.append(csv_line(cells.values()))
    return Written("".join(lines), head=csv_line(cells))


def _word(result: Answer, degrees: bool) -> list[Span]:
    """The product, with its error if it has one."""
    line, error = product(result, result.pulses, degrees), result.error
    if error.is_literally(0):
        return [line]
    return [line, ", off by ", digits_of(error, min(result.digits, 6))]


def latex_row(setting: Setting, degrees: bool, entry: Solved) -> Written:
    writer, rooms = latex.Writer(setting), [share * setting.width for share in _SHARES]
    text, height = "", 0
    for word in entry.words():
        line: list[Line] = [Code(entry.label()), integer(word.count), _word(word, degrees)]
        cells = list(zip(line, rooms, strict=True))
        text += (
            latex_tables.row_latex([rf"\raggedright {writer.line(*cell)}" for cell in cells]) + "\n"
        )
        height += max(1 + int(6.5 * len(line_text(cell)) / room) for cell, room in cells)
    return Written(text, height)


def text_row(degrees: bool, entry: Solved) -> Written:
    told = (f"{word.count}: {line_text(_word(word, degrees))}" for word in entry.words())
    return Written("".join(f"{entry.label()}: {line}\n" for line in told))


def row_writer(style: str, setting: Setting, degrees: bool) -> Callable[[Solved], Written]:
    if style == "latex":
        return partial(latex_row, setting, degrees)
    return partial({"json": json_row, "csv": csv_row, "text": text_row}[style], degrees)


def framed(style: str, rows: Iterable[Written], setting: Setting) -> Iterator[str]:
    """The rows with what goes before and after. A LaTeX table repeats its head on each page."""
    if style != "latex":
        is_first = True
        for row in rows:
            yield row.head * is_first + row.text
            is_first = False
        if is_first and style == "csv":
            yield csv_line(_COLUMNS)
        return
    columns = "".join(f"p{{{int(share * setting.width)}pt}}" for share in _SHARES)
    head, used = latex_tables.head(columns, ["target", "count", "word"]) + "\n", 0
    yield setting.preamble() + head if setting.standalone else head
    for text, height, _ in rows:
        if used and used + height > _LINES_PER_PAGE:
            yield f"{latex_tables.FOOT}\n{head}"
            used = 0
        used += height
        yield text
    yield (
        f"{latex_tables.FOOT}\n{latex.ENDING}\n" if setting.standalone else f"{latex_tables.FOOT}\n"
    )
