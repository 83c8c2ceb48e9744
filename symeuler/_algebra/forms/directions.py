"""Whether an angle turns one direction of the plane to another, however it is spelled."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from symeuler._algebra.forms.shrinking import linear_terms
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, ZERO, Real, absolute, cos, rational, sign, sin
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._trusted.exact.zero_test.zero_proof import legs

Pair = tuple[Real, Real]


def times(a: Pair, b: Pair) -> Pair:
    return a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]


def _as_one_of(pair: Pair, known: Sequence[Pair], hints: Sequence[Real]) -> Pair:
    """A positive multiple of the pair, from the parts of a known one if their squares agree.

    Squares have no roots, so that test is easy, and later ones need not know the spelling.
    """
    x, y = pair
    for a, b in (order for parts in known for order in (parts, parts[::-1])):
        difference = x**2 * b**2 - y**2 * a**2
        if apparent_sign(a) and apparent_sign(b) and not apparent_sign(difference):
            with suppress(Undecided):
                if sign(difference, hints=hints) == 0:
                    return absolute(a) * sign(x), absolute(b) * sign(y)
    return pair


def _direction(angle: Real, known: Sequence[Pair], hints: Sequence[Real]) -> Pair:
    """A positive multiple of its cosine and sine."""
    found, rest = (ONE, ZERO), ZERO
    for q, term in linear_terms(angle):
        if term.is_arc and abs(q) in (1, 2):
            pair = legs(term) if abs(q) == 1 else times(legs(term), legs(term))
            x, y = _as_one_of(pair, known, hints)
            found = times(found, (x, y if q > 0 else -y))
        else:
            rest += term * rational(q)
    return times(found, (cos(rest), sin(rest)))


def turns(angle: Real, start: Pair, end: Pair, hints: Sequence[Real]) -> bool:
    c, s = _direction(angle, (end, start), hints)
    cosine, sine = times(end, (start[0], -start[1]))  # of the turn that is wanted, up to a factor
    return sign(c * sine - s * cosine, hints=hints) == 0 and sign(c * cosine + s * sine) > 0


def is_the_arc(form: Real, arc: Real) -> bool:
    """True is a proof that the form equals this value of an inverse function."""
    with suppress(Undecided):
        return apparent_sign(1 - (form - arc) ** 2) > 0 and turns(form, (ONE, ZERO), legs(arc), ())
    return False
