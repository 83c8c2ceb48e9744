"""SymPy's calculus and code generation on z, f, β and k̄."""

import numpy as np
import pytest
import sympy
from sympy import Limit, cos, diff, lambdify, limit, oo, pi, series, sqrt
from sympy import Rational as Q

from symeuler.paper import beta, delta, f, k, kbar, rho, z


@pytest.mark.parametrize(
    ("jump", "below"), [(1, 1), (sqrt(3), 2), (1 + sqrt(2), 3), (sympy.cot(pi / 14), 6)]
)
def test_kbar_has_its_one_sided_limits(jump, below):
    assert [limit(kbar, rho, jump, side) for side in "-+"] == [below, below + 1]
    assert [limit(kbar**2, rho, -jump, side) for side in "+-"] == [below**2, (below + 1) ** 2]
    assert Limit(kbar, rho, jump, "+").doit() == series(kbar, rho, jump, 2) == below + 1
    assert sympy.simplify(kbar.doit()).subs(rho, jump + Q(1, 10**300)) == below + 1
    assert diff(kbar, rho).subs(rho, jump) is sympy.nan


def test_limits_elsewhere():
    assert [limit(x, rho, oo) for x in (kbar, kbar / rho, beta * rho, z(20))] == [oo, pi / 2, 2, -1]
    assert [limit(x, rho, 0) for x in (kbar, beta, z(2), z(3), f(3))] == [1, pi, -1, 1, 3]
    assert limit(rho**2 * (z(k) + 1), rho, oo) == 2 * k**2
    assert series(z(2), rho, 0, 4).removeO() == 8 * rho**2 - 1
    assert series(beta, rho, 0, 2, "-").removeO() == pi + 2 * rho
    assert sympy.integrate(kbar, (rho, Q(3, 2), Q(8, 5))).evalf(3) == pytest.approx(0.2, 1e-2)


@pytest.mark.parametrize("r", [Q(1, 3), Q(2), Q(-7, 2)])
@pytest.mark.parametrize(
    "term", [*map(z, (1, 2, 4, 9, 10)), *map(f, (1, 3, 9)), beta, delta, kbar], ids=str
)
@pytest.mark.sampled
def test_every_route_gives_the_value_and_the_slope_of_the_recurrence(term, r):
    step, exact = Q(1, 10**20), float(term.subs(rho, r))
    slope = float(((term.subs(rho, r + step) - term.subs(rho, r)) / step).evalf(40))
    values = [term.subs(rho, float(r)), term.evalf(subs={rho: r}), limit(term, rho, r)]
    values += [term.rewrite(cos).subs(rho, r)]
    values += [lambdify(rho, term, module)(float(r)) for module in ("math", "mpmath", "numpy")]
    assert list(map(float, values)) == pytest.approx([exact] * 7)
    slopes = [diff(term, rho).subs(rho, r).evalf(), lambdify(rho, diff(term, rho))(float(r))]
    slopes += [series(term.subs(rho, r + rho), rho, 0, 2).removeO().coeff(rho, 1)]
    assert list(map(float, slopes)) == pytest.approx([slope] * 3)


def test_the_remark_is_given_in_its_range():
    assert z(2).rewrite(cos) == -cos(2 * beta)
    assert z(k).rewrite(cos).args[0] == (-cos(k * beta), k <= kbar + 1)
    exact = [float(z(n, 2)) for n in range(9)]
    assert [float(z(k).rewrite(cos).subs({k: n, rho: 2})) for n in range(9)] == pytest.approx(exact)
    assert lambdify((k, rho), z(k))(np.arange(9), 2.0) == pytest.approx(exact)
    assert kbar.subs(rho, 2.5) == 4 and kbar.rewrite(sympy.ceiling).subs(rho, 2) == 3
