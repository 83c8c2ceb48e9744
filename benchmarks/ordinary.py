"""Measure the size and cost of closed forms on seeded, ordinary problems, and verify them."""

from __future__ import annotations

import random
import time
from collections.abc import Iterator
from statistics import median
from typing import NamedTuple

from benchmarks.timing import require
from symeuler import Axes, Undecided, factor, verify

_GATES = ("X", "Y", "Z", "H", "S", "Sdg", "T", "Tdg", "SX")
_ANGLES_BETWEEN_AXES = ("17deg", "50deg", "130deg", "0.3")
_PROBLEMS = 300

Problem = dict[str, str]  # the keywords of `factor` that say what is to be reached


def _angle(rng: random.Random) -> str:
    """Return an angle in degrees, as a decimal, as a whole number or as a part of π."""
    whole = rng.randrange(1, 360)
    return rng.choice([f"{whole}deg", str(whole / 100), str(whole % 6 + 1), f"pi/{whole % 8 + 1}"])


def _state(rng: random.Random) -> str:
    entries = rng.sample(range(-3, 4), 3)
    return ",".join(map(str, entries))


def _one_of_each_kind(rng: random.Random) -> list[Problem]:
    """Return gates, Euler angles in degrees, two products of up to six turns, and two states."""
    turns = rng.randint(2, 6)
    first_axis = rng.randrange(2)
    degrees = ",".join(f"{rng.randrange(1, 360)}deg" for _ in range(3))
    gates = "*".join(rng.choices(_GATES, k=turns - 1))
    order = rng.choice(["zyz", "ZYX", "xyz"])
    about_the_axes = []
    for k in range(turns):
        axis = (first_axis + k) % 2 + 1
        about_the_axes.append(f"R{axis}({_angle(rng)})")
    about_xyz = [f"R{rng.choice('xyz')}({_angle(rng)})" for _ in range(turns)]
    return [
        {"target": gates},
        {"target": f"euler({order},{degrees})"},
        {"target": "*".join(about_the_axes)},
        {"target": "*".join(about_xyz)},
        {"from_": _state(rng), "to": _state(rng)},
    ]


def problems(seed: int, count: int) -> Iterator[tuple[Axes, Problem]]:
    """Yield so many problems with their axes, taking each kind of problem in turn."""
    rng = random.Random(seed)
    pairs = [Axes.from_angle(angle) for angle in _ANGLES_BETWEEN_AXES]
    pairs.append(Axes("1,2,3", "2,-1,1"))
    for number in range(count):
        kinds = _one_of_each_kind(rng)
        yield rng.choice(pairs), kinds[number % len(kinds)]


def seconds_to_verify(axes: Axes, problem: Problem) -> float | None:
    """Return the time that `verify` takes on the problem's result, or None if it is undecided."""
    stored = factor(axes=axes, **problem).to_json()
    start = time.process_time()
    try:
        require(verify(stored), problem)
    except Undecided:
        return None
    return time.process_time() - start


class Sizes(NamedTuple):
    """These are the time of `factor` with closed forms, and the characters of its two outputs."""

    seconds: float
    text: int
    json: int


def sizes(axes: Axes, problem: Problem) -> Sizes:
    """Factor the problem, and return what that took."""
    start = time.process_time()
    result = factor(axes=axes, **problem)
    text = result.text()
    seconds = time.process_time() - start
    return Sizes(seconds, len(text), len(result.to_json(indent=2)))


def _print_spread(name: str, values: list[float]) -> None:
    print(f"{name}: median {median(values):.5g}, most {max(values):.5g}")


def main() -> None:
    measured = [sizes(axes, problem) for axes, problem in problems(0, _PROBLEMS)]
    _print_spread("seconds", [size.seconds for size in measured])
    _print_spread("text", [size.text for size in measured])
    _print_spread("JSON", [size.json for size in measured])
    times = [seconds_to_verify(axes, problem) for axes, problem in problems(0, _PROBLEMS)]
    done = [seconds for seconds in times if seconds is not None]
    print(
        f"{len(done)} of {_PROBLEMS} verified; median {median(done):.2f} s, most {max(done):.1f} s"
    )


if __name__ == "__main__":
    main()
