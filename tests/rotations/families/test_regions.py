"""Sweeps over two parameters, for a shape, and to infinity."""

import random

import pytest
import sympy
from families import fixed, free, holds
from oracle import close, product, value
from sympy import Rational, pi

from symeuler import Axes, InputError, OutOfReach, factor, min_factors, sign, sweep

RECTANGLES = [
    ("Ry({t})", {"angle": "{d}"}, {"t": (0, pi), "d": (pi / 6, 2 * pi / 3)}, {0, 2, 3, 4, 6}),
    ("Rx({t})", {"rho": "{d}"}, {"t": (0, pi), "d": (-1, 1)}, {0, 1, 3}),
    ("Rx({t})*Ry({u})", {"angle": "45deg"}, {"t": (-pi, pi), "u": (0, pi)}, {0, 1, 2, 3, 4}),
]


@pytest.mark.parametrize(
    ("target", "axes", "ranges", "counts"),
    [RECTANGLES[0], *(pytest.param(*row, marks=pytest.mark.slow) for row in RECTANGLES[1:])],
)
def test_each_point_meets_the_condition_of_its_count_alone(target, axes, ranges, counts):
    text, given = free(target, axes)
    regions = sweep(text, **given, over=[(name, *ends) for name, ends in ranges.items()]).regions
    samples, rng = [dict(region.sample) for region in regions if region.sample], random.Random(1)
    assert {region.count for region in regions if region.sample} == counts
    grid = [
        {name: a + (b - a) * Rational(rng.randint(0, 12), 12) for name, (a, b) in ranges.items()}
        for _ in range(25)
    ]
    for point in samples + grid:
        met = [region.count for region in regions if holds(region.condition, point)]
        assert met == [min_factors(*fixed(target, axes, {"u": 0, "d": 0} | point))], point


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        ("Rx(t)", {"over": ["t=0..1", "d=1..2", "u=0..1"]}, "third"),
        ("Rx(t)", {"over": ["t=0..1", "t=1..2"]}, "two ranges"),
        ("Rx(t)", {"over": ["t=0..1", "d=-1..1"]}, "cannot include"),
        ("Rx(1/(t - d))", {"over": ["t=0..2", "d=1..2"]}, "division by zero"),
        ("Rx(t)", {"over": ["t=0..1", "d=1..2"], "angles": True}, "one parameter"),
        ("Rx(t)", {"over": ["t=0..3", "d=1/1000..1"]}, "limit"),
        ("Rx(t)", {"over": ["t=0..1", "pi=1..2"]}, "cannot name"),
        ("Rx(t)", {"over": "t=0..oo", "angle": 1}, "periodic"),
    ],
)
def test_bad_ranges(target, options, message):
    with pytest.raises(InputError, match=message):
        sweep(target, **{"angle": "d", **options})


@pytest.mark.parametrize("shape", ["121", "21", "1212"])
@pytest.mark.sampled
def test_a_shape_is_in_reach_where_factor_finds_its_word(shape):
    axes = Axes.from_angle("40deg")
    result = sweep("Ry(t)*S", axes, over="t=-pi..pi", shape=shape, all=True)
    assert {piece.reached for piece in result.pieces} == {True, False}
    for piece, stored in zip(result.pieces, result.to_dict()["pieces"], strict=True):
        ends = [piece.start] * piece.start_included + [piece.end] * piece.end_included
        for at in {*ends, (2 * piece.start + piece.end) / 3}:
            if not piece.reached:
                with pytest.raises(OutOfReach):
                    factor(f"Ry({at})*S", axes, shape=shape)
                continue
            word = factor(f"Ry({at})*S", axes, shape=shape).to_dict()
            for branch in stored["solutions"]:
                got = product(branch["factors"], word["axes"], t=value(str(at)))
                assert close(got, product(word["factors"], word["axes"]), 40)


def test_a_range_may_end_at_infinity():
    pieces = sweep("quat(1, t, 0, 0)", angle="30deg", over=("t", -sympy.oo, sympy.oo)).pieces
    assert [piece.count for piece in pieces] == [5, 4, 3, 0, 3, 4, 5]
    assert (pieces[0].start, pieces[-1].start, pieces[-1].end) == (-sympy.oo, 1, sympy.oo)
    assert not pieces[-1].end_included


def test_a_root_with_transcendental_constants_is_isolated_and_shown_by_its_equation():
    result = sweep("Rx(1)*Ry(2)", rho="t", over="t=0..3", digits=60)
    *_, before, after = result.to_dict()["pieces"]
    end = before["end"]
    assert end.startswith("RealRoot(") and "is a root of" in result.text()
    assert sign(f"abs({end} - {before['end_decimal']}) - 10^-59") < 0
    counts = [min_factors("Rx(1)*Ry(2)", Axes.from_rho(f"{end} + {x}")) for x in ("0", "10^-90")]
    assert counts == [before["count"], after["count"]] == [5, 6]


def test_a_root_that_is_a_tangent_is_written_as_one():
    pieces = sweep("Ry(1)", rho="t", over="t=2..7").pieces
    assert [piece.end for piece in pieces[:-1]] == [sympy.cot(Rational(1, n)) for n in (4, 6)]


def test_equal_roots_of_different_polynomials_are_equal():
    root = "RealRoot(x^3 - sin(1)*x - 1, 0)"
    assert sign(f"{root} - RealRoot((x^3 - sin(1)*x - 1)*(x + E), 1)") == 0
    assert sign("RealRoot((x - cos(2))*(x^2 + x + pi), 0) - cos(2)") == 0
    assert sign(f"{root} - RealRoot(x^3 - sin(1)*x - 1 - 10^-40, 0)") == -1
