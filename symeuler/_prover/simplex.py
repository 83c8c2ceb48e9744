"""This module finds weights, none of them negative, that make some vectors cancel.

By Motzkin's transposition theorem, linear inequalities c·x > 0 and c·x ≥ 0 have no solution exactly
when their vectors c cancel with such weights, and a strict inequality has a positive one. So the
linear program is to maximise the gain, which is the sum of the weights of the strict columns, where
Σ weight·column = 0. Any multiple of a solution is a solution, so the gain is either 0 or unbounded,
and the weights that we want are an unbounded direction.

The method is Dantzig's simplex method (Chvátal, "Linear Programming", chapters 2 and 3), with the
largest coefficient as the pivot rule. The rows are kept whole, so nothing is rounded.

Take x − y > 0 and −2x + 2y ≥ 0, with the weights u and v. The terms in x cancel if u − 2v = 0, and
those in y then cancel too. Solving for v makes it basic: v = u/2. The gain u grows with u, and v
does not fall as it does, so nothing blocks it. The direction u = 1, v = 1/2 is the answer.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm

from symeuler._trusted.exact.budget import Budget

Vector = Mapping[int, Fraction | int]
_Row = dict[int, int]  # an equation Σ coefficient·weight = 0, by the number of each weight's column
_Basis = dict[int, _Row]  # the one equation that each basic weight still occurs in

_CONSTANT = -1  # the key of a row's constant, which is no column's number
# The basic weights start at values of about one size that seldom tie. The modulus is a prime.
_LEAST_START = 1000
_START_MODULUS = 997


def cancelling(
    columns: Sequence[Vector], strict: Sequence[bool], budget: Budget
) -> dict[int, Fraction] | None:
    """Return weights ≥ 0 with Σ weight·column = 0, or None if there are none.

    The weight of some strict column is positive. For example, x > y contradicts 2y ≥ 2x:

    >>> cancelling([{0: 1, 1: -1}, {0: -2, 1: 2}], [True, False], Budget(1000))
    {1: Fraction(1, 2), 0: Fraction(1, 1)}
    """
    kept = _usable(columns, budget)
    gain: _Row = {k: 1 for k in kept if strict[k]}
    if not gain:
        return None
    basis = _first_basis(_equations(columns, kept), gain, budget)
    _perturb(basis)
    return _unbounded_direction(basis, gain, budget)


def whole(vector: Vector) -> _Row:
    """Return the positive multiple of the vector whose entries are coprime integers."""
    scale = lcm(*(c.denominator for c in vector.values()))
    row = {key: c.numerator * (scale // c.denominator) for key, c in vector.items() if c}
    common = gcd(*row.values())
    if common <= 1:
        return row
    return {key: c // common for key, c in row.items()}


def _usable(columns: Sequence[Vector], budget: Budget) -> list[int]:
    """Return the numbers of the columns, without those with a term that nothing could cancel."""
    kept = list(range(len(columns)))
    while True:
        budget.spend(sum(len(columns[k]) for k in kept) // 2)
        signs = set()  # each term's coordinate, with whether the term is positive
        for k in kept:
            for key, c in columns[k].items():
                signs.add((key, c > 0))
        fewer = []
        for k in kept:
            meets_its_opposites = all((key, c < 0) in signs for key, c in columns[k].items())
            if meets_its_opposites:
                fewer.append(k)
        if len(fewer) == len(kept):
            return kept
        kept = fewer


def _equations(columns: Sequence[Vector], kept: Sequence[int]) -> list[_Row]:
    """Return one equation for each coordinate, which says that the kept columns cancel there."""
    equations: dict[int, dict[int, Fraction | int]] = {}
    for k in kept:
        for key, coefficient in columns[k].items():
            equations.setdefault(key, {})[k] = coefficient
    return [whole(equation) for equation in equations.values()]


def _first_basis(waiting: list[_Row], gain: _Row, budget: Budget) -> _Basis:
    """Solve each equation for one weight, by Gauss–Jordan elimination with the shortest row first.

    Those weights are eliminated from the gain too.
    """
    basis: _Basis = {}
    while True:
        waiting = [row for row in waiting if row]
        if not waiting:
            return basis
        waiting.sort(key=len, reverse=True)
        shortest = waiting.pop()
        pivot = max(shortest)
        _eliminate([*waiting, *basis.values(), gain], pivot, shortest, budget)
        basis[pivot] = shortest


def _perturb(basis: _Basis) -> None:
    """Give each equation a constant, so that its basic weight starts above 0.

    This avoids degenerate pivots, and does not change which directions are unbounded.
    """
    for number, (k, row) in enumerate(basis.items()):
        start = _LEAST_START + number * number % _START_MODULUS
        row[_CONSTANT] = -row[k] * start


def _unbounded_direction(basis: _Basis, gain: _Row, budget: Budget) -> dict[int, Fraction] | None:
    """Pivot until the gain can grow without a bound, or return None when it cannot grow at all."""
    while True:
        improving = [k for k, c in gain.items() if c > 0 and k != _CONSTANT]
        if not improving:
            return None
        budget.spend(len(gain) // 4 + len(basis))
        entering = max(improving, key=gain.__getitem__)
        # A basic weight blocks the entering one if it falls as that one grows.
        blocking = [k for k, row in basis.items() if row.get(entering, 0) * row[k] > 0]
        if not blocking:
            return _ray(basis, entering)
        # The one that reaches 0 first leaves the basis.
        room = {k: Fraction(-basis[k].get(_CONSTANT, 0), basis[k][entering]) for k in blocking}
        leaving = min(blocking, key=room.__getitem__)
        basis[entering] = basis.pop(leaving)
        _eliminate([*basis.values(), gain], entering, basis[entering], budget)


def _ray(basis: _Basis, entering: int) -> dict[int, Fraction]:
    """Return how much each weight grows when the entering one grows by 1."""
    ray = {}
    for k, row in basis.items():
        if entering in row:
            ray[k] = Fraction(-row[entering], row[k])
    ray[entering] = Fraction(1)
    return ray


def _eliminate(rows: Iterable[_Row], key: int, using: _Row, budget: Budget) -> None:
    """Remove a weight from each row in place, scaling the row only by a positive number."""
    pivot = using[key]
    scale = abs(pivot)
    for row in rows:
        if row is using:
            continue
        multiple = row.get(key)
        if not multiple:
            continue
        words = multiple.bit_length() // 64
        budget.spend(3 + (len(row) + len(using)) * (2 + words) // 4)
        if pivot < 0:
            multiple = -multiple
        merged = {k: c * scale for k, c in row.items()}
        for k, c in using.items():
            merged[k] = merged.get(k, 0) - multiple * c
        common = gcd(*merged.values())
        row.clear()
        row.update((k, c // common) for k, c in merged.items() if c)
