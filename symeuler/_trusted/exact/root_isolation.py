"""This module isolates the real roots of a polynomial whose coefficients are any exact numbers.

The method is subdivision with interval arithmetic. Every root lies within Cauchy's bound. By
Descartes' rule of signs, an interval is dropped if it holds no root, and kept if it holds just one.
Any other interval is cut in two. Before that, `alternation` is tried, which is far quicker at a
high degree. The constant term comes first in every list of coefficients.

The roots of x² − π are these.

>>> from symeuler._trusted.exact import ONE, PI, ZERO, decimal
>>> [decimal(root, 5) for root in isolated_roots([-PI, ZERO, ONE])]
['-1.7725', '1.7725']
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ball, newton
from symeuler._trusted.exact.alternation import Interval, alternating_intervals
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.real import Real, real_root
from symeuler._trusted.exact.signs import default_steps, enclosures

_NARROWEST = Fraction(1, 2**60)  # an interval that is still in doubt at this width is given up
_BITS = 240  # enough to evaluate a polynomial between two roots that are as close as that
_NEAR_ZERO = Fraction(1, 2**20)  # to either side, this stands in for a peak at 0
_CUT = Fraction(33, 64)  # a cut avoids the middle of an interval, where a root is likelier to be


class _Inseparable(Exception):
    """Intervals cannot show that a root is simple, or cannot tell it from a point of a cut."""


def isolated_roots(
    coefficients: Sequence[Real], is_wanted: Callable[[Interval], bool] | None = None
) -> list[Real] | None:
    """Return the real roots in rising order, or None if one of them may be repeated.

    The last coefficient must not be 0. `is_wanted` is given an interval around each root. A root
    that it refuses is left out, which spares the work of narrowing that.
    """
    roots = []
    try:
        balls = [next(enclosures(coefficient, _BITS)) for coefficient in coefficients]
        search = _Subdivision(balls)
        for index, interval in enumerate(search.isolating_intervals()):
            if is_wanted is None or is_wanted(interval):
                roots.append(real_root(coefficients, index, *search.narrowed(*interval)))
    except _Inseparable:
        return None
    except (Exhausted, ball.Unbounded):
        problem = "the roots of a polynomial could not be told apart within the work limit"
        raise Undecided(f"{problem}. {limits.more_work()}") from None
    return roots


class _Subdivision:
    """This is one search for the roots of a polynomial, whose coefficients are known as balls."""

    def __init__(self, coefficients: Sequence[Ball]) -> None:
        self._coefficients = coefficients
        self._derivative = newton.derivative(coefficients)
        self._budget = Budget(default_steps())

    def isolating_intervals(self) -> list[Interval]:
        """Return an interval for each root, in rising order. The sign changes once over each."""
        whole = self._interval_of_all_roots()
        landmarks = [*whole, -_NEAR_ZERO, _NEAR_ZERO]
        with suppress(Exhausted):
            alternating = alternating_intervals(len(self._derivative), self._sign_at, landmarks)
            if alternating is not None:
                return alternating
        self._budget = Budget(default_steps())  # an attempt that failed takes none from the search
        found = []
        waiting = [whole]
        while waiting:
            low, high = waiting.pop()
            changes = self._changes_of_sign(low, high)
            if changes == 0:
                continue
            if changes == 1:
                found.append((low, high))
                continue
            if high - low < _NARROWEST:
                raise _Inseparable
            cut = _cut_of(low, high)
            waiting.append((cut, high))
            waiting.append((low, cut))  # the lower part is taken first
        return found

    def _interval_of_all_roots(self) -> Interval:
        """Return an interval beyond Cauchy's bound, 1 + max |aₖ/aₙ|, on both sides of 0."""
        leading = self._coefficients[-1]
        largest_ratio = Fraction(0)
        for coefficient in self._coefficients:
            low, high = ball.ends(ball.divide(coefficient, leading, _BITS))
            largest_ratio = max(largest_ratio, abs(low), abs(high))
        bound = int(1 + largest_ratio) + 1
        return Fraction(-bound), Fraction(bound + 1)

    def _changes_of_sign(self, low: Fraction, high: Fraction) -> int | None:
        """Return Descartes' count for an interval, or None if balls do not show each sign.

        The roots in the interval are the positive roots y of the polynomial in which x is
        low + (high − low)/(1 + y). So a count of 0 or 1 is their number, and neither end is a root.
        """
        width = ball.between(high - low, high - low, _BITS)
        power = ball.between(Fraction(1), Fraction(1), _BITS)
        scaled = []
        for coefficient in self._shifted(self._coefficients, low):
            scaled.append(ball.multiply(coefficient, power, _BITS))
            power = ball.multiply(power, width, _BITS)
        signs = [ball.sign(c) for c in self._shifted(scaled[::-1], Fraction(1))]
        if 0 in signs:
            return None
        return sum(a != b for a, b in pairwise(signs))

    def _shifted(self, polynomial: Sequence[Ball], centre: Fraction) -> list[Ball]:
        """Return the coefficients in powers of x − centre.

        Each is the remainder of one more synthetic division by x − centre.
        """
        self._budget.spend(2 * len(polynomial) ** 2)
        x = ball.between(centre, centre, _BITS)
        quotient = list(reversed(polynomial))
        remainders = []
        while quotient:
            for k in range(1, len(quotient)):
                carried = ball.multiply(quotient[k - 1], x, _BITS)
                quotient[k] = ball.add(carried, quotient[k], _BITS)
            remainders.append(quotient.pop())
        return remainders

    def narrowed(self, low: Fraction, high: Fraction) -> Interval:
        """Return a part of the interval that holds its one root, and on which it is steep."""
        while not self._is_steep(low, high):
            cut = _cut_of(low, high)
            product_of_signs = self._sign_at(cut) * self._sign_at(low)
            if product_of_signs == 0:
                raise _Inseparable
            if product_of_signs > 0:
                low = cut
            else:
                high = cut
        return low, high

    def _is_steep(self, low: Fraction, high: Fraction) -> bool:
        """Say whether plain intervals keep the slope well away from 0, as Newton's method needs."""
        interval = ball.between(low, high, _BITS)
        midpoint, radius, _ = newton.value(self._derivative, interval, _BITS, self._budget)
        return abs(midpoint) > 2 * radius

    def _sign_at(self, x: Fraction) -> int:
        """Return the sign of the polynomial at x, or 0 if balls do not show it."""
        point = ball.between(x, x, _BITS)
        return ball.sign(newton.value(self._coefficients, point, _BITS, self._budget))


def _cut_of(low: Fraction, high: Fraction) -> Fraction:
    """Return the point at which an interval is cut in two."""
    return low + (high - low) * _CUT
