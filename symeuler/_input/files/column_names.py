"""The names of columns: which of them give a rotation, and when they may mean something else.

A name is compared by its key, which leaves out case, units and frames. A layout is a list of keys
that together give a rotation.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from symeuler._trusted.errors import excerpt

NAMES = "target; w, x, y, z; qw, qx, qy, qz; or r11 to r33"  # Messages list the layouts so.
_TARGET = ["target"]
_QUATERNION = ["qw", "qx", "qy", "qz"]
_BARE_QUATERNION = ["w", "x", "y", "z"]
_MATRIX = ["r11", "r12", "r13", "r21", "r22", "r23", "r31", "r32", "r33"]
_MATRIX_FROM_0 = ["r00", "r01", "r02", "r10", "r11", "r12", "r20", "r21", "r22"]

# A column w may belong to one of these vector parts, rather than to x, y and z.
_VECTOR_PARTS = ("qx qy qz", "q1 q2 q3", "rx ry rz", "ox oy oz", "i j k")
# A w among these neighbours is a velocity, one of a robot's angles, or a width.
_NEIGHBOURS_OF_W = re.compile(r"\b(u v w|w p r|w [hld]|[hld] w)\b")
_UNIT = re.compile(r"[(\[]\s*([cmkuµ]?m|in|ft|px|deg\w*|rad\w*|°|\w+/\w+.*)\s*[)\]]", re.I)
_FROM_A_BRACKET_ON = re.compile(r"\s*[(\[].*")
# This is all that stands before the last letter of q_RS_w, or of pose.orientation.w.
_QUATERNION_PREFIX = re.compile(
    r"^(?:.*\W)?(?:q|quat|quaternion|orientation)[_.](?:\w+_)?(?=[wxyz]$)"
)
_SPACING = re.compile(r"[\s_.]")
_ENTRY_FROM_0 = re.compile(r"r(0\d|\d0)")
_PLAIN_NAME = re.compile(r"[\w.]+")
_PROSE = {"a", "and", "are", "at", "for", "from", "in", "is", "of", "the", "to", "was"}


def key_of(name: str) -> str:
    """Return what counts of a column's name.

    >>> key_of("q_RS_w []"), key_of("pose.orientation.x"), key_of("R_11")
    ('qw', 'qx', 'r11')
    """
    key = _FROM_A_BRACKET_ON.sub("", name.lower())
    key = _QUATERNION_PREFIX.sub("q", key)
    key = _SPACING.sub("", key)
    return key.replace("quat", "q")


def layouts_in(keys: Sequence[str]) -> list[list[str]]:
    """Return each layout whose columns are all among the keys."""
    present = set(keys)
    layouts = []
    if present.issuperset(_TARGET):
        layouts.append(_TARGET)
    if present.issuperset(_QUATERNION):
        layouts.append(_QUATERNION)  # Any x, y and z beside these are a position.
    elif present.issuperset(_BARE_QUATERNION):
        layouts.append(_BARE_QUATERNION)
    if present.issuperset(_MATRIX_FROM_0):
        layouts.append(_MATRIX_FROM_0)  # A 4×4 pose that counts from 0 has r11 to r33 as well.
    elif present.issuperset(_MATRIX):
        layouts.append(_MATRIX)
    return layouts


def doubt_about(names: Sequence[str], layouts: list[list[str]], is_chosen: bool) -> str | None:
    """Return why the names may mean something else than their first layout, if they may.

    `is_chosen` says that the user gave the names for this purpose, so they may stand anywhere.
    """
    if len(layouts) > 1:
        first = ", ".join(layouts[0][:4])
        second = ", ".join(layouts[1][:4])
        return f"the rotation is given twice, by {first} and by {second}"
    [layout] = layouts
    keys = [key_of(name) for name in names]
    for key in layout:
        if keys.count(key) > 1:
            return f"two columns are named {key}"
        name = names[keys.index(key)]
        if layout != _TARGET and _UNIT.search(name):
            return (
                f"the column '{excerpt(name, 30)}' has a unit, and a rotation's numbers have none"
            )
    if layout == _MATRIX and any(_ENTRY_FROM_0.fullmatch(key) for key in keys):
        return "the entries of the matrix may count from 0 or from 1"
    if layout == _BARE_QUATERNION:
        return _doubt_about_bare_names(keys, is_chosen)
    return None


def _doubt_about_bare_names(keys: Sequence[str], is_chosen: bool) -> str | None:
    """Return why x, y, z and w may be no quaternion, if they may."""
    doubt = "x, y, z and w may be a quaternion, or a position and something else"
    group = _group_among(_VECTOR_PARTS, keys)
    if group:
        return f"{doubt}, since the table also has {group}"
    if is_chosen:
        return None
    neighbours = _NEIGHBOURS_OF_W.search(" ".join(keys))
    if neighbours:
        return f"{doubt}, since the table has {neighbours[0].replace(' ', ', ')}"
    if not are_adjacent([keys.index(key) for key in _BARE_QUATERNION]):
        return f"{doubt}, since they do not stand together"
    return None


def _group_among(groups: Iterable[str], keys: Sequence[str]) -> str | None:
    """Return the first group whose names are all among the keys, as a message shows it."""
    for group in groups:
        if set(group.split()) <= set(keys):
            return ", ".join(group.split())
    return None


def are_adjacent(places: Sequence[int]) -> bool:
    """Say whether no other column stands between these, whatever their order."""
    return max(places) - min(places) < len(places)


def is_list_of_names(cells: Sequence[str]) -> bool:
    """Say whether the cells are four or more different plain names, which make no sentence."""
    words = []
    for cell in cells:
        word = cell.partition(" (")[0].partition(" [")[0].lower()  # A unit does not count.
        if word in words or word in _PROSE or not _PLAIN_NAME.fullmatch(word):
            return False
        words.append(word)
    return len(words) >= len(_QUATERNION)


def has_a_vector(keys: Sequence[str]) -> bool:
    """Say whether three of the keys name a position, Euler angles or some other vector."""
    return _group_among(("x y z", "roll pitch yaw", *_VECTOR_PARTS), keys) is not None
