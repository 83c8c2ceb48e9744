"""An exact linear program: non-negative weights that make some vectors cancel.

It is Dantzig's simplex method on integer rows, with the largest gain as the pivot rule. The weights
are an unbounded direction of the program, and the certificate of Motzkin's transposition theorem.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import gcd, lcm

from symeuler._trusted.exact.budget import Budget

Vector = Mapping[int, Fraction | int]
_Row = dict[int, int]
_ONE = -1  # the key of a row's constant


def _usable(columns: Sequence[Vector], budget: Budget) -> list[int]:
    """The columns left when those with a term that nothing could cancel are dropped."""
    kept = list(range(len(columns)))
    while True:
        budget.spend(sum(len(columns[k]) for k in kept) // 2)
        signs = {(key, c > 0) for k in kept for key, c in columns[k].items()}
        fewer = [k for k in kept if all((key, c < 0) in signs for key, c in columns[k].items())]
        if len(fewer) == len(kept):
            return kept
        kept = fewer


def whole(vector: Vector) -> _Row:
    """The positive multiple with coprime whole entries."""
    scale = lcm(*(c.denominator for c in vector.values()))
    row = {key: c.numerator * (scale // c.denominator) for key, c in vector.items() if c}
    common = gcd(*row.values())
    return row if common < 2 else {key: c // common for key, c in row.items()}


def _eliminate(rows: Iterable[_Row], key: int, using: _Row, budget: Budget) -> None:
    """Remove a variable from each equation, scaling it only by a positive number."""
    for row in rows:
        if row is not using and (weight := row.get(key)):
            budget.spend(3 + (len(row) + len(using)) * (2 + (weight.bit_length() >> 6)) // 4)
            scale, weight = abs(using[key]), weight if using[key] > 0 else -weight
            merged = {k: c * scale for k, c in row.items()}
            for k, c in using.items():
                merged[k] = merged.get(k, 0) - weight * c
            common = gcd(*merged.values())
            row.clear()
            row.update((k, c // common) for k, c in merged.items() if c)


def cancelling(
    columns: Sequence[Vector], strict: Sequence[bool], budget: Budget
) -> dict[int, Fraction] | None:
    """Weights ≥ 0 with Σ weight·column = 0, of which one on a strict column is positive.

    x > y and 2y ≥ 2x contradict each other:

    >>> cancelling([{0: 1, 1: -1}, {0: -2, 1: 2}], [True, False], Budget(1000))
    {1: Fraction(1, 2), 0: Fraction(1, 1)}
    """
    kept = _usable(columns, budget)
    gain: _Row = {k: 1 for k in kept if strict[k]}  # to be made positive
    equations: dict[int, dict[int, Fraction | int]] = {}
    for k in kept if gain else ():
        for key, coefficient in columns[k].items():
            equations.setdefault(key, {})[k] = coefficient
    basic: dict[int, _Row] = {}  # the one equation that each of these weights still occurs in
    waiting = list(map(whole, equations.values()))
    while waiting := sorted(filter(None, waiting), key=len, reverse=True):
        row = waiting.pop()
        _eliminate([*waiting, *basic.values(), gain], max(row), row, budget)
        basic[max(row)] = row
    # Slack in each row avoids degenerate pivots, and does not change which directions are
    # unbounded.
    for number, (k, row) in enumerate(basic.items()):
        row[_ONE] = -row[k] * (1000 + number * number % 997)
    while improving := [k for k, c in gain.items() if c > 0 and k != _ONE]:
        budget.spend(len(gain) // 4 + len(basic))
        entering = max(improving, key=gain.__getitem__)
        blocking = [k for k, row in basic.items() if row.get(entering, 0) * row[k] > 0]
        if not blocking:
            ray = {
                k: Fraction(-row[entering], row[k]) for k, row in basic.items() if entering in row
            }
            return ray | {entering: Fraction(1)}
        leaving = min(blocking, key=lambda k: Fraction(-basic[k].get(_ONE, 0), basic[k][entering]))
        basic[entering] = basic.pop(leaving)
        _eliminate([*basic.values(), gain], entering, basic[entering], budget)
    return None
