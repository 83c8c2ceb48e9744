"""With `where_defined`, a statement is claimed just where it has a value."""

import json

import pytest
from places import STORED_FOLDER

from symeuler import InputError, check, verify
from symeuler._trusted.exact import rational
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.parser import parse_statement

SEQUENCE = ["w(0) = 1", "w(n+1) = w(n)/x"]


@pytest.mark.parametrize(
    ("statement", "conditions"),
    [
        ("tan(x)*cos(x) == sin(x)", "cos(x) != 0"),
        ("sqrt(x)^2 == x", "x >= 0"),
        ("1/x - 1/x == 0", "x != 0"),
        ("sqrt(x) + sqrt(-x) == 0", "x >= 0, x <= 0"),
        ("y > 0 or x/x == 1", "(x != 0 or y > 0)"),
        ("det(quat(x, y, 0, 0)) == 1", "x**2 + y**2 != 0"),
        ("Sum(1/x, (j, 1, k)) == k/x", "0 <= k, x != 0"),
        ("w(k)*x^k == 1", "0 <= k, x != 0, where w(0) = 1, w(n+1) = w(n)/x"),
        (
            "Sum(1/(j - x), (j, 1, k)) == Sum(1/(m - x), (m, 1, k))",
            "0 <= k, (j != x for each integer j from 1 to k)",
        ),
    ],
)
def test_the_option_proves_what_only_lacked_a_value(statement, conditions):
    options = {"real": "x,y", "define": SEQUENCE if "w(" in statement else ()}
    without = check(statement, **options)
    assert without.verdict == "undecided" and "--where-defined" in without.reason
    result = check(statement, **options, where_defined=True)
    assert result.verdict == "proved" and result.domain.endswith(f" with {conditions}")

    certificate = result.certificate()
    replayed = verify(certificate)
    assert replayed.passed and replayed.to_dict()["domain"] == result.domain
    assert not verify({**certificate, "where_defined": False}).passed


@pytest.mark.parametrize(
    "statement",
    [
        "1/(1 + x^2) > 0",
        "x/exp(x) == x*(1/exp(x))",
        "x == 0 or x/x == 1",
        "rho/rho == 1",
        "f(k) > -2",
    ],
)
def test_a_condition_that_plainly_holds_is_not_printed(statement):
    result = check(statement, real="x", where_defined=True)
    assert result.verdict == "proved" and result.domain == check(statement, real="x").domain


@pytest.mark.usefixtures("without_signs_on_cells")
def test_the_option_is_not_named_where_it_would_not_help():
    assert "--where-defined" not in check("sqrt(-1 - x^2) == 0", real="x").reason
    assert "--where-defined" not in check("kbar^2*(1 + z(1)) < 5").reason


def test_a_statement_that_has_no_value_anywhere_is_not_proved():
    with pytest.raises(InputError, match="domain is empty"):
        check("sqrt(-1 - x^2) == 5", real="x", where_defined=True)
    assert check("sqrt(1 - pi) == sqrt(1 - pi)", where_defined=True).verdict == "undecided"
    nowhere = check("Sum(0/(j - 1), (j, 1, k)) == 0", assume="k >= 1", where_defined=True)
    assert nowhere.verdict == "undecided"


@pytest.mark.parametrize(
    ("statement", "x", "verdict"),
    [
        ("1/x - 1/x == 1", 0, "undecided"),
        ("1/x - 1/x == 1", 2, "refuted"),
        ("Sum(0/(j - x), (j, 1, 3)) == 1", 2, "undecided"),
        ("Sum(0/(j - x), (j, 1, 3)) == 1", 4, "refuted"),
    ],
)
def test_a_point_without_a_value_is_no_counterexample(statement, x, verdict):
    posed = Posed((parse_statement(statement),), (), ("x",), (), where_defined=True)
    assert Judge(posed.read()).on_values({"x": rational(x)}).verdict == verdict


@pytest.mark.parametrize("statement", ["x^n > 0", "acot(x) != pi/2"])
def test_no_point_that_has_a_value_is_left_out(statement):
    """Each is false, where the kernel's terms do not reach: at x = −1 and n = 1, and at x = 0."""
    result = check(statement, real="x", integer="n", where_defined=True)
    assert result.verdict == "undecided" and "with" not in result.domain
    assert "--where-defined" not in check(statement, real="x", integer="n").reason


def test_a_sum_that_cancels_keeps_its_condition():
    result = check("Sum(0/(j - 3), (j, 1, k)) + k < 3", where_defined=True)
    assert result.verdict == "undecided" and "j != 3" in result.domain


def test_a_rule_must_still_have_a_value_at_every_step():
    define = ["w(0) = 1", "w(n+1) = w(n) + 0/(n - 3)"]
    for where_defined in (False, True):
        result = check("w(k) == 1", define=define, where_defined=where_defined)
        assert result.verdict == "undecided" and "at every step" in result.reason
        assert "--where-defined" not in result.reason


def test_a_file_takes_the_option_for_one_lemma_or_for_the_rest(tmp_path):
    lines = [
        "real x",
        "a: x/x == 1",
        "  where-defined",
        "b: x/x > 0",
        "where-defined",
        "c: x/x < 2",
    ]
    path = tmp_path / "lemmas.txt"
    path.write_text("\n".join(lines))
    result = check(path)
    assert [x.verdict for x in result.lemmas.values()] == ["proved", "undecided", "proved"]
    assert "every real x with x != 0" in result.text()
    assert check(path, where_defined=True).verdict == "proved"


def test_a_certificate_holds_the_option_only_if_it_was_given():
    assert "where_defined" not in check("z(0) == -1").certificate()
    stored = json.loads((STORED_FOLDER / "certificates" / "where-defined.json").read_text())
    assert verify(stored).to_dict()["domain"] == "every real z with cos(z) != 0"
    with pytest.raises(InputError, match="true or false"):
        verify({**stored, "where_defined": "yes"})
