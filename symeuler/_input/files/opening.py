"""Bytes and text from a file or from standard input."""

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


def is_file_reference(text: str) -> bool:
    return text.strip() == "-" or text.startswith("@")


def _standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise OSError(errno.EBADF, "it is closed")
    return sys.stdin.buffer


def read_bytes(name: str) -> bytes:
    """The contents of a file, or of standard input if the name is '-'."""
    try:
        if name == "-":
            data = _standard_input().read(limits.FILE_SIZE + 1)
        else:
            with Path(name).expanduser().open("rb") as file:
                data = file.read(limits.FILE_SIZE + 1)
    except (OSError, ValueError, RuntimeError) as error:
        raise unreadable(name, error) from None
    if len(data) > limits.FILE_SIZE:
        raise InputError(f"{label(name)} is larger than the limit of {limits.FILE_SIZE:,} bytes")
    return data


def label(name: str) -> str:
    return "standard input" if name == "-" else f"the file '{excerpt(name, 200)}'"


def unreadable(name: str, error: Exception) -> InputError:
    reason = getattr(error, "strerror", None) or "that is no valid path"
    remedy = "" if name == "-" else "; check the path"
    return InputError(f"cannot read {label(name)}: {reason}{remedy}")


def encoding_of(head: bytes) -> str:
    """The encoding of text that begins with these bytes."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    for encoding, zeros, letters in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if len(head) >= 2 and not any(head[zeros:4:2]) and all(head[letters:4:2]):
            return encoding
    return "utf-8-sig"


def decoded(data: bytes, name: str) -> str:
    """Text in UTF-8, UTF-16 or Windows-1252, with plain line ends."""
    try:
        text = data.decode(encoding_of(data))
    except UnicodeError:
        text = data.decode("cp1252", errors="replace")
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")
    if _is_binary(text):
        raise InputError(f"{label(name)} is binary, not text")
    if not text.strip():
        raise InputError(f"{label(name)} is empty")
    return text


def opened(name: str) -> io.BufferedReader[Any]:
    try:
        stream = _standard_input() if name == "-" else Path(name).expanduser().open("rb")
        buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)  # type: ignore[type-var]
        buffered.peek(1)
    except (OSError, ValueError, RuntimeError) as error:
        raise unreadable(name, error) from None
    return buffered


def file_lines(stream: io.BufferedReader, name: str) -> Iterator[str]:
    """Its lines, read as they are needed."""
    encoding = encoding_of(head := stream.peek(4096)[:4096])
    if not head or (encoding == "utf-8-sig" and _is_binary(head.decode("latin-1"))):
        stream.close()
        raise InputError(f"{label(name)} is {'binary, not text' if head else 'empty'}")
    try:
        codecs.getincrementaldecoder(encoding)().decode(head)
    except UnicodeError:
        encoding = "cp1252" if encoding == "utf-8-sig" else encoding
    return _lines(io.TextIOWrapper(stream, encoding, errors="replace"))


def _lines(text: io.TextIOWrapper) -> Iterator[str]:
    """An overlong line is cut just past the limit, so that it is refused without filling memory."""
    with text:
        while line := text.readline(limits.TEXT_LENGTH + 2):
            rest = line
            while rest and not rest.endswith("\n"):
                rest = text.readline(limits.TEXT_LENGTH)
            yield line.replace("\ufeff", "").rstrip("\x1a")


def _is_binary(text: str) -> bool:
    return any(c < " " and c not in "\t\n\r\f\v\x1a" for c in text[:100_000])
