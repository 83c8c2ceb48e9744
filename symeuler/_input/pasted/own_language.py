"""Some pastes parse in the value language and mean something else. They are told apart here."""

from __future__ import annotations

import re

from symeuler._input.pasted.calls import is_known
from symeuler._input.pasted.tokens import CONSTANTS, usual_spelling
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.gates import RESERVED_IN_TARGETS, TARGET_WORDS
from symeuler._trusted.syntax.names import NUMBER_NAMES, PAPER_MATRICES
from symeuler._trusted.syntax.tree import Node

_SUPERSCRIPTS = (tree.Name("T"), tree.Name("H"))
# I is left out, since it is also the imaginary unit of SymPy and Mathematica.
_ONLY_TARGETS = {*RESERVED_IN_TARGETS, *PAPER_MATRICES} - {"I"}
_FUNCTIONS = {*TARGET_WORDS, *NUMBER_NAMES}
_END_OF_NUMBER = re.compile(r"(?<=[0-9.])([dDf][0-9]*)?([fFLijJ]|im)?")
_TITLE_ABOVE_NUMBERS = re.compile(r"[^\n(]*\n\s*[-+]?[\d.]")


def rows_in(node: Node) -> list[tree.List]:
    """Return the rows of all the matrices in a tree."""
    rows = []
    for part in tree.descendants(node):
        if isinstance(part, tree.List):
            rows += [item for item in part.items if isinstance(item, tree.List)]
    return rows


def is_own_language(text: str, node: Node) -> bool:
    """Say whether text that has parsed to this tree means what the language takes it to mean."""
    rows = rows_in(node)
    if not all(map(_is_row_of_numbers, rows)):
        return False
    calls = set()
    names = []
    for part in tree.descendants(node):
        if isinstance(part, tree.Call):
            calls.add(part.name)
        elif isinstance(part, tree.Name):
            names.append(part)
        elif isinstance(part, tree.Power) and _is_superscript(part.exponent):
            return False
    if "{" in text and _may_be_foreign(calls, names):
        return False  # Mathematica, C and LaTeX have rules of their own for braces.
    words = {name.name for name in names}
    if rows:
        return calls <= _FUNCTIONS and "im" not in words  # Julia's imaginary unit is im.
    if _ONLY_TARGETS.isdisjoint(calls | words):
        return False
    # A table under a title such as H parses if its rows begin with minus signs.
    return not _TITLE_ABOVE_NUMBERS.match(text)


def _is_row_of_numbers(row: tree.List) -> bool:
    """Say whether this is neither a whole matrix nor [1 -1], which parses as a subtraction."""
    if len(row.items) == 1 and " " in row.span.text:
        return False
    return not any(isinstance(cell, tree.List) for cell in row.items)


def _is_superscript(exponent: Node) -> bool:
    """Say whether this exponent is a mark such as ^T, or is in LaTeX's braces."""
    return isinstance(exponent, tree.List) or exponent in _SUPERSCRIPTS


def _may_be_foreign(calls: set[str], names: list[tree.Name]) -> bool:
    """Say whether pasted code could hold all of these, as it holds no gate and no parameter."""
    for name in names:
        if usual_spelling(name.name) not in CONSTANTS and not _ends_a_number(name):
            return False
    return all(map(is_known, calls))


def _ends_a_number(name: tree.Name) -> bool:
    """Say whether the parser has made a name of the end of a number such as 1.0f or 1D-3."""
    return bool(_END_OF_NUMBER.fullmatch(name.span.source, name.span.start, name.span.end))
