"""Time the work that closed forms dominate, and a batch that does without them."""

from __future__ import annotations

import json
import math
import shlex
import tempfile
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import sympy

from benchmarks.factoring import quaternions
from benchmarks.processes import COMMAND
from benchmarks.timing import Row, compared, duration, each, process, require
from symeuler import Axes, factor, min_factors, verify

_ROUNDS = 3  # of each measurement in this process, of which the best counts
_TARGETS = 30  # in each round
_VERIFIED = 5  # results of each kind, since to verify one takes longer than to find it
_BATCH_LINES = 10_000
_CHECKED_EVERY = 500  # lines of the batch
_BATCH_ANGLES = ("50deg", "60deg", "90deg")
_SWEPT = "quat(1,2,3,4)"
_SIX_AXES = ("x", "y", "z", "[1,1,0]", "[0,1,1]", "[1,0,1]")
_DIGITS = 40  # to which a formula is evaluated
_ERROR = "10^-25"  # radians by which a word in so many digits may miss its target


def timed(*arguments: object) -> tuple[float, Any]:
    """Run a command in a process of its own, and return its time and its JSON."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "out"
        cost = process([*COMMAND, *arguments, "--format", "json"], output)
        return cost.seconds, json.loads(output.read_text())


def _time_as_json(axes: Axes) -> float:
    """Return the mean time from a fresh quaternion to its JSON, with closed forms."""
    seconds, results = each(lambda q: factor(f"quat{q}", axes).to_json(), quaternions(_TARGETS))
    require(all(map(verify, results[:_VERIFIED])), "a JSON result")
    return seconds


def _closed_forms() -> Iterator[Row]:
    """Compare the best rounds. What is found once for a pair of axes is found before them."""
    pairs = {degrees: Axes.from_angle(f"{degrees}deg") for degrees in (50, 60, 90)}
    for axes in pairs.values():
        _time_as_json(axes)
    best = dict.fromkeys(pairs, math.inf)
    for _ in range(_ROUNDS):  # the angles take turns, so that all meet the same noise
        for degrees, axes in pairs.items():
            best[degrees] = min(best[degrees], _time_as_json(axes))
    yield compared("closed forms for a rational quaternion at 50°, against 90°", best[50], best[90])
    yield compared("… at 60°, against 90°", best[60], best[90])


def _decimals_of(result: Any) -> list[object]:
    """Return the axes of a word in JSON, and all of its decimals."""
    found = [result["total_time_decimal"]]
    for turn in result["factors"]:
        found += [turn["axis"], turn["angle_decimal"], turn["time_decimal"]]
    return found


def _time_of_a_row(angle: str) -> float:
    """Return the time of `batch --decimals` for a line, with its share of starting up."""
    targets = [f"quat{q}" for q in quaternions(_BATCH_LINES)]
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder) / "in"
        output = Path(folder) / "out"
        source.write_text("\n".join(targets))
        cost = process([*COMMAND, "batch", source, "--angle", angle, "--decimals"], output)
        results = [json.loads(line) for line in output.read_text().splitlines()]
    require([result["target"] for result in results] == targets, "the order of a batch")
    axes = Axes.from_angle(angle)
    for result in results[::_CHECKED_EVERY]:
        exact = factor(result["target"], axes).to_dict()
        require(_decimals_of(result) == _decimals_of(exact) and verify(exact), result)
    return cost.seconds / _BATCH_LINES


def _decimal_rows() -> Row:
    first, second, third = (duration(_time_of_a_row(angle)) for angle in _BATCH_ANGLES)
    return Row(
        "a row of batch --decimals at 50°, 60° and 90°", f"{first}, {second} and {third}", ""
    )


def _sweep() -> Row:
    """Time the sweep, and check the count inside each of its intervals."""
    seconds, result = timed("sweep", _SWEPT, "--angle", "t", "--over", "t=1deg..90deg")
    pieces = result["pieces"]
    require(all(left["end"] == right["start"] for left, right in pairwise(pieces)), "the pieces")
    for piece in pieces:
        if piece["start"] != piece["end"]:
            middle = f"({piece['start_decimal']} + {piece['end_decimal']})/2"
            require(min_factors(_SWEPT, Axes.from_angle(middle)) == piece["count"], middle)
    work = f"sweep of {_SWEPT} as the axes open from 1° to 90°"
    return Row(work, f"{duration(seconds)} for {len(pieces)} pieces", "")


def _six_axes() -> Row:
    """Time all the words, and multiply each back in its decimals."""
    target = "Rx(1)*Ry(2)*Rz(3)"
    options = []
    for axis in _SIX_AXES:
        options += ["--axis", axis]
    seconds, result = timed("factor", target, "--all", "--digits", _DIGITS, *options)
    for solution in result["solutions"]:
        turns = []
        for turn in solution["factors"]:
            turns.append(f"R({_SIX_AXES[turn['axis'] - 1]}, {turn['angle_decimal']})")
        _check_product(turns, target, Axes("z", "x"))
    main_word = {name: field for name, field in result.items() if name != "solutions"}
    require(verify(main_word), "the best word about six axes")
    words = len(result["solutions"])
    return Row(f"factor {target} --all on six axes", f"{duration(seconds)} for {words} words", "")


def _check_product(turns: list[str], target: str, axes: Axes) -> None:
    """Stop unless the product of the turns is very near the target."""
    ratio = f"({target})^-1*{'*'.join(turns)}"
    require(min_factors(ratio, axes, tolerance=_ERROR) == 0, ratio)


class Family(NamedTuple):
    """A family is a call of `formulas`, about axes that are d apart.

    Its target has each symbol in braces. Without a shape, the count is asked for.
    """

    target: str
    assumptions: tuple[str, ...]
    shape: str | None = None

    def arguments(self) -> list[str]:
        names = {name: name for name in _POINT}
        found = [self.target.format(**names), "--angle", "d"]
        if self.shape is not None:
            found += ["--shape", self.shape]
        for assumption in self.assumptions:
            found += ["--assume", assumption]
        return found


# This point meets every family's assumptions, and each shape reaches its target there.
_POINT = {"d": "9/10", "a": "11/10", "s": "4/5", "t": "6/5"}
_COMMUTATOR = "R1({s})*R2({t})*R1(-{s})*R2(-{t})"
_CONJUGATE = "Ry({a})*Rz({t})*Ry(-{a})"
_ONE_TURN = ("0 < d < pi/2", "0 < t < pi")
_TWO_TURNS = (*_ONE_TURN, "0 < s < pi")
_FAMILIES = [
    Family(_COMMUTATOR, _TWO_TURNS),
    Family(_COMMUTATOR, _TWO_TURNS, "121"),
    Family(_COMMUTATOR, _TWO_TURNS, "212"),
    Family(_CONJUGATE, (*_ONE_TURN, "d < a < pi/2")),
    Family(_CONJUGATE, (*_ONE_TURN, "0 < a < pi/2"), "121"),
    Family("R1({s})*R2({t})*R1(-{s})", _TWO_TURNS),
    Family("R1({s})*R2({t})*R1(-{s})", _TWO_TURNS, "212"),
    Family("Rx({t})", _ONE_TURN, "212"),
]


def _at_the_point(formula: str) -> sympy.Expr:
    """Return the value of a formula, as SymPy reads it. `doit` fills in the names of a `Subs`."""
    values = {sympy.Symbol(name): sympy.Rational(value) for name, value in _POINT.items()}
    return sympy.sympify(formula).doit().xreplace(values).evalf(_DIGITS)


def _time_of_formulas(family: Family) -> float:
    """Return the time of the command, after checking its count or its word at one point."""
    seconds, result = timed("formulas", *family.arguments())
    target = family.target.format(**_POINT)
    axes = Axes.from_angle(_POINT["d"])
    if family.shape is None:
        count = _at_the_point(result["count_formula"])
        require(int(count) == min_factors(target, axes), family)
    else:
        turns = [f"R{turn['axis']}({_at_the_point(turn['angle'])})" for turn in result["factors"]]
        _check_product(turns, target, axes)
    return seconds


def _slowest_formulas() -> Row:
    times = {family: _time_of_formulas(family) for family in _FAMILIES}
    slowest = max(times, key=times.__getitem__)
    work = f"formulas in up to three symbols, the slowest of {len(times)}"
    call = shlex.join(slowest._replace(assumptions=()).arguments())
    return Row(work, f"{duration(times[slowest])}, for `{call}`", "")


def rows() -> Iterator[Row]:
    """Yield the rows of the group `forms`."""
    process([*COMMAND, "factor", "H", "--angle", "60deg"])  # which writes the bytecode
    yield from _closed_forms()
    yield _decimal_rows()
    yield _sweep()
    yield _six_axes()
    yield _slowest_formulas()
