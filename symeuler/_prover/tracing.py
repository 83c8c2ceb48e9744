"""This module makes a graph of an accepted proof, so that only the needed steps are told."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from symeuler._prover.term_algebra import is_true_of_numbers
from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import (
    Identity,
    Instance,
    MeanValue,
    Roots,
    Signs,
    Step,
    Suppose,
)
from symeuler._trusted.kernel.rules import consequences


@dataclass(eq=False)
class Inference:
    """An inference is a clause, with the step and the earlier inferences that it follows from.

    Without a `step`, the clause follows from `needs` by logic and by rounding. An `Instance`, a
    `Suppose` or a `MeanValue` has no clause of its own: those that it gives each need it.
    """

    clause: Clause | None
    step: Step | None = None
    needs: Sequence[Inference] = ()
    is_given: bool = False
    inside: list[Inference] = field(default_factory=list)  # of a `Suppose`; its assumption is first


class _Known:
    """This mirrors the kernel's `Context`, and keeps a reason for each thing in it."""

    def __init__(self, statement_of: Callable[[str], Statement], outer: _Known | None) -> None:
        self._statement_of = statement_of
        self.made: list[Inference] = []  # in order, without those of the outer context
        self._true: dict[Literal, Inference] = {}
        self._false: dict[Literal, Inference] = {}
        self._open: list[Inference] = []  # each has two or more literals that are still open
        self._absurd: Inference | None = None  # the reason for a contradiction
        if outer is not None:
            self._true = dict(outer._true)
            self._false = dict(outer._false)
            self._open = list(outer._open)
            self._absurd = outer._absurd

    def _noted(self, inference: Inference) -> Inference:
        self.made.append(inference)
        return inference

    def _reasons(self, literals: Iterable[Literal]) -> list[Inference]:
        """Return the reasons for known literals. A comparison of rationals needs none."""
        return [self._true[x] for x in literals if x.poly.atoms]

    def _holds(self, literal: Literal) -> bool:
        if not literal.poly.atoms:
            return is_true_of_numbers(literal)
        return literal in self._true

    def add(self, inference: Inference) -> None:
        """Take the inference's clause as known, with all that follows by unit propagation."""
        waiting = [self._noted(inference)]
        while waiting and self._absurd is None:
            found = waiting.pop()
            assert found.clause is not None
            if any(map(self._holds, found.clause)):
                continue
            still_open = frozenset(x for x in found.clause if x.poly.atoms and x not in self._false)
            if len(still_open) > 1:
                self._open.append(found)
                continue
            if still_open != found.clause:
                ruled_out = sorted(found.clause - still_open, key=repr)
                denials = [self._false[x] for x in ruled_out if x.poly.atoms]
                found = self._noted(Inference(still_open, needs=[found, *denials]))
            if not still_open:
                self._absurd = found
                continue
            [fact] = still_open
            self._true[fact] = found
            self._false[fact.negated()] = found
            # The new fact may settle any of the open clauses, so each is looked at again.
            waiting += reversed(self._open)
            self._open = []

    def assume(self, literal: Literal) -> None:
        self.add(Inference(frozenset([literal]), is_given=True))

    def concluded(self, clause: Clause) -> Inference:
        """Return the inference of a clause that is known, or whose denial is contradictory."""
        true = [literal for literal in clause if self._holds(literal)]
        if true:
            first = min(true, key=repr)
            return self._noted(Inference(clause, needs=self._reasons([first])))
        denial = _Known(self._statement_of, self)
        for literal in sorted(clause, key=repr):
            denial.assume(literal.negated())
        assert denial._absurd is not None
        used = needed([denial._absurd], within=denial.made)
        outside = [inference for inference in used if inference not in denial.made]
        return self._noted(Inference(clause, needs=outside))

    def run(self, steps: Sequence[Step], goals: Sequence[Clause]) -> list[Inference]:
        """Take the steps until there is a contradiction, and return the inference of each goal."""
        for step in steps:
            if self._absurd is None:
                self._take(step)
        return [self.concluded(goal) for goal in goals]

    def _take(self, step: Step) -> None:
        """Take as known what one step gives."""
        if isinstance(step, Instance):
            clauses = self._statement_of(step.name).clauses(step.values)
            self._add_all(clauses, Inference(None, step))
        elif isinstance(step, Suppose):
            inner = _Known(self._statement_of, self)
            inner.assume(step.literal)
            ends = inner.run(step.steps, step.conclusions)
            self._add_all(consequences(step), Inference(None, step, ends, inside=inner.made))
        elif isinstance(step, MeanValue):
            self._add_all(consequences(step), Inference(None, step))
        else:
            [clause] = consequences(step)
            self.add(Inference(clause, step, self._reasons(_facts_cited(step))))

    def _add_all(self, clauses: Iterable[Clause], source: Inference) -> None:
        """Take as known the clauses that one step gives."""
        self._noted(source)
        for clause in clauses:
            self.add(Inference(clause, needs=[source]))


def _facts_cited(step: Step) -> list[Literal]:
    """Return the known facts that a step's certificate rests on."""
    facts = []
    if isinstance(step, Roots):
        facts.append(step.equation)
    if isinstance(step, Identity | Signs):
        facts += [fact for _, fact in step.cofactors]
    if isinstance(step, Signs):
        for product in step.products:
            facts += product.facts
    return facts


def needed(
    ends: Iterable[Inference], within: Sequence[Inference] | None = None
) -> dict[Inference, None]:
    """Return the inferences and all that they rest on, as an ordered set.

    If `within` is given, only the needs of the inferences in it are followed.
    """
    found: dict[Inference, None] = {}
    stack = list(ends)
    while stack:
        inference = stack.pop()
        if inference in found:
            continue
        found[inference] = None
        if within is None or inference in within:
            stack += inference.needs
    return found


@dataclass(frozen=True, eq=False)
class Trace:
    """A trace lists the inferences of a proof in order, starting with its hypotheses."""

    inferences: list[Inference]
    ends: list[Inference]  # one for each goal

    def everything(self) -> Iterator[Inference]:
        """Yield each inference in order, followed by those inside it."""
        stack = list(reversed(self.inferences))
        while stack:
            inference = stack.pop()
            yield inference
            stack += reversed(inference.inside)


def traced(
    statement: Statement, steps: Sequence[Step], statement_of: Callable[[str], Statement]
) -> Trace:
    """Replay the steps of an accepted proof, and return the inferences that its goals need."""
    known = _Known(statement_of, None)
    given = [Inference(frozenset([h]), is_given=True) for h in statement.hypotheses]
    for hypothesis in given:
        known.add(hypothesis)
    ends = known.run(steps, statement.goals)
    kept = _pruned(known.made, needed(ends))
    derived = [inference for inference in kept if not inference.is_given]
    return Trace(given + derived, ends)


def _pruned(inferences: list[Inference], wanted: Container[Inference]) -> list[Inference]:
    """Return the inferences that are wanted or assumed, and prune what is inside them too."""
    kept = []
    for inference in inferences:
        if inference in wanted or inference.is_given:
            inference.inside = _pruned(inference.inside, wanted)
            kept.append(inference)
    return kept


def pruned(
    statement: Statement, steps: Sequence[Step], statement_of: Callable[[str], Statement]
) -> tuple[Step, ...]:
    """Return those steps of a proof that its goals need."""
    return _steps_of(traced(statement, steps, statement_of).inferences)


def _steps_of(inferences: Iterable[Inference]) -> tuple[Step, ...]:
    steps: list[Step] = []
    for inference in inferences:
        if isinstance(inference.step, Suppose):
            steps.append(replace(inference.step, steps=_steps_of(inference.inside)))
        elif inference.step is not None:
            steps.append(inference.step)
    return tuple(steps)
