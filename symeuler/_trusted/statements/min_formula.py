"""MIN(X) for the paper's axes, by the formula that `paper_count` proves in Coq."""

from __future__ import annotations

from fractions import Fraction
from functools import reduce

from symeuler._trusted.kernel.axioms import acos, cos, floor, inv, sin, size
from symeuler._trusted.kernel.logic import Clause, compare
from symeuler._trusted.kernel.terms import DELTA, ONE, PI, RHO, ZERO, Poly
from symeuler._trusted.statements import term_matrices
from symeuler._trusted.statements.connectives import any_of, denied
from symeuler._trusted.statements.term_matrices import Matrix

THEOREM = "paper_count"
_HALF = Fraction(1, 2)


def _cosines(x: Matrix, rho: Poly, delta: Poly) -> list[tuple[int, Poly]]:
    """For each pair of end axes: the length of its shortest word, and cos θ."""
    axes = (ZERO, ZERO, ONE), (rho * inv(size(rho)) * sin(delta), ZERO, cos(delta))
    found = term_matrices.multiplied(
        axes, term_matrices.multiplied(x, term_matrices.transpose(axes))
    )
    return [(1 + (i != j), found[i][j]) for i in (0, 1) for j in (0, 1)]


def _distance(n: int, cosine: Poly, delta: Poly) -> Poly:
    return acos(cosine) if n == 1 else size(acos(cosine) - delta)


def count(x: Matrix, rho: Poly, delta: Poly) -> Poly:
    """Return MIN of the rotation, for the axes of this ρ, which are δ apart."""
    cosines = _cosines(x, rho, delta)
    terms = (n - 2 * floor(-_distance(n, c, delta) * inv(delta) * _HALF) for n, c in cosines)
    return reduce(lambda a, b: (a + b - size(a - b)) * _HALF, terms)


def _at_most(x: Matrix, even: Poly, more: int) -> Clause:
    """MIN ≤ even + more. No ceiling is needed, since ⌈y⌉ ≤ j means y ≤ j."""
    found = []
    for n, cosine in _cosines(x, RHO, DELTA):
        spare = (more - n) // 2 * 2
        if even.atoms:
            found.append(compare(_distance(n, cosine, DELTA), "<=", DELTA * (even + spare)))
        elif spare >= 0:  # θ is at most the reach, and for the shortest word it is just that
            reach = DELTA * (n - 1 + spare)
            found.append(
                compare(cosine, ">=" if spare else "==", cos(reach) if reach.atoms else ONE)
            )
            found += [compare(reach, ">=", PI)] * (n + spare > 3)
    return frozenset(found)


def compared_with(x: Matrix, relation: str, bound: Poly) -> list[Clause] | None:
    """Compare MIN, at the statement's own ρ, with a number or with an even term plus one."""
    even, more = bound - bound.constant, bound.constant
    if not (even * _HALF).is_integer():
        return None
    up_to, below = [_at_most(x, even, more // 1)], [_at_most(x, even, -(-more // 1) - 1)]
    if relation in ("==", "!="):
        return up_to + denied(below) if relation == "==" else any_of([denied(up_to), below])
    return {"<=": up_to, "<": below, ">": denied(up_to), ">=": denied(below)}[relation]
