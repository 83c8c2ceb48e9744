"""This module finishes a series for a reader: how fast it moves, and how a journal would set it.

Near a boundary the terms in √ε, ε^(3/2) and so on share one square root. That is taken out, if it
shortens them:

>>> from symeuler._algebra.domains.assumptions import Assumptions
>>> from symeuler._algebra.forms import to_text
>>> from symeuler._algebra.series.leading_terms import Limit
>>> from symeuler._trusted.exact import ZERO, acos
>>> side = Side(Limit("t", ZERO, 1), Coefficients(Assumptions([], [])))
>>> [to_text(x) for x in expanded(side, acos(1 - symbol("t")), Fraction(2)).parts]
['sqrt(2*epsilon)*(1 + epsilon/12)']
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms import size
from symeuler._algebra.forms.printing import shortest_of
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.puiseux import Series
from symeuler._algebra.series.sides import Side
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real, symbol, total
from symeuler._trusted.exact.elementary import radical, square_root

EPSILON = "epsilon"  # the name of the small number
_MOST_IN_BRACKETS = 4  # terms; more do not fit on a line


class Expanded(NamedTuple):
    """This is the series of a number, which differs from its constant term by O(ε^rate)."""

    series: Series
    parts: Sequence[Real]  # which add up to its terms, and are shorter to read
    rate: Fraction
    is_sharp: bool  # whether the term in ε^rate is known not to be 0


def power_of_epsilon(exponent: Fraction) -> Real:
    return radical(symbol(EPSILON), exponent)


def terms_of(series: Series) -> list[Real]:
    """Return each term as a number in the symbol ε."""
    return [c * power_of_epsilon(exponent) for exponent, c in series.terms.items()]


def expanded(side: Side, x: Real, order: Fraction, constant: Real | None = None) -> Expanded:
    """Return the series of a number, with another form of its `constant` term if one is given.

    If it has no term in ε, its rate is sought one order further on.
    """
    series = side.series(x, order)
    if constant is not None:
        series = Series.constant(constant) + series.above(0)
    parts = _with_the_root_taken_out(series, side.coefficients)
    further = series
    if set(series.terms) <= {0}:
        with suppress(Undecided):
            further = side.series(x, order + 1)
    for exponent, coefficient in further.terms.items():
        if exponent != 0:
            return Expanded(series, parts, exponent, side.coefficients.proves(coefficient, "!="))
    return Expanded(series, parts, order, is_sharp=False)


def _with_the_root_taken_out(series: Series, coefficients: Coefficients) -> list[Real]:
    """Return the terms, with those in odd powers of √ε as one product if that is shorter."""
    halves = Series({k: c for k, c in series.terms.items() if k.denominator == 2})
    if not 0 < len(halves.terms) <= _MOST_IN_BRACKETS:
        return terms_of(series)
    lowest, lead = next(iter(halves.terms.items()))
    sides = [side for side in (1, -1) if coefficients.proves(lead * side, ">")]
    if not sides:
        return terms_of(series)
    under_one_root = square_root(coefficients.shortest(lead**2) * power_of_epsilon(2 * lowest))
    root = shortest_of([lead * power_of_epsilon(lowest), under_one_root * sides[0]])
    ratios = halves.times(1 / lead, -lowest).mapped(coefficients.short)
    product = root * total(terms_of(ratios.mapped(coefficients.shortest)))
    if size(product) >= size(total(terms_of(halves))):
        return terms_of(series)
    others = {k: c for k, c in series.terms.items() if k not in halves.terms}
    parts = terms_of(Series(others))
    parts.insert(sum(exponent < lowest for exponent in others), product)
    return parts
