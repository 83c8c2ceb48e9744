"""A result as one line of a batch's output: JSON, CSV or a row of a LaTeX table."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from operator import itemgetter

from symeuler._document import latex, tables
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
from symeuler._document.text import line_text
from symeuler._errors import excerpt
from symeuler._geometry.runs import Run
from symeuler._solver.answer import Answer
from symeuler._views.common import (
    stamped,
)
from symeuler._views.factor import fields, product, pulse_fields

_COLUMNS = (
    "line", "target", "count", "on_boundary", "exact", "error_decimal", "phase", "axes", "angles",
    "angles_decimal", "times_decimal", "total_time_decimal",
)  # fmt: skip
_SHARES = (0.24, 0.12, 0.53)  # of the width, for the target, the count and the word
_LINES_PER_PAGE = 28
Row = tuple[str, int]  # the text, and about how many lines it takes when set


def _csv_line(cells: Iterable[object]) -> str:
    csv.writer(buffer := io.StringIO(), lineterminator="\n").writerow(cells)
    return buffer.getvalue()


def _inert(text: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text


def _listed(items: Run[str]) -> str:
    middle = [f"({', '.join(items.pair)}) x {items.repeats}"] if items.repeats else []
    return f"[{', '.join([*items.head, *middle, *items.tail])}]"


def json_row(line: int, result: Answer) -> Row:
    return json.dumps({**stamped("factor", fields(result)), "line": line}) + "\n", 1


def csv_row(line: int, result: Answer) -> Row:
    data, factors = fields(result), result.pulses.mapped(lambda f: pulse_fields(f, result.digits))
    names = "axis", "angle", "angle_decimal", "time_decimal"
    lists = [_listed(factors.mapped(itemgetter(name)).mapped(str)) for name in names]
    flags = [str(data[name]).lower() for name in ("on_boundary", "exact")]
    extras = [data.get("error_decimal", ""), _inert(data.get("phase", ""))]
    return _csv_line(
        [
            line,
            _inert(data["target"]),
            data["count"],
            *flags,
            *extras,
            *lists,
            data["total_time_decimal"],
        ]
    ), 1


def _word(result: Answer) -> list[Span]:
    """The product, with its error if it has one."""
    line, error = product(result, result.pulses), result.error
    if error.is_literally(0):
        return [line]
    return [line, ", off by ", digits_of(error, min(result.digits, 6))]


def latex_row(setting: Setting, _: int, result: Answer) -> Row:
    writer, target = latex.Writer(setting), Code(excerpt(result.question.read.text, 120))
    cells: list[Line] = [target, integer(result.count), _word(result)]
    rooms = [share * setting.width for share in _SHARES]
    texts = [writer.line(cell, room) for cell, room in zip(cells, rooms, strict=True)]
    height = max(
        1 + int(6.5 * len(line_text(c)) / room) for c, room in zip(cells, rooms, strict=True)
    )
    return tables.row_latex([rf"\raggedright {text}" for text in texts]) + "\n", height


def text_row(_: int, result: Answer) -> Row:
    target = excerpt(result.question.read.text, 120)
    return f"{target}: {result.count}: {line_text(_word(result))}\n", 1


def row_writer(style: str, setting: Setting) -> Callable[[int, Answer], Row]:
    if style == "latex":
        return partial(latex_row, setting)
    return {"json": json_row, "csv": csv_row, "text": text_row}[style]


def framed(style: str, rows: Iterable[Row], setting: Setting) -> Iterator[str]:
    """The rows with what goes before and after. A LaTeX table repeats its head on each page."""
    if style == "csv":
        yield _csv_line(_COLUMNS)
    if style != "latex":
        yield from (text for text, _ in rows)
        return
    columns = "".join(f"p{{{int(share * setting.width)}pt}}" for share in _SHARES)
    head, used = tables.head(columns, ["target", "count", "word"]) + "\n", 0
    yield setting.preamble() + head if setting.standalone else head
    for text, height in rows:
        if used and used + height > _LINES_PER_PAGE:
            yield f"{tables.FOOT}\n{head}"
            used = 0
        used += height
        yield text
    yield f"{tables.FOOT}\n{latex.ENDING}\n" if setting.standalone else f"{tables.FOOT}\n"
