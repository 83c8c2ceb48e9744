"""A term is a polynomial with rational coefficients in atoms.

An atom is a variable, a constant or an applied function. Terms are kept multiplied out, so the laws
of a ring need no proof:

>>> x = variable("x")
>>> (x + 1) * (x - 1) == x * x - 1
True

The constructors check what they are given, and what they make cannot be changed. So every term in
existence is well formed.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import cached_property
from itertools import chain
from math import prod
from types import MappingProxyType
from typing import Any, NoReturn

from symeuler._trusted import limits
from symeuler._trusted.exact.budget import Budget

CONSTANTS = ("pi", "rho", "delta", "kbar")
FUNCTIONS = ("inv", "sqrt", "cbrt", "abs", "sign", "floor", "exp", "log", "sin", "cos", "acos")
ROOT = "root"  # root(i, c₀, c₁, …): the real root number i, from 0, of c₀ + c₁x + …
_WHOLE = ("kbar", "floor")  # their values are always integers
_BITS_IN_A_STEP = 512  # two fractions of this length are multiplied in about one step
_LETTERS_IN_A_STEP = 40  # of an atom's text; this is low, so that a budget bounds memory too

_meter: ContextVar[Budget | None] = ContextVar("meter", default=None)


class Rejected(Exception):
    """A term is ill formed, or a certificate does not prove its statement."""


def require(condition: bool, complaint: str) -> None:
    """Raise Rejected with the complaint, unless the condition holds."""
    if not condition:
        raise Rejected(complaint)


@contextmanager
def metered(budget: Budget) -> Iterator[None]:
    """Charge the algebra of terms inside the `with` block to the budget, which may be Exhausted."""
    token = _meter.set(budget)
    try:
        yield
    finally:
        _meter.reset(token)


def charge(*factors: Poly) -> None:
    """Pay for a product of the terms, or for one pass through a single term, if work is metered."""
    budget = _meter.get()
    if budget is not None:
        budget.spend(prod(factor.weight for factor in factors))


def weight_of(q: Fraction | int) -> int:
    """Return the length of a rational. A product takes as many steps as the lengths multiplied."""
    return 1 + (q.numerator.bit_length() + q.denominator.bit_length()) // _BITS_IN_A_STEP


class Sealed:
    """A sealed object cannot be changed, and its class cannot be extended."""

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
        text = name
        if integer:
            text += "#"
        if variable:
            text += "?"
        for arg in args:
            charge(arg)
        # Each level of nesting can double the text, so a short certificate could fill the memory.
        require(sum(len(arg.key) for arg in args) <= limits.FILE_SIZE, "a term is too long")
        arguments = ",".join(arg.key for arg in args)
        atom = super().__new__(cls, f"{text}({arguments})")
        vars(atom).update(name=name, args=args, integer=integer, variable=variable)
        return atom

    def __reduce__(self) -> tuple[Any, ...]:
        return Atom, (self.name, self.args, self.integer, self.variable)

    @property
    def is_sequence(self) -> bool:
        """Say whether the atom is a term of a sequence, such as z(k)."""
        return bool(self.args) and self.name not in (*FUNCTIONS, ROOT)


def _fits(name: str, args: tuple[Poly, ...]) -> bool:
    """Say whether a constant, a function or a sequence of this name takes these arguments."""
    if name == ROOT:
        are_integers = all(arg.is_integer() and not arg.atoms for arg in args)
        coefficients = args[1:]
        return are_integers and len(coefficients) >= 2 and bool(coefficients[-1].terms)
    if name in CONSTANTS:
        return not args
    if name in FUNCTIONS:
        return len(args) == 1
    return bool(args) and args[0].is_integer()


Monomial = tuple[Atom, ...]  # sorted, with repetition


class Poly(Sealed):
    """A Poly is the sum of coefficient × monomial over its `terms`. No coefficient is 0."""

    terms: Mapping[Monomial, Fraction | int]

    def __new__(cls, terms: Mapping[Monomial, Fraction | int]) -> Poly:
        terms = dict(terms)
        for monomial, coefficient in terms.items():
            require(type(coefficient) in (int, Fraction), "a coefficient must be rational")
            are_atoms = type(monomial) is tuple and all(type(atom) is Atom for atom in monomial)
            require(
                are_atoms and list(monomial) == sorted(monomial),
                "a monomial must be a sorted tuple of atoms",
            )
        return _unchecked(terms)

    def __reduce__(self) -> tuple[Any, ...]:
        return Poly, (dict(self.terms),)

    @staticmethod
    def of(value: Poly | Atom | Fraction | int) -> Poly:
        """Return an atom or a rational as a term."""
        if isinstance(value, Poly):
            return value
        if isinstance(value, Atom):
            return Poly({(value,): 1})
        return Poly({(): value})

    def __add__(self, other: Poly | Fraction | int) -> Poly:
        charge(self)
        terms = dict(self.terms.items())
        for monomial, coefficient in Poly.of(other).terms.items():
            terms[monomial] = terms.get(monomial, 0) + coefficient
        return _unchecked(terms)

    def __mul__(self, other: Poly | Fraction | int) -> Poly:
        other = Poly.of(other)
        charge(self, other)
        terms: dict[Monomial, Fraction | int] = {}
        for n, d in other.terms.items():
            for m, c in self.terms.items():
                monomial = tuple(sorted(m + n))
                terms[monomial] = terms.get(monomial, 0) + c * d
        return _unchecked(terms)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Poly:
        return _unchecked({m: -c for m, c in self.terms.items()})

    def __sub__(self, other: Poly | Fraction | int) -> Poly:
        return self + -other

    def __rsub__(self, other: Fraction | int) -> Poly:
        return -self + other

    @cached_property
    def key(self) -> str:
        """Return the canonical text. Its numbers are in hexadecimal, which has no length limit."""
        pairs = sorted(self.terms.items())
        return "+".join(f"{c.numerator:x}/{c.denominator:x}*{'*'.join(m)}" for m, c in pairs)

    @cached_property
    def weight(self) -> int:
        """Return the steps that it takes to go through the term, with the text of its atoms."""
        weight = sum(map(weight_of, self.terms.values()))
        for monomial in self.terms:
            weight += sum(1 + len(atom) // _LETTERS_IN_A_STEP for atom in monomial)
        return weight

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Poly) and self.terms == other.terms

    def __hash__(self) -> int:
        return hash(self.key)

    def __repr__(self) -> str:
        return self.key

    @cached_property
    def atoms(self) -> frozenset[Atom]:
        """Return the atoms at the top level, and not those inside arguments."""
        return frozenset(chain.from_iterable(self.terms))

    @cached_property
    def all_atoms(self) -> frozenset[Atom]:
        """Return the atoms at every depth."""
        inner = []
        for atom in self.atoms:
            for arg in atom.args:
                inner.append(arg.all_atoms)
        return self.atoms.union(*inner)

    @property
    def constant(self) -> Fraction:
        """Return the constant term."""
        return Fraction(self.terms.get((), 0))

    def is_integer(self) -> bool:
        """Say whether the term is whole by its form: all its atoms and coefficients are."""
        if not all(atom.integer for atom in self.atoms):
            return False
        return all(c.denominator == 1 for c in self.terms.values())

    def substituted(self, values: Mapping[Atom, Poly]) -> Poly:
        """Return the term with values in place of atoms that have no arguments, at every depth."""
        if self.all_atoms.isdisjoint(values):
            return self
        images = {}
        for atom in self.atoms:
            if atom.args:
                args = [arg.substituted(values) for arg in atom.args]
                images[atom] = apply(atom.name, *args)
            else:
                images[atom] = values.get(atom, Poly.of(atom))
        terms: dict[Monomial, Fraction | int] = {}
        for monomial, coefficient in self.terms.items():
            term = Poly.of(coefficient)
            for atom in monomial:
                term *= images[atom]
            for m, c in term.terms.items():
                terms[m] = terms.get(m, 0) + c
        return _unchecked(terms)


def _unchecked(terms: dict[Monomial, Fraction | int]) -> Poly:
    """Return a Poly without checking its terms. Arithmetic keeps them well formed."""
    poly = object.__new__(Poly)
    vars(poly)["terms"] = MappingProxyType({m: c for m, c in terms.items() if c})
    return poly


def variable(name: str, integer: bool = False) -> Poly:
    return Poly.of(Atom(name, integer=integer, variable=True))


def apply(function: str, *args: Poly) -> Poly:
    """Return the term for a function or a sequence at the arguments, or for a constant."""
    return Poly.of(Atom(function, args, integer=function in _WHOLE))


ZERO = Poly.of(0)
ONE = Poly.of(1)
PI = apply("pi")
# ρ is any real number, but one and the same throughout a proof, because definitions depend on it.
RHO = apply("rho")
DELTA = apply("delta")
KBAR = apply("kbar")
