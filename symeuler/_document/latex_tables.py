"""This module writes a LaTeX table that fits a width.

Its prose wraps, or parts of its formulas get names, or it is split into several tables that each
repeat the first column. All widths are in points.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from symeuler._document.arranging import laid_out
from symeuler._document.blocks import Code, Line, Reference, Strong, Table, spans
from symeuler._document.breaking import Breaker
from symeuler._document.typesetting import INLINE
from symeuler._trusted.syntax.tree import Node

TYPEWRITER_WIDTH = 5.3  # of each character
LONGEST_CODE = 13  # such characters between two places to break
_GAP = 12.0  # between columns
_WIDEST_FIRST_COLUMN = 0.4  # as a part of the width, in a table that does not fit
_NARROWEST_FORMULA = 30  # leaves room for a name with a sign
_MOST_ROWS = 22  # in one tabular, which cannot cross a page; half as many if its prose wraps
_RAGGED = r"\raggedright "
FOOT = "\\hline\n\\end{tabular}\\end{center}"

_LineWriter = Callable[[Line, float], str]  # takes a cell and the room for it


def row_latex(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \tabularnewline"


def head(columns: str, header: Sequence[str]) -> str:
    """Return the start of a table, down to its header. `columns` is as `tabular` takes it."""
    start = r"\begin{center}\renewcommand{\arraystretch}{1.4}"
    return (
        f"{start}\n\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n\\hline\n{row_latex(header)}\n\\hline"
    )


def _letter_width(letter: str) -> float:
    """Return a bound on the width of a roman letter, as narrow, wide or ordinary."""
    if letter in "filjrt .,:;()":
        return 3.9
    if letter.isupper() or letter in "mw#":
        return 8.4
    return 5.6


def _width(text: str | Code | Strong | Reference) -> float:
    """Return the width of text on one line. Bold letters are measured as capitals."""
    if isinstance(text, Code):
        return TYPEWRITER_WIDTH * len(text.text)
    if isinstance(text, Strong):
        text = text.text.upper()
    if isinstance(text, Reference):
        text = text.text
    return sum(map(_letter_width, text))


def _widest_word(text: str | Code | Strong | Reference) -> float:
    if isinstance(text, str):
        return max(map(_width, text.split()), default=0)
    return min(_width(text), TYPEWRITER_WIDTH * LONGEST_CODE)


class _Column:
    """A column has a `width` with each cell on one line, and is `narrowest` when prose wraps."""

    def __init__(self, cells: Sequence[Line], math: Breaker) -> None:
        self.cells = list(cells)
        self._math = math
        self._measure()

    def _measure(self) -> None:
        """Find the two widths."""
        self.width = 0.0
        self.narrowest = 0.0
        for cell in self.cells:
            formulas_width = 0.0
            text_width = 0.0
            for span in spans(cell):
                if isinstance(span, Node):
                    unbroken = self._math.box(laid_out(span), INLINE).width
                    formulas_width += unbroken
                else:
                    unbroken = _widest_word(span)
                    text_width += _width(span)
                self.narrowest = max(self.narrowest, unbroken)
            self.width = max(self.width, formulas_width + text_width)

    def narrow_to(self, room: float) -> None:
        """Name parts of each cell that is one formula, until it fits."""
        for place, cell in enumerate(self.cells):
            if isinstance(cell, Node):
                self.cells[place] = self._math.fitted(laid_out(cell), room, INLINE)
        self._measure()


def _needed(columns: Sequence[_Column]) -> float:
    """Return the least width of a table of these columns."""
    return sum(column.narrowest + _GAP for column in columns) - _GAP


def tabulars(table: Table, width: float, math: Breaker, line: _LineWriter) -> Iterator[str]:
    """Yield the LaTeX of each part into which the table is split."""
    first, *rest = (_Column(cells, math) for cells in zip(table.header, *table.rows, strict=True))
    if _needed([first, *rest]) > width:
        first.narrow_to(_WIDEST_FIRST_COLUMN * width)
    parts = [[first]]
    for start in range(0, len(rest), table.together):
        group = rest[start : start + table.together]
        for column in sorted(group, key=lambda column: column.narrowest, reverse=True):
            excess = _needed([first, *group]) - width
            if excess > 0:
                column.narrow_to(max(column.narrowest - excess, _NARROWEST_FORMULA))
        if len(parts[-1]) > 1 and _needed(parts[-1] + group) > width:
            parts.append([first])
        parts[-1] += group
    for columns in parts:
        yield from _pages(columns, width, line)


def _share_of_spare_room(columns: Sequence[_Column], width: float) -> float:
    """Return how far each column can go from its narrowest to its full width, from 0 to 1."""
    wanted = sum(column.width - column.narrowest for column in columns)
    if not wanted:
        return 1
    spare = max(width - _needed(columns), 0)
    return min(1, spare / wanted)


def _pages(columns: list[_Column], width: float, line: _LineWriter) -> Iterator[str]:
    """Yield tables of these columns, each short enough for a page."""
    share = _share_of_spare_room(columns, width)
    kinds = ""
    written_columns = []
    for column in columns:
        # Twice the width is room enough that no formula in a cell is displayed.
        cells = [line(cell, 2 * width) for cell in column.cells]
        given = column.narrowest + (column.width - column.narrowest) * share
        if given >= column.width:
            kinds += "l"
        else:
            kinds += f"p{{{int(given)}pt}}"
            cells = [_RAGGED + cell for cell in cells]
        written_columns.append(cells)
    header, *body = zip(*written_columns, strict=True)
    rows = [row_latex(row) for row in body if _has_an_entry(row)]
    most = _MOST_ROWS
    if share < 1:
        most //= 2
    for start in range(0, len(rows), most):
        yield "\n".join([head(kinds, header), *rows[start : start + most], FOOT])


def _has_an_entry(row: Sequence[str]) -> bool:
    """Say whether a row has anything after its first cell."""
    return any(cell.removeprefix(_RAGGED) for cell in row[1:])
