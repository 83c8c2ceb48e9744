"""The quickest word, against reference values and a numerical search."""

import json
import random

import numpy as np
import pytest
import sympy
from oracle import assert_sound, of_quaternion
from places import ROOT
from scipy.optimize import minimize
from scipy.spatial.transform import Rotation

from symeuler import Axes, InputError, control, factor, verify

CLIFFORDS = ROOT / "examples" / "data" / "exchange_only_cliffords.json"


@pytest.mark.parametrize(
    ("target", "angle", "speeds", "fewest", "times"),
    [
        ("Y", 120, "1,1", 4, (10.6557373781, 7.9001442820, 7.7188153515)),
        ("Y", 120, "1,2", 4, (7.5141447245, 5.9048775062, 5.7649620213)),
        ("H", 120, "1,1", 3, (6.2831853072, 6.2831853072, 5.8454585352)),
        ("X", 30, "1,1", 5, (15.7079632679,) * 3),
    ],
)
def test_reference_times(target, angle, speeds, fewest, times):
    axes = Axes.from_angle(f"{angle}deg", speeds=speeds)
    asked = {}, {"quickest": True}, {"quickest": True, "max_factors": fewest + 2}
    for options, time in zip(asked, times, strict=True):
        result = factor(target, axes, **options)
        assert result.fewest == fewest and float(sum(result.times())) == pytest.approx(
            time, abs=1e-9
        )
        assert verify(result).passed


def test_the_quickest_y_has_closed_forms_and_any_digits():
    result = factor("Y", Axes.from_angle("120deg"), quickest=True, all=True, digits=80)
    p, q = (sympy.cos(turn.angle) for turn in result.factors[:2])
    assert (sympy.expand(p), sympy.radsimp(q)) == (
        (1 - 2 * sympy.sqrt(3)).expand() / 3,
        2 * sympy.sqrt(3) / 3 - 1,
    )
    data = assert_sound(result, of_quaternion(0, 0, 1, 0), 80)
    assert (data["quickest"], data["fewest"], len(data["solutions"])) == (True, 4, 2)


def searched(target, vectors, length, rng):
    """The least time that SLSQP finds from many starts."""
    paces, best = 1 / np.linalg.norm(vectors, axis=1), np.inf
    for left in (0, 1) * 10:
        order = [(left + k) % 2 for k in range(length)]
        units, cost = vectors[order] * paces[order, None], paces[order]

        def error(angles, units=units):
            whole = target.inv()
            for turn in Rotation.from_rotvec(units * angles[:, None]):
                whole = whole * turn
            return whole.as_rotvec()

        start = [rng.uniform(0, 2 * np.pi) for _ in order]
        found = minimize(
            cost.dot, start, jac=lambda _, cost=cost: cost, method="SLSQP",
            bounds=[(0, 2 * np.pi)] * length, constraints={"type": "eq", "fun": error},
            options={"ftol": 1e-12, "maxiter": 40},
        )  # fmt: skip
        best = min(best, found.fun) if np.abs(error(found.x)).max() < 1e-9 else best
    return best


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 6))]
)
def test_no_numerical_search_finds_a_quicker_word(seed):
    rng = random.Random(seed)
    w, *vector = quaternion = [rng.randint(-5, 5) or 1 for _ in range(4)]
    axes = Axes.from_angle(
        f"{rng.choice([50, 60, 90, 120])}deg", speeds=(1, (2, 1, "2/5")[seed % 3])
    )
    length = max(factor(f"quat{(*quaternion,)}", axes).count, 4) + seed % 2
    result = factor(f"quat{(*quaternion,)}", axes, quickest=True, max_factors=length)
    vectors, ours = (
        np.array([np.array(v, float).ravel() for v in axes.vectors]),
        float(sum(result.times())),
    )
    target, whole = Rotation.from_quat([*vector, w]), Rotation.identity()
    for turn, time in zip(result.factors, result.times(), strict=True):
        whole *= Rotation.from_rotvec(vectors[turn.axis - 1] * float(time))
    assert (whole * target.inv()).magnitude() < 1e-12
    assert searched(target, vectors, length, rng) == pytest.approx(ours, abs=1e-6)


def test_a_root_is_shown_by_its_equation_and_verify_says_what_it_checked():
    result = factor("Y", Axes.from_angle("120deg"), quickest=True, max_factors=8)
    assert "is a root of" in result.text() and "acos(c)" in result.text()
    found = verify(result)
    assert (found.passed, found.minimal) == (
        True,
        False,
    ) and "quickest: not checked" in found.text()
    assert not verify(result.to_dict() | {"fewest": 5}).passed


@pytest.mark.slow
def test_twenty_factors():
    times = [
        sum(factor("Y", Axes.from_angle("120deg"), quickest=True, max_factors=n).times())
        for n in (12, 20)
    ]
    assert 7.6 < times[1] < times[0] < 7.7


def test_the_exchange_only_cliffords():
    data = json.loads(CLIFFORDS.read_text())
    words = [factor(g["matrix"], Axes(*data["axes"]), quickest=True) for g in data["cliffords"]]
    assert sum(word.count for word in words) == 64
    assert float(sum(sum(word.times()) for word in words)) == pytest.approx(143.24, abs=0.005)


@pytest.mark.parametrize(
    ("target", "axes", "most"),
    [
        ("H", Axes("z", "x"), 5),
        ("Ry(-pi/2)", Axes("z", "x"), 6),
        ("quat(1,-1,1,1)", Axes.from_rho(1), 4),
    ],
)
def test_inner_angles_that_are_right_angles(target, axes, most):
    result = factor(target, axes, quickest=True, max_factors=most)
    assert verify(result).passed and sum(result.times()) <= sum(factor(target, axes).times())


def test_measured_input():
    result = factor(np.diag([-1.0, 1.0, -1.0]), Axes.from_angle("120deg"), quickest=True)
    assert float(sum(result.times())) == pytest.approx(7.9001442820)


def test_only_the_quickest_word_is_called_so():
    text = factor("Y", Axes.from_angle("120deg"), all=True).text()
    assert "least total time" not in text and "the quickest of these" in text


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"signed": True, "max_factors": 9}, "signed turns has a limit of 8"),
        ({"shape": "1212"}, "all shapes"),
        ({"max_factors": 3}, "needs 4 factors"),
        ({"max_factors": 25}, "limit of 24"),
        ({"target": None, "from_": "x", "to": "y", "signed": True, "max_factors": 7}, "limit of 6"),
        ({"axes": Axes("x", "y", "z")}, "two axes"),
        ({"axes": Axes.from_angle("1deg")}, "limit of 24"),
    ],
)
def test_what_the_search_does_not_cover_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        factor(**{"target": "Y", "axes": Axes.from_angle("120deg"), "quickest": True} | options)


def test_a_quickest_control_compares_the_pairs():
    plain, quickest = (control("X", drift="z", control="x", bound=10, quickest=q) for q in (0, 1))
    assert [round(float(plan.total_time), 3) for plan in (plain, quickest)] == [1.136, 0.730]
    assert (quickest.values, quickest.switches) == ((10, -10), 2)
    more = control("Y", drift="z", control="x", bound="0..2", quickest=True, max_switches=4)
    assert more.values == (2, 0) and more.to_dict()["range"] == ["0", "2"] and more.switches <= 4
    with pytest.raises(InputError, match="must rise"):
        control("X", drift="z", control="x", bound=(2, 1))


def test_a_value_that_was_a_float_is_shown_as_one():
    assert "u = 0.3 and u = -0.7" in control("X", drift="z", control="x", values=(0.3, -0.7)).text()
