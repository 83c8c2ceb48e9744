"""A goal is a proof in the making: what is known so far, and the steps that got there."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from fractions import Fraction

from symeuler._prover.matching import Values, matches
from symeuler._prover.samples import Samples
from symeuler._prover.scripts import Role
from symeuler._prover.sign_certificates import connected
from symeuler._prover.term_algebra import atom_of, terms_of_literals, weight
from symeuler._prover.workshop import Workshop
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.logic import Clause, Context, Literal, Statement, compare
from symeuler._trusted.kernel.proof_steps import (
    INDUCTION,
    Identity,
    Instance,
    Signs,
    Step,
    Summand,
    Suppose,
)
from symeuler._trusted.kernel.rules import consequences
from symeuler._trusted.kernel.terms import PI, RHO, Atom, Poly
from symeuler._trusted.statements.standard_recurrences import may_depend_on_rho

Show = Callable[["Goal", Literal], bool]  # a way to make a literal known, which says whether it did

_COST_OF_AN_ATTEMPT = 30
_COST_OF_A_LITERAL = 50  # that the context takes, now and again when the kernel checks it
_COST_OF_ITS_WEIGHT = 10
# Only a few short factors are tried for cancelling, since their product grows quickly.
_MOST_FACTORS = 4
_MOST_TERMS_OF_A_FACTOR = 2


def by_atom(statement: Statement, values: Mapping[str, Poly]) -> dict[Atom, Poly]:
    """Return the values of those variables of a statement that are named, in a fixed order."""
    found = {}
    for atom in sorted(statement.atoms()):
        if atom.variable and atom.name in values:
            found[atom] = values[atom.name]
    return found


class Goal:
    """A goal collects the steps of a proof of `own`, and what the kernel will know after them.

    Of all that is known, the `hypotheses` say where we are: they are those of the statement, and
    the cases that are supposed. The `findings` are other facts that are worth carrying along.
    Wherever a method takes a `degree`, it tries products of up to so many facts.
    """

    def __init__(self, workshop: Workshop, own: Statement) -> None:
        self.workshop = workshop
        self.algebra = workshop.algebra
        self.own = own
        self.steps: list[Step] = []
        self.context = Context()
        self.hypotheses = own.hypotheses
        self.findings: tuple[Literal, ...] = ()
        self.alternatives: tuple[Clause, ...] = ()  # findings that hold in some cases only
        self.done: set[object] = set()  # so that nothing is added twice
        self.values: dict[tuple[object, Atom], Poly] = {}  # by who found an atom equal to them
        self.variables = [atom for atom in sorted(own.atoms()) if atom.variable]
        if any(map(may_depend_on_rho, own.atoms())):
            self.variables.append(atom_of(RHO))
        for hypothesis in own.hypotheses:
            self._learn([frozenset([hypothesis])])

    def inner(self) -> Goal:
        """Return a goal that starts with what this one knows, and with no steps of its own."""
        self.spend(_COST_OF_AN_ATTEMPT + len(self.context.facts) // 8)
        inner = copy(self)
        inner.steps = []
        inner.context = Context(self.context)
        inner.done = set(self.done)
        inner.values = dict(self.values)
        return inner

    def spend(self, steps: int) -> None:
        self.algebra.budget.spend(steps)

    @property
    def samples(self) -> Samples:
        return self.samples_of(self.hypotheses)

    def samples_of(self, hypotheses: Sequence[Literal]) -> Samples:
        return self.workshop.sampler.samples(hypotheses, self.variables)

    @contextmanager
    def assuming_only(self, hypotheses: Iterable[Literal]) -> Iterator[None]:
        """Take these known facts as the hypotheses, for the length of a `with` block."""
        outer = self.hypotheses
        self.hypotheses = tuple(dict.fromkeys(hypotheses))
        try:
            yield
        finally:
            self.hypotheses = outer

    def knows(self, literal: Literal) -> bool:
        return self.context.contradictory or self.context.is_true(literal)

    def keep(self, clauses: Iterable[Clause]) -> None:
        """Add known clauses to the findings, or to the alternatives if they are still open."""
        for clause in clauses:
            true = sorted(filter(self.context.is_true, clause), key=repr)
            if not true and clause not in self.alternatives:
                self.alternatives += (clause,)
            new = [x for x in true[:1] if x not in self.findings and x not in self.hypotheses]
            self.findings += tuple(x for x in new if x.poly.atoms)

    def first_time(self, task: object) -> bool:
        """Note a task as done, and say whether it was not done before."""
        is_fresh = task not in self.done
        self.done.add(task)
        return is_fresh

    def _learn(self, clauses: Iterable[Clause]) -> None:
        for clause in clauses:
            for literal in clause:
                self.spend(_COST_OF_A_LITERAL + _COST_OF_ITS_WEIGHT * weight(literal.poly))
            self.spend(3 * len(self.context.clauses))
            self.context.add(clause)

    def record(self, steps: Iterable[Step]) -> None:
        """Note steps that need no lemma, with what the kernel will conclude from them."""
        for step in steps:
            clauses = consequences(step)
            if isinstance(step, Identity):
                [equation] = clauses[0]
                if self.context.is_true(equation):
                    continue
            self.steps.append(step)
            self._learn(clauses)

    # Lemmas

    def statement(self, name: str) -> Statement | None:
        """Return the axiom or lemma of this name, if it may be used here."""
        if name == INDUCTION:
            return self.own
        return self.workshop.statement(name)

    def statement_of(self, name: str) -> Statement:
        """Return the statement of a name that is known to have one."""
        statement = self.statement(name)
        assert statement is not None
        return statement

    def called_by(self, atom: Atom, role: Role) -> Iterator[tuple[str, Values]]:
        """Yield each lemma in this role that the atom calls for, with values for its variables."""
        for name, pattern in self.workshop.lemmas.calls(role, atom.name):
            for values in matches(pattern, atom, {}):
                yield name, values

    def use(self, name: str, degree: int = 1, /, **values: Poly) -> bool:
        """Apply a lemma if algebra shows its hypotheses, and say whether it does."""
        return self.use_by(name, lambda goal, need: goal.show(need, degree), **values)

    def use_by(self, name: str, show: Show, /, **values: Poly) -> bool:
        """Apply a lemma if `show` shows its hypotheses, and say whether it does."""
        statement = self.statement(name)
        if statement is None:
            return False
        return self.apply(name, by_atom(statement, values), show)

    def apply(self, name: str, values: Values, show: Show) -> bool:
        """Do as `use_by` does, with the values by their variables."""
        statement = self.statement(name)
        if statement is None:
            return False
        needs = [hypothesis.substituted(values) for hypothesis in statement.hypotheses]
        needs = [need for need in needs if not self.knows(need)]
        if any(self.is_doubtful(need) for need in needs):
            return False
        if not all(show(self, need) for need in needs):
            return False
        self.note(name, values)
        return True

    def note(self, name: str, values: Values) -> None:
        """Note an instance of a lemma, whose hypotheses may stay open."""
        if self.first_time((name, *values.items())):
            self.steps.append(Instance(name, values))
            self._learn(self.statement_of(name).clauses(values))

    def conclusions(self, name: str, values: Values) -> list[Literal]:
        """Return what a lemma concludes outright, at these values."""
        found = []
        for clause in self.statement_of(name).goals:
            if len(clause) == 1:
                found += [literal.substituted(values) for literal in clause]
        return found

    # Trying and supposing

    def is_doubtful(self, literal: Literal) -> bool:
        """Say whether the literal is false at a sample, so that no proof is worth seeking."""
        if not literal.poly.atoms:
            return not self.knows(literal)
        return self.samples.refute(literal)

    def attempt(self, work: Callable[[Goal], bool], steps: int | None = None) -> bool:
        """Say whether the work succeeds, within so many steps. If not, keep nothing of it."""
        inner = self.inner()
        whole = self.algebra.budget
        granted = whole.left
        if steps is not None:
            granted = min(steps, granted)
        own = Budget(granted)
        self.algebra.budget = own
        try:
            is_done = work(inner)
        except Exhausted:
            is_done = False
            self.workshop.ran_out = True
        except (RecursionError, Undecided):
            is_done = False
        finally:
            self.algebra.budget = whole
        whole.spend(granted - own.left)
        if is_done:
            inner.steps = self.steps + inner.steps
            vars(self).update(vars(inner))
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
        inner = self.inner()
        inner._learn([frozenset([literal])])
        inner.hypotheses = tuple(dict.fromkeys([*self.hypotheses, literal]))
        if not inner.context.contradictory and not work(inner):
            return False
        self.record([Suppose(literal, tuple(inner.steps), tuple(conclusions))])
        return True

    def by_cases(self, case: Literal, literal: Literal, show: Show) -> bool:
        """Try to show the literal where the case holds, and then where it does not."""
        conclusions = [frozenset([literal])]
        for side in (case, case.negated()):
            if not self.suppose(side, lambda inner: show(inner, literal), conclusions):
                return False
        return self.suppose(literal.negated(), lambda inner: False)

    # Algebra

    def follows(self, literal: Literal, facts: Iterable[Literal], degree: int = 1) -> bool:
        """Try to make the literal known from just those of the facts that are known."""
        if self.knows(literal):
            return True
        if not literal.poly.atoms and literal.relation != "!=":
            return self.is_absurd(facts)
        facts = self._with_bounds_on_pi([fact for fact in facts if self.knows(fact)], literal)
        has_equations = any(fact.relation == "==" for fact in facts)
        if degree == 1 and not has_equations:
            monomials = set().union(*(fact.poly.terms for fact in facts))
            if not monomials.issuperset(literal.poly.terms.keys() - {()}):
                return False
        return self._show(literal, degree, facts)

    def is_absurd(self, facts: Iterable[Literal]) -> bool:
        """Try to show by linear arithmetic that these known facts contradict each other."""
        facts = self._with_bounds_on_pi([fact for fact in facts if fact.poly.atoms])
        for focus in reversed(facts):
            if focus.relation == "!=":
                self.follows(focus.negated(), [fact for fact in facts if fact != focus])
        while facts and not self.context.contradictory:
            linked = connected(facts, facts[-1].poly.atoms)
            self.record(self.algebra.contradiction(linked, facts[-1], 1) or [])
            facts = [fact for fact in facts if fact not in linked]
        return self.context.contradictory

    def _with_bounds_on_pi(self, facts: list[Literal], *more: Literal) -> list[Literal]:
        if not any(PI.atoms <= poly.atoms for poly in terms_of_literals([*facts, *more])):
            return facts
        self.note("pi-bounds", {})
        return [*self.conclusions("pi-bounds", {}), *facts]

    def show(self, literal: Literal, degree: int) -> bool:
        """Try to make the literal known from all the facts as they stand, and say whether it is."""
        if self.knows(literal):
            return True
        if not literal.poly.atoms or self.is_doubtful(literal):
            return False
        return self._show(literal, degree, list(self.context.facts))

    def _show(self, literal: Literal, degree: int, facts: list[Literal]) -> bool:
        if self.knows(literal):
            return True
        denial = literal.negated()
        if literal.relation == "==":
            return self._show_equation(literal, degree, facts)
        if literal.relation == "!=":
            for relation in (">", "<"):
                side = compare(literal.poly, relation, 0)
                if self._show(side, 1, facts):
                    return self._refutes_alone(denial, [side])
        return self._record_refutation(denial, self._contradiction(denial, degree, facts))

    def _contradiction(
        self, focus: Literal, degree: int, facts: list[Literal]
    ) -> list[Step] | None:
        """Look for a contradiction between `focus` and the facts around it."""
        facts = [*facts, focus]
        if _is_about_integers(focus):  # try the cheap question first
            steps = self.algebra.contradiction(filter(_is_about_integers, facts), focus, 1)
            if steps:
                return steps
        roots = []
        if degree > 1:
            roots = [root for root in self.workshop.roots if root.atoms & focus.poly.atoms]
        return self.algebra.contradiction(facts, focus, degree, roots)

    def _show_equation(self, equation: Literal, degree: int, facts: list[Literal]) -> bool:
        """Try to show p = 0 as an identity, by cancelling factors, or from p ≥ 0 and p ≤ 0."""
        steps = self.algebra.identity(facts, equation.poly)
        if steps:
            self.record(steps)
            return True
        denial = equation.negated()
        if degree > 1 and self._cancels(denial):
            return True
        sides = [compare(equation.poly, ">=", 0), compare(equation.poly, "<=", 0)]
        if not all(self._show(side, degree, facts) for side in sides):
            return False
        return self.knows(equation) or self._refutes_alone(denial, sides)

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
