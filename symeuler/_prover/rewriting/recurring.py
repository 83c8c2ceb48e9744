"""This module gives each term of a sequence by the earliest of its terms that are in play.

Beside w(k − 1), a sequence with w(n + 1) = 2·w(n) has 4·w(k − 1) for w(k + 1). A term with a fixed
index is worked out from the first terms.
"""

from __future__ import annotations

from collections.abc import Iterable

from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.rewriter import Rewriter
from symeuler._prover.term_algebra import atom_of
from symeuler._trusted.kernel.recurrences import N
from symeuler._trusted.kernel.terms import Atom, Poly

_FURTHEST = 40  # steps by which a term is traced back
_COST_OF_A_STEP = 500


class EarlierTerms(Rewriter):
    """This rewrites terms of sequences. The terms that are in play are among the `atoms`."""

    def __init__(self, goal: Goal, atoms: Iterable[Atom]) -> None:
        super().__init__(goal)
        self._earliest: dict[tuple[object, ...], int] = {}
        for atom in filter(goal.workshop.is_recurrent, atoms):
            shift = int(atom.args[0].constant)
            family = self._family(atom)
            self._earliest[family] = min(shift, self._earliest.get(family, shift))
        self.key = frozenset(self._earliest.items()), goal.hypotheses

    def _family(self, atom: Atom) -> tuple[object, ...]:
        """Return what the terms of one system share, whose indices differ by a fixed number."""
        index, *parameters = atom.args
        system = self.goal.workshop.lemmas.equations(atom.name)
        return system, index - index.constant, *parameters

    def step_before_arguments(self, atom: Atom) -> Poly | None:
        return self.step(atom)

    def step(self, atom: Atom) -> Poly | None:
        if not self.goal.workshop.is_recurrent(atom):
            return None
        lemmas = self.goal.workshop.lemmas
        sequence = lemmas.sequences[atom.name]
        index, *parameters = atom.args
        earliest = sequence.first
        if index.atoms:
            earliest = self._earliest.get(self._family(atom), int(index.constant))
        place = int(index.constant) - earliest
        order = len(sequence.starts)
        if not 0 <= place <= _FURTHEST or (index.atoms and place < order):
            return None
        equations = lemmas.equations(atom.name)
        assert equations is not None
        name = equations[1]
        n = index - order
        term = sequence.step
        if place < order:
            name = equations[0]
            n = Poly.of(sequence.first)
            term = sequence.starts[place]
        self.goal.spend(_COST_OF_A_STEP)
        values = {atom_of(N): n, **dict(zip(sequence.parameters, parameters, strict=True))}
        if not self.goal.apply(name, values, lambda goal, need: goal.show(need, 1)):
            return None
        return term.substituted(values)
