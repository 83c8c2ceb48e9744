import json
import pickle
import re
from itertools import pairwise

import pytest
import sympy
from oracle import assert_digits, close, mp, product, value

from symeuler import Axes, InputError, Rotation, min_factors, sequences, sign, sweep

FAMILIES = [
    ("Rx({t})", {"angle": "30deg"}, "-pi..pi"),
    ("Rx({t})*Ry(3*{t})*H", {"angle": "60deg"}, "0..pi"),
    ("R([1,1,0], {t})", {"angle": "0.3"}, "0..pi"),
    ("R([1,1,0], {t} + 1)", {"rho": "-2"}, "-2..1"),
    ("Rx({t})*Ry({t})", {"angle": "pi/5"}, "0..2"),
    ("Ry({t}/2)*Rx({t}/3)", {"angle": "atan(3/4)"}, "0..2pi"),
    ("Ry(({t})deg)", {"angle": "20deg"}, "0..100"),
    ("quat(1, {t}, {t}^2, {t}^3 - 1)", {"angle": "45deg"}, "-2..2"),
    ("R([1, {t}, 2], pi)", {"rho": "3"}, "-3..3"),
    ("Rx(atan({t}))", {"angle": "30deg"}, "-4..4"),
    ("quat(1, abs({t}), 0, sqrt({t} + 1))", {"angle": "120deg"}, "-1..2"),
    ("Rz({t})", {"angle": "1"}, "-7..7"),
    ("R1({t})*R2(pi)*R1(pi)*R2(3)", {"angle": "30deg"}, "1..2"),
    ("H", {"rho": "{t}"}, "-3..3"),
    ("quat(1,2,3,4)", {"angle": "{t}"}, "30deg..150deg"),
    ("Rx({t})", {"angle": "{t}"}, "1/2..5/2"),
    ("R1(pi/2)*R2(pi/2)*R1(pi)", {"rho": "{t}"}, "-2..2"),
    ("X", {"axis1": "z", "axis2": "[1, {t}, 2]"}, "-2..3"),
    ("quat(1 + abs(cbrt({t})), 1, 0, 0)", {"angle": "30deg"}, "-1..0"),
    ("R([0, 0, cbrt({t})], 1)", {"angle": "30deg"}, "-2..-1"),
    ("quat(1, cbrt({t} - 1/2), 0, 1)", {"angle": "60deg"}, "-1..1"),
    ("Rx(atan2({t}, -1)/2)*S", {"angle": "45deg"}, "-1..1"),
    ("quat(2, sign({t}), 0, 1)", {"angle": "60deg"}, "-1..1"),
    ("Rx({t})*Ry(3*{t})", {"angle": "0.3"}, "0..1/3"),
    ("Rz({t})*Ry(1)*Rz({t})", {"angle": "50deg"}, "0..pi"),
    ("H", {"angle": "{t}"}, "1deg..90deg"),
    ("Ry(1)", {"angle": "{t}"}, "5deg..175deg"),
]


def problem_at(target, axes, t):
    given = {name: text.format(t=f"({t})") for name, text in axes.items()}
    pair = (
        Axes(**given)
        if "axis1" in given
        else getattr(Axes, f"from_{next(iter(given))}")(*given.values())
    )
    return target.format(t=f"({t})"), pair


@pytest.mark.parametrize(("target", "axes", "over"), FAMILIES)
@pytest.mark.sampled
def test_a_sweep_agrees_with_the_count_at_beside_and_between_its_breakpoints(target, axes, over):
    free = {name: text.format(t="t") for name, text in axes.items()}
    pieces = sweep(target.format(t="t"), **free, over=f"t={over}").to_dict()["pieces"]
    low, high = over.split("..")
    assert sign(f"{pieces[0]['start']} - ({low})") == sign(f"{pieces[-1]['end']} - ({high})") == 0
    assert pieces[0]["start_included"] and pieces[-1]["end_included"]
    for a, b in pairwise(pieces):
        assert (
            a["end"] == b["start"]
            and a["end_included"] != b["start_included"]
            and a["count"] != b["count"]
        )
    for piece in pieces:
        start, end = piece["start"], piece["end"]
        assert_digits(piece["end_decimal"], value(end))
        inside = [
            t
            for t, included in ((start, piece["start_included"]), (end, piece["end_included"]))
            if included
        ]
        if start != end:
            a, b = value(start), value(end)
            inside += [mp.nstr(t, 60) for t in (a + mp.mpf(10) ** -40, b - mp.mpf(10) ** -40)]
            inside += [mp.nstr(a + (b - a) * k / 7, 30) for k in (1, 3, 6)]
        assert {min_factors(*problem_at(target, axes, t)) for t in inside} == {piece["count"]}, (
            piece
        )


@pytest.mark.parametrize(
    ("target", "axes", "over"), [FAMILIES[k] for k in (0, 3, 7, 11, 12, 13, 15, 19, 20, 21, 22)]
)
@pytest.mark.sampled
def test_each_piece_has_a_word_that_multiplies_back(target, axes, over):
    free = {name: text.format(t="t") for name, text in axes.items()}
    for piece in sweep(target.format(t="t"), **free, over=f"t={over}", angles=True).to_dict()[
        "pieces"
    ]:
        a, b = value(piece["start"]), value(piece["end"])
        places = [a] * piece["start_included"] + [b] * piece["end_included"] + [(2 * a + b) / 3]
        for t in places:
            text, pair = problem_at(target, axes, mp.nstr(t, 150))
            vectors = [[value(x) for x in v] for v in pair.vectors]
            matrix = mp.matrix([[value(x) for x in row] for row in _matrix(text, pair)])
            assert len(piece["factors"]) == piece["count"]
            assert close(product(piece["factors"], vectors, t=t), matrix, 40), piece
            assert all(0 < value(f["angle"], t=t).real < 2 * mp.pi for f in piece["factors"])


def _matrix(text, pair):
    for number, axis in enumerate(pair.vectors, 1):
        text = text.replace(f"R{number}(", f"R({list(axis)}, ")
    return Rotation(text).as_matrix().tolist()


def test_the_turn_about_x_at_thirty_degrees(cli):
    status, out, _ = cli(
        "sweep", "Rx(t)", "--angle", "30deg", "--over", "t=0..pi", "--format", "json"
    )
    keys = ("start", "start_included", "end", "end_included", "count")
    assert status == 0
    assert [tuple(p[key] for key in keys) for p in json.loads(out)["pieces"]] == [
        ("0", True, "0", True, 0),
        ("0", False, "acos(1/3)", True, 3),
        ("acos(1/3)", False, "pi/2", True, 4),
        ("pi/2", False, "pi", True, 5),
    ]


def test_a_count_that_holds_at_one_point_appears():
    lone = sweep("H", rho="t", over="t=0..2").pieces[1]
    assert (lone.start, lone.end, lone.count) == (1, 1, 1)
    touching = sweep("Ry(pi/3)*quat(1, 0, t^2, 0)", angle="15deg", over="t=-1/10..1/10").pieces
    assert [(p.start == p.end, p.count) for p in touching] == [(False, 6), (True, 4), (False, 6)]


def test_a_breakpoint_without_radicals_to_thousands_of_digits():
    pieces = sweep("quat(1, t, t^2, t^3 - 1)", angle="45deg", over="t=0..1", digits=3000).to_dict()[
        "pieces"
    ]
    [piece] = [p for p in pieces if p["end"].startswith("CRootOf")]
    assert len(piece["end_decimal"]) == 3002
    assert sign(f"abs({piece['end']} - {piece['end_decimal']}) - 10^-3000") == -1


@pytest.mark.parametrize(
    ("target", "options", "message"),
    [
        ("Rx(t)", {"angle": 1, "over": "t=1..0"}, "reversed"),
        ("Rx(t)", {"angle": 1}, "range is missing"),
        ("Rx(t)", {"angle": 1, "over": "0..1"}, "not understood"),
        ("Rx(t)*Ry(s)", {"angle": 1, "over": "t=0..1"}, "unknown name 's'"),
        ("H", {"angle": "t", "over": "t=1..4"}, "between 0 and pi"),
        ("H", {"angle": "t", "over": "t=0..0"}, "t = 0.*parallel"),
        (
            "H",
            {"axis1": "z", "axis2": "[t^2 - 2, 0, 1]", "over": "t=0..3"},
            r"t = sqrt\(2\).*parallel",
        ),
        ("quat(1, 1/(t - 1/3), 0, 0)", {"angle": 1, "over": "t=0..1"}, "t = 1/3.*division by zero"),
        ("Rx(1/t)", {"angle": 1, "over": "t=-1..1"}, "t = 0.*division by zero"),
        ("quat(t, t, 0, 0)", {"angle": 1, "over": "t=-1..2"}, "t = 0.*zero quaternion"),
        ("quat(1, sqrt(t^2 - 1), 0, 0)", {"angle": 1, "over": "t=-2..2"}, "negative"),
        ("Rx(t)*quat(1, t, 1, 0)", {"angle": "30deg", "over": "t=0..1"}, "handles families"),
        ("Rx(t)*Ry(sqrt(2)*t)", {"angle": "30deg", "over": "t=0..1"}, "handles families"),
        ("Rx(t)", {"angle": "30deg", "over": "t=0..10^9"}, "limit"),
    ],
)
def test_bad_families(target, options, message):
    with pytest.raises(InputError, match=message):
        sweep(target, **options)


def test_a_cube_root_keeps_its_sign():
    pieces = sweep("quat(1+abs(cbrt(t)),1,0,0)", angle="30deg", over="t=-1..0").pieces
    assert [(p.end, p.count) for p in pieces] == [(7 - 5 * sympy.sqrt(2), 3), (0, 4)]
    [piece] = sweep("R([0,0,cbrt(t)],1)", angle="30deg", over="t=-2..-1", angles=True).pieces
    assert piece.factors[0].angle == 2 * sympy.pi - 1
    axes = sweep("X", axis1="z", axis2="[1,0,cbrt(t)]", over="t=-1..1").to_dict()["axes"]
    assert sympy.sympify(axes[1][2]).subs("t", -8).simplify() == -2


@pytest.mark.parametrize(
    "t", [sympy.Symbol("t"), sympy.Symbol("t", positive=True), sympy.Dummy("t", real=True)]
)
def test_formulas_are_in_the_callers_symbol(t):
    in_range = sweep("Rz(2*t)", angle=1, over=(t, 1, 2), angles=True)
    in_axes = sweep("Ry(1/2)", angle=t, over="t=1..3/2", angles=True)
    assert in_range.pieces[0].factors[0].angle.diff(t).subs(t, 1).evalf() == pytest.approx(2)
    assert in_axes.pieces[0].factors[1].time.free_symbols == {t}
    assert pickle.loads(pickle.dumps(in_axes)).pieces[0].factors[1].angle.free_symbols == {t}
    assert sequences(rho=t).z[1].free_symbols == sequences(rho=t).beta.free_symbols == {t}


@pytest.mark.parametrize("declared", [{"positive": True}, {"integer": True}, {"real": False}])
def test_a_symbol_must_be_able_to_take_its_range(declared):
    with pytest.raises(InputError, match="is declared"):
        sweep("Rx(t)", angle=1, over=(sympy.Symbol("t", **declared), -1, 1))


@pytest.mark.parametrize(
    ("target", "angle", "over"),
    [
        ("Rx({t})*Ry(2*{t})", "50deg", "0..pi"),
        ("Rx({t})*Ry({t})", "17deg", "0..pi"),
        ("quat(1,2,3,4)", "{t}", "4deg..176deg"),
        ("Rx(1)*Ry(2)", "{t}", "8deg..90deg"),
    ],
)
@pytest.mark.slow
def test_breakpoints_that_are_roots_of_high_degree(target, angle, over):
    """Within 10⁻⁴⁰ of a breakpoint its own count is the least, as each region is closed."""
    pieces = sweep(target.format(t="t"), angle=angle.format(t="t"), over=f"t={over}").pieces
    assert len(pieces) > 8
    for piece in pieces:
        start, end = (mp.mpf(x) for x in piece.ends(60))
        for t, included in ((start, piece.start_included), (end, piece.end_included)):
            problem = problem_at(target, {"angle": angle}, mp.nstr(t, 55))
            assert (min_factors(*problem, tolerance="10^-40") == piece.count) == included
        for t in (start + mp.mpf(10) ** -30, end - mp.mpf(10) ** -30) if start < end else ():
            assert min_factors(*problem_at(target, {"angle": angle}, mp.nstr(t, 55))) == piece.count


@pytest.mark.parametrize(
    ("target", "over"),
    [("quat(1,2,3,4)", "22..25"), pytest.param("Ry(2*pi/3)", "26..30", marks=pytest.mark.slow)],
)
def test_long_words_with_the_parameter_in_rho(target, over):
    """No breakpoint is a root of a higher degree than the words are long."""
    result = sweep(target, rho="t", over=f"t={over}")
    assert len(result.pieces) > 3
    for piece in result.pieces:
        start, end = (mp.mpf(x) for x in piece.ends(60))
        for t in (start + mp.mpf(10) ** -30, end - mp.mpf(10) ** -30) if start < end else ():
            assert min_factors(target, Axes.from_rho(mp.nstr(t, 55))) == piece.count
    if target.startswith("quat"):
        degrees = [int(power) for power in re.findall(r"x\*\*(\d+)", result.to_json())]
        assert max(degrees) <= max(piece.count for piece in result.pieces)
