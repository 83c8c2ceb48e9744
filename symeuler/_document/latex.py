"""A document as LaTeX that needs only amsmath and amssymb, and overfills no line."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from symeuler._document import latex_tables
from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Strong,
    Table,
    goes_on,
    names_in,
    spans,
    with_next,
)
from symeuler._document.breaking import Breaker, Equation
from symeuler._document.escaping import escape
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax.tree import Node

COLUMN = 221.0  # points: one column of a two-column article on A4, the narrowest in common use
PAGE = 345.0  # the text of a one-column article
_WIDEST = 2000.0
_POINTS = {"pt": 1.0, "in": 72.27, "cm": 28.45, "mm": 2.845}
_LIST_MARGIN, _NUMBER = 25.0, 28.0
ENDING = "\\end{document}"


@dataclass(frozen=True)
class Setting:
    """`bare` leaves out the prose. With a `label`, equations are numbered, as label:1 and so on."""

    standalone: bool = False
    width: float = COLUMN
    bare: bool = False
    label: str | None = None

    @staticmethod
    def of(standalone: bool, width: object, bare: bool = False, label: object = None) -> Setting:
        if label is not None and not re.fullmatch(r"[A-Za-z0-9:.-]{1,60}", str(label)):
            raise InputError(
                "a label may have letters, digits, colons, points and hyphens, as in eq:h"
            )
        points = (PAGE if standalone else COLUMN) if width is None else _points(width)
        return Setting(standalone, points, bare, None if label is None else str(label))

    def preamble(self) -> str:
        lines = [r"\documentclass{article}", r"\usepackage{amsmath,amssymb}"]
        if self.width != PAGE:
            lines.append(rf"\setlength{{\textwidth}}{{{self.width:g}pt}}")
            lines.append(r"\setlength{\oddsidemargin}{\dimexpr(\paperwidth-\textwidth)/2-1in}")
        return "\n".join([*lines, r"\begin{document}", ""])


def _points(width: object) -> float:
    match = re.fullmatch(r"(\d{1,6}(?:\.\d*)?) *(pt|in|cm|mm)?", str(width).strip())
    if not match:
        raise InputError(
            f"'{excerpt(str(width), 30)}' is no width: give a length, as in 345pt or 12cm"
        )
    points = float(match[1]) * _POINTS[match[2] or "pt"]
    if not COLUMN <= points <= _WIDEST:
        raise InputError(
            f"the width must be from {COLUMN:g}pt, which is one column, to {_WIDEST:g}pt"
        )
    return points


def _ended(row: str, mark: str) -> str:
    body = row.removesuffix(r" \end{cases}")
    return body + mark + row[len(body) :]


def punctuated(groups: list[list[Equation]], end: str) -> list[list[list[str]]]:
    """The rows of each equation of each group, with commas between equations.

    A group of one row has no point of alignment.
    """

    def rows(equation: Equation, tab: str) -> list[str]:
        *early, last = map(tab.join, equation.rows)
        return [*early, _ended(last, end if equation is groups[-1][-1] or not end else ",")]

    tabs = ("" if len(group) == len(group[0].rows) == 1 else "&" for group in groups)
    return [[rows(e, tab) for e in group] for group, tab in zip(groups, tabs, strict=True)]


class Writer:
    def __init__(self, setting: Setting, document: Document = ()) -> None:
        self.setting, self.math = setting, Breaker(names_in(document))
        self._labels = count(1)
        self._star = "" if any(isinstance(b, Heading) and not b.level for b in document) else "*"

    def _display(
        self, lines: Sequence[Node], room: float, end: str, label: str | None = None
    ) -> str:
        groups = self.math.display(lines, room - _NUMBER if label else room)
        return "\n".join(self._environment(group, label) for group in punctuated(groups, end))

    def _environment(self, equations: list[list[str]], label: str | None) -> str:
        kind = "equation" if len(equations) == len(equations[0]) == 1 else "align"
        star = "" if label else "*"
        if label:
            equations = [
                [
                    *(row + r" \notag" for row in rows[:-1]),
                    rf"{rows[-1]} \label{{{label}:{next(self._labels)}}}",
                ]
                for rows in equations
            ]
        body = " \\\\\n".join(row for rows in equations for row in rows)
        return f"\\begin{{{kind}{star}}}\n{body}\n\\end{{{kind}{star}}}"

    def line(self, line: Line, room: float) -> str:
        """A formula that is too wide to run in the text is displayed."""
        parts, rest = [], list(spans(line))
        while rest:
            span = rest.pop(0)
            if isinstance(span, Code):
                run = min(12, int(room / 5.3) - 1)
                parts.append(rf"\texttt{{{escape(span.text, run).replace('--', '-{}-')}}}")
            elif isinstance(span, Strong):
                parts.append(rf"\textbf{{{escape(span.text)}}}")
            elif isinstance(span, str):
                parts.append(escape(span))
            elif (latex := self.math.inline(span, room)) is not None:
                parts.append(f"${latex}$")
            else:
                end = ""
                if rest and isinstance(rest[0], str) and rest[0].startswith((".", ",", ";")):
                    end, rest[0] = rest[0][0], rest[0][1:].lstrip()
                parts.append(f"\n{self._display([span], room, end)}\n")
        return "".join(parts).strip("\n")

    def _heading(self, heading: Heading) -> str:
        text = self.line(heading.text, self.setting.width)
        if not heading.level:
            return f"\\begin{{center}}\\Large {text}\\end{{center}}"
        start = "\\clearpage\\appendix\n" if heading.starts_appendix else ""
        star = "*" if heading.level > 2 else self._star
        return rf"{start}\{'sub' * (heading.level - 1)}section{star}{{{text}}}"

    def _table(self, table: Table) -> Iterator[str]:
        yield from latex_tables.tabulars(table, self.setting.width, self.math, self.line)
        if self.math.pending:
            if not self.setting.bare:
                yield "Here"
            yield self._display([], self.setting.width, "" if self.setting.bare else ".")

    def block(self, block: Block, following: Block | None) -> str:
        setting = self.setting
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph(text):
                start = r"\medskip\noindent" if isinstance(spans(text)[0], Strong) else ""
                return start + self.line(text, setting.width)
            case Formulas(lines):
                end = "" if setting.bare else "," if goes_on(following) else "."
                return self._display(lines, setting.width, end, setting.label)
            case Items(lines, numbered):
                kind, room = "enumerate" if numbered else "itemize", setting.width - _LIST_MARGIN
                items = "".join(f"\\item{{}} {self.line(line, room)}\n" for line in lines)
                return f"\\begin{{{kind}}}\n{items}\\end{{{kind}}}"
        return "\n".join(self._table(block))


def framed(body: str) -> str:
    """Prose stretches rather than overflow, and a long display may cross a page."""
    return (
        f"\\begingroup\\emergencystretch=\\linewidth\\allowdisplaybreaks\n{body}\n\\par\\endgroup"
    )


def as_latex(document: Document, setting: Setting) -> str:
    if setting.bare:
        document = [block for block in document if isinstance(block, Formulas | Table)]
    writer = Writer(setting, document)
    body = "".join(
        writer.block(block, following) + ("\n" if goes_on(following) else "\n\n")
        for block, following in with_next(document)
    ).rstrip()
    body = body if setting.bare else framed(body)
    return f"{setting.preamble()}{body}\n{ENDING}" if setting.standalone else body
