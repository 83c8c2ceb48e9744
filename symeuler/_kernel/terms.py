"""Polynomials with rational coefficients in atoms: variables, constants and applied functions."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property


class Atom(str):
    """An atom is its own canonical text, so two are equal exactly when they are built alike."""

    name: str
    args: tuple[Poly, ...]
    integer: bool  # whether its value is always whole
    variable: bool  # whether a statement is claimed for all of its values

    def __new__(
        cls, name: str, args: Iterable[Poly] = (), integer: bool = False, variable: bool = False
    ) -> Atom:
        args = tuple(args)
        assert name.isidentifier() and not (variable and args)
        marks = "#" * integer + "?" * variable
        atom = super().__new__(cls, f"{name}{marks}({','.join(arg.key for arg in args)})")
        atom.name, atom.args, atom.integer, atom.variable = name, args, integer, variable
        return atom


Monomial = tuple[Atom, ...]  # sorted, with repetition


class Poly:
    def __init__(self, terms: Mapping[Monomial, Fraction | int]) -> None:
        self.terms = {m: c for m, c in terms.items() if c}

    @staticmethod
    def of(value: Poly | Atom | Fraction | int) -> Poly:
        if isinstance(value, Poly):
            return value
        return Poly({(value,): 1} if isinstance(value, Atom) else {(): Fraction(value)})

    def __add__(self, other: Poly | Fraction | int) -> Poly:
        terms = dict(self.terms)
        for monomial, coefficient in Poly.of(other).terms.items():
            terms[monomial] = terms.get(monomial, 0) + coefficient
        return Poly(terms)

    def __mul__(self, other: Poly | Fraction | int) -> Poly:
        terms: dict[Monomial, Fraction | int] = {}
        for n, d in Poly.of(other).terms.items():
            for m, c in self.terms.items():
                monomial = tuple(sorted(m + n))
                terms[monomial] = terms.get(monomial, 0) + c * d
        return Poly(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Poly:
        return Poly({m: -c for m, c in self.terms.items()})

    def __sub__(self, other: Poly | Fraction | int) -> Poly:
        return self + -other

    def __rsub__(self, other: Fraction | int) -> Poly:
        return -self + other

    @cached_property
    def key(self) -> str:
        pairs = sorted(self.terms.items())
        return "+".join(f"{c.numerator:x}/{c.denominator:x}*{'*'.join(m)}" for m, c in pairs)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return self.key

    @cached_property
    def atoms(self) -> frozenset[Atom]:
        """Those at the top level, not those inside arguments."""
        return frozenset(atom for monomial in self.terms for atom in monomial)

    @cached_property
    def all_atoms(self) -> frozenset[Atom]:
        return self.atoms.union(*(arg.all_atoms for atom in self.atoms for arg in atom.args))

    @property
    def constant(self) -> Fraction:
        """The constant term."""
        return Fraction(self.terms.get((), 0))

    def is_integer(self) -> bool:
        return all(a.integer for a in self.atoms) and all(
            c.denominator == 1 for c in self.terms.values()
        )

    def substituted(self, values: Mapping[Atom, Poly]) -> Poly:
        def image(atom: Atom) -> Poly:
            if not atom.args:
                return values.get(atom, Poly.of(atom))
            return apply(atom.name, *(arg.substituted(values) for arg in atom.args))

        images, result = {atom: image(atom) for atom in self.atoms}, ZERO
        for monomial, coefficient in self.terms.items():
            term = Poly.of(coefficient)
            for atom in monomial:
                term *= images[atom]
            result += term
        return result


def variable(name: str, integer: bool = False) -> Poly:
    return Poly.of(Atom(name, integer=integer, variable=True))


def apply(function: str, *args: Poly) -> Poly:
    return Poly.of(Atom(function, args, integer=function == "floor"))


ZERO, ONE = Poly.of(0), Poly.of(1)
# ρ is any real number, but one and the same throughout a proof, because z, f, δ and k̄ depend on it.
RHO, DELTA, PI = apply("rho"), apply("delta"), apply("pi")
KBAR = Poly.of(Atom("kbar", integer=True))
