"""Comments, prompts and rules are blanked out, so that everything else keeps its place."""

from __future__ import annotations

import re

from symeuler._trusted.syntax.tree import Span

_LOOKALIKES = str.maketrans(
    {
        **dict.fromkeys("−–‐‑", "-"),
        **dict.fromkeys("\u00a0\u202f\u2009", " "),
        **dict.fromkeys("’′", "'"),
        **dict.fromkeys("\u200b\ufeff"),
        "ⅈ": "i",
        "ℯ": "e",
        "⋅": "·",
    }
)
_SILENT = re.compile(
    r"""(?P<kept>"[^"\n]{0,200}")
    | ^[ \t]*+(?: (?:\#(?!N/A|DIV|NUM)|%(?![*^>ox]%)|//|```|import[ ]|from[ ][\w.]+[ ]import[ ]).*
               | (?:>>>?|\.\.\.:?|\w*(?::\d+)?>|(?:In[ ]?|Out)\[\d+\](?://\w+Form)?(?::?=|:))(?=\s)
               | (?=.*?(?:---|===|___))[-=_+|:,;\t ]+$ )
    | (?<=\s)\#(?!N/A|DIV|NUM).*
    | (?<=\s)%(?![^\s%]{1,3}%|%?[-\d.() ]+$).*
    | (?<=[;,])[ \t]*(?://|%).*
    | /\*(?s:.){0,2000}?\*/ | \(\*(?s:.){0,2000}?\*\)
    | (?<=[ ,;])\.\.\.[ ]*\n | (?<=[ ])\\\n
    """,
    re.VERBOSE | re.MULTILINE,
)


def with_plain_marks(text: str) -> str:
    """Return the text with the usual character in place of each that only looks like it."""
    return text.translate(_LOOKALIKES)


def comments_in(text: str) -> list[Span]:
    """Return all that `without_comments` blanks out."""
    return [Span(text, *match.span()) for match in _SILENT.finditer(text) if not match["kept"]]


def without_comments(text: str) -> str:
    text = _SILENT.sub(lambda m: m["kept"] or " " * len(m[0]), text)
    return re.sub(r'\A(\s*)"([\[{][^"]*)"(?=\s*\Z)', r"\1 \2", text)
