"""Whole commands: starting up, batches, and what ten times the size costs."""

from __future__ import annotations

import json
import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from benchmarks.factoring import quaternions
from benchmarks.timing import Row, duration, process, require
from symeuler import verify

COMMAND = ("-m", "symeuler")


def start_up() -> Iterator[Row]:
    commands = [
        ("-c", "import sympy"),
        (*COMMAND, "factor", "H", "--angle", "60deg"),
        (*COMMAND, "--help"),
    ]
    runs = [[process(command)[0] for command in commands] for _ in range(8)][1:]
    base, factoring, helping = map(statistics.median, zip(*runs, strict=True))
    for work, seconds in (
        ("symeuler factor H --angle 60deg", factoring),
        ("symeuler --help", helping),
    ):
        times = f"{duration(seconds)} against {duration(base)}"
        yield Row(
            f"{work}, against import sympy",
            times,
            f"{seconds / base:.2g}× the time",
        )


def batches() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)

        def run(lines: int, jobs: int) -> tuple[float, float]:
            targets = [f"quat{q}" for q in quaternions(lines)]
            (folder / "in").write_text("\n".join(targets))
            measured = process(
                [*COMMAND, "batch", folder / "in", "--angle", "90deg", "--jobs", jobs],
                folder / "out",
            )
            results = list(map(json.loads, (folder / "out").read_text().splitlines()))
            require([result["target"] for result in results] == targets, "the order of a batch")
            require(all(map(verify, results[::50])), "a result of a batch")
            return measured

        one, two, small = run(10_000, 1), run(10_000, 2), run(1_000, 2)
    times = f"{duration(two[0])} against {duration(one[0])}"
    yield Row(
        "batch of 10,000 lines on two cores, against one",
        times,
        f"{one[0] / two[0]:.3g}× faster",
    )
    memory = f"{two[1]:.0f} MB, and {small[1]:.0f} MB for 1,000 lines"
    yield Row(
        "… peak memory of a process",
        memory,
        f"{two[1] / small[1]:.2f}×",
    )
    yield Row(
        "… time, against 1,000 lines",
        f"{duration(two[0])} against {duration(small[0])}",
        f"{two[0] / small[0]:.2g}×",
    )


def _turns(count: int) -> str:
    return "*".join(f"R{'xyz'[k % 3]}({k + 2}/7)" for k in range(count))


# What grows, its usual size, the command for a size, and a check of its JSON.
_GROWING: list[tuple[str, int, Callable[[int], list[object]], Callable[[int, Any], bool]]] = [
    (
        "turns in a target",
        30,
        lambda n: ["factor", _turns(n), "--angle", "60deg"],
        lambda _, r: 0 < r["count"] <= 4,
    ),
    (
        "terms of sequences",
        50,
        lambda n: ["sequences", "--rho", "1000", "--terms", n],
        lambda n, r: len(r["z"]) == n,
    ),
    (
        "pieces of a sweep",
        4,
        lambda n: ["sweep", "Rx(t)", "--angle", "30deg", "--over", f"t=0..{2 * n}*pi"],
        lambda n, r: len(r["pieces"]) == 6 * n + 1,
    ),
    (
        "factors in a word",
        1000,
        lambda n: ["factor", "X", "--angle", f"pi/{n}"],
        lambda n, r: r["count"] in (n - 1, n),
    ),
    (
        "digits",
        2000,
        lambda n: ["factor", "H", "--angle", "60deg", "--digits", n],
        lambda _, r: bool(verify(r)),
    ),
]


def growth() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as name:
        output = Path(name) / "out"
        for what, usual, command, is_right in _GROWING:
            runs = []
            for size in (usual, 10 * usual):
                seconds, megabytes = process([*COMMAND, *command(size), "--format", "json"], output)
                require(is_right(size, json.loads(output.read_text())), what)
                runs.append((seconds, megabytes, output.stat().st_size))
            time, memory, length = (large / small for small, large in zip(*runs, strict=True))
            figures = (
                f"{duration(runs[0][0])} to {duration(runs[1][0])}; memory "
                f"{memory:.2g}×; output {length:.3g}×"
            )
            yield Row(f"ten times the {what}, from {usual:,}", figures, f"{time:.2g}× the time")
