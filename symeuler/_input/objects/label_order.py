"""Labels on the rows or columns of a matrix, which may say that these are in another order."""

from __future__ import annotations

from collections.abc import Iterable

from symeuler._trusted.errors import excerpt

_POSE_ORDER = "xyzw"  # The w of a pose comes last, against the alphabet.


def disorder_of(labels: Iterable[object]) -> str | None:
    """Return a complaint if the labels count along, as x, y, z or c1, c2 do, but out of order.

    >>> disorder_of(["z_b", "x_b", "y_b"])
    'the labels z_b, x_b, y_b are out of order; put the rows and the columns in order'
    >>> disorder_of(["x", "y", "z", "w"]), disorder_of(["right", "up", "back"])
    (None, None)
    """
    texts = [str(label).strip() for label in labels]
    letters = _counting_letters([text.lower() for text in texts])
    if letters is None:
        return None
    if set(letters) == set(_POSE_ORDER):
        ranks = [_POSE_ORDER.index(letter) for letter in letters]
    else:
        ranks = [ord(letter) for letter in letters]
    in_order = list(range(min(ranks), min(ranks) + len(ranks)))
    if ranks == in_order or sorted(ranks) != in_order:
        return None
    shown = excerpt(", ".join(texts))
    return f"the labels {shown} are out of order; put the rows and the columns in order"


def _counting_letters(texts: list[str]) -> list[str] | None:
    """Return the letter of each text at the one place where they differ, if there is just one."""
    lengths = {len(text) for text in texts}
    if len(lengths) != 1:
        return None
    varying = []
    for place in range(len(texts[0])):
        letters = [text[place] for text in texts]
        if len(set(letters)) > 1:
            varying.append(letters)
    if len(varying) != 1:
        return None
    return varying[0]
