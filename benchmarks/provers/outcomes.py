"""This module has what a tool may answer, and the time limit that all the tools share."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import NamedTuple

from benchmarks.timing import isolated

TIME_LIMIT = 10  # seconds for one statement, as in the group `signs`


class CannotState(Exception):
    """The statement is outside the language of the tool."""


class Outcome(NamedTuple):
    """An outcome says whether a tool found the statement true, or None, and how long it took."""

    answer: bool | None
    seconds: float


def within_limit(decide: Callable[[], bool | None]) -> Outcome:
    """Return the outcome from a forked process, which is stopped at the time limit."""

    def timed() -> Outcome:
        start = time.perf_counter()
        answer = decide()
        return Outcome(answer, time.perf_counter() - start)

    outcome = isolated(timed, TIME_LIMIT)
    if outcome is None:
        return Outcome(None, TIME_LIMIT)
    return outcome
