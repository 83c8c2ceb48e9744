"""A file of named lemmas.

A line `name: statement` is a lemma. A line such as `assume k < kbar` or `where-defined` is an
option: of the lemma above it if it is indented, and otherwise of all that follow.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from symeuler._trusted.errors import InputError, excerpt

_OPTION = re.compile(r"(?:--)?(assume|real|integer|define|using|induct)\s+([^:]+)")
_FLAG = re.compile(r"(?:--)?where[-_]defined")
_LEMMA = re.compile(r"([\w.-]{1,60})\s*:(.+)")


class Entry(NamedTuple):
    """An `Entry` is one lemma of a file, with its line's number and the values of each option."""

    line: int
    statement: str
    options: dict[str, list[str]]


def lemmas_in(text: str, file: str) -> dict[str, Entry]:
    """Return the lemmas in the text of a file, by name and in order.

    >>> lemmas_in("real x\\nsquare: x^2 > 0\\n  assume x != 0", "lemmas.txt")["square"]
    Entry(line=2, statement='x^2 > 0', options={'real': ['x'], 'assume': ['x != 0']})
    """
    lemmas: dict[str, Entry] = {}
    common_options: dict[str, list[str]] = {}
    latest: Entry | None = None
    for number, whole_line in enumerate(text.splitlines(), 1):
        line = whole_line.partition("#")[0].strip()
        place = f"{excerpt(file, 200)}, line {number}"
        option = _OPTION.fullmatch(line)
        lemma = _LEMMA.fullmatch(line)
        options = common_options
        if latest is not None and whole_line[:1].isspace():
            options = latest.options
        if _FLAG.fullmatch(line):
            options["where_defined"] = [line]
        elif option:
            keyword, value = option.groups()
            # Earlier lemmas share the list, so it is copied rather than extended.
            options[keyword] = [*options.get(keyword, []), value]
        elif lemma:
            name, statement = lemma.groups()
            if name in lemmas:
                raise InputError(f"{place}: there is a lemma {name} already")
            latest = Entry(number, statement.strip(), dict(common_options))
            lemmas[name] = latest
        elif line:
            raise InputError(
                f"{place}: this is neither 'name: statement', nor an option such as "
                f"'assume k < kbar': {excerpt(line)}"
            )
    if not lemmas:
        raise InputError(f"{excerpt(file, 200)} has no lemma; write one as 'name: statement'")
    return lemmas
