"""This module proves that a number is 0.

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
from symeuler._trusted.exact.zero_test.cut_points import CutPointForms
from symeuler._trusted.exact.zero_test.cyclotomic import roots_of_unity_cancel
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.relations import integer_relation
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant

_EXPONENTIALS = (Kind.PHASE, Kind.GROWTH)
_FAR_APART = 64  # multiples of an angle that differ by more are first tried as independent
_LARGEST_DEGREE = 400  # of a root that is removed by Euclid's algorithm, which works on dense lists
_LARGEST_DIVIDEND_DEGREE = 10 * _LARGEST_DEGREE
# A generator of a higher level may be defined by those of a lower one, so it is removed first.
_LEVELS = {Kind.UNITY: 0, Kind.ROOT: 1, Kind.SURD: 2}
_TOP_LEVEL = 3

Powers = dict[int, Laurent]  # a polynomial in one generator, by exponent


def proves_zero(x: Real, bits: int, budget: Budget, hints: Sequence[Real] = ()) -> bool:
    """Try to prove x = 0. x must have a finite enclosure, which shows that no divisor is 0.

    Take x = √(6 + 2√6 + 2√2 + 2√3) − (1 + √2 + √3). Its normal form is w − s, where w is the
    outer root and s the sum. Intervals show that the conjugate −w − s is not 0. So x is 0 if the
    product of the two is, and that is s² − w², in which no w is left and every term cancels.

    >>> two, three, six = (square_root(real.rational(n)) for n in (2, 3, 6))
    >>> w = square_root(6 + 2 * (six + two + three))
    >>> proves_zero(w - (1 + two + three), 128, Budget(10**5))
    True
    """

    def vanishes(ring: CutPointForms, p: Laurent) -> bool:
        return _Proof(ring, bits).vanishes(p)

    def x_vanishes(ring: CutPointForms) -> bool:
        return vanishes(ring, ring.of(x))

    try:
        return with_forms(x_vanishes, budget, partial(CutPointForms, vanishes, hints))
    except RecursionError:
        raise Exhausted from None


# Algebraic generators, and polynomials in one of them


def legs(angle: Real) -> tuple[Real, Real]:
    """Return an (x, y) whose direction is the value of an atan2 or an acos."""
    if angle.op == real.ATAN2:
        y, x = angle.args
        return x, y
    [cosine] = angle.args
    return cosine, square_root(1 - cosine**2)


def is_algebraic(generator: Generator) -> bool:
    """Say whether the generator is a root of a known polynomial over earlier ones."""
    if generator.kind is Kind.PHASE:
        return generator.value.op in real.ARCS
    if generator.kind is Kind.ATOM:
        return generator.value.op == real.REAL_ROOT
    return generator.kind is not Kind.GROWTH


def first_power(
    ring: Forms, generator: Generator, squared: bool = False
) -> tuple[Laurent, Laurent]:
    """Return the numerator and denominator of an algebraic generator, or of a phase's square."""
    if generator.base is not None:
        return generator.base, constant(1)
    # The generator is e^{iθ} = z/|z|, where θ is the direction of z = x + iy.
    x, y = legs(generator.value)
    along = ring.of(x)
    across = ring.multiply(ring.i, ring.of(y))
    z = ring.add(along, across)
    if squared:  # e^{2iθ} = z / conj(z), which needs no square root
        return z, ring.add(along, across, -1)
    if generator.value.op == real.ACOS:
        return z, ring.of(ONE)
    return z, ring.of(square_root(x**2 + y**2))


def _from_power_zero(powers: Powers) -> Powers:
    """Return the polynomial divided by its lowest power of the generator."""
    least = min(powers)
    return {e - least: p for e, p in powers.items()}


def _add_term(ring: Forms, powers: Powers, exponent: int, coefficient: Laurent) -> None:
    if exponent in powers:
        powers[exponent] = ring.add(powers[exponent], coefficient)
    else:
        powers[exponent] = coefficient


def from_powers(ring: Forms, powers: Powers, generator: Generator) -> Laurent:
    """Return the polynomial in the generator as one form. This undoes `Ring.by_exponent`."""
    return ring.sum(ring.multiply(p, ring.raised(generator, e)) for e, p in powers.items())


def lowered(ring: Forms, powers: Powers, generator: Generator) -> Powers:
    """Rewrite every whole power of the generator. The result differs by a non-zero factor."""
    powers = _from_power_zero(powers)
    period = ring.grain
    if max(powers) < period:
        return powers
    squared = generator.kind is Kind.PHASE and all(e % (2 * period) == 0 for e in powers)
    if squared:
        period *= 2
    top, bottom = first_power(ring, generator, squared)
    highest = max(powers) // period
    result: Powers = {}
    for exponent, p in powers.items():
        whole, part = divmod(exponent, period)
        # Every term is multiplied by bottom^highest, which clears the denominators.
        term = ring.product([p, ring.power(top, whole), ring.power(bottom, highest - whole)])
        _add_term(ring, result, part, term)
    return {e: p for e, p in result.items() if p.terms}


def convolved(ring: Forms, a: Powers, b: Powers) -> Powers:
    """Return the product of two polynomials in one generator, with no power of it rewritten."""
    result: Powers = {}
    for e, p in a.items():
        for f, q in b.items():
            _add_term(ring, result, e + f, ring.multiply(p, q))
    return {e: p for e, p in result.items() if p.terms}


def _term_count(p: Laurent) -> int:
    return len(p.terms)


def _place_in_tower(generator: Generator) -> tuple[int, int]:
    return _LEVELS.get(generator.kind, _TOP_LEVEL), generator.index


class _Proof:
    """Each method that says whether a form vanishes has a proof for True, and none for False."""

    def __init__(self, ring: CutPointForms, bits: int) -> None:
        self.ring = ring
        self.bits = bits  # of the intervals that show a form not to be 0
        self._below: dict[Generator, set[Generator]] = {}

    def vanishes(self, p: Laurent) -> bool:
        """Say whether p is proved to be 0, by removing its outermost generators."""
        ring = self.ring
        if len(p.terms) < 2:
            return not p.terms
        ring.budget.spend(10 + len(p.terms))
        varying = ring.varying(p)
        first_monomial = next(iter(p.terms))
        common = [g for g, _ in ring.factors(first_monomial) if g not in varying]
        if common:  # divide by the factor that all terms share
            [p] = ring.split(p, common).values()
        algebraic = [g for g in varying if is_algebraic(g)]
        in_definitions: set[Generator] = set()
        for generator in algebraic:
            in_definitions |= self._depends_on(generator)
        free = [g for g in varying if g not in algebraic and g not in in_definitions]
        if free:
            return self._vanishes_with_free(p, free, varying)
        return self._vanishes_with_top(p, max(algebraic, key=_place_in_tower), varying)

    def _vanishes_with_free(
        self, p: Laurent, free: list[Generator], varying: list[Generator]
    ) -> bool:
        """Say whether p vanishes, where no algebraic generator depends on the `free` ones."""
        # If every coefficient is 0 then so is p, whatever these generators are.
        coefficients = sorted(self.ring.split(p, free).values(), key=_term_count)
        if all(map(self.vanishes, coefficients)):
            return True
        if self._vanishes_by_relation(p, varying):
            return True
        return any(self._vanishes_by_related_exponents(p, varying, kind) for kind in _EXPONENTIALS)

    def _vanishes_with_top(self, p: Laurent, top: Generator, varying: list[Generator]) -> bool:
        """Say whether p vanishes, where `top` is the highest of its algebraic generators."""
        ring = self.ring
        if top.kind is Kind.UNITY:
            return roots_of_unity_cancel(p.terms, 2 * ring.grain)
        powers = ring.by_exponent(p, top)
        if top.kind in (Kind.ROOT, Kind.ATOM):
            if top in ring.moduli:
                known = ring.moduli[top]
            else:  # the arguments of a RealRoot are its polynomial's coefficients
                known = [ring.of(arg) for arg in top.value.args]
            return self._shares_root(_from_power_zero(powers), known, top, ring.grain)
        if top.kind is Kind.PHASE and self._is_of_high_degree(powers):
            if self._vanishes_by_related_exponents(p, varying, Kind.PHASE):
                return True
        if top.kind is Kind.PART and self._each_may_vanish(list(powers.values())):
            return all(map(self.vanishes, powers.values()))
        return self._vanishes_in(powers, top)

    def _is_of_high_degree(self, powers: Powers) -> bool:
        least = min(powers)
        step = gcd(self.ring.grain, *(e - least for e in powers))
        return max(max(powers) - least, self.ring.grain) > _FAR_APART * step

    def _depends_on(self, generator: Generator) -> set[Generator]:
        """Return the generators that this one is defined by, directly or not."""
        if generator in self._below:
            return self._below[generator]
        definition = []
        if generator.kind in (Kind.PHASE, Kind.ATOM) and is_algebraic(generator):
            definition = [self.ring.of(arg) for arg in generator.value.args]
        elif generator.base is not None:
            definition = [generator.base]
        direct: set[Generator] = set()
        for p in definition:
            direct.update(self.ring.used(p))
        self._below[generator] = direct.union(*map(self._depends_on, direct))
        return self._below[generator]

    def _is_not_zero(self, p: Laurent) -> bool:
        """Say whether p is proved not to be 0, by its shape or by intervals."""
        is_constant = set(p.terms) <= {0}
        if is_constant:
            return bool(p.terms)
        if len(p.terms) == 1 and all(g.kind is not Kind.ATOM for g in self.ring.used(p)):
            return True
        for part in (self.ring.real_part, self.ring.imaginary_part):
            enclosure = enclose(part(p), self.bits, self.ring.budget)
            if enclosure is not None and ball.sign(enclosure):
                return True
        return False

    def _each_may_vanish(self, parts: list[Laurent]) -> bool:
        """Say whether intervals leave it open, for every part, that it is 0."""
        return not any(map(self._is_not_zero, sorted(parts, key=_term_count)))

    # Removing an algebraic generator

    def _vanishes_in(self, powers: Powers, generator: Generator) -> bool:
        """Say whether a polynomial vanishes at a generator w for which some wⁿ is known.

        Such a w is a root, an inverse, or the phase of an arc.
        """
        ring = self.ring
        clusters = self._clusters(powers)
        if len(clusters) > 1:
            sums = [from_powers(ring, cluster, generator) for cluster in clusters]
            if self._each_may_vanish(sums):
                return all(self._vanishes_in(cluster, generator) for cluster in clusters)
        if powers:
            powers = lowered(ring, powers, generator)
        if len(powers) < 2 or self._each_may_vanish(list(powers.values())):
            return all(map(self.vanishes, powers.values()))
        step = gcd(ring.grain, *powers)
        degree = ring.grain // step
        if degree % 2 == 0:
            return self._vanishes_by_norm(powers, generator, step)
        if degree > _LARGEST_DEGREE:
            return False
        top, bottom = first_power(ring, generator)
        binomial = [constant(0)] * (degree + 1)  # bottom·w^degree − top
        binomial[0] = top.scaled(-1)
        binomial[degree] = bottom
        return self._shares_root(powers, binomial, generator, step)

    def _vanishes_by_norm(self, powers: Powers, generator: Generator, step: int) -> bool:
        """Say whether a polynomial vanishes at w = generator^step, by its conjugate under w → −w.

        Let it be E + O, with even and odd powers of w. If E − O is not 0, it is 0 when E² − O² is,
        and that has only even powers. Otherwise it is 0 when both E and O are.
        """
        ring = self.ring
        odd = {e: p for e, p in powers.items() if e // step % 2 == 1}
        even = {e: p for e, p in powers.items() if e not in odd}
        conjugate = even | {e: p.scaled(-1) for e, p in odd.items()}
        if self._is_not_zero(from_powers(ring, conjugate, generator)):
            return self._vanishes_in(convolved(ring, powers, conjugate), generator)
        return self._vanishes_in(even, generator) and self._vanishes_in(odd, generator)

    def _clusters(self, powers: Powers) -> list[Powers]:
        """Cut the polynomial into parts, wherever two successive exponents are far apart."""
        clusters: list[Powers] = []
        last = None
        for exponent in sorted(powers):
            if last is None or exponent - last > _FAR_APART * self.ring.grain:
                clusters.append({})
            clusters[-1][exponent] = powers[exponent]
            last = exponent
        return clusters

    def _shares_root(
        self, powers: Powers, known: list[Laurent], generator: Generator, step: int
    ) -> bool:
        """Say whether `powers` vanishes at w = generator^step, where the polynomial `known` does.

        If known = gcd·cofactor and the cofactor is not 0 at w, then the gcd is, and so `powers`.
        The gcd comes from Euclid's algorithm.
        """
        if max(powers) // step > _LARGEST_DIVIDEND_DEGREE:
            return False
        divisor = known
        remainder = [powers.get(e, constant(0)) for e in range(0, max(powers) + 1, step)]
        if len(remainder) >= len(known):
            _, remainder = self._divided(remainder, known)
        while True:
            # A leading coefficient must be proved not to be 0, or else be proved 0 and dropped.
            while remainder and not self._is_not_zero(remainder[-1]):
                if not self.vanishes(remainder.pop()):
                    return False
            if not remainder:
                break
            if len(remainder) == 1:
                return False  # the gcd is a constant
            dividend = divisor
            divisor = remainder
            _, remainder = self._divided(dividend, divisor)
        cofactor, _ = self._divided(known, divisor)
        cofactor_powers = {k * step: c for k, c in enumerate(cofactor)}
        return self._is_not_zero(from_powers(self.ring, cofactor_powers, generator))

    def _divided(
        self, dividend: list[Laurent], divisor: list[Laurent]
    ) -> tuple[list[Laurent], list[Laurent]]:
        """Return the quotient and the remainder, each up to a non-zero factor.

        Constant terms come first. The divisor is made monic if that is cheap, and otherwise this is
        pseudo-division, which multiplies by its leading coefficient at each step.
        """
        ring = self.ring
        inverse = ring.rationalised_inverse(divisor[-1])
        if inverse is not None:
            divisor = [ring.multiply(c, inverse) for c in divisor]
        *lower_coefficients, leading = divisor
        remainder = list(dividend)
        quotient: list[Laurent] = []
        while len(remainder) >= len(divisor):
            digit = remainder.pop()
            if inverse is None:
                remainder = [ring.multiply(c, leading) for c in remainder]
                quotient = [ring.multiply(c, leading) for c in quotient]
            quotient.insert(0, digit)
            shift = len(remainder) - len(lower_coefficients)
            for k, c in enumerate(lower_coefficients, start=shift):
                remainder[k] = ring.add(remainder[k], ring.multiply(digit, c), -1)
        return quotient, remainder

    # Hidden relations among transcendental generators

    def _vanishes_by_relation(self, p: Laurent, varying: list[Generator]) -> bool:
        """Say whether p vanishes by a tie among its inverse functions, as in Machin's formula."""
        ring = self.ring
        atoms = [g for g in varying if g.kind is Kind.ATOM]
        inverses = [g for g in atoms if g.value.is_arc or g.value.is_log]
        if not inverses or self._is_not_zero(p):
            return False
        for atom in atoms:
            least = min(ring.by_exponent(p, atom))
            if least != 0:
                p = ring.multiply(p, ring.raised(atom, -least))
        if self._vanishes_as_argument(p, inverses):
            return True
        others = [g for g in varying if g not in atoms]
        parts = list(ring.split(p, others).values())
        if len(parts) > 1 and self._each_may_vanish(parts):
            return all(map(self.vanishes, parts))
        return self._vanishes_by_substitution(p, inverses)

    def _vanishes_as_argument(self, p: Laurent, inverses: list[Generator]) -> bool:
        """Say whether p vanishes because it is small, and sin p or e^p − 1 is 0.

        These undo the inverse functions that are linear in p. The outermost function chooses which
        of the two is used. Functions of the other kind are mere constants.
        """
        ring = self.ring
        is_logarithmic = inverses[-1].value.is_log
        undone = [g for g in inverses if g.value.is_log == is_logarithmic]
        first_powers = {ring.grain * ring.unit(g) for g in undone}
        coefficients = ring.split(p, undone)
        coefficients.pop(0, None)  # the terms without those functions
        if not coefficients:
            return False
        for monomial, coefficient in coefficients.items():
            if monomial not in first_powers or set(coefficient.terms) != {0}:
                return False  # p is not linear in them, with rational coefficients
        if not self.vanishes(ring.of(ring.imaginary_part(p))):
            return False
        common_factor = gcd(*(p.terms[monomial] for monomial in coefficients))
        x = ring.real_part(p.scaled(Fraction(p.den, common_factor)))  # their multiples are whole
        enclosure = enclose(x, self.bits, ring.budget)
        if enclosure is None or ball.magnitude(enclosure) > 1:
            return False
        # Here |x| < 2, where the sine has no other zero.
        if is_logarithmic:
            return self.vanishes(ring.of(exp(x) - 1))
        return self.vanishes(ring.of(sin(x)))

    def _vanishes_by_substitution(self, p: Laurent, inverses: list[Generator]) -> bool:
        """Guess a linear relation among the inverse functions, prove it, and use it to drop one."""
        ring = self.ring
        basis = self._basis_of_relations(inverses)
        relation = integer_relation([ring.real_part(b) for b in basis], ring.budget)
        if relation is None:
            return False
        related = [g for place, g in enumerate(inverses) if relation[place] != 0]
        zero = ring.sum(b.scaled(n) for b, n in zip(basis, relation, strict=True))
        if not related or not self._vanishes_as_argument(zero, related):
            return False
        dropped = related[-1]
        place = inverses.index(dropped)
        equal = ring.add(basis[place], zero.scaled(Fraction(1, relation[place])), -1)
        substituted = constant(0)
        for e, coefficient in ring.by_exponent(p, dropped).items():
            term = ring.multiply(coefficient, ring.power(equal, e // ring.grain))
            substituted = ring.add(substituted, term)
        return self.vanishes(substituted)

    def _basis_of_relations(self, inverses: list[Generator]) -> list[Laurent]:
        """Return the inverse functions in their order, and then what else a relation may hold.

        That is π, 1, and the angles and exponents inside them, as in acos(cos(√2)) = √2.
        """
        ring = self.ring
        inner = []
        for inverse in inverses:
            for arg in inverse.value.args:
                for generator in ring.used(ring.of(arg)):
                    if generator.kind in _EXPONENTIALS:
                        inner.append(ring.of(generator.value))
        outer = [ring.raised(inverse, ring.grain) for inverse in inverses]
        distinct = {form.key(): form for form in [*outer, *inner, ring.pi, constant(1)]}
        return list(distinct.values())

    def _vanishes_by_related_exponents(
        self, p: Laurent, varying: list[Generator], kind: Kind
    ) -> bool:
        """Guess a linear relation among the angles or the exponents, prove it, and drop one."""
        ring = self.ring
        exponentials = [g for g in varying if g.kind is kind]
        if len(exponentials) < 2 or self._is_not_zero(p):
            return False
        if kind is Kind.PHASE:
            exponentials.append(ring.unity)
        relation = integer_relation([g.value for g in exponentials], ring.budget)
        if relation is None:
            return False
        related = {g: n for g, n in zip(exponentials, relation, strict=True) if n}
        zero = total(g.value * n for g, n in related.items())
        if not self.vanishes(ring.of(zero)):
            return False
        dropped = max(related, key=lambda g: g.index)
        divisor = -related.pop(dropped) * ring.grain
        terms = []
        for e, coefficient in ring.by_exponent(p, dropped).items():
            factors = [coefficient]
            for generator, n in related.items():
                factors.append(ring.raised(generator, ring.units(Fraction(e * n, divisor))))
            terms.append(ring.product(factors))
        return self.vanishes(ring.sum(terms))
