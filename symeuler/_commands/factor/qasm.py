"""This module writes a word as a program in OpenQASM 2, which needs no further package to read."""

from __future__ import annotations

from symeuler._commands.factor.pulses import in_time_order
from symeuler._rotations.geometry.vectors import Vector
from symeuler._rotations.pair.answer import Answer
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import Real, acos, all_zero, atan2, decimal

_DOUBLE_DIGITS = 17  # which fix a double exactly
_LONGEST_COMMENT = 200  # characters of the target
_ERROR_DIGITS = 3
_GLOBAL_PHASE = "gate global_phase(theta) a { u1(2*theta) a; rz(-2*theta) a; }"


def _applied(gate: str, angle: Real, qubit: str, digits: int) -> str:
    return f"{gate}({decimal(angle, digits)}) {qubit};"


def _comment(answer: Answer) -> str:
    """Return a comment, in ASCII, with the target and any error."""
    target = excerpt(answer.question.read.text, _LONGEST_COMMENT)
    comment = "// " + target.encode("ascii", "backslashreplace").decode()
    if not answer.error.is_literally(0):
        comment += f", off by {decimal(answer.error, _ERROR_DIGITS)} rad"
    return comment


def _turn_gate(number: int, axis: Vector, digits: int) -> str:
    """Return the gate for a turn about a unit axis: tilt the axis to z, turn, and tilt it back."""
    x, y, z = axis
    tilts = [("ry", acos(z))]
    if not all_zero(x, y):
        tilts.append(("rz", atan2(y, x)))
    body = ["rz(theta) a;"]
    for gate, angle in tilts:
        if not angle.is_literally(0):
            body.insert(0, _applied(gate, -angle, "a", digits))
            body.append(_applied(gate, angle, "a", digits))
    return f"gate turn{number}(theta) a {{ {' '.join(body)} }}"


def qasm_program(answer: Answer) -> str:
    """Return the program for the best word. Its phases are right as Qiskit reads it."""
    digits = max(answer.digits, _DOUBLE_DIGITS)
    lines = ["OPENQASM 2.0;", 'include "qelib1.inc";', _comment(answer)]
    for number, axis in enumerate(answer.question.axes.units, 1):
        lines.append(_turn_gate(number, axis, digits))
    steps = in_time_order(
        answer.pulses, lambda pulse: _applied(f"turn{pulse.axis}", pulse.angle, "q[0]", digits)
    )
    if answer.phase is not None and not answer.phase.is_literally(0):
        lines.append(_GLOBAL_PHASE)
        steps.append(_applied("global_phase", answer.phase, "q[0]", digits))
    return "\n".join([*lines, "qreg q[1];", *steps])
