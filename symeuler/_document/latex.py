"""A document as LaTeX that needs only amsmath and amssymb, and overfills no line.

TeX cannot break a displayed formula or a plain table cell. So what may be too wide is set as inline
mathematics in a ragged paragraph, where it can.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Heading,
    Items,
    Line,
    Math,
    Paragraph,
    Table,
    spans,
)
from symeuler._forms.printing import latex_width

_LINE = 62  # characters that surely fit across the narrowest standard text block
_COLUMN_GAP = 3
_WIDEST_UNBREAKABLE = 27
_CODE_RUN = 12  # typewriter characters between the places where a line may break
_ROWS_PER_TABULAR = 24  # a tabular cannot break across pages
PREAMBLE = "\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n\\begin{document}\n"
ENDING = "\\end{document}"

_ESCAPES = {
    **{c: "\\" + c for c in "&%#"},
    # The default roman font has other glyphs in these places; the typewriter font has them all.
    **{c: rf"\texttt{{\char{ord(c)}{{}}}}" for c in '\\{}$_^~<>|"`'},
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    "−": "-",
    "…": r"\ldots{}",
    "§": r"\S{}",
    "–": "--",
}
_SYMBOLS = {
    "π": r"\pi",
    "ρ": r"\rho",
    "β": r"\beta",
    "δ": r"\delta",
    "θ": r"\theta",
    "ψ": r"\psi",
    "φ": r"\varphi",
    "λ": r"\lambda",
    "ω": r"\omega",
    "ε": r"\varepsilon",
    "χ": r"\chi",
    "°": r"{}^\circ",
    "×": r"\times",
    "·": r"\cdot",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
}


def _escaped(character: str) -> str:
    if character in _SYMBOLS:
        return f"${_SYMBOLS[character]}$"
    if character.isspace():
        return " "
    return _ESCAPES.get(character, character if " " < character <= "~" else "?")


def escape(text: str, run: int = 30) -> str:
    """Text that stays text. A word may break after every `run` characters."""
    pieces = re.findall(
        rf"(?:\S{{1,{run}}}(?=\s|$)|\S{{1,{run - 1}}}[-*,(]|\S{{1,{run}}})\s*|\s+", text
    )
    last = len(pieces) - 1
    return "".join(
        "".join(map(_escaped, piece)) + r"\allowbreak{}" * (k < last and not piece[-1].isspace())
        for k, piece in enumerate(pieces)
    )


def line_latex(line: Line) -> str:
    parts = []
    for span in spans(line):
        if isinstance(span, Math):
            parts.append(f"${span.latex}$" if span.latex else "")
        elif isinstance(span, Code):
            parts.append(rf"\texttt{{{escape(span.text, _CODE_RUN).replace('--', '-{}-')}}}")
        else:
            parts.append(escape(span))
    return "".join(parts)


def _width(line: Line) -> int:
    return sum(
        latex_width(s.latex) if isinstance(s, Math) else len(s if isinstance(s, str) else s.text)
        for s in spans(line)
    )


def _narrowest(line: Line) -> int:
    """The width of the widest piece of a cell that cannot be broken."""
    widths = [2]
    for span in spans(line):
        if isinstance(span, Math):
            pieces = re.split(r"\\allowbreak|\\approx", span.latex)
            widths += [min(latex_width(piece), _WIDEST_UNBREAKABLE + 8) for piece in pieces]
        else:
            widths += (
                map(len, span.split())
                if isinstance(span, str)
                else [min(len(span.text), _CODE_RUN + 1)]
            )
    return max(widths)


def ragged(body: str, indent: bool = False) -> str:
    hanging = r"\leftskip=4em \parindent=-2em \lineskip=4pt \lineskiplimit=3pt " * indent
    return f"\\par\\smallskip{{\\raggedright{hanging} {body}\\par}}\\smallskip"


def row_latex(cells: Sequence[Line]) -> str:
    return " & ".join(map(line_latex, cells)) + r" \tabularnewline[2pt]"


def tabular_head(columns: str, header: Sequence[Line]) -> str:
    return (
        f"\\begin{{center}}\\begin{{tabular}}{{{columns}}}\n\\hline\n{row_latex(header)}\n\\hline"
    )


TABULAR_FOOT = "\\hline\n\\end{tabular}\\end{center}"


def _table(table: Table) -> str:
    columns = list(zip(table.header, *table.rows, strict=True))
    wanted = [max(map(_width, column)) for column in columns]
    least = [max(map(_narrowest, column)) for column in columns]
    room = _LINE - _COLUMN_GAP * len(columns)
    if sum(least) > room or max(wanted) > 4 * _LINE:
        return "\n".join(_row_as_paragraph(table.header, row) for row in table.rows)
    spec, rows, per_tabular = "l" * len(columns), table.rows, _ROWS_PER_TABULAR
    if sum(wanted) > room:
        share = (room - sum(least)) / (sum(wanted) - sum(least))
        widths = [a + (b - a) * share for a, b in zip(least, wanted, strict=True)]
        spec = "".join(rf"p{{{w / _LINE:.3f}\linewidth}}" for w in widths)
        raggedly = Math("", r"\relax$\raggedright$\relax")
        rows = [[[raggedly, *spans(cell)] for cell in row] for row in rows]
        tallest = max(b / max(w, 1) for b, w in zip(wanted, widths, strict=True))
        per_tabular = max(1, int(per_tabular / (tallest + 1)))
    chunks = [rows[k : k + per_tabular] for k in range(0, len(rows), per_tabular)]
    head = tabular_head(spec, table.header)
    body = "\n".join("\n".join([head, *map(row_latex, chunk), TABULAR_FOOT]) for chunk in chunks)
    return body.replace(r"$\relax$\raggedright$\relax$", r"\raggedright ")


def _row_as_paragraph(header: Sequence[Line], row: Sequence[Line]) -> str:
    cells = [(line_latex(h), line_latex(c)) for h, c in zip(header, row, strict=True)]
    return ragged("; ".join(f"{h}: {c}" if h else c for h, c in cells if c), indent=True)


def _formulas(lines: Sequence[Math]) -> str:
    if len(lines) > _ROWS_PER_TABULAR or max(latex_width(line.latex) for line in lines) > _LINE:
        return "\n".join(ragged(rf"$\displaystyle {line.latex}$", indent=True) for line in lines)
    body = " \\\\\n".join("{}" * line.latex.startswith(("[", "*")) + line.latex for line in lines)
    return f"\\ifvmode\\vspace{{-\\baselineskip}}\\fi\n\\begin{{gather*}}\n{body}\n\\end{{gather*}}"


def _block(block: Block) -> str:
    match block:
        case Heading(text, level):
            return rf"\{'sub' * (level - 1)}section*{{\raggedright {line_latex(text)}}}"
        case Paragraph(text):
            return ragged(line_latex(text))
        case Formulas(lines):
            return _formulas(lines) if lines else ""
        case Items(lines, numbered):
            kind = "enumerate" if numbered else "itemize"
            items = "".join(f"\\item{{}} {line_latex(line)}\n" for line in lines)
            return f"\\begin{{{kind}}}\\raggedright\n{items}\\end{{{kind}}}" if lines else ""
    return _table(block)


def as_latex(document: Document, standalone: bool = False) -> str:
    body = "\n".join(filter(None, map(_block, document)))
    return f"{PREAMBLE}{body}\n{ENDING}" if standalone else body
