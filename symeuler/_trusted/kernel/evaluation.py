"""This module gives a term its value, in any kind of number. A sequence is run from its recurrence.

It is the one place where the kernel's names get a meaning. `points` supplies exact numbers for it,
and `enclosures` supplies intervals.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from copy import copy
from fractions import Fraction
from typing import Any, Generic, Self, TypeVar

from symeuler._trusted import limits
from symeuler._trusted.exact.budget import UNLIMITED, Budget
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import ROOT, Atom, Monomial, Poly

Number = TypeVar("Number", bound=Any)  # it has +, *, unary − and whole powers

_COST_OF_A_TERM = 7
_COST_OF_A_FACTOR = 3
_COST_OF_A_FUNCTION = 40


class Undefined(Exception):
    """The term has no value here, or none that can be computed."""


class Evaluator(ABC, Generic[Number]):
    """An evaluator holds values for ρ and the variables, by name. Its `budget` meters its work."""

    def __init__(
        self, values: Mapping[str, Number], sequences: Mapping[str, Recurrence] | None = None
    ) -> None:
        if sequences is None:
            sequences = {}
        self.values = dict(values)
        self.sequences = sequences
        self.budget = Budget(UNLIMITED)
        self._atoms: dict[Atom, Number] = {}
        self._products: dict[Monomial, Number] = {}
        self._terms: dict[Hashable, list[Number]] = {}  # by a sequence's name and its parameters
        self._steps: dict[str, dict[Monomial, Number]] = {}  # by a sequence's name

    # What a kind of number has to supply

    @abstractmethod
    def rational(self, q: Fraction | int) -> Number: ...

    @abstractmethod
    def pi(self) -> Number: ...

    @abstractmethod
    def function(self, name: str, x: Number) -> Number:
        """Return the value of one of the kernel's functions, or raise Undefined."""

    @abstractmethod
    def arc_cotangent(self, x: Number) -> Number:
        """Return the angle in (0, π/2] whose cotangent is x, for x ≥ 0."""

    @abstractmethod
    def root(self, coefficients: list[int], index: int) -> Number:
        """Return a real root of a polynomial. They are numbered from 0, in rising order."""

    @abstractmethod
    def whole(self, x: Number) -> int:
        """Return the number as an `int`, or raise Undefined if it is not plainly one."""

    @abstractmethod
    def key(self, x: Number) -> Hashable:
        """Return a key that two numbers share only if either may stand for the other."""

    def kept(self, x: Number, place: int) -> Number:
        """Return the number in the form in which the term at this place of a sequence is kept."""
        return x

    # Terms

    def moved(self, values: Mapping[str, Number]) -> Self:
        """Return the evaluator with other values for some variables.

        No sequence depends on those, so the terms that are known of each are kept.
        """
        moved = copy(self)
        moved.values = self.values | dict(values)
        moved._atoms = {atom: x for atom, x in self._atoms.items() if not _varies(atom)}
        moved._products = {}
        return moved

    def value(self, poly: Poly) -> Number:
        """Return the value of a term, or raise Undefined."""
        self.budget.spend(_COST_OF_A_TERM * len(poly.terms))
        result = self.rational(0)
        for monomial, coefficient in poly.terms.items():
            if not monomial:
                result += self.rational(coefficient)
            elif coefficient == 1:
                result += self._product(monomial)
            else:
                result += self.rational(coefficient) * self._product(monomial)
        return result

    def _product(self, monomial: Monomial) -> Number:
        """Return the value of a monomial, from that of all but the powers of its last atom."""
        if monomial not in self._products:
            atom = monomial[-1]
            if atom not in self._atoms:
                self.budget.spend(_COST_OF_A_FUNCTION)
                self._atoms[atom] = self._atom(atom)
            start = monomial.index(atom)
            self.budget.spend(_COST_OF_A_FACTOR * (len(monomial) - start))
            value = self._atoms[atom] ** (len(monomial) - start)
            if start > 0:
                value = self._product(monomial[:start]) * value
            self._products[monomial] = value
        return self._products[monomial]

    def _named(self, name: str) -> Number:
        if name not in self.values:
            raise Undefined(f"{name} has no value")
        return self.values[name]

    def _atom(self, atom: Atom) -> Number:
        name = atom.name
        if atom.variable and atom.integer:
            return self.rational(self.whole(self._named(name)))
        if atom.variable or name == "rho":
            return self._named(name)
        if name == "pi":
            return self.pi()
        if name == "delta":
            return self._delta()
        if name == "kbar":  # ⌈π/2δ⌉ − 1
            steps = self.pi() * self.function("inv", self.rational(2) * self._delta())
            return self.rational(-1 - self.whole(self.function("floor", -steps)))
        if name == ROOT:
            index, *coefficients = [int(arg.constant) for arg in atom.args]
            return self.root(coefficients, index)
        args = [self.value(arg) for arg in atom.args]
        if atom.is_sequence:
            return self.term(name, self.whole(args[0]), *args[1:])
        return self.function(name, *args)

    def _delta(self) -> Number:
        return self.arc_cotangent(self.function("abs", self._named("rho")))

    # Sequences

    def term(self, name: str, index: int, *parameters: Number) -> Number:
        """Return a term of a sequence, by running its recurrence as far as the index."""
        sequence = self.sequences.get(name)
        if sequence is None or len(parameters) != len(sequence.parameters):
            raise Undefined(f"{name} is not defined")
        place = index - sequence.first
        if not 0 <= place <= limits.RECURRENCE:
            raise Undefined(f"a recurrence is run for at most {limits.RECURRENCE} steps")
        given = {p.name: x for p, x in zip(sequence.parameters, parameters, strict=True)}
        key = (name, *map(self.key, parameters))
        terms = self._terms.setdefault(key, [])
        while len(terms) <= place:
            terms.append(self._next_term(sequence, given, len(terms)))
        return terms[place]

    def _next_term(self, sequence: Recurrence, given: dict[str, Number], place: int) -> Number:
        """Return the term at this place after the first, where those before it are known."""
        self.budget.spend(_COST_OF_A_FUNCTION)
        if place < len(sequence.starts):
            return self.moved(given).value(sequence.starts[place])
        n = sequence.first + place - len(sequence.starts)
        at_n = self.moved(given | {"n": self.rational(n)})
        value = self.rational(0)
        for varying, constant in self._step(sequence).items():
            value += constant * at_n.value(Poly({varying: 1}))
        return self.kept(value, place)

    def _step(self, sequence: Recurrence) -> dict[Monomial, Number]:
        """Return the constant factor of each part of the step that varies from step to step.

        Sequences without first terms are put in by their formulas. An earlier term then occurs as
        seldom as it can, which keeps intervals narrow over thousands of steps.
        """
        if sequence.name in self._steps:
            return self._steps[sequence.name]
        constants: dict[Monomial, Poly] = {}
        for monomial, coefficient in self._written_out(sequence.step).terms.items():
            varying = tuple(atom for atom in monomial if _varies(atom))
            fixed = tuple(atom for atom in monomial if not _varies(atom))
            constants[varying] = Poly({fixed: coefficient}) + constants.get(varying, 0)
        values = {varying: self.kept(self.value(c), 0) for varying, c in constants.items()}
        self._steps[sequence.name] = values
        return values

    def _written_out(self, poly: Poly) -> Poly:
        """Return the term with its formula in place of each s(n) that has no first terms."""
        result = Poly.of(0)
        for monomial, coefficient in poly.terms.items():
            term = Poly.of(coefficient)
            for atom in monomial:
                sequence = self.sequences.get(atom.name)
                if sequence is not None and not sequence.starts and atom.args == (N,):
                    term *= sequence.step
                else:
                    term *= Poly.of(atom)
            result += term
        return result


def _varies(atom: Atom) -> bool:
    """Say whether the atom is a variable, or holds one."""
    if atom.variable:
        return True
    for arg in atom.args:
        if any(inner.variable for inner in arg.all_atoms):
            return True
    return False
