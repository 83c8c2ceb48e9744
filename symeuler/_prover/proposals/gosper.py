"""This is Gosper's algorithm (Petkovšek, Wilf and Zeilberger, A = B, chapter 5).

Given the ratio t(n + 1)/t(n), it finds a rational function R such that R(n)·t(n) grows by t(n) at
each step. SymPy writes the ratio as A(n)/B(n)·C(n + 1)/C(n). Then R = B(n − 1)·x(n)/C(n), where x
is a polynomial with A(n)·x(n + 1) − B(n − 1)·x(n) = C(n).

For t = n·n!, the ratio is (n + 1)²/n. So A = n + 1, B = 1, C = n and x = 1, and R·t is n!.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from symeuler._prover.proposals.function_field import FunctionField
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.proposals.sympy_algebra import NoForm, Unknowns, by_sympy
from symeuler._trusted.kernel.terms import Poly

if TYPE_CHECKING:
    import sympy

_PRICE = 100_000
_HIGHEST_DEGREE = 40  # of x, which has an unknown for each coefficient


def gosper_factor(field: FunctionField, ratio: RationalFunction) -> RationalFunction:
    """Return R for a term with this ratio, or raise NoForm if there is none."""
    import sympy
    from sympy.concrete.gosper import gosper_normal

    denominator = ratio.denominator
    unknowns = Unknowns([ratio.top, denominator, field.n])
    n = unknowns.symbols[field.index]

    def job() -> tuple[Poly, Poly]:
        a, b, c = gosper_normal(unknowns.expression(ratio.top), unknowns.expression(denominator), n)
        b = b.shift(-1)
        factor = b.as_expr() * _solution(a, b, c, n) / c.as_expr()
        top, bottom = sympy.fraction(sympy.cancel(factor))
        return unknowns.term(top), unknowns.term(bottom)

    top, bottom = by_sympy(job, field.budget, _PRICE)
    return field.of(top) / field.of(bottom)


def _solution(a: sympy.Poly, b: sympy.Poly, c: sympy.Poly, n: sympy.Symbol) -> sympy.Expr:
    """Return a polynomial x with a·x(n + 1) − b·x(n) = c, by undetermined coefficients."""
    import sympy

    degree = _degree_bound(a, b, c)
    if not 0 <= degree <= _HIGHEST_DEGREE:
        raise NoForm
    unknown = sympy.symbols(f"c:{degree + 1}")
    x = sympy.Add(*(coefficient * n**power for power, coefficient in enumerate(unknown)))
    error = a.as_expr() * x.subs(n, n + 1) - b.as_expr() * x - c.as_expr()
    solutions = sympy.linsolve(sympy.Poly(error, n).coeffs(), unknown)
    if not solutions:
        raise NoForm
    [values] = solutions
    solved = x.xreplace(dict(zip(unknown, values, strict=True)))
    return solved.subs(dict.fromkeys(unknown, 0))


def _degree_bound(a: sympy.Poly, b: sympy.Poly, c: sympy.Poly) -> int:
    """Return a bound on the degree of x. It is higher if the leading terms of a and b cancel."""
    degree = max(a.degree(), b.degree())
    if (a - b).degree() == degree:
        return int(c.degree() - degree)
    bound = int(c.degree() - degree + 1)
    if degree > 0:
        cancelling = ((b - a).nth(degree - 1) / a.LC()).cancel()
        if cancelling.is_Integer:
            return max(bound, int(cancelling))
    return bound
