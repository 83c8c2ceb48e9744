"""This module says how a proof cites a lemma or a definition, and which it passes over."""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from typing import NamedTuple

from symeuler._document.blocks import Reference, Span
from symeuler._document.prose import prose
from symeuler._prover.narration.arguments import Citation, Fact
from symeuler._prover.narration.notation import Notation, compared
from symeuler._prover.narration.proof_sources import Sources
from symeuler._prover.reductions.counts import matrix_of
from symeuler._prover.term_algebra import solved_for
from symeuler._trusted.kernel.axioms import AXIOMS
from symeuler._trusted.kernel.logic import MIRRORED, Literal
from symeuler._trusted.kernel.proof_steps import INDUCTION
from symeuler._trusted.kernel.terms import DELTA, PI, RHO, Atom, Poly
from symeuler._trusted.statements import min_laws
from symeuler._trusted.statements.standard_recurrences import POWER
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Node

DEFINITION = "definition"
_REASONS = {
    INDUCTION: "the induction hypothesis",
    "kbar": "the definition of `kbar`",
    "floor": "the definition of rounding",
    "cosine-falls": "the decrease of the cosine from 0 to `pi`",
    "recurrences": "the recurrences",
    "MIN bounds": "the order of generation",
    "MIN of a transpose": "reversing a word",
    "MIN of a product": "joining shortest words",
    "MIN of a turn": "the count for a turn about one of the two axes",
    "MIN of Ry": "the count for a turn about the `y` axis",
    "MIN formula": "the formula for the count",
}
_BY_REACH = "the criterion for a word of each length"
_BY_LENGTH = "MIN at most"  # is how the name of each such law begins
_THETA = "`theta` is the angle between an axis `a` and the image under `X` of an axis `b`"
# A reader may not know these laws by heart, so the first use of each states it.
_RECALLED = {
    "MIN bounds": "no rotation takes more than `ceiling(pi/delta) + 1` factors",
    "MIN of Ry": (
        "`MIN(Ry(u))` is 3 for `0 < u < beta`, and `2*ceiling(u/beta)` for `beta <= u <= pi`"
    ),
    "MIN formula": (
        f"if {_THETA}, the shortest word for `X` that starts about `a` and ends about `b` has "
        "`1 + 2*ceiling(theta/(2*delta))` factors for `a == b`, "
        "and otherwise `2 + 2*ceiling(abs(theta - delta)/(2*delta))`"
    ),
    _BY_REACH: (
        f"if {_THETA}, then `X` is a word of `n` factors that starts about `a` and ends about `b` "
        "just if `theta <= (n - 1)*delta`, with equality for `n <= 2`; we compare cosines"
    ),
}
ABOUT_DELTA = prose("the definition of `delta`")
_UNSAID = ("MIN of a rotation", "power-start", "power-step")
_SOLVED_FOR = ("sqrt", "abs", "sign", "acos", "floor")  # an equation may give one of these


class SolvedFor(NamedTuple):
    """This is an equation that is solved for one atom."""

    atom: Atom
    value: Poly


def lateness(atom: Atom) -> tuple[int, Fraction, int]:
    """Rank the user's sequences over z and f, and those over powers; then by index and length."""
    kind = 3
    if matrix_of(atom) is not None:
        return 4, Fraction(0), len(atom)
    if not atom.is_sequence:
        kind = 0
    elif atom.name == POWER:
        kind = 1
    elif atom.name in ("z", "f"):
        kind = 2
    if not atom.args:
        return -1, Fraction(0), 0
    return kind, atom.args[0].constant, len(atom)


def latest_term(poly: Poly) -> Atom | None:
    """Return the latest term of a sequence, or the longest count, that the polynomial has."""
    terms = [atom for atom in poly.atoms if atom.is_sequence or matrix_of(atom) is not None]
    return max(terms, key=lambda atom: (lateness(atom), atom), default=None)


def _rank(poly: Poly, atom: Atom) -> tuple[bool, bool, bool, int, Atom]:
    """Rank the atoms for which an equation may be solved: δ, a root or the like, and a variable."""
    gives_delta = Poly.of(atom) == DELTA and len(poly.terms) == 2
    return gives_delta, atom.name in _SOLVED_FOR and bool(atom.args), atom.variable, len(atom), atom


def solved(literal: Literal) -> SolvedFor | None:
    """Solve a literal for its latest term of a sequence. An equation may give any other atom."""
    poly, relation = literal
    candidates = list(filter(None, [latest_term(poly)]))
    if relation == "==":
        given = [atom for atom in poly.atoms if atom.name in _SOLVED_FOR and atom.args]
        if not candidates:
            candidates = sorted(poly.atoms - PI.atoms, key=partial(_rank, poly), reverse=True)
        elif any(candidates[0] in atom.args[0].all_atoms for atom in given):
            candidates = sorted(given)
    for atom in candidates:
        value = solved_for(poly, atom)
        if value is not None:
            return SolvedFor(atom, value)
    return None


def stated(notation: Notation, literals: tuple[Literal, ...]) -> Node:
    """Write a fact. One that gives an atom a value or a bound is solved for that atom."""
    solution = None
    if len(literals) == 1:
        solution = solved(literals[0])
    if solution is None:
        return notation.clause(literals)
    [(poly, relation)] = literals
    side = 1
    written = notation.term(Poly.of(solution.atom))
    if solution.atom.name == "floor" and isinstance(written, tree.Sum):  # ⌊−x⌋ is written −⌈x⌉
        side = -1
    if poly.terms[solution.atom,] * side < 0:
        relation = MIRRORED[relation]
    left = notation.term(Poly.of(solution.atom) * side)
    return compared(left, relation, notation.argument(solution.value * side))


def reason_for(sources: Sources, citation: Citation, literal: Literal) -> list[Span] | None:
    """Return the words that complete "By …".

    They are None for what is routine, and empty for what its hypotheses explain.
    """
    name = citation.name
    if name in sources.titles:
        return [Reference(name, sources.titles[name])]
    if name in _UNSAID or any(atom.name == min_laws.DEFECT for atom in literal.poly.atoms):
        return None
    if name in _REASONS:
        return prose(_REASONS[name])
    lemma = sources.library.lemmas.get(name)
    if name in AXIOMS or (lemma is not None and lemma.is_routine):
        is_about_delta = name == "delta" or (lemma is not None and bool(lemma.calls))
        has_both = RHO.atoms | DELTA.atoms <= literal.poly.all_atoms
        if is_about_delta and has_both and literal.relation == "==" and not citation.values:
            return ABOUT_DELTA
        return None
    if lemma is not None:
        return prose(lemma.reason)
    if min_laws.law(name) is not None:
        return prose(_BY_REACH)
    return [DEFINITION]


def is_by_reach(fact: Fact) -> bool:
    """Say whether the fact cites the criterion for a word of some length."""
    return isinstance(fact.argument, Citation) and fact.argument.name.startswith(_BY_LENGTH)


def law_of(citation: Citation) -> str | None:
    """Return the statement of the cited law, if a reader may not know it."""
    if citation.name.startswith(_BY_LENGTH):
        return _RECALLED[_BY_REACH]
    return _RECALLED.get(citation.name)


def grounds_for(sources: Sources, citation: Citation) -> list[Literal]:
    """Return the inequalities from which a reader sees that the cited fact holds."""
    lemma = sources.library.lemmas.get(citation.name)
    if lemma is None or not lemma.since:
        literals = [need.literal for need in citation.needs if len(need.literals) == 1]
        return [literal for literal in literals if literal.relation in (">", ">=")]
    found = []
    for [(poly, relation)] in sources.library.reader(lemma).read([lemma.since]):
        found.append(Literal(poly.substituted(citation.values), relation))
    return found
