"""This module proves a statement apart from the goal that needs it, as a claim of its own.

An induction is such a claim, since the kernel inducts on whole statements. So is the closed form of
a sequence. Each answer is remembered, and only so many inductions stand inside one another.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from symeuler._prover.goal import Goal, Show
from symeuler._prover.reductions import induction
from symeuler._prover.reductions.all_terms import ProvedForms
from symeuler._prover.rewriting.recurring import EarlierTerms
from symeuler._prover.term_algebra import terms_of_literals
from symeuler._prover.workshop import Workshop
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.statements.standard_recurrences import atoms_in

_MOST_INDUCTIONS = 3  # inside one another
_MOST_INDICES = 2  # on which an induction is tried


def _most_of_the_work(goal: Goal) -> int:
    """Return two thirds of the steps that are left, so that a failure does not use them all."""
    return goal.algebra.budget.left * 2 // 3


class SideClaims:
    """The side claims of one search are proved here, each at most once.

    `prove` shows clauses with no induction of its own, and `plainly` shows a side condition.
    """

    def __init__(self, workshop: Workshop, prove: induction.Prove, plainly: Show) -> None:
        self.hypotheses: tuple[Literal, ...] = ()  # those of the user's statement
        self.inductions = 0  # how many are being proved, inside one another
        self.closing: tuple[str, ...] = ()  # the sequences whose closed forms are being proved
        self._workshop = workshop
        self._prove = prove
        self._plainly = plainly
        self._plain_claims: dict[Statement, str | None] = {}
        self._inductive_claims: dict[tuple[Statement, Atom, int], str | None] = {}

    def may_nest(self) -> bool:
        """Say whether one more induction may start inside those that are being proved."""
        return self.inductions < _MOST_INDUCTIONS

    def is_outermost(self, goal: Goal) -> bool:
        """Say whether the goal is the user's own, outside any induction or case."""
        return self.inductions == 0 and goal.hypotheses == self.hypotheses

    def plain(self, statement: Statement) -> str | None:
        """Return the name of a claim with this statement, if it can be proved with no induction."""
        if statement not in self._plain_claims:
            self._plain_claims[statement] = None
            goal = Goal(self._workshop, statement)
            if self._prove(goal, statement.goals):
                name = self._workshop.add_claim(statement, goal.steps, goal.samples)
                self._plain_claims[statement] = name
        return self._plain_claims[statement]

    def by_closed_forms(self, goal: Goal, literal: Literal, show: Show) -> bool:
        """Put in closed forms. In the proof of one, those are of the terms in its step."""
        known = [*goal.hypotheses, *goal.findings]
        forms = ProvedForms(goal, self._closed_form_claim, self._plainly, self.closing)

        def with_forms(goal: Goal, literal: Literal) -> bool:
            if forms.literal(literal) == literal:
                return False
            goal.keep(frozenset([forms.fact(fact)]) for fact in known)
            return forms.show(literal, show)

        if not self.closing:
            return with_forms(goal, literal)
        earlier_terms = EarlierTerms(goal, atoms_in(terms_of_literals([literal, *known])))
        return earlier_terms.show(literal, with_forms)

    def by_induction(self, goal: Goal, goals: Sequence[Clause], indices: Sequence[Atom]) -> bool:
        """Try each plan of induction. Together they get most of the work that is left."""
        plans = partial(self._by_any_plan, goals=goals, indices=indices)
        return goal.attempt(plans, _most_of_the_work(goal))

    def _by_any_plan(self, goal: Goal, goals: Sequence[Clause], indices: Sequence[Atom]) -> bool:
        for k in indices[:_MOST_INDICES]:
            hypotheses = induction.bounded_below(goal, k)
            if hypotheses is None:
                continue
            statement = Statement(hypotheses, tuple(goals))
            for stronger, order in induction.plans(goal, statement, k):
                plan = partial(self._by_a_plan, goals=goals, stronger=stronger, k=k, order=order)
                if goal.attempt(plan, _most_of_the_work(goal)):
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
        if not self._prove(goal, goals):
            return False
        if self.is_outermost(goal):
            self._workshop.offered += (claim,)
        return True

    def about_terms(self, statement: Statement, m: Atom) -> str | None:
        """Return the name of a claim about the m-th terms of sequences, if induction proves it."""
        order = induction.order_of(self._workshop, statement, m)
        return self._inductive_claim(statement, m, order)

    def _closed_form_claim(self, statement: Statement, m: Atom, name: str) -> str | None:
        self.closing += (name,)
        try:
            return self.about_terms(statement, m)
        finally:
            self.closing = self.closing[:-1]

    def _inductive_claim(self, statement: Statement, k: Atom, order: int) -> str | None:
        """Return the name of a claim with this statement, if an induction on k proves it."""
        key = statement, k, order
        if key not in self._inductive_claims and self.may_nest():
            self._inductive_claims[key] = None
            goal = Goal(self._workshop, statement)
            self.inductions += 1
            try:
                is_proved = induction.by_induction(goal, k, order, self._plainly, self._prove)
            finally:
                self.inductions -= 1
            if is_proved:
                self._inductive_claims[key] = self._workshop.add_claim(
                    statement, goal.steps, goal.samples, k
                )
        return self._inductive_claims.get(key)
