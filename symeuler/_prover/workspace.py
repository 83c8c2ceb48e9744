"""This module adds a user's own sequences, and the lemmas proved so far, to the library."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from symeuler._algebra.forms import tidy
from symeuler._prover.library import Library, Scope
from symeuler._prover.scripts import Role
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real
from symeuler._trusted.kernel.logic import Statement
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.recurrences import Recurrence, equations
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import Atom
from symeuler._trusted.statements import min_laws
from symeuler._trusted.statements.posed import Reading
from symeuler._trusted.statements.standard_recurrences import Origin, System, equation_names
from symeuler._verify.certificate import lemmas_used


class Proved(NamedTuple):
    """This is a lemma of the user's that has been proved, or a claim on the way to one."""

    statement: Statement
    proof: Proof
    rests_on: tuple[str, ...]  # statements of the Coq development
    reading: Reading | None = None  # of a lemma of the user's


@dataclass(frozen=True, eq=False)
class Workspace:
    """A workspace holds the sequences that a user has defined, and the lemmas proved so far."""

    systems: Mapping[str, System] = field(default_factory=dict)
    proved: Mapping[str, Proved] = field(default_factory=dict)
    origins: Mapping[str, Origin] = field(default_factory=dict)

    def sequences(self) -> dict[str, Recurrence]:
        """Return the sequences of all the systems, by name."""
        sequences = {}
        for system in self.systems.values():
            for sequence in system:
                sequences[sequence.name] = sequence
        return sequences

    def with_lemmas(self, lemmas: Mapping[str, Proved]) -> Workspace:
        return replace(self, proved={**self.proved, **lemmas})

    def with_sequences_of(self, reading: Reading) -> Workspace:
        """Return the workspace with the sequences of one more statement."""
        known = self.sequences()
        systems = dict(self.systems)
        for system in reading.systems:
            for sequence in system:
                if known.get(sequence.name, sequence) != sequence:
                    raise InputError(f"an earlier lemma defines {sequence.name} in another way")
            systems[system[0].name] = system
        return replace(self, systems=systems, origins={**self.origins, **dict(reading.origins)})


class Resources:
    """The resources are the lemmas and the sequences that a proof of `own` may use."""

    def __init__(self, library: Library, workspace: Workspace, own: Statement) -> None:
        self.library = library
        self.workspace = workspace
        self.own = own
        self._scope = Scope(library, len(library.places))
        self.sequences: Mapping[str, Recurrence] = {
            **library.theory.sequences,
            **workspace.sequences(),
        }
        self._equations: dict[str, tuple[str, str]] = {}  # their names, for the user's sequences
        self.definitions: dict[str, Statement] = {}  # what each of those equations says
        for system in workspace.systems.values():
            names = equation_names(system)
            for sequence in system:
                self._equations[sequence.name] = names
            self.definitions.update(zip(names, equations(system), strict=True))

    def statement(self, name: str) -> Statement | None:
        """Return the axiom, definition or lemma of this name, if there is one."""
        if name in self.workspace.proved:
            return self.workspace.proved[name].statement
        if name in self.definitions:
            return self.definitions[name]
        law = min_laws.law(name)
        if law is not None:
            return law.statement
        return self._scope.statement(name)

    def statement_of(self, name: str) -> Statement:
        """Return the statement of a name that is known to have one."""
        found = self.statement(name)
        assert found is not None
        return found

    def calls(self, role: Role, function: str) -> Sequence[tuple[str, Atom]]:
        return self._scope.calls(role, function)

    def equations(self, sequence: str) -> tuple[str, str] | None:
        if self.sequences[sequence] in self.workspace.systems.get(min_laws.COUNT, ()):
            return None  # its laws serve instead
        if sequence in self._equations:
            return self._equations[sequence]
        return self._scope.equations(sequence)

    def equation_names(self, sequence: str) -> tuple[str, str]:
        """Return the names of the equations of a sequence that is run."""
        names = self.equations(sequence)
        assert names is not None
        return names

    def point(self, values: Mapping[str, Real]) -> Point:
        return Point(values, self.sequences, tidy)

    def behind(self, proof: Proof) -> dict[str, Proof]:
        """Return the proofs of the lemmas behind a proof, each after those that it uses."""
        found: dict[str, Proof] = {}

        def visit(user: Proof) -> None:
            for name in dict.fromkeys(lemmas_used(user.steps)):
                used = self._proof_of(name)
                if used is not None and name not in found:
                    visit(used)
                    found[name] = used

        visit(proof)
        return found

    def laws_behind(self, proof: Proof) -> list[str]:
        """Return the names of the laws of MIN that a proof cites, at any depth."""
        names: set[str] = set()
        for user in (proof, *self.behind(proof).values()):
            names.update(lemmas_used(user.steps))
        return sorted(name for name in names if min_laws.law(name) is not None)

    def _proof_of(self, name: str) -> Proof | None:
        """Return the proof of a lemma, or None for an axiom or a definition."""
        if name in self.library.lemmas:
            self.library.theorem(name)  # the library proves a lemma when it is first asked for
        if name in self.workspace.proved:
            return self.workspace.proved[name].proof
        return self.library.proofs.get(name)

    def theory_for(self, proof: Proof) -> Theory:
        """Return a theory with the user's sequences, and the lemmas that the proof cites."""
        behind = self.behind(proof)
        theory = Theory(self.library.theory)
        for system in self.workspace.systems.values():
            theory.define(*equation_names(system), system)
        for name in self.laws_behind(proof):
            theory.postulate(name, self.statement_of(name))
        for name in behind:
            if name in self.workspace.proved:
                lemma = self.workspace.proved[name]
                theory.accept(name, lemma.statement, lemma.proof)
        return theory
