"""Schedules and state transfers, integrated independently."""

import json

import pytest
import strategies
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracle import assert_digits, close, hat, mp, of_quaternion, pauli, product, value, vector

from symeuler import Axes, InputError, OutOfReach, control, factor, min_factors, verify

S12, S23 = [[0, 1, 0], [-1, 0, 0], [0, 0, 0]], [[0, 0, 0], [0, 0, 1], [0, -1, 0]]


def evolution(steps, drift, drive, generator=hat):
    """By the matrix exponential, in time order."""
    result = generator(vector([0, 0, 0])) ** 0
    for step in steps:
        if "repeat" in step:
            result = evolution(step["factors"], drift, drive, generator) ** step["repeat"] * result
            continue
        duration = value(step["duration"])
        assert duration > 0
        assert_digits(step["duration_decimal"], duration)
        with mp.workdps(70):
            result = (
                mp.expm(generator(vector(drift) + value(step["u"]) * vector(drive)) * duration)
                * result
            )
    return result


SYSTEMS = [([0, 0, 1], [1, 0, 0]), ([1, 2, 2], [0, -1, 3]), (["sqrt(2)", 0, 1], [1, 0, 1])]
CHOICES = [{"values": "1,-1"}, {"values": "0,1/2"}, {"bound": "1/3"}, {"bound": 10}]


@settings(max_examples=30)
@given(strategies.quaternions, st.sampled_from(SYSTEMS), st.sampled_from(CHOICES))
def test_a_schedule_reaches_its_target(q, system, choice):
    data = control(f"quat{q}", drift=system[0], control=system[1], **choice).to_dict()
    assert close(evolution(data["schedule"], *system), of_quaternion(*q), 50)
    assert data["switches"] == max(0, min_factors(f"quat{q}", Axes(*data["axes"])) - 1)
    assert all(abs(value(u)) <= value(choice.get("bound", 1)) for u in data["values"])


def test_a_qubit_gate_with_its_phase_from_hamiltonians():
    half = sympy.Rational(1, 2)
    data = control(
        "H", drift=sympy.diag(half, -half), control="[[0, 1/2], [1/2, 0]]", bound="1/2", group="su2"
    ).to_dict()
    unitary = evolution(data["schedule"], [0, 0, 1], [1, 0, 0], lambda w: -0.5j * pauli(w))
    assert close(
        unitary * mp.expj(value(data["phase"])), mp.matrix([[1, 1], [1, -1]]) / mp.sqrt(2), 50
    )


def test_a_chosen_pair_beats_the_papers():
    papers, chosen = (
        control("X", drift=S12, control=S23, **c) for c in ({"values": (10, -10)}, {"bound": 10})
    )
    assert (papers.order, chosen.order) == (17, 3)
    assert chosen.values[0] * chosen.values[1] == -1 and "order 17" in " ".join(
        chosen.text().split()
    )
    times = [
        control("X", drift=S12, control=S23, values=v).total_time for v in ("10,-1/10", "1/10,-10")
    ]
    assert chosen.total_time == min(times)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("bound", ["1/2", "1", "3"])
def test_no_pair_on_a_grid_has_a_lower_order(system, bound):
    drift, drive = system
    best = control("I", drift=drift, control=drive, bound=bound)
    grid = [f"({bound})*{k}/2" for k in range(-2, 3)]
    orders = [
        control("I", drift=drift, control=drive, values=(a, b)).order
        for a in grid
        for b in grid
        if a < b
    ]
    assert best.order <= min(orders) and (best.switches, best.schedule) == (0, ())


def test_a_weak_drive_comes_as_a_repeat(cli):
    status, out, _ = cli(
        "control",
        "X",
        "--drift",
        "z",
        "--control",
        "x",
        "--values",
        "1/10^6,-1/10^6",
        "--format",
        "json",
    )
    data = json.loads(out)
    assert status == 0 and data["switches"] == 1570796 and len(data["schedule"]) < 6
    assert close(evolution(data["schedule"], [0, 0, 1], [1, 0, 0]), mp.diag([1, -1, -1]), 40)


directions = st.one_of(
    st.sampled_from([(0, 0, 1), (0, 0, -1), (1, 0, 0), (0, 1, 0), (1, 0, 1), (-1, 0, -2)]),
    st.tuples(*[st.integers(-3, 3)] * 3).filter(any),
)


def unit(v):
    return vector(v) / mp.norm(vector(v))


def apart(a, b):
    return 2 * mp.atan2(mp.norm(a - b), mp.norm(a + b))


def fewest_between(axes, x, y):
    """By the intervals that the angle to each axis can lie in, one turn at a time."""
    a, b = map(unit, strategies.vectors(axes))
    delta, tie = apart(a, b), mp.mpf(10) ** -200
    if apart(x, y) < tie:
        return 0
    reach = [(apart(axis, x),) * 2 for axis in (a, b)]
    for count in range(1, 100):
        if any(
            low - tie < apart(axis, y) < high + tie
            for axis, (low, high) in zip((a, b), reach, strict=True)
        ):
            return count
        reach = [
            (max(0, low - delta, delta - high), min(mp.pi, high + delta, 2 * mp.pi - low - delta))
            for low, high in reversed(reach)
        ]
    raise AssertionError


@settings(max_examples=70)
@given(strategies.axes, directions, directions)
@pytest.mark.slow
def test_a_transfer_reaches_its_state_in_the_fewest_factors(axes, start, end):
    data = factor(axes=axes, from_=start, to=end, all=True).to_dict()
    for word in (data, *data["solutions"]):
        assert close(product(word["factors"], data["axes"]) * unit(start), unit(end))
        assert all(0 < value(f["angle"]) < 2 * mp.pi for f in word["factors"] if "angle" in f)
    assert data["count"] == fewest_between(axes, unit(start), unit(end))


@settings(max_examples=50)
@given(
    strategies.axes, directions, directions, st.sampled_from(["1", "21", "121", "1212", "21212"])
)
def test_a_transfer_of_a_fixed_shape_comes_as_near_as_it_says(axes, start, end, shape):
    data = factor(axes=axes, from_=start, to=end, shape=shape, tolerance=4).to_dict()
    assert_digits(
        data["error_decimal"],
        apart(product(data["factors"], data["axes"]) * unit(start), unit(end)),
    )
    if data["error_decimal"] != "0":
        with pytest.raises(OutOfReach):
            factor(axes=axes, from_=start, to=end, shape=shape)


def test_states_on_a_boundary_and_named_states():
    axes = Axes.from_angle("30deg")
    on, off = (
        factor(axes=axes, from_="|0>", to=f"[0, sin({t}), cos({t})]")
        for t in ("pi/2", "pi/2 + 10^-200")
    )
    assert (on.count, on.on_boundary, off.count) == (3, True, 4) and verify(on)
    kets = {
        "|0>": "z",
        "|1>": "-z",
        "|+>": "x",
        "|->": "-x",
        "|+i>": "y",
        "|-i>": "-y",
        "[1, i]": "y",
    }
    assert all(
        min_factors(axes=axes, from_=ket, to=direction) == 0 for ket, direction in kets.items()
    )


def test_minus_the_identity_takes_one_factor_in_su2():
    axes = Axes.from_angle("60deg", speeds="1,2")
    result = factor("-I", axes, group="su2")
    assert [(f.axis, f.angle) for f in result.factors] == [(2, 2 * sympy.pi)] and result.phase == 0
    assert min_factors("-I", axes) == min_factors("i*I", axes, group="su2") == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"values": "1,sqrt(1)"}, "equal"),
        ({"control": "[0,0,2]", "values": "1,2"}, "parallel"),
        ({"control": "z", "values": "1,-1"}, r"u = -1, A \+ uB is zero"),
        ({"bound": 0}, "positive"),
        ({"bound": -1}, "positive"),
        ({}, "either"),
        ({"values": "1"}, "2 numbers"),
        ({"bound": 1, "drift": "[[1,1],[0,1]]"}, "Hermitian"),
        ({"bound": 1, "target": None, "from_": "[0,0,0]", "to": "x"}, "zero vector"),
        ({"bound": 1, "target": None, "from_": "|2>", "to": "x"}, "unknown state"),
        ({"bound": 1, "from_": "x", "to": "y"}, "either a target"),
        ({"bound": 1, "target": "[[1,1],[0,1]]", "group": "su2"}, "not unitary"),
        ({"bound": 1, "target": "[[1,0,0],[0,1,0],[0,0,1]]", "group": "su2"}, "no sign"),
    ],
)
def test_bad_systems(options, message):
    with pytest.raises(InputError, match=message):
        control(**{"target": "X", "drift": "z", "control": "x", **options})
