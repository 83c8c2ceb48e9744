import copy
import json

import pytest
import strategies
from hypothesis import given, settings
from hypothesis import strategies as st
from places import STORED_FOLDER

from benchmarks import ordinary
from symeuler import Axes, InputError, Undecided, factor, verify

STORED = sorted((STORED_FOLDER).glob("*.json"))
LONGER = "shape-out-of-reach", "shape-padded", "chain-out-of-reach", "noise-removed"
SIXTY = Axes.from_angle("60deg")


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_results_stored_in_format_1_still_open(path):
    """These files are what users have on disk. Never regenerate them."""
    result = verify(path)
    assert result.passed and result.product and result.minimal == (path.stem not in LONGER)


def test_there_are_stored_results():
    assert len(STORED) >= 10


OPTIONS = [
    {},
    {"all": True, "signed": True},
    {"group": "su2"},
    {"tolerance": "1/5"},
    {"max_factors": 3},
]


@settings(max_examples=40)
@given(strategies.axes, strategies.quaternions, st.sampled_from(OPTIONS))
@pytest.mark.slow
def test_what_factor_prints_is_verified(axes, q, options):
    result = verify(factor(f"quat{q}", axes, **options).to_json())
    assert (result.product, result.minimal, result.problems) == (True, True, ())


def altered(data, path, change):
    data = inner = copy.deepcopy(data)
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = change(inner[path[-1]])
    return data


@pytest.mark.parametrize("target", ["H", "Y", "Rx(1)*Ry(2)", "R1(1)*R2(2)", "Rz(1)"])
def test_any_angle_altered_by_very_little_is_caught(target):
    data = factor(target, SIXTY).to_dict()
    for k in range(data["count"]):
        forged = data
        for path in (("factors", k, "angle"), ("factors", k, "time"), ("total_time",)):
            forged = altered(forged, path, lambda text: text + " + 10^-120")
        assert verify(forged).problems == ("the word does not multiply to the target",)


@pytest.mark.parametrize(
    ("options", "path", "change", "product", "minimal"),
    [
        ({}, ("factors", 1, "angle_decimal"), lambda d: d[:-1] + "5", False, True),
        ({}, ("factors", 0, "time"), lambda t: f"2*({t})", False, True),
        ({}, ("total_time_decimal",), lambda _: "0", False, True),
        ({}, ("factors", 0, "axis"), lambda a: 3 - a, False, True),
        ({}, ("count",), lambda n: n + 1, True, False),
        ({}, ("on_boundary",), lambda b: not b, True, False),
        ({"group": "su2"}, ("target",), lambda t: f"-{t}", False, True),
        ({"group": "su2"}, ("phase",), lambda _: "0", False, True),
        ({"tolerance": 1}, ("error_decimal",), lambda _: "0.1", False, True),
        ({"tolerance": 1}, ("exact",), lambda _: True, False, True),
        ({"max_factors": 2}, ("max_factors",), lambda _: 3, True, False),
    ],
)
def test_a_wrong_field_is_caught(options, path, change, product, minimal):
    result = verify(altered(factor("H", SIXTY, **options).to_dict(), path, change))
    assert (result.product, result.minimal, result.passed) == (product, minimal, False)


def test_a_padded_word_multiplies_back_but_is_not_minimal(cli, tmp_path):
    data = factor("H", SIXTY, shape="2121").to_dict()
    del data["shape"]
    (tmp_path / "padded.json").write_text(json.dumps(data))
    status, out, _ = cli("verify", tmp_path / "padded.json", "--format", "json")
    assert (status, json.loads(out)["product"], json.loads(out)["minimal"]) == (1, True, False)
    loose = factor("H", SIXTY).to_dict() | {"tolerance": "1", "error_decimal": "0"}
    assert not verify(loose).minimal


def test_a_wrong_repeat_is_caught():
    data = factor("X", Axes.from_rho("10^9")).to_dict()
    assert (
        verify(data)
        and not verify(altered(data, ("factors", 2, "repeat"), lambda n: n + 1)).product
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: json.dumps(d)[:-20], "truncated"),
        (lambda d: d | {"format": 2}, "format version 2 is unknown"),
        (lambda d: d | {"kind": "sweep"}, "those of factor"),
        (lambda d: d | {"factors": None}, '"factors" is missing'),
        (lambda d: d | {"target": "@/etc/hostname"}, "not part of the value language"),
        (lambda d: altered(d, ("factors", 0, "angle"), lambda _: "open('x')"), "not Python"),
        (lambda _: "[]", "no result"),
        (lambda _: "no-such-file.json", "cannot read"),
    ],
)
def test_bad_results(change, message):
    with pytest.raises(InputError, match=message):
        verify(change(factor("H", SIXTY).to_dict()))


def test_false_claims_about_measured_input_are_caught():
    data = factor("[[1,0,0],[0,0.7071,-0.7071],[0,0.7071,0.7071]]", SIXTY).to_dict()
    other = altered(data, ("measured", "given"), lambda _: "[[0,1,0],[1,0,0],[0,0,-1.001]]")
    assert verify(data) and not verify(data | {"exact": True}) and not verify(other)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_ordinary_results_verify_within_seconds(seed):
    times = [ordinary.seconds_to_verify(*problem) for problem in ordinary.problems(seed, 25)]
    assert None not in times and max(times) < 10


@pytest.mark.parametrize(
    ("angle", "problem"),
    [
        ("130deg", {"target": "R2(315deg)*R1(2)*R2(0.64)"}),
        ("50deg", {"target": "R2(5)*R1(165deg)*R2(pi)"}),
        ("17deg", {"from_": "1,2,0", "to": "1,1,1"}),
        ("50deg", {"from_": "-3,1,2", "to": "-z", "shape": "12121"}),
        ("0.3", {"target": "R1(330deg)*R2(3)*R1(139deg)*R2(2.04)", "max_factors": 1}),
        ("17deg", {"target": "Rx(1)*Ry(2)*Rz(0.3)*Rx(11deg)", "tolerance": "1/2"}),
    ],
)
@pytest.mark.sampled
def test_a_word_is_verified_whatever_the_entries_of_its_target(angle, problem):
    assert verify(factor(axes=Axes.from_angle(angle), **problem).to_json())


def test_an_undecided_product_says_how_far_the_two_agree():
    data = factor("H", SIXTY).to_dict()
    hidden = "(1 + 10^-30000)^(1/3) - (1 + 10^-30000)^(1/5)"
    with pytest.raises(Undecided, match=r"agree to 2\d\d digits"):
        verify(data | {"target": f"H*Rx({hidden})"})
