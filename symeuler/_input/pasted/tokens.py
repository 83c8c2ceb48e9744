"""Code in any of the usual languages is split into tokens. A pair of brackets makes one token."""

from __future__ import annotations

import re
from typing import NamedTuple

from symeuler._input.pasted.places import fault
from symeuler._trusted import limits
from symeuler._trusted.syntax.tree import Span

_TOKEN = re.compile(
    r"""
    # A bracket, or LaTeX's beginning or end of a matrix, and its end of a row.
      (?P<open>[(\[{]|\\begin\{(?:[pbB]?|small)matrix\}|\\begin\{array\}\{[lcr ]*\})
    | (?P<close>[)\]}]|\\end\{(?:(?:[pbB]?|small)matrix|array)\})
    | (?P<row>\\\\(?:\[[\d.]+[a-z]{2}\])?)
    # White space, and the commands of LaTeX that only set spacing, sizes and fonts.
    | (?P<space>[^\S\n]+|[$]|\\[,;:! \[\]()]|\\h?phantom\{[^{}]*\}
        | \\(?:begin|end)\{(?:equation|align|displaymath)\*?\}
        | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|math(?:rm|sf|bf)|text|rm)(?![A-Za-z]))
    # Digits, Mathematica's precision, an exponent, and C's type or an imaginary unit.
    | (?P<number>(?P<digits>[0-9]+\.?[0-9]*|\.[0-9]+)(?:`[0-9.]*)?
        (?:(?:[eEdDf]|\*\^)(?P<power>[-+]?[0-9]+))?(?:(?:[fFL]|(?P<unit>im|[ijJ]))\b)?)
    # A word, after any modules that it comes from, and before any C++ type.
    | (?P<name>(?:(?:np|numpy|jnp|torch|tf|sp|sym|sympy|scipy|linalg|la|LA|c?math|mathutils|qt
        |qutip|LinearAlgebra)\.|\w{1,30}::|R(?:otation)?\.(?=from_matrix))*
        (?P<word>\\[A-Za-z]+|[A-Za-z_][A-Za-z_0-9]*|π)(?:<(?:double|float)>)?)
    # A single quote right after a value is MATLAB's transpose, and begins no string.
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
_WORD = re.compile(r"\\?\w+", re.ASCII)
_COMMENT = re.compile(r"// *[A-Za-z]")  # It needs a word, since Julia's 1//2 is a fraction.

LATEX_MATRIX = "\\"
_CLOSERS = {"(": ")", "[": "]", "{": "}", LATEX_MATRIX: LATEX_MATRIX}
SIGNS = ("+", "-")
OPERATORS = (*SIGNS, "*", "/", "^", "@", ".*", "./", ".^", ".", "//")
CONSTANTS = ("pi", "i", "e", "E", "deg")


class Token(NamedTuple):
    """A token is a "number", a "name", a "string", a "mark", or a "group" of tokens in brackets.

    Its text is in the usual spelling. That of a group is its opening bracket, or `LATEX_MATRIX`.
    """

    kind: str
    text: str
    span: Span
    items: tuple[Token, ...] = ()


Tokens = tuple[Token, ...]


def usual_spelling(text: str) -> str:
    """Return the one spelling that the readers know for a name or a mark that has several."""
    return _SPELLINGS.get(text, text)


def tokenised(span: Span) -> Tokens:
    """Return the tokens of a stretch of text.

    >>> [token.text for token in tokenised(Span("np.sqrt(2) ** 1.5f", 0, 18))]
    ['sqrt', '(', '^', '1.5']
    """
    source = span.source
    openers: list[Token] = []  # These brackets are still open.
    levels: list[list[Token]] = [[]]  # These are the tokens outside them all, and inside each.
    comment_end = 0
    for match in _TOKEN.finditer(source, span.start, span.end):
        kind = match.lastgroup
        start, end = match.span()
        if openers and _COMMENT.match(source, start):
            comment_end = source.find("\n", start)
        if kind == "space" or start < comment_end:
            continue
        place = Span(source, start, end)
        if kind == "open":
            if len(openers) == limits.PASTED_NESTING:
                limit = f"the limit of {limits.PASTED_NESTING} levels"
                raise fault(place, f"this is nested deeper than {limit} for a pasted matrix")
            openers.append(Token("group", source[start], place))
            levels.append([])
        elif kind == "close" and openers:
            opener = openers.pop()
            if _CLOSERS[opener.text] != source[start]:
                raise fault(place, "the brackets do not match; the matrix may be truncated")
            items = tuple(levels.pop())
            levels[-1].append(Token("group", opener.text, opener.span.to(place), items))
        else:
            levels[-1].append(_single_token(match, place))
    if openers:
        raise fault(
            openers[-1].span, "expected this bracket to be closed; the text may be truncated"
        )
    return tuple(levels[0])


def _single_token(match: re.Match[str], span: Span) -> Token:
    """Return a token that is no group. The text of an imaginary number ends in j."""
    if match.lastgroup == "number":
        text = match["digits"]
        if match["power"]:
            text += "e" + match["power"]
        if match["unit"]:
            text += "j"
        return Token("number", text, span)
    if match.lastgroup == "string":
        return Token("string", match[0], span)
    if match.lastgroup == "row":
        return Token("mark", ";", span)
    text = usual_spelling(match["word"] or match[0])
    if _WORD.fullmatch(text):
        return Token("name", text, span)
    return Token("mark", text, span)


def extent(tokens: Tokens) -> Span:
    """Return the span from the first token to the last."""
    return tokens[0].span.to(tokens[-1].span)


def has_mark(tokens: Tokens, mark: str) -> bool:
    return any(token.text == mark for token in tokens)


def is_latex(token: Token) -> bool:
    """Say whether this is a command or a matrix of LaTeX, perhaps in brackets."""
    while len(token.items) == 1 and token.text != LATEX_MATRIX:
        token = token.items[0]
    return token.text.startswith("\\")


def split(tokens: Tokens, *marks: str) -> list[Tokens]:
    """Return the runs of tokens between these marks, with the empty ones."""
    runs = []
    start = 0
    for k, token in enumerate(tokens):
        if token.text in marks:
            runs.append(tokens[start:k])
            start = k + 1
    runs.append(tokens[start:])
    return runs


def nonempty_runs(tokens: Tokens, *marks: str) -> list[Tokens]:
    """Return the runs of tokens between these marks, without the empty ones."""
    return [run for run in split(tokens, *marks) if run]


def unbroken(tokens: Tokens) -> Tokens:
    """Return the tokens without their line breaks."""
    return tuple(token for token in tokens if token.text != "\n")
