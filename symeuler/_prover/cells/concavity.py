"""This move finds a term that is concave in a variable to be least on one of its two faces.

The mean value theorem gives points c < x < d with the slopes of the two chords, and then a point e
between those with the slope of F′. Together they say that

    (b − a)·F(x) = (b − x)·F(a) + (x − a)·F(b) − (x − a)·(b − x)·(d − c)·F″(e).

So Jordan's sin x ≥ 2x/π on (0, π/2) leaves the value 0 at both ends, and sin x ≥ 0.
"""

from __future__ import annotations

from collections.abc import Iterator

from symeuler._prover.bounds import Bound
from symeuler._prover.cells.moves import Move, Prover, range_of
from symeuler._prover.cells.sign_changes import vanishes_at
from symeuler._prover.cells.slopes import is_regular, mean_value, open_cell, slope
from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.chains import multiple_of_equation
from symeuler._prover.sums_of_products import SignedProduct, conclude
from symeuler._prover.term_algebra import atom_of, variables_in
from symeuler._trusted.kernel.calculus import is_differentiable
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import Identity, MeanValue
from symeuler._trusted.kernel.terms import Atom, Poly, variable

_C = variable("_c")
_D = variable("_d")
_E = variable("_e")


def moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    poly = literal.poly
    if literal.relation not in (">", ">="):
        return
    for x in variables_in(poly):
        low, high = range_of(goal, x)
        if low is None or high is None or not is_differentiable(poly, x):
            continue
        if not is_regular(goal, poly, x, low) or not is_regular(goal, poly, x, high):
            continue
        bend = -slope(goal, slope(goal, poly, x), x)
        faces = [compare(poly.substituted({x: end.end}), ">=", 0) for end in (low, high)]
        if all(map(goal.samples.allow, [compare(bend, literal.relation, 0), *faces])):
            yield _between_its_faces(literal, x, low, high)


def between_zeros(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move at no cost for a term that is 0 at both ends, where no one slope will do."""
    variables = variables_in(literal.poly)
    if len(variables) != 1:
        return
    [x] = variables
    for end in range_of(goal, x):
        if end is None or not vanishes_at(goal, literal.poly, x, end.end):
            return
    for move in moves(goal, literal, prover):
        yield move._replace(cost=0)


def _between_its_faces(literal: Literal, x: Atom, low: Bound, high: Bound) -> Move:
    poly = literal.poly
    a = low.end
    b = high.end
    t = Poly.of(x)

    def work(goal: Goal, prover: Prover) -> bool:
        cell = open_cell(goal, x, low, high)
        rate = slope(goal, poly, x)
        bend = -slope(goal, rate, x)
        at_a = poly.substituted({x: a})
        at_b = poly.substituted({x: b})
        needs = [compare(at_a, ">=", 0), compare(at_b, ">=", 0), compare(a, "<", b)]
        if not all(prover.show(goal, need) for need in needs):
            return False
        steps = [
            MeanValue(poly, x, a, t, atom_of(_C)),
            MeanValue(poly, x, t, b, atom_of(_D)),
            MeanValue(rate, x, _C, _D, atom_of(_E)),
        ]
        if not all(mean_value(goal, prover, step, cell) for step in steps):
            return False
        if not prover.cite(goal, cell, compare(bend, literal.relation, 0), {x: _E}):
            return False
        at_c = rate.substituted({x: _C})
        at_d = rate.substituted({x: _D})
        at_e = bend.substituted({x: _E})
        multiples = [
            (b - t, poly - at_a - at_c * (t - a)),
            (a - t, at_b - poly - at_d * (b - t)),
            ((a - t) * (b - t), at_d - at_c + at_e * (_D - _C)),
        ]
        zero = sum((cofactor * equation for cofactor, equation in multiples), Poly.of(0))
        goal.record([Identity(zero, tuple(multiple_of_equation(*pair) for pair in multiples))])
        parts = [
            SignedProduct([b - t, at_a]),
            SignedProduct([t - a, at_b]),
            SignedProduct([t - a, b - t, _D - _C, at_e]),
        ]
        return conclude(goal, poly, literal.relation, parts, [b - a])

    return Move(work, cost=1)
