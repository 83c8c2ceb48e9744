"""Writing a file whole or not at all."""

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


def _lacking(text: str, encoding: str) -> str | None:
    """Return a complaint if the encoding cannot hold all of the text."""
    try:
        text.encode(encoding)
    except UnicodeEncodeError as error:
        return f"the output's encoding, {encoding}, has no U+{ord(text[error.start]):04X}"
    return None


class _StandardOutput:
    """Writes data as it is or not at all, and prose with escapes where the encoding falls short."""

    def __init__(self, is_prose: bool) -> None:
        self._is_prose, self._has_warned = is_prose, False

    def write(self, text: str | bytes) -> None:
        assert isinstance(text, str)
        encoding = sys.stdout.encoding or "utf-8"
        if complaint := _lacking(text, encoding):
            if not self._is_prose:
                raise InputError(f"{complaint}; {_REMEDY}")
            if not self._has_warned:
                print(f"note: {complaint}, so it is escaped; {_REMEDY}", file=sys.stderr)
            self._has_warned = True
            text = text.encode(encoding, "backslashreplace").decode(encoding)
        sys.stdout.write(text)
        sys.stdout.flush()


@contextmanager
def replacing(name: str | os.PathLike[str] | None, is_prose: bool = False) -> Iterator[Write]:
    """A function that writes to the file in UTF-8, or to standard output if there is none.

    The data goes to a draft beside the file, which takes its place only if the block ends normally.
    """
    if name is None or name == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed, so the result has nowhere to go")
        yield _StandardOutput(is_prose).write
        return

    @contextmanager
    def explained() -> Iterator[None]:
        try:
            yield
        except (OSError, ValueError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or "that is no valid path"
            raise InputError(f"cannot write '{excerpt(str(name), 200)}': {reason}") from None

    with explained():
        given = Path(name).expanduser()
        special = given.exists() and not given.is_file()  # a device or a pipe is written directly
        path = given if special else given.resolve()
        if not special and path.exists():
            path.open("ab").close()  # a file that may not be written may not be replaced either
        draft = path if special else path.with_name(f".{path.name[:80]}.{os.urandom(4).hex()}.part")
        file = draft.open("wb" if special else "xb")

    def write(data: str | bytes) -> None:
        if isinstance(data, str) and (complaint := _lacking(data, "utf-8")):
            raise InputError(f"{complaint}, which stands for a byte of the input that is no text")
        with explained():
            file.write(data.encode() if isinstance(data, str) else data)

    try:
        yield write
        with explained():
            file.close()
            if not special:
                if path.exists():
                    shutil.copymode(path, draft)
                draft.replace(path)
    finally:
        with suppress(OSError):
            file.close()
        if not special:
            draft.unlink(missing_ok=True)
