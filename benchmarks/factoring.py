"""Time `factor` beside SymPy, SciPy and bare mpmath, and beside itself at a large ρ."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import mpmath
import numpy as np
import sympy
from scipy.spatial.transform import Rotation
from sympy.core.cache import clear_cache

from benchmarks.timing import Row, compared, duration, each, require, speed_ratio
from symeuler import Axes, Factorisation, factor, verify

Quaternion = tuple[int, ...]
RIGHT_ANGLE = Axes.from_angle("90deg")
_RANDOM = random.Random(7)
_DIGITS = 15  # as many as a float has
_MANY_DIGITS = 10_000
_FLOAT_ERROR = 1e-12  # radians by which a product of floats may miss its target
_EULER_AXES = {1: "Z", 2: "X"}  # SciPy's names for the axes of RIGHT_ANGLE
_ZXZ = [[0, 0, 1], [1, 0, 0], [0, 0, 1]]


class Turn(NamedTuple):
    """A turn has a whole vector for its axis, and the text of a fraction for its angle."""

    axis: list[int]
    angle: str


class Solved(NamedTuple):
    """This holds a result, with its angles as mpmath numbers."""

    result: Factorisation
    angles: Any


class TargetKind(NamedTuple):
    """These functions make targets of one kind, and write such a target for each library."""

    make: Callable[[int], list[Any]]
    as_text: Callable[[Any], str]
    in_sympy: Callable[[Any], sympy.Quaternion]
    in_scipy: Callable[[Any], Rotation]


def _signed_entry() -> int:
    return _RANDOM.randint(1, 999) * _RANDOM.choice([1, -1])


def quaternions(count: int) -> list[Quaternion]:
    """Return whole quaternions, fresh at every call so that no cache can know them."""
    found = []
    for _ in range(count):
        found.append(tuple(_signed_entry() for _ in range(4)))
    return found


def _quaternion_text(q: Quaternion) -> str:
    return f"quat{q}"


def _quaternion_in_sympy(q: Quaternion) -> sympy.Quaternion:
    return sympy.Quaternion(*q)


def _quaternion_in_scipy(q: Quaternion) -> Rotation:
    w, x, y, z = q
    return Rotation.from_quat([x, y, z, w])


def _skew_turn() -> Turn:
    axis = [_RANDOM.randint(1, 5) for _ in range(3)]
    sevenths = _RANDOM.choice([5, 6, 8, 9, 10, 11])
    return Turn(axis, f"{sevenths}/7")


def skew_turns(count: int) -> list[list[Turn]]:
    """Return products of three turns about axes in general position, fresh at every call."""
    return [[_skew_turn(), _skew_turn(), _skew_turn()] for _ in range(count)]


def _turns_text(turns: list[Turn]) -> str:
    return "*".join(f"R({axis}, {angle})" for axis, angle in turns)


def _turns_in_sympy(turns: list[Turn]) -> sympy.Quaternion:
    return sympy.prod(
        sympy.Quaternion.from_axis_angle(axis, sympy.Rational(angle)) for axis, angle in turns
    )


def _turns_in_scipy(turns: list[Turn]) -> Rotation:
    product = Rotation.identity()
    for axis, angle in turns:
        unit = np.array(axis) / np.linalg.norm(axis)
        product = product * Rotation.from_rotvec(unit * float(sympy.Rational(angle)))
    return product


_QUATERNIONS = TargetKind(quaternions, _quaternion_text, _quaternion_in_sympy, _quaternion_in_scipy)
_SKEW_TURNS = TargetKind(skew_turns, _turns_text, _turns_in_sympy, _turns_in_scipy)


def _solved(text: str, axes: Axes = RIGHT_ANGLE, digits: int = _DIGITS) -> Solved:
    """Do the work that is timed, which runs from the text to mpmath numbers."""
    result = factor(text, axes)
    return Solved(result, result.angles(digits))


def _time_quaternions(
    inputs: list[Quaternion], axes: Axes = RIGHT_ANGLE, digits: int = _DIGITS
) -> tuple[float, list[Solved]]:
    """Return the mean time to factor one of the quaternions, and the answers."""
    return each(lambda q: _solved(_quaternion_text(q), axes, digits), inputs)


def _check_euler(angles: Any, order: str, target: Rotation) -> None:
    """Stop unless the angles, about the axes in SciPy's `order`, multiply to the target."""
    found = Rotation.from_euler(order, [float(angle) for angle in angles])
    require((found.inv() * target).magnitude() < _FLOAT_ERROR, angles)


def _against_sympy(work: str, kind: TargetKind, count: int, sympy_count: int, rounds: int) -> Row:
    """Compare the best rounds. SymPy is slow, so it gets only the first `sympy_count` targets."""

    def by_us(target: Any) -> Solved:
        return _solved(kind.as_text(target))

    def by_sympy(target: Any) -> list[Any]:
        return [angle.evalf(_DIGITS) for angle in kind.in_sympy(target).to_euler("ZXZ")]

    # Both sides run once beforehand, so that imports and tables are not timed.
    each(by_us, kind.make(count))
    each(by_sympy, kind.make(1))

    our_best = math.inf
    their_best = math.inf
    for _ in range(rounds):  # the sides take turns, so that both meet the same noise
        clear_cache()
        targets = kind.make(count)
        our_time, our_answers = each(by_us, targets)
        their_time, their_answers = each(by_sympy, targets[:sympy_count])
        our_best = min(our_best, our_time)
        their_best = min(their_best, their_time)

    for target, (result, angles) in zip(targets, our_answers, strict=True):
        order = "".join(_EULER_AXES[turn.axis] for turn in result.factors)
        _check_euler(angles, order, kind.in_scipy(target))
    for target, angles in zip(targets[:sympy_count], their_answers, strict=True):
        _check_euler([sympy.re(angle) for angle in angles], "ZXZ", kind.in_scipy(target))
    return compared(work, our_best, their_best)


def _against_scipy() -> Iterator[Row]:
    inputs = quaternions(1000)
    ours, _ = _time_quaternions(inputs)
    theirs, answers = each(
        lambda q: _quaternion_in_scipy(q).as_davenport(_ZXZ, "intrinsic"), inputs
    )
    for q, angles in zip(inputs, answers, strict=True):
        _check_euler(angles, "ZXZ", _quaternion_in_scipy(q))
    yield compared(
        "one rational quaternion, against SciPy's as_davenport on one rotation", ours, theirs
    )

    as_json, results = each(
        lambda q: factor(_quaternion_text(q), RIGHT_ANGLE).to_dict(), inputs[:200]
    )
    require(all(map(verify, results)), "a JSON result")
    yield Row("… with closed forms, as JSON", duration(as_json), speed_ratio(theirs / as_json))


def _time_at_rho(rho: str) -> float:
    """Return the mean time to factor a quaternion about the paper's axes for this ρ."""
    seconds, answers = _time_quaternions(quaternions(500), Axes.from_rho(rho))
    for result, angles in answers:
        exact = result.angles(60)  # so many digits that the quick pass cannot give them
        for free in (0, 1, -1):  # the other angles are half-turns
            require(abs(angles[free] / exact[free] - 1) < 10**-_DIGITS, result)
    require(all(verify(answer.result) for answer in answers[:5]), "a long word")
    return seconds


def _large_rho() -> Row:
    small = _time_at_rho("2")
    large = _time_at_rho("10^6")
    return compared("ρ = 10^6, against ρ = 2", large, small)


def _many_digits() -> Row:
    """Compare a whole word with the arc tangents alone, which any method must evaluate."""
    context = mpmath.MPContext()
    context.dps = _MANY_DIGITS
    axes = Axes.from_angle("60deg")
    _solved("quat(9,1,2,3)", axes, _MANY_DIGITS)  # π is not timed, on either side
    ours, answers = _time_quaternions(quaternions(8), axes, _MANY_DIGITS)

    points_of_words = []
    for answer in answers:
        points_of_words.append([(context.sin(a), context.cos(a)) for a in answer.angles])
    theirs, bare_words = each(
        lambda points: [context.atan2(y, x) for y, x in points], points_of_words
    )

    tolerance = context.mpf(10) ** (5 - _MANY_DIGITS)  # the last digits are lost to rounding
    for answer, bare_angles in zip(answers, bare_words, strict=True):
        for angle, bare_angle in zip(answer.angles, bare_angles, strict=True):
            require(abs(context.sin(bare_angle - angle)) < tolerance, answer.result)
    require(verify(factor("quat(9,1,2,3)", axes, digits=_MANY_DIGITS)), "10,000 digits")
    return compared("10,000 digits, against bare mpmath atan2", ours, theirs)


def rows() -> Iterator[Row]:
    """Yield the rows of the group `factor`."""
    yield _against_sympy(
        "one rational quaternion at 90°, against SymPy's to_euler",
        _QUATERNIONS,
        count=1000,
        sympy_count=50,
        rounds=7,
    )
    yield _against_sympy(
        "… on products of three skew turns", _SKEW_TURNS, count=200, sympy_count=4, rounds=1
    )
    yield from _against_scipy()
    yield _large_rho()
    yield _many_digits()
