import itertools
import random
import time

import flint
import pytest
import sympy

from symeuler import Undecided, sign
from symeuler._trusted.exact import decimal
from symeuler._trusted.exact.integer_roots import coprime_factors, real_roots

x = sympy.Symbol("x")
POLYNOMIALS = [3 * x**4 - 12 * x**2 + x + 2, x**5 - 5 * x**3 + 4 * x + 1]
POLYNOMIALS += [2 * x**6 - 14 * x**4 + 28 * x**2 + x - 14]


def symmetric_functions(polynomial):
    p = sympy.Poly(polynomial).monic()
    roots = [f"CRootOf({polynomial}, {k})" for k in range(p.degree())]
    for k in range(1, p.degree() + 1):
        terms = map("*".join, itertools.combinations(roots, k))
        yield " + ".join(terms), (-1) ** k * p.all_coeffs()[k]
    yield " + ".join(f"{r}^9" for r in roots), (sympy.Matrix.companion(p) ** 9).trace()
    yield " + ".join(f"1/(3 - {r})" for r in roots), p.diff().eval(3) / p.eval(3)
    yield "*".join(f"(pi - {r})" for r in roots), p.as_expr().subs(x, sympy.pi)
    pairs = itertools.combinations(roots, 2)
    yield "*".join(f"({a} - {b})^2" for a, b in pairs), p.discriminant()


@pytest.mark.parametrize("polynomial", POLYNOMIALS, ids=str)
def test_symmetric_functions_of_conjugate_roots(polynomial):
    for text, value in symmetric_functions(polynomial):
        assert sign(f"{text} - ({value})") == 0
        assert sign(f"{text} - ({value}) - 10^-90") == -1


@pytest.mark.parametrize("seed", range(30))
def test_the_roots_are_those_that_flint_finds(seed):
    rng, p = random.Random(seed), flint.fmpz_poly([1])
    for _ in range(rng.randint(1, 5)):
        size, degree = (
            10 ** rng.choice([1, 1, 3, 30]),
            rng.choice([1, 1, 2, 5, 66 * (seed < 6) + 3]),
        )
        factor = flint.fmpz_poly(
            [*(rng.randint(-size, size) for _ in range(degree)), rng.randint(1, 4)]
        )
        p *= factor ** rng.choice([1, 1, 1 + (degree < 6)])
    with flint.ctx.workprec(200):
        expected = [(z.real.str(30, radius=False), n) for z, n in p.complex_roots() if z.imag == 0]
    found = [
        (decimal(root, 30), times)
        for factor, times in coprime_factors(list(map(int, p.coeffs())))
        for root in real_roots(factor)
    ]
    assert sorted((sympy.Rational(r), n) for r, n in found) == sorted(
        (sympy.Rational(r), n) for r, n in expected
    )


def test_a_reducible_polynomial_that_is_too_large_to_factor():
    p = "(x^70 + x + 3)*(x^2 - 2)*(3*x - 1)*(x - 1)*x^2"
    values = ["-sqrt(2)", "0", "0", "1/3", "1", "sqrt(2)"]
    assert [sign(f"CRootOf({p}, {k}) - ({v})") for k, v in enumerate(values)] == [0] * 6


def swinnerton_dyer(primes):
    p = flint.fmpz_poly.swinnerton_dyer(primes)
    return " + ".join(f"({c})*x^{k}" for k, c in enumerate(p.coeffs()) if c)


def test_no_polynomial_escapes_the_work_limit():
    start = time.process_time()
    assert [sign(f"CRootOf(x^200 - 10^5000*x - 1, {k})") for k in (0, 1)] == [-1, 1]
    assert sign(f"CRootOf({swinnerton_dyer(6)}, 63) - sqrt(2) - sqrt(3) - sqrt(5) - 9") == 1
    for hard in ("x^200 - 2*(10^1000*x - 1)^2", "(x^100 - 10^2500*x - 1)^2"):
        with pytest.raises(Undecided, match="work limit"):
            sign(f"CRootOf({hard}, 1) - 1/10^1000")
    assert time.process_time() - start < 20


def test_a_real_root_at_zero_is_enclosed():
    assert sign("RealRoot(x^3 - sin(1)*x^2 - pi*x, 1) + 10^-50") == 1
