"""Each way in which the trusted reader refuses a statement, and the rarer forms that it reads."""

import pytest
import sympy

from symeuler import InputError, check
from symeuler._trusted import limits
from symeuler.paper import k, z

X = {"real": "x"}


def defined(*equations):
    return {"define": list(equations)}


@pytest.mark.parametrize(
    ("statement", "options", "cause"),
    [
        ([], {}, "no statement"),
        (" or ".join(f"(x > {n} and x < {n + 1})" for n in range(9)), X, "more than 256 cases"),
        ("1e9000 > 0", {}, "too long"),
        ("[[1, 2], [3]] == 0", {}, "rows of one length"),
        ("[1, 2]*[1, 2] == 0", {}, "shapes do not fit"),
        ("det([[1, 2]]) == 0", {}, "square matrix"),
        ("[[1, 2]]^k == 0", {}, "only a square matrix"),
        ("exp(I*x) == I", X, "skew-symmetric"),
        ("polylog(2, 1/2) > 0", {}, "the kernel has no polylog"),
        ("CRootOf(sin(y), 0) > 0", {}, "needs a polynomial"),
        ("z(1, 2) > 0", {}, "z takes 1 argument, not 2"),
        ("Sum(k) > 0", {}, "Sum takes 2 arguments, not 1"),
        ("Sum(k, k) > 0", {}, "the index and its bounds"),
        ("Sum(z(j^2), (j, 0, k)) > 0", {}, "a multiple of j"),
        ("MIN(2) > 0", {}, "3x3 rotation"),
        ("diff(x, x, 9) > 0", X, "up to 8"),
        ("w(1) > 0", defined("w(2*n) = 1"), "a name plus one"),
        ("w(1) > 0", defined("w(n) > 1"), "a definition is such as"),
        ("w(1) > 0", defined("w(n) = z(n)"), "only at fixed indices"),
        ("w(1) > 0", defined("w(n) = chebyshevt(-n, 1)"), "a multiple of n"),
        (
            "u(1) > 0",
            defined("u(0) = 1", "v(1) = 1", "u(n+1) = v(n)", "v(n+1) = u(n)"),
            "same first indices",
        ),
        (sympy.Symbol("k", integer=True, positive=True) > k, {}, "two different symbols"),
        (z(k, sympy.Symbol("x", real=True)) > 0, {}, "rho itself"),
        (sympy.Piecewise((k, k > 0), (0, True)) + 1 > k, {}, "Piecewise"),
    ],
)
def test_a_statement_is_refused_with_its_cause(statement, options, cause):
    with pytest.raises(InputError, match=cause):
        check(statement, **options)


@pytest.mark.parametrize(
    ("limit", "statement", "cause"),
    [
        ("STATEMENT_SUM", "x + x^2 + x^3 + x^4 + x^5 > 0", "at most 3 terms"),
        ("STATEMENT_TERMS", "diff(sin(x)*cos(x)*exp(x)*x, x) > 0", "limit of 3 terms"),
    ],
)
def test_a_statement_past_a_limit_is_refused(monkeypatch, limit, statement, cause):
    monkeypatch.setattr(limits, limit, 3)
    with pytest.raises(InputError, match=cause):
        check(statement, real="x")


@pytest.mark.parametrize(
    ("statement", "options", "verdict"),
    [
        ("0 < MIN(Rz(1)) <= 1", {}, "proved"),
        ("1 < MIN(Rz(1)) <= 3", {}, "refuted"),
        ("MIN(I) <= 2*k + 1", {"assume": "k >= 0"}, "proved"),
        ("MIN(Ry(1)) <= 2*k + 1", {"assume": "k >= 0"}, "refuted"),
        ("Subs(z(k), rho, rho) == z(k)", {}, "proved"),
        ("w(3) == 3", defined("w(0) = 0", "w(1) = 1", "w(n+1) = w(n) + 1"), "proved"),
    ],
)
def test_a_rarer_form_is_read(statement, options, verdict):
    assert check(statement, **options).verdict == verdict
