"""These are sparse Laurent polynomials, whose generators stand for non-zero complex numbers.

Exponents are fractions with one denominator for the whole ring, its `grain`, and are counted in
units of 1/grain. A monomial is a single integer with a signed field of `width` bits for each
generator, so multiplying monomials is adding integers.

A generator may have a `base`, which its first power is rewritten to. With a grain of 2, one unit of
the generator 3 is √3, and (1 + √3)² comes out as 4 + 2√3:

>>> from symeuler._trusted.exact.real import rational
>>> ring = Ring(grain=2, width=16, budget=Budget(1000))
>>> three = ring.generator(Kind.SURD, 3, rational(3), constant(3))
>>> square = ring.power(ring.add(constant(1), ring.raised(three, 1)), 2)
>>> square.terms == {0: 4, ring.unit(three): 2}
True
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from enum import IntEnum, auto
from fractions import Fraction
from math import gcd, lcm

from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.real import PI, Real


class Kind(IntEnum):
    """A kind says what a generator is, in terms of its `value` v."""

    UNITY = auto()  # e^{iπ}, whose fractional powers are the roots of unity
    SURD = auto()  # the integer v > 1, for its fractional powers
    BASE = auto()  # v, which equals the polynomial `base`, for its roots and its inverse
    PHASE = auto()  # e^{iv}
    GROWTH = auto()  # e^v
    ATOM = auto()  # v itself: π, an inverse function's value, or a parameter
    ROOT = auto()  # v, a root of an integer polynomial
    PART = auto()  # v > 0, which equals `base`, and is multiplied out only when a proof needs it


class Laurent:
    """A Laurent polynomial is Σ terms[m]·m / den, in lowest terms, over the monomials m.

    `reach` bounds every exponent in it, to rule out an overflow from one field into the next.
    """

    __slots__ = ("den", "reach", "terms")

    def __init__(self, terms: dict[int, int], den: int = 1, reach: int = 0) -> None:
        if den != 1:
            common = gcd(den, *terms.values())
            if common != 1:
                terms = {m: c // common for m, c in terms.items()}
                den //= common
        self.terms = terms
        self.den = den
        self.reach = reach

    def key(self) -> Hashable:
        """Return a key that is equal exactly for equal polynomials."""
        return frozenset(self.terms.items()), self.den

    def scaled(self, factor: Fraction | int) -> Laurent:
        n = factor.numerator
        if n == 0:
            return Laurent({}, 1, self.reach)
        terms = {m: c * n for m, c in self.terms.items()}
        return Laurent(terms, self.den * factor.denominator, self.reach)

    def content(self) -> Fraction:
        """Return the positive rational whose removal leaves coprime integer coefficients."""
        return Fraction(gcd(*self.terms.values()), self.den)

    def size_bits(self) -> int:
        """Return the length of the longest coefficient or denominator."""
        return max(map(int.bit_length, (self.den, *self.terms.values())))


def constant(value: Fraction | int) -> Laurent:
    if not value:
        return Laurent({})
    return Laurent({0: value.numerator}, value.denominator)


@dataclass(eq=False)
class Generator:
    """A generator is one of the ring's unknowns. Its `kind` says which number it stands for."""

    kind: Kind
    value: Real
    index: int  # of its field in a monomial
    base: Laurent | None = None  # what the generator's first power is rewritten to
    positive: bool = False  # whether it is known to be a positive real number


class Regrain(Exception):
    """The ring is too coarse or its fields too narrow. Start again with these."""

    def __init__(self, grain: int, width: int) -> None:
        self.grain = grain
        self.width = width


class Ring:
    """A ring holds the generators that have been met so far, and does arithmetic in them."""

    def __init__(self, grain: int, width: int, budget: Budget) -> None:
        self.grain = grain
        self.width = width
        self.budget = budget
        self.generators: list[Generator] = []
        self._by_name: dict[Hashable, Generator] = {}
        self._half = 1 << (width - 1)  # the top bit of one field
        self._mask = (1 << width) - 1  # all the bits of one field
        self._bias = 0  # added to a monomial, it makes every field non-negative
        self._carry_bias = 0  # added to one, it sets the top bit of each field that is whole
        self._carry_mask = 0  # the top bits of the generators that are rewritten to a base
        self.unity = self.generator(Kind.UNITY, None, PI, constant(-1))

    def find(self, kind: Kind, name: Hashable) -> Generator | None:
        """Return the generator of this kind and name, or None if it has not been made."""
        return self._by_name.get((kind, name))

    def generator(
        self, kind: Kind, name: Hashable, value: Real, base: Laurent | None = None
    ) -> Generator:
        """Return the generator of this kind and name, which is made on first use."""
        found = self._by_name.get((kind, name))
        if found is not None:
            return found
        made = Generator(kind, value, len(self.generators), base)
        self._by_name[kind, name] = made
        self.generators.append(made)
        offset = made.index * self.width
        self._bias += self._half << offset
        if base is not None and kind is not Kind.PART:
            self._carry_bias += (self._half - self.grain) << offset
            self._carry_mask |= self._half << offset
        else:
            self._carry_bias += self._half << offset
        return made

    def within_reach(self, reach: int) -> int:
        """Return the reach, or ask for a wider ring if it comes near to filling a field."""
        if 4 * reach >= self._half:
            raise Regrain(self.grain, 2 * reach.bit_length())
        return reach

    def units(self, exponent: Fraction | int) -> int:
        """Return an exponent in units of 1/grain, or ask for a ring in which that is whole."""
        d = exponent.denominator
        if self.grain % d:
            grain = lcm(self.grain, d)
            further_bits = grain.bit_length() - self.grain.bit_length() + 1
            raise Regrain(grain, self.width + further_bits)
        return exponent.numerator * (self.grain // d)

    def unit(self, generator: Generator) -> int:
        """Return the monomial generator^(1/grain)."""
        return 1 << (generator.index * self.width)

    def exponent(self, monomial: int, generator: Generator) -> int:
        """Return the generator's exponent in the monomial, in units."""
        shifted = (monomial + self._bias) >> (generator.index * self.width)
        return (shifted & self._mask) - self._half

    def factors(self, monomial: int) -> list[tuple[Generator, int]]:
        """Return each generator of the monomial, with its exponent in units."""
        found = []
        while monomial:
            lowest_bit = monomial & -monomial
            index = (lowest_bit.bit_length() - 1) // self.width
            generator = self.generators[index]
            exponent = self.exponent(monomial, generator)
            found.append((generator, exponent))
            monomial -= exponent << (index * self.width)
        return found

    def varying(self, p: Laurent) -> list[Generator]:
        """Return the generators whose exponent is not the same in all terms."""
        first = next(iter(p.terms), 0) + self._bias
        changes = 0  # the bits in which some monomial differs from the first
        for monomial in p.terms:
            changes |= (monomial + self._bias) ^ first
        return [g for g in self.generators if (changes >> (g.index * self.width)) & self._mask]

    def used(self, p: Laurent) -> list[Generator]:
        """Return the generators that occur in p."""
        with_constant_term = Laurent({0: 1} | p.terms)
        return self.varying(with_constant_term)

    def split(self, p: Laurent, generators: Iterable[Generator]) -> dict[int, Laurent]:
        """Return the coefficient in p of each monomial in these generators."""
        self.budget.spend(len(p.terms))
        mask = sum(self._mask << (g.index * self.width) for g in generators)
        groups: dict[int, dict[int, int]] = {}
        for monomial, coefficient in p.terms.items():
            part = ((monomial + self._bias) & mask) - (self._bias & mask)
            groups.setdefault(part, {})[monomial - part] = coefficient
        return {part: Laurent(terms, p.den, p.reach) for part, terms in groups.items()}

    def by_exponent(self, p: Laurent, generator: Generator) -> dict[int, Laurent]:
        """Return the coefficient in p of each power of the generator, by its units."""
        offset = generator.index * self.width
        return {part >> offset: rest for part, rest in self.split(p, [generator]).items()}

    def raised(self, generator: Generator, units: int) -> Laurent:
        """Return generator^(units/grain), with its whole powers rewritten to its base."""
        kind = generator.kind
        base = generator.base
        is_an_inverse = kind is Kind.BASE and units < 0
        if base is None or kind is Kind.PART or is_an_inverse:
            return Laurent({units * self.unit(generator): 1}, 1, self.within_reach(abs(units)))
        whole, part = divmod(units, self.grain)
        result = Laurent({part * self.unit(generator): 1}, 1, self.within_reach(part))
        if whole == 0:
            return result
        if kind is Kind.UNITY:
            if whole % 2 == 1:
                return result.scaled(-1)
            return result
        if kind is Kind.SURD:
            return result.scaled(self.rational_power(generator.value.fraction, whole))
        return self.multiply(result, self.power(base, whole))

    def rational_power(self, q: Fraction, n: int) -> Fraction:
        """Return qⁿ, once the budget has paid for it."""
        size = (max(abs(q.numerator), q.denominator).bit_length() - 1) * abs(n)
        self.budget.spend((size * size) >> 21)
        return q**n

    def add(self, a: Laurent, b: Laurent, side: int = 1) -> Laurent:
        """Return a + side·b, where the side is 1 or −1."""
        den = lcm(a.den, b.den)
        self.budget.spend(2 + (len(a.terms) + len(b.terms)) // 3 + (den.bit_length() ** 2 >> 19))
        scale_of_a = den // a.den
        scale_of_b = side * (den // b.den)
        if scale_of_a == 1:
            terms = dict(a.terms)
        else:
            terms = {m: c * scale_of_a for m, c in a.terms.items()}
        for monomial, coefficient in b.terms.items():
            value = terms.get(monomial, 0) + coefficient * scale_of_b
            if value:
                terms[monomial] = value
            else:
                del terms[monomial]
        return Laurent(terms, den, max(a.reach, b.reach))

    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        """Return a·b, term by term."""
        reach = self.within_reach(a.reach + b.reach)
        pairs = len(a.terms) * len(b.terms)
        weight = 1 + ((a.size_bits() * b.size_bits()) >> 17) + (self._bias.bit_length() >> 10)
        self.budget.spend(4 + pairs * weight // 2)
        terms: dict[int, int] = {}
        get = terms.get  # this loop is where a long zero test spends its time
        terms_of_b = list(b.terms.items())
        for m, c in a.terms.items():
            for n, d in terms_of_b:
                monomial = m + n
                terms[monomial] = get(monomial, 0) + c * d
        return self._rewritten(terms, a.den * b.den, reach)

    def _rewritten(self, terms: dict[int, int], den: int, reach: int) -> Laurent:
        """Replace each whole power of a generator that has a base, as √2·√2 by 2."""
        bias = self._carry_bias
        mask = self._carry_mask
        kept: dict[int, int] = {}
        pending: dict[Generator, dict[int, int]] = {}  # terms to multiply by a generator's base
        for monomial, coefficient in terms.items():
            if not coefficient:
                continue
            destination = kept
            carries = (monomial + bias) & mask  # one bit for each generator with a whole power
            while carries:
                lowest_bit = carries & -carries
                carries -= lowest_bit
                index = (lowest_bit.bit_length() - 1) // self.width
                generator = self.generators[index]
                if generator.kind is Kind.BASE:
                    if destination is not kept:
                        continue  # the next multiplication rewrites this one
                    destination = pending.setdefault(generator, {})
                elif generator is self.unity:
                    coefficient = -coefficient
                else:
                    coefficient *= generator.value.numerator
                monomial -= self.grain << (index * self.width)
            destination[monomial] = destination.get(monomial, 0) + coefficient
        if 0 in kept.values():
            kept = {m: c for m, c in kept.items() if c}
        result = Laurent(kept, den, reach)
        for generator, cofactor in pending.items():
            assert generator.base is not None
            result = self.add(result, self.multiply(Laurent(cofactor, den, reach), generator.base))
        return result

    def power(self, p: Laurent, n: int) -> Laurent:
        """Return pⁿ for n ≥ 0."""
        if n == 0:
            return constant(1)
        result = p
        for digit in bin(n).removeprefix("0b1"):  # square and multiply, after the leading 1
            result = self.multiply(result, result)
            if digit == "1":
                result = self.multiply(result, p)
        return result

    def product(self, factors: Iterable[Laurent]) -> Laurent:
        """Return the product, and spend nothing on the factors that are 1."""
        result = None
        for factor in factors:
            if factor.den == 1 and factor.terms == {0: 1}:
                continue
            if result is None:
                result = factor
            else:
                result = self.multiply(result, factor)
        if result is None:
            return constant(1)
        return result

    def sum(self, terms: Iterable[Laurent]) -> Laurent:
        result = constant(0)
        for term in terms:
            result = self.add(result, term)
        return result
