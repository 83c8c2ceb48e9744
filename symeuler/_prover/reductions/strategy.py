"""This module orders the ways to prove a user's statement.

A clause is brought down to one literal, by denying the others. A literal is given to algebra, on a
small budget, and then to the reductions of this package. Those that start an induction are tried
last.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from symeuler._algebra.forms import tidy
from symeuler._prover.automatic import directly
from symeuler._prover.cells.narrowing import has_a_function, refute
from symeuler._prover.cells.sign_search import DEEPEST, SignSearch
from symeuler._prover.goal import Goal
from symeuler._prover.reductions import counts, earlier_lemmas, induction, real_angles
from symeuler._prover.reductions.relaxation import Relaxation
from symeuler._prover.reductions.side_claims import SideClaims
from symeuler._prover.scripts import Role
from symeuler._prover.smt import Solver
from symeuler._prover.term_algebra import terms_of_literals, variables_in, weight
from symeuler._prover.unfolding import by_products
from symeuler._prover.workshop import Workshop
from symeuler._trusted import limits
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare, implies
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Value
from symeuler._trusted.kernel.rules import satisfies
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.statements.definedness import indices_of

_STEPS_OF_LINEAR_ALGEBRA = 40_000
_STEPS_OF_ALGEBRA = 250_000
_STEPS_OF_AN_IDENTITY = 1_500_000
_MOST_CASES = 14  # inside one another
_FEW_CASES = 4  # in the shallow search
_MOST_ALTERNATIVES = 3  # of those, that come from findings with alternatives


class Part(NamedTuple):
    """A part of a statement is one of its clauses, in one case."""

    case: tuple[Literal, ...]
    clause: Clause


def _simplest_first(literal: Literal) -> tuple[int, int, int, str]:
    atoms = literal.poly.all_atoms
    functions = sum(bool(atom.args) for atom in atoms)
    return functions, sum(not atom.integer for atom in atoms), weight(literal.poly), repr(literal)


class Strategy:
    """A strategy has `signs` find the signs of real terms. `parts` says how far it has come."""

    def __init__(
        self,
        workshop: Workshop,
        signs: SignSearch,
        words: counts.Words,
        solver: Solver | None = None,
    ) -> None:
        self.parts: dict[Part, bool] = {}  # with whether each is established
        self._workshop = workshop
        self._words = words
        self._solver = solver
        self._is_deep = signs.depth == DEEPEST
        prove = partial(self._all, may_induct=False)
        self._claims = SideClaims(workshop, prove, self._plainly)
        self._relaxation = Relaxation(workshop, signs, self._claims, self._plainly)
        self._failed: set[object] = set()
        self._cases = 0

    # Statements and clauses

    def prove(self, goal: Goal, induct: Atom | None = None) -> bool:
        """Try to prove the goal's own statement. `induct` is a variable that the user named."""
        goals = goal.own.goals
        self._claims.hypotheses = goal.hypotheses
        self.parts = {Part((), clause): False for clause in goals}
        if induct is not None:
            return self._claims.by_induction(goal, goals, [induct])
        if self._all(goal, goals, may_induct=False, is_thorough=True):
            return True
        for clause in filter(indices_of, goals):
            self._all(goal, [clause], may_induct=True)
        own = [clause for clause in goals if not indices_of(clause)]
        indices = induction.indices_of(self._workshop, Statement((), tuple(own)))
        has_terms = any(map(self._workshop.is_recurrent, Statement((), tuple(own)).atoms()))
        if has_terms and not all(map(goal.context.knows, own)):
            self._claims.by_induction(goal, own, indices)
        return self._all(goal, goals, may_induct=True, is_thorough=True)

    def _all(
        self, goal: Goal, goals: Sequence[Clause], may_induct: bool, is_thorough: bool = False
    ) -> bool:
        """Try to show every clause. If it `is_thorough`, it goes on after one has failed."""
        equations = [c for c in goals if len(c) == 1 and next(iter(c)).relation == "=="]
        if len(equations) > 1 and not counts.counted_in(*(next(iter(c)).poly for c in equations)):
            goal.attempt(lambda inner: directly(inner, equations, 1), _STEPS_OF_AN_IDENTITY)
        are_shown = True
        for clause in goals:
            is_shown = goal.attempt(partial(self._clause, clause=clause, may_induct=may_induct))
            if not is_shown and self._solver is not None and not self._relaxation.ranging:
                is_shown = goal.attempt(partial(self._solver.prove, clause=clause))
            if is_shown and Part((), clause) in self.parts and self._claims.is_outermost(goal):
                self.parts[Part((), clause)] = True
            if not is_shown and not is_thorough:
                return False
            are_shown = are_shown and is_shown
        return are_shown

    def _clause(self, goal: Goal, clause: Clause, may_induct: bool) -> bool:
        if goal.context.knows(clause):
            return True
        show = partial(self.show, may_induct=may_induct)
        still_open = [x for x in clause if x.poly.atoms and not goal.knows(x.negated())]
        still_open.sort(key=_simplest_first)
        if not still_open:
            return refute(goal, show)
        if len(still_open) == 1:
            return show(goal, still_open[0])
        is_a_proviso = _simplest_first(still_open[0])[0] == 0
        for literal in still_open:
            if goal.samples.allow(literal) and (literal == still_open[0] or not is_a_proviso):
                if goal.attempt(partial(show, literal=literal)):
                    return True
        for first in (still_open[0], still_open[-1]):  # leave the hardest, or else the simplest
            rest = frozenset(still_open) - {first}
            work = partial(self._clause, clause=rest, may_induct=may_induct)
            if goal.suppose(first.negated(), work, [rest]):
                return True
            if len(still_open) > 3:
                break
        return False

    # Literals

    def show(self, goal: Goal, literal: Literal, may_induct: bool = False) -> bool:
        """Try to make the literal known, and say whether it is."""
        if goal.knows(literal):
            return True
        if goal.is_doubtful(literal) and goal.samples:
            return False
        known = goal.hypotheses, goal.findings, goal.alternatives
        question = known, literal, may_induct, tuple(self._relaxation.ranging)
        if question in self._failed:
            return False
        self._failed.add(question)  # until it is shown, so that it is not asked inside itself
        for way in self._ways(goal, literal, may_induct):
            if goal.attempt(way):
                self._failed.remove(question)
                return True
        return False

    def _ways(self, goal: Goal, literal: Literal, may_induct: bool) -> Iterator[partial[bool]]:
        known = terms_of_literals([literal, *goal.hypotheses, *goal.findings])
        atoms = frozenset[Atom]().union(*(poly.all_atoms for poly in known))
        has_terms = any(map(self._workshop.is_recurrent, atoms))
        if self._workshop.offered:
            earlier_lemmas.offer(goal, literal, self._plainly)
        yield partial(Goal.follows, literal=literal, facts=[*goal.hypotheses, *goal.findings])
        if literal.relation == "==" and literal.poly.is_integer():
            yield partial(self._by_both_sides, literal=literal, may_induct=may_induct)
        if counts.counted_in(literal.poly):
            yield partial(self._by_laws, literal=literal, adds_formula=False)
            yield partial(self._by_comparison, literal=literal)
            yield partial(self._by_laws, literal=literal, adds_formula=True)
            return
        is_about_an_index = literal.poly.is_integer() and not has_a_function(literal)
        if is_about_an_index and literal.poly.atoms and any(map(has_a_function, goal.hypotheses)):
            denial = partial(self._by_denial, literal=literal)
            yield partial(Goal.attempt, work=denial, steps=goal.algebra.budget.left // 2)
        if literal.poly.atoms:
            yield partial(self._by_algebra, literal=literal)
            yield partial(self._on_each_side, literal=literal)
            if literal.relation == "!=" and any(atom.is_sequence for atom in literal.poly.atoms):
                yield partial(self._by_its_sign, literal=literal)
            if not variables_in(literal.poly) and self._workshop.may_evaluate:
                yield partial(self._by_value, literal=literal)
            yield partial(self._in_real_variables, literal=literal, in_reals=False)
        if goal.alternatives and self._cases < _MOST_ALTERNATIVES:
            yield partial(self._by_alternatives, literal=literal)
        if not goal.samples:
            yield partial(refute, show=self.show)
        if counts.counted_in(*known):
            yield partial(self._by_denial, literal=literal)
        indices = induction.indices_of(self._workshop, implies([], literal))
        if may_induct and has_terms:
            yield partial(self._claims.by_induction, goals=[frozenset([literal])], indices=indices)
        if has_terms and (may_induct or self._claims.closing):
            show = partial(self.show, may_induct=may_induct)
            yield partial(self._claims.by_closed_forms, literal=literal, show=show)
        has_real_forms = any(any(goal.called_by(atom, Role.IN_REALS)) for atom in atoms)
        has_induction = may_induct or self._claims.inductions > 0
        if has_real_forms and has_induction and not self._relaxation.ranging:
            yield partial(self._in_real_variables, literal=literal, in_reals=True)
        if may_induct and not has_terms:
            yield partial(self._claims.by_induction, goals=[frozenset([literal])], indices=indices)

    def _plainly(self, goal: Goal, literal: Literal) -> bool:
        """Try to show a side condition, which is mostly linear in what is known."""
        if goal.follows(literal, goal.hypotheses):
            return True
        if goal.attempt(partial(by_products, literal=literal), _STEPS_OF_LINEAR_ALGEBRA):
            return True
        offered = self._workshop.offered
        self._workshop.offered = ()
        try:
            return self.show(goal, literal)
        finally:
            self._workshop.offered = offered

    def _by_algebra(self, goal: Goal, literal: Literal) -> bool:
        steps = _STEPS_OF_ALGEBRA
        if literal.relation == "==":
            steps = _STEPS_OF_AN_IDENTITY
        degree = 2
        if self._is_deep:
            steps *= 3
            degree = 3
        if self._workshop.avoids_products and literal.relation != "==":
            degree = 1
        work = partial(directly, goals=[frozenset([literal])], degree=degree)
        return goal.attempt(work, steps * limits.work_factor())

    def _by_value(self, goal: Goal, literal: Literal) -> bool:
        """Work out a literal without variables, and run any recurrences in it."""
        point = Point({}, self._workshop.lemmas.sequences, tidy)
        point.budget = goal.algebra.budget
        if not satisfies(point, [literal]):
            return False
        goal.record([Value(literal)])
        return True

    def _by_both_sides(self, goal: Goal, literal: Literal, may_induct: bool) -> bool:
        sides = [compare(literal.poly, ">=", 0), compare(literal.poly, "<=", 0)]
        are_shown = all(self.show(goal, side, may_induct) for side in sides)
        return are_shown and goal.follows(literal, sides)

    def _by_its_sign(self, goal: Goal, literal: Literal) -> bool:
        """Show a ≠ b by the strict inequality that the samples suggest, which a lemma may give."""
        side = goal.samples.sign_of(literal.poly)
        if not side:
            return False
        strict = compare(literal.poly * side, ">", 0)
        return self.show(goal, strict) and goal.follows(literal, [strict])

    def _by_cases(
        self, goal: Goal, case: Literal, literal: Literal, in_reals: bool = False
    ) -> bool:
        if self._cases == _MOST_CASES or (self._cases == _FEW_CASES and not self._is_deep):
            return False
        self._cases += 1
        try:
            return goal.by_cases(case, literal, partial(self._in_a_case, in_reals=in_reals))
        finally:
            self._cases -= 1

    def _in_a_case(self, goal: Goal, literal: Literal, in_reals: bool) -> bool:
        """Show the literal in one case, with the real forms of sequences if those called for it."""
        goal.keep(goal.alternatives)
        if self.show(goal, literal):
            return True
        with_real_forms = partial(self._in_real_variables, literal=literal, in_reals=True)
        return in_reals and goal.attempt(with_real_forms)

    def _on_each_side(self, goal: Goal, literal: Literal) -> bool:
        """Split on a hypothesis a ≠ b about an index, which real variables would forget."""
        for unequal in goal.hypotheses:
            if unequal.relation != "!=" or has_a_function(unequal):
                continue
            above, below = compare(unequal.poly, ">", 0), compare(unequal.poly, "<", 0)
            has_an_index = any(x.integer for x in variables_in(unequal.poly))
            if not has_an_index or goal.knows(above) or goal.knows(below):
                continue
            for side in (above, below):
                work = partial(self.show, literal=literal)
                if not goal.suppose(side, work, [frozenset([literal])]):
                    return False
            return goal.suppose(literal.negated(), partial(refute, show=self.show))
        return False

    def _by_alternatives(self, goal: Goal, literal: Literal) -> bool:
        """Split on the simplest literal of a finding that holds only in some cases."""
        for clause in goal.alternatives:
            still_open = [x for x in clause if not goal.knows(x.negated())]
            if not any(map(goal.knows, clause)):
                return self._by_cases(goal, min(still_open, key=_simplest_first), literal)
        return False

    def _in_real_variables(self, goal: Goal, literal: Literal, in_reals: bool) -> bool:
        """Leave ρ and the whole numbers. If that fails, split off a case that it suggests."""
        cases: list[Literal] = []
        any_case = self._cases == 0 and self._is_deep
        if self._relaxation.show(goal, literal, in_reals, cases, any_case):
            return True
        cases += real_angles.first_of_a_few(goal)
        if not cases:
            return False
        is_outside_induction = self._claims.inductions == 0  # inside one, `show` has the real forms
        return self._by_cases(goal, cases[0], literal, in_reals and is_outside_induction)

    # Counts

    def _by_laws(self, goal: Goal, literal: Literal, adds_formula: bool) -> bool:
        known = terms_of_literals([literal, *goal.hypotheses, *goal.findings])
        counted = list(counts.counted_in(*known).values())
        if not goal.samples:
            return refute(goal, self.show)
        laws = counts.Laws(goal, self._words, self._plainly)
        laws.add_all(counted)
        if adds_formula:
            for x in counted:
                laws.add_formula(x)
        if goal.follows(literal, [*goal.hypotheses, *goal.findings, *laws.facts]):
            return True
        if counts.without_counts(goal, literal, laws.facts, self._claims.plain):
            return True
        for case in counts.cases_for(goal, counted, self._words):
            return self._by_cases(goal, case, literal)
        return adds_formula and self._by_alternatives(goal, literal)

    def _by_comparison(self, goal: Goal, literal: Literal) -> bool:
        laws = counts.Laws(goal, self._words, self._plainly)
        clauses = laws.comparison(literal)
        if clauses is None or not self._all(goal, clauses, may_induct=False):
            return False
        return goal.suppose(literal.negated(), lambda inner: False)

    def _by_denial(self, goal: Goal, literal: Literal) -> bool:
        """Deny the literal, so that a hypothesis about a function or MIN can be refuted."""
        return goal.suppose(literal.negated(), partial(refute, show=self.show))
