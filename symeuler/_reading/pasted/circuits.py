"""OpenQASM on one qubit. Its lines are in time order, so the product runs the other way."""

from __future__ import annotations

import re

from symeuler._errors import InputError
from symeuler._reading.pasted.expressions import translated
from symeuler._reading.pasted.tokens import fault, not_understood, split, tokenised
from symeuler._reading.pasted.values import of_kind
from symeuler._reading.targets import QASM_FORMS, QASM_GATES
from symeuler._syntax.tree import Span

_GATES = (*QASM_GATES, *QASM_FORMS, "U")
_QUBIT = r"(?P<qubit>[A-Za-z_]\w*|\$\d+)\s*(?:\[\s*(?P<index>\d+)\s*\])?"
_GATE = re.compile(
    r"(?P<modifiers>(?:(?:inv|pow\s*\(\s*-?\d+\s*\))\s*@\s*)*)"
    rf"(?P<name>\w+)\b\s*(?:\((?P<angles>.*)\))?\s*(?:{_QUBIT})?",
    re.DOTALL,
)
_REGISTER = re.compile(r"qreg\s+\w+\s*\[\s*(\d+)\s*\]|qubit\s*(?:\[\s*(\d+)\s*\]|\s)\s*\w+")
_NO_EFFECT = re.compile(
    r'OPENQASM\s+[23](\.\d)?|include\s*"(qelib1|stdgates)\.inc"|barrier\b[\w\[\], $]*|'
    r"creg\s+\w+\s*\[\d+\]|bit\s*(\[\d+\]|\s)\s*\w+"
)
_BEGINNING = re.compile(
    rf"\s*(OPENQASM\b|include\s*\"|qreg\s|qubit\b[^;\n]*;|"
    rf"(inv\s*@\s*)?({'|'.join(_GATES)})(\s*\([^;\n]*\)\s*| +)(\w+\[\d+\]|\w+\s*;|\$\d))"
)


def from_circuit(text: str) -> str | None:
    if not _BEGINNING.match(text):
        return None
    gates, qubits, registers = [], set(), 0
    for statement in re.finditer(r"[^;\s](?:[^;]*[^;\s])?", text):
        span = Span(text, *statement.span())
        if register := _REGISTER.fullmatch(span.text):
            registers += 1
            if registers > 1 or (register[1] or register[2] or "1") != "1":
                raise fault(span, "this declares a second qubit, and a target acts on one")
        elif not _NO_EFFECT.fullmatch(span.text):
            gate = _GATE.fullmatch(text, span.start, span.end)
            if (
                not gate
                or gate["name"] not in _GATES
                or not (gate["qubit"] or gate["name"] == "gphase")
            ):
                raise not_understood(span, ": a circuit may hold only standard gates on one qubit")
            if gate["qubit"]:
                qubits.add((gate["qubit"], gate["index"] or "0"))
            if len(qubits) > 1 or (registers and (gate["index"] or "0") != "0"):
                raise fault(span, "this acts on a second qubit, and a target acts on one")
            gates.append(_factor(gate, span))
    if not gates and not registers:
        raise InputError("this circuit has no qubit and no gate; it may be truncated")
    return "*".join(reversed(gates)) or "id"


def _factor(gate: re.Match[str], span: Span) -> str:
    text = gate["name"]
    if gate["angles"]:
        angles = split(tokenised(Span(span.source, *gate.span("angles"))), ",")
        text += f"({', '.join(of_kind('number', translated(a, span)).text for a in angles)})"
    for power in re.findall(r"inv|-?\d+", gate["modifiers"]):
        text = f"inv({text})" if power == "inv" else f"({text})^{power}"
    return text
