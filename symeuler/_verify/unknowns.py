"""A word with a long part of its angles as an unknown, for a test that holds whatever that is."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.shrinking import linear_terms
from symeuler._input.values.letters import Letter, Turn
from symeuler._trusted.exact import Real, atan, cos, is_zero, sin
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import opaque, replaced
from symeuler._trusted.exact.real import ACOS, COS, SIN, walk
from symeuler._trusted.exact.signs import apparent_sign


def _equals(a: Real, b: Real) -> bool:
    return not apparent_sign(a - b) and is_zero(joined_terms(a - b))


def _with(word: Sequence[Letter], equal: Callable[[Real], Real | None]) -> list[Letter]:
    """A letter in which nothing is replaced stays the same object."""
    angles = [letter.angle for letter in word if isinstance(letter, Turn)]
    new = dict(zip(angles, replaced(angles, equal), strict=True))
    return [
        replace(x, angle=new[x.angle]) if isinstance(x, Turn) and new[x.angle] is not x.angle else x
        for x in word
    ]


def with_an_unknown_tangent(word: Sequence[Letter]) -> list[Letter] | None:
    """A quickest word, whose angles hold one acos c, in terms of (1 − c)/(1 + c). Or else None."""
    inner = (x.angle for x in word[1:] if isinstance(x, Turn))
    arcs = [term for angle in inner for _, term in linear_terms(angle) if term.op == ACOS]
    if not arcs or not any(
        x.is_root or len(x.args) > 2 or x.denominator == 2 for x in walk([arcs[0]])
    ):
        return None
    [c] = arcs[0].args
    square = opaque((1 - c) / (1 + c))
    inverse = (1 + square) ** -1
    known = {arcs[0]: 2 * atan(square_root(square)), c: (1 - square) * inverse}
    known |= {1 + c: 2 * inverse, 1 - c: 2 * square * inverse}
    general = _with(word, lambda x: next((y for old, y in known.items() if _equals(x, old)), None))
    return None if general[0] is word[0] else general


def with_an_unknown_angle(word: Sequence[Letter], angle: Real) -> tuple[list[Letter], Real]:
    """In the sines and cosines of this angle; and its cosine."""
    unknown = opaque(angle)

    def equal(x: Real) -> Real | None:
        for side in (1, -1) if x.op in (COS, SIN) else ():
            if _equals(x.args[0], angle * side):
                return cos(unknown) if x.op == COS else sin(unknown) * side
        return None

    return _with(word, equal), cos(unknown)
