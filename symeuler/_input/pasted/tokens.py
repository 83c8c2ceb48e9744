"""Code in any of the usual languages as tokens, with each pair of brackets made one token."""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax.tree import Span

_TOKEN = re.compile(
    r"""(?P<open>[(\[{]|\\begin\{(?:[pbB]?|small)matrix\}|\\begin\{array\}\{[lcr ]*\})
    | (?P<close>[)\]}]|\\end\{(?:(?:[pbB]?|small)matrix|array)\})
    | (?P<row>\\\\(?:\[[\d.]+[a-z]{2}\])?)
    | (?P<space>[^\S\n]+|[$]|\\[,;:! \[\]()]|\\h?phantom\{[^{}]*\}
        | \\(?:begin|end)\{(?:equation|align|displaymath)\*?\}
        | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|math(?:rm|sf|bf)|text|rm)(?![A-Za-z]))
    | (?P<number>(?P<digits>[0-9]+\.?[0-9]*|\.[0-9]+)(?:`[0-9.]*)?
        (?:(?:[eEdDf]|\*\^)(?P<power>[-+]?[0-9]+))?(?:(?:[fFL]|(?P<unit>im|[ijJ]))\b)?)
    | (?P<name>(?:(?:np|numpy|jnp|torch|tf|sp|sym|sympy|scipy|linalg|la|LA|c?math|mathutils|qt
        |qutip|LinearAlgebra)\.|\w{1,30}::|R(?:otation)?\.(?=from_matrix))*
        (?P<word>\\[A-Za-z]+|[A-Za-z_][A-Za-z_0-9]*|π)(?:<(?:double|float)>)?)
    | (?P<string>"[^"\n]*"|(?<![\w)\]}.'])'[^'\n]*')
    | (?P<mark>%\*%|\.['*/^]|\*\*|<<|<-|:=|==|//|⁻¹|.|\n)""",
    re.VERBOSE,
)
_SPELLINGS = {
    **dict.fromkeys(("·", "×", r"\cdot", r"\times"), "*"),
    **dict.fromkeys((r"\top", r"\intercal"), "T"),
    **dict.fromkeys((r"\dfrac", r"\tfrac"), r"\frac"),
    **dict.fromkeys(("π", r"\pi", "Pi", "M_PI"), "pi"),
    **dict.fromkeys(("I", "im", "j", r"\imath"), "i"),
    "**": "^",
    "%*%": "@",
    "√": r"\sqrt",
    r"\dagger": "†",
    "Degree": "deg",
    r"\approx": "=",
}
_COMMENT = re.compile(r"// *[A-Za-z]")  # inside brackets; 1//2 is a fraction
_CLOSERS = {"(": ")", "[": "]", "{": "}", "\\": "\\"}
OPERATORS = ("+", "-", "*", "/", "^", "@", ".*", "./", ".^", ".", "//")


class Token(NamedTuple):
    """A group has its opening bracket for its text, or a backslash if it is LaTeX's matrix."""

    kind: str
    text: str
    span: Span
    items: tuple[Token, ...] = ()


Tokens = tuple[Token, ...]


def _line_number(span: Span) -> int:
    return span.source.count("\n", 0, span.start) + 1


def fault(span: Span, message: str) -> InputError:
    """An error that shows the line on which the stretch begins."""
    source = span.source
    if "\n" in source:
        message = f"line {_line_number(span)}: {message}"
    start = source.rfind("\n", 0, span.start) + 1
    line = source[start:].partition("\n")[0]
    return Span(line, span.start - start, min(span.end - start, len(line))).error(message)


def not_understood(span: Span, reason: str = "") -> InputError:
    return fault(span, f"'{excerpt(span.text, 30)}' is not understood here{reason}")


def several(matrices: list[Span]) -> InputError:
    count = "two" if len(matrices) == 2 else len(matrices)
    which = " and ".join(
        f"'{excerpt(' '.join(span.text.split()), 30)}' on line {_line_number(span)}"
        for span in matrices[:4]
    )
    return fault(matrices[1], f"this holds {count} matrices, and one is needed: {which}")


def extent(tokens: Tokens) -> Span:
    return tokens[0].span.to(tokens[-1].span)


def tokenised(span: Span) -> Tokens:
    levels: list[list[Token]] = [[]]  # each but the first begins with its opening bracket
    comment_end = 0
    for match in _TOKEN.finditer(span.source, span.start, span.end):
        kind, text = match.lastgroup or "", match["word"] or match[0]
        place = Span(span.source, *match.span())
        if len(levels) > 1 and _COMMENT.match(span.source, place.start):
            comment_end = span.source.find("\n", place.start)
        if kind == "space" or place.start < comment_end:
            continue
        if kind == "open":
            if len(levels) > limits.PASTED_NESTING:
                limit = f"the limit of {limits.PASTED_NESTING} levels"
                raise fault(place, f"this is nested deeper than {limit} for a pasted matrix")
            levels.append([Token("group", text[0], place)])
        elif kind == "close" and len(levels) > 1:
            opener, *items = levels.pop()
            if _CLOSERS[opener.text] != text[0]:
                raise fault(place, "the brackets do not match; the matrix may be truncated")
            levels[-1].append(Token("group", opener.text, opener.span.to(place), tuple(items)))
        elif kind == "number":
            power = f"e{match['power']}" if match["power"] else ""
            unit = "j" if match["unit"] else ""
            levels[-1].append(Token(kind, match["digits"] + power + unit, place))
        else:
            text = ";" if kind == "row" else _SPELLINGS.get(text, text)
            if kind != "string":
                kind = "name" if re.fullmatch(r"\\?\w+", text, re.ASCII) else "mark"
            levels[-1].append(Token(kind, text, place))
    if len(levels) > 1:
        raise fault(
            levels[-1][0].span, "expected this bracket to be closed; the text may be truncated"
        )
    return tuple(levels[0])


def is_latex(token: Token) -> bool:
    return token.text.startswith("\\") or (len(token.items) == 1 and is_latex(token.items[0]))


def split(tokens: Tokens, *marks: str) -> list[Tokens]:
    cuts = [-1, *(k for k, token in enumerate(tokens) if token.text in marks), len(tokens)]
    return [tokens[start + 1 : end] for start, end in pairwise(cuts)]


def unbroken(tokens: Tokens) -> Tokens:
    return tuple(token for token in tokens if token.text != "\n")


def words(tokens: Tokens) -> list[Tokens]:
    """Entries between spaces, by MATLAB's rule: 1 -2 is two of them, and 1 - 2 is one."""
    gaps = [a.span.end < b.span.start for a, b in pairwise(tokens)] + [False]
    found: list[Tokens] = []
    for k, token in enumerate(tokens):
        is_sign = token.text in ("+", "-") and not gaps[k]
        begins = gaps[k - 1] and (is_sign or token.text not in OPERATORS)
        if not found or (begins and tokens[k - 1].text not in OPERATORS):
            found.append(())
        found[-1] += (token,)
    joined: list[Tokens] = []  # NumPy pads a real part, as in 0. -0.8j
    for word in found:
        is_part = len(word) == 2 and word[0].text in ("+", "-") and word[1].text.endswith("j")
        if is_part and joined and not joined[-1][-1].text.endswith("j"):
            joined[-1] += word
        else:
            joined.append(word)
    is_complex = len(joined) > 1 and all(word[-1].text.endswith("j") for word in joined)
    return joined if is_complex else found


def entries(group: Token) -> list[list[Tokens]]:
    """The entries of a group, line by line. Spaces separate only in [ ] without commas."""
    if group.text == "\\":
        return [split(row, "&") for row in split(unbroken(group.items), ";") if row]
    lines: list[Tokens] = []
    for line in filter(None, split(group.items, ";", "\n")):
        is_open = lines and (lines[-1][-1].text in OPERATORS or line[0].text == ",")
        if is_open or (lines and group.text != "[" and lines[-1][-1].text != ","):
            lines[-1] += line
        else:
            lines.append(line)
    rows = [split(line, ",") for line in lines]
    if group.text == "[" and all(len(row) == 1 for row in rows):
        return list(map(words, lines))
    return [row if row[-1] else row[:-1] for row in rows]
