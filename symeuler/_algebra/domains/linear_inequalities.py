"""This module decides whether linear inequalities can all hold, by Fourier–Motzkin elimination.

A term that is not linear in the parameters is taken as one more unknown. To eliminate an unknown,
each of its lower bounds is combined with each of its upper bounds. So x − 1 > 0 and −x ≥ 0 give
−1 > 0, which is false.

>>> from symeuler._trusted.exact import symbol
>>> x = symbol("x")
>>> is_empty([row_of(x - 1, True, {}), row_of(-x, False, {})])
True
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import prod
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms, to_text
from symeuler._algebra.forms.sums import linear_terms
from symeuler._trusted.exact import ONE, ZERO, Real, rational, sign, symbols
from symeuler._trusted.exact.real import structure, walk

_MOST_ROWS = 400  # each elimination can square the number of rows, so it is capped
_MOST_NODES_MULTIPLIED = 12  # of a product such as (s − 2)·d; a longer one stays whole


class Row(NamedTuple):
    """A row says that Σ weight·unknown + constant > 0, or ≥ 0 if it is not strict.

    The key of an unknown is the `structure` of its term.
    """

    weights: dict[Hashable, Fraction]
    constant: Real
    strict: bool


def row_of(x: Real, strict: bool, unknowns: dict[Hashable, Real]) -> Row:
    """Return the row for x > 0 or x ≥ 0, and add its unknowns to `unknowns`, each by its key."""
    weights: dict[Hashable, Fraction] = {}
    constant = ZERO
    for weight, term in _monomials(x):
        if symbols(term):
            key = structure(term)
            unknowns.setdefault(key, term)
            weights[key] = weights.get(key, 0) + weight
        else:
            constant += term * rational(weight)
    return Row({key: weight for key, weight in weights.items() if weight}, constant, strict)


def _monomials(x: Real) -> list[tuple[Fraction, Real]]:
    """Return the terms of x, with each product of parameters and sums of them multiplied out."""
    terms = []
    for weight, term in linear_terms(x):
        nodes = walk([term])
        is_polynomial = all(node.is_arithmetic or not node.args for node in nodes)
        if not term.is_product or not is_polynomial or len(nodes) > _MOST_NODES_MULTIPLIED:
            terms.append((weight, term))
            continue
        for (p, left), (q, right) in product(*map(_monomials, term.args)):
            terms.append((weight * p * q, prod(sorted([left, right], key=to_text), start=ONE)))
    return terms


def without(rows: list[Row], unknown: Hashable) -> list[Row]:
    """Return what follows for the other unknowns. Rows beyond a limit are left out, as is sound."""
    found = []
    lower_bounds = []
    upper_bounds = []
    for row in rows:
        if unknown not in row.weights:
            found.append(row)
        elif row.weights[unknown] > 0:
            lower_bounds.append(row)
        else:
            upper_bounds.append(row)
    for lower in lower_bounds:
        for upper in upper_bounds:
            found.append(_combined(lower, upper, unknown))
    return found[:_MOST_ROWS]


def _combined(lower: Row, upper: Row, unknown: Hashable) -> Row:
    """Return the sum p·lower + q·upper, with positive p and q, in which the unknown cancels."""
    p = -upper.weights[unknown]
    q = lower.weights[unknown]
    weights = {}
    for key in lower.weights | upper.weights:
        weight = p * lower.weights.get(key, 0) + q * upper.weights.get(key, 0)
        if weight:
            weights[key] = weight
    constant = _weighted_sum(lower.constant, p, upper.constant, q)
    return Row(weights, constant, lower.strict or upper.strict)


@lru_cache(maxsize=4096)
def _weighted_sum(x: Real, p: Fraction, y: Real, q: Fraction) -> Real:
    """Return p·x + q·y. The same few multiples of π come up again and again."""
    return joined_terms(x * rational(p) + y * rational(q))


def is_empty(rows: Iterable[Row]) -> bool:
    """Say whether it is proved that no point meets all of the rows."""
    while True:
        with_unknowns = []
        for row in rows:
            if row.weights:
                with_unknowns.append(row)
            elif _is_false(row):
                return True
        if not with_unknowns:
            return False
        rows = without(with_unknowns, _rarest_unknown(with_unknowns))


def _is_false(row: Row) -> bool:
    """Say whether a row that has no unknowns fails."""
    if row.strict:
        return sign(row.constant) <= 0
    return sign(row.constant) < 0


def _rarest_unknown(rows: list[Row]) -> Hashable:
    """Return the unknown that is in the fewest rows, whose elimination makes few new ones."""
    uses: dict[Hashable, int] = {}
    for row in rows:
        for key in row.weights:
            uses[key] = uses.get(key, 0) + 1
    return min(uses, key=lambda key: uses[key])
