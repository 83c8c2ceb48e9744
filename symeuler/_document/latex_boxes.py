"""A box is a piece of LaTeX with a bound on its size. This module makes and joins the small ones.

Widths are in points, for Computer Modern at 10 pt, and err on the wide side. A number that stands
beside a piece of LaTeX in a `Box` is the width of that piece.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from string import digits as _DIGITS
from typing import NamedTuple

from symeuler._document.layout import Rounded
from symeuler._trusted.exact.digits import integer_text
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Number

# These are the heights of a box.
FLAT = 0  # as text
RAISED = 1  # with a root or brackets
STACKED = 2  # with a small fraction
TALL = 3  # with more than that

DIGIT_WIDTH = 5.0
SCRIPT_SCALE = 0.82  # the width of a script or a small fraction, as a part of its full width
_CAPITAL_WIDTH = 9.0
_POINT_SAVES = 2.2  # a decimal point is this much narrower than a digit
_MOST_LEADING_ZEROS = 5  # after the point, in a number that has no spelling of its own

_RELATIONS = {"==": "=", "!=": r"\ne", "<=": r"\le", ">=": r"\ge", "~": r"\approx"}
_ARROWS = {tree.IMPLIES: r" \implies ", tree.IFF: r" \iff "}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
).split()
_SPECIAL_NAMES = {
    "kbar": r"\bar k", "k_tilde": r"\tilde k", "T_tilde": r"\tilde T", "E": "e", "O": r"\mathcal O",
    "Sdg": r"S^\dagger", "Tdg": r"T^\dagger", "SXdg": r"\mathit{SX}^\dagger", "...": r"\ldots",
    "cos21": "c_{21}", "t_i": "t_i", "oo": r"\infty",
    "Sx": "S_x", "Sy": "S_y", "Sz": "S_z",
    "Px": "P_x", "Py": "P_y", "Pz": "P_z",
    "px": "p_x", "py": "p_y", "pz": "p_z",
    "Rx": "R_x", "Ry": "R_y", "Rz": "R_z", "Ra": "R_a", "Rt": "R_t", "Rg": "R_g",
}  # fmt: skip

# A power of one of these is written on its name, as in sin² x.
TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth")
# An operator is a function whose argument may go without brackets. Each has the word that is shown.
OPERATORS = {
    **{name: name for name in TRIGONOMETRIC},
    "log": "log",
    "ln": "ln",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "acot": "arccot",
    "asinh": "arsinh",
    "acosh": "arcosh",
    "atanh": "artanh",
    "sign": "sgn",
}
_WITHOUT_A_MACRO = ("arccot", "arsinh", "arcosh", "artanh", "sgn")
_FUNCTIONS = {
    "exp": r"\exp",
    "det": r"\det",
    "min": r"\min",
    "max": r"\max",
    "Min": r"\min",
    "Max": r"\max",
    "so": r"\mathfrak{so}",
    "su": r"\mathfrak{su}",
    "trace": r"\operatorname{tr}",
}

# A numeral that a user typed in this way is shown digit for digit. Nothing else is let through.
_TYPED_NUMERAL = re.compile(r"(?P<digits>\d+\.?\d*)(?:e(?P<exponent>[-+]?\d+))?", re.ASCII)


class Box(NamedTuple):
    """A box is LaTeX for one line, with its width and one of the four heights."""

    latex: str
    width: float
    height: int = FLAT
    is_open: bool = False  # whether it ends in a function's argument without brackets


EMPTY = Box("", 0)
SPACE = Box(" ", 0)  # TeX ignores it, but it ends the name of a macro
THIN = Box(r"\,", 1.7)
COMMA = Box(", ", 4.5)
CDOT = Box(r" \cdot ", 7.3)


def joined(boxes: Iterable[Box], between: Box | None = None) -> Box:
    """Return the boxes side by side, with `between` between each two."""
    parts: list[Box] = []
    for box in boxes:
        if parts and between is not None:
            parts.append(between)
        parts.append(box)
    latex = "".join(box.latex for box in parts)
    width = sum(box.width for box in parts)
    height = max(box.height for box in parts)
    return Box(latex, width, height, parts[-1].is_open)


def fenced(inner: Box, left: str = "(", right: str = ")") -> Box:
    """Return the box between brackets that are large enough for it."""
    if inner.height == TALL:
        return Box(rf"\left{left}{inner.latex}\right{right}", inner.width + 18, TALL)
    is_round = left == "("
    is_nested = is_round and inner.height == RAISED and "(" in inner.latex
    if inner.height == STACKED or is_nested:
        return Box(rf"\bigl{left}{inner.latex}\bigr{right}", inner.width + 9.5, inner.height)
    if is_round:
        return Box(f"({inner.latex}{right}", inner.width + 7.8, RAISED)
    return Box(f"{left}{inner.latex}{right}", inner.width + 9, RAISED)


def subscripted(base: Box, script: Box) -> Box:
    return _scripted(base, "_", script)


def superscripted(base: Box, script: Box) -> Box:
    return _scripted(base, "^", script)


def _scripted(base: Box, mark: str, script: Box) -> Box:
    latex = script.latex
    if len(latex) != 1:
        latex = f"{{{latex}}}"
    width = base.width + SCRIPT_SCALE * script.width + 0.5
    return Box(base.latex + mark + latex, width, base.height)


def sign_box(side: int, leading: bool) -> Box:
    """Return the sign before a term. The leading term of a sum has no plus."""
    if leading and side > 0:
        return EMPTY
    if leading:
        return Box("-", 7.8)
    if side > 0:
        return Box(" + ", 12.3)
    return Box(" - ", 12.3)


def relation_box(operator: str) -> Box:
    if operator == ":=":
        return Box(" := ", 16.2)
    return Box(f" {_RELATIONS.get(operator, operator)} ", 13.4)


def connective_box(kind: str) -> Box:
    """Return the arrow or the word that stands between two clauses."""
    if kind in _ARROWS:
        return Box(_ARROWS[kind], 30)
    return Box(rf" \text{{ {tree.CONNECTIVES[kind]} }} ", 23)


def _italic_letter_width(letter: str) -> float:
    if letter in "itl":
        return 4.2
    if letter in "MW":
        return 11
    if letter.isupper() or letter in "mw":
        return _CAPITAL_WIDTH
    return 6.0


def _upright_letter_width(letter: str) -> float:
    if letter in "il":
        return 2.8
    if letter in "rst":
        return 4
    if letter in "nh":
        return 5.6
    return 5


def _italic_width(text: str) -> float:
    return sum(map(_italic_letter_width, text))


def _harmless(name: str) -> str:
    """Return the name with an underscore for each character that is not a letter or a digit."""
    return re.sub(r"[^A-Za-z0-9]", r"\\_", name)


def name_box(name: str) -> Box:
    r"""Return a name as a mathematician writes it. A last underscore is a prime.

    >>> [name_box(name).latex for name in ("phi1", "t_", "kbar", "gap")]
    ['\\varphi_1', "t'", '\\bar k', '\\mathit{gap}']
    """
    if name in _SPECIAL_NAMES:
        if len(name) == 1:
            return Box(_SPECIAL_NAMES[name], _CAPITAL_WIDTH)
        return Box(_SPECIAL_NAMES[name], 15)
    if len(name) > 1 and name.endswith("_"):
        return joined([name_box(name.rstrip("_")), Box("'", 3)])
    stem = name.rstrip(_DIGITS)
    index = name.removeprefix(stem)
    if not index:
        return _stem_box(stem)
    if len(stem) > 1:
        stem = stem.removesuffix("_")
    return subscripted(_stem_box(stem), digits_box(index))


def _stem_box(stem: str) -> Box:
    """Return a name without an index: a Greek letter, a Latin one, or a word."""
    if len(stem) == 1 and "α" <= stem <= "ω":
        letter = unicodedata.name(stem).split()[-1]  # the end of GREEK SMALL LETTER ALPHA
        stem = letter.lower().replace("lamda", "lambda")
    if stem == "phi":
        return Box(r"\varphi", 6.6)
    if stem in _GREEK:
        return Box("\\" + stem, 6.6)
    if len(stem) == 1 and stem.isascii() and stem.isalpha():
        return Box(stem, _italic_width(stem))
    return Box(rf"\mathit{{{_harmless(stem)}}}", _italic_width(stem) + 2)


def operator_box(name: str) -> Box:
    """Return the name of one of the `OPERATORS`, with the thin spaces around it in its width."""
    shown = OPERATORS[name]
    width = sum(map(_upright_letter_width, shown)) + 2.4
    if shown in _WITHOUT_A_MACRO:
        return Box(rf"\operatorname{{{shown}}}", width)
    return Box("\\" + shown, width)


def function_box(name: str) -> Box:
    """Return the name of a function whose arguments stand in brackets."""
    if name.endswith("'"):
        return joined([function_box(name.removesuffix("'")), Box("'", 3)])
    is_one_letter = len(name.rstrip(_DIGITS)) == 1
    if name in _SPECIAL_NAMES or is_one_letter or name == "chi2":
        return name_box(name)
    latex = _FUNCTIONS.get(name, rf"\operatorname{{{_harmless(name)}}}")
    return Box(latex, _italic_width(name) + 2)


def as_shown(number: Number | Rounded) -> Rounded:
    """Return the digits and the power of ten to show. A typed number keeps its own."""
    if isinstance(number, Rounded):
        return number
    typed = _TYPED_NUMERAL.fullmatch(number.span.text)
    if typed:
        return Rounded(typed["digits"], int(typed["exponent"] or "0"))
    digits = integer_text(number.mantissa)
    places = -number.exponent
    if 0 < places <= len(digits) + _MOST_LEADING_ZEROS:
        digits = digits.rjust(places + 1, "0")
        return Rounded(f"{digits[:-places]}.{digits[-places:]}")
    return Rounded(digits, number.exponent)


def digits_box(digits: str) -> Box:
    width = DIGIT_WIDTH * len(digits)
    if "." in digits:
        width -= _POINT_SAVES
    return Box(digits, width)


def power_of_ten(exponent: int) -> Box:
    """Return the "· 10^exponent" that follows the digits of a number."""
    power = superscripted(digits_box("10"), digits_box(str(exponent)))
    return joined([CDOT, power, Box("", 2)])


def number_box(number: Number | Rounded) -> Box:
    shown = as_shown(number)
    digits = digits_box(shown.significand)
    if shown.exponent:
        return joined([digits, power_of_ten(shown.exponent)])
    return digits
