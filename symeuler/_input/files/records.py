"""The records of a table. A record is one row, and runs over several lines while a quote is open.

A strict `csv.reader` over the whole stream says where each record ends. The lines between the
records, such as comments and headers, are taken from the stream before the reader sees them.
"""

from __future__ import annotations

import csv
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple


class NumberedLine(NamedTuple):
    number: int
    text: str


def joined(record: Sequence[NumberedLine]) -> str:
    """Return the text of a record, with plain line ends."""
    return "\n".join(line.text.rstrip("\r\n") for line in record)


class LineStream:
    """A `LineStream` gives numbered lines, which can be looked at and put back."""

    def __init__(self, lines: Iterable[tuple[int, str]]) -> None:
        self._lines = map(NumberedLine._make, lines)
        self._unread: deque[NumberedLine] = deque()
        self._feed = _Feed(self)
        self._readers: dict[str, Iterator[list[str]]] = {}  # Each table may have its own separator.

    def __iter__(self) -> LineStream:
        return self

    def __next__(self) -> NumberedLine:
        if self._unread:
            return self._unread.popleft()
        return next(self._lines)

    def put_back(self, lines: Sequence[NumberedLine]) -> None:
        """Make these the next lines of the stream."""
        self._unread.extendleft(reversed(lines))

    def record_from(self, first: NumberedLine, separator: str) -> list[NumberedLine] | None:
        """Return the record that begins with the line just taken, or None if its quote stays open.

        The further lines of the record stay in the stream.

        >>> stream = LineStream(enumerate(['H,"two', 'lines"', "T,one"], 1))
        >>> [line.number for line in stream.record_from(next(stream), ",")]
        [1, 2]
        """
        if separator not in self._readers:
            self._readers[separator] = csv.reader(
                self._feed, delimiter=separator, skipinitialspace=True, strict=True
            )
        self.put_back([first])
        self._feed.begin_record()
        try:
            next(self._readers[separator])
            is_closed = True
        except csv.Error:
            # A fault within the first line, as in `"5" disk`, leaves no doubt where the row ends.
            is_closed = self._feed.requests == 1
        record = self._feed.taken
        self.put_back(record[1:])
        if is_closed:
            return record
        return None


class _Feed:
    """A `_Feed` hands the lines of a stream to a reader, and notes those that one record takes."""

    def __init__(self, stream: LineStream) -> None:
        self._stream = stream
        self.begin_record()

    def begin_record(self) -> None:
        self.taken: list[NumberedLine] = []
        self.requests = 0  # This counts a request that meets the end of the stream, too.

    def __iter__(self) -> _Feed:
        return self

    def __next__(self) -> str:
        self.requests += 1
        line = next(self._stream)
        self.taken.append(line)
        return line.text.rstrip("\r\n") + "\n"
