"""The library, with a user's own sequences and the lemmas that they have proved so far."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from itertools import islice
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

_MOST_SQUARES = 3
_MOST_INSTANCES = 6  # of one lemma


class Proved(NamedTuple):
    statement: Statement
    proof: Proof
    rests_on: tuple[str, ...]  # statements of the Coq development


@dataclass(frozen=True, eq=False)
class Workspace:
    systems: Mapping[str, System] = field(default_factory=dict)
    proved: Mapping[str, Proved] = field(default_factory=dict)
    origins: Mapping[str, Origin] = field(default_factory=dict)

    def with_sequences_of(self, reading: Reading) -> Workspace:
        """Return the workspace with the sequences of one more statement."""
        known = {s.name: s for system in self.systems.values() for s in system}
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
        self.library, self.workspace, self.own = library, workspace, own
        self._scope = Scope(library, len(library.places), own)
        systems = workspace.systems.values()
        self.sequences: Mapping[str, Recurrence] = {
            **library.theory.sequences,
            **{s.name: s for system in systems for s in system},
        }
        self._equations = {s.name: equation_names(system) for system in systems for s in system}
        self.definitions = {
            name: statement
            for system in systems
            for name, statement in zip(equation_names(system), equations(system), strict=True)
        }

    def statement(self, name: str) -> Statement | None:
        if name in self.workspace.proved:
            return self.workspace.proved[name][0]
        return self.definitions.get(name) or self._scope.statement(name)

    def statement_of(self, name: str) -> Statement:
        found = self.statement(name)
        assert found is not None
        return found

    def tools(self, tool: Tool) -> Sequence[str]:
        return self._scope.tools(tool)

    def equations(self, sequence: str) -> tuple[str, str]:
        return self._equations.get(sequence) or self._scope.equations(sequence)

    def point(self, values: Mapping[str, Real]) -> Point:
        return Point(values, self.sequences, tidy)

    def start(self, statement: Statement, budget: Budget) -> Goal:
        return started(self, statement, budget)

    def behind(self, proof: Proof) -> dict[str, Proof]:
        """The lemmas that a proof uses, each after those that it uses."""
        found: dict[str, Proof] = {}

        def visit(user: Proof) -> None:
            for name in lemmas_used(user.steps):
                if name in self.library.lemmas:
                    self.library.theorem(name)
                own = self.workspace.proved.get(name)
                if name not in found and (used := own[1] if own else self.library.proofs.get(name)):
                    visit(used)
                    found[name] = used

        visit(proof)
        return found

    def theory_for(self, proof: Proof) -> Theory:
        """Return a theory with the user's sequences, and the lemmas that the proof cites."""
        behind = self.behind(proof)
        theory = Theory(self.library.theory)
        for system in self.workspace.systems.values():
            theory.define(*equation_names(system), system)
        for name in (name for name in behind if name in self.workspace.proved):
            theory.accept(name, *self.workspace.proved[name][:2])
        return theory

    def offer(self, goal: Goal, polys: Sequence[Poly]) -> None:
        """The user's lemmas, as they stand and wherever their functions match those of the goal."""
        atoms = sorted(frozenset[Atom]().union(*(poly.all_atoms for poly in polys)))
        for name, (statement, *_) in self.workspace.proved.items():
            instances = dict.fromkeys(tuple(sorted(v.items())) for v in _matches(statement, atoms))
            for values in islice(instances, _MOST_INSTANCES):
                goal.use(name, 2, **dict(values))
        if self.workspace.proved and any(len(set(m)) < len(m) for p in polys for m in p.terms):
            goal.attempt(self._offer_squares, limits.CHECK_WORK)

    def _offer_squares(self, goal: Goal) -> bool:
        """With L ≤ R among the user's lemmas, L² ≤ R² too where L + R ≥ 0; likewise of π."""
        goals = (c for lemma in self.workspace.proved.values() for c in lemma.statement.goals)
        facts = [x for c in goals for x in c if len(c) == 1 and goal.context.is_true(x)]
        facts = [x for x in facts if x.relation in (">", ">=")][-_MOST_SQUARES:]
        if any(PI.atoms <= fact.poly.atoms for fact in facts) and goal.use("pi-bounds"):
            rough = compare(50 * PI, ">", 157), compare(7 * PI, "<", 22)
            facts += [bound for bound in rough if goal.show(bound, 1)]
        before = len(goal.steps)
        for poly, relation in facts:
            total = Poly({monomial: abs(Fraction(c)) for monomial, c in poly.terms.items()})
            if len(poly.terms) <= 3 and total != poly:
                Unfolder(goal).unfold(total)
                for side in (">", ">="):
                    if goal.show(factor := compare(total, side, 0), 2):
                        square = compare(poly * total, relation if side == ">" else side, 0)
                        goal.show_by_product(square, [], [Literal(poly, relation), factor], ONE)
                        break
        return len(goal.steps) > before


def _solved(pattern: Atom, atom: Atom, values: dict[str, Poly]) -> dict[str, Poly] | None:
    """Values of more variables, under which the pattern is the atom."""
    for arg, wanted in zip(pattern.args, atom.args, strict=True):
        known = {a: values[a.name] for a in arg.all_atoms if a.variable and a.name in values}
        unknown = [a for a in arg.all_atoms if a.variable and a not in known]
        slope = arg.terms.get((unknown[0],)) if len(unknown) == 1 else None
        if slope:
            rest = (arg - Poly.of(unknown[0]) * slope).substituted(known)
            known[unknown[0]] = (wanted - rest) * (1 / Fraction(slope))
            if unknown[0].integer and not known[unknown[0]].is_integer():
                return None
            values = values | {unknown[0].name: known[unknown[0]]}
        if arg.substituted(known) != wanted:
            return None
    return values


def _matches(statement: Statement, atoms: list[Atom]) -> Iterator[dict[str, Poly]]:
    own = {a.name: Poly.of(a) for a in statement.atoms() if a.variable}
    patterns = [a for a in sorted(statement.atoms(), key=lambda a: (len(a), a)) if a.args]
    found: list[dict[str, Poly]] = [{}]
    for pattern in patterns:
        alike = [a for a in atoms if a.name == pattern.name]
        more = (_solved(pattern, atom, values) for values in found for atom in alike)
        found = [*(values for values in list(more) if values), *found][: 4 * _MOST_INSTANCES]
    yield own
    yield from (own | values for values in found)
