"""This module brings a term to a normal form on the goal's hypotheses, and tells whether it is 0.

The argument of a root, an inverse or a logarithm is factored, and the function is taken of each
factor. So √(x² − x⁴) becomes x·√(1 − x)·√(1 + x), where 0 < x < 1. Each such value is only
proposed. A lemma such as "if y² = x and y ≥ 0, then √x = y" proves it, with the zero test.

The zero test multiplies out all sums of angles and of exponents, brings the term over one
denominator, and lowers the powers of roots and sines. It may miss a zero, and never errs.
"""

from __future__ import annotations

import math
from collections import Counter
from fractions import Fraction

from symeuler._prover.goal import Goal, Show
from symeuler._prover.rewriting.chains import Reduction
from symeuler._prover.rewriting.factors import Factors, factored, multiplied, wave_factors
from symeuler._prover.rewriting.multiples import (
    WAVES,
    Multiples,
    negated_angle,
    other_wave,
    sum_of_angles,
)
from symeuler._prover.rewriting.rewriter import Rewriter, value_by_lemma
from symeuler._prover.scripts import Role
from symeuler._prover.sums_of_products import SignedProduct, conclude
from symeuler._prover.term_algebra import (
    as_atom,
    degree_in,
    is_constant,
    leading,
    power,
    product,
)
from symeuler._trusted.kernel.axioms import acos, exp, inv, log, size, sqrt
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly
from symeuler._trusted.statements.term_values import inner_first

_RIGHT_ANGLE = PI * Fraction(1, 2)
_PLAIN_ANGLES = [PI * Fraction(1, n) for n in (2, 3, 4, 6)]
_SMALL_PRIMES = (2, 3, 5, 7, 11, 13)
_MOST_ROUNDS = 4  # of the zero test, since the square of a root may bring new sums of angles


def _prime_factors(q: Fraction) -> dict[Poly, int]:
    """Return the exponents of the small primes in a positive rational, and of what they leave."""
    exponents: Counter[int] = Counter()
    for number, side in ((q.numerator, 1), (q.denominator, -1)):
        for prime in _SMALL_PRIMES:
            while number % prime == 0:
                number //= prime
                exponents[prime] += side
        if number > 1:
            exponents[number] += side
    return {Poly.of(base): exponent for base, exponent in exponents.items()}


class Simplifier(Rewriter):
    """A simplifier has `show` prove the signs that its steps need."""

    def __init__(self, goal: Goal, show: Show) -> None:
        super().__init__(goal)
        self.key = "simplifier", goal.hypotheses
        self._show = show

    def _shown(self, poly: Poly, relation: str) -> bool:
        literal = compare(poly, relation, 0)
        if self.goal.knows(literal):
            return True
        return self.goal.samples.allow(literal) and self._show(self.goal, literal)

    def _use(self, name: str, **values: Poly) -> bool:
        """Apply a lemma. An equation among its hypotheses is left to the zero test."""

        def show(goal: Goal, need: Literal) -> bool:
            if need.relation == "==":
                return self.vanishes(need.poly)
            return self._shown(need.poly, need.relation)

        return self.goal.use_by(name, show, **values)

    # Whole terms

    def reduce(self, chain: Reduction) -> None:
        """Multiply out exponentials, cancel inverses, and lower the powers of roots."""
        while True:
            before = chain.poly
            self._expand(chain, ("exp",))
            for atom in self._inverses(chain.poly):
                chain.cancel(atom)
            self._lower_roots(chain)
            if chain.poly == before:
                return

    def _expand(self, chain: Reduction, functions: tuple[str, ...]) -> None:
        """Expand these functions of sums and multiples, also where they stand below the line."""
        atoms = {atom for atom in chain.poly.atoms if atom.name in functions and atom.args}
        below = {}
        for inverse in chain.poly.atoms:
            if inverse.name == "inv" and inverse.args:
                atom = as_atom(inverse.args[0])
                if atom is not None and atom.name == "exp":
                    below[inverse] = atom
        multiples = Multiples(self.goal, atoms.union(below.values()))
        before = chain.poly
        multiples.extend(chain)
        for inverse, atom in sorted(below.items()):
            value = multiples.rewritten(Poly.of(atom))
            base = min(value.atoms)
            if base != atom and value.atoms == {base} and base.name == "exp":
                self._put_inverse_power(chain, inverse, base, degree_in(value, base))
        if chain.poly != before:
            self.extend(chain)

    def _put_inverse_power(
        self, chain: Reduction, inverse: Atom, base: Atom, exponent: int
    ) -> None:
        """Put in (1/b)ⁿ for 1/a, where a = bⁿ is known."""
        value = power(inv(Poly.of(base)), exponent)
        if self._use("inverse-is", x=inverse.args[0], y=value):
            chain.put(inverse, value)

    def _inverses(self, poly: Poly) -> list[Atom]:
        """Return the inverses in the term whose arguments are shown not to be 0."""
        atoms = [atom for atom in inner_first(poly.atoms) if atom.name == "inv" and atom.args]
        return [atom for atom in reversed(atoms) if self._use("inv", x=atom.args[0])]

    def _lower_roots(self, chain: Reduction) -> None:
        """Lower the powers of roots, of absolute values, and of exp(log(u)/n)."""
        for atom in reversed(inner_first(chain.poly.atoms)):
            degree = degree_in(chain.poly, atom)
            if degree < 2 or not atom.args:
                continue
            u = atom.args[0]
            if atom.name == "sqrt" and self._use("sqrt", x=u):
                chain.lower(atom, 2, u)
            elif atom.name == "abs" and self._use("abs", x=u):
                chain.lower(atom, 2, u * u)
            elif atom.name == "exp":
                self._lower_radical(chain, atom, degree)

    def _lower_radical(self, chain: Reduction, atom: Atom, degree: int) -> None:
        """Put in u for the power n of exp(log(u)/n)."""
        for n in range(2, degree + 1):
            logarithm = as_atom(atom.args[0] * n)
            if logarithm is None or logarithm.name != "log":
                continue
            whole = exp(Poly.of(logarithm))
            if self._use("exp-log", x=logarithm.args[0]):
                nth_power = Multiples(self.goal, [atom]).rewritten(whole)
                equations = [
                    compare(whole, "==", nth_power),
                    compare(whole, "==", logarithm.args[0]),
                ]
                if self.goal.follows(compare(nth_power, "==", logarithm.args[0]), equations):
                    chain.lower(atom, n, logarithm.args[0])

    def _lower_waves(self, chain: Reduction, always: bool) -> None:
        """Use cos² + sin² = 1 where a term holds both, to be rid of one of them if possible."""
        for atom in sorted(chain.poly.atoms):
            if atom.name != "sin" or not atom.args:
                continue
            cosine = other_wave(atom)
            if cosine not in chain.poly.atoms and not always:
                continue
            lowered = atom
            has_odd_sine = any(monomial.count(atom) % 2 for monomial in chain.poly.terms)
            has_odd_cosine = any(monomial.count(cosine) % 2 for monomial in chain.poly.terms)
            if has_odd_sine and not has_odd_cosine and not always:
                lowered = cosine
            if degree_in(chain.poly, lowered) > 1:
                self.goal.use("pythagoras", x=atom.args[0])
                chain.lower(lowered, 2, 1 - power(Poly.of(other_wave(lowered)), 2))

    def _gather(self, chain: Reduction, always: bool = False) -> None:
        for atom in self._inverses(chain.poly):
            chain.gather(atom)
        self._lower_roots(chain)
        self._lower_waves(chain, always)

    def together(self, poly: Poly, expands_waves: bool = False) -> Poly:
        """Return the term as a numerator times inverses. The goal then knows that it is equal."""
        chain = Reduction(self.goal, poly)
        self.extend(chain)
        self._gather(chain)
        if expands_waves:
            self._expand(chain, WAVES)
            self._gather(chain)
        return chain.finished()

    def vanishes(self, poly: Poly) -> bool:
        """Try to show that the term is 0, and say whether the goal then knows that."""
        equation = compare(poly, "==", 0)
        if self.goal.knows(equation):
            return True
        if self.goal.is_doubtful(equation):
            return False
        chain = Reduction(self.goal, poly)
        self.extend(chain)
        for _ in range(_MOST_ROUNDS):
            self._gather(chain, always=True)
            before = chain.poly
            if before.terms:
                self._expand(chain, (*WAVES, "exp"))
            if chain.poly == before:
                break
        if chain.poly.terms:
            return False
        chain.finished()
        return True

    # Single atoms, whose arguments are simplified

    def step(self, atom: Atom) -> Poly | None:
        if not atom.args or atom.is_sequence:
            return None
        value = value_by_lemma(self.goal, atom, Role.REWRITES, self._show_allowed)
        if value is not None:
            return value
        u = atom.args[0]
        match atom.name:
            case "inv":
                return self._proved(atom, "inverse-is", self._inverse(u))
            case "sqrt":
                return self._root(atom)
            case "cbrt":
                return self._proved(atom, "cube-root-is", self._cube_root(u))
            case "log":
                return self._proved(atom, "log-is", self._logarithm(u))
            case "acos":
                return self._arc(atom)
            case "sin" | "cos":
                return self._wave(atom)
        return None

    def _show_allowed(self, goal: Goal, need: Literal) -> bool:
        return self._shown(need.poly, need.relation)

    def _proved(self, atom: Atom, lemma: str, value: Poly | None) -> Poly | None:
        """Return the proposed value of the atom, if it is a new one and the lemma proves it."""
        if value is None or atom in value.all_atoms:
            return None
        if not self._use(lemma, x=atom.args[0], y=value):
            return None
        return value

    def factors(self, poly: Poly, of_waves: bool = False) -> Factors | None:
        """Return the factors of a term and of its denominator, or None if it is 0.

        A factor that is never positive at the samples is negated.
        """
        poly = self.together(poly)
        if not poly.terms:
            return None
        budget = self.goal.algebra.budget
        found = None
        if of_waves:
            found = wave_factors(poly, budget)
        if found is None or any(len(factor.terms) > 1 for factor in found.exponents):
            known = self.goal.workshop.factors
            if poly not in known:
                known[poly] = factored(poly, budget)
            found = Factors(*known[poly])
        for factor, exponent in found.exponents.items():
            atom = as_atom(factor)
            if atom is not None and atom.name == "inv":
                found = found.times(Factors(Fraction(1), {factor: -1, atom.args[0]: -1}), exponent)
        for factor in found.exponents:
            if self.goal.samples.sign_of(factor) == -1:
                found = found.negating(factor)
        return found

    def _inverse(self, u: Poly) -> Poly | None:
        found = self.factors(u)
        if found is None:
            return None
        for factor in found.exponents:
            if factor.terms[leading(factor)] < 0:  # so that one inverse serves for both signs
                found = found.negating(factor)
        return multiplied(Factors(Fraction(1), {}).times(found, -1), inv)

    def _root(self, atom: Atom) -> Poly | None:
        """Take out of a root all that can be, and split the rest if each factor has a sign."""
        [u] = atom.args
        found = self.factors(u, of_waves=True)
        if found is None:
            return self._proved(atom, "root-is", ZERO)
        parts = []
        unsigned = ONE
        if found.coefficient < 0:
            unsigned = -ONE
        for factor, exponent in (_prime_factors(abs(found.coefficient)) | found.exponents).items():
            pairs, odd = divmod(abs(exponent), 2)
            if self._shown(factor, ">="):
                own = [factor] * pairs + [sqrt(factor)] * odd
            elif odd and exponent < 0:
                own = [size(factor)] * (pairs + 1)
                unsigned *= factor
            else:
                own = [size(factor)] * pairs
                unsigned *= power(factor, odd)
            if exponent < 0:
                own = list(map(inv, own))
            parts += own
        if unsigned != ONE:
            parts.append(sqrt(unsigned))
        value = product(parts)
        if atom in value.all_atoms or not all(self._shown(part, ">=") for part in parts):
            return None
        conclude(self.goal, value, ">=", [SignedProduct(parts)])
        return self._proved(atom, "root-is", value)

    def _cube_root(self, u: Poly) -> Poly | None:
        if u == ZERO:
            return ZERO
        for side in (1, -1):
            if self._shown(u * side, ">"):
                return exp(log(u * side) * Fraction(1, 3)) * side
        return None

    def _logarithm(self, u: Poly) -> Poly | None:
        found = self.factors(u)
        if found is None or found.coefficient < 0:
            return None
        if not all(self._shown(factor, ">") for factor in found.exponents):
            return None
        result = ZERO
        for factor, exponent in (_prime_factors(found.coefficient) | found.exponents).items():
            result += log(factor) * exponent
        return result

    def _arc(self, atom: Atom) -> Poly | None:
        """Find an angle that has this cosine, or else take a minus sign out of the argument."""
        [u] = atom.args
        angles = []
        if is_constant(u):
            angles = [ZERO, *_PLAIN_ANGLES]
        found = wave_factors(u, self.goal.algebra.budget)
        if found is not None and len(found.exponents) == 1:
            for wave in min(found.exponents, key=repr).atoms:
                if wave.name in WAVES:
                    for quarters in range(-2, 5):
                        angles += [_RIGHT_ANGLE * quarters + wave.args[0] * s for s in (1, -1)]
        for angle in angles:
            if self.goal.samples.allow(compare(Poly.of(atom), "==", angle)):
                return self._proved(atom, "acos-is", angle)
        is_negative = self.goal.samples.sign_of(u) == -1
        if is_negative and self._use("acos-negative", x=-u):
            return PI - acos(-u)
        return None

    def _wave(self, atom: Atom) -> Poly | None:
        """Take out of an angle its minus sign, its right angles, and its arc cosines."""
        [angle] = atom.args
        half_turns = Fraction(angle.terms.get(tuple(PI.atoms), 0))
        rest = angle - PI * half_turns
        if rest.terms and rest.terms[leading(rest)] < 0:
            return negated_angle(self.goal, atom.name, -angle)
        quarters = math.floor(2 * half_turns)
        if angle != _RIGHT_ANGLE and quarters != 0:
            if quarters < 0 and not rest.terms:
                return negated_angle(self.goal, atom.name, -angle)
            part = _RIGHT_ANGLE * quarters
            if part == angle:
                part = _RIGHT_ANGLE * (quarters // 2)
            return sum_of_angles(self.goal, atom.name, part, angle - part)
        for monomial, coefficient in sorted(angle.terms.items()):
            is_an_arc = len(monomial) == 1 and monomial[0].name == "acos"
            part = Poly({monomial: 1})
            if coefficient < 0:
                part = -part
            if is_an_arc and not -1 < coefficient < 1 and angle != part:
                return sum_of_angles(self.goal, atom.name, part, angle - part)
        return None
