"""This module proposes the factors of a term, in which each atom is an unknown. It proves nothing.

SymPy factors a polynomial. Sines and cosines are also factored as waves, by the `Factorer` of
`_algebra.forms`, so that cos x − cos y becomes 2·sin((y + x)/2)·sin((y − x)/2).

>>> from symeuler._trusted.kernel.terms import variable
>>> x = variable("x")
>>> factored(2 * x * x * x - 2 * x, Budget(10**6)) == (2, {x: 1, x - 1: 1, x + 1: 1})
True
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import prod
from typing import NamedTuple

from symeuler._algebra.forms.factoring import Factorer, with_double_angles
from symeuler._algebra.forms.shrinking import GIVING_UP, TooLarge
from symeuler._prover.metering import metered
from symeuler._prover.rewriting.multiples import WAVES
from symeuler._prover.term_algebra import (
    coefficients,
    content,
    degree_in,
    multiples_of,
    power,
    product,
    weight,
)
from symeuler._trusted import exact
from symeuler._trusted.exact import Real, rational, real, symbol
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import cos, sin, sqrt
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly

_MOST_TERMS = 150  # of a polynomial that SymPy is asked to factor
_MOST_CALLS = 400_000  # that it may make
_COST_OF_FACTORING = 4_000
_COST_OF_ITS_WEIGHT = 80
_OPERATIONS: dict[str, Callable[..., Poly]] = {
    real.ADD: Poly.__add__,
    real.SUBTRACT: Poly.__sub__,
    real.MULTIPLY: Poly.__mul__,
    real.NEGATE: Poly.__neg__,
    real.COS: cos,
    real.SIN: sin,
}


class Factors(NamedTuple):
    """These stand for coefficient × Π factor^exponent. An exponent may be negative."""

    coefficient: Fraction
    exponents: dict[Poly, int]

    def times(self, other: Factors, exponent: int = 1) -> Factors:
        """Return these times a power of the other."""
        exponents = dict(self.exponents)
        for factor, n in other.exponents.items():
            exponents[factor] = exponents.get(factor, 0) + n * exponent
        kept = {factor: n for factor, n in exponents.items() if n != 0}
        return Factors(self.coefficient * other.coefficient**exponent, kept)

    def negating(self, factor: Poly) -> Factors:
        """Return the same product, with the negative of one factor in its place."""
        n = self.exponents[factor]
        return self.times(Factors(Fraction(-1), {factor: -1, -factor: 1}), n)

    @property
    def is_split(self) -> bool:
        """Say whether there is more than one factor, counting repeats."""
        return sum(map(abs, self.exponents.values())) > 1


def _alone(poly: Poly) -> Factors:
    """Return a term that is not 0 as a rational times at most one factor."""
    scale = content(poly)
    if not poly.atoms:
        return Factors(scale, {})
    return Factors(scale, {poly * (1 / scale): 1})


def common_factors(poly: Poly) -> Factors:
    """Return a term that is not 0 as the atoms that all its terms share, times the rest."""
    common: list[Atom] = []
    for atom in sorted(poly.atoms):
        common += [atom] * min(monomial.count(atom) for monomial in poly.terms)
    atoms = Factors(Fraction(1), {Poly.of(atom): common.count(atom) for atom in common})
    return atoms.times(_alone(multiples_of(tuple(common), poly)))


def factored(poly: Poly, budget: Budget) -> Factors:
    """Return the irreducible factors of a term that is not 0, as far as they are quickly found."""
    common = common_factors(poly)
    result = Factors(common.coefficient, {})
    for factor, exponent in common.exponents.items():
        result = result.times(_irreducible_factors(factor, budget), exponent)
    return result


def _is_plainly_irreducible(poly: Poly) -> bool:
    """Say whether the term is a·u + b for an atom u, where a or b is a single term."""
    for atom in poly.atoms:
        if degree_in(poly, atom) == 1:
            if any(len(part.terms) <= 1 for part in coefficients(poly, atom)):
                return True
    return False


def _irreducible_factors(poly: Poly, budget: Budget) -> Factors:
    """Factor a term with coprime whole coefficients, whose terms share no atom."""
    if len(poly.terms) > _MOST_TERMS or _is_plainly_irreducible(poly):
        return _alone(poly)
    from sympy import ZZ, ring

    atoms = sorted(poly.atoms)
    polynomials = ring(f"x:{len(atoms)}", ZZ)[0]
    polynomial = polynomials({tuple(map(m.count, atoms)): int(c) for m, c in poly.terms.items()})
    price = _COST_OF_FACTORING + _COST_OF_ITS_WEIGHT * weight(poly) * len(atoms) * 3 // 2
    found = metered(polynomial.factor_list, budget, price, _MOST_CALLS)
    if found is None:
        return _alone(poly)
    result = Factors(Fraction(int(found[0])), {})
    for factor, exponent in found[1]:
        terms = {}
        for exponents, coefficient in factor.items():
            monomial: list[Atom] = []
            for atom, n in zip(atoms, exponents, strict=True):
                monomial += [atom] * n
            terms[tuple(monomial)] = int(coefficient)
        result = result.times(_alone(Poly(terms)), exponent)
    return result


class _Translation:
    """This translates the kernel's terms to exact numbers with symbols, and back."""

    def __init__(self) -> None:
        self._names: dict[Poly, str] = {}
        self._terms: dict[str, Poly] = {}

    def number(self, poly: Poly) -> Real:
        result = exact.ZERO
        for monomial, coefficient in poly.terms.items():
            result += prod(map(self._atom, monomial), start=rational(coefficient))
        return result

    def term(self, x: Real) -> Poly:
        """Return a number as a term, or raise TooLarge if it is not a polynomial in waves."""
        if x.is_symbol:
            return self._terms[x.name]
        if x.is_rational:
            return ONE * x.fraction
        if x.is_pi_multiple:
            return PI * x.fraction
        if x.is_integer_power and x.numerator > 0:
            return power(self.term(x.args[0]), x.numerator)
        if x.is_square_root:
            return sqrt(self.term(x.args[0]))
        operation = x.entry_in(_OPERATIONS)
        if operation is None:
            raise TooLarge
        return operation(*map(self.term, x.args))

    def _symbol(self, poly: Poly) -> Real:
        """Return the symbol that stands for a term which is not looked into."""
        if poly not in self._names:
            name = f"s{len(self._names)}"
            self._names[poly] = name
            self._terms[name] = poly
        return symbol(self._names[poly])

    def _angle(self, angle: Poly) -> Real:
        """Return an angle as a number that is linear in π and in symbols."""
        result = exact.ZERO
        for monomial, coefficient in angle.terms.items():
            part = Poly({monomial: 1})
            if part == PI:
                result += rational(coefficient) * exact.PI
            else:
                result += rational(coefficient) * self._symbol(part)
        return result

    def _atom(self, atom: Atom) -> Real:
        if atom.name == "sin" and atom.args:
            return exact.sin(self._angle(atom.args[0]))
        if atom.name == "cos" and atom.args:
            return exact.cos(self._angle(atom.args[0]))
        if atom.name == "inv" and atom.args:
            return 1 / self.number(atom.args[0])
        return self._symbol(Poly.of(atom))


def wave_factors(poly: Poly, budget: Budget) -> Factors | None:
    """Return the term as a product with its sines and cosines taken out, if it has any."""
    if not any(atom.name in WAVES and atom.args for atom in poly.all_atoms):
        return None
    budget.spend(_COST_OF_FACTORING + _COST_OF_ITS_WEIGHT * weight(poly))
    translation = _Translation()
    ring = Factorer()
    try:
        found = with_double_angles(ring.factored(translation.number(poly)))
        result = Factors(found.coefficient, {})
        for base, exponent in found.powers.items():
            factor = translation.term(ring.value(base))
            if factor == ZERO or exponent.denominator > 2:
                return None
            if exponent.denominator == 2:
                factor = sqrt(factor)
            result = result.times(_alone(factor), exponent.numerator)
    except (*GIVING_UP, ZeroDivisionError):
        return None
    if result.coefficient == 0:
        return None
    return result


def multiplied(factors: Factors, inverse: Callable[[Poly], Poly]) -> Poly:
    """Return the product as one term, with `inverse` for each factor below the line."""
    parts = []
    for factor, exponent in factors.exponents.items():
        if exponent < 0:
            factor = inverse(factor)
        parts.append(power(factor, abs(exponent)))
    return product(parts) * factors.coefficient
