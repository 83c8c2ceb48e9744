"""The normal form of a Real: a polynomial in roots, exponentials and opaque constants.

Sines and cosines become exponentials of the terms of their angle, so the addition formulas hold by
the ring's arithmetic alone. Equal forms mean equal numbers; unequal forms mean nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeVar

from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import ONE_HALF, cos, exp, integer_root, radical, sin
from symeuler._trusted.exact.real import ONE, PI, Real, rational, total, walk
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, Regrain, Ring, constant

_T = TypeVar("_T")
FIRST_WIDTH = 48
FIRST_GRAIN = 55_440  # divisible by 1…12, so that most numbers need no second start
_FEW_NODES = 60
_SMALL_PRIMES = [p for p in range(2, 300) if all(p % q for q in range(2, p))]
_ARITHMETIC = (real.ADD, real.SUBTRACT, real.NEGATE, real.MULTIPLY, real.RATIONAL)
_COMPLEX = (Kind.UNITY, Kind.PHASE)


@lru_cache(maxsize=1024)
def _factorised(n: int) -> tuple[tuple[int, int], ...]:
    """Bases and exponents whose product is n. The last base may be composite."""
    found = []
    if n.bit_length() <= 4096:
        for prime in _SMALL_PRIMES:
            if prime > n:
                break
            times = 0
            while n % prime == 0:
                n, times = n // prime, times + 1
            if times:
                found.append((prime, times))
    times = 1
    for k in (2, 3):
        while n > 1 and n.bit_length() <= 4096 and (root := integer_root(n, k)):
            n, times = root, times * k
    return (*found, (n, times)) if n > 1 else tuple(found)


def prime_powers(q: Fraction) -> list[tuple[int, int]]:
    return [*_factorised(q.numerator), *((p, -k) for p, k in _factorised(q.denominator))]


class Forms(Ring):
    """A ring, with the ways from a Real into it and back."""

    def __init__(self, grain: int, width: int, budget: Budget) -> None:
        super().__init__(grain, width, budget)
        self._forms: dict[int, Laurent] = {}
        self._nodes: list[Real] = []  # keeps alive the nodes whose ids are keys of _forms
        self._sizes: dict[int, Real] = {}
        self._waves: dict[tuple[int, int, int], Real] = {}
        self.i = Laurent({grain // 2: 1}, 1, grain)
        self.pi = self._atom(None, PI)
        self.generators[-1].positive = True
        self._sizes[0], self._sizes[next(iter(self.pi.terms))] = ONE, PI

    def of(self, x: Real) -> Laurent:
        nodes = walk([x], self._forms)
        self._nodes += nodes
        self.budget.spend(2 * len(nodes))
        # Functions first: they fix the grain, and a new start is cheap before the big products.
        for node in nodes if len(nodes) > _FEW_NODES else ():
            if node.op not in _ARITHMETIC and (node.op, node.denominator) != (real.POWER, 1):
                for inner in walk([node], self._forms):
                    self._forms[id(inner)] = self._step(inner)
        for node in nodes:
            if id(node) not in self._forms:
                self._forms[id(node)] = self._step(node)
        return self._forms[id(x)]

    def _step(self, node: Real) -> Laurent:
        op = node.op
        args = [self._forms[id(arg)] for arg in node.args]
        if op == real.MULTIPLY:
            return self.multiply(*args)
        if op == real.RATIONAL:
            return Laurent({0: node.numerator} if node.numerator else {}, node.denominator)
        if op in (real.ADD, real.SUBTRACT):
            return self.add(args[0], args[1], 1 if op == real.ADD else -1)
        if op == real.NEGATE:
            return args[0].scaled(-1)
        if op == real.PI_MULTIPLE:
            return self.pi.scaled(node.fraction)
        if op == real.POWER:
            return self._power(args[0], node.args[0], node.fraction)
        if op in (real.COS, real.SIN):
            return self._wave(args[0], op)
        if op == real.EXP:
            return self.product(self._growth(*term) for term in self._real_terms(args[0]))
        if op == real.LOG and len(args[0].terms) == 1:
            surds = self.factors(next(iter(args[0].terms)))
            if all(g.kind is Kind.SURD for g, _ in surds):
                powers = [(g.value.numerator, Fraction(e, self.grain)) for g, e in surds]
                powers += [(p, Fraction(k)) for p, k in prime_powers(args[0].content())]
                return self.sum(
                    self._atom((op, p), Real(op, (rational(p),))).scaled(k) for p, k in powers
                )
        if op == real.ROOT:
            name = node.data.coefficients, node.data.index
            return self.raised(self.generator(Kind.ROOT, name, node), self.grain)
        if op == real.REAL_ROOT:
            return self._atom((op, node.numerator, *(arg.key() for arg in args)), node)
        return self._atom((op, *(arg.key() for arg in args)) if args else node.data, node)

    def _atom(self, name: Hashable, value: Real) -> Laurent:
        return self.raised(self.generator(Kind.ATOM, name, value), self.grain)

    def _real_terms(self, p: Laurent) -> list[tuple[Fraction, Hashable, Real]]:
        """A real p as Σ q·v, each v real and named. Terms that are real only together stay so."""
        terms: list[tuple[Fraction, Hashable, Real]] = []
        rest = {}
        for monomial, coefficient in p.terms.items():
            if any(g.kind in _COMPLEX for g, _ in self.factors(monomial)):
                rest[monomial] = coefficient
            else:
                terms.append((Fraction(coefficient, p.den), monomial, self._size(monomial)))
        if rest:
            whole = Laurent(rest, p.den, p.reach)
            scale = whole.content() * (1 if rest[max(rest)] > 0 else -1)
            primitive = whole.scaled(1 / scale)
            terms.append((scale, primitive.key(), self.real_part(primitive)))
        return terms

    def _wave(self, angle: Laurent, op: str) -> Laurent:
        """(e^{it} + e^{−it})/2, where t is the angle, less π/2 for a sine."""
        phases, unity, reach = 0, -self.grain // 2 * (op == real.SIN), self.grain
        for q, name, value in self._real_terms(angle):
            units = self.units(q)
            if value is PI:
                unity += units
            else:
                phases += units * self.unit(self.generator(Kind.PHASE, name, value))
                reach += abs(units)
        terms: dict[int, int] = {}
        for side in (1, -1):
            half_turns, rest = divmod(side * unity, self.grain)
            monomial = side * phases + rest
            terms[monomial] = terms.get(monomial, 0) + (-1 if half_turns & 1 else 1)
        return Laurent({m: c for m, c in terms.items() if c}, 2, self.within_reach(reach))

    def _growth(self, q: Fraction, name: Hashable, value: Real) -> Laurent:
        if value.op == real.LOG:
            return self._power(self.of(value.args[0]), value.args[0], q)
        generator = self.generator(Kind.GROWTH, name, value)
        generator.positive = True
        return self.raised(generator, self.units(q))

    def _power(self, p: Laurent, value: Real, q: Fraction) -> Laurent:
        whole = q.denominator == 1
        if not p.terms:
            if q < 0:
                raise ZeroDivisionError
            return p
        if len(p.terms) == 1 and p.terms.get(0, 0) > 0:
            return self._surd(Fraction(p.terms[0], p.den), q)
        if len(p.terms) == 1:
            [(monomial, coefficient)] = p.terms.items()
            factors = self.factors(monomial)
            if whole or (coefficient > 0 and all(g.positive for g, _ in factors)):
                powers = [self.raised(g, self.units(q * e / self.grain)) for g, e in factors]
                return self.product([self._surd(Fraction(coefficient, p.den), q), *powers])
        if whole and q > 0:
            return self.power(p, q.numerator)
        if whole and (inverse := self.rationalised_inverse(p)):
            return self.power(inverse, -q.numerator)
        if q == ONE_HALF and (denested := self._denested(p)):
            return denested
        scale = p.content()
        if whole and self.find(Kind.BASE, p.scaled(-1 / scale).key()):
            scale = -scale
        base = p.scaled(1 / scale)
        generator = self.generator(Kind.BASE, base.key(), value / rational(scale), base)
        generator.positive |= not whole
        return self.multiply(self._surd(scale, q), self.raised(generator, self.units(q)))

    def _denested(self, p: Laurent) -> Laurent | None:
        """√(a ± √b) = √((a + c)/2) ± √((a − c)/2), if a² − b is the square of a rational c."""
        if len(p.terms) != 2 or p.terms.get(0, 0) <= 0:
            return None
        a, root = Fraction(p.terms[0], p.den), max(p.terms, key=abs)
        if any(g.kind is not Kind.SURD or 2 * e != self.grain for g, e in self.factors(root)):
            return None
        square = a * a - self.power(Laurent({root: p.terms[root]}, p.den, p.reach), 2).content()
        top, bottom = (integer_root(n, 2) if n > 0 else None for n in square.as_integer_ratio())
        if not (top and bottom):
            return None
        larger, smaller = (
            self._surd((a + side * Fraction(top, bottom)) / 2, ONE_HALF) for side in (1, -1)
        )
        return self.add(larger, smaller, 1 if p.terms[root] > 0 else -1)

    def _surd(self, base: Fraction, q: Fraction) -> Laurent:
        if q.denominator == 1:
            return constant(self.rational_power(base, q.numerator))
        powers = []
        for prime, times in prime_powers(base):
            generator = self.generator(Kind.SURD, prime, rational(prime), constant(prime))
            generator.positive = True
            powers.append(self.raised(generator, self.units(q) * times))
        return self.product(powers)

    def rationalised_inverse(self, p: Laurent) -> Laurent | None:
        """1/p without a denominator, if p is built on a few square roots of integers, and i."""
        surds = self.used(p)
        if len(surds) > 4 or any(g.kind not in (Kind.SURD, Kind.UNITY) for g in surds):
            return None
        if any(2 * self.exponent(m, g) % self.grain for m in p.terms for g in surds):
            return None
        top = constant(1)
        for g in surds:
            flipped = {m: -c if self.exponent(m, g) else c for m, c in p.terms.items()}
            if flipped != p.terms:
                conjugate = Laurent(flipped, p.den, p.reach)
                top, p = self.multiply(top, conjugate), self.multiply(p, conjugate)
        return top.scaled(Fraction(p.den, p.terms[0])) if p.terms else None

    def _size(self, monomial: int) -> Real:
        """The value of a monomial that has no complex generator."""
        if monomial not in self._sizes:
            result, growth = ONE, []
            surds: dict[Fraction, int] = {}
            for g, units in self.factors(monomial):
                q = Fraction(units, self.grain)
                if g.kind is Kind.SURD:
                    surds[q] = surds.get(q, 1) * g.value.numerator
                elif g.kind is Kind.GROWTH:
                    growth.append(g.value * rational(q))
                else:
                    result = result * radical(self.shown_value(g), q)
            for q, radicand in surds.items():
                result = radical(rational(radicand), q) * result
            self._sizes[monomial] = result * exp(total(growth))
        return self._sizes[monomial]

    def shown_value(self, generator: Generator) -> Real:
        """The Real that stands for a generator on the way back."""
        return generator.value

    def _wave_value(self, phases: int, unity: int, quarter: int) -> Real:
        """cos (quarter 0) or sin (quarter 1) of the angle of a monomial in complex generators."""
        key = phases, unity, quarter
        if key not in self._waves:
            self.budget.spend(10)
            parts = [g.value * rational(e, self.grain) for g, e in self.factors(phases)]
            angle = total(parts) + PI * rational(unity, self.grain)
            self._waves[key] = sin(angle) if quarter else cos(angle)
        return self._waves[key]

    def real_part(self, p: Laurent) -> Real:
        """Re p, with conjugate terms joined into sines and cosines."""
        self.budget.spend(6 * len(p.terms))
        if not p.terms:
            return real.ZERO
        right_angle = self.grain // 2
        collected: dict[tuple[int, int, int, int], int] = {}
        circular = [g for g in self.used(p) if g.kind in _COMPLEX]
        for part, sizes in self.split(p, circular).items():
            unity = self.exponent(part, self.unity)
            phases = part - unity
            if phases < 0 or (phases == 0 and unity > right_angle):
                phases, unity = -phases, -unity
            # cos(t + k·π/2) is cos t, −sin t, −cos t, sin t
            quarters, unity = divmod(unity, right_angle)
            if phases == 0 and quarters & 1:
                quarters, unity = -quarters - 1, right_angle - unity
            side = (p.den // sizes.den) * (-1 if quarters % 4 in (1, 2) else 1)
            for size, coefficient in sizes.terms.items():
                key = phases, unity, quarters & 1, size
                collected[key] = collected.get(key, 0) + side * coefficient
        return total(
            self._size(key[3]) * self._wave_value(*key[:3]) * rational(coefficient, p.den)
            for key, coefficient in sorted(collected.items())
            if coefficient
        )

    def imaginary_part(self, p: Laurent) -> Real:
        return self.real_part(self.multiply(p, self.i.scaled(-1)))


def with_forms(
    job: Callable[[Any], _T], budget: Budget, ring: Callable[[int, int, Budget], Forms] = Forms
) -> _T:
    """Run a job in a ring, starting again whenever its exponents need a finer or wider one."""
    grain, width = FIRST_GRAIN, FIRST_WIDTH
    while True:
        try:
            return job(ring(grain, width, budget))
        except Regrain as wanted:
            grain, width = wanted.grain, wanted.width
            budget.spend(width)
