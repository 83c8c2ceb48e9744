"""This move uses the mean value theorem: F(x) = F(a) + F′(c)·(x − a), for some c between.

If F′ keeps its sign, it is enough to know F on the face where it is least. A term that holds a
logarithm or an arc cosine is first divided by its coefficient, so that the derivative is free of it
(Hardy, "Orders of Infinity"). So (2 + x)·log(1 + x) > 2x for x > 0 leaves the value 0 at 0, and
x²/((1 + x)·(2 + x)²) > 0.

If F′ changes its sign, the cell is cut there, or else near an end that a box cannot reach. So a
zero of the order m at an end takes m slopes beside it, and a box for the rest.
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from symeuler._prover.bounds import Bound, bounds_on
from symeuler._prover.cells import cuts
from symeuler._prover.cells.moves import Move, Prover, range_of
from symeuler._prover.cells.sign_changes import crossings, cuts_for
from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.simplifier import Simplifier
from symeuler._prover.samples import short_fraction
from symeuler._prover.sums_of_products import SignedProduct, conclude
from symeuler._prover.term_algebra import (
    atom_of,
    coefficients,
    is_constant,
    is_polynomial_in,
    variables_in,
    weight,
)
from symeuler._trusted.kernel.axioms import inv
from symeuler._trusted.kernel.calculus import (
    continuity,
    derivative,
    is_differentiable,
    moves_with,
    smoothness,
)
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.proof_steps import MeanValue
from symeuler._trusted.kernel.terms import ONE, Atom, Poly, variable

_BETWEEN = variable("_c")
_COST_OF_A_DERIVATIVE = 30  # for each unit of the term's weight
_FAR = 200  # a turning point beyond this is probably one of endlessly many


def slope(goal: Goal, poly: Poly, x: Atom) -> Poly:
    goal.spend(_COST_OF_A_DERIVATIVE * weight(poly))
    return derivative(poly, x)


def open_cell(goal: Goal, x: Atom, *ends: Bound) -> list[Literal]:
    """Return the hypotheses that hold of every value between x and these ends, taken for x."""
    cell = [h for h in goal.hypotheses if x not in h.poly.all_atoms]
    for bounds in bounds_on(x, goal.hypotheses):
        own = [bound for bound in bounds if bound in ends]
        cell += [compare(bound.literal.poly, ">", 0) for bound in own or bounds]
    return cell


def is_regular(goal: Goal, poly: Poly, x: Atom, end: Bound | None) -> bool:
    """Say whether the term seems to be continuous up to this end."""
    if end is None:
        return False
    conditions = [condition.substituted({x: end.end}) for condition in continuity(poly, x)]
    return all(map(goal.samples.support, conditions))


def mean_value(goal: Goal, prover: Prover, step: MeanValue, cell: list[Literal]) -> bool:
    """Take a mean-value step and meet its conditions. The point between must lie in the cell."""
    poly, x, a, b, c = step.poly, step.variable, step.low, step.high, Poly.of(step.between)
    for condition in continuity(poly, x):
        if not all(prover.show(goal, condition.substituted({x: end})) for end in (a, b)):
            return False
    if not prover.show(goal, compare(a, "<", b)):
        return False
    goal.record([step])
    goal.hypotheses += (compare(a, "<", c), compare(c, "<", b))
    return all(prover.cite(goal, cell, condition, {x: c}) for condition in smoothness(poly, x))


class _Form(NamedTuple):
    """The term of a literal is `poly` times the `divisor`, which seems to be positive."""

    poly: Poly
    divisor: Poly


def _forms(goal: Goal, poly: Poly, x: Atom) -> Iterator[_Form]:
    for atom in sorted(poly.atoms):
        if atom.name in ("log", "acos") and moves_with(atom, x):
            leading = coefficients(poly, atom)[-1]
            side = goal.samples.sign_of(leading)
            if side and x in leading.all_atoms:
                yield _Form(poly * inv(leading * side), leading * side)
                break
    yield _Form(poly, ONE)


def moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    if literal.relation == "!=":
        return
    variables = variables_in(literal.poly)
    later: list[Move] = []
    for x in variables:
        if not is_differentiable(literal.poly, x):
            continue
        for form in _forms(goal, literal.poly, x):
            rate = slope(goal, form.poly, x)
            side = goal.samples.sign_of(rate)
            if side is not None:
                yield from _from_an_end(goal, literal, form, x, side)
            else:
                later += _at_turning_points(goal, literal, form, x, prover)
    yield from later


def _from_an_end(goal: Goal, literal: Literal, form: _Form, x: Atom, side: int) -> Iterator[Move]:
    """Yield the move from the end at which the term is least. `side` is the sign of its slope."""
    low, high = range_of(goal, x)
    for end, direction in ((low, 1), (high, -1)):
        if end is None or side == -direction or not is_regular(goal, form.poly, x, end):
            continue
        face = form.poly.substituted({x: end.end})
        rate = slope(goal, form.poly, x) * direction
        if literal.relation == "==":
            options = [("==", "==")]
        elif literal.relation == ">=":
            options = [(">=", ">=")]
        else:
            options = [(">", ">="), (">=", ">")]
        for of_face, of_rate in options:
            needs = compare(face, of_face, 0), compare(rate, of_rate, 0)
            if all(map(goal.samples.allow, needs)):
                cost = int(goal.samples.sign_of(face) != 0 and literal.relation != "==")
                move = _rising(literal, form, x, end, direction, needs)
                yield move._replace(cost=cost)
                return


def _rising(
    literal: Literal,
    form: _Form,
    x: Atom,
    end: Bound,
    direction: int,
    needs: tuple[Literal, Literal],
) -> Move:
    """Return the move by which the term rises from an end, as x goes in this direction."""
    on_the_face, inside = needs
    a, b = (end.end, Poly.of(x))[::direction]
    step = MeanValue(form.poly, x, a, b, atom_of(_BETWEEN))

    def work(goal: Goal, prover: Prover) -> bool:
        cell = open_cell(goal, x, end)
        if not goal.workshop.sampler.samples(cell, goal.variables).allow(inside):
            return False
        if not prover.show(goal, on_the_face) or not prover.show(
            goal, compare(form.divisor, ">", 0)
        ):
            return False
        with goal.assuming_only(goal.hypotheses):
            if not mean_value(goal, prover, step, cell):
                return False
            if not prover.cite(goal, cell, inside, {x: _BETWEEN}):
                return False
        face = form.poly.substituted({x: end.end})
        rate = slope(goal, form.poly, x).substituted({x: _BETWEEN}) * direction
        if literal.relation == "==":
            theorem = compare(form.poly, "==", face + rate * (b - a))
            facts = [theorem, on_the_face, compare(rate, "==", 0)]
            if form.divisor != ONE and goal.use_by("inv", prover.show, x=form.divisor):
                facts.append(compare(form.divisor * inv(form.divisor), "==", 1))
            return goal.follows(literal, facts)
        if not conclude(
            goal, form.poly, literal.relation, [SignedProduct([face]), SignedProduct([rate, b - a])]
        ):
            return False
        vanishes = Simplifier(goal, prover.show).vanishes
        whole = [SignedProduct([form.poly, form.divisor])]
        return conclude(goal, literal.poly, literal.relation, whole, vanishes=vanishes)

    return Move(work)


def _at_turning_points(
    goal: Goal, literal: Literal, form: _Form, x: Atom, prover: Prover
) -> Iterator[Move]:
    """Yield the cuts after which the slope keeps its sign on a piece that matters."""
    rate = slope(goal, form.poly, x)
    low, high = range_of(goal, x)
    is_alone = variables_in(literal.poly) == [x]
    for end, direction in ((low, 1), (high, -1)):
        if end is not None and not is_constant(end.end):
            continue
        is_zero = False
        if end is not None and is_regular(goal, form.poly, x, end):
            is_zero = goal.samples.sign_of(form.poly.substituted({x: end.end})) == 0
            if not is_zero:
                continue
        if is_alone or is_zero:
            cut = _before_the_first_turn(goal, rate, x, end, direction)
            if cut is not None:
                cost = int(not is_alone) + 2 * int(end is None and abs(cut) > _FAR)
                yield cuts.at(literal, [Poly.of(x) - cut], cost)
                break
    if not is_polynomial_in(rate, x) or not is_alone:
        terms = cuts_for(goal, rate, prover.show)
        if terms:
            yield cuts.at(literal, terms, cost=1)


def _before_the_first_turn(
    goal: Goal, rate: Poly, x: Atom, end: Bound | None, direction: int
) -> Fraction | None:
    """Return a short fraction, up to which the slope keeps the sign that it has near an end."""
    turns = crossings(goal, rate, x)[::direction]
    if not turns:
        return None
    last = turns[0][::direction][0]
    room = max(abs(last), Fraction(1)) / 2
    if end is not None:
        start = goal.workshop.sampler.origin.approximate(end.end)
        if start is None or start == last:
            return None
        room = abs(last - start) / 3
    ends = sorted([last, last - direction * room])
    return short_fraction(ends[0], ends[1])
