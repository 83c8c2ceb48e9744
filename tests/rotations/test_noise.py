"""The noise of measured input does not become a pulse."""

import csv
import random

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, factor, factor_array, verify

ZX, ZYX = Axes("z", "x"), Axes("z", "y", "x")


def euler(order, *angles):
    return Rotation.from_euler(order, angles, degrees=True)


def degrees(result):
    return [float(angle) * 180 / np.pi for angle in result.angles()]


@pytest.mark.parametrize(
    ("target", "axes", "shape", "angles"),
    [
        (euler("ZX", 10, 20), ZX, "121", [10, 20, 0]),
        (euler("ZYX", 30, 90, 10), ZYX, "123", [20, 90, 0]),
        (euler("ZYX", 30, -90, 10), ZYX, "123", [40, 270, 0]),
        (euler("ZYX", 30, 90, 30), ZYX, "123", [0, 90, 0]),
        (euler("ZYX", 30, 0, 10), ZYX, "123", [30, 0, 10]),
        (euler("ZX", 10, 20), ZX, "212", [0, 10, 20]),
        (euler("ZX", 10, 0.001), ZX, "121", [10, 0.001, 0]),
        (euler("ZXZ", 30, 180, 10), ZX, "121", [20, 180, 0]),
        (euler("ZXZ", 30, 1e-15, 10), ZX, "121", [40, 0, 0]),
        (euler("ZXZ", 30, 1e-15, -30), ZX, "121", [0, 0, 0]),
    ],
)
def test_an_angle_within_the_noise_of_a_full_turn_is_0(target, axes, shape, angles):
    result = factor(target, axes, shape=shape)
    assert degrees(result) == pytest.approx(angles, abs=1e-9)
    assert [angle == 0 for angle in result.angles()] == [angle == 0 for angle in angles]
    data = result.to_dict()
    assert data["noise_removed"] and 0 < float(data["error_decimal"]) < 1e-15
    assert data.get("gimbal_lock", False) == (axes is ZYX and angles[1] in (90, 270))
    assert "only the noise" in " ".join(result.text().split()) and verify(data)
    for kind, slack in ((np.float64, 1e-9), (np.float32, 1e-3)):
        [row] = factor_array([target.as_matrix().astype(kind)], axes, shape=shape).angle
        assert np.degrees(row) == pytest.approx(angles, abs=slack)


@pytest.mark.parametrize("between", [90, 50, 7, 120])
@pytest.mark.sampled
def test_two_turns_in_a_shape_of_three_never_gain_a_full_turn(between):
    rng, axes = random.Random(between), Axes.from_angle(f"{between}deg")
    second = np.array([np.sin(np.radians(between)), 0, np.cos(np.radians(between))])
    for middle in (180, 179.99, 0.01, *(rng.uniform(0, 180) for _ in range(5))):
        target = euler("z", rng.uniform(1, 170)) * Rotation.from_rotvec(second * np.radians(middle))
        for solution in factor(target, axes, shape="121").solutions:
            assert all(x == 0 or 1e-5 < x < 360 - 1e-5 for x in degrees(solution))
            assert verify(solution)


def test_a_lock_that_only_the_axes_miss():
    c = np.cos(np.pi / 2)
    axes = Axes([0, 0, 1.0], [c, 1.0, 0], [1.0, 0, c])
    result = factor("Ry(-90deg)*Rx(-90deg)", axes, shape="123", signed=True)
    assert degrees(result) == pytest.approx([-90, -90, 0]) and verify(result)


def test_a_long_word_keeps_its_run_of_half_turns():
    axes, shape = Axes.from_angle("5deg"), "12" * 19 + "1"
    exact = factor("Rz(1)*Ry(175deg + 1/50)", axes, shape=shape).angles()
    turn = Rotation.from_rotvec([0, 0, float(exact[-1])])
    target = Rotation.from_euler("ZY", [1, np.radians(175) + 1 / 50]) * turn.inv()
    result = factor(target, axes, shape=shape, all=True)
    assert any(word.angles()[-1] == 0 for word in result.solutions)
    assert '"repeat"' in result.to_json() and verify(result)


def test_each_solution_states_its_own_error():
    result = factor(euler("ZX", 10, 20), ZX, shape="121", all=True)
    data = result.to_dict()
    errors = [solution["error_decimal"] for solution in data["solutions"]]
    assert errors == [data["error_decimal"], "0"] and verify(data)
    assert [row["error_decimal"] for row in csv.DictReader(result.csv().splitlines())][
        ::3
    ] == errors
    data["solutions"][0]["error_decimal"] = "0"
    assert not verify(data)


def test_verify_holds_such_a_word_to_what_it_claims():
    data = factor(euler("ZYX", 30, 20, 0), ZYX, shape="123").to_dict()
    assert not verify(data | {"noise_removed": None})
    assert not verify(data | {"gimbal_lock": True})
    with pytest.raises(InputError, match="noise_removed"):
        verify(data | {"shape": None})


def test_verify_refuses_the_denial_of_a_lock_within_the_noise():
    data = factor(euler("ZYX", 30, 90, 10), ZYX, shape="123").to_dict()
    assert verify(data)
    assert verify(data | {"gimbal_lock": False}).problems == ("gimbal_lock should be true",)


@pytest.mark.parametrize("shape", ["1", "13"])
def test_verify_refuses_a_lock_of_fewer_than_three_factors(shape):
    axes = Axes("z", "y", [0, 0, 2])
    data = factor(euler("ZYX", -1e-15, 0, 0), axes, shape=shape).to_dict()
    assert data["noise_removed"] and verify(data)
    assert verify(data | {"gimbal_lock": True}).problems == ("gimbal_lock should be false",)


def test_verify_refuses_a_lock_that_rests_on_noise_that_was_never_removed():
    data = factor("Rz(1)*Ry(1)*Rx(1)", ZYX, shape="123", tolerance=1).to_dict()
    assert verify(data)
    assert not verify(data | {"noise_removed": True, "gimbal_lock": True})


def test_a_lock_within_a_given_tolerance_but_beyond_the_noise_is_rightly_left_out():
    data = factor(euler("ZYX", -1e-15, 89, 10), ZYX, shape="123", tolerance="5deg").to_dict()
    assert data["noise_removed"] and "gimbal_lock" not in data and verify(data)


def test_rounded_decimals_states_and_unitaries():
    rounded = str(euler("ZX", 10, 20).as_matrix().round(4).tolist())
    assert degrees(factor(rounded, ZX, shape="121")) == pytest.approx([10, 20, 0], abs=0.01)
    end = euler("x", 20).apply([0, 0, 1]) - [1e-17, 0, 0]
    moved = factor(from_=[0, 0, 1.0], to=end, axes=ZX, shape="12")
    assert degrees(moved) == pytest.approx([0, 20]) and verify(moved)
    x, y, z, w = euler("ZX", 10, 20).as_quat()
    unitary = np.array([[w - 1j * z, -y - 1j * x], [y - 1j * x, w + 1j * z]])
    signed = factor(unitary, ZX, shape="121", group="su2")
    assert degrees(signed) == pytest.approx([10, 20, 0]) and verify(signed)


def test_exact_input_and_a_tolerance_of_0_are_taken_literally():
    literal = factor(euler("ZX", 10, 20), ZX, shape="121", tolerance=0)
    exact = factor("Rz(1)*Rx(1)*Rz(-10^-20)", ZX, shape="121", tolerance="1e-10", signed=True)
    for result in (literal, exact):
        assert result.angles()[-1] != 0 and "noise_removed" not in result.to_dict()
