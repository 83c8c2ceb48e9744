"""Forms are as short as a person's, are never hidden, and are right."""

import json
import pickle
import re
from pathlib import Path

import pytest
from oracle import mp, tokens, value

from benchmarks import ordinary
from symeuler import Axes, OutOfReach, classify, control, factor, formulas, sequences, sweep

KINDS = [
    line.split(" | ") for line in Path(__file__).with_name("forms.txt").read_text().splitlines()[1:]
]
CASES = [
    (c.format(d=d), field, good.format(d=d)) for c, field, good, ds in KINDS for d in ds.split()
]
UGLY = re.compile(
    r"\(long\)|\b1 - 1\b|\b([a-z]\w*)\*\1\b(?!\()|atan2\(0,|cos\(([^()]+)\)/sin\(\2\)|sqrt\(\d/\d\)"
)


@pytest.mark.parametrize(("command", "field", "good"), CASES, ids=lambda x: x)
def test_a_form_is_about_as_short_as_a_good_one(cli, command, field, good):
    form = json.loads(cli(*command.split(), "--format", "json")[1])
    for key in field.split("."):
        form = form[int(key) if key.isdigit() else key]
    point = {"t": mp.mpf(9) / 10 + (command.split()[1] == "Rz(t)")}
    assert abs(value(form, **point) - value(good, **point)) < mp.mpf(10) ** -400
    assert tokens(form) <= 1.3 * tokens(good), form


def told(text):
    """The values that a text's list of names gives them, each from those before it."""
    names = {}
    lines = re.sub(r"\n +(?=[-+] )", " ", text.partition("\nwhere\n")[2])
    for line in re.findall(r"^  (\w+ = .*)$", lines, re.MULTILINE):
        *labels, formula = line.split(" = ")
        names |= dict.fromkeys(labels, value(formula, **names))
    return names


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.sampled
def test_an_ordinary_result_shows_a_short_derivation_that_gives_its_angles(seed):
    for axes, problem in ordinary.problems(100 + seed, 15):
        result = factor(axes=axes, **problem)
        text, stored = result.text(), result.to_json(indent=2)
        assert len(text) < 5000 and len(stored) < 20_000 and not UGLY.search(text + stored), problem
        names, rows = (
            told(text),
            re.findall(r"^  \d+ +[12] +(.+?)   +([\d.e-]+)", text, re.MULTILINE),
        )
        assert rows or not result.count
        for form, digits in rows:
            assert abs(value(form, **names) / mp.mpf(digits) - 1) < 1e-14, problem


def test_long_writes_each_form_whole():
    result = factor("quat(1,2,3,4)", Axes.from_angle("40deg"))
    assert "theta" in result.text() and "where" not in result.text(long=True)
    assert all(f["angle"] in result.text(long=True) for f in result.to_dict()["factors"])
    assert " + " in result.to_dict()["factors"][0]["angle"]
    assert pickle.loads(pickle.dumps(result)).text() == result.text()


def test_a_margin_and_a_shortfall_have_their_derivations():
    axes, target = Axes.from_angle("10deg"), "Rx(1)*Ry(2)*Rz(3)*Rx(4)"
    result = classify(target, axes)
    margin = re.search(r"boundary:\s+(.*?) ~", result.text(), re.DOTALL)[1]
    assert abs(value(margin, **told(result.text())) - value(result.to_dict()["margin"])) < 1e-99
    with pytest.raises(OutOfReach) as short:
        factor(target, axes, shape="121")
    assert abs(told(str(short.value))["theta"] - mp.pi / 9 - float(short.value.shortfall)) < 1e-14


def test_nothing_is_printed_that_a_person_would_not_write():
    results = [
        sequences(rho="cot(0.3)"),
        sequences(rho=40),
        control("H", drift="z", control="x", bound="1/2"),
        sweep("quat(1,t,t,0)", angle="50deg", over="t=0..1", angles=True),
        sweep("Ry(t)", angle="40deg", over="t=0..pi", angles=True),
        *(formulas(factors=s, rightmost=2) for s in range(1, 6)),
    ]
    for result in results:
        assert not UGLY.search(result.text() + result.to_json()), result


def test_a_parameter_keeps_its_name_from_the_derivation():
    text = sweep("Rx(1)", angle="theta", over="theta=2/5..21/50", angles=True).text()
    assert "theta_ = " in text and "  theta = " not in text
    assert text.count("For ") == 1  # the formula holds at the ends of the range too


@pytest.mark.parametrize(
    ("result", "wanted"),
    [
        (lambda: sweep("Rx(t)", rho=-1, over="t=0..pi", angles=True), "R2(pi) * R1(t) * R2(pi)"),
        (lambda: sweep("Rx(t)*H", angle="45deg", over="t=0..6", angles=True), "R2(pi) * R1(t)"),
        (lambda: sweep("H", rho="t", over="t=0..1", angles=True), "acos(-t**2)"),
        (lambda: classify("Rx(1)*Ry(2)", Axes.from_rho(3)), "theta21 = acos((3*cos(1)"),
        (lambda: factor("Y", Axes.from_angle("40deg"), max_factors=3), "epsilon = 5*pi/9"),
    ],
)
def test_what_is_simple_is_printed_simply(result, wanted):
    assert wanted in result().text()


def test_equal_angles_have_one_form():
    first, _, last = factor("Rx(50deg)", Axes.from_angle("40deg")).to_dict()["factors"]
    assert first["angle"] == last["angle"]


@pytest.mark.parametrize("target", ["H*T", "T*H*T", "Rx(pi/4)*Rz(pi/6)"])
def test_a_form_is_right_where_two_of_its_angles_have_one_cosine(target):
    """At 75° the factors hold cos(pi/4) twice over, from the target and from the axes."""
    for solution in factor(target, Axes.from_angle("75deg"), all=True).to_dict()["solutions"]:
        for item in solution["factors"]:
            assert abs(value(item["angle"]) - mp.mpf(item["angle_decimal"])) < 1e-13
            assert tokens(item["angle"]) < 120
