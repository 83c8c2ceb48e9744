"""Comments, prompts and rules are blanked out, so that everything else keeps its place."""

from __future__ import annotations

import re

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


def without_comments(text: str) -> str:
    text = _SILENT.sub(lambda m: m["kept"] or " " * len(m[0]), text.translate(_LOOKALIKES))
    return re.sub(r'\A(\s*)"([\[{][^"]*)"(?=\s*\Z)', r"\1 \2", text)
