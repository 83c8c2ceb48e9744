"""Linear inequalities, by Fourier and Motzkin's elimination. What is not linear is an unknown."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.shrinking import linear_terms
from symeuler._trusted.exact import ZERO, Real, rational, sign, symbols
from symeuler._trusted.exact.real import structure

_MOST_ROWS = 400


class Row(NamedTuple):
    """Σ weight·unknown + constant > 0, or ≥ 0 if it is not strict."""

    weights: dict[Hashable, Fraction]
    constant: Real
    strict: bool


def row_of(x: Real, strict: bool, unknowns: dict[Hashable, Real]) -> Row:
    """`unknowns` gains those of x."""
    weights, constant = dict[Hashable, Fraction](), ZERO
    for q, term in linear_terms(x):
        if symbols(term):
            unknowns.setdefault(key := structure(term), term)
            weights[key] = weights.get(key, 0) + q
        else:
            constant += term * rational(q)
    return Row({key: q for key, q in weights.items() if q}, constant, strict)


def without(rows: list[Row], unknown: Hashable) -> list[Row]:
    """What follows for the other unknowns. With too many rows some are left out, which is sound."""
    found = [row for row in rows if unknown not in row.weights]
    below, above = ([r for r in rows if r.weights.get(unknown, 0) * side > 0] for side in (1, -1))
    for a, b in product(below, above):
        p, q = -b.weights[unknown], a.weights[unknown]
        sums = {k: p * a.weights.get(k, 0) + q * b.weights.get(k, 0) for k in a.weights | b.weights}
        constant = joined_terms(a.constant * rational(p) + b.constant * rational(q))
        found.append(Row({k: w for k, w in sums.items() if w}, constant, a.strict or b.strict))
    return found[:_MOST_ROWS]


def is_empty(rows: Iterable[Row]) -> bool:
    """True is a proof that no point meets them all."""
    left = list(rows)
    while True:
        if any(sign(row.constant) < row.strict for row in left if not row.weights):
            return True
        if not (left := [row for row in left if row.weights]):
            return False
        unknowns = dict.fromkeys(key for row in left for key in row.weights)
        left = without(left, min(unknowns, key=lambda key: sum(key in r.weights for r in left)))
