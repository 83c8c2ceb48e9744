"""Polynomials with rational coefficients in atoms: variables, constants and applied functions.

The constructors check what they are given, and what they make cannot be changed. So every term in
existence is well formed.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any, NoReturn

CONSTANTS = ("pi", "rho", "delta", "kbar")
FUNCTIONS = ("inv", "sqrt", "cbrt", "abs", "sign", "floor", "exp", "log", "sin", "cos", "acos")
ROOT = "root"  # root(i, c₀, c₁, …): the real root number i, from 0, of c₀ + c₁x + …
_WHOLE = ("kbar", "floor")


class Rejected(Exception):
    """A term is ill formed, or a certificate does not prove its statement."""


def require(condition: bool, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


class Sealed:
    """An object that cannot be changed, of a class that cannot be extended."""

    def __init_subclass__(cls) -> None:
        require(Sealed in cls.__bases__, "a class of the kernel cannot be extended")

    def __setattr__(self, *_: object) -> NoReturn:
        raise Rejected("an object of the kernel cannot be changed")

    __delattr__ = __setattr__


class Atom(Sealed, str):
    """An atom is its own canonical text, so two are equal exactly when they are built alike.

    A name that is not the kernel's own is that of a sequence, which a theory has to define. Its
    first argument is the index, and any others are its parameters.
    """

    name: str
    args: tuple[Poly, ...]
    integer: bool  # whether its value is always whole
    variable: bool  # whether a statement is claimed for all of its values

    def __new__(
        cls, name: str, args: Iterable[Poly] = (), integer: bool = False, variable: bool = False
    ) -> Atom:
        args = tuple(args)
        require(type(name) is str and name.isidentifier(), "a name must be a plain word")
        require(all(type(arg) is Poly for arg in args), "an argument must be a term")
        require(type(integer) is type(variable) is bool, "a mark must be true or false")
        if variable:
            require(not args and name not in CONSTANTS, f"{name} cannot be a variable")
        else:
            require(integer == (name in _WHOLE), f"{name} is not of that type")
            require(_fits(name, args), f"{name} does not take these arguments")
        marks = ("#" if integer else "") + ("?" if variable else "")
        atom = super().__new__(cls, f"{name}{marks}({','.join(arg.key for arg in args)})")
        vars(atom).update(name=name, args=args, integer=integer, variable=variable)
        return atom

    def __reduce__(self) -> tuple[Any, ...]:
        return Atom, (self.name, self.args, self.integer, self.variable)

    @property
    def is_sequence(self) -> bool:
        return bool(self.args) and self.name not in (*FUNCTIONS, ROOT)


def _fits(name: str, args: tuple[Poly, ...]) -> bool:
    if name == ROOT:
        whole = all(arg.is_integer() and not arg.atoms for arg in args)
        return whole and len(args) > 2 and bool(args[-1].terms)
    if name in CONSTANTS:
        return not args
    return len(args) == 1 if name in FUNCTIONS else bool(args) and args[0].is_integer()


Monomial = tuple[Atom, ...]  # sorted, with repetition


class Poly(Sealed):
    terms: Mapping[Monomial, Fraction | int]

    def __new__(cls, terms: Mapping[Monomial, Fraction | int]) -> Poly:
        terms = dict(terms)
        for monomial, coefficient in terms.items():
            require(type(coefficient) in (int, Fraction), "a coefficient must be rational")
            require(
                type(monomial) is tuple
                and all(type(atom) is Atom for atom in monomial)
                and list(monomial) == sorted(monomial),
                "a monomial must be a sorted tuple of atoms",
            )
        return _unchecked(terms)

    def __reduce__(self) -> tuple[Any, ...]:
        return Poly, (dict(self.terms),)

    @staticmethod
    def of(value: Poly | Atom | Fraction | int) -> Poly:
        if isinstance(value, Poly):
            return value
        return Poly({(value,): 1} if isinstance(value, Atom) else {(): value})

    def __add__(self, other: Poly | Fraction | int) -> Poly:
        terms = dict(self.terms.items())
        for monomial, coefficient in Poly.of(other).terms.items():
            terms[monomial] = terms.get(monomial, 0) + coefficient
        return _unchecked(terms)

    def __mul__(self, other: Poly | Fraction | int) -> Poly:
        terms: dict[Monomial, Fraction | int] = {}
        for n, d in Poly.of(other).terms.items():
            for m, c in self.terms.items():
                monomial = tuple(sorted(m + n))
                terms[monomial] = terms.get(monomial, 0) + c * d
        return _unchecked(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Poly:
        return _unchecked({m: -c for m, c in self.terms.items()})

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


def _unchecked(terms: dict[Monomial, Fraction | int]) -> Poly:
    """For arithmetic, which keeps terms well formed."""
    poly = object.__new__(Poly)
    vars(poly)["terms"] = MappingProxyType({m: c for m, c in terms.items() if c})
    return poly


def variable(name: str, integer: bool = False) -> Poly:
    return Poly.of(Atom(name, integer=integer, variable=True))


def apply(function: str, *args: Poly) -> Poly:
    return Poly.of(Atom(function, args, integer=function in _WHOLE))


ZERO, ONE = Poly.of(0), Poly.of(1)
# ρ is any real number, but one and the same throughout a proof, because definitions depend on it.
PI, RHO, DELTA, KBAR = map(apply, CONSTANTS)
