"""This module adds a user's own sequences, and the lemmas proved so far, to the library."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms import tidy
from symeuler._prover.goal import Goal
from symeuler._prover.library import Library, Scope, lemmas_used, started
from symeuler._prover.scripts import Tool
from symeuler._prover.unfolding import Unfolder
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import Real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.logic import Literal, Statement, compare
from symeuler._trusted.kernel.points import Point
from symeuler._trusted.kernel.proof_steps import Proof
from symeuler._trusted.kernel.recurrences import Recurrence, equations
from symeuler._trusted.kernel.rules import Theory
from symeuler._trusted.kernel.terms import ONE, PI, Atom, Poly
from symeuler._trusted.statements.posed import Reading
from symeuler._trusted.statements.standard_recurrences import Origin, System, equation_names
from symeuler._trusted.statements.term_values import inner_first

# Each fact that is offered makes every later search larger, so only a few are.
_MOST_SQUARES = 3
_MOST_TERMS_TO_SQUARE = 3
_MOST_INSTANCES = 6  # of one lemma
_MOST_MATCHES = 4 * _MOST_INSTANCES  # kept while matching, since many give the same instance

_Values = dict[str, Poly]  # of a lemma's variables, by name


class Proved(NamedTuple):
    """This is a lemma of the user's that has been proved."""

    statement: Statement
    proof: Proof
    rests_on: tuple[str, ...]  # statements of the Coq development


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
        self._scope = Scope(library, len(library.places), own)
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
        return self._scope.statement(name)

    def statement_of(self, name: str) -> Statement:
        """Return the statement of a name that is known to have one."""
        found = self.statement(name)
        assert found is not None
        return found

    def tools(self, tool: Tool) -> Sequence[str]:
        return self._scope.tools(tool)

    def equations(self, sequence: str) -> tuple[str, str]:
        if sequence in self._equations:
            return self._equations[sequence]
        return self._scope.equations(sequence)

    def point(self, values: Mapping[str, Real]) -> Point:
        return Point(values, self.sequences, tidy)

    def start(self, statement: Statement, budget: Budget) -> Goal:
        """Return a goal that knows the hypotheses of the statement, and may use these resources."""
        return started(self, statement, budget)

    def behind(self, proof: Proof) -> dict[str, Proof]:
        """Return the proofs of the lemmas behind a proof, each after those that it uses."""
        found: dict[str, Proof] = {}

        def visit(user: Proof) -> None:
            for name in lemmas_used(user.steps):
                used = self._proof_of(name)
                if used is not None and name not in found:
                    visit(used)
                    found[name] = used

        visit(proof)
        return found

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
        for name in behind:
            if name in self.workspace.proved:
                lemma = self.workspace.proved[name]
                theory.accept(name, lemma.statement, lemma.proof)
        return theory

    def offer(self, goal: Goal, polys: Sequence[Poly]) -> None:
        """Apply the user's lemmas as they stand, and where their functions match those of polys."""
        atoms = sorted(frozenset[Atom]().union(*(poly.all_atoms for poly in polys)))
        for name, lemma in self.workspace.proved.items():
            matches = [tuple(sorted(values.items())) for values in _matches(lemma.statement, atoms)]
            distinct = list(dict.fromkeys(matches))
            for values in distinct[:_MOST_INSTANCES]:
                goal.use(name, 2, **dict(values))
        if self.workspace.proved and any(_has_a_square(poly) for poly in polys):
            goal.attempt(self._offer_squares, limits.CHECK_WORK)

    def _offer_squares(self, goal: Goal) -> bool:
        """Square the user's latest inequalities, and say whether that adds anything.

        If they speak of π, the bounds 3.14 < π < 22/7 are squared too.
        """
        facts = self._known_inequalities(goal)[-_MOST_SQUARES:]
        speak_of_pi = any(PI.atoms <= fact.poly.atoms for fact in facts)
        if speak_of_pi and goal.use("pi-bounds"):
            for bound in (compare(50 * PI, ">", 157), compare(7 * PI, "<", 22)):
                if goal.show(bound, 1):
                    facts.append(bound)
        before = len(goal.steps)
        for fact in facts:
            _offer_square(goal, fact)
        return len(goal.steps) > before

    def _known_inequalities(self, goal: Goal) -> list[Literal]:
        """Return the inequalities that the user's lemmas conclude and that the goal knows."""
        facts = []
        for lemma in self.workspace.proved.values():
            for clause in lemma.statement.goals:
                if len(clause) != 1:
                    continue
                [fact] = clause
                if fact.relation in (">", ">=") and goal.context.is_true(fact):
                    facts.append(fact)
        return facts


def _has_a_square(poly: Poly) -> bool:
    """Say whether some monomial holds an atom more than once."""
    return any(len(set(monomial)) < len(monomial) for monomial in poly.terms)


def _offer_square(goal: Goal, fact: Literal) -> None:
    """Try to show R² − L² ≥ 0 from the fact R − L ≥ 0, by showing R + L ≥ 0."""
    difference = fact.poly
    total = Poly({monomial: abs(Fraction(c)) for monomial, c in difference.terms.items()})
    if len(difference.terms) > _MOST_TERMS_TO_SQUARE or total == difference:
        return
    Unfolder(goal).unfold(total)
    for relation in (">", ">="):
        factor = compare(total, relation, 0)
        if not goal.show(factor, 2):
            continue
        if relation == ">":
            square = compare(difference * total, fact.relation, 0)
        else:
            square = compare(difference * total, ">=", 0)
        goal.show_by_product(square, [], [fact, factor], ONE)
        return


def _solved(pattern: Atom, atom: Atom, values: _Values) -> _Values | None:
    """Return the values with those of more variables, so that the pattern is the atom, or None.

    An argument of the pattern is solved for its one unknown variable, if it is linear in that.
    """
    for arg, wanted in zip(pattern.args, atom.args, strict=True):
        variables = [a for a in arg.all_atoms if a.variable]
        known = {a: values[a.name] for a in variables if a.name in values}
        unknowns = [a for a in variables if a not in known]
        if len(unknowns) == 1:
            [unknown] = unknowns
            slope = arg.terms.get((unknown,))
            if slope:
                rest = (arg - Poly.of(unknown) * slope).substituted(known)
                value = (wanted - rest) * (1 / Fraction(slope))
                if unknown.integer and not value.is_integer():
                    return None
                known[unknown] = value
                values = values | {unknown.name: value}
        if arg.substituted(known) != wanted:
            return None
    return values


def _matches(statement: Statement, atoms: list[Atom]) -> list[_Values]:
    """Return values of a lemma's variables, under which some of its functions are among the atoms.

    The lemma as it stands comes first. A variable that no match settles stays itself.
    """
    functions = [atom for atom in statement.atoms() if atom.args]
    found: list[_Values] = [{}]
    for pattern in inner_first(functions):
        alike = [atom for atom in atoms if atom.name == pattern.name]
        extended = []
        for values in found:
            for atom in alike:
                solution = _solved(pattern, atom, values)
                if solution:
                    extended.append(solution)
        found = (extended + found)[:_MOST_MATCHES]
    unchanged = {atom.name: Poly.of(atom) for atom in statement.atoms() if atom.variable}
    return [unchanged] + [unchanged | values for values in found]
