"""The columns of a table of rotations, and each row as a target with its other cells."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from symeuler._input.files.cells import (
    BLANKS,
    NUMBER,
    SEPARATORS,
    VALUE,
    bracketed_cells,
    count_of_values,
    filled_cells,
    open_brackets,
)
from symeuler._input.files.column_names import (
    NAMES,
    are_adjacent,
    doubt_about,
    has_a_vector,
    is_list_of_names,
    key_of,
    layouts_in,
)
from symeuler._input.files.number_rows import NumberCell, NumberRow
from symeuler._trusted.errors import InputError, counted, excerpt

_LONGEST_HEADER = 10_000  # A line of more characters is not searched for names.
_PART_OF_A_LAYOUT = re.compile(r"target|w|r_?11", re.I)  # Most rows fail this quick test.
_LETTER = re.compile(r"[^\W\d]")


@dataclass(frozen=True)
class Columns:
    """`Columns` holds the names of a table's columns, and says which of them give the rotation.

    `places` are those of the target, of w, x, y and z, or of a matrix's entries row by row.
    `separator` is the header's, or None if the user gave the names. If there is a `doubt` about
    what the names mean, no row is read by them.

    >>> columns = Columns.of_header("time;qx;qy;qz;qw")
    >>> columns.places, columns.others(columns.split("0,5;0;0;0;1"))
    ((4, 1, 2, 3), {'time': '0,5'})
    """

    names: tuple[str, ...]
    places: tuple[int, ...]
    separator: str | None = None
    doubt: str | None = None

    # Headers

    @staticmethod
    def named(names: Sequence[str], separator: str | None = None) -> Columns | None:
        """Return the columns of these names, or None if they give no rotation."""
        keys = [key_of(name) for name in names]
        layouts = layouts_in(keys)
        if not layouts:
            return None
        places = tuple(keys.index(key) for key in layouts[0])
        doubt = doubt_about(names, layouts, is_chosen=separator is None)
        return Columns(tuple(names), places, separator, doubt)

    @staticmethod
    def given(columns: str | Sequence[str]) -> Columns:
        """Return the columns that the user names, which must give a rotation beyond doubt."""
        if isinstance(columns, str):
            columns = columns.split(",")
        found = Columns.named([str(name).strip() for name in columns])
        if found is None:
            raise InputError(f"the columns must include {NAMES}; name any other _")
        if found.doubt:
            raise InputError(f"{found.doubt}; name a quaternion qw, qx, qy, qz, and the others _")
        return found

    @staticmethod
    def of_header(line: str) -> Columns | None:
        """Return the columns that a line names, if it is a header that gives a rotation."""
        if not _PART_OF_A_LAYOUT.search(line):
            return None
        for names, separator in _names_in(line):
            columns = Columns.named(names, separator)
            if columns is None:
                continue
            may_be_a_title = columns.has_target and separator == BLANKS
            if not may_be_a_title:
                return columns
        return None

    def successor_in(self, line: str) -> Columns | None:
        """Return the columns of a header that ends this table, and gives no rotation.

        It is a list of plain names, with some for a position or angles, or with one of this
        table's in the same place. Any other line of words is just a bad row.
        """
        for names, separator in _names_in(line):
            if not is_list_of_names(names):
                continue
            keys = [key_of(name) for name in names]
            is_akin = any(key == key_of(own) for key, own in zip(keys, self.names, strict=False))
            if is_akin or has_a_vector(keys):
                doubt = "the columns give no rotation that can be read"
                return Columns(tuple(names), tuple(range(len(names))), separator, doubt)
        return None

    def is_renamed_by(self, line: str) -> bool:
        """Say whether the line is a header in other words, with a name for each of the numbers."""
        if self.has_target or not _may_be_a_header(line):
            return False
        cells = self.split(line)
        names = {cells[place] for place in self.places if place < len(cells)}
        if len(names) != len(self.places):
            return False
        for name in names:
            if not _LETTER.search(name) or VALUE.fullmatch(name):
                return False
        return count_of_values(line) == 0

    @property
    def has_target(self) -> bool:
        """Say whether the rotation is one cell of text, rather than several numbers."""
        return len(self.places) == 1

    @property
    def is_single(self) -> bool:
        """Say whether `target` is the only column."""
        return len(self.names) == 1

    def reorders(self, other: Columns) -> bool:
        """Say whether both have the same run of numbers, but in different orders."""
        if len(self.places) != len(other.places) or not are_adjacent(self.places):
            return False
        shifts = {own - theirs for own, theirs in zip(self.places, other.places, strict=True)}
        return len(shifts) > 1

    def other_names(self) -> list[str]:
        """Return the names of the columns beside the rotation, sorted."""
        return sorted(name for place, name in enumerate(self.names) if place not in self.places)

    # A row, split into cells

    def separator_of(self, line: str) -> str:
        """Return the header's separator or, where that says little, the first that the line has."""
        if self.separator not in (None, BLANKS):
            return self.separator
        for separator in SEPARATORS:
            if separator in line:
                return separator
        if self.separator is None:
            return ","
        return self.separator

    def split(self, line: str) -> list[str]:
        """Return the cells by the header's separator or, if the row has another, by that."""
        if self.separator is None:
            return self._cells_by_any_separator(line)
        if self.is_single:
            return [line.strip().rstrip(",;\t").strip('"')]
        cells = self._cells(line, self.separator)
        if self.has_target or self._has_the_headers_separator(cells):
            return cells
        return self._cells_by_any_separator(line)

    def _cells(self, line: str, separator: str) -> list[str]:
        """Return the cells. A line that fits as plain CSV is that, whatever its labels hold."""
        cells = [cell.strip() for cell in filled_cells(line, separator)]
        if len(cells) == len(self.names):
            if all(open_brackets(cells[place]) == 0 for place in self.places):
                return cells
        return bracketed_cells(line, separator)

    def _has_the_headers_separator(self, cells: Sequence[str]) -> bool:
        """Say whether a row really has the header's separator, given the cells that it makes."""
        if self.separator != BLANKS:
            return len(cells) > 1
        return len(cells) == len(self.names) and not cells[0].endswith((",", ";"))

    def _cells_by_any_separator(self, line: str) -> list[str]:
        """Return the cells by the first separator that fits, or else the first that splits."""
        ending = line.rstrip()[-1:]
        if self.has_target and ending in (",", ";"):
            return bracketed_cells(line, ending)  # The last cells of this row are empty.
        attempts = [self._cells(line, separator) for separator in SEPARATORS]
        for cells in attempts:
            if len(cells) == len(self.names):
                return cells
        for cells in attempts:
            if len(cells) > 1:
                return cells
        return attempts[-1]

    def fits(self, line: str) -> bool:
        """Say whether the line is a row with all the cells, and values where numbers belong."""
        try:
            cells = self.split(line)
        except InputError:
            return False
        if self.has_target:
            return len(cells) == len(self.names)
        if self.separator in (None, BLANKS):
            fewest = len(self.names)
        else:
            fewest = max(self.places) + 1  # The cells after the rotation may be empty.
        if not fewest <= len(cells) <= len(self.names):
            return False
        return any(VALUE.fullmatch(cells[place]) for place in self.places)

    # What the cells of a row hold

    def target(self, cells: Sequence[str]) -> str | NumberRow:
        """Return the text of the row's target, or the cells that hold its numbers."""
        if not max(self.places) < len(cells) <= len(self.names):
            raise self._misfit(len(cells))
        if self.has_target:
            return cells[self.places[0]]
        return self.numbers(cells)

    def _misfit(self, count: int) -> InputError:
        """Return the error for a row of so many cells, without any empty ones at its end."""
        message = f"this row has {counted(count, 'cell')}, for {counted(len(self.names), 'column')}"
        missing = [place for place in self.places if place >= count]
        if missing:
            message += f", and none in the column {excerpt(self.names[min(missing)], 30)}"
        return InputError(message)

    def numbers(self, cells: Sequence[str | complex]) -> NumberRow:
        """Return the cells that hold the numbers of the rotation, in their usual order."""
        return NumberRow(tuple(NumberCell(self.names[k], cells[k]) for k in self.places))

    def others(self, cells: Sequence[str]) -> dict[str, str]:
        """Return the other cells by name or, for a column with none of its own, by number."""
        found = {}
        for place, name in enumerate(self.names):
            if place in self.places:
                continue
            has_own_name = name.strip("_") != "" and self.names.count(name) == 1
            if not has_own_name:
                name = str(place + 1)
            if place < len(cells):
                found[name] = cells[place]
            else:
                found[name] = ""
        return found


def _may_be_a_header(line: str) -> bool:
    """Say whether the text is one line, and short enough for a header."""
    if len(line) > _LONGEST_HEADER:
        return False
    text = line.rstrip("\r\n")
    return "\n" not in text and "\r" not in text


def _names_in(line: str) -> Iterator[tuple[list[str], str]]:
    """Yield the line's cells by each separator that leaves only names, and that separator."""
    line = line.lstrip("\r\n")
    if not _may_be_a_header(line):
        return
    for separator in SEPARATORS:
        names: list[str] = []
        for cell in bracketed_cells(line, separator):
            is_a_unit = separator == BLANKS and cell.startswith(("(", "["))
            if is_a_unit and names:
                names[-1] += f" {cell}"
            else:
                names.append(cell)
        if not any(NUMBER.fullmatch(name) or name.endswith(":") for name in names):
            yield names, separator
