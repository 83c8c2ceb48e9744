"""This module hands a literal to the search for signs, as a question in real variables.

`real_angles` writes the question, in ρ or in δ. A term of a sequence is first given a range if the
question fails without one. So if w(0) = 1 and w(n + 1) = w(n) + 1/w(n), then w(k + 1) > w(k) is
asked for a real w ≥ 1, once an induction has shown that the sequence stays there.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from symeuler._prover.bounds import is_linear
from symeuler._prover.cells.sign_search import SignSearch
from symeuler._prover.goal import Goal, Show
from symeuler._prover.reductions import real_angles
from symeuler._prover.reductions.all_terms import find_range
from symeuler._prover.reductions.real_angles import Relaxed, Sequent
from symeuler._prover.reductions.side_claims import SideClaims
from symeuler._prover.scripts import Role
from symeuler._prover.term_algebra import atom_of, is_constant
from symeuler._prover.workshop import Workshop
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import atoms_in

_STEPS_OF_A_RANGE = 700_000
_DEPTH_OF_A_RANGE = 1
_PARTIAL = ("inv", "sqrt", "log", "acos", "abs")  # functions whose laws need a sign
_POSITIVE_RHO = compare(RHO, ">", 0)  # the case to split on when δ needs the sign of ρ


class Relaxation:
    """A relaxation has `signs` answer its questions, and `claims` prove the ranges of sequences."""

    def __init__(
        self, workshop: Workshop, signs: SignSearch, claims: SideClaims, plainly: Show
    ) -> None:
        self.ranging: list[str] = []  # the sequences whose ranges are being sought
        self._workshop = workshop
        self._signs = signs
        self._claims = claims
        self._plainly = plainly

    def show(
        self, goal: Goal, literal: Literal, in_reals: bool, cases: list[Literal], any_case: bool
    ) -> bool:
        """Try the literal in each parameter. Add to `cases` those that might help if it fails.

        `in_reals` asks for the real forms of sequences. With `any_case`, a question gives its cases
        even if it is not linear and no sample breaks it.
        """
        sequent = real_angles.with_closed_forms(goal, literal, self._plainly, in_reals)
        if self._wants_ranges(sequent):
            self._add_ranges(sequent)
        work = partial(self._with_parameter, sequent=sequent, cases=cases, any_case=any_case)
        for role in real_angles.parameters(sequent):
            if goal.attempt(partial(work, role=role)):
                return True
            if _POSITIVE_RHO in cases:
                break
        return False

    def _wants_ranges(self, sequent: Sequent) -> bool:
        """Say whether the sequent has terms of sequences, and fails if they may be anything."""
        if not self._claims.may_nest() or not self._unbounded_terms(sequent):
            return False
        for atom in sequent.atoms():
            if atom.name in _PARTIAL and any(map(self._workshop.is_recurrent, atoms_in(atom.args))):
                return True
        question = real_angles.relaxed(sequent)
        is_an_equation = question.literal.relation == "=="
        return not is_an_equation and not question.samples(sequent.goal).allow(question.literal)

    def _unbounded_terms(self, sequent: Sequent) -> list[Atom]:
        terms = [atom for atom in sequent.atoms() if self._workshop.is_recurrent(atom)]
        terms = [atom for atom in terms if atom.args[0].atoms and atom.name not in self.ranging]
        return [atom for atom in terms if not any(sequent.goal.called_by(atom, Role.IN_REALS))]

    def _add_ranges(self, sequent: Sequent) -> None:
        """Add a range for each term of a sequence, if one is had with little work."""

        def add(goal: Goal, atom: Atom) -> bool:
            sequent.facts += find_range(goal, atom, self._claims.about_terms, self._plainly)
            return True

        signs = self._signs
        for atom in self._unbounded_terms(sequent):
            self._signs = signs.to_depth(_DEPTH_OF_A_RANGE)
            self.ranging.append(atom.name)
            try:
                sequent.goal.attempt(partial(add, atom=atom), _STEPS_OF_A_RANGE)
            finally:
                self.ranging.pop()
                self._signs = signs

    def _with_parameter(
        self, goal: Goal, sequent: Sequent, role: Role | None, cases: list[Literal], any_case: bool
    ) -> bool:
        """Try the sequent in ρ or in δ. Add to `cases` any that might help if it fails."""
        sequent = sequent.within(goal)
        real_angles.put_in_parameter(sequent, role, self._plainly)
        if role == Role.IN_DELTA and atom_of(RHO) in sequent.atoms():
            cases.insert(0, _POSITIVE_RHO)
            return False
        sequent.add_roundings()
        if goal.follows(sequent.literal, sequent.facts) or goal.is_absurd(sequent.facts):
            return sequent.carry_back()
        for question in self._questions(sequent):
            is_plausible = question.samples(goal).allow(question.literal)
            if is_plausible and self._signs.cite(goal, *question):
                return goal.knows(sequent.literal) and sequent.carry_back()
            is_all_linear = all(map(is_linear, [*question.cell, question.literal]))
            if not is_plausible or is_all_linear or any_case:
                cases += real_angles.whole_cases(goal, question)
        return False

    def _questions(self, sequent: Sequent) -> Iterator[Relaxed]:
        """Yield the relaxed sequent, after one that forgets the functions which lemmas speak of."""
        goal = sequent.goal
        functions = [a for a in sorted(sequent.literal.poly.atoms) if a.args]
        varying = [atom for atom in functions if not is_constant(Poly.of(atom))]
        if self._workshop.offered and goal.findings and varying:
            wider = sequent.within(goal)
            for atom in varying:
                self._add_sign(wider, Poly.of(atom))
            question = real_angles.relaxed(wider, varying)
            if question.samples(goal).allow(question.literal):
                yield question
        yield real_angles.relaxed(sequent)

    def _add_sign(self, sequent: Sequent, term: Poly) -> None:
        """Add the fact that the term is positive, or else not negative, if that is plainly so."""
        for sign in (compare(term, ">", 0), compare(term, ">=", 0)):
            if sequent.goal.samples.allow(sign) and self._plainly(sequent.goal, sign):
                sequent.facts.append(sign)
                return
