"""This module checks that a term is positive on a box, by halving the box.

This is Moore's subdivision ("Interval Analysis", 1966). On each part the term is enclosed as it
stands, or by its Taylor form about the midpoint m:

    F(x) = F(m) + F′(m)·h + … + F⁽ⁿ⁾(ξ)·hⁿ/n!, where h = x − m, and ξ lies in the part.

In several variables the order is at most 1, and there is one term ∂F/∂x·h for each variable.

>>> from symeuler._trusted.kernel.terms import apply, variable
>>> [x] = variable("x").atoms
>>> term = apply("cos", Poly.of(x)) - Fraction(1, 2)
>>> parts_needed(term, {x: (Fraction(0), Fraction(1))}, 2, Budget(10**6))
2
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from math import factorial

from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.kernel.calculus import (
    derivative,
    domain_conditions,
    is_differentiable,
    smoothness,
)
from symeuler._trusted.kernel.enclosures import Enclosure, Intervals
from symeuler._trusted.kernel.evaluation import Undefined
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import Atom, Poly, metered, require, weight_of

Ends = Mapping[Atom, tuple[Fraction, Fraction]]  # the least and greatest value of each variable

HIGHEST_ORDER = 4
_MOST_HALVINGS = 60  # of one side; a term that needs more is as good as 0 somewhere
_COST_OF_A_PART = 100


def box_clause(poly: Poly, ends: Ends) -> Clause:
    """Return the clause that the term is positive, outside the box, or outside its own domain."""
    literals = [compare(poly, ">", 0)]
    for x, (low, high) in ends.items():
        literals.append(compare(Poly.of(x), "<", Poly.of(low)))
        literals.append(compare(Poly.of(x), ">", Poly.of(high)))
    literals += [condition.negated() for condition in domain_conditions(poly)]
    return frozenset(literals)


def _require_well_formed(poly: Poly, ends: Ends, order: int) -> None:
    """Reject a box unless its real variables and π are all that the term depends on."""
    require(type(poly) is Poly, "a box needs a term")
    for x, (low, high) in ends.items():
        require(type(x) is Atom and x.variable and not x.integer, "a side needs a real variable")
        require(type(low) is type(high) is Fraction and low <= high, "a side needs two ends")
    for atom in poly.all_atoms:
        is_a_function = bool(atom.args) and not atom.is_sequence
        is_pi = atom.name == "pi"
        require(atom in ends or is_a_function or is_pi, "the box does not bound all of the term")
    require(type(order) is int and 0 <= order <= HIGHEST_ORDER, "no such order")
    require(order <= 1 or len(ends) == 1, "in several variables the order is at most 1")
    if order > 0:
        require(all(is_differentiable(poly, x) for x in ends), "the term has no derivative")


class _TaylorForm:
    """A Taylor form holds the derivatives of a term in each variable, from the first on."""

    def __init__(self, poly: Poly, variables: list[Atom], order: int) -> None:
        self._poly = poly
        self._order = order
        self._conditions: list[Literal] = []
        self._derivatives: dict[Atom, list[Poly]] = {}
        for x in variables:
            self._conditions += smoothness(poly, x)
            self._derivatives[x] = []
            last = poly
            for _ in range(order):
                last = derivative(last, x)
                self._derivatives[x].append(last)

    def is_positive(self, part: Ends, whole: Intervals, middle: Intervals) -> bool:
        """Say whether the term is smooth on the whole part, and the form is positive there."""
        for condition in self._conditions:
            sign = whole.value(condition.poly).sign
            if sign == 0 or not condition.holds_for_sign(sign):
                return False
        total = middle.value(self._poly)
        for x, (low, high) in part.items():
            radius = (high - low) / 2
            for n, slope in enumerate(self._derivatives[x], 1):
                greatest = radius**n / factorial(n)
                least = Fraction(0)
                if n % 2 == 1:
                    least = -greatest
                if n < self._order:
                    total += middle.value(slope) * Enclosure.between(least, greatest)
                else:
                    total += whole.value(slope) * Enclosure.between(least, greatest)
        return total.sign > 0


def _sign_on(part: Ends, poly: Poly, form: _TaylorForm | None, budget: Budget) -> int:
    """Return 1 if the term is positive on the part, −1 if it plainly is not, and otherwise 0."""
    whole = Intervals({x.name: Enclosure.between(low, high) for x, (low, high) in part.items()})
    middle = Intervals({x.name: Enclosure.of((low + high) / 2) for x, (low, high) in part.items()})
    whole.budget = budget
    middle.budget = budget
    try:
        if whole.value(poly).sign > 0:
            return 1
        if middle.value(poly).sign <= 0:
            return -1
        if form is not None and form.is_positive(part, whole, middle):
            return 1
    except Undefined:
        return 0
    return 0


def parts_needed(poly: Poly, ends: Ends, order: int, budget: Budget) -> int | None:
    """Return the number of parts on which the term is found positive, or None if it is not.

    The sides are halved in turn. Exhausted is raised if the budget runs out.
    """
    _require_well_formed(poly, ends, order)
    variables = sorted(ends)
    form = None
    if order > 0:
        with metered(budget):
            form = _TaylorForm(poly, variables, order)
    lengths = [max(weight_of(low), weight_of(high)) for low, high in ends.values()]
    cost_of_a_part = _COST_OF_A_PART * (1 + sum(length**2 for length in lengths))
    parts = 0
    waiting = [(dict(ends), 0)]
    while waiting:
        part, halvings = waiting.pop()
        budget.spend(cost_of_a_part)
        sign = _sign_on(part, poly, form, budget)
        if sign > 0:
            parts += 1
            continue
        if sign < 0 or halvings >= _MOST_HALVINGS * len(variables):
            return None
        x = variables[halvings % len(variables)]
        low, high = part[x]
        middle = (low + high) / 2
        waiting.append((part | {x: (middle, high)}, halvings + 1))
        waiting.append((part | {x: (low, middle)}, halvings + 1))
    return parts
