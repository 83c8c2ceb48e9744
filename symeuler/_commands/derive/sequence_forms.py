"""This module puts a closed form in place of each term of a sequence, at every depth.

z and f get the Remark's forms, and any other sequence a proposal. A term that has neither is worked
out from its recurrence, if its index is a small number.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress

from symeuler._commands.derive.angle_forms import in_delta
from symeuler._commands.derive.domain_samples import DomainSample
from symeuler._commands.derive.normal_terms import with_guesses
from symeuler._prover.proposals.proposing import ALREADY_CLOSED, proposed_form
from symeuler._prover.term_algebra import atom_of, mapped, replaced, weight
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import DELTA, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import (
    FIRST_KIND,
    PAPER,
    SECOND_KIND,
    closed_form,
    is_z_or_f,
)
from symeuler._trusted.statements.term_values import bits_of

CHEBYSHEV = (FIRST_KIND, SECOND_KIND)
_LONGEST_RUN = 200  # steps of a recurrence that is worked out
_HEAVIEST_TERM = 300  # terms and factors of one of them; the next step may square that
_LONGEST_NUMBER = 10_000  # bits in one of them
_STEPS_OF_A_FACTOR = 30
_STEPS_OF_A_ROOT = 200_000


class NoClosedForm(Exception):
    """No closed form was found for the sequence whose name this holds."""


def _remark(atom: Atom) -> Poly | None:
    if is_z_or_f(atom):
        return closed_form(atom.name, atom.args[0], DELTA)
    return None


def prepared(sequence: Recurrence, samples: Sequence[DomainSample]) -> Recurrence:
    """Return the recurrence in δ, in which its characteristic roots are plain waves.

    A root such as √(1 − z(n)²) is taken, with the sign that it has at n = 1.
    """
    early = [x._replace(region=x.region.moved({"n": Enclosure.of(1)})) for x in samples]
    roots = {}
    for atom in sequence.step.atoms:
        if atom.name != "sqrt" or atom.variable or sequence in PAPER:
            continue
        remarks = {inner: _remark(inner) for inner in atom.args[0].all_atoms}
        values = {inner: form for inner, form in remarks.items() if form is not None}
        if values:
            with suppress(Exhausted):
                root = replaced(Poly.of(atom), values)
                roots[atom] = with_guesses(root, early, Budget(_STEPS_OF_A_ROOT))
    starts = tuple(map(in_delta, sequence.starts))
    return sequence._replace(starts=starts, step=in_delta(replaced(sequence.step, roots)))


class SequenceCloser:
    """A closer works at one sample. It leaves Chebyshev polynomials alone if it `keeps` them."""

    def __init__(
        self,
        sequences: Mapping[str, Recurrence],
        sample: Intervals | None,
        budget: Budget,
        keeps: bool,
    ) -> None:
        self._sequences = sequences
        self._sample = sample
        self._budget = budget
        self._keeps = keeps
        self._done: dict[Atom, Poly] = {}

    def closed(self, term: Poly) -> Poly:
        """Return the term in closed form, or raise NoClosedForm or Exhausted."""
        self._budget.spend(_STEPS_OF_A_FACTOR * weight(term))
        return mapped(term, self._image)

    def _image(self, atom: Atom) -> Poly:
        if not atom.args:
            return Poly.of(atom)
        if atom not in self._done:
            rebuilt = atom_of(apply(atom.name, *map(self.closed, atom.args)))
            self._done[atom] = self._form(rebuilt)
        return self._done[atom]

    def _form(self, atom: Atom) -> Poly:
        """Return the closed form of an atom whose arguments have theirs."""
        if not atom.is_sequence or atom.name in ALREADY_CLOSED:
            return Poly.of(atom)
        is_fixed = not atom.args[0].atoms
        if atom.name in CHEBYSHEV and self._keeps:
            if is_fixed:
                return self._worked_out(atom)
            return Poly.of(atom)
        if is_fixed and self._keeps and not is_z_or_f(atom):
            return self._worked_out(atom)
        form = proposed_form(atom, self._sequences, _remark, self._sample, self._budget)
        if form is not None:
            return self.closed(form)
        if is_fixed:
            return self._worked_out(atom)
        raise NoClosedForm(atom.name)

    def _worked_out(self, atom: Atom) -> Poly:
        """Return a term with a fixed index, by running its recurrence."""
        index, *parameters = atom.args
        sequence = self._sequences[atom.name]
        place = int(index.constant) - sequence.first
        if not 0 <= place <= _LONGEST_RUN:
            raise NoClosedForm(atom.name)
        values = dict(zip(sequence.parameters, parameters, strict=True))
        if place < len(sequence.starts):
            return self.closed(sequence.starts[place].substituted(values))
        for earlier in range(sequence.first, sequence.first + place):  # so the recursion is flat
            self._image(atom_of(apply(atom.name, Poly.of(earlier), *parameters)))
        values[atom_of(N)] = index - len(sequence.starts)
        term = self.closed(sequence.step.substituted(values))
        if weight(term) > _HEAVIEST_TERM or bits_of(term) > _LONGEST_NUMBER:
            raise Exhausted
        return term
