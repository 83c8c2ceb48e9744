"""A lazy, ordered map over an executor, with a bounded amount of work in flight."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from itertools import islice
from multiprocessing.connection import Connection, wait
from typing import TypeVar

T = TypeVar("T")
U = TypeVar("U")
_CHUNK = 32
_CHUNKS_PER_WORKER = 3


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker(stop: Connection) -> None:
    """Leave Ctrl-C to the parent, and end at once when it says so or is gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        wait([stop, parent.sentinel])
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    stop, stopper = multiprocessing.Pipe(duplex=False)
    with (
        stop,
        stopper,
        ProcessPoolExecutor(count, initializer=_start_worker, initargs=(stop,)) as pool,
    ):
        try:
            yield pool
        except BaseException:
            stopper.send_bytes(b"")
            raise


def _each(function: Callable[[T], U], chunk: list[T]) -> list[U]:
    return [function(item) for item in chunk]


def in_order(
    function: Callable[[T], U], items: Iterator[T], executor: Executor | None, workers: int | None
) -> Generator[U, None, None]:
    if executor is not None:
        pending: deque[Future[list[U]]] = deque()
        try:
            yield from _streamed(function, items, executor, workers or _cores(), pending)
        finally:
            for future in pending:
                future.cancel()
    elif workers in (None, 1):
        yield from map(function, items)
    else:
        with _processes(workers or _cores()) as pool:
            yield from _streamed(function, items, pool, workers or _cores(), deque())


def _streamed(
    function: Callable[[T], U],
    items: Iterator[T],
    executor: Executor,
    workers: int,
    pending: deque[Future[list[U]]],
) -> Iterator[U]:
    size = 1  # small at first, so that a short list still keeps every worker busy
    while chunk := list(islice(items, size)):
        pending.append(executor.submit(_each, function, chunk))
        if len(pending) > _CHUNKS_PER_WORKER * workers:
            size = min(size + 1, _CHUNK)
            yield from pending.popleft().result()
    while pending:
        yield from pending.popleft().result()
