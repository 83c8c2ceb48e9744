"""This is the arithmetic of quotients of polynomials in atoms, of which some are square roots.

A numerator holds no square of a root, and a denominator holds no root at all. So a quotient is 0
just when its numerator has no terms, and whatever can cancel does.

>>> from symeuler._trusted.kernel.terms import variable
>>> arithmetic = QuotientArithmetic(Budget(10**6))
>>> x = arithmetic.of(variable("x"))
>>> ((x * x - 1) / (x - 1)).top == variable("x") + 1
True
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from symeuler._prover.proposals.sympy_algebra import NoForm, irreducible_factors
from symeuler._prover.term_algebra import (
    atom_of,
    coefficients,
    degree_in,
    exact_quotient,
    weight,
)
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.terms import ONE, Atom, Poly
from symeuler._trusted.statements.term_values import IMAGINARY_UNIT, bits_of, inner_first

UNIT = atom_of(IMAGINARY_UNIT)
_STEPS_OF_A_TERM = 6  # to multiply or add two terms, whose coefficients are fractions
_STEPS_OF_AN_OPERATION = 30
_WORD_BITS = 256  # a coefficient costs one step more for each so many bits


class QuotientArithmetic:
    """This makes quotients, and meters the work on them. `squares` has the square of each root."""

    def __init__(self, budget: Budget) -> None:
        self.budget = budget
        self.squares = {UNIT: RationalFunction(self, -ONE, Counter())}
        self._factored: dict[Poly, tuple[Fraction, Counter[Poly]]] = {}

    def of(self, value: Poly | Fraction | int) -> RationalFunction:
        """Return a polynomial as a quotient, with its square in place of each root squared."""
        poly = Poly.of(value)
        for root in sorted(poly.atoms & self.squares.keys()):
            if degree_in(poly, root) < 2:
                continue
            result = self.of(0)
            for degree, coefficient in enumerate(coefficients(poly, root)):
                if degree % 2 == 1:
                    coefficient *= Poly.of(root)
                result += self.of(coefficient) * self.squares[root] ** (degree // 2)
            return result
        return RationalFunction(self, poly, Counter())

    def times(self, a: Poly, b: Poly) -> Poly:
        """Return the product of two polynomials, and pay for it."""
        pairs = len(a.terms) * len(b.terms)
        length = (bits_of(a) + bits_of(b)) // _WORD_BITS
        steps = pairs * (_STEPS_OF_A_TERM + length) + weight(a) + weight(b)
        self.budget.spend(_STEPS_OF_AN_OPERATION + steps)
        return a * b

    def multiplied_out(self, poly: Poly, factors: Counter[Poly]) -> Poly:
        for factor in factors.elements():
            poly = self.times(poly, factor)
        return poly

    def cancelled(self, top: Poly, bottom: Counter[Poly]) -> RationalFunction:
        """Return top over the product of the irreducible factors, in its lowest terms."""
        left: Counter[Poly] = Counter()
        if not top.terms:
            return RationalFunction(self, top, left)
        for factor, times in bottom.items():
            while times and factor.atoms <= top.atoms:
                self.budget.spend(_STEPS_OF_A_TERM * weight(top) * len(factor.terms))
                quotient = exact_quotient(top, factor)
                if quotient is None:
                    break
                top = quotient
                times -= 1
            if times:
                left[factor] = times
        return RationalFunction(self, top, left)

    def factored(self, poly: Poly) -> tuple[Fraction, Counter[Poly]]:
        """Return the content of a polynomial, and its irreducible factors."""
        if not poly.terms:
            raise NoForm
        if poly not in self._factored:
            self._factored[poly] = irreducible_factors(poly, self.budget)
        return self._factored[poly]


@dataclass(frozen=True, eq=False)
class RationalFunction:
    """This is `top` over the product of the irreducible factors in `bottom`."""

    arithmetic: QuotientArithmetic
    top: Poly
    bottom: Counter[Poly]

    @property
    def is_zero(self) -> bool:
        return not self.top.terms

    @property
    def atoms(self) -> frozenset[Atom]:
        return self.top.atoms.union(*(factor.atoms for factor in self.bottom))

    @property
    def denominator(self) -> Poly:
        return self.arithmetic.multiplied_out(ONE, self.bottom)

    def _operand(self, other: RationalFunction | Fraction | int) -> RationalFunction:
        if isinstance(other, RationalFunction):
            return other
        return self.arithmetic.of(other)

    def __neg__(self) -> RationalFunction:
        return RationalFunction(self.arithmetic, -self.top, self.bottom)

    def __add__(self, other: RationalFunction | Fraction | int) -> RationalFunction:
        other = self._operand(other)
        if other.is_zero:
            return self
        if self.is_zero:
            return other
        common = self.bottom | other.bottom
        first = self.arithmetic.multiplied_out(self.top, common - self.bottom)
        second = self.arithmetic.multiplied_out(other.top, common - other.bottom)
        self.arithmetic.budget.spend(_STEPS_OF_AN_OPERATION + weight(first) + weight(second))
        return self.arithmetic.cancelled(first + second, common)

    def __sub__(self, other: RationalFunction | Fraction | int) -> RationalFunction:
        return self + -other

    def __mul__(self, other: RationalFunction | Fraction | int) -> RationalFunction:
        other = self._operand(other)
        tops = self.arithmetic.of(self.arithmetic.times(self.top, other.top))
        return self.arithmetic.cancelled(tops.top, tops.bottom + self.bottom + other.bottom)

    def __truediv__(self, other: RationalFunction | Fraction | int) -> RationalFunction:
        return self * self._operand(other).inverse()

    def __pow__(self, exponent: int) -> RationalFunction:
        if exponent < 0:
            return self.inverse() ** -exponent
        result = self.arithmetic.of(1)
        for _ in range(exponent):
            result *= self
        return result

    def inverse(self) -> RationalFunction:
        """Return 1 over the quotient, or raise NoForm if it is 0. Conjugates clear its roots."""
        arithmetic = self.arithmetic
        roots = inner_first(self.top.atoms & arithmetic.squares.keys())
        if not roots:
            scale, factors = arithmetic.factored(self.top)
            return RationalFunction(arithmetic, self.denominator * (1 / scale), factors)
        outermost = roots[-1]
        free, coefficient = coefficients(self.top, outermost)
        conjugate = arithmetic.of(Poly.of(outermost))
        if free.terms:
            conjugate = arithmetic.of(free - coefficient * Poly.of(outermost))
        return conjugate / (self * conjugate)
