"""This module has the clocks, the child processes, and the row that every benchmark reports."""

from __future__ import annotations

import gc
import multiprocessing
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")


class Row(NamedTuple):
    """A row of the table says what was timed, its figures, and how it compares."""

    work: str
    figures: str
    ratio: str


def require(condition: object, what: object) -> None:
    """Stop if an answer is wrong. Unlike `assert`, this also works under `python -O`."""
    if not condition:
        raise AssertionError(f"a benchmark got a wrong answer: {what}")


def duration(seconds: float) -> str:
    """Return the time to three digits, in the unit that suits it."""
    if seconds >= 1:
        return f"{seconds:.3g} s"
    if seconds >= 1e-3:
        return f"{seconds * 1e3:.3g} ms"
    return f"{seconds * 1e6:.3g} µs"


def speed_ratio(speedup: float) -> str:
    """Return the words for being so many times as fast as a peer, which may be less than once."""
    if speedup >= 1:
        return f"{speedup:.3g}× faster"
    return f"{1 / speedup:.3g}× the time"


def compared(work: str, ours: float, theirs: float) -> Row:
    """Return the row that sets our time in seconds against a peer's."""
    return Row(work, f"{duration(ours)} against {duration(theirs)}", speed_ratio(theirs / ours))


def each(function: Callable[[T], Any], inputs: Iterable[T]) -> tuple[float, list[Any]]:
    """Return the mean time that the function takes for an input, and its answers."""
    gc.collect()
    gc.disable()  # as timeit does: a collection would charge one side for the other's garbage
    try:
        start = time.perf_counter()
        answers = list(map(function, inputs))
        return (time.perf_counter() - start) / len(answers), answers
    finally:
        gc.enable()


def isolated(job: Callable[[], T], seconds: float) -> T | None:
    """Return the job's result from a forked process, or None if it takes too long or dies."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(job()))
    child.start()
    sender.close()
    try:
        if receiver.poll(seconds):
            return receiver.recv()
        return None
    except EOFError:
        return None
    finally:
        child.kill()
        child.join()


# This runs in a fresh interpreter, so that the peak memory is not that of this one at the fork.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[2:], stdout=open(sys.argv[1], "wb"), stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1024, status)
"""


class Cost(NamedTuple):
    """The cost of a command is its time, and the peak memory of its largest process."""

    seconds: float
    megabytes: float


def as_installed() -> dict[str, str]:
    """Return an environment in which Python keeps its bytecode, as an installed package has it."""
    environment = dict(os.environ)
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    return environment


def process(args: Sequence[object], output: object = os.devnull) -> Cost:
    """Run `python ARGS` with its standard output in the file, and return what that took."""
    command = [sys.executable, "-S", "-c", _MEASURE, str(output), sys.executable, *map(str, args)]
    run = subprocess.run(command, capture_output=True, text=True, check=True, env=as_installed())
    seconds, megabytes, status = map(float, run.stdout.split())
    require(status == 0, args)
    return Cost(seconds, megabytes)
