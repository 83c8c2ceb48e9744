"""This module puts an unknown in place of a long part of a word's angles.

A test that holds whatever the unknown is holds for the word too, and its zero test is far smaller.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.sums import linear_terms
from symeuler._input.values.letters import Letter, Turn
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real, atan, cos, is_zero, sign, sin
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import opaque, replaced
from symeuler._trusted.exact.real import merged, walk
from symeuler._trusted.exact.signs import apparent_sign

_FEW_STEPS = 300_000  # enough to enclose long arcs, and to add up terms


def _equals(a: Real, b: Real) -> bool:
    """Say whether a = b. The exact test is made only where the first digits agree."""
    return apparent_sign(a - b) == 0 and is_zero(joined_terms(a - b))


def _rewritten(word: Sequence[Letter], replacement: Callable[[Real], Real | None]) -> list[Letter]:
    """Return the word with parts of its angles replaced. An unchanged letter is the same object."""
    angles = [letter.angle for letter in word if isinstance(letter, Turn)]
    new_angles = dict(zip(angles, replaced(angles, replacement), strict=True))
    rewritten: list[Letter] = []
    for letter in word:
        if isinstance(letter, Turn) and new_angles[letter.angle] is not letter.angle:
            rewritten.append(replace(letter, angle=new_angles[letter.angle]))
        else:
            rewritten.append(letter)
    return rewritten


def _first_acos(word: Sequence[Letter]) -> Real | None:
    """Return the first term of an angle that is an acos."""
    for letter in word:
        if isinstance(letter, Turn):
            for _, term in linear_terms(letter.angle):
                if term.is_acos:
                    return term
    return None


def _is_costly(number: Real) -> bool:
    """Say whether a number holds a root of a polynomial, a square root, or another half."""
    return any(node.is_polynomial_root or node.denominator == 2 for node in walk([number]))


def with_an_unknown_tangent(word: Sequence[Letter]) -> list[Letter] | None:
    """Return a quickest word, whose angles hold one acos c, in the unknown (1 − c)/(1 + c).

    That is the square of the tangent of half the arc. Return None if this would not help.
    It serves a stored word that does not state its multiplier; `stationary` proves one that does.
    """
    arc = _first_acos(word[1:])
    if arc is None or not _is_costly(arc):
        return None
    [c] = arc.args
    square = opaque((1 - c) / (1 + c))
    inverse = (1 + square) ** -1
    known = {
        arc: 2 * atan(square_root(square)),
        c: (1 - square) * inverse,
        1 + c: 2 * inverse,
        1 - c: 2 * square * inverse,
    }

    def replacement(node: Real) -> Real | None:
        for old, new in known.items():
            if _equals(node, old):
                return new
        return None

    general = _rewritten(word, replacement)
    if general[0] is word[0]:
        return None
    return general


def with_an_unknown_angle(word: Sequence[Letter], angle: Real) -> tuple[list[Letter], Real]:
    """Return the word with an unknown for this angle in each sine and cosine, and its cosine."""
    unknown = opaque(angle)

    def replacement(node: Real) -> Real | None:
        if not node.is_sin_or_cos:
            return None
        for side in (1, -1):
            if _equals(node.args[0], angle * side):
                if node.is_cos:
                    return cos(unknown)
                return sin(unknown) * side
        return None

    return _rewritten(word, replacement), cos(unknown)


def _have_equal_arguments(arc: Real, other: Real) -> bool:
    if arc.function_name != other.function_name:
        return False
    return all(map(_equals, arc.args, other.args))


def is_zero_sum_of_arcs(x: Real) -> bool:
    """Say whether x is 0. It is tried first with one unknown for each arc, however spelled."""
    unknowns: dict[Real, Real] = {}

    def unknown_for(node: Real) -> Real | None:
        if not node.is_arc:
            return None
        for arc, unknown in unknowns.items():
            if _have_equal_arguments(arc, node):
                return unknown
        unknowns[node] = opaque(node)
        return unknowns[node]

    with suppress(Undecided):
        [general] = replaced(merged([x]), unknown_for)
        if sign(general, steps=_FEW_STEPS) == 0:
            return True
    return is_zero(x)
