"""Code that holds a matrix in brackets: its one statement is translated, and the rest checked."""

from __future__ import annotations

import re
from itertools import chain, groupby

from symeuler._input.pasted.expressions import (
    POSTFIXES,
    comma_initialised,
    translated,
)
from symeuler._input.pasted.grids import is_numeric
from symeuler._input.pasted.labels import (
    check_field,
    check_remark,
    check_title,
    is_title,
)
from symeuler._input.pasted.pasted_values import filled, of_kind
from symeuler._input.pasted.tokens import (
    OPERATORS,
    Token,
    Tokens,
    entries,
    extent,
    is_latex,
    several,
    split,
    tokenised,
    unbroken,
)
from symeuler._trusted.syntax.tree import Span

_ASSIGNMENTS = ("=", "<-", ":=", ":", "<<")
_INTRODUCERS = ("is", "return", "rotation", "gate", "unitary", "target")


def from_code(text: str) -> str | None:
    tokens = tokenised(Span(text, 0, len(text)))
    is_record = len(unbroken(tokens)) == 1 and _is_record(unbroken(tokens)[0])
    statements = _fields(unbroken(tokens)[0]) if is_record else _statements(tokens)
    found = [statement for statement in statements if _has_matrix(statement)]
    if not found:
        return None
    if is_record:  # its other lists are no matrices
        found = [f for f in found if any(t.kind == "group" for t in f[-1].items)] or found
    matrices = [extent(part) for statement in found for part in _separate(statement)]
    runs = groupby(statements, lambda line: line not in found and is_numeric(extent(line).text))
    for is_table, run in runs:
        if is_table and not is_record and len(lines := list(run)) > 1:
            matrices.append(extent((*lines[0], *lines[-1])))
    if len(matrices) > 1:
        raise several(sorted(matrices))
    for statement in statements:
        if statement is not found[0]:
            is_before = extent(statement) < matrices[0]
            check = check_field if is_record else check_title if is_before else check_remark
            check(extent(statement))
    return _matrix(found[0])


def _is_record(token: Token) -> bool:
    return token.text == "{" and any(item.text == ":" for item in token.items)


def _fields(record: Token) -> list[Tokens]:
    """Those of a JSON object, and of the objects in it."""
    found = []
    for field in filter(None, split(unbroken(record.items), ",")):
        found += [field[:-1], *_fields(field[-1])] if _is_record(field[-1]) else [field]
    return list(filter(None, found))


def _statements(tokens: Tokens) -> list[Tokens]:
    found: list[Tokens] = []
    for part in split(tokens, ";"):
        for k, line in enumerate(filter(None, split(part, "\n"))):
            if k and _continues(found[-1], line):
                found[-1] += line
            else:
                found.append(line)
    return found


def _continues(statement: Tokens, line: Tokens) -> bool:
    last, first = statement[-1].text, line[0].text
    if any(token.text == "<<" for token in statement) and "," in (last, first):
        return True
    if _has_matrix(statement):
        return (last in OPERATORS and last != ".") or first in (*OPERATORS, *POSTFIXES)
    text = extent(statement).text  # LaTeX needs no sign for a product
    if "\\begin" in extent(line).text and (re.search(r"[=\\]", text) or not is_title(text)):
        return True
    return last == "<<" or (last in (*OPERATORS, "=", "<-") and last != "." and _has_matrix(line))


def _count(tokens: Tokens) -> int:
    """How many entries there are in the brackets, or 1 for a number."""
    inside = (_count(cell) for t in tokens if t.kind == "group" for cell in chain(*entries(t)))
    is_number = any(t.kind == "number" or re.match(r"""["']-?[\d.]|i$""", t.text) for t in tokens)
    return max(sum(inside), is_number)


def _is_matrix(token: Token) -> bool:
    if token.kind != "group":
        return False
    if token.text == "\\" or (len(token.items) == 1 and _is_matrix(token.items[0])):
        return True
    rows = entries(token)
    is_row = len(rows) == 1 and len(rows[0]) == 4 and token.text != "{"  # of a table, in brackets
    return _count((token,)) >= 4 + is_row


def _has_matrix(tokens: Tokens) -> bool:
    marks = [token.text for token in tokens]
    return ("<<" in marks and "," in marks) or any(map(_is_matrix, tokens))


def _separate(statement: Tokens) -> list[Tokens]:
    """The matrices of one statement that no operator joins."""
    if any(token.text == "<<" for token in statement):
        return [statement]
    found, start, is_apart = [], 0, False
    for k, token in enumerate(statement):
        is_product = is_latex(token) and _is_matrix(statement[k - 1])
        if is_apart and _is_matrix(token) and not is_product:
            found.append(statement[start:k])
            start = k
        is_apart = _is_matrix(token) or (
            is_apart and (token.kind != "mark" or token.text in (",", "=", ":", *POSTFIXES))
        )
    return [*found, statement[start:]]


def _label_length(statement: Tokens) -> int:
    """A label ends with an assignment, or is a declaration, or words that introduce the matrix."""
    first = next((k for k, token in enumerate(statement) if _is_matrix(token)), len(statement))
    signs = [k for k, token in enumerate(statement[:first]) if token.text in _ASSIGNMENTS]
    if signs:
        return signs[-1] + 1
    if not 0 < first < len(statement) or any(t.kind != "name" for t in statement[:first]):
        return 0
    is_declared = first > 1 and statement[first].text == "{"  # Matrix3d m{...}
    return first if is_declared or statement[first - 1].text.lower() in _INTRODUCERS else 0


def _matrix(statement: Tokens) -> str:
    if statement[-1].text in (",", "."):
        statement = statement[:-1]
    length, span = _label_length(statement), extent(statement)
    label, body = statement[:length], statement[length:]
    if label:
        check_title(extent(label))
    if label and label[-1].text == "<<":
        return comma_initialised(body, span).text
    value = translated(body, span)
    sizes = re.search(r"\[(\d)\]\[(\d)\]", extent(label).text) if label else None
    if sizes and value.kind == "list":  # C fills an array by rows
        return filled(value.items, sizes.groups(), value.span, by_columns=False).text
    return of_kind("matrix", value).text
