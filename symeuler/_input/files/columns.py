"""The columns of a table of rotations, and each row as a target with its other cells."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from symeuler._input.files.cells import split_cells
from symeuler._input.values.measured import decimal_uncertainty
from symeuler._input.values.sources import Source
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax.parser import parse

_MATRIX = [f"r{i}{j}" for i in "123" for j in "123"]
_MATRIX_FROM_0 = [f"r{i}{j}" for i in "012" for j in "012"]
_QUATERNION, _BARE = ["qw", "qx", "qy", "qz"], ["w", "x", "y", "z"]
_VECTOR_PARTS = (
    "qx qy qz",
    "q1 q2 q3",
    "rx ry rz",
    "ox oy oz",
    "i j k",
)  # to which a w may belong instead
# A w among these neighbours is a velocity, one of a robot's angles, or a width.
_NEIGHBOURS_OF_W = re.compile(r"\b(u v w|w p r|w [hld]|[hld] w)\b")
_SEPARATORS = "\t", ";", ",", "|", " "
_NUMBER = re.compile(r"[-+−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+−]?[0-9]+)?")
_VALUE = re.compile(r"[-+−]?([.,]?[0-9].*|nan|inf|na|n/a|null|none|#n/a|#[a-z/0]+[!?])", re.I)
_UNIT = re.compile(r"[(\[]\s*([cmkuµ]?m|in|ft|px|deg\w*|rad\w*|°|\w+/\w+.*)\s*[)\]]", re.I)
_DATE = re.compile(r"\d+([-/])\d+\1\d+")
_PROSE = {"a", "and", "are", "at", "for", "from", "in", "is", "of", "the", "to", "was"}
_LONGEST_HEADER = 10_000
_COARSEST = Fraction(1, 2000)  # a quaternion with fewer than three places is taken as exact
NAMES = "target; w, x, y, z; qw, qx, qy, qz; or r11 to r33"


def _pieces(line: str, separator: str) -> list[str]:
    """Return the cells as CSV has them, without the empty ones at the end."""
    pieces = split_cells(line, separator)
    while pieces and not pieces[-1].strip():
        pieces.pop()
    return pieces


def _open_brackets(text: str) -> int:
    return sum(map(text.count, "([")) - sum(map(text.count, ")]"))


def cells_of(line: str, separator: str) -> list[str]:
    """Return the cells of a line. A separator inside quotes, or inside brackets, is none."""
    cells: list[str] = []
    pieces = _pieces(line, separator)
    is_open = False
    for place, piece in enumerate(pieces):
        if is_open:
            cells[-1] += separator + piece
        else:
            cells.append(piece)
        is_open = False
        if _open_brackets(cells[-1]) > 0 and f'"{cells[-1]}"' not in line:
            is_open = any(mark in later for later in pieces[place + 1 :] for mark in ")]")
    return [cell.strip() for cell in cells]


def count_of_values(line: str) -> int:
    """Return the most cells that hold a number, or a mark for a missing one, by any separator."""
    rows = (line.replace('"', "").split(separator) for separator in _SEPARATORS)
    return max(sum(bool(_VALUE.fullmatch(cell.strip())) for cell in cells) for cells in rows)


def count_of_numbers(line: str) -> int:
    """If the line holds nothing else."""
    rows = (cells_of(line, separator) for separator in _SEPARATORS if separator in line.strip())
    return next((len(cells) for cells in rows if all(map(_NUMBER.fullmatch, cells))), 0)


def _key(name: str) -> str:
    """A unit in brackets does not count, nor the frame in q_RS_w or pose.orientation.w."""
    name = re.sub(r"\s*[(\[].*", "", name.lower())
    name = re.sub(r"^(?:.*\W)?(?:q|quat|quaternion|orientation)[_.](?:\w+_)?(?=[wxyz]$)", "q", name)
    return re.sub(r"[\s_.]", "", name).replace("quat", "q")


def _group_among(groups: Iterable[str], keys: Sequence[str]) -> str | None:
    """Return the first group of names that are all among the keys."""
    for group in groups:
        if set(group.split()) <= set(keys):
            return ", ".join(group.split())
    return None


def _layouts_in(keys: Sequence[str]) -> list[list[str]]:
    """Return each set of columns that gives a rotation, and that is all there."""
    found = [x for x in (["target"], _QUATERNION, _BARE, _MATRIX) if set(x) <= set(keys)]
    if _QUATERNION in found and _BARE in found:
        found.remove(_BARE)  # those are a position
    if set(_MATRIX_FROM_0) <= set(keys):
        found = [*(layout for layout in found if layout != _MATRIX), _MATRIX_FROM_0]
    return found


def _doubt_about(names: Sequence[str], layouts: list[list[str]], is_chosen: bool) -> str | None:
    """Return why the names may mean something else than their first layout, if they may.

    Names that the user has chosen for this purpose may stand anywhere.
    """
    keys, layout = list(map(_key, names)), layouts[0]
    if len(layouts) > 1:
        twice = " and by ".join(", ".join(other[:4]) for other in layouts[:2])
        return f"the rotation is given twice, by {twice}"
    for key in layout:
        name = names[keys.index(key)]
        if keys.count(key) > 1:
            return f"two columns are named {key}"
        if key != "target" and _UNIT.search(name):
            return (
                f"the column '{excerpt(name, 30)}' has a unit, and a rotation's numbers have none"
            )
    if layout == _MATRIX and any(re.fullmatch(r"r(0\d|\d0)", key) for key in keys):
        return "the entries of the matrix may count from 0 or from 1"
    if layout != _BARE:
        return None
    position = "x, y, z and w may be a quaternion, or a position and something else"
    if group := _group_among(_VECTOR_PARTS, keys):
        return f"{position}, since the table also has {group}"
    if is_chosen:
        return None
    if neighbours := _NEIGHBOURS_OF_W.search(" ".join(keys)):
        return f"{position}, since the table has {neighbours[0].replace(' ', ', ')}"
    if not _are_adjacent(list(map(keys.index, layout))):
        return f"{position}, since they do not stand together"
    return None


def _are_adjacent(places: Sequence[int]) -> bool:
    return max(places) - min(places) < len(places)


@dataclass(frozen=True)
class Columns:
    """The names of a table's columns. With a `doubt`, no row is read by them."""

    names: tuple[str, ...]
    places: tuple[int, ...]  # of the target, of w, x, y and z, or of the entries row by row
    separator: str | None = None
    doubt: str | None = None

    @staticmethod
    def named(names: Sequence[str], separator: str | None = None) -> Columns | None:
        keys = list(map(_key, names))
        layouts = _layouts_in(keys)
        if not layouts:
            return None
        places = tuple(map(keys.index, layouts[0]))
        doubt = _doubt_about(names, layouts, is_chosen=separator is None)
        return Columns(tuple(names), places, separator, doubt)

    @staticmethod
    def given(columns: str | Sequence[str]) -> Columns:
        names = columns.split(",") if isinstance(columns, str) else list(map(str, columns))
        found = Columns.named([name.strip() for name in names])
        if found is None:
            raise InputError(f"the columns must include {NAMES}; name any other _")
        if found.doubt:
            raise InputError(f"{found.doubt}; name a quaternion qw, qx, qy, qz, and the others _")
        return found

    @staticmethod
    def of_header(line: str) -> Columns | None:
        """Return the columns that a line names, if it is a header that gives a rotation."""
        if not re.search(r"(?i)target|w|r_?11", line):
            return None
        for names, separator in _names_in(line):
            columns = Columns.named(names, separator)
            if columns and not (columns.has_target and separator == " "):  # as a title may say
                return columns
        return None

    def successor_in(self, line: str) -> Columns | None:
        """Return the columns of a header that ends this table, and gives no rotation.

        It is a list of plain names, with some for a position or angles, or with one of this
        table's in the same place. Any other line of words is just a bad row.
        """
        for names, separator in _names_in(line):
            words = [name.partition(" (")[0].partition(" [")[0].lower() for name in names]
            is_a_list = all(re.fullmatch(r"[\w.]+", x) and x not in _PROSE for x in words)
            if not is_a_list or len(set(words)) < max(len(words), len(_QUATERNION)):
                continue
            keys = list(map(_key, names))
            is_akin = any(a == b for a, b in zip(keys, map(_key, self.names), strict=False))
            if is_akin or _group_among(("x y z", "roll pitch yaw", *_VECTOR_PARTS), keys):
                doubt = "the columns give no rotation that can be read"
                return Columns(tuple(names), tuple(range(len(names))), separator, doubt)
        return None

    @property
    def has_target(self) -> bool:
        """Whether the rotation is one cell of text, rather than several numbers."""
        return len(self.places) == 1

    def reorders(self, other: Columns) -> bool:
        """Tell whether both have the same run of numbers, but in different orders."""
        if len(self.places) != len(other.places) or not _are_adjacent(self.places):
            return False
        return len({a - b for a, b in zip(self.places, other.places, strict=True)}) > 1

    def other_names(self) -> list[str]:
        """Return the names of the columns beside the rotation, sorted."""
        return sorted(name for k, name in enumerate(self.names) if k not in self.places)

    def separator_of(self, line: str) -> str:
        """Return the header's separator or, where that says little, the first that the line has."""
        if self.separator not in (None, " "):
            return self.separator
        return next((mark for mark in _SEPARATORS if mark in line), self.separator or ",")

    def _cells(self, line: str, separator: str) -> list[str]:
        """A line that fits as plain CSV is that, whatever brackets its other cells hold."""
        plain = [piece.strip() for piece in _pieces(line, separator)]
        if len(plain) == len(self.names) and not any(_open_brackets(plain[k]) for k in self.places):
            return plain
        return cells_of(line, separator)

    def split(self, line: str) -> list[str]:
        """By the header's separator or, where that leaves the row whole, by one that fits."""
        if len(self.names) == 1 and self.separator:
            return [line.strip().rstrip(",;\t").strip('"')]
        if self.separator and self.has_target:
            return self._cells(line, self.separator)
        if self.separator and len(cells := self._cells(line, self.separator)) > 1:
            is_split = self.separator != " " or len(cells) == len(self.names)
            if is_split and not (self.separator == " " and cells[0].endswith((",", ";"))):
                return cells
        rows = [self._cells(line, mark) for mark in _SEPARATORS]
        if self.has_target and (last := line.rstrip()[-1:]) in (",", ";"):
            return cells_of(line, last)  # its last cells are empty
        fitting = (cells for cells in rows if len(cells) == len(self.names))
        return next(fitting, None) or next((x for x in rows[:-1] if x[1:]), rows[-1])

    def fits(self, line: str) -> bool:
        """Tell whether the line is a row with all the cells, and values where numbers belong."""
        try:
            cells = self.split(line)
        except InputError:
            return False
        if self.has_target:
            return len(cells) == len(self.names)
        fewest = len(self.names) if self.separator in (" ", None) else max(self.places) + 1
        if not fewest <= len(cells) <= len(self.names):
            return False
        return any(_VALUE.fullmatch(cells[k]) for k in self.places)

    def is_renamed_by(self, line: str) -> bool:
        """Tell whether the line is a header in other words: a name for each of the numbers."""
        cells = self.split(line) if len(line) <= _LONGEST_HEADER else []
        own = {cells[k] for k in self.places if k < len(cells)}
        has_names = all(re.search(r"[^\W\d]", x) and not _VALUE.fullmatch(x) for x in own)
        return len(own) == len(self.places) > 1 and has_names and not count_of_values(line)

    def others(self, cells: Sequence[str]) -> dict[str, str]:
        """By name or, for a column with none of its own, by number."""
        found = {}
        for k, name in enumerate(self.names):
            if k not in self.places:
                is_own = name.strip("_") and self.names.count(name) == 1
                found[name if is_own else str(k + 1)] = cells[k] if k < len(cells) else ""
        return found

    def target(self, cells: Sequence[str]) -> str | Source:
        if len(cells) > len(self.names) or len(cells) <= max(self.places):
            raise InputError(f"this row has {len(cells)} cells, for {len(self.names)} columns")
        if self.has_target:
            return cells[self.places[0]]
        texts = [_number(cells[k], self.names[k]) for k in self.places]
        if len(texts) == 9:
            return f"[{', '.join('[' + ', '.join(texts[k : k + 3]) + ']' for k in (0, 3, 6))}]"
        return _quaternion(texts)


def _names_in(line: str) -> Iterator[tuple[list[str], str]]:
    """Yield the line's cells by each separator that leaves no number among them."""
    if len(line) > _LONGEST_HEADER or "\n" in line.strip():
        return
    for separator in _SEPARATORS:
        names: list[str] = []
        for cell in cells_of(line, separator):
            if separator == " " and names and cell.startswith(("(", "[")):
                names[-1] += f" {cell}"  # a unit
            else:
                names.append(cell)
        if not any(_NUMBER.fullmatch(name) or name.endswith(":") for name in names):
            yield names, separator


def _number(cell: str, column: str) -> str:
    if _NUMBER.fullmatch(cell):
        return cell.replace(",", ".").replace("−", "-").removeprefix("+")
    with suppress(InputError):
        is_bracketed = _NUMBER.fullmatch(cell.strip("() "))  # an accountant's (1) is −1
        if cell and not is_bracketed and not _DATE.fullmatch(cell):
            Source(cell).number()
            return cell
    raise InputError(f"the cell '{excerpt(cell, 30)}' in the column {column} is no number")


def _quaternion(texts: list[str]) -> Source:
    """Decimals that are a unit quaternion but for their rounding count as measured."""
    text = f"quat({', '.join(texts)})"
    half = decimal_uncertainty(parse(text))
    if half is None or half.fraction > _COARSEST:
        return Source(text)
    squares = [Source(x).number() ** 2 for x in texts]
    if not all(x.is_rational for x in squares):
        return Source(text)
    excess = abs(sum((x.fraction for x in squares), Fraction(-1)))
    # Each part may be off by h, and so the angle by 4h, which is the default tolerance of 4h/3.
    return Source(text, half.fraction * 4 / 3 if 0 < excess < Fraction(1, 50) else None)
