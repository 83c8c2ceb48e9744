"""A function is mapped over an executor lazily and in order, with bounded work in flight."""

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
_CHUNK = 32  # So many items in one message make the cost of sending it small.
_CHUNKS_PER_WORKER = 3  # So many are in flight, so that no worker waits for the next.
_MOST_ON_WINDOWS = 61  # One pool can wait for no more processes there.
_TOKEN_BYTES = 16  # Two random tokens of this length are never equal.


def _cores() -> int:
    """Return how many cores this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    count = os.cpu_count()
    if count is None:
        return 1
    return count


def _wanted(workers: int | None) -> int:
    """Return the number of workers that was asked for, where 0 or None means one a core."""
    if workers is None or workers == 0:
        return _cores()
    return workers


def _pool_size(workers: int | None) -> int:
    """Return how many processes to start: those that are wanted, as far as the system allows."""
    if sys.platform == "win32":
        return min(_wanted(workers), _MOST_ON_WINDOWS)
    return _wanted(workers)


class _Worker(threading.local):
    """A worker is interrupted only inside a chunk. One killed mid-message would hang the pool."""

    busy = False
    stopped = threading.Event()


_WORKER = _Worker()


def _interrupt(*_: object) -> None:
    """Handle Ctrl-C in a worker, once a chunk. A second could land where the first is reported."""
    if _WORKER.busy:
        _WORKER.busy = False
        raise KeyboardInterrupt


def _unless_interrupted(lost: sys.UnraisableHookArgs) -> None:
    """Report a lost exception. A lost interrupt is no fault: the chunk stops at its next item."""
    if lost.exc_type is not KeyboardInterrupt:
        sys.__unraisablehook__(lost)


def _start_worker(stop: Connection, started: Connection) -> None:
    """Set a worker up, and tell `started`. It stops work when `stop` speaks or its parent dies."""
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
        os._exit(0)  # The parent was killed, and nothing else will end this process.

    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _processes(count: int) -> Iterator[Executor]:
    """Give a pool of processes, stop it at the end, and name the cause if it breaks."""
    stop, stopper = multiprocessing.Pipe(duplex=False)
    starts, started = multiprocessing.Pipe(duplex=False)
    pool = ProcessPoolExecutor(count, initializer=_start_worker, initargs=(stop, started))
    with stop, stopper, starts, started:
        try:
            yield pool
        except (BrokenExecutor, ConnectionError, EOFError) as error:
            method = multiprocessing.get_start_method()
            some_worker_started = starts.poll()
            if method != "fork" and not some_worker_started:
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
    """Apply the function to each item of a chunk.

    The last argument is unique, since Dask takes equal calls for one and would cancel them as one.
    """
    try:
        _WORKER.busy = True
        return [function(item) for item in chunk if not _WORKER.stopped.is_set()]
    finally:
        _WORKER.busy = False


def in_order(
    function: Callable[[T], U], items: Iterator[T], executor: Executor | None, workers: int | None
) -> Generator[U, None, None]:
    """Yield the function's value for each item, by the executor, by new processes, or by neither.

    >>> list(in_order(abs, iter([-1, 2, -3]), None, None))
    [1, 2, 3]
    """
    if executor is not None:
        pending: deque[Future[list[U]]] = deque()
        try:
            yield from _streamed(function, items, executor, _wanted(workers), pending)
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
    """Yield the results in order. `pending` holds the chunks in flight, for a caller to cancel."""
    size = 1  # Chunks are small at first, so that a short list still keeps every worker busy.
    while True:
        chunk = list(islice(items, size))
        if not chunk:
            break
        pending.append(executor.submit(_each, function, chunk, os.urandom(_TOKEN_BYTES)))
        if len(pending) > _CHUNKS_PER_WORKER * workers:
            size = min(size + 1, _CHUNK)
            yield from pending.popleft().result()
    while pending:
        yield from pending.popleft().result()
