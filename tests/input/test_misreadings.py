"""Circuits, labelled matrices and objects that look like something they are not."""

import numpy as np
import pytest
import qutip
import sympy
from qiskit import QuantumCircuit, qasm2
from qiskit import quantum_info as qi
from qiskit.circuit.library import SGate, ZGate
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, batch, control, factor, factor_array

AXES = Axes("z", "x")
V2, V3 = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\n', "OPENQASM 3.0;\nqubit[1] q;\n"
QUARTER = "0 -1 0\n1 0 0\n0 0 1"


def assert_reads_as(given, target):
    expected = factor(target, AXES).angles()
    assert list(map(float, factor(given, AXES).angles())) == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    ("text", "target"),
    [
        (V2 + "rx(3/2*pi) q[0];", "Rx(3*pi/2)"),
        ('include "qelib1.inc";\nrx(2^-1) q[0];', "Rx(1/2)"),
        (V3 + "rx(3*pi/2) q[0];", "Rx(3*pi/2)"),
        (V3 + "rx(3.0/2) q[0]; rx(3./2) q[0]; rx(1e0/2) q[0];", "Rx(7/2)"),
        (V3 + "rx(4/2 + 2**2/8.0) q[0];", "Rx(5/2)"),
        (V3 + "rx(pi//2) q[0];\n) q[0];", "Rx(pi)"),
        (V3 + "x q[0]; // a /* b\ny q[0]; // */", "Z"),
        (V3 + "/* x q[0];\n*/ h q[0]; barrier q; barrier;", "H"),
        ("```qasm\n# a remark\nqreg q[1];\nh q[0]; # another\n```", "H"),
        ("x,y,z\n" + QUARTER.replace(" ", ","), "Rz(pi/2)"),
        (",x,y,z\nx,0,-1,0\ny,1,0,0\nz,0,0,1", "Rz(pi/2)"),
        ("# row-major, not column-major\n" + QUARTER, "Rz(pi/2)"),
        ("# R = Rz * Ry * Rx\n# intrinsic z-y-x\n# cam2 cam1\n" + QUARTER, "Rz(pi/2)"),
        ("cam2 cam1\n0 -1 0 # x' = -y\n1 0 0 # y' = x\n0 0 1 # z' = z", "Rz(pi/2)"),
        ("matrix(c(0,1,0,-1,0,0,0,0,1), 3) # column-major", "Rz(pi/2)"),
    ],
)
def test_text_is_read_by_its_own_rules(text, target):
    assert_reads_as(text, target)


@pytest.mark.parametrize("angle", ["3/2*pi", "-2^2", "2*3^2/100", "1/2/3", "2^-1", "ln(2)*-3"])
def test_version_2_agrees_with_qiskit(angle):
    text = f"{V2}rx({angle}) q[0];"
    assert_reads_as(text, qi.Operator(qasm2.loads(text)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (V3 + "#pragma braket unitary([[0, 1.0], [1.0, 0]]) q[0]", "pragma"),
        (V3 + "h q[0];\npragma noise\nx q[0];", "pragma"),
        (V3 + "@reversible\nx q[0];", "annotation"),
        ("#pragma first\n" + V3, "pragma"),
        (V3 + "rx(3/2*pi) q[0];", "3/2 is 1"),
        (V3 + "rx(pi*(1/2)) q[0];", "3/2 is 1"),
        (V3 + "U(0, 0, cos((1 + 2)/-2)) q[0];", "3/2 is 1"),
        (V3 + "rx(2**-1) q[0];", "3/2 is 1"),
        ("qreg q[1]; rx(1/2) q[0];", "declare version 2"),
        (V3 + "rx(2^3) q[0];", "no power"),
        (V3 + "rx(5 % 2) q[0];", "not understood"),
        ("qreg q[1]; barrier q[0] x q[0];", "each ended by ;"),
        ("qreg q[1]; barrier\nx q[0];", "each ended by ;"),
        (V2 + "creg c[1]\nx q[0];", "each ended by ;"),
        (V2 + "creg c[1];\nx c[0];", "second qubit"),
        ("OPENQASM 2.0;\nh q[0];\nOPENQASM 3;\nh q[0];", "second circuit"),
        (",z,x,y\nx,0,1,0\ny,0,0,1\nz,1,0,0", "z, x, y are out of order"),
        ("row2 1 0 0\nrow1 0 1 0\nrow3 0 0 1", "out of order"),
        ("y: [1, 0, 0]\nx: [0, 1, 0]\nz: [0, 0, 1]", "out of order"),
        ("1 0 0 y\n0 1 0 x\n0 0 1 z", "out of order"),
        ("1 0 0 # y\n0 1 0 # x\n0 0 1 # z", "out of order"),
        ("|1> 1 0\n|0> 0 -1", "out of order"),
        ("# z x y\n" + QUARTER, "out of order"),
        ('{"columns": ["z","x","y"], "data": [[0,1,0],[0,0,1],[1,0,0]]}', "out of order"),
        ("0 1 0 # col 1\n-1 0 0 # col 2\n0 0 1 # col 3", "may change the matrix"),
        ("# Fortran order\n" + QUARTER, "may change the matrix"),
        ("# column-major\n" + QUARTER, "may change the matrix"),
        (QUARTER + "\n% stored by columns", "may change the matrix"),
        ("[[0,-1,0],[1,0,0],[0,0,1]] # transposed", "may change the matrix"),
        ("[(0,-1,0),(1,0,0),(0,0,1)] # transposed", "may change the matrix"),
    ],
)
def test_text_that_would_be_misread_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        factor(text, AXES)


def branching():
    circuit = QuantumCircuit(1, 1)
    with circuit.if_test((0, 1)):
        circuit.x(0)
    return circuit


class Degrees(np.ndarray):
    unit = "deg"


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: qi.PTM(SGate()), "PTM is a channel"),
        (lambda: qi.SuperOp(ZGate()), "SuperOp is a channel"),
        (lambda: qi.Choi(ZGate()), "Choi is a channel"),
        (lambda: qi.Pauli("ZZ"), "on 2 qubits"),
        (lambda: qi.Operator(np.eye(4)), "on 2 qubits"),
        (lambda: qi.Operator(np.eye(3)), "dimension 3"),
        (lambda: qi.DensityMatrix(np.eye(2)), "DensityMatrix"),
        (lambda: (-1j * np.pi * qutip.jmat(1, "z")).expm(), "dimension 3"),
        (lambda: qutip.tensor(qutip.sigmaz(), qutip.sigmaz()), "on 2 qubits"),
        (lambda: qutip.to_super(qutip.sigmaz()), "type super"),
        (branching, "control flow"),
        (lambda: np.ma.masked_equal(np.eye(3), 0), "masked"),
        (lambda: np.eye(3).view(Degrees), "has a unit"),
    ],
)
def test_an_object_is_read_by_its_type_and_not_by_its_shape(make, cause):
    with pytest.raises(InputError, match=cause):
        factor(make(), AXES)
    if cause not in ("masked", "has a unit"):
        [error] = batch(make(), AXES)
        assert cause in error.message


def test_the_same_holds_for_states_generators_and_stacks():
    for state in (qi.Statevector([1, 0, 0]), qutip.basis(3, 0)):
        with pytest.raises(InputError, match="dimension 3"):
            factor(from_=state, to="x", axes=AXES)
    with pytest.raises(InputError, match="dimension 3"):
        control("H", drift=-1j * qutip.jmat(1, "y"), control="x", bound=1)
    with pytest.raises(InputError, match="dimension 3"):
        factor_array([qi.Operator(np.eye(3))], AXES)


def test_a_loop_is_unrolled():
    circuit = QuantumCircuit(1)
    with circuit.for_loop(range(1, 3)) as count:
        circuit.rx(count, 0)
        with circuit.for_loop(range(3)):
            circuit.t(0)
    assert_reads_as(circuit, "T^3*Rx(2)*T^3*Rx(1)")


def test_a_single_object_is_a_batch_of_one():
    for single in (Rotation.from_rotvec([0, 0, 1]), qi.Pauli("Z"), SGate(), sympy.diag(1, -1)):
        assert [result.count for result in batch(single, AXES)] == [1]
    assert [result.count for result in batch(qi.PauliList(["Z", "I"]), AXES)] == [1, 0]
    for other in (7, memoryview(np.eye(3))):
        with pytest.raises(InputError, match="several targets"):
            batch(other, AXES)


@pytest.mark.parametrize("kind", [np.float16, np.float32, np.float64, np.longdouble, np.complex64])
def test_print_options_change_no_number(kind):
    matrix = Rotation.from_euler("ZX", [0.3, 0.5]).as_matrix().astype(kind)
    if kind is np.longdouble:
        matrix = np.array([[3, -4, 0], [4, 3, 0], [0, 0, 5]], kind) / 5
    expected = factor(matrix, AXES).to_dict()
    with np.printoptions(legacy="1.13", precision=2):
        assert factor(matrix, AXES).to_dict() == expected
