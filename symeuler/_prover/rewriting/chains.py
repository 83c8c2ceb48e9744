"""A chain reduces a term by known equations, and keeps the multiple that it takes of each.

So the whole chain is one identity for the kernel. Reducing x³ by x² = 2 leaves 2x, and the identity
is x³ − 2x = x·(x² − 2).
"""

from __future__ import annotations

from fractions import Fraction

from symeuler._prover.goal import Goal
from symeuler._prover.term_algebra import (
    coefficients,
    degree_in,
    leading,
    multiples_of,
    power,
    ratio,
    total,
    weight,
)
from symeuler._trusted.exact.budget import Exhausted
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Identity
from symeuler._trusted.kernel.terms import ZERO, Atom, Monomial, Poly

_MOST_TERMS = 3_000
_COST_OF_A_STEP = 40
_COST_OF_A_PRODUCT = 12  # of two terms, now and again when the kernel checks it


def multiple_of_equation(cofactor: Poly, zero: Poly) -> tuple[Poly, Literal]:
    """Return cofactor·zero as a multiple of the equation zero = 0, in its standard scale."""
    equation = compare(zero, "==", 0)
    scale = ratio(zero, equation.poly)
    if scale is None:  # the equation is false for whole numbers, so anything follows
        return cofactor, equation
    return cofactor * scale, equation


class Reduction:
    """A chain holds a term `poly`, which the equations used so far make equal to its start."""

    def __init__(self, goal: Goal, start: Poly) -> None:
        self.goal = goal
        self.poly = start
        self._start = start
        self._cofactors: dict[Poly, list[Poly]] = {}  # by a term that is known to be 0

    def _subtract(self, cofactor: Poly, zero: Poly) -> None:
        products = len(cofactor.terms) * len(zero.terms)
        self.goal.spend(_COST_OF_A_STEP + _COST_OF_A_PRODUCT * products + weight(self.poly))
        self.poly -= cofactor * zero
        self._cofactors.setdefault(zero, []).append(cofactor)
        if len(self.poly.terms) > _MOST_TERMS:
            raise Exhausted

    def _reduce(self, lead: Monomial, zero: Poly) -> None:
        """Reduce the term by zero = 0, until the monomial `lead` divides no term."""
        scale = 1 / Fraction(zero.terms[lead])
        while True:
            quotient = multiples_of(lead, self.poly)
            if not quotient.terms:
                return
            self._subtract(quotient * scale, zero)

    def put(self, atom: Atom, value: Poly) -> None:
        """Put in the value that the atom is known to have, which may hold the atom."""
        *lower, result = coefficients(self.poly, atom)
        quotient = ZERO
        for coefficient in reversed(lower):
            self.goal.spend(_COST_OF_A_PRODUCT * len(result.terms) * len(value.terms))
            quotient = quotient * Poly.of(atom) + result
            result = result * value + coefficient
        if quotient.terms:
            self._subtract(quotient, Poly.of(atom) - value)

    def lower(self, atom: Atom, exponent: int, value: Poly) -> None:
        """Put in the value that this power of the atom is known to have, as often as it goes."""
        self._reduce((atom,) * exponent, power(Poly.of(atom), exponent) - value)

    def cancel(self, inverse: Atom) -> None:
        """Cancel 1/u against u. It must be known that their product is 1."""
        zero = inverse.args[0] * Poly.of(inverse) - 1
        self._reduce(leading(zero), zero)

    def gather(self, inverse: Atom) -> None:
        """Bring all terms over the highest power of u. It must be known that u·(1/u) = 1."""
        zero = 1 - inverse.args[0] * Poly.of(inverse)
        for degree in range(degree_in(self.poly, inverse)):
            terms = self.poly.terms.items()
            self._subtract(Poly({m: c for m, c in terms if m.count(inverse) == degree}), zero)

    def finished(self) -> Poly:
        """Have the goal know that the term equals the start, and return the term."""
        if self.poly != self._start:
            cofactors = []
            for zero, parts in self._cofactors.items():
                cofactors.append(multiple_of_equation(total(parts), zero))
            self.goal.record([Identity(self._start - self.poly, tuple(cofactors))])
        return self.poly
