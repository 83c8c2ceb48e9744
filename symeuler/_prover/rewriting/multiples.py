"""This module expands the sine, the cosine or the exponential of a sum or of a multiple.

Each part of an argument is broken down as far as a unit, of which it is a whole multiple in every
argument. So with cos x and sin(3x/2 + y), the units are x/2 and y. A multiple is halved at each
step, and a sum loses one part.
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import gcd, lcm

from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.rewriter import Rewriter
from symeuler._prover.term_algebra import atom_of, exact_quotient
from symeuler._trusted.kernel.axioms import cos, exp, inv, sin
from symeuler._trusted.kernel.terms import PI, Atom, Monomial, Poly

WAVES = ("sin", "cos")
_HIGHEST_POWER = 24  # of an exponential; a wave has no limit but the budget


def _family(atom: Atom) -> str:
    if atom.name in WAVES:
        return "wave"
    return atom.name


def _first_unit(atom: Atom, monomial: Monomial, q: Fraction | int) -> Fraction:
    """Return the largest unit for one part of an argument. It is the one with a known value."""
    part = Poly({monomial: 1})
    if atom.name == "exp":
        if len(monomial) == 1 and monomial[0].name == "log":
            return Fraction(1)
        return Fraction(q)
    if part == PI:
        return Fraction(1, 2)
    half_turns = exact_quotient(part, PI)
    if half_turns is not None and half_turns.is_integer():
        return Fraction(1)
    return Fraction(q)


def sum_of_angles(goal: Goal, name: str, x: Poly, y: Poly) -> Poly:
    """Return the sine or the cosine of x + y by the addition formula, which the goal then knows."""
    goal.use("addition", x=x, y=y)
    if name == "cos":
        return cos(x) * cos(y) - sin(x) * sin(y)
    return sin(x) * cos(y) + cos(x) * sin(y)


def negated_angle(goal: Goal, name: str, x: Poly) -> Poly:
    """Return the sine or the cosine of −x, which the goal then knows."""
    goal.use("parity", x=x)
    if name == "cos":
        return cos(x)
    return -sin(x)


class Multiples(Rewriter):
    """This expands the given atoms, all of which are sines, cosines or exponentials."""

    def __init__(self, goal: Goal, atoms: Iterable[Atom]) -> None:
        super().__init__(goal)
        self._units: dict[tuple[str, Monomial], Fraction] = {}
        for atom in sorted(atoms):
            for monomial, q in atom.args[0].terms.items():
                key = _family(atom), monomial
                old = self._units.get(key, _first_unit(atom, monomial, q))
                numerator = gcd(old.numerator, q.numerator)
                self._units[key] = Fraction(numerator, lcm(old.denominator, q.denominator))
        self.key = frozenset(self._units.items())

    def _next(self, atom: Atom) -> Poly | None:
        """Leave the arguments as they are, so that what stands inside a function is not changed."""
        return self.step(atom)

    def step(self, atom: Atom) -> Poly | None:
        if not atom.args or not atom.args[0].terms:
            return None
        argument = atom.args[0]
        monomial = max(argument.terms)
        unit = self._units.get((_family(atom), monomial))
        if unit is None:
            return None
        count = argument.terms[monomial] / unit
        if len(argument.terms) > 1:
            return self._sum(atom, Poly({monomial: argument.terms[monomial]}))
        if count < 0:
            return self._negative(atom)
        if count == 1 or (atom.name == "exp" and count > _HIGHEST_POWER):
            return None
        return self._sum(atom, Poly({monomial: count // 2 * unit}))

    def _sum(self, atom: Atom, part: Poly) -> Poly:
        rest = atom.args[0] - part
        if atom.name in WAVES:
            return sum_of_angles(self.goal, atom.name, part, rest)
        self.goal.use("exp-sum", x=part, y=rest)
        return exp(part) * exp(rest)

    def _negative(self, atom: Atom) -> Poly | None:
        x = -atom.args[0]
        if atom.name in WAVES:
            return negated_angle(self.goal, atom.name, x)
        if not self.goal.use("exp-negative", x=x):
            return None
        return inv(exp(x))

    def value_of(self, atom: Atom) -> Poly | None:
        """Return the atom as one step expands it, and do the same for the atoms of that."""
        value = self.step(atom)
        if value is not None and self.goal.first_time((self.key, atom)):
            for inner in sorted(value.all_atoms - Poly.of(atom).all_atoms):
                self.value_of(inner)
        return value


def other_wave(atom: Atom) -> Atom:
    """Return the cosine of a sine's angle, or the sine of a cosine's."""
    if atom.name == "sin":
        return atom_of(cos(atom.args[0]))
    return atom_of(sin(atom.args[0]))
