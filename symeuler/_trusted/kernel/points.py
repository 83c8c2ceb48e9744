"""This module gives a term its exact value at a point. A sequence is run from its recurrence."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from math import lcm
from typing import NamedTuple, Self

from symeuler._trusted import limits
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    ceiling,
    functions,
    is_zero,
    rational,
    sign,
    total,
)
from symeuler._trusted.exact.integer_roots import all_roots, indexed_root
from symeuler._trusted.exact.real import structure, unfolded
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.kernel.recurrences import N, Recurrence
from symeuler._trusted.kernel.terms import ROOT, Atom, Monomial, Poly, apply

_SHORTENED = 8  # first terms of a sequence for which a shorter form is asked for
_LONGEST_EXACT = 60  # later terms are left to intervals, as their fractions grow long
Shorten = Callable[[Real], Real]


class Undefined(Exception):
    """The term has no value here, or none that can be computed."""


class _StepTerm(NamedTuple):
    """This is one term of a sequence's step: a constant times what varies from step to step."""

    constant: Real
    varying: Poly


def roots_of(poly: Poly) -> list[Poly]:
    """Return a term for each real root of a polynomial in one atom, in rising order."""
    scale = lcm(*(c.denominator for c in poly.terms.values()))
    by_degree = {len(monomial): int(c * scale) for monomial, c in poly.terms.items()}
    coefficients = [by_degree.get(k, 0) for k in range(max(by_degree) + 1)]
    terms = []
    for index, root in enumerate(all_roots(coefficients)):
        if root.is_rational:
            terms.append(Poly.of(root.fraction))
        else:
            terms.append(apply(ROOT, Poly.of(index), *map(Poly.of, coefficients)))
    return terms


class Point:
    """A point holds exact values for ρ and the variables, by name.

    `shorten` may propose a simpler form of a number. It is used only if it is found to be equal.

    >>> from symeuler._trusted.kernel.terms import KBAR
    >>> Point({"rho": rational(2)}).value(KBAR).fraction
    Fraction(3, 1)
    """

    def __init__(
        self,
        values: Mapping[str, Real],
        sequences: Mapping[str, Recurrence] | None = None,
        shorten: Shorten | None = None,
    ) -> None:
        if sequences is None:
            sequences = {}
        self.values = dict(values)
        self.sequences = sequences
        self.shorten = shorten
        self._atoms: dict[Atom, Real] = {}
        self._terms: dict[Hashable, list[Real]] = {}  # by a sequence's name and its parameters
        self._steps: dict[str, list[_StepTerm]] = {}  # by a sequence's name

    def moved(self, values: Mapping[str, Real]) -> Self:
        """Return the point with other values for some variables.

        No sequence depends on those, so the terms that are known of each are kept.
        """
        point = type(self)(self.values | dict(values), self.sequences, self.shorten)
        point._terms = self._terms
        point._steps = self._steps
        point._atoms = {atom: x for atom, x in self._atoms.items() if not _varies(atom)}
        return point

    def holds(self, literal: Literal) -> bool:
        return literal.holds_for_sign(sign(self.value(literal.poly)))

    def value(self, poly: Poly) -> Real:
        """Return the value of a term, or raise Undefined."""
        result = ZERO
        for monomial, coefficient in poly.terms.items():
            term = rational(coefficient)
            for atom in dict.fromkeys(monomial):  # each atom once, in order
                if atom not in self._atoms:
                    try:
                        self._atoms[atom] = self._atom(atom)
                    except functions.DomainError as error:
                        raise Undefined(str(error)) from None
                term *= self._atoms[atom] ** monomial.count(atom)
            result += term
        return result

    def _named(self, name: str) -> Real:
        if name not in self.values:
            raise Undefined(f"{name} has no value")
        return self.values[name]

    def _atom(self, atom: Atom) -> Real:
        """Return the value of an atom. This is where each of the kernel's names gets a meaning."""
        name = atom.name
        if atom.variable and atom.integer:
            return rational(_whole(self._named(name)))
        if atom.variable or name == "rho":
            return self._named(name)
        if name == "pi":
            return PI
        if name == "delta":
            return self._delta()
        if name == "kbar":
            return rational(ceiling(PI / (2 * self._delta())) - 1)
        if name == ROOT:
            index, *coefficients = [int(arg.constant) for arg in atom.args]
            return indexed_root(coefficients, index)
        args = [self.value(arg) for arg in atom.args]
        if name == "inv":
            return functions.divide(ONE, *args)
        if atom.is_sequence:
            return self.term(name, _whole(args[0]), *args[1:])
        return functions.PRIMITIVES[name](*args)

    def _delta(self) -> Real:
        """Return δ, the angle in (0, π/2] whose cotangent is |ρ|."""
        return functions.atan2(ONE, functions.absolute(self._named("rho")))

    def term(self, name: str, index: int, *parameters: Real) -> Real:
        """Return a term of a sequence, by running its recurrence as far as the index."""
        sequence = self.sequences.get(name)
        if sequence is None or len(parameters) != len(sequence.parameters):
            raise Undefined(f"{name} is not defined")
        place = index - sequence.first
        if not 0 <= place <= limits.RECURRENCE:
            raise Undefined(f"a recurrence is run for at most {limits.RECURRENCE} steps")
        given = {p.name: x for p, x in zip(sequence.parameters, parameters, strict=True)}
        key = (name, *map(structure, parameters))
        terms = self._terms.setdefault(key, [])
        while len(terms) <= place:
            terms.append(self._next_term(sequence, given, len(terms)))
        return terms[place]

    def _next_term(self, sequence: Recurrence, given: dict[str, Real], place: int) -> Real:
        """Return the term at this place after the first, where those before it are known."""
        if place < len(sequence.starts):
            return self.moved(given).value(sequence.starts[place])
        n = sequence.first + place - len(sequence.starts)
        at_n = self.moved(given | {"n": rational(n)})
        value = total(constant * at_n.value(varying) for constant, varying in self._step(sequence))
        if place < _SHORTENED:
            return self._short(value)
        if place == _LONGEST_EXACT:
            return unfolded(value)
        return value

    def _step(self, sequence: Recurrence) -> list[_StepTerm]:
        """Return the terms of the step, with those that vary alike collected.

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
        terms = []
        for varying, constant in constants.items():
            terms.append(_StepTerm(self._short(self.value(constant)), Poly({varying: 1})))
        self._steps[sequence.name] = terms
        return terms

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

    def _short(self, x: Real) -> Real:
        """Return the form that `shorten` proposes if it is equal to x, and otherwise x."""
        if self.shorten is None or not x.args:
            return x
        proposed = self.shorten(x)
        if is_zero(x - proposed):
            return proposed
        return x


def _varies(atom: Atom) -> bool:
    """Say whether the atom is a variable, or holds one."""
    if atom.variable:
        return True
    for arg in atom.args:
        if any(inner.variable for inner in arg.all_atoms):
            return True
    return False


def _whole(x: Real) -> int:
    if not x.is_integer:
        raise Undefined("an index is not a whole number")
    return x.numerator
