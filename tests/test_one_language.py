"""Every command reads the same numbers and the same rotations, and gives them the same value."""

import json
import random
import time

import numpy as np
import pytest
import sympy
from scipy.linalg import expm
from scipy.spatial.transform import Rotation as SciPyRotation

from symeuler import (
    Axes,
    InputError,
    Rotation,
    batch,
    check,
    classify,
    control,
    factor,
    formulas,
    sequences,
    sign,
    sweep,
    verify,
)
from symeuler._trusted.syntax import gates, names

RHO = 2
AXES = Axes.from_rho(RHO)
Z1 = np.array([[0, 1, 0], [-1, 0, 0], [0, 0, 0]])
Z2 = RHO * Z1 + np.array([[0, 0, 0], [0, 0, 1], [0, -1, 0]])
T_TILDE = np.array([[-RHO, 0, 1], [0, np.sqrt(5), 0], [1, 0, RHO]]) / np.sqrt(5)
# Each has a value if x and y are positive, and is then positive itself.
NUMBER_FORMS = [
    "({x}) + ({y})",
    "({x})*({y})",
    "({x})/({y})",
    "sqrt({x})",
    "factorial({n})/({x})",
    "binomial({n} + 2, {n})*({x})",
    "binomial({x} + 2, 2)",
    "coth({x})",
    "asinh({x})",
    "acosh(1 + {x})",
    "atanh(1/(1 + {x}))",
    "Sum(({x})/j, (j, 1, {n}))",
    "Product(1 + ({x})/m, (m, 1, {n}))",
    "chebyshevt({n}, 1 + {x})",
    "chebyshevu({n}, 1 + {x})",
]


def number(rng, depth=2):
    """Return the text of a positive number, which SymPy reads too."""
    if depth == 0:
        n = rng.randint(1, 4)
        return rng.choice([f"Integer({n})", f"Rational({n}, 3)", f"{n}/5", "pi/4"])
    form = rng.choice(NUMBER_FORMS)
    return form.format(x=number(rng, depth - 1), y=number(rng, 0), n=rng.randint(1, 3))


@pytest.mark.parametrize("seed", range(24))
def test_every_command_gives_a_number_the_same_value(seed):
    text = number(random.Random(seed))
    value = sympy.sympify(text, rational=True).doit().evalf(40)
    error = f"abs(({text})/{value} - 1) - 10^-30"
    assert sign(error) == -1
    assert check(f"{error} < 0").verdict == "proved"

    angle = f"atan({text})"
    expected = pytest.approx(float(sympy.atan(value)), rel=1e-12)
    axes = Axes("z", "x")
    assert float(factor(f"Rz({angle})", axes).factors[0].angle) == expected
    assert float(next(iter(batch([f"Rx({angle})"], axes))).factors[0].angle) == expected
    assert float(Axes.from_angle(angle).delta) == expected
    assert float(Axes("z", f"{{{text}, 0, 1}}").delta) == expected
    assert float(sweep("Rz(t)", axes, over=f"t=0..{angle}").pieces[-1].end) == expected
    [turn] = formulas(f"Rz(s*{angle})", axes, shape="1").factors
    assert float(turn.angle.subs(sympy.Symbol("s", real=True), 1)) == expected
    z1 = sequences(f"tan({angle}/2)").z[1]  # z₁ = −cos 2δ, and δ = π/2 − angle/2
    assert float(sympy.acos(z1)) == expected


def about(axis, angle):
    return SciPyRotation.from_rotvec(np.array(axis) / np.linalg.norm(axis) * angle).as_matrix()


def simple_rotation(rng):
    """Return the text of a rotation, and its matrix as SciPy has it."""
    a, b, c = (rng.randint(1, 5) for _ in range(3))
    x, y, z = np.eye(3)
    return rng.choice(
        [
            ("H", about([1, 0, 1], np.pi)),
            ("Tdg", about(z, -np.pi / 4)),
            ("sx", about(x, np.pi / 2)),
            (f"Ry({a})", about(y, a)),
            (f"P({a})", about(z, a)),
            (f"R([{a}, {b}, -1], {c})", about([a, b, -1], c)),
            (f"R({{1, {a}, 0}}, {c})", about([1, a, 0], c)),
            (f"R(x - z, {c})", about([1, 0, -1], c)),
            (f"R1({a})", about(-z, a)),
            (f"R2({a})", about([-1, 0, -RHO], a)),
            (f"quat({a}, {b}, 0, {c})", SciPyRotation.from_quat([b, 0, c, a]).as_matrix()),
            (f"quat_xyzw({a}, {b}, 0, {c})", SciPyRotation.from_quat([a, b, 0, c]).as_matrix()),
            (f"euler(zx, {a}, {b})", SciPyRotation.from_euler("zx", [a, b]).as_matrix()),
            (f"euler(XY, {a}, {b})", SciPyRotation.from_euler("XY", [a, b]).as_matrix()),
            (f"U({a}, {b}, {c})", about(z, b) @ about(y, a) @ about(z, c)),
            (f"exp(Z2*{a})", expm(Z2 * a)),
            (f"exp((Z1 - Z2)/{a})", expm((Z1 - Z2) / a)),
            (f"T_tilde*Rx({a})*T_tilde", T_TILDE @ about(x, a) @ T_TILDE),
        ]
    )


def rotation(rng):
    (first, a), (second, b) = simple_rotation(rng), simple_rotation(rng)
    return rng.choice(
        [
            (f"{first}*{second}", a @ b),
            (f"inv({first})*{second}", a.T @ b),
            (f"({first})^2", a @ a),
        ]
    )


def product_of(factors):
    """Multiply turns about the paper's axes."""
    matrix = np.eye(3)
    for turn in factors:
        axis = {1: [0, 0, -1], 2: [-1, 0, -RHO]}[turn.axis]
        matrix = matrix @ about(axis, float(turn.angle))
    return matrix


@pytest.mark.parametrize("seed", range(24))
def test_every_command_gives_a_rotation_the_same_value(seed):
    rng = random.Random(seed)
    text, matrix = rotation(rng)
    result = factor(text, AXES)
    assert product_of(result.factors) == pytest.approx(matrix, abs=1e-9)
    assert verify(json.loads(result.to_json())).passed
    assert [row.angles() for row in batch([text], AXES)] == [result.angles()]
    assert classify(text, AXES).count == result.count
    assert sweep(f"{text}*Rz(u)", AXES, over="u=0..0").pieces[0].count == result.count

    for row, column in np.ndindex(3, 3):
        entry = f"Subs(({text})[{row + 1}, {column + 1}], rho, {RHO})"
        assert check(f"abs({entry} - ({matrix[row, column]:.12f})) < 10^-9").verdict == "proved"


@pytest.mark.parametrize("name", gates.GATES)
def test_a_gate_is_the_same_rotation_in_a_statement_and_in_a_target(name):
    arguments = ["1", "2", "1/3", "-1"][: len(gates.GATES[name].parameters)]
    text = f"{name}({', '.join(arguments)})" if arguments else name
    rows = Rotation(text).as_matrix().tolist()
    assert check(f"{text} == {rows}").verdict == "proved"
    by_control = control(text, drift="z", control="x", bound=1)
    assert verify(json.loads(by_control.to_json())).passed


def test_one_line_of_the_table_gives_every_command_a_function(monkeypatch):
    monkeypatch.setitem(names.FUNCTIONS, "asinh", names.function("2*x"))
    assert sign("asinh(3) - 6") == 0
    assert check("asinh(x) == x + x", real="x").verdict == "proved"
    assert factor("Rz(asinh(pi))", AXES).count == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Sum(j, (j, 1, n))", "fixed whole number, and this depends on n"),
        ("Product(j, (j, 1/2, 3))", "must be a whole number"),
        ("Sum(j, (j, 3, 1))", "0 or more"),
        ("Sum(j, j)", "write the index and its bounds"),
        ("Sum(1/j, (j, 0, 3))", "division by zero"),
        ("factorial(-1)", "0 or more"),
        ("factorial(1/2)", "whole number"),
        ("Integer(1/2)", "whole number"),
        ("Rational(1, 0)", "division by zero"),
        ("z(1)", "use check"),
        ("Z2", "Z2 is a matrix"),
        ("Sum(j, (j, 1, 10^9))", "5,000, which is the limit"),
        ("factorial(10^100)", "5,000, which is the limit"),
        ("binomial(10^9, 10^8)", "5,000, which is the limit"),
        ("chebyshevu(10^9, 1/3)", "5,000, which is the limit"),
        ("Sum(Sum(1, (a, 1, 5000)), (b, 1, 5000))", "20,000 terms in all"),
        ("Sum(binomial(1/2, j), (j, 1, 5000))", "20,000 terms in all"),
        ("Product(factorial(5000), (j, 1, 5000))", "too large"),
        ("binomial(10^9999, 5000)", "too large"),
    ],
)
def test_a_number_that_has_no_fixed_value_is_refused_quickly(text, message):
    start = time.process_time()
    with pytest.raises(InputError, match=message):
        sign(text)
    assert time.process_time() - start < 2


@pytest.mark.parametrize(
    ("text", "axes", "message"),
    [
        ("exp(Z2*1)", Axes("z", "x"), "give --rho"),
        ("T_tilde*H*T_tilde", Axes.from_angle(1), "give --rho"),
        ("T_tilde*H", AXES, "reflection"),
        ("exp(T_tilde)", AXES, "skew-symmetric"),
        ("exp([[1, 0], [0, 1]])", AXES, "anti-Hermitian"),
        ("exp(-i*X)", AXES, "write a gate out as a matrix"),
        ("Z1(2)", AXES, r"exp\(Z1\*t\)"),
    ],
)
def test_a_target_without_a_meaning_says_what_it_needs(text, axes, message):
    with pytest.raises(InputError, match=message):
        factor(text, axes)


def test_the_basis_of_skew_matrices_needs_no_rho():
    assert Rotation("exp(S13/2)") == Rotation("Ry(1/2)")


def test_the_exponential_of_a_hamiltonian_keeps_its_phase():
    given = factor("exp(-i*[[1, 1], [1, 1]]/2)", AXES, group="su2").to_dict()
    named = factor("exp(-i/2)*Rx(1)", AXES, group="su2").to_dict()
    assert given["factors"] == named["factors"] and given["phase"] == named["phase"]
