"""This module writes a sum of harmonics as a polynomial in sines and cosines, in several ways.

Because sin² + cos² = 1, such a polynomial is not unique. Each angle w gets a *basis*: its harmonics
as they are, or the powers of the sine and cosine of w or of w/2. In those, either the cosine or the
sine is kept to its first power, or all terms are given one degree. The last way is canonical.

The bases that give the fewest tokens are found by coordinate descent. The terms are then nested by
a greedy Horner scheme, as in Ceberio and Kreinovich, "Greedy algorithms for optimizing multivariate
Horner schemes" (2004). For example, 1 − cos t has one term in the half angle:

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import symbol
>>> terms = {((0,), ()): Fraction(1), ((1,), ()): Fraction(-1)}
>>> to_text(HarmonicSum([symbol("t")], [], terms).writings()[0])
'2*sin(t/2)**2'
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from enum import Enum, auto
from fractions import Fraction
from functools import cache, cached_property
from itertools import product
from math import comb, gcd, lcm
from typing import NamedTuple

from symeuler._algebra.forms.printing import product_in_order, size
from symeuler._algebra.forms.sums import joined_terms
from symeuler._trusted.exact.elementary import cos, sin
from symeuler._trusted.exact.real import ZERO, Real, rational, symbols, total

_RIVALS = 4  # of the cheapest bases for two angles, which are few enough to be ranked in full
_BEHIND = 2  # tokens by which a basis for one angle may seem longer than the best, and be kept
_HIGHEST_HARMONIC = 8  # the powers that make a higher one are never the shorter


class Pythagoras(Enum):
    """This says how sin² + cos² = 1 is used."""

    NONE = auto()  # cos 2w stays as it is
    TO_SINES = auto()  # each cos² becomes 1 − sin²
    TO_COSINES = auto()  # each sin² becomes 1 − cos²
    HOMOGENEOUS = auto()  # each term is brought to the highest degree by powers of sin² + cos²


class Basis(NamedTuple):
    """A basis writes the harmonics of an angle w in the waves of w/parts."""

    reduction: Pythagoras
    parts: int


class Powers(NamedTuple):
    """This is cos(u)^of_cosine·sin(u)^of_sine, where u is `halves` times half of an angle."""

    halves: int
    of_cosine: int
    of_sine: int


TermKey = tuple[tuple[int, ...], tuple[int, ...]]  # the key of a term of `HarmonicSum`
Monomial = tuple[tuple[Powers, ...], tuple[int, ...]]  # for each angle, and each other unknown
Polynomial = dict[Monomial, Fraction]
_Partial = dict[tuple[tuple[Powers, ...], TermKey], int]  # with some of its angles in bases
_Term = tuple[Fraction, Counter[Real]]  # a coefficient, and the power of each factor

HALF_ANGLES = Basis(Pythagoras.HOMOGENEOUS, 2)
AS_GIVEN = Basis(Pythagoras.NONE, 1)
_SINES = Basis(Pythagoras.TO_SINES, 1)
_HALF_ANGLE_SINES = Basis(Pythagoras.TO_SINES, 2)
_BASES = (
    AS_GIVEN,
    _SINES,
    Basis(Pythagoras.TO_COSINES, 1),
    Basis(Pythagoras.HOMOGENEOUS, 1),
    _HALF_ANGLE_SINES,
    Basis(Pythagoras.TO_COSINES, 2),
    HALF_ANGLES,
)


def _by_de_moivre(n: int, is_sine: bool) -> dict[tuple[int, int], int]:
    """Return cos nu or sin nu by the powers of cos u and sin u, from (cos u + i·sin u)ⁿ."""
    terms = {}
    for k in range(int(is_sine), n + 1, 2):
        terms[n - k, k] = comb(n, k) * (-1) ** (k // 2)
    return terms


@cache
def _expansion(harmonic: int, basis: Basis, highest: int) -> dict[Powers, int]:
    """Return a harmonic in a basis. It is cos nw for n ≥ 0, and sin |n|w for n < 0."""
    is_sine = harmonic < 0
    n = abs(harmonic) * basis.parts
    if basis.reduction is Pythagoras.NONE and n > 0:
        return {Powers(2 * n, int(not is_sine), int(is_sine)): 1}
    found: Counter[Powers] = Counter()
    halves = 2 // basis.parts
    for (i, j), coefficient in _by_de_moivre(n, is_sine).items():
        if basis.reduction is Pythagoras.HOMOGENEOUS:
            pairs = (highest * basis.parts - n) // 2
            for k in range(pairs + 1):
                powers = Powers(halves, i + 2 * k, j + 2 * (pairs - k))
                found[powers] += coefficient * comb(pairs, k)
        elif basis.reduction is Pythagoras.TO_COSINES:
            for k in range(j // 2 + 1):
                found[Powers(halves, i + 2 * k, j % 2)] += coefficient * comb(j // 2, k) * (-1) ** k
        else:
            for k in range(i // 2 + 1):
                found[Powers(halves, i % 2, j + 2 * k)] += coefficient * comb(i // 2, k) * (-1) ** k
    return {powers: coefficient for powers, coefficient in found.items() if coefficient != 0}


class HarmonicSum:
    """This is Σ coefficient × Π harmonic of an angle × Π power of another unknown.

    The key of a term has the harmonic of each angle, as `_expansion` numbers them, and the power of
    each unknown.
    """

    def __init__(
        self,
        angles: Sequence[Real],
        unknowns: Sequence[Real],
        terms: dict[TermKey, Fraction],
    ) -> None:
        self.angles = angles
        self.unknowns = unknowns
        self.terms = terms
        self.highest = [max(abs(key[k]) for key, _ in terms) for k in range(len(angles))]
        self._denominator = lcm(*(coefficient.denominator for coefficient in terms.values()))
        self._partly: dict[tuple[Basis, ...], _Partial] = {}
        self._costs: dict[tuple[Basis, ...], int] = {}
        self._powers: dict[tuple[int, int], Real] = {}
        self._waves: dict[tuple[int, int], tuple[Real, Real]] = {}

    @property
    def is_of_low_degree(self) -> bool:
        return max(self.highest, default=0) <= _HIGHEST_HARMONIC

    def coefficient_of(self, place: int, harmonic: int) -> Real:
        """Return the number that multiplies one harmonic of the angle at this place."""
        found = ZERO
        for (harmonics, powers), coefficient in self.terms.items():
            if harmonics[place] != harmonic:
                continue
            term = rational(coefficient)
            for k, (n, angle) in enumerate(zip(harmonics, self.angles, strict=True)):
                if k != place and n < 0:
                    term *= sin(angle * -n)
                elif k != place:
                    term *= cos(angle * n)
            for unknown, power in zip(self.unknowns, powers, strict=True):
                term *= unknown**power
            found += term
        return found

    # The polynomial in given bases

    def _converted(self, bases: tuple[Basis, ...]) -> _Partial:
        """Return the numerators with the first angles in these bases, and the rest as they are."""
        if not bases:
            return {((), key): int(q * self._denominator) for key, q in self.terms.items()}
        if bases not in self._partly:
            highest = self.highest[len(bases) - 1]
            found: _Partial = {}
            for (done, (harmonics, others)), numerator in self._converted(bases[:-1]).items():
                rest = harmonics[1:], others
                for powers, weight in _expansion(harmonics[0], bases[-1], highest).items():
                    key = (*done, powers), rest
                    found[key] = found.get(key, 0) + numerator * weight
            self._partly[bases] = {key: n for key, n in found.items() if n != 0}
        return self._partly[bases]

    def polynomial(self, bases: Sequence[Basis]) -> Polynomial:
        """Return the polynomial with a basis for each angle."""
        found = {}
        for (powers, (_, others)), numerator in self._converted(tuple(bases)).items():
            found[powers, others] = Fraction(numerator, self._denominator)
        return found

    @cached_property
    def canonical_scale(self) -> Fraction:
        """Return the rational that leaves coprime whole coefficients in the canonical form."""
        numerators = self._converted((HALF_ANGLES,) * len(self.angles)).values()
        return Fraction(gcd(*numerators), self._denominator)

    def _allows(self, place: int, basis: Basis) -> bool:
        """Say whether an angle can have the basis. One degree needs harmonics of one parity.

        Beside parameters, a constant angle does not keep several harmonics, which would look like
        unrelated numbers.
        """
        if basis.reduction is Pythagoras.NONE and self.highest[place] > 1:
            return bool(symbols(self.angles[place])) or not symbols(*self.angles)
        if basis.reduction is not Pythagoras.HOMOGENEOUS or basis.parts == 2:
            return True
        return len({harmonics[place] % 2 for harmonics, _ in self.terms}) == 1

    # The choice of bases

    def _cost(self, bases: tuple[Basis, ...]) -> int:
        """Estimate the tokens of the polynomial in these bases, before it is nested."""
        if bases in self._costs:
            return self._costs[bases]
        cost = 0
        for powers, _ in self._converted(bases):
            cost += 6  # for the sign and the coefficient, and since a term more is hard to nest
            for each in powers:
                cost += 2 * min(each.of_cosine, 2) + 2 * min(each.of_sine, 2)
        self._costs[bases] = cost
        return cost

    def _all_in(self, basis: Basis) -> tuple[Basis, ...]:
        """Return the basis for each angle that allows it, and the powers of sines for any other."""
        bases = [basis] * len(self.angles)
        for place in range(len(bases)):
            if not self._allows(place, basis):
                bases[place] = _SINES
        return tuple(bases)

    def _descended(self, start: Basis) -> tuple[Basis, ...]:
        """Change the basis of one angle at a time, for as long as that lowers the cost."""
        bases = self._all_in(start)
        while True:
            before = bases
            for place in range(len(bases)):
                choices = [bases]
                for basis in _BASES:
                    if self._allows(place, basis):
                        choices.append((*bases[:place], basis, *bases[place + 1 :]))
                bases = min(choices, key=self._cost)
            if bases == before:
                return bases

    @cached_property
    def good_bases(self) -> list[tuple[Basis, ...]]:
        """Return a few choices of bases in which the polynomial is short."""
        as_given = (AS_GIVEN,) * len(self.angles)
        if not self.is_of_low_degree:
            return [as_given]
        if len(self.angles) == 1:
            allowed = [(basis,) for basis in _BASES if self._allows(0, basis)]
            least = min(map(self._cost, allowed))
            return [bases for bases in allowed if self._cost(bases) <= least + _BEHIND]
        found = [
            self._descended(AS_GIVEN),
            self._descended(_HALF_ANGLE_SINES),
            self._all_in(AS_GIVEN),
        ]
        if len(self.angles) == 2 and symbols(*self.angles):
            choices = product(*([b for b in _BASES if self._allows(k, b)] for k in (0, 1)))
            found += sorted(choices, key=self._cost)[:_RIVALS]
        return list(dict.fromkeys(found))

    # Back to a number

    def waves(self, place: int, halves: int) -> tuple[Real, Real]:
        """Return the cosine and the sine of so many halves of an angle."""
        if (place, halves) not in self._waves:
            angle = joined_terms(self.angles[place] * rational(halves, 2))
            self._waves[place, halves] = cos(angle), sin(angle)
        return self._waves[place, halves]

    def _power(self, place: int, n: int) -> Real:
        """Return a power of an unknown. Each is its own factor, so x + x² is not nested."""
        if (place, n) not in self._powers:
            self._powers[place, n] = self.unknowns[place] ** n
        return self._powers[place, n]

    def factors(self, monomial: Monomial) -> Counter[Real]:
        """Return the factors of a monomial as numbers, each with its power."""
        factors: Counter[Real] = Counter()
        powers, others = monomial
        for place, each in enumerate(powers):
            if each.of_cosine > 0 or each.of_sine > 0:
                cosine, sine = self.waves(place, each.halves)
                factors[cosine] += each.of_cosine
                factors[sine] += each.of_sine
        for place, power in enumerate(others):
            if power > 0:
                factors[self._power(place, power)] += 1
        return +factors  # without the powers that are 0

    def value(self, polynomial: Polynomial) -> Real:
        """Return a polynomial as a number, with the factors that its terms share taken out."""
        terms = [(coefficient, self.factors(key)) for key, coefficient in polynomial.items()]
        terms.sort(key=lambda term: term[1].total())
        return _nested(terms)

    def writings(self) -> list[Real]:
        """Return the number as it is written in each of the good bases."""
        return [self.value(self.polynomial(bases)) for bases in self.good_bases]

    def simplest_terms(self, count: int) -> list[Real]:
        """Return so many terms of the lowest degree, from each of the good bases."""
        found: dict[tuple[Fraction, frozenset[tuple[Real, int]]], Real] = {}
        for bases in self.good_bases:
            terms = [(q, self.factors(key)) for key, q in self.polynomial(bases).items()]
            for q, factors in sorted(terms, key=lambda term: term[1].total())[:count]:
                found[q, frozenset(factors.items())] = _product(q, factors)
        return list(found.values())


def _product(coefficient: Fraction, factors: Counter[Real]) -> Real:
    return product_in_order([x**n for x, n in factors.items()]) * rational(coefficient)


def _nested(terms: list[_Term]) -> Real:
    """Return the sum of the terms, with the factor that saves the most tokens taken out first."""
    uses: Counter[Real] = Counter()
    for _, factors in terms:
        uses.update(factors.keys())
    shared = [x for x, count in uses.items() if count > 1]
    if not shared:
        return total(_product(*term) for term in terms)
    best = max(shared, key=lambda x: (uses[x] - 1) * (size(x) + 1))
    with_it = [term for term in terms if best in term[1]]
    without_it = [term for term in terms if best not in term[1]]
    return _nested(without_it) + _with_common_factor(with_it)


def _with_common_factor(terms: list[_Term]) -> Real:
    """Return the terms as their common factor times a sum whose first term is positive."""
    first_coefficient, common = terms[0]
    for _, factors in terms:
        common = common & factors
    numerator = gcd(*(q.numerator for q, _ in terms))
    scale = Fraction(numerator, lcm(*(q.denominator for q, _ in terms)))
    if first_coefficient < 0:
        scale = -scale
    rest = _nested([(q / scale, factors - common) for q, factors in terms])
    return _product(Fraction(1), common) * rest * rational(scale)
