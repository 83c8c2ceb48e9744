"""A word pulse by pulse, for other programs: as CSV, and as OpenQASM."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable
from typing import TypeVar

from symeuler._commands.common.views import Json
from symeuler._commands.control.control_view import step_fields
from symeuler._commands.factor.factor_view import pulse_fields
from symeuler._rotations.control_values import Plan
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.answer import Answer
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import ZERO, Real, acos, all_zero, atan2, decimal

T = TypeVar("T")
U = TypeVar("U")
_DOUBLE = 17  # digits
_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]+([eE][-+]?[0-9]+)?")


def in_time_order(word: Run[T], change: Callable[[T], U]) -> list[U]:
    if word.length > limits.LISTED_PULSES:
        raise InputError(
            f"the word has more than the {limits.LISTED_PULSES:,} pulses that can be listed; "
            "its text and its JSON give the run of half-turns as one item"
        )
    return list(word.mapped(change).backwards())


def _looks_like_a_formula(text: str) -> bool:
    """Tell whether a spreadsheet would run this cell."""
    return bool(re.match(r"\s*[-=+@]", text)) and not _NUMBER.fullmatch(text)


def exact_cell(value: object) -> str:
    """Return a value of our own as a cell. Brackets make it inert, and keep what it means."""
    text = str(value)
    return f"({text})" if _looks_like_a_formula(text) else text


def csv_line(cells: Iterable[object]) -> str:
    """Return a line of CSV. Text that a spreadsheet would run gets a quote in front."""
    inert = (f"'{text}" if _looks_like_a_formula(text) else text for text in map(str, cells))
    csv.writer(buffer := io.StringIO(), lineterminator="\n").writerow(inert)
    return buffer.getvalue()


def _shared(answer: Answer) -> Json:
    """Return what holds for a whole word, and so stands in each of its rows."""
    found = {} if answer.phase is None else {"phase_decimal": decimal(answer.phase, answer.digits)}
    if answer.question.is_approximate:
        found["error_decimal"] = decimal(answer.error, answer.digits)
    return found


def _table(names: list[str], rows: Iterable[Json]) -> str:
    lines = (csv_line(exact_cell(row[name]) for name in names) for row in rows)
    return "".join([csv_line(names), *lines]).rstrip("\n")


def of_word(answer: Answer, degrees: bool) -> str:
    names = ["solution"] * answer.show_all + ["step", "axis", "angle", "angle_decimal"]
    names += ["angle_degrees"] * degrees + ["time", "time_decimal", *_shared(answer)]
    rows = []
    for number, word in enumerate(answer.each() if answer.show_all else [answer], 1):
        shared = {"solution": number, **_shared(word)}
        steps = in_time_order(word.pulses, lambda p: pulse_fields(p, answer.digits, degrees))
        rows += [{"step": step, **fields, **shared} for step, fields in enumerate(steps, 1)]
    return _table(names, rows)


def of_plan(plan: Plan, degrees: bool) -> str:
    names = ["step", "u", "u_decimal", "duration", "duration_decimal"] + ["angle_degrees"] * degrees
    steps = in_time_order(plan.steps.backwards(), lambda step: step_fields(plan, step, degrees))
    shared = _shared(plan.chosen.answer)
    rows = ({"step": step, **fields, **shared} for step, fields in enumerate(steps, 1))
    return _table([*names, *shared], rows)


def qasm(answer: Answer) -> str:
    """Version 2, which needs no further package. Its phases are right as Qiskit reads it."""
    question, digits = answer.question, max(answer.digits, _DOUBLE)

    def applied(gate: str, angle: Real, qubit: str) -> str:
        return f"{gate}({decimal(angle, digits)}) {qubit};"

    target = excerpt(question.read.text, 200).encode("ascii", "backslashreplace").decode()
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', f"// {target}"]
    if not answer.error.is_literally(0):
        lines[-1] += f", off by {decimal(answer.error, 3)} rad"
    for number, (x, y, z) in enumerate(question.axes.units, 1):
        tilts = [("ry", acos(z)), ("rz", ZERO if all_zero(x, y) else atan2(y, x))]
        tilts = [(gate, angle) for gate, angle in tilts if not angle.is_literally(0)]
        body = [applied(gate, -angle, "a") for gate, angle in tilts[::-1]]
        body += ["rz(theta) a;", *(applied(gate, angle, "a") for gate, angle in tilts)]
        lines.append(f"gate turn{number}(theta) a {{ {' '.join(body)} }}")
    steps = in_time_order(answer.pulses, lambda p: applied(f"turn{p.axis}", p.angle, "q[0]"))
    if answer.phase is not None and not answer.phase.is_literally(0):
        lines.append("gate global_phase(theta) a { u1(2*theta) a; rz(-2*theta) a; }")
        steps.append(applied("global_phase", answer.phase, "q[0]"))
    return "\n".join([*lines, "qreg q[1];", *steps])
