"""The normal form of a Real is a polynomial in roots, exponentials and opaque constants.

Sines and cosines become exponentials of the terms of their angle, so the addition formulas hold by
the ring's arithmetic alone. Equal forms mean equal numbers; unequal forms mean nothing.

For example, with w = e^i, cos 1 is (w + 1/w)/2 and cos 2 is (w² + 1/w²)/2. So no term is left of
2·cos²1 − cos 2 − 1:

>>> x = 2 * cos(ONE) ** 2 - cos(rational(2)) - 1
>>> with_forms(lambda ring: ring.of(x).terms, Budget(1000))
{}
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import ONE_HALF, cos, exp, integer_root, radical, sin
from symeuler._trusted.exact.real import ONE, PI, Real, rational, total, walk
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, Regrain, Ring, constant

_T = TypeVar("_T")
FIRST_WIDTH = 48  # bits for an exponent, which leaves room for high powers at the first grain
FIRST_GRAIN = 55_440  # divisible by 1…12, so that most numbers need no second start
_FEW_NODES = 60  # so small a graph is cheap to start again
_TRIAL_DIVISION_LIMIT = 300  # a larger prime is seldom typed, and may stay in a composite base
_LONGEST_FACTORISED_BITS = 4096  # a longer integer is taken whole, as one base
_MOST_RATIONALISED_SURDS = 4  # each of them may double the terms of an inverse
_ARITHMETIC = (real.ADD, real.SUBTRACT, real.NEGATE, real.MULTIPLY, real.RATIONAL)
_COMPLEX = (Kind.UNITY, Kind.PHASE)


def _primes_below(limit: int) -> list[int]:
    primes: list[int] = []
    for n in range(2, limit):
        if all(n % prime != 0 for prime in primes):
            primes.append(n)
    return primes


_SMALL_PRIMES = _primes_below(_TRIAL_DIVISION_LIMIT)


@lru_cache(maxsize=1024)
def _factorised(n: int) -> tuple[tuple[int, int], ...]:
    """Return bases and exponents whose product is n. The last base may be composite."""
    if n.bit_length() > _LONGEST_FACTORISED_BITS:
        return ((n, 1),)
    found = []
    for prime in _SMALL_PRIMES:
        if prime > n:
            break
        exponent = 0
        while n % prime == 0:
            n //= prime
            exponent += 1
        if exponent:
            found.append((prime, exponent))
    if n > 1:
        found.append(_as_perfect_power(n))
    return tuple(found)


def _as_perfect_power(n: int) -> tuple[int, int]:
    """Return n > 1 as a base and an exponent, where the base is neither a square nor a cube."""
    exponent = 1
    for k in (2, 3):
        root = integer_root(n, k)
        while root is not None:
            n = root
            exponent *= k
            root = integer_root(n, k)
    return n, exponent


def prime_powers(q: Fraction) -> list[tuple[int, int]]:
    """Return bases and exponents whose product is q > 0. Only the small bases are sure to be prime.

    >>> prime_powers(Fraction(12, 5))
    [(2, 2), (3, 1), (5, -1)]
    """
    found = list(_factorised(q.numerator))
    for base, exponent in _factorised(q.denominator):
        found.append((base, -exponent))
    return found


class _RealTerm(NamedTuple):
    """This is the term multiple·value of an angle or an exponent. Equal names mean equal values."""

    multiple: Fraction
    name: Hashable
    value: Real


class _Sinusoid(NamedTuple):
    """This is the cosine or the sine of the argument of the monomial `phases` + `unity`."""

    phases: int  # a monomial in the generators e^{iv}
    unity: int  # the units of e^{iπ}
    is_sine: bool


class Forms(Ring):
    """This is a ring with a way in from a Real, `of`, and a way back, `real_part`."""

    def __init__(self, grain: int, width: int, budget: Budget) -> None:
        super().__init__(grain, width, budget)
        self._forms: dict[int, Laurent] = {}  # by the id of a node
        self._nodes: list[Real] = []  # keeps alive the nodes whose ids are keys of _forms
        self._sinusoids: dict[_Sinusoid, Real] = {}
        self.i = Laurent({grain // 2: 1}, 1, grain)  # e^{iπ/2}
        self.pi = self._atom(None, PI)
        self.generators[-1].positive = True
        [pi_monomial] = self.pi.terms
        self._sizes: dict[int, Real] = {0: ONE, pi_monomial: PI}

    # From a Real into the ring

    def of(self, x: Real) -> Laurent:
        """Return the normal form of x."""
        nodes = walk([x], self._forms)
        self._nodes += nodes
        self.budget.spend(2 * len(nodes))
        if len(nodes) > _FEW_NODES:
            # Functions go first: they fix the grain, and a new start is cheap before the products.
            for node in nodes:
                if node.op not in _ARITHMETIC and not node.is_integer_power:
                    for inner in walk([node], self._forms):
                        self._forms[id(inner)] = self._step(inner)
        for node in nodes:
            if id(node) not in self._forms:
                self._forms[id(node)] = self._step(node)
        return self._forms[id(x)]

    def _step(self, node: Real) -> Laurent:
        """Return the form of a node whose arguments have theirs already."""
        op = node.op
        args = [self._forms[id(arg)] for arg in node.args]
        if op == real.MULTIPLY:
            return self.multiply(*args)
        if op == real.RATIONAL:
            if node.numerator == 0:
                return Laurent({})
            return Laurent({0: node.numerator}, node.denominator)
        if op == real.ADD:
            return self.add(args[0], args[1])
        if op == real.SUBTRACT:
            return self.add(args[0], args[1], -1)
        if op == real.NEGATE:
            return args[0].scaled(-1)
        if op == real.PI_MULTIPLE:
            return self.pi.scaled(node.fraction)
        if op == real.POWER:
            return self._power(args[0], node.args[0], node.fraction)
        if op in (real.COS, real.SIN):
            return self._wave(args[0], op)
        if op == real.EXP:
            return self.product(map(self._growth, self._real_terms(args[0])))
        if op == real.LOG:
            expanded = self._log_of_surds(args[0])
            if expanded is not None:
                return expanded
        if op == real.ROOT:
            name = node.data.coefficients, node.data.index
            return self.raised(self.generator(Kind.ROOT, name, node), self.grain)
        if not args:  # a parameter, or an opaque number
            return self._atom(node.data, node)
        keys = [arg.key() for arg in args]
        if op == real.REAL_ROOT:
            return self._atom((op, node.numerator, *keys), node)
        return self._atom((op, *keys), node)

    def _atom(self, name: Hashable, value: Real) -> Laurent:
        return self.raised(self.generator(Kind.ATOM, name, value), self.grain)

    def _log_of_surds(self, p: Laurent) -> Laurent | None:
        """Return log p in logarithms of primes, if p is a product of powers of integers."""
        if len(p.terms) != 1:
            return None
        [monomial] = p.terms
        surds = self.factors(monomial)
        if any(g.kind is not Kind.SURD for g, _ in surds):
            return None
        powers = [(g.value.numerator, Fraction(e, self.grain)) for g, e in surds]
        powers += [(prime, Fraction(k)) for prime, k in prime_powers(p.content())]
        result = constant(0)
        for prime, exponent in powers:
            logarithm = self._atom((real.LOG, prime), Real(real.LOG, (rational(prime),)))
            result = self.add(result, logarithm.scaled(exponent))
        return result

    def _real_terms(self, p: Laurent) -> list[_RealTerm]:
        """Split a real p into real terms. Those that are real only together stay together."""
        terms = []
        complex_terms = {}
        for monomial, coefficient in p.terms.items():
            if any(g.kind in _COMPLEX for g, _ in self.factors(monomial)):
                complex_terms[monomial] = coefficient
            else:
                multiple = Fraction(coefficient, p.den)
                terms.append(_RealTerm(multiple, monomial, self._size(monomial)))
        if complex_terms:
            together = Laurent(complex_terms, p.den, p.reach)
            multiple = together.content()
            if complex_terms[max(complex_terms)] < 0:
                multiple = -multiple
            primitive = together.scaled(1 / multiple)
            terms.append(_RealTerm(multiple, primitive.key(), self.real_part(primitive)))
        return terms

    def _wave(self, angle: Laurent, op: str) -> Laurent:
        """Return (e^{it} + e^{−it})/2, where t is the angle, less π/2 for a sine."""
        phases = 0
        unity = 0
        if op == real.SIN:
            unity = -(self.grain // 2)
        reach = self.grain
        for multiple, name, value in self._real_terms(angle):
            units = self.units(multiple)
            if value is PI:
                unity += units
            else:
                phases += units * self.unit(self.generator(Kind.PHASE, name, value))
                reach += abs(units)
        terms: dict[int, int] = {}
        for side in (1, -1):
            half_turns, rest = divmod(side * unity, self.grain)
            monomial = side * phases + rest
            if half_turns % 2 == 0:
                terms[monomial] = terms.get(monomial, 0) + 1
            else:
                terms[monomial] = terms.get(monomial, 0) - 1
        return Laurent({m: c for m, c in terms.items() if c}, 2, self.within_reach(reach))

    def _growth(self, term: _RealTerm) -> Laurent:
        """Return e to the power of the term."""
        multiple, name, value = term
        if value.op == real.LOG:
            [base] = value.args
            return self._power(self.of(base), base, multiple)
        generator = self.generator(Kind.GROWTH, name, value)
        generator.positive = True
        return self.raised(generator, self.units(multiple))

    def _power(self, p: Laurent, value: Real, q: Fraction) -> Laurent:
        """Return p^q, where p is the form of the value. It makes a generator only if it must."""
        if not p.terms:
            if q < 0:
                raise ZeroDivisionError
            return p
        is_whole = q.denominator == 1
        if len(p.terms) == 1:
            [(monomial, numerator)] = p.terms.items()
            coefficient = Fraction(numerator, p.den)
            if monomial == 0 and numerator > 0:
                return self._surd(coefficient, q)
            factors = self.factors(monomial)
            if is_whole or (numerator > 0 and all(g.positive for g, _ in factors)):
                powers = [self.raised(g, self.units(q * e / self.grain)) for g, e in factors]
                return self.product([self._surd(coefficient, q), *powers])
        if is_whole:
            if q > 0:
                return self.power(p, q.numerator)
            inverse = self.rationalised_inverse(p)
            if inverse is not None:
                return self.power(inverse, -q.numerator)
        elif q == ONE_HALF:
            denested = self._denested(p)
            if denested is not None:
                return denested
        return self._power_of_generator(p, value, q)

    def _power_of_generator(self, p: Laurent, value: Real, q: Fraction) -> Laurent:
        """Return p^q by a generator for p, which the rational multiples of p share."""
        is_whole = q.denominator == 1
        scale = p.content()
        if is_whole and self.find(Kind.BASE, p.scaled(-1 / scale).key()) is not None:
            scale = -scale
        base = p.scaled(1 / scale)
        generator = self.generator(Kind.BASE, base.key(), value / rational(scale), base)
        if not is_whole:  # only a positive number has a root taken of it
            generator.positive = True
        return self.multiply(self._surd(scale, q), self.raised(generator, self.units(q)))

    def _denested(self, p: Laurent) -> Laurent | None:
        """Return √p without a nested root, if p is a ± √b and a² − b is a rational's square c².

        Then √(a ± √b) = √((a + c)/2) ± √((a − c)/2). For example, √(3 + √8) = √2 + 1.
        """
        if len(p.terms) != 2 or p.terms.get(0, 0) <= 0:
            return None
        a = Fraction(p.terms[0], p.den)
        [root] = [monomial for monomial in p.terms if monomial != 0]
        for generator, units in self.factors(root):
            if generator.kind is not Kind.SURD or 2 * units != self.grain:
                return None
        root_of_b = Laurent({root: p.terms[root]}, p.den, p.reach)
        square = a * a - self.power(root_of_b, 2).content()
        if square <= 0:
            return None
        top = integer_root(square.numerator, 2)
        bottom = integer_root(square.denominator, 2)
        if top is None or bottom is None:
            return None
        c = Fraction(top, bottom)
        larger = self._surd((a + c) / 2, ONE_HALF)
        smaller = self._surd((a - c) / 2, ONE_HALF)
        if p.terms[root] > 0:
            return self.add(larger, smaller)
        return self.add(larger, smaller, -1)

    def _surd(self, base: Fraction, q: Fraction) -> Laurent:
        """Return base^q as a product of powers of primes. The base is positive, or q whole."""
        if q.denominator == 1:
            return constant(self.rational_power(base, q.numerator))
        powers = []
        for prime, exponent in prime_powers(base):
            generator = self.generator(Kind.SURD, prime, rational(prime), constant(prime))
            generator.positive = True
            powers.append(self.raised(generator, self.units(q) * exponent))
        return self.product(powers)

    def rationalised_inverse(self, p: Laurent) -> Laurent | None:
        """Return 1/p without a denominator, if p is built on a few square roots of integers, and i.

        Multiplying by a conjugate removes one root, as (√2 + 1)·(1 − √2) = −1 does.
        """
        surds = self.used(p)
        if len(surds) > _MOST_RATIONALISED_SURDS:
            return None
        for generator in surds:
            if generator.kind not in (Kind.SURD, Kind.UNITY):
                return None
            if any(2 * self.exponent(m, generator) % self.grain != 0 for m in p.terms):
                return None
        numerator = constant(1)
        for generator in surds:
            flipped = dict(p.terms)
            for monomial, coefficient in p.terms.items():
                if self.exponent(monomial, generator) != 0:
                    flipped[monomial] = -coefficient
            if flipped != p.terms:
                conjugate = Laurent(flipped, p.den, p.reach)
                numerator = self.multiply(numerator, conjugate)
                p = self.multiply(p, conjugate)
        if not p.terms:
            return None
        return numerator.scaled(Fraction(p.den, p.terms[0]))

    # From the ring back to a Real

    def _size(self, monomial: int) -> Real:
        """Return the value of a monomial that has no complex generator."""
        if monomial in self._sizes:
            return self._sizes[monomial]
        result = ONE
        exponent_terms = []
        radicands: dict[Fraction, int] = {}  # by exponent, so that √2·√3 comes back as √6
        for generator, units in self.factors(monomial):
            q = Fraction(units, self.grain)
            if generator.kind is Kind.SURD:
                radicands[q] = radicands.get(q, 1) * generator.value.numerator
            elif generator.kind is Kind.GROWTH:
                exponent_terms.append(generator.value * rational(q))
            else:
                result = result * radical(self.shown_value(generator), q)
        for q, radicand in radicands.items():
            result = radical(rational(radicand), q) * result
        self._sizes[monomial] = result * exp(total(exponent_terms))
        return self._sizes[monomial]

    def shown_value(self, generator: Generator) -> Real:
        """Return the Real that stands for a generator on the way back."""
        return generator.value

    def _sinusoid_value(self, sinusoid: _Sinusoid) -> Real:
        """Return the sinusoid as a Real, which is built only once."""
        if sinusoid not in self._sinusoids:
            self.budget.spend(10)
            parts = [g.value * rational(e, self.grain) for g, e in self.factors(sinusoid.phases)]
            angle = total(parts) + PI * rational(sinusoid.unity, self.grain)
            if sinusoid.is_sine:
                self._sinusoids[sinusoid] = sin(angle)
            else:
                self._sinusoids[sinusoid] = cos(angle)
        return self._sinusoids[sinusoid]

    def _as_sinusoid(self, monomial: int) -> tuple[int, _Sinusoid]:
        """Return the real part of a monomial in complex generators, as a sign and a sinusoid.

        Conjugate monomials get the same sinusoid, and its multiple of π is at most a right angle.
        """
        right_angle = self.grain // 2
        unity = self.exponent(monomial, self.unity)
        phases = monomial - unity
        if phases < 0 or (phases == 0 and unity > right_angle):  # cos(−t) = cos t
            phases = -phases
            unity = -unity
        quarters, unity = divmod(unity, right_angle)
        if phases == 0 and quarters % 2 == 1:  # negate the angle, so that a constant is a cosine
            quarters = -quarters - 1
            unity = right_angle - unity
        # For k = 0, 1, 2 and 3, cos(t + k·π/2) is cos t, −sin t, −cos t and sin t.
        sinusoid = _Sinusoid(phases, unity, quarters % 2 == 1)
        if quarters % 4 in (1, 2):
            return -1, sinusoid
        return 1, sinusoid

    def real_part(self, p: Laurent) -> Real:
        """Return Re p, with conjugate terms joined into sines and cosines."""
        self.budget.spend(6 * len(p.terms))
        if not p.terms:
            return real.ZERO
        numerators: dict[tuple[_Sinusoid, int], int] = {}  # by a sinusoid and a real monomial
        complex_generators = [g for g in self.used(p) if g.kind in _COMPLEX]
        for complex_monomial, cofactor in self.split(p, complex_generators).items():
            side, sinusoid = self._as_sinusoid(complex_monomial)
            scale = side * (p.den // cofactor.den)
            for monomial, coefficient in cofactor.terms.items():
                key = sinusoid, monomial
                numerators[key] = numerators.get(key, 0) + scale * coefficient
        result = real.ZERO
        for (sinusoid, monomial), numerator in sorted(numerators.items()):
            if numerator:
                term = self._size(monomial) * self._sinusoid_value(sinusoid)
                result += term * rational(numerator, p.den)
        return result

    def imaginary_part(self, p: Laurent) -> Real:
        return self.real_part(self.multiply(p, self.i.scaled(-1)))


def with_forms(
    job: Callable[[Any], _T], budget: Budget, ring: Callable[[int, int, Budget], Forms] = Forms
) -> _T:
    """Run a job in a ring, starting again whenever its exponents need a finer or wider one."""
    grain = FIRST_GRAIN
    width = FIRST_WIDTH
    while True:
        try:
            return job(ring(grain, width, budget))
        except Regrain as wanted:
            grain = wanted.grain
            width = wanted.width
            budget.spend(width)
