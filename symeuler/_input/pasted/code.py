"""Code may hold a matrix in brackets. That one statement is read, and the others are checked."""

from __future__ import annotations

import re
from itertools import chain, groupby, pairwise

from symeuler._input.pasted.entries import entries
from symeuler._input.pasted.grid_rows import is_row_of_numbers
from symeuler._input.pasted.labels import check_field, check_remark, check_title, is_title
from symeuler._input.pasted.operands import POSTFIXES, comma_initialised, read_expression
from symeuler._input.pasted.pasted_values import Pasted, PastedKind, filled, of_kind
from symeuler._input.pasted.places import several_matrices
from symeuler._input.pasted.tokens import (
    LATEX_MATRIX,
    OPERATORS,
    Token,
    Tokens,
    extent,
    has_mark,
    is_latex,
    nonempty_runs,
    tokenised,
    unbroken,
)
from symeuler._trusted.syntax.tree import Node, Span

_ASSIGNMENTS = ("=", "<-", ":=", ":", "<<")
_INTRODUCERS = ("is", "return", "rotation", "gate", "unitary", "target")
_MARKS_THAT_JOIN_NOTHING = (",", "=", ":", *POSTFIXES)
_FEWEST_ENTRIES = 4  # The smallest matrix is 2×2.
_NUMBER_IN_DISGUISE = re.compile(r"""["']-?[\d.]|i$""")  # It is in quotes, or is the unit i.
_DECLARED_SIZES = re.compile(r"\[(\d)\]\[(\d)\]")


def read_code(text: str) -> Node | None:
    """Return the one matrix in some code or in a JSON object, or None if there is none."""
    tokens = tokenised(Span(text, 0, len(text)))
    match unbroken(tokens):
        case [record] if _is_record(record):
            statement = _field_with_matrix(_fields(record))
        case _:
            statement = _statement_with_matrix(_statements(tokens))
    if statement is None:
        return None
    return _read_statement(statement).node


# JSON objects


def _is_record(token: Token) -> bool:
    return token.text == "{" and has_mark(token.items, ":")


def _fields(record: Token) -> list[Tokens]:
    """Return the fields of a JSON object. An object in it gives its name and its own fields."""
    found = []
    for field in nonempty_runs(unbroken(record.items), ","):
        name = field[:-1]
        value = field[-1]
        if not _is_record(value):
            found.append(field)
            continue
        if name:
            found.append(name)
        found += _fields(value)
    return found


def _field_with_matrix(fields: list[Tokens]) -> Tokens | None:
    """Return the one field that holds a matrix, and check that no other bears on it."""
    found = [field for field in fields if _has_matrix(field)]
    if not found:
        return None
    nested = [field for field in found if _has_group(field[-1].items)]
    if nested:
        found = nested  # Beside a list of lists, a flat list is no matrix.
    _check_one(_matrices_in(found))
    for field in fields:
        if field is not found[0]:
            check_field(extent(field))
    return found[0]


def _has_group(tokens: Tokens) -> bool:
    return any(token.kind == "group" for token in tokens)


# Statements


def _statements(tokens: Tokens) -> list[Tokens]:
    """Return the statements. Each ends at a semicolon, or with a line that nothing continues."""
    found: list[Tokens] = []
    for part in nonempty_runs(tokens, ";"):
        for k, line in enumerate(nonempty_runs(part, "\n")):
            if k > 0 and _continues(found[-1], line):
                found[-1] += line
            else:
                found.append(line)
    return found


def _continues(statement: Tokens, line: Tokens) -> bool:
    """Say whether the line belongs to the statement above it."""
    last = statement[-1].text
    first = line[0].text
    if has_mark(statement, "<<") and "," in (last, first):
        return True
    awaits_operand = last in OPERATORS and last != "."  # A point may end a sentence.
    if _has_matrix(statement):
        return awaits_operand or first in OPERATORS or first in POSTFIXES
    if "\\begin" in extent(line).text:  # LaTeX needs no mark for a product.
        text = extent(statement).text
        if "=" in text or "\\" in text or not is_title(text):
            return True
    if last == "<<":
        return True
    return (awaits_operand or last in ("=", "<-")) and _has_matrix(line)


def _statement_with_matrix(statements: list[Tokens]) -> Tokens | None:
    """Return the one statement that holds a matrix, and check that no other bears on it."""
    found = [statement for statement in statements if _has_matrix(statement)]
    if not found:
        return None
    _check_one(_matrices_in(found) + _grids_among(statements, found))
    chosen = found[0]
    for statement in statements:
        span = extent(statement)
        if span.start < extent(chosen).start:
            check_title(span)
        elif statement is not chosen:
            check_remark(span)
    return chosen


def _grids_among(statements: list[Tokens], with_matrices: list[Tokens]) -> list[Span]:
    """Return each run of lines that are bare rows of numbers, and so another matrix."""

    def is_row(statement: Tokens) -> bool:
        return statement not in with_matrices and is_row_of_numbers(extent(statement).text)

    grids = []
    for are_rows, run in groupby(statements, is_row):
        lines = list(run)
        if are_rows and len(lines) > 1:
            grids.append(extent(lines[0]).to(extent(lines[-1])))
    return grids


# Finding matrices


def _count_entries(tokens: Tokens) -> int:
    """Return how many entries there are in the brackets, or 1 for a number."""
    count = 0
    for token in tokens:
        if token.kind == "group":
            count += sum(map(_count_entries, chain.from_iterable(entries(token))))
    if count == 0 and any(map(_looks_like_number, tokens)):
        return 1
    return count


def _looks_like_number(token: Token) -> bool:
    return token.kind == "number" or bool(_NUMBER_IN_DISGUISE.match(token.text))


def _is_matrix(token: Token) -> bool:
    """Say whether this token is brackets with enough entries for a matrix."""
    if token.kind != "group":
        return False
    if token.text == LATEX_MATRIX:
        return True
    if len(token.items) == 1 and _is_matrix(token.items[0]):
        return True
    rows = entries(token)
    count = _count_entries((token,))
    if token.text != "{" and len(rows) == 1 and len(rows[0]) == _FEWEST_ENTRIES:
        return count > _FEWEST_ENTRIES  # Four numbers alone may be one row of a grid.
    return count >= _FEWEST_ENTRIES


def _has_matrix(tokens: Tokens) -> bool:
    is_comma_initialised = has_mark(tokens, "<<") and has_mark(tokens, ",")
    return is_comma_initialised or any(map(_is_matrix, tokens))


def _matrices_in(statements: list[Tokens]) -> list[Span]:
    """Return the matrices of these statements. Those that operators join count as one."""
    spans = []
    for statement in statements:
        cuts = [0, *_later_matrices(statement), len(statement)]
        spans += [extent(statement[start:end]) for start, end in pairwise(cuts)]
    return spans


def _later_matrices(statement: Tokens) -> list[int]:
    """Return the position of each matrix that follows another with no operator between them."""
    if has_mark(statement, "<<"):
        return []
    positions = []
    last_matrix = None  # This is its position, until an operator follows it.
    for k, token in enumerate(statement):
        if _is_matrix(token):
            is_latex_product = is_latex(token) and last_matrix == k - 1
            if last_matrix is not None and not is_latex_product:
                positions.append(k)
            last_matrix = k
        elif token.kind == "mark" and token.text not in _MARKS_THAT_JOIN_NOTHING:
            last_matrix = None
    return positions


def _check_one(matrices: list[Span]) -> None:
    if len(matrices) > 1:
        raise several_matrices(sorted(matrices))


# Reading the statement


def _label_of(statement: Tokens) -> Tokens:
    """Return what names the matrix: an assignment, a declaration, or words that introduce it."""
    before = statement
    for k, token in enumerate(statement):
        if _is_matrix(token):
            before = statement[:k]
            break
    assignments = [k for k, token in enumerate(before) if token.text in _ASSIGNMENTS]
    if assignments:
        return before[: assignments[-1] + 1]
    are_words = all(token.kind == "name" for token in before)
    if not before or len(before) == len(statement) or not are_words:
        return ()
    is_declaration = len(before) > 1 and statement[len(before)].text == "{"  # Matrix3d m{...}
    if is_declaration or before[-1].text.lower() in _INTRODUCERS:
        return before
    return ()


def _read_statement(statement: Tokens) -> Pasted:
    """Return the matrix of a statement, whose label is checked."""
    if statement[-1].text in (",", "."):
        statement = statement[:-1]
    span = extent(statement)
    label = _label_of(statement)
    body = statement[len(label) :]
    declared = None
    if label:
        check_title(extent(label))
        if label[-1].text == "<<":
            return comma_initialised(body, span)
        declared = _DECLARED_SIZES.search(extent(label).text)
    value = read_expression(body, span)
    if declared and value.kind is PastedKind.LIST:  # C fills an array by rows.
        sizes = [int(size) for size in declared.groups()]
        return filled(value.items, sizes, value.span, by_columns=False)
    return of_kind(PastedKind.MATRIX, value)
