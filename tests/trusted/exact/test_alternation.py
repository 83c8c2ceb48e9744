"""Roots that are isolated by alternating signs, against SymPy and against subdivision."""

import random
from fractions import Fraction

import pytest
import sympy

from symeuler._trusted.exact import ONE, PI, cos, decimal, integer_roots, rational, sign
from symeuler._trusted.exact.alternation import alternating_intervals
from symeuler._trusted.exact.integer_roots import all_roots, coprime_factors, real_roots
from symeuler._trusted.exact.root_isolation import isolated_roots

X = sympy.Symbol("x")


def coefficients_of(expression):
    return tuple(int(c) for c in reversed(sympy.Poly(expression, X).all_coeffs()))


def signs_of(expression):
    polynomial = sympy.Poly(expression, X)
    return lambda x: int(sympy.sign(polynomial.eval(sympy.Rational(x.numerator, x.denominator))))


def wave_in_a_tangent(n):
    """Return (1 + x²)^n·cos(n·w), where x = tan(w/2)."""
    return sum((-1) ** k * sympy.binomial(2 * n, 2 * k) * X ** (2 * k) for k in range(n + 1))


ALL_REAL = [
    3 * sympy.chebyshevt(17, X) - X - 1,
    5 * wave_in_a_tangent(9) - (1 + X**2) ** 8 * (3 * X + 1),
    (7 * sympy.chebyshevt(24, X) - 2).subs(X, sympy.sqrt(X)),
]
NOT_ALL_REAL = [
    sympy.chebyshevt(17, X) - 2 * X - 1,
    (X**2 + 1) * (3 * sympy.chebyshevt(12, X) - 1),
    (3 * sympy.chebyshevt(12, X) - 1) * (10**6 * (3 * X - 1) ** 2 + 1),
]
BOUNDS = [Fraction(-1000), Fraction(-1, 1000), Fraction(1, 1000), Fraction(1000)]


@pytest.mark.parametrize("expression", ALL_REAL)
def test_each_interval_holds_one_root(expression):
    polynomial = sympy.Poly(expression, X)
    intervals = alternating_intervals(polynomial.degree(), signs_of(expression), BOUNDS)
    assert [polynomial.count_roots(*interval) for interval in intervals] == [1] * len(intervals)
    assert len(intervals) == polynomial.degree()


@pytest.mark.parametrize("expression", [*NOT_ALL_REAL, (3 * sympy.chebyshevt(6, X) - 1) ** 2])
def test_nothing_is_claimed_unless_every_root_is_real_and_simple(expression):
    degree = sympy.Poly(expression, X).degree()
    assert alternating_intervals(degree, signs_of(expression), BOUNDS) is None


@pytest.mark.parametrize("expression", ALL_REAL + NOT_ALL_REAL)
def test_the_roots_are_numbered_as_sympy_does(expression):
    found = [float(decimal(root, 15)) for root in all_roots(coefficients_of(expression))]
    expected = [float(low) for (low, _), _ in sympy.Poly(expression, X).intervals(eps=1e-15)]
    assert found == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("expression", ALL_REAL)
def test_such_roots_need_no_subdivision(expression, monkeypatch):
    monkeypatch.delattr(integer_roots, "_positive_roots")
    roots = real_roots(coefficients_of(expression))
    assert len(roots) == sympy.degree(expression)
    assert all(root.isolated_root.low * root.isolated_root.high > 0 for root in roots)


def test_a_long_wave_with_a_transcendental_level_is_solved():
    n = 61
    polynomial = [rational(c) for c in coefficients_of(sympy.chebyshevt(n, X))]
    polynomial[0] -= cos(ONE)
    roots = isolated_roots(polynomial, lambda interval: interval[1] > Fraction(99, 100))
    expected = [cos((2 * PI + 1) / n), cos((2 * PI - 1) / n), cos(ONE / n)]
    assert [decimal(root, 30) for root in roots[-3:]] == [decimal(x, 30) for x in expected]
    assert [root.numerator for root in roots[-3:]] == [n - 3, n - 2, n - 1]
    assert sign(roots[0] - rational(9, 10)) > 0


def test_repeated_factors_are_found_exactly_where_there_are_some():
    chance = random.Random(5)
    for _ in range(60):
        parts = [sum(chance.randint(-2, 2) * X**k for k in range(3)) + X**3 for _ in range(3)]
        expression = parts[0] * parts[1] * parts[2] ** chance.randint(1, 2)
        found = sorted(power for _, power in coprime_factors(coefficients_of(expression)))
        assert found == sorted(power for _, power in sympy.factor_list(expression)[1])
