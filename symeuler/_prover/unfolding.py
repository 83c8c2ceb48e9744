"""This module tells a goal what the atoms in it are, so that algebra can take over.

One loop does it. Each lemma of `proofs/` declares the terms that call for it, and is applied to
each such term if its hypotheses are shown. For √u the goal then knows √u ≥ 0 and (√u)² = u. Sums of
angles are expanded, terms of sequences are traced back, and the loop goes on with the new atoms.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import combinations, islice

from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.multiples import WAVES, Multiples
from symeuler._prover.rewriting.recurring import EarlierTerms
from symeuler._prover.rewriting.rewriter import value_by_lemma
from symeuler._prover.scripts import Role
from symeuler._prover.term_algebra import atom_of, terms_of_literals
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Same
from symeuler._trusted.kernel.terms import DELTA, Atom, Poly, apply
from symeuler._trusted.statements.standard_recurrences import atoms_in
from symeuler._trusted.statements.term_values import inner_first

_EXPANDED = (*WAVES, "exp")
_ALGEBRAIC = ("inv", "sqrt", "abs")
_MOST_ROUNDS = 6
_MOST_PAIRS = 12  # of values of one function, whose arguments are compared


def by_products(goal: Goal, literal: Literal) -> bool:
    """Try to show the literal by linear arithmetic, and then with products of two facts."""
    return goal.show(literal, 1) or goal.show(literal, 2)


def unfold(goal: Goal, *polys: Poly) -> None:
    """Add what is needed of the atoms of these terms, and of those of all that the goal knows."""
    atoms = set(atoms_in([*polys, *terms_of_literals(goal.context.facts)]))
    for _ in range(_MOST_ROUNDS):
        before = len(goal.steps)
        known = len(goal.context.facts)
        _unfold_once(goal, inner_first(atoms))
        new = atoms_in(terms_of_literals(islice(goal.context.facts, known, None))) - atoms
        if len(goal.steps) == before and not new:
            break
        atoms |= new
    _with_equal_arguments(goal, inner_first(atoms))


def define(goal: Goal, atom: Atom) -> list[Literal]:
    """Apply the lemmas that say what the atom is, and return their conclusions."""
    found = []
    for name, values in goal.called_by(atom, Role.DEFINES):
        if _is_worth_trying(goal, name, atom) and goal.apply(name, values, by_products):
            goal.done.add((name, atom))
        if (name, atom) in goal.done:
            found += goal.conclusions(name, values)
    return found


def _is_worth_trying(goal: Goal, task: object, atom: Atom) -> bool:
    """Say whether the task is still to do for the atom, and more is known than at the last try."""
    return (task, atom) not in goal.done and goal.first_time((task, atom, len(goal.context.facts)))


def _unfold_once(goal: Goal, atoms: list[Atom]) -> None:
    atoms = [atom for atom in atoms if not _with_simpler_arguments(goal, atom)]
    earlier_terms = EarlierTerms(goal, atoms)
    for atom in filter(goal.workshop.is_recurrent, atoms):
        earlier_terms.step(atom)
    expanded = [atom for atom in atoms if atom.name in _EXPANDED and atom.args]
    multiples = Multiples(goal, expanded)
    roles = [Role.REWRITES]
    if DELTA.atoms.issubset(atoms):
        roles.append(Role.IN_DELTA)
    for atom in atoms:
        is_expanded = atom in expanded and multiples.value_of(atom) is not None
        if not is_expanded:
            define(goal, atom)
        for role in roles:
            if atom.args and _is_worth_trying(goal, role, atom):
                if value_by_lemma(goal, atom, role, by_products) is not None:
                    goal.done.add((role, atom))


def _with_simpler_arguments(goal: Goal, atom: Atom) -> bool:
    """Tell the goal of an equal atom whose arguments the equations shorten, as k·δ is at k = 0."""
    if ("shortened", atom) in goal.done:
        return True
    args = tuple(_shortened(goal, arg, atom.name in (*_EXPANDED, "floor")) for arg in atom.args)
    if args == atom.args or (atom.is_sequence and not args[0].is_integer()):
        return False
    goal.record([Same(atom, atom_of(apply(atom.name, *args)))])
    return goal.first_time(("shortened", atom))


def _shortened(goal: Goal, poly: Poly, may_hold_functions: bool) -> Poly:
    """Return a normal form without functions, which the goal then knows, or else the term."""
    functions = {atom for atom in poly.atoms if atom.args}
    if functions and not may_hold_functions:
        return poly

    def is_near(atom: Atom) -> bool:
        return not atom.args or atom in functions or (bool(functions) and atom.name in _ALGEBRAIC)

    equations = [fact for fact in goal.context.facts if fact.relation == "=="]
    equations = [fact for fact in equations if all(map(is_near, fact.poly.atoms))]
    if not any(fact.poly.atoms & poly.atoms for fact in equations):
        return poly
    ideal, _ = goal.algebra.around(equations, poly)
    normal = ideal.unpack(ideal.normal(poly))
    if any(atom.args for atom in normal.atoms):
        return poly
    if not goal.follows(compare(poly, "==", normal), equations):
        return poly
    return normal


def _with_equal_arguments(goal: Goal, atoms: Iterable[Atom]) -> None:
    """Tell the goal of two values of one function, whose arguments are shown to be equal."""
    functions = [atom for atom in atoms if atom.args and atom.name not in WAVES]
    tried = 0
    for a, b in combinations(functions, 2):
        if a.name != b.name or tried == _MOST_PAIRS:
            continue
        equations = [compare(x, "==", y) for x, y in zip(a.args, b.args, strict=True)]
        if not any(map(goal.is_doubtful, equations)) and goal.first_time((a, b)):
            tried += 1
            if all(goal.show(equation, 1) for equation in equations):
                goal.record([Same(a, b)])
