"""This module has the side of a point, on which a number has a series and a sign.

For example, acos(cos t) is |t|, and so has a different series on each side of 0:

>>> from symeuler._algebra.domains.assumptions import Assumptions
>>> from symeuler._algebra.forms import to_text
>>> from symeuler._algebra.series.coefficients import Coefficients
>>> from symeuler._algebra.series.leading_terms import Limit
>>> from symeuler._trusted.exact import ZERO, acos, cos, symbol
>>> t = symbol("t")
>>> below = Side(Limit("t", ZERO, -1), Coefficients(Assumptions([], [])))
>>> series = below.series(acos(cos(t)) + 2 * t, Fraction(3))
>>> {str(k): to_text(c) for k, c in series.terms.items()}
{'1': '-1'}
>>> below.sign(acos(cos(t)) + t)
0
"""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction

from symeuler._algebra.forms.addition import phasor
from symeuler._algebra.forms.patterns import is_a_sum_of_arcs, with_abs_replaced
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.roots.identities import vanishes
from symeuler._algebra.series.leading_terms import DEPTH_OF_SUSPICION
from symeuler._algebra.series.node_series import NodeSeries, NoSeries
from symeuler._algebra.series.puiseux import Series
from symeuler._trusted.exact import DomainError, Real, floor, rational, symbols
from symeuler._trusted.exact.functions import replaced, without_signs
from symeuler._trusted.exact.real import structure, walk

_MOST_CONJUGATES = 5  # each doubles the degree of an identity


class Side(NodeSeries):
    """A side holds the values of a parameter for every ε > 0 that is small enough."""

    def series(self, x: Real, order: Fraction) -> Series:
        """Return the terms of x below ε^order, in their shortest forms. The first is not 0."""
        found = self._up_to(x, order).below(order).mapped(self._short)
        while found.terms and self.coefficients.is_zero(found.terms[Fraction(found.lowest)]):
            found = found.above(Fraction(found.lowest))
        return found.mapped(self.coefficients.shortest)

    def limit_of_angle(self, x: Real) -> Real:
        """Return the limit of an angle, up to full turns.

        From then on the arcs in it need no condition to keep them off their cuts.
        """
        self._modulo_full_turns.update(term for _, term in linear_terms(x))
        return self.coefficients.modulo_full_turns(self.value(x))

    def floor(self, x: Real) -> int:
        """Return ⌊x⌋. Where the assumptions leave that open, it is the one at their sample."""
        limit = self._finite_limit(x, x, "passes endlessly many whole numbers")
        whole = floor(self.coefficients.known.at_sample(limit))
        while not self.holds(x - whole, ">="):
            whole -= 1
        while not self.holds(x - (whole + 1), "<"):
            whole += 1
        return whole

    # Identities

    def _vanishes(self, x: Real) -> bool:
        """Say whether x, whose first terms cancel, is proved to be 0 all along this side.

        A small sum of arcs is 0 if its sine is. And the functions here are analytic, so of two
        whose product is 0, one is 0 throughout. So x may be multiplied by each conjugate that is
        not 0, which rids it of a square root.
        """
        x = without_signs(x, lambda y: rational(self.sign(y)))
        x = with_abs_replaced(x, self._abs_here)
        if is_a_sum_of_arcs(x) and self.value(x).is_literally(0):
            x = phasor(x).im
        outermost_first = {structure(node.args[0]): node for node in reversed(self._roots_in(x))}
        for root in list(outermost_first.values())[:_MOST_CONJUGATES]:
            if vanishes(x):
                return True
            conjugate = _conjugate(x, root.args[0])
            if self._shows_a_term(conjugate):
                x *= conjugate
        return vanishes(x)

    def _roots_in(self, x: Real) -> list[Real]:
        """Return the square roots of the parameter in x, and their odd powers."""
        halves = [node for node in walk([x]) if node.is_power and node.denominator == 2]
        return [node for node in halves if self.limit.name in symbols(node)]

    def _abs_here(self, x: Real) -> Real | None:
        """Return |x| on this side with no absolute value in it, unless x is constant there."""
        if self.limit.name not in symbols(x):
            return None
        return with_abs_replaced(x, self._abs_here) * self.sign(x)

    def _shows_a_term(self, x: Real) -> bool:
        with suppress(DomainError, NoSeries):
            term = self._first_term_of(self._at_depth(x, DEPTH_OF_SUSPICION))
            return term is not None and self.coefficients.proves(term.coefficient, "!=")
        return False


def _conjugate(x: Real, radicand: Real) -> Real:
    """Return x with the opposite sign for each square root of this radicand."""
    key = structure(radicand)

    def opposite(node: Real) -> Real | None:
        if node.is_power and node.denominator == 2 and structure(node.args[0]) == key:
            return -node
        return None

    return replaced([x], opposite)[0]
