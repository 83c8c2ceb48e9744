"""A move is one way to reduce the sign of a term to the signs of others."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from symeuler._prover.bounds import Bound, bounds_on
from symeuler._prover.goal import Goal
from symeuler._prover.matching import Values
from symeuler._trusted.kernel.logic import Literal, compare
from symeuler._trusted.kernel.terms import Atom, Poly, variable


class Prover(Protocol):
    """A prover finds the signs that a move leaves."""

    def show(self, goal: Goal, literal: Literal) -> bool:
        """Try to show the literal from the goal's hypotheses."""

    def cite(self, goal: Goal, cell: Sequence[Literal], literal: Literal, values: Values) -> bool:
        """Try to prove the literal on another cell, and use that at these values."""


class Move(NamedTuple):
    """A move has its `work`, which says whether it has shown the sign.

    What it leaves is sought less deep by its `cost`. A move `is_final` if what it leaves is no
    harder than before, so that no other is worth trying. It `is_flat` if it leaves nothing.
    """

    work: Callable[[Goal, Prover], bool]
    cost: int = 0
    is_final: bool = False
    is_flat: bool = False


class BestBounds(NamedTuple):
    """These are the bounds on a variable that no other bound improves, if there are such."""

    low: Bound | None
    high: Bound | None


def tightest(goal: Goal, bounds: list[Bound], side: int) -> list[Bound]:
    """Return the bounds that are the tightest at some sample. `side` is 1 for lower bounds."""
    kept: list[Bound] = []

    def is_within(a: Bound, b: Bound) -> bool:
        return goal.samples.allow(compare((a.end - b.end) * side, ">=", 0))

    for bound in sorted(bounds, key=lambda bound: bound.literal.relation):  # the strict ones first
        if not any(is_within(other, bound) for other in kept):
            kept = [other for other in kept if not is_within(bound, other)]
            kept.append(bound)
    return kept


def range_of(goal: Goal, x: Atom) -> BestBounds:
    ends: list[Bound | None] = []
    for bounds, side in zip(bounds_on(x, goal.hypotheses), (1, -1), strict=True):
        best = tightest(goal, bounds, side)
        if len(best) == 1:
            ends.append(best[0])
        else:
            ends.append(None)
    return BestBounds(*ends)


def new_variable(taken: Iterable[Atom], letters: str) -> Poly:
    """Return a real variable named by the first of the letters that is free, or by a number too."""
    names = {atom.name for atom in taken}
    for letter in letters:
        if letter not in names:
            return variable(letter)
    number = 1
    while f"{letters[0]}{number}" in names:
        number += 1
    return variable(f"{letters[0]}{number}")
