"""The columns of a table of rotations, and each row as a target with its other cells."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction

from symeuler._errors import InputError, excerpt
from symeuler._reading.inputs import Source
from symeuler._reading.measured import decimal_uncertainty
from symeuler._syntax.parser import parse

_MATRIX = [f"r{i}{j}" for i in "123" for j in "123"]
_LAYOUTS = (["target"], ["qw", "qx", "qy", "qz"], list("wxyz"), _MATRIX)
_SEPARATORS = "\t", ";", ",", "|", " "
_NUMBER = re.compile(r"[-+−]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+−]?[0-9]+)?")
_COARSEST = Fraction(1, 2000)  # a quaternion with fewer than three places is taken as exact
NAMES = "target; w, x, y, z; qw, qx, qy, qz; or r11 to r33"


def cells_of(line: str, separator: str) -> list[str]:
    """A separator inside brackets or quotes is none. Empty cells at the end are left out."""
    text = " ".join(line.split()) if separator == " " else line.rstrip("\r\n")
    try:
        pieces = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    except csv.Error as error:
        raise InputError(f"this is no row of a table: {error}") from None
    cells, depth = list[str](), 0
    for k, piece in enumerate(pieces):
        cells.append(cells.pop() + separator + piece if depth > 0 else piece)
        depth = sum(map(cells[-1].count, "([")) - sum(map(cells[-1].count, ")]"))
        depth *= depth > 0 and any(mark in later for later in pieces[k + 1 :] for mark in ")]")
    while cells and not cells[-1].strip():
        cells.pop()
    return [cell.strip() for cell in cells]


def count_of_numbers(line: str) -> int:
    """If the line holds nothing else."""
    rows = (cells_of(line, separator) for separator in _SEPARATORS if separator in line.strip())
    return next((len(cells) for cells in rows if all(map(_NUMBER.fullmatch, cells))), 0)


def _key(name: str) -> str:
    """A unit in brackets does not count, nor the frame in q_RS_w or pose.orientation.w."""
    name = re.sub(r"\s*[(\[].*", "", name.lower())
    name = re.sub(r"^(?:.*\W)?(?:q|quat|quaternion|orientation)[_.](?:\w+_)?(?=[wxyz]$)", "q", name)
    return re.sub(r"[\s_.]", "", name).replace("quat", "q")


@dataclass(frozen=True)
class Columns:
    names: tuple[str, ...]
    layout: tuple[str, ...]
    places: tuple[int, ...]  # of the layout's columns
    separator: str | None = None

    @staticmethod
    def named(names: Sequence[str], separator: str | None = None) -> Columns | None:
        keys = list(map(_key, names))
        if not (found := [layout for layout in _LAYOUTS if set(layout) <= set(keys)]):
            return None
        if len(found) > 1 and found != list(_LAYOUTS[1:3]):
            twice = " and by ".join(", ".join(layout[:4]) for layout in found[:2])
            raise InputError(f"the rotation is given twice, by {twice}; choose with --columns")
        if repeated := [name for name in found[0] if keys.count(name) > 1]:
            raise InputError(f"two columns are named {repeated[0]}; choose with --columns")
        places = tuple(map(keys.index, found[0]))
        return Columns(tuple(names), tuple(found[0]), places, separator)

    @staticmethod
    def given(columns: str | Sequence[str]) -> Columns:
        names = columns.split(",") if isinstance(columns, str) else list(map(str, columns))
        if not (found := Columns.named([name.strip() for name in names])):
            raise InputError(f"the columns must include {NAMES}; name any other _")
        return found

    @staticmethod
    def of_header(line: str) -> Columns | None:
        if len(line) > 10_000 or not re.search(r"(?i)target|w|r_?11", line):
            return None
        found = (Columns.named(cells_of(line, mark), mark) for mark in _SEPARATORS)
        return next((columns for columns in found if columns and columns._is_a_header), None)

    @property
    def _is_a_header(self) -> bool:
        """Rather than a labelled quaternion, or a title with the word "target" in it."""
        has_values = any(_NUMBER.fullmatch(name) for name in self.names)
        return not has_values and (len(self.places) > 1 or self.separator != " ")

    def split(self, line: str) -> list[str]:
        """By the header's separator or, where that leaves the row whole, by one that fits."""
        if len(self.names) == 1 and self.separator:
            return [line.strip().rstrip(",;\t").strip('"')]
        if self.separator and len(self.places) == 1:
            return cells_of(line, self.separator)
        if self.separator and len(cells := cells_of(line, self.separator)) > 1:
            is_split = self.separator != " " or len(cells) == len(self.names)
            if is_split and not (self.separator == " " and cells[0].endswith((",", ";"))):
                return cells
        rows = [cells_of(line, mark) for mark in _SEPARATORS]
        if len(self.places) == 1 and (last := line.rstrip()[-1:]) in (",", ";"):
            return cells_of(line, last)  # its last cells are empty
        fitting = (cells for cells in rows if len(cells) == len(self.names))
        return next(fitting, None) or next((x for x in rows[:-1] if x[1:]), rows[-1])

    def is_a_row(self, line: str) -> bool:
        """Rather than a title or a header: some cell of the rotation holds a number."""
        cells = self.split(line)
        own = (cells[k] for k in self.places if k < len(cells))
        return not self.places[1:] or any(re.match(r"[-+−]?[.,]?[0-9]", cell) for cell in own)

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
        if len(self.places) == 1:
            return cells[self.places[0]]
        texts = [_number(cells[k], self.names[k]) for k in self.places]
        if len(texts) == 9:
            return f"[{', '.join('[' + ', '.join(texts[k : k + 3]) + ']' for k in (0, 3, 6))}]"
        return _quaternion(texts)


def _number(cell: str, column: str) -> str:
    if _NUMBER.fullmatch(cell):
        return cell.replace(",", ".").replace("−", "-").removeprefix("+")
    with suppress(InputError):
        if cell and not _NUMBER.fullmatch(cell.strip("() ")):  # an accountant's (1) is −1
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
