"""This module factors a polynomial in sines and cosines fully, and writes each factor briefly.

`factoring` takes out the factors that are single waves. What is left is made homogeneous in the
sine and the cosine of each half angle. That form is canonical, so its factors over ℚ are those of
the number. SymPy proposes them, and they are multiplied back. A constant is not split in this way,
so that `factor` needs no SymPy.

Each factor is then written as a sum of cosines, in the bases of `wave_polynomials`, and as one term
plus a product, and the shortest is kept:

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import symbol
>>> a, d, t = symbol("a"), symbol("d"), symbol("t")
>>> ring = HalfAngleFactorer()
>>> to_text(ring.short(cos(a) * cos(a - d) + sin(a) * sin(a - d) * cos(t)))
'cos(d) + 2*sin(a)*sin(d - a)*sin(t/2)**2'
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from math import gcd

from symeuler._algebra.forms.factoring import (
    Factored,
    Factorer,
    Wave,
    with_double_angles,
    with_halves_alike,
)
from symeuler._algebra.forms.printing import product_in_order, shortest_of, size, unless_far_longer
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._algebra.forms.sums import content, distributed
from symeuler._algebra.forms.tree_building import square_free_parts
from symeuler._algebra.forms.wave_polynomials import (
    HALF_ANGLES,
    HarmonicSum,
    Polynomial,
    Powers,
    TermKey,
)
from symeuler._trusted.exact.elementary import cos, radical, sin
from symeuler._trusted.exact.real import PI, Real, rational, structure, symbols
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant

# Beyond each of these, the work is long and the result is not short.
_MOST_TERMS_WITH_PARAMETERS = 400  # of a polynomial in exponentials that is factored
_MOST_ANGLES = 5  # of a polynomial whose bases are searched
_MOST_SPLIT_TERMS = 40  # of one that SymPy is asked to factor
_HIGHEST_SPLIT_DEGREE = 40
_MOST_SPLIT_UNKNOWNS = 6

_BRIEF = 8  # tokens up to which no shorter writing is sought
_LONGEST_WITH_A_TERM_APART = 70  # tokens; a longer polynomial seldom hides a product
_TERMS_SET_APART = 2  # of the lowest degree, each of which is tried beside a product
_COST_OF_A_SCALE = 3  # tokens
_LONGEST_MERGED = 30  # tokens of two factors that are tried as one
_FAVOUR = Fraction(6, 5)  # for a writing in which constant angles have not turned into surds


class HalfAngleFactorer(Factorer):
    """This factorer splits polynomials with parameters over ℚ, and seeks short forms of factors."""

    def __init__(self) -> None:
        super().__init__()
        self._harmonics: dict[Hashable, HarmonicSum] = {}  # by the key of a polynomial
        self._written: dict[Hashable, Factored] = {}  # by the structure of a multiple of a base

    def _is_too_long(self, p: Laurent) -> bool:
        if self.has_a_parameter(p):
            return len(p.terms) > _MOST_TERMS_WITH_PARAMETERS
        return super()._is_too_long(p)

    def factored(self, x: Real, times: int = 1) -> Factored:
        """Return x^times as a product. A sum that this ring has written is known again at once."""
        if self._written and x.is_sum_or_difference:
            known = self._written.get(structure(x))
            if known is not None:
                return known**times
        return super().factored(x, times)

    # From exponentials to harmonics

    def harmonics_of(self, base: Hashable) -> HarmonicSum | None:
        """Return a base as a sum of harmonics, or None if it is no polynomial in few angles."""
        p = self._rests.get(base)
        if p is None:
            return None
        return self._as_harmonics(p)

    def _as_harmonics(self, p: Laurent) -> HarmonicSum | None:
        """Return a real p as a sum of harmonics, if it has few angles and divides by nothing."""
        if len(self._phases(p)) > _MOST_ANGLES:
            return None
        key = p.key()
        if key not in self._harmonics:
            if any(self.exponent(m, g) < 0 for g in self._others(p) for m in p.terms):
                return None
            self._harmonics[key] = self._new_harmonics(p)
        return self._harmonics[key]

    def _step_of(self, p: Laurent, generator: Generator) -> int:
        """Return the greatest number of units that divides each exponent of a generator in p."""
        step = gcd(*(self.exponent(monomial, generator) for monomial in p.terms))
        if generator.kind is Kind.PHASE:
            return step
        return gcd(step, self.grain)

    def _others(self, p: Laurent) -> list[Generator]:
        """Return the real generators that occur in p."""
        return [g for g in self.used(p) if g.kind not in (Kind.PHASE, Kind.UNITY)]

    def _shifts(self, p: Laurent) -> list[int]:
        """Return the multiples of π in the angles of p, but for right angles, in units."""
        return sorted({self.exponent(m, self.unity) % (self.grain // 2) for m in p.terms} - {0})

    def _new_harmonics(self, p: Laurent) -> HarmonicSum:
        """Multiply out e^{inw} = cos nw + i·sin nw for each angle, and keep the real part."""
        phases = self._phases(p)
        others = self._others(p)
        steps = {g: self._step_of(p, g) for g in phases + others}
        right_angle = self.grain // 2
        shifts = self._shifts(p)
        terms: dict[TermKey, Fraction] = defaultdict(Fraction)
        for monomial, numerator in p.terms.items():
            multiples = [self.exponent(monomial, g) // steps[g] for g in phases]
            powers = [self.exponent(monomial, g) // steps[g] for g in others]
            quarters, shift = divmod(self.exponent(monomial, self.unity), right_angle)
            for harmonics in product(*map(_harmonics_in, multiples)):
                sines = [n for n, k in zip(multiples, harmonics, strict=True) if k < 0]
                # Each sine brings a factor i, or −i if its exponent is negative.
                turned = quarters + len(sines) + 2 * sum(n < 0 for n in sines)
                of_shifts = [0] * (2 * len(shifts))
                if shift != 0:
                    of_shifts[2 * shifts.index(shift) + turned % 2] = 1
                elif turned % 2 == 1:
                    continue
                side = (1, -1, -1, 1)[turned % 4]  # as in cos(u + k·π/2) = ±cos u or ±sin u
                terms[harmonics, (*powers, *of_shifts)] += Fraction(side * numerator, p.den)
        angles = [g.value * rational(steps[g], self.grain) for g in phases]
        unknowns = [self._size(steps[g] * self.unit(g)) for g in others]
        for shift in shifts:
            angle = PI * rational(shift, self.grain)
            unknowns += [cos(angle), sin(angle)]
        return HarmonicSum(angles, unknowns, {key: q for key, q in terms.items() if q != 0})

    # Factoring over ℚ

    def _polynomial_factors(self, p: Laurent) -> list[tuple[Laurent, int]]:
        """Return the factors of p with their powers. SymPy proposes them, and they are checked."""
        if not self.has_a_parameter(p):
            return [(p, 1)]
        harmonics = self._as_harmonics(p)
        if harmonics is None or not harmonics.is_of_low_degree or self._shifts(p):
            return [(p, 1)]
        scale, polynomials = _proposed_factors(harmonics)
        if not polynomials:
            return [(p, 1)]
        factors = [(constant(scale), 1)]
        factors += [(self._in_exponentials(factor, p), n) for factor, n in polynomials]
        multiplied_back = self.product(self.power(factor, n) for factor, n in factors)
        if multiplied_back.key() != p.key():
            return [(p, 1)]
        return factors

    def _in_exponentials(self, factor: Polynomial, p: Laurent) -> Laurent:
        """Return a polynomial in the half angles of p, and in its other unknowns, in the ring."""
        terms = []
        for (waves, others), q in factor.items():
            powers: dict[Hashable, Fraction] = {}
            for phase, each in zip(self._phases(p), waves, strict=True):
                half_a_step = Fraction(self._step_of(p, phase), 2 * self.grain)
                half = self.units(half_a_step) * self.unit(phase)
                powers[Wave(is_sine=False, angle=half)] = Fraction(each.of_cosine)
                powers[Wave(is_sine=True, angle=half)] = Fraction(each.of_sine)
            factors = [self.expanded(Factored(q, powers))]
            for generator, n in zip(self._others(p), others, strict=True):
                factors.append(self.raised(generator, n * self._step_of(p, generator)))
            terms.append(self.product(factors))
        return self.sum(terms)

    def solved_for_its_wave(self, base: Hashable) -> tuple[Real, Factored] | None:
        """Return ℓ and c if a base is a constant times cos ℓ − c, with its parameters all in ℓ."""
        p = self._rests.get(base)
        if p is None:
            return None
        fixed = self.split(p, [g for g in self.used(p) if symbols(g.value)]).get(0, constant(0))
        varying = with_double_angles(self._factored(self.add(p, fixed, -1)))
        moving = [key for key in varying.powers if symbols(self.plain_value(key))]
        if len(moving) != 1 or not isinstance(moving[0], Wave) or varying.powers[moving[0]] != 1:
            return None
        angle = self.angle(moving[0])
        if moving[0].is_sine:
            angle -= PI / 2
        amplitude = varying / Factored(Fraction(1), {moving[0]: Fraction(1)})
        return angle, -self._factored(fixed) / amplitude

    # Writing a factor

    def value(self, base: Hashable) -> Real:
        is_new = base in self._rests and base not in self._values
        value = super().value(base)
        if is_new and symbols(value):
            self._written[structure(value)] = Factored(Fraction(1), {base: Fraction(1)})
            for scale in (1 / content(value), -1 / content(value)):
                multiple = distributed(value * rational(scale))
                self._written[structure(multiple)] = Factored(scale, {base: Fraction(1)})
        return value

    def plain_value(self, base: Hashable) -> Real:
        """Return a base as a number, without the search for its shortest writing."""
        if base in self._rests and base not in self._values:
            return self.real_part(self._rests[base])
        return self.value(base)

    def _value_of_polynomial(self, p: Laurent) -> Real:
        best = super()._value_of_polynomial(p)
        harmonics = self._as_harmonics(p)
        if harmonics is None or (len(p.terms) <= 2 and not self._phases(p)):
            return best
        written = min(harmonics.writings(), key=partial(_cost, harmonics))
        if not self.has_a_parameter(p):
            best = shortest_of([best, written])
        elif size(written) <= size(best) * _FAVOUR:
            best = written
        if len(harmonics.angles) > 1 and _BRIEF < size(best) <= _LONGEST_WITH_A_TERM_APART:
            return min(
                [best, *self._with_a_term_apart(p, harmonics)], key=partial(_cost, harmonics)
            )
        return best

    def _with_a_term_apart(self, p: Laurent, harmonics: HarmonicSum) -> list[Real]:
        """Return p as a simple term plus a product, as cos d − 2·sin a·sin(a − d)·sin²(t/2) is."""
        found = []
        for term in harmonics.simplest_terms(_TERMS_SET_APART):
            with suppress(*GIVING_UP):
                self.refill()
                waves, rest = self.without_waves(self.add(p, self.of(term), -1))
                if waves.powers and len(rest.terms) < len(p.terms):
                    found.append(term + self.together(waves * self._as_base(rest)))
        return found

    def shown_coefficient(self, factored: Factored) -> Fraction:
        """Return a product's coefficient once each factor has coprime whole coefficients."""
        coefficient = factored.coefficient
        for base, power in factored.powers.items():
            if base in self._rests and power.denominator == 1:
                coefficient *= content(self.value(base)) ** power.numerator
        return coefficient

    def together(self, factored: Factored) -> Real:
        [factored] = with_halves_alike(factored)
        factored = with_double_angles(factored)
        factors = []
        for base, power in factored.powers.items():
            value = self.value(base)
            if base in self._rests and power.denominator == 1:
                value = distributed(value / rational(content(value)))
            factors.append(radical(value, power))
        return product_in_order(factors) * rational(self.shown_coefficient(factored))

    def merged(self, factors: list[tuple[Real, int]]) -> list[tuple[Real, int]]:
        """Return bases with their powers, with two sums multiplied out where that is shorter."""
        for (i, (a, m)), (j, (b, n)) in combinations(enumerate(factors), 2):
            are_sums = a.is_sum_or_difference and b.is_sum_or_difference
            if m != n or not are_sums or not symbols(a) & symbols(b):
                continue
            if size(a) + size(b) <= _LONGEST_MERGED:
                self.refill()
                both = self._value_of_polynomial(self.of(a * b))
                if size(both) <= size(a) + size(b):
                    others = [factor for k, factor in enumerate(factors) if k not in (i, j)]
                    return self.merged([*others, (both, n)])
        return factors

    def short(self, x: Real) -> Real:
        """Return x as a product of short factors or, if that is far shorter, as one sum."""
        factored = self.factored(x)
        as_a_product = self.together(factored)
        is_a_polynomial = all(n.denominator == 1 and n > 0 for n in factored.powers.values())
        if len(factored.powers) < 2 or not is_a_polynomial or size(as_a_product) <= _BRIEF:
            return as_a_product
        whole = self._as_base(self.expanded(factored))
        return unless_far_longer(as_a_product, self.together(whole))


def _cost(harmonics: HarmonicSum, writing: Real) -> tuple[int, bool]:
    """Return the size of a writing, with more if its scale would leave a √2 beside its root.

    The scale that the geometry gives a factor is that of its canonical form.
    """
    if not symbols(*harmonics.angles) or not harmonics.is_of_low_degree:
        return size(writing), False
    _, radicand = square_free_parts(harmonics.canonical_scale / content(writing))
    if radicand == 1:
        return size(writing), False
    return size(writing) + _COST_OF_A_SCALE, True


def _harmonics_in(multiple: int) -> tuple[int, ...]:
    """Return the harmonics that e^{inw} is made of: its cosine, and its sine unless that is 0."""
    if multiple == 0:
        return (0,)
    return abs(multiple), -abs(multiple)


def _proposed_factors(harmonics: HarmonicSum) -> tuple[Fraction, list[tuple[Polynomial, int]]]:
    """Return a rational and SymPy's factors in half angles, or none if there are not several.

    SymPy sees the tangent of each half angle, which is the sine with the cosine set to 1.
    """
    angles = len(harmonics.angles)
    coefficients = {}
    for (waves, others), q in harmonics.polynomial([HALF_ANGLES] * angles).items():
        coefficients[(*(powers.of_sine for powers in waves), *others)] = q
    unknowns = angles + len(harmonics.unknowns)
    degree = max(map(sum, coefficients))
    is_large = len(coefficients) > _MOST_SPLIT_TERMS or unknowns > _MOST_SPLIT_UNKNOWNS
    if is_large or not 1 < degree <= _HIGHEST_SPLIT_DEGREE:
        return Fraction(1), []
    import sympy

    polynomial = sympy.Poly(coefficients, *sympy.symbols(f"x:{unknowns}"), domain="QQ")
    scale, factors = polynomial.factor_list()
    if sum(times for _, times in factors) < 2:
        return Fraction(1), []
    found = []
    for factor, times in factors:
        highest = factor.degree_list()
        terms: Polynomial = {}
        for degrees, q in factor.terms():
            waves = tuple(Powers(1, highest[k] - degrees[k], degrees[k]) for k in range(angles))
            terms[waves, degrees[angles:]] = Fraction(q.p, q.q)
        found.append((terms, times))
    return Fraction(scale.p, scale.q), found


def factors_of(x: Real) -> list[Real]:
    """Return the factors that hold a parameter and can make x zero, each without its power."""
    ring = HalfAngleFactorer()
    try:
        bases = [ring.value(base) for base, power in ring.factored(x).powers.items() if power > 0]
    except GIVING_UP:
        bases = [x]
    return [base for base in bases if symbols(base)]
