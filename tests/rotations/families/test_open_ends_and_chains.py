"""Sweeps that leave out an end, sweeps of a chain, and their margins, against the solver."""

import json
import pickle
import shlex
from itertools import pairwise

import pytest
import sympy
from families import assert_is_the_word, at_point, holds
from oracle import mp, value

from symeuler import Axes, InputError, OutOfReach, classify, factor, min_factors, sweep

GONIOMETER = ["z", "[sin(50deg), 0, cos(50deg)]", "[1, 0, sqrt(3)]"]
VARYING = ["z", "[1, 0, 1]", "[0, {t}, 1]"]


def at(text, t):
    return text.replace("{t}", f"({t})")


def inside(piece):
    """Points of a piece: one between its ends, and each end that it includes and that is short."""
    ends = [piece[x] for x in ("start", "end") if piece[f"{x}_included"] and len(piece[x]) < 40]
    start, end = (float(piece[f"{x}_decimal"]) for x in ("start", "end"))
    if start == end:
        return ends
    start = max(start, min(end, 0) - 500)
    end = min(end, start + 1000)
    return [*ends, f"{start + (end - start) * 0.37:.12f}"]


def assert_cover_the_range(parts):
    parts = sorted(parts, key=lambda x: (float(x["start_decimal"]), float(x["end_decimal"])))
    for left, right in pairwise(parts):
        assert left["end"] == right["start"] and left["end_included"] != right["start_included"]
    return parts[0], parts[-1]


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("target", "way", "over", "endless_ends"),
    [
        ("X", "angle", "0..pi/2", 1),
        ("Y", "angle", "0..pi", 2),
        ("H", "angle", "pi/2..pi", 1),
        ("quat(1, 2, 3, 4)", "angle", "0..1", 1),
        ("Ry(2*pi/3)", "rho", "-oo..oo", 2),
        ("X", "angle", "0..1/5", 1),
        ("X", "angle", "0..1/100", 1),
        ("Rz(1)", "angle", "0..pi", 0),
        ("Ry(7*{t})", "angle", "0..pi/8", 0),
        ("quat({t}, 10, 0, 0)", "rho", "1..oo", 0),
        ("quat({t}, {t}^2, 0, 0)*X", "rho", "0..2", 0),
    ],
)
def test_a_range_without_an_end(target, way, over, endless_ends):
    data = sweep(target.format(t="t"), **{way: "t"}, over=f"t={over}").to_dict()
    unlisted = data.get("unlisted", [])
    assert len(unlisted) == endless_ends and ("count_formula" in data) == (endless_ends > 0)
    first, last = assert_cover_the_range(data["pieces"] + unlisted)
    assert [first["start"], last["end"]] == over.split("..")
    assert not (first["start_included"] and last["end_included"])
    make = {"angle": Axes.from_angle, "rho": Axes.from_rho}[way]
    for piece in data["pieces"] + unlisted:
        for t in inside(piece):
            count = min_factors(at(target, t), make(t))
            assert piece.get("count", count) == count
            if endless_ends:
                assert at_point(data["count_formula"], {"t": t}) == count


def test_endless_steps_in_python_and_in_the_text():
    d = sympy.Symbol("d", positive=True)
    result = pickle.loads(pickle.dumps(sweep("X", angle=d, over=(d, 0, sympy.pi / 2), angles=True)))
    [rest] = result.unlisted
    assert (rest.start, rest.end, rest.count) == (0, sympy.pi / 12, None)
    assert result.count_formula.subs(d, sympy.pi / 1000) == 999
    assert all(len(piece.factors) == piece.count for piece in result.pieces)
    assert "s = 2*ceiling" in result.text() and "endless" in repr(rest)


@pytest.mark.parametrize(
    ("target", "over"),
    [
        ("X", "d=-1..1"),
        ("X", "d=0..0"),
        ("X", "d=0..2*pi"),
        ("quat(1/(1000*d - 1), 0, 1, 0)", "d=0..1"),
    ],
)
def test_only_an_end_is_left_out(target, over):
    with pytest.raises(InputError, match=r"cannot include|cannot be decided"):
        sweep(target, angle="d", over=over)


def test_a_point_among_the_endless_steps_must_have_a_value():
    with pytest.raises(InputError, match="cannot include t = 1000"):
        sweep("quat(1, (t - 1000)/(t - 1000), 1, 0)", rho="t", over="t=0..oo")


def test_a_rectangle_without_a_side():
    result = sweep("Ry(t)", angle="d", over=["t=0..pi", "d=0..pi/2"])
    data = result.to_dict()
    assert data["ends_included"] == {"t": [True, True], "d": [False, True]}
    for t, d in [("1", "1"), ("pi", "pi/7"), ("pi/3", "pi/6"), ("3", "1/10"), ("0", "1/99")]:
        count = min_factors(f"Ry({t})", Axes.from_angle(d))
        point = {"t": t, "d": d}
        found = [region.count for region in result.regions if holds(region.condition, point)]
        assert found == [count] * (count <= 12)
        assert at_point(data["count_formula"], point) == count


def test_degrees(cli):
    command = 'sweep "Rx(t)" --angle 30deg --over t=0..pi --degrees --digits 4'
    out = cli(*shlex.split(command))[1]
    assert "70.53°" in out and "90° < t <= 180°" in out
    assert "-22.5° <= t" in cli(*shlex.split(command.replace("0..", "-pi/8..")))[1]
    data = json.loads(cli(*shlex.split(command), "--format", "json")[1])
    assert [piece["end_degrees"] for piece in data["pieces"]] == ["0", "70.53", "90.00", "180.0"]


def test_degrees_that_are_no_short_decimal():
    assert "(90/11)° <= d < 9°" in sweep("X", angle="d", over="d=pi/22..pi/14").text(degrees=True)


@pytest.mark.parametrize(
    ("target", "axes"),
    [("H", {"rho": "t"}), ("Rx(atan(t))", {"angle": 1}), ("Rx(pi*t)", {"angle": 1})],
)
def test_a_parameter_that_is_no_angle_is_not_put_in_degrees(target, axes):
    result = sweep(target, **axes, over="t=0..1")
    assert "°" not in result.text(degrees=True) and "t is not an angle" in result.text(degrees=True)
    assert result.to_dict(degrees=True) == result.to_dict()


def test_of_two_parameters_only_an_angle_is_put_in_degrees():
    result = sweep("Ry(t)", rho="r", over=["t=0..pi", "r=0..1"])
    assert "0° <= t <= 180° and 0 <= r <= 1" in result.text(degrees=True)
    assert list(result.to_dict(degrees=True)["regions"][0]["sample_degrees"]) == ["t"]


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("target", "axes", "shape", "over"),
    [
        ("Ry({t})", GONIOMETER, "123", "-pi..pi"),
        ("Rx({t})", ["z", "[1, 0, 1]", "[0, 1, 3]"], "123", "0..pi"),
        ("Rx({t})", ["z", "[1, 0, -1]", "[0, 1, 3]"], "321", "0..pi"),
        ("Ry({t})", ["z", "y", "x"], "123", "-pi..pi"),
        ("Rx({t})*H", ["z", "[1, 0, 3]", "[0, 1, 3]"], "1231", "0..2*pi"),
        ("Ry({t})", GONIOMETER, "13", "-pi/2..pi/2"),
        ("R([0, 1, 1], {t})", GONIOMETER, "2", "-1..1"),
        ("quat(1, {t}, 0, 0)", ["z", "[1, 0, 1]", "[0, 1, 1]"], "213", "-oo..oo"),
        ("Rx(pi/3)", ["z", "[sin({t}), 0, cos({t})]", "[0, 1, 1]"], "123", "0..pi"),
        ("H", ["z", "[1, 0, {t}]", "[1, 1, 0]"], "123", "-3..3"),
        ("Rx(1/2)", VARYING, "1231", "0..3"),
        ("Rx(1/2)", VARYING, "123", "-1..3"),
        ("Ry({t})", ["z", "[1, 0, 1]"], "121", "0..pi"),
        ("X", ["z", "[sin({t}), 0, cos({t})]"], "2121", "0..pi"),
    ],
)
def test_a_chain_and_its_margin(target, axes, shape, over):
    given = [axis.format(t="t") for axis in axes]
    data = sweep(target.format(t="t"), given, shape=shape, over=f"t={over}", all=True).to_dict()
    assert_cover_the_range(data["pieces"])
    for piece in data["pieces"]:
        for t in inside(piece):
            fixed = Axes(*(at(axis, t) for axis in axes))
            verdict = classify(at(target, t), fixed, shape=shape, digits=30).to_dict()
            margin = at_point(data["margin"], {"t": t})
            assert abs(margin - mp.mpf(verdict["margin_decimal"])) < 1e-25
            assert piece["reached"] == verdict["reachable"] == (margin >= 0)
            try:
                solved = factor(at(target, t), fixed, shape=shape)
            except OutOfReach as error:
                assert abs(value(error.shortfall) + margin) < 1e-25
                continue
            assert piece["solutions"]
            for branch in piece["solutions"]:
                assert_is_the_word(branch["factors"], None, solved, {"t": t})


@pytest.mark.parametrize("shape", ["1231", "2313", "123"])
def test_the_margin_of_a_chain_can_be_evaluated_in_floats(shape):
    axes = [axis.format(t="t") for axis in VARYING]
    margin = sweep("Rx(1/2)", axes, shape=shape, over="t=0..3").margin
    in_floats = sympy.lambdify(list(margin.free_symbols), margin, "numpy")
    for k in range(1, 30, 3):
        fixed = Axes(*(at(axis, f"{k}/10") for axis in VARYING))
        wanted = classify("Rx(1/2)", fixed, shape=shape).to_dict()["margin_decimal"]
        assert in_floats(k / 10) == pytest.approx(float(wanted))


@pytest.mark.parametrize(
    ("target", "status", "margin", "words"),
    [
        ("Ry(10deg)", 0, "pi/18", "is in reach of the shape 123."),
        ("Ry(40deg)", 0, "0", "exactly on its boundary"),
        ("Ry(41deg)", 1, "-pi/180", "is out of reach"),
        ("Ry(-1deg)", 1, "-pi/180", "is out of reach"),
    ],
)
def test_classify_takes_a_chain(cli, target, status, margin, words):
    command = ["classify", target, "--shape", "123", *(f"--axis={axis}" for axis in GONIOMETER)]
    got, out, _ = cli(*command, "--format", "json")
    assert (got, json.loads(out)["margin"]) == (status, margin)
    assert words in " ".join(cli(*command)[1].split())


def test_classify_tells_of_gimbal_lock_and_of_measured_input():
    locked = classify("Ry(pi/2)", Axes("z", "y", "x"), shape=123)
    assert locked.gimbal_lock and locked.bounds == (0, sympy.pi) and not locked.on_boundary
    matrix = [[-0.001, 0, 1.0], [0, 1.0, 0], [-1.0, 0, -0.001]]
    measured = classify(str(matrix), Axes.from_angle("45deg"), shape=121).to_dict()
    assert (measured["reachable"], measured["reachable_within_tolerance"]) == (False, True)
