"""This module writes the kernel's terms and literals as formulas for a reader."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from symeuler._algebra.forms.tree_building import quotient, raised, signed_sum
from symeuler._document.blocks import Span
from symeuler._document.layout import chain
from symeuler._document.prose import prose
from symeuler._prover.narration.tidy_terms import put_in
from symeuler._prover.reductions.counts import matrix_of
from symeuler._prover.term_algebra import multiples_of
from symeuler._trusted.kernel.axioms import inv, sqrt
from symeuler._trusted.kernel.logic import MIRRORED, Clause, Literal
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, ROOT, Atom, Monomial, Poly, variable
from symeuler._trusted.statements.standard_recurrences import (
    FIRST_KIND,
    POWER,
    SECOND_KIND,
    DerivativeOf,
    Origin,
    WrittenPart,
    hashed_name,
)
from symeuler._trusted.statements.term_values import TermMatrix, positive_terms
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number

# Each kind of `WrittenPart` without a notation of its own has a letter, and words that explain it.
_LETTERS = {"sum": "S", "product": "P", "matrix": "M", "subs": "W", "re": "A", "im": "B"}
_MEANINGS = {
    "sum": " is the sum of the first `n` terms of ",
    "product": " is the product of the first `n` terms of ",
    "matrix": " is the power `n` of ",
    "re": " is the real part of the power `n` of ",
    "im": " is the imaginary part of the power `n` of ",
    "subs": " is the term `n` of a sequence as it stands in ",
}


class _Lettered(NamedTuple):
    """This is a part of the statement, with the letter that stands for it in the proof."""

    letter: str
    origin: WrittenPart


def _factor_order(atom: Atom) -> tuple[int, str]:
    """Order factors as whole variables, real variables, constants, and then functions."""
    if atom.args:
        return 3, atom
    if atom.name in ("delta", "pi", "rho"):
        return 2, atom
    if atom.integer:
        return 0, atom
    return 1, atom


def _term_order(term: tuple[Monomial, Fraction | int]) -> tuple[bool, bool, Monomial]:
    """Order positive terms before negative ones, with the constant last among its own kind."""
    monomial, coefficient = term
    is_constant = not monomial
    return coefficient < 0, is_constant, monomial


def _cotangent_of(arc: Atom) -> Poly | None:
    """Return x if the arc cosine is that of x/√(1 + x²), by which an arc tangent is defined."""
    [cosine] = arc.args
    for atom in sorted(cosine.atoms):
        x = multiples_of((atom,), cosine)
        if atom.name == "inv" and x * inv(sqrt(1 + x * x)) == cosine:
            return x
    return None


def varying_terms(poly: Poly) -> dict[Monomial, Fraction | int]:
    """Return the terms that hold an atom other than π."""
    return {monomial: c for monomial, c in poly.terms.items() if set(monomial) - PI.atoms}


def varies(poly: Poly) -> bool:
    """Say whether the polynomial holds an atom other than π."""
    return bool(poly.atoms - PI.atoms)


class Notation:
    """A notation writes the formulas of one proof.

    Sums, products and powers of matrices get letters. `origins` has them as they were typed.
    """

    def __init__(
        self,
        origins: Mapping[str, Origin] | None = None,
        rotations: Mapping[TermMatrix, Node] | None = None,
    ) -> None:
        self._rotations = dict(rotations or {})
        self._origins = origins or {}
        self._letters: dict[str, _Lettered] = {}  # by the name of a sequence
        self._explained: set[str] = set()
        self._stand_ins: dict[Atom, Node] = {}  # variables of ours, each with what it is shown as

    def glossary(self) -> list[Span]:
        """Return a sentence for each letter that was given since the last glossary."""
        line: list[Span] = []
        for name, (letter, origin) in self._letters.items():
            if name in self._explained:
                continue
            self._explained.add(name)
            if line:
                line.append(" ")
            line += [Call(letter, (Name("n"),)), *prose(_MEANINGS[origin.kind]), origin.node, "."]
        return line

    def _sequence(self, name: str, args: tuple[Node, ...]) -> Node:
        """Write a term of a sequence. The arguments are its index and then its parameters."""
        index, *parameters = args
        if name == POWER:
            return tree.Power(parameters[0], index)
        if name in (FIRST_KIND, SECOND_KIND):
            return Call(name, args)
        origin = self._origins.get(name)
        if origin is None:
            return Call(name, (index,))
        if isinstance(origin, DerivativeOf):
            by: Node = Name("rho")
            if origin.parameter is not None:
                by = parameters[origin.parameter]
            return Call("diff", (self._sequence(origin.of, args), by))
        if origin.kind == "factorial":
            return Call("factorial", (index,))
        if origin.kind == "binomial":
            return Call("binomial", (parameters[0], index))
        term = Call(self._letter(name, origin), (index,))
        if origin.entry:
            row, column = origin.entry
            return Call(tree.ENTRY, (term, Number(row + 1), Number(column + 1)))
        return term

    def _letter(self, name: str, origin: WrittenPart) -> str:
        """Return the letter of a sequence. The entries of a matrix share one."""
        if origin.entry:
            name = origin.first_entry
        if name not in self._letters:
            letter = _LETTERS[origin.kind]
            kinds = [other.origin.kind for other in self._letters.values()]
            earlier = kinds.count(origin.kind)
            if earlier:
                letter += str(earlier + 1)
            self._letters[name] = _Lettered(letter, origin)
        return self._letters[name].letter

    def _atom(self, atom: Atom) -> Node:
        """Write a variable, a constant, or a function with its arguments."""
        if atom in self._stand_ins:
            return self._stand_ins[atom]
        if not atom.args:
            if atom.name.startswith("_"):  # the index of a sum, which has no name of the user's
                return Name("j")
            return Name(atom.name)
        if atom.name == ROOT:
            return self._root(atom)
        counted = matrix_of(atom)
        if counted is not None:
            return Call("MIN", (self._rotation(counted),))
        args = tuple(map(self._argument, atom.args))
        if atom.is_sequence:
            return self._sequence(atom.name, args)
        return Call(atom.name, args)

    def _rotation(self, x: TermMatrix) -> Node:
        """Write a rotation by its name if it has one, and otherwise as X₁, X₂ and so on."""
        if x not in self._rotations:
            self._rotations[x] = Name(f"X{len(self._rotations) + 1}")
        return self._rotations[x]

    def _root(self, atom: Atom) -> Node:
        """Write a real root of a polynomial as a CRootOf."""
        index, *coefficients = atom.args
        [x] = variable("x").atoms
        polynomial = Poly({(x,) * degree: c.constant for degree, c in enumerate(coefficients)})
        return Call("CRootOf", (self.term(polynomial), self.term(index)))

    def _argument(self, poly: Poly) -> Node:
        """Write a term with a common factor δ or π taken out, as in (2k + 1)δ."""
        for constant in (DELTA, PI):
            [unit] = constant.atoms
            is_common = all(monomial.count(unit) == 1 for monomial in poly.terms)
            if is_common and len(poly.terms) > 1:
                rest = self.term(poly.substituted({unit: ONE}))
                return tree.Product(((1, rest), (1, Name(unit.name))))
        return self.term(poly)

    def _monomial(self, monomial: Monomial, magnitude: Fraction) -> Node:
        """Write a positive multiple of a monomial, with its inverses under the line."""
        above: list[Node] = []
        below: list[Node] = []
        if magnitude.numerator != 1:
            above.append(Number(magnitude.numerator))
        if magnitude.denominator != 1:
            below.append(Number(magnitude.denominator))
        for atom, run in groupby(sorted(monomial, key=_factor_order)):
            times = len(list(run))
            if atom.name == "inv":
                below.append(raised(self.term(atom.args[0]), times))
            else:
                above.append(raised(self._atom(atom), times))
        return quotient(above, below)

    def _with_arc_tangents(self, poly: Poly) -> Poly:
        """Bring back each atan x, which the kernel holds as π/2 minus an arc cosine."""
        values = {}
        for atom in sorted(poly.all_atoms):
            if atom.name != "acos":
                continue
            cotangent = _cotangent_of(atom)
            if cotangent is not None:
                [stand_in] = variable(hashed_name("_t", cotangent)).atoms
                self._stand_ins[stand_in] = Call("atan", (self.term(cotangent),))
                values[atom] = PI * Fraction(1, 2) - Poly.of(stand_in)
        return put_in(poly, values)

    def term(self, poly: Poly) -> Node:
        """Write a term of the kernel."""
        terms = self._with_arc_tangents(poly).terms
        signed = []
        for monomial, coefficient in sorted(terms.items(), key=_term_order):
            node = self._monomial(monomial, abs(Fraction(coefficient)))
            if coefficient > 0:
                signed.append((1, node))
            else:
                signed.append((-1, node))
        return signed_sum(signed)

    def relation(self, poly: Poly, relation: str) -> Node:
        """Write how poly compares with 0, with no negative term and no constant left side.

        >>> from symeuler._document.plain_text import math_text
        >>> math_text(Notation().relation(PI - 2 * DELTA, ">"))
        'delta < pi/2'
        """
        poly = self._with_arc_tangents(poly)
        magnitudes = {abs(Fraction(c)) for c in varying_terms(poly).values()}
        if len(magnitudes) == 1:
            poly *= 1 / magnitudes.pop()
        left = positive_terms(poly)
        right = positive_terms(-poly)
        if not varies(left):
            left, right = right, left
            relation = MIRRORED[relation]
        if relation == "==":
            relation = "="
        return chain(self._argument(left), relation, self._argument(right))

    def literal(self, literal: Literal) -> Node:
        return self.relation(literal.poly, literal.relation)

    def clause(self, clause: Clause) -> Node:
        """Write that one of the literals holds. The empty clause is the false equation 0 = 1."""
        parts = tuple(map(self.literal, sorted(clause, key=repr)))
        if not parts:
            return self.relation(ONE, "==")
        if len(parts) == 1:
            return parts[0]
        return Call(tree.OR, parts)
