"""Sparse Laurent polynomials in generators that stand for non-zero complex numbers.

Exponents are fractions with one denominator for the whole ring, its `grain`. A monomial is a single
integer with a signed field for each generator, so multiplying monomials is adding integers.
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
    """What a generator is, in terms of its `value` v."""

    UNITY = auto()  # e^{iπ}, whose fractional powers are the roots of unity
    SURD = auto()  # the integer v > 1, for its fractional powers
    BASE = auto()  # v, which equals the polynomial `base`, for its roots and its inverse
    PHASE = auto()  # e^{iv}
    GROWTH = auto()  # e^v
    ATOM = auto()  # v itself: π, an inverse function's value, or a parameter
    ROOT = auto()  # v, a root of an integer polynomial
    PART = auto()  # v > 0, which equals `base`, and is multiplied out only when a proof needs it


class Laurent:
    """Σ terms[m]·m / den. `reach` bounds every exponent field, to rule out an overflow."""

    __slots__ = ("den", "reach", "terms")

    def __init__(self, terms: dict[int, int], den: int = 1, reach: int = 0) -> None:
        if den != 1 and (common := gcd(den, *terms.values())) != 1:
            terms, den = {m: c // common for m, c in terms.items()}, den // common
        self.terms = terms
        self.den = den
        self.reach = reach

    def key(self) -> Hashable:
        return frozenset(self.terms.items()), self.den

    def scaled(self, factor: Fraction | int) -> Laurent:
        n = factor.numerator
        terms = {m: c * n for m, c in self.terms.items()} if n else {}
        return Laurent(terms, self.den * factor.denominator, self.reach)

    def content(self) -> Fraction:
        """The positive rational whose removal leaves coprime integer coefficients."""
        return Fraction(gcd(*self.terms.values()), self.den)

    def size_bits(self) -> int:
        return max(map(int.bit_length, (self.den, *self.terms.values())))


def constant(value: Fraction | int) -> Laurent:
    return Laurent({0: value.numerator} if value else {}, value.denominator)


@dataclass(eq=False)
class Generator:
    kind: Kind
    value: Real
    index: int
    base: Laurent | None = None  # what the generator's first power is rewritten to
    positive: bool = False


class Regrain(Exception):
    """The ring is too coarse or its fields too narrow. Start again with these."""

    def __init__(self, grain: int, width: int) -> None:
        self.grain = grain
        self.width = width


class Ring:
    def __init__(self, grain: int, width: int, budget: Budget) -> None:
        self.grain = grain
        self.width = width
        self.budget = budget
        self.generators: list[Generator] = []
        self._by_name: dict[Hashable, Generator] = {}
        self._half = 1 << (width - 1)
        self._mask = (1 << width) - 1
        self._bias = 0  # makes every field non-negative
        self._carry_bias = 0  # sets a field's top bit when its generator can be rewritten
        self._carry_mask = 0
        self.unity = self.generator(Kind.UNITY, None, PI, constant(-1))

    def find(self, kind: Kind, name: Hashable) -> Generator | None:
        return self._by_name.get((kind, name))

    def generator(
        self, kind: Kind, name: Hashable, value: Real, base: Laurent | None = None
    ) -> Generator:
        """The generator of this kind and name, made on first use."""
        found = self._by_name.get((kind, name))
        if found is None:
            found = self._by_name[kind, name] = Generator(kind, value, len(self.generators), base)
            self.generators.append(found)
            offset = found.index * self.width
            self._bias += self._half << offset
            rewritten = base is not None and kind is not Kind.PART
            self._carry_bias += (self._half - (self.grain if rewritten else 0)) << offset
            if rewritten:
                self._carry_mask |= self._half << offset
        return found

    def within_reach(self, reach: int) -> int:
        if 4 * reach >= self._half:
            raise Regrain(self.grain, 2 * reach.bit_length())
        return reach

    def units(self, exponent: Fraction | int) -> int:
        """An exponent as a multiple of 1/grain."""
        n, d = exponent.numerator, exponent.denominator
        if self.grain % d:
            grain = lcm(self.grain, d)
            raise Regrain(grain, self.width + grain.bit_length() - self.grain.bit_length() + 1)
        return n * (self.grain // d)

    def unit(self, generator: Generator) -> int:
        """The monomial generator^(1/grain)."""
        return 1 << (generator.index * self.width)

    def exponent(self, monomial: int, generator: Generator) -> int:
        shifted = (monomial + self._bias) >> (generator.index * self.width)
        return (shifted & self._mask) - self._half

    def factors(self, monomial: int) -> list[tuple[Generator, int]]:
        found = []
        while monomial:
            index = ((monomial & -monomial).bit_length() - 1) // self.width
            generator = self.generators[index]
            exponent = self.exponent(monomial, generator)
            found.append((generator, exponent))
            monomial -= exponent << (index * self.width)
        return found

    def varying(self, p: Laurent) -> list[Generator]:
        """The generators whose exponent is not the same in all terms."""
        first = next(iter(p.terms), 0) + self._bias
        changes = 0
        for monomial in p.terms:
            changes |= (monomial + self._bias) ^ first
        return [g for g in self.generators if (changes >> (g.index * self.width)) & self._mask]

    def used(self, p: Laurent) -> list[Generator]:
        return self.varying(Laurent({0: 1} | p.terms))

    def split(self, p: Laurent, generators: Iterable[Generator]) -> dict[int, Laurent]:
        """The coefficient of each monomial in these generators."""
        self.budget.spend(len(p.terms))
        mask = sum(self._mask << (g.index * self.width) for g in generators)
        groups: dict[int, dict[int, int]] = {}
        for monomial, coefficient in p.terms.items():
            part = ((monomial + self._bias) & mask) - (self._bias & mask)
            groups.setdefault(part, {})[monomial - part] = coefficient
        return {part: Laurent(terms, p.den, p.reach) for part, terms in groups.items()}

    def by_exponent(self, p: Laurent, generator: Generator) -> dict[int, Laurent]:
        offset = generator.index * self.width
        return {part >> offset: rest for part, rest in self.split(p, [generator]).items()}

    def raised(self, generator: Generator, units: int) -> Laurent:
        """generator^(units/grain)."""
        whole, part = divmod(units, self.grain)
        kind = generator.kind
        if generator.base is None or kind is Kind.PART or (kind is Kind.BASE and whole < 0):
            whole, part = 0, units
        result = Laurent({part * self.unit(generator): 1}, 1, self.within_reach(abs(part)))
        if not whole or generator.base is None:
            return result
        if generator.kind is Kind.UNITY:
            return result.scaled(-1) if whole & 1 else result
        if generator.kind is Kind.SURD:
            return result.scaled(self.rational_power(generator.value.fraction, whole))
        return self.multiply(result, self.power(generator.base, whole))

    def rational_power(self, q: Fraction, n: int) -> Fraction:
        size = (max(abs(q.numerator), q.denominator).bit_length() - 1) * abs(n)
        self.budget.spend(size * size >> 21)
        return q**n

    def add(self, a: Laurent, b: Laurent, side: int = 1) -> Laurent:
        den = lcm(a.den, b.den)
        self.budget.spend(2 + (len(a.terms) + len(b.terms)) // 3 + (den.bit_length() ** 2 >> 19))
        left, right = den // a.den, side * (den // b.den)
        terms = dict(a.terms) if left == 1 else {m: c * left for m, c in a.terms.items()}
        for monomial, coefficient in b.terms.items():
            if value := terms.get(monomial, 0) + coefficient * right:
                terms[monomial] = value
            else:
                del terms[monomial]
        return Laurent(terms, den, max(a.reach, b.reach))

    def multiply(self, a: Laurent, b: Laurent) -> Laurent:
        reach = self.within_reach(a.reach + b.reach)
        pairs = len(a.terms) * len(b.terms)
        weight = 1 + (a.size_bits() * b.size_bits() >> 17) + (self._bias.bit_length() >> 10)
        self.budget.spend(4 + pairs * weight // 2)
        terms: dict[int, int] = {}
        get = terms.get
        right = list(b.terms.items())
        for m, c in a.terms.items():
            for n, d in right:
                n += m
                terms[n] = get(n, 0) + c * d
        return self._rewritten(terms, a.den * b.den, reach)

    def _rewritten(self, terms: dict[int, int], den: int, reach: int) -> Laurent:
        """Replace each whole power of a generator that has a base, as √2·√2 by 2."""
        bias, mask = self._carry_bias, self._carry_mask
        kept: dict[int, int] = {}
        pending: dict[Generator, dict[int, int]] = {}
        for monomial, coefficient in terms.items():
            if not coefficient:
                continue
            into, carries = kept, (monomial + bias) & mask
            while carries:
                index = ((carries & -carries).bit_length() - 1) // self.width
                carries &= carries - 1
                generator = self.generators[index]
                if generator.kind is Kind.BASE:
                    if into is not kept:
                        continue  # the next multiplication rewrites this one
                    into = pending.setdefault(generator, {})
                else:
                    coefficient *= generator.value.numerator if index else -1
                monomial -= self.grain << (index * self.width)
            into[monomial] = into.get(monomial, 0) + coefficient
        result = Laurent(
            {m: c for m, c in kept.items() if c} if 0 in kept.values() else kept, den, reach
        )
        for generator, rest in pending.items():
            assert generator.base is not None
            result = self.add(result, self.multiply(Laurent(rest, den, reach), generator.base))
        return result

    def power(self, p: Laurent, n: int) -> Laurent:
        """p^n for n ≥ 0."""
        if n == 0:
            return constant(1)
        result = p
        for digit in bin(n)[3:]:
            result = self.multiply(result, result)
            if digit == "1":
                result = self.multiply(result, p)
        return result

    def product(self, factors: Iterable[Laurent]) -> Laurent:
        result = None
        for factor in factors:
            if factor.den != 1 or factor.terms != {0: 1}:
                result = factor if result is None else self.multiply(result, factor)
        return result or constant(1)

    def sum(self, terms: Iterable[Laurent]) -> Laurent:
        result = constant(0)
        for term in terms:
            result = self.add(result, term)
        return result
