"""This module tells the domain of a statement in words, from the hypotheses of its theorem."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from symeuler._document.blocks import Span
from symeuler._document.layout import written
from symeuler._document.prose import enumerated, joined_lines, listed
from symeuler._prover.narration.notation import Notation
from symeuler._prover.narration.ranges import independent, written_range
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.narration.usual_functions import SHOWN
from symeuler._prover.term_algebra import atom_of, is_true_of_numbers
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.recurrences import N
from symeuler._trusted.kernel.terms import KBAR, ONE, RHO, ZERO, Atom, Poly, variable
from symeuler._trusted.statements.definedness import indices_of, range_of
from symeuler._trusted.statements.posed import Posed
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD, atoms_in
from symeuler._trusted.statements.term_values import positive_terms
from symeuler._trusted.statements.verdict import StatementDomain
from symeuler._trusted.syntax.names import PAPER_SEQUENCES
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.tree import (
    Call,
    List,
    Name,
    Node,
    Relation,
    called_names,
    children,
    names_in,
)

_ABOUT_RHO = "rho != 0"
_KBAR_IS_POSITIVE = compare(KBAR, ">=", 1)
_BUILT_IN = {sequence.name for sequence in chain(PAPER, *STANDARD)}


class _Conditions(Notation):
    """This writes the conditions of a domain, and leaves nothing in them to be guessed.

    An index may hold a sum, or a user's sequence at other values of its variables. Such a sequence
    gets a letter, with its parameters written out, and is given by its recurrence.
    """

    def __init__(self, found: StatementDomain) -> None:
        super().__init__()
        self._domain = found
        self._lettered: dict[str, str] = {}
        self._indices: dict[Atom, str] = {}

    def bound(self, x: Literal) -> Node:
        """Write that a term is 0 or more as a ≤ b, with no minus sign on either side."""
        above = positive_terms(x.poly)
        return Relation(("<=",), (self.term(above - x.poly), self.term(above)))

    def condition(self, clause: Clause) -> list[Span]:
        """Write a condition for the statement to have a value."""
        ranges: list[Span] = []
        for index in reversed(indices_of(clause)):
            lows, highs, clause = range_of(index, clause)
            ranges += [" for each integer ", self._index(index)]
            ranges += [" from ", self._extreme("max", lows), " to ", self._extreme("min", highs)]
        if ranges or len(clause) > 1:
            return ["(", self.clause(clause), *ranges, ")"]
        return [self.clause(clause)]

    def _extreme(self, function: str, terms: list[Poly]) -> Node:
        if len(terms) == 1:
            return self.term(terms[0])
        return Call(function, tuple(map(self.term, terms)))

    def _index(self, atom: Atom) -> Node:
        """Give the index of a sum a name that no variable has."""
        if atom not in self._indices:
            taken = [*self._domain.reals, *self._domain.integers, *self._indices.values()]
            name = "j"
            number = 1
            while name in taken:
                name = f"j_{number}"
                number += 1
            self._indices[atom] = name
        return Name(self._indices[atom])

    def _atom(self, atom: Atom) -> Node:
        if is_bound(atom):
            return self._index(atom)
        if not atom.is_sequence or atom.name in _BUILT_IN or atom.name.startswith(SHOWN):
            return super()._atom(atom)
        own = self._domain.own.get(atom.name)
        if own is not None and own.at(atom.args[0]) == Poly.of(atom):
            return super()._atom(atom)
        if atom.name not in self._lettered:
            self._lettered[atom.name] = f"S_{len(self._lettered) + 1}"
        return Call(self._lettered[atom.name], tuple(map(self.term, atom.args)))

    def equations(self) -> list[Node]:
        """Return the equations of each sequence that has a letter, and of any that these need."""
        found: list[Node] = []
        done = 0
        while done < len(self._lettered):
            sequence = self._domain.sequences[list(self._lettered)[done]]
            done += 1
            names = {
                parameter: variable(f"p_{place}", parameter.integer)
                for place, parameter in enumerate(sequence.parameters, 1)
            }
            terms = [(ONE * k, start) for k, start in enumerate(sequence.starts, sequence.first)]
            terms.append((N + len(sequence.starts), sequence.step))
            for index, value in terms:
                sides = (self.term(x.substituted(names)) for x in (sequence.at(index), value))
                found.append(Relation(("==",), tuple(sides)))
        return found


def _in_words(
    found: StatementDomain, notation: _Conditions, nodes: Iterable[Node], names_rho: bool
) -> list[Span]:
    """Tell the variables, these conditions on them, and the definitions."""
    variables: list[tuple[str, str]] = []
    if names_rho:
        variables.append(("real", _ABOUT_RHO))
    elif found.about_rho:
        variables.append(("real", "rho"))
    variables += [("real", name) for name in found.reals]
    variables += [("integer", name) for name in found.integers]
    line: list[Span] = []
    for kind, name in variables:
        if line:
            line.append(" and ")
        line += [f"every {kind} ", written(name)]
    if not line:
        line.append("no variable remains")
    for place, condition in enumerate(_conditions(found, notation, nodes)):
        if place == 0:
            line += [" with ", *condition]
        else:
            line += [", ", *condition]
    definitions = _definitions(found, notation)
    if definitions:
        line += [", where ", *listed(definitions)]
    return line


def _conditions(
    found: StatementDomain, notation: _Conditions, nodes: Iterable[Node]
) -> list[list[Span]]:
    texts = [text for text in dict.fromkeys(map(text_of, nodes)) if text != _ABOUT_RHO]
    conditions: list[list[Span]] = [[written(text)] for text in texts]
    return conditions + list(map(notation.condition, found.defined))


def _definitions(found: StatementDomain, notation: _Conditions) -> list[Node]:
    return [written(text_of(node)) for node in (*found.definitions, *notation.equations())]


def domain(found: StatementDomain) -> list[Span]:
    """Tell the domain with every hypothesis of the theorem, as a program reads it."""
    notation = _Conditions(found)
    nodes = [*map(notation.bound, found.ranges), *found.assumptions]
    return _in_words(found, notation, nodes, found.about_rho)


class _Short(NamedTuple):
    """These are the conditions of a domain, without any that another implies."""

    nodes: list[Node]
    needs_nonzero_rho: bool  # whether that must be said besides


def _without_repeats(found: StatementDomain, posed: Posed, notation: _Conditions) -> _Short:
    """Join the ranges of the indices with the user's bounds on them, and keep all else as typed."""
    reader, _ = posed.reader_and_claimed()
    indices = atoms_in(literal.poly for literal in found.ranges)
    bounds = [_KBAR_IS_POSITIVE, *found.ranges]
    typed: list[Node] = []
    needs_nonzero_rho = found.about_rho
    for node in found.assumptions:
        clauses = reader.clauses(node)
        literals = [literal for clause in clauses if len(clause) == 1 for literal in clause]
        if text_of(node) != _ABOUT_RHO and any(map(_fails_at_zero, literals)):
            needs_nonzero_rho = False
        are_bounds = len(literals) == len(clauses) and all(map(_is_a_whole_bound, literals))
        if are_bounds and atoms_in(literal.poly for literal in literals) & indices:
            bounds += literals
        elif typed and _follows_on(typed[-1], node):
            typed[-1] = _chained(typed[-1], node)
        else:
            typed.append(node)
    kept = [literal for literal in independent(bounds) if literal != _KBAR_IS_POSITIVE]
    return _Short([*written_range(notation, kept), *typed], needs_nonzero_rho)


def _follows_on(first: Node, second: Node) -> bool:
    """Say whether two assumptions rise through one shared term, as 0 < x and x < 1 do."""
    if not isinstance(first, Relation) or not isinstance(second, Relation):
        return False
    are_rising = {*first.operators, *second.operators} <= {"<", "<="}
    return are_rising and first.operands[-1] == second.operands[0]


def _chained(first: Node, second: Node) -> Node:
    assert isinstance(first, Relation) and isinstance(second, Relation)
    return Relation(first.operators + second.operators, first.operands + second.operands[1:])


def _fails_at_zero(literal: Literal) -> bool:
    """Say whether the literal is about ρ alone, and rules out ρ = 0."""
    at_zero = put_in(literal.poly, {atom_of(RHO): ZERO})
    return is_true_of_numbers(Literal(at_zero, literal.relation).negated())


def _is_a_whole_bound(literal: Literal) -> bool:
    is_plain = not any(atom.args for atom in literal.poly.atoms)
    return is_plain and literal.relation != "!=" and literal.poly.is_integer()


def short_domain(found: StatementDomain, posed: Posed) -> list[Span]:
    """Tell the domain for a reader."""
    notation = _Conditions(found)
    short = _without_repeats(found, posed, notation)
    return _in_words(found, notation, short.nodes, short.needs_nonzero_rho)


def _being(names: Sequence[str], one: str, several: str) -> list[Span]:
    """Return some names with what they are, in the singular or in the plural."""
    if len(names) == 1:
        return [Name(names[0]), one]
    return [*enumerated(map(Name, names)), several]


def _with_needed_definitions(found: StatementDomain, posed: Posed) -> StatementDomain:
    """Return the domain without a file's definitions that this lemma does not speak of."""
    called = called_names([*posed.claims, *found.assumptions])
    needed: list[Node] = []
    for _ in found.definitions:
        needed = [x for x in found.definitions if called_names(children(x)[:1]) & called]
        called |= called_names(needed)
    return found._replace(definitions=tuple(needed))


def hypotheses(found: StatementDomain, posed: Posed) -> list[Span]:
    """Return the sentences with which a lemma begins, as in "Let ρ ≠ 0 and 0 ≤ k < k̄."."""
    notation = _Conditions(found)
    short = _without_repeats(found, posed, notation)
    conditions = _conditions(found, notation, short.nodes)
    if short.needs_nonzero_rho:
        conditions.insert(0, [written(_ABOUT_RHO)])
    bounded = names_in(List(tuple(short.nodes)))
    reals = [name for name in found.reals if name not in bounded]
    integers = list(found.integers)
    if "k" in bounded and called_names(posed.claims) & set(PAPER_SEQUENCES):
        integers = [name for name in integers if name != "k"]  # an index is plainly whole
    clauses: list[list[Span]] = []
    if reals:
        clauses.append(_being(reals, " be real", " be real"))
    if integers:
        clauses.append(_being(integers, " be an integer", " be integers"))
    if conditions:
        clauses.append(joined_lines(conditions))
    line: list[Span] = []
    if clauses:
        line += ["Let ", *joined_lines(clauses, ", let ", ", and let "), "."]
    definitions = _definitions(_with_needed_definitions(found, posed), notation)
    if definitions and line:
        line.append(" ")
    if definitions:
        line += ["Define ", *enumerated(definitions), "."]
    return line
