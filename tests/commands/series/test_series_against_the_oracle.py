"""Seeded expansions, evaluated at ε = 10⁻⁴⁰: each error is of the order that is stated."""

import os
import random
from fractions import Fraction

import pytest
from families import fixed, free, holds
from oracle import mp, product, value, vector
from sympy import Rational

from symeuler import InputError, OutOfReach, factor, min_factors, series, sweep
from symeuler._algebra.forms import to_text
from symeuler._commands.series.series_view import series_text

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "1"))
EPSILON = mp.mpf(10) ** -40
LARGEST_CONSTANT = 10**9  # in an O-term; the next power of ε is smaller by 10¹⁰ or more
SIDES = {"below": "-", "above": "+"}
TARGETS = [
    "Rx({t})",
    "Ry({t})",
    "Rz({t})",
    "R([1, 1, 0], {t})",
    "R([2, -1, 2], {t})*Rz(1)",
    "Rx({t})*Ry({t})",
    "Ry({t})*Rz(pi/2)*Ry(-{t})",
    "R1({t})*R2({t})*R1(-{t})*R2(-{t})",
    "R2({t})*R1(pi/2)",
    "R1(1)*R2(pi)*R1({t})",
    "H*Rz({t})*H*S",
    "Rx({t})*Y",
    "quat(1, {t}, {t}^2, 1)",
    "quat({t}, 1, 2, 0)",
]
AXES = [{"angle": x} for x in ("30deg", "45deg", "60deg", "90deg", "50deg", "135deg", "2/3")]
AXES += [{"rho": "2"}, {"rho": "-3/4"}, {"axis1": "[1, 2, 2]", "axis2": "[0, 1, 1]"}]
MOVING_AXES = [{"angle": "{t}"}, {"rho": "{t}"}, {"axis1": "z", "axis2": "[1, {t}, 1]"}]
FIXED_TARGETS = ["X", "Y", "H", "Rx(2*pi/3)", "quat(1, 1, 1, 1)", "R1(pi/2)*R2(pi)*R1(pi/3)"]


def is_of_order(error, order):
    return abs(error) < LARGEST_CONSTANT * EPSILON ** value(order)


def beside(point, side):
    return f"{point} {SIDES[side]} 10^-40"


def assert_is_the_expansion(result, target, axes, point):
    """Each branch multiplies out to the target, and the margin is (s − 1)δ − θ."""
    data = result.to_dict()
    solved = factor(*fixed(target, axes, point), decimals=True, digits=320).to_dict()
    words = [{"axis": x["axis"], "angle": Fraction(x["angle_decimal"])} for x in solved["factors"]]
    wanted = product(words, solved["axes"])
    names = {name: value(x) for name, x in point.items()} | {"epsilon": EPSILON}
    for branch in data["solutions"]:
        got = product(branch["factors"], solved["axes"], **names)
        assert is_of_order(mp.norm(got - wanted, 1), data["order"])
    for turn in result._word.branches[0]:  # the page takes a root out of the terms
        on_the_page = sum(value(to_text(part), **names) for part in turn.angle.parts)
        assert abs(on_the_page - value(series_text(turn.angle.series), **names)) < 1e-300
    if data["count"] < 3:
        assert data["margin"] == "0"
        return
    a, b = (vector(axis) / mp.norm(vector(axis)) for axis in solved["axes"])
    acute = {1: a, 2: b * (1 if mp.fdot(a, b) > -(10**-100) else -1)}
    first, *_, last = (acute[turn["axis"]] for turn in data["factors"])
    theta = mp.acos(mp.fdot(first, wanted * last))
    margin = (data["count"] - 1) * mp.acos(mp.fdot(*acute.values())) - theta
    assert is_of_order(value(data["margin"], **names) - margin, data["order"])


def a_point_of(rng, target, axes, over):
    """A breakpoint with a short form, or else a point that is special for other reasons."""
    text, given = free(target, axes)
    ends = []
    if "Rz(1)" not in target and "2/3" not in axes.values():
        pieces = sweep(text, **given, over=f"t={over}").to_dict()["pieces"]
        ends = [piece["end"] for piece in pieces[:-1] if len(piece["end"]) < 30]
    return rng.choice([*ends, *ends, "1/2", "1"])


@pytest.mark.sampled
@pytest.mark.parametrize("seed", range(30 * ROUNDS))
def test_a_word_multiplies_out_to_its_target(seed):
    rng = random.Random(seed)
    target, axes, over = rng.choice(TARGETS), rng.choice(AXES), "0..pi"
    if seed % 3 == 0:
        target, axes, over = rng.choice(FIXED_TARGETS), rng.choice(MOVING_AXES), "1/2..5/2"
    point = a_point_of(rng, target, axes, over)
    side = rng.choice(list(SIDES))
    near = {"t": beside(point, side)}
    count = min_factors(*fixed(target, axes, near))
    text, given = free(target, axes)
    asked = {"at": f"t={point}", "side": side, "order": rng.choice(["3/2", "2", "3"]), "all": True}
    result = series(text, **given, **asked)
    assert (result.count, result.conditions) == (count, ())
    assert_is_the_expansion(result, target, axes, near)

    shape = ("12" * 20)[rng.randrange(2) :][: max(1, count + rng.randrange(-1, 4))]
    try:
        result = series(text, **given, **asked, shape=shape)
    except OutOfReach as error:
        assert {len(other) for other in error.shapes} == {count}
        with pytest.raises(OutOfReach):
            factor(*fixed(target, axes, near), shape=shape, decimals=True)
    else:
        assert_is_the_expansion(result, target, axes, near)


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("target", "point"),
    [
        ("Rx({t})", "2*asin(tan({d}))"),
        ("Ry({t})", "2*{d}"),
        ("Ry({t})", "4*{d}"),
        ("Ry({t})", "{u}"),
        ("Rx({t})", "acos(cos(2*{d}))"),
        ("Rx({t})*Rz({u})", "0"),
        ("Rx({t})*R1({u})*R2(pi/2)", "0"),
        ("R([1, 0, {u}], {t})", "0"),
        ("Ry({t})*Rz(2*{d})*Ry(-{t})", "pi/2"),
        ("Ry({t})", "pi"),
    ],
)
@pytest.mark.parametrize("side", SIDES)
def test_a_word_in_symbols_holds_wherever_its_conditions_do(target, point, side):
    text, given = free(target, {"angle": "{d}"})
    result = series(text, **given, at="t=" + point.format(d="d", u="u"), side=side, all=True)
    grid = [(Rational(n, 10), Rational(m, 7)) for n in range(1, 31, 2) for m in (-9, 3, 11, 30)]
    inside = [(d, u) for d, u in grid if all(holds(c, {"d": d, "u": u}) for c in result.conditions)]
    assert inside
    for d, u in random.Random(0).sample(inside, min(4, len(inside))):
        near = {"d": d, "u": u, "t": beside(point.format(d=f"({d})", u=f"({u})"), side)}
        assert result.count == min_factors(*fixed(target, {"angle": "{d}"}, near))
        assert_is_the_expansion(result, target, {"angle": "{d}"}, near)


# Expressions. Each is generated twice: with zeros in disguise, and plainly, for the oracle.

HIDDEN_ZEROS = [
    "(cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2)",
    "(sqrt(2)*sqrt(3) - sqrt(6))",
    "(atan(1/2) + atan(1/3) - pi/4)",
    "(sqrt(3 + sqrt(8)) - 1 - sqrt(2))",
    "(sin(2*t) - 2*sin(t)*cos(t))",
]
LEAVES = ["t", "t", "t^2", "(1 + t)", "(t - 1)", "(2 - t^3)", "sin(t)", "(1 - cos(t))", "1/3"]
UNARY = [
    "sin({0})",
    "cos({0})",
    "tan({0})",
    "exp({0})",
    "atan({0})",
    "Abs({0})",
    "sign({0})",
    "sqrt(Abs({0}))",
    "(Abs({0}))^(2/3)",
    "(1/{0})",
    "log(1 + {0}^2)",
    "acos(1/(1 + {0}^2))",
    "asin((({0})^2 - 1)/(({0})^2 + 1))",
    "({0} + ZERO)",
    "({0} + ZERO/t)",
    "(t*{0} + ZERO)",
    "atan2(t*{0} + ZERO, t - 1)",  # on the cut
    "atan2(ZERO - t^3, {0}^2*t - 2)",
]
BINARY = ["({0} + {1})", "({0} - {1}/2)", "({0}*{1})", "({0}/{1})", "atan2({0}, {1})"]


def generated(rng, depth):
    if depth == 0:
        return f"({rng.choice(LEAVES)})"
    if rng.random() < 0.6:
        return f"({rng.choice(UNARY).format(generated(rng, depth - 1))})"
    return f"({rng.choice(BINARY).format(generated(rng, depth - 1), generated(rng, depth - 1))})"


@pytest.mark.sampled
@pytest.mark.parametrize("seed", range(24 * ROUNDS))
def test_an_expression_has_the_error_that_is_stated(seed):
    rng = random.Random(seed)
    checked = 0
    while checked < 5:
        text = generated(rng, rng.choice([2, 3])) + " + t"
        side, order = rng.choice(list(SIDES)), rng.choice(["1", "2", "5/2", "3"])
        disguised = text.replace("ZERO", rng.choice(HIDDEN_ZEROS))
        try:
            data = series(of=disguised, at="t=0", side=side, order=order).to_dict()
        except InputError as error:
            assert "no expansion in powers" in str(error), disguised
            continue
        wanted = value(text.replace("ZERO", "0"), t=value(beside(0, side)))
        assert is_of_order(value(data["series"], epsilon=EPSILON) - wanted, order), disguised
        if "oo" in data["limit"]:
            assert wanted * value(data["limit"], oo=1) > 10**5
        else:
            assert abs(wanted - value(data["limit"])) < 10**-5
        checked += 1
