"""This module shows a progress bar on standard error, for work that turns out to be long."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

_PATIENCE = 0.5  # seconds before a bar appears
_LOG_INTERVAL = 5.0  # seconds between lines, where standard error is no terminal


def ignore_progress(done: int, total: int) -> None:
    """Take a report of progress, for a caller who wants none."""


@contextmanager
def progress(label: str) -> Iterator[Callable[[int, int | None], None]]:
    """Yield a function that takes the steps done, and the steps in all if they are known."""
    last = time.monotonic()
    bar: Any = None

    def report(done: int, total: int | None) -> None:
        """Move the bar or, if standard error is no terminal, write a line from time to time."""
        nonlocal bar, last
        waited = time.monotonic() - last
        if bar is None and waited > _PATIENCE and sys.stderr.isatty():
            bar = stack.enter_context(_bar())
            bar.add_task(label)
        if bar is not None:
            bar.update(bar.task_ids[0], completed=done, total=total)
        elif waited > _LOG_INTERVAL:
            line = f"{label}: {done}"
            if total:
                line += f" of {total}"
            print(line, file=sys.stderr)
            last = time.monotonic()

    with ExitStack() as stack:
        yield report


def _bar() -> Any:
    """Return Rich's bar, which vanishes at the end. Rich is slow to load, so it comes late."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = "{task.description}", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    return Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()
    )
