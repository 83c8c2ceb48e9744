"""This module writes a file whole or not at all."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from symeuler._trusted.errors import InputError, excerpt

Write = Callable[[str | bytes], None]
_REMEDY = "write to a file with -o, or set PYTHONIOENCODING=utf-8"
_LONGEST_SHOWN_NAME = 200  # characters of a file's name in a message
_LONGEST_DRAFT_STEM = 80  # characters of the file's name in that of its draft, which must fit too


def _lacking(text: str, encoding: str) -> str | None:
    """Return a complaint if the encoding cannot hold all of the text."""
    try:
        text.encode(encoding)
    except UnicodeEncodeError as error:
        return f"the output's encoding, {encoding}, has no U+{ord(text[error.start]):04X}"
    return None


class _StandardOutput:
    """This writes data as it is or not at all, and prose with escapes where it has to."""

    def __init__(self, is_prose: bool) -> None:
        self._is_prose = is_prose
        self._has_warned = False

    def write(self, text: str | bytes) -> None:
        """Write the text at once. The first escape comes with a note on standard error."""
        assert isinstance(text, str)
        encoding = sys.stdout.encoding or "utf-8"
        complaint = _lacking(text, encoding)
        if complaint:
            if not self._is_prose:
                raise InputError(f"{complaint}; {_REMEDY}")
            if not self._has_warned:
                print(f"note: {complaint}, so it is escaped; {_REMEDY}", file=sys.stderr)
            self._has_warned = True
            text = text.encode(encoding, "backslashreplace").decode(encoding)
        sys.stdout.write(text)
        sys.stdout.flush()


class _FileOutput:
    """This writes to a draft beside a file, or directly to a device or a pipe."""

    def __init__(self, name: str | os.PathLike[str]) -> None:
        self._name = name
        self._draft: Path | None = None
        with self._explained():
            path = Path(name).expanduser()
            if path.exists() and not path.is_file():
                self._file = path.open("wb")
                return
            self._path = path.resolve()
            if self._path.exists():  # a file that may not be written may not be replaced either
                self._path.open("ab").close()
            stem = self._path.name[:_LONGEST_DRAFT_STEM]
            self._draft = self._path.with_name(f".{stem}.{os.urandom(4).hex()}.part")
            self._file = self._draft.open("xb")

    @contextmanager
    def _explained(self) -> Iterator[None]:
        """Turn a failure in the block into an InputError that names the file."""
        try:
            yield
        except (OSError, ValueError, RuntimeError) as error:
            reason = "that is no valid path"
            if isinstance(error, OSError) and error.strerror:
                reason = error.strerror
            name = excerpt(str(self._name), _LONGEST_SHOWN_NAME)
            raise InputError(f"cannot write '{name}': {reason}") from None

    def write(self, data: str | bytes) -> None:
        """Write bytes as they are, and text in UTF-8."""
        if isinstance(data, str):
            complaint = _lacking(data, "utf-8")
            if complaint:
                cause = "which stands for a byte of the input that is no text"
                raise InputError(f"{complaint}, {cause}")
            data = data.encode()
        with self._explained():
            self._file.write(data)

    def finish(self) -> None:
        """Put the draft in the file's place, with the permissions that the file had."""
        with self._explained():
            self._file.close()
            if self._draft is None:
                return
            if self._path.exists():
                shutil.copymode(self._path, self._draft)
            self._draft.replace(self._path)

    def clean_up(self) -> None:
        """Close the output, and remove the draft if it is still there."""
        with suppress(OSError):
            self._file.close()
        if self._draft is not None:
            self._draft.unlink(missing_ok=True)


@contextmanager
def replacing(name: str | os.PathLike[str] | None, is_prose: bool = False) -> Iterator[Write]:
    """Yield a function that writes to the file, or to standard output for None or "-".

    The data goes to a draft beside the file, which takes its place only if the block ends normally.
    """
    if name is None or name == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed, so the result has nowhere to go")
        yield _StandardOutput(is_prose).write
        return
    output = _FileOutput(name)
    try:
        yield output.write
        output.finish()
    finally:
        output.clean_up()
