"""Time hard signs and zeros, beside SymPy's simplify and FLINT's Calcium.

Each side starts from the same text, with its caches cleared, in a process of its own.
"""

from __future__ import annotations

import ast
import operator
import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import sympy
from flint.types._gr import gr_complex_ca_ctx
from sympy.core.cache import clear_cache

import symeuler
from benchmarks.timing import Row, isolated, require, speed_ratio
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.zero_test import normal_form

Decider = Callable[[str], int | None]  # it gives the sign of a text, or None if it cannot
TIME_OUT = 10.0  # seconds for one case
_MOST_RUNS = 4  # of one case; the first pays for the fork, so the best counts
_SECONDS_FOR_RUNS = 1.0  # a case that has taken this long is not run again
_CALCIUM_SIGNS = {"1": 1, "-1": -1, "0": 0}
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


class Case(NamedTuple):
    """A case is a number as text, with its true sign."""

    text: str
    sign: int


class Outcome(NamedTuple):
    """An outcome is the sign that one side gave, or None, with the time that it took."""

    sign: int | None
    seconds: float


def hard() -> list[Case]:
    """Return the cases of hard_signs.txt, where each line has a sign and then a number."""
    cases = []
    for line in Path(__file__).with_name("hard_signs.txt").read_text().splitlines():
        if not line.startswith("#"):
            sign, text = line.split(" ", 1)
            cases.append(Case(text, int(sign)))
    return cases


def ours(text: str) -> int | None:
    """Return the sign by symeuler."""
    for cached in (ball.pi, ball.cos_sin, normal_form._factorised):
        cached.cache_clear()
    try:
        return symeuler.sign(text)
    except symeuler.Undecided:
        return None


def by_simplify(text: str) -> int | None:
    """Return the sign by SymPy's `simplify`."""
    clear_cache()
    side = sympy.sign(sympy.simplify(sympy.sympify(text)))
    if side.is_Integer:
        return int(side)
    return None


def by_calcium(text: str) -> int | None:
    """Return the sign by Calcium.

    python-flint wraps no sine or arc tangent, so they are built from powers and arguments.
    """
    field = gr_complex_ca_ctx.new()
    i = field.i()
    minus_one = field(-1)
    pi = minus_one.arg()

    def cis(t: Any) -> Any:
        """Return cos t + i·sin t."""
        return minus_one ** (t / pi)

    functions = {
        "sqrt": lambda x: x.sqrt(),
        "cos": lambda t: (cis(t) + cis(-t)) / 2,
        "sin": lambda t: (cis(t) - cis(-t)) / (2 * i),
        "tan": lambda t: (cis(t) - cis(-t)) / (i * (cis(t) + cis(-t))),
        "exp": lambda x: cis(-i * x),
        "atan": lambda x: (1 + i * x).arg(),
        "acos": lambda x: (x + i * (1 - x * x).sqrt()).arg(),
        "asin": lambda x: ((1 - x * x).sqrt() + i * x).arg(),
    }

    def value(node: ast.expr) -> Any:
        """Return a tree's value. The only unary operator is −, and the only name is pi."""
        match node:
            case ast.Constant(number):
                return field(number)
            case ast.UnaryOp(_, inner):
                return -value(inner)
            case ast.BinOp(left, op, right):
                return _OPERATORS[type(op)](value(left), value(right))
            case ast.Call(ast.Name(name), [inner]):
                return functions[name](value(inner))
        return pi

    try:
        x = value(ast.parse(text, mode="eval").body)
        if x.is_zero():
            return 0
        return _CALCIUM_SIGNS.get(str(x.csgn()))
    except Exception:  # how python-flint says "unable"
        return None


def _timed(decide: Decider, text: str) -> Outcome:
    """Return the answer, with the best time of a few runs."""
    times: list[float] = []
    while len(times) < _MOST_RUNS and sum(times) < _SECONDS_FOR_RUNS:
        start = time.perf_counter()
        answer = decide(text)
        times.append(time.perf_counter() - start)
    return Outcome(answer, min(times))


def generated(seed: int) -> list[Case]:
    """Return identities with random parts, half of them nudged. Nothing was tuned on these."""
    rng = random.Random(seed)
    cases = []
    for _ in range(4):
        a, b, c = rng.sample([2, 3, 5, 6, 7, 10, 11, 13], 3)
        m = rng.randint(2, 9)
        n = rng.randint(2, 9)
        odd = rng.choice([5, 7, 9, 11, 13])
        cosines = " + ".join(f"cos({k}*pi/{odd})" for k in range(1, odd, 2))
        zeros = [
            f"sqrt({a * m * m + b} + {2 * m}*sqrt({a * b})) - {m}*sqrt({a}) - sqrt({b})",
            f"{a - b}/(sqrt({a}) + sqrt({b})) + {b - c}/(sqrt({b}) + sqrt({c}))"
            f" - sqrt({a}) + sqrt({c})",
            f"({m**3 + 3 * m * a} + {3 * m * m + a}*sqrt({a}))**(1/3) - {m} - sqrt({a})",
            f"{cosines} - 1/2",
            f"atan(1/{m}) + atan(1/{n}) - atan({m + n}/{m * n - 1})",
            f"2*acos({m}/{m + n}) - acos({2 * m * m - (m + n) ** 2}/{(m + n) ** 2})",
            f"cos(3*acos(1/sqrt({a}))) - {4 - 3 * a}/({a}*sqrt({a}))",
            f"sin({m + n}/{c}) - sin({m}/{c})*cos({n}/{c}) - cos({m}/{c})*sin({n}/{c})",
        ]
        for zero in zeros:
            side = rng.choice([0, 0, 1, -1])
            nudge = f"10**-{rng.randint(30, 200)}"
            if side > 0:
                cases.append(Case(f"{zero} + {nudge}", side))
            elif side < 0:
                cases.append(Case(f"{zero} - {nudge}", side))
            else:
                cases.append(Case(zero, side))
    return cases


def _run(decide: Decider, cases: list[Case]) -> list[Outcome]:
    """Return the outcome of each case, which runs in a process of its own."""
    decide("sin(1) + sqrt(2) - atan(2)")  # imports are not timed
    outcomes = []
    for case in cases:
        outcome = isolated(partial(_timed, decide, case.text), TIME_OUT)
        if outcome is None:
            outcome = Outcome(None, TIME_OUT)
        outcomes.append(outcome)
    return outcomes


def _against_peers(kind: str, cases: list[Case]) -> Iterator[Row]:
    """Yield a row for each peer. Times are compared on the cases that both sides get right."""
    our_outcomes = _run(ours, cases)
    decided = 0
    for case, outcome in zip(cases, our_outcomes, strict=True):
        if outcome.sign is not None:
            require(outcome.sign == case.sign, "a sign")
            decided += 1

    for name, decide in (("SymPy's simplify", by_simplify), ("Calcium", by_calcium)):
        right = 0
        wrong = 0
        speedups = []
        for case, our, their in zip(cases, our_outcomes, _run(decide, cases), strict=True):
            if their.sign == case.sign:
                right += 1
                if our.sign == case.sign:
                    speedups.append(their.seconds / our.seconds)
            elif their.sign is not None:
                wrong += 1
        yield Row(
            f"{len(cases)} {kind} signs, against {name}",
            f"{decided} right against {right}; it has {wrong} wrong",
            speed_ratio(statistics.geometric_mean(speedups)),
        )


def rows() -> Iterator[Row]:
    """Yield the rows of the group `signs`."""
    yield from _against_peers("hard", hard())
    yield from _against_peers("generated", generated(2024))
