"""This module finds the results in a text that has one on each line, as `batch` writes them."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class LineVerdict:
    """This is the verdict on one line of a batch: "verified", "wrong", "undecided" or "unreadable".

    `line` counts from 1, and `problems` gives the causes of any verdict but the first.
    """

    line: int
    verdict: str
    problems: tuple[str, ...]
    target: str | None = None


def lines_of_a_batch(text: str) -> dict[int, str]:
    """Return the lines that are not blank by their numbers, or none if this is not a batch.

    It is a batch if it has two lines or more, and one of them is a whole object with a "kind".
    No line of one result that is spread over several lines is so.

    >>> lines_of_a_batch('{"kind": 1}\\n\\n{"b"'), lines_of_a_batch('{\\n  "a": {}\\n}')
    ({1: '{"kind": 1}', 3: '{"b"'}, {})
    """
    lines = {}
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip():
            lines[number] = line.strip()
    has_a_result = any(_is_a_result(line) for line in lines.values())
    if len(lines) > 1 and has_a_result:
        return lines
    return {}


def _is_a_result(line: str) -> bool:
    return line.startswith("{") and line.endswith("}") and '"kind"' in line
