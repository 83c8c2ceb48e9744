"""Hard signs and zeros, beside SymPy's simplify and FLINT's Calcium.

Each side starts from the same text, with its caches cleared, in a process of its own.
"""

from __future__ import annotations

import ast
import operator
import random
import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import sympy
from flint.types._gr import gr_complex_ca_ctx
from sympy.core.cache import clear_cache

import symeuler
from benchmarks.timing import Row, isolated, require
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.zero_test import normal_form

Cases = list[tuple[str, int]]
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
    for cached in (ball.pi, ball.cos_sin, normal_form._factorised):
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


def generated(seed: int) -> list[tuple[str, int]]:
    """Identities with random parts, half of them nudged. Nothing was tuned on these."""
    rng, found = random.Random(seed), []
    for _ in range(4):
        a, b, c = rng.sample([2, 3, 5, 6, 7, 10, 11, 13], 3)
        m, n, odd = rng.randint(2, 9), rng.randint(2, 9), rng.choice([5, 7, 9, 11, 13])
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
            nudge = f" {'+' if side > 0 else '-'} 10**-{rng.randint(30, 200)}"
            found.append((zero + nudge * abs(side), side))
    return found


def _run(decide: Callable[[str], int | None], cases: Cases) -> list[tuple[int | None, float]]:
    decide("sin(1) + sqrt(2) - atan(2)")  # imports are not timed
    return [
        isolated(lambda t=text: _timed(decide, t), TIME_OUT) or (None, TIME_OUT)
        for text, _ in cases
    ]  # type: ignore[misc]


def _compared(kind: str, cases: Cases) -> Iterator[Row]:
    own, truths = _run(ours, cases), [truth for _, truth in cases]
    pairs = zip(own, truths, strict=True)
    require(all(answer in (None, truth) for (answer, _), truth in pairs), "a sign")
    decided = sum(answer is not None for answer, _ in own)
    for name, decide in (("SymPy's simplify", by_simplify), ("Calcium", by_calcium)):
        theirs = _run(decide, cases)
        right = sum(answer == truth for (answer, _), truth in zip(theirs, truths, strict=True))
        wrong = sum(answer is not None for answer, _ in theirs) - right
        ratios = [
            b[1] / a[1]
            for a, b, truth in zip(own, theirs, truths, strict=True)
            if a[0] == b[0] == truth
        ]
        typical = statistics.geometric_mean(ratios)
        yield Row(
            f"{len(cases)} {kind} signs, against {name}",
            f"{decided} right against {right}; it has {wrong} wrong",
            f"{typical:.3g}× faster" if typical >= 1 else f"{1 / typical:.3g}× the time",
        )


def rows() -> Iterator[Row]:
    yield from _compared("hard", CASES)
    yield from _compared("generated", generated(2024))
