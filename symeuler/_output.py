"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from symeuler._errors import InputError, excerpt

Write = Callable[[str | bytes], None]


def _to_standard_output(data: str | bytes) -> None:
    assert isinstance(data, str)
    sys.stdout.write(data)
    sys.stdout.flush()


@contextmanager
def replacing(name: str | os.PathLike[str] | None) -> Iterator[Write]:
    """A function that writes to the file, or to standard output if there is none.

    The data goes to a draft beside the file, which takes its place only if the block ends normally.
    """
    if name is None or name == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed, so the result has nowhere to go")
        yield _to_standard_output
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
        with explained():
            file.write(data.encode(errors="replace") if isinstance(data, str) else data)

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
