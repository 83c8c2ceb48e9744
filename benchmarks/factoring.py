"""`factor` beside SymPy, SciPy and bare mpmath, and beside itself at a large ρ."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from typing import Any

import mpmath
import numpy as np
import sympy
from scipy.spatial.transform import Rotation
from sympy.core.cache import clear_cache

from benchmarks.timing import Row, duration, each, require
from symeuler import Axes, Factorisation, factor, verify

Quaternion = tuple[int, ...]
Turns = list[tuple[list[int], str]]
RIGHT = Axes.from_angle("90deg")
_RANDOM = random.Random(7)


def quaternions(count: int) -> list[Quaternion]:
    """Fresh ones at every call, so that no cache can know them."""
    return [
        tuple(_RANDOM.randint(1, 999) * _RANDOM.choice([1, -1]) for _ in range(4))
        for _ in range(count)
    ]


def skew_turns(count: int) -> list[Turns]:
    def turn() -> tuple[list[int], str]:
        return [
            _RANDOM.randint(1, 5) for _ in range(3)
        ], f"{_RANDOM.choice([5, 6, 8, 9, 10, 11])}/7"

    return [[turn() for _ in range(3)] for _ in range(count)]


def _solved(text: str, axes: Axes = RIGHT, digits: int = 15) -> tuple[Factorisation, Any]:
    result = factor(text, axes)
    return result, result.angles(digits)


def _check_euler(angles: Any, order: str, target: Rotation) -> None:
    found = Rotation.from_euler(order, [float(a) for a in angles])
    require((found.inv() * target).magnitude() < 1e-12, angles)


def _against_sympy(
    work: str,
    make: Any,
    counts: tuple[int, int],
    rounds: int,
    text: Any,
    symbolic: Any,
    numeric: Any,
) -> Row:
    def by_sympy(x: Any) -> list[Any]:
        return [angle.evalf(15) for angle in symbolic(x).to_euler("ZXZ")]

    each(lambda x: _solved(text(x)), make(counts[0]))  # imports and tables are not timed
    by_sympy(*make(1))
    mine = other = math.inf
    for _ in range(rounds):  # in turn, so that both sides meet the same noise
        clear_cache()
        inputs = make(counts[0])
        seconds, answers = each(lambda x: _solved(text(x)), inputs)
        against, theirs = each(by_sympy, inputs[: counts[1]])
        mine, other = min(mine, seconds), min(other, against)
    for x, (result, angles) in zip(inputs, answers, strict=True):
        _check_euler(angles, "".join("ZX"[f.axis - 1] for f in result.factors), numeric(x))
    for x, angles in zip(inputs, theirs, strict=False):
        _check_euler([sympy.re(a) for a in angles], "ZXZ", numeric(x))
    return Row(
        work,
        f"{duration(mine)} against {duration(other)}",
        f"{other / mine:.3g}× faster",
    )


def _rotation(q: Quaternion) -> Rotation:
    return Rotation.from_quat([*q[1:], q[0]])


def _turns_rotation(turns: Turns) -> Rotation:
    a, b, c = (
        Rotation.from_rotvec(np.array(v) / np.linalg.norm(v) * float(sympy.Rational(t)))
        for v, t in turns
    )
    return a * b * c


def _against_scipy() -> Iterator[Row]:
    inputs = quaternions(1000)
    mine, _ = each(lambda q: _solved(f"quat{q}"), inputs)
    other, answers = each(
        lambda q: _rotation(q).as_davenport([[0, 0, 1], [1, 0, 0], [0, 0, 1]], "intrinsic"), inputs
    )
    for q, angles in zip(inputs, answers, strict=True):
        _check_euler(angles, "ZXZ", _rotation(q))
    yield Row(
        "one rational quaternion, against SciPy's as_davenport on one rotation",
        f"{duration(mine)} against {duration(other)}",
        f"{mine / other:.3g}× the time",
    )
    whole, results = each(lambda q: factor(f"quat{q}", RIGHT).to_dict(), inputs[:200])
    require(all(map(verify, results)), "a JSON result")
    yield Row("… with closed forms, as JSON", duration(whole), f"{whole / other:.3g}× the time")


def _large_rho() -> Row:
    times = []
    for rho in ("2", "10^6"):
        axes = Axes.from_rho(rho)
        seconds, answers = each(lambda q, a=axes: _solved(f"quat{q}", a), quaternions(500))  # type: ignore[misc]
        for result, angles in answers:
            exact = result.angles(60)  # which the quick pass cannot give
            require(all(abs(angles[k] / exact[k] - 1) < 1e-15 for k in (0, 1, -1)), result)
        require(all(verify(result) for result, _ in answers[:5]), "a long word")
        times.append(seconds)
    ratio = times[1] / times[0]
    return Row(
        "ρ = 10^6, against ρ = 2",
        f"{duration(times[1])} against {duration(times[0])}",
        f"{ratio:.3g}× the time",
    )


def _many_digits() -> Row:
    context, axes = mpmath.MPContext(), Axes.from_angle("60deg")
    context.dps = 10_000
    _solved("quat(9,1,2,3)", axes, 10_000)  # π is not timed, on either side
    mine, answers = each(lambda q: _solved(f"quat{q}", axes, 10_000), quaternions(8))
    points = [[(context.sin(a), context.cos(a)) for a in angles] for _, angles in answers]
    other, theirs = each(lambda pairs: [context.atan2(*pair) for pair in pairs], points)
    for (result, angles), bare in zip(answers, theirs, strict=True):
        require(
            all(
                abs(context.sin(b - a)) < context.mpf(10) ** -9_995
                for a, b in zip(angles, bare, strict=True)
            ),
            result,
        )
    require(verify(factor("quat(9,1,2,3)", axes, digits=10_000)), "10,000 digits")
    ratio = mine / other
    return Row(
        "10,000 digits, against bare mpmath atan2",
        f"{duration(mine)} against {duration(other)}",
        f"{ratio:.3g}× the time",
    )


def rows() -> Iterator[Row]:
    yield _against_sympy(
        "one rational quaternion at 90°, against SymPy's to_euler", quaternions, (1000, 50), 7,
        lambda q: f"quat{q}", lambda q: sympy.Quaternion(*q), _rotation,
    )  # fmt: skip
    yield _against_sympy(
        "… on products of three skew turns",
        skew_turns,
        (200, 4),
        1,
        lambda turns: "*".join(f"R({v}, {t})" for v, t in turns),
        lambda turns: sympy.prod(
            sympy.Quaternion.from_axis_angle(v, sympy.Rational(t)) for v, t in turns
        ),
        _turns_rotation,
    )
    yield from _against_scipy()
    yield _large_rho()
    yield _many_digits()
