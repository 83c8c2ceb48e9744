"""The search for what a verdict needs: a counterexample, a proof, or neither."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice, product

from symeuler._algebra.forms import tidy
from symeuler._prover import smt
from symeuler._prover.angle_facts import has_constants, is_constant
from symeuler._prover.automatic import directly
from symeuler._prover.counterexamples import MeteredPoint, Probe, Search
from symeuler._prover.enumeration import FiniteDomain
from symeuler._prover.goal import Goal
from symeuler._prover.hints import square_factors
from symeuler._prover.recurring import is_recurrent
from symeuler._prover.samples import Sample, samples_of
from symeuler._prover.strategy import Strategy, lowest_value
from symeuler._prover.unfolding import Unfolder
from symeuler._prover.workspace import Resources
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact import Real, rational
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Clause, Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.rules import Theory, refutes
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.definedness import indices_of
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.verdict import Judge, holds, holds_for_each_index
from symeuler._trusted.syntax.tree import Node

_STAGES = 6  # times the work of one, for a whole plan
_FIRST_POINTS = 40  # tried before any proof is sought
_MOST_POINTS = 700
_MOST_UNDECIDED = 3  # points at which a sign stays open, before the rest are given up


@dataclass(frozen=True, eq=False)
class Finding:
    """What the search offers. Only a `Judge` makes a verdict of it."""

    proof: Proof | None = None
    theory: Theory | None = None  # with the lemmas that the proof cites
    values: Mapping[str, Real] | None = None  # at which the statement fails, or has no value
    undefined: Node | None = None  # the part that has no value there
    exhausted: bool = False


class Inquiry:
    """`induct` names a variable for induction. `tried` counts the points that were no fault.

    The search has a `judge` of its own, which it asks before it settles on a point.
    """

    def __init__(self, resources: Resources, judge: Judge, induct: str | None) -> None:
        self.resources, self.judge, self.induct = resources, judge, induct
        self.reading, self.statement = judge.reading, judge.claimed.statement
        self.goals, self.provisos = judge.claimed.claims, judge.claimed.provisos
        if len(self.statement.atoms()) > limits.STATEMENT_ATOMS:
            raise InputError(
                f"a statement may hold at most {limits.STATEMENT_ATOMS} "
                "different names and function values"
            )
        clauses = (*(self.statement.goals or self.provisos), *judge.claimed.defined)
        searched = Statement(self.statement.hypotheses, clauses)
        self.search = Search(searched, self.reading.numbers, resources.sequences)
        self.witness: Point | None = None
        self.undefined: Finding | None = None
        self.induction: Atom | None = None
        self.strategy, self.exhausted, self.tried = Strategy(), False, 0

    def run(self) -> Finding:
        plans, points = self._plans(), self.search.points()
        if found := self._counterexample(
            chain(islice(points, _FIRST_POINTS), self.search.on_edges())
        ):
            return found
        more: Iterator[Probe] = chain(
            islice(points, _MOST_POINTS * limits.work_factor()), self.search.crossings()
        )
        finite = (self.search.probe(point.values) for point in self._finite_points or ())
        if not self._samples and (found := self._counterexample(chain(finite, more))):
            return found
        if self.witness is None:
            self._refuse_empty_domain(self._budget(2))
        proof = None if self._faults else self._own_proof(plans)
        if proof is None or self.witness is None:
            more = chain(self._suspects(), more, finite)
            if found := self._counterexample(more, enough_to_exist=proof is not None):
                return found
        if self.undefined:
            return self.undefined
        if proof is None and self._finite_points:
            proof = self._attempt(self._finite.prove, True)
        if smt.is_installed() and (proof is None or self.witness is None):
            z3 = smt.Solver()
            proof = proof or self._solver_proof(z3)
            if self.witness is None:
                self._ask_for_domain(z3)
            if found := self._counterexample(self.search.points(z3.hints) if z3.hints else ()):
                return found
        if proof is None or self.witness is None:
            return self.undefined or Finding(exhausted=self.exhausted)
        whole = Proof(tuple(proof.steps), self.witness.values, self.induction, tidy)
        return Finding(whole, self.resources.theory_for(whole))

    def unmet_premises(self) -> list[Node]:
        """Return each premise of an `implies` that holds at none of the points tried for it."""
        premises = self.judge.claimed.premises
        return [premise.node for premise in premises if not self._is_met(premise.clauses)]

    def _is_met(self, premise: tuple[Clause, ...]) -> bool:
        """Tell whether a point of the domain is found at which all these clauses hold."""
        wanted = Statement(self.statement.hypotheses, (*self.provisos, *premise))
        search = Search(wanted, self.reading.numbers, self.resources.sequences)
        points = search.points()
        first, later = islice(points, _FIRST_POINTS), islice(points, _MOST_POINTS)
        undecided = 0
        for probe in chain(first, search.on_edges(), search.crossings(), later):
            try:
                if search.meets_hypotheses(probe) and all(holds(probe, c) for c in wanted.goals):
                    return True
            except Undefined:
                continue
            except Undecided:
                undecided += 1
            if undecided > _MOST_UNDECIDED:
                break
        return False

    @cached_property
    def _samples(self) -> list[Sample]:
        return samples_of(self.statement, self.resources.sequences)

    @cached_property
    def _faults(self) -> list[Sample]:
        return [s for s in self._samples if any(map(s.breaks_all, self.statement.goals))]

    def _suspects(self) -> Iterator[Probe]:
        """Exact points near the samples at which it fails."""
        names = ["rho"] * self.search.has_rho + self.search.reals + self.search.integers
        for bottom, sample in product((4, 100, 10**6), self._faults[:5]):
            near = (
                Fraction(sample.values.get(name, 0)).limit_denominator(bottom) for name in names
            )
            yield self.search.probe(dict(zip(names, map(rational, near), strict=True)))

    def _counterexample(
        self, points: Iterable[Probe], enough_to_exist: bool = False
    ) -> Finding | None:
        undecided = 0
        for probe in points:
            if undecided > _MOST_UNDECIDED * limits.work_factor():
                break
            if enough_to_exist and self.witness:
                break
            if not self.search.meets_hypotheses(probe):
                continue
            try:
                if found := self._try(probe):
                    return found
            except Undefined:
                continue
            except Undecided:
                undecided += 1
        return None

    def _try(self, probe: Probe) -> Finding | None:
        """Return the counterexample if the probe is one, and otherwise note what it shows."""
        if not all(holds(probe, proviso) for proviso in self.provisos):
            return None
        if not all(holds_for_each_index(probe, clause) for clause in self.judge.claimed.defined):
            return None
        if not self.witness and self.judge.contains(point := self.resources.point(probe.values)):
            self.witness = point
        conditions = self.judge.claimed.conditions
        undefined = next((c.part for c in conditions if not holds(probe, c.clause)), None)
        if undefined is None and refutes(probe, Statement((), self.goals)):
            ruling = self.judge.on_values(probe.values, tidy)
            if ruling.verdict == "refuted":
                return Finding(values=probe.values)
            undefined = ruling.undefined
        elif undefined is None:
            self.tried += 1
        if undefined is not None and self.undefined is None:
            self.undefined = Finding(values=probe.values, undefined=undefined)
        return None

    def _start(self, budget: Budget, may_evaluate: bool = True) -> Goal:
        goal = self.resources.start(self.statement, budget)
        goal.roots, goal.may_evaluate = list(self.reading.squared), may_evaluate
        return goal

    @staticmethod
    def _budget(stages: int = 1) -> Budget:
        return Budget(limits.CHECK_WORK * limits.work_factor() * stages)

    def _plans(self) -> list[Atom | None]:
        """The variables to try induction on, in order. None is a proof without it."""
        atoms, polys = self.statement.atoms(), [x.poly for goal in self.goals for x in goal]
        whole = [a for a in sorted(atoms) if a.variable and a.integer and not is_bound(a)]
        usable = [k for k in whole if lowest_value(self.statement, k) is not None]
        if self.induct is not None:
            if not (asked := [k for k in usable if k.name == self.induct]):
                raise InputError(
                    f"induction needs a whole variable of the statement with a lower bound, and "
                    f"{excerpt(self.induct, 30)} is none; assume one, such as k >= 0"
                )
            return [*asked]
        indexed = {
            a for p in polys for x in p.all_atoms if is_recurrent(x) for a in x.args[0].atoms
        }
        bare = {a for p in polys for a in p.atoms} if any(a.is_sequence for a in atoms) else set()
        likely = [k for k in usable if k in indexed | bare]
        return [None, *likely[:2]]

    def _own_proof(self, plans: list[Atom | None]) -> Goal | None:
        """Numerical values are a last resort, since a proof with one cannot be exported."""
        goals, atoms = self.statement.goals, self.statement.atoms()
        if self.undefined:
            return None
        is_a_number = all(is_constant(Poly.of(atom)) for atom in atoms)
        if is_a_number:
            by_value = self._attempt(self._by_value, True)
            stages = 1 if by_value else 2
            return self._attempt(lambda g: Strategy().prove(g, goals), False, stages) or by_value
        if self._finite_points and self._finite.variables:  # where enumeration is sure to do
            return self._attempt(lambda g: directly(g, goals, 2), False)
        passes = (False, True)[: 1 + has_constants(self.statement)]
        for may_evaluate, k in product(passes, plans):
            strategy = self.strategy = Strategy()

            def work(goal: Goal, k: Atom | None = k, strategy: Strategy = strategy) -> bool:
                self.resources.offer(goal, [x.poly for x in self.statement.literals()])
                if k is not None:
                    return strategy.by_induction(goal, self.statement, k)
                return strategy.prove(goal, goals)

            stages = 1 if k is None and len(plans) > 1 else _STAGES // len(passes)
            if proof := self._attempt(work, may_evaluate, stages):
                self.induction = k
                return proof
        has_a_variable = any(atom.variable and not is_bound(atom) for atom in atoms)
        if has_a_variable or self.judge.claimed.about_rho:
            return None
        return self._attempt(self._by_value, True)

    def _by_value(self, goal: Goal) -> bool:
        """Prove a statement about mere numbers. That a sum's terms have a value needs a search."""
        of_numbers = [clause for clause in self.statement.goals if not indices_of(clause)]
        of_terms = [clause for clause in self.statement.goals if indices_of(clause)]
        point = MeteredPoint({}, self.resources.sequences, tidy)
        point.budget = Budget(limits.ALL_FIXED_TERMS * 200 * limits.work_factor())
        if not Unfolder(goal).decide_constants(of_numbers, point):
            return False
        return not of_terms or Strategy().prove(goal, of_terms)

    def _attempt(
        self, work: Callable[[Goal], bool], may_evaluate: bool, stages: int = 1
    ) -> Goal | None:
        goal = self._start(self._budget(stages), may_evaluate)
        try:
            goal.roots += square_factors(self.goals)
            return goal if work(goal) else None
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
                if Strategy().prove(self.resources.start(others, budget), others.goals):
                    raise self._empty_domain()
        if self._finite_points == []:
            raise self._empty_domain()

    def _ask_for_domain(self, z3: smt.Solver) -> None:
        if z3.is_impossible(self._prepared([]), list(self.statement.hypotheses)):
            raise self._empty_domain()

    @cached_property
    def _finite(self) -> FiniteDomain:
        return FiniteDomain(self.statement, self.resources.point)

    @cached_property
    def _finite_points(self) -> list[Point] | None:
        with suppress(Undefined, Undecided):
            return self._finite.points()
        return None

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
