"""This module draws what follows from facts by linear reasoning alone.

Each term that is not linear in the parameters is one more unknown, with what is known of its range.
An absolute value is split into its two cases. `linear_inequalities` then decides.

>>> t = symbol("t")
>>> linear = LinearFacts([(t - 1, ">")], signs_of_term=lambda term: ANY_SIGN)
>>> sorted(linear.signs(2 * t - 1))
[1]
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from itertools import product

from symeuler._algebra.domains.bernstein import Interval
from symeuler._algebra.domains.linear_inequalities import Row, is_empty, row_of, without
from symeuler._algebra.forms.domain import ANY_SIGN, SIGNS, Fact, Signs
from symeuler._algebra.forms.patterns import inside_abs, is_within_one
from symeuler._trusted.exact import PI, Real, rational, symbol
from symeuler._trusted.exact.real import structure
from symeuler._trusted.exact.signs import by_value

_MOST_SPLITS = 6  # of absolute values into their two cases; each one doubles the work
_TRIAL = "?"  # the name of an unknown that stands for a number whose span is sought

_Cases = list[list[Row]]  # the rows of each case; at least one case holds


class LinearFacts:
    """These are the rows of some facts. `signs_of_term` knows more of the terms in them."""

    def __init__(self, facts: Sequence[Fact], signs_of_term: Callable[[Real], Signs]) -> None:
        self._signs_of_term = signs_of_term
        self._unknowns: dict[Hashable, Real] = {}  # the term of each unknown of the rows
        self._rows: list[Row] = []
        for x, relation in facts:
            self._rows += self._rows_of(x, SIGNS[relation])

    def _rows_of(self, x: Real, signs: Signs) -> list[Row]:
        """Return the linear inequalities that hold if x has one of these signs."""
        is_strict = 0 not in signs
        return [row_of(x * side, is_strict, self._unknowns) for side in non_negative_sides(signs)]

    def span(self, x: Real, also: Sequence[Fact] = ()) -> Interval:
        """Return the closest bounds that the facts, and `also` these, put on a number."""
        trial = symbol(_TRIAL)
        rows = self._rows_of(trial - x, SIGNS["=="])
        for y, relation in also:
            rows += self._rows_of(y, SIGNS[relation])
        rows = self._with_connected(rows)
        key = structure(trial)
        for other in dict.fromkeys(unknown for row in rows for unknown in row.weights):
            if other != key:
                rows = without(rows, other)
        lower = []
        upper = []
        for row in sorted(rows, key=lambda row: not row.strict):  # so a strict bound wins a tie
            if row.weights:
                bound = -row.constant / rational(row.weights[key]), not row.strict
                if row.weights[key] > 0:
                    lower.append(bound)
                else:
                    upper.append(bound)
        low, has_low = max(lower, key=lambda bound: by_value(bound[0]), default=(None, False))
        high, has_high = min(upper, key=lambda bound: by_value(bound[0]), default=(None, False))
        return Interval(low, high, has_low, has_high)

    def are_contradictory(self) -> bool:
        return self._rules_out(self._rows, [])

    def _with_connected(self, rows: list[Row]) -> list[Row]:
        """Return the rows, and those of the facts that a chain of shared unknowns ties to them."""
        found = list(rows)
        unknowns = {key for row in rows for key in row.weights}
        waiting = self._rows
        while True:
            connected = [row for row in waiting if not unknowns.isdisjoint(row.weights)]
            if not connected:
                return found
            waiting = [row for row in waiting if unknowns.isdisjoint(row.weights)]
            found += connected
            unknowns.update(key for row in connected for key in row.weights)

    def shares_a_fact(self, name: str) -> bool:
        """Say whether some row has this parameter beside another unknown."""
        key = structure(symbol(name))
        return any(key in row.weights and len(row.weights) > 1 for row in self._rows)

    def signs(self, x: Real, among: Signs = ANY_SIGN) -> Signs:
        """Return those signs of x that linear reasoning does not rule out."""
        kept = []
        for side in among:
            if not self._rules_out(self._rows_of(x, frozenset([side])), self._rows):
                kept.append(side)
        return frozenset(kept)

    def _rules_out(self, supposed: list[Row], others: list[Row]) -> bool:
        """Say whether the rows contradict each other, with what is known of each unknown in them.

        That includes those of the other rows which hold the unknown.
        """
        rows = list(supposed)
        splits: list[_Cases] = []
        seen: set[Hashable] = set()
        while True:
            key = _first_unseen(rows, splits, seen)
            if key is None:
                break
            seen.add(key)
            rows += [row for row in others if key in row.weights]
            others = [row for row in others if key not in row.weights]
            term = self._unknowns[key]
            inner = inside_abs(term)
            if inner is not None and len(splits) < _MOST_SPLITS:
                splits.append(self._cases_of_abs(term, inner))
            elif not term.is_symbol:
                rows += self._range_of(term)
        for cases in product(*splits):
            rows_of_cases = list(rows)
            for case in cases:
                rows_of_cases += case
            if not is_empty(rows_of_cases):
                return False
        return True

    def _cases_of_abs(self, term: Real, inner: Real) -> _Cases:
        """Return the two cases of term = |inner|."""
        cases = []
        for side in (1, -1):
            value = inner * side
            is_not_negative = self._rows_of(value, SIGNS[">="])
            is_the_term = self._rows_of(term - value, SIGNS["=="])
            cases.append(is_not_negative + is_the_term)
        return cases

    def _range_of(self, term: Real) -> list[Row]:
        """Return the bounds that are known on a term that is not linear."""
        rows = self._rows_of(term, self._signs_of_term(term))
        if term.is_acos:
            rows += self._rows_of(PI - term, SIGNS[">="])
        elif term.is_asin or term.is_atan:
            rows += [row_of(PI / 2 + term * side, term.is_atan, self._unknowns) for side in (1, -1)]
        elif is_within_one(term):
            rows += [row_of(1 + term * side, False, self._unknowns) for side in (1, -1)]
        return rows


def non_negative_sides(signs: Signs) -> list[int]:
    """Return each side, 1 or −1, for which side·x ≥ 0 whenever x has one of these signs."""
    return [side for side in (1, -1) if -side not in signs]


def _first_unseen(rows: list[Row], splits: list[_Cases], seen: set[Hashable]) -> Hashable | None:
    """Return the first unknown of the rows, or of the split absolute values, that is not seen."""
    all_rows = list(rows)
    for cases in splits:
        all_rows += cases[0]  # both cases have the same unknowns
    for row in all_rows:
        for key in row.weights:
            if key not in seen:
                return key
    return None
