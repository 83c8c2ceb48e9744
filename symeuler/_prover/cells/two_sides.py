"""These moves split the term into two sides, and compare a function of each.

Squaring gets rid of a root: p + q > 0 if p ≥ 0 and p² > q². So 2 + x − 2·√(1 + x) leaves x². A sine
beside its cosine is such a root too. In the same way the logarithm gets rid of exponentials, the
exponential of logarithms, and the cosine of an arc cosine. Each is a lemma of `proofs/`.
"""

from __future__ import annotations

from collections.abc import Iterator

from symeuler._prover.cells import cuts
from symeuler._prover.cells.moves import Move, Prover
from symeuler._prover.cells.sign_changes import cuts_for, splits
from symeuler._prover.goal import Goal, by_atom
from symeuler._prover.rewriting.multiples import other_wave
from symeuler._prover.term_algebra import coefficients, degree_in, is_constant, solved_for
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.terms import Atom, Poly
from symeuler._trusted.statements.term_values import inner_first, positive_terms

_SUFFIXES = {">": "", ">=": "-weakly"}


def _functions_in(poly: Poly) -> list[Atom]:
    """Return the function values in the term, the outermost first. Constants count only alone."""
    functions = [atom for atom in reversed(inner_first(poly.atoms)) if atom.args]
    return [atom for atom in functions if not is_constant(Poly.of(atom))] or functions


def squarings(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    if literal.relation not in _SUFFIXES:
        return
    poly = literal.poly
    roots = [atom for atom in _functions_in(poly) if _is_a_root(atom, poly)]
    roots.sort(key=lambda atom: atom.name != "sqrt")
    radicals = {
        tuple(atom for atom in m if atom in roots and atom.name == "sqrt") for m in poly.terms
    }
    if len(radicals - {()}) > 1:
        left = positive_terms(poly)
        yield from _by(goal, literal, "squares", x=left, y=poly - left)
    is_algebraic = all(atom.name in ("sqrt", "inv") for atom in poly.all_atoms if atom.args)
    for atom in roots[:2]:
        for move in _squarings(goal, literal, atom, prover):
            yield move._replace(cost=int(not is_algebraic))
        is_algebraic = False


def powers(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the logarithm of two single terms with a power such as xʸ, which loses nothing."""
    exponents = [atom.args[0] for atom in literal.poly.atoms if atom.name == "exp" and atom.args]
    has_a_power = any(atom.name == "log" for exponent in exponents for atom in exponent.atoms)
    if literal.relation in _SUFFIXES and len(literal.poly.terms) == 2 and has_a_power:
        for move in _logarithms(goal, literal):
            yield move._replace(cost=0, is_final=True)


def _logarithms(goal: Goal, literal: Literal) -> Iterator[Move]:
    left = positive_terms(literal.poly)
    right = positive_terms(-literal.poly)
    if left.terms and right.terms:
        yield from _by(goal, literal, "logarithms", x=right, y=left)


def other_functions(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    if literal.relation not in _SUFFIXES:
        return
    poly = literal.poly
    varying = _functions_in(poly)
    if any(atom.name == "exp" for atom in varying):
        yield from _logarithms(goal, literal)
    logarithms = [atom for atom in varying if atom.name == "log"]
    if logarithms and all(solved_for(poly, atom) is not None for atom in logarithms):
        yield from _by(goal, literal, "exponentials", x=poly)
    for atom in varying:
        angle = solved_for(poly, atom)
        if atom.name == "acos" and angle is not None:
            lemma = "arc-below"
            if poly.terms[atom,] > 0:
                lemma = "arc-above"
            yield from _by(goal, literal, lemma, x=atom.args[0], y=angle)


def _is_a_root(atom: Atom, poly: Poly) -> bool:
    if degree_in(poly, atom) != 1:
        return False
    if atom.name in ("sin", "cos"):
        return other_wave(atom) in poly.atoms
    return atom.name == "sqrt"


def _squarings(goal: Goal, literal: Literal, root: Atom, prover: Prover) -> Iterator[Move]:
    """Yield the squaring of a + b·root, or else a cut after which one part has a sign."""
    a, b = coefficients(literal.poly, root)
    for p, q in ((a, b * Poly.of(root)), (b * Poly.of(root), a)):
        for move in _by(goal, literal, "squares", x=p, y=q):
            yield move
            return
    for part in (a, b):
        if splits(goal, part) and root.name == "sqrt":
            terms = cuts_for(goal, part, prover.show)
            if terms:
                yield cuts.at(literal, terms, cost=1)
                return


def _by(goal: Goal, literal: Literal, stem: str, **terms: Poly) -> Iterator[Move]:
    """Yield the move by a lemma whose conclusion is the literal, if its hypotheses seem to hold."""
    name = stem + _SUFFIXES[literal.relation]
    statement = goal.statement_of(name)
    values = by_atom(statement, terms)

    def work(goal: Goal, prover: Prover) -> bool:
        return goal.apply(name, values, prover.show)

    if all(goal.samples.support(need.substituted(values)) for need in statement.hypotheses):
        yield Move(work, cost=1)
