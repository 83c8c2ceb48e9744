"""This notation writes the terms of one proof as its statement does.

A sum is written out, a rotation has the user's own words, and an angle is in β if the statement's
angles are. It also knows the functions that the account has named, such as F and F′.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from symeuler._algebra.forms.tree_building import quotient
from symeuler._document.layout import chain
from symeuler._document.plain_text import math_text
from symeuler._prover.narration.at_a_glance import is_plainly_linear
from symeuler._prover.narration.comparisons import as_written
from symeuler._prover.narration.notation import Notation, compared
from symeuler._prover.narration.proof_sources import Letters, Sources
from symeuler._prover.reductions.counts import counted_in, y_angle
from symeuler._prover.term_algebra import atom_of, mapped, product, ratio, replaced, total
from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import inv, sqrt
from symeuler._trusted.kernel.logic import MIRRORED, Literal
from symeuler._trusted.kernel.recurrences import N
from symeuler._trusted.kernel.terms import DELTA, RHO, ZERO, Atom, Poly, apply, variable
from symeuler._trusted.statements.standard_recurrences import (
    DerivativeOf,
    WrittenPart,
)
from symeuler._trusted.statements.term_values import TermMatrix
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import FUNCTIONS
from symeuler._trusted.syntax.tree import Call, Name, Node, Number

_BETA = variable("beta")
_PSI = RHO * inv(sqrt(1 + RHO * RHO))
_FOLDS = {"sum": "Sum", "product": "Product"}
_LONGEST_BASE = 12  # characters of a matrix whose powers are written without a letter for it
_MOST_WRITTEN_OUT = 2  # terms of a sum or a product with a fixed bound


class ProofNotation(Notation):
    """This notation has the user's words for counted rotations and for what is inside |…|."""

    def __init__(
        self,
        letters: Letters,
        sources: Sources,
        rotations: Mapping[TermMatrix, Node],
        insides: Mapping[Poly, Node],
    ) -> None:
        super().__init__(letters.taken)
        self._letters = letters
        self._sequences = sources.sequences
        self._own = sources.own
        self._origins = sources.origins
        self._rotations = rotations
        self._insides = insides
        self._stand_ins: dict[Atom, Node] = {}
        self._matrices: dict[Node, Node] = {}  # each with its letter
        self._indices: list[str] = []  # of the sums that are being written, the outermost first

    def stand_in(self, node: Node) -> Poly:
        """Return a term that is written as this formula."""
        for atom, known in self._stand_ins.items():
            if known == node:
                return Poly.of(atom)
        term = apply(f"_named{len(self._stand_ins):04}", ZERO)
        self._stand_ins[atom_of(term)] = node
        return term

    def _prepared(self, poly: Poly) -> Poly:
        counts = counted_in(poly)
        if counts:  # first, since tidying the entries of a rotation would lose its name
            poly = replaced(poly, {atom: self._count(x) for atom, x in counts.items()})
        if self._letters.hides_delta:
            poly = poly.substituted({atom_of(DELTA): _BETA * Fraction(1, 2)})
        return super()._prepared(mapped(poly, self._written_out))

    def argument(self, poly: Poly) -> Node:
        if "psi" in self._called and poly == _PSI:
            return Name("psi")
        in_beta = _top_level(poly, atom_of(DELTA), _BETA * Fraction(1, 2))
        if "beta" in self._called and all(c.denominator == 1 for c in in_beta.terms.values()):
            poly = in_beta
        return super().argument(poly)

    def sign_inside(self, literal: Literal) -> Node | None:
        """Write the literal as a sign of what is inside an absolute value, if it is that."""
        if is_plainly_linear(literal.poly):
            return None
        for value, node in self._insides.items():
            scale = ratio(self._prepared(literal.poly), self._prepared(value))
            if scale is not None and scale > 0:
                return compared(node, literal.relation, Number(0))
            if scale is not None:
                return compared(node, MIRRORED[literal.relation], Number(0))
        return None

    def _atom(self, atom: Atom) -> Node:
        if atom in self._stand_ins:
            return self._stand_ins[atom]
        if atom.variable and atom.name.startswith("_"):  # it has no name of the user's
            return Name("j")
        return super()._atom(atom)

    # Rotations

    def _count(self, x: TermMatrix) -> Poly:
        return self.stand_in(Call("MIN", (self._rotation(x),)))

    def _named_rotation(self, x: TermMatrix) -> Node | None:
        if x in self._rotations:
            return self._rotations[x]
        angle = y_angle(x)
        if angle is not None:
            return Call("Ry", (self.argument(angle),))
        if matrices.transpose(x) in self._rotations:
            return Call("transpose", (self._rotations[matrices.transpose(x)],))
        return None

    def _rotation(self, x: TermMatrix) -> Node:
        """Write a rotation by its name, as a product of two with names, or else by its entries."""
        named = self._named_rotation(x)
        if named is not None:
            return named
        known = [*self._rotations, *map(matrices.transpose, self._rotations)]
        for left in known:
            for right in known:
                if matrices.multiplied(left, right) == x:
                    return quotient([self._rotation(left), self._rotation(right)])
        return self.matrix(x)

    def matrix(self, rows: TermMatrix) -> Node:
        return tree.List(tuple(tree.List(tuple(map(self.term, row))) for row in rows))

    # Sequences that stand for parts of the statement

    def name_matrices(self, atoms: Iterable[Atom]) -> list[Node]:
        """Give a letter to each long matrix of whose powers these are entries, and define it."""
        for atom in sorted(atoms):
            origin = self._origins.get(atom.name)
            if not isinstance(origin, WrittenPart) or origin.kind != "matrix":
                continue
            base = as_written(origin.node)
            if base not in self._matrices and len(math_text(base)) > _LONGEST_BASE:
                self._matrices[base] = Name(self._letters.new("MNPQ"))
        return [chain(name, "=", base) for base, name in self._matrices.items()]

    def with_named_matrices(self, node: Node) -> Node:
        """Return a formula of the statement with the letter for each matrix that has one."""
        if node in self._matrices:
            return self._matrices[node]
        return tree.with_children(node, tuple(map(self.with_named_matrices, tree.children(node))))

    def _step(self, atom: Atom, index: Poly) -> tuple[Poly, Poly]:
        """Return the step of the atom's sequence from this index, and its term at that index."""
        sequence = self._sequences[atom.name]
        values = dict(zip(sequence.parameters, atom.args[1:], strict=True)) | {atom_of(N): index}
        return sequence.step.substituted(values), apply(atom.name, index, *atom.args[1:])

    def _folded_term(self, atom: Atom, kind: str, index: Poly) -> Poly:
        """Return the term of a sum or the factor of a product, at an index that counts from 0."""
        step, earlier = self._step(atom, index)
        if kind == "sum":
            return step - earlier
        return _top_level(step, atom_of(earlier), Poly.of(1))

    def _written_out(self, atom: Atom) -> Poly:
        """Return a sum or a product of very few terms by those, and any other atom as it is."""
        origin = self._origins.get(atom.name)
        if not isinstance(origin, WrittenPart) or origin.kind not in _FOLDS or not atom.args:
            return Poly.of(atom)
        count = atom.args[0]
        if count.atoms or count.constant > _MOST_WRITTEN_OUT:
            return Poly.of(atom)
        places = map(Poly.of, range(int(count.constant)))
        terms = [self._prepared(self._folded_term(atom, origin.kind, j)) for j in places]
        if origin.kind == "sum":
            return total(terms)
        return product(terms)

    def _folded(self, atom: Atom, origin: WrittenPart) -> Node:
        """Write a sum or a product, with the user's index and from the user's first value."""
        assert isinstance(origin.node, Call)
        own, lowest, _ = tree.children(origin.node.args[1])
        first = 0
        if isinstance(lowest, Number) and lowest.exponent == 0:
            first = lowest.mantissa
        in_use = {a.name for a in Poly.of(atom).all_atoms} | set(self._indices)
        name = Letters(in_use).new([*tree.names_in(own), *"jlpq"])
        self._indices.append(name)
        body = self.term(self._folded_term(atom, origin.kind, variable(name, True) - first))
        self._indices.pop()
        bounds = (Name(name), Number(first), self.term(atom.args[0] + (first - 1)))
        return Call(_FOLDS[origin.kind], (body, tree.List(bounds)))

    def _with_its_values(self, atom: Atom, term: Node) -> Node:
        """Write a term of a sequence with `Subs`, if a name in its definition has another value."""
        sequence = self._own.get(atom.name)
        if sequence is None:
            return term
        names = []
        values = []
        for parameter, value in zip(sequence.parameters, atom.args[1:], strict=True):
            name = Poly.of(parameter)
            if value != name and (parameter.variable or name == RHO):
                names.append(self.term(name))
                values.append(self.argument(value))
        if not names:
            return term
        if len(names) == 1:
            return Call("Subs", (term, *names, *values))
        return Call("Subs", (term, tree.List(tuple(names)), tree.List(tuple(values))))

    def _sequence(self, atom: Atom) -> Node:
        origin = self._origins.get(atom.name)
        if origin is None:
            return self._with_its_values(atom, super()._sequence(atom))
        index, *parameters = map(self.argument, atom.args)
        if isinstance(origin, DerivativeOf):
            by: Node = Name("rho")
            if origin.parameter is not None:
                by = parameters[origin.parameter]
            return Call("diff", (self._sequence(atom_of(apply(origin.of, *atom.args))), by))
        if origin.kind in _FOLDS:
            return self._folded(atom, origin)
        if origin.kind == "factorial":
            return Call("factorial", (index,))
        if origin.kind == "binomial":
            return Call("binomial", (parameters[0], index))
        if origin.kind == "matrix":
            place = [Number(number + 1) for number in origin.entry]
            base = self.with_named_matrices(as_written(origin.node))
            return Call(tree.ENTRY, (tree.Power(base, index), *place))
        if origin.kind == "subs":
            return _with_index(origin.node, index)
        return Call(origin.kind, (tree.Power(origin.node, index),))


def _top_level(poly: Poly, atom: Atom, value: Poly) -> Poly:
    """Return the term with a value for the atom, except inside the arguments of functions."""
    return mapped(poly, lambda own: {atom: value}.get(own, Poly.of(own)))


def _with_index(subs: Node, index: Node) -> Node:
    """Write a term of the user's sequence, with the substitution in which the statement has it."""
    assert isinstance(subs, Call)
    body, *substitution = subs.args
    calls: Sequence[Node] = [x for x in tree.descendants(body) if isinstance(x, Call)]
    own = [x for x in calls if isinstance(x, Call) and x.name not in FUNCTIONS and len(x.args) == 1]
    return Call("Subs", (tree.with_children(own[0], (index,)), *substitution))
