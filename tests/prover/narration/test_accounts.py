"""A proof is told as an author would tell it, and each formula in it is true.

The tests of `check` evaluate the accounts of their own statements in the same way.
"""

import re

import pytest
from account_oracle import faults, truths_of_lemma, truths_of_verdict
from statement_files import parts_of
from symeuler.proofs import CLAIMS

from symeuler import check, prove
from symeuler._commands.check import lemma_view
from symeuler._document.layout import written
from symeuler._document.plain_text import math_text

pytestmark = pytest.mark.usefixtures("without_z3")

LEMMAS = {lemma.name: lemma for claim in CLAIMS.values() for lemma in claim.lemmas}


def proved(line):
    _, statement, options = parts_of(f"proved | {line}")
    result = check(statement, proof=True, **options)
    assert result.verdict == "proved"
    return result


def in_one_line(text):
    return " ".join(text.split())


@pytest.mark.parametrize("name", LEMMAS)
@pytest.mark.sampled
def test_each_formula_in_the_proof_of_a_lemma_of_the_paper_is_true(name):
    found = truths_of_lemma(LEMMAS[name])
    assert not faults(found)
    assert found or name == "first-frame"  # no sample meets its three equations


@pytest.mark.parametrize(
    ("right", "wrong"),
    [("F'(x) = x*G(x)", "F(x) = x*G(x)"), ("G(0) = 0", "G(0) = 1"), ("F(x) > 0", "F(x) > x^6")],
)
def test_a_false_formula_in_an_account_would_be_noticed(right, wrong):
    result = proved("tan(x) > x + x^3/3 | --real x; --assume 0 < x < pi/2")
    account = lemma_view.told(result._judgement)
    [own] = [x for x in account.assertions if math_text(x.formula) == right]
    forged = account._replace(assertions=[own._replace(formula=written(wrong))])
    assert not faults(truths_of_verdict(result))
    assert faults(truths_of_verdict(result, forged))


# Each statement is followed by phrases of its proof, in their order.
TOLD = {
    "MIN(Ry(t)) <= 3 | --real t; --assume 0 < t <= beta": [
        "Let rho != 0 and 0 < t <= beta.",
        "MIN(Ry(u)) is 3 for 0 < u < beta",
        "Hence MIN(Ry(t)) <= 3.",
    ],
    "Sum(x^j, (j, 0, k)) == (1 - x^(k + 1))/(1 - x) | --real x; --assume x != 1; --assume k >= 0": [
        "We use induction on k. For k = 0,",
        "Let k >= 1, and assume the claim for k - 1.",
        "= (1 - x^k)/(1 - x) + x^k = (1 - x^(k + 1))/(1 - x)",
    ],
    "log(1 + x) > 2*x/(2 + x) | --real x; --assume x > 0": [
        "Let F(x) = log(1 + x) - 2*x/(2 + x). Then F(0) = 0",
        "F'(x) = x^2/((x + 1)*(x + 2)^2) > 0",
        "and so log(1 + x) > 2*x/(2 + x).",
    ],
    "f(k) - z(k) <= 2*k*delta/abs(rho) |": [
        "Let rho != 0 and 0 <= k <= kbar. Then",
        "By the closed form",
        "Let x = k*delta",
    ],
    "z(k) < 1 | --assume k < kbar; --assume k <= kbar": ["Let rho != 0 and 0 <= k < kbar. Then"],
    "z(kbar) >= cos(beta) |": ["z(kbar) = -cos(kbar*beta)", "Hence z(kbar) >= cos(beta)."],
    "atan(t) + 1/10 > t/2 | --real t; --assume 0 <= t <= 2": ["by interval arithmetic on"],
    "abs(sin(x)) <= 1 | --real x": ["Suppose that abs(sin(x)) > 1.", "a contradiction"],
    "exp(t) >= 1 + t | --real t": ["By continuity", "Case 1: t < 0.", "Case 2: t > 0."],
    "abs(exp(t) - 1 - t) <= 1/10 | --real t; --assume -1/4 <= t <= 1/4": ["exp(t) - 1 - t"],
    "w(k) < 2^k | --define w(0) = 0; --define w(1) = 1; --define w(n+2) = w(n+1) + w(n)": [
        "For k = 0",
        "For k = 1",
        "assume the claim for k - 2 and k - 1",
    ],
    "kbar == 3 | --assume rho == 2": ["atan(2) > pi/3, by exact evaluation", "kbar = 3."],
    "kbar == 1 iff abs(rho) <= 1 |": ["Suppose that kbar = 1.", "With kbar >= 1, this gives"],
    "asinh(x) == log(x + sqrt(1 + x^2)) | --real x": ["By the definition of asinh"],
    "diff(x^k, x) == k*x^(k-1) | --real x; --assume k >= 1": ["rules of differentiation"],
    "x > 0 implies tanh(x) < x | --real x": ["Suppose that x > 0.", "x - tanh(x)", "tanh(x) < x"],
    "f(1) >= 1 | --assume rho^2 <= 1": ["Recall that kbar >= 1.", "By the closed form"],
    "x <= x | --real x": ["The two sides are the same."],
}


@pytest.mark.parametrize("line", TOLD)
@pytest.mark.sampled
def test_a_proof_is_short_and_gives_its_idea(line):
    result = proved(line)
    assert len(result.to_dict()["proof"].splitlines()) <= 20
    pattern = ".*".join(map(re.escape, TOLD[line]))
    assert re.search(pattern, in_one_line(result.text()))
    assert not faults(truths_of_verdict(result))


@pytest.mark.parametrize(
    "line",
    [
        "abs(atan(x) - atan(y)) <= abs(x - y) | --real x,y",  # a slope is taken beyond a kink
        "Product(1 + 1/2^j, (j, 1, n)) < 5/2 | --integer n; --assume n >= 1",  # a denial is reused
    ],
)
@pytest.mark.slow
def test_what_holds_only_under_a_supposition_is_told_under_it(line):
    assert not faults(truths_of_verdict(proved(line)))


@pytest.mark.parametrize(
    "line",
    [
        "Subs(w(k), x, y) == y^k | --real x,y; --define w(0) = 1; --define w(n+1) = x*w(n)",
        "1/exp(y) != exp(y)^(-1) implies y > 0 | --real y",
        "min(1, max(psi, 3)) >= -max(-1, min(-psi, -3)) |",
        "1 > 2 implies z(k) < 0 |",
        "x >= x | --real x; --assume rho < 1 implies k >= kbar",
        "Sum(0*z(j - 1), (j, k, 2*k)) == 0 and k >= 1 | --assume k >= 1",
        "Sum(j, (j, 0, 2)) == 3 |",
    ],
)
def test_an_odd_statement_is_told_truly(line):
    result = proved(line)
    assert not faults(truths_of_verdict(result))
    assert not result.to_dict()["proof"].startswith("Proof. Hence")


@pytest.mark.slow
def test_a_letter_is_set_free_before_the_angle_in_it_moves():
    text = in_one_line(proved("1 + z(k) <= 2*k^2/(1 + rho^2) |").text())
    assert re.search(r"Let (\w) = k\*delta, .*? let \1 vary independently.*'\(delta\)", text)


def test_a_claim_of_the_paper_is_short_and_supposes_what_it_refutes():
    assert len(prove("eq-12").text().splitlines()) <= 30
    text = in_one_line(prove("small-rho").text())
    assert re.search(r"Suppose that kbar >= 2\..*This contradicts.*Hence kbar <= 1\.", text)


def test_the_remark_is_an_induction_on_its_step():
    text = in_one_line(prove("remark").text())
    assert "By the induction hypothesis" in text and "By Lemma recurrence-step" in text


def test_a_lemma_of_a_file_states_only_the_definitions_that_it_needs(tmp_path):
    lines = ["define u(0) = 0", "define u(n+1) = u(n) + 1", "define v(0) = 1"]
    lines += ["define v(n+1) = v(n) + u(n)", "define w(0) = 1", "define w(n+1) = w(n)"]
    (tmp_path / "lemmas.txt").write_text("\n".join([*lines, "a: v(k) >= 1"]))
    text = check(tmp_path / "lemmas.txt", proof=True).text()
    assert "u(0) = 0" in text and "v(0) = 1" in text and "w(" not in text
