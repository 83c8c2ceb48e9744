"""These are the exceptions that the package raises on purpose, with help to word them."""

from __future__ import annotations

# Some calls take so much of Python's stack that it fills before the limit on nesting is reached.
NESTED_TOO_DEEP = "the calls here are nested deeper than the limit of Python's stack allows"


class InputError(ValueError):
    """The input cannot be used. The message names the cause and any remedy."""

    __module__ = "symeuler"


class Undecided(ArithmeticError):
    """Neither intervals nor algebra settled a sign within the work limit."""

    __module__ = "symeuler"


def excerpt(text: str, width: int = 60) -> str:
    """Return a user's text, made short and printable enough to stand in a message."""
    if len(text) > width:
        text = text[: width - len("...")] + "..."
    return "".join(map(_printable, text))


def _printable(character: str) -> str:
    if character.isprintable():
        return character
    if character.isspace():
        return " "
    return "?"


def inflected(n: int, noun: str, plural: str = "") -> str:
    """Return the noun as it stands after the number n. `plural` is for an irregular noun."""
    if n == 1:
        return noun
    if plural:
        return plural
    return noun + "s"


def counted(n: int, noun: str, plural: str = "") -> str:
    """Return a number with its noun, as in "1 factor" or "2 switches"."""
    return f"{n} {inflected(n, noun, plural)}"
