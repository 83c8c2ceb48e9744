import json
import pickle
import random
from pathlib import Path

import pytest
import sympy
from oracle import mp, recurrences, value

from symeuler import InputError, check, prove, sign
from symeuler._prover import smt
from symeuler.paper import Z1, Z2, T_tilde, beta, f, k, kbar, psi, rho, z

LINES = (Path(__file__).parent / "statements.txt").read_text().splitlines()[1:]


@pytest.mark.parametrize("line", LINES)
@pytest.mark.sampled
def test_verdicts(line):
    expected, statement, *assumptions = line.split(" | ")
    if expected == "bad":
        with pytest.raises(InputError):
            check(statement, assume=assumptions)
        return
    result = check(statement, assume=assumptions)
    needs_a_far_index = "rho > 10^7" in assumptions and expected == "refuted"
    assert (result.verdict, bool(result.trusts)) == (expected, needs_a_far_index)
    assert (result.counterexample is not None) == (expected == "refuted")


TERMS = {
    "z(k)": lambda zs, fs, r, k: zs[k],
    "z(k+1)": lambda zs, fs, r, k: zs[k + 1],
    "f(k)": lambda zs, fs, r, k: fs[k],
    "-cos(k*beta)": lambda zs, fs, r, k: -mp.cos(2 * k * mp.acot(abs(r))),
    "z(k)^2": lambda zs, fs, r, k: zs[k] ** 2,
    "psi": lambda zs, fs, r, k: r / mp.sqrt(1 + r * r),
    "cos(beta)": lambda zs, fs, r, k: (r * r - 1) / (r * r + 1),
    "(2*psi^2*f(k) - z(k))": lambda zs, fs, r, k: 2 * r * r / (1 + r * r) * fs[k] - zs[k],
    "1": lambda *_: 1,
    "-1": lambda *_: -1,
}
RELATIONS = {"==": {0}, ">=": {0, 1}, ">": {1}, "<=": {0, -1}, "<": {-1}}


@pytest.mark.slow
def test_generated_statements_agree_with_the_recurrences():
    rng, verdicts = random.Random(5), []
    samples = [
        (r, *recurrences(r))
        for r in map(value, ["1/9", "-1", "1", "3/2", "-2", "sqrt(3)", "4", "-25"])
    ]
    for _ in range(60):
        left, right = rng.sample(sorted(TERMS), 2)
        relation, nudge = rng.choice(sorted(RELATIONS)), rng.choice(["0", "0", "10^-80", "-10^-80"])
        strict = rng.random() < 0.5

        def holds(r, zs, fs, index, left=left, right=right, relation=relation, nudge=nudge):
            gap = TERMS[left](zs, fs, r, index) - TERMS[right](zs, fs, r, index) - value(nudge)
            return (0 if abs(gap) < mp.mpf(10) ** -200 else mp.sign(gap)) in RELATIONS[relation]

        result = check(
            f"{left} {relation} {right} + {nudge}",
            assume=["k >= 0", f"k <{'=' * (not strict)} kbar"],
        )
        verdicts.append(result.verdict)
        if result.verdict == "proved":
            assert all(
                holds(r, zs, fs, n) for r, zs, fs in samples for n in range(len(fs) - strict)
            )
        elif result.verdict == "refuted" and abs(r := value(result.counterexample["rho"])) < 3000:
            zs, fs = recurrences(r)
            index = int(result.counterexample["k"])
            assert 0 <= index < len(fs) - strict and not holds(r, zs, fs, index), result.statement
    assert verdicts.count("proved") >= 5 and verdicts.count("refuted") >= 30


def test_sympy_relations():
    t = sympy.Symbol("t", real=True)
    proved = [
        sympy.Eq(z(k), -sympy.cos(k * beta)),
        sympy.Eq(z(k + 1), 2 * psi**2 * f(k) - z(k)),
        sympy.Eq(z(1), (1 - rho**2) / (1 + rho**2)),
        sympy.Eq(T_tilde * Z2 * T_tilde.T, -sympy.sqrt(1 + rho**2) * Z1),
        sympy.Eq(sympy.cos(t + beta), -z(1) * sympy.cos(t) - sympy.sin(t) * sympy.sin(beta)),
    ]
    assert [check(relation).verdict for relation in proved] == ["proved"] * 5
    assert check(f(k) < 1, assume=k < kbar).verdict == "proved"
    assert check(sympy.Eq(T_tilde * Z1 * T_tilde.T, Z2, evaluate=False)).verdict == "refuted"
    at = check(f(k) < 1).counterexample
    assert f(at["k"], at["rho"]) >= 1


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        (z(k) == 0, r"sympy\.Eq"),
        (sympy.true, "evaluate=False"),
        (sympy.Symbol("k", real=True) ** 2 >= sympy.Symbol("k", real=True), "whole index"),
        (sympy.Symbol("m", even=True) ** 2 >= 2 * sympy.Symbol("m", even=True), "declared even"),
        (z(k) + 1, "no relation"),
        (sympy.Eq(z(k), 0.5), "float"),
        (sympy.Eq(z(k), sympy.Symbol("w", complex=True)), "declared complex"),
    ],
)
def test_bad_sympy_statements(statement, message):
    with pytest.raises(InputError, match=message):
        check(statement)


def test_variables_of_ones_own():
    assert check("z(k+m) + z(k-m) == -2*z(k)*z(m)", integer="m").verdict == "proved"
    assert check("exp(Z1*s)*exp(Z1*t) == exp(Z1*(s+t))", real="s,t").verdict == "proved"
    assert check("exp(Z1*t) == exp(Z2*t)", real="t").verdict == "refuted"


@pytest.mark.usefixtures("without_signs_on_cells")
def test_z3_takes_on_what_is_left_and_the_verdict_says_so():
    direct = check("rho^6 - 3*rho^3 + rho + 4 > 0", work=5)
    define = ["w(0) = 1", "w(n+1) = w(n)^6 - 3*w(n)^3 + w(n) + 4"]
    by_induction = check("w(k) > 0", define=define, work=5)
    for result in (direct, by_induction):
        assert (result.verdict, result.trusts) == ("proved", (smt.TRUST,))


@pytest.mark.usefixtures("without_signs_on_cells", "without_z3")
def test_without_z3_the_answer_says_that_it_may_help():
    result = check("rho^6 - 3*rho^3 + rho + 4 > 0")
    assert result.verdict == "undecided" and "[smt]" in result.reason


def test_the_command(cli):
    status, out, _ = cli(
        "check", "z(k+1) - z(k) > 2/(1+rho^2)", "--assume", "k < kbar", "--format", "json"
    )
    data = json.loads(out)
    assert (status, data["kind"], data["counterexample"]) == (1, "check", {"rho": "2", "k": "0"})
    assert "rho != 0" in data["domain"] and "k < kbar" in data["domain"]
    assert cli("check", "-z(k) == cos(k*beta)")[0] == 0
    assert cli("check", "z(k)/z(k) == 1")[0] == 3
    status, _, err = cli("check", "z(k) == 0", "--assume", "k < 0")
    assert status == 2 and "domain is empty" in err


def test_a_verdict_is_a_value_but_no_bool():
    result = check("f(k) < 1")
    assert pickle.loads(pickle.dumps(result)) == result
    with pytest.raises(TypeError):
        bool(result)


@pytest.mark.xdist_group("proofs")
def test_the_papers_claims(cli):
    status, out, _ = cli("prove", "--format", "json")
    data = json.loads(out)
    claims = {claim["id"]: claim for claim in data["claims"]}
    assert status == 0 and "isomorphic-algebras" in [entry["id"] for entry in data["unchecked"]]
    for name in ("remark", "eq-19", "eq-20", "eq-31"):
        assert (claims[name]["printed"], claims[name]["corrected"]) == ("refuted", "proved")
        assert claims[name]["counterexample"]
    assert all(claim["trusts"] == [] and claim["statement"] for claim in claims.values())
    for name in ("lemma-3.1", "theorem-3.3", "bounded-control", "identity-count", "eq-34"):
        assert claims[name]["printed"] == "proved"
    assert claims["theorem-3.3"]["coq"] == {"theorem": "theorem_3_3_holds", "checked": False}
    assert "is_MIN rho X (min" in claims["theorem-3.3"]["statement"] and not claims["eq-20"]["coq"]
    assert "was not re-checked here" in " ".join(prove("theorem-3.3").text().split())
    assert cli("prove", "--as-printed")[0] == 1
    assert cli("prove", "lemma-3.1", "--as-printed")[0] == 0
    assert cli("prove", "isomorphic-algebras")[0] == 3
    assert "induction on k" in prove("remark").text()
    status, _, err = cli("prove", "lemma-31")
    assert status == 2 and "did you mean 'lemma-3.1'" in err


def test_a_number_that_runs_into_j_is_as_ambiguous_as_any():
    for statement in ("1/2j == j/2", "2^2j > 0"):
        with pytest.raises(InputError, match="ambiguous"):
            check(statement, integer="j")
    for number in ("Subs(1/2j, [j], [3])", "CRootOf(j^2 - 1/2j, 1)"):
        with pytest.raises(InputError, match="ambiguous"):
            sign(number)


@pytest.mark.parametrize(
    "declared",
    [{"integer": True, fact: False} for fact in ("prime", "composite", "even")]
    + [{"real": True, fact: False} for fact in ("prime", "integer", "rational", "even", "odd")],
    ids=str,
)
def test_no_declaration_of_a_symbol_is_ignored(declared):
    with pytest.raises(InputError, match="is declared"):
        check(sympy.Ne(sympy.Symbol("n", **declared), 2, evaluate=False))


@pytest.mark.parametrize("declared", [{"zero": True}, {"real": True, "positive": False}])
def test_a_declared_sign_is_assumed(declared):
    assert check(sympy.Le(sympy.Symbol("n", **declared), 0, evaluate=False)).verdict == "proved"


@pytest.mark.parametrize(
    "pinned",
    ["rho == 7", "rho^2 == 3", "abs(rho) == 1 + sqrt(2)", "delta == pi/7", "rho^3 - 9*rho == 1"],
)
@pytest.mark.slow
def test_a_finite_domain_is_enumerated_inside_the_kernel(pinned):
    verdict = check("sin(k) + z(k)^3 < 2 + sin(exp(k))^2/9", assume=pinned)
    assert (verdict.verdict, verdict.trusts) == ("proved", ())
    assert check("sin(k) + z(k)^3 < 1/2", assume=pinned).verdict == "refuted"


def test_an_arc_tangent_in_a_domain_is_not_taken_for_an_index():
    assert "pi/2 - atan(" in check("Subs(f(k), rho, 1/rho) > 3").domain
