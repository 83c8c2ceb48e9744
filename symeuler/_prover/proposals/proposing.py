"""This module reads a recurrence, and proposes a closed form for its terms.

Any other sequence in its steps is given its own closed form first. Sequences that need each other
are solved together, as one system of the first order.

>>> from symeuler._trusted.kernel.terms import variable
>>> from symeuler._trusted.statements.standard_recurrences import INDEX, folded
>>> k = variable("k", integer=True)
>>> [odd_numbers], first_k = folded("sum", 2 * INDEX + 1, k)
>>> sequences = {odd_numbers.name: odd_numbers}
>>> proposed_form(atom_of(first_k), sequences, lambda atom: None, None, Budget(10**6)) == k * k
True
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from symeuler._prover.proposals.closed_products import closed_product
from symeuler._prover.proposals.first_order import first_order_solution
from symeuler._prover.proposals.function_field import BINOMIAL, FACTORIAL, FunctionField
from symeuler._prover.proposals.linear_systems import first_entry
from symeuler._prover.proposals.real_terms import real_term
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.proposals.telescoping import telescoped
from symeuler._prover.proposals.varying_coefficients import second_order_solution
from symeuler._prover.term_algebra import atom_of, coefficients, mapped, total
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.kernel.axioms import log
from symeuler._trusted.kernel.calculus import moves_with
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import ONE, ZERO, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import POWER, atoms_in
from symeuler._trusted.statements.term_values import reciprocal

MOST_STEPS = 1_500_000  # for one proposal, which is about two seconds
_TERMS_COMPARED = 6  # at the sample; more than the order of any usual recurrence
ALREADY_CLOSED = (POWER, FACTORIAL, BINOMIAL)


def proposed_form(
    atom: Atom,
    sequences: Mapping[str, Recurrence],
    known: Callable[[Atom], Poly | None],
    sample: Intervals | None,
    budget: Budget,
) -> Poly | None:
    """Return a term that should equal a term of a sequence, for every index from the first on.

    It holds no sequence that is not among the `sequences`. `known` gives the closed forms that need
    no proposal. The `sample` is a point of the domain. It chooses between real roots and waves, and
    discards a wrong proposal. A form may have a pole where the sequence has none, as at x = 1 for
    the sum of the powers of x.
    """
    allowed = min(MOST_STEPS, budget.left)
    own = Budget(allowed)
    try:
        return _Proposer(sequences, known, sample, own).form_of(atom)
    except Exhausted:
        return None
    finally:
        budget.spend(allowed - own.left)


class _LinearSystem(NamedTuple):
    """This is x(n + 1) = matrix·x(n) + forcing, with x(0) = start."""

    matrix: list[list[Poly]]
    forcing: list[Poly]
    start: list[Poly]


class _AsDeclared(Intervals):
    """Here a sequence has its declared form, also beyond the range in which that is claimed."""

    known: Callable[[Atom], Poly | None]

    def term(self, name: str, index: int, *parameters: Enclosure) -> Enclosure:
        if not parameters:
            declared = self.known(atom_of(apply(name, Poly.of(index))))
            if declared is not None:
                return self.value(declared)
        return super().term(name, index, *parameters)


class _Proposer:
    def __init__(
        self,
        sequences: Mapping[str, Recurrence],
        known: Callable[[Atom], Poly | None],
        sample: Intervals | None,
        budget: Budget,
    ) -> None:
        self._sequences = sequences
        self._known = known
        self._budget = budget
        self._sample = None
        if sample is not None:
            self._sample = _AsDeclared(sample.values, sequences)
            self._sample.known = known
            self._sample.budget = budget
        self._forms: dict[Atom, Poly | None] = {}  # of terms whose index is a fresh variable

    def form_of(self, atom: Atom) -> Poly | None:
        """Return a closed form for a term of a sequence, or None."""
        declared = self._known(atom)
        if declared is not None:
            return declared
        if atom.name in ALREADY_CLOSED or atom.name not in self._sequences:
            return None
        index, *parameters = atom.args
        first = self._sequences[atom.name].first
        n = _fresh_index(parameters)
        general = atom_of(apply(atom.name, Poly.of(n) + first, *parameters))
        if general not in self._forms:
            self._forms[general] = None
            with suppress(NoForm):
                self._forms[general] = self._checked(self._solved(general, n), general, n)
        form = self._forms[general]
        if form is None:
            return None
        return form.substituted({n: index - first})

    def _checked(self, form: Poly, atom: Atom, n: Atom) -> Poly:
        """Return the form, unless it needs an unknown sequence or is wrong at the sample."""
        if any(a.is_sequence and a.name not in self._sequences for a in form.all_atoms):
            raise NoForm
        if self._sample is None:
            return form
        for index in range(_TERMS_COMPARED):
            point = self._sample.moved({n.name: Enclosure.of(index)})
            with suppress(Undefined):
                if point.value(form - Poly.of(atom)).sign != 0:
                    raise NoForm
        return form

    # Reading the recurrence

    def _needed_by(self, name: str) -> set[str]:
        """Return the sequences that the step of this one needs, directly or through others."""
        found: set[str] = set()
        waiting = [name]
        while waiting:
            step = self._sequences[waiting.pop()].step
            new = {a.name for a in step.all_atoms if a.is_sequence} - found
            found |= new
            waiting += new & self._sequences.keys()
        return found & self._sequences.keys()

    def _with_inner_forms(self, term: Poly, n: Atom, unknowns: Sequence[Atom]) -> Poly:
        """Return the term with a closed form for each other sequence in it that moves with n."""

        def image(atom: Atom) -> Poly:
            if atom in unknowns or not atom.args or not moves_with(atom, n):
                return Poly.of(atom)
            args = [self._with_inner_forms(arg, n, unknowns) for arg in atom.args]
            rebuilt = apply(atom.name, *args)
            if not atom.is_sequence:
                return rebuilt
            form = self.form_of(atom_of(rebuilt))
            if form is None:
                return rebuilt
            return form

        return mapped(term, image)

    def _solved(self, atom: Atom, n: Atom) -> Poly:
        """Return a closed form for the term that comes n after the first, or raise NoForm."""
        index, *parameters = atom.args
        head = self._sequences[atom.name]
        others = sorted(self._needed_by(head.name) - {head.name})
        partners = [self._sequences[name] for name in others if head.name in self._needed_by(name)]
        values = {atom_of(N): index, **dict(zip(head.parameters, parameters, strict=True))}
        if not head.starts and not partners:
            return self._with_inner_forms(head.step.substituted(values), n, [])

        unknowns: list[Atom] = []  # the terms of which the state x(n) consists
        steps = []
        start = []
        for sequence in (head, *partners):
            if not sequence.starts:
                raise NoForm
            terms = [apply(sequence.name, index + j, *parameters) for j in range(len(head.starts))]
            unknowns += map(atom_of, terms)
            steps += [*terms[1:], sequence.step.substituted(values)]
            start += [term.substituted(values) for term in sequence.starts]

        steps = [self._with_inner_forms(step, n, unknowns) for step in steps]
        if len(steps) == 1 and any(moves_with(inner, unknowns[0]) for inner in steps[0].atoms):
            return self._fractional_solution(steps[0], unknowns[0], start[0], n)
        system = _LinearSystem([], [], start)
        for step in steps:
            row, forcing = _linear_parts(step, unknowns)
            system.matrix.append(row)
            system.forcing.append(forcing)
        return self._solution(system, n)

    # Choosing the method

    def _solution(self, system: _LinearSystem, n: Atom) -> Poly:
        terms = [*system.forcing, *system.start]
        for row in system.matrix:
            terms += row
        field = FunctionField(n, terms, self._sample, self._budget)
        if system.matrix == [[ONE]]:
            return system.start[0] + _sum(field, system.forcing[0])
        matrix = [list(map(field.read, row)) for row in system.matrix]
        forcing = list(map(field.read, system.forcing))
        start = list(map(field.read, system.start))
        if len(matrix) == 1:
            solution = first_order_solution(field, matrix[0][0], forcing[0], start[0])
        elif not any(any(map(field.moves, row)) for row in matrix):
            solution = first_entry(field, matrix, forcing, start)
        elif system.matrix[0] == [ZERO, ONE] and system.forcing[0] == ZERO:
            solution = second_order_solution(field, matrix[1], forcing[1], start)
        else:
            raise NoForm
        return real_term(field, solution)

    def _fractional_solution(self, step: Poly, unknown: Atom, start: Poly, n: Atom) -> Poly:
        """Solve s(n + 1) = (a·s + b)/(c·s + d), as p/q where p and q meet a linear system."""
        field = FunctionField(n, [step], self._sample, self._budget)
        quotient = field.read(step)
        [a], b = _linear_parts(quotient.top, [unknown])
        [c], d = _linear_parts(quotient.denominator, [unknown])
        top = self._solution(_LinearSystem([[a, b], [c, d]], [ZERO, ZERO], [start, ONE]), n)
        bottom = self._solution(_LinearSystem([[d, c], [b, a]], [ZERO, ZERO], [ONE, start]), n)
        return top * reciprocal(bottom)


def _fresh_index(parameters: Sequence[Poly]) -> Atom:
    """Return a whole variable that does not occur in the parameters."""
    taken = {atom.name for atom in atoms_in(parameters)}
    name = "_m"
    while name in taken:
        name += "m"
    return Atom(name, integer=True, variable=True)


def _linear_parts(step: Poly, unknowns: Sequence[Atom]) -> tuple[list[Poly], Poly]:
    """Return the coefficient of each unknown and the rest, or raise NoForm if it is not linear."""
    row = []
    for unknown in unknowns:
        step, *higher = coefficients(step, unknown)
        if len(higher) > 1:
            raise NoForm
        row.append(total(higher))
    if not atoms_in([*row, step]).isdisjoint(unknowns):
        raise NoForm
    return row, step


def _sum(field: FunctionField, term: Poly) -> Poly:
    """Return the sum of the term over the indices below n, or raise NoForm."""
    with suppress(NoForm):
        return _sum_by_modes(field, term)
    with suppress(NoForm):
        return _telescoping_sum(field, term)
    return _telescoping_sum(field, real_term(field, field.read(term)))


def _sum_by_modes(field: FunctionField, term: Poly) -> Poly:
    solution = first_order_solution(field, field.of(1), field.read(term), field.of(0))
    return real_term(field, solution)


def _telescoping_sum(field: FunctionField, term: Poly) -> Poly:
    """Sum what telescopes, and then each logarithm as that of a product, and then the rest."""
    ends, rest = telescoped(term, field.index, field.budget)
    result = ends - real_term(field, field.read(ends.substituted({field.index: ZERO})))
    for atom in sorted(rest.atoms):
        if atom.name != "log" or not moves_with(atom, field.index):
            continue
        [times], rest = _linear_parts(rest, [atom])
        if field.moves(times):
            raise NoForm
        result += times * log(real_term(field, closed_product(field, field.read(atom.args[0]))))
    return result + _sum_by_modes(field, rest)
