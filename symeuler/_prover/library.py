"""Runs proof scripts, and keeps what the kernel has accepted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from threading import RLock

from symeuler._algebra.forms import tidy
from symeuler._input.values.sources import Source
from symeuler._prover.automatic import directly
from symeuler._prover.counterexamples import Search
from symeuler._prover.goal import Goal, Lemmas
from symeuler._prover.samples import samples_of
from symeuler._prover.scripts import Assertion, Definition, Have, Lemma, Tactic, Tool, Use, When
from symeuler._prover.sign_certificates import Algebra
from symeuler._trusted import limits
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import Clause, Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import INDUCTION, Instance, Proof, Step, Suppose
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import Theorem, Theory
from symeuler._trusted.kernel.terms import Poly, variable
from symeuler._trusted.statements.domain import claimed
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import RESERVED_IN_STATEMENTS
from symeuler._trusted.syntax.parser import parse_statement

_INTEGERS = ("k", "n", "m")
_NO_VARIABLES = (*RESERVED_IN_STATEMENTS, "I")


class Stuck(Exception):
    """A step of a script found no certificate."""


class ScriptReader(LemmaReader):
    """In `proofs/`, a free name needs no declaration."""

    def __init__(self, assertion: Assertion) -> None:
        super().__init__(integers=_INTEGERS)
        for name, value in assertion.where.items():
            self.names[name] = (
                value if isinstance(value, Poly) else self.value(self.declared(value))
            )

    def declared(self, text: str) -> tree.Node:
        whole = parse_statement(text)
        for node in tree.descendants(whole):
            if isinstance(node, tree.Name) and node.name not in (*self.names, *_NO_VARIABLES):
                self.names[node.name] = variable(node.name)
        return whole

    def read(self, texts: Iterable[str]) -> list[Clause]:
        return [clause for text in texts for clause in self.clauses(self.declared(text))]


def lemmas_used(steps: Iterable[Step]) -> Iterator[str]:
    for step in steps:
        if isinstance(step, Instance) and step.name != INDUCTION:
            yield step.name
        elif isinstance(step, Suppose):
            yield from lemmas_used(step.steps)


@dataclass(frozen=True)
class Scope:
    """The lemmas that one proof may use: those before it, and itself by induction."""

    library: Library
    before: int
    own: Statement | None = None

    def statement(self, name: str) -> Statement | None:
        if name in self.library.basis:
            return self.library.theory.theorems[name].statement
        if name == INDUCTION:
            return self.own
        earlier = self.library.places.get(name, self.before) < self.before
        return self.library.statement(name) if earlier else None

    def tools(self, tool: Tool) -> Sequence[str]:
        return self.library.tools[tool]

    @property
    def sequences(self) -> Mapping[str, Recurrence]:
        return self.library.theory.sequences

    def equations(self, sequence: str) -> tuple[str, str]:
        [own] = (d for d in self.library.definitions if sequence in (s.name for s in d.system))
        return own.starts[0], own.steps[0]


def started(lemmas: Lemmas, statement: Statement, budget: Budget) -> Goal:
    goal = Goal(lemmas, Algebra(budget))
    goal.samples = samples_of(statement, lemmas.sequences)
    for hypothesis in statement.hypotheses:
        goal.context.add([hypothesis])
    return goal


class Library:
    """Lemmas in order. Each is proved, and checked by the kernel, when it is first needed."""

    def __init__(self, definitions: Sequence[Definition], lemmas: Sequence[Lemma]) -> None:
        self.lemmas = {lemma.name: lemma for lemma in lemmas}
        self.places = {lemma.name: place for place, lemma in enumerate(lemmas)}
        assert len(self.lemmas) == len(lemmas), "two lemmas have one name"
        self.tools = {tool: [m.name for m in lemmas if m.serves_as is tool] for tool in Tool}
        self.definitions = definitions
        self.theory = self.fresh_theory()
        self.basis = {name: axiom.says for name, axiom in AXIOMS.items()}  # and the definitions
        for definition in definitions:
            self.basis.update([definition.starts, definition.steps])
        self.proofs: dict[str, Proof] = {}
        self._statements: dict[str, Statement] = {}
        self._lock = RLock()

    def fresh_theory(self) -> Theory:
        """With the definitions, and no lemma."""
        theory = Theory()
        for definition in self.definitions:
            theory.define(definition.starts[0], definition.steps[0], definition.system)
        return theory

    def reader(self, assertion: Assertion) -> ScriptReader:
        return ScriptReader(assertion)

    def statement_of(self, assertion: Assertion) -> Statement:
        reader = self.reader(assertion)
        shown, given = (
            list(map(reader.declared, texts)) for texts in (assertion.conclusions, assertion.given)
        )
        return claimed(reader, shown, given, usual=False).statement

    def point(self, values: Mapping[str, Real]) -> Point:
        return Point(values, self.theory.sequences, tidy)

    def point_of(self, assertion: Assertion) -> Point:
        return self.point({name: Source(text).number() for name, text in assertion.at.items()})

    def statement(self, name: str) -> Statement:
        if name not in self._statements:
            self._statements[name] = self.statement_of(self.lemmas[name])
        return self._statements[name]

    def theorem(self, name: str) -> Theorem:
        with self._lock:
            if name not in self.theory.theorems:
                proof = self.proofs[name] = self._search(self.lemmas[name])
                for used in lemmas_used(proof.steps):
                    self.theorem(used)
                self.theory.accept(name, self.statement(name), proof)
            return self.theory.theorems[name]

    def _search(self, lemma: Lemma) -> Proof:
        statement, reader = self.statement(lemma.name), self.reader(lemma)
        scope = Scope(self, self.places[lemma.name], statement)
        goal = started(scope, statement, Budget(limits.SCRIPT_WORK))
        reader.read([*lemma.given, *lemma.conclusions])
        goal.roots = reader.squared
        try:
            _run(goal, lemma.script, statement.goals, reader)
        except (Stuck, Exhausted) as error:
            raise Stuck(f"{lemma.name}: {error or 'the work limit is spent'}") from None
        search = Search(statement, reader.numbers, self.theory.sequences)
        witness = self.point_of(lemma) if lemma.at else search.witness()
        if witness is None:
            raise Stuck(f"{lemma.name}: no point meets the hypotheses; give one with at=")
        [index] = variable(lemma.induction, integer=True).atoms if lemma.induction else [None]
        return Proof(tuple(goal.steps), witness.values, index, tidy)


def _run(
    goal: Goal, script: Sequence[Tactic], goals: Sequence[Clause], reader: ScriptReader
) -> bool:
    for place, tactic in enumerate(script):
        match tactic:
            case Use(name, texts):
                values = {v: reader.scalar(reader.declared(text)) for v, text in texts.items()}
                statement = goal.lemmas.statement(name)
                if statement is None:
                    raise Stuck(f"there is no earlier lemma {name}")
                by_atom = {
                    a: values[a.name] for a in statement.atoms() if a.variable and a.name in values
                }
                needs = [frozenset([h.substituted(by_atom)]) for h in statement.hypotheses]
                quick = all(goal.show(need, 1) for (need,) in needs)
                if not ((quick or directly(goal, needs)) and goal.use(name, 1, **values)):
                    raise Stuck(f"the hypotheses of {name} do not follow")
            case Have(fact):
                if not directly(goal, reader.read([fact])):
                    raise Stuck(f"no certificate for {fact}")
            case When(condition, inner):
                [(literal,)] = reader.read([condition])
                for case, steps in ((literal, inner), (literal.negated(), script[place + 1 :])):
                    goal.suppose(
                        case, partial(_run, script=steps, goals=goals, reader=reader), goals
                    )
                return True
    if not directly(goal, goals):
        raise Stuck("no certificate for the conclusion")
    return True
