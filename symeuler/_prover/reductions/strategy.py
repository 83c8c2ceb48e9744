"""This module orders the ways to prove a user's statement.

A clause is brought down to one literal, by denying the others. A literal is given to algebra, on a
small budget, and then to the reductions of this package. Those that start an induction are tried
last, and only so many inductions stand inside one another.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from symeuler._algebra.forms import tidy
from symeuler._prover.automatic import directly
from symeuler._prover.bounds import is_linear
from symeuler._prover.cells.narrowing import has_a_function, refute
from symeuler._prover.cells.sign_search import DEEPEST, SignSearch
from symeuler._prover.goal import Goal
from symeuler._prover.reductions import counts, earlier_lemmas, induction, real_angles
from symeuler._prover.reductions.all_terms import ProvedForms, find_range
from symeuler._prover.reductions.real_angles import Relaxed, Sequent
from symeuler._prover.rewriting.recurring import EarlierTerms
from symeuler._prover.scripts import Role
from symeuler._prover.smt import Solver
from symeuler._prover.term_algebra import (
    atom_of,
    is_constant,
    terms_of_literals,
    variables_in,
    weight,
)
from symeuler._prover.unfolding import by_products
from symeuler._prover.workshop import Workshop
from symeuler._trusted import limits
from symeuler._trusted.kernel.logic import Clause, Literal, Statement, compare, implies
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Value
from symeuler._trusted.kernel.rules import satisfies
from symeuler._trusted.kernel.terms import RHO, Atom, Poly
from symeuler._trusted.statements.definedness import indices_of
from symeuler._trusted.statements.standard_recurrences import atoms_in

_STEPS_OF_LINEAR_ALGEBRA = 40_000
_STEPS_OF_ALGEBRA = 250_000
_STEPS_OF_AN_IDENTITY = 1_500_000
_STEPS_OF_A_RANGE = 700_000
_DEPTH_OF_A_RANGE = 1
_PARTIAL = ("inv", "sqrt", "log", "acos", "abs")  # functions whose laws need a sign
_MOST_INDUCTIONS = 3  # inside one another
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
        self._signs = signs
        self._words = words
        self._solver = solver
        self._is_deep = signs.depth == DEEPEST
        self._claims: dict[tuple[object, ...], str | None] = {}
        self._failed: set[object] = set()
        self._hypotheses: tuple[Literal, ...] = ()
        self._inductions = 0
        self._closing: tuple[str, ...] = ()  # the sequences whose closed forms are being proved
        self._cases = 0
        self._ranging: list[str] = []  # the sequences whose ranges are being sought

    def _is_outermost(self, goal: Goal) -> bool:
        return self._inductions == 0 and goal.hypotheses == self._hypotheses

    # Statements and clauses

    def prove(self, goal: Goal, induct: Atom | None = None) -> bool:
        """Try to prove the goal's own statement. `induct` is a variable that the user named."""
        goals = goal.own.goals
        self._hypotheses = goal.hypotheses
        self.parts = {Part((), clause): False for clause in goals}
        if induct is not None:
            return self._by_induction(goal, goals, [induct])
        if self._all(goal, goals, may_induct=False, is_thorough=True):
            return True
        for clause in filter(indices_of, goals):
            self._all(goal, [clause], may_induct=True)
        own = [clause for clause in goals if not indices_of(clause)]
        indices = induction.indices_of(self._workshop, Statement((), tuple(own)))
        has_terms = any(map(self._workshop.is_recurrent, Statement((), tuple(own)).atoms()))
        if has_terms and not all(map(goal.context.knows, own)):
            self._by_induction(goal, own, indices)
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
            if not is_shown and self._solver is not None and not self._ranging:
                is_shown = goal.attempt(partial(self._solver.prove, clause=clause))
            if is_shown and Part((), clause) in self.parts and self._is_outermost(goal):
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
        question = known, literal, may_induct, tuple(self._ranging)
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
            yield partial(self._by_induction, goals=[frozenset([literal])], indices=indices)
        if has_terms and (may_induct or self._closing):
            yield partial(self._by_closed_forms, literal=literal, may_induct=may_induct)
        has_real_forms = any(any(goal.called_by(atom, Role.IN_REALS)) for atom in atoms)
        if has_real_forms and (may_induct or self._inductions > 0) and not self._ranging:
            yield partial(self._in_real_variables, literal=literal, in_reals=True)
        if may_induct and not has_terms:
            yield partial(self._by_induction, goals=[frozenset([literal])], indices=indices)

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

    # Real variables

    def _in_real_variables(self, goal: Goal, literal: Literal, in_reals: bool) -> bool:
        """Leave ρ and the whole numbers, in each of the ways that there are."""
        sequent = real_angles.with_closed_forms(goal, literal, self._plainly, in_reals)
        if self._wants_ranges(sequent):
            self._add_ranges(sequent)
        cases: list[Literal] = []
        for role in real_angles.parameters(sequent):
            if goal.attempt(partial(self._with_parameter, sequent=sequent, role=role, cases=cases)):
                return True
            if compare(RHO, ">", 0) in cases:
                break
        cases += real_angles.first_of_a_few(goal)
        is_outside_induction = self._inductions == 0  # inside one, `show` has the real forms
        return bool(cases) and self._by_cases(
            goal, cases[0], literal, in_reals and is_outside_induction
        )

    def _wants_ranges(self, sequent: Sequent) -> bool:
        """Say whether the sequent has terms of sequences, and fails if they may be anything."""
        if self._inductions == _MOST_INDUCTIONS or not self._unbounded_terms(sequent):
            return False
        for atom in sequent.atoms():
            if atom.name in _PARTIAL and any(map(self._workshop.is_recurrent, atoms_in(atom.args))):
                return True
        question = real_angles.relaxed(sequent)
        is_an_equation = question.literal.relation == "=="
        return not is_an_equation and not question.samples(sequent.goal).allow(question.literal)

    def _unbounded_terms(self, sequent: Sequent) -> list[Atom]:
        terms = [atom for atom in sequent.atoms() if self._workshop.is_recurrent(atom)]
        terms = [atom for atom in terms if atom.args[0].atoms and atom.name not in self._ranging]
        return [atom for atom in terms if not any(sequent.goal.called_by(atom, Role.IN_REALS))]

    def _add_ranges(self, sequent: Sequent) -> None:
        """Add a range for each term of a sequence, if one is had with little work."""

        def add(goal: Goal, atom: Atom) -> bool:
            sequent.facts += find_range(goal, atom, self._claim_about_terms, self._plainly)
            return True

        signs = self._signs
        self._signs = signs.to_depth(_DEPTH_OF_A_RANGE)
        try:
            for atom in self._unbounded_terms(sequent):
                self._ranging.append(atom.name)
                try:
                    sequent.goal.attempt(partial(add, atom=atom), _STEPS_OF_A_RANGE)
                finally:
                    self._ranging.pop()
        finally:
            self._signs = signs

    def _with_parameter(
        self, goal: Goal, sequent: Sequent, role: Role | None, cases: list[Literal]
    ) -> bool:
        """Try the sequent in ρ or in δ. Add to `cases` any that might help if it fails."""
        sequent = sequent.within(goal)
        real_angles.put_in_parameter(sequent, role, self._plainly)
        if role == Role.IN_DELTA and atom_of(RHO) in sequent.atoms():
            cases.insert(0, compare(RHO, ">", 0))
            return False
        sequent.add_roundings()
        if goal.follows(sequent.literal, sequent.facts) or goal.is_absurd(sequent.facts):
            return sequent.carry_back()
        for question in self._questions(sequent):
            if not question.samples(goal).allow(question.literal):
                cases += real_angles.whole_cases(goal, question)
            elif self._signs.cite(goal, *question):
                return goal.knows(sequent.literal) and sequent.carry_back()
            elif all(map(is_linear, question.cell)) and is_linear(question.literal):
                cases += real_angles.whole_cases(goal, question)
            elif self._cases == 0 and self._is_deep:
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
                for sign in (compare(Poly.of(atom), ">", 0), compare(Poly.of(atom), ">=", 0)):
                    if goal.samples.allow(sign) and self._plainly(goal, sign):
                        wider.facts.append(sign)
                        break
            question = real_angles.relaxed(wider, varying)
            if question.samples(goal).allow(question.literal):
                yield question
        yield real_angles.relaxed(sequent)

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
        if counts.without_counts(goal, literal, laws.facts, self._claim):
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

    # Claims and inductions

    def _claim(self, statement: Statement) -> str | None:
        """Return the name of a claim with this statement, if it can be proved with no induction."""
        if (statement, None) not in self._claims:
            self._claims[statement, None] = None
            goal = Goal(self._workshop, statement)
            if self._all(goal, statement.goals, may_induct=False):
                name = self._workshop.add_claim(statement, goal.steps, goal.samples, "")
                self._claims[statement, None] = name
        return self._claims[statement, None]

    def _by_closed_forms(self, goal: Goal, literal: Literal, may_induct: bool) -> bool:
        """Put in closed forms. In the proof of one, those are of the terms in its step."""
        known = [*goal.hypotheses, *goal.findings]
        forms = ProvedForms(goal, self._closed_form_claim, self._plainly, self._closing)

        def with_forms(goal: Goal, literal: Literal) -> bool:
            if forms.literal(literal) == literal:
                return False
            goal.keep(frozenset([forms.fact(fact)]) for fact in known)
            return forms.show(literal, partial(self.show, may_induct=may_induct))

        if not self._closing:
            return with_forms(goal, literal)
        earlier_terms = EarlierTerms(goal, atoms_in(terms_of_literals([literal, *known])))
        return earlier_terms.show(literal, with_forms)

    def _by_induction(self, goal: Goal, goals: Sequence[Clause], indices: Sequence[Atom]) -> bool:
        """Try each plan of induction. Together they get two thirds of the work that is left."""
        plans = partial(self._by_any_plan, goals=goals, indices=indices)
        return goal.attempt(plans, goal.algebra.budget.left * 2 // 3)

    def _by_any_plan(self, goal: Goal, goals: Sequence[Clause], indices: Sequence[Atom]) -> bool:
        for k in indices[:2]:
            hypotheses = induction.bounded_below(goal, k)
            if hypotheses is None:
                continue
            statement = Statement(hypotheses, tuple(goals))
            for stronger, order in induction.plans(goal, statement, k):
                plan = partial(self._by_a_plan, goals=goals, stronger=stronger, k=k, order=order)
                if goal.attempt(plan, goal.algebra.budget.left * 2 // 3):
                    return True
        return False

    def _by_a_plan(
        self, goal: Goal, goals: Sequence[Clause], stronger: Statement, k: Atom, order: int
    ) -> bool:
        """Prove a statement by induction, and then the goals from that."""
        claim = self._inductive_claim(stronger, k, order)
        if claim is None:
            return False
        goal.note(claim, {})
        goal.keep(stronger.clauses({}))
        if not self._all(goal, goals, may_induct=False):
            return False
        if self._is_outermost(goal):
            self._workshop.offered += (claim,)
        return True

    def _claim_about_terms(self, statement: Statement, m: Atom) -> str | None:
        order = induction.order_of(self._workshop, statement, m)
        return self._inductive_claim(statement, m, order)

    def _closed_form_claim(self, statement: Statement, m: Atom, name: str) -> str | None:
        self._closing += (name,)
        try:
            return self._claim_about_terms(statement, m)
        finally:
            self._closing = self._closing[:-1]

    def _inductive_claim(self, statement: Statement, k: Atom, order: int) -> str | None:
        """Return the name of a claim with this statement, if an induction on k proves it."""
        key = statement, k, order
        if key not in self._claims and self._inductions < _MOST_INDUCTIONS:
            self._claims[key] = None
            goal = Goal(self._workshop, statement)
            prove = partial(self._all, may_induct=False)
            self._inductions += 1
            try:
                is_proved = induction.by_induction(goal, k, order, self._plainly, prove)
            finally:
                self._inductions -= 1
            if is_proved:
                self._claims[key] = self._workshop.add_claim(
                    statement, goal.steps, goal.samples, "", k
                )
        return self._claims.get(key)
