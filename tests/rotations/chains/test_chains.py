"""Three axes or more: fixed chains, and the fewest turns in any order."""

import itertools
import random
import warnings
from collections import Counter

import numpy as np
import pytest
import sympy
from oracle import assert_sound, of_quaternion, spin, turn, value
from scipy.spatial.transform import Rotation

from symeuler import (
    Axes,
    OutOfReach,
    batch,
    classify,
    control,
    factor,
    formulas,
    min_factors,
    verify,
)

X0, MATRIX = "R([1,2,3], 2)", turn([1, 2, 3], 2)
WRIST = Axes("z", "[1,0,1]", "[1,1,0]")
CONE = Axes("[1,0,3]", "[-1,1,3]", "[-1,-1,3]")


def floats(numbers):
    return [float(x) for x in numbers]


def test_both_solutions_of_three_axes():
    result = factor(X0, WRIST, shape=123, signed=True, all=True)
    expected = [
        -2.6705481179,
        -2.7205873300,
        2.4969715732,
        1.0111547808,
        0.8099540937,
        0.6854215390,
    ]
    assert floats(t for s in result.solutions for t in s.angles()) == pytest.approx(
        expected, abs=1e-9
    )
    assert verify(assert_sound(result, MATRIX)).passed


def test_out_of_reach_gives_the_shortfall_and_the_nearest_rotation():
    with pytest.raises(OutOfReach) as caught:
        factor(X0, Axes("z", "[1,0,4]", "[0,1,4]"), shape=1231)
    error, data = caught.value, caught.value._report.to_dict()
    assert floats([error.shortfall, error.nearest.error]) == pytest.approx([0.2191851862] * 2)
    assert verify(data).passed
    data["nearest"]["factors"][0] |= {
        "angle": "1",
        "time": "1",
        "angle_decimal": "1",
        "time_decimal": "1",
    }
    assert not verify(data).passed
    with pytest.raises(OutOfReach) as caught:  # the last axis cannot come near the first
        factor("R([1,-1,0], pi/2)", WRIST, shape=123)
    assert caught.value.shortfall == sympy.pi / 12


@pytest.mark.parametrize(("power", "count"), [(1, 8), (3, 746), (6, 745_180)])
def test_the_cost_does_not_grow_with_the_count(power, count):
    result = factor(X0, Axes("z", f"[10^-{power},0,1]", f"[0,10^-{power},1]"))
    assert result.count == count and verify(assert_sound(result, MATRIX)).passed


@pytest.mark.parametrize(
    ("axes", "counts"),
    [
        (("z", "[sqrt(3),0,-1]", "[-sqrt(3),0,-1]"), ("1 1 0 10", "1 3 0 20", "1 1 0 58")),
        (("x", "y", "z"), ("1 3 8", "1 9 14", "1 3 8 48")),
        (("[1,0,3]", "[-1,1,3]", "[-1,-1,3]"), ("1 0 1 8 0 2", "1 0 3 16 0 4", "1 0 3 40 14 2")),
    ],
)
@pytest.mark.sampled
def test_the_counts_of_the_finite_groups(axes, counts):
    for group, expected in zip("TOI", counts, strict=True):
        found = Counter(min_factors(g, Axes(*axes)) for g in Rotation.create_group(group))
        assert " ".join(str(found[n]) for n in range(max(found) + 1)) == expected


def fewest_by_trying_every_shape(matrix, vectors):
    units = [v / np.linalg.norm(v) for v in np.array(vectors, float)]
    for length in range(3, 12):
        for order in itertools.product(range(len(units)), repeat=length):
            if any(a == b for a, b in itertools.pairwise(order)):
                continue
            chain = [units[order[0]]]
            for k in order[1:]:
                chain.append(units[k] * np.copysign(1, units[k] @ chain[-1]))
            deltas = [np.arccos(a @ b) for a, b in itertools.pairwise(chain)]
            if (
                2 * max(deltas) - sum(deltas)
                <= np.arccos(chain[0] @ matrix @ chain[-1])
                <= sum(deltas)
            ):
                return length
    raise AssertionError


@pytest.mark.parametrize(
    "seed", [0, 2, 3, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 4, 5))]
)
def test_random_axes_against_every_shape(seed):
    rng = random.Random(seed)
    places = rng.sample(list(itertools.product(range(-2, 3), repeat=2)), 3 + seed % 2)
    vectors = [[x, y, rng.choice([5, -5, 7])] for x, y in places]
    quaternion = [rng.randint(1, 5) * rng.choice([1, -1]) for _ in range(4)]
    options = {"signed": seed % 2 == 0, "all": seed < 2}
    result, matrix = (
        factor(f"quat{(*quaternion,)}", Axes(*vectors), **options),
        of_quaternion(*quaternion),
    )
    assert result.count == fewest_by_trying_every_shape(np.array(matrix.tolist(), float), vectors)
    assert verify(assert_sound(result, matrix)).passed


def test_a_long_walk_is_the_longest():
    vectors = [[0, 0, 1], [1, 0, 30], [0, 2, 31], [-1, 1, 29]]
    units = [v / np.linalg.norm(v) for v in np.array(vectors, float)]
    apart = np.arccos(np.clip([[a @ b for b in units] for a in units], -1, 1))
    for target in Rotation.random(6, random_state=1):
        thetas = np.arccos([[a @ target.apply(b) for b in units] for a in units])
        longest, count = apart, 2
        while (longest < thetas).all():
            longest, count = (longest[:, :, None] + apart).max(axis=1), count + 1
        assert min_factors(target, Axes(*vectors)) == count


@pytest.mark.parametrize("angle", ["20deg", "50deg", "120deg"])
def test_two_lines_give_the_counts_of_the_core(angle):
    pair = Axes.from_angle(angle)
    many = Axes(*pair.vectors, -pair.vectors[0])
    for target in ("I", "S", "H", "X", "Y", X0, "R2(1)*R1(2)", "R1(1)*R2(pi)*R1(pi)*R2(1)"):
        assert min_factors(target, many) == min_factors(target, pair), target
        near = [factor(target, axes, max_factors=2) for axes in (many, pair)]
        assert float(near[0].error) == pytest.approx(float(near[1].error))


@pytest.mark.parametrize("third", [[0, 0, 1], [1, 0, 0], [3, 0, 4]])
def test_perpendicular_neighbours_agree_with_scipy(third):
    vectors = np.array([[1, 0, 0], [0, 1, 0], third])
    for target in Rotation.random(5, random_state=2):
        with warnings.catch_warnings(action="ignore"):
            theirs = target.as_davenport(
                vectors / np.linalg.norm(vectors, axis=1)[:, None], "intrinsic"
            )
        ours = factor(target, Axes(*vectors), shape=123, signed=True).solutions
        assert any(
            np.allclose(np.exp(1j * np.array(floats(s.angles()))), np.exp(1j * theirs))
            for s in ours
        )


@pytest.mark.parametrize(
    "shape", ["123", "3213", "12323", pytest.param("2313213", marks=pytest.mark.slow)]
)
@pytest.mark.parametrize("inner", ["0", "pi", "1"])
@pytest.mark.sampled
def test_words_multiply_back_on_boundaries_too(shape, inner):
    angles = ["2", *[inner] * (len(shape) - 2), "1/2"]
    vectors, matrix = ([0, 0, 1], [1, 0, 2], [-1, 0, 1]), turn([0, 0, 1], 0)
    for axis, angle in zip(shape, angles, strict=True):
        matrix *= turn(vectors[int(axis) - 1], value(angle))
    target = "*".join(f"R{axis}({angle})" for axis, angle in zip(shape, angles, strict=True))
    assert verify(
        assert_sound(factor(target, Axes(*vectors), shape=shape, all=True), matrix)
    ).passed


@pytest.mark.parametrize("axes", [Axes("z", "y", "x"), Axes("z", "[1,0,1]", "y")], ids=repr)
def test_plain_targets_have_both_solutions(axes):
    for target in ("I", "S", "Rz(30deg)", "Ry(30deg)", "Rz(30deg)*Ry(20deg)"):
        result = factor(target, axes, shape=123, all=True)
        assert len(result.solutions) == 2 - result.on_boundary and verify(result).passed


def test_parallel_neighbours():
    axes = Axes("[0,1,3]", "[1,0,1]", "[1,1,1]", "[2,2,2]", "[0,0,-2]")
    result = factor("R([1,2,2], 40deg)", axes, shape=12345)
    assert result.factors[3].angle == 0 and verify(result).passed


def test_gimbal_lock_is_noted():
    result = factor("Rx(1)*Ry(pi/2)*Rz(1/3)", Axes("x", "y", "z"), shape=123)
    assert [turn.angle for turn in result.factors] == [sympy.Rational(4, 3), sympy.pi / 2, 0]
    assert result.to_dict()["gimbal_lock"] and "gimbal lock" in result.text() and verify(result)


@pytest.mark.parametrize("signed", [False, True])
def test_su2(signed):
    for axes, angle in itertools.product(
        (WRIST, Axes("z", "[1,0,40]", "[0,-1,-40]")), ("3", "3 + 2*pi")
    ):
        result = factor(f"Rx({angle})", axes, group="su2", signed=signed)
        assert verify(assert_sound(result, spin([1, 0, 0], value(angle)))).passed


def test_tolerances_measured_input_and_batch():
    assert [min_factors("X", CONE, tolerance=x) for x in ("0", "1")] == [5, 3]
    assert verify(factor("X", CONE, tolerance="1")) and verify(factor("X", CONE, max_factors=2))
    measured = factor(Rotation.from_euler("xy", [0.3, 0.4]), Axes("x", "y", "z"))
    assert measured.count == 2 and verify(measured)
    assert [r.count for r in batch(["H", "R3(1)"], CONE, jobs=2)] == [min_factors("H", CONE), 1]


def test_a_control_with_three_values():
    plan = control("R([1,0,1], 1)*Rz(2)", drift="z", control="x", values=(1, 0, -1))
    assert [step.u for step in plan.schedule] == [0, 1] and plan.order is None


@pytest.mark.parametrize(
    "shape", ["12", "123", *(pytest.param(x, marks=pytest.mark.slow) for x in ("1231", "32123"))]
)
def test_the_formulas_of_a_chain_give_the_target_where_their_conditions_hold(shape):
    vectors = [[0, 0, 1], [1, 0, 1], [1, -2, 0]]
    word, held = formulas("Rx(t)*Rz(1)" if shape[2:] else "Rz(t)", vectors, shape=shape), 0
    for at in (sympy.Rational(n, 3) for n in range(-8, 9, 2)):
        point = {word.symbols[0]: at}
        sides = [
            (c.func, (c.lhs - c.rhs).subs(point).evalf(30, chop=True)) for c in word.conditions
        ]
        for branch in word.solutions if all(holds(x, 0) for holds, x in sides) else ():
            whole = Rotation.from_euler("XZ", [float(at), 1] if shape[2:] else [0, float(at)]).inv()
            for one in branch:
                unit = np.array(vectors[one.axis - 1]) / np.linalg.norm(vectors[one.axis - 1])
                whole *= Rotation.from_rotvec(unit * complex(one.angle.subs(point).evalf(30)).real)
            held += 1
            assert whole.magnitude() < 1e-9
    assert held


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("factor H --axis z --axis -z --axis 0,0,2", "all parallel"),
        ("factor H --axis x --axis y --axis z --shape 124", "names axis 4"),
        ("factor H --angle 1 --shape 123", "names axis 3"),
        ("factor H --axis x --axis y --axis z --shape 1123", "no shape"),
        ("factor H --axis x --axis1 y --axis2 z", "conflict"),
        ("factor H --axis x", "not enough"),
        ("factor H" + " --axis x --axis y" * 5, "from 2 to 9"),
        ("factor R4(1) --axis x --axis y --axis z", "only 3"),
        ("factor H --axis x --axis y --axis z --speeds 1,2", "3 numbers"),
        ("factor --from x --to y --axis x --axis y --axis z", "needs two axes"),
        ("sweep Rx(t) --over t=0..1 --axis x --axis y --axis z", "--shape 123"),
        ("shares --axis x --axis y --axis z", "needs two axes"),
        ("formulas Rx(t) --axis x --axis y --axis z", "needs two axes"),
    ],
)
def test_bad_input(cli, line, cause):
    status, _, error = cli(*line.split())
    assert status == 2 and cause in error


def test_two_axes_by_the_repeated_option_are_a_pair(cli):
    assert (
        cli("classify", "H", "--axis", "z", "--axis", "x")[1]
        == classify("H", Axes("z", "x")).text() + "\n"
    )
