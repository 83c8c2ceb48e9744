"""The lines of a batch: each is a target, a row, an error, a header with its title, or a comment.

A header may stand on any line, or in a comment, and holds until the next one. Only what stands
above the first header can be a title. Every other line that is not blank gives an `Item`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from symeuler._input.files.cells import count_of_values
from symeuler._input.files.columns import Columns
from symeuler._input.files.records import LineStream, NumberedLine, joined
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.gates import TARGET_WORDS

FEWEST_IN_A_ROW = 4  # A row has at least the numbers of a quaternion.
_MOST_TITLES = 20  # So many lines are held back, in case a header follows them.

# A spreadsheet's error in a row's first cell, such as #DIV/0!, begins no comment.
_COMMENT = re.compile(r"\s*(?!#(?:N/A|[A-Z/0]+[!?]))(#+|%+|//|```)")
_TRAILING_COMMENT = re.compile(r"(?<=.)#(?!pragma)")
_LABEL = re.compile(r"\s*[#%]\w")  # A row may begin with a label such as #2.
_LEAD = re.compile(r"[\w ]+[:=]\s+")  # Words may lead up to the names, as in "# columns: w x y z".
_ANNOUNCES = re.compile(r"(columns?|fields|format|header|order)\W+", re.IGNORECASE)
# An empty line may have separators, or be the rule of a table in Markdown.
_EMPTY = re.compile(r'[,;|"\s]*|[-:\s]*\|[-:|\s]*')
_FIRST_WORDS = re.compile(r'[-\s("]*(?P<first>[^\W\d]\w*)(?P<second>\s+\w)?')
_CALL_OR_MATRIX = re.compile(r"\w\(|\[\[")
_STRAY_HEADER = (
    "'target' alone is no rotation, and it is not taken as a header, "
    "since no table of targets begins here; delete this line"
)


class Item(NamedTuple):
    """An `Item` is one target of a batch, with the number and the text of its line.

    `target` is anything that `factor` takes, a `NumberRow`, or the `InputError` of a row that
    gives none. `row` has the other cells, if the line is in a table.
    """

    line: int
    text: str
    target: object
    row: dict[str, str] | None = None


class _Header(NamedTuple):
    """A `_Header` is a remark if the words before its names may say that they do not apply."""

    line: int
    columns: Columns
    is_remark: bool = False


class LineReader:
    """A `LineReader` reads numbered lines. The user's own columns, `given`, replace a header's.

    >>> lines = ["Gates of run 3", "name,target", "# the first", "a,H", "b,T,7"]
    >>> [(item.line, item.target) for item in LineReader(enumerate(lines, 1), None).items()]
    [(4, 'H'), (5, InputError('this row has 3 cells, for 2 columns'))]
    """

    def __init__(self, lines: Iterable[tuple[int, str]], given: Columns | None) -> None:
        self._stream = LineStream(lines)
        self._given = given
        self._header: _Header | None = None
        if given is not None:
            self._header = _Header(0, given)
        self._replaced: Columns | None = None  # the first header that `given` stood in for
        self._commented: list[_Header] = []  # the headers in the comments since the last row
        self._titles: list[NumberedLine] = []  # the lines that are titles if a header follows
        self._has_begun = False  # whether it is too late for a title
        self._has_labels = False  # whether some row began as a comment does
        self._awaits_rows = False  # whether no row has yet followed a header on its own line

    def items(self) -> Iterator[Item]:
        """Yield an item for each line that is no comment, header or title."""
        for line in self._stream:
            if _EMPTY.fullmatch(line.text) or self._takes_as_comment(line):
                continue
            columns = self._header_on(line)
            if columns is not None and self._is_stray(columns):
                yield Item(line.number, line.text.strip(), InputError(_STRAY_HEADER))
                continue
            if columns is not None:
                self._begin_table(_Header(line.number, columns))
                self._awaits_rows = True
                continue
            self._settle_commented_header(line)
            if self._takes_as_title(line):
                continue
            self._has_begun = True
            if self._titles:  # No header followed them, so they are read as any line is.
                self._stream.put_back([*self._titles, line])
                self._titles = []
                continue
            self._awaits_rows = False
            yield self._item(line)
        for line in self._titles:
            yield self._item(line)

    # Comments

    def _takes_as_comment(self, line: NumberedLine) -> bool:
        """Say whether the line is a comment, and note any header in it."""
        mark = _COMMENT.match(line.text)
        if not mark or "\n" in line.text.strip():
            return False
        if self._is_labelled_row(line.text):
            self._has_labels = True
            return False
        text = line.text[mark.end() :].strip()
        is_remark = False
        lead = _LEAD.match(text)
        if lead:
            text = text[lead.end() :]
            is_remark = not _ANNOUNCES.fullmatch(lead[0])
        columns = self._columns_named_by(text)
        if columns and not self._awaits_rows:
            # The one before is kept, since the two may contradict each other.
            self._commented = [*self._commented[-1:], _Header(line.number, columns, is_remark)]
        return True

    def _is_labelled_row(self, text: str) -> bool:
        """Say whether what looks like a comment is a row, with a label such as #2."""
        if not _LABEL.match(text):
            return False
        if self._has_labels and count_of_values(text) > 1:
            return True
        for header in [*self._commented, self._header]:
            if header is None:
                continue
            begins_with_a_label = 0 not in header.columns.places
            if begins_with_a_label and header.columns.fits(text):
                return True
        return False

    def _settle_commented_header(self, line: NumberedLine) -> None:
        """Let a header in a comment count from this line on, if this is a row that fits it."""
        fitting = []
        for header in self._commented:
            if not header.columns.is_single and self._begins_a_row(line, header.columns):
                fitting.append(header)
        if fitting:
            self._begin_commented_table(line, fitting)
        else:
            self._weigh_unfitting_comments(line)

    def _begin_commented_table(self, line: NumberedLine, fitting: list[_Header]) -> None:
        """Begin a table under the last header that fits, with a doubt if another contradicts it."""
        *rivals, header = fitting
        if self._header and not self._given and self._begins_a_row(line, self._header.columns):
            rivals.append(self._header)
        if any(_contradicts(header, rival) for rival in rivals):
            doubt = "two orders of the columns fit the rows, and this may be only a remark"
            header = header._replace(columns=replace(header.columns, doubt=doubt))
        self._begin_table(header)

    def _weigh_unfitting_comments(self, line: NumberedLine) -> None:
        """Cast doubt on the table if a comment reorders it. Forget the comments if it goes on."""
        self._commented = [header for header in self._commented if not header.columns.has_target]
        if self._header is None or not self._commented:
            return
        current = self._header.columns
        for header in self._commented:
            if self._given or header.columns.doubt:
                continue
            if header.columns.reorders(current):
                doubt = "this comment puts the columns in another order, but does not fit the rows"
                self._header = _Header(header.line, replace(current, doubt=doubt))
                return
        if self._begins_a_row(line, current):
            self._commented = []

    # Headers and titles

    def _columns_named_by(self, text: str) -> Columns | None:
        """Return the columns of a header. One that gives no rotation can end a table of numbers."""
        found = Columns.of_header(text)
        if found is not None:
            return found
        if self._has_begun and self._header and not self._header.columns.has_target:
            return self._header.columns.successor_in(text)
        return None

    def _header_on(self, line: NumberedLine) -> Columns | None:
        """Return the columns that the line names, if it is a header."""
        if self._header and _holds_a_target(line.text, self._header.columns):
            return None
        columns = self._columns_named_by(line.text)
        if columns is not None:
            return columns
        if self._given and self._given.is_renamed_by(line.text):
            renamed = replace(self._given, names=tuple(self._given.split(line.text)))
            if not self._has_begun or renamed == self._replaced:
                return renamed
        return None

    def _is_stray(self, columns: Columns) -> bool:
        """Say whether a header is the lone word `target`, among lines that go on as before."""
        if not columns.is_single or not self._has_begun:
            return False
        if self._header is None:
            return True
        if self._header.columns.is_single:
            return False  # The table repeats its own header.
        following = self._following_line()
        return following is None or self._header.columns.fits(following.text)

    def _following_line(self) -> NumberedLine | None:
        """Return the next line that is neither empty nor a comment, and leave it in the stream."""
        passed = []
        following = None
        for line in self._stream:
            passed.append(line)
            if not _EMPTY.fullmatch(line.text) and not _COMMENT.match(line.text):
                following = line
                break
        self._stream.put_back(passed)
        return following

    def _begin_table(self, header: _Header) -> None:
        """Read the rows from here on by this header, or by the user's columns in its place."""
        columns = header.columns
        if self._given:
            if self._replaced is None:
                self._replaced = columns
            if columns.names == self._replaced.names:
                columns = self._given
            else:
                doubt = "this header differs from the first, and --columns cannot stand for both"
                columns = replace(self._given, doubt=doubt)
        elif columns.doubt and not self._has_begun:
            raise InputError(f"line {header.line}: {columns.doubt}; choose with --columns")
        self._header = _Header(header.line, columns)
        self._commented = []
        self._titles = [line for line in self._titles if line.number > header.line]
        self._has_begun = True

    def _takes_as_title(self, line: NumberedLine) -> bool:
        """Say whether the line may be a title, and if so hold it back."""
        if self._has_begun or len(self._titles) == _MOST_TITLES or not _may_be_a_title(line.text):
            return False
        self._titles.append(line)
        return True

    # Targets and rows

    def _item(self, line: NumberedLine) -> Item:
        """Return the item that begins on this line, and take any further lines of it."""
        text = line.text
        if self._header is None:
            target = _bare_target(text)
            return Item(line.number, target, target)
        columns = self._header.columns
        try:
            if columns.doubt:
                raise InputError(f"by the header on line {self._header.line}, {columns.doubt}")
            record = self._record(line, columns)
            if record is None:
                raise InputError(
                    "a quote opens on this line, and is not closed before the next row"
                )
            for _ in record[1:]:
                next(self._stream)
            text = joined(record)
            if len(text) > limits.TEXT_LENGTH:
                raise InputError(f"a row may have at most {limits.TEXT_LENGTH:,} characters")
            cells = columns.split(text)
            return Item(line.number, text.strip(), columns.target(cells), columns.others(cells))
        except InputError as error:
            return Item(line.number, text.strip(), error)

    def _begins_a_row(self, line: NumberedLine, columns: Columns) -> bool:
        """Say whether a row of these columns begins here, even one with a stray quote."""
        record = self._record(line, columns)
        if record is not None and columns.fits(joined(record)):
            return True
        return columns.fits(line.text.replace('"', ""))

    def _record(self, first: NumberedLine, columns: Columns) -> list[NumberedLine] | None:
        """Return the lines of the row that begins here. The further ones stay in the stream.

        Return None if a quote is never closed, or if it would swallow another row or a header.
        """
        record = self._stream.record_from(first, columns.separator_of(first.text))
        if record is None or len(record) == 1:
            return record
        whole_rows = [line for line in record if _is_whole_row(line.text, columns)]
        if len(whole_rows) > 1:
            return None
        for line in record[1:-1]:
            header = Columns.of_header(line.text.lstrip("#%/ "))
            if header and not header.has_target:
                return None
        return record


def _holds_a_target(text: str, columns: Columns) -> bool:
    """Say whether this is a row of a table of targets, whatever words its other cells hold."""
    if not columns.has_target or not columns.fits(text):
        return False
    target = columns.split(text)[columns.places[0]]
    return not _may_be_a_title(target)


def _is_whole_row(text: str, columns: Columns) -> bool:
    """Say whether one line of a record would be a row by itself, were it not for its quotes."""
    unquoted = text.replace('"', "")
    if columns.has_target:
        continues_a_matrix = unquoted.lstrip().startswith("[")
        return _holds_a_target(unquoted, columns) and not continues_a_matrix
    has_every_cell = unquoted.count(columns.separator_of(text)) + 1 >= len(columns.names)
    return has_every_cell and columns.fits(unquoted)


def _contradicts(later: _Header, earlier: _Header) -> bool:
    """Say whether a comment moves the rotation, and is not plainly the header of another log."""
    if later.columns.places == earlier.columns.places:
        return False
    if later.columns.doubt or earlier.columns.doubt:
        return False
    return later.is_remark or later.columns.other_names() != earlier.columns.other_names()


def _bare_target(line: str) -> str:
    """Return a line's target, without a comment, or the padding and quotes of a spreadsheet."""
    line = line.strip()
    if "\n" in line:
        return line  # A string of several lines, from Python, is one pasted target.
    line = _TRAILING_COMMENT.split(line)[0].strip().rstrip(",; \t")
    is_quoted = len(line) > 1 and line.startswith('"') and line.endswith('"')
    if is_quoted:
        return line[1:-1].strip()
    return line


def _may_be_a_title(text: str) -> bool:
    """Say whether the text begins with a word, and is like neither a target nor a row."""
    words = _FIRST_WORDS.match(text)
    if not words or count_of_values(text) >= FEWEST_IN_A_ROW or _CALL_OR_MATRIX.search(text):
        return False
    if words["second"]:
        return True
    return words["first"] not in (*TARGET_WORDS, "exp", "i")
