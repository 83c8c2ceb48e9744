"""An accepted proof as a graph, so that it can be told without the steps that it does not need."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from symeuler._trusted.kernel.logic import Clause, Literal, Statement
from symeuler._trusted.kernel.proof_steps import Identity, Instance, Roots, Signs, Step, Suppose
from symeuler._trusted.kernel.rules import consequences


@dataclass(eq=False)
class Inference:
    """Without a `step`, the clause follows from `needs` by logic and by rounding.

    An `Instance` or a `Suppose` has no clause of its own: those that it gives each need it.
    """

    clause: Clause | None
    step: Step | None = None
    needs: Sequence[Inference] = ()
    is_given: bool = False
    inside: list[Inference] = field(default_factory=list)  # of a `Suppose`; its assumption is first


class _Known:
    """The kernel's `Context`, with a reason for each thing in it."""

    def __init__(self, statement_of: Callable[[str], Statement], outer: _Known | None) -> None:
        self._statement_of, self.made = statement_of, list[Inference]()
        self._true: dict[Literal, Inference] = dict(outer._true) if outer else {}
        self._false: dict[Literal, Inference] = dict(outer._false) if outer else {}
        self._open: list[Inference] = list(outer._open) if outer else []
        self._absurd: Inference | None = outer._absurd if outer else None

    def _noted(self, inference: Inference) -> Inference:
        self.made.append(inference)
        return inference

    def _reasons(self, literals: Iterable[Literal]) -> list[Inference]:
        return [self._true[x] for x in literals if x.poly.atoms]

    def _holds(self, x: Literal) -> bool:
        return x in self._true if x.poly.atoms else x.holds_for_sign(x.poly.constant.numerator)

    def add(self, inference: Inference) -> None:
        waiting = [self._noted(inference)]
        while waiting and not self._absurd:
            found = waiting.pop()
            assert found.clause is not None
            if any(map(self._holds, found.clause)):
                continue
            rest = frozenset(x for x in found.clause if x.poly.atoms and x not in self._false)
            if len(rest) > 1:
                self._open.append(found)
                continue
            if rest != found.clause:
                denials = [
                    self._false[x] for x in sorted(found.clause - rest, key=repr) if x.poly.atoms
                ]
                found = self._noted(Inference(rest, needs=[found, *denials]))
            if not rest:
                self._absurd = found
            for literal in rest:
                self._true[literal] = self._false[literal.negated()] = found
                waiting += reversed(self._open)
                self._open = []

    def assume(self, literal: Literal) -> None:
        self.add(Inference(frozenset([literal]), is_given=True))

    def concluded(self, clause: Clause) -> Inference:
        if true := sorted(filter(self._holds, clause), key=repr):
            return self._noted(Inference(clause, needs=self._reasons(true[:1])))
        denial = _Known(self._statement_of, self)
        for literal in sorted(clause, key=repr):
            denial.assume(literal.negated())
        assert denial._absurd is not None
        used = needed([denial._absurd], within=denial.made)
        outside = (x for x in used if x not in denial.made)
        return self._noted(Inference(clause, needs=list(outside)))

    def run(self, steps: Sequence[Step], goals: Sequence[Clause]) -> list[Inference]:
        for step in steps:
            if not self._absurd:
                self._take(step)
        return list(map(self.concluded, goals))

    def _take(self, step: Step) -> None:
        if isinstance(step, Instance | Suppose):
            whole = Inference(None, step)
            if isinstance(step, Suppose):
                inner = _Known(self._statement_of, self)
                inner.assume(step.literal)
                whole.needs, whole.inside = inner.run(step.steps, step.conclusions), inner.made
                clauses = consequences(step)
            else:
                clauses = self._statement_of(step.name).clauses(step.values)
            self._noted(whole)
            for clause in clauses:
                self.add(Inference(clause, needs=[whole]))
            return
        facts = [step.equation] if isinstance(step, Roots) else []
        if isinstance(step, Identity | Signs):
            facts += [fact for _, fact in step.cofactors]
        if isinstance(step, Signs):
            facts += [fact for product in step.products for fact in product.facts]
        [clause] = consequences(step)
        self.add(Inference(clause, step, self._reasons(facts)))


def needed(
    ends: Iterable[Inference], within: Sequence[Inference] | None = None
) -> dict[Inference, None]:
    """The inferences and all that they rest on, following only those `within`."""
    found, stack = dict[Inference, None](), list(ends)
    while stack:
        if (inference := stack.pop()) not in found:
            found[inference] = None
            stack += inference.needs if within is None or inference in within else ()
    return found


@dataclass(frozen=True, eq=False)
class Trace:
    """`inferences` are in order, and start with the hypotheses. `ends` are the goals."""

    inferences: list[Inference]
    ends: list[Inference]

    def everything(self) -> Iterator[Inference]:
        stack = self.inferences[::-1]
        while stack:
            yield (inference := stack.pop())
            stack += inference.inside[::-1]


def traced(
    statement: Statement, steps: Sequence[Step], statement_of: Callable[[str], Statement]
) -> Trace:
    known = _Known(statement_of, None)
    given = [Inference(frozenset([h]), is_given=True) for h in statement.hypotheses]
    for hypothesis in given:
        known.add(hypothesis)
    ends = known.run(steps, statement.goals)
    kept = needed(ends)

    def pruned(inferences: list[Inference]) -> list[Inference]:
        for inference in inferences:
            inference.inside = pruned(inference.inside) if inference in kept else []
        return [x for x in inferences if x in kept or x.is_given]

    return Trace(given + [x for x in pruned(known.made) if not x.is_given], ends)
