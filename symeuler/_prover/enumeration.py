"""This module proves a statement by trying every point, where the hypotheses leave only a few.

An equation may leave ρ a few values, and bounds may leave a whole variable a few for each. With
ρ = 2, k̄ is 3, so a statement about z(k) is evaluated at k = 0, …, 4.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import NamedTuple

from symeuler._prover.bounds import Bound, bounds_on
from symeuler._prover.goal import Goal
from symeuler._prover.term_algebra import atom_of, is_constant, solved_for
from symeuler._trusted import limits
from symeuler._trusted.exact import Real, rational
from symeuler._trusted.kernel.axioms import cos, inv, sin, size
from symeuler._trusted.kernel.logic import Literal, Statement, compare
from symeuler._trusted.kernel.points import Point, roots_of
from symeuler._trusted.kernel.proof_steps import Roots, Value
from symeuler._trusted.kernel.terms import DELTA, RHO, Atom, Poly

_RHO = atom_of(RHO)
_COST_OF_A_POINT = 5_000

_Work = Callable[[Goal, Poly], bool]


class _Pin(NamedTuple):
    """A pin is an equation that leaves a few constant values for one of ρ, |ρ| and δ."""

    equation: Literal
    unknown: Poly
    values: list[Poly]


def _pin_in(statement: Statement) -> _Pin | None:
    for equation in statement.hypotheses:
        if equation.relation != "==":
            continue
        for unknown in (RHO, size(RHO), DELTA):
            value = solved_for(equation.poly, atom_of(unknown))
            if value is not None and is_constant(value):
                return _Pin(equation, unknown, [value])
            if equation.poly.atoms == unknown.atoms:
                return _Pin(equation, unknown, roots_of(equation.poly))
    return None


class FiniteDomain:
    """Its methods raise Undefined or Undecided where a term has no value that can be had."""

    def __init__(self, statement: Statement, at: Callable[[Mapping[str, Real]], Point]) -> None:
        self.statement = statement
        self.variables = sorted(atom for atom in statement.atoms() if atom.variable)
        self._at = at
        self._pin = _pin_in(statement)

    def _bounds(self) -> tuple[list[Bound], list[Bound]]:
        """Return the lower and the upper bounds on the variable that are whole by their form."""
        [k] = self.variables
        lows, highs = bounds_on(k, [h for h in self.statement.hypotheses if h.poly.is_integer()])
        return lows, highs

    def _whole_numbers(self, point: Point) -> range | None:
        """Return the values that its bounds leave the variable, if they are few."""
        lows, highs = self._bounds()
        if not lows or not highs:
            return None
        least = max(math.ceil(point.value(bound.end).fraction) for bound in lows)
        most = min(math.floor(point.value(bound.end).fraction) for bound in highs)
        if most - least >= limits.ENUMERATED:
            return None
        return range(least, most + 1)

    def _values_of_rho(self) -> list[dict[str, Real]] | None:
        if self._pin is None:
            if _RHO in self.statement.atoms() or not self.variables:
                return None
            return [{}]
        found = []
        for value in self._pin.values:
            if self._pin.unknown == DELTA:
                value = cos(value) * inv(sin(value))
            found.append({"rho": Point({}).value(value)})
            if self._pin.unknown != RHO:
                found.append({"rho": Point({}).value(-value)})
        return found

    def points(self) -> list[Point] | None:
        """Return every point that meets the hypotheses, or None if they are not known to be few."""
        if len(self.variables) > 1 or not all(k.integer for k in self.variables):
            return None
        starts = self._values_of_rho()
        if starts is None:
            return None
        found: list[Point] = []
        for point in map(self._at, starts):
            if not self.variables:
                found.append(point)
                continue
            numbers = self._whole_numbers(point)
            if numbers is None:
                return None
            found += [point.moved({self.variables[0].name: rational(n)}) for n in numbers]
        return [point for point in found if all(map(point.holds, self.statement.hypotheses))]

    def prove(self, goal: Goal) -> bool:
        if self._pin is None:
            return self._at_each_index(goal, self._at({}), {})
        equation, unknown, values = self._pin
        if equation.poly.atoms == unknown.atoms:
            goal.record([Roots(equation)])
        work = {RHO: self._at_rho, size(RHO): self._at_size, DELTA: self._at_delta}[unknown]
        return all(self._if_equal(goal, unknown, value, work) for value in values)

    def _if_equal(self, goal: Goal, term: Poly, value: Poly, work: _Work) -> bool:
        case = compare(term, "==", value)
        return goal.suppose(case, lambda inner: work(inner, value), self.statement.goals)

    def _at_delta(self, goal: Goal, delta: Poly) -> bool:
        goal.record([Value(compare(sin(delta), "!=", 0))])
        goal.use("delta")
        goal.use("same-angle", x=DELTA, y=delta)
        goal.use("inv", x=sin(delta))
        cotangent = cos(delta) * inv(sin(delta))
        return goal.show(compare(size(RHO), "==", cotangent), 1) and self._at_size(goal, cotangent)

    def _at_size(self, goal: Goal, value: Poly) -> bool:
        def on_side(inner: Goal, side: int, lemma: str) -> bool:
            if not inner.use(lemma, x=RHO) or not inner.show(compare(RHO, "==", value * side), 1):
                return False
            return self._at_rho(inner, value * side)

        goals = self.statement.goals
        positive = partial(on_side, side=1, lemma="abs-positive")
        negative = partial(on_side, side=-1, lemma="abs-negative")
        if not goal.suppose(compare(RHO, ">=", 0), positive, goals):
            return False
        return goal.suppose(compare(RHO, "<", 0), negative, goals)

    def _at_rho(self, goal: Goal, rho: Poly) -> bool:
        point = self._at({"rho": Point({}).value(rho)})
        if not self.variables:
            return self._evaluate(goal, point, {_RHO: rho})
        return self._at_each_index(goal, point, {_RHO: rho})

    def _at_each_index(self, goal: Goal, point: Point, at: Mapping[Atom, Poly]) -> bool:
        [atom] = self.variables
        k = Poly.of(atom)
        numbers = self._whole_numbers(point)
        assert numbers is not None
        lows, highs = self._bounds()
        for bound in lows + highs:
            if bound.end.atoms:
                value = Poly.of(point.value(bound.end).fraction)
                goal.record([Value(compare(bound.end, "==", value), at)])
        ends = [compare(k, ">=", numbers.start), compare(k, "<", numbers.stop)]
        if not all(goal.follows(end, list(goal.context.facts)) for end in ends):
            return False

        def at_index(inner: Goal, value: Poly) -> bool:
            moved = point.moved({atom.name: rational(value.constant)})
            return self._evaluate(inner, moved, {**at, atom: value})

        for n in numbers:
            if not _trichotomy(goal, k, n) or not self._if_equal(goal, k, Poly.of(n), at_index):
                return False
        return True

    def _evaluate(self, goal: Goal, point: Point, at: Mapping[Atom, Poly]) -> bool:
        """Record that a hypothesis fails here, or else that every goal holds."""
        goal.spend(_COST_OF_A_POINT)
        point.budget = goal.algebra.budget
        for hypothesis in self.statement.hypotheses:
            if not point.holds(hypothesis):
                goal.record([Value(hypothesis.negated(), at)])
                return True
        for clause in self.statement.goals:
            true = next(filter(point.holds, sorted(clause, key=repr)), None)
            if true is None:
                return False
            goal.record([Value(true, at)])
        return True


def _trichotomy(goal: Goal, k: Poly, n: int) -> bool:
    """Record that k < n, k = n or k > n."""
    equal = compare(k, "==", n)
    above = compare(k, ">", n)
    sides = [compare(k, ">=", n), above.negated()]

    def from_n(inner: Goal) -> bool:
        return inner.suppose(sides[1], lambda g: g.follows(equal, sides), [frozenset([equal])])

    return goal.suppose(sides[0], from_n, [frozenset([equal, above])])
