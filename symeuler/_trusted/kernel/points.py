"""This module gives a term its exact value at a point."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from fractions import Fraction
from math import lcm

from symeuler._trusted.exact import ONE, PI, Real, functions, is_zero, rational, sign
from symeuler._trusted.exact.integer_roots import all_roots, indexed_root
from symeuler._trusted.exact.real import structure, unfolded
from symeuler._trusted.kernel.evaluation import Evaluator, Undefined
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.terms import ROOT, Poly, apply

_SHORTENED = 8  # first terms of a sequence for which a shorter form is asked for
_LONGEST_EXACT = 60  # later terms are left to intervals, as their fractions grow long
Shorten = Callable[[Real], Real]


def roots_of(poly: Poly) -> list[Poly]:
    """Return a term for each real root of a polynomial in one atom, in rising order."""
    scale = lcm(*(c.denominator for c in poly.terms.values()))
    by_degree = {len(monomial): int(c * scale) for monomial, c in poly.terms.items()}
    coefficients = [by_degree.get(k, 0) for k in range(max(by_degree) + 1)]
    terms = []
    for index, root in enumerate(all_roots(coefficients)):
        if root.is_rational:
            terms.append(Poly.of(root.fraction))
        else:
            terms.append(apply(ROOT, Poly.of(index), *map(Poly.of, coefficients)))
    return terms


class Point(Evaluator[Real]):
    """A point holds exact values for ρ and the variables, by name.

    `shorten` may propose a simpler form of a number. It is used only if it is found to be equal.

    >>> from symeuler._trusted.kernel.terms import KBAR
    >>> Point({"rho": rational(2)}).value(KBAR).fraction
    Fraction(3, 1)
    """

    def __init__(
        self,
        values: Mapping[str, Real],
        sequences: Mapping[str, Recurrence] | None = None,
        shorten: Shorten | None = None,
    ) -> None:
        super().__init__(values, sequences)
        self.shorten = shorten

    def holds(self, literal: Literal) -> bool:
        return literal.holds_for_sign(sign(self.value(literal.poly)))

    def rational(self, q: Fraction | int) -> Real:
        return rational(q)

    def pi(self) -> Real:
        return PI

    def function(self, name: str, x: Real) -> Real:
        try:
            if name == "inv":
                return functions.divide(ONE, x)
            return functions.PRIMITIVES[name](x)
        except functions.DomainError as error:
            raise Undefined(str(error)) from None

    def arc_cotangent(self, x: Real) -> Real:
        return functions.atan2(ONE, x)

    def root(self, coefficients: list[int], index: int) -> Real:
        try:
            return indexed_root(coefficients, index)
        except functions.DomainError as error:
            raise Undefined(str(error)) from None

    def whole(self, x: Real) -> int:
        if not x.is_integer:
            raise Undefined("an index is not a whole number")
        return x.numerator

    def key(self, x: Real) -> Hashable:
        return structure(x)

    def kept(self, x: Real, place: int) -> Real:
        if place == _LONGEST_EXACT:
            return unfolded(x)
        if place >= _SHORTENED or self.shorten is None or not x.args:
            return x
        proposed = self.shorten(x)
        if is_zero(x - proposed):
            return proposed
        return x
