"""A lazy, ordered map over an executor, with a bounded amount of work in flight."""

from __future__ import annotations

import _thread
import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from itertools import islice
from multiprocessing.connection import Connection, wait
from typing import TypeVar

from symeuler._trusted.errors import InputError

T = TypeVar("T")
U = TypeVar("U")
_CHUNK = 32
_CHUNKS_PER_WORKER = 3
_MOST_ON_WINDOWS = 61  # processes that one pool can wait for there


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _pool_size(workers: int | None) -> int:
    """Return how many processes to start: those asked for or one a core, as far as allowed."""
    wanted = workers or _cores()
    if sys.platform == "win32":
        return min(wanted, _MOST_ON_WINDOWS)
    return wanted


class _Worker(threading.local):
    """A worker is interrupted only inside a chunk. One killed mid-message would hang the pool."""

    busy = False
    stopped = threading.Event()


_WORKER = _Worker()


def _interrupt(*_: object) -> None:
    if _WORKER.busy:
        raise KeyboardInterrupt


def _unless_interrupted(lost: sys.UnraisableHookArgs) -> None:
    """An interrupt that lands in a finaliser is lost, and the chunk then stops at its next item."""
    if lost.exc_type is not KeyboardInterrupt:
        sys.__unraisablehook__(lost)


def _start_worker(stop: Connection, started: Connection) -> None:
    signal.signal(signal.SIGINT, _interrupt)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    sys.unraisablehook = _unless_interrupted
    parent = multiprocessing.parent_process()
    assert parent is not None
    started.send_bytes(b"")

    def watch() -> None:
        wait([stop, parent.sentinel])
        _WORKER.stopped.set()
        _thread.interrupt_main()
        wait([parent.sentinel])
        os._exit(0)  # the parent was killed, and nothing else will end this process

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    stop, stopper = multiprocessing.Pipe(duplex=False)
    starts, started = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, initializer=_start_worker, initargs=(stop, started))
    with stop, stopper, starts, started:
        try:
            yield pool
        except (BrokenExecutor, ConnectionError, EOFError) as error:
            method = multiprocessing.get_start_method()
            if method != "fork" and not starts.poll():
                raise InputError(
                    f'no worker could start. Python starts them by "{method}" here, which imports '
                    "your script again, so it must be a file and call batch only under "
                    '`if __name__ == "__main__":`'
                ) from None
            if isinstance(error, BrokenExecutor):
                raise BrokenProcessPool(
                    "a worker process was killed, perhaps for lack of memory, so the batch stopped"
                ) from None
            raise
        finally:
            stopper.send_bytes(b"")
            pool.shutdown(cancel_futures=True)


def _each(function: Callable[[T], U], chunk: list[T], _: bytes) -> list[U]:
    """The last argument is unique. Dask takes equal calls for one, and would cancel them as one."""
    try:
        _WORKER.busy = True
        return [function(item) for item in chunk if not _WORKER.stopped.is_set()]
    finally:
        _WORKER.busy = False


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
        count = _pool_size(workers)
        with _processes(count) as pool:
            yield from _streamed(function, items, pool, count, deque())


def _streamed(
    function: Callable[[T], U],
    items: Iterator[T],
    executor: Executor,
    workers: int,
    pending: deque[Future[list[U]]],
) -> Iterator[U]:
    size = 1  # small at first, so that a short list still keeps every worker busy
    while chunk := list(islice(items, size)):
        pending.append(executor.submit(_each, function, chunk, os.urandom(16)))
        if len(pending) > _CHUNKS_PER_WORKER * workers:
            size = min(size + 1, _CHUNK)
            yield from pending.popleft().result()
    while pending:
        yield from pending.popleft().result()
