"""MIN(X) is given for the paper's axes by the formula that `paper_count` proves in Coq.

For each pair of end axes, θ is the angle between the first and the image of the last under X. The
shortest word with those ends has n = 1 factor if they are the same axis, and n = 2 otherwise. It
reaches only θ = (n − 1)δ, and every two further factors reach 2δ further.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

from symeuler._trusted import matrices
from symeuler._trusted.kernel.axioms import acos, cos, floor, inv, sin, size
from symeuler._trusted.kernel.logic import Clause, Literal, compare
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, ZERO, Poly
from symeuler._trusted.statements.connectives import any_of, denied
from symeuler._trusted.statements.term_values import TermMatrix

THEOREM = "paper_count"
_HALF = Fraction(1, 2)
_NEVER_PAST_PI = 3  # a word of at most so many factors reaches at most 2δ, which is at most π


class _Ends(NamedTuple):
    """A pair of end axes has a shortest word of this length, and an angle θ with this cosine."""

    shortest: int
    cosine: Poly

    def distance(self, delta: Poly) -> Poly:
        """Return how far θ is from what the shortest word reaches."""
        if self.shortest == 1:
            return acos(self.cosine)
        return size(acos(self.cosine) - delta)


def _all_ends(x: TermMatrix, rho: Poly, delta: Poly) -> list[_Ends]:
    axes = (ZERO, ZERO, ONE), (rho * inv(size(rho)) * sin(delta), ZERO, cos(delta))
    cosines = matrices.multiplied(axes, matrices.multiplied(x, matrices.transpose(axes)))
    return [
        _Ends(1, cosines[0][0]),
        _Ends(2, cosines[0][1]),
        _Ends(2, cosines[1][0]),
        _Ends(1, cosines[1][1]),
    ]


def keeps_an_axis(x: TermMatrix) -> list[Literal]:
    """Return, for each of the two axes, the literal that the rotation keeps it."""
    return [
        compare(ends.cosine, "==", 1) for ends in _all_ends(x, RHO, DELTA) if ends.shortest == 1
    ]


def lengths(x: TermMatrix, rho: Poly, delta: Poly) -> list[Poly]:
    """Return the length of the shortest word for the rotation, with each pair of end axes."""
    found = []
    for ends in _all_ends(x, rho, delta):
        further_pairs = -floor(-ends.distance(delta) * inv(delta) * _HALF)
        found.append(ends.shortest + 2 * further_pairs)
    return found


def count(x: TermMatrix, rho: Poly, delta: Poly) -> Poly:
    """Return MIN of the rotation, for the axes of this ρ, which are δ apart."""
    least, *others = lengths(x, rho, delta)
    for other in others:
        least = (least + other - size(least - other)) * _HALF
    return least


def at_most(x: TermMatrix, even: Poly, more: int) -> Clause:
    """Return the clause MIN ≤ even + more. It needs no ceiling, since ⌈y⌉ ≤ j means y ≤ j."""
    found = []
    for ends in _all_ends(x, RHO, DELTA):
        spare = (more - ends.shortest) // 2 * 2
        if even.atoms:
            found.append(compare(ends.distance(DELTA), "<=", DELTA * (even + spare)))
            continue
        if spare < 0:
            continue
        length = ends.shortest + spare
        reach = DELTA * (length - 1)
        cosine_of_reach = ONE
        if length > 1:
            cosine_of_reach = cos(reach)
        if spare == 0:
            found.append(compare(ends.cosine, "==", cosine_of_reach))
        else:
            found.append(compare(ends.cosine, ">=", cosine_of_reach))
        if length > _NEVER_PAST_PI:
            found.append(compare(reach, ">=", PI))
    return frozenset(found)


def compared_with(x: TermMatrix, relation: str, bound: Poly) -> list[Clause] | None:
    """Compare MIN, at the statement's own ρ, with a bound that is an even term plus a number.

    Return None for any other bound.
    """
    more = bound.constant
    even = bound - more
    if not (even * _HALF).is_integer():
        return None
    up_to = [at_most(x, even, math.floor(more))]
    below = [at_most(x, even, math.ceil(more) - 1)]
    if relation == "==":
        return up_to + denied(below)
    if relation == "!=":
        return any_of([denied(up_to), below])
    return {"<=": up_to, "<": below, ">": denied(up_to), ">=": denied(below)}[relation]
