"""This module writes a number as a product of sines, cosines and the factors that are left.

Each angle under a sine or cosine is taken as a symbol, so cos(5π/18) knows nothing of other cosines
of π/18. By Euler's formula, a polynomial in those sines and cosines is a Laurent polynomial in
exponentials, in which sin ℓ and cos ℓ are binomials. Trial division, by Ruffini's rule, finds the
binomials that divide it. The division is exact, so each product here is an identity.

For example, with w = e^{it}, cos t − cos 3t is (w + w⁻¹ − w³ − w⁻³)/2. That is divided by
sin 2t = (w² − w⁻²)/2i, and what is left is 2·sin t:

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import symbol
>>> t = symbol("t")
>>> ring = Factorer()
>>> to_text(ring.together(ring.factored(cos(t) - cos(3 * t))))
'2*sin(2*t)*sin(t)'
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import gcd, lcm, prod
from typing import NamedTuple

from symeuler._algebra.forms.printing import shortest_of, unless_far_longer
from symeuler._algebra.forms.shrinking import SmallForms, TooLarge, shrunk
from symeuler._algebra.forms.sums import (
    coefficients_of,
    content,
    distributed,
    joined_terms,
    linear_terms,
)
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import cos, exp, radical, sin
from symeuler._trusted.exact.real import ONE, PI, Real, rational, structure, symbols, total, walk
from symeuler._trusted.exact.signs import sign
from symeuler._trusted.exact.zero_test.normal_form import FIRST_GRAIN, FIRST_WIDTH
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant

_STEPS = 200_000  # factoring only improves looks, so it gets a small budget

# Beyond each of these, the work is long and the result is not short.
_MOST_NODES = 700  # of a number
_MOST_TERMS = 48  # of a polynomial that is factored
_MOST_WRITTEN = 20  # terms of all the constant factors that are left, together
_HIGHEST_DEGREE = 40  # of a power that is kept apart

_PARTS_OF_A_GAP = (2, 4, 6)  # sin ℓ spans 2ℓ, and may go once, twice or three times into a gap
_NEIGHBOURS = (1, -1, 2, -2, 3, -3, 4, -4)  # steps to the next monomial on a line
_EIGHTH_TURN = FIRST_GRAIN // 4  # the monomial of e^{iπ/4}


@dataclass(frozen=True)
class Wave:
    """A wave is sin ℓ or cos ℓ. Its `angle` is the monomial e^{iℓ} of a `Factorer`."""

    is_sine: bool
    angle: int


def _sine(angle: int) -> Wave:
    return Wave(is_sine=True, angle=angle)


def _cosine(angle: int) -> Wave:
    return Wave(is_sine=False, angle=angle)


@dataclass(frozen=True)
class Factored:
    """A factored number is coefficient × Π base^power.

    A base is a `Wave`, a generator, or the key of a polynomial, and `Factorer.value` gives its
    value. A base with a power that is not whole is positive.
    """

    coefficient: Fraction
    powers: dict[Hashable, Fraction]

    def __mul__(self, other: Factored) -> Factored:
        powers = dict(self.powers)
        for base, power in other.powers.items():
            powers[base] = powers.get(base, 0) + power
        kept = {base: power for base, power in powers.items() if power != 0}
        return Factored(self.coefficient * other.coefficient, kept)

    def __pow__(self, n: int) -> Factored:
        powers = {base: power * n for base, power in self.powers.items() if n != 0}
        return Factored(self.coefficient**n, powers)

    def __neg__(self) -> Factored:
        return Factored(-self.coefficient, self.powers)

    def __truediv__(self, other: Factored) -> Factored:
        return self * other**-1

    def waves(self) -> list[Wave]:
        """Return the bases that are waves, so ordered that an angle comes before its double."""
        waves = [base for base in self.powers if isinstance(base, Wave)]
        return sorted(waves, key=lambda wave: wave.angle)

    def power_of(self, wave: Wave) -> int:
        """Return the whole part of the wave's power, which is 0 if it is no factor."""
        return int(self.powers.get(wave, 0))


def _number(value: Fraction | int) -> Factored:
    return Factored(Fraction(value), {})


def _single(base: Hashable, power: Fraction | int = 1) -> Factored:
    return Factored(Fraction(1), {base: Fraction(power)})


def twice(angle: int) -> Wave:
    """Return the sine of twice the angle. For the angle ℓ + π/4, that is cos 2ℓ."""
    multiple_of_pi = angle % (1 << FIRST_WIDTH)  # the monomial's first field
    if multiple_of_pi != 0:
        return _cosine(2 * (angle - _EIGHTH_TURN))
    return _sine(2 * angle)


def _doubling(angle: int) -> Factored:
    """Return sin 2ℓ/(2·sin ℓ·cos ℓ). It is 1, so to multiply by it changes only the form."""
    return _single(twice(angle)) / (_number(2) * _single(_sine(angle)) * _single(_cosine(angle)))


def _next_doubling(factored: Factored) -> Factored | None:
    """Return the `_doubling` that joins sin ℓ and cos ℓ, for the first ℓ with both on one side."""
    for wave in factored.waves():
        sines = factored.power_of(_sine(wave.angle))
        cosines = factored.power_of(_cosine(wave.angle))
        if sines * cosines > 0:
            return _doubling(wave.angle) ** min(sines, cosines, key=abs)
    return None


def with_double_angles(factored: Factored) -> Factored:
    """Split sin 2ℓ where it cancels against sin ℓ or cos ℓ, and otherwise make it from them."""
    for wave in reversed(factored.waves()):
        doubles = factored.power_of(twice(wave.angle))
        if doubles * factored.power_of(wave) < 0:
            factored /= _doubling(wave.angle) ** doubles
    while True:
        doubling = _next_doubling(factored)
        if doubling is None:
            return factored
        factored *= doubling


def with_halves_alike(*products: Factored) -> list[Factored]:
    """Return the products with sin 2ℓ split in each, wherever one of them has sin ℓ or cos ℓ."""
    found = list(products)
    angles = {wave.angle for factored in products for wave in factored.waves()}
    angles |= {2 * angle for angle in angles if 4 * angle in angles}
    for angle in sorted(angles, reverse=True):
        for place, factored in enumerate(found):
            found[place] = factored / _doubling(angle) ** factored.power_of(twice(angle))
    return found


def common_factor(*products: Factored) -> Factored:
    """Return the product that leaves them no common base, no divisor, and coprime coefficients."""
    powers = {}
    for factored in products:
        for base in factored.powers:
            lowest = min(other.powers.get(base, Fraction(0)) for other in products)
            if lowest != 0:
                powers[base] = lowest
    numerator = gcd(*(factored.coefficient.numerator for factored in products))
    denominator = lcm(*(factored.coefficient.denominator for factored in products))
    return Factored(Fraction(numerator, denominator), powers)


class _Division(NamedTuple):
    """A division writes a polynomial as factor × quotient."""

    factor: Factored
    quotient: Laurent


def _all_have_neighbours(monomials: set[int], step: int) -> bool:
    """Say whether each monomial is a few steps from another, as in a multiple of a binomial."""
    for monomial in monomials:
        if not any(monomial + k * step in monomials for k in _NEIGHBOURS):
            return False
    return True


def _vanishes_at(line: dict[int, int], root: int) -> bool:
    """Say whether Σ line[k]·z^k is 0 at a root that is 1 or −1."""
    value = 0
    for k, coefficient in line.items():
        if k % 2 == 0:
            value += coefficient
        else:
            value += coefficient * root
    return value == 0


def _scale_of(x: Real) -> Fraction:
    """Return the rational to take out of a sum. It takes the minus if every term has one."""
    coefficients = coefficients_of(x)
    if len(coefficients) == 1:
        return coefficients[0]
    if max(coefficients) < 0:
        return -content(x)
    return content(x)


class Factorer(SmallForms):
    """A factorer is a ring of normal forms in which each constant angle is a symbol of its own.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self) -> None:
        super().__init__(FIRST_GRAIN, FIRST_WIDTH, Budget(_STEPS))
        self._products: dict[Hashable, Factored] = {}  # by the key of a polynomial
        self._rests: dict[Hashable, Laurent] = {}  # the polynomials that are bases, by their keys
        self._values: dict[Hashable, Real] = {}  # by base

    def refill(self) -> None:
        """Give the ring its budget again, so that one large number does not starve the next."""
        self.budget.left = _STEPS

    # From a number into the ring

    def _step(self, node: Real) -> Laurent:
        """Return the form of a node. A constant angle is not taken apart, but gets a generator."""
        if not node.is_sin_or_cos or symbols(node):
            return super()._step(node)
        [angle] = node.args
        is_sine = node.is_sin
        if angle.is_pi_multiple:
            complement = PI / 2 - angle
            if self.find(Kind.PHASE, structure(complement)) is not None:
                angle = complement
                is_sine = not is_sine
        generator = self.generator(Kind.PHASE, structure(angle), angle)
        return self._binomial(Wave(is_sine, self.grain * self.unit(generator)))

    def _binomial(self, wave: Wave) -> Laurent:
        """Return cos ℓ as (e^{iℓ} + e^{−iℓ})/2, or sin ℓ as i·(e^{−iℓ} − e^{iℓ})/2."""
        reach = self.within_reach(sum(abs(units) for _, units in self.factors(wave.angle)))
        if wave.is_sine:
            return self.multiply(self.i, Laurent({wave.angle: -1, -wave.angle: 1}, 2, reach))
        return Laurent({wave.angle: 1, -wave.angle: 1}, 2, reach)

    def prefer(self, x: Real) -> None:
        """If x is the sine or cosine of 50°, write later forms with 50° and not with 40°."""
        if x.is_sin_or_cos:
            self.of(x)

    # Factoring

    def factored(self, x: Real, times: int = 1) -> Factored:
        """Return x^times as a product. The factors that x was built from are kept apart."""
        if x.is_product:
            left, right = x.args
            return self.factored(left, times) * self.factored(right, times)
        if x.is_power and abs(x.numerator) < _HIGHEST_DEGREE:
            exponent, remainder = divmod(x.numerator * times, x.denominator)
            if remainder == 0:
                return self.factored(x.args[0], exponent)
        if len(walk([x])) > _MOST_NODES:
            raise TooLarge
        self.refill()
        return self._factored(self.of(x)) ** times

    def expanded(self, factored: Factored) -> Laurent:
        """Return a product with no negative power, multiplied out."""
        factors = [constant(factored.coefficient)]
        for base, power in factored.powers.items():
            if isinstance(base, Wave):
                factors.append(self.power(self._binomial(base), int(power)))
            elif isinstance(base, Generator):
                factors.append(self.raised(base, self.units(power)))
            elif power.denominator == 1:
                factors.append(self.power(self._rests[base], int(power)))
            else:
                factors.append(self.of(radical(self.value(base), power)))
        return self.product(factors)

    def plus(self, a: Factored, b: Factored) -> Factored:
        """Return a + b as a product. What they have in common is not multiplied out."""
        if a.coefficient == 0:
            return b
        if b.coefficient == 0:
            return a
        a, b = with_halves_alike(a, b)
        common = common_factor(a, b)
        self.refill()
        return common * self._factored(
            self.add(self.expanded(a / common), self.expanded(b / common))
        )

    def _factored(self, p: Laurent) -> Factored:
        """Return p as a product, which is found only once."""
        key = p.key()
        if key not in self._products:
            self._products[key] = self._split(p)
        return self._products[key]

    def _split(self, p: Laurent) -> Factored:
        """Take out of p its common factors and its waves, and then factor what is left."""
        found, p = self.without_waves(p)
        if not p.terms:
            return _number(0)
        for factor, times in self._polynomial_factors(p):
            found *= self._as_base(factor) ** times
        return found

    def _polynomial_factors(self, p: Laurent) -> list[tuple[Laurent, int]]:
        """Return the factors, with powers, of a p that no wave divides. Here it stays whole."""
        return [(p, 1)]

    def _is_too_long(self, p: Laurent) -> bool:
        return len(p.terms) > _MOST_TERMS

    def without_waves(self, p: Laurent) -> _Division:
        """Divide p by the factors that its terms share, and by every wave that divides it."""
        found, p = self._without_common_factors(p)
        if self._is_too_long(p):
            raise TooLarge
        while p.terms:
            division = self._without_one_wave(p)
            if division is None:
                break
            found *= division.factor
            p = division.quotient
        return _Division(found, p)

    def _without_common_factors(self, p: Laurent) -> _Division:
        """Divide p by the lowest power in it of each real generator. That may show that p is 0."""
        found = _number(1)
        used = self.used(p)
        for generator in reversed(self.generators):
            if generator.kind in (Kind.UNITY, Kind.PHASE) or generator not in used:
                continue
            coefficients = self.by_exponent(p, generator)
            lowest = min(coefficients)
            if lowest == 0:
                continue
            p = constant(0)
            for units, coefficient in coefficients.items():
                p = self.add(p, self.multiply(coefficient, self.raised(generator, units - lowest)))
            found *= self._power_as_product(generator, lowest)
            used = self.used(p)
        return _Division(found, p)

    def _power_as_product(self, generator: Generator, units: int) -> Factored:
        """Return generator^(units/grain) as a product, and record the value of its base."""
        power = Fraction(units, self.grain)
        if generator.kind is Kind.BASE and generator.base is not None:
            if power.denominator == 1:
                return self._factored(generator.base) ** power.numerator
            key = generator.base.key()
            self._rests[key] = generator.base
            return _single(key, power)
        if generator.kind is Kind.GROWTH:
            self._values[generator] = exp(generator.value)
        else:
            self._values[generator] = generator.value
        return _single(generator, power)

    def _as_base(self, p: Laurent) -> Factored:
        """Return p as a rational times one base, which all rational multiples of p share."""
        if set(p.terms) == {0}:
            return _number(Fraction(p.terms[0], p.den))
        scale = p.content()
        if p.scaled(-1 / scale).key() in self._rests:
            scale = -scale
        base = p.scaled(1 / scale)
        key = base.key()
        self._rests[key] = base
        return Factored(scale, {key: Fraction(1)})

    # Dividing by waves

    def _phases(self, p: Laurent) -> list[Generator]:
        """Return the generators e^{iv} that occur in p."""
        return [generator for generator in self.used(p) if generator.kind is Kind.PHASE]

    def _trial_angles(self, p: Laurent) -> list[int]:
        """Return the angles whose waves may divide p.

        A binomial factor spans the gap from the highest monomial to another, or a part of that gap.
        """
        monomials = set(self.split(p, self._phases(p)))
        *lower, highest = sorted(monomials)
        gaps = [highest - monomial for monomial in lower]
        self.budget.spend(len(gaps) * len(p.terms) // 4)
        angles = []
        for parts in _PARTS_OF_A_GAP:
            for gap in gaps:
                if not _all_have_neighbours(monomials, 2 * gap // parts):
                    continue
                if all(units % parts == 0 for _, units in self.factors(gap)):
                    angles.append(gap // parts)
        return angles

    def _without_one_wave(self, p: Laurent) -> _Division | None:
        """Divide p by the first wave that divides it, of a trial angle or of that plus π/4."""
        for shift, angle in product((0, _EIGHTH_TURN), self._trial_angles(p)):
            for wave in (_sine(angle + shift), _cosine(angle + shift)):
                quotient = self._divided(p, wave)
                if quotient is None:
                    continue
                if shift == 0 or self.angle(wave).is_pi_multiple:
                    return _Division(_single(wave), quotient)
                # A new π/4 is worth it only for a square: for 1 + sin x, but not cos x + sin x.
                quotient = self._divided(quotient, wave)
                if quotient is not None:
                    return _Division(_single(wave, 2), quotient)
        return None

    def _without_half_turns(self, monomial: int) -> tuple[int, int]:
        """Return the monomial without its whole powers of e^{iπ}, and the sign that those make."""
        half_turns = self.exponent(monomial, self.unity) // self.grain
        rest = monomial - half_turns * self.grain
        if half_turns % 2 == 0:
            return rest, 1
        return rest, -1

    def _lines(self, p: Laurent, angle: int) -> dict[int, dict[int, int]]:
        """Return p as Σ start · Σ lines[start][k]·z^k, where z is e^{2iℓ} for the angle ℓ."""
        generator, step = self.factors(2 * angle)[-1]
        lines: dict[int, dict[int, int]] = {}
        for monomial, coefficient in p.terms.items():
            k = self.exponent(monomial, generator) // step
            start, side = self._without_half_turns(monomial - 2 * k * angle)
            lines.setdefault(start, {})[k] = coefficient * side
        return lines

    def _divided(self, p: Laurent, wave: Wave) -> Laurent | None:
        """Return p over the wave, or None if that leaves a remainder.

        With z = e^{2iℓ}, sin ℓ is (z − 1)/(2i·e^{iℓ}) and cos ℓ is (z + 1)/(2·e^{iℓ}). So each line
        of p must vanish at z = 1 or at z = −1, and Ruffini's rule then gives its quotient.
        """
        root = -1
        if wave.is_sine:
            root = 1
        lines = self._lines(p, wave.angle)
        if not all(_vanishes_at(line, root) for line in lines.values()):
            return None
        terms = {}
        for start, line in lines.items():
            self.budget.spend(max(line) - min(line))
            carried = 0
            for k in range(max(line), min(line), -1):
                carried = line.get(k, 0) + root * carried
                if carried != 0:
                    monomial, side = self._without_half_turns(start + (2 * k - 1) * wave.angle)
                    terms[monomial] = 2 * carried * side
        quotient = Laurent(terms, p.den, p.reach + self.grain)
        if wave.is_sine:
            return self.multiply(quotient, self.i)
        return quotient

    # From a product back to a number

    def angle(self, wave: Wave) -> Real:
        """Return the angle of a wave as a number."""
        parts = [g.value * rational(units, self.grain) for g, units in self.factors(wave.angle)]
        return joined_terms(total(parts))

    def is_brief(self, factored: Factored) -> bool:
        """Say whether the product's polynomials have few enough terms for a short form."""
        rests = [self._rests[base] for base in factored.powers if base in self._rests]
        constants = [p for p in rests if not self.has_a_parameter(p)]
        return sum(len(p.terms) for p in constants) <= _MOST_WRITTEN

    def is_a_long_sum(self, x: Real) -> bool:
        """Say whether a constant has too many terms for factoring to find a short form of it."""
        self.refill()
        return len(self.of(x).terms) > _MOST_WRITTEN

    def collected(self, x: Real) -> Real:
        """Return a constant as what its terms share, times a positive sum that is not factored."""
        if not x.args:
            return x
        self.refill()
        common, p = self._without_common_factors(self.of(x))
        terms = self.real_part(p)
        if not terms.args:
            return self.together(common) * terms
        scale = rational(content(terms) * sign(terms))
        return self.together(common) * distributed(terms / scale) * scale

    def has_a_parameter(self, p: Laurent) -> bool:
        return any(symbols(generator.value) for generator in self.used(p))

    def value(self, base: Hashable) -> Real:
        """Return a base of a product as a number, with its angles put in."""
        if isinstance(base, Wave):
            return self._value_of_wave(base)
        if base not in self._values:
            self.refill()
            self._values[base] = self._value_of_polynomial(self._rests[base])
        return self._values[base]

    def _value_of_wave(self, wave: Wave) -> Real:
        angle = self.angle(wave)
        weights = [q for q, term in linear_terms(angle) if symbols(term)]
        is_backwards = max(coefficients_of(angle)) < 0 or (len(weights) == 1 and weights[0] < 0)
        if is_backwards:
            angle = -joined_terms(-angle)  # −a − b becomes −(a + b), whose minus can be taken out
        if wave.is_sine:
            return sin(angle)
        return cos(angle)

    def _value_of_polynomial(self, p: Laurent) -> Real:
        phases = self._phases(p)
        best = joined_terms(self.real_part(p))
        if len(phases) > 1:
            best = shortest_of([joined_terms(self.nested(p)), best])
        if any(phase.value.is_pi_multiple for phase in phases):
            best = unless_far_longer(best, shrunk(best))
        return best

    def shown_value(self, generator: Generator) -> Real:
        """Return what stands under a root or below a line, factored if that is no longer."""
        if generator.kind is not Kind.BASE or generator.base is None:
            return generator.value
        return shortest_of([self.together(self._factored(generator.base)), generator.value])

    def together(self, factored: Factored) -> Real:
        """Return a whole product as a number."""
        factored = with_double_angles(factored)
        factors = [radical(self.value(base), power) for base, power in factored.powers.items()]
        return prod(factors, start=ONE) * rational(factored.coefficient)

    def nested(self, p: Laurent) -> Real:
        """Return Re p in products of waves of single angles, where `real_part` has their sums.

        For the last angle t, a·e^{int} + b·e^{−int} is (a + b)·cos nt + i·(a − b)·sin nt. The
        weights of those two waves are then written in the same way, in the other angles.
        """
        phases = self._phases(p)
        if not phases:
            return self.real_part(p)
        phase = phases[-1]
        coefficients = self.by_exponent(p, phase)
        zero = constant(0)
        terms = [self.nested(coefficients.get(0, zero))]
        for units in sorted({abs(units) for units in coefficients if units != 0}):
            a = coefficients.get(units, zero)
            b = coefficients.get(-units, zero)
            angle = phase.value * rational(units, self.grain)
            of_cosine = self.add(a, b)
            of_sine = self.multiply(self.add(a, b, -1), self.i)
            for polynomial, wave in ((of_cosine, cos(angle)), (of_sine, sin(angle))):
                weight = self.nested(polynomial)
                scale = rational(_scale_of(weight))
                if not scale.is_literally(0):
                    terms.append(distributed(weight / scale) * wave * scale)
        return total(terms)
