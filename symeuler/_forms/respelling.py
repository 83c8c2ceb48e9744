"""Other ways to write a sum of two acute angles whose tangents are small algebraic numbers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product
from math import gcd, lcm

from symeuler._exact import real
from symeuler._exact.algebra.normal import with_forms
from symeuler._exact.algebra.relations import integer_relation
from symeuler._exact.algebra.zero import legs
from symeuler._exact.budget import Budget
from symeuler._exact.decide import default_steps, floor, sign
from symeuler._exact.elementary import cos, sin, square_root
from symeuler._exact.functions import acos, asin, atan
from symeuler._exact.real import HALF, ONE, PI, Real, rational, total, walk
from symeuler._forms.shrinking import shrunk

_LARGEST_NUMBER = 100
_PLAIN = (real.RATIONAL, real.ADD, real.SUBTRACT, real.NEGATE, real.MULTIPLY, real.POWER)


def respellings(terms: Sequence[tuple[Fraction, Real]]) -> Iterator[Real]:
    """Candidates for Σ q·term, to be confirmed by the caller."""
    angles = [(q, term) for q, term in terms if term.op in real.ARCS]
    inside = walk([arg for _, angle in angles for arg in angle.args])
    if len(angles) != 2 or any(
        n.op not in _PLAIN or abs(n.n) + n.d > _LARGEST_NUMBER for n in inside
    ):
        return
    whole = total(term * rational(q) for q, term in terms)
    rest = total(term * rational(q) for q, term in terms if term.op not in real.ARCS)
    for pair in product(*(_spellings(angle) for _, angle in angles)):
        yield rest + total(form * rational(q) for (q, _), form in zip(angles, pair, strict=True))
    roots = {
        n.args[0].n: n
        for n in inside
        if n.op == real.POWER and n.d == 2 and n.args[0].op == real.RATIONAL
    }
    if len(roots) == 1:
        yield from _half_angles(whole, *roots.values())


def _spellings(acute: Real) -> list[Real]:
    x, y = legs(acute)
    cosine = _over_a_root(square_root(shrunk(x**2 / (x**2 + y**2))))
    forms = [acute, PI / 2 - atan(shrunk(x / y))]
    return [*forms, acos(cosine), PI / 2 - asin(cosine)] if sign(100 * y**2 - x**2) > 0 else forms


def _over_a_root(x: Real) -> Real:
    """As in (4 − √3)/√39, where the normal form has 4√39/39 − √13/13."""
    x = with_forms(lambda ring: ring.real_part(ring.of(x)), Budget(default_steps()))
    radicands = [
        n.args[0] for n in walk([x]) if n.op == real.POWER and n.args[0].op == real.RATIONAL
    ]
    root = square_root(rational(lcm(*(r.n for r in radicands))))
    return shrunk(x * root) / root


def _half_angles(angle: Real, root: Real) -> Iterator[Real]:
    """k·π + 2·atan(h), if h solves a quadratic over the field of this square root."""
    for start in (0, 1):
        turns = start + 2 * floor((angle - PI * start) / (2 * PI) + HALF)
        h = sin(angle - PI * turns) / (1 + cos(angle - PI * turns))
        side = sign(h)
        relation = integer_relation(
            [h**2, h * side, h * side * root, ONE, root], Budget(default_steps())
        )
        if relation is None or not relation[0]:
            return
        a, b, c, d, e = relation
        middle = -(b + root * c) / (2 * a)
        if sign(square := middle**2 - (d + root * e) / a) > 0:
            scale = 2 * abs(a) // gcd(2 * a, b, c)
            width = square_root(shrunk(square * scale**2)) * sign(h * side - middle)
            yield PI * turns + atan((shrunk(middle * scale) + width) / scale) * (2 * side)
