"""A progress bar on standard error, for work that turns out to be long."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

_PATIENCE = 0.5  # seconds before a bar appears
_LOG_INTERVAL = 5.0  # seconds between lines, where standard error is no terminal


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int | None], None]]:
    """Yields report(done, total). The total may be None."""
    last = time.monotonic()
    bar: Any = None

    def report(done: int, total: int | None) -> None:
        nonlocal bar, last
        waited = time.monotonic() - last
        if bar is None and waited > _PATIENCE and sys.stderr.isatty():
            bar = stack.enter_context(_bar())
            bar.add_task(label)
        if bar is not None:
            bar.update(bar.task_ids[0], completed=done, total=total)
        elif waited > _LOG_INTERVAL:
            print(f"{label}: {done}" + (f" of {total}" if total else ""), file=sys.stderr)
            last = time.monotonic()

    with ExitStack() as stack:
        yield report


def _bar() -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    return Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()
    )
