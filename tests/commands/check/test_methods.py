"""The general methods of the search, without z3, and the steps that a user adds to them."""

import json
import re

import pytest
from account_oracle import faults, truths_of_verdict
from statement_files import lines_of, parts_of

from symeuler import InputError, check, verify

pytestmark = pytest.mark.usefixtures("without_z3")

ALLOWED = {
    "proved": {"proved"},
    "refuted": {"refuted"},
    "true": {"proved", "undecided"},
    "false": {"refuted", "undecided"},
}
SLOW = [line for name in ("twins", "practice") for line in lines_of(f"{name}.txt")]


def assert_verdict(line):
    expected, statement, options = parts_of(line)
    result = check(statement, **options)
    assert result.verdict in ALLOWED[expected] and result.trusts == ()
    if result.verdict == "proved":
        assert verify(result.certificate()).passed
    return result


FIRST_SIGHT = [pytest.param(x, marks=pytest.mark.slow) for x in lines_of("first_sight.txt")]


@pytest.mark.parametrize("line", [*lines_of("methods.txt"), *FIRST_SIGHT])
@pytest.mark.sampled
def test_each_method_decides_its_statements_and_tells_the_truth(line):
    result = assert_verdict(line)
    if result.verdict == "proved":
        assert not faults(truths_of_verdict(result))


@pytest.mark.parametrize("line", SLOW)
@pytest.mark.slow
def test_other_statements_get_their_verdicts(line):
    assert_verdict(line)


@pytest.mark.parametrize(
    "assume",
    [["z(k+1) < z(k)", "k < kbar"], ["z(k) == -1", "1 <= k <= kbar"], ["f(k) >= 1", "k < kbar"]],
)
def test_a_domain_that_a_lemma_shows_to_be_empty_is_refused(assume):
    with pytest.raises(InputError, match="the domain is empty"):
        check("k > 0", assume=assume)


def test_a_sum_of_many_terms_is_bounded():
    assert_verdict("proved | Sum(z(j), (j, 0, 38)) < 38 |")


@pytest.mark.parametrize("index", ["k + 1", "2*k"])
def test_a_step_is_used_at_another_index(index):
    define = ["w(0) = 0", "w(n+1) = w(n)^2 + 1/4"]
    steps = ["exp(k) > 0", "0 <= w(k) <= 1/2"]
    result = check(f"w({index}) + w(k + 3) <= 1", define=define, using=steps, assume="k >= 0")
    assert result.verdict == "proved" and verify(result.certificate()).passed
    assert list(result.uses) == result.to_dict()["uses"] == ["step 2"]


def test_a_lemma_of_a_file_is_used_at_another_value(tmp_path):
    file = tmp_path / "lemmas.txt"
    file.write_text(
        "real x, y\n"
        "idle: x^2 >= 0\n"
        "bound: cosh(x) <= exp(x^2/2)\n"
        "shifted: cosh(2*y + 1) <= exp((2*y + 1)^2/2)\n"
    )
    result = check(file)
    assert result.lemmas["shifted"].uses == ("lemma bound",)
    assert "The proof of lemma shifted uses lemma bound." in result.text()


def test_a_step_is_not_used_outside_its_domain(tmp_path):
    file = tmp_path / "lemmas.txt"
    file.write_text(
        "real x\nbelow: sin(x) < x\n  assume x > 0\nshifted: sin(x - 1) < x - 1\n  assume x > 0\n"
    )
    assert [lemma.verdict for lemma in check(file).lemmas.values()] == ["proved", "refuted"]


@pytest.mark.usefixtures("without_signs_on_cells")
def test_what_is_left_has_no_private_name():
    result = check("Sum(sin(j^2), (j, 0, k))^2 <= 3*(k + 1)^2 - k", assume="k >= 0", work=1)
    left = json.dumps(result.to_dict()["left"])
    assert result.verdict == "undecided" and "Sum(" in left
    assert not re.search(r"\bS\d*\(|_[0-9a-f]{8}", left)


@pytest.mark.parametrize("laws", [[], ["MIN bounds"], ["MIN is small"]])
def test_a_certificate_needs_the_laws_of_min_that_it_cites(laws):
    certificate = check("MIN(exp(Z1*s)*exp(Z2*t)) <= 2", real="s,t").certificate()
    assert verify(certificate).passed
    assert not verify({**certificate, "laws": laws}).passed
