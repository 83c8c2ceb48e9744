"""A target as people save or paste it, rewritten in the value language.

Every character is translated, or known to be a comment, a title or a label, or refused.
"""

from __future__ import annotations

import re

from symeuler._input.pasted.calls import is_known
from symeuler._input.pasted.circuits import from_circuit
from symeuler._input.pasted.code import from_code
from symeuler._input.pasted.comments import comments_in, with_plain_marks, without_comments
from symeuler._input.pasted.expressions import CONSTANTS
from symeuler._input.pasted.grids import from_table
from symeuler._input.pasted.labels import check_comments
from symeuler._input.pasted.quaternions import from_quaternion
from symeuler._input.pasted.tokens import _SPELLINGS
from symeuler._input.values.targets import KNOWN_NAMES, TARGET_NAMES
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import NUMBER_NAMES
from symeuler._trusted.syntax.parser import parse

_MATRIX = re.compile(r"\[\s*\[")
_SUPERSCRIPTS = (tree.Name("T"), tree.Name("H"))


def as_language(text: str) -> str:
    """Text in the language is kept. Anything else must be in a form that people use."""
    text = with_plain_marks(text)
    if circuit := from_circuit(text):
        return circuit
    code = without_comments(text).rstrip()
    found = _translated(code)
    if _MATRIX.search(found):
        check_comments(comments_in(text), code)
    return found


def _translated(text: str) -> str:
    if not text:
        raise InputError("there is nothing but comments")
    complaint = None
    try:
        if _is_language(text.lstrip(), parse(text.lstrip())):
            return text.lstrip()
    except InputError as error:
        complaint = error
    lines = [line.rstrip() for line in text.split("\n") if line.strip()]
    if len(lines) > limits.PASTED_LINES or sum(map(len, lines)) > limits.PASTED_LENGTH:
        if complaint and len(lines) == 1:
            raise complaint
        raise InputError(
            f"this is too long to be a matrix: the limit is {limits.PASTED_LINES} lines "
            f"and {limits.PASTED_LENGTH:,} characters"
        )
    found = from_code(text) or from_quaternion(text) or from_table(text)
    if not found and complaint:
        raise complaint
    return found or text.lstrip()


def _is_language(text: str, node: tree.Node) -> bool:
    """A table can parse too: a row that begins with a minus sign continues the row before."""
    nodes = list(tree.descendants(node))
    lists = [n for n in nodes if isinstance(n, tree.List)]
    rows = [row for n in lists for row in n.items if isinstance(row, tree.List)]
    if any(len(row.items) == 1 and " " in row.span.text for row in rows):
        return False  # [[1 -1], ...] parses, as a subtraction
    if any(isinstance(cell, tree.List) for row in rows for cell in row.items):
        return False  # a list of matrices
    if any(isinstance(n, tree.Power) and _is_superscript(n.exponent) for n in nodes):
        return False
    if "{" in text and not _has_names_of_our_own(nodes):
        return False  # Mathematica, C and LaTeX have rules of their own for braces
    calls = {n.name for n in nodes if isinstance(n, tree.Call)}
    names = calls | {n.name for n in nodes if isinstance(n, tree.Name)}
    if names & set(TARGET_NAMES) - {"I"} and not rows:
        return not re.match(r"[^\n(]*\n\s*[-+]?[\d.]", text)
    return bool(rows) and calls <= {*KNOWN_NAMES, *NUMBER_NAMES} and "im" not in names


def _has_names_of_our_own(nodes: list[tree.Node]) -> bool:
    """Say whether there is a gate, a turn or a parameter, which no pasted code can hold."""
    for node in nodes:
        if isinstance(node, tree.Call) and not is_known(node.name):
            return True
        if isinstance(node, tree.Name) and _SPELLINGS.get(node.name, node.name) not in CONSTANTS:
            return True
    return False


def _is_superscript(exponent: tree.Node) -> bool:
    return isinstance(exponent, tree.List) or exponent in _SUPERSCRIPTS
