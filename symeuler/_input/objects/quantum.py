"""The objects of Qiskit, QuTiP and SymPy's quantum module, without importing any of them.

An object is read by its type and its dimensions, never by the shape of its array alone. A named
gate stays exact, and a circuit is the product of its gates.
"""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.tree import Node

_NAMED = "id x y z h s sdg t tdg sx sxdg".split()
_WITH_ANGLES = "rx ry rz p u u1 u2 u3 r".split()
_IDLE = "barrier", "delay"
_QISKIT = "qiskit.quantum_info"
_OPERATOR = f"{_QISKIT}.operators.base_operator", "BaseOperator"
_SYMPY = "sympy.physics.quantum"


def _one_qubit(count: int, what: str) -> None:
    if count != 1:
        raise InputError(f"this {what} is on {count} qubits, and a rotation is on one")


def _two_levels(dimensions: Iterable[int], what: str) -> None:
    """Refuse a space that is no single qubit's, given the dimension of each of its parts."""
    sizes = [size for size in dimensions if size != 1]
    if set(sizes) == {2}:
        _one_qubit(len(sizes), what)
    else:
        raise InputError(
            f"this {what} is on a space of dimension {math.prod(sizes)}, and a qubit's is 2"
        )


def is_one_object(value: object) -> bool:
    """Tell whether this is a gate, a circuit, an operator or a state, rather than several."""
    kinds = (
        ("qutip", "Qobj"),
        ("qiskit.circuit", "QuantumCircuit"),
        ("qiskit.circuit", "Instruction"),
        _OPERATOR,
        (f"{_QISKIT}.states.quantum_state", "QuantumState"),
    )
    return any(is_a(value, *kind) for kind in kinds) and not is_a(value, _QISKIT, "PauliList")


def require_one_qubit(value: Any) -> None:
    """Refuse an object of Qiskit or QuTiP that is no operator or ket of a single qubit."""
    name = type(value).__name__
    if is_a(value, "qutip", "Qobj"):
        if not (value.isoper or value.isket):
            raise InputError(f"this Qobj is of the type {value.type}; give an operator or a ket")
        _two_levels(value.dims[0], name)
        if value.isoper:
            _two_levels(value.dims[1], name)
    if is_a(value, f"{_QISKIT}.operators.channel.quantum_channel", "QuantumChannel"):
        raise InputError(
            f"this {name} is a channel, whose matrix is not the gate's; pass its .to_operator()"
        )
    if is_a(value, *_OPERATOR):
        _two_levels(value.input_dims(), name)
        _two_levels(value.output_dims(), name)
    if is_a(value, _QISKIT, "DensityMatrix"):
        raise InputError("a DensityMatrix is no gate or ket; pass its .to_statevector()")
    if is_a(value, _QISKIT, "Statevector"):
        _two_levels(value.dims(), name)


def _angle(parameter: Any) -> Any:
    if names := sorted(map(str, getattr(parameter, "parameters", ()))):
        raise InputError(f"the parameter {excerpt(names[0], 30)} has no value; assign it one")
    return parameter if isinstance(parameter, int | float) else float(parameter)


def _matrix(operation: Any) -> Any:
    """A gate's own, if it has one. Its definition may be only an approximation."""
    for parameter in getattr(operation, "params", ()):
        if hasattr(parameter, "parameters"):
            _angle(parameter)
    try:
        return operation.to_matrix()
    except (AttributeError, sys.modules["qiskit.exceptions"].QiskitError):
        return None


def _gates(operation: Any, node: Callable[[Any], Node]) -> Iterator[Node]:
    """Of an instruction or a circuit, from the last to act to the first."""
    if is_a(operation, "qiskit.circuit", "QuantumCircuit"):
        _one_qubit(operation.num_qubits, "circuit")
        if phase := _angle(operation.global_phase):
            yield tree.Call("gphase", (node(phase),))
        for instruction in reversed(operation.data):
            yield from _gates(instruction.operation, node)
        return
    if is_a(operation, "qiskit.circuit", "ForLoopOp"):
        yield from _unrolled(operation, node)
        return
    is_conditional = getattr(operation, "_condition", None) is not None  # c_if, in Qiskit 1
    if is_conditional or is_a(operation, "qiskit.circuit", "ControlFlowOp"):
        raise InputError(
            f"the instruction {excerpt(operation.name, 30)} is control flow, and no fixed gate"
        )
    name, home = operation.name, getattr(operation, "base_class", type(operation)).__module__
    is_standard = home.startswith("qiskit.circuit.library.standard_gates")
    if is_standard and name == "global_phase":
        yield tree.Call("gphase", (node(_angle(operation.params[0])),))
        return
    _one_qubit(operation.num_qubits, "gate")
    if is_standard and name in _NAMED:
        yield tree.Name(name)
    elif is_standard and name in _WITH_ANGLES:
        yield tree.Call(name, tuple(node(_angle(x)) for x in operation.params))
    elif name in _IDLE and home.startswith("qiskit.circuit"):
        return
    elif (matrix := _matrix(operation)) is not None:
        yield node(matrix)
    elif getattr(operation, "definition", None) is not None:
        yield from _gates(operation.definition, node)
    else:
        raise InputError(f"the instruction {excerpt(name, 30)} is no unitary with a known matrix")


def _unrolled(loop: Any, node: Callable[[Any], Node]) -> Iterator[Node]:
    """Yield the gates of each pass through a for loop, from the last to act to the first."""
    values, counter, body = loop.params
    if values[limits.TURNS :]:
        raise InputError(f"a loop may have at most {limits.TURNS:,} passes")
    for value in reversed(values):
        if counter in body.parameters:
            yield from _gates(body.assign_parameters({counter: value}), node)
        else:
            yield from _gates(body, node)


def read_object(value: Any, node: Callable[[Any], Node]) -> Node | None:
    """None if it is none of theirs. `node` reads a number or an array."""
    require_one_qubit(value)
    if is_a(value, "qutip", "Qobj"):
        return node(value.full())
    if is_a(value, _QISKIT, "Clifford"):
        value = value.to_circuit()
    if any(is_a(value, "qiskit.circuit", name) for name in ("QuantumCircuit", "Instruction")):
        gates = list(islice(_gates(value, node), limits.TURNS + 1)) or [tree.Name("id")]
        if len(gates) > limits.TURNS:
            raise InputError(f"a target may have at most {limits.TURNS:,} factors")
        return tree.Product(tuple((1, gate) for gate in gates)) if gates[1:] else gates[0]
    if is_a(value, f"{_SYMPY}.qubit", "Qubit"):
        _one_qubit(value.nqubits, "state")
        return node([1 - value.qubit_values[0], value.qubit_values[0]])
    if is_a(value, f"{_SYMPY}.gate", "Gate"):
        _one_qubit(value.nqubits if hasattr(value, "controls") else len(value.targets), "gate")
        return node(value.get_target_matrix())
    if is_a(value, f"{_SYMPY}.dagger", "Dagger"):
        return tree.Call("adjoint", (node(value.args[0]),))
    if f"{_SYMPY}.gate" in sys.modules and is_a(value, "sympy", "Expr"):
        parts = (x for x in value.args if not x.is_commutative)
        found = (gate for x in parts for gate in x.atoms(sys.modules[f"{_SYMPY}.gate"].Gate))
        _one_qubit(len({gate.targets for gate in found}) or 1, "product")
    return None
