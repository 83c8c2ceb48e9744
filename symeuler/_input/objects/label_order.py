"""Labels on the rows or columns of a matrix, which may say that these are in another order."""

from __future__ import annotations

from collections.abc import Iterable

from symeuler._trusted.errors import excerpt


def disorder_of(labels: Iterable[object]) -> str | None:
    """Return a complaint if the labels count along, as x, y, z or c1, c2 do, but out of order.

    >>> disorder_of(["z_b", "x_b", "y_b"])
    'the labels z_b, x_b, y_b are out of order; put the rows and the columns in order'
    >>> disorder_of(["x", "y", "z", "w"]), disorder_of(["right", "up", "back"])
    (None, None)
    """
    texts = [str(label).strip() for label in labels]
    if len(set(map(len, texts))) != 1:
        return None
    places = zip(*(text.lower() for text in texts), strict=False)
    varying = [letters for letters in places if len(set(letters)) > 1]
    if len(varying) != 1:
        return None
    [letters] = varying
    ranks = [ord(letter) for letter in letters]
    if set(letters) == set("xyzw"):  # the w of a pose comes last
        ranks = ["xyzw".index(letter) for letter in letters]
    in_order = list(range(min(ranks), min(ranks) + len(ranks)))
    if ranks == in_order or sorted(ranks) != in_order:
        return None
    shown = excerpt(", ".join(texts))
    return f"the labels {shown} are out of order; put the rows and the columns in order"
