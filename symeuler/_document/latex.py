"""This module writes a document as LaTeX that needs only amsmath and amssymb.

No line is overfull: `breaking` and `latex_tables` fit formulas and tables to the width.
"""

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
    Environment,
    Formulas,
    Heading,
    Items,
    Line,
    Paragraph,
    Reference,
    Strong,
    Table,
    goes_on,
    mark_before,
    names_in,
    opened,
    spans,
    starts_a_paragraph,
    with_next,
)
from symeuler._document.breaking import Breaker, Equation
from symeuler._document.escaping import escape
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax.tree import Node

# These widths are in points.
COLUMN = 221.0  # one column of a two-column article on A4, the narrowest in common use
PAGE = 345.0  # the text of a one-column article
_WIDEST = 2000.0  # wider than any paper
_LIST_MARGIN = 25.0
_EQUATION_NUMBER = 28.0
_POINTS_IN = {"pt": 1.0, "in": 72.27, "cm": 28.45, "mm": 2.845}

_LENGTH = re.compile(r"(?P<number>\d{1,6}(?:\.\d*)?) *(?P<unit>pt|in|cm|mm)?")
_LABEL = re.compile(r"[A-Za-z0-9:.-]{1,60}")
_LAST_DISPLAY = re.compile(r"\n\\end\{(equation\*|align\*|enumerate)\}$")
_DEEPEST_NUMBERED = 2  # the level of a subsection
_END_OF_CASES = r" \end{cases}"
_END_OF_PROOF = "\n" + r"\unskip\nobreak\hfill\penalty50\hbox{}\nobreak\hfill$\square$"
ENDING = "\\end{document}"


@dataclass(frozen=True)
class Setting:
    """A setting holds the user's choices for LaTeX.

    `bare` leaves out the prose. With a `label`, equations are numbered, as label:1 and so on.
    With `amsthm`, lemmas and proofs are the environments of that package.
    """

    standalone: bool = False
    width: float = COLUMN
    bare: bool = False
    label: str | None = None
    amsthm: bool = False

    @staticmethod
    def of(
        standalone: bool,
        width: object,
        bare: bool = False,
        label: object = None,
        amsthm: bool = False,
    ) -> Setting:
        """Check what the user gave. The width is by default a page's if it stands alone."""
        label_text = None
        if label is not None:
            label_text = str(label)
            if not _LABEL.fullmatch(label_text):
                raise InputError(
                    "a label may have letters, digits, colons, points and hyphens, as in eq:h"
                )
        if width is not None:
            points = _points(width)
        elif standalone:
            points = PAGE
        else:
            points = COLUMN
        return Setting(standalone, points, bare, label_text, amsthm or standalone)

    def preamble(self, kinds: Sequence[str] = ()) -> str:
        """Return the start of a whole document, which has environments of these kinds."""
        lines = [r"\documentclass{article}", r"\usepackage{amsmath,amssymb}"]
        if kinds:
            lines.append(r"\usepackage{amsthm}")
        lines += [_new_theorem(kind) for kind in kinds if kind != "proof"]
        if self.width != PAGE:
            lines.append(rf"\setlength{{\textwidth}}{{{self.width:g}pt}}")
            lines.append(r"\setlength{\oddsidemargin}{\dimexpr(\paperwidth-\textwidth)/2-1in}")
        return "\n".join([*lines, r"\begin{document}", ""])


def _new_theorem(kind: str) -> str:
    return rf"\newtheorem{{{kind}}}{{{kind.capitalize()}}}"


def _label_of(key: str) -> str:
    """Return a label that holds only letters, digits and a few marks. No two keys share one.

    >>> _label_of("lemma my_bound"), _label_of("step 1 of δ")
    ('lemma:my/bound', 'step:1:of:+3b4+')
    """
    text = re.sub(r"[^A-Za-z0-9 _.-]", lambda found: f"+{ord(found[0]):x}+", key)
    return text.replace(" ", ":").replace("_", "/")


def _points(width: object) -> float:
    """Read a width such as 345, "345pt" or "12cm", and return it in points."""
    length = _LENGTH.fullmatch(str(width).strip())
    if not length:
        raise InputError(
            f"'{excerpt(str(width), 30)}' is no width: give a length, as in 345pt or 12cm"
        )
    points = float(length["number"])
    if length["unit"]:
        points *= _POINTS_IN[length["unit"]]
    if not COLUMN <= points <= _WIDEST:
        raise InputError(
            f"the width must be from {COLUMN:g}pt, which is one column, to {_WIDEST:g}pt"
        )
    return points


def _ended(row: str, mark: str) -> str:
    """Put the mark at the end of the row, or after the last case if it ends in cases."""
    if row.endswith(_END_OF_CASES):
        return row.removesuffix(_END_OF_CASES) + mark + _END_OF_CASES
    return row + mark


def punctuated(groups: list[list[Equation]], end: str) -> list[list[list[str]]]:
    """Return the LaTeX of each row of each equation of each group.

    The last equation is followed by `end` and the others by commas, unless `end` is empty. A group
    of one row has no point of alignment.
    """
    written_groups = []
    for group in groups:
        tab = "&"
        if len(group) == 1 and len(group[0].rows) == 1:
            tab = ""
        written_equations = []
        for equation in group:
            rows = [row.left + tab + row.right for row in equation.rows]
            if equation is groups[-1][-1]:
                rows[-1] = _ended(rows[-1], end)
            elif end:
                rows[-1] = _ended(rows[-1], ",")
            written_equations.append(rows)
        written_groups.append(written_equations)
    return written_groups


def _typewriter(code: Code, room: float) -> str:
    """Write text as it was typed, with places to break, and with no dash made of two hyphens."""
    fitting = int(room / latex_tables.TYPEWRITER_WIDTH)
    run = min(latex_tables.LONGEST_CODE, fitting) - 1  # punctuation may follow it
    text = escape(code.text, run).replace("--", "-{}-")
    return rf"\texttt{{{text}}}"


class Writer:
    """A writer writes the blocks of one document, and numbers its equations and named parts."""

    def __init__(self, setting: Setting, document: Document = ()) -> None:
        self.setting = setting
        self.math = Breaker(names_in(document))
        self._labels = count(1)
        self._kinds = {x.key: x.kind for x in document if isinstance(x, Environment) and x.key}
        self._has_a_title = any(
            isinstance(block, Heading) and block.level == 0 for block in document
        )

    def _display(
        self, lines: Sequence[Node], room: float, end: str, label: str | None = None
    ) -> str:
        """Write displayed formulas, followed by the punctuation `end`."""
        if label:
            room -= _EQUATION_NUMBER
        groups = punctuated(self.math.display(lines, room), end)
        return "\n".join(self._environment(group, label) for group in groups)

    def _environment(self, equations: list[list[str]], label: str | None) -> str:
        """Write the rows of some equations. With a label, the last row of each has a number."""
        rows = []
        for equation in equations:
            if label:
                *early, last = equation
                rows += [row + r" \notag" for row in early]
                rows.append(rf"{last} \label{{{label}:{next(self._labels)}}}")
            else:
                rows += equation
        if len(rows) == 1:
            kind = "equation"
        else:
            kind = "align"
        if not label:
            kind += "*"
        body = " \\\\\n".join(rows)
        return f"\\begin{{{kind}}}\n{body}\n\\end{{{kind}}}"

    def line(self, line: Line, room: float) -> str:
        """Write a line of prose. A formula that is too wide to run in the text is displayed."""
        parts = []
        rest = list(spans(line))
        while rest:
            span = rest.pop(0)
            if isinstance(span, Code):
                parts.append(_typewriter(span, room))
            elif isinstance(span, Strong):
                parts.append(rf"\textbf{{{escape(span.text)}}}")
            elif isinstance(span, Reference):
                parts.append(self._reference(span))
            elif isinstance(span, str):
                parts.append(escape(span))
            else:
                latex = self.math.inline(span, room)
                if latex is not None:
                    parts.append(f"${latex}$")
                    continue
                end = ""
                if rest and isinstance(rest[0], str) and rest[0].startswith((".", ",", ";")):
                    end = rest[0][0]  # the punctuation moves into the display
                    rest[0] = rest[0].removeprefix(end).lstrip()
                parts.append(f"\n{self._display([span], room, end)}\n")
        return "".join(parts).strip("\n")

    def _label(self, key: str) -> str:
        if self.setting.label:
            return f"{self.setting.label}:{_label_of(key)}"
        return _label_of(key)

    def _reference(self, reference: Reference) -> str:
        """Cite a lemma by its number, if it has one in this document."""
        if not self.setting.amsthm or reference.key not in self._kinds:
            return escape(reference.text)
        kind = self._kinds[reference.key].capitalize()
        return rf"{kind}~\ref{{{self._label(reference.key)}}}"

    def _passages(self, blocks: Sequence[Block]) -> str:
        """Write the body of an environment, whose text runs on around its displays."""
        parts = []
        for block, following in with_next(blocks):
            parts.append(self.block(block, following))
            if starts_a_paragraph(block, following):
                parts.append("")
        return "\n".join(parts)

    def _theorem(self, environment: Environment) -> str:
        """Write a lemma, a theorem or a proof: as an environment of amsthm, or else by hand."""
        kind = environment.kind
        if not self.setting.amsthm:
            latex = self._passages(environment.with_title())
            if kind == "proof":
                latex += _END_OF_PROOF
            return latex
        opening = rf"\begin{{{kind}}}"
        if environment.note:
            opening += f"[{{{escape(environment.note)}}}]"
        if environment.key:
            opening += rf"\label{{{self._label(environment.key)}}}"
        body = self._passages(environment.body)
        if kind == "proof":  # its box is to stand beside a last display or item, not below it
            body = _LAST_DISPLAY.sub(r" \\qedhere\g<0>", body)
        return f"{opening}\n{body}\n\\end{{{kind}}}"

    def _heading(self, heading: Heading) -> str:
        """Write a title or a heading. Only a document with a title has numbered sections."""
        text = self.line(heading.text, self.setting.width)
        if heading.level == 0:
            return f"\\begin{{center}}\\Large {text}\\end{{center}}"
        command = "sub" * (heading.level - 1) + "section"
        if not self._has_a_title or heading.level > _DEEPEST_NUMBERED:
            command += "*"
        latex = rf"\{command}{{{text}}}"
        if heading.starts_appendix:
            return "\\clearpage\\appendix\n" + latex
        return latex

    def _paragraph(self, paragraph: Paragraph) -> str:
        """Write a paragraph. One that opens in bold, as a proof does, is set apart."""
        latex = self.line(paragraph.text, self.setting.width)
        if isinstance(spans(paragraph.text)[0], Strong):
            return r"\medskip\noindent" + latex
        return latex

    def _items(self, items: Items) -> str:
        kind = "itemize"
        if items.numbered:
            kind = "enumerate"
        room = self.setting.width - _LIST_MARGIN
        body = "".join(f"\\item{{}} {self.line(line, room)}\n" for line in items.lines)
        return f"\\begin{{{kind}}}\n{body}\\end{{{kind}}}"

    def _table(self, table: Table) -> Iterator[str]:
        """Yield the parts of a table, and the definitions of the names that made it fit."""
        yield from latex_tables.tabulars(table, self.setting.width, self.math, self.line)
        if not self.math.pending:
            return
        if self.setting.bare:
            yield self._display([], self.setting.width, "")
        else:
            yield "Here"
            yield self._display([], self.setting.width, ".")

    def block(self, block: Block, following: Block | None) -> str:
        """Write a block. The one that follows it decides the punctuation of a display."""
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph():
                return self._paragraph(block)
            case Formulas(lines):
                end = ""
                if not self.setting.bare:
                    end = mark_before(following)
                return self._display(lines, self.setting.width, end, self.setting.label)
            case Items():
                return self._items(block)
            case Environment():
                return self._theorem(block)
        return "\n".join(self._table(block))


def framed(body: str) -> str:
    """Wrap the body, so that prose stretches and does not overflow, and a display may be split."""
    return (
        f"\\begingroup\\emergencystretch=\\linewidth\\allowdisplaybreaks\n{body}\n\\par\\endgroup"
    )


def as_latex(document: Document, setting: Setting) -> str:
    """Return the document as a fragment of LaTeX, or as a whole file if it is to stand alone."""
    if setting.bare:
        document = [block for block in opened(document) if isinstance(block, Formulas | Table)]
    writer = Writer(setting, document)
    parts = []
    for block, following in with_next(document):
        parts.append(writer.block(block, following) + "\n")
        if not goes_on(following):
            parts.append("\n")
    body = "".join(parts).rstrip()
    kinds = list(dict.fromkeys(x.kind for x in document if isinstance(x, Environment)))
    if setting.amsthm and not setting.standalone:  # the user's preamble may have defined them
        for kind in kinds:
            if kind != "proof":
                body = f"\\ifcsname {kind}\\endcsname\\else{_new_theorem(kind)}\\fi\n{body}"
    if not setting.bare:
        body = framed(body)
    if setting.standalone:
        return f"{setting.preamble(kinds)}{body}\n{ENDING}"
    return body
