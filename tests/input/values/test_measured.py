import numpy as np
import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import angle_between, assert_digits, mp, product, spin, value
from scipy.spatial.transform import Rotation as SciPy

from symeuler import Axes, InputError, factor, min_factors, verify

SIXTY, RIGHT = Axes.from_angle("60deg"), Axes.from_angle("90deg")
SECOND = np.array([np.sin(np.pi / 3), 0, 0.5])


def multiplied(result):
    data = result.to_dict()
    return np.array(product(data["factors"], data["axes"]).tolist(), dtype=float)


def two_factors(seed):
    a, b = np.random.default_rng(seed).uniform(0.3, 6, 2)
    return SciPy.from_rotvec([0, 0, a]).as_matrix() @ SciPy.from_rotvec(b * SECOND).as_matrix()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("form", "precision"),
    [
        (lambda m: m, 1e-14),
        (lambda m: m.astype(np.float32), 4e-6),
        (lambda m: m.tolist(), 1e-14),
        (SciPy.from_matrix, 1e-14),
        (lambda m: "[" + "; ".join(" ".join(f"{x:.4f}" for x in row) for row in m) + "]", 3e-4),
        (lambda m: str(m.tolist()), 1e-14),
        (lambda m: repr(m.astype(np.float32)), 4e-6),
    ],
)
@pytest.mark.sampled
def test_a_measured_word_of_two_factors_comes_back_as_two(seed, form, precision):
    matrix = two_factors(seed)
    result = factor(form(matrix), SIXTY)
    data = result.to_dict()
    assert (result.count, result.exact) == (2, False)
    assert 0 < float(data["error_decimal"]) <= float(result.tolerance) < precision
    assert np.abs(multiplied(result) - matrix).max() < precision
    assert min_factors(data["target"], SIXTY) > 2 and verify(data)


def test_the_default_tolerance_is_three_half_places_and_the_distance():
    data = factor("[[0.8660,-0.5,0],[0.5,0.8660,0],[0,0,1]]", SIXTY).to_dict()
    distance = value(data["measured"]["distance_decimal"])
    assert abs(distance - 0.866 * (1 / np.hypot(0.866, 0.5) - 1)) < 1e-7
    assert abs(value(data["tolerance"]) - distance - value("0.00015")) < 1e-30
    assert float(factor(np.eye(3), SIXTY).tolerance) == 24 * np.finfo(float).eps
    assert factor(np.eye(3), SIXTY).exact and not factor(SciPy.from_rotvec([0, 0, 1]), SIXTY).exact


def test_the_replacement_is_the_polar_factor():
    noisy = two_factors(1) + np.random.default_rng(0).uniform(-0.004, 0.004, (3, 3))
    u, _, vt = np.linalg.svd(noisy)
    assert np.abs(multiplied(factor(noisy, SIXTY, tolerance=0)) - u @ vt).max() < 1e-14


def test_float_axes_that_are_parallel_but_for_rounding_are_refused():
    for make in (
        lambda: Axes([0.1, 0.2, 0.3], 3 * np.array([0.1, 0.2, 0.3])),
        lambda: Axes.from_angle(np.pi),
    ):
        with pytest.raises(InputError, match="parallel"):
            make()
    assert Axes.from_angle(1e-16).order > 10**16


def test_floats_in_an_axis_are_measured_too():
    word = "Rz(1)*R([sqrt(3), 0, 1], 2)"
    assert (
        min_factors(word, Axes.from_angle(np.pi / 3)) == min_factors(word, Axes("z", SECOND)) == 2
    )
    assert min_factors(word, Axes.from_angle("1.0471975511965976")) == 3


AWKWARD = {
    "just over one": np.diag([1.0000000000000002, 1.0000000000000002, 1.0]),
    "half-turn": SciPy.from_rotvec(np.pi * np.array([1, 2, 2]) / 3).as_matrix(),
    "trace under -1": np.diag([1.0, -1.0000000000000002, -1.0000000000000002]),
    "tiny": SciPy.from_rotvec([1e-11, 2e-11, 0]).as_matrix(),
    "small": SciPy.from_rotvec([0, 1e-4, 0]).as_matrix(),
    "gimbal lock": SciPy.from_euler("ZXZ", [0.3, np.pi, 0.9]).as_matrix(),
    "near lock": SciPy.from_euler("ZXZ", [0.3, 1e-9, 0.9]).as_matrix(),
    "near the other lock": SciPy.from_euler("ZXZ", [0.3, np.pi - 1e-9, 0.9]).as_matrix(),
}


@pytest.mark.parametrize("axes", [SIXTY, RIGHT], ids=["60", "90"])
@pytest.mark.parametrize("name", AWKWARD)
def test_where_float_tools_fail(name, axes):
    assert np.abs(multiplied(factor(AWKWARD[name], axes)) - AWKWARD[name]).max() < 1e-14


@pytest.mark.parametrize("tilt", [0, 1e-13, 1e-7])
@pytest.mark.parametrize("phase", [0.7, np.pi / 2, np.pi, -2])
def test_nearly_diagonal_unitaries_with_a_phase(tilt, phase):
    unitary = np.exp(1j * phase) * np.array(
        (spin([0, 0, 1], 0.4) * spin([1, 0, 0], tilt)).tolist(), dtype=complex
    )
    data = factor(unitary, SIXTY, group="su2").to_dict()
    word = product(data["factors"], data["axes"], spin) * mp.expj(value(data["phase"]))
    assert np.abs(np.array(word.tolist(), dtype=complex) - unitary).max() < 1e-14
    assert data["count"] == (2 if tilt else 1)


def test_at_a_right_angle_the_angles_are_scipys():
    for rotation in SciPy.random(25, random_state=7):
        branches = [
            np.array(s.angles(), dtype=float)
            for s in factor(rotation, RIGHT, shape="121", signed=True).solutions
        ]
        for theirs in (
            rotation.as_euler("ZXZ"),
            rotation.as_davenport([[0, 0, 1], [1, 0, 0], [0, 0, 1]], "intrinsic"),
        ):
            assert min(np.abs(ours - theirs).max() for ours in branches) < 1e-12


@settings(max_examples=60)
@given(strategies.problems(), st.sampled_from(["0", "10^-100", "1/10", "1", "4"]))
@pytest.mark.slow
def test_a_tolerance_gives_the_fewest_factors_that_come_near_enough(problem, tolerance):
    axes, text, matrix, _ = problem
    data = factor(text, axes, tolerance=tolerance).to_dict()
    error = angle_between(product(data["factors"], data["axes"]), matrix)
    assert_digits(data["error_decimal"], error)
    assert error <= value(tolerance) + mp.mpf(10) ** -240
    if data["count"]:
        fewer = factor(text, axes, max_factors=data["count"] - 1).to_dict()
        assert mp.mpf(fewer["error_decimal"]) > value(tolerance) and fewer["count"] < data["count"]


def test_a_tolerance_is_exact_at_its_own_boundary():
    axes = Axes.from_angle("20deg")
    assert [min_factors("Ry(50deg)", axes, tolerance=t) for t in ("10deg", "10deg - 10^-300")] == [
        2,
        4,
    ]


def test_no_word_of_so_few_factors_is_nearer():
    axes, rng = Axes.from_angle("20deg"), np.random.default_rng(0)
    target, second = SciPy.from_quat([1, 2, 3, 1]), [np.sin(np.pi / 9), 0, np.cos(np.pi / 9)]
    for most in range(6):
        data = factor("quat(1,1,2,3)", axes, max_factors=most).to_dict()
        for first in (0, 1):
            words = SciPy.identity(3000)
            for k in range(most):
                words = words * SciPy.from_rotvec(
                    np.outer(rng.uniform(0, 2 * np.pi, 3000), [[0, 0, 1], second][(first + k) % 2])
                )
            assert (words.inv() * target).magnitude().min() >= float(data["error_decimal"]) - 1e-12


def test_a_further_factor_that_comes_no_nearer_is_left_out():
    assert factor("Ry(100deg)", Axes.from_angle("20deg"), max_factors=5).count == 4


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        (np.full((3, 3), np.nan), {}, "NaN"),
        (np.diag([np.inf, 1, 1]), {}, "infinity"),
        (np.diag([1.0, 1, -1]), {}, "reflection"),
        (1.05 * np.eye(3), {}, "off by 5.00%"),
        (0.9 * np.eye(2), {}, "off by 10.0%"),
        (np.eye(3) + 0.03 * np.eye(3, k=1), {}, "may be off by 0.01"),
        (np.eye(4) + np.eye(4, k=3), {}, "translation"),
        (np.eye(5), {}, "wrong shape"),
        (np.zeros((3, 3)), {}, "singular"),
        (SciPy.random(2, random_state=0), {}, "2 rotations"),
        (SciPy.identity(), {"group": "su2"}, "no sign"),
        ("H", {"tolerance": -1e-9}, "negative"),
        ("H", {"max_factors": -1}, "at least 0"),
    ],
)
def test_bad_measurements(target, options, message):
    with pytest.raises(InputError, match=message):
        factor(target, SIXTY, **options)


@pytest.mark.parametrize("n", [2, 3, 4, 5, 7, 11])
def test_float_axes_have_the_order_that_factor_finds(n):
    hardest = ["Y", *(f"Ry({side}pi/{n})*X" for side in "+-")]
    for angle in (np.pi / n, np.float32(np.pi / n), np.pi - np.pi / n):
        axes = Axes.from_angle(angle)
        assert axes.order == n + 1 == max(min_factors(target, axes) for target in hardest)
    assert Axes.from_angle(np.pi / n - 1e-9).order == n + 2
