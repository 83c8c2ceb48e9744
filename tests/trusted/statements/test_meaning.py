"""What a statement means: `Subs`, bound symbols, derivatives, and the domain that is told."""

import re

import pytest
import sympy
from sympy import Dummy, Eq, Subs, Sum, Symbol

from symeuler import InputError, check, verify
from symeuler.paper import k, psi, rho, z

POWERS = {"real": "x,y", "define": ["w(0) = 1", "w(n+1) = x*w(n)"]}
OF_RHO = {"define": ["w(0) = z(1)", "w(n+1) = psi*w(n)"]}
XY = {"real": "x,y"}
x, y = sympy.symbols("x y", real=True)


def verdict_of(statement, **options):
    """Return the verdict, once every way of telling it has run and any proof was replayed."""
    result = check(statement, proof=True, **options)
    assert result.text() and result.latex() and result.to_dict()
    if result.verdict == "proved" and not result.trusts:
        assert verify(result.certificate())
    return result.verdict


@pytest.mark.parametrize(
    ("expression", "right", "wrong", "options"),
    [
        ("Subs(z(1), rho, 1)", "0", "z(1)", {}),
        ("Subs(psi, rho, 0)", "0", "psi", {}),
        ("Subs(diff(x*y, x), y, x)", "x", "2*x", XY),
        ("Subs(w(2), x, 3)", "9", "w(2)", POWERS),
        ("Subs(f(0), rho, 2)", "-1", "1", {}),
        ("Subs(kbar, rho, 2)", "3", "kbar", {}),
        ("Subs(beta, rho, 1)", "pi/2", "beta", {}),
        ("Subs(Z2, rho, 0)", "S23", "Z2", {}),
        ("Subs(T_tilde, rho, 0)[1,3]", "1", "T_tilde[1,3]", {}),
        ("Subs(MIN(Ry(pi)), rho, 1)", "4", "MIN(Ry(pi))", {}),
        ("Subs(Subs(a*psi, rho, 0) + a, a, rho)", "rho", "0", {}),
        ("Subs(x - y, [x, y], [y, x])", "y - x", "0", XY),
        ("Subs(diff(x^2, x), x, 3)", "6", "0", XY),
        ("Subs(diff(a^2, a), a, 2*x)", "4*x", "8*x", XY),
        ("Subs(diff(diff(x*y, y), x), x, y)", "1", "2", XY),
        ("Subs(diff(z(1), rho), rho, 1)", "-1", "0", {}),
        ("Subs(diff(x*rho, rho), x, rho)", "rho", "2*rho", XY),
        ("Subs(diff(x*y, y), x, 5)", "5", "x", XY),
        ("diff(Subs(a*x, a, x), x)", "2*x", "x", XY),
        ("Subs(w(k), x, y)", "y^k", "x^k", POWERS),
        ("Subs(diff(w(2), x), x, 3)", "6", "2*x", POWERS),
        ("Sum(Subs(w(2), x, j), (j, 1, 3))", "14", "3*x^2", POWERS),
        ("Subs(w(1), rho, 1)", "0", "w(1)", OF_RHO),
        ("Subs(Sum(j*a, (j, 1, 3)), [a, j], [k, 7])", "6*k", "21*k", {}),
        ("Subs(delta^2, delta, 3)", "9", "delta^2", {}),
    ],
)
@pytest.mark.sampled
def test_subs_reaches_all_that_depends_on_the_name(expression, right, wrong, options):
    assert verdict_of(f"{expression} == {right}", **options) == "proved"
    assert verdict_of(f"{expression} == {wrong}", **options) == "refuted"


@pytest.mark.parametrize(
    ("statement", "options", "domain"),
    [
        ("Subs(z(k), k, k-1) <= 1 and k >= 1", {}, "1 <= k, k <= kbar + 2"),
        ("Subs(z(k), rho, 2) <= 1", {}, "integer k with 0 <= k, k <= 4"),
        (
            "w(-2) == 1 and m >= 2",
            {"integer": "m", "define": ["w(-2) = 1", "w(n+1) = w(n) + chebyshevt(n + m, 1)"]},
            "integer m with 2 <= m,",
        ),
        ("Sum(0*z(j - 1), (j, k, 2*k)) == 0 and k >= 1", {}, "with 1 <= k,"),
        ("Subs(diff(x*chebyshevt(floor(x), 1), x, 0), x, k - 1) > -1", XY, "0 <= k - 1"),
        (
            "Subs(chebyshevt(floor(Sum(j*x, (j, 1, 2))), 1), x, x - 1) > -1",
            XY,
            "0 <= floor(S_1(2, x)), where S_1(0, p_1) == 0, S_1(n + 1, p_1) == S_1(n, p_1) + n*p_1",
        ),
        (
            "chebyshevt(floor(w(1) + Subs(w(1), x, y)), 1) > -1",
            POWERS,
            "floor(w(1) + S_1(1, y)), where w(0) = 1, w(n+1) = x*w(n), S_1(0, p_1) == 1,",
        ),
        ("1 == 1", XY | {"assume": "x > 1 or x < -1"}, "every real x with x > 1 or x < -1"),
    ],
)
def test_the_domain_that_is_told_is_the_one_of_the_theorem(statement, options, domain):
    result = check(statement, **options)
    assert result.verdict != "refuted" and domain in result.domain


def test_a_step_is_claimed_in_the_ranges_of_its_statement():
    result = check("k*z(k - 1) <= k", using="k >= 1")
    [step] = result.to_dict()["steps"]
    assert step["verdict"] == "proved" and "1 <= k" in step["domain"]


@pytest.mark.parametrize(
    ("statement", "options", "cause"),
    [
        ("Subs(z(1), rho, 0) == 1", {}, "no value where rho is 0"),
        ("Subs(beta, delta, 1) == 2", {}, "delta cannot be replaced apart from beta"),
        ("Subs(MIN(I), delta, 1) == 1", {}, "delta cannot be replaced apart from MIN"),
        ("Subs(R2(1), psi, 1) == I", {}, "psi cannot be replaced apart from R2"),
        ("Subs(psi, rho, S12) == 1", {}, "not a matrix"),
        ("Subs(diff(a^2, 1*a), a, x) == 1", XY, "must be a name"),
        ("Subs(diff(sin(a), a), a, i) == 1", {}, "a real number"),
        ("Subs(chebyshevt(k, 1), k, -1) == 1", {}, "before the first term"),
        ("w(1) == 1", {"define": ["w(0) = 1", "w(n+1) = Sum(w(j), (j, 0, n))"]}, "running sum"),
        ("w(1) == 1", {"define": ["w(0) = 1", "w(n+1) = ((w(n)*I)^n)[1,1]"]}, "cannot hold w"),
        ("w(1) == 1", XY | {"define": ["w(0) = x", "w(n+1) = diff(w(n), x)"]}, "its own sequence"),
        ("w(1) == 1", XY | {"define": ["w(0) = x", "w(n+1) = Subs(w(n), x, 1)"]}, "other values"),
    ],
)
def test_what_has_no_one_meaning_is_refused(statement, options, cause):
    with pytest.raises(InputError, match=cause):
        check(statement, **options)


def test_subs_through_a_long_chain_of_sequences_stops_at_a_limit():
    define = ["a0(n) = x*n", *(f"a{i + 1}(n) = a{i}(n) + a{i}(n + 1)" for i in range(12))]
    with pytest.raises(InputError, match="500 times"):
        check("Subs(a12(1), x, 2) > 0", real="x", define=define)


def test_a_subs_that_is_more_than_writing_a_value_in_is_not_exported():
    with pytest.raises(InputError, match="Subs reaches"):
        check("Subs(psi, rho, 0) == 0").coq()


_j, _d, _i = Dummy("k", integer=True), Dummy("x"), Symbol("i", integer=True)
_delta, _rho = Symbol("delta", integer=True), Dummy("rho", integer=True)


@pytest.mark.parametrize(
    ("expression", "right", "wrong"),
    [
        (Sum(_j * k, (_j, 1, 3)), 6 * k, 14),
        (Subs(_d * x, _d, 2), 2 * x, 4),
        (Subs(Subs(x, x, y), y, 2), 2, y),
        (Subs(psi, rho, 0), 0, psi),
        (Subs(Subs(x, x, x + 1), x, 2), 3, 2),
        (Sum(_j * Dummy("k") ** 0 * _i, (_j, 0, _i), (_i, 0, 2)), 7, 5),
        (Sum(k, (k, 0, k)), k * (k + 1) / 2, k),
        (Sum(_rho * z(0), (_rho, 1, 2)), -3, -2 * rho),
        (Sum(_delta, (_delta, 1, 2)), 3, 2),
        (Sum(_i * (1 + sympy.I) * (1 - sympy.I), (_i, 1, 2)), 6, -3),
    ],
)
@pytest.mark.sampled
def test_a_bound_symbol_of_sympy_captures_nothing(expression, right, wrong):
    assert verdict_of(Eq(expression, right, evaluate=False)) == "proved"
    assert verdict_of(Eq(expression, wrong, evaluate=False)) == "refuted"


def test_a_dummy_does_not_reach_into_a_definition():
    w = sympy.Function("w")
    statement = Eq(Subs(_d * w(1), _d, 2), 2 * x, evaluate=False)
    assert check(statement, define=POWERS["define"]).verdict == "proved"


@pytest.mark.parametrize(
    ("statement", "options", "verdict"),
    [
        ("diff(x^k, x) == k*x^(k-1)", XY | {"assume": "k >= 1"}, "proved"),
        ("diff(Sum(j*x, (j, 0, k)), x) == k*(k+1)/2", XY, "proved"),
        ("diff(w(k), x) == k*w(k-1)", POWERS, "proved"),
        ("diff(w(2), x, 2) == 3", POWERS, "refuted"),
        ("diff(chebyshevt(2, 3*x), x) == 36*x", XY, "proved"),
        ("diff((Rz(x)^2)^k, x)[3,3] == 1", XY, "refuted"),
    ],
)
@pytest.mark.sampled
def test_the_derivative_of_a_recurrence(statement, options, verdict):
    assert verdict_of(statement, **options) == verdict


def test_a_private_name_never_meets_one_of_the_user(tmp_path):
    define = ["w(0) = 1", "w(n+1) = rho*w(n)", "d_rho_w(0) = 5", "d_rho_w(n+1) = 7"]
    assert verdict_of("diff(w(1), rho) == 1 and d_rho_w(1) == 7", define=define) == "proved"
    (file := tmp_path / "lemmas.txt").write_text(
        "define w(n) = rho*n\na: diff(w(1), rho) == 1\ndefine d_rho_w(n) = 7\nb: d_rho_w(1) == 7"
    )
    assert check(file).verdict == "proved"


@pytest.mark.parametrize(
    ("value", "kind"), [("Sum(j, (j, 0, 2))", "sum_"), ("diff(chebyshevt(1, 3*x), x)", "diff_")]
)
def test_a_private_name_cannot_be_taken_over(value, kind):
    certificate = check(f"{value} == 3", real="x").certificate()
    [name] = set(re.findall(rf"{kind}\w+", str(certificate)))
    with pytest.raises(InputError, match="is taken"):
        check(f"{value} == {name}(3)", real="x", define=f"{name}(n) = 0")


def test_a_sum_with_a_term_that_has_no_value_refutes_nothing():
    result = check("Sum(1/(1/(j - 2)), (j, 0, k)) < 1", assume="k >= 5")
    assert result.verdict == "undecided" and "has no value" in result.reason


@pytest.mark.parametrize(
    ("statement", "unmet"),
    [
        ("x^2 < 0 implies 1 == 2", ["x^2 < 0"]),
        ("k > kbar + 1 implies z(k) == 7", ["k > kbar + 1"]),
        ("x > 1 implies (x < 0 implies x == 5)", ["x < 0"]),
        ("x == 7/3 implies x > 2", []),
        ("rho^2 == 3 implies abs(rho) > 1", []),
        ("x > 1 implies x > 0", []),
    ],
)
def test_a_premise_that_no_point_meets_is_named(statement, unmet):
    result = check(statement, real="x")
    assert (result.verdict, result.to_dict()["unmet_premises"]) == ("proved", unmet)
    assert ("No point tried meets the premise" in result.text()) == bool(unmet)
