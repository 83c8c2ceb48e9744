"""A rewriter puts values in place of the atoms of a term, at every depth, and proves it equal.

If x = 0 is known, it turns 1 + sin x into 1 + sin 0. The kernel's rule that a function has equal
values at equal arguments carries each change outwards.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from symeuler._prover.goal import Goal, Show
from symeuler._prover.rewriting.chains import Reduction
from symeuler._prover.scripts import Role
from symeuler._prover.term_algebra import atom_of, solved_for
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Same
from symeuler._trusted.kernel.terms import Atom, Poly, apply


class Rewriter:
    """A subclass gives `step`. Rewriters with one `key` share what they have found in a goal."""

    key: object = None

    def __init__(self, goal: Goal) -> None:
        self.goal = goal

    def step(self, atom: Atom) -> Poly | None:
        """Return a term that the goal knows the atom to equal, or None to leave it."""
        raise NotImplementedError

    def step_before_arguments(self, atom: Atom) -> Poly | None:
        """Do as `step` does, for an atom whose arguments are not yet rewritten."""
        return None

    def reduce(self, chain: Reduction) -> None:
        """Take further steps with a term whose atoms are rewritten."""

    def rewritten(self, poly: Poly) -> Poly:
        """Return the term with every value put in. The goal then knows that it is equal."""
        chain = Reduction(self.goal, poly)
        self.extend(chain)
        return chain.finished()

    def extend(self, chain: Reduction) -> None:
        """Put every value into the term of a chain."""
        for atom in sorted(chain.poly.atoms):
            value = self._value(atom)
            if value != Poly.of(atom):
                chain.put(atom, value)
        self.reduce(chain)

    def _value(self, atom: Atom) -> Poly:
        """Return the final value of an atom, which the goal then knows."""
        key = self.key, atom
        if key not in self.goal.values:
            self.goal.values[key] = Poly.of(atom)  # so that a circle of steps ends
            chain = Reduction(self.goal, Poly.of(atom))
            value = self._next(atom)
            if value is not None:
                chain.put(atom, value)
                self.extend(chain)
            if atom not in chain.poly.atoms:
                self.goal.values[key] = chain.finished()
        return self.goal.values[key]

    def _next(self, atom: Atom) -> Poly | None:
        value = self.step_before_arguments(atom)
        if value is not None:
            return value
        args = tuple(map(self.rewritten, atom.args))
        stays_whole = not atom.is_sequence or args[0].is_integer()
        if args == atom.args or not stays_whole:
            return self.step(atom)
        other = apply(atom.name, *args)
        self.goal.record([Same(atom, atom_of(other))])
        return other

    def literal(self, literal: Literal) -> Literal:
        return compare(self.rewritten(literal.poly), literal.relation, 0)

    def fact(self, fact: Literal) -> Literal:
        """Return a known fact as it is rewritten, which is then known too."""
        rewritten = self.literal(fact)
        if carry(self.goal, fact, rewritten, fact.poly - self.rewritten(fact.poly)):
            return rewritten
        return fact

    def show(self, literal: Literal, show: Show) -> bool:
        """Try to show the literal, by showing it as it is rewritten."""
        poly = self.rewritten(literal.poly)
        rewritten = compare(poly, literal.relation, 0)
        return show(self.goal, rewritten) and carry(
            self.goal, rewritten, literal, literal.poly - poly
        )


def carry(goal: Goal, known: Literal, wanted: Literal, zero: Poly) -> bool:
    """Make a literal known from another, where their terms differ by a known 0."""
    equation = compare(zero, "==", 0)
    if known.relation != "!=" or goal.knows(wanted):
        return goal.follows(wanted, [known, equation])
    denial = wanted.negated()
    return goal.suppose(denial, lambda inner: inner.follows(known.negated(), [denial, equation]))


class Substitution(Rewriter):
    """This puts in values that the goal knows some atoms to have. They are not rewritten again."""

    def __init__(self, goal: Goal, values: Mapping[Atom, Poly]) -> None:
        super().__init__(goal)
        self.key = frozenset(values.items())
        for atom, value in values.items():
            goal.values[self.key, atom] = value

    def step(self, atom: Atom) -> Poly | None:
        return None

    def _next(self, atom: Atom) -> Poly | None:
        """Take the atom with its new arguments as final, since a value may hold its variable."""
        other = super()._next(atom)
        if other is not None:
            self.goal.values.setdefault((self.key, atom_of(other)), other)
        return other


def value_by_lemma(goal: Goal, atom: Atom, role: Role, show: Show) -> Poly | None:
    """Return the value of the atom by the first lemma in this role whose hypotheses are shown."""
    for name, values in goal.called_by(atom, role):
        if not goal.apply(name, values, show):
            continue
        for conclusion in goal.conclusions(name, values):
            value = solved_for(conclusion.poly, atom)
            if conclusion.relation == "==" and value is not None:
                return value
    return None


class ByLemmas(Rewriter):
    """This puts in the values that the lemmas in some roles give."""

    def __init__(self, goal: Goal, roles: Sequence[Role], show: Show) -> None:
        super().__init__(goal)
        self.key = tuple(roles), goal.hypotheses
        self._roles = roles
        self._show = show

    def step_before_arguments(self, atom: Atom) -> Poly | None:
        return self.step(atom)

    def step(self, atom: Atom) -> Poly | None:
        for role in self._roles:
            value = value_by_lemma(self.goal, atom, role, self._show)
            if value is not None:
                return value
        return None
