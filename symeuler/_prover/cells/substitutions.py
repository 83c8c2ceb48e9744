"""These moves change a variable, prove the sign in the new one, and put the old one back.

- A product such as k·δ in an angle becomes a variable.
- The tail of an endless range is brought near by x = 1/u. So x·sin(1/x) < 1 becomes sin u < u.
- A variable under a root becomes a power.
- A slanted cell becomes a box, by x = a + (b − a)·s.
- A function value, such as cos x, becomes a variable with the range of that function. So does a
  square, if there are no odd powers.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import lcm

from symeuler._prover.bounds import bounds_on, projected
from symeuler._prover.cells.moves import Move, Prover, new_variable, range_of
from symeuler._prover.goal import Goal
from symeuler._prover.rewriting.multiples import WAVES
from symeuler._prover.rewriting.rewriter import Substitution
from symeuler._prover.rewriting.simplifier import Simplifier
from symeuler._prover.term_algebra import (
    atom_of,
    coefficients,
    content,
    degree_in,
    is_constant,
    is_polynomial_in,
    multiples_of,
    power,
    replaced,
    total,
    variables_in,
    weight,
)
from symeuler._trusted.kernel.axioms import exp, inv, log, size, sqrt
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import PI, ZERO, Atom, Poly
from symeuler._trusted.statements.term_values import inner_first, reciprocal

_HIGHEST_ROOT = 12


def _changing(
    literal: Literal, x: Atom, new: Poly, forward: Poly, back: Poly, cell: Sequence[Literal]
) -> Move:
    """Return the move that puts in `forward` for x, where the `new` variable stands for `back`."""
    if len(back.terms) > 1:
        back = size(back)  # it is positive, and as one atom it is not multiplied out
    values = {atom_of(new): back}
    changed = literal.substituted({x: forward})
    round_trip = forward.substituted(values)

    def work(goal: Goal, prover: Prover) -> bool:
        if not Simplifier(goal, prover.show).vanishes(Poly.of(x) - round_trip):
            return False
        goal.spend(20 * weight(changed.poly))
        return Substitution(goal, {x: round_trip}).show(
            literal, lambda goal, _: prover.cite(goal, cell, changed, values)
        )

    return Move(work, cost=1)


def products(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that names a variable times a positive atom, if an angle holds that."""
    angles = [
        atom.args[0] for atom in sorted(literal.poly.all_atoms) if atom.name in WAVES and atom.args
    ]
    pairs = []
    for poly in [*angles, *(h.poly for h in goal.hypotheses)]:
        for monomial in sorted(poly.terms):
            if len(monomial) == 2 and not any(is_constant(Poly.of(atom)) for atom in monomial):
                pairs += [monomial, monomial[::-1]]
        if poly in angles[-1:] and not pairs:
            return
    if not angles:
        return
    pairs.sort(key=lambda pair: -sum(other[1] == pair[1] for other in pairs))
    for x, unit in pairs:
        is_inside = any(x in atom.args[0].all_atoms for atom in [unit] if atom.args)
        is_alone = any((x,) in angle.terms for angle in angles)
        if x.variable and x != unit and not is_inside and not is_alone and unit.name != "inv":
            if goal.samples.allow(compare(Poly.of(unit), ">", 0)):
                yield _naming_products(goal, literal, unit, x)
                return


def _naming_products(goal: Goal, literal: Literal, unit: Atom, first: Atom) -> Move:
    """Return the move that scales a variable by the unit, with all that linear bounds tie it to."""
    scaled = [first]
    for x in scaled:
        for hypothesis in goal.hypotheses:
            if (x,) in hypothesis.poly.terms:
                linked = [m[0] for m in hypothesis.poly.terms if len(m) == 1 and m[0].variable]
                scaled += [
                    y for y in linked if y not in scaled and y not in Poly.of(unit).all_atoms
                ]
    taken = set(goal.variables)
    names = {}
    for x in scaled:
        names[x] = new_variable(taken, "xyuvw")
        taken |= names[x].atoms

    def renamed(poly: Poly) -> Poly:
        for x, new in names.items():
            quotient = multiples_of(tuple(sorted((x, unit))), poly)
            poly += quotient * (new - Poly.of(x) * Poly.of(unit))
        return poly

    forward = {x: new * inv(Poly.of(unit)) for x, new in names.items()}
    back = {atom_of(new): Poly.of(x) * Poly.of(unit) for x, new in names.items()}
    cell = []
    for poly, relation in goal.hypotheses:
        if any((x,) in poly.terms for x in scaled):
            poly *= Poly.of(unit)
        cell.append(compare(renamed(poly).substituted(forward), relation, 0))
    changed = literal.substituted(forward)

    def work(goal: Goal, prover: Prover) -> bool:
        round_trips = {x: term.substituted(back) for x, term in forward.items()}
        simplifier = Simplifier(goal, prover.show)
        if not all(simplifier.vanishes(Poly.of(x) - term) for x, term in round_trips.items()):
            return False
        return Substitution(goal, round_trips).show(
            literal, lambda goal, _: prover.cite(goal, cell, changed, back)
        )

    return Move(work, is_final=True)


def moves(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    for x in variables_in(literal.poly):
        yield from _roots(goal, literal, x)
        yield from _tails(goal, literal, x)
        yield from _slanted_cells(goal, literal, x)
    if literal.relation != "==":
        yield from _function_values(goal, literal)


def _others(goal: Goal, x: Atom, forward: Poly) -> list[Literal]:
    return [hypothesis.substituted({x: forward}) for hypothesis in goal.hypotheses]


def _roots(goal: Goal, literal: Literal, x: Atom) -> Iterator[Move]:
    """Yield the move x = vⁿ, where n is the least that leaves no root of x."""
    n = 1
    for atom in literal.poly.all_atoms:
        if Poly.of(atom) == sqrt(Poly.of(x)):
            n = lcm(n, 2)
        elif atom.name == "exp" and atom.args and atom.args[0].atoms == log(Poly.of(x)).atoms:
            n = lcm(n, content(atom.args[0]).denominator)
    if not 1 < n <= _HIGHEST_ROOT or not goal.samples.allow(compare(Poly.of(x), ">", 0)):
        return
    new = new_variable(goal.variables, "uvwpq")
    back = exp(log(Poly.of(x)) * Fraction(1, n))
    if n == 2:
        back = sqrt(Poly.of(x))
    cell = [compare(new, ">", 0), *_others(goal, x, power(new, n))]
    yield _changing(literal, x, new, power(new, n), back, cell)._replace(cost=int(n == 2))


def _tails(goal: Goal, literal: Literal, x: Atom) -> Iterator[Move]:
    """Yield the move x = ±1/u, for a range that is endless and keeps away from 0."""
    lows, highs = bounds_on(x, goal.hypotheses)
    low, high = range_of(goal, x)
    for end, others, side in ((low, highs, 1), (high, lows, -1)):
        if end is None or others or not goal.samples.allow(compare(end.end * side, ">", 0)):
            continue
        new = new_variable(goal.variables, "uvwpq")
        cell = [h for h in goal.hypotheses if x not in h.poly.all_atoms]
        cell += [compare(new, ">", 0), compare(new, "<", reciprocal(end.end * side))]
        yield _changing(literal, x, new, inv(new) * side, inv(Poly.of(x)) * side, cell)


def _slanted_cells(goal: Goal, literal: Literal, x: Atom) -> Iterator[Move]:
    """Yield the move to a share s of the range of x, if an end of that range varies."""
    low, high = range_of(goal, x)
    if low is None or high is None or (is_constant(low.end) and is_constant(high.end)):
        return
    new = new_variable(goal.variables, "srpq")
    width = high.end - low.end
    cell = [*projected(goal.hypotheses, x), compare(new, ">", 0), compare(new, "<", 1)]
    back = (Poly.of(x) - low.end) * reciprocal(width)
    move = _changing(literal, x, new, low.end + width * new, back, cell)
    yield move._replace(cost=1 + int(low.end != ZERO))


def squares(goal: Goal, literal: Literal, prover: Prover) -> Iterator[Move]:
    """Yield the move that names u², for an atom u of which the term has only even powers."""
    for atom in inner_first(literal.poly.atoms):
        if is_constant(Poly.of(atom)) or literal.relation not in (">", ">="):
            continue
        new = new_variable(goal.variables, "uvwpq")
        changed = _in_its_square(literal, atom, new)
        if changed is None:
            continue
        cell = list(_range(goal, power(Poly.of(atom), 2), new))
        for hypothesis in goal.hypotheses:
            cell.append(_in_its_square(hypothesis, atom, new) or hypothesis)
        if goal.workshop.sampler.samples(cell, variables_in(changed.poly)).support(changed):
            yield _forgetting(changed, cell, power(Poly.of(atom), 2), new)._replace(cost=0)
            return


def _in_its_square(literal: Literal, atom: Atom, square: Poly) -> Literal | None:
    parts = coefficients(literal.poly, atom)
    if any(part.terms for part in parts[1::2]) or not is_polynomial_in(literal.poly, atom):
        return None
    poly = total(part * power(square, n) for n, part in enumerate(parts[::2]))
    return compare(poly, literal.relation, 0)


def _function_values(goal: Goal, literal: Literal) -> Iterator[Move]:
    """Yield the moves that forget what a function value is, but for its range."""
    for atom in reversed(inner_first(literal.poly.all_atoms)):
        is_linear = degree_in(literal.poly, atom) == 1 and not any(
            atom in arg.all_atoms for other in literal.poly.atoms for arg in other.args
        )
        if not atom.args or is_constant(Poly.of(atom)) or is_linear:
            continue
        new = new_variable(goal.variables, "uvwpq")
        values = {atom: new}
        cell = [compare(replaced(p, values), relation, 0) for p, relation in goal.hypotheses]
        cell += _range(goal, Poly.of(atom), new)
        changed = compare(replaced(literal.poly, values), literal.relation, 0)
        if goal.workshop.sampler.samples(cell, variables_in(changed.poly)).support(changed):
            yield _forgetting(changed, cell, Poly.of(atom), new)


def _range(goal: Goal, term: Poly, new: Poly) -> Iterator[Literal]:
    """Yield bounds on the new variable that seem to hold of the term."""
    for side in (1, -1):
        for end in (Poly.of(side), ZERO, Poly.of(-side), -PI * side):
            relation = ">="
            if end == ZERO and goal.samples.allow(compare(term * side, ">", 0)):
                relation = ">"
            if goal.samples.allow(compare((term - end) * side, relation, 0)):
                yield compare((new - end) * side, relation, 0)
                break


def _forgetting(changed: Literal, cell: list[Literal], term: Poly, new: Poly) -> Move:
    def work(goal: Goal, prover: Prover) -> bool:
        return prover.cite(goal, cell, changed, {atom_of(new): term})

    return Move(work, cost=1)
