"""This module guesses what holds of all the terms of a sequence, and proves it by induction.

A range, such as w(n) ≥ 1, is guessed from the samples. A closed form comes from `proposals`. So the
sum of j·2^j up to n becomes (n − 1)·2^(n+1) + 2, once that is shown to meet the first term and the
step. The claim is about a new index m, with the parameters of the term that is wanted.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from symeuler._prover.goal import Goal, Show
from symeuler._prover.matching import Values
from symeuler._prover.rewriting.rewriter import Rewriter
from symeuler._prover.samples import Samples
from symeuler._prover.scripts import Role
from symeuler._prover.term_algebra import atom_of, solved_for, variables_in
from symeuler._trusted.kernel.logic import Literal, Statement, compare, implies
from symeuler._trusted.kernel.terms import Atom, Poly, apply, variable

Induct = Callable[[Statement, Atom], str | None]  # it returns the name of a claim


def _new_index(goal: Goal) -> Poly:
    names = {atom.name for atom in goal.variables}
    for name in ("m", "n", "j", *(f"m{number}" for number in range(1, len(names) + 1))):
        if name not in names:
            return variable(name, integer=True)
    raise AssertionError("there are more names than variables")


def _system(goal: Goal, atom: Atom, index: Poly) -> list[Poly]:
    """Return the terms at this index of all the sequences that are defined with the atom's."""
    lemmas = goal.workshop.lemmas
    names = [n for n in lemmas.sequences if lemmas.equations(n) == lemmas.equations(atom.name)]
    return [apply(name, index, *atom.args[1:]) for name in names]


def _domains(goal: Goal, atom: Atom, m: Poly, first: int) -> Iterator[list[Literal]]:
    """Yield hypotheses for a claim: first for every m, and then only as far as the atom's index."""
    index = atom.args[0]
    moving = set(variables_in(index)).difference(variables_in(*atom.args[1:]))
    fixed = [h for h in goal.hypotheses if moving.isdisjoint(h.poly.all_atoms)]
    yield [compare(m, ">=", first), *fixed]
    yield [compare(m, ">=", first), compare(m, "<=", index), *goal.hypotheses]


def find_range(goal: Goal, atom: Atom, induct: Induct, show: Show) -> list[Literal]:
    """Return bounds on a term of a sequence, which the goal then knows."""
    m = _new_index(goal)
    first = goal.workshop.lemmas.sequences[atom.name].first
    seen = [sample.approximate(atom.args[0]) for sample in goal.samples]
    least = min((int(x) for x in seen if x is not None), default=first)
    for start in dict.fromkeys([min(max(least, first), first + 2), first]):
        for domain in _domains(goal, atom, m, start):
            for guess in _ranges(goal.samples_of(domain), _system(goal, atom, m)):
                claim = induct(implies(domain, *guess), atom_of(m))
                values = {atom_of(m): atom.args[0]}
                if claim is not None and goal.apply(claim, values, show):
                    return goal.conclusions(claim, values)
    return []


def _ranges(samples: Samples, terms: list[Poly]) -> Iterator[list[Literal]]:
    """Yield bounds that the samples allow: the best on both sides, and then ever weaker ones."""
    best = []
    signs = []
    weak = []
    for term in terms:
        for side in (1, -1):
            sign = [compare(term * side, ">", 0), compare(term * side, ">=", 0)]
            bounds = [compare(term * side, ">=", 1), *sign, compare(term * side, ">=", -1)]
            best += list(filter(samples.allow, bounds))[:1]
            signs += list(filter(samples.allow, sign))[:1]
            weak += list(filter(samples.allow, sign[1:]))
    for guess in dict.fromkeys(map(tuple, (best, signs, weak))):
        if guess:
            yield list(guess)


def declared_form(goal: Goal, atom: Atom) -> Poly | None:
    """Return the closed form that a lemma gives for a term, without asking for its hypotheses."""
    if not atom.is_sequence:
        return None
    for name, values in goal.called_by(atom, Role.REWRITES):
        for conclusion in goal.conclusions(name, values):
            value = solved_for(conclusion.poly, atom)
            if value is not None:
                return value
    return None


class ProvedForms(Rewriter):
    """This puts in a closed form for each term of a sequence for which one is found and proved.

    `induct` proves a form, and is told the name of its sequence. The systems in `open_ones` are
    being proved already.
    """

    def __init__(
        self,
        goal: Goal,
        induct: Callable[[Statement, Atom, str], str | None],
        show: Show,
        open_ones: Sequence[str],
    ) -> None:
        super().__init__(goal)
        self.key = "closed forms", goal.hypotheses
        self._induct = induct
        self._show = show
        self._open = [goal.workshop.lemmas.equations(name) for name in open_ones]

    def step(self, atom: Atom) -> Poly | None:
        goal = self.goal
        if not goal.workshop.is_recurrent(atom) or any(goal.called_by(atom, Role.IN_REALS)):
            return None
        if goal.workshop.lemmas.equations(atom.name) in self._open:
            return None
        m = _new_index(goal)
        first = goal.workshop.lemmas.sequences[atom.name].first
        equations = []
        for term in _system(goal, atom, m):
            form = self._proposed(atom_of(term))
            if form is None or atom_of(term) in form.all_atoms:
                return None
            equations.append(compare(term, "==", form))
        values = {atom_of(m): atom.args[0]}
        for domain in _domains(goal, atom, m, first):
            if all(map(goal.samples_of(domain).allow, equations)):
                claim = self._induct(implies(domain, *equations), atom_of(m), atom.name)
                if claim is not None and goal.apply(claim, values, self._show):
                    return self._value_by(atom, claim, values)
        return None

    def _proposed(self, atom: Atom) -> Poly | None:
        from symeuler._prover.proposals.proposing import proposed_form

        goal = self.goal
        forms = goal.workshop.proposals
        if atom not in forms:
            region = next((sample.region for sample in goal.samples), None)
            sequences = goal.workshop.lemmas.sequences
            forms[atom] = proposed_form(
                atom, sequences, lambda term: declared_form(goal, term), region, goal.algebra.budget
            )
        return forms[atom]

    def _value_by(self, atom: Atom, claim: str, values: Values) -> Poly | None:
        for conclusion in self.goal.conclusions(claim, values):
            value = solved_for(conclusion.poly, atom)
            if value is not None:
                return value
        return None
