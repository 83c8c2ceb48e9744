"""OpenQASM on one qubit is read. Its lines are in time order, so the product runs the other way.

A measurement at the end is left out, since it is no part of the gate, and a note says so.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from symeuler._input.pasted.circuit_gates import (
    BARRIER,
    DEFINITION,
    OPERAND,
    STATEMENT,
    Gates,
    in_time_order,
)
from symeuler._input.pasted.places import Place, fault
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax.gates import QASM_NAMES
from symeuler._trusted.syntax.tree import Node, Span

_COMMENT = re.compile(
    r"""(?P<kept>"[^"\n]*")
    | //[^\r\n]* | /\*(?s:.){0,100000}?\*/
    | (?:^|(?<=;))[ \t]*+(?:```|%|\#(?![ \t]*pragma))[^\r\n]*  # These stand around pasted code.
    """,
    re.VERBOSE | re.MULTILINE,
)
_ITEM = re.compile(f"{DEFINITION}|{STATEMENT}")
_VERSION = re.compile(r"OPENQASM\s+(?P<major>[23])(\.\d+)?")
_INCLUDE = re.compile(r"""include\s*["'](?P<library>qelib1|stdgates)\.inc["']""")
_VERSION_OF_LIBRARY = {"qelib1": "2", "stdgates": "3"}
_QREG = re.compile(r"qreg\s+(?P<name>\w+)\s*\[\s*(?P<size>\d+)\s*\]")
_QUBIT = re.compile(r"qubit\s*(?:\[\s*(?P<size>\d+)\s*\]|\s)\s*(?P<name>\w+)")
_BITS = re.compile(r"creg\s+\w+\s*\[\s*\d+\s*\]|bit\s*(\[\s*\d+\s*\]|\s)\s*\w+")
_BIT = r"\w+\s*(?:\[\s*\d+\s*\])?"
_MEASURE = re.compile(
    rf"(?:(?:bit\b\s*(?:\[\s*\d+\s*\]\s*)?)?{_BIT}\s*=\s*)?measure\s+{OPERAND}(?:\s*->\s*{_BIT})?"
)
_PRAGMA = re.compile(r"#?[ \t]*pragma\b|@\w")
_BEGINNING = re.compile(
    rf"\s*(OPENQASM\b|include\s*\"|qreg\s|qubit\b[^;\n]*;|#[ \t]*pragma\b|gate\s[^;{{]*\{{|"
    rf"(inv\s*@\s*)?({'|'.join(QASM_NAMES)})(\s*\([^;\n]*\)\s*| +)(\w+\[\d+\]|\w+\s*;|\$\d))"
)
_LEFT_OUT = "The measurement at the end of the circuit was left out."
_INDEX_DIGITS = 20  # No register is that long, and int() refuses thousands of digits.


class _Qubit(NamedTuple):
    register: str
    position: int


class Circuit(NamedTuple):
    """A circuit is read as the product of its gates. `note` says what was left out, if anything."""

    product: Node
    note: str | None


def read_circuit(text: str) -> Circuit | None:
    """Return the circuit in a text, or None if this is no circuit."""
    text = _COMMENT.sub(_blanked, text)
    if not _BEGINNING.match(text):
        return None
    reader = _CircuitReader()
    for item in _ITEM.finditer(text):
        if item["body"] is None:
            reader.read(Span(text, *item.span()))
        else:
            reader.gates.define(item)
    if not reader.applied and reader.qubit is None:
        raise InputError("this circuit has no qubit and no gate; it may be truncated")
    note = None
    if reader.measurement is not None:
        note = _LEFT_OUT
    return Circuit(in_time_order(reader.applied, Place(text, 0, len(text))), note)


def _blanked(comment: re.Match[str]) -> str:
    """Return spaces in place of a comment, with its line breaks. A string is kept."""
    if comment["kept"]:
        return comment[0]
    return re.sub(r".", " ", comment[0])


class _CircuitReader:
    """A reader holds what a circuit's statements have said so far."""

    def __init__(self) -> None:
        self.gates = Gates()
        self.qubit: _Qubit | None = None
        self.applied: list[Node] = []
        self.measurement: Span | None = None

    def read(self, span: Span) -> None:
        """Take in one statement, without its semicolon."""
        text = span.text
        if _PRAGMA.match(text):
            raise fault(span, "a pragma or an annotation may change what a circuit does; remove it")
        version = _VERSION.fullmatch(text)
        include = _INCLUDE.fullmatch(text)
        register = _QREG.fullmatch(text) or _QUBIT.fullmatch(text)
        barrier = BARRIER.fullmatch(text)
        measurement = _MEASURE.fullmatch(text)
        if version:
            if self.gates.version or self.qubit:
                raise fault(span, "the version must come first; this may be a second circuit")
            self.gates.version = version["major"]
        elif include:
            if self.gates.version is None:
                self.gates.version = _VERSION_OF_LIBRARY[include["library"]]
        elif register:
            if self.qubit or register["size"] not in (None, "1"):
                raise fault(span, "this declares a second qubit, and a target acts on one")
            self.qubit = _Qubit(register["name"], 0)
        elif barrier:
            self._act_on_qubit(barrier, span)
        elif measurement:
            self._act_on_qubit(measurement, span)
            self.measurement = span
        elif not _BITS.fullmatch(text):
            self._apply(span)

    def _apply(self, span: Span) -> None:
        """Take in a statement that applies a gate."""
        if self.measurement is not None:
            raise fault(
                self.measurement,
                "this measurement is in the middle of the circuit, which is therefore no gate; "
                "only one at the end can be left out",
            )
        gate = self.gates.read(span)
        self._act_on_qubit(gate.statement, span)
        self.applied += self.gates.written_out(gate)

    def _act_on_qubit(self, statement: re.Match[str], span: Span) -> None:
        """Note the qubit that a statement names, which must be the circuit's only one."""
        if statement["qubit"] is None:
            return
        position = 0
        if statement["index"]:
            position = int(statement["index"][:_INDEX_DIGITS])
        qubit = _Qubit(statement["qubit"], position)
        if self.qubit is None:
            self.qubit = qubit
        elif qubit != self.qubit:
            raise fault(span, "this acts on a second qubit, and a target acts on one")
