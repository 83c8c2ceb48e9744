"""Time the search for the quickest word of up to six factors, for each kind of goal."""

from __future__ import annotations

import random
import statistics
import time
from collections.abc import Iterator
from typing import Any

from benchmarks.timing import Row, duration, require
from symeuler import Axes, factor, verify

_CASES = 10  # of each kind
_ANGLES = ("50deg", "60deg", "90deg", "110deg", "120deg")
_SPEEDS = ("1,1", "2,3")
_GOALS = {"so3": "a rotation", "su2": "SU(2)", "states": "states"}


def _goal(kind: str, rng: random.Random) -> dict[str, Any]:
    """Return the arguments of `factor` for a random goal of this kind."""
    numbers = [rng.choice([-1, 1]) * rng.randint(1, 5) for _ in range(6)]
    if kind == "states":
        return {"from_": numbers[:3], "to": numbers[3:]}
    return {"target": f"quat{tuple(numbers[:4])}", "group": kind}


def _times(kind: str, signed: bool) -> Iterator[float]:
    """Yield the time of each case, from the question to its JSON, which is then verified."""
    rng = random.Random(0)
    for case in range(_CASES):
        axes = Axes.from_angle(_ANGLES[case % len(_ANGLES)], speeds=_SPEEDS[case % len(_SPEEDS)])
        goal = _goal(kind, rng)
        start = time.perf_counter()
        stored = factor(axes=axes, **goal, signed=signed, quickest=True, max_factors=6).to_json()
        yield time.perf_counter() - start
        require(verify(stored).passed, goal)


def rows() -> Iterator[Row]:
    """Yield the rows of the group `quickest`."""
    for kind, goal in _GOALS.items():
        for signed, turns in ((False, "one way"), (True, "signed")):
            times = list(_times(kind, signed))
            figures = f"median {duration(statistics.median(times))}, most {duration(max(times))}"
            yield Row(f"the quickest of up to 6 factors: {goal}, {turns}", figures, "")
