"""A LaTeX table that fits a width: its prose wraps, or it is split, or its formulas are named."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from symeuler._document.blocks import Code, Line, Strong, Table, spans
from symeuler._document.breaking import Breaker
from symeuler._document.typesetting import INLINE, laid_out
from symeuler._trusted.syntax.tree import Node

_GAP = 12.0  # between columns
_TYPED = 5.3  # a character of a typewriter
_LONGEST_CODE = 13  # such characters between two places to break
_LINES = 22  # in one tabular, which cannot cross a page
FOOT = "\\hline\n\\end{tabular}\\end{center}"


def row_latex(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \tabularnewline"


def head(columns: str, header: Sequence[str]) -> str:
    start = r"\begin{center}\renewcommand{\arraystretch}{1.4}"
    return (
        f"{start}\n\\begin{{tabular}}{{@{{}}{columns}@{{}}}}\n\\hline\n{row_latex(header)}\n\\hline"
    )


def _width(text: str | Code | Strong) -> float:
    if isinstance(text, Code):
        return _TYPED * len(text.text)
    letters = text if isinstance(text, str) else text.text.upper()
    return sum(
        3.9 if c in "filjrt .,:;()" else 8.4 if c.isupper() or c in "mw#" else 5.6 for c in letters
    )


def _widest_word(text: str | Code | Strong) -> float:
    if isinstance(text, str):
        return max(map(_width, text.split()), default=0)
    return min(_width(text), _TYPED * _LONGEST_CODE)


class _Column:
    def __init__(self, cells: Sequence[Line], math: Breaker) -> None:
        self.cells, self._math = list(cells), math
        self._measure()

    def _measure(self) -> None:
        """The widths on one line, and with the prose wrapped."""
        self.width = self.narrowest = 0.0
        for cell in self.cells:
            boxes = [
                self._math.box(laid_out(s), INLINE) for s in spans(cell) if isinstance(s, Node)
            ]
            texts = [span for span in spans(cell) if not isinstance(span, Node)]
            self.width = max(self.width, sum(box.width for box in boxes) + sum(map(_width, texts)))
            parts = [0, *(box.width for box in boxes), *map(_widest_word, texts)]
            self.narrowest = max(self.narrowest, *parts)

    def narrow_to(self, room: float) -> None:
        self.cells = [
            self._math.fitted(laid_out(cell), room, INLINE) if isinstance(cell, Node) else cell
            for cell in self.cells
        ]
        self._measure()


def _needed(columns: Sequence[_Column]) -> float:
    return sum(column.narrowest + _GAP for column in columns) - _GAP


def tabulars(
    table: Table, width: float, math: Breaker, line: Callable[[Line, float], str]
) -> Iterator[str]:
    first, *rest = (_Column(cells, math) for cells in zip(table.header, *table.rows, strict=True))
    if _needed([first, *rest]) > width:
        first.narrow_to(0.4 * width)
    parts = [[first]]
    for start in range(0, len(rest), table.together):
        group = rest[start : start + table.together]
        for column in sorted(group, key=lambda c: c.narrowest, reverse=True):
            if (excess := _needed([first, *group]) - width) > 0:
                column.narrow_to(max(column.narrowest - excess, 30))
        if len(parts[-1]) > 1 and _needed(parts[-1] + group) > width:
            parts.append([first])
        parts[-1] += group
    for columns in parts:
        yield from _tabulars(columns, width, line)


def _tabulars(
    columns: list[_Column], width: float, line: Callable[[Line, float], str]
) -> Iterator[str]:
    spare, wanted = width - _needed(columns), sum(c.width - c.narrowest for c in columns)
    share = min(1, max(spare, 0) / wanted) if wanted else 1
    widths = [c.narrowest + (c.width - c.narrowest) * share for c in columns]
    kinds = [
        "l" if w >= c.width else f"p{{{int(w)}pt}}" for c, w in zip(columns, widths, strict=True)
    ]
    header, *rows = zip(
        *(
            [("" if kind == "l" else r"\raggedright ") + line(cell, 2 * width) for cell in c.cells]
            for c, kind in zip(columns, kinds, strict=True)
        ),
        strict=True,
    )
    rows = [row for row in rows if any(cell.removeprefix(r"\raggedright ") for cell in row[1:])]
    length = _LINES if share == 1 else _LINES // 2
    for start in range(0, len(rows), length):
        yield "\n".join(
            [head("".join(kinds), header), *map(row_latex, rows[start : start + length]), FOOT]
        )
