"""This module tells the domain of a statement in words, from the hypotheses of its theorem."""

from __future__ import annotations

from itertools import chain

from symeuler._document.blocks import Span
from symeuler._document.layout import written
from symeuler._document.prose import listed
from symeuler._prover.narration.notation import Notation
from symeuler._trusted.kernel.logic import Clause, Literal
from symeuler._trusted.kernel.recurrences import N
from symeuler._trusted.kernel.terms import ONE, Atom, Poly, variable
from symeuler._trusted.statements.definedness import indices_of, range_of
from symeuler._trusted.statements.scopes import is_bound
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD
from symeuler._trusted.statements.term_values import positive_terms
from symeuler._trusted.statements.verdict import Domain
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.tree import Call, Name, Node, Relation

_ABOUT_RHO = "rho != 0"
_BUILT_IN = {sequence.name for sequence in chain(PAPER, *STANDARD)}


class _Conditions(Notation):
    """This writes the conditions of a domain, and leaves nothing in them to be guessed.

    An index may hold a sum, or a user's sequence at other values of its variables. Such a sequence
    gets a letter, with its parameters written out, and is given by its recurrence.
    """

    def __init__(self, found: Domain) -> None:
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
        if is_bound(atom) and atom not in self._stand_ins:
            return self._index(atom)
        if not atom.is_sequence or atom.name in _BUILT_IN:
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


def domain(found: Domain) -> list[Span]:
    """Tell the variables, the ranges of indices, the assumptions and the definitions."""
    variables: list[tuple[str, str]] = []
    if found.about_rho:
        variables.append(("real", _ABOUT_RHO))
    variables += [("real", name) for name in found.reals]
    variables += [("integer", name) for name in found.integers]
    line: list[Span] = []
    for kind, name in variables:
        if line:
            line.append(" and ")
        line += [f"every {kind} ", written(name)]
    if not line:
        line.append("no variable remains")

    notation = _Conditions(found)
    nodes = [*map(notation.bound, found.ranges), *found.assumptions]
    texts = [text for text in dict.fromkeys(map(text_of, nodes)) if text != _ABOUT_RHO]
    conditions: list[list[Span]] = [[written(text)] for text in texts]
    conditions += map(notation.condition, found.defined)
    for place, condition in enumerate(conditions):
        if place == 0:
            line += [" with ", *condition]
        else:
            line += [", ", *condition]
    definitions = [*found.definitions, *notation.equations()]
    if definitions:
        line += [", where ", *listed(written(text_of(node)) for node in definitions)]
    return line
