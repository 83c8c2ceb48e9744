"""Worked expansions, the sentences about them, the Python values, and bad input."""

import json
import pickle
import re
import shlex

import pytest
import sympy
from oracle import close, mp, product, tokens, turn, value

from symeuler import Axes, InputError, OutOfReach, Undecided, factor, paper, series

EPSILON = mp.mpf(10) ** -40
ROOT = "sqrt(2*e/sin(2*d))"
HIDDEN_ZERO = "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2"
BETA = "acos(-1/3)"
# Each case has its angles as a journal would print them, with e for ε.
CASES = [
    (
        '"Ry(t)" --angle d --at t=2*d --side below --shape 121',
        f"{ROOT}*(1 + (5*cot(2*d) - 2*cot(d))*e/12)",
        "pi - 2*sqrt(e*cot(d))*(1 + (2*cot(d) - 3*cot(2*d))*e/12)",
        f"pi + {ROOT}*(1 + (5*cot(2*d) - 2*cot(d))*e/12)",
    ),
    (
        '"Ry(t)" --angle d --at t=2*d --side above --shape 2121 --assume d<pi/4 --order 3/2',
        "-2*sqrt(e*cot(d))",
        ROOT,
        "pi",
        f"pi + {ROOT}",
    ),
    (
        '"Rx(t)" --angle 30deg --at t=acos(1/3) --side below --shape 212',
        f"{BETA} + 2^(5/4)*sqrt(e/3) - e/3 - 2^(3/4)*sqrt(3)*e^(3/2)/216",
        "pi - 2^(5/4)*sqrt(e) - 5*2^(3/4)*e^(3/2)/24",
        f"{BETA} + 2^(5/4)*sqrt(e/3) - e/3 - 2^(3/4)*sqrt(3)*e^(3/2)/216",
    ),
    (
        '"Rx(t)" --angle 30deg --at t=acos(1/3) --side above --shape 1212',
        "-sqrt(3)*e",
        f"{BETA} + 2*e",
        "pi",
        BETA,
    ),
    (
        '"Ry(t)*Rz(pi/3)*Ry(-t)" --angle 30deg --at t=pi/2 --side below --shape 121',
        "3*pi/2 + sqrt(3)*e",
        "pi - 2*e",
        "3*pi/2 + sqrt(3)*e",
    ),
    (
        '"R([1,2,2],t)" --angle 60deg --at t=0 --side above --shape 121',
        "atan(2) + (6 - sqrt(15))*e/18",
        "2*sqrt(15)*e/9",
        "-atan(2) + (6 - sqrt(15))*e/18",
    ),
    (
        '"Rx(t)*R1(pi/2)*R2(pi/2)" --angle 60deg --at t=0 --side above --shape 121',
        "pi/2",
        "pi/2 - e/sqrt(3)",
        "2*e/sqrt(3)",
    ),
    (
        "X --angle t --at t=pi/4 --side above --shape 212",
        "pi + sqrt(8*e)*(1 - 2*e/3)",
        "pi - 4*sqrt(e)*(1 - e/3)",
        "pi + sqrt(8*e)*(1 - 2*e/3)",
    ),
]


def as_json(cli, command, status=0):
    got, out, _ = cli("series", *shlex.split(command), "--format", "json")
    assert got == status
    return json.loads(out)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_a_worked_case_has_its_terms_and_is_about_as_short(cli, case):
    command, *wanted = case
    angles = [factor["angle"] for factor in as_json(cli, command)["factors"]]
    names = {"d": mp.mpf(1) / 2, "e": mp.mpf(1) / 7, "epsilon": mp.mpf(1) / 7}
    for got, text in zip(angles, wanted, strict=True):
        assert abs(mp.sin((value(got, **names) - value(text, **names)) / 2)) < 1e-100
    printed = sum(tokens(text.replace("^", "**")) for text in wanted)
    assert sum(map(tokens, angles)) <= 1.5 * printed  # in JSON no root is taken out of a sum
    page = cli("series", *shlex.split(command))[1]
    shown = page.partition("with the angles")[2].partition("and the margin")[0]
    assert tokens(re.sub(r"a\d =|\+ O\(.*", "", shown)) <= 1.1 * printed


def test_the_fields_of_a_word(cli):
    data = as_json(cli, '"Ry(t)" --angle d --at t=2*d --side below --order 1')
    wanted = {"kind": "series", "parameter": "t", "point": "2*d", "side": "below", "order": "1"}
    assert wanted.items() <= data.items()
    assert (data["count"], data["margin"], data["jumps"]) == (3, "0", False)
    assert sorted(data["conditions"]) == ["d < pi/2", "d > 0"]
    assert [factor["limit"] for factor in data["factors"]] == ["0", "pi", "pi"]


@pytest.mark.parametrize(
    ("expression", "at", "side", "order", "wanted", "limit"),
    [
        ("atan2(-t, t - 1)", "t=0", "above", 2, "-pi + epsilon", "-pi"),
        ("atan2(t^3, t - 1)", "t=0", "below", 2, "-pi", "-pi"),
        ("atan2(sin(t)^2 + cos(t)^2 - 1, t - 1)", "t=0", "below", 2, "pi", "pi"),
        ("sqrt(t^2 + t^3)", "t=0", "above", 3, "epsilon + epsilon**2/2", "0"),
        (
            f"1/({HIDDEN_ZERO} + t)",
            "t=0",
            "below",
            1,
            "-1/epsilon",
            "-oo",
        ),
        ("tan(sin(t)) - sin(tan(t))", "t=0", "above", 8, "epsilon**7/30", "0"),
        ("log(sin(t)) - log(t)", "t=0", "above", 3, "-epsilon**2/6", "0"),
        ("(1 + 1/t)^t", "t=oo", None, 2, "E - E*epsilon/2", "E"),
        ("sqrt(t^2 + 1) + t", "t=-oo", None, 2, "epsilon/2", "0"),
        ("1 + exp(-1/t)", "t=0", "above", 5, "1", "1"),
        ("cbrt(t) + floor(t) + max(t, 0)", "t=0", "below", 2, "-1 - epsilon**(1/3)", "-1"),
        ("sign(atan(t) + atan(1/t) - pi/2)", "t=0", "above", 2, "0", "0"),
        ("sign(sqrt(1 - cos(t)^2) + sin(t))", "t=0", "below", 2, "0", "0"),
        ("polylog(2, t)", "t=0", "above", 3, "epsilon + epsilon**2/4", "0"),
        ("Sum(t^j/j, (j, 1, 9))", "t=0", "below", 3, "-epsilon + epsilon**2/2", "0"),
        ("epsilon^2", "epsilon=1", "below", 2, "1 - 2*epsilon", "1"),
        ("z(2) - psi", "rho=oo", None, 3, "-2 + 17*epsilon**2/2", "-2"),
        ("z(3)", "rho=1", "below", 2, "epsilon", "0"),  # past kbar + 1, where it is z(1)
        ("z(3)", "rho=1", "above", 2, "3*epsilon", "0"),
        ("f(5)", "rho=0", "below", 2, "3", "3"),
        ("f(k)", "rho=oo", None, 3, "-1 + 2*epsilon**2*k*(1 + k)", "-1"),
        ("kbar + beta - 2*delta", "rho=-1", "below", 2, "2", "2"),
        ("rho", "delta=0", "above", 2, "1/epsilon - epsilon/3", "oo"),
        ("z(1)", "psi=0", "above", 3, "1 - 2*epsilon**2", "1"),
    ],
)
def test_an_expression(expression, at, side, order, wanted, limit):
    data = series(of=expression, at=at, side=side, order=order).to_dict()
    assert (data["series"], data["limit"]) == (wanted, limit)


def test_an_open_sign_is_a_condition_and_an_assumption_settles_it():
    a = sympy.Symbol("a", real=True)
    asked = {"of": "sqrt(a*t) + 1/(t + a - 1)", "at": "t=0", "side": "above", "order": 1}
    holds = sympy.And(*series(**asked).conditions)
    assert [holds.subs(a, x) for x in (-1, 0, 1, 2)] == [False, False, False, True]
    assert series(**asked, assume="a > 1").conditions == ()
    assert series(**asked, assume="a == 1").to_dict()["series"] == "1/epsilon + sqrt(epsilon)"


def test_python_values_are_in_the_callers_symbols_and_have_their_order():
    t, d = sympy.symbols("t d", positive=True)
    found = series(
        sympy.rot_ccw_axis2(t), angle=d, at=(t, 2 * d), side="below", order=sympy.S(3) / 2
    )
    found = pickle.loads(pickle.dumps(found))
    epsilon = found.epsilon
    assert found.margin == epsilon + sympy.Order(epsilon ** sympy.Rational(3, 2))
    assert found.factors[1].angle.free_symbols == {d, epsilon}
    assert (found.factors[1].limit, found.point, found.series) == (sympy.pi, 2 * d, None)
    of_paper = series(of=paper.z(paper.k) + paper.delta, at=(paper.rho, sympy.oo))
    assert of_paper.series == -1 + epsilon + sympy.Order(epsilon**2)
    assert (of_paper.limit, of_paper.side, of_paper.factors) == (-1, "below", None)


def words_beside(target, axes, point):
    """The angles of each shortest word beside a point, without those at its ends that are 0."""
    solved = factor(target.replace("t", f"({point})"), axes, all=True, decimals=True).to_dict()
    for word in solved["solutions"]:
        turns = [(x["axis"], mp.expj(mp.mpf(x["angle_decimal"]))) for x in word["factors"]]
        yield trimmed(turns)


def trimmed(turns):
    while turns and abs(turns[0][1] - 1) < 1e-8:
        turns = turns[1:]
    while turns and abs(turns[-1][1] - 1) < 1e-8:
        turns = turns[:-1]
    return [(axis, round(float(z.real), 6) + 0, round(float(z.imag), 6) + 0) for axis, z in turns]


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("target", "angle", "point"),
    [
        ("Rx(t)", "30deg", "acos(1/3)"),
        ("Rx(t)", "30deg", "pi/2"),
        ("Rx(t)", "150deg", "pi/2"),
        ("Ry(t)", "40deg", "80deg"),
        ("R([1,2,2],t)", "60deg", "0"),
        ("Rx(t)*R1(pi/2)*R2(pi/2)", "60deg", "0"),
        ("Rx(sign(t) + 1/2)", "60deg", "0"),
        ("Ry(t)*Rz(1)", "60deg", "2*pi/3"),
        ("Rx(t)*Ry(2*t)", "45deg", "pi/4"),
    ],
)
@pytest.mark.parametrize("side", ["below", "above"])
def test_a_word_jumps_just_if_no_word_of_the_solver_lies_beside_it(target, angle, point, side):
    data = series(target, angle=angle, at=f"t={point}", side=side, all=True).to_dict()
    across = {"below": f"{point} + 10^-40", "above": f"{point} - 10^-40"}[side]
    others = list(words_beside(target, Axes.from_angle(angle), across))
    for branch in data["solutions"]:
        limits = trimmed([(x["axis"], mp.expj(value(x["limit"]))) for x in branch["factors"]])
        assert branch["jumps"] == (limits not in others)


def test_a_chain_jumps_if_the_same_angle_goes_to_another_axis():
    target = "Ry((1 + sign(t))/2) * Rx((1 - sign(t))/2)"
    assert series(target, ["z", "y", "x"], shape=123, at="t=0", side="above").jumps
    target = "Rz(1) * " + target
    assert series(target, ["z", "y", "x"], shape=1213, at="t=0", side="above").jumps


@pytest.mark.parametrize(
    ("command", "sentence"),
    [
        (CASES[0][0], "a1 tends to 0, a2 to pi and a3 to pi, each like sqrt(epsilon)."),
        (CASES[0][0], "Above the point the word goes on without a jump, in the shape 2121."),
        (CASES[4][0], "The margin vanishes like epsilon**2."),
        ('"Ry(t)" --angle 30deg --at t=pi/3 --side above --shape 12121', "the word jumps"),
        (
            '"Rx(sqrt(t))" --angle 1 --at t=0 --side above',
            "Below the point the family is undefined",
        ),
        ('"Ry(t)*Rz(1)" --angle 60deg --at t=2*pi/3 --side below', "a jump, in the shape 212."),
        ('"Rx(t)*Ry(2*t)" --angle 45deg --at t=pi/4 --side below', "and a3 to -3*pi/4,"),
        ('"Ry(t)" --angle 1deg --at t=pi/2 --side below', "in the shape 21... of 92 factors."),
        ('"Rz(t)*Rz(-t)" --angle 1 --at t=0 --side above', "With 0 factors"),
        ('"Rx(t)" --angle 1/100 --at t=pi/2 --side above --order 1/2', "(R1(pi) * R2(pi))^78"),
        ("--of a*t --at t=0 --side above", "tends to 0 at least as fast as epsilon."),
    ],
)
def test_the_text_says_what_happens(cli, command, sentence):
    status, out, _ = cli("series", *shlex.split(command))
    assert status == 0 and sentence in " ".join(out.split())


def test_a_shape_that_does_not_exist_names_those_that_do(cli):
    command = '"Rx(t)" --angle 30deg --at t=acos(1/3) --side above --shape 212'
    data = as_json(cli, command, status=1)
    assert (data["reachable"], data["shapes"]) == (False, ["1212", "2121"])
    assert "shapes that do are 1212 and 2121" in cli("series", *shlex.split(command))[1]
    with pytest.raises(OutOfReach) as raised:
        series("Ry(t)", angle="30deg", at="t=pi/3", side="above", shape=121)
    error = pickle.loads(pickle.dumps(raised.value))
    assert str(error.shortfall) == "epsilon + O(epsilon**2)" and "2121" in error.shapes


@pytest.mark.parametrize(
    ("point", "side"), [("0", "above"), ("2*pi/9", "below"), ("-pi/3", "below")]
)
def test_a_chain_at_the_ends_of_its_reach(point, side):
    axes = ["z", "[sin(50deg), 0, cos(50deg)]", "[1, 0, sqrt(3)]"]
    data = series("Ry(t)", axes, shape=123, at=f"t={point}", side=side, all=True).to_dict()
    t = value(point) + {"above": EPSILON, "below": -EPSILON}[side]
    assert data["margin"] == "epsilon" and len(data["solutions"]) == 2
    for branch in data["solutions"]:
        got = product(branch["factors"], data["axes"], epsilon=EPSILON)
        assert close(got, turn([0, 1, 0], t), 75)
    other = {"above": "below", "below": "above"}[side]
    with pytest.raises(OutOfReach, match="does not reach"):
        series("Ry(t)", axes, shape=123, at=f"t={point}", side=other)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("--of log(t) --at t=0 --side above", "term in log(epsilon)"),
        ("--of t^t --at t=0 --side above", "term in log(epsilon)"),
        ("--of sin(1/t) --at t=0 --side above", "oscillates without end"),
        ("--of exp(t) --at t=oo", "faster than every power"),
        ("--of kbar --at rho=oo", "endlessly many whole numbers"),
        ("--of sqrt(t) --at t=0 --side below", "undefined just below t = 0"),
        ("--of cos(acos(t)) --at t=1 --side above", "undefined just above t = 1"),
        ("--of 1/(abs(t)-t) --at t=0 --side above", "undefined just above t = 0"),
        ("--of z(1) --at delta=0 --side below", "fails just below delta = 0"),
        ("--of z(-1) --at rho=1 --side below", "must be 0 or more"),
        ("--of z(1/2) --at rho=1 --side below", "whole number"),
        ("--of t --at t=0 --side above --order 21", "at most 20, which is the limit"),
        ("--of t --at t=0 --side above --order 0", "positive fraction"),
        ("--of t --at t=0 --side above --order pi", "positive fraction"),
        ("--of sin(t^(1/1000)) --at t=0 --side above", "limit of 400 terms"),
        ("--of t --at t=0", "side is missing"),
        ("--of t --side above", "point is missing"),
        ("--of t --at 0 --side above", "not understood"),
        ("--of t --at t=oo --side above", "nothing lies above oo"),
        ("--of t --at t=t+1 --side above", "holds t itself"),
        ("--of t --at x=0 --side above", "nothing here depends on x"),
        ("--of t*epsilon --at t=0 --side above", "rename that parameter"),
        ("--of t --at t=1/0 --side above", "division by zero"),
        ("--of t --at t=0 --side below --assume t>0", "t>0 fails just below"),
        ("--of a*t --at t=0 --side below --assume a>0 --assume a<0", "contradict"),
        ("--of t --at t=0 --side above --angle 1", "has no axes"),
        ("X --of t --at t=0 --side above", "either a target"),
        ("Rx(t) --at t=0 --side above", "give the axes"),
        ("Rx(t) --angle 1 --at t=oo", "oscillates without end"),
        ("X --rho t --at t=oo", "grows without bound"),
        ("X --angle t --at t=0 --side below", "undefined just below t = 0"),
        ("Rx(t) --axis x --axis y --axis z --at t=0 --side above", "--shape 123"),
    ],
)
def test_bad_input(cli, command, cause):
    status, out, error = cli("series", *command.split())
    assert (status, out) == (2, "") and cause in error


def test_a_bad_side_in_python():
    with pytest.raises(InputError, match="below or above"):
        series(of="t", at="t=0", side=["left"])


UNPROVED_ZERO = "(polylog(2, 1/2) - pi^2/12 + log(2)^2/2)"


@pytest.mark.slow
@pytest.mark.parametrize("expression", [f"sqrt({UNPROVED_ZERO} + t)", f"1 + {UNPROVED_ZERO}/t"])
def test_a_leading_term_that_cannot_be_decided_is_not_guessed(expression):
    with pytest.raises(Undecided):
        series(of=expression, at="t=0", side="above")


@pytest.mark.parametrize("expression", ["sign(exp(-1/t))", "atan2(-exp(-1/t), -1)"])
def test_a_leading_term_that_is_not_found_is_not_guessed(expression):
    with pytest.raises(Undecided, match="falls faster than every power"):
        series(of=expression, at="t=0", side="above")


@pytest.mark.parametrize(
    ("arcs", "assume", "limit"),
    [
        ("atan(a) + atan(1/a) - pi/2", "a > 0", 1),
        ("acos(a) + asin(a) - pi/2", "0 < a < 1", 1),
        ("atan(a) + atan(1/a) - pi/2", "a < 0", 0),
        ("acos(a) + asin(a) + 3*pi/2", "0 < a < 1", 0),
    ],
)
def test_a_sum_of_arcs_in_another_parameter_may_be_a_hidden_zero(arcs, assume, limit):
    assert series(of=f"t/(t + {arcs})", at="t=0", side="above", assume=assume).limit == limit
