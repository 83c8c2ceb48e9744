"""This module has the arithmetic of truncated Puiseux series, whose exponents are fractions.

Each series carries the order of its own error, so what cancels is never mistaken for what is known.
A function of a small series u is found from its differential equation, term by term, as in Knuth's
*Seminumerical Algorithms*, §4.7. The derivative is D = ε·d/dε, which multiplies ε^k by k.

For example, w = (1 + u)^r solves (1 + u)·Dw = r·w·Du. For u = ε and r = 1/2 that gives:

>>> root = binomial(Series({Fraction(1): ONE}, Fraction(3)), Fraction(1, 2), short=lambda c: c)
>>> [str(c.fraction) for c in root.terms.values()], str(root.order)
(['1', '1/2', '-1/8'], '3')
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, ZERO, Real, rational

EXACT = math.inf  # the order of a series that has no error
Order = Fraction | float  # the only float is `EXACT`
Shorten = Callable[[Real], Real]  # it returns an equal coefficient, in a form that is no larger
_CONSTANT = Fraction(0)  # the exponent of a constant term


@dataclass(frozen=True, eq=False)
class Series:
    """A series is Σ terms[k]·ε^k + O(ε^order). Its exponents rise, and are all below the order.

    A coefficient may be 0 in disguise.
    """

    terms: dict[Fraction, Real]
    order: Order = EXACT

    @staticmethod
    def of(terms: Mapping[Fraction, Real], order: Order = EXACT) -> Series:
        """Return the series of those terms that are below the order, and not plainly 0."""
        kept = {}
        for exponent in sorted(terms):
            if exponent < order and not terms[exponent].is_literally(0):
                kept[exponent] = terms[exponent]
        return Series(kept, order)

    @staticmethod
    def constant(value: Real) -> Series:
        return Series.of({_CONSTANT: value})

    @property
    def lowest(self) -> Order:
        """Return an exponent k for which the whole series is O(ε^k)."""
        return next(iter(self.terms), self.order)

    def coefficient(self, exponent: Fraction | int) -> Real:
        return self.terms.get(Fraction(exponent), ZERO)

    def below(self, exponent: Order) -> Series:
        """Return the terms below an exponent. The first that is left out gives the new order."""
        left_out = [k for k in self.terms if k >= exponent]
        return Series.of(self.terms, min(left_out, default=self.order))

    def above(self, exponent: Fraction | int) -> Series:
        """Return the terms above an exponent."""
        return Series({k: c for k, c in self.terms.items() if k > exponent}, self.order)

    def mapped(self, change: Shorten) -> Series:
        """Return the series with change(c) in place of each coefficient c."""
        return Series.of({k: change(c) for k, c in self.terms.items()}, self.order)

    def times(self, factor: Real, exponent: Fraction | int = 0) -> Series:
        """Return the series times factor·ε^exponent."""
        terms = {k + exponent: c * factor for k, c in self.terms.items()}
        return Series.of(terms, self.order + exponent)

    def __add__(self, other: Series) -> Series:
        terms = dict(self.terms)
        for exponent, coefficient in other.terms.items():
            terms[exponent] = terms.get(exponent, ZERO) + coefficient
        return Series.of(terms, min(self.order, other.order))

    def __neg__(self) -> Series:
        return self.times(-ONE)

    def __sub__(self, other: Series) -> Series:
        return self + -other

    def __mul__(self, other: Series) -> Series:
        order = min(self.order + other.lowest, other.order + self.lowest)
        terms: dict[Fraction, Real] = {}
        for j, a in self.terms.items():
            for k, b in other.terms.items():
                if j + k < order:
                    terms[j + k] = terms.get(j + k, ZERO) + a * b
        _check_length(len(terms))
        return Series.of(terms, order)

    def derivative(self) -> Series:
        """Return D of the series."""
        return Series.of({k: c * rational(k) for k, c in self.terms.items()}, self.order)

    def integral(self) -> Series:
        """Return the series without a constant term whose D is this one, which must tend to 0."""
        return Series.of({k: c / rational(k) for k, c in self.above(0).terms.items()}, self.order)


def _check_length(terms: int) -> None:
    if terms > limits.SERIES_TERMS:
        raise InputError(
            f"a part of this series has more than the limit of {limits.SERIES_TERMS} terms; "
            "ask for a lower order"
        )


# In each function below, u tends to 0, and has a finite order unless it is exactly 0.


def _exponents(u: Series) -> list[Fraction]:
    """Return the sums of the exponents of u that are below its order, in rising order."""
    found: set[Fraction] = set()
    newest = {_CONSTANT}
    while newest:
        newest = {j + k for j in newest for k in u.terms if j + k < u.order} - found
        found |= newest
        _check_length(len(found))
    return sorted(found)


def _next_coefficient(slope: Series, earlier: Mapping[Fraction, Real], k: Fraction) -> Real:
    """Return the coefficient of ε^k in the w that solves Dw = slope·earlier."""
    found = ZERO
    for j, coefficient in slope.terms.items():
        found += coefficient * earlier.get(k - j, ZERO)
    return found / rational(k)


def binomial(u: Series, exponent: Fraction, short: Shorten) -> Series:
    """Return (1 + u)^exponent, by J. C. P. Miller's recurrence."""
    terms = {_CONSTANT: ONE}
    for k in _exponents(u):
        weights = {j: c * rational(exponent * j - (k - j)) for j, c in u.terms.items()}
        terms[k] = short(_next_coefficient(Series(weights), terms, k))
    return Series.of(terms, u.order)


def exponential(u: Series, short: Shorten) -> Series:
    """Return e^u, which solves Dw = w·Du."""
    slope = u.derivative()
    terms = {_CONSTANT: ONE}
    for k in _exponents(u):
        terms[k] = short(_next_coefficient(slope, terms, k))
    return Series.of(terms, u.order)


def cosine_and_sine(u: Series, short: Shorten) -> tuple[Series, Series]:
    """Return cos u and sin u, which solve Dc = −s·Du and Ds = c·Du."""
    slope = u.derivative()
    cosine = {_CONSTANT: ONE}
    sine: dict[Fraction, Real] = {}
    for k in _exponents(u):
        cosine[k] = short(-_next_coefficient(slope, sine, k))
        sine[k] = short(_next_coefficient(slope, cosine, k))
    return Series.of(cosine, u.order), Series.of(sine, u.order)
