"""A user's statement to a verdict: a counterexample, a proof, or neither."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice

from symeuler import _limits
from symeuler._errors import InputError, Undecided
from symeuler._exact import PI, Real, ceiling, rational
from symeuler._exact.budget import Budget, Exhausted
from symeuler._kernel.logic import Clause, Literal, Statement, compare
from symeuler._kernel.points import Point, Undefined
from symeuler._kernel.rules import Proof, refutes
from symeuler._kernel.terms import KBAR, RHO
from symeuler._prover import smt
from symeuler._prover.automatic import by_cases, by_contradiction, directly
from symeuler._prover.goal import Goal
from symeuler._prover.hints import square_factors
from symeuler._prover.library import Library
from symeuler._prover.search import Probe, Search
from symeuler._prover.unfolding import Unfolder
from symeuler._statements.reader import StatementReader
from symeuler._syntax.tree import Node

_FIRST_POINTS = 40  # tried before any proof is sought
_MOST_POINTS = 700
_LARGEST_FINITE_DOMAIN = 300
BY_CLOSED_FORM = (
    "the closed forms of z and f, which `remark` proves, in place of running the recurrences "
    f"for more than {_limits.RECURRENCE:,} steps"
)
BY_EVALUATION = "exact evaluation at every point of a finite domain"


@dataclass(frozen=True, eq=False)
class Finding:
    verdict: str
    point: Point | None = None  # the counterexample, or where the statement is undefined
    uses: frozenset[str] = frozenset()
    trusts: frozenset[str] = frozenset()
    undefined: Node | None = None  # the part that has no value at `point`
    exhausted: bool = False


class Checker:
    def __init__(
        self,
        library: Library,
        reader: StatementReader,
        claims: Sequence[str],
        assumptions: Sequence[str],
    ) -> None:
        self.library, self.reader = library, reader
        assumed: list[Literal] = []
        for text in assumptions:
            clauses = reader.clauses(text)
            if any(len(clause) > 1 for clause in clauses):
                raise InputError("an assumption may not say that two matrices differ")
            assumed += [literal for (literal,) in clauses]
        assumed = [*reader.conditions, *assumed]  # an assumption holds only where it is defined
        self.goals = tuple(clause for text in claims for clause in reader.clauses(text))
        self.conditions = {c: node for c, node in reader.conditions.items() if c not in assumed}
        ranges = [
            bound
            for name, index in reader.indices
            for bound in (compare(index, ">=", 0), compare(index, "<=", KBAR + int(name == "z")))
        ]
        hypotheses = tuple(dict.fromkeys([*ranges, *assumed]))
        goals = (*(frozenset([condition]) for condition in self.conditions), *self.goals)
        self.statement = Statement(hypotheses, goals)
        if len(self.statement.atoms()) > _limits.STATEMENT_ATOMS:
            raise InputError(
                f"a statement may hold at most {_limits.STATEMENT_ATOMS} "
                "different names and function values"
            )
        self.about_rho = Search(self.statement, []).has_rho
        if self.about_rho:
            self.statement = Statement((compare(RHO, "!=", 0), *hypotheses), goals)
        self.search = Search(self.statement, reader.numbers)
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
        if proof is None and (found := self._finite_domain()):
            return found
        if smt.is_installed() and (proof is None or self.witness is None):
            z3 = smt.Solver()
            proof = proof or self._solver_proof(z3)
            if self.witness is None:
                self._ask_for_domain(z3)
            if found := self._counterexample(self.search.points(z3.hints) if z3.hints else ()):
                return found
        if proof is None or self.witness is None:
            return self.undefined or Finding("undecided", exhausted=self.exhausted)
        theorem = self.library.check(self.statement, Proof(tuple(proof.steps), self.witness))
        return Finding("proved", uses=theorem.uses, trusts=theorem.trusts)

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
            point = Point(probe.values) if confirmable else probe
            self.witness = self.witness or point
            try:
                if broken := next(
                    (n for c, n in self.conditions.items() if not probe.holds(c)), None
                ):
                    self.undefined = self.undefined or Finding("undecided", probe, undefined=broken)
                elif refutes(probe, self.statement) and refutes(point, self.statement):
                    return Finding(
                        "refuted", point, trusts=frozenset([BY_CLOSED_FORM][confirmable:])
                    )
            except Undefined:
                continue
            except Undecided:
                undecided += 1
        return None

    def _start(self, budget: Budget) -> Goal:
        goal = self.library.start(self.statement, budget)
        goal.roots = list(self.reader.squared)
        return goal

    @staticmethod
    def _budget() -> Budget:
        return Budget(_limits.CHECK_WORK * _limits.work_factor())

    def _own_proof(self, ways: list[Callable[[Goal, Sequence[Clause]], bool]]) -> Goal | None:
        goal, goals = self._start(self._budget()), self.statement.goals
        if self.undefined:
            return None
        try:
            if not (self.search.has_rho or self.search.reals or self.search.integers):
                return goal if Unfolder(goal).decide_constants(goals) else None
            goal.roots += square_factors(self.goals)
            return goal if any(way(goal, goals) for way in ways) else None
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
        if self._finite_points() == []:
            raise _empty_domain()

    def _ask_for_domain(self, z3: smt.Solver) -> None:
        if z3.is_impossible(self._prepared([]), list(self.statement.hypotheses)):
            raise _empty_domain()

    def _pinned(self) -> list[Real] | None:
        """Every ρ that the assumptions allow, if an equation in ρ alone makes them few."""
        for hypothesis in self.statement.hypotheses if not self.search.reals else ():
            if hypothesis.relation == "==" and (
                values := self.search.solutions(hypothesis.poly, "rho")
            ):
                return values
        return None

    def _finite_points(self) -> list[Point] | None:
        """The whole domain, if ρ is pinned and k is an index of z or f."""
        values, integers = self._pinned(), self.search.integers
        indices = [index for _, index in self.reader.indices if len(index.atoms) == 1]
        offsets = [abs(i.constant) for i in indices if [a.name for a in i.atoms] == integers]
        linear = all(len(m) < 2 for index in indices for m in index.terms)
        if values is None or (integers and not (offsets and linear)):
            return None
        points = []
        try:
            for rho in values:
                most = ceiling(PI / (2 * Point({"rho": rho}).delta())) + int(
                    min(offsets, default=0)
                )
                if integers and most > _LARGEST_FINITE_DOMAIN:
                    return None
                ks = (
                    [{integers[0]: rational(k)} for k in range(-most, most + 1)]
                    if integers
                    else [{}]
                )
                candidates = (Probe({"rho": rho, **k}) for k in ks)
                points += [
                    Point(p.values)
                    for p in candidates
                    if all(map(p.holds, self.statement.hypotheses))
                ]
        except (Undefined, Undecided):
            return None
        return points

    def _finite_domain(self) -> Finding | None:
        points = self._finite_points()
        with suppress(Undefined, Undecided):
            for point in points or ():
                if not all(any(map(point.holds, goal)) for goal in self.statement.goals):
                    return Finding("refuted", point) if refutes(point, self.statement) else None
            if points:
                return Finding("proved", trusts=frozenset([BY_EVALUATION]))
        return None


def _empty_domain() -> InputError:
    return InputError(
        "the domain is empty, so there is nothing to prove; check the assumptions. Besides them, "
        "any rho is not 0, any index of z is in 0..kbar+1, and any of f in 0..kbar"
    )
