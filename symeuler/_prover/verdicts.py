"""A user's statement to a verdict: a counterexample, a proof, or neither."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, islice

from symeuler import _limits
from symeuler._errors import InputError, Undecided
from symeuler._exact.budget import Budget, Exhausted
from symeuler._forms import tidy
from symeuler._kernel.certificates import Proof
from symeuler._kernel.logic import Clause, Statement
from symeuler._kernel.points import Point, Undefined
from symeuler._kernel.rules import Theorem, refutes, satisfies
from symeuler._kernel.terms import Poly
from symeuler._prover import smt
from symeuler._prover.automatic import by_cases, by_contradiction, directly
from symeuler._prover.enumeration import FiniteDomain
from symeuler._prover.goal import Goal
from symeuler._prover.hints import square_factors
from symeuler._prover.library import Library
from symeuler._prover.search import Probe, Search
from symeuler._prover.unfolding import Unfolder, is_constant
from symeuler._statements.domain import Claimed
from symeuler._statements.reader import StatementReader
from symeuler._syntax.tree import Node

Way = Callable[[Goal, Sequence[Clause]], bool]
_FIRST_POINTS = 40  # tried before any proof is sought
_MOST_POINTS = 700
BY_CLOSED_FORM = (
    "the closed forms of z and f, which `remark` proves, in place of running the recurrences "
    f"for more than {_limits.RECURRENCE:,} steps"
)


@dataclass(frozen=True, eq=False)
class Finding:
    """It is "proved" only by a theorem of the kernel."""

    theorem: Theorem | None = None
    point: Point | None = None  # the counterexample, or where the statement is undefined
    undefined: Node | None = None  # the part that has no value at `point`
    exhausted: bool = False
    proof: Proof | None = None

    @property
    def verdict(self) -> str:
        if isinstance(self.theorem, Theorem):
            return "proved"
        return "refuted" if self.point and not self.undefined else "undecided"

    @property
    def trusts(self) -> frozenset[str]:
        if self.verdict == "refuted" and isinstance(self.point, Probe):
            return frozenset([BY_CLOSED_FORM])
        return self.theorem.trusts if self.theorem else frozenset()


class Inquiry:
    def __init__(self, library: Library, reader: StatementReader, claimed: Claimed) -> None:
        self.library, self.reader = library, reader
        self.statement, self.goals, self.conditions, _ = claimed
        if len(self.statement.atoms()) > _limits.STATEMENT_ATOMS:
            raise InputError(
                f"a statement may hold at most {_limits.STATEMENT_ATOMS} "
                "different names and function values"
            )
        self.search = Search(self.statement, reader.numbers, library.theory.sequences)
        self.witness: Point | None = None
        self.undefined: Finding | None = None
        self.exhausted = False

    def run(self) -> Finding:
        points = self.search.points()
        if found := self._counterexample(islice(points, _FIRST_POINTS)):
            return found
        if self.witness is None:
            self._refuse_empty_domain(self._budget())
        proof = self._own_proof([directly])
        if proof is None or self.witness is None:
            more = chain(
                islice(points, _MOST_POINTS * _limits.work_factor()), self.search.crossings()
            )
            if found := self._counterexample(more, enough_to_exist=proof is not None):
                return found
        proof = proof or self._own_proof([by_contradiction, by_cases])
        if self.undefined:
            return self.undefined
        if proof is None and self._finite_points:
            if found := self._counterexample(
                self.search.probe(p.values) for p in self._finite_points
            ):
                return found
            proof = self._own_proof([lambda goal, _: self._finite.prove(goal)])
        if smt.is_installed() and (proof is None or self.witness is None):
            z3 = smt.Solver()
            proof = proof or self._solver_proof(z3)
            if self.witness is None:
                self._ask_for_domain(z3)
            if found := self._counterexample(self.search.points(z3.hints) if z3.hints else ()):
                return found
        if proof is None or self.witness is None:
            return self.undefined or Finding(exhausted=self.exhausted)
        whole = Proof(tuple(proof.steps), self.witness.values, shorten=tidy)
        return Finding(self.library.check(self.statement, whole), proof=whole)

    def _counterexample(
        self, points: Iterable[Probe], enough_to_exist: bool = False
    ) -> Finding | None:
        undecided = 0
        for probe in points:
            if undecided > 3 * _limits.work_factor() or (enough_to_exist and self.witness):
                break
            if not self.search.meets_hypotheses(probe):
                continue
            confirmable = probe.is_within_recurrences(self.statement)
            point = self.library.point(probe.values)
            try:
                if not self.witness and satisfies(point, self.statement.hypotheses):
                    self.witness = point
                point = point if confirmable else probe
                if broken := next(
                    (n for c, n in self.conditions.items() if not probe.holds(c)), None
                ):
                    self.undefined = self.undefined or Finding(point=probe, undefined=broken)
                elif refutes(probe, self.statement) and refutes(point, self.statement):
                    return Finding(point=point)
            except Undefined:
                continue
            except Undecided:
                undecided += 1
        return None

    def _start(self, budget: Budget, may_evaluate: bool = True) -> Goal:
        goal = self.library.start(self.statement, budget)
        goal.roots, goal.may_evaluate = list(self.reader.squared), may_evaluate
        return goal

    @staticmethod
    def _budget() -> Budget:
        return Budget(_limits.CHECK_WORK * _limits.work_factor())

    def _own_proof(self, ways: list[Way]) -> Goal | None:
        """Numerical values are a last resort, since a proof with one cannot be exported."""
        if self.undefined:
            return None
        constants = [a for a in self.statement.atoms() if is_constant(Poly.of(a))]
        if len(constants) == len(self.statement.atoms()):
            by_value = self._attempt([lambda g, goals: Unfolder(g).decide_constants(goals)], True)
            return by_value and (self._attempt([partial(directly, degree=2)], False) or by_value)
        return self._attempt(ways, False) or (self._attempt(ways, True) if constants else None)

    def _attempt(self, ways: list[Way], may_evaluate: bool) -> Goal | None:
        goal = self._start(self._budget(), may_evaluate)
        try:
            goal.roots += square_factors(self.goals)
            return goal if any(way(goal, self.statement.goals) for way in ways) else None
        except Undefined:
            return None
        except (Exhausted, RecursionError, Undecided):
            self.exhausted = True
            return None

    def _prepared(self, goals: Sequence[Clause]) -> Goal:
        """A goal with every definition and sign that is quickly had, for the solver."""
        goal = self._start(self._budget())
        with suppress(Exhausted, RecursionError, Undecided):
            directly(goal, goals, degree=1)
        return goal

    def _solver_proof(self, z3: smt.Solver) -> Goal | None:
        goal = self._prepared(self.statement.goals)
        return goal if z3.prove(goal, self.statement.goals) else None

    def _refuse_empty_domain(self, budget: Budget) -> None:
        """Raise if the hypotheses can be shown to contradict one another."""
        hypotheses = self.statement.hypotheses
        for last in reversed(hypotheses[-4:]):
            others = Statement(
                tuple(h for h in hypotheses if h != last), (frozenset([last.negated()]),)
            )
            with suppress(Exhausted, RecursionError, Undecided):
                goal = self.library.start(others, budget)
                if directly(goal, others.goals, 2) or by_cases(goal, others.goals, 1):
                    raise _empty_domain()
        if self._finite_points == []:
            raise _empty_domain()

    def _ask_for_domain(self, z3: smt.Solver) -> None:
        if z3.is_impossible(self._prepared([]), list(self.statement.hypotheses)):
            raise _empty_domain()

    @cached_property
    def _finite(self) -> FiniteDomain:
        return FiniteDomain(self.statement, self.library.point)

    @cached_property
    def _finite_points(self) -> list[Point] | None:
        with suppress(Undefined, Undecided):
            return self._finite.points()
        return None


def _empty_domain() -> InputError:
    return InputError(
        "the domain is empty, so there is nothing to prove; check the assumptions. Besides them, "
        "any rho is not 0, any index of z is in 0..kbar+1, and any of f in 0..kbar"
    )
