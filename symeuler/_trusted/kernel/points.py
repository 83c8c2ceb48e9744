"""The exact value of a term at a point. A sequence's terms come from running its recurrence."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from math import lcm
from typing import Self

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


def roots_of(poly: Poly) -> list[Poly]:
    """A term for each real root of a polynomial in one atom."""
    scale = lcm(*(c.denominator for c in poly.terms.values()))
    powers = {len(monomial): int(c * scale) for monomial, c in poly.terms.items()}
    dense = [powers.get(k, 0) for k in range(max(powers) + 1)]
    return [
        Poly.of(root.fraction) if root.is_rational else apply(ROOT, *map(Poly.of, (k, *dense)))
        for k, root in enumerate(all_roots(dense))
    ]


class Point:
    """Exact values for ρ and the variables, by name.

    `shorten` may propose a simpler form of a number. It is used only if it is found to be equal.
    """

    def __init__(
        self,
        values: Mapping[str, Real],
        sequences: Mapping[str, Recurrence] | None = None,
        shorten: Shorten | None = None,
    ) -> None:
        self.values, self.sequences, self.shorten = dict(values), sequences or {}, shorten
        self._atoms: dict[Atom, Real] = {}
        self._terms: dict[Hashable, list[Real]] = {}
        self._steps: dict[str, list[tuple[Real, Poly]]] = {}

    def moved(self, values: Mapping[str, Real]) -> Self:
        """With other values for some variables. No sequence depends on those, so they are kept."""
        point = type(self)(self.values | dict(values), self.sequences, self.shorten)
        point._terms, point._steps = self._terms, self._steps
        point._atoms = {a: x for a, x in self._atoms.items() if not _varies(a)}
        return point

    def holds(self, literal: Literal) -> bool:
        return literal.holds_for_sign(sign(self.value(literal.poly)))

    def value(self, poly: Poly) -> Real:
        result = ZERO
        for monomial, coefficient in poly.terms.items():
            term = rational(coefficient)
            for atom in dict.fromkeys(monomial):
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
        name, args = atom.name, [self.value(arg) for arg in atom.args]
        if atom.variable or name == "rho":
            return rational(_whole(self._named(name))) if atom.integer else self._named(name)
        if name in ("delta", "kbar"):
            delta = functions.atan2(ONE, functions.absolute(self._named("rho")))
            return delta if name == "delta" else rational(ceiling(PI / (2 * delta)) - 1)
        if name == ROOT:
            index, *coefficients = (int(arg.constant) for arg in atom.args)
            return indexed_root(coefficients, index)
        if name == "inv":
            return functions.divide(ONE, *args)
        if atom.is_sequence:
            return self.term(name, _whole(args[0]), *args[1:])
        return PI if name == "pi" else functions.PRIMITIVES[name](*args)

    def term(self, name: str, index: int, *parameters: Real) -> Real:
        sequence = self.sequences.get(name)
        if sequence is None or len(parameters) != len(sequence.parameters):
            raise Undefined(f"{name} is not defined")
        given = {p.name: x for p, x in zip(sequence.parameters, parameters, strict=True)}
        first, terms = (
            sequence.first,
            self._terms.setdefault((name, *map(structure, parameters)), []),
        )
        if not first <= index <= first + limits.RECURRENCE:
            raise Undefined(f"a recurrence is run for at most {limits.RECURRENCE} steps")
        while (done := len(terms)) <= index - first:
            if done < len(sequence.starts):
                terms.append(self.moved(given).value(sequence.starts[done]))
                continue
            before = self.moved(given | {"n": rational(first + done - len(sequence.starts))})
            value = total(factor * before.value(part) for factor, part in self._step(sequence))
            terms.append(self._short(value) if done < _SHORTENED else value)
            if done == _LONGEST_EXACT:
                terms[-1] = unfolded(terms[-1])
        return terms[index - first]

    def _step(self, sequence: Recurrence) -> list[tuple[Real, Poly]]:
        """The step as Σ constant × what varies with n.

        Sequences without first terms are put in by their formulas. An earlier term then occurs as
        seldom as it can, which keeps intervals narrow over thousands of steps.
        """
        if sequence.name not in self._steps:
            parts: dict[Monomial, Poly] = {}
            for monomial, coefficient in self._written_out(sequence.step).terms.items():
                varying = tuple(filter(_varies, monomial))
                constant = Poly({tuple(a for a in monomial if not _varies(a)): coefficient})
                parts[varying] = constant + parts.get(varying, 0)
            self._steps[sequence.name] = [
                (self._short(self.value(constant)), Poly({varying: 1}))
                for varying, constant in parts.items()
            ]
        return self._steps[sequence.name]

    def _written_out(self, poly: Poly) -> Poly:
        result = Poly.of(0)
        for monomial, coefficient in poly.terms.items():
            term = Poly.of(coefficient)
            for atom in monomial:
                inner = self.sequences.get(atom.name) if atom.args == (N,) else None
                if inner is not None and not inner.starts:
                    term *= inner.step
                else:
                    term *= Poly.of(atom)
            result += term
        return result

    def _short(self, x: Real) -> Real:
        proposed = self.shorten(x) if self.shorten and x.args else x
        return proposed if is_zero(x - proposed) else x


def _varies(atom: Atom) -> bool:
    return atom.variable or any(a.variable for arg in atom.args for a in arg.all_atoms)


def _whole(x: Real) -> int:
    if not x.is_rational or x.denominator != 1:
        raise Undefined("an index is not a whole number")
    return x.numerator
