"""This module reads the kernel's terms as rational functions of few and unrelated atoms.

A sine or a cosine becomes two exponentials, by Euler's formula. An exponential, a power or a
factorial is split, so that a shift of the index n only multiplies it. For example, cos(2nt + t)
is (G²E + 1/(G²E))/2, where G = exp(int) and E = exp(it). A shift of n by 1 turns G into G·E.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from symeuler._prover.proposals.rational_functions import (
    UNIT,
    QuotientArithmetic,
    RationalFunction,
)
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.term_algebra import atom_of, coefficients
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.axioms import exp, sqrt
from symeuler._trusted.kernel.calculus import moves_with
from symeuler._trusted.kernel.enclosures import Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Monomial, Poly, apply
from symeuler._trusted.statements.standard_recurrences import INDEX, POWER, binomial, folded
from symeuler._trusted.statements.term_values import IMAGINARY_UNIT

[FACTORIALS], _ = folded("product", INDEX + 1, ZERO)
[BINOMIALS], _ = binomial(ZERO, ZERO)
FACTORIAL = FACTORIALS.name
BINOMIAL = BINOMIALS.name  # its index is the bottom, and its parameter the top

HALF_TURN: Monomial = tuple(sorted([UNIT, atom_of(PI)]))  # iπ
# The square of the cosine, for each multiple of π up to π/2 where that square is rational.
SQUARED_COSINES = {
    Fraction(0): Fraction(1),
    Fraction(1, 6): Fraction(3, 4),
    Fraction(1, 4): Fraction(1, 2),
    Fraction(1, 3): Fraction(1, 4),
    Fraction(1, 2): Fraction(0),
}
_LARGEST_TRIAL_DIVISOR = 1000  # a greater square may stay under a root, which only looks worse


class Mode(NamedTuple):
    """A mode is a part of a function: a rational function of the index, times a `carrier`.

    The carrier holds every other atom that moves with the index, such as 2ⁿ or n!.
    """

    coefficient: RationalFunction
    carrier: RationalFunction


class FunctionField(QuotientArithmetic):
    """A field reads the `terms` that it was made for, and any that come from them by a shift."""

    def __init__(
        self, index: Atom, terms: Iterable[Poly], sample: Intervals | None, budget: Budget
    ) -> None:
        super().__init__(budget)
        self.index = index
        self.n = Poly.of(index)
        self.exponentials: dict[Monomial, RationalFunction] = {}  # those that have a known value
        self._sample = sample
        self._atoms: dict[Atom, RationalFunction] = {}
        self._units: dict[Monomial, Fraction] = {}  # every exponent is a whole multiple of these
        self._first_met: dict[tuple[Poly, ...], Atom] = {}  # of factorials that differ by a shift
        for term in terms:
            for atom in term.all_atoms:
                if atom.name == "exp":
                    self._note_exponent(atom.args[0])
                elif atom.name in ("sin", "cos"):
                    self._note_exponent(atom.args[0] * IMAGINARY_UNIT)

    def _note_exponent(self, exponent: Poly) -> None:
        for monomial, coefficient in exponent.terms.items():
            fixed = self._without_index(monomial)
            unit = self._units.get(fixed, Fraction(0))
            numerator = math.gcd(unit.numerator, coefficient.numerator)
            denominator = math.lcm(unit.denominator, coefficient.denominator)
            self._units[fixed] = Fraction(numerator, denominator)

    def _without_index(self, monomial: Monomial) -> Monomial:
        return tuple(atom for atom in monomial if atom != self.index)

    # What moves with the index

    def moves(self, x: RationalFunction | Poly) -> bool:
        """Say whether the function or the term depends on the index."""
        return self.index in x.atoms or self.has_a_carrier(x)

    def has_a_carrier(self, x: RationalFunction | Poly) -> bool:
        """Say whether the index stands inside some atom."""
        return any(self._carries(atom) for atom in x.atoms)

    def _carries(self, atom: Atom) -> bool:
        return atom != self.index and moves_with(atom, self.index)

    def at(self, x: RationalFunction, index: Poly) -> RationalFunction:
        """Return the function with this term in place of the index."""
        values = {self.index: index}
        result = self.read(x.top.substituted(values))
        for factor, times in x.bottom.items():
            result /= self.read(factor.substituted(values)) ** times
        return result

    def modes(self, x: RationalFunction) -> list[Mode]:
        """Return the modes whose sum is the function, one for each carrier."""
        carried = Counter({f: times for f, times in x.bottom.items() if self.has_a_carrier(f)})
        by_carrier: dict[Monomial, dict[Monomial, Fraction | int]] = {}
        for monomial, coefficient in sorted(x.top.terms.items()):
            carrier = tuple(atom for atom in monomial if self._carries(atom))
            rest = tuple(atom for atom in monomial if atom not in carrier)
            by_carrier.setdefault(carrier, {})[rest] = coefficient
        modes = []
        for carrier, terms in by_carrier.items():
            factor = self.cancelled(Poly(terms), x.bottom - carried)
            modes.append(Mode(factor, self.cancelled(Poly({carrier: 1}), carried)))
        return modes

    def sign_at_sample(self, term: Poly) -> int:
        """Return the sign of a real term at the sample, or 0 if that does not tell."""
        region = self._sample
        if region is None:
            region = Intervals({})
        try:
            return region.value(term).sign
        except Undefined:
            return 0

    # Reading

    def read(self, term: Poly) -> RationalFunction:
        """Return the term as a rational function."""
        result = self.of(0)
        for monomial, coefficient in sorted(term.terms.items()):
            part = self.of(coefficient)
            for atom in monomial:
                if atom not in self._atoms:
                    self._atoms[atom] = self._atom(atom)
                part *= self._atoms[atom]
            result += part
        return result

    def _atom(self, atom: Atom) -> RationalFunction:
        if not atom.args:
            return self.of(Poly.of(atom))
        x = atom.args[0]
        if atom.name == "inv":
            return self._reciprocal(atom)
        if atom.name == "exp":
            return self._exponential(x)
        if atom.name == "cos":
            turn = self._exponential(x * IMAGINARY_UNIT)
            return (turn + turn.inverse()) / 2
        if atom.name == "sin":
            turn = self._exponential(x * IMAGINARY_UNIT)
            return (turn - turn.inverse()) / self.of(2 * IMAGINARY_UNIT)
        if atom.name == "log" and x == ONE:
            return self.of(0)
        if atom.name == "sqrt" and not x.atoms:
            return self.root_of_rational(x.constant)
        if atom.name == "sqrt":
            self.squares.setdefault(atom, self.read(x))
        if atom.name == "abs":
            self.squares[atom] = self.read(x) ** 2
        if atom.name == "sign":  # which is wrong only where x is 0
            self.squares[atom] = self.of(1)
        if atom.name == POWER:
            return self._power(*atom.args)
        if atom.name in (FACTORIAL, BINOMIAL):
            return self._factorial_or_binomial(atom)
        return self.of(Poly.of(atom))

    def _reciprocal(self, atom: Atom) -> RationalFunction:
        """Read 1/x. It stays an atom if clearing a root would add a pole, as for 1/(1 + √x)."""
        divisor = self.read(atom.args[0])
        inverse = divisor.inverse()
        roots = divisor.top.atoms & self.squares.keys()
        has_a_varying_root = any(self.squares[root].atoms for root in roots)
        if has_a_varying_root and len(divisor.top.terms) > 1 and inverse.bottom:
            return self.of(Poly.of(atom))
        return inverse

    def root_of_rational(self, q: Fraction) -> RationalFunction:
        """Return √q as a rational times roots of primes, so that √2·√3 is √6."""
        if q < 0:
            raise NoForm
        if q == 0:
            return self.of(0)
        rest = q.numerator * q.denominator
        factors = []
        for divisor in range(2, min(rest, _LARGEST_TRIAL_DIVISOR)):
            while rest % divisor == 0:
                factors.append(divisor)
                rest //= divisor
        result = self.of(Fraction(1, q.denominator))
        if math.isqrt(rest) ** 2 == rest:
            result *= math.isqrt(rest)
        else:
            factors.append(rest)
        for factor in factors:
            root = sqrt(Poly.of(factor))
            self.squares[atom_of(root)] = self.of(factor)
            result *= self.of(root)
        return result

    def _exponential(self, exponent: Poly) -> RationalFunction:
        result = self.of(1)
        for monomial, coefficient in sorted(exponent.terms.items()):
            result *= self._exponential_of_one_term(monomial, Fraction(coefficient))
        return result

    def _exponential_of_one_term(self, monomial: Monomial, times: Fraction) -> RationalFunction:
        if monomial == HALF_TURN and _reference_angle(times) in SQUARED_COSINES:
            sine = self._cosine(times - Fraction(1, 2))
            return self._cosine(times) + sine * self.of(IMAGINARY_UNIT)
        if times.denominator == 1:
            value = self._known_exponential(monomial)
            if value is not None:
                return value ** int(times)
        unit = self._units.setdefault(self._without_index(monomial), abs(times))
        if (times / unit).denominator != 1:
            unit = abs(times)
        return self.of(exp(Poly({monomial: unit}))) ** int(times / unit)

    def _known_exponential(self, monomial: Monomial) -> RationalFunction | None:
        """Return exp of the monomial, if that is log x or i·acos x."""
        if monomial in self.exponentials:
            return self.exponentials[monomial]
        others = [atom for atom in monomial if atom != UNIT]
        if len(others) != 1:
            return None
        [atom] = others
        if atom.name == "log" and UNIT not in monomial:
            return self.read(atom.args[0])
        if atom.name == "acos" and UNIT in monomial:
            [x] = atom.args
            square = self.read(1 - x * x)
            sine = self.read(sqrt(1 - x * x))
            if not square.atoms:
                sine = self.root_of_rational(square.top.constant)
            return self.read(x) + sine * self.of(IMAGINARY_UNIT)
        return None

    def _cosine(self, half_turns: Fraction) -> RationalFunction:
        """Return the cosine of a multiple of π, whose reference angle is in `SQUARED_COSINES`."""
        size = self.root_of_rational(SQUARED_COSINES[_reference_angle(half_turns)])
        if Fraction(1, 2) < half_turns % 2 < Fraction(3, 2):
            return -size
        return size

    def _power(self, exponent: Poly, base: Poly) -> RationalFunction:
        """Read a whole power, as the product of a fixed power and one that is 1 at n = 0."""
        if not exponent.atoms:
            return self.read(base) ** int(exponent.constant)
        fixed, *slopes = coefficients(exponent, self.index)
        if len(slopes) != 1 or self.moves(base):
            return self.of(apply(POWER, exponent, base))
        [slope] = slopes
        if not slope.atoms and slope.constant < 0:
            return self._power(fixed, base) / self.of(apply(POWER, -slope * self.n, base))
        return self._power(fixed, base) * self.of(apply(POWER, slope * self.n, base))

    def _factorial_or_binomial(self, atom: Atom) -> RationalFunction:
        """Read one as a multiple of the first that was met, of those that differ by a shift."""
        bottom = atom.args[0]
        top = atom.args[-1]
        if not bottom.atoms:
            count = int(bottom.constant)
            if count < 0:
                raise NoForm
            falling = self._rising(top - count, count)
            if atom.name == FACTORIAL:
                return falling
            return falling / math.factorial(count)
        if not self._carries(atom):
            return self.of(Poly.of(atom))
        kind = (bottom - bottom.constant, *(x - x.constant + x.constant % 1 for x in atom.args[1:]))
        first = self._first_met.setdefault(kind, atom)
        first_bottom = first.args[0]
        first_top = first.args[-1]
        top_shift = int((top - first_top).constant)
        result = self.of(Poly.of(first)) * self._rising(first_top, top_shift)
        if atom.name == FACTORIAL:
            return result
        bottom_shift = int((bottom - first_bottom).constant)
        result /= self._rising(first_bottom, bottom_shift)
        return result / self._rising(first_top - first_bottom, top_shift - bottom_shift)

    def _rising(self, x: Poly, count: int) -> RationalFunction:
        """Return (x + count)!/x!, where the count may be negative."""
        if count < 0:
            return self._rising(x + count, -count).inverse()
        result = self.of(1)
        for step in range(1, count + 1):
            result *= self.read(x + step)
        return result


def _reference_angle(half_turns: Fraction) -> Fraction:
    """Return the distance from a number to the nearest whole number."""
    return abs(half_turns - round(half_turns))
