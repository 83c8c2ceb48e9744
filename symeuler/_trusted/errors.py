"""The exceptions that the package raises on purpose."""

from __future__ import annotations


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and any remedy."""

    __module__ = "symeuler"


class Undecided(ArithmeticError):
    """A sign that neither intervals nor algebra settled within the work limit."""

    __module__ = "symeuler"


def excerpt(text: str, width: int = 60) -> str:
    """A user's text, short and printable enough to stand in a message."""
    shown = text if len(text) <= width else text[: width - 3] + "..."
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in shown)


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
