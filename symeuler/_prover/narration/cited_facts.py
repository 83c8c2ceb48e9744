"""This module tells the facts that a proof takes from lemmas, axioms and definitions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from symeuler._document.blocks import Block, Code, Paragraph, Span
from symeuler._document.layout import chain
from symeuler._document.plain_text import math_text
from symeuler._document.prose import listed, prose
from symeuler._prover.library import Library
from symeuler._prover.narration.notation import Notation, varies, varying_terms
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import MIRRORED, Clause, Literal
from symeuler._trusted.kernel.proof_steps import INDUCTION
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements import min_laws
from symeuler._trusted.syntax.tree import Node

_TOLD_AXIOMS = ("cosine-falls", "pi-bounds", "floor")
_DEFINITION = "definition"
_SOLVED_FOR = ("sqrt", "abs", "acos")  # an equation may be read as the value of one of these
_MOST_LISTED = 4  # of like facts, such as the entries of a matrix
_EXAMPLES = 2  # that are shown of more like facts than that
_LONGEST = 130  # characters of a formula that is still worth reading


class Fact(NamedTuple):
    """A fact is some formulas, with the reason for them or else the hypotheses that give them."""

    formulas: Sequence[Node]
    reason: Sequence[Span] = ()
    hypotheses: Sequence[Node] = ()

    def opening(self) -> list[Span]:
        """Return the words that stand before the formulas."""
        if self.reason:
            return ["By ", *self.reason, ", "]
        if self.hypotheses:
            return ["Since ", *listed(self.hypotheses, " and "), ", "]
        return ["We have "]


class _Solution(NamedTuple):
    """This is an equation that is solved for one atom."""

    atom: Atom
    value: Poly


def is_short(node: Node) -> bool:
    return len(math_text(node)) <= _LONGEST


def reason_for(library: Library, name: str) -> list[Span] | None:
    """Return the words by which a fact is cited.

    They are None for what is routine, and empty for what its hypotheses explain.
    """
    if name in library.lemmas:
        lemma = library.lemmas[name]
        if lemma.is_routine:
            return None
        if lemma.calls or lemma.reason:
            return prose(lemma.reason)
        return [Code(name)]
    if name == INDUCTION:
        return ["the induction hypothesis"]
    if name == "MIN of a rotation":
        return None
    if min_laws.law(name) is not None:
        return prose("the laws of `MIN(X)`")
    if name == "kbar":
        return prose("the definition of `kbar`")
    if name in _TOLD_AXIOMS:
        return []
    if name in AXIOMS:
        return None
    if name in library.basis or name.startswith(("starts of", "step of")):
        return [_DEFINITION]
    return [name]


def _stands_alone(atom: Atom, poly: Poly) -> bool:
    """Say whether the atom is a term by itself, and is nowhere else in the polynomial."""
    if (atom,) not in poly.terms:
        return False
    others = Poly({monomial: 1 for monomial in poly.terms if monomial != (atom,)})
    return atom not in others.all_atoms


def _lateness(atom: Atom) -> tuple[bool, bool, Fraction, int]:
    """Rank other sequences over z and f, and those over functions; then by index and length."""
    is_another_sequence = atom.is_sequence and atom.name not in ("z", "f")
    return is_another_sequence, atom.is_sequence, atom.args[0].constant, len(atom)


def _solved(literal: Literal) -> _Solution | None:
    """Solve an equation for its latest term of a sequence, or else for a root or an arc."""
    if literal.relation != "==":
        return None
    poly = literal.poly
    atoms = [monomial[0] for monomial in poly.terms if len(monomial) == 1]
    unknowns = [atom for atom in atoms if atom.is_sequence or atom.name in _SOLVED_FOR]
    unknowns = [atom for atom in unknowns if _stands_alone(atom, poly)]
    if not unknowns:
        return None
    atom = max(unknowns, key=_lateness)
    coefficient = Fraction(poly.terms[(atom,)])
    return _Solution(atom, Poly.of(atom) - poly * (1 / coefficient))


def definitions_in(clauses: Iterable[Clause]) -> dict[Atom, Poly]:
    """Return the values that those clauses give which are single equations."""
    values = {}
    for clause in clauses:
        if len(clause) != 1:
            continue
        [literal] = clause
        solution = _solved(literal)
        if solution is not None:
            values[solution.atom] = solution.value
    return values


def written_conclusion(notation: Notation, clause: Clause) -> Node:
    """Write a clause. An equation that gives an atom its value is solved for that atom."""
    values = definitions_in([clause])
    if not values:
        return notation.clause(clause)
    [(atom, value)] = values.items()
    return chain(notation.term(Poly.of(atom)), "=", notation.term(value))


def written_bounds(notation: Notation, bounds: Sequence[Literal]) -> list[Node]:
    """Write some inequalities. Two that bound one term from both sides make a chain."""
    if len(bounds) == 2:
        between = _between(notation, bounds[0], bounds[1])
        if between is not None:
            return [between]
    return list(map(notation.literal, bounds))


def _between(notation: Notation, lower: Literal, upper: Literal) -> Node | None:
    """Write low < middle < high, if the two literals say that with constant ends."""
    shared = varying_terms(lower.poly)
    leading = max(shared)
    ratio = Fraction(-upper.poly.terms.get(leading, 0)) / shared[leading]
    if ratio <= 0 or varies(lower.poly * ratio + upper.poly):
        return None
    scale = 1 / min(abs(Fraction(c)) for c in shared.values())
    middle = Poly(shared) * scale
    low = middle - lower.poly * scale
    high = middle + upper.poly * (scale / ratio)
    return chain(
        notation.term(low),
        MIRRORED[lower.relation],
        notation.term(middle),
        MIRRORED[upper.relation],
        notation.term(high),
    )


def sentences(facts: Iterable[Fact]) -> list[Block]:
    """Tell the facts in one paragraph. Neighbours with the same opening share a sentence."""
    line: list[Span] = []
    told = [fact for fact in facts if fact.formulas]
    for _, run in groupby(told, Fact.opening):
        line += _sentence(list(run))
    if not line:
        return []
    return [Paragraph(line)]


def _sentence(facts: Sequence[Fact]) -> list[Span]:
    """Tell facts that have one opening. If all their formulas are long, give only the reason."""
    formulas: list[Node] = []
    for fact in facts:
        formulas += fact.formulas
    formulas = list(dict.fromkeys(formulas))
    shown = list(filter(is_short, formulas))
    if len(formulas) > _MOST_LISTED:
        shown = shown[:_EXAMPLES]
    if shown:
        line = [*facts[0].opening(), *listed(shown, " and ")]
        if len(shown) < len(formulas):
            line.append(", and so on")
        return [*line, ". "]
    reason = facts[0].reason
    if not reason:
        return []
    if reason[0] == _DEFINITION:
        return ["Use the ", *reason, ". "]
    return ["Use ", *reason, ". "]
