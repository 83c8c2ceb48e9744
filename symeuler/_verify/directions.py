"""This module proves that an angle turns one direction of the plane to another.

A direction is a pair (x, y), taken as the complex number x + iy up to a positive factor. To add
angles is to multiply their directions, so a sum of arcs is checked with no inverse function left.

For example, (2 + i)·(3 + i) = 5 + 5i, so atan(1/2) + atan(1/3) turns (1, 0) to (1, 1):

>>> from symeuler._trusted.exact import atan
>>> angle = atan(rational(1, 2)) + atan(rational(1, 3))
>>> turns(angle, (ONE, ZERO), (ONE, ONE), hints=())
True
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from symeuler._algebra.forms.sums import linear_terms
from symeuler._rotations.geometry.vectors import Pair, times
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, ZERO, Real, absolute, cos, rational, sign, sin
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._trusted.exact.zero_test.zero_proof import legs


def _conjugate(pair: Pair) -> Pair:
    x, y = pair
    return x, -y


def _agree_up_to_signs(pair: Pair, other: Pair, hints: Sequence[Real]) -> bool:
    """Say whether |x| : |y| is proved to be |a| : |b|, where neither a nor b is 0."""
    x, y = pair
    a, b = other
    if apparent_sign(a) == 0 or apparent_sign(b) == 0:
        return False
    difference = x**2 * b**2 - y**2 * a**2
    return apparent_sign(difference) == 0 and sign(difference, hints=hints) == 0


def _as_one_of(pair: Pair, known: Sequence[Pair], hints: Sequence[Real]) -> Pair:
    """Return the same direction, written with the parts of a known pair if that is possible.

    The two are compared by their squares, which have no roots, so that test is easy. Later tests
    then need not know how the pair was written.
    """
    x, y = pair
    for first, second in known:
        for a, b in ((first, second), (second, first)):
            with suppress(Undecided):
                if _agree_up_to_signs(pair, (a, b), hints):
                    return absolute(a) * sign(x), absolute(b) * sign(y)
    return pair


def _direction(angle: Real, known: Sequence[Pair], hints: Sequence[Real]) -> Pair:
    """Return a positive multiple of the angle's cosine and sine."""
    direction = (ONE, ZERO)
    rest = ZERO
    for coefficient, term in linear_terms(angle):
        if term.is_arc and abs(coefficient) in (1, 2):
            pair = legs(term)
            if abs(coefficient) == 2:
                pair = times(pair, legs(term))
            pair = _as_one_of(pair, known, hints)
            if coefficient < 0:
                pair = _conjugate(pair)
            direction = times(direction, pair)
        else:
            rest += term * rational(coefficient)
    return times(direction, (cos(rest), sin(rest)))


def turns(angle: Real, start: Pair, end: Pair, hints: Sequence[Real]) -> bool:
    """Say whether the angle turns `start` to the direction of `end`. The hints go to `sign`."""
    x, y = _direction(angle, (end, start), hints)
    wanted_x, wanted_y = times(end, _conjugate(start))
    are_parallel = sign(x * wanted_y - y * wanted_x, hints=hints) == 0
    return are_parallel and sign(x * wanted_x + y * wanted_y) > 0
