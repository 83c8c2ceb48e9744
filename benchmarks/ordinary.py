"""Seeded, ordinary problems, the size and cost of their forms, and how many `verify` confirms."""

from __future__ import annotations

import random
import time
from collections.abc import Iterator
from statistics import median

from symeuler import Axes, Undecided, factor, verify

_GATES = ("X", "Y", "Z", "H", "S", "Sdg", "T", "Tdg", "SX")


def problems(seed: int, count: int) -> Iterator[tuple[Axes, dict[str, str]]]:
    """Gates, Euler angles in degrees, two kinds of product of up to six turns, and states."""
    rng = random.Random(seed)
    pairs = [*map(Axes.from_angle, ("17deg", "50deg", "130deg", "0.3")), Axes("1,2,3", "2,-1,1")]

    def angle() -> str:
        whole = rng.randrange(1, 360)
        return rng.choice(
            [f"{whole}deg", str(whole / 100), str(whole % 6 + 1), f"pi/{whole % 8 + 1}"]
        )

    def state() -> str:
        return ",".join(map(str, rng.sample(range(-3, 4), 3)))

    for number in range(count):
        turns, first = rng.randint(2, 6), rng.randrange(2)
        degrees = ",".join(f"{rng.randrange(1, 360)}deg" for _ in range(3))
        targets = [
            "*".join(rng.choices(_GATES, k=turns - 1)),
            f"euler({rng.choice(['zyz', 'ZYX', 'xyz'])},{degrees})",
            "*".join(f"R{(first + k) % 2 + 1}({angle()})" for k in range(turns)),
            "*".join(f"R{rng.choice('xyz')}({angle()})" for _ in range(turns)),
        ]
        states = {"from_": state(), "to": state()}
        yield rng.choice(pairs), states if number % 5 == 4 else {"target": targets[number % 5]}


def seconds_to_verify(axes: Axes, problem: dict[str, str]) -> float | None:
    """None if it is undecided."""
    stored = factor(axes=axes, **problem).to_json()
    start = time.process_time()
    try:
        assert verify(stored), problem
    except Undecided:
        return None
    return time.process_time() - start


def sizes(axes: Axes, problem: dict[str, str]) -> tuple[float, int, int]:
    """The seconds for `factor` with its forms, and the characters of its text and its JSON."""
    start = time.process_time()
    result = factor(axes=axes, **problem)
    text = result.text()
    return time.process_time() - start, len(text), len(result.to_json(indent=2))


if __name__ == "__main__":
    columns = zip(*(sizes(*problem) for problem in problems(0, 300)), strict=True)
    for name, column in zip(("seconds", "text", "JSON"), columns, strict=True):
        print(f"{name}: median {median(column):.5g}, most {max(column):.5g}")
    times = [seconds_to_verify(*problem) for problem in problems(0, 300)]
    done = [t for t in times if t is not None]
    print(f"{len(done)} of 300 verified; median {median(done):.2f} s, most {max(done):.1f} s")
