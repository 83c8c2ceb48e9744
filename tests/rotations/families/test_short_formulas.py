"""Formulas in symbols are short, hold nothing needless, and answer what is asked next."""

import json
import pickle
import shlex
from pathlib import Path

import pytest
import sympy
from families import assert_is_the_word, holds
from oracle import tokens
from sympy import Rational, pi

from symeuler import Axes, InputError, factor, formulas, min_factors, sweep

LINES = (Path(__file__).parent / "good_forms.txt").read_text().splitlines()
GOOD_FORMS = [line.split(" | ") for line in LINES if not line.startswith("#")]
COMMUTATOR = "R1(s)*R2(t)*R1(-s)*R2(-t)"
ACUTE = "0 < d < pi/2"
t, d = sympy.symbols("t d", real=True)


@pytest.mark.parametrize(("command", "field", "good"), GOOD_FORMS[::-1])
@pytest.mark.sampled
def test_a_form_is_about_as_short_as_a_persons(cli, command, field, good):
    status, output, _ = cli(*shlex.split(command), "--format", "json")
    found = json.loads(output)
    for key in field.split("."):
        found = found[int(key) if key.isdigit() else key]
    assert status == 0 and tokens(str(found)) <= 1.3 * tokens(good)


def _sizes(data):
    forms = [item["angle"] for item in data.get("factors", [])]
    return [tokens(form) for form in [*forms, data.get("count_formula", "")]]


@pytest.mark.parametrize(
    ("target", "shape", "assume"),
    [
        (None, "121", ["rho > 0", "x13 > 0", "x33 < 0"]),
        ("Rx(t)", "212", [ACUTE, "0 < t < pi", "t < d"]),
        ("Ry(t)", None, ["t > 0", "d < pi/2", "t <= pi", "t < 2*d"]),
        ("Ry(a)*Rz(t)*Ry(-a)", "121", ["0 < t < pi", ACUTE, "0 < a < pi/2"]),
        ("Ry(t)", "121", [ACUTE, "t < d"]),
        ("Ry(t)", "1212", [ACUTE, "0 < t < pi"]),
        ("Y", "1212", ["d < pi/2", "d > pi/4", "d < pi/3"]),
        (None, "2121", ["rho > 0", "rho < 1"]),
    ],
)
@pytest.mark.sampled
def test_an_added_assumption_makes_no_formula_longer(target, shape, assume):
    axes = {"angle": "d"} if target else {}
    results = [
        formulas(target, **axes, shape=shape, assume=assume[:count]).to_dict()
        for count in range(len(assume) + 1)
    ]
    sizes = [_sizes(data) for data in results]
    for before, after in zip(sizes, sizes[1:]):  # noqa: B905, RUF007
        assert all(a >= b for a, b in zip(before, after, strict=True)), sizes


def test_the_general_matrix_stays_fit_to_print_under_an_assumption():
    plain, assumed = (formulas(factors=3, assume=x).text() for x in ([], ["rho > 0"]))
    assert plain.partition("in the region")[0] in assumed and "sign(" not in assumed


def test_an_entry_of_a_rotation_is_at_most_one():
    with pytest.raises(InputError, match=r"\[-1, 1\]: x33 > 1$"):
        formulas(factors=3, assume=["rho > 0", "x33 > 1"])


@pytest.mark.parametrize("equation", ["t == 2*d", "d == t/2", "t - 2*d == 0"])
def test_an_equation_is_put_in(equation):
    word = formulas("Ry(t)", angle="d", shape="121", assume=[equation, ACUTE])
    assert [turn.angle for turn in word.factors] == [0, pi, pi] and not word.conditions


@pytest.mark.parametrize(
    ("assume", "named"),
    [
        (["t > 2", "d < 1", "t < 1"], "t > 2 and t < 1"),
        (["0 < t < pi", "d > 1", "sin(t) < 0"], "0 < t < pi and sin(t) < 0"),
        (["t == 2*d", "t > 3", "d < 1"], "t == 2*d and t > 3 and d < 1"),
        (["t^2 + d^2 < 0"], "t^2 + d^2 < 0"),
    ],
)
def test_assumptions_that_contradict_each_other_are_named(cli, assume, named):
    options = [word for relation in assume for word in ("--assume", relation)]
    status, _, error = cli("formulas", "Rx(t)", "--angle", "d", "--shape", "121", *options)
    assert status == 2 and " ".join(error.split()).endswith(f"no values meet {named}")


@pytest.mark.parametrize(
    ("assume", "leads"),
    [
        ("s > 5", ["odd s >= 7", "even s >= 6"]),
        ("3 < s < 5", ["even s >= 4"]),
        ("s == 6", ["With 6 factors"]),
    ],
)
def test_a_general_length_takes_assumptions(assume, leads):
    text = formulas("Ry(t)", angle="d", factors="s", assume=[assume, ACUTE]).text()
    assert all(lead in text for lead in leads) and text.count("Ry(t) =") == len(leads)


@pytest.mark.parametrize("assume", ["s < 3", "s == 7/2", "4 < s < 5"])
def test_a_general_length_is_a_whole_number(assume):
    with pytest.raises(InputError, match="contradict"):
        formulas("Ry(t)", angle="d", factors="s", assume=assume)


def test_a_missing_word_tells_of_the_other_shape():
    asked = {"angle": "30deg", "factors": 3}
    found = formulas("Rx(t)", **asked, assume="pi/3 < t < 6/5")
    assert found.factors is None and found.other_shape == "212" and "--shape 212" in found.text()
    assert min_factors("Rx(11/10)", Axes.from_angle("30deg")) == 3
    neither = formulas("Rx(t)", **asked, assume="2 < t < 3")
    assert neither.other_shape is None and neither.to_dict()["other_shape"]["exists"] is False


def test_times_are_in_symbolic_speeds():
    word = formulas("Ry(t)", angle="d", shape="121", speeds="a,b", assume=ACUTE)
    speeds = dict(enumerate(sympy.symbols("a b", real=True), 1))
    assert all(turn.time == turn.angle / speeds[turn.axis] for turn in word.factors)
    [_, piece] = sweep("Ry(t)", angle="60deg", over="t=0..1", speeds="a,2", angles=True).pieces
    for turn in piece.factors:
        assert turn.time == turn.angle / (speeds | {2: 2})[turn.axis]


def test_a_unitary_keeps_its_sign_and_phase():
    word = formulas("P(t)*X", angle="60deg", shape="212", group="su2", assume="0 < t < pi")
    data, point = word.to_dict(), {"t": Rational(1, 2)}
    assert all(holds(condition, point) for condition in word.conditions)
    solved = factor("P(1/2)*X", Axes.from_angle("60deg"), group="su2")
    assert_is_the_word(data["factors"], data["phase"], solved, point)
    pieces = sweep("Rz(t)", angle="60deg", over="t=0..4*pi", group="su2").pieces
    assert [piece.count for piece in pieces] == [0, 1, 0]
    assert pickle.loads(pickle.dumps(word)).to_dict() == data


def test_a_count_has_no_term_that_never_wins():
    found = formulas("Ry(t)", angle="d", assume=[ACUTE, "0 < t < 2*d"]).count_formula
    assert found == 3


@pytest.mark.slow
def test_the_commutator_has_plain_regions_and_none_that_is_empty():
    regions = sweep(COMMUTATOR, angle="50deg", over=["s=0..pi", "t=0..pi"]).regions
    assert [region.count for region in regions if region.sample] == [0, 2, 3, 4]
    assert len(regions) == 4
    assert regions[0].condition == sympy.Eq(sympy.Symbol("s", real=True), 0) | sympy.Eq(t, 0)


@pytest.mark.slow
def test_a_count_that_is_skipped_gets_no_region():
    regions = sweep("Ry(t)", angle="d", over=["t=0..2*pi", "d=pi/4..pi/2"]).regions
    assert [region.count for region in regions] == [0, 2, 3, 4]


def test_at_its_work_limit_shortening_returns_a_longer_form_that_is_right(monkeypatch):
    asked = {"angle": "d", "shape": "212", "assume": [ACUTE, "0 < t < pi"]}
    short = formulas("Rx(t)", **asked).to_dict()
    monkeypatch.setattr("symeuler._algebra.forms.factoring._MOST_NODES", 6)
    long = formulas("Rx(t)", **asked).to_dict()
    assert sum(_sizes(long)) > sum(_sizes(short))
    point = {"t": 1, "d": 1}
    assert_is_the_word(long["factors"], None, factor("Rx(1)", Axes.from_angle("1")), point)
