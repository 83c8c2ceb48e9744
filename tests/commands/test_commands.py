import json
import pickle

import pytest
import sympy
from oracle import mp, value

import symeuler
from symeuler import Axes, factor
from symeuler._commands.main import commands


def test_the_json_of_factor(cli):
    status, out, err = cli("factor", "H", "--angle", "120deg", "--format", "json", "--digits", "20")
    data = json.loads(out)
    assert (status, err) == (0, "")
    assert {key: data[key] for key in list(data)[:9]} == {
        "format": 1, "kind": "factor", "group": "so3", "target": "H", "tolerance": None,
        "axes": [["0", "0", "1"], ["sqrt(3)/2", "0", "-1/2"]],
        "count": 3, "on_boundary": False, "exact": True,
    }  # fmt: skip
    angle = {"angle": "pi - acos(1/3)", "angle_decimal": "1.9106332362490185563"}
    assert data["factors"][1] == {
        "axis": 2,
        **angle,
        "time": angle["angle"],
        "time_decimal": angle["angle_decimal"],
    }


def test_sympy_reads_the_exact_values():
    result = factor("Rx(1)*T", Axes.from_rho(2))
    for item, turn in zip(result.to_dict()["factors"], result.factors, strict=True):
        for expression in (sympy.sympify(item["time"]), turn.time):
            assert abs(mp.mpf(str(expression.evalf(30))) - value(item["time"])) < 1e-28


def test_the_text_names_the_convention_the_boundary_and_the_long_form(cli):
    text = " ".join(cli("factor", "R1(2)*R2(pi)*R1(1)", "--rho", "-3", "--all")[1].split())
    assert "The last factor acts first" in text and "the paper's t_i" in text
    assert "stands on a boundary" in cli("factor", "Rx(acos(1/3))", "--angle", "30deg")[1]
    short, long = (
        cli("factor", "Rx(1)*Ry(2)*Rz(3)", "--angle", "1", *flag)[1] for flag in ([], ["--long"])
    )
    assert "theta = " in short and "theta" not in long and "acos(" in long


def test_values_may_begin_with_a_minus_sign(cli):
    assert cli("factor", "-I", "--axis1", "-y", "--axis2", "-1,0,2", "--group", "su2")[0] == 0
    assert cli("sign", "-cos(2)") == (0, "1\n", "")


def test_out_of_reach_is_status_1_with_the_shortfall(cli):
    status, out, _ = cli(
        "factor", "Ry(101deg)", "--angle", "50deg", "--shape", "121", "--format", "json"
    )
    assert (status, json.loads(out)["shortfall"]) == (1, "pi/180")
    assert "by 1°" in cli("factor", "Ry(101deg)", "--angle", "50deg", "--shape", "121")[1]


def test_undecided_is_status_3(cli):
    status, out, err = cli("sign", "sin(1)^2 + cos(1)^2 - 1 + sin(10^-90000)")
    assert (status, out) == (3, "") and "--work" in err


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("factor H --axis1 x --axis2 [1,sqrt(2)*sqrt(3)-sqrt(6),0]", "parallel"),
        ("factor H --axis1 x --axis2 0,0,0", "axis 2 is the zero vector"),
        ("factor H --axis1 x --axis2 1,2", "3 entries"),
        ("factor H --axis1 x", "--axis2 is missing"),
        ("factor H", "axes are missing"),
        ("factor H --angle 1 --rho 2", "conflict"),
        ("factor H --angle 45", "write 45deg"),
        ("factor H --angle 180deg", "parallel"),
        ("factor H --angle 1 --speeds 1,0", "positive"),
        ("factor H --angle 1 --digits 0", "at least 1"),
        ("factor H --angle 1 --shape 112", "no shape"),
        ("factor H --angle 1 --standalone --format json", "--format latex"),
        ("factor H --angel 1", "--angle"),
        ("factor --angle 1", "no target"),
        ("factor @missing.txt --angle 1", "cannot read"),
        ("factor H --angle 1 -o no/such/folder/out.txt", "cannot write"),
        ("control X --values 1,2", "--drift"),
        ("sweep Rx(t) --angle 1", "range is missing"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_input_is_status_2_with_the_cause(cli, line, message):
    status, out, err = cli(*line.split())
    assert (status, out) == (2, "") and message in err


def test_an_output_file_is_replaced_only_by_a_whole_result(cli, tmp_path):
    path = tmp_path / "out.tex"
    path.write_text("old")
    assert cli("sweep", "Rx(t)", "--angle", "1", "--over", "t=1..0", "-o", path)[0] == 2
    assert path.read_text() == "old" and list(tmp_path.iterdir()) == [path]
    assert cli("formulas", "--factors", "3", "--standalone", "-o", path) == (0, "", "")
    assert path.read_text().startswith(r"\documentclass")


@pytest.mark.parametrize("name", commands.commands)
def test_each_command_has_help_and_a_function(cli, name):
    status, out, _ = cli(name, "--help")
    assert status == 0 and out.startswith(f"Usage: symeuler {name}")
    assert name in symeuler.__all__ and getattr(symeuler, name).__doc__


def test_results_are_immutable_picklable_values():
    axes = Axes.from_angle("60deg")
    results = [
        factor("quat(1,2,3,5)", axes, all=True),
        factor("X", Axes.from_rho("10^30")),
        symeuler.classify("H", axes),
        symeuler.sequences(axes),
        symeuler.sweep("quat(1,t,t^2,t^3 - 1)", axes, over="t=0..1", angles=True),
        symeuler.formulas(factors=4),
        symeuler.control("H", drift="z", control="x", bound=2),
        symeuler.prove("eq-8"),
        symeuler.verify(factor("H", axes)),
    ]
    for result in results:
        fresh = pickle.loads(pickle.dumps(result))
        assert fresh == result and pickle.loads(pickle.dumps(result)).text() == result.text()
        assert result._repr_latex_().startswith("$")
        with pytest.raises(AttributeError):
            result.count = 0
    assert pickle.loads(pickle.dumps(axes)) == axes
    with pytest.raises(symeuler.OutOfReach) as caught:
        factor("H", axes, shape="1")
    assert pickle.loads(pickle.dumps(caught.value)).shortfall == sympy.pi / 2
