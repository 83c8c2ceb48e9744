"""A result as one line of a batch's output: JSON, CSV or a row of a LaTeX table."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator
from operator import itemgetter

from symeuler._document import Code, Math, digits_of, integer, latex
from symeuler._errors import excerpt
from symeuler._forms.printing import latex_width
from symeuler._geometry.runs import Run
from symeuler._solver.answer import Answer
from symeuler._views.common import (
    stamped,
)
from symeuler._views.factor import FactorText, fields, pulse_fields

_COLUMNS = (
    "line", "target", "count", "on_boundary", "exact", "error_decimal", "phase", "axes", "angles",
    "angles_decimal", "times_decimal", "total_time_decimal",
)  # fmt: skip
_LATEX_WIDTHS = r"p{0.22\linewidth}p{0.09\linewidth}p{0.57\linewidth}"
_LINES_PER_PAGE = 34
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


def _word(result: Answer) -> Math:
    """The product, with its error if it has one."""
    word, error = FactorText(result, False, False).product(result.pulses), result.solution.error
    if error.is_literally(0):
        return word
    return (
        word
        + Math(", off by ", r",\allowbreak\ \text{off by }")
        + digits_of(error, min(result.digits, 6))
    )


def latex_row(_: int, result: Answer) -> Row:
    target, word = excerpt(result.question.read.text, 120), _word(result)
    cells = [latex.line_latex(cell) for cell in (Code(target), integer(result.count), word)]
    height = 1 + max(len(target) // 8, latex_width(word.latex) // 22, len(str(result.count)) // 5)
    return " & ".join(
        rf"\raggedright {cell}" for cell in cells
    ) + " \\tabularnewline[3pt]\n", height


def text_row(_: int, result: Answer) -> Row:
    return f"{excerpt(result.question.read.text, 120)}: {result.count}: {_word(result).text}\n", 1


ROWS: dict[str, Callable[[int, Answer], Row]] = {
    "json": json_row,
    "csv": csv_row,
    "latex": latex_row,
    "text": text_row,
}


def framed(style: str, rows: Iterable[Row], standalone: bool) -> Iterator[str]:
    """The rows with what goes before and after. A LaTeX table repeats its head on each page."""
    if style != "latex":
        yield from [_csv_line(_COLUMNS)] * (style == "csv")
        yield from (text for text, _ in rows)
        return
    head, used = latex.tabular_head(_LATEX_WIDTHS, ["target", "count", "word"]) + "\n", 0
    yield latex.PREAMBLE * standalone + head
    for text, height in rows:
        if used and used + height > _LINES_PER_PAGE:
            yield f"{latex.TABULAR_FOOT}\n{head}"
            used = 0
        used += height
        yield text
    yield latex.TABULAR_FOOT + "\n" + (latex.ENDING + "\n") * standalone
