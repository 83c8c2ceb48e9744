"""Clocks, child processes, and the row that every benchmark reports."""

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
    work: str
    figures: str
    ratio: str


def require(condition: object, what: object) -> None:
    """Every answer is checked, also under `python -O`."""
    if not condition:
        raise AssertionError(f"a benchmark got a wrong answer: {what}")


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{seconds * scale:.3g} {unit}"


def each(function: Callable[[T], Any], inputs: Iterable[T]) -> tuple[float, list[Any]]:
    """The mean time for an input, and the answers."""
    gc.collect()
    gc.disable()  # as timeit does: a collection would charge one side for the other's garbage
    try:
        start = time.perf_counter()
        answers = list(map(function, inputs))
        return (time.perf_counter() - start) / len(answers), answers
    finally:
        gc.enable()


def isolated(job: Callable[[], T], seconds: float) -> T | None:
    """The job's result from a forked process, or None if it takes too long or dies."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=lambda: sender.send(job()))
    child.start()
    sender.close()
    try:
        return receiver.recv() if receiver.poll(seconds) else None
    except EOFError:
        return None
    finally:
        child.kill()
        child.join()


# Run in a fresh interpreter, so that the peak memory is not that of this one at the fork.
_MEASURE = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[2:], stdout=open(sys.argv[1], "wb"), stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - start, usage.ru_maxrss / 1024, status)
"""


def process(args: Sequence[object], output: object = os.devnull) -> tuple[float, float]:
    """The seconds, and the peak megabytes of the largest process, for `python ARGS`."""
    command = [sys.executable, "-S", "-c", _MEASURE, str(output), sys.executable, *map(str, args)]
    environment = {k: v for k, v in os.environ.items() if k != "PYTHONDONTWRITEBYTECODE"}
    run = subprocess.run(command, capture_output=True, text=True, check=True, env=environment)
    seconds, megabytes, status = map(float, run.stdout.split())
    require(status == 0, args)
    return seconds, megabytes
