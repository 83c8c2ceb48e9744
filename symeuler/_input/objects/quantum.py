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

# The language knows these gates by Qiskit's own names.
_NAMED = ("id", "x", "y", "z", "h", "s", "sdg", "t", "tdg", "sx", "sxdg")
_WITH_ANGLES = ("rx", "ry", "rz", "p", "u", "u1", "u2", "u3", "r")
_IDLE = ("barrier", "delay")
_QISKIT = "qiskit.quantum_info"
_OPERATOR = (f"{_QISKIT}.operators.base_operator", "BaseOperator")
_SYMPY = "sympy.physics.quantum"

_NodeMaker = Callable[[Any], Node]  # It gives the tree of a number or of an array.


def _one_qubit(count: int, what: str) -> None:
    """Refuse an object that is on any other number of qubits than one."""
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
    """Say whether this is a gate, a circuit, an operator or a state, rather than several."""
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
    """Return the number that a gate's parameter stands for. One without a value is refused."""
    free_names = sorted(map(str, getattr(parameter, "parameters", ())))
    if free_names:
        raise InputError(f"the parameter {excerpt(free_names[0], 30)} has no value; assign it one")
    if isinstance(parameter, int | float):
        return parameter
    return float(parameter)


def _matrix(operation: Any) -> Any:
    """Return a gate's own matrix, or None. Its definition may be only an approximation."""
    for parameter in getattr(operation, "params", ()):
        if hasattr(parameter, "parameters"):
            _angle(parameter)
    try:
        return operation.to_matrix()
    except (AttributeError, sys.modules["qiskit.exceptions"].QiskitError):
        return None


def _gates(operation: Any, node: _NodeMaker) -> Iterator[Node]:
    """Yield the gates of an instruction or a circuit, from the last to act to the first."""
    is_conditional = getattr(operation, "_condition", None) is not None  # Qiskit 1 has c_if.
    if is_a(operation, "qiskit.circuit", "QuantumCircuit"):
        yield from _gates_of_circuit(operation, node)
    elif is_a(operation, "qiskit.circuit", "ForLoopOp"):
        yield from _unrolled(operation, node)
    elif is_conditional or is_a(operation, "qiskit.circuit", "ControlFlowOp"):
        raise InputError(
            f"the instruction {excerpt(operation.name, 30)} is control flow, and no fixed gate"
        )
    else:
        yield from _gates_of_instruction(operation, node)


def _gates_of_circuit(circuit: Any, node: _NodeMaker) -> Iterator[Node]:
    _one_qubit(circuit.num_qubits, "circuit")
    phase = _angle(circuit.global_phase)
    if phase != 0:
        yield tree.Call("gphase", (node(phase),))
    for instruction in reversed(circuit.data):
        yield from _gates(instruction.operation, node)


def _gates_of_instruction(operation: Any, node: _NodeMaker) -> Iterator[Node]:
    """Yield a standard gate by its name, and any other by its matrix or else by its definition."""
    name = operation.name
    # A user's own gate may have a standard name, so the module of its class decides.
    module = getattr(operation, "base_class", type(operation)).__module__
    is_standard = module.startswith("qiskit.circuit.library.standard_gates")
    if is_standard and name == "global_phase":
        yield tree.Call("gphase", (node(_angle(operation.params[0])),))
        return
    _one_qubit(operation.num_qubits, "gate")
    if name in _IDLE and module.startswith("qiskit.circuit"):
        return
    if is_standard and name in _NAMED:
        yield tree.Name(name)
        return
    if is_standard and name in _WITH_ANGLES:
        yield tree.Call(name, tuple(node(_angle(parameter)) for parameter in operation.params))
        return
    matrix = _matrix(operation)
    if matrix is not None:
        yield node(matrix)
    elif getattr(operation, "definition", None) is not None:
        yield from _gates(operation.definition, node)
    else:
        raise InputError(f"the instruction {excerpt(name, 30)} is no unitary with a known matrix")


def _unrolled(loop: Any, node: _NodeMaker) -> Iterator[Node]:
    """Yield the gates of each pass through a for loop, from the last to act to the first."""
    values, counter, body = loop.params
    surplus = values[limits.TURNS :]  # A range may be too long for `len`.
    if surplus:
        raise InputError(f"a loop may have at most {limits.TURNS:,} passes")
    for value in reversed(values):
        if counter in body.parameters:
            yield from _gates(body.assign_parameters({counter: value}), node)
        else:
            yield from _gates(body, node)


def _product_of_gates(operation: Any, node: _NodeMaker) -> Node:
    """Return the tree of one of Qiskit's circuits or instructions."""
    gates = list(islice(_gates(operation, node), limits.TURNS + 1))
    if len(gates) > limits.TURNS:
        raise InputError(f"a target may have at most {limits.TURNS:,} factors")
    if not gates:
        return tree.Name("id")
    if len(gates) == 1:
        return gates[0]
    return tree.Product(tuple((1, gate) for gate in gates))


def _require_gates_on_one_qubit(expression: Any) -> None:
    """Refuse a SymPy expression whose gates act on different qubits."""
    gate_class = sys.modules[f"{_SYMPY}.gate"].Gate
    targets = set()
    for part in expression.args:
        if not part.is_commutative:
            targets |= {gate.targets for gate in part.atoms(gate_class)}
    if targets:
        _one_qubit(len(targets), "product")


def read_object(value: Any, node: _NodeMaker) -> Node | None:
    """Return the tree of a gate, a circuit or a state, or None if the value is none of these."""
    require_one_qubit(value)
    if is_a(value, "qutip", "Qobj"):
        return node(value.full())
    if is_a(value, _QISKIT, "Clifford"):
        return _product_of_gates(value.to_circuit(), node)
    if any(is_a(value, "qiskit.circuit", name) for name in ("QuantumCircuit", "Instruction")):
        return _product_of_gates(value, node)
    if is_a(value, f"{_SYMPY}.qubit", "Qubit"):
        _one_qubit(value.nqubits, "state")
        [bit] = value.qubit_values
        return node([1 - bit, bit])
    if is_a(value, f"{_SYMPY}.gate", "Gate"):
        if hasattr(value, "controls"):
            _one_qubit(value.nqubits, "gate")
        else:
            _one_qubit(len(value.targets), "gate")
        return node(value.get_target_matrix())
    if is_a(value, f"{_SYMPY}.dagger", "Dagger"):
        return tree.Call("adjoint", (node(value.args[0]),))
    if f"{_SYMPY}.gate" in sys.modules and is_a(value, "sympy", "Expr"):
        _require_gates_on_one_qubit(value)
    return None
