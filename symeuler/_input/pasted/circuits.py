"""OpenQASM on one qubit. Its lines are in time order, so the product runs the other way.

Versions 2 and 3 differ in their arithmetic. In version 2 every number is real and `^` is a power.
In version 3 whole numbers divide to a whole number, and `^` is the exclusive or. Text that names no
version is read only where the two agree.
"""

from __future__ import annotations

import re

from symeuler._input.pasted.expressions import translated
from symeuler._input.pasted.pasted_values import of_kind
from symeuler._input.pasted.tokens import fault, not_understood, split, tokenised
from symeuler._input.values.numbers import NumberReader
from symeuler._input.values.targets import QASM_FORMS, QASM_GATES
from symeuler._trusted.errors import InputError
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Node, Span

_GATES = (*QASM_GATES, *QASM_FORMS, "U")
_COMMENT = re.compile(
    r"""(?P<kept>"[^"\n]*")
    | //[^\r\n]* | /\*(?s:.){0,100000}?\*/
    | (?:^|(?<=;))[ \t]*+(?:```|%|\#(?![ \t]*pragma))[^\r\n]*  # as around code that is pasted
    """,
    re.VERBOSE | re.MULTILINE,
)
_STATEMENT = re.compile(r"[^;\s](?:[^;]*[^;\s])?")
_VERSION = re.compile(r"OPENQASM\s+(?P<major>[23])(\.\d+)?")
_INCLUDE = re.compile(r"""include\s*["'](?P<library>qelib1|stdgates)\.inc["']""")
_QUBITS = (
    re.compile(r"qreg\s+(?P<name>\w+)\s*\[\s*(?P<size>\d+)\s*\]"),
    re.compile(r"qubit\s*(?:\[\s*(?P<size>\d+)\s*\]|\s)\s*(?P<name>\w+)"),
)
_BITS = re.compile(r"creg\s+\w+\s*\[\s*\d+\s*\]|bit\s*(\[\s*\d+\s*\]|\s)\s*\w+")
_OPERAND = r"(?P<qubit>[A-Za-z_]\w*|\$\d+)\s*(?:\[\s*(?P<index>\d+)\s*\])?"
_BARRIER = re.compile(rf"barrier\b\s*(?:{_OPERAND})?")
_GATE = re.compile(
    r"(?P<modifiers>(?:(?:inv|pow\s*\(\s*-?\d+\s*\))\s*@\s*)*)"
    rf"(?P<name>\w+)\b\s*(?:\((?P<angles>.*)\))?\s*(?:{_OPERAND})?",
    re.DOTALL,
)
_PRAGMA = re.compile(r"#?[ \t]*pragma\b|@\w")
_BEGINNING = re.compile(
    rf"\s*(OPENQASM\b|include\s*\"|qreg\s|qubit\b[^;\n]*;|#[ \t]*pragma\b|"
    rf"(inv\s*@\s*)?({'|'.join(_GATES)})(\s*\([^;\n]*\)\s*| +)(\w+\[\d+\]|\w+\s*;|\$\d))"
)


def from_circuit(text: str) -> str | None:
    """Return the product of a circuit's gates in the language, or None if this is no circuit."""
    text = _COMMENT.sub(lambda match: match["kept"] or re.sub(r".", " ", match[0]), text)
    if not _BEGINNING.match(text):
        return None
    circuit = _Circuit()
    for statement in _STATEMENT.finditer(text):
        circuit.read(Span(text, *statement.span()))
    if not circuit.gates and circuit.qubit is None:
        raise InputError("this circuit has no qubit and no gate; it may be truncated")
    return "*".join(reversed(circuit.gates)) or "id"


class _Circuit:
    """What the statements so far have said."""

    def __init__(self) -> None:
        self.version: str | None = None
        self.qubit: tuple[str, int] | None = None  # its register, and its place there
        self.gates: list[str] = []

    def read(self, span: Span) -> None:
        """Take in one statement, without its semicolon."""
        if _PRAGMA.match(span.text):
            raise fault(span, "a pragma or an annotation may change what a circuit does; remove it")
        if version := _VERSION.fullmatch(span.text):
            if self.version or self.qubit:
                raise fault(span, "the version must come first; this may be a second circuit")
            self.version = version["major"]
        elif include := _INCLUDE.fullmatch(span.text):
            self.version = self.version or {"qelib1": "2", "stdgates": "3"}[include["library"]]
        elif register := _QUBITS[0].fullmatch(span.text) or _QUBITS[1].fullmatch(span.text):
            if self.qubit or (register["size"] or "1") != "1":
                raise fault(span, "this declares a second qubit, and a target acts on one")
            self.qubit = register["name"], 0
        elif barrier := _BARRIER.fullmatch(span.text):
            self._act_on(barrier, span)
        elif not _BITS.fullmatch(span.text):
            self._read_gate(span)

    def _act_on(self, statement: re.Match[str], span: Span) -> None:
        if statement["qubit"] is None:
            return
        qubit = statement["qubit"], int((statement["index"] or "0")[:20])
        self.qubit = self.qubit or qubit
        if qubit != self.qubit:
            raise fault(span, "this acts on a second qubit, and a target acts on one")

    def _read_gate(self, span: Span) -> None:
        gate = _GATE.fullmatch(span.source, span.start, span.end)
        if (
            not gate
            or gate["name"] not in _GATES
            or not (gate["qubit"] or gate["name"] == "gphase")
        ):
            raise not_understood(
                span, ": a circuit may hold only standard gates on one qubit, each ended by ;"
            )
        self._act_on(gate, span)
        text = gate["name"]
        if gate["angles"]:
            text += f"({', '.join(self._angles(Span(span.source, *gate.span('angles'))))})"
        for power in re.findall(r"inv|-?\d+", gate["modifiers"]):
            text = f"inv({text})" if power == "inv" else f"({text})^{power}"
        self.gates.append(text)

    def _angles(self, span: Span) -> list[str]:
        parts = split(tokenised(span), ",")
        angles = [of_kind("number", translated(part, span)).text for part in parts]
        if self.version == "2":
            return angles
        if "^" in span.text:
            raise fault(span, "in OpenQASM 3, ^ is no power; write **, or declare version 2")
        for angle in angles:
            if any(map(_rounds_in_version_3, tree.descendants(parse(angle)))):
                raise fault(
                    span,
                    "in OpenQASM 3 whole numbers divide to a whole number, so that 3/2 is 1; "
                    "write 3.0/2, or put pi first, or declare version 2",
                )
        return angles


def _is_of_whole_numbers(node: Node) -> bool:
    """Tell whether version 3 gives this expression the type of a whole number."""
    if isinstance(node, tree.Number):
        return not node.decimal
    if isinstance(node, tree.Sum | tree.Product | tree.Power):
        return all(map(_is_of_whole_numbers, tree.children(node)))
    return False


def _rounds_in_version_3(node: Node) -> bool:
    """Tell whether this product or power, read from the left, makes a fraction of whole numbers."""
    parts = [node]
    if isinstance(node, tree.Product):
        divisors = (k for k, (side, _) in enumerate(node.factors) if side < 0)
        parts = [tree.Product(node.factors[: k + 1]) for k in divisors]
    values = (NumberReader().number(part) for part in parts if _is_of_whole_numbers(part))
    return any(not value.is_rational or value.denominator != 1 for value in values)
