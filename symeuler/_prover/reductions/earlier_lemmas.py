"""This module applies the user's steps and earlier lemmas, at the values that a goal calls for.

A lemma is matched by its function values. So w(k + 1) > w(k) is taken at k + 2 for a goal with
w(k + 3), and then at k + 1 for the w(k + 2) that this brings. A variable that no match settles is
tried as itself, and as the terms of its kind that the goal has.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from symeuler._prover.goal import Goal, Show
from symeuler._prover.matching import Values, matches, term_matches
from symeuler._prover.term_algebra import terms_of_literals, variables_in
from symeuler._trusted.kernel.logic import Literal, Statement
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.standard_recurrences import atoms_in
from symeuler._trusted.statements.term_values import inner_first

# Each fact that is offered makes every later search larger, so only a few are.
_MOST_INSTANCES = 8  # of one lemma, in one round
_MOST_MATCHES = 40  # kept while matching, since many give the same instance
_ROUNDS = 2


def offer(goal: Goal, literal: Literal, show: Show) -> None:
    """Add to the goal's findings what the earlier lemmas say of the terms in the literal."""
    terms = terms_of_literals([literal, *goal.hypotheses, *goal.findings])
    for round_number in range(_ROUNDS):
        atoms = inner_first(atoms_in(terms))
        for name in goal.workshop.offered:
            statement = goal.statement_of(name)
            instances = list(_matched(statement, atoms))
            if round_number == 0:
                instances += _guessed(goal, statement, literal)
            distinct = dict.fromkeys(tuple(sorted(values.items())) for values in instances)
            for items in islice(distinct, _MOST_INSTANCES):
                if _apply(goal, name, dict(items), show):
                    conclusions = terms_of_literals(goal.conclusions(name, dict(items)))
                    terms += [term for term in conclusions if _is_between(term, terms)]


def _is_between(term: Poly, terms: Sequence[Poly]) -> bool:
    """Say whether the term has terms of sequences, through which a chain of instances may lead."""
    return any(atom.is_sequence for atom in term.atoms) and term not in terms


def _apply(goal: Goal, name: str, values: Values, show: Show) -> bool:
    """Use an instance. If its hypotheses hold only in some cases, it is kept for those."""
    statement = goal.statement_of(name)
    instance = Statement((), tuple(statement.clauses(values)))
    if not set(variables_in(*terms_of_literals(instance.literals()))) <= set(goal.variables):
        return False
    if not goal.first_time(("offered", name, *values.items(), goal.hypotheses)):
        return False
    if not goal.apply(name, values, show):
        needs = [hypothesis.substituted(values) for hypothesis in statement.hypotheses]
        if not any(all(map(sample.meets, needs)) for sample in goal.samples):
            return False
        goal.note(name, values)
    goal.keep(instance.goals)
    return True


def _matched(statement: Statement, atoms: list[Atom]) -> Iterator[Values]:
    """Yield values under which function values of the lemma are among the atoms, the most first."""
    patterns = [atom for atom in Statement((), statement.goals).atoms() if atom.args]
    found: list[tuple[int, Values]] = [(0, {})]
    for pattern in inner_first(patterns):
        extended = []
        for count, values in found:
            for atom in atoms:
                extended += [(count + 1, more) for more in matches(pattern, atom, values)]
        found = sorted(extended + found, key=lambda pair: -pair[0])[:_MOST_MATCHES]
    for count, values in found:
        if count > 0:
            yield {x: value for x, value in values.items() if value != Poly.of(x)}


def _guessed(goal: Goal, statement: Statement, literal: Literal) -> Iterator[Values]:
    """Yield the lemma as it stands, and one without function values at other terms too."""
    yield {}
    conclusions = Statement((), statement.goals).literals()
    for conclusion in conclusions:
        yield from term_matches(conclusion.poly, literal.poly, {})
    if any(atom.args and variables_in(Poly.of(atom)) for atom in statement.atoms()):
        return
    variables = variables_in(*terms_of_literals(conclusions))
    options = [_terms_for(goal, x, literal) for x in variables]
    for terms in islice(product(*options), _MOST_MATCHES):
        if len(set(terms)) == len(terms):
            yield dict(zip(variables, terms, strict=True))


def _terms_for(goal: Goal, x: Atom, literal: Literal) -> list[Poly]:
    terms = [*map(Poly.of, sorted(literal.poly.atoms)), *goal.workshop.roots]
    for y in variables_in(literal.poly):
        terms += [Poly.of(y) + 1, Poly.of(y) * 2, Poly.of(y) - 1]
    return [term for term in dict.fromkeys(terms) if term.is_integer() or not x.integer]
