"""Runs proof scripts, and keeps what the kernel has accepted."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from threading import RLock

from symeuler import _limits
from symeuler._exact.budget import Budget, Exhausted
from symeuler._kernel.axioms import AXIOMS
from symeuler._kernel.logic import Clause, Statement, compare
from symeuler._kernel.points import Point
from symeuler._kernel.rules import INDUCTION, Instance, Proof, Step, Suppose, Theorem, Theory
from symeuler._kernel.terms import RHO, Poly, variable
from symeuler._prover.automatic import directly
from symeuler._prover.certificates import Algebra
from symeuler._prover.goal import Goal
from symeuler._prover.scripts import Assertion, Have, Lemma, Tactic, Use, When
from symeuler._prover.search import Search
from symeuler._reading.inputs import Source
from symeuler._statements.reader import PATH, RESERVED, StatementReader
from symeuler._syntax import tree
from symeuler._syntax.parser import parse, parse_statement

_INTEGERS = ("k", "n", "m")


class Stuck(Exception):
    """A step of a script found no certificate."""


class ScriptReader(StatementReader):
    """In `proofs/`, a free name needs no declaration."""

    def __init__(self, assertion: Assertion) -> None:
        super().__init__(integers=_INTEGERS)
        self.functions += PATH
        for name, value in assertion.where.items():
            self.names[name] = (
                value if isinstance(value, Poly) else self.value(parse(self.declared(value)))
            )

    def declared(self, text: str) -> str:
        for node in tree.descendants(parse_statement(text)):
            if isinstance(node, tree.Name) and node.name not in (*self.names, *RESERVED):
                self.names[node.name] = variable(node.name)
        return text

    def read(self, texts: Iterable[str]) -> list[Clause]:
        return [clause for text in texts for clause in self.clauses(self.declared(text))]


def statement_of(assertion: Assertion) -> Statement:
    """The kernel's statement. That the conclusion is defined is a part of the conclusion."""
    reader = ScriptReader(assertion)
    named, reader.conditions = reader.conditions, {}
    hypotheses = [literal for (literal,) in reader.read(assertion.given)]
    assumed, reader.conditions = list(reader.conditions), named
    goals = reader.read(assertion.conclusions)
    defined = [frozenset([c]) for c in reader.conditions if c not in assumed]
    statement = Statement((*assumed, *hypotheses), (*defined, *goals))
    if any(atom.name in ("z", "f", "delta", "kbar", *PATH) for atom in statement.atoms()):
        return Statement((compare(RHO, "!=", 0), *statement.hypotheses), statement.goals)
    return statement


def point_of(assertion: Assertion) -> Point:
    return Point({name: Source(text).number() for name, text in assertion.at.items()})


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
        if name in AXIOMS:
            return AXIOMS[name].statement
        if name == INDUCTION:
            return self.own
        earlier = self.library.places.get(name, self.before) < self.before
        return self.library.statement(name) if earlier else None


class Library:
    """Lemmas in order. Each is proved, and checked by the kernel, when it is first needed."""

    def __init__(self, lemmas: Sequence[Lemma]) -> None:
        self.lemmas = {lemma.name: lemma for lemma in lemmas}
        self.places = {lemma.name: place for place, lemma in enumerate(lemmas)}
        assert len(self.lemmas) == len(lemmas), "two lemmas have one name"
        self.theory = Theory()
        self.proofs: dict[str, Proof] = {}
        self._statements: dict[str, Statement] = {}
        self._lock = RLock()

    def statement(self, name: str) -> Statement:
        if name not in self._statements:
            self._statements[name] = statement_of(self.lemmas[name])
        return self._statements[name]

    def start(self, statement: Statement, budget: Budget, name: str | None = None) -> Goal:
        scope = Scope(self, self.places[name] if name else len(self.places), statement)
        goal = Goal(scope, Algebra(budget))
        for hypothesis in statement.hypotheses:
            goal.context.add([hypothesis])
        return goal

    def check(self, statement: Statement, proof: Proof) -> Theorem:
        for name in lemmas_used(proof.steps):
            self.theorem(name)
        return self.theory.check(statement, proof)

    def theorem(self, name: str) -> Theorem:
        with self._lock:
            if name not in self.theory.theorems:
                proof = self.proofs[name] = self._search(self.lemmas[name])
                for used in lemmas_used(proof.steps):
                    self.theorem(used)
                self.theory.accept(name, self.statement(name), proof)
            return self.theory.theorems[name]

    def _search(self, lemma: Lemma) -> Proof:
        statement, reader = self.statement(lemma.name), ScriptReader(lemma)
        goal = self.start(statement, Budget(_limits.SCRIPT_WORK), lemma.name)
        reader.read([*lemma.given, *lemma.conclusions])
        goal.roots = reader.squared
        try:
            _run(goal, lemma.script, statement.goals, reader)
        except (Stuck, Exhausted) as error:
            raise Stuck(f"{lemma.name}: {error or 'the work limit is spent'}") from None
        witness = point_of(lemma) if lemma.at else Search(statement, reader.numbers).witness()
        if witness is None:
            raise Stuck(f"{lemma.name}: no point meets the hypotheses; give one with at=")
        [index] = variable(lemma.induction, integer=True).atoms if lemma.induction else [None]
        return Proof(tuple(goal.steps), witness, index)


def _run(
    goal: Goal, script: Sequence[Tactic], goals: Sequence[Clause], reader: ScriptReader
) -> bool:
    for place, tactic in enumerate(script):
        match tactic:
            case Use(name, texts):
                values = {
                    v: reader.scalar(parse(reader.declared(text))) for v, text in texts.items()
                }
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
