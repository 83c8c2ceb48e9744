"""Comments, prompts and rules are blanked out, so that everything else keeps its place."""

from __future__ import annotations

import re

from symeuler._trusted.syntax.tree import Span

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–‐‑", "-"),
        **dict.fromkeys("\u00a0\u202f\u2009", " "),
        **dict.fromkeys("’′", "'"),
        **dict.fromkeys("\u200b\ufeff", None),
        "ⅈ": "i",
        "ℯ": "e",
        "⋅": "·",
    }
)
_COMMENT = re.compile(
    r"""
    # A string is matched so that nothing in it begins a comment.
      (?P<kept>"[^"\n]{0,200}")
    # A line may begin with a comment, a fence or an import, or with a prompt, or it may be a rule.
    # A spreadsheet's error and an operator of R begin no comment.
    | ^[ \t]*+(?: (?:\#(?!N/A|DIV|NUM)|%(?![*^>ox]%)|//|```|import[ ]|from[ ][\w.]+[ ]import[ ]).*
               | (?:>>>?|\.\.\.:?|\w*(?::\d+)?>|(?:In[ ]?|Out)\[\d+\](?://\w+Form)?(?::?=|:))(?=\s)
               | (?=.*?(?:---|===|___))[-=_+|:,;\t ]+$ )
    # A comment may end a line. A per cent sign before a number may be a remainder.
    | (?<=\s)\#(?!N/A|DIV|NUM).*
    | (?<=\s)%(?![^\s%]{1,3}%|%?[-\d.() ]+$).*
    | (?<=[;,])[ \t]*(?://|%).*
    # C and Mathematica put a comment in brackets.
    | /\*(?s:.){0,2000}?\*/ | \(\*(?s:.){0,2000}?\*\)
    # MATLAB and Python mark a line that is continued.
    | (?<=[ ,;])\.\.\.[ ]*\n | (?<=[ ])\\\n
    """,
    re.VERBOSE | re.MULTILINE,
)
_QUOTED_MATRIX = re.compile(r'\A(\s*)"([\[{][^"]*)"(?=\s*\Z)')


def with_plain_marks(text: str) -> str:
    """Return the text with the usual character in place of each that only looks like it."""
    return text.translate(_LOOKALIKES)


def comments_in(text: str) -> list[Span]:
    """Return the comments that `without_comments` blanks out."""
    return [Span(text, *match.span()) for match in _COMMENT.finditer(text) if not match["kept"]]


def without_comments(text: str) -> str:
    """Return the text with spaces for its comments, and without quotes around a whole matrix."""
    return _QUOTED_MATRIX.sub(r"\1 \2", _COMMENT.sub(_blanked, text))


def _blanked(comment: re.Match[str]) -> str:
    if comment["kept"]:
        return comment[0]
    return " " * len(comment[0])
