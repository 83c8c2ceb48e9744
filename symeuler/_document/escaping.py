"""Text that stays text in LaTeX."""

from __future__ import annotations

import re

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
    "“": "``",
    "”": "''",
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
    if character in _ESCAPES:
        return _ESCAPES[character]
    if " " < character <= "~":
        return character
    return f"{{[}}U+{ord(character):04X}{{]}}"  # the fonts lack it, so its code point stands for it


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
