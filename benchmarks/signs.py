"""Hard signs and zeros, beside SymPy's simplify and FLINT's Calcium.

Each side starts from the same text, with its caches cleared, in a process of its own.
"""

from __future__ import annotations

import ast
import operator
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import sympy
from flint.types._gr import gr_complex_ca_ctx
from sympy.core.cache import clear_cache

import symeuler
from benchmarks.timing import Row, duration, isolated, require
from symeuler._exact import ball
from symeuler._exact.algebra import normal

TIME_OUT = 10.0
_LINES = Path(__file__).with_name("hard_signs.txt").read_text().splitlines()
CASES = [(line.split(" ", 1)[1], int(line.split()[0])) for line in _LINES if line[0] != "#"]
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}


def ours(text: str) -> int | None:
    for cached in (ball.pi, ball.cos_sin, normal._factorised):
        cached.cache_clear()
    try:
        return symeuler.sign(text)
    except symeuler.Undecided:
        return None


def by_simplify(text: str) -> int | None:
    clear_cache()
    side = sympy.sign(sympy.simplify(sympy.sympify(text)))
    return int(side) if side.is_Integer else None


def by_calcium(text: str) -> int | None:
    """python-flint wraps no sine or arc tangent, so they are built from powers and arguments."""
    field = gr_complex_ca_ctx.new()
    i, minus = field.i(), field(-1)
    pi = minus.arg()

    def cis(t: Any) -> Any:
        return minus ** (t / pi)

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
        return 0 if x.is_zero() else {"1": 1, "-1": -1, "0": 0}.get(str(x.csgn()))
    except Exception:  # how python-flint says "unable"
        return None


def _timed(decide: Callable[[str], int | None], text: str) -> tuple[int | None, float]:
    """The best of a few runs, where they are quick: the first pays for the fork."""
    times: list[float] = []
    while len(times) < 4 and sum(times) < 1:
        start = time.perf_counter()
        answer = decide(text)
        times.append(time.perf_counter() - start)
    return answer, min(times)


def _run(decide: Callable[[str], int | None]) -> list[tuple[int | None, float]]:
    decide("sin(1) + sqrt(2) - atan(2)")  # imports are not timed
    return [
        isolated(lambda t=text: _timed(decide, t), TIME_OUT) or (None, TIME_OUT)
        for text, _ in CASES
    ]  # type: ignore[misc]


def rows() -> Iterator[Row]:
    own, truths = _run(ours), [truth for _, truth in CASES]
    require(
        all(answer in (None, truth) for (answer, _), truth in zip(own, truths, strict=True)),
        "a sign",
    )
    decided = sum(answer is not None for answer, _ in own)
    for name, decide, goal in (("SymPy's simplify", by_simplify, 100), ("Calcium", by_calcium, 2)):
        theirs = _run(decide)
        right = sum(answer == truth for (answer, _), truth in zip(theirs, truths, strict=True))
        wrong = sum(answer is not None for answer, _ in theirs) - right
        both = [
            (a[1], b[1])
            for a, b, truth in zip(own, theirs, truths, strict=True)
            if a[0] == b[0] == truth
        ]
        mine, other = map(sum, zip(*both, strict=True))
        typical = statistics.geometric_mean(b / a for a, b in both)
        counts = f"{decided} decided, none wrong; it: {right} right, {wrong} wrong"
        yield Row(
            f"{len(CASES)} hard signs, against {name}", counts, "", "more decided", decided > right
        )
        times = f"{duration(mine)} against {duration(other)}"
        yield Row(
            f"… total time of the {len(both)} that both decide",
            times,
            f"{other / mine:.3g}× faster",
            f"{goal}×",
            other / mine >= goal,
        )
        yield Row(
            "… geometric mean of the cases' ratios",
            "",
            f"{typical:.3g}× faster",
            f"{goal}×",
            typical >= goal,
        )
