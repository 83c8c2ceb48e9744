"""Circuits with their own gates, `tau` and a final measurement."""

import time

import numpy as np
import pytest
from qiskit import QuantumCircuit, qasm2, qasm3
from qiskit.quantum_info import Operator, random_unitary

from symeuler import Axes, InputError, Rotation, classify, control, factor, formulas, sweep

AXES = Axes("z", "x")
V2 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\n'
V3 = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n'


def unitary(target):
    word = factor(target, AXES, group="su2", decimals=True)
    whole = np.exp(1j * float(word.to_dict()["phase_decimal"])) * np.eye(2)
    for axis, angle, _ in word.pulses():
        pauli = np.array([[[1, 0], [0, -1]], [[0, 1], [1, 0]]][axis - 1])
        whole = (np.cos(angle / 2) * np.eye(2) - 1j * np.sin(angle / 2) * pauli) @ whole
    return whole


@pytest.mark.parametrize(
    ("circuit", "target"),
    [
        (V2 + "gate g a { h a; s a; }\nqreg q[1];\ng q[0];\nt q[0];", "T*S*H"),
        (V2 + "gate g() a { }\nqreg q[1];\ng() q[0];", "I"),
        (V2 + "gate h a { x a; }\nh q[0];", "X"),
        (V2 + "gate g(lambda,e) a { rz(lambda/2^e) a; }\ng(1+2,2) q[0];", "Rz(3/4)"),
        (
            V2 + "gate f(a,b) q { rx(a-b) q; }\ngate g(b,a) q { f(a*b,-b) q; }\ng(2,3) q[0];",
            "Rx(8)",
        ),
        (V2 + "gate cx2 a,b { CX a,b; }\nqreg q[1];\nh q[0];", "H"),
        (
            V2 + "gate tk1 (param0) tk1q0 {\nrz((param0/pi)*pi) tk1q0;\n}\ntk1(0.5*pi) q[0];",
            "Rz(pi/2)",
        ),
        (V3 + "gate g(θ1) a { rz(θ1/2) a; gphase(-θ1); }\ng(3) $0;", "Rz(3/2)*gphase(-3)"),
        (V3 + "gate g a { h a; s a; }\ninv @ pow(2) @ g $0;", "(S*H)^-2"),
        (V3 + "qubit q;\nrz(tau/4) q;\nrx(1/τ) q;", "Rx(1/(2*pi))*Rz(pi/2)"),
        (V3 + "gate g(tau) a { /* } */ rz(-tau**2) a; barrier a; }\ng(-2) $0;", "Rz(-4)"),
    ],
)
def test_a_circuit_is_its_gate(circuit, target):
    assert Rotation(circuit) == Rotation(target)
    assert Rotation(factor(circuit, AXES).to_dict()["target"]) == Rotation(target)


@pytest.mark.parametrize("export", [qasm2.dumps, qasm3.dumps])
def test_qiskits_exports_read_back(export):
    own = QuantumCircuit(1, name="own")
    own.h(0)
    own.rz(0.3, 0)
    circuit = QuantumCircuit(1)
    circuit.r(0.4, 0.2, 0)
    circuit.sxdg(0)
    circuit.rv(0.1, 0.2, 0.3, 0)
    circuit.unitary(random_unitary(2, seed=1), 0)
    for gate in (own.to_gate(), own.to_gate().power(2), own.to_gate().inverse()):
        circuit.append(gate, [0])
        circuit.t(0)
    gate = Operator(circuit)
    circuit.measure_all()
    assert gate.equiv(Operator(unitary(export(circuit))))


@pytest.mark.parametrize("target", ["I", "T*H", "U(1,2,3)"])
def test_our_own_exports_read_back(target):
    word = factor(target, Axes("[1,2,3]", "[1,-1,0]"), group="su2")
    plan = control(target, drift="z", control="x", bound=1, group="su2")
    for result in (word, plan):
        assert np.allclose(unitary(result.qasm()), unitary(target), atol=1e-13)


@pytest.mark.parametrize(
    "end",
    [
        "measure q[0] -> c[0];",
        "measure q -> c;\nbarrier q;",
        "c[0] = measure q[0];",
        "bit c = measure q;",
    ],
)
def test_a_final_measurement_is_left_out_with_a_note(end):
    circuit = f"qreg q[1];\nh q[0];\n{end}"
    assert Rotation(circuit) == Rotation("H")
    results = [
        factor(Rotation(circuit) * Rotation("T"), AXES),
        classify(circuit, AXES),
        control(circuit, drift="z", control="x", bound=1),
        formulas(circuit, angle="d"),
        sweep(circuit, angle="d", over="d=1..3/2"),
    ]
    for result in results:
        assert "measurement" in result.to_dict()["note"] and "left out" in result.text()
    assert "note" not in factor("qreg q[1];\nh q[0];", AXES).to_dict()


def nested(first, step, levels, last):
    steps = [step.format(new=k + 1, old=k) for k in range(levels)]
    return V2 + "\n".join([first, *steps, last.format(levels)])


@pytest.mark.parametrize(
    ("circuit", "cause"),
    [
        (V2 + "h q[0];\nmeasure q[0] -> c[0];\nx q[0];", "line 4: this measurement is in the mid"),
        (V2 + "h q[0];\nmeasure q[1] -> c[0];", "second qubit"),
        (V2 + "gate g a { g a; }\ng q[0];", "g calls itself"),
        (V2 + "gate h a { h a; }\nh q[0];", "h calls itself"),
        (V2 + "gate f a { g a; }\ngate g a { f a; }\ng q[0];", "'g a' is not understood"),
        (V2 + "gate g a { x a; }\ngate g a { y a; }\ng q[0];", "defined twice"),
        (V2 + "gate g(t) a { rz(t) a; }\ng q[0];", "defined with 1 angle"),
        (V2 + "gate g(t,t) a { rz(t) a; }\ng(1,2) q[0];", "different names"),
        (V2 + "gate g(t) a { rz(s) a; }\ng(1) q[0];", "'s' is not understood"),
        (V2 + "gate g(t) a { rz(ln(t)) a; }\ng(0) q[0];", "line 3: .*the logarithm"),
        (V2 + "gate g a { x b; }\ng q[0];", "must act on a"),
        (V2 + "gate g a { measure a -> c; }\ng q[0];", "not understood"),
        (V2 + "gate g a, b { cx a, b; }\ng q[0];", "on one qubit"),
        (V2 + "qreg q[1];\ngate g a { x a;", "not understood"),
        (V3 + "gate g a { rz(3/2) a; }\ng $0;", "whole numbers divide"),
        (
            nested("gate g0 a { }", "gate g{new} a {{ g{old} a; g{old} a; }}", 80, "g{} q;"),
            "50,000",
        ),
        (
            nested(
                "gate g0(t) a { rz(t) a; }",
                "gate g{new}(t) a {{ g{old}(t+t) a; }}",
                80,
                "g{}(1) q;",
            ),
            "50,000",
        ),
        (nested("gate g0 a { }", "gate g{new} a {{ g{old} a; }}", 3000, "g{} q;"), "100 levels"),
    ],
    ids=lambda text: text[-25:],
)
def test_a_bad_circuit_is_refused_quickly(circuit, cause):
    start = time.process_time()
    with pytest.raises(InputError, match=cause):
        Rotation(circuit)
    assert time.process_time() - start < 3
