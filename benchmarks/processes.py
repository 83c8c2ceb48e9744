"""Time whole commands: starting up, batches, and what ten times the size costs."""

from __future__ import annotations

import json
import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.factoring import quaternions
from benchmarks.timing import Cost, Row, compared, duration, process, require
from symeuler import verify

COMMAND = ("-m", "symeuler")
_STARTS = 7  # timed runs of each command, of which the median counts
_VERIFIED_EVERY = 50  # to verify every line of a batch would take longer than the batch


def start_up() -> Iterator[Row]:
    """Yield the rows of the group `start`."""
    commands = {
        "import sympy": ("-c", "import sympy"),
        "symeuler factor H --angle 60deg": (*COMMAND, "factor", "H", "--angle", "60deg"),
        "symeuler --help": (*COMMAND, "--help"),
    }
    for command in commands.values():
        process(command)  # this run writes the bytecode, and is not timed
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(_STARTS):
        for name, command in commands.items():
            times[name].append(process(command).seconds)

    base = statistics.median(times.pop("import sympy"))
    for name, runs in times.items():
        seconds = statistics.median(runs)
        yield Row(
            f"{name}, against import sympy",
            f"{duration(seconds)} against {duration(base)}",
            f"{seconds / base:.2g}× the time",
        )


def _batch(lines: int, jobs: int) -> Cost:
    """Run a batch of so many random quaternions, check its results, and return what it took."""
    targets = [f"quat{q}" for q in quaternions(lines)]
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "in"
        output = Path(folder) / "out"
        source.write_text("\n".join(targets))
        cost = process([*COMMAND, "batch", source, "--angle", "90deg", "--jobs", jobs], output)
        results = [json.loads(line) for line in output.read_text().splitlines()]
    require([result["target"] for result in results] == targets, "the order of a batch")
    require(all(map(verify, results[::_VERIFIED_EVERY])), "a result of a batch")
    return cost


def batches() -> Iterator[Row]:
    """Yield the rows of the group `batch`."""
    one_core = _batch(10_000, jobs=1)
    two_cores = _batch(10_000, jobs=2)
    small = _batch(1_000, jobs=2)
    yield compared(
        "batch of 10,000 lines on two cores, against one", two_cores.seconds, one_core.seconds
    )
    yield Row(
        "… peak memory of a process",
        f"{two_cores.megabytes:.0f} MB, and {small.megabytes:.0f} MB for 1,000 lines",
        f"{two_cores.megabytes / small.megabytes:.2f}×",
    )
    yield Row(
        "… time, against 1,000 lines",
        f"{duration(two_cores.seconds)} against {duration(small.seconds)}",
        f"{two_cores.seconds / small.seconds:.2g}×",
    )


def _turns(count: int) -> str:
    """Return a product of so many turns, about x, y and z in turn, by different angles."""
    turns = []
    for k in range(count):
        axis = "xyz"[k % 3]
        turns.append(f"R{axis}({k + 2}/7)")
    return "*".join(turns)


class Growth(NamedTuple):
    """A growth is one size that can vary, with the command for a size and a check of its JSON."""

    what: str
    usual_size: int
    command: Callable[[int], list[object]]
    is_right: Callable[[int, Any], bool]


_GROWTHS = [
    Growth(
        "turns in a target",
        usual_size=30,
        command=lambda n: ["factor", _turns(n), "--angle", "60deg"],
        is_right=lambda _, result: 0 < result["count"] <= 4,
    ),
    Growth(
        "terms of sequences",
        usual_size=50,
        command=lambda n: ["sequences", "--rho", "1000", "--terms", n],
        is_right=lambda n, result: len(result["z"]) == n,
    ),
    Growth(
        "pieces of a sweep",
        usual_size=4,
        command=lambda n: ["sweep", "Rx(t)", "--angle", "30deg", "--over", f"t=0..{2 * n}*pi"],
        is_right=lambda n, result: len(result["pieces"]) == 6 * n + 1,
    ),
    Growth(
        "factors in a word",
        usual_size=1000,
        command=lambda n: ["factor", "X", "--angle", f"pi/{n}"],
        is_right=lambda n, result: result["count"] in (n - 1, n),
    ),
    Growth(
        "digits",
        usual_size=2000,
        command=lambda n: ["factor", "H", "--angle", "60deg", "--digits", n],
        is_right=lambda _, result: bool(verify(result)),
    ),
]


def _run_at_size(case: Growth, size: int) -> tuple[Cost, int]:
    """Run the command, check its result, and return what it took and the bytes that it wrote."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "out"
        cost = process([*COMMAND, *case.command(size), "--format", "json"], output)
        require(case.is_right(size, json.loads(output.read_text())), case.what)
        return cost, output.stat().st_size


def growth() -> Iterator[Row]:
    """Yield the rows of the group `growth`."""
    for case in _GROWTHS:
        small, small_bytes = _run_at_size(case, case.usual_size)
        large, large_bytes = _run_at_size(case, 10 * case.usual_size)
        figures = (
            f"{duration(small.seconds)} to {duration(large.seconds)}; "
            f"memory {large.megabytes / small.megabytes:.2g}×; "
            f"output {large_bytes / small_bytes:.3g}×"
        )
        yield Row(
            f"ten times the {case.what}, from {case.usual_size:,}",
            figures,
            f"{large.seconds / small.seconds:.2g}× the time",
        )
