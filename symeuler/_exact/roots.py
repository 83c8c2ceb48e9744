"""Real roots of integer polynomials, which the language writes as CRootOf."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from symeuler._exact import ball
from symeuler._exact.ball import Ball
from symeuler._exact.budget import Budget
from symeuler._exact.real import ROOT, Real, rational


@dataclass(frozen=True)
class IsolatedRoot:
    """The one root in (low, high) of an irreducible polynomial of degree 2 or more."""

    coefficients: tuple[int, ...]  # constant term first
    index: int  # among the real roots, in rising order
    low: Fraction
    high: Fraction

    def _value(self, n: int, d: int) -> int:
        """The polynomial at n/d, times d^degree."""
        result, scale = 0, 1
        for coefficient in reversed(self.coefficients):
            result = result * n + coefficient * scale
            scale *= d
        return result

    def enclose(self, bits: int, budget: Budget) -> Ball:
        """Narrow the interval by Abbott's quadratic refinement. Only exact signs move its ends."""
        d = lcm(self.low.denominator, self.high.denominator)
        low, high = int(self.low * d), int(self.high * d)
        degree = len(self.coefficients) - 1
        zoom = 2
        while (missing := bits + (high - low).bit_length() - low.bit_length()) > 0:
            zoom = min(zoom, missing + 1)
            budget.spend(4 * degree + (degree * (d.bit_length() + zoom)) ** 2 // 150_000)
            at_low, at_high = self._value(low, d), self._value(high, d)
            cell = (at_low << zoom) // (at_low - at_high)  # where the secant crosses
            start = (low << zoom) + cell * (high - low)
            end = start + high - low
            if (self._value(start, d << zoom) > 0) != (self._value(end, d << zoom) > 0):
                low, high, d, zoom = start, end, d << zoom, 2 * zoom
                continue
            middle, d, zoom = low + high, 2 * d, max(2, zoom // 2)
            same_side = (self._value(middle, d) > 0) == (at_low > 0)
            low, high = (middle, 2 * high) if same_side else (2 * low, middle)
        return ball.divide((low + high, high - low, -1), (d, 0, 0), bits)


def irreducible_factors(coefficients: Sequence[int]) -> list[tuple[tuple[int, ...], int]]:
    """Each factor over the integers, constant term first, with its multiplicity."""
    import sympy

    polynomial = sympy.Poly(list(reversed(coefficients)), sympy.Symbol("x"), domain="ZZ")
    return [
        (tuple(int(c) for c in reversed(factor.all_coeffs())), int(multiplicity))
        for factor, multiplicity in polynomial.factor_list()[1]
    ]


def real_roots(irreducible: tuple[int, ...]) -> list[Real]:
    """The real roots of an irreducible polynomial, in rising order."""
    import sympy

    if len(irreducible) == 2:
        return [rational(-irreducible[0], irreducible[1])]
    polynomial = sympy.Poly(list(reversed(irreducible)), sympy.Symbol("x"), domain="ZZ")
    roots = []
    for index, ends in enumerate(polynomial.intervals(sqf=True, fast=True)):
        low, high = sorted(Fraction(int(end.p), int(end.q)) for end in ends)
        roots.append(Real(ROOT, data=IsolatedRoot(irreducible, index, low, high)))
    return roots
