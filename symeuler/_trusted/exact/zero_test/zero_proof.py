"""Proofs that a number is 0.

The generators of the normal form are removed one at a time, by identities and by intervals that
show a cofactor not to be 0. True is a proof. False only says that none was found.

This is elimination in a tower of field extensions: by norms for square roots, and by Euclid's gcd
with the defining polynomial for other roots. Transcendental generators are compared coefficient by
coefficient, once their hidden relations are put in, after Richardson's zero test.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from math import gcd

from symeuler._trusted.exact import ball, real
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.elementary import exp, sin, square_root
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.real import ONE, Real, total
from symeuler._trusted.exact.zero_test.cut_points import PartedForms
from symeuler._trusted.exact.zero_test.cyclotomic import roots_of_unity_cancel
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.relations import integer_relation
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant

_EXPONENTIALS = (Kind.PHASE, Kind.GROWTH)
_FAR_APART = 64  # multiples of an angle that differ by more are first tried as independent
_LARGEST_DEGREE = 400

Powers = dict[int, Laurent]  # a polynomial in one generator, by exponent


def proves_zero(x: Real, bits: int, budget: Budget, hints: Sequence[Real] = ()) -> bool:
    """Try to prove x = 0. x must have a finite enclosure, which shows that no divisor is 0.

    >>> two, three, six = (square_root(real.rational(n)) for n in (2, 3, 6))
    >>> proves_zero((two + three) ** 2 - 5 - 2 * six, 128, Budget(10**5))
    True
    """

    def vanishes(ring: PartedForms, p: Laurent) -> bool:
        return _Proof(ring, bits).vanishes(p)

    try:
        return with_forms(
            lambda ring: vanishes(ring, ring.of(x)), budget, partial(PartedForms, vanishes, hints)
        )
    except RecursionError:
        raise Exhausted from None


def legs(angle: Real) -> tuple[Real, Real]:
    """An (x, y) whose direction is the value of an ATAN2 or ACOS node."""
    if angle.op == real.ATAN2:
        return angle.args[1], angle.args[0]
    return angle.args[0], square_root(1 - angle.args[0] ** 2)


def is_algebraic(generator: Generator) -> bool:
    """Whether the generator is a root of a known polynomial over earlier ones."""
    if generator.kind is Kind.PHASE:
        return generator.value.op in real.ARCS
    if generator.kind is Kind.ATOM:
        return generator.value.op == real.REAL_ROOT
    return generator.kind is not Kind.GROWTH


def first_power(
    ring: Forms, generator: Generator, squared: bool = False
) -> tuple[Laurent, Laurent]:
    """Numerator and denominator of an algebraic generator, or of the square of a phase."""
    if generator.base is not None:
        return generator.base, constant(1)
    x, y = legs(generator.value)
    along, across = ring.of(x), ring.multiply(ring.i, ring.of(y))
    if squared:  # e^{2iθ} = z / conj(z), which needs no square root
        return ring.add(along, across), ring.add(along, across, -1)
    length = ONE if generator.value.op == real.ACOS else square_root(x**2 + y**2)
    return ring.add(along, across), ring.of(length)


def lowered(ring: Forms, powers: Powers, generator: Generator) -> Powers:
    """Rewrite every whole power of the generator. The result differs by a non-zero factor."""
    least = min(powers)
    powers = {e - least: p for e, p in powers.items()}
    period = ring.grain
    if max(powers) < period:
        return powers
    squared = generator.kind is Kind.PHASE and all(e % (2 * period) == 0 for e in powers)
    period *= 2 if squared else 1
    top, bottom = first_power(ring, generator, squared)
    highest = max(powers) // period
    result: Powers = {}
    for exponent, p in powers.items():
        whole, part = divmod(exponent, period)
        term = ring.product([p, ring.power(top, whole), ring.power(bottom, highest - whole)])
        result[part] = ring.add(result[part], term) if part in result else term
    return {e: p for e, p in result.items() if p.terms}


def convolved(ring: Forms, a: Powers, b: Powers) -> Powers:
    result: Powers = {}
    for e, p in a.items():
        for f, q in b.items():
            term = ring.multiply(p, q)
            result[e + f] = ring.add(result[e + f], term) if e + f in result else term
    return {e: p for e, p in result.items() if p.terms}


class _Proof:
    def __init__(self, ring: PartedForms, bits: int) -> None:
        self.ring = ring
        self.bits = bits
        self._below: dict[Generator, set[Generator]] = {}

    def vanishes(self, p: Laurent) -> bool:
        ring = self.ring
        if len(p.terms) < 2:
            return not p.terms
        ring.budget.spend(10 + len(p.terms))
        varying = ring.varying(p)
        if common := [g for g, _ in ring.factors(next(iter(p.terms))) if g not in varying]:
            [p] = ring.split(p, common).values()
        algebraic = [g for g in varying if is_algebraic(g)]
        bound = set().union(*map(self._depends_on, algebraic))
        if free := [g for g in varying if g not in algebraic and g not in bound]:
            # If every coefficient is 0 then so is p, whatever these generators are.
            parts = sorted(ring.split(p, free).values(), key=lambda part: len(part.terms))
            return (
                all(map(self.vanishes, parts))
                or self._vanishes_by_relation(p, varying)
                or any(self._vanishes_by_related_exponents(p, varying, k) for k in _EXPONENTIALS)
            )
        rank = {Kind.UNITY: 0, Kind.ROOT: 1, Kind.SURD: 2}
        top = max(algebraic, key=lambda g: (rank.get(g.kind, 3), g.index))
        if top.kind is Kind.UNITY:
            return roots_of_unity_cancel(p.terms, 2 * ring.grain)
        powers = ring.by_exponent(p, top)
        if top.kind is Kind.PHASE and self._is_of_high_degree(powers):
            related = self._vanishes_by_related_exponents(p, varying, Kind.PHASE)
            return related or self._vanishes_in(powers, top)
        if top.kind in (Kind.ROOT, Kind.ATOM):
            least = min(powers)
            shifted = {e - least: q for e, q in powers.items()}
            known = ring.moduli.get(top) or list(map(ring.of, top.value.args))
            return self._shares_root(shifted, known, top, ring.grain)
        if top.kind is Kind.PART and self._each_may_vanish(list(powers.values())):
            return all(map(self.vanishes, powers.values()))
        return self._vanishes_in(powers, top)

    def _is_of_high_degree(self, powers: Powers) -> bool:
        least = min(powers)
        step = gcd(self.ring.grain, *(e - least for e in powers))
        return max(max(powers) - least, self.ring.grain) > _FAR_APART * step

    def _depends_on(self, generator: Generator) -> set[Generator]:
        if generator not in self._below:
            definition = [generator.base] if generator.base else []
            if generator.kind in (Kind.PHASE, Kind.ATOM) and is_algebraic(generator):
                definition = [self.ring.of(arg) for arg in generator.value.args]
            direct = {g for p in definition for g in self.ring.used(p)}
            self._below[generator] = direct.union(*map(self._depends_on, direct))
        return self._below[generator]

    def _is_not_zero(self, p: Laurent) -> bool:
        """True is a proof, by intervals."""
        if set(p.terms) <= {0}:
            return bool(p.terms)
        if len(p.terms) == 1 and all(g.kind is not Kind.ATOM for g in self.ring.used(p)):
            return True
        for part in (self.ring.real_part, self.ring.imaginary_part):
            enclosure = enclose(part(p), self.bits, self.ring.budget)
            if enclosure and ball.sign(enclosure):
                return True
        return False

    def _joined(self, powers: Powers, generator: Generator) -> Laurent:
        ring = self.ring
        return ring.sum(ring.multiply(p, ring.raised(generator, e)) for e, p in powers.items())

    def _each_may_vanish(self, parts: list[Laurent]) -> bool:
        return not any(map(self._is_not_zero, sorted(parts, key=lambda p: len(p.terms))))

    def _vanishes_in(self, powers: Powers, generator: Generator) -> bool:
        """The case of a generator w with wⁿ known: a root, an inverse, or an angle's phase."""
        ring = self.ring
        if len(clusters := self._clusters(powers)) > 1:
            sums = [self._joined(cluster, generator) for cluster in clusters]
            if self._each_may_vanish(sums):
                return all(self._vanishes_in(cluster, generator) for cluster in clusters)
        if powers:
            powers = lowered(ring, powers, generator)
        if len(powers) < 2 or self._each_may_vanish(list(powers.values())):
            return all(map(self.vanishes, powers.values()))
        step = gcd(ring.grain, *powers)
        degree = ring.grain // step
        if degree % 2:
            if degree > _LARGEST_DEGREE:
                return False
            top, bottom = first_power(ring, generator)
            binomial = [top.scaled(-1), *[constant(0)] * (degree - 1), bottom]
            return self._shares_root(powers, binomial, generator, step)
        odd = {e: p for e, p in powers.items() if e // step % 2}
        even = {e: p for e, p in powers.items() if e not in odd}
        conjugate = even | {e: p.scaled(-1) for e, p in odd.items()}
        if self._is_not_zero(self._joined(conjugate, generator)):
            return self._vanishes_in(convolved(ring, powers, conjugate), generator)
        return self._vanishes_in(even, generator) and self._vanishes_in(odd, generator)

    def _clusters(self, powers: Powers) -> list[Powers]:
        clusters: list[Powers] = []
        last = None
        for exponent in sorted(powers):
            if last is None or exponent - last > _FAR_APART * self.ring.grain:
                clusters.append({})
            clusters[-1][exponent] = powers[exponent]
            last = exponent
        return clusters

    def _shares_root(self, powers: Powers, known: list[Laurent], g: Generator, step: int) -> bool:
        """Whether `powers` vanishes at w = g^step, where the polynomial `known` does.

        If known = gcd·cofactor and the cofactor is not 0 at w, then the gcd is, and so `powers`.
        """
        if max(powers) // step > 10 * _LARGEST_DEGREE:
            return False
        divisor, rest = known, [powers.get(e, constant(0)) for e in range(0, max(powers) + 1, step)]
        if len(rest) >= len(known):
            rest = self._divided(rest, known)[1]
        while True:
            while rest and not self._is_not_zero(rest[-1]):
                if not self.vanishes(rest.pop()):
                    return False
            if len(rest) < 2:
                break
            divisor, rest = rest, self._divided(divisor, rest)[1]
        if rest:
            return False
        cofactor = self._divided(known, divisor)[0]
        return self._is_not_zero(self._joined({k * step: c for k, c in enumerate(cofactor)}, g))

    def _divided(
        self, top: list[Laurent], bottom: list[Laurent]
    ) -> tuple[list[Laurent], list[Laurent]]:
        """Quotient and remainder, each up to a non-zero factor. Constant terms come first."""
        ring = self.ring
        if inverse := ring.rationalised_inverse(bottom[-1]):
            bottom = [ring.multiply(c, inverse) for c in bottom]
        lead, rest = bottom[-1], list(top)
        quotient: list[Laurent] = []
        while len(rest) >= len(bottom):
            digit = rest.pop()
            if not inverse:
                rest = [ring.multiply(c, lead) for c in rest]
                quotient = [ring.multiply(c, lead) for c in quotient]
            quotient.insert(0, digit)
            for k, c in enumerate(bottom[:-1], len(rest) - len(bottom) + 1):
                rest[k] = ring.add(rest[k], ring.multiply(digit, c), -1)
        return quotient, rest

    def _vanishes_by_relation(self, p: Laurent, varying: list[Generator]) -> bool:
        """Use what ties inverse functions to each other, as in Machin's formula."""
        ring = self.ring
        atoms = [g for g in varying if g.kind is Kind.ATOM]
        inverses = [g for g in atoms if g.value.op in (*real.ARCS, real.LOG)]
        if not inverses or self._is_not_zero(p):
            return False
        for g in atoms:
            if least := min(ring.by_exponent(p, g)):
                p = ring.multiply(p, ring.raised(g, -least))
        if self._vanishes_as_argument(p, inverses):
            return True
        parts = list(ring.split(p, [g for g in varying if g not in atoms]).values())
        if len(parts) > 1 and self._each_may_vanish(parts):
            return all(map(self.vanishes, parts))
        return self._vanishes_by_substitution(p, inverses)

    def _vanishes_as_argument(self, p: Laurent, inverses: list[Generator]) -> bool:
        """A small p is 0 if sin p is, or e^p − 1: these undo the inverse functions linear in p.

        The outermost function chooses which of the two. Those of the other kind are mere constants.
        """
        ring, logarithmic = self.ring, inverses[-1].value.op == real.LOG
        undone = [g for g in inverses if (g.value.op == real.LOG) == logarithmic]
        first_powers = {ring.grain * ring.unit(g) for g in undone}
        parts = ring.split(p, undone)
        parts.pop(0, None)
        if not parts or not all(
            m in first_powers and set(c.terms) == {0} for m, c in parts.items()
        ):
            return False
        if not self.vanishes(ring.of(ring.imaginary_part(p))):
            return False
        whole = p.scaled(Fraction(p.den, gcd(*(p.terms[m] for m in parts))))
        x = ring.real_part(whole)
        enclosure = enclose(x, self.bits, ring.budget)
        if not enclosure or ball.magnitude(enclosure) > 1:
            return False
        return self.vanishes(ring.of(exp(x) - 1 if logarithmic else sin(x)))

    def _vanishes_by_substitution(self, p: Laurent, inverses: list[Generator]) -> bool:
        """Guess a linear relation among the inverse functions, prove it, and use it to drop one.

        It may also hold the angles and exponents inside them, as acos(cos(√2)) = √2 does.
        """
        ring = self.ring
        inside = (ring.used(ring.of(arg)) for g in inverses for arg in g.value.args)
        inner = [ring.of(h.value) for used in inside for h in used if h.kind in _EXPONENTIALS]
        found = [*(ring.raised(g, ring.grain) for g in inverses), *inner, ring.pi, constant(1)]
        basis = list({b.key(): b for b in found}.values())
        relation = integer_relation([ring.real_part(b) for b in basis], ring.budget)
        if relation is None:
            return False
        related = [g for g, n in zip(inverses, relation, strict=False) if n]
        zero = ring.sum(b.scaled(n) for b, n in zip(basis, relation, strict=True))
        if not related or not self._vanishes_as_argument(zero, related):
            return False
        place = inverses.index(related[-1])
        equal = ring.add(basis[place], zero.scaled(Fraction(1, relation[place])), -1)
        powers = ring.by_exponent(p, related[-1])
        terms = (ring.multiply(c, ring.power(equal, e // ring.grain)) for e, c in powers.items())
        return self.vanishes(ring.sum(terms))

    def _vanishes_by_related_exponents(
        self, p: Laurent, varying: list[Generator], kind: Kind
    ) -> bool:
        """Guess a linear relation among the angles or the exponents, prove it, and drop one."""
        ring = self.ring
        found = [g for g in varying if g.kind is kind]
        if len(found) < 2 or self._is_not_zero(p):
            return False
        if kind is Kind.PHASE:
            found.append(ring.unity)
        relation = integer_relation([g.value for g in found], ring.budget)
        if relation is None:
            return False
        related = {g: n for g, n in zip(found, relation, strict=True) if n}
        if not self.vanishes(ring.of(total(g.value * n for g, n in related.items()))):
            return False
        dropped = max(related, key=lambda g: g.index)
        divisor = -related.pop(dropped) * ring.grain
        terms = []
        for e, c in ring.by_exponent(p, dropped).items():
            equal = [
                ring.raised(g, ring.units(Fraction(e * n, divisor))) for g, n in related.items()
            ]
            terms.append(ring.product([c, *equal]))
        return self.vanishes(ring.sum(terms))
