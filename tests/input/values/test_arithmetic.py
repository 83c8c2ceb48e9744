"""Arithmetic on matrices, transposes and inverses, and OpenQASM's gates."""

import numpy as np
import pytest
from oracle import assert_sound, mp, of_quaternion, spin, turn

from symeuler import Axes, InputError, Rotation, factor, sweep, verify

AXES = Axes.from_angle("70deg")
H, S = mp.matrix([[1, 1], [1, -1]]) / mp.sqrt(2), mp.diag([1, 1j])
PLUS = "[[1,1],[1,-1]]"
WHOLE = "[[1,-4,8],[8,4,1],[-4,7,4]]"  # nine times a rotation
CYCLE, MIRROR = "[[0,0,1],[1,0,0],[0,1,0]]", "[[0,0,-1],[-1,0,0],[0,-1,0]]"
M, C = mp.matrix([[1, -4, 8], [8, 4, 1], [-4, 7, 4]]) / 9, of_quaternion(1, 1, 1, 1)


def u3(theta, phi, lam):
    c, s = mp.cos(theta / 2), mp.sin(theta / 2)
    return mp.matrix([[c, -mp.expj(lam) * s], [mp.expj(phi) * s, mp.expj(phi + lam) * c]])


UNITARIES = {
    f"{PLUS}/sqrt(2)": H,
    f"-1/sqrt(2)*{PLUS}": -H,
    f"S*{PLUS}/sqrt(2)": S * H,
    f"S/sqrt(2)*{PLUS}*S": S * H * S,
    f"S/{PLUS}*sqrt(2)*[[1,0],[0,i]]": S * H * S,
    f"{PLUS}*[[1,0],[0,i]]*{PLUS}/2": H * S * H,
    f"1/sqrt(2)*S*{PLUS}*i*S": 1j * S * H * S,
    f"{PLUS}^3/sqrt(8)": H,
    f"({PLUS}/sqrt(2))^(10^30 + 1)": H,
    "([[0,1],[1,0]] + [[1,0],[0,-1]])/sqrt(2)": H,
    "inv([[1,i],[1,-i]])*sqrt(2)": (H * S) ** -1,
    "transpose([[1,i],[1,-i]])/sqrt(2)": S * H,
    "adjoint([[1,i],[1,-i]]/sqrt(2))": (H * S).H,
    "transpose(H*S)": S * H,
    "transpose(Y)": mp.matrix([[0, 1j], [-1j, 0]]),
    "transpose(U(1,2,3))": u3(mp.mpf(1), 2, 3).T,
    "conj(u3(1,2,3))": u3(mp.mpf(1), 2, 3).conjugate(),
    "inv(H*S)": (H * S).H,
    "h*sdg*id": H * S.H,
    "sx": H * S * H,
    "P(1)": mp.diag([1, mp.expj(1)]),
    "u1(1)*p(2)*phase(3)": mp.diag([1, mp.expj(6)]),
    "u2(1, 2)": u3(mp.pi / 2, 1, 2),
    "rz(1)*gphase(2)": spin([0, 0, 1], mp.mpf(1)) * mp.expj(2),
    "r(1, 2)": spin([mp.cos(2), mp.sin(2), 0], mp.mpf(1)),
}
ROTATIONS = {
    f"{WHOLE}/9": M,
    f"-{MIRROR}": C,
    f"{MIRROR}*(-1)": C,
    f"{MIRROR}^2": C * C,
    f"9*inv({WHOLE})": M.T,
    f"transpose({WHOLE}*{CYCLE})/9": (M * C).T,
    f"{CYCLE}^(3*10^50 + 1)": C,
    f"transpose(H*{CYCLE})": (turn([1, 0, 1], mp.pi) * C).T,
    "transpose(Rx(1)*quat(1,1,1,1))": (turn([1, 0, 0], 1) * C).T,
    "inv([[0,0,1,0],[1,0,0,0],[0,1,0,0],[0,0,0,1]])": C.T,
}


@pytest.mark.parametrize("text", UNITARIES)
def test_a_unitary_with_its_phase(text):
    assert assert_sound(factor(text, AXES, group="su2"), UNITARIES[text])["exact"]


@pytest.mark.parametrize("text", ROTATIONS)
def test_a_rotation(text):
    assert assert_sound(factor(text, AXES), ROTATIONS[text])["exact"]


@pytest.mark.parametrize(
    ("text", "meant", "half"),
    [
        ("[[86.60,-50.00,0],[50.00,86.60,0],[0,0,100]]/100", "Rz(pi/6)", 5e-5),
        ("0.5*[[1.414,1.414],[1.414,-1.414]]", "H", 2.5e-4),
        (f"0.7071*{PLUS}", "H", 7.1e-5),
        (f"0.7071*S*{PLUS}", "S*H", 7.1e-5),
        (f"S/1.4142*{PLUS}*T", "S*H*T", 3.6e-5),
        (f"S*{PLUS}*0.7071*T*0.7071*{PLUS}", "S*H*T*H", 1.42e-4),
        ("transpose([[0.8660,-0.5,0],[0.5,0.8660,0],[0,0,1]])", "Rz(-pi/6)", 5e-5),
        ("transpose(S*[[0.8660,-0.5,0],[0.5,0.8660,0],[0,0,1]])", "Rz(-2pi/3)", 5e-5),
        ("transpose(Rx(1)*[[0.8660,-0.5],[0.5,0.8660]])", "Ry(-pi/3)*Rx(1)", 5e-5),
    ],
)
def test_a_measurement_scales_with_its_factor_and_verifies(text, meant, half):
    data = factor(text, AXES).to_dict()
    distance = float(data["measured"]["distance_decimal"])
    assert float(factor(text, AXES).tolerance) - distance == pytest.approx(3 * half, rel=0.02)
    assert data["measured"]["given"] == text and verify(data)
    ours, theirs = (np.array(Rotation(t).as_matrix(), dtype=float) for t in (data["target"], meant))
    assert np.abs(ours - theirs).max() < 1e-4


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"-{CYCLE}", "reflection"),
        (f"-1*{CYCLE}*H", "reflection"),
        (f"i*{CYCLE}", "complex entry"),
        (f"{PLUS}/2", "scaled by 0.7071"),
        (f"{PLUS}/0", "division by zero"),
        (f"{PLUS} + 1", "same size"),
        (f"{PLUS}*{WHOLE}", "not unitary"),
        (f"{PLUS}^1000/2^500", "at most 64"),
        (f"{PLUS}*S/2", "scaled by 0.7071"),
        ("inv([[1,1],[1,1]])", "no inverse"),
        ("transpose(H, S)", "takes one argument"),
        ("u3(1, 2)", "number of arguments"),
        ("[[1,0,0],[0,2,0],[0,0,4]]", "unevenly.* 1.000, 2.000, 4.000"),
        ("[[1.0,0],[0,4.0]]", "unevenly"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        factor(text, AXES)


def test_a_transposed_turn_is_a_3x3_matrix_and_has_no_sign():
    with pytest.raises(InputError, match="no sign"):
        factor("transpose(Rx(1))", AXES, group="su2")


@pytest.mark.parametrize("name", ["t", "s", "x", "h", "p", "u", "P"])
def test_a_parameter_comes_before_a_gate(name):
    ours = sweep(f"Ry({name})*y", AXES, over=f"{name}=0..1").to_dict()
    theirs = sweep("Ry(a)*Y", AXES, over="a=0..1").to_dict()
    assert ours["pieces"] == theirs["pieces"]
    with pytest.raises(InputError, match="is the parameter"):
        sweep(name, AXES, over=f"{name}=0..1")


def test_generators_take_arithmetic():
    assert Axes.from_generators("[[1,0],[0,-1]]/2", "transpose([[0,-i],[i,0]])") == Axes(
        "z", "-2*y"
    )
    assert Axes.from_generators("-[[0,1,0],[-1,0,0],[0,0,0]]", "2*[1,0,0]") == Axes("z", "2*x")


@pytest.mark.parametrize(
    "text",
    [
        "S*[[1.0001,0.9999],[0.9999,-1.0001]]/sqrt(2)",
        "[[0.7071,0.7071],[0.7071,-0.7071]]*[[0,1],[1,0]]*T",
        "T*2*[[0.3536,0.3536],[0.3536,-0.3536]]",
    ],
)
def test_a_measured_part_of_a_product_is_replaced_in_the_stored_target(text):
    data = factor(text, Axes.from_angle("60deg")).to_dict()
    assert (
        data["measured"]["given"] == text
        and "measured" not in factor(data["target"], Axes.from_angle("60deg")).to_dict()
    )
    assert verify(data)


def test_a_power_of_e_is_a_phase():
    assert Rotation("e^(i*pi/2)*X") == Rotation("i*X")
