"""What users of Qiskit, QuTiP and SymPy hold, and what they get back."""

import csv
import json
import os
import subprocess
import sys

import numpy as np
import pytest
import qutip
import sympy
from qiskit import QuantumCircuit, qasm2
from qiskit.circuit import Gate, Parameter, library
from qiskit.quantum_info import Clifford, Operator, SparsePauliOp, Statevector, random_unitary
from scipy.spatial.transform import Rotation
from sympy.physics.quantum import Dagger, gate
from sympy.physics.quantum.qubit import Qubit

import symeuler
from symeuler import Axes, InputError, control, factor, verify

AXES = Axes("[1,2,2]", "[0,-1,3]")
GATES = [
    type(g)(*[0.3, -1.1, 2.0][: len(g.params)]) if g.params else g
    for g in library.get_standard_gate_name_mapping().values()
    if g.num_qubits == 1 and isinstance(g, Gate)
]


def evolved(result):
    return Operator(qasm2.loads(result.qasm(), strict=True)).data


def circuit_of(*gates, phase=0):
    circuit = QuantumCircuit(1, global_phase=phase)
    for one in gates:
        circuit.append(one, [0])
    return circuit


NESTED = circuit_of(library.SGate(), library.RYGate(0.4), phase=1).to_gate()


@pytest.mark.parametrize(
    "held",
    [
        *GATES,
        random_unitary(2, seed=1),
        library.PauliEvolutionGate(SparsePauliOp(["X", "Z"], [1, 0.5]), 0.7),
        Clifford(circuit_of(library.HGate(), library.SGate())),
        circuit_of(),
        circuit_of(library.HGate(), library.Barrier(1), NESTED, library.TGate(), phase=0.7),
        circuit_of(library.UnitaryGate(random_unitary(2, seed=2)), library.XGate()),
    ],
    ids=lambda held: getattr(held, "name", None) or type(held).__name__,
)
def test_qiskit_objects_go_in_and_come_back_as_qasm(held):
    assert np.allclose(evolved(factor(held, AXES, group="su2")), Operator(held).data, atol=1e-13)


def test_named_gates_stay_exact():
    word = factor(circuit_of(library.HGate(), library.TGate()), AXES)
    assert word.exact and word.tolerance is None and word.factors == factor("T*H", AXES).factors
    assert factor(gate.T(0) * gate.H(0), AXES).angles() == word.angles()
    assert factor(Dagger(gate.S(0)), AXES).angles() == factor("Sdg", AXES).angles()


class Wrapped:
    def __array__(self):
        return np.diag([1.0, -1, -1])


def test_qutip_objects_states_and_anything_with_an_array():
    assert (
        factor(Wrapped(), AXES).count
        == factor(qutip.sigmax(), AXES).count
        == factor("X", AXES).count
    )
    drift, drive = qutip.sigmaz() / 2, qutip.sigmax() / 2
    plan = control(
        from_=qutip.basis(2, 0), to=qutip.basis(2, 1), drift=drift, control=drive, bound=0.4
    )
    state = qutip.basis(2, 0)
    for step in plan.schedule:
        state = (-1j * (drift + float(step.u) * drive) * float(step.duration)).expm() * state
    assert abs(state.full()[1, 0]) == pytest.approx(1)
    same = control(
        from_=Qubit("0"),
        to=Statevector.from_label("1"),
        drift=SparsePauliOp("Z", 0.5),
        control="x",
        bound=0.4,
    )
    assert same.durations(12) == plan.durations(12)


def measuring():
    circuit = QuantumCircuit(1, 1)
    circuit.measure(0, 0)
    return circuit


@pytest.mark.parametrize(
    ("held", "cause"),
    [
        (QuantumCircuit(2), "2 qubits"),
        (library.CXGate(), "2 qubits"),
        (library.RXGate(Parameter("a")), "parameter a has no value"),
        (measuring(), "measure is no unitary"),
        (gate.CNOT(0, 1), "2 qubits"),
        (gate.H(0) * gate.X(1), "2 qubits"),
        (qutip.to_super(qutip.sigmax()), "super"),
        (np.zeros((5, 3, 3)), "factor_array"),
        (Rotation.identity(3), "factor_array"),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_what_is_no_rotation_is_refused(held, cause):
    with pytest.raises(InputError, match=cause):
        factor(held, AXES)


def test_pulses_and_matrices():
    word = factor("T*H", axes := Axes.from_angle("50deg", speeds="1,2"))
    assert [type(x) for x in word.pulses()[0]] == [int, float, float]
    assert [angle for _, angle, _ in word.pulses()] == pytest.approx(list(word.angles())[::-1])
    assert word.as_matrix() == symeuler.Rotation("T*H").as_matrix()
    assert factor("H", axes, group="su2").as_matrix() == sympy.Matrix(
        [[1, 1], [1, -1]]
    ) / sympy.sqrt(2)
    near = np.array(factor("X", axes, max_factors=2).as_matrix(), float)
    assert (
        Rotation.from_matrix(near) * Rotation.from_rotvec([np.pi, 0, 0])
    ).magnitude() == pytest.approx(float(factor("X", axes, max_factors=2).error))
    with pytest.raises(InputError, match="can be listed"):
        factor("X", Axes.from_rho("10^9")).pulses()


def test_the_name_of_the_output_gives_its_format(cli, tmp_path):
    system = "control H --drift z --control x --values 1,-1/3 --degrees --group su2".split()
    for suffix in ("csv", "json", "qasm", "tex"):
        assert cli(*system, "-o", tmp_path / f"plan.{suffix}")[0] == 0
    data = json.loads((tmp_path / "plan.json").read_text())
    rows = list(csv.DictReader((tmp_path / "plan.csv").read_text().splitlines()))
    for name in ("u_decimal", "duration_decimal", "angle_degrees"):
        assert [row[name] for row in rows] == [step[name] for step in data["schedule"]]
    assert Operator(qasm2.load(tmp_path / "plan.qasm")) == Operator(library.HGate())
    assert r"\begin{tabular}" in (tmp_path / "plan.tex").read_text() and verify(data)
    assert cli(*system, "--format", "text", "-o", tmp_path / "plan.json")[0] == 0
    assert (tmp_path / "plan.json").read_text().startswith("H takes")


@pytest.mark.parametrize(
    "options",
    [
        {"target": "T*H", "values": "1,-1/3"},
        {"target": "X", "values": "1/50,-1/50", "group": "su2"},
        {"target": "Y", "bound": "0..2", "quickest": True, "max_switches": 4},
        {"target": "X", "values": "1/5,0,-1/7"},
        {"target": "quat(1,2,3,4)", "bound": 10},
        {"target": "X", "bound": 0.1, "tolerance": "1/10"},
        {"target": "X", "bound": "1/10", "max_switches": 2},
        {"from_": "|0>", "to": "|1>", "bound": "1/3"},
    ],
    ids=str,
)
@pytest.mark.sampled
def test_a_schedule_is_verified(options):
    plan = control(drift="z", control="x", **options)
    data = plan.to_dict(degrees=True)
    assert verify(data).passed and (plan.phase, plan.error) == (
        plan.factorisation.phase,
        plan.factorisation.error,
    )
    step = data["schedule"][0]
    forgeries = [{"switches": 99}, {"drift": ["0", "0", "2"]}, {"bound": "1/1000"}]
    changes = {"duration": "1", "duration_decimal": "1"}, {"u_decimal": "7"}, {"angle_degrees": "7"}
    forgeries += ({"schedule": [step | change, *data["schedule"][1:]]} for change in changes)
    assert not any(verify(data | forgery).passed for forgery in forgeries)


def test_a_rounded_decimal_gets_a_note():
    right = Axes("z", "[1,0,1]")
    assert (
        "--tolerance" in factor("U(3.141592653589793,0,3.141592653589793)", Axes("z", "x")).text()
    )
    assert "--tolerance" not in factor("Rx(0.123456789012)", right).text()


def test_reprs_count_and_show_where_they_are_cut():
    assert repr(factor("Rz(1)", Axes("z", "x"))) == "<Factorisation of Rz(1): 1 factor>"
    assert "...: " in repr(factor("*".join(["H", "T"] * 20), AXES))


def test_the_shell_can_complete():
    words = {"COMP_WORDS": "symeuler factor --qui", "COMP_CWORD": "2"}
    environment = os.environ | words | {"_SYMEULER_COMPLETE": "bash_complete"}
    command = [sys.executable, "-m", "symeuler"]
    assert subprocess.check_output(command, env=environment, text=True) == "plain,--quickest\n"
