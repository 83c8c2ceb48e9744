"""A shape may be spelled in the letters x, y and z, which then name its axes too."""

from __future__ import annotations

import re

_LETTERS = "xyz"


def in_letters(shape: object) -> str | None:
    """Return a shape that is spelled in letters, in lower case, or None for any other value."""
    if isinstance(shape, str) and re.fullmatch("[xyzXYZ]+", shape.strip()):
        return shape.strip().lower()
    return None


def axes_named_by(letters: str) -> tuple[str, ...]:
    """Return the axes in the order in which they first come. There are always two or more.

    >>> axes_named_by("zxz"), axes_named_by("y")
    (('z', 'x'), ('y', 'x'))
    """
    count = max(2, len(set(letters)))
    return tuple(dict.fromkeys(letters + _LETTERS))[:count]


def names_euler_angles(shape: object) -> bool:
    """Say whether a shape is three letters, whose angles have a usual branch."""
    letters = in_letters(shape)
    return letters is not None and len(letters) == 3
