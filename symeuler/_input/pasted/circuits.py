"""OpenQASM on one qubit is read. Its lines are in time order, so the product runs the other way.

Versions 2 and 3 differ in their arithmetic. In version 2 every number is real and `^` is a power.
In version 3 whole numbers divide to a whole number, and `^` is the exclusive or. Text that names no
version is read only where the two agree.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from symeuler._input.pasted.echo import check_nesting
from symeuler._input.pasted.operands import read_expression
from symeuler._input.pasted.pasted_values import PastedKind, in_brackets, numeral, of_kind
from symeuler._input.pasted.places import Place, fault, not_understood
from symeuler._input.pasted.tokens import split, tokenised
from symeuler._trusted.errors import InputError
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.gates import QASM_NAMES
from symeuler._trusted.syntax.tree import Node, Span

_COMMENT = re.compile(
    r"""(?P<kept>"[^"\n]*")
    | //[^\r\n]* | /\*(?s:.){0,100000}?\*/
    | (?:^|(?<=;))[ \t]*+(?:```|%|\#(?![ \t]*pragma))[^\r\n]*  # These stand around pasted code.
    """,
    re.VERBOSE | re.MULTILINE,
)
_STATEMENT = re.compile(r"[^;\s](?:[^;]*[^;\s])?")
_VERSION = re.compile(r"OPENQASM\s+(?P<major>[23])(\.\d+)?")
_INCLUDE = re.compile(r"""include\s*["'](?P<library>qelib1|stdgates)\.inc["']""")
_VERSION_OF_LIBRARY = {"qelib1": "2", "stdgates": "3"}
_QREG = re.compile(r"qreg\s+(?P<name>\w+)\s*\[\s*(?P<size>\d+)\s*\]")
_QUBIT = re.compile(r"qubit\s*(?:\[\s*(?P<size>\d+)\s*\]|\s)\s*(?P<name>\w+)")
_BITS = re.compile(r"creg\s+\w+\s*\[\s*\d+\s*\]|bit\s*(\[\s*\d+\s*\]|\s)\s*\w+")
_OPERAND = r"(?P<qubit>[A-Za-z_]\w*|\$\d+)\s*(?:\[\s*(?P<index>\d+)\s*\])?"
_BARRIER = re.compile(rf"barrier\b\s*(?:{_OPERAND})?")
_GATE = re.compile(
    r"(?P<modifiers>(?:(?:inv|pow\s*\(\s*-?[0-9]+\s*\))\s*@\s*)*)"
    rf"(?P<name>\w+)\b\s*(?:\((?P<angles>.*)\))?\s*(?:{_OPERAND})?",
    re.DOTALL,
)
_MODIFIER = re.compile(r"inv|(?P<minus>-?)(?P<power>[0-9]+)")
_PRAGMA = re.compile(r"#?[ \t]*pragma\b|@\w")
_BEGINNING = re.compile(
    rf"\s*(OPENQASM\b|include\s*\"|qreg\s|qubit\b[^;\n]*;|#[ \t]*pragma\b|"
    rf"(inv\s*@\s*)?({'|'.join(QASM_NAMES)})(\s*\([^;\n]*\)\s*| +)(\w+\[\d+\]|\w+\s*;|\$\d))"
)
_INDEX_DIGITS = 20  # No register is that long, and int() refuses thousands of digits.


class _Qubit(NamedTuple):
    register: str
    position: int


def read_circuit(text: str) -> Node | None:
    """Return the product of a circuit's gates, or None if this is no circuit."""
    text = _COMMENT.sub(_blanked, text)
    if not _BEGINNING.match(text):
        return None
    circuit = _Circuit()
    for statement in _STATEMENT.finditer(text):
        circuit.read(Span(text, *statement.span()))
    if not circuit.gates and circuit.qubit is None:
        raise InputError("this circuit has no qubit and no gate; it may be truncated")
    place = Place(text, 0, len(text))
    if not circuit.gates:
        return tree.Name("id", span=place)
    if len(circuit.gates) == 1:
        return circuit.gates[0]
    return tree.Product(tuple((1, gate) for gate in reversed(circuit.gates)), span=place)


def _blanked(comment: re.Match[str]) -> str:
    """Return spaces in place of a comment, with its line breaks. A string is kept."""
    if comment["kept"]:
        return comment[0]
    return re.sub(r".", " ", comment[0])


class _Circuit:
    """A circuit holds what its statements have said so far."""

    def __init__(self) -> None:
        self.version: str | None = None
        self.qubit: _Qubit | None = None
        self.gates: list[Node] = []

    def read(self, span: Span) -> None:
        """Take in one statement, without its semicolon."""
        text = span.text
        if _PRAGMA.match(text):
            raise fault(span, "a pragma or an annotation may change what a circuit does; remove it")
        version = _VERSION.fullmatch(text)
        include = _INCLUDE.fullmatch(text)
        register = _QREG.fullmatch(text) or _QUBIT.fullmatch(text)
        barrier = _BARRIER.fullmatch(text)
        if version:
            if self.version or self.qubit:
                raise fault(span, "the version must come first; this may be a second circuit")
            self.version = version["major"]
        elif include:
            if self.version is None:
                self.version = _VERSION_OF_LIBRARY[include["library"]]
        elif register:
            if self.qubit or register["size"] not in (None, "1"):
                raise fault(span, "this declares a second qubit, and a target acts on one")
            self.qubit = _Qubit(register["name"], 0)
        elif barrier:
            self._act_on_qubit(barrier, span)
        elif not _BITS.fullmatch(text):
            self.gates.append(self._gate(span))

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

    def _gate(self, span: Span) -> Node:
        """Return the gate of a statement, with its angles and under its modifiers."""
        gate = _GATE.fullmatch(span.source, span.start, span.end)
        if gate is None or not _is_standard(gate):
            raise not_understood(
                span, ": a circuit may hold only standard gates on one qubit, each ended by ;"
            )
        self._act_on_qubit(gate, span)
        place = Place.of(span)
        node: Node
        if gate["angles"]:
            angles = self._angles(Span(span.source, *gate.span("angles")))
            node = tree.Call(gate["name"], angles, span=place)
        else:
            node = tree.Name(gate["name"], span=place)
        for modifier in _MODIFIER.finditer(span.source, *gate.span("modifiers")):
            node = _modified(node, modifier, place)
        return node

    def _angles(self, span: Span) -> tuple[Node, ...]:
        """Return the angles between the brackets of a gate."""
        angles = []
        for part in split(tokenised(span), ","):
            angles.append(of_kind(PastedKind.NUMBER, read_expression(part, span)).node)
        if self.version != "2":
            _check_for_version_3(angles, span)
        return tuple(angles)


def _is_standard(gate: re.Match[str]) -> bool:
    """Say whether this is a known gate with its qubit. A global phase needs none."""
    if gate["name"] == "gphase":
        return True
    return gate["name"] in QASM_NAMES and gate["qubit"] is not None


def _modified(gate: Node, modifier: re.Match[str], place: Place) -> Node:
    """Return the gate under the modifier inv or pow(n)."""
    if modifier[0] == "inv":
        return tree.Call("inv", (gate,), span=place)
    span = Span(place.source, *modifier.span())
    exponent = numeral(modifier["power"], span).node
    if modifier["minus"]:
        exponent = tree.Sum(((-1, exponent),), span=Place.of(span))
    return tree.Power(in_brackets(gate), exponent, span=place)


def _check_for_version_3(angles: list[Node], span: Span) -> None:
    """Refuse angles to which version 3 gives another value than real arithmetic does."""
    if "^" in span.text:
        raise fault(span, "in OpenQASM 3, ^ is no power; write **, or declare version 2")
    for angle in angles:
        check_nesting(angle)
        if any(map(_rounds_in_version_3, tree.descendants(angle))):
            raise fault(
                span,
                "in OpenQASM 3 whole numbers divide to a whole number, so that 3/2 is 1; "
                "write 3.0/2, or put pi first, or declare version 2",
            )


def _is_of_whole_numbers(node: Node) -> bool:
    """Say whether version 3 gives this expression the type of a whole number."""
    if isinstance(node, tree.Number):
        return not node.decimal
    if isinstance(node, tree.Sum | tree.Product | tree.Power):
        return all(map(_is_of_whole_numbers, tree.children(node)))
    return False


def _rounds_in_version_3(node: Node) -> bool:
    """Say whether this product or power, read from the left, makes a fraction of whole numbers."""
    if not isinstance(node, tree.Product):
        return _is_fraction_of_whole_numbers(node)
    for k, (exponent, _) in enumerate(node.factors):
        if exponent < 0 and _is_fraction_of_whole_numbers(tree.Product(node.factors[: k + 1])):
            return True
    return False


def _is_fraction_of_whole_numbers(node: Node) -> bool:
    if not _is_of_whole_numbers(node):
        return False
    value = NumberReader().number(node)
    return not value.is_rational or value.denominator != 1
