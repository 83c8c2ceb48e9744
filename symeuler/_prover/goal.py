"""A goal is a proof in the making: what is known so far, and the steps that got there."""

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

_ATTEMPT_COST = 10  # steps, for the copy of what is known
# Only a few short factors are tried for cancelling, since their product grows quickly.
_MOST_FACTORS = 4
_MOST_TERMS_OF_A_FACTOR = 2


class Lemmas(Protocol):
    """The lemmas are what a proof may cite, with the sequences that it may speak of."""

    def statement(self, name: str) -> Statement | None:
        """Return the axiom or lemma of this name, if it may be used here."""

    def tools(self, tool: Tool) -> Sequence[str]:
        """Return the names of the lemmas of this kind."""

    @property
    def sequences(self) -> Mapping[str, Recurrence]:
        """Return the definition of each sequence, by its name."""

    def equations(self, sequence: str) -> tuple[str, str]:
        """Return the names of the theorems for a sequence's first terms, and for its step."""


def by_atom(statement: Statement, values: Mapping[str, Poly]) -> dict[Atom, Poly]:
    """Return the values of those variables of a statement that are named, in a fixed order."""
    found = {}
    for atom in sorted(statement.atoms()):
        if atom.variable and atom.name in values:
            found[atom] = values[atom.name]
    return found


class Goal:
    """A goal collects the steps of a proof, and what the kernel will know after them.

    A goal inside another starts with what the outer one knows, and with no steps of its own.
    Wherever a method takes a `degree`, it tries products of up to so many facts.
    """

    def __init__(self, lemmas: Lemmas, algebra: Algebra, outer: Goal | None = None) -> None:
        self.lemmas = lemmas
        self.algebra = algebra
        self.steps: list[Step] = []
        if outer is None:
            self.context: Context = Context()
            self.roots: list[Poly] = []  # terms that are worth squaring
            self.may_evaluate: bool = False  # Coq cannot follow a step that evaluates
            self.samples: list[Sample] = []
            self.done: set[object] = set()  # so that nothing is added twice
        else:
            self.context = Context(outer.context)
            self.roots = outer.roots
            self.may_evaluate = outer.may_evaluate
            self.samples = outer.samples
            self.done = set(outer.done)

    def first_time(self, task: object) -> bool:
        """Note a task as done, and say whether it was not done before."""
        is_fresh = task not in self.done
        self.done.add(task)
        return is_fresh

    def record(self, steps: Iterable[Step]) -> None:
        """Note steps that need no lemma, with what the kernel will conclude from them."""
        for step in steps:
            assert not isinstance(step, Instance)
            clauses = consequences(step)
            if isinstance(step, Identity):
                [equation] = clauses[0]
                if self.context.is_true(equation):
                    continue
            for clause in clauses:
                self.context.add(clause)
            self.steps.append(step)

    def use(self, name: str | Tool, degree: int = 1, /, **values: Poly) -> bool:
        """Apply a lemma if its hypotheses can be shown, and say whether they could.

        For a kind of lemma, apply the first one of that kind that fits.
        """
        if isinstance(name, Tool):
            return any(self.use(lemma, degree, **values) for lemma in self.lemmas.tools(name))
        statement = self.lemmas.statement(name)
        if statement is None:
            return False
        substitution = by_atom(statement, values)
        needs = [hypothesis.substituted(substitution) for hypothesis in statement.hypotheses]
        if any(self.is_doubtful(need) for need in needs):
            return False
        if not all(self.show(need, degree) for need in needs):
            return False
        self.note(name, statement, substitution)
        return True

    def note(self, name: str, statement: Statement, values: Mapping[Atom, Poly]) -> None:
        """Note an instance of a lemma, whose hypotheses may stay open."""
        if self.first_time((name, *values.items())):
            self.steps.append(Instance(name, values))
            for clause in statement.clauses(values):
                self.context.add(clause)

    def is_doubtful(self, literal: Literal) -> bool:
        """Say whether the literal seems false at a sample, so that no proof is worth seeking."""
        return any(sample.breaks(literal) for sample in self.samples)

    def attempt(self, work: Callable[[Goal], bool], steps: int) -> bool:
        """Say whether the work succeeds within so many steps. If not, keep nothing of it."""
        inner = Goal(self.lemmas, self.algebra, self)
        whole = self.algebra.budget
        whole.spend(_ATTEMPT_COST)
        granted = min(steps, whole.left)
        own = Budget(granted)
        self.algebra.budget = own
        try:
            is_done = work(inner)
        except (Exhausted, RecursionError, Undecided):
            is_done = False
        finally:
            self.algebra.budget = whole
        if is_done:
            self.context = inner.context
            self.done = inner.done
            self.steps += inner.steps
        whole.spend(min(granted - own.left, granted))
        return is_done

    def suppose(
        self,
        literal: Literal,
        work: Callable[[Goal], bool],
        conclusions: Sequence[Clause] = (frozenset(),),
    ) -> bool:
        """Say whether the work reaches the conclusions under the literal, and record it if so.

        By default the conclusion is a contradiction.
        """
        inner = Goal(self.lemmas, self.algebra, self)
        inner.context.add([literal])
        inner.samples = [sample for sample in self.samples if sample.meets(literal)]
        if not inner.context.contradictory and not work(inner):
            return False
        self.record([Suppose(literal, tuple(inner.steps), tuple(conclusions))])
        return True

    def refute(self, focus: Literal, degree: int) -> bool:
        """Look for a contradiction among the facts around `focus`, and say whether one is found."""
        facts = list(self.context.facts)
        if _is_about_integers(focus):  # try the cheap question first
            about_integers = [fact for fact in facts if _is_about_integers(fact)]
            steps = self.algebra.contradiction(about_integers, focus, 1)
            if steps:
                self.record(steps)
                return True
            if degree == 1:
                return False
        roots = []
        if degree > 1:
            roots = [root for root in self.roots if root.atoms & focus.poly.atoms]
        steps = self.algebra.contradiction(facts, focus, degree, roots)
        if not steps:
            return False
        self.record(steps)
        return True

    def show(self, literal: Literal, degree: int) -> bool:
        """Try to make the literal known from the facts as they stand, and say whether it is."""
        if self.context.contradictory or self.context.is_true(literal):
            return True
        denial = literal.negated()
        if not literal.poly.atoms or self.is_doubtful(literal):
            return False
        if literal.relation == "==":
            return self._show_equation(literal, denial, degree)
        if literal.relation == "!=":
            for relation in (">", "<"):
                side = compare(literal.poly, relation, 0)
                if self.show(side, 1):
                    return self._refutes_alone(denial, [side])
        return self.suppose(denial, lambda inner: inner.refute(denial, degree))

    def _show_equation(self, equation: Literal, denial: Literal, degree: int) -> bool:
        """Try to show p = 0 as an identity, by cancelling factors, or from p ≥ 0 and p ≤ 0."""
        steps = self.algebra.identity(self.context.facts, equation.poly)
        if steps:
            self.record(steps)
            return True
        sides = [compare(equation.poly, ">=", 0), compare(equation.poly, "<=", 0)]
        has_cancelled = degree > 1 and self._cancels(denial)
        if not has_cancelled and not all(self.show(side, degree) for side in sides):
            return False
        if self.context.is_true(equation):
            return True
        return self._refutes_alone(denial, sides)

    def _cancels(self, denial: Literal) -> bool:
        """Try to refute p ≠ 0 by finding nonzero factors whose product with p is 0."""
        ideal, signs = self.algebra.around(self.context.facts, denial.poly)
        product = ideal.normal(denial.poly)
        factors: list[Literal] = []
        for fact in signs:
            if fact.relation == ">=":
                continue
            terms = ideal.normal(fact.poly)
            if len(terms) > _MOST_TERMS_OF_A_FACTOR or len(factors) == _MOST_FACTORS:
                continue
            product = ideal.reduce(ideal.times(product, terms))
            factors.append(fact)
            if not product:
                self._record_cancelling(denial, factors)
                return True
        return False

    def _record_cancelling(self, denial: Literal, factors: list[Literal]) -> None:
        """Record that p ≠ 0 is impossible, since p times the factors is 0.

        The kernel reads each fact q ≠ 0 as q² > 0, so the cofactors take each such q once more.
        """
        zero = denial.poly
        once_more = denial.poly
        for fact in factors:
            zero *= fact.poly
            if fact.relation == "!=":
                once_more *= fact.poly
        ideal, _ = self.algebra.around(self.context.facts, denial.poly)
        steps, cofactors = ideal.certify(zero)
        scaled = tuple((cofactor * once_more, fact) for cofactor, fact in cofactors)
        product = Summand(Fraction(1), (denial, *factors))
        contradiction = Signs((product,), scaled)
        self.record([*steps, Suppose(denial, (contradiction,))])

    def show_by_product(
        self, literal: Literal, below: Sequence[Literal], above: Sequence[Literal], root: Poly
    ) -> bool:
        """Try to show the sign of a term that is a multiple of a quotient of known facts.

        The numerator is root² times the facts `above`, and the denominator is those `below`.
        """
        denial = literal.negated()
        parts = [
            Summand(Fraction(1), (denial, *below)),
            Summand(Fraction(1), tuple(above), root),
        ]
        steps = self.algebra.cancellation(self.context.facts, parts)
        return self._record_refutation(denial, steps)

    def _refutes_alone(self, denial: Literal, facts: list[Literal]) -> bool:
        """Try to refute the denial from just these facts, with products of two."""
        steps = self.algebra.contradiction([*facts, denial], denial, 2)
        return self._record_refutation(denial, steps)

    def _record_refutation(self, denial: Literal, steps: list[Step] | None) -> bool:
        """Record that the steps refute the denial, and say whether there are any."""
        if not steps:
            return False
        self.record([Suppose(denial, tuple(steps))])
        return True


def _is_about_integers(literal: Literal) -> bool:
    return all(atom.integer for atom in literal.poly.atoms)
