"""A number as a product of sines, cosines and what is left, found before its angles are put in.

Each angle under a sine or cosine is taken as a symbol, so cos(5π/18) knows nothing of other cosines
of π/18. A polynomial in those is a Laurent polynomial in their exponentials, where sin ℓ and cos ℓ
are binomials. Exact division finds them, so each product here is an identity.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import gcd, prod

from symeuler._algebra.forms.printing import size, unless_far_longer
from symeuler._algebra.forms.shrinking import (
    GIVING_UP,
    SmallForms,
    TooLarge,
    content,
    distributed,
    joined_terms,
    linear_terms,
    shrunk,
)
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import cos, exp, radical, sin
from symeuler._trusted.exact.real import PI, Real, rational, structure, symbols, total, walk
from symeuler._trusted.exact.zero_test.normal_form import FIRST_GRAIN, FIRST_WIDTH
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant

_STEPS = 200_000
_MOST_NODES = 700
_MOST_TERMS = 48
_MOST_WRITTEN = 20  # terms of what is left, beyond which no form with it is short
_NEIGHBOURS = (1, -1, 2, -2, 3, -3, 4, -4)  # steps to the next monomial on a line
_EIGHTH = FIRST_GRAIN // 4  # the monomial of e^{iπ/4}
_HIGHEST_DEGREE = 40  # of a polynomial that SymPy is asked to factor


@dataclass(frozen=True)
class Wave:
    """sin or cos of the angle of a monomial."""

    is_sine: bool
    angle: int


@dataclass(frozen=True)
class Factored:
    """coefficient × Π base^power. A base with a power that is not whole is positive."""

    coefficient: Fraction
    powers: dict[Hashable, Fraction]

    def __mul__(self, other: Factored) -> Factored:
        powers = dict(self.powers)
        for base, power in other.powers.items():
            powers[base] = powers.get(base, 0) + power
        kept = {base: power for base, power in powers.items() if power}
        return Factored(self.coefficient * other.coefficient, kept)

    def __pow__(self, n: int) -> Factored:
        return Factored(self.coefficient**n, {base: p * n for base, p in self.powers.items()})

    def __truediv__(self, other: Factored) -> Factored:
        return self * other**-1


def _single(base: Hashable, power: Fraction | int = 1) -> Factored:
    return Factored(Fraction(1), {base: Fraction(power)})


def twice(angle: int) -> Wave:
    """The sine of twice the angle. For ℓ + π/4 that is cos 2ℓ."""
    if angle % (1 << FIRST_WIDTH):
        return Wave(False, 2 * (angle - _EIGHTH))
    return Wave(True, 2 * angle)


def _doubled(wave: Wave) -> Factored:
    """sin 2ℓ/(2·sin ℓ·cos ℓ), which is 1."""
    parts = _single(Wave(True, wave.angle)) * _single(Wave(False, wave.angle))
    return Factored(Fraction(1, 2), {twice(wave.angle): Fraction(1)}) / parts


def with_double_angles(factored: Factored) -> Factored:
    """sin 2ℓ is split where it cancels against sin ℓ or cos ℓ, and otherwise made from them."""

    def waves() -> list[Wave]:
        return sorted((b for b in factored.powers if isinstance(b, Wave)), key=lambda w: w.angle)

    def power(is_sine: bool, angle: int) -> int:
        return int(factored.powers.get(Wave(is_sine, angle), 0))

    for wave in reversed(waves()):
        double = int(factored.powers.get(twice(wave.angle), 0))
        if double * power(wave.is_sine, wave.angle) < 0:
            factored /= _doubled(wave) ** double
    while both := [w for w in waves() if power(True, w.angle) * power(False, w.angle) > 0]:
        times = min(power(True, both[0].angle), power(False, both[0].angle), key=abs)
        factored *= _doubled(both[0]) ** times
    return factored


class Factorer(SmallForms):
    """Its methods raise one of `shrinking.GIVING_UP` for a number that is too large."""

    def __init__(self, splits_polynomials: bool = True) -> None:
        super().__init__(FIRST_GRAIN, FIRST_WIDTH, Budget(_STEPS))
        self._splits_polynomials = splits_polynomials
        self._products: dict[Hashable, Factored] = {}
        self._rests: dict[Hashable, Laurent] = {}
        self._values: dict[Hashable, Real] = {}

    def _step(self, node: Real) -> Laurent:
        if not node.is_sin_or_cos or symbols(node):
            return super()._step(node)
        angle, is_sine = node.args[0], node.is_sin
        if angle.is_pi_multiple and self.find(Kind.PHASE, structure(PI / 2 - angle)):
            angle, is_sine = PI / 2 - angle, not is_sine
        generator = self.generator(Kind.PHASE, structure(angle), angle)
        return self._polynomial(Wave(is_sine, self.grain * self.unit(generator)))

    def _polynomial(self, wave: Wave) -> Laurent:
        reach = self.within_reach(sum(abs(e) for _, e in self.factors(wave.angle)))
        if not wave.is_sine:
            return Laurent({wave.angle: 1, -wave.angle: 1}, 2, reach)
        return self.multiply(self.i, Laurent({wave.angle: -1, -wave.angle: 1}, 2, reach))

    def prefer(self, wave: Real) -> None:
        """Write 50° and not 40°, if this is the sine or cosine of 50°."""
        if wave.is_sin_or_cos:
            self.of(wave)

    def factored(self, x: Real, times: int = 1) -> Factored:
        """x to that power. The factors that it was built from are kept apart."""
        if x.is_product:
            return self.factored(x.args[0], times) * self.factored(x.args[1], times)
        if (
            x.is_power
            and not x.numerator * times % x.denominator
            and abs(x.numerator) < _HIGHEST_DEGREE
        ):
            return self.factored(x.args[0], x.numerator * times // x.denominator)
        if len(walk([x])) > _MOST_NODES:
            raise TooLarge
        return self._factored(self.of(x)) ** times

    def _factored(self, p: Laurent) -> Factored:
        key = p.key()
        if key not in self._products:
            self._products[key] = self._split(p) if p.terms else Factored(Fraction(0), {})
        return self._products[key]

    def _split(self, p: Laurent) -> Factored:
        found = Factored(Fraction(1), {})
        for g in reversed(self.generators):
            if g.kind not in (Kind.UNITY, Kind.PHASE) and g in self.used(p):
                parts = self.by_exponent(p, g)
                if least := min(parts):
                    shifted = (
                        self.multiply(c, self.raised(g, e - least)) for e, c in parts.items()
                    )
                    p, found = self.sum(shifted), found * self._of_generator(g, least)
                    if not p.terms:
                        return Factored(Fraction(0), {})
        if len(p.terms) > _MOST_TERMS:
            raise TooLarge
        while step := next(self._divisions(p), None):
            p, found = step[1], found * step[0]
        for factor, times in self._polynomial_factors(p) if self._splits_polynomials else [(p, 1)]:
            found *= self._rest(factor) ** times
        return found

    def _of_generator(self, g: Generator, units: int) -> Factored:
        power = Fraction(units, self.grain)
        if g.kind is Kind.BASE and g.base is not None:
            if power.denominator == 1:
                return self._factored(g.base) ** power.numerator
            self._rests[g.base.key()] = g.base
            return _single(g.base.key(), power)
        self._values[g] = exp(g.value) if g.kind is Kind.GROWTH else g.value
        return _single(g, power)

    def _rest(self, p: Laurent) -> Factored:
        if set(p.terms) == {0}:
            return Factored(Fraction(p.terms[0], p.den), {})
        scale = p.content()
        if p.scaled(-1 / scale).key() in self._rests:
            scale = -scale
        p = p.scaled(1 / scale)
        self._rests[p.key()] = p
        return Factored(scale, {p.key(): Fraction(1)})

    def _phases(self, p: Laurent) -> list[Generator]:
        return [g for g in self.used(p) if g.kind is Kind.PHASE]

    def _divisions(self, p: Laurent) -> Iterator[tuple[Factored, Laurent]]:
        """A binomial factor spans the gap from the highest monomial to another, or a part of it."""
        monomials = sorted(self.split(p, self._phases(p)))
        gaps = [monomials[-1] - m for m in monomials[:-1]]
        self.budget.spend(len(gaps) * len(p.terms) // 4)
        present = set(monomials)

        def pairs_up(step: int) -> bool:
            return all(any(m + k * step in present for k in _NEIGHBOURS) for m in monomials)

        angles = [
            gap // parts
            for parts in (2, 4, 6)
            for gap in gaps
            if pairs_up(2 * gap // parts) and all(e % parts == 0 for _, e in self.factors(gap))
        ]
        for shift, angle, is_sine in product((0, _EIGHTH), angles, (True, False)):
            wave = Wave(is_sine, angle + shift)
            if (rest := self._divided(p, wave)) is None:
                continue
            if not shift or self.angle(wave).is_pi_multiple:
                yield _single(wave), rest
            elif (
                rest := self._divided(rest, wave)
            ) is not None:  # 1 + sin x, but not cos x + sin x
                yield _single(wave, 2), rest

    def _reduced(self, monomial: int) -> tuple[int, int]:
        """With whole half-turns taken out, and the sign that they leave."""
        half_turns = self.exponent(monomial, self.unity) // self.grain
        return monomial - half_turns * self.grain, -1 if half_turns % 2 else 1

    def _divided(self, p: Laurent, wave: Wave) -> Laurent | None:
        """Each line of monomials along the wave is a polynomial that must vanish at 1, or at −1."""
        (g, step), root = self.factors(2 * wave.angle)[-1], 1 if wave.is_sine else -1
        lines: dict[int, dict[int, int]] = {}
        for monomial, c in p.terms.items():
            k = self.exponent(monomial, g) // step
            start, side = self._reduced(monomial - 2 * k * wave.angle)
            lines.setdefault(start, {})[k] = c * side
        if any(sum(c * root ** (k % 2) for k, c in line.items()) for line in lines.values()):
            return None
        terms = {}
        for start, line in lines.items():
            self.budget.spend(max(line) - min(line))
            carried = 0
            for k in range(max(line), min(line), -1):
                if carried := line.get(k, 0) + root * carried:
                    monomial, side = self._reduced(start + (2 * k - 1) * wave.angle)
                    terms[monomial] = 2 * carried * side
        rest = Laurent(terms, p.den, p.reach + self.grain)
        return self.multiply(rest, self.i) if wave.is_sine else rest

    def _polynomial_factors(self, p: Laurent) -> list[tuple[Laurent, int]]:
        """SymPy proposes factors for a polynomial in a parameter. They are multiplied back."""
        used = self.used(p)
        if not any(g.value.is_symbol for g in used) or self._phases(p) or self.unity in used:
            return [(p, 1)]
        rows = {tuple(self.exponent(m, g) for g in used): c for m, c in p.terms.items()}
        steps = [gcd(self.grain, *column) for column in zip(*rows, strict=True)]
        powers = {tuple(map(int.__floordiv__, row, steps)): c for row, c in rows.items()}
        if len(powers) > _MOST_TERMS or not all(
            0 <= min(r) <= sum(r) <= _HIGHEST_DEGREE for r in powers
        ):
            return [(p, 1)]
        import sympy

        scale, factors = sympy.Poly(powers, *sympy.symbols(f"x:{len(used)}")).factor_list()
        units = [step * self.unit(g) for g, step in zip(used, steps, strict=True)]
        found = [(constant(Fraction(int(scale), p.den)), 1)]
        for factor, times in factors:
            terms = {sum(map(int.__mul__, row, units)): int(c) for row, c in factor.terms()}
            found.append((Laurent(terms, 1, p.reach), times))
        is_right = self.product(self.power(*pair) for pair in found).key() == p.key()
        return found if is_right else [(p, 1)]

    def angle(self, wave: Wave) -> Real:
        parts = (g.value * rational(e, self.grain) for g, e in self.factors(wave.angle))
        return joined_terms(total(parts))

    def is_brief(self, factored: Factored) -> bool:
        rests = (self._rests[base] for base in factored.powers if base in self._rests)
        return sum(len(p.terms) for p in rests) <= _MOST_WRITTEN

    def value(self, base: Hashable) -> Real:
        """A base of a product, with its angles put in."""
        if isinstance(base, Wave):
            angle = self.angle(base)
            if all(q < 0 for q, _ in linear_terms(angle)):
                angle = -joined_terms(-angle)
            return (sin if base.is_sine else cos)(angle)
        if base not in self._values:
            p = self._rests[base]
            forms = [joined_terms(self.real_part(p))]
            if len(self._phases(p)) > 1:
                forms.insert(0, joined_terms(self.nested(p)))
            best = min(forms, key=size) if len(forms) > 1 else forms[0]
            if any(g.value.is_pi_multiple for g in self._phases(p)):
                best = unless_far_longer(best, shrunk(best))
            self._values[base] = best
        return self._values[base]

    def shown_value(self, generator: Generator) -> Real:
        if generator.kind is not Kind.BASE or generator.base is None:
            return generator.value
        return min(self.together(self._factored(generator.base)), generator.value, key=size)

    def together(self, factored: Factored) -> Real:
        powers = with_double_angles(factored)
        factors = (radical(self.value(base), power) for base, power in powers.powers.items())
        return prod(factors, start=rational(powers.coefficient))

    def nested(self, p: Laurent) -> Real:
        """In products of sines and cosines of single angles, where `real_part` has their sums."""
        if not (phases := self._phases(p)):
            return self.real_part(p)
        parts, nothing = self.by_exponent(p, phases[-1]), constant(0)
        terms = [self.nested(parts.get(0, nothing))]
        for e in sorted({abs(e) for e in parts if e}):
            up, down = parts.get(e, nothing), parts.get(-e, nothing)
            angle = phases[-1].value * rational(e, self.grain)
            weights = self.add(up, down), self.multiply(self.add(up, down, -1), self.i)
            for weight, wave in zip(
                map(self.nested, weights), (cos(angle), sin(angle)), strict=True
            ):
                parts_of = [q for q, _ in linear_terms(weight)]
                q = parts_of[0] if len(parts_of) == 1 else content(weight)
                q = -q if q > 0 > max(parts_of) else q
                if q:
                    terms.append(distributed(weight / rational(q)) * wave * rational(q))
        return total(terms)


def factors_of(x: Real) -> list[Real]:
    """Those that hold a parameter and can make x zero, each without its power."""
    ring = Factorer()
    try:
        bases = [ring.value(base) for base, n in ring.factored(x).powers.items() if n > 0]
    except GIVING_UP:
        bases = [x]
    return [base for base in bases if symbols(base)]


def multiplied_out(x: Real) -> Real:
    """As a sum of products of sines and cosines, if it is small enough for that."""
    ring = Factorer()
    with suppress(*GIVING_UP):
        if len(walk([x])) <= _MOST_NODES and len((p := ring.of(x)).terms) <= 4 * _MOST_TERMS:
            return joined_terms(ring.nested(p))
    return x
