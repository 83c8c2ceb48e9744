"""A condition is a clause that must hold for some part of a statement to have a value.

Inside a sum it has the form "j < a, or j > b, or the term has a value", and is meant for every j.
Inside the rule of a sequence it is the same without the b.

The conditions are usually among the goals. With `--where-defined` most are assumed instead.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import Atom, Poly, variable
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.standard_recurrences import atoms_in, is_given_by_rho

_K = variable("k", integer=True)


def atoms_of_clause(clause: Iterable[Literal]) -> frozenset[Atom]:
    return atoms_in(literal.poly for literal in clause)


def indices_of(clause: Clause) -> list[Atom]:
    """Return the bound indices of a condition, the outermost first."""
    indices = [atom for atom in atoms_of_clause(clause) if is_bound(atom)]
    return sorted(indices, key=lambda atom: (len(atom), atom))


class IndexRange(NamedTuple):
    """A clause plainly holds where its index is below one of `lows`, or above one of `highs`."""

    lows: list[Poly]
    highs: list[Poly]
    others: Clause  # its literals that are not such bounds


def range_of(index: Atom, clause: Clause) -> IndexRange:
    """Sort a clause into the bounds on an index and the rest."""
    j = Poly.of(index)
    lows = []
    highs = []
    others = []
    for literal in sorted(clause, key=repr):
        poly = literal.poly
        may_be_a_bound = literal.relation == ">=" and poly.is_integer()
        if may_be_a_bound and index not in (poly + j).all_atoms:  # it says j ≤ poly + j
            lows.append(poly + j + 1)
        elif may_be_a_bound and index not in (j - poly).all_atoms:  # it says j ≥ j − poly
            highs.append(j - poly - 1)
        else:
            others.append(literal)
    return IndexRange(lows, highs, frozenset(others))


def _without_idle_indices(clause: Clause) -> Clause:
    """Return the same condition without each index that stands only in its own bounds.

    For example, "j < 1, or j > k, or x ≠ 0" for every j becomes "1 > k, or x ≠ 0".
    """
    for index in reversed(indices_of(clause)):
        lows, highs, others = range_of(index, clause)
        if index in atoms_of_clause(others):
            continue
        clause = others
        for low in lows:
            clause |= {compare(low, ">", high) for high in highs}
    return frozenset(literal for literal in clause if not _is_plainly_false(literal))


def _is_plainly_false(literal: Literal) -> bool:
    return not literal.poly.atoms and not literal.holds_for_sign(literal.poly.constant.numerator)


def _is_plainly_true(literal: Literal) -> bool:
    """Say whether the literal holds because each term has one sign, as in 1 + x² ≠ 0."""
    signs = set()
    has_a_nonzero_term = False
    for monomial, coefficient in literal.poly.terms.items():
        others = [atom for atom in monomial if not _is_positive(atom)]
        if any(others.count(atom) % 2 == 1 for atom in others):
            return False
        if not others:
            has_a_nonzero_term = True
        if coefficient > 0:
            signs.add(1)
        else:
            signs.add(-1)
    if len(signs) > 1:
        return False
    if not has_a_nonzero_term:
        signs.add(0)
    return all(map(literal.holds_for_sign, signs))


def _is_positive(atom: Atom) -> bool:
    return not atom.variable and atom.name in ("pi", "delta", "kbar", "exp")


def assumable(condition: Clause) -> Clause | None:
    """Return the condition as `--where-defined` assumes it, or None if it stays among the goals.

    The option assumes none that plainly holds, none about mere numbers, and none that speaks of
    all the endless terms of a sequence, since no point could be shown to meet that.
    """
    clause = _without_idle_indices(condition)
    atoms = atoms_of_clause(clause)
    if not any(atom.variable or atom.name == "rho" or is_given_by_rho(atom) for atom in atoms):
        return None
    for literal in clause:
        if _is_plainly_true(literal) or literal.negated() in clause:
            return None
    rest = clause
    for index in reversed(indices_of(clause)):
        lows, highs, rest = range_of(index, rest)
        if not (lows and highs):
            return None
    return clause


def along_k(clause: Clause, hypotheses: Sequence[Literal]) -> Clause:
    """Write a rule's condition with k in place of its index, if k too runs on without end.

    It says the same, and one induction can then show that a sequence exists and what it is.
    """
    [k] = _K.atoms
    bounds = [h for h in hypotheses if k in h.poly.all_atoms]
    are_lower_bounds = all(h.relation == ">=" and h.poly - h.poly.constant == _K for h in bounds)
    if not bounds or not are_lower_bounds or k in atoms_of_clause(clause):
        return clause
    first_k = max(-h.poly.constant for h in bounds)
    for literal in clause:
        for index in filter(is_bound, literal.poly.atoms):
            is_its_lower_bound = literal.poly - literal.poly.constant == -Poly.of(index)
            if literal.relation == ">=" and is_its_lower_bound:
                first_index = literal.poly.constant + 1
                in_k = {index: _K - first_k + first_index}
                return frozenset(other.substituted(in_k) for other in clause - {literal})
    return clause
