"""The lines of a batch: each is a target, a row, an error, a header with its title, or a comment.

A header may stand on any line, or in a comment, and holds until the next one. Only what stands
above the first header can be a title. Every other line that is not blank gives an `Item`.
"""

from __future__ import annotations

import csv
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from symeuler._input.files.columns import Columns, count_of_values
from symeuler._input.values.targets import KNOWN_NAMES
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError

# A spreadsheet's error in a row's first cell begins no comment.
_COMMENT = re.compile(r"\s*(?!#(?:N/A|[A-Z/0]+[!?]))(#+|%+|//|```)")
_LEAD = re.compile(r"[\w ]+[:=]\s+")  # as in "# columns: w x y z"
_ANNOUNCES = re.compile(r"(columns?|fields|format|header|order)\W+", re.IGNORECASE)
_EMPTY = re.compile(r'[,;|"\s]*|[-:\s]*\|[-:|\s]*')  # or the rule of a table in Markdown
_MOST_TITLES = 20
_FEWEST_IN_A_ROW = 4  # numbers, for a quaternion


class Item(NamedTuple):
    """`target` is an InputError if the row gives none."""

    line: int
    text: str
    target: object
    row: dict[str, str] | None = None


class _Line(NamedTuple):
    number: int
    text: str


class _Header(NamedTuple):
    number: int  # of its line
    columns: Columns
    is_remark: bool = False  # whether words before its names may say that they do not apply


class LineReader:
    """Reads numbered lines. `given` are the user's own columns, which replace a header's."""

    def __init__(self, lines: Iterator[tuple[int, str]], given: Columns | None) -> None:
        self._lines, self._given = map(_Line._make, lines), given
        self._unread: deque[_Line] = deque()  # lines that were looked at, and put back
        self._header = None if given is None else _Header(0, given)
        self._replaced: Columns | None = None  # the first header that `given` stood in for
        self._commented: list[_Header] = []  # in the comments since the last row
        self._titles: list[_Line] = []  # or so they are, if a header follows
        self._has_begun = False  # whether it is too late for a title
        self._has_labels = False  # whether some row began as a comment does
        self._awaits_rows = False  # whether no row has yet followed a header on its own line

    def items(self) -> Iterator[Item]:
        while line := self._next_line():
            if _EMPTY.fullmatch(line.text) or self._takes_as_comment(line):
                continue
            if self._takes_as_header(line):
                continue
            self._settle_commented_header(line)
            if self._takes_as_title(line):
                continue
            self._has_begun = True
            if self._titles:  # no header followed, so they are read as any line is
                self._unread.extendleft(reversed([*self._titles, line]))
                self._titles = []
                continue
            self._awaits_rows = False
            yield self._item(line)
        yield from map(self._item, self._titles)

    def _next_line(self) -> _Line | None:
        if self._unread:
            return self._unread.popleft()
        return next(self._lines, None)

    # Comments, headers and titles

    def _takes_as_comment(self, line: _Line) -> bool:
        mark = _COMMENT.match(line.text)
        if not mark or "\n" in line.text.strip():
            return False
        if self._is_labelled_row(line.text):
            self._has_labels = True
            return False
        text = line.text[mark.end() :].strip()
        lead = _LEAD.match(text)
        columns = self._columns_named_by(text[lead.end() :] if lead else text)
        if columns and not self._awaits_rows:
            is_remark = bool(lead and not _ANNOUNCES.fullmatch(lead[0]))
            self._commented = [*self._commented[-1:], _Header(line.number, columns, is_remark)]
        return True

    def _is_labelled_row(self, text: str) -> bool:
        """Tell whether what looks like a comment is a row, with a label such as #2."""
        if not re.match(r"\s*[#%]\w", text):
            return False
        if self._has_labels and count_of_values(text) > 1:
            return True
        headers = [*self._commented, *filter(None, [self._header])]
        return any(0 not in x.columns.places and x.columns.fits(text) for x in headers)

    def _columns_named_by(self, text: str) -> Columns | None:
        """A header that gives no rotation counts too, if it ends a table of numbers."""
        found = Columns.of_header(text)
        if found or not self._has_begun or not self._header or self._header.columns.has_target:
            return found
        return self._header.columns.successor_in(text)

    def _takes_as_header(self, line: _Line) -> bool:
        if self._header and self._holds_a_target(line.text, self._header.columns):
            return False
        columns = self._columns_named_by(line.text)
        if self._given and columns is None and self._given.is_renamed_by(line.text):
            renamed = replace(self._given, names=tuple(self._given.split(line.text)))
            if not self._has_begun or renamed == self._replaced:
                columns = renamed
        if columns is None:
            return False
        self._begin_table(_Header(line.number, columns))
        self._awaits_rows = True
        return True

    @staticmethod
    def _holds_a_target(text: str, columns: Columns) -> bool:
        """Tell whether this is a row of a table of targets, whatever words its other cells hold."""
        if not (columns.has_target and columns.fits(text)):
            return False
        return not _may_be_a_title(columns.split(text)[columns.places[0]])

    def _settle_commented_header(self, line: _Line) -> None:
        """A header in a comment counts from the first row that fits it."""
        candidates = (header for header in self._commented if header.columns.names[1:])
        fitting = [header for header in candidates if self._begins_a_row(line, header.columns)]
        if fitting:
            *rivals, header = fitting
            if self._header and not self._given and self._begins_a_row(line, self._header.columns):
                rivals.append(self._header)
            if any(_contradicts(header, rival) for rival in rivals):
                doubt = "two orders of the columns fit the rows, and this may be only a remark"
                header = header._replace(columns=replace(header.columns, doubt=doubt))
            self._begin_table(header)
            return
        self._commented = [x for x in self._commented if not x.columns.has_target]
        if self._header is None or not self._commented:
            return
        current = self._header.columns
        for number, columns, _ in self._commented:
            if not (self._given or columns.doubt) and columns.reorders(current):
                doubt = "this comment puts the columns in another order, but does not fit the rows"
                self._header = _Header(number, replace(current, doubt=doubt))
                return
        if self._begins_a_row(line, current):
            self._commented = []

    def _begins_a_row(self, line: _Line, columns: Columns) -> bool:
        record = self._record(line, columns)
        if record is not None and columns.fits(_joined(record)):
            return True
        return columns.fits(line.text.replace('"', ""))

    def _begin_table(self, header: _Header) -> None:
        number, columns, _ = header
        if self._given:
            self._replaced = self._replaced or columns
            doubt = "this header differs from the first, and --columns cannot stand for both"
            is_same = columns.names == self._replaced.names
            columns = self._given if is_same else replace(self._given, doubt=doubt)
        elif columns.doubt and not self._has_begun:
            raise InputError(f"line {number}: {columns.doubt}; choose with --columns")
        self._header, self._commented = _Header(number, columns), []
        self._titles = [line for line in self._titles if line.number > number]
        self._has_begun = True

    def _takes_as_title(self, line: _Line) -> bool:
        if self._has_begun or len(self._titles) == _MOST_TITLES or not _may_be_a_title(line.text):
            return False
        self._titles.append(line)
        return True

    # Targets and rows

    def _item(self, line: _Line) -> Item:
        number, text = line
        if self._header is None:
            target = _plain(text)
            return Item(number, target, target)
        columns = self._header.columns
        try:
            if columns.doubt:
                raise InputError(f"by the header on line {self._header.number}, {columns.doubt}")
            record = self._record(line, columns)
            if record is None:
                raise InputError(
                    "a quote opens on this line, and is not closed before the next row"
                )
            for _ in record[1:]:
                self._next_line()
            text = _joined(record)
            if len(text) > limits.TEXT_LENGTH:
                raise InputError(f"a row may have at most {limits.TEXT_LENGTH:,} characters")
            cells = columns.split(text)
            return Item(number, text.strip(), columns.target(cells), columns.others(cells))
        except InputError as error:
            return Item(number, text.strip(), error)

    def _record(self, first: _Line, columns: Columns) -> list[_Line] | None:
        """Return the lines of a row, which runs on while a quoted cell is open. They stay unread.

        Return None if the quote is never closed, or if it would swallow another row or a header.
        """
        more: list[_Line | None] = []  # the further lines that the row asks for

        def texts() -> Iterator[str]:
            line: _Line | None = first
            while line:
                yield line.text.rstrip("\r\n") + "\n"
                more.append(line := self._next_line())

        separator = columns.separator_of(first.text)
        try:
            next(csv.reader(texts(), delimiter=separator, skipinitialspace=True, strict=True))
            is_closed = True
        except csv.Error:
            is_closed = not more  # any other fault is for the cells to show
        lines = [first, *filter(None, more)]
        self._unread.extendleft(reversed(lines[1:]))
        if not is_closed:
            return None
        if more and sum(self._is_whole_row(line.text, columns) for line in lines) > 1:
            return None
        headers = (Columns.of_header(line.text.lstrip("#%/ ")) for line in lines[1:-1])
        if any(header and not header.has_target for header in headers):
            return None
        return lines

    def _is_whole_row(self, text: str, columns: Columns) -> bool:
        unquoted = text.replace('"', "")
        if columns.has_target:
            return self._holds_a_target(unquoted, columns) and not unquoted.lstrip().startswith("[")
        has_every_cell = unquoted.count(columns.separator_of(text)) + 1 >= len(columns.names)
        return has_every_cell and columns.fits(unquoted)


def _contradicts(later: _Header, earlier: _Header) -> bool:
    """Tell whether a comment moves the rotation, and is not plainly the header of another log."""
    if later.columns.places == earlier.columns.places or later.columns.doubt:
        return False
    if earlier.columns.doubt:
        return False
    return later.is_remark or later.columns.other_names() != earlier.columns.other_names()


def _joined(record: list[_Line]) -> str:
    return "\n".join(line.text.rstrip("\r\n") for line in record)


def _plain(line: str) -> str:
    """A spreadsheet pads a line with separators, and quotes it if it has commas."""
    line = line.strip()
    if "\n" in line:
        return line  # a string of several lines, from Python, is one pasted target
    line = re.split(r"(?<=.)#(?!pragma)", line)[0].strip().rstrip(",; \t")
    return line[1:-1].strip() if len(line) > 1 and line[0] == line[-1] == '"' else line


def _may_be_a_title(text: str) -> bool:
    """Tell whether the text begins with a word, and is like neither a target nor a row."""
    first = re.match(r'[-\s("]*([^\W\d]\w*)(\s+\w)?', text)
    if not first or count_of_values(text) >= _FEWEST_IN_A_ROW or re.search(r"\w\(|\[\[", text):
        return False
    return bool(first[2]) or first[1] not in (*KNOWN_NAMES, "exp", "i")
