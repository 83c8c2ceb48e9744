"""The domain of a statement in words, made from the hypotheses of its theorem."""

from __future__ import annotations

from symeuler._document.blocks import Span
from symeuler._document.layout import written
from symeuler._document.prose import listed
from symeuler._prover.narration.notation import Notation
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.recurrences import N
from symeuler._trusted.kernel.terms import ONE, Atom, Poly, variable
from symeuler._trusted.statements.standard_recurrences import PAPER, STANDARD
from symeuler._trusted.statements.verdict import Domain
from symeuler._trusted.syntax.spelling import text_of
from symeuler._trusted.syntax.tree import Call, Node, Relation

_ABOUT_RHO = "rho != 0"
_BUILT_IN = {sequence.name for system in (PAPER, *STANDARD) for sequence in system}


class _Ranges(Notation):
    """Writes the ranges of indices, and leaves nothing in them to be guessed.

    An index may hold a sum, or a user's sequence at other values of its variables. Such a sequence
    gets a letter, with its parameters written out, and is given by its recurrence.
    """

    def __init__(self, found: Domain) -> None:
        super().__init__()
        self._domain = found
        self._lettered: dict[str, str] = {}

    def bound(self, x: Literal) -> Node:
        """Write that a term is 0 or more as a ≤ b, with no minus sign on either side."""
        above = Poly({monomial: c for monomial, c in x.poly.terms.items() if c > 0})
        return Relation(("<=",), (self.term(above - x.poly), self.term(above)))

    def _atom(self, atom: Atom) -> Node:
        if not atom.is_sequence or atom.name in _BUILT_IN:
            return super()._atom(atom)
        own = self._domain.own.get(atom.name)
        if own is not None and own.at(atom.args[0]) == Poly.of(atom):
            return super()._atom(atom)
        if atom.name not in self._lettered:
            self._lettered[atom.name] = f"S_{len(self._lettered) + 1}"
        return Call(self._lettered[atom.name], tuple(map(self.term, atom.args)))

    def equations(self) -> list[Node]:
        """Return those of each sequence that has a letter, and of any that these need."""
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
    reals = [_ABOUT_RHO, *found.reals] if found.about_rho else found.reals
    parts: list[list[Span]] = [["every real ", written(name)] for name in reals]
    parts += [["every integer ", written(name)] for name in found.integers]
    line = [span for part in parts for span in (" and ", *part)][1:] or ["no variable remains"]

    ranges = _Ranges(found)
    nodes = [*map(ranges.bound, found.ranges), *found.assumptions]
    conditions = [text for text in dict.fromkeys(map(text_of, nodes)) if text != _ABOUT_RHO]
    if conditions:
        line += [" with ", *listed(map(written, conditions))]
    definitions = [*found.definitions, *ranges.equations()]
    if definitions:
        line += [", where ", *listed(written(text_of(node)) for node in definitions)]
    return line
