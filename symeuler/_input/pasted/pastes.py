"""The forms that a pasted target may have are tried in turn."""

from __future__ import annotations

from typing import NamedTuple

from symeuler._input.pasted.circuits import read_circuit
from symeuler._input.pasted.code import read_code
from symeuler._input.pasted.comments import comments_in, with_plain_marks, without_comments
from symeuler._input.pasted.echo import echo_of
from symeuler._input.pasted.grids import read_grid
from symeuler._input.pasted.labels import check_comments
from symeuler._input.pasted.own_language import is_own_language, rows_in
from symeuler._input.pasted.quaternions import read_quaternion
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Node


class Paste(NamedTuple):
    """A paste has a tree, and an echo: the text in the language that a result shows for it."""

    node: Node
    echo: str
    note: str | None = None  # on what was left out of it


def read_paste(text: str) -> Paste:
    """Read a target that is in the language, or in a form that people use.

    >>> read_paste("R = [0 1; -1 0]'  % a quarter turn").echo
    'adjoint([[0, 1], [-1, 0]])'
    """
    text = with_plain_marks(text)
    circuit = read_circuit(text)
    if circuit is not None:
        return Paste(circuit.product, echo_of(circuit.product), circuit.note)
    code = without_comments(text).rstrip()
    if not code:
        raise InputError("there is nothing but comments")
    paste = _read_uncommented(code)
    comments = comments_in(text)
    if comments and rows_in(paste.node):
        check_comments(comments, code)
    return paste


def _read_uncommented(text: str) -> Paste:
    """Read text without comments. If it is in no known form, the parser has the last word."""
    typed = text.lstrip()
    parsed: Node | InputError
    try:
        parsed = parse(typed)
    except InputError as error:
        parsed = error
    if isinstance(parsed, Node) and is_own_language(typed, parsed):
        return Paste(parsed, typed)
    lines = [line.rstrip() for line in text.split("\n") if line.strip()]
    if len(lines) > limits.PASTED_LINES or sum(map(len, lines)) > limits.PASTED_LENGTH:
        if isinstance(parsed, InputError) and len(lines) == 1:
            raise parsed
        raise InputError(
            f"this is too long to be a matrix: the limit is {limits.PASTED_LINES} lines "
            f"and {limits.PASTED_LENGTH:,} characters"
        )
    for read in (read_code, read_quaternion, read_grid):
        node = read(text)
        if node is not None:
            return Paste(node, echo_of(node))
    if isinstance(parsed, InputError):
        raise parsed
    return Paste(parsed, typed)
