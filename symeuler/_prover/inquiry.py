"""This module orders the search for what a verdict needs: a counterexample, a proof, or neither.

Simple points come first, then a shallow search for a proof, then more points, and then a deep
search. The last resorts are trying every point of a finite domain, and z3. The work of each is
counted in steps, so that the verdict does not depend on the machine.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property

from symeuler._algebra.forms import tidy
from symeuler._prover import smt
from symeuler._prover.automatic import directly
from symeuler._prover.cells.narrowing import refute
from symeuler._prover.cells.sign_search import DEEPEST, SignSearch
from symeuler._prover.enumeration import FiniteDomain
from symeuler._prover.goal import Goal
from symeuler._prover.reductions import counts, induction
from symeuler._prover.reductions.strategy import Part, Strategy
from symeuler._prover.refuting.counterexamples import Refuter
from symeuler._prover.tracing import pruned
from symeuler._prover.workshop import Workshop
from symeuler._prover.workspace import Proved, Resources
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Statement, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import INDUCTION, Instance, Proof
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.verdict import Judge
from symeuler._trusted.syntax.tree import Node
from symeuler._verify.certificate import lemmas_used

_SHALLOW = 2  # the depth of the first search for signs


@dataclass(frozen=True, eq=False)
class Finding:
    """A finding is what the search offers. Only a `Judge` makes a verdict of it."""

    proof: Proof | None = None
    theory: Theory | None = None  # with the lemmas and the claims that the proof cites
    claims: Mapping[str, Proved] = field(default_factory=dict)
    values: Mapping[str, Real] | None = None  # at which the statement fails, or has no value
    undefined: Node | None = None  # the part that has no value there
    exhausted: bool = False


class Inquiry:
    """`induct` names a variable for induction. With `may_evaluate`, steps may be numerical.

    It has a `judge` of its own, which it asks before it settles on a point.
    """

    def __init__(
        self, resources: Resources, judge: Judge, induct: str | None, may_evaluate: bool = True
    ) -> None:
        self.resources = resources
        self.judge = judge
        self.statement = judge.claimed.statement
        if len(self.statement.atoms()) > limits.STATEMENT_ATOMS:
            raise InputError(
                f"a statement may hold at most {limits.STATEMENT_ATOMS} "
                "different names and function values"
            )
        self.refuter = Refuter(resources, judge)
        self.parts: dict[Part, bool] = {}  # of an undecided statement, and whether each is proved
        self._induct = self._variable_named(induct)
        proved = resources.workspace.proved
        self._workshop = Workshop(resources, Budget(0), may_evaluate, f"claim {len(proved)}.")
        self._workshop.roots = list(judge.reading.squared)
        self._workshop.offered = tuple(name for name in proved if proved[name].reading is not None)
        self._signs = SignSearch(self._workshop)

    def _variable_named(self, name: str | None) -> Atom | None:
        if name is None:
            return None
        for k in self.statement.atoms():
            if k.variable and k.integer and k.name == name and not is_bound(k):
                if induction.lowest_value(self.statement.hypotheses, k) is not None:
                    return k
        raise InputError(
            f"induction needs a whole variable of the statement with a lower bound, and "
            f"{excerpt(name, 30)} is none; assume one, such as k >= 0"
        )

    def run(self) -> Finding:
        refuter = self.refuter
        refuter.try_simple_points()
        proof = None
        if refuter.witness is not None:
            proof = self._search(_SHALLOW, Fraction(1, 3))
        if proof is None:
            refuter.try_exactly(point.values for point in self._finite_points or ())
            refuter.try_harder()
            if refuter.witness is None:
                self._refuse_empty_domain()
            if self._finite_points and self._workshop.may_evaluate:
                proof = self._attempt(self._finite.prove, Fraction(1, 3))
        if proof is None and refuter.witness is not None:
            proof = self._search(DEEPEST, Fraction(2, 3))
        if proof is None and smt.is_installed():
            proof = self._by_solver()
        if refuter.counterexample is not None:
            return Finding(values=refuter.counterexample)
        if refuter.undefined is not None:
            return Finding(values=refuter.undefined[0], undefined=refuter.undefined[1])
        if proof is None or refuter.witness is None:
            self._try_first_cases()
            return Finding(exhausted=self._workshop.ran_out)
        return self._finished(Proof(tuple(proof.steps), refuter.witness, None, tidy))

    def run_briefly(self, avoids_products: bool) -> Finding:
        """Make only the shallow search, for another proof of a statement that is proved."""
        self._workshop.avoids_products = avoids_products
        self.refuter.try_simple_points()
        proof = self._search(_SHALLOW, Fraction(1, 8))
        if proof is None or self.refuter.witness is None:
            return Finding()
        return self._finished(Proof(tuple(proof.steps), self.refuter.witness, None, tidy))

    def unmet_premises(self) -> list[Node]:
        """Return each premise of an `implies` that holds at none of the points tried for it."""
        premises = self.judge.claimed.premises
        return [premise.node for premise in premises if not self.refuter.meets(premise.clauses)]

    # Searching

    def _attempt(
        self, work: Callable[[Goal], bool], share: Fraction, statement: Statement | None = None
    ) -> Goal | None:
        """Return a goal whose statement the work proves, within this share of all the work."""
        if self.refuter.counterexample is not None or self.refuter.undefined is not None:
            return None
        steps = int(limits.CHECK_WORK * limits.work_factor() * share)
        self._workshop.algebra.budget = Budget(steps)
        self._workshop.ran_out = False
        try:
            goal = Goal(self._workshop, statement or self.statement)
            if work(goal):
                return goal
        except Exhausted:
            self._workshop.ran_out = True
        except (RecursionError, Undecided, Undefined):
            return None
        return None

    @cached_property
    def _words(self) -> counts.Words:
        return counts.words_in(self.judge.posed)

    def _strategy(self, depth: int, solver: smt.Solver | None = None) -> Strategy:
        return Strategy(self._workshop, self._signs.to_depth(depth), self._words, solver)

    def _search(self, depth: int, share: Fraction) -> Goal | None:
        strategy = self._strategy(depth)
        proof = self._attempt(lambda goal: strategy.prove(goal, self._induct), share)
        for part, is_proved in strategy.parts.items():
            self.parts[part] = is_proved or self.parts.get(part, False)
        return proof

    def _by_solver(self) -> Goal | None:
        """Ask z3, which may also find the domain empty, or hint at a counterexample."""
        solver = smt.Solver()
        ran_out = self._workshop.ran_out

        def is_empty(goal: Goal) -> bool:
            goal.attempt(lambda inner: directly(inner, [], degree=1))
            return solver.is_impossible(goal, list(self.statement.hypotheses))

        if self.refuter.witness is None and self._attempt(is_empty, Fraction(1, 8)):
            raise self._empty_domain()
        strategy = self._strategy(0, solver)
        proof = self._attempt(lambda goal: strategy.prove(goal, self._induct), Fraction(1, 8))
        self.refuter.try_hints(solver.hints)
        self._workshop.ran_out = ran_out
        return proof

    def _try_first_cases(self) -> None:
        """Note each part that is left as established for its first index, if that can be proved."""
        ran_out = self._workshop.ran_out
        for (_, clause), is_proved in list(self.parts.items()):
            alone = Statement(self.statement.hypotheses, (clause,))
            indices = induction.indices_of(self._workshop, alone)
            if is_proved or not indices or is_bound(indices[0]):
                continue
            k = Poly.of(indices[0])
            first = induction.lowest_value(alone.hypotheses, indices[0])
            if first is None:
                continue
            here = compare(k, "==", first)
            base = Statement((*alone.hypotheses, here), alone.goals)
            if self._attempt(self._strategy(0).prove, Fraction(1, 12 * len(self.parts)), base):
                del self.parts[Part((), clause)]
                self.parts[Part((here,), clause)] = True
                self.parts[Part((compare(k, ">", first),), clause)] = False
        self._workshop.ran_out = ran_out

    # The proof that is offered

    def _finished(self, proof: Proof) -> Finding:
        """Cut the proof and its claims down to what is needed, and have the claims checked."""
        workshop = self._workshop
        claims: dict[str, Proved] = {}

        def cut_down(statement: Statement, proof: Proof) -> Proof:
            def statement_of(name: str) -> Statement:
                if name == INDUCTION:
                    return statement
                return workshop.statement(name) or self.resources.statement_of(name)

            steps = pruned(statement, proof.steps, statement_of)
            for name in lemmas_used(steps):
                if name in workshop.claims and name not in claims:
                    claim = workshop.claims[name]
                    short = cut_down(claim.statement, claim.proof)
                    claims[name] = Proved(claim.statement, short, ())
            return replace(proof, steps=steps)

        proof = cut_down(self.statement, proof)
        match proof.steps:
            case [Instance(name, values)] if not values and name in claims:
                if _says_the_same(claims[name].statement, self.statement):
                    whole = claims.pop(name)
                    proof = replace(whole.proof, witness=proof.witness)
        workspace = self.resources.workspace.with_lemmas(claims)
        resources = Resources(self.resources.library, workspace, self.statement)
        return Finding(proof, resources.theory_for(proof), claims)

    # Domains that are finite or empty

    @cached_property
    def _finite(self) -> FiniteDomain:
        return FiniteDomain(self.statement, self.resources.point)

    @cached_property
    def _finite_points(self) -> list[Point] | None:
        with suppress(Undefined, Undecided):
            return self._finite.points()
        return None

    def _refuse_empty_domain(self) -> None:
        """Raise InputError if the hypotheses can be shown to contradict one another."""
        if self._finite_points == []:
            raise self._empty_domain()
        strategy = self._strategy(_SHALLOW)
        nothing = Statement(self.statement.hypotheses, ())

        def is_empty(goal: Goal) -> bool:
            return goal.context.contradictory or refute(goal, strategy.show)

        if self._attempt(is_empty, Fraction(1, 4), nothing):
            raise self._empty_domain()

    def _empty_domain(self) -> InputError:
        message = "the domain is empty, so there is nothing to prove; check the assumptions"
        besides = []
        if self.judge.claimed.about_rho:
            besides.append(
                "any rho is not 0, any index of z is in 0..kbar+1, and any of f in 0..kbar"
            )
        if self.judge.claimed.ranges:
            besides.append("each index, degree and number of terms must be in its range")
        if self.judge.claimed.defined:
            besides.append("the statement must have a value")
        if besides:
            message += ". Besides them, " + "; ".join(besides)
        return InputError(message)


def _says_the_same(a: Statement, b: Statement) -> bool:
    return set(a.hypotheses) == set(b.hypotheses) and set(a.goals) == set(b.goals)
