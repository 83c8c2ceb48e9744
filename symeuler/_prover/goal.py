"""A proof in the making: what is known so far, and the steps that got there."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Protocol

from symeuler._prover.samples import Sample
from symeuler._prover.scripts import Tool
from symeuler._prover.sign_certificates import Algebra
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.logic import Clause, Context, Literal, Statement, compare
from symeuler._trusted.kernel.proof_steps import (
    Identity,
    Instance,
    Signs,
    Step,
    Summand,
    Suppose,
)
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import consequences
from symeuler._trusted.kernel.terms import Atom, Poly


class Lemmas(Protocol):
    def statement(self, name: str) -> Statement | None:
        """The axiom or lemma of this name, if it may be used here."""

    def tools(self, tool: Tool) -> Sequence[str]:
        """The names of the lemmas of this kind."""

    @property
    def sequences(self) -> Mapping[str, Recurrence]: ...

    def equations(self, sequence: str) -> tuple[str, str]:
        """The names of the theorems for its first terms, and for its step."""


class Goal:
    def __init__(self, lemmas: Lemmas, algebra: Algebra, outer: Goal | None = None) -> None:
        self.lemmas = lemmas
        self.algebra = algebra
        self.context: Context = Context(outer.context if outer else None)
        self.steps: list[Step] = []
        self.roots: list[Poly] = outer.roots if outer else []  # worth squaring
        self.may_evaluate: bool = outer.may_evaluate if outer else False  # Coq cannot follow that
        self.samples: list[Sample] = outer.samples if outer else []
        self.done: set[object] = set(outer.done) if outer else set()  # so nothing is added twice

    def first_time(self, task: object) -> bool:
        fresh = task not in self.done
        self.done.add(task)
        return fresh

    def record(self, steps: Iterable[Step]) -> None:
        """Note steps that need no lemma, with what the kernel will conclude from them."""
        for step in steps:
            assert not isinstance(step, Instance)
            clauses = consequences(step)
            if isinstance(step, Identity) and self.context.is_true(*clauses[0]):
                continue
            for clause in clauses:
                self.context.add(clause)
            self.steps.append(step)

    def use(self, name: str | Tool, degree: int = 1, /, **values: Poly) -> bool:
        """Apply a lemma if its hypotheses can be shown, with products of up to `degree` facts."""
        if isinstance(name, Tool):
            return any(self.use(lemma, degree, **values) for lemma in self.lemmas.tools(name))
        statement = self.lemmas.statement(name)
        if statement is None:
            return False
        by_atom = {
            a: values[a.name] for a in sorted(statement.atoms()) if a.variable and a.name in values
        }
        needs = [h.substituted(by_atom) for h in statement.hypotheses]
        if any(map(self.is_doubtful, needs)) or not all(self.show(h, degree) for h in needs):
            return False
        self.note(name, statement, by_atom)
        return True

    def note(self, name: str, statement: Statement, values: Mapping[Atom, Poly]) -> None:
        """An instance, whose hypotheses may stay open."""
        if self.first_time((name, *values.items())):
            self.steps.append(Instance(name, values))
            for clause in statement.clauses(values):
                self.context.add(clause)

    def is_doubtful(self, literal: Literal) -> bool:
        return any(sample.breaks(literal) for sample in self.samples)

    def attempt(self, work: Callable[[Goal], bool], steps: int) -> bool:
        """Within so many steps. If it fails, nothing that it added is kept."""
        inner, whole = Goal(self.lemmas, self.algebra, self), self.algebra.budget
        whole.spend(10)
        self.algebra.budget = own = Budget(granted := min(steps, whole.left))
        try:
            is_done = work(inner)
        except (Exhausted, RecursionError, Undecided):
            is_done = False
        finally:
            self.algebra.budget = whole
        if is_done:
            self.context, self.done = inner.context, inner.done
            self.steps += inner.steps
        whole.spend(min(granted - own.left, granted))
        return is_done

    def suppose(
        self,
        literal: Literal,
        work: Callable[[Goal], bool],
        conclusions: Sequence[Clause] = (frozenset(),),
    ) -> bool:
        """If `work` reaches the conclusions under the literal, record that."""
        inner = Goal(self.lemmas, self.algebra, self)
        inner.context.add([literal])
        inner.samples = [sample for sample in self.samples if sample.meets(literal)]
        if not (inner.context.contradictory or work(inner)):
            return False
        self.record([Suppose(literal, tuple(inner.steps), tuple(conclusions))])
        return True

    def refute(self, focus: Literal, degree: int) -> bool:
        """Look for a contradiction among the facts around `focus`."""
        facts = list(self.context.facts)
        if all(atom.integer for atom in focus.poly.atoms):  # try the cheap question first
            whole = [f for f in facts if all(atom.integer for atom in f.poly.atoms)]
            if (steps := self.algebra.contradiction(whole, focus, 1)) or degree == 1:
                self.record(steps or [])
                return bool(steps)
        roots = [root for root in self.roots if degree > 1 and root.atoms & focus.poly.atoms]
        self.record(steps := self.algebra.contradiction(facts, focus, degree, roots) or [])
        return bool(steps)

    def show(self, literal: Literal, degree: int) -> bool:
        """Make the literal known, from the facts as they stand."""
        if self.context.contradictory or self.context.is_true(literal):
            return True
        poly, denial = literal.poly, literal.negated()
        if not poly.atoms or self.is_doubtful(literal):
            return False
        if literal.relation == "==":
            if steps := self.algebra.identity(self.context.facts, poly):
                self.record(steps)
                return True
            sides = [compare(poly, side, 0) for side in (">=", "<=")]
            if not (degree > 1 and self._cancels(denial)) and not all(
                self.show(s, degree) for s in sides
            ):
                return False
            return self.context.is_true(literal) or self._refutes_alone(denial, sides)
        if literal.relation == "!=":
            for side in (compare(poly, ">", 0), compare(poly, "<", 0)):
                if self.show(side, 1):
                    return self._refutes_alone(denial, [side])
        return self.suppose(denial, lambda inner: inner.refute(denial, degree))

    def _cancels(self, denial: Literal) -> bool:
        """p = 0 because p times a product of facts that are not 0 is."""
        ideal, signs = self.algebra.around(self.context.facts, denial.poly)
        product, used = ideal.normal(denial.poly), list[Literal]()
        for fact in signs:
            if (
                fact.relation != ">="
                and len(terms := ideal.normal(fact.poly)) <= 2
                and len(used) < 4
            ):
                product = ideal.reduce(ideal.times(product, terms))
                used.append(fact)
                if not product:
                    return self._cancel(denial, used)
        return False

    def _cancel(self, denial: Literal, factors: list[Literal]) -> bool:
        zero, rest = denial.poly, denial.poly
        for fact in factors:
            zero *= fact.poly
            rest *= fact.poly if fact.relation == "!=" else Poly.of(1)
        steps, cofactors = self.algebra.around(self.context.facts, denial.poly)[0].certify(zero)
        scaled = tuple((cofactor * rest, fact) for cofactor, fact in cofactors)
        contradiction = Signs((Summand(Fraction(1), (denial, *factors)),), scaled)
        self.record([*steps, Suppose(denial, (contradiction,))])
        return True

    def show_by_product(
        self, literal: Literal, below: Sequence[Literal], above: Sequence[Literal], root: Poly
    ) -> bool:
        """Its term, times the facts `below`, is a multiple of those `above` and a square."""
        parts = [
            Summand(Fraction(1), (literal.negated(), *below)),
            Summand(Fraction(1), tuple(above), root),
        ]
        steps = self.algebra.cancellation(self.context.facts, parts)
        self.record([Suppose(literal.negated(), tuple(steps))] if steps else [])
        return bool(steps)

    def _refutes_alone(self, denial: Literal, facts: list[Literal]) -> bool:
        steps = self.algebra.contradiction([*facts, denial], denial, 2)
        self.record([Suppose(denial, tuple(steps))] if steps else [])
        return bool(steps)
