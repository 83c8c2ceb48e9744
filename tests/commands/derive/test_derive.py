import json
import pickle
import shlex

import pytest
import sympy
from sympy import Rational, Sum, cos, sin, sqrt

from symeuler import InputError, Undecided, check, derive, paper, verify
from symeuler._commands.derive import derive as module
from symeuler._commands.derive.shortlist import Shortlisted
from symeuler._commands.main import run
from symeuler._trusted.syntax.parser import parse

FIBONACCI = ["w(0) = 0", "w(1) = 1", "w(n+2) = w(n+1) + w(n)"]


@pytest.mark.parametrize(
    ("expression", "options", "formula"),
    [
        ("z(k)", {}, "-cos(2*k*delta)"),
        ("f(k)", {}, "-cos((2*k + 1)*delta)/cos(delta)"),
        ("Sum(z(j), (j, 0, k))", {}, "-sin((k + 1)*delta)*cos(k*delta)/sin(delta)"),
        ("z(k+1)*z(k-1) - z(k)^2", {}, "-sin(2*delta)**2"),
        ("z(k+1)*z(k-1) - z(k)^2", {"in_": "rho"}, "-4*rho**2/(1 + rho**2)**2"),
        ("z(k)", {"in_": "rho"}, "-chebyshevt(2*k, rho/sqrt(1 + rho**2))"),
        ("tan(delta)", {"in_": "rho"}, "1/Abs(rho)"),
        ("rho*z(1)", {"in_": "rho"}, "rho*(1 - rho**2)/(1 + rho**2)"),
        ("sqrt(1 - z(k)^2)", {"assume": "k <= kbar"}, "sin(2*k*delta)"),
        (
            "Sum(sqrt(1 - z(j)^2), (j, 0, k))",
            {"assume": "k <= kbar"},
            "sin((k + 1)*delta)*sin(k*delta)/sin(delta)",
        ),
        ("acos(-z(1))", {}, "2*delta"),
        ("diff(z(k), rho)", {}, "-2*k*sign(rho)*sin(2*k*delta)*sin(delta)**2"),
        ("diff(z(k), rho)", {"assume": "rho < 0"}, "2*k*sin(2*k*delta)*sin(delta)**2"),
        ("Sum(j^3, (j, 1, k))", {}, "k**2*(k + 1)**2/4"),
        ("Sum(j^4, (j, 1, k))", {}, "k*(k + 1)*(2*k + 1)*(3*k**2 + 3*k - 1)/30"),
        ("Sum(j*factorial(j), (j, 1, k))", {}, "factorial(k + 1) - 1"),
        ("Sum(atan(j + 1) - atan(j), (j, 0, k))", {}, "atan(k + 1)"),
        ("Sum(1/j, (j, 1, 10))", {}, "7381/2520"),
        ("Product(1 - 1/j^2, (j, 2, k))", {}, "(k + 1)/(2*k)"),
        ("Product(2*j, (j, 1, k))", {}, "2**k*factorial(k)"),
        ("w(k)", {"define": FIBONACCI}, "(((1 + sqrt(5))/2)**k - ((1 - sqrt(5))/2)**k)/sqrt(5)"),
        ("w(k+1)*w(k-1) - w(k)^2", {"define": FIBONACCI}, "(-1)**k"),
        ("w(10)", {"define": FIBONACCI}, "55"),
        (
            "w(k)",
            {"define": ["w(0) = 1", "w(1) = x", "w(n+2) = 2*x*w(n+1) - w(n)"], "real": "x"},
            "chebyshevt(k, x)",
        ),
        ("diff(x^k, x)", {"real": "x", "assume": "k >= 1"}, "k*x**(k - 1)"),
        ("Sum(x^j, (j, 0, k))", {"real": "x", "assume": "x == 1"}, "k + 1"),
        ("[[1, 1], [0, 1]]^k", {}, "[[1, k], [0, 1]]"),
        ("(1 + i)^2*k", {}, "2*i*k"),
    ],
)
def test_the_form_is_as_short_as_a_persons(expression, options, formula):
    result = derive(expression, **options)
    assert result.to_dict()["formula"] == formula
    assert result.check.verdict == "proved"
    assert "claimed only where" not in result.text()


def test_the_json_holds_the_result_of_check():
    found = derive("z(k)").to_dict()
    assert list(found) == ["format", "kind", "expression", "formula", "check"]
    assert (found["kind"], found["expression"]) == ("derive", "z(k)")
    assert found["check"] == check(f"z(k) == {found['formula']}").to_dict()


def test_the_formula_is_in_the_callers_symbols():
    j = sympy.Symbol("j", integer=True)
    n = sympy.Symbol("n", integer=True, positive=True)
    x = sympy.Symbol("x")
    formula = derive(Sum(x + j, (j, 1, n))).formula
    assert formula.free_symbols == {n, x}
    assert formula.subs({n: 3, x: 5}) == 21


def test_the_formula_computes_with_the_papers_objects():
    formula = derive(paper.z(paper.k)).formula
    assert formula == -cos(2 * paper.k * paper.delta)
    in_rho = derive(paper.f(paper.k), in_=paper.rho).formula
    assert in_rho.subs({paper.k: 2, paper.rho: -2}) == Rational(19, 25)


def test_a_matrix_gives_a_matrix():
    angle = paper.k * sympy.Symbol("t", real=True)
    rows = [[cos(angle), -sin(angle), 0], [sin(angle), cos(angle), 0], [0, 0, 1]]
    assert derive("Rz(t)^k", real="t").formula == sympy.ImmutableMatrix(rows)


def test_a_formula_in_rho_keeps_the_empty_sum_in_its_domain():
    result = derive("Sum(z(j), (j, 0, k))", in_="rho")
    assert result.check.domain == check("Sum(z(j), (j, 0, k)) == 99*k").domain
    assert result.formula.subs({paper.k: -1, paper.rho: 2}) == 0


def test_a_pole_of_the_formula_is_told():
    result = derive("Sum(x^j, (j, 0, k))", real="x")
    assert "x != 1" in result.check.domain
    assert "The formula has none at x = 1" in " ".join(result.text().split())
    assert "claimed only where" in " ".join(result.latex().split())


def test_an_assumption_can_keep_clear_of_the_pole():
    assert "claimed only" not in derive("Sum(x^j, (j, 0, k))", real="x", assume="x < 1").text()


def test_a_pole_of_the_expression_is_not_blamed_on_the_formula():
    told = derive("tan(t)*cos(t)", real="t").text()
    assert "claimed only where" in told and "The formula has none" not in told


def test_a_domain_that_no_draw_meets_has_a_formula():
    assert (
        derive("abs(x)*x", real="x", assume=["x^2 == 2", "x < 0"]).formula.subs(
            sympy.Symbol("x", real=True), -sqrt(2)
        )
        == -2
    )


@pytest.mark.parametrize(
    ("expression", "offered"),
    [
        ("z(k)", "cos(2*k*delta)"),
        ("Sum(1, (j, 0, k))", "k + chebyshevt(k, 1)"),  # which is right, but not at k = −1
    ],
)
def test_a_formula_that_is_not_proved_on_the_whole_domain_is_never_returned(
    expression, offered, monkeypatch
):
    monkeypatch.setattr(module, "shortlist", lambda *_: [Shortlisted(parse(offered), ())])
    with pytest.raises(Undecided, match="no closed form"):
        derive(expression)


def test_the_certificate_verifies(tmp_path):
    file = tmp_path / "proof.json"
    result = derive("Sum(1/(j*(j + 1)), (j, 1, k))", certificate=file)
    assert json.loads(file.read_text()) == result.certificate()
    assert verify(result.certificate()).passed
    assert "Theorem statement" in result.coq()


def test_a_result_survives_pickling():
    result = derive("Sum(j, (j, 1, k))", proof=True)
    assert pickle.loads(pickle.dumps(result)) == result
    assert result.to_dict()["check"]["proof"]


@pytest.mark.parametrize(
    ("line", "status", "told"),
    [
        ('"-z(k)"', 0, "cos(2*k*delta)"),
        ('"z(1)" --in rho --bare', 0, r"\rho^2"),
        ('"z(k) == 1"', 2, "this is a relation"),
        ('"k > 0 and k < 3"', 2, "this is a relation"),
        ('"sqrt(-1 - x^2)" --real x', 2, "has a value nowhere"),
        ('"z(kbar + 2)"', 2, "has a value nowhere"),
        ('"k + tan(pi/2)"', 2, "because of tan(pi/2)"),
        ('"1/(k - k)"', 2, "division by zero"),
        ('"x + 1"', 2, "unknown name 'x'"),
        ('"MIN(Ry(1))"', 2, "formulas"),
        ('"z(k)" --in beta', 2, "--in"),
        ('"k + Sum(1/j, (j, 1, k))"', 3, "no closed form was found for Sum(1/j, (j, 1, k))"),
        ('"w(k)" --define "w(0) = 2" --define "w(n+1) = w(n)^2 + 1"', 3, "the sequence w"),
    ],
)
def test_the_exit_status_and_its_cause(line, status, told, capsys):
    assert run(["derive", *shlex.split(line)]) == status
    out, err = capsys.readouterr()
    assert told in (err if status else out)
    assert bool(out) == (status == 0)


@pytest.mark.parametrize("expression", [sympy.Eq(paper.k, 1), paper.k > 1, sympy.true, True])
def test_a_relation_in_sympy_is_refused(expression):
    with pytest.raises(InputError, match="this is a relation"):
        derive(expression)


def test_only_delta_and_rho_can_be_asked_for():
    with pytest.raises(InputError, match="not in 'psi'"):
        derive("z(k)", in_="psi")
