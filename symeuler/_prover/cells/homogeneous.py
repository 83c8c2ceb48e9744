"""This step uses a constraint P = 1 to give all the terms of a polynomial one degree.

Each term of a lower degree is multiplied by a power of P, and the constraint is then forgotten.
That keeps any symmetry, which putting in the value of one variable would lose. With
x² + y² + z² = 1, xy + yz + zx ≤ 1 becomes xy + yz + zx ≤ x² + y² + z².
"""

from __future__ import annotations

from symeuler._prover.goal import Goal, Show
from symeuler._prover.term_algebra import is_constant, power, total, variables_in
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import Poly

_HIGHEST_DEGREE = 16


def _by_degree(poly: Poly) -> dict[int, Poly] | None:
    """Return the part of each degree in the variables, if the term is a polynomial in them."""
    if not all(atom.variable or is_constant(Poly.of(atom)) for atom in poly.atoms):
        return None
    parts: dict[int, Poly] = {}
    for monomial, coefficient in poly.terms.items():
        degree = sum(atom.variable for atom in monomial)
        parts[degree] = Poly({monomial: coefficient}) + parts.get(degree, 0)
    return parts


def _homogenised(poly: Poly, equation: Literal) -> Poly | None:
    parts = _by_degree(poly)
    sides = _by_degree(equation.poly)
    if parts is None or sides is None or len(sides) != 2 or not equation.poly.constant:
        return None
    step = max(sides)
    top = max(parts)
    if sides[0].atoms or top > _HIGHEST_DEGREE or any((top - degree) % step for degree in parts):
        return None
    one = sides[step] * (-1 / equation.poly.constant)
    return total(part * power(one, (top - degree) // step) for degree, part in parts.items())


def by_homogenising(goal: Goal, literal: Literal, show: Show) -> bool:
    """Try to show an inequality by its homogeneous form, without one of the equations."""
    if literal.relation not in (">", ">=") or not literal.poly.atoms:
        return False
    for equation in goal.hypotheses:
        if equation.relation != "==" or len(variables_in(equation.poly)) < 2:
            continue
        poly = _homogenised(literal.poly, equation)
        if poly is None:
            continue
        homogeneous = compare(poly, literal.relation, 0)
        with goal.assuming_only(h for h in goal.hypotheses if h != equation):
            is_shown = goal.samples.allow(homogeneous) and show(goal, homogeneous)
        if is_shown:
            return goal.follows(literal, [homogeneous, equation])
    return False
