"""Shapes in letters, and the word that is nearest to given angles or within limits."""

import itertools
import json
import pickle
import random

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from sympy import Rational, pi

import symeuler
from symeuler import Axes, BatchError, InputError, OutOfReach, batch, factor, verify

SEQUENCES = [a + b + c for a, b, c in itertools.product("xyz", repeat=3) if a != b != c]
WIDE = ["-9..9"] * 3


def exact_angles(word):
    return [turn.angle for turn in word.factors]


@pytest.mark.filterwarnings("ignore:Gimbal lock")
@pytest.mark.parametrize("letters", SEQUENCES)
def test_three_letters_give_scipys_angles(letters):
    locks = [0, np.pi] if letters[0] == letters[2] else [np.pi / 2, -np.pi / 2]
    locked = Rotation.from_euler(letters.upper(), [[1, middle, -0.5] for middle in locks])
    for rotation in [*Rotation.random(3, random_state=1), *locked]:
        word = factor(rotation, shape=letters, signed=True, decimals=True)
        assert np.allclose(np.array(word.angles(), float), rotation.as_euler(letters.upper()))
    word = factor(f"euler({letters.upper()}, 3, 1/3, -3)", shape=letters.upper(), signed=True)
    assert exact_angles(word) == [3, Rational(1, 3), -3] and verify(word).passed


@pytest.mark.parametrize("letters", ["xyx", "xzx", "yxy", "zyz"])
def test_noise_does_not_take_a_middle_half_turn_the_other_way(letters):
    for first in (0.7, -0.3, 2.0):
        rotation = Rotation.from_euler(letters.upper(), [first, np.pi, -0.9])
        word = factor(rotation, shape=letters, signed=True)
        assert np.allclose(np.array(word.angles(), float), [first + 0.9, np.pi, 0])
        assert verify(word).passed


def test_letters_name_the_axes_in_every_command(cli):
    assert factor("H", shape="zxz").axes == Axes("z", "x")
    assert factor("H", Axes("x", "y", "z"), shape="zyx").to_dict()["shape"] == "321"
    assert exact_angles(factor("Ry(1)", shape="y")) == [1]
    assert not symeuler.classify("Ry(1)", shape="zx").reached
    assert symeuler.formulas("Rx(t)", shape="zxz").count == 3
    status, out, _ = cli(
        "factor", "Rz(1)*Rx(1)", "--shape", "zx", "--speeds", "2,4", "--format", "json"
    )
    assert (status, json.loads(out)["total_time"]) == (0, "3/4")
    assert cli("sweep", "Ry(t)", "--shape", "zyx", "--over", "t=0..1")[0] == 0
    assert "'zyw' is no shape" in cli("factor", "H", "--shape", "zyw")[2]


def test_in_gimbal_lock_the_free_angle_is_shared():
    word = factor("Rz(1)*Ry(pi/2)", shape="zyx", near="5,0,3")
    assert exact_angles(word) == [Rational(9, 2), pi / 2, Rational(7, 2)]
    assert exact_angles(factor("Rz(1)", shape="zxz", near=[0, 6, 0])) == [
        Rational(1, 2),
        2 * pi,
        Rational(1, 2),
    ]
    assert exact_angles(factor("Rz(3)", shape="zxz", limits=["-2..2", "0..0", (0, 9)])) == [2, 0, 1]
    parallel = factor("Rz(1)*Rx(2)", Axes("z", "-z", "x"), shape=123, near="4,0,0")
    assert exact_angles(parallel) == [Rational(5, 2), Rational(3, 2), 2]
    assert verify(word).passed and verify(parallel).passed
    assert pickle.loads(pickle.dumps(word)) == word


@pytest.mark.parametrize("middle", [np.pi / 2, -np.pi / 2])
def test_measured_input_counts_as_locked(middle):
    made = [1.25, middle, -4.5]
    rotation = Rotation.from_euler("ZYX", made)
    rounded = "quat_xyzw({:.6f}, {:.6f}, {:.6f}, {:.6f})".format(*rotation.as_quat())
    table = ["qx,qy,qz,qw", rounded[len("quat_xyzw(") : -1]]
    words = [factor(given, shape="zyx", near=made) for given in (rotation, rotation.as_matrix())]
    for word in [*words, *batch(table, shape="zyx", near=made)]:
        assert np.allclose(np.array(word.angles(), float), made, atol=1e-5)
        assert verify(word.to_json()).passed


def every_word(target, axes, su2):
    """Both branches, with up to three full turns either way on each factor."""
    for branch in factor(target, axes, shape=123, group="su2" if su2 else "so3").solutions:
        for turns in itertools.product(range(-3, 4), repeat=3):
            if not su2 or sum(turns) % 2 == 0:
                yield np.array(branch.angles(), float) + 2 * np.pi * np.array(turns)


@pytest.mark.parametrize("seed", range(12))
def test_the_word_is_the_nearest_of_all_within_the_limits(seed):
    rng = random.Random(seed)
    axes = Axes("z", "[2,0,-1]", "[0,1,0]")
    target = "R1({})*R2({})*R3({})".format(*(Rational(rng.randint(-60, 60), 10) for _ in range(3)))
    near = np.array([rng.randint(-7, 7) for _ in range(3)])
    lows = np.array([rng.randint(-8, 1) for _ in range(3)])
    highs = lows + [rng.randint(3, 9) for _ in range(3)]
    su2 = seed % 2 == 1
    words = list(every_word(target, axes, su2))
    options = {"shape": 123, "near": near, "group": "su2" if su2 else "so3", "decimals": True}

    def nearest(among):
        return min(among, key=lambda word: np.sum((word - near) ** 2))

    def excess(word):
        return np.maximum(0, np.maximum(lows - word, word - highs))

    assert np.allclose(np.array(factor(target, axes, **options).angles(), float), nearest(words))
    within = [word for word in words if not excess(word).any()]
    try:
        word = factor(target, axes, **options, limits=np.column_stack([lows, highs]))
    except OutOfReach as error:
        least = min(map(excess, words), key=sum)
        assert not within and error.factor == least.argmax() + 1
        assert float(error.excess) == pytest.approx(least.max())
    else:
        assert np.allclose(np.array(word.angles(), float), nearest(within))


def test_limits_are_decided_exactly(cli):
    def run(high):
        limits = ["--limits", f"0..{high}", "--limits", "0..1", "--limits", "-pi..pi"]
        return cli("factor", "Rz(acos(1/3))*Ry(1)", "--shape", "zyx", *limits, "--format", "json")

    assert run("atan(sqrt(8))")[0] == 0
    status, out, _ = run("atan(sqrt(8)) - 10^-100")
    data = json.loads(out)
    assert (status, data["factor"], float(data["excess_decimal"])) == (1, 1, 1e-100)
    assert verify(data).passed


def test_limits_alone_keep_the_usual_word_if_it_fits():
    usual = factor("quat(1,2,3,4)", shape="zyx", signed=True)
    assert factor("quat(1,2,3,4)", shape="zyx", signed=True, limits=WIDE).factors == usual.factors


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"near": "1,2"}, "2 angles, and the shape has 3"),
        ({"near": 1}, "1 angle,"),
        ({"near": "1,2,t"}, "t"),
        ({"near": [0, 0, float("nan")]}, "finite|nan"),
        ({"limits": WIDE[:2]}, "3 limits and not 2"),
        ({"limits": ["0..1", "1..0", "0..1"]}, "factor 2 are reversed"),
        ({"limits": ["0..1", "0..1", "1"]}, "factor 3 must be a range"),
        ({"limits": ["0..1"] * 4, "shape": "zyxz"}, "up to 3"),
        ({"shape": "zzx"}, "unlike the last"),
        ({"axes": Axes("z", "x")}, "axis y"),
        ({"near": "1,2,3", "shape": None, "axes": Axes("z", "x")}, "give a shape"),
        ({"near": "1,2", "shape": "zx", "target": None, "from_": "x", "to": "y"}, "for a rotation"),
    ],
)
def test_bad_input_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        factor(**{"target": "H", "shape": "zyx"} | options)


def test_a_batch_follows_a_path_past_a_bad_row():
    made = [[Rational(k, 2), k * pi / 8, Rational(-k, 2)] for k in range(9)]
    lines = ["euler(ZYX, {}, {}, {})".format(*row) for row in made]
    lines[6:6] = ["Rx(", "Ry(-1)"]
    limits = ["0..9", "0..4", "-9..0"]
    results = list(batch(lines, shape="zyx", continuous=True, limits=limits, jobs=2))
    errors = [result for result in results if isinstance(result, BatchError)]
    assert [(error.line, error.status) for error in errors] == [(7, 2), (8, 1)]
    words = [result for result in results if result not in errors]
    assert [exact_angles(word) for word in words] == made and verify(words).passed
    with pytest.raises(InputError, match="give a shape"):
        batch(lines, Axes("z", "x"), continuous=True)
