"""This module leaves ρ, the whole numbers and the terms of sequences for real variables.

Closed forms are put in, and ρ becomes ±cot δ, or else δ becomes an arc of ρ. Each atom that
calculus cannot move then becomes a real variable, which keeps only the bounds that are known of it.
So f(k) − z(k) ≤ 2kδ/|ρ| becomes a question in real k and δ, which `cells` answers.

A statement can be true for whole k and false between. So a point at which the relaxed question
fails refutes nothing. It shows which case is to be split off, such as k = 0.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy
from typing import NamedTuple

from symeuler._prover.bounds import projected
from symeuler._prover.cells.moves import new_variable
from symeuler._prover.cells.narrowing import with_equations
from symeuler._prover.goal import Goal, Show
from symeuler._prover.products import InDelta
from symeuler._prover.rewriting.recurring import EarlierTerms
from symeuler._prover.rewriting.rewriter import ByLemmas, Rewriter, Substitution, carry
from symeuler._prover.samples import Samples
from symeuler._prover.scripts import Role
from symeuler._prover.term_algebra import (
    atom_of,
    is_constant,
    is_rigid,
    replaced,
    solved_for,
    terms_of_literals,
    variables_in,
)
from symeuler._prover.unfolding import define
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import DELTA, PI, RHO, Atom, Poly, variable
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.standard_recurrences import atoms_in
from symeuler._trusted.statements.term_values import inner_first

_MOST_FIRST_CASES = 12  # of one whole number, that are split off one by one
_LETTERS = {DELTA: "dxe", RHO: "rpq"}


class Sequent:
    """A sequent is a literal with the facts from which it is to follow, as they are rewritten."""

    def __init__(self, goal: Goal, literal: Literal) -> None:
        self.goal = goal
        self.literal = literal
        self.facts = list(dict.fromkeys([*with_equations(goal), *goal.findings]))
        self._defined: frozenset[Atom] = frozenset()
        self._earlier: list[tuple[Literal, Poly]] = []  # each literal, less the next as a term

    def within(self, goal: Goal) -> Sequent:
        """Return a copy of the sequent, for a goal that knows all that this one's does."""
        other = copy(self)
        other.goal = goal
        other.facts = list(self.facts)
        other._earlier = list(self._earlier)
        return other

    def atoms(self) -> list[Atom]:
        return inner_first(atoms_in(terms_of_literals([self.literal, *self.facts])))

    def rewrite(self, rewriter: Rewriter) -> None:
        poly = rewriter.rewritten(self.literal.poly)
        self._earlier.append((self.literal, self.literal.poly - poly))
        self.literal = compare(poly, self.literal.relation, 0)
        facts = [rewriter.fact(fact) for fact in self.facts]
        self.facts = [fact for fact in dict.fromkeys(facts) if fact.poly.atoms]

    def add_definitions(self) -> None:
        """Add the bounds that lemmas give on the atoms that are to become variables."""
        atoms = self.atoms()
        new = [atom for atom in atoms if is_rigid(atom) and atom not in self._defined]
        self._defined = self._defined.union(new)
        for atom in new:
            for fact in define(self.goal, atom):
                if all(not other.args or other in atoms for other in fact.poly.atoms):
                    if fact.poly.atoms and (fact.relation != "==" or atom.args):
                        self.facts.append(fact)
        self.facts = list(dict.fromkeys(self.facts))

    def add_roundings(self) -> None:
        """Add the bounds on whole numbers that eliminating a real variable gives, rounded."""
        if not any(atom.name == "floor" for atom in self.atoms()):
            return
        cell, _, values = relaxed(self)
        for x in variables_in(*terms_of_literals(cell)):
            if not values.get(x, Poly.of(x)).is_integer():
                cell = projected(cell, x)
        for bound in cell:
            rounded = bound.substituted(values)
            if rounded.poly.is_integer() and rounded not in self.facts:
                if self.goal.follows(rounded, self.facts):
                    self.facts.append(rounded)

    def put_in_known_values(self) -> None:
        """Put in each whole number that an equation gives, as k = 0 does."""
        for place in range(len(self.facts)):
            for fact in self.facts[place:]:
                values = _whole_value(fact)
                if values:
                    self.rewrite(Substitution(self.goal, values))
                    break

    def carry_back(self) -> bool:
        """Make the first literal known, once the rewritten one is."""
        known = self.literal
        for literal, difference in reversed(self._earlier):
            if not carry(self.goal, known, literal, difference):
                return False
            known = literal
        return True


def _whole_value(fact: Literal) -> dict[Atom, Poly]:
    if fact.relation == "==" and not any(atom.args for atom in fact.poly.atoms):
        for atom in sorted(fact.poly.atoms, key=lambda atom: (not atom.variable, atom)):
            value = solved_for(fact.poly, atom)
            if atom.integer and value is not None and value.is_integer():
                return {atom: value}
    return {}


def with_closed_forms(goal: Goal, literal: Literal, show: Show, in_reals: bool) -> Sequent:
    """Return the sequent with each term given by the earliest ones, or by its closed form."""
    sequent = Sequent(goal, literal)
    sequent.add_definitions()
    sequent.add_definitions()  # those of the atoms that the first ones brought
    sequent.put_in_known_values()
    atoms: list[Atom] = []
    while atoms != sequent.atoms():  # the step of one sequence may bring terms of another
        atoms = sequent.atoms()
        sequent.rewrite(EarlierTerms(goal, atoms))
    sequent.rewrite(_OfSequences(goal, show, in_reals))
    sequent.add_definitions()
    return sequent


class _OfSequences(ByLemmas):
    """This puts in the values that lemmas give for terms of sequences, and for no other atoms."""

    def __init__(self, goal: Goal, show: Show, in_reals: bool) -> None:
        roles = [Role.REWRITES]
        if in_reals:
            roles.append(Role.IN_REALS)
        super().__init__(goal, roles, show)
        self.key = "sequences", self.key

    def step(self, atom: Atom) -> Poly | None:
        if not atom.is_sequence:
            return None
        return super().step(atom)


def parameters(sequent: Sequent) -> list[Role | None]:
    """Return the ways to be left with one of ρ and δ, the likelier first. None changes nothing."""
    atoms = sequent.atoms()
    others = [fact for fact in sequent.facts if fact != compare(RHO, "!=", 0)]
    has_rho = atom_of(RHO) in atoms_in(terms_of_literals([sequent.literal, *others]))
    if atom_of(DELTA) not in atoms:
        return [None]
    if not has_rho:
        return [Role.IN_DELTA]
    for fact in others:
        about_rho = {atom for atom in fact.poly.all_atoms if not atom.args} - PI.atoms == RHO.atoms
        if about_rho and len(fact.poly.terms) > 1:
            return [Role.IN_RHO, Role.IN_DELTA]
    return [Role.IN_DELTA, Role.IN_RHO]


def put_in_parameter(sequent: Sequent, role: Role | None, show: Show) -> None:
    if role == Role.IN_DELTA:
        sequent.facts = [fact for fact in sequent.facts if fact != compare(RHO, "!=", 0)]
        sequent.rewrite(InDelta(sequent.goal, show))
    elif role == Role.IN_RHO:
        sequent.rewrite(ByLemmas(sequent.goal, [role], show))
    sequent.add_definitions()


class Relaxed(NamedTuple):
    """This is a sequent in real variables. `values` says what each new variable stands for."""

    cell: list[Literal]
    literal: Literal
    values: dict[Atom, Poly]

    def samples(self, goal: Goal) -> Samples:
        return goal.workshop.sampler.samples(self.cell, variables_in(self.literal.poly))


def relaxed(sequent: Sequent, forgotten: Sequence[Atom] = ()) -> Relaxed:
    """Return the sequent with a real variable for each rigid atom, and for each forgotten one."""
    atoms = sequent.atoms()
    taken = {atom for atom in atoms if atom.variable}
    names = {}
    for atom in atoms:
        if atom.variable and atom.integer and not is_bound(atom):
            names[atom] = variable(atom.name)
        elif is_rigid(atom) or atom in forgotten:
            names[atom] = new_variable(taken, _letters_for(atom))
            taken |= names[atom].atoms
    literal = sequent.literal
    if literal.relation == ">=" and literal.poly.is_integer():
        literal = Literal(literal.poly + 1, ">")  # which says the same of a whole number
    cell = [compare(replaced(poly, names), relation, 0) for poly, relation in sequent.facts]
    changed = compare(replaced(literal.poly, names), literal.relation, 0)
    values = {atom_of(new): Poly.of(atom) for atom, new in names.items()}
    return Relaxed(_linked(cell, changed), changed, values)


def _letters_for(atom: Atom) -> str:
    if atom.integer:
        return "mnjlpq"
    return _LETTERS.get(Poly.of(atom), "uvwabc")


def _linked(cell: list[Literal], literal: Literal) -> list[Literal]:
    """Return the hypotheses that share a variable with the literal, directly or through others."""
    reached = set(variables_in(literal.poly))
    while reached:
        linked = [h for h in cell if reached & h.poly.all_atoms]
        more = set(variables_in(*terms_of_literals(linked)))
        if more <= reached:
            return linked
        reached |= more
    return []


def first_of_a_few(goal: Goal) -> Iterator[Literal]:
    """Yield the case p ≤ 0, for each whole term p ≥ 0 of the hypotheses that has few values."""
    for poly, relation in goal.hypotheses:
        if relation == ">=" and poly.is_integer() and variables_in(poly):
            if goal.samples.allow(compare(poly, "<", _MOST_FIRST_CASES)):
                if goal.samples.signs(poly) == {0, 1}:
                    yield compare(poly, "<=", 0)


def whole_cases(goal: Goal, question: Relaxed) -> Iterator[Literal]:
    """Yield a case p ≤ 0, for a whole term p ≥ 0 that is small wherever the question fails.

    If it is not seen to fail, that is the first value of an index.
    """
    if question.literal.relation == "==" and all(h.relation != "!=" for h in question.cell):
        return
    failing = [sample for sample in question.samples(goal) if sample.fails(question.literal)]
    if not failing:
        denial = question._replace(cell=[*question.cell, question.literal.negated()])
        failing = list(denial.samples(goal))
    sizes: dict[Literal, list[float]] = {}
    for hypothesis in question.cell:
        poly = hypothesis.poly.substituted(question.values)
        if not poly.is_integer() or is_constant(poly) or hypothesis.relation == "==":
            continue
        if hypothesis.relation == "!=":
            cases = [compare(poly, "<", 0), compare(poly, ">", 0)]
            if not any(map(goal.knows, cases)):
                yield cases[0]
                return
            continue
        if goal.knows(compare(poly, ">", 0)) or goal.knows(compare(poly, "<=", 0)):
            continue
        values = [sample.approximate(hypothesis.poly) for sample in failing]
        sizes[compare(poly, "<=", 0)] = [float(x) for x in values if x is not None]
    ranked = sorted(sizes, key=lambda case: (max(sizes[case], default=0), len(case.poly.key)))
    if ranked and max(sizes[ranked[0]], default=0) < _MOST_FIRST_CASES:
        yield ranked[0]
    elif ranked and all(min(row) < 1 for row in zip(*sizes.values(), strict=False)):
        yield max(ranked, key=lambda case: sum(size < 1 for size in sizes[case]))
