"""A proof by trying every point, where an equation leaves ρ few values and k few for each."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial

from symeuler._prover.angle_facts import is_constant
from symeuler._prover.goal import Goal
from symeuler._prover.scripts import Tool
from symeuler._trusted import limits
from symeuler._trusted.exact import Real, rational
from symeuler._trusted.kernel.axioms import cos, inv, sin, size
from symeuler._trusted.kernel.logic import Literal, Statement, compare
from symeuler._trusted.kernel.points import Point, roots_of
from symeuler._trusted.kernel.proof_steps import Roots, Value
from symeuler._trusted.kernel.terms import DELTA, KBAR, RHO, Atom, Poly

[_RHO], [_KBAR] = RHO.atoms, KBAR.atoms
_Work = Callable[[Goal, Poly], bool]


def _solutions(equation: Literal) -> tuple[Poly, list[Poly]] | None:
    """One of ρ, |ρ| and δ, and the constant terms that the equation allows for it."""
    poly = equation.poly
    for unknown in (RHO, size(RHO), DELTA) if equation.relation == "==" else ():
        [monomial] = unknown.terms
        if (slope := poly.terms.get(monomial)) and is_constant(poly - unknown * slope):
            return unknown, [unknown - poly * (1 / Fraction(slope))]
        if poly.atoms == unknown.atoms:
            return unknown, roots_of(poly)
    return None


class FiniteDomain:
    """Raises Undefined or Undecided where a term has no value that can be had."""

    def __init__(self, statement: Statement, at: Callable[[Mapping[str, Real]], Point]) -> None:
        self.statement, self.at = statement, at
        self.variables = sorted(atom for atom in statement.atoms() if atom.variable)
        solved = ((h, found) for h in statement.hypotheses if (found := _solutions(h)))
        simple = len(self.variables) < 2 and all(atom.integer for atom in self.variables)
        self._pin = next(solved, None) if simple else None

    def _whole_numbers(self, point: Point) -> range | None:
        """The values that the linear bounds leave k, if they are few."""
        [k], lows, highs = self.variables, list[int](), list[int]()
        for poly, relation in self.statement.hypotheses:
            linear = poly.terms.keys() <= {(), (k,), (_KBAR,)} and relation in (">=", "==")
            if linear and (slope := poly.terms.get((k,))):
                edge = -point.moved({k.name: rational(0)}).value(poly).fraction / slope
                lows += [-(-edge // 1)] if slope > 0 or relation == "==" else []
                highs += [edge // 1] if slope < 0 or relation == "==" else []
        few = lows and highs and min(highs) - max(lows) < limits.ENUMERATED
        return range(max(lows), min(highs) + 1) if few else None

    def points(self) -> list[Point] | None:
        """Every point that meets the hypotheses, or None if they are not known to be few."""
        if self._pin is None:
            return None
        found: list[Point] = []
        unknown, values = self._pin[1]
        for value in values:
            value = cos(value) * inv(sin(value)) if unknown == DELTA else value
            for rho in (value,) if unknown == RHO else (value, -value):
                point = self.at({"rho": Point({}).value(rho)})
                if not self.variables:
                    found.append(point)
                elif (ks := self._whole_numbers(point)) is None:
                    return None
                else:
                    found += (point.moved({self.variables[0].name: rational(k)}) for k in ks)
        return [point for point in found if all(map(point.holds, self.statement.hypotheses))]

    def prove(self, goal: Goal) -> bool:
        assert self._pin is not None
        equation, (unknown, values) = self._pin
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
        def on_side(side: int, inner: Goal) -> bool:
            return (
                inner.use(Tool.ABS_IS, x=RHO, y=RHO * side)
                and inner.show(compare(RHO, "==", value * side), 1)
                and self._at_rho(inner, value * side)
            )

        cases = {1: compare(RHO, ">=", 0), -1: compare(RHO, "<", 0)}
        goals = self.statement.goals
        return all(goal.suppose(case, partial(on_side, s), goals) for s, case in cases.items())

    def _at_rho(self, goal: Goal, rho: Poly) -> bool:
        point = self.at({"rho": Point({}).value(rho)})
        if not self.variables:
            return self._evaluate(goal, point, {_RHO: rho})
        [atom], ks = self.variables, self._whole_numbers(point)
        assert ks is not None
        k = Poly.of(atom)
        goal.record([Value(compare(KBAR, "==", point.value(KBAR).numerator), {_RHO: rho})])
        if not all(goal.show(compare(k, *end), 1) for end in ((">=", ks.start), ("<", ks.stop))):
            return False

        def at_k(inner: Goal, value: Poly) -> bool:
            moved = point.moved({atom.name: rational(value.constant)})
            return self._evaluate(inner, moved, {_RHO: rho, atom: value})

        return all(_step(goal, k, j) and self._if_equal(goal, k, Poly.of(j), at_k) for j in ks)

    def _evaluate(self, goal: Goal, point: Point, at: Mapping[Atom, Poly]) -> bool:
        """Record that a hypothesis fails here, or else that every goal holds."""
        failing = next((h for h in self.statement.hypotheses if not point.holds(h)), None)
        clauses = self.statement.goals if failing is None else [[failing.negated()]]
        true = [next(filter(point.holds, sorted(clause, key=repr)), None) for clause in clauses]
        goal.record(Value(literal, at) for literal in true if literal)
        return None not in true


def _step(goal: Goal, k: Poly, j: int) -> bool:
    """Record that k < j, k = j or k > j."""
    equal, above = compare(k, "==", j), compare(k, ">", j)

    def from_j(inner: Goal) -> bool:
        return inner.suppose(above.negated(), lambda g: g.show(equal, 1), [frozenset([equal])])

    return goal.suppose(compare(k, ">=", j), from_j, [frozenset([equal, above])])
