"""This module escapes text, so that LaTeX shows it and runs none of it."""

from __future__ import annotations

import re

_LONGEST_RUN = 30  # characters without a place to break, which fit in the narrowest column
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
    """Return LaTeX that shows one character."""
    if character in _SYMBOLS:
        return f"${_SYMBOLS[character]}$"
    if character.isspace():
        return " "
    if character in _ESCAPES:
        return _ESCAPES[character]
    if " " < character <= "~":
        return character
    return f"{{[}}U+{ord(character):04X}{{]}}"  # the fonts lack it, so its code point stands for it


def _pieces(text: str, run: int) -> list[str]:
    """Cut the text into pieces of at most `run` characters, each with the spaces after it."""
    rest_of_a_word = rf"\S{{1,{run}}}(?=\s|$)"
    up_to_a_mark = rf"\S{{1,{run - 1}}}[-*,(_]"
    any_run = rf"\S{{1,{run}}}"
    return re.findall(rf"(?:{rest_of_a_word}|{up_to_a_mark}|{any_run})\s*|\s+", text)


def escape(text: str, run: int = _LONGEST_RUN) -> str:
    """Return LaTeX that shows the text. A word may break after every `run` characters."""
    parts: list[str] = []
    is_inside_a_word = False
    for piece in _pieces(text, run):
        if is_inside_a_word:
            parts.append(r"\allowbreak{}")
        parts += map(_escaped, piece)
        is_inside_a_word = not piece[-1].isspace()
    return "".join(parts)
