"""A matrix as people save or paste it, rewritten in the value language."""

from __future__ import annotations

import csv
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from symeuler._errors import InputError, excerpt
from symeuler._reading.targets import TARGET_NAMES
from symeuler._syntax import tree
from symeuler._syntax.functions import NUMBER_NAMES
from symeuler._syntax.parser import parse

Rows = list[list[str]]
_IN_NUMBERS = {*NUMBER_NAMES, "i", "j", "I"}
_NOT_FINITE = re.compile(r"[-+]?(nan|inf(inity)?|#n/a|#div/0!|#num!)", re.IGNORECASE)
_LOOKALIKES = str.maketrans(
    {**dict.fromkeys("−–‐‑", "-"), **dict.fromkeys("\u00a0\u202f\u2009", " "), "\u200b": None}
)
_IMAGINARY_PART = re.compile(r"(?<=[\d.])\s*([-+])\s*(?=[\d.]+(?:[eE][-+]?\d+)?\s*\*?[ijI])")
_MOST_LINES = 200
_LONGEST_LINE = 20_000


def as_language(text: str) -> str:
    """Text in the language is kept. Anything else must be a matrix in a form that people use."""
    lines = [
        line
        for line in text.translate(_LOOKALIKES).split("\n")
        if not re.match(r"\s*(#(?!N/A|DIV|NUM)|%|//)", line)
    ]
    text = "\n".join(lines).strip()
    if not text:
        raise InputError("there is nothing but comments")
    try:
        node = parse(text)
    except InputError as error:
        complaint: InputError | None = error
    else:
        if _is_language(text, node):
            return text
        complaint = None
    if len(lines) > _MOST_LINES or max(map(len, lines)) > _LONGEST_LINE:
        raise complaint or InputError("this is too long to be a 2x2, 3x3 or 4x4 matrix")
    rows = _from_json(text) or _from_brackets(text) or _from_table(text)
    if not rows:
        if complaint is None:
            return text
        raise complaint
    return "[" + ", ".join(f"[{', '.join(row)}]" for row in _checked(rows)) + "]"


def _is_language(text: str, node: tree.Node) -> bool:
    """A table can parse too: a row that begins with a minus sign continues the row before."""
    if text.startswith("["):
        return not _has_unseparated_rows(node)
    names = {n.name for n in tree.descendants(node) if isinstance(n, tree.Name | tree.Call)}
    return bool(names & set(TARGET_NAMES) - {"I"}) and not _is_table(text)


def _is_table(text: str) -> bool:
    return bool(re.search(r"^[^\n(]*\n\s*[-+]?[\d.]", text))


def _has_unseparated_rows(node: tree.Node) -> bool:
    """[[1 -1], ...] parses, as a subtraction."""
    rows = tree.children(node) if isinstance(node, tree.List) else ()
    return any(
        isinstance(row, tree.List) and len(row.items) == 1 and " " in row.span.text for row in rows
    )


def _is_number(cell: str) -> bool:
    if _NOT_FINITE.fullmatch(cell):
        return True
    try:
        nodes = list(tree.descendants(parse(cell)))
    except InputError:
        return False
    names = {n.name for n in nodes if isinstance(n, tree.Name | tree.Call)}
    return names <= _IN_NUMBERS and not any(isinstance(n, tree.List) for n in nodes)


def _is_square(rows: Rows) -> bool:
    return 2 <= len(rows) <= 4 and all(len(row) == len(rows) for row in rows)


def _checked(rows: Rows) -> Rows:
    for number, row in enumerate(rows, 1):
        for cell in row:
            if _NOT_FINITE.fullmatch(cell):
                raise InputError(
                    f"row {number} holds {cell}, which is not a finite number (NaN or infinity)"
                )
            if re.fullmatch(r"\([\d.]+\)", cell):
                raise InputError(
                    f"row {number} holds {excerpt(cell)}, which is ambiguous: "
                    "write a minus sign or no brackets"
                )
            if not cell:
                raise InputError(f"row {number} holds an empty cell")
            if not _is_number(cell):
                raise InputError(f"row {number} holds '{excerpt(cell, 30)}', which is not a number")
    if len(set(map(len, rows))) > 1 or (
        len(rows[0]) > len(rows) and all(re.fullmatch(r"-?\d+", c) for c in chain(*rows))
    ):
        lengths = ", ".join(str(len(row)) for row in rows[:8])
        problem = (
            "the rows are ragged"
            if len(set(map(len, rows))) > 1
            else "the matrix has the wrong shape"
        )
        hint = ""
        if max(map(len, rows)) > len(rows) > 1 and not any("." in cell for cell in chain(*rows)):
            hint = (
                ". If commas are both separators and decimal marks, it is "
                "ambiguous: separate with ; or tabs"
            )
        raise InputError(f"{problem}: the {len(rows)} rows have {lengths} entries{hint}")
    return rows


def _from_json(text: str) -> Rows | None:
    """A list of rows, bare or as the one such value in an object. Entries may be quoted."""
    if not re.match(r'\[\s*\[|\{\s*"', text):
        return None
    try:
        data = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        if text[0] == "{":
            raise InputError(
                f"this JSON is truncated or malformed: {excerpt(str(error), 100)}"
            ) from None
        return None
    values = list(data.values()) if isinstance(data, dict) else [data]
    found = [
        v for v in values if isinstance(v, list) and v and all(isinstance(row, list) for row in v)
    ]
    if len(found) != 1:
        raise InputError(f"this JSON holds {len(found)} lists of rows, and one is needed")
    return [
        [_cell(x) if isinstance(x, str) else json.dumps(x)[:40] for x in row] for row in found[0]
    ]


def _from_brackets(text: str) -> Rows | None:
    """NumPy's repr and print, MATLAB's [a b; c d], and Mathematica's braces."""
    if "{" in text and re.search(r"\{\s*\{", text):
        text = re.sub(r"`[\d.]*", "", text[text.index("{") : text.rfind("}") + 1]).replace(
            "*^", "e"
        )
        text = re.sub(
            r"\b(?:Arc(?=[A-Z]))?[A-Z][a-z]+", lambda m: m[0].lower().replace("arc", "a"), text
        )
        text = text.translate(str.maketrans("[]{}", "()[]"))
    start = re.search(r"\[\s*[\[\d.+-]|\[\s*(?:sqrt|cos|sin|exp|nan|inf)", text, re.IGNORECASE)
    if not start:
        return None
    body = text[start.start() : text.rfind("]") + 1]
    if body.count("[") != body.count("]") or not body:
        raise InputError("the brackets of this matrix do not match; it may be truncated")
    lines = re.findall(r"\[([^\[\]]*)\]", body)
    if len(lines) == 1:
        lines = re.split(r"[;\n]", lines[0].replace("...\n", " "))
    lines = [line.strip().strip(",") for line in lines if line.strip()]
    readings = [
        [_cells(line, "," if "," in line else " ", join) for line in lines]
        for join in (True, False)
    ]
    found = next(filter(_is_square, readings), readings[0])
    return found if len(found) > 1 else None  # one row is a unit in a title, as in "Rotation [1]"


def _cell(text: str) -> str:
    text = text.strip()
    if re.fullmatch(r"[-+]?\d*,\d+([eE][-+]?\d+)?([-+]\d*,?\d+[ij])?", text):
        return text.replace(",", ".")
    return re.sub(r"^([-+]?[\d.]+)[dD]([-+]?\d+)$", r"\1e\2", text)  # Fortran's 1.0D+00


def _cells(line: str, separator: str, join: bool = True) -> list[str]:
    """`join` reads "1 -2i" as one complex entry."""
    if separator == " ":
        line = _IMAGINARY_PART.sub(r"\1", line) if join else line
        return [_cell(cell.strip('"').rstrip(",;")) for cell in line.split()]
    with suppress(csv.Error):
        cells = next(
            csv.reader(
                [line.replace("\n", " ")], delimiter=separator, skipinitialspace=separator != "\t"
            )
        )
        return list(map(_cell, cells))
    return [line]


def _readings(lines: list[str]) -> Iterator[Rows]:
    for separator in ";\t,|":
        if any(separator in line for line in lines):
            yield _numeric_block([_cells(line, separator) for line in lines])
    for join in (True, False):
        yield _numeric_block([_cells(line, " ", join) for line in lines])


def _from_table(text: str) -> Rows | None:
    """Rows on lines, perhaps with a title, a header, labels, or MATLAB's common factor."""
    lines = [line for line in text.split("\n") if line.strip(' \t,;|"')]
    if len(lines) == 1:
        lines = lines[0].split(";")
    factors = [m[1] for line in lines if (m := re.fullmatch(r"\s*([\d.]+e[-+]\d+)\s*\*\s*", line))]
    readings = list(_readings(lines))
    square = (rows for rows in readings if _is_square(rows) and all(map(_is_number, chain(*rows))))
    rows = next(square, None) or max(readings, key=lambda rows: sum(map(_is_number, chain(*rows))))
    return [[f"{factors[0]}*({cell})" for cell in row] for row in rows] if factors else rows


def _numeric_block(table: Rows) -> Rows:
    """From the first row that is mostly numbers to the last, without labels or empty columns."""
    numeric = [
        k
        for k, row in enumerate(table)
        if (n := sum(map(_is_number, row))) > 1 and 2 * n > sum(map(bool, row))
    ]
    rows = table[numeric[0] : numeric[-1] + 1] if numeric else []
    if (
        len(rows) > 1
        and (header := [cell for cell in rows[0] if cell])
        in (_counting(len(header), 0), _counting(len(header), 1))
        and len(rows) == len(header) + 1
    ):
        rows = rows[1:]  # pandas numbers its columns
    used = {k for row in rows for k, cell in enumerate(row) if cell}
    rows = [[cell for k, cell in enumerate(row) if k in used] for row in rows]
    while rows and all(rows) and max(map(len, rows)) > len(rows):
        column = [row[0] for row in rows]
        counts = column in (_counting(len(rows), 0), _counting(len(rows), 1))
        if any(map(_is_number, column)) and not (counts and len(rows[0]) == len(rows) + 1):
            break
        rows = [row[1:] for row in rows]
    return rows


def _counting(count: int, first: int) -> list[str]:
    return [str(n) for n in range(first, first + count)]
