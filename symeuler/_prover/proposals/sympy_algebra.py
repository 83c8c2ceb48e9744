"""This module hands polynomials to SymPy, with a symbol for each atom, and takes them back."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, TypeVar

from symeuler._prover.metering import metered
from symeuler._prover.term_algebra import content, exact_quotient, power, product
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.terms import Atom, Poly

if TYPE_CHECKING:
    from sympy import Expr

Result = TypeVar("Result")

_MOST_CALLS = 600_000  # about a second of SymPy, while its calls are counted
_PRICE_OF_FACTORING = 5_000


class NoForm(Exception):
    """The method at hand finds no closed form."""


def by_sympy(job: Callable[[], Result], budget: Budget, price: int) -> Result:
    """Return what the job gives, or raise NoForm if SymPy fails or takes too long."""
    result = metered(job, budget, price, min(_MOST_CALLS, budget.left))
    if result is None:
        raise NoForm
    return result


class Unknowns:
    """These are SymPy's symbols for the atoms of some terms."""

    def __init__(self, terms: Iterable[Poly]) -> None:
        import sympy

        atoms: set[Atom] = set()
        for term in terms:
            atoms |= term.atoms
        self.symbols = {atom: sympy.Symbol(f"x{i}") for i, atom in enumerate(sorted(atoms))}

    def expression(self, poly: Poly) -> Expr:
        """Return the term as a polynomial in the symbols."""
        import sympy

        terms = []
        for monomial, coefficient in poly.terms.items():
            factors = [self.symbols[atom] for atom in monomial]
            terms.append(sympy.Mul(sympy.Rational(coefficient), *factors))
        return sympy.Add(*terms)

    def term(self, expression: Expr) -> Poly:
        """Return a polynomial in the symbols as a term."""
        import sympy

        if not expression.as_expr().is_polynomial(*self.symbols.values()):
            raise NoForm
        terms = {}
        for degrees, c in sympy.Poly(expression, *self.symbols.values()).terms():
            if not c.is_Rational:
                raise NoForm
            monomial: tuple[Atom, ...] = ()
            for atom, degree in zip(self.symbols, degrees, strict=True):
                monomial += (atom,) * degree
            terms[monomial] = Fraction(c.p, c.q)
        return Poly(terms)


def irreducible_factors(poly: Poly, budget: Budget) -> tuple[Fraction, Counter[Poly]]:
    """Return the content of a term that is not 0, and its factors with the atoms as unknowns.

    >>> from symeuler._trusted.kernel.terms import variable
    >>> x = variable("x")
    >>> scale, factors = irreducible_factors(2 * x - 2 * x * x * x, Budget(10**6))
    >>> scale, factors == {x: 1, x - 1: 1, x + 1: 1}
    (Fraction(-2, 1), True)
    """
    scale = content(poly)
    factors: Counter[Poly] = Counter()
    for atom in sorted(poly.atoms):
        times = min(monomial.count(atom) for monomial in poly.terms)
        if times:
            factors[Poly.of(atom)] = times
    common = product(power(atom, times) for atom, times in factors.items())
    rest = exact_quotient(poly, common * scale)
    assert rest is not None
    if _is_plainly_irreducible(rest):
        factors[rest] = 1
    elif rest.atoms:
        factors.update(_factored_by_sympy(rest, budget))
    return scale, factors


def _is_plainly_irreducible(poly: Poly) -> bool:
    """Say whether some atom occurs just once, given that no atom divides the whole term."""
    return any(sum(m.count(atom) for m in poly.terms) == 1 for atom in poly.atoms)


def _factored_by_sympy(poly: Poly, budget: Budget) -> Counter[Poly]:
    import sympy

    unknowns = Unknowns([poly])

    def job() -> Counter[Poly]:
        whole = sympy.Poly(unknowns.expression(poly), *unknowns.symbols.values())
        factors: Counter[Poly] = Counter()
        for factor, times in whole.factor_list()[1]:
            term = unknowns.term(factor)
            factors[term * (1 / content(term))] = times
        return factors

    return by_sympy(job, budget, _PRICE_OF_FACTORING)
