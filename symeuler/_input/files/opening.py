"""The bytes, the text or the lines of a file. The name "-" stands for standard input."""

from __future__ import annotations

import codecs
import errno
import io
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt

# With a free choice of encodings, chardet misreads short files.
_ENCODINGS = (
    "ascii",
    "utf-8",
    "utf-8-sig",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-le",
    "utf-32-be",
    "cp1252",
)
_SHORTEST_SAMPLE = 16  # In fewer bytes, chardet does not recognise UTF-16 without a mark.
_HEAD = 4096  # So many bytes at the start of a stream decide its encoding.
_BEYOND_ASCII = bytes(range(128, 256))
_BYTE_ORDER_MARK = "\ufeff"  # Files that were joined have one in the middle.
_END_OF_FILE = "\x1a"  # Old programs on Windows end a text with Ctrl-Z.
# chardet takes a short file for binary if it has Ctrl-Z, or the Esc of a terminal's colours.
_CONTROLS_AS_SPACES = bytes.maketrans(b"\x1a\x1b", b"  ")
_KEEP_STRAY_BYTES = "symeuler.keep_stray_bytes"
_PATH_ERRORS = (OSError, ValueError, RuntimeError)  # RuntimeError is for a ~ that has no home.


def is_file_reference(text: str) -> bool:
    """Say whether the text names a file, as "@file" and "-" do."""
    return text.strip() == "-" or text.startswith("@")


def label(name: str) -> str:
    """Return the words for a file in a message."""
    if name == "-":
        return "standard input"
    return f"the file '{excerpt(name, 200)}'"


# Bytes


def _unreadable(name: str, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None)
    if not reason:
        reason = "that is no valid path"
    if name == "-":
        return InputError(f"cannot read {label(name)}: {reason}")
    return InputError(f"cannot read {label(name)}: {reason}; check the path")


def _standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise OSError(errno.EBADF, "it is closed")
    return sys.stdin.buffer


def read_bytes(name: str) -> bytes:
    """Return the whole contents of a file, which must be within the limit of size."""
    try:
        if name == "-":
            data = _standard_input().read(limits.FILE_SIZE + 1)
        else:
            with Path(name).expanduser().open("rb") as file:
                data = file.read(limits.FILE_SIZE + 1)
    except _PATH_ERRORS as error:
        raise _unreadable(name, error) from None
    if len(data) > limits.FILE_SIZE:
        raise InputError(f"{label(name)} is larger than the limit of {limits.FILE_SIZE:,} bytes")
    return data


def opened(name: str) -> io.BufferedReader[Any]:
    """Return a file of any size as a stream. One that cannot be read is refused at once."""
    try:
        if name == "-":
            stream = _standard_input()
        else:
            stream = Path(name).expanduser().open("rb")
        if not isinstance(stream, io.BufferedReader):
            stream = io.BufferedReader(stream)  # type: ignore[type-var]
        stream.peek(1)
    except _PATH_ERRORS as error:
        raise _unreadable(name, error) from None
    return stream


# Text


def _encoding_of(data: bytes, name: str) -> str:
    """Return the encoding that chardet finds. What it takes for binary data is refused."""
    import chardet

    sample = data.translate(_CONTROLS_AS_SPACES)
    if len(sample) < _SHORTEST_SAMPLE:
        sample *= _SHORTEST_SAMPLE
    found = chardet.detect(
        sample, include_encodings=_ENCODINGS, max_bytes=limits.FILE_SIZE, compat_names=False
    )
    if found["encoding"] is None:
        raise InputError(f"{label(name)} is binary, not text")
    return found["encoding"]


def _keep_stray_bytes(error: UnicodeError) -> tuple[str, int]:
    """Read the bytes that an encoding rejects as Windows does, so that none is lost.

    They are the five that cp1252 leaves unassigned, each of which becomes the control character
    of its own number, and any that come too late in a stream to have a say in its encoding.
    """
    assert isinstance(error, UnicodeDecodeError)
    try:
        return error.object[error.start : error.end].decode("cp1252"), error.end
    except UnicodeDecodeError:
        return chr(error.object[error.start]), error.start + 1


codecs.register_error(_KEEP_STRAY_BYTES, _keep_stray_bytes)


def _without_marks(text: str) -> str:
    return text.replace(_BYTE_ORDER_MARK, "").rstrip(_END_OF_FILE)


def decoded(data: bytes, name: str) -> str:
    """Return the text of a whole file, with plain line ends.

    >>> decoded("Rx(π/3)".encode("utf-16"), "-"), decoded("Rx(60°)".encode("cp1252"), "-")
    ('Rx(π/3)', 'Rx(60°)')
    """
    text = data.decode(_encoding_of(data, name), _KEEP_STRAY_BYTES)
    text = _without_marks(text.replace("\r\n", "\n").replace("\r", "\n"))
    if not text.strip():
        raise InputError(f"{label(name)} is empty")
    return text


def file_lines(stream: io.BufferedReader, name: str) -> Iterator[str]:
    """Return the lines of a stream, which are read as they are needed. It is closed at the end."""
    head = stream.peek(_HEAD)[:_HEAD]
    try:
        if not head:
            raise InputError(f"{label(name)} is empty")
        if len(head) == _HEAD:
            head = head.rstrip(_BEYOND_ASCII)  # The last character may have been cut in two.
        encoding = _encoding_of(head, name)
    except InputError:
        stream.close()
        raise
    if encoding == "ascii":
        encoding = "utf-8"  # The rest of the stream may go beyond ASCII.
    return _lines(io.TextIOWrapper(stream, encoding, _KEEP_STRAY_BYTES))


def _lines(text: io.TextIOWrapper) -> Iterator[str]:
    """Yield each line. One that is too long is cut just past the limit, and so refused later."""
    with text:
        while True:
            line = text.readline(limits.TEXT_LENGTH + 2)
            if not line:
                return
            rest = line
            while rest and not rest.endswith("\n"):
                rest = text.readline(limits.TEXT_LENGTH)
            yield _without_marks(line)
