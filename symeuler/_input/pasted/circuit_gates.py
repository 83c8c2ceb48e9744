"""The gates of OpenQASM are read: a gate that is applied, and the definition of a new one.

A definition may use only the gates that come before it, so none can lead back to itself. It is
written out where it is applied. A few lines can stand for billions of gates, so a circuit has a
limit on its size when written out.
"""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from symeuler._input.pasted.circuit_angles import IDENTIFIER, GateAngle, read_angles
from symeuler._input.pasted.pasted_values import in_brackets, numeral
from symeuler._input.pasted.places import Place, fault, not_understood
from symeuler._trusted import limits
from symeuler._trusted.errors import counted, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.gates import QASM_NAMES
from symeuler._trusted.syntax.tree import Node, Span

OPERAND = rf"(?P<qubit>{IDENTIFIER}|\$\d+)\s*(?:\[\s*(?P<index>\d+)\s*\])?"
BARRIER = re.compile(rf"barrier\b\s*(?:{OPERAND})?")
STATEMENT = r"[^;\s](?:[^;]*[^;\s])?"
DEFINITION = (
    rf"gate\s+(?P<name>{IDENTIFIER})\b\s*+(?:\((?P<parameters>[^(){{}};]*+)\))?"
    r"(?P<qubits>[^(){};]*+)\{(?P<body>[^{}]*+)\}"
)
_APPLIED = re.compile(
    r"(?P<modifiers>(?:(?:inv|pow\s*\(\s*-?[0-9]+\s*\))\s*@\s*)*)"
    rf"(?P<name>\w+)\b\s*(?:\((?P<angles>.*)\))?\s*(?:{OPERAND})?",
    re.DOTALL,
)
_MODIFIER = re.compile(r"inv|(?P<minus>-?)(?P<power>[0-9]+)")
_ONLY_GATES = ": a circuit may hold only standard or defined gates on one qubit, each ended by ;"


class GateDefinition(NamedTuple):
    """A definition makes a new gate of earlier ones, which are listed in time order."""

    parameters: Sequence[str]
    body: Sequence[Application]
    depth: int  # of the definitions inside one another, with this one


class Application(NamedTuple):
    """This is one statement that applies a gate. A standard gate has no `definition`."""

    statement: re.Match[str]
    angles: Sequence[GateAngle]
    definition: GateDefinition | None

    @property
    def span(self) -> Span:
        return Span(self.statement.string, *self.statement.span())


def in_time_order(gates: Sequence[Node], place: Place) -> Node:
    """Return the product of gates, of which the first acts first."""
    if not gates:
        return tree.Name("id", span=place)
    if len(gates) == 1:
        return gates[0]
    return tree.Product(tuple((1, gate) for gate in reversed(gates)), span=place)


def _modified(gate: Node, modifier: re.Match[str], place: Place) -> Node:
    """Return the gate under the modifier inv or pow(n)."""
    if modifier[0] == "inv":
        return tree.Call("inv", (gate,), span=place)
    span = Span(place.source, *modifier.span())
    exponent = numeral(modifier["power"], span).node
    if modifier["minus"]:
        exponent = tree.Sum(((-1, exponent),), span=Place.of(span))
    return tree.Power(in_brackets(gate), exponent, span=place)


def _names(text: str | None, header: Span) -> list[str]:
    """Return the names in a definition's list of parameters, or of qubits."""
    if text is None or not text.strip():
        return []
    names = [name.strip() for name in text.split(",")]
    if len(set(names)) < len(names) or not all(re.fullmatch(IDENTIFIER, name) for name in names):
        raise fault(header, "a definition must list different names, separated by commas")
    return names


class Gates:
    """This knows the gates that a circuit has defined so far, and writes them out."""

    def __init__(self) -> None:
        self.version: str | None = None
        self._definitions: dict[str, GateDefinition] = {}
        self._on_more_qubits: set[str] = set()  # which may be defined, but not applied
        self._size = 0

    def read(self, span: Span, parameters: Sequence[str] = ()) -> Application:
        """Read a statement that applies a gate, in whose angles these parameters may occur."""
        gate = _APPLIED.fullmatch(span.source, span.start, span.end)
        if gate is None or not self._is_known(gate):
            raise not_understood(span, _ONLY_GATES)
        angles = []
        if gate["angles"] and gate["angles"].strip():
            angles = read_angles(Span(span.source, *gate.span("angles")), self.version, parameters)
        definition = self._definitions.get(gate["name"])
        if definition is not None and len(angles) != len(definition.parameters):
            wanted = counted(len(definition.parameters), "angle")
            raise fault(span, f"the gate {excerpt(gate['name'])} is defined with {wanted}")
        return Application(gate, angles, definition)

    def _is_known(self, gate: re.Match[str]) -> bool:
        """Say whether this is a known gate with its qubit. A global phase needs none."""
        name = gate["name"]
        if name in self._on_more_qubits:
            return False
        if name in self._definitions or (name in QASM_NAMES and name != "gphase"):
            return gate["qubit"] is not None
        return name == "gphase"

    def define(self, definition: re.Match[str]) -> None:
        """Take in a match of `DEFINITION`. It hides any standard gate of its name."""
        source = definition.string
        name = definition["name"]
        header = Span(source, definition.start(), definition.end("qubits"))
        if name in self._definitions or name in self._on_more_qubits:
            raise fault(header, f"the gate {excerpt(name)} is defined twice")
        parameters = _names(definition["parameters"], header)
        qubits = _names(definition["qubits"], header)
        if not qubits:
            raise fault(header, "a definition must name its qubit")
        if len(qubits) > 1:
            self._on_more_qubits.add(name)
            return
        body = []
        for statement in re.compile(STATEMENT).finditer(source, *definition.span("body")):
            span = Span(source, *statement.span())
            if not BARRIER.fullmatch(span.text):
                body.append(self._step(span, name, parameters, qubits[0]))
        depths = [step.definition.depth for step in body if step.definition is not None]
        depth = 1 + max(depths, default=0)
        if depth > limits.NESTING:
            limit = f"the limit of {limits.NESTING} levels"
            raise fault(header, f"these definitions are nested deeper than {limit}")
        self._definitions[name] = GateDefinition(parameters, body, depth)

    def _step(self, span: Span, name: str, parameters: Sequence[str], qubit: str) -> Application:
        """Read one statement in the definition of the gate of this name."""
        statement = _APPLIED.fullmatch(span.text)
        if statement is not None and statement["name"] == name:
            raise fault(span, f"the gate {excerpt(name)} calls itself")
        step = self.read(span, parameters)
        if step.statement["qubit"] not in (None, qubit) or step.statement["index"]:
            raise fault(span, f"this must act on {excerpt(qubit)}, the qubit of its definition")
        return step

    def written_out(self, gate: Application) -> list[Node]:
        """Return the standard gates that a statement of the circuit applies, in time order."""
        return self._written_out(gate, {}, gate.span)

    def _written_out(
        self, gate: Application, arguments: Mapping[str, GateAngle], outermost: Span
    ) -> list[Node]:
        angles = [angle.given(arguments) for angle in gate.angles]
        self._size += 1 + sum(angle.size for angle in angles)
        if self._size > limits.CIRCUIT_SIZE:
            raise fault(
                outermost,
                "with its definitions written out, the circuit passes the limit of "
                f"{limits.CIRCUIT_SIZE:,} gates and terms of their angles",
            )
        name = gate.statement["name"]
        place = Place.of(gate.span)
        nodes: list[Node] = []
        if gate.definition is not None:
            own = dict(zip(gate.definition.parameters, angles, strict=True))
            for step in gate.definition.body:
                nodes += self._written_out(step, own, outermost)
        elif angles:
            nodes.append(tree.Call(name, tuple(angle.node for angle in angles), span=place))
        else:
            nodes.append(tree.Name(name, span=place))
        for modifier in _MODIFIER.finditer(place.source, *gate.statement.span("modifiers")):
            nodes = [_modified(in_time_order(nodes, place), modifier, place)]
        return nodes
