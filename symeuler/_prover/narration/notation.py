"""The kernel's terms and literals, as formulas for a reader."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from itertools import groupby
from math import prod

from symeuler._algebra.forms.tree_building import quotient
from symeuler._document.blocks import Span
from symeuler._document.layout import chain, integer
from symeuler._document.prose import prose
from symeuler._prover.angle_facts import cotangent_of, quarter_turns
from symeuler._trusted.kernel.axioms import inv
from symeuler._trusted.kernel.logic import MIRRORED, Clause, Literal
from symeuler._trusted.kernel.terms import (
    DELTA,
    ONE,
    PI,
    ROOT,
    ZERO,
    Atom,
    Monomial,
    Poly,
    apply,
    variable,
)
from symeuler._trusted.statements.standard_recurrences import (
    FIRST_KIND,
    POWER,
    SECOND_KIND,
    DerivativeOf,
    Origin,
    WrittenPart,
    hashed_name,
)
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node, Number

_LETTERS = {"sum": "S", "product": "P", "matrix": "M", "subs": "W"}
_MEANINGS = {
    "sum": " is the sum of the first `n` terms of ",
    "product": " is the product of the first `n` terms of ",
    "matrix": " is the power `n` of ",
    "subs": " is the term `n` of a sequence as it stands in ",
}


def put_in(poly: Poly, values: Mapping[Atom, Poly]) -> Poly:
    """Like `substituted`, but for atoms with arguments too, and with what is obvious worked out."""

    def image(atom: Atom) -> Poly:
        if atom in values or not atom.args:
            return values.get(atom, Poly.of(atom))
        return _applied(atom.name, *(put_in(arg, values) for arg in atom.args))

    terms = (prod(map(image, m), start=Poly.of(c)) for m, c in poly.terms.items())
    return sum((_cancelled(*term) for x in terms for term in x.terms.items()), ZERO)


def _applied(name: str, *args: Poly) -> Poly:
    x = args[0]
    if name in ("cos", "sin") and (turns := quarter_turns(x)) is not None:
        return ONE * (1, 0, -1, 0)[(turns - (name == "sin")) % 4]
    if name in ("cos", "sin") and x.terms[max(x.terms, key=len)] < 0 and len(x.terms) == 1:
        return apply(name, -x) * (1 if name == "cos" else -1)
    if name == "inv" and len(x.terms) == 1:
        [(monomial, c)] = x.terms.items()
        inverses = (a.args[0] if a.name == "inv" else inv(Poly.of(a)) for a in monomial)
        return prod(inverses, start=Poly.of(1 / Fraction(c)))
    return apply(name, *args)


def _cancelled(monomial: Monomial, coefficient: Fraction | int) -> Poly:
    """x/x is 1, and 1/(√x)² is 1/x."""
    left, result = list(monomial), Poly.of(coefficient)
    for atom in (a for a in monomial if a.name == "inv"):
        below = min(atom.args[0].atoms)
        if atom.args[0] == Poly.of(below) and atom in left and below in left:
            left.remove(atom)
            left.remove(below)
        elif atom.args[0] == Poly.of(below) and below.name == "sqrt" and left.count(atom) > 1:
            left.remove(atom)
            left.remove(atom)
            result *= _applied("inv", below.args[0])
    return prod(map(Poly.of, left), start=result)


def _place(atom: Atom) -> tuple[int, str]:
    return (
        3 if atom.args else 2 if atom.name in ("delta", "pi", "rho") else 0 if atom.integer else 1
    ), atom


class Notation:
    """Sums, products and powers of matrices get letters. `origins` has them as they were typed."""

    def __init__(self, origins: Mapping[str, Origin] | None = None) -> None:
        self._origins = origins or {}
        self._letters: dict[str, tuple[str, WrittenPart]] = {}
        self._stand_ins: dict[Atom, Node] = {}

    def glossary(self) -> list[Span]:
        """Return a sentence for each letter that was given so far."""
        line: list[Span] = []
        for letter, origin in self._letters.values():
            if line:
                line.append(" ")
            line += [Call(letter, (Name("n"),)), *prose(_MEANINGS[origin.kind]), origin.node, "."]
        return line

    def _sequence(self, name: str, args: tuple[Node, ...]) -> Node:
        if name == POWER:
            return tree.Power(args[1], args[0])
        if name in (FIRST_KIND, SECOND_KIND):
            return Call(name, args)
        origin = self._origins.get(name)
        if isinstance(origin, DerivativeOf):
            by = Name("rho") if origin.parameter is None else args[1 + origin.parameter]
            return Call("diff", (self._sequence(origin.of, args), by))
        if origin is None:
            return Call(name, args[:1])
        term = Call(self._letter(name, origin), args[:1])
        if origin.entry:
            return Call(tree.ENTRY, (term, *(Number(k + 1) for k in origin.entry)))
        return term

    def _letter(self, name: str, origin: WrittenPart) -> str:
        """Return the letter of a sequence. The entries of a matrix share one."""
        key = name
        if origin.entry:
            key = origin.first_entry
        if key not in self._letters:
            earlier = sum(other.kind == origin.kind for _, other in self._letters.values())
            number = str(earlier + 1) if earlier else ""
            self._letters[key] = _LETTERS[origin.kind] + number, origin
        return self._letters[key][0]

    def _atom(self, atom: Atom) -> Node:
        if atom in self._stand_ins or not atom.args:
            return self._stand_ins.get(atom) or Name("j" if atom.name[0] == "_" else atom.name)
        if atom.name == ROOT:
            powers = Poly(
                {tuple(variable("x").atoms) * k: c.constant for k, c in enumerate(atom.args[1:])}
            )
            return Call("CRootOf", (self.term(powers), self.term(atom.args[0])))
        args = tuple(map(self._argument, atom.args))
        return self._sequence(atom.name, args) if atom.is_sequence else Call(atom.name, args)

    def _argument(self, poly: Poly) -> Node:
        """As (2k + 1)δ."""
        for [unit] in (DELTA.atoms, PI.atoms):
            if len(poly.terms) > 1 and all(m.count(unit) == 1 for m in poly.terms):
                rest = self.term(poly.substituted({unit: ONE}))
                return tree.Product(((1, rest), (1, Name(unit.name))))
        return self.term(poly)

    def _monomial(self, monomial: Monomial, size: Fraction) -> Node:
        above, below = ([Number(n)] * (n != 1) for n in (size.numerator, size.denominator))
        lists: tuple[list[Node], list[Node]] = [*above], [*below]
        for atom, run in groupby(sorted(monomial, key=_place)):
            times, is_inverse = len(list(run)), atom.name == "inv"
            base = self.term(atom.args[0]) if is_inverse else self._atom(atom)
            lists[is_inverse].append(base if times == 1 else tree.Power(base, Number(times)))
        return quotient(*lists)

    def _as_written(self, poly: Poly) -> Poly:
        values = {}
        for atom in sorted(atom for atom in poly.all_atoms if atom.name == "acos"):
            if (x := cotangent_of(Poly.of(atom))) is not None:
                [name] = variable(hashed_name("_t", x)).atoms
                self._stand_ins[name] = Call("atan", (self.term(x),))
                values[atom] = PI * Fraction(1, 2) - Poly.of(name)
        return put_in(poly, values)

    def term(self, poly: Poly) -> Node:
        terms = sorted(
            self._as_written(poly).terms.items(), key=lambda t: (t[1] < 0, not t[0], t[0])
        )
        signed = tuple((1 if c > 0 else -1, self._monomial(m, abs(Fraction(c)))) for m, c in terms)
        if len(signed) == 1 and signed[0][0] > 0:
            return signed[0][1]
        return tree.Sum(signed) if signed else integer(0)

    def relation(self, poly: Poly, relation: str) -> Node:
        """With the negative terms on the right, and on the left what is not a constant."""
        poly = self._as_written(poly)
        varying = [abs(Fraction(c)) for m, c in poly.terms.items() if set(m) - PI.atoms]
        if len(set(varying)) == 1:
            poly *= 1 / varying[0]
        left, right = (
            Poly({m: c * s for m, c in poly.terms.items() if c * s > 0}) for s in (1, -1)
        )
        if not left.atoms - PI.atoms:
            left, right, relation = right, left, MIRRORED[relation]
        return chain(self._argument(left), relation.replace("==", "="), self._argument(right))

    def literal(self, x: Literal) -> Node:
        return self.relation(*x)

    def clause(self, clause: Clause) -> Node:
        parts = tuple(map(self.literal, sorted(clause, key=repr)))
        return (
            Call(tree.OR, parts)
            if len(parts) > 1
            else parts[0]
            if parts
            else self.relation(ONE, "==")
        )
