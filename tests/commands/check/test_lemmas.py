"""The language of lemmas: connectives, sums, sequences, derivatives, MIN, steps and files."""

import json
import random
from pathlib import Path

import pytest
import sympy
from account_oracle import faults, truths_of_verdict
from oracle import mp, recurrences, value
from places import ROOT
from statement_files import parts_of

from symeuler import InputError, check, verify
from symeuler.paper import MIN, beta, f, k, kbar, psi, rho, z

TUNED, LATER = (
    [line for line in part.splitlines() if line[0] != "#"]
    for part in (Path(__file__).parent / "lemmas.txt").read_text().split("\n\n")
)


pytestmark = pytest.mark.usefixtures("without_z3")


@pytest.mark.parametrize("line", TUNED + [pytest.param(x, marks=pytest.mark.slow) for x in LATER])
@pytest.mark.sampled
def test_a_lemma_gets_its_verdict_and_a_proof_that_replays(line):
    expected, statement, options = parts_of(line)
    result = check(statement, **options)
    assert (result.verdict, result.trusts) == (expected, ())
    if expected == "proved":
        assert verify(result.certificate()).passed
        assert bool(result.to_dict()["rests_on"]) == ("MIN" in statement)
        assert not faults(truths_of_verdict(result))


def slope(r, n):
    step = mp.mpf(10) ** -160
    return (recurrences(r + step)[0][n] - recurrences(r - step)[0][n]) / (2 * step)


def own(r, n):
    return 1 if n == 0 else own(r, n - 1) * r * r / (1 + r * r) + 1


def half_turns(r, n):
    axis = mp.matrix([1, 0, r]) / mp.sqrt(1 + r * r)
    return (mp.diag([-1, -1, 1]) * (2 * axis * axis.T - mp.eye(3))) ** n


# Terms in one group are equal, so that some of the statements are true and close.
GROUPS = [
    {
        "z(k)": lambda zs, fs, r, n: zs[n],
        "-chebyshevt(k, 2*psi^2 - 1)": lambda zs, fs, r, n: -mp.chebyt(n, 1 - 2 / (1 + r * r)),
        "Sum(z(j+1) - z(j), (j, 0, k - 1)) - 1": lambda zs, fs, r, n: zs[n] - zs[0] - 1,
        "min(z(k), f(k))": lambda zs, fs, r, n: min(zs[n], fs[n]),
        "-((Rz(pi)*exp(Z2*pi*sin(delta)))^k)[3,3]": lambda zs, fs, r, n: -half_turns(r, n)[2, 2],
    },
    {
        "psi^(2*k)": lambda zs, fs, r, n: (r * r / (1 + r * r)) ** n,
        "Product(psi^2, (j, 1, k))": lambda zs, fs, r, n: (r * r / (1 + r * r)) ** n,
        "w(k+1) - w(k) + psi^(2*k)/(1 + rho^2)": lambda zs, fs, r, n: (
            own(r, n + 1) - own(r, n) + (r * r / (1 + r * r)) ** n / (1 + r * r)
        ),
    },
    {
        "diff(z(k), rho)*rho": lambda zs, fs, r, n: slope(r, n) * r,
        "-2*k*abs(rho)*sin(k*beta)/(1 + rho^2)": lambda zs, fs, r, n: (
            -2 * n * abs(r) * mp.sqrt(1 - zs[n] ** 2) / (1 + r * r)
        ),
        "0": lambda *_: 0,
    },
    {
        "chebyshevu(k, cos(beta))": lambda zs, fs, r, n: mp.chebyu(n, 1 - 2 / (1 + r * r)),
        "k + 1": lambda zs, fs, r, n: n + 1,
        "kbar": lambda zs, fs, r, n: len(fs) - 1,
        "pi/beta": lambda zs, fs, r, n: mp.pi / 2 / mp.acot(abs(r)),
        "MIN(Rz(k))": lambda *_: 1,
    },
]
TERMS = {text: function for group in GROUPS for text, function in group.items()}
RELATIONS = {"==": {0}, "!=": {1, -1}, ">=": {0, 1}, ">": {1}, "<=": {0, -1}, "<": {-1}}
JOINS = {
    "{0}": lambda a, b: a,
    "not {0}": lambda a, b: not a,
    "{0} or {1}": lambda a, b: a or b,
    "{0} and {1}": lambda a, b: a and b,
    "{1} implies {0}": lambda a, b: a or not b,
    "{0} iff {1}": lambda a, b: a == b,
}
SIDE_CONDITIONS = {"k == 0": lambda r, n: n == 0, "rho > 1": lambda r, n: r > 1}


@pytest.mark.parametrize("seed", [0, 2, 3])
@pytest.mark.slow
def test_generated_lemmas_agree_with_values_at_500_digits(seed):
    rng, verdicts = random.Random(seed), []
    for _ in range(14):
        left, right = rng.sample(sorted(rng.choice(GROUPS)), 2)
        relation, nudge = rng.choice(sorted(RELATIONS)), rng.choice(["0", "0", "10^-60", "-10^-60"])
        join, side = rng.choice([*JOINS, *["{0}"] * 4]), rng.choice(sorted(SIDE_CONDITIONS))
        result = check(
            join.format(f"({left} {relation} {right} + {nudge})", side),
            assume="0 <= k <= kbar",
            define=["w(0) = 1", "w(n+1) = psi^2*w(n) + 1"],
        )
        verdicts.append(result.verdict)
        point = {"rho": 2, "k": 0} | dict(result.counterexample or {})
        points = [(value(point["rho"]), int(point["k"]))]
        if result.verdict == "proved":
            rhos = map(value, ["1/9", "-9/10", "3/2", "-2", "9/2"])
            points = [(r, n) for r in rhos for n in range(len(recurrences(r)[1]))]
        for r, n in points if result.verdict != "undecided" and abs(points[0][0]) < 3000 else ():
            at = (*recurrences(r), r, n)
            gap = TERMS[left](*at) - TERMS[right](*at) - value(nudge)
            core = (0 if abs(gap) < mp.mpf(10) ** -90 else mp.sign(gap)) in RELATIONS[relation]
            is_true = JOINS[join](core, SIDE_CONDITIONS[side](r, n))
            assert is_true == (result.verdict == "proved"), (result.statement, r, n)
    assert {"proved", "refuted"} <= set(verdicts) and verdicts.count("undecided") <= 4


def test_sympy_objects():
    j, n = sympy.symbols("j n", integer=True)
    t, w = sympy.Symbol("t", positive=True), sympy.Function("w")
    proved = [
        (sympy.Equivalent(f(k) >= 1, sympy.Eq(k, kbar)), {}),
        (sympy.Implies(k < kbar, sympy.Max(f(k), 0) < 1), {}),
        (sympy.Eq(z(k), -sympy.chebyshevt(k, 2 * psi**2 - 1)), {}),
        (sympy.Eq(sympy.Sum(z(j + 1) - z(j), (j, 0, k)), z(k + 1) + 1), {"assume": k >= 0}),
        (sympy.diff(z(k), rho) <= 0, {"assume": [rho > 0, k <= kbar]}),
        (MIN(sympy.rot_ccw_axis2(t)) <= 3, {"assume": t <= beta}),
        (sympy.Eq(w(k), 2**k), {"define": [sympy.Eq(w(0), 1), sympy.Eq(w(n + 1), 2 * w(n))]}),
    ]
    assert {check(x, **options).verdict for x, options in proved} == {"proved"}
    second = check(sympy.diff(f(k + 1), rho, 2) <= 0)
    assert (second.verdict, second.statement) == ("refuted", "diff(f(1 + k), rho, 2) <= 0")


@pytest.mark.parametrize(
    ("statement", "options", "cause"),
    [
        ("w(k) > 0", {"define": ["w(0) = 1", "w(n+1) = w(n+1) + 1"]}, "circular"),
        ("w(k) > 0", {"define": ["w(0) = w(1)", "w(n+1) = w(n)"]}, "circular"),
        ("w(k) > 0", {"define": ["w(0) = 1", "w(n+2) = w(n+1) + w(n)"]}, "more first terms"),
        ("w(k) > 0", {"define": ["w(0) = 1"]}, "no rule"),
        ("w(k) > 0", {"define": ["w(0) = 1", "w(2) = 1", "w(n+3) = w(n)"]}, "missing"),
        ("w(k) > 0", {"define": ["w(0) = 1", "w(0) = 2", "w(n+1) = w(n)"]}, "second time"),
        ("w(k) > 0", {"define": ["w(0) = 1", "w(1) = 5", "w(n+1) = 2*w(n)"]}, "contradicts"),
        ("w(k) > 0", {"define": ["w(0) = 1", "w(n) = n + 2"]}, "contradicts"),
        ("w(-1) > 0", {"define": ["w(0) = 1", "w(n+1) = w(n)"]}, "before the first"),
        ("z(k) > 0", {"define": ["z(0) = 1", "z(n+1) = z(n)"]}, "z is taken"),
        ("delta > 0", {"real": "delta"}, "cannot name"),
        ("Sum(1, (rho, 0, k)) > 0", {}, "name of its own"),
        ("Sum(j, (j, 0, k/2)) > 0", {}, "whole number"),
        ("Z2[4,1] == 0", {}, "no entry of a 3x3"),
        ("Z2[0,1] == 0", {}, "count from 1"),
        ("MIN(Z1) == 1", {}, "needs a rotation"),
        ("diff(z(k), k) > 0", {}, "taken in rho"),
        ("diff(kbar, rho) == 0", {}, "jumps"),
        ("z(k) <= 1", {"induct": "m"}, "induction needs"),
    ],
)
def test_bad_lemmas(statement, options, cause):
    with pytest.raises(InputError, match=cause):
        check(statement, **options)


def test_a_false_step_is_reported_and_proves_nothing(cli):
    status, out, _ = cli("check", "z(k) <= 1", "--using", "z(k) < 0", "--format", "json")
    data = json.loads(out)
    assert (status, data["steps"][0]["verdict"]) == (3, "refuted") and "false" in data["reason"]
    assert check("z(k) < 0", using="z(k) < -2").verdict == "refuted"


def test_an_undecided_lemma_says_how_far_it_came_in_its_own_terms():
    result = check("0 < Sum(binomial(k, j), (j, 0, k)) <= 2^k and 1/2^k > 0", assume="k >= 0")
    data, text = result.to_dict(), " ".join(result.text().split())
    assert "Sum(binomial(k, j), (j, 0, k)) <= 2**k for k = 0" in data["established"]
    assert "Sum(binomial(k, j), (j, 0, k)) <= 2**k for k >= 1" in data["left"]
    assert "1/2**k > 0" in data["established"]
    assert data["points_tried"] > 10 and "not a proof" in text and "S(" not in text


def test_a_file_has_one_status_and_later_lemmas_use_earlier_ones(cli, tmp_path):
    example = ROOT / "examples" / "lemmas.txt"
    assert cli("check", f"@{example}")[0] == 0
    (file := tmp_path / "lemmas.txt").write_text(
        "real t\na: sin(t) < t\n  assume t > 0\nb: t > 0\n"
    )
    result = check(file)
    assert [x.verdict for x in result.lemmas.values()] == ["proved", "refuted"]
    assert cli("check", f"@{file}")[0] == 1
    for text, cause in [
        ("a: 1 > 0\na: 2 > 0", "already"),
        ("a: 1 > 0\n1 > 0", "line 2"),
        ("a: y > 0", "line 1"),
    ]:
        file.write_text(text)
        with pytest.raises(InputError, match=cause):
            check(file)
