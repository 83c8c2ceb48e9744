"""Resynthesise each one-qubit run of a Qiskit circuit into exchange-only pulses.

Such a qubit turns about z and about n, 120° away. The new circuit is checked to be the same
operator, global phase included. This needs Qiskit.
"""

import math

from qiskit import QuantumCircuit
from qiskit.circuit import Gate
from qiskit.circuit.library import efficient_su2
from qiskit.quantum_info import Operator

from symeuler import Axes, factor

AXES = Axes.from_angle("120deg")
AXIS_NAMES = {1: "z", 2: "n"}
TILTS = {1: 0, 2: 2 * math.pi / 3}  # the angle from z to each axis, about y


def pulse(axis: int, angle: float) -> Gate:
    """Return the gate that turns by the angle about axis 1 or axis 2."""
    tilt = TILTS[axis]
    turn = QuantumCircuit(1, name=f"pulse_{AXIS_NAMES[axis]}")
    turn.ry(-tilt, 0)
    turn.rz(angle, 0)
    turn.ry(tilt, 0)
    return turn.to_gate()


def resynthesised(circuit: QuantumCircuit) -> QuantumCircuit:
    """Return the circuit with each run of one-qubit gates replaced by the fewest pulses."""
    result = circuit.copy_empty_like()
    runs = {qubit: QuantumCircuit(1) for qubit in circuit.qubits}

    def flush(qubits) -> None:
        """Append the pulses for the run that each qubit has gathered, and start a new run."""
        for qubit in qubits:
            word = factor(runs[qubit], AXES, group="su2")
            for axis, angle, _ in word.pulses():
                result.append(pulse(axis, angle), [qubit])
            result.global_phase += float(word.phase)
            runs[qubit] = QuantumCircuit(1)

    for instruction in circuit.data:
        if len(instruction.qubits) == 1 and isinstance(instruction.operation, Gate):
            runs[instruction.qubits[0]].append(instruction.operation, [0])
        else:
            flush(instruction.qubits)
            result.append(instruction)
    flush(circuit.qubits)
    return result


circuit = QuantumCircuit(3)
circuit.h([0, 1])
circuit.t([0, 2])
ansatz = efficient_su2(3, reps=1)
angles = [k / 3 for k in range(ansatz.num_parameters)]
circuit.compose(ansatz.assign_parameters(angles), inplace=True)
circuit.sx(1)

pulses = resynthesised(circuit)
print("before:", dict(circuit.count_ops()))
print("after: ", dict(pulses.count_ops()))
print("the same operator:", Operator(pulses) == Operator(circuit))
