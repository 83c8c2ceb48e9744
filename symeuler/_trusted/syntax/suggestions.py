"""This module guesses what the user meant by an unknown name."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import groupby

_ELSEWHERE = {  # what other languages and books call the same functions
    "ceil": "ceiling", "sgn": "sign", "sqr": "sqrt", "sine": "sin", "cosine": "cos",
    "tangent": "tan", "tg": "tan", "ctg": "cot", "cotan": "cot", "cosec": "csc",
}  # fmt: skip
_SHORTEST = 3  # characters; any shorter name is much like any other
_LONGEST = 40  # characters that are compared
_SIMILARITY = 0.7  # by difflib's ratio


def _plain(name: str) -> str:
    name = name.lower().replace("arc", "a")
    return _ELSEWHERE.get(name, name)


def _letters(name: str) -> list[str]:
    """Return what stays the same if a letter is doubled, or those after the first are mixed up."""
    first, *rest = (letter for letter, _ in groupby(name))
    return [first, *sorted(rest)]


def _meant(name: str, functions: list[str], others: list[str]) -> str | None:
    """Return the known name that is most like this one, if any is near enough."""
    plain = _plain(name)
    for known in (*functions, *others):
        if _plain(known) == plain:
            return known
    for known in (*functions, *others):
        if len(known) >= _SHORTEST and _letters(_plain(known)) == _letters(plain):
            return known
    long_enough = [known for known in others if len(known) >= _SHORTEST]
    for known in get_close_matches(name, long_enough, n=1, cutoff=_SIMILARITY):
        return known
    return None


def suggestion(name: str, functions: Iterable[str], others: Iterable[str] = ()) -> str:
    """Return a hint that names what is known and spelled much like `name`, or an empty text.

    One letter more or less makes another function, as sinh is not sin. So a function or a gate is
    suggested only for another spelling of its own name.
    """
    if not name:
        return ""
    meant = _meant(name[:_LONGEST], list(functions), list(others))
    if meant is None:
        return ""
    return f"; did you mean '{meant}'?"
