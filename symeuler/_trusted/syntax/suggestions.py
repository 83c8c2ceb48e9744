"""What the user may have meant by an unknown name."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import groupby

_ELSEWHERE = {  # what other languages and books call the same functions
    "ceil": "ceiling", "sgn": "sign", "sqr": "sqrt", "sine": "sin", "cosine": "cos",
    "tangent": "tan", "tg": "tan", "ctg": "cot", "cotan": "cot", "cosec": "csc",
}  # fmt: skip


def _plain(name: str) -> str:
    name = name.lower().replace("arc", "a")
    return _ELSEWHERE.get(name, name)


def _letters(name: str) -> list[str]:
    """The same for a name with a letter doubled, or with its letters after the first mixed up."""
    first, *rest = (letter for letter, _ in groupby(name))
    return [first, *sorted(rest)]


def suggestion(name: str, functions: Iterable[str], others: Iterable[str] = ()) -> str:
    """A hint that names what is known and spelled much like `name`, or nothing.

    One letter more or less makes another function, as sinh is not sin. So a function or a gate is
    suggested only for another spelling of its own name.
    """
    others = list(others)
    known, plain = [*functions, *others], _plain(name[:40]) or " "
    found = (
        [k for k in known if _plain(k) == plain]
        or [k for k in known if len(k) > 2 and _letters(_plain(k)) == _letters(plain)]
        or get_close_matches(name[:40], [k for k in others if len(k) > 2], n=1, cutoff=0.7)
    )
    return f"; did you mean '{found[0]}'?" if found else ""
