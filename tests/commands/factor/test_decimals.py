"""`--decimals` gives the digits that are given without it, and finds no closed form."""

import csv
import io
import json
import pickle
import random
from fractions import Fraction

import pytest
import sympy
from places import STORED_FOLDER

from symeuler import Axes, InputError, OutOfReach, batch, factor, verify
from symeuler._commands.factor import factor_view
from symeuler._rotations.pair.answer import Answer
from symeuler._rotations.pair.derivation import Form
from symeuler._trusted.exact import decimal, rational
from symeuler._trusted.exact.digits import decimal_of_ball

FORMS = {"angle", "time", "total_time", "phase", "shortfall"}
FORMS |= {"multiplier_squared", "multiplier_squared_decimal"}  # these only serve an exact proof
SIXTY = Axes.from_angle("60deg")
THREE = Axes("z", "[1,0,3]", "[0,1,3]")
NOISY = "[0.8660 -0.2500 0.4330; 0.5000 0.4330 -0.7500; 0 0.8660 0.5000]"
CASES = {
    "plain": ("quat(1,2,3,4)", SIXTY, {}),
    "identity": ("I", SIXTY, {}),
    "boundary": ("Rx(acos(1/3))", Axes.from_angle("30deg"), {}),
    "all": ("H", Axes.from_angle("130deg"), {"all": True, "signed": True}),
    "digits": ("quat(1,2,3,4)", SIXTY, {"digits": 60}),
    "repeat": ("quat(1,2,3,4)", Axes.from_rho("1000"), {"digits": 6}),
    "padded": ("H", SIXTY, {"shape": "12121"}),
    "short": ("Ry(2)", Axes.from_angle("30deg"), {"shape": "121"}),
    "su2": ("T*H", Axes.from_rho("2"), {"group": "su2"}),
    "no phase": ("T*Tdg*Rx(1)", SIXTY, {"group": "su2"}),
    "quickest": ("Y", Axes.from_angle("120deg"), {"quickest": True, "all": True}),
    "near": ("Rx(pi/3 + 1/100)", Axes.from_angle("30deg"), {"tolerance": "1/10", "quickest": True}),
    "nearest": ("Ry(3)", Axes.from_angle("30deg"), {"max_factors": 3, "all": True}),
    "states": (None, SIXTY, {"from_": "|0>", "to": "[1,2,-2]"}),
    "chain": ("H", Axes("x", "y", "z"), {"shape": "123", "all": True}),
    "short chain": ("Y", THREE, {"shape": "123"}),
    "nearest chain": ("Y", THREE, {"max_factors": 2}),
    "noise": (NOISY, Axes.from_angle("90deg"), {"shape": "121", "all": True}),
}
each_case = pytest.mark.parametrize("case", CASES)


def result_of(case, **more):
    target, axes, options = CASES[case]
    try:
        return factor(target, axes, **options, **more)
    except OutOfReach as error:
        return error._report


def without_forms(data):
    if isinstance(data, list):
        return [without_forms(item) for item in data]
    if isinstance(data, dict):
        return {name: without_forms(item) for name, item in data.items() if name not in FORMS}
    return data


def table(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.fixture
def no_forms(monkeypatch):
    def refuse(*_):
        raise AssertionError("a closed form was sought")

    monkeypatch.setattr(Form, "__init__", refuse)
    monkeypatch.setattr(Answer, "total_time_form", property(refuse))
    monkeypatch.setattr("symeuler._rotations.pair.answer.tidy_angle", refuse)


@each_case
def test_the_json_is_the_same_but_for_its_closed_forms(case):
    expected = without_forms(result_of(case).to_dict(degrees=True)) | {"decimals": True}
    assert result_of(case, decimals=True).to_dict(degrees=True) == expected


@each_case
def test_no_view_finds_a_form_before_or_after_pickling(case, no_forms):
    result = result_of(case, decimals=True)
    copy = pickle.loads(pickle.dumps(result))
    views = [
        lambda r: r.text(),
        lambda r: r.text(degrees=True, long=True),
        lambda r: r.latex(),
        lambda r: r.latex(degrees=True, standalone=True),
        lambda r: r._repr_markdown_(),
        lambda r: r._repr_latex_(),
        lambda r: r.to_json(),
    ]
    if "short" not in case:
        views += [
            lambda r: r.csv(degrees=True),
            lambda r: r.qasm(),
            lambda r: (list(r.angles()), list(r.times()), r.pulses()),
            lambda r: [repr(word.factors[:3]) for word in r.solutions],
        ]
    assert [view(copy) for view in views] == [view(result) for view in views]


@pytest.mark.parametrize("case", ["all", "su2", "no phase", "nearest", "chain"])
def test_csv_and_qasm_keep_their_digits(case):
    full = result_of(case)
    result = result_of(case, decimals=True)
    assert table(result.csv(degrees=True)) == without_forms(table(full.csv(degrees=True)))
    assert result.qasm() == full.qasm()


def test_the_text_and_the_page_give_the_decimals():
    result = factor("Rz(1)*Rx(pi/2)", Axes("z", "[2,0,0]"), decimals=True, digits=4)
    assert "R1(1.000...) * R2(1.571...)" in result.text()
    assert "2   2      1.571   0.7854" in result.text()
    assert "The total time is 1.785." in " ".join(result.text().split())
    assert r"a_2 &\approx 1.571" in result.latex()
    assert repr(result.factors[1]) == "Factor(axis=2, angle~1.571)"


def test_an_exact_property_finds_its_form_when_it_is_read():
    for case in ("su2", "nearest"):
        full = result_of(case)
        result = pickle.loads(pickle.dumps(result_of(case, decimals=True)))
        before = result.to_dict()
        assert [f.angle for f in result.factors] == [f.angle for f in full.factors]
        assert (result.phase, result.error) == (full.phase, full.error)
        assert result.total_time == full.total_time
        assert result.to_dict() == before
    with pytest.raises(OutOfReach, match=r"2\.09440 rad") as raised:
        factor("Y", Axes.from_angle("30deg"), shape="121", decimals=True, digits=6)
    assert raised.value.shortfall == 2 * sympy.pi / 3
    assert raised.value.nearest.to_dict()["decimals"] is True


@pytest.mark.parametrize(
    "axes", [SIXTY, Axes.from_angle("170deg"), Axes.from_rho("-10^6"), Axes("1,2,3", "2,-1,1")]
)
def test_the_quick_pass_gives_the_digits_of_the_exact_numbers(axes, monkeypatch):
    chance = random.Random(3)
    questions = []
    for _ in range(150):
        target = f"quat{tuple(chance.randint(-999, 999) for _ in range(4))}"
        digits = chance.choice([1, 2, 15, 15, 25, 30, 33, 36])
        questions.append((target, {"digits": digits, "signed": chance.random() < 0.5}))

    def answers():
        return [factor(t, axes, decimals=True, **o).to_dict(degrees=True) for t, o in questions]

    quick = answers()
    monkeypatch.setattr(factor_view, "word_digits", lambda *_: None)
    assert quick == answers()


def test_an_ordinary_row_builds_no_exact_word():
    result = factor("quat(11,2,-3,4)", SIXTY, decimals=True)
    result.to_json()
    assert "best" not in vars(result._answer.solution)


def test_a_tie_is_left_to_the_exact_numbers():
    result = factor("Rz(1/8)*Rx(5)*Rz(3/8)", Axes("z", "x"), decimals=True, digits=2)
    angles = [turn["angle_decimal"] for turn in result.to_dict()["factors"]]
    assert angles == ["0.12", "5.0", "0.38"]


def test_the_decimal_of_a_ball_is_that_of_each_of_its_points():
    chance = random.Random(4)
    settled = 0
    for _ in range(3000):
        middle = chance.choice([chance.randint(-5000, 5000), 1000 + chance.randint(-9, 9)])
        radius = chance.randint(0, 3)
        exponent = chance.choice([-40, -3, 0, 0, 30])
        digits = chance.randint(1, 3)
        text = decimal_of_ball((middle, radius, exponent), digits)
        if text is not None:
            settled += 1
            points = [(middle + k) * Fraction(2) ** exponent for k in range(-radius, radius + 1)]
            assert {decimal(rational(point), digits) for point in points} == {text}
    assert settled > 1000


@pytest.fixture
def targets(tmp_path):
    path = tmp_path / "targets.txt"
    path.write_text("T*H\nquat(1,2,3,4)\nquat(5,-1,2,7)\nI\n")
    return path


@pytest.mark.parametrize("options", [[], ["--group", "su2", "--all", "--degrees"]])
def test_a_batch_keeps_its_digits_in_json_and_csv(cli, targets, options):
    command = ["batch", targets, "--rho", "2", *options]
    rows = [json.loads(line) for line in cli(*command)[1].splitlines()]
    status, output, _ = cli(*command, "--decimals")
    assert status == 0 and len(rows) == 4
    expected = [without_forms(row) | {"decimals": True} for row in rows]
    assert [json.loads(line) for line in output.splitlines()] == expected

    full = table(cli(*command, "--format", "csv")[1])
    short = table(cli(*command, "--format", "csv", "--decimals")[1])
    assert short[0].pop("phase_decimal") == rows[0].get("phase_decimal", "")
    assert short[0] == {k: cell for k, cell in full[0].items() if k not in ("phase", "angles")}
    assert [row["angles_decimal"] for row in short] == [row["angles_decimal"] for row in full]


@pytest.mark.parametrize("style", ["json", "csv", "text", "latex"])
def test_a_batch_finds_no_form_in_any_style(cli, targets, style, no_forms):
    options = ["--angle", "50deg", "--group", "su2", "--all", "--digits", "6", "--decimals"]
    status, output, errors = cli("batch", targets, *options, "--format", style)
    assert (status, errors) == (0, "")
    assert "6.27406" in output


def test_a_batch_without_a_word_has_the_header_of_a_full_one(cli, targets):
    command = ["batch", targets, "--angle", "50deg", "--decimals", "--format", "csv"]
    header = cli(*command)[1].splitlines()[0]
    targets.write_text("Hadamard\n")
    assert cli(*command)[1].splitlines() == [header]


def test_workers_give_decimals_too(targets):
    results = list(batch(targets, SIXTY, decimals=True, jobs=2))
    assert results == [factor(t, SIXTY, decimals=True) for t in targets.read_text().split()]
    assert "angle" not in results[0].to_dict()["factors"][0]


@pytest.mark.parametrize("case", ["plain", "identity", "short", "chain"])
def test_verify_has_no_exact_word_to_check(case):
    with pytest.raises(InputError, match="no exact word to check"):
        verify(result_of(case, decimals=True))


def test_the_stored_result_is_still_what_is_written_and_is_never_verified(cli):
    path = STORED_FOLDER / "decimals" / "su2-all.json"
    written = result_of("su2", all=True, decimals=True).to_dict(degrees=True)
    assert json.loads(path.read_text()).items() <= written.items()
    status, output, errors = cli("verify", path)
    assert (status, output) == (2, "")
    assert "no exact word to check" in errors
