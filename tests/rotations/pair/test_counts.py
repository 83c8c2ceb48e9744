import json
from collections import Counter
from functools import cache

import pytest
from oracle import assert_sound, mp, tokens
from places import ROOT
from scipy.spatial.transform import Rotation as SciPyRotation

from symeuler import Axes, factor, min_factors

CLIFFORDS = json.loads((ROOT / "examples/data/exchange_only_cliffords.json").read_text())
_ROOT5 = 5**0.5
_COMPONENTS = {
    "0": 0, "1/2": 0.5, "1": 1, "sqrt(2)/2": 0.5**0.5,
    "(sqrt(5)+1)/4": (_ROOT5 + 1) / 4, "(sqrt(5)-1)/4": (_ROOT5 - 1) / 4,
}  # fmt: skip


@cache
def group(name):
    """SciPy's group, with each float replaced by the exact number that it stands for."""

    def exact(x):
        [text] = [t for t, v in _COMPONENTS.items() if abs(abs(x) - v) < 1e-9]
        return f"-{text}" if x < 0 else text

    quaternions = SciPyRotation.create_group(name).as_quat()
    return [f"quat_xyzw({', '.join(map(exact, q))})" for q in quaternions]


@pytest.mark.parametrize(
    ("angle", "name", "table"),
    [
        (60, "T", "1 1 0 9 1"), (60, "O", "1 3 0 19 1"), (60, "I", "1 1 0 57 1"),
        (45, "T", "1 1 4 5 1"), (45, "O", "1 4 6 10 3"), (45, "I", "1 1 4 37 13 4"),
        (30, "T", "1 1 0 0 8 1 1"), (30, "O", "1 3 0 1 14 2 3"), (30, "I", "1 1 0 20 16 15 5 2"),
    ],
)  # fmt: skip
def test_group_tables(angle, name, table):
    axes = Axes.from_angle(f"{angle}deg")
    counts = Counter(min_factors(element, axes) for element in group(name))
    assert " ".join(str(counts[n]) for n in range(max(counts) + 1)) == table


def test_a_boundary_and_just_beyond_it():
    axes = Axes.from_angle("30deg")
    on, beyond, within = (factor(f"Rx(acos(1/3){d})", axes) for d in ("", "+10^-300", "-10^-300"))
    assert [(r.count, r.on_boundary) for r in (on, beyond, within)] == [
        (3, True),
        (4, False),
        (3, False),
    ]


@pytest.mark.parametrize("angle", ["pi/7", "17deg", "0.3", "atan(1/5)", "pi/4"])
def test_a_stretched_word_of_four(angle):
    result = factor("R1(2)*R2(pi)*R1(pi)*R2(3)", Axes.from_angle(angle))
    assert (result.count, result.on_boundary) == (4, angle != "pi/4")


@pytest.mark.parametrize(
    "axes",
    [
        Axes(*CLIFFORDS["axes"]),
        Axes("z", "[-sqrt(3)/2, 0, -1/2]"),
        Axes.from_angle("60deg"),
        Axes.from_angle("120deg"),
    ],
    ids=repr,
)
@pytest.mark.slow
def test_the_exchange_only_cliffords_get_their_published_counts_and_short_angles(axes):
    total = 0
    for gate in CLIFFORDS["cliffords"]:
        data = assert_sound(factor(gate["matrix"], axes, all=True), mp.matrix(gate["matrix"]))
        assert data["count"] == gate["pulses"]
        assert all(tokens(f["angle"]) <= 17 for f in data["factors"]), gate
        total += data["count"]
    assert total == 64


def test_at_a_right_angle_every_clifford_turns_by_quarters():
    axes = Axes.from_angle("90deg")
    angles = {str(f.angle) for gate in group("O") for f in factor(gate, axes).factors}
    assert angles == {"pi/2", "pi", "3*pi/2"}


@pytest.mark.parametrize("power", [9, 30])
def test_a_word_of_billions_comes_as_a_repeat(power):
    result = factor("X", Axes.from_rho(f"10^{power}"))
    data = assert_sound(result, mp.diag([1, -1, -1]))
    assert abs(result.count - mp.pi * 10**power) < 2
    assert len(data["factors"]) <= 5 and data["factors"][2]["repeat"] > 10**power
    assert result.factors[10**8].angle == result.schedule[7].angle
    assert result.factors[-1] == result.schedule[0]


@pytest.mark.parametrize("axes", ["rho 10^6", "angle 10^-6", "angle pi/10^7"])
def test_a_tie_far_along_a_long_word(axes):
    kind, text = axes.split()
    pair = getattr(Axes, f"from_{kind}")(text)
    result = factor("R1(2)*(R2(pi)*R1(pi))^100000*R2(3)", pair)
    assert (result.count, result.on_boundary) == (200002, True)


def test_the_order_of_generation():
    orders = [Axes.from_angle(a).order for a in ("90deg", "60deg", "59deg", "120deg", "pi/7")]
    assert orders == [3, 4, 5, 4, 8]
