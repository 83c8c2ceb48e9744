"""This module runs the scripts of `proofs/`, and keeps what the kernel has accepted.

A proof that is stored is read instead of being sought. The kernel checks it all the same.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from threading import RLock

from symeuler._algebra.forms import tidy
from symeuler._input.values.sources import Source
from symeuler._prover.automatic import directly
from symeuler._prover.goal import Goal, by_atom
from symeuler._prover.scripts import (
    Assertion,
    Definition,
    Have,
    Lemma,
    MeanValueOf,
    Role,
    Tactic,
    Trigger,
    Use,
    When,
)
from symeuler._prover.term_algebra import atom_of
from symeuler._prover.tracing import pruned
from symeuler._prover.workshop import Workshop
from symeuler._trusted import limits
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import Clause, Statement, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import (
    MeanValue,
    OnBox,
    Proof,
    Roots,
    Step,
    Suppose,
    Value,
)
from symeuler._trusted.kernel.recurrences import Recurrence
from symeuler._trusted.kernel.rules import Theorem, Theory
from symeuler._trusted.kernel.terms import Atom, Poly, variable
from symeuler._trusted.statements.lemma_reader import LemmaReader
from symeuler._trusted.statements.requirements import claimed
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import RESERVED_IN_STATEMENTS
from symeuler._trusted.syntax.parser import parse_statement
from symeuler._verify.certificate import lemmas_used, packed_lemma, unpacked_lemma

[_T] = variable("t").atoms
[_C] = variable("c").atoms
_INTEGERS = ("k", "n", "m")
_NO_VARIABLES = (*RESERVED_IN_STATEMENTS, "I")  # these names have a meaning of their own


class Stuck(Exception):
    """This is raised when a script does not prove its lemma."""


class ScriptReader(LemmaReader):
    """This reads the statements of `proofs/`, in which a free name needs no declaration."""

    def __init__(self, assertion: Assertion) -> None:
        super().__init__(integers=_INTEGERS)
        for name, value in assertion.where.items():
            self.names[name] = self.value(self.declared(value))

    def declared(self, text: str) -> tree.Node:
        """Return the tree of a text, and declare each new name in it as a real variable."""
        whole = parse_statement(text)
        for node in tree.descendants(whole):
            if not isinstance(node, tree.Name):
                continue
            if node.name not in self.names and node.name not in _NO_VARIABLES:
                self.names[node.name] = variable(node.name)
        return whole

    def read(self, texts: Iterable[str]) -> list[Clause]:
        """Return the clauses that the texts state."""
        clauses: list[Clause] = []
        for text in texts:
            clauses += self.clauses(self.declared(text))
        return clauses


def is_numerical(steps: Iterable[Step]) -> bool:
    """Say whether some step, at any depth, evaluates a term."""
    for step in steps:
        if isinstance(step, Value | OnBox | Roots):
            return True
        if isinstance(step, Suppose) and is_numerical(step.steps):
            return True
    return False


@dataclass(frozen=True)
class Scope:
    """A scope holds the lemmas that one proof may use, which are those before it."""

    library: Library
    before: int  # the place in the library of the first lemma that may not be used

    def statement(self, name: str) -> Statement | None:
        if name in self.library.basis:
            return self.library.theory.theorems[name].statement
        place = self.library.places.get(name)
        if place is None or place >= self.before:
            return None
        return self.library.statement(name)

    def calls(self, role: Role, function: str) -> Sequence[tuple[str, Atom]]:
        return self.library.calls.get((role, function), [])

    @property
    def sequences(self) -> Mapping[str, Recurrence]:
        return self.library.theory.sequences

    def equations(self, sequence: str) -> tuple[str, str] | None:
        for definition in self.library.definitions:
            if definition.is_run and any(s.name == sequence for s in definition.system):
                return definition.equation_names
        return None


class Library:
    """A library holds lemmas in order.

    Each is proved, and checked by the kernel, when it is first needed.
    """

    def __init__(
        self,
        definitions: Sequence[Definition],
        lemmas: Sequence[Lemma],
        axiom_calls: Mapping[str, Sequence[Trigger]] | None = None,
        stored: Path | None = None,
    ) -> None:
        self.lemmas = {lemma.name: lemma for lemma in lemmas}
        self.places = {lemma.name: place for place, lemma in enumerate(lemmas)}
        assert len(self.lemmas) == len(lemmas), "two lemmas have one name"
        self._calls = {**(axiom_calls or {}), **{lemma.name: lemma.calls for lemma in lemmas}}
        self._file = stored
        self.definitions = definitions
        self.theory = self.fresh_theory()
        # The basis is the wording of all that has no proof: the axioms and the definitions.
        self.basis = {name: axiom.says for name, axiom in AXIOMS.items()}
        for definition in definitions:
            self.basis.update([definition.starts, definition.steps])
        self.proofs: dict[str, Proof] = {}
        self._statements: dict[str, Statement] = {}
        self._lock = RLock()

    @cached_property
    def calls(self) -> dict[tuple[Role, str], list[tuple[str, Atom]]]:
        """Return each lemma with the term that calls for it, by its role and that term's name."""
        reader = ScriptReader(Assertion(()))
        found: dict[tuple[Role, str], list[tuple[str, Atom]]] = {}
        for name, calls in self._calls.items():
            for role, texts in calls:
                for text in texts:
                    term = atom_of(reader.scalar(reader.declared(text)))
                    found.setdefault((role, term.name), []).append((name, term))
        return found

    @cached_property
    def _stored(self) -> dict[str, str]:
        """Return the JSON of each stored proof, by the name that stands before it on its line."""
        if self._file is None:
            return {}
        lines = self._file.read_text(encoding="utf-8").splitlines()
        return dict(line.split(" ", 1) for line in lines)

    def found_afresh(self) -> str:
        """Return the text of the file of stored proofs, by running every script."""
        lines = []
        for name, lemma in self.lemmas.items():
            data = packed_lemma(name, self.statement(name), self._search(lemma))
            lines.append(f"{name} {json.dumps(data, separators=(',', ':'))}\n")
        return "".join(lines)

    def fresh_theory(self) -> Theory:
        """Return a theory that has the definitions, and no lemma."""
        theory = Theory()
        for definition in self.definitions:
            theory.define(*definition.equation_names, definition.system)
        return theory

    def reader(self, assertion: Assertion) -> ScriptReader:
        return ScriptReader(assertion)

    def statement_of(self, assertion: Assertion) -> Statement:
        """Return what an assertion says, in the kernel's terms."""
        reader = self.reader(assertion)
        shown = [reader.declared(text) for text in assertion.conclusions]
        given = [reader.declared(text) for text in assertion.given]
        return claimed(reader, shown, given, usual=False).statement

    def point(self, values: Mapping[str, Real]) -> Point:
        return Point(values, self.theory.sequences, tidy)

    def point_of(self, assertion: Assertion) -> Point:
        """Return the point that an assertion names with `at`."""
        return self.point({name: Source(text).number() for name, text in assertion.at.items()})

    def statement(self, name: str) -> Statement:
        if name not in self._statements:
            self._statements[name] = self.statement_of(self.lemmas[name])
        return self._statements[name]

    def theorem(self, name: str) -> Theorem:
        """Return a lemma as a theorem, first proving it and those that it uses if need be."""
        with self._lock:
            if name not in self.theory.theorems:
                proof = self._proof(name)
                self.proofs[name] = proof
                for used in lemmas_used(proof.steps):
                    self.theorem(used)
                self.theory.accept(name, self.statement(name), proof)
            return self.theory.theorems[name]

    def with_proof(self, name: str) -> tuple[str, Statement, Proof]:
        """Return the name, the statement and the proof of a lemma, which is not checked here."""
        return name, self.statement(name), self._proof(name)

    def _proof(self, name: str) -> Proof:
        """Return the stored proof if it is one of the lemma as it stands, and else seek one."""
        if name in self._stored:
            _, statement, proof = unpacked_lemma(json.loads(self._stored[name]))
            if statement == self.statement(name):
                return proof
        return self._search(self.lemmas[name])

    def _search(self, lemma: Lemma) -> Proof:
        """Return the proof that a lemma's script finds, which the kernel has yet to check."""
        statement = self.statement(lemma.name)
        reader = self.reader(lemma)
        workshop = Workshop(Scope(self, self.places[lemma.name]), Budget(limits.SCRIPT_WORK))
        reader.read([*lemma.given, *lemma.conclusions])  # to learn its names and what it squares
        workshop.roots = reader.squared
        try:
            goal = Goal(workshop, statement)
            _run(goal, lemma.script, statement.goals, reader)
            witness = self._witness(lemma, goal)
        except Stuck as error:
            raise Stuck(f"{lemma.name}: {error}") from None
        except Exhausted:
            raise Stuck(f"{lemma.name}: the work limit is spent") from None
        index = None
        if lemma.induction:
            index = atom_of(variable(lemma.induction, integer=True))
        return Proof(pruned(statement, goal.steps, goal.statement_of), witness, index, tidy)

    def _witness(self, lemma: Lemma, goal: Goal) -> Mapping[str, Real]:
        """Return a point that meets the hypotheses, which shows that the lemma is not empty."""
        if lemma.at:
            return self.point_of(lemma).values
        witness = goal.workshop.witness(goal.own, goal.samples)
        if witness is None:
            raise Stuck("no point meets the hypotheses; give one with at=")
        return witness


def _run(
    goal: Goal, script: Sequence[Tactic], goals: Sequence[Clause], reader: ScriptReader
) -> bool:
    """Take the steps of a script and then show the goals. Return True, or raise Stuck."""
    for place, tactic in enumerate(script):
        match tactic:
            case Use():
                _apply(goal, tactic, reader)
            case MeanValueOf(term, low, high):
                poly, a, b = (reader.scalar(reader.declared(text)) for text in (term, low, high))
                goal.record([MeanValue(poly, _T, a, b, _C)])
                between = compare(a, "<", Poly.of(_C)), compare(Poly.of(_C), "<", b)
                goal.hypotheses += tuple(filter(goal.knows, between))
            case Have(fact):
                if not directly(goal, reader.read([fact])):
                    raise Stuck(f"no certificate for {fact}")
            case When(condition, inner):
                [clause] = reader.read([condition])
                [literal] = clause
                run = partial(_run, goals=goals, reader=reader)
                goal.suppose(literal, partial(run, script=inner), goals)
                goal.suppose(literal.negated(), partial(run, script=script[place + 1 :]), goals)
                return True
    if not directly(goal, goals):
        raise Stuck("no certificate for the conclusion")
    return True


def _apply(goal: Goal, use: Use, reader: ScriptReader) -> None:
    """Show the hypotheses of a lemma and apply it, or raise Stuck."""
    values = {name: reader.scalar(reader.declared(text)) for name, text in use.values.items()}
    statement = goal.statement(use.name)
    if statement is None:
        raise Stuck(f"there is no earlier lemma {use.name}")
    substitution = by_atom(statement, values)
    needs = [hypothesis.substituted(substitution) for hypothesis in statement.hypotheses]
    are_shown = all(goal.show(need, 1) for need in needs)  # the quick way first
    if not are_shown:
        are_shown = directly(goal, [frozenset([need]) for need in needs])
    if not are_shown or not goal.use(use.name, 1, **values):
        raise Stuck(f"the hypotheses of {use.name} do not follow")
