import numpy as np
import pytest
import sympy
from oracle import assert_sound, close, mp, of_quaternion, spin, turn, value
from scipy.spatial.transform import Rotation as SciPyRotation

from symeuler import Axes, InputError, Rotation, factor, min_factors

AXES = Axes.from_angle("70deg")
R = 1 / mp.sqrt(2)
UNITARIES = {
    "I": [[1, 0], [0, 1]],
    "-I": [[-1, 0], [0, -1]],
    "X": [[0, 1], [1, 0]],
    "Y": [[0, -1j], [1j, 0]],
    "Z": [[1, 0], [0, -1]],
    "H": [[R, R], [R, -R]],
    "S": [[1, 0], [0, 1j]],
    "Sdg": [[1, 0], [0, -1j]],
    "T": [[1, 0], [0, mp.expjpi(0.25)]],
    "Tdg": [[1, 0], [0, mp.expjpi(-0.25)]],
    "SX": [[0.5 + 0.5j, 0.5 - 0.5j], [0.5 - 0.5j, 0.5 + 0.5j]],
    "U(1, 2, 3)": [
        [mp.cos(0.5), -mp.expj(3) * mp.sin(0.5)],
        [mp.expj(2) * mp.sin(0.5), mp.expj(5) * mp.cos(0.5)],
    ],
    "[[0.5+0.5j, 0.5-0.5j], [0.5-0.5j, 0.5+0.5j]]": [
        [0.5 + 0.5j, 0.5 - 0.5j],
        [0.5 - 0.5j, 0.5 + 0.5j],
    ],
    "[[1, 0], [0, exp(i*0.25)]]": [[1, 0], [0, mp.expj(0.25)]],
    "[[3/5, 4i/5], [4i/5, 3/5]]": [
        [value("3/5"), 1j * value("4/5")],
        [1j * value("4/5"), value("3/5")],
    ],
    "i*X": [[0, 1j], [1j, 0]],
    "H*S^-1": [[R, -1j * R], [R, 1j * R]],
    "(H*T)^101": (mp.matrix([[R, R], [R, -R]]) * mp.diag([1, mp.expjpi(0.25)])) ** 101,
    "X^101": [[0, 1], [1, 0]],
    "(-I)^101": [[-1, 0], [0, -1]],
    "Rx(7)": spin([1, 0, 0], mp.mpf(7)),
    "quat(-1, 0, 0, -1)": -spin([0, 0, 1], mp.pi / 2),
}


@pytest.mark.parametrize("signed", [False, True])
@pytest.mark.parametrize("text", UNITARIES)
def test_a_word_times_its_phase_is_the_unitary(text, signed):
    result = factor(text, AXES, group="su2", all=True, signed=signed)
    data = assert_sound(result, mp.matrix(UNITARIES[text]))
    assert -mp.pi / 2 < value(data["phase"]) <= mp.pi / 2


ROTATIONS = {
    "R([1,2,2], 1)": turn([1, 2, 2], 1),
    "R(-y, 1)": turn([0, 1, 0], -1),
    "R(x + 2*z, 1)": turn([1, 0, 2], 1),
    "quat(1,2,3,4)": of_quaternion(1, 2, 3, 4),
    "quat_xyzw(1,2,3,4)": of_quaternion(4, 1, 2, 3),
    "quat(1,2,3,4)^(10^100)": turn([2, 3, 4], 2 * 10**100 * mp.acos(1 / mp.sqrt(30))),
    "Rx(1)*Rz(2)": turn([1, 0, 0], 1) * turn([0, 0, 1], 2),
    "(Rx(1)*Rz(2))^-2": (turn([1, 0, 0], 1) * turn([0, 0, 1], 2)) ** -2,
    "[[0,0,1],[1,0,0],[0,1,0]]": turn([1, 1, 1], 2 * mp.pi / 3),
    "[[0.6,-0.8,0],[0.8,0.6,0],[0,0,1]]": turn([0, 0, 1], mp.atan2(4, 3)),
    "[[cos(1),0,sin(1)],[0,1,0],[-sin(1),0,cos(1)]]": turn([0, 1, 0], 1),
    "[[-1,0,0],[0,-1,0],[0,0,1]]*H": turn([0, 0, 1], mp.pi) * turn([1, 0, 1], mp.pi),
}


@pytest.mark.parametrize("text", ROTATIONS)
def test_forms_of_rotation(text):
    data = assert_sound(factor(text, AXES), ROTATIONS[text])
    assert data["exact"] and data["tolerance"] is None
    assert factor(data["target"], AXES).to_dict() == data


@pytest.mark.parametrize("order", ["zyz", "ZYZ", "xyz", "XYZ", "yx", "Z"])
def test_euler_angles_follow_scipy(order):
    angles = [1, 2, 3][: len(order)]
    ours = Rotation(f"euler({order}, {', '.join(map(str, angles))})").as_matrix().evalf()
    theirs = SciPyRotation.from_euler(order, [angles]).as_matrix()[0]
    assert np.allclose(np.array(ours, dtype=float), theirs)


def test_objects_are_taken_as_they_are():
    cyclic = [[0, 0, 1], [1, 0, 0], [0, 1, 0]]
    expected = factor("quat(1,1,1,1)", AXES).factors
    for target in (
        cyclic,
        np.array(cyclic),
        sympy.Matrix(cyclic),
        sympy.Quaternion(1, 1, 1, 1),
        Rotation.from_matrix(cyclic),
        Rotation.from_wxyz(1, 1, 1, 1),
        Rotation.from_wxyz([2, 2, 2, 2]),
        Rotation.from_axis_angle([1, 1, 1], 2 * sympy.pi / 3),
        Rotation.from_unitary(sympy.Matrix([[1, -sympy.I], [1, sympy.I]]) / sympy.sqrt(2)),
        Rotation("quat(1,-1,-1,-1)").inv(),
        Rotation("H") * Rotation("Sdg"),
    ):
        result = factor(target, AXES)
        assert result.exact and result.tolerance is None
        assert [f.axis for f in result.factors] == [f.axis for f in expected]
        assert close(
            mp.matrix(result.angles(40)), mp.matrix([value(f.angle) for f in expected]), 38
        )


def test_generators_give_their_angular_velocities():
    s12, s23 = [[0, 1, 0], [-1, 0, 0], [0, 0, 0]], [[0, 0, 0], [0, 0, 1], [0, -1, 0]]
    assert Axes.from_generators(s12, 2 * np.array(s12) + s23) == Axes.from_rho(2)
    assert Axes.from_generators("[[1,0],[0,-1]]", "[[0,-i],[i,0]]") == Axes("2*z", "2*y")
    assert Axes.from_generators("[[-i,0],[0,i]]", "[[0,-1],[1,0]]") == Axes("2*z", "2*y")


@pytest.mark.parametrize(
    "text",
    [
        "R1(1)*R2(2)*R2(-2)*R1(-1)",
        "Rz(1)*Rx(pi)*Rz(1)*Rx(pi)",
        "H*Rx(sqrt(2))*H*Rz(-sqrt(2))",
        "T^8",
        "(H*S)^300",
        "{0}*({0})^-1".format("*".join(f"R{'xyz'[k % 3]}(sqrt({k + 2}))" for k in range(30))),
    ],
)
def test_a_hidden_identity_takes_no_factors(text):
    assert min_factors(text, AXES) == 0
    assert factor(text, AXES).factors == ()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[1,0,0],[0,1,0],[0,0,-1]]", "reflection"),
        ("[[1,1,0],[0,1,0],[0,0,1]]", "not a rotation"),
        ("[[1,10^-50,0],[0,1,0],[0,0,1]]", "taken as exact"),
        ("[[1,1],[0,1]]", "not unitary"),
        ("[[1,0,0],[0,1,0]]", "2x3 matrix has the wrong shape"),
        ("[[1,0,0],[0,1],[0,0,1]]", "ragged"),
        ("[1,0,0,0]", r"quat\(w, x, y, z\)"),
        ("quat(0, 0, sqrt(4) - 2, sin(1)^2 + cos(1)^2 - 1)", "zero quaternion"),
        ("R([0,0,0], 1)", "zero vector"),
        ("Hadamard", "unknown target"),
        ("RX(1)", "did you mean 'Rx'"),
        ("Rx", "needs arguments"),
        ("Rx(1, 2)", "number of arguments"),
        ("H^(1/2)", "whole number"),
        ("2*H", "phase"),
        ("H + X", "expected a rotation"),
        ("euler(zYz, 1, 2, 3)", "lower case"),
        ("@no/such/file", "cannot read the file"),
        (None, "no target"),
        ({1: 2}, "type dict"),
    ],
)
def test_bad_targets(text, message):
    with pytest.raises(InputError, match=message):
        factor(text, AXES)
