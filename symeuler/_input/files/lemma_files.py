"""A file of named lemmas.

A line `name: statement` is a lemma. A line such as `assume k < kbar` is an option: of the lemma
above it if it is indented, and otherwise of all that follow.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from symeuler._trusted.errors import InputError, excerpt

_OPTION = re.compile(r"(?:--)?(assume|real|integer|define|using|induct)\s+([^:]+)")
_LEMMA = re.compile(r"([\w.-]{1,60})\s*:(.+)")


class Entry(NamedTuple):
    line: int
    statement: str
    options: dict[str, list[str]]


def lemmas_in(text: str, file: str) -> dict[str, Entry]:
    found, common = dict[str, Entry](), dict[str, list[str]]()
    for number, whole in enumerate(text.splitlines(), 1):
        line, place = whole.partition("#")[0].strip(), f"{excerpt(file, 200)}, line {number}"
        if option := _OPTION.fullmatch(line):
            is_own = whole[0].isspace() and found
            options = found[next(reversed(found))].options if is_own else common
            options[option[1]] = [*options.get(option[1], []), option[2]]
        elif lemma := _LEMMA.fullmatch(line):
            if lemma[1] in found:
                raise InputError(f"{place}: there is a lemma {lemma[1]} already")
            found[lemma[1]] = Entry(number, lemma[2].strip(), dict(common))
        elif line:
            raise InputError(
                f"{place}: this is neither 'name: statement', nor an option such as "
                f"'assume k < kbar': {excerpt(line)}"
            )
    if not found:
        raise InputError(f"{excerpt(file, 200)} has no lemma; write one as 'name: statement'")
    return found
