"""The tokens between a pair of brackets are sorted into lines and entries."""

from __future__ import annotations

from symeuler._input.pasted.tokens import (
    LATEX_MATRIX,
    OPERATORS,
    SIGNS,
    Token,
    Tokens,
    nonempty_runs,
    split,
    unbroken,
)


def entries(group: Token) -> list[list[Tokens]]:
    """Return the entries of a group, line by line.

    Spaces separate entries only in square brackets that hold no commas.
    """
    if group.text == LATEX_MATRIX:
        return [split(row, "&") for row in nonempty_runs(unbroken(group.items), ";")]
    lines = _lines(group)
    rows = [split(line, ",") for line in lines]
    if group.text == "[" and all(len(row) == 1 for row in rows):
        return [_between_spaces(line) for line in lines]
    for row in rows:
        if not row[-1]:
            row.pop()  # A line may end with a comma.
    return rows


def _lines(group: Token) -> list[Tokens]:
    """Return the lines of a group. A line that breaks in the middle of an entry runs on."""
    lines: list[Tokens] = []
    for line in nonempty_runs(group.items, ";", "\n"):
        if lines and _runs_on(lines[-1], line, group.text):
            lines[-1] += line
        else:
            lines.append(line)
    return lines


def _runs_on(line: Tokens, following: Tokens, bracket: str) -> bool:
    last = line[-1].text
    if last in OPERATORS or following[0].text == ",":
        return True
    return bracket != "[" and last != ","  # Only in square brackets does a bare break end a row.


def _between_spaces(tokens: Tokens) -> list[Tokens]:
    """Return the entries of a line by MATLAB's rule: 1 -2 is two of them, and 1 - 2 is one."""
    found = [tokens[:1]]
    for k in range(1, len(tokens)):
        if _begins_an_entry(tokens, k):
            found.append(())
        found[-1] += (tokens[k],)
    joined = _with_imaginary_parts_joined(found)
    if len(joined) > 1 and all(map(_ends_imaginary, joined)):
        return joined
    return found


def _begins_an_entry(tokens: Tokens, k: int) -> bool:
    previous = tokens[k - 1]
    token = tokens[k]
    if previous.text in OPERATORS or not _are_apart(previous, token):
        return False
    if token.text in SIGNS:
        is_last = k + 1 == len(tokens)
        return is_last or not _are_apart(token, tokens[k + 1])
    return token.text not in OPERATORS


def _are_apart(first: Token, second: Token) -> bool:
    return first.span.end < second.span.start


def _ends_imaginary(entry: Tokens) -> bool:
    return entry[-1].text.endswith("j")


def _with_imaginary_parts_joined(found: list[Tokens]) -> list[Tokens]:
    """Return the entries as NumPy means them, which pads a real part as in 0. -0.8j."""
    joined: list[Tokens] = []
    for entry in found:
        is_imaginary_part = len(entry) == 2 and entry[0].text in SIGNS and _ends_imaginary(entry)
        if is_imaginary_part and joined and not _ends_imaginary(joined[-1]):
            joined[-1] += entry
        else:
            joined.append(entry)
    return joined
