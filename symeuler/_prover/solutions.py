"""This module proposes the values of a variable at which a term is 0. It proves nothing.

The variable must stand in one place, in which the term is linear or quadratic. If that place is a
function value, the function is undone, and its argument is solved in turn.

>>> from symeuler._trusted.kernel.terms import variable
>>> x, y = variable("x"), variable("y")
>>> solutions(exp(2 * y) - x, min(y.atoms)) == [log(x) * _HALF]
True
"""

from __future__ import annotations

from fractions import Fraction
from math import isqrt

from symeuler._prover.term_algebra import coefficients, degree_in
from symeuler._trusted.kernel.axioms import acos, cos, exp, log, sqrt
from symeuler._trusted.kernel.calculus import moves_with
from symeuler._trusted.kernel.terms import ONE, PI, ZERO, Atom, Poly
from symeuler._trusted.statements.term_values import reciprocal

_HALF = Fraction(1, 2)
_RIGHT_ANGLE = PI * _HALF
_ARCS = {ZERO: _RIGHT_ANGLE, ONE: ZERO, -ONE: PI, ONE * _HALF: PI * Fraction(1, 3)}


def solutions(poly: Poly, x: Atom) -> list[Poly]:
    """Return terms without x. Some may have no value, and a periodic function has more zeros."""
    places = [atom for atom in poly.atoms if atom == x or moves_with(atom, x)]
    if len(places) != 1:
        return []
    [place] = places
    values = _roots(poly, place)
    if place == x:
        return values
    found = []
    for value in values:
        for argument in _arguments(place.name, value):
            found += solutions(place.args[0] - argument, x)
    return found


def _roots(poly: Poly, unknown: Atom) -> list[Poly]:
    degree = degree_in(poly, unknown)
    if degree == 1:
        b, a = coefficients(poly, unknown)
        return [-b * reciprocal(a)]
    if degree != 2:
        return []
    c, b, a = coefficients(poly, unknown)
    root = _square_root(b * b * Fraction(1, 4) - a * c)
    return [(side * root - b * _HALF) * reciprocal(a) for side in (1, -1)]


def _square_root(square: Poly) -> Poly:
    """Return the root, which is worked out if it is rational."""
    q = square.constant
    if square.atoms or q < 0:
        return sqrt(square)
    root = Fraction(isqrt(q.numerator), isqrt(q.denominator))
    if root * root == q:
        return Poly.of(root)
    return sqrt(square)


def _arguments(function: str, value: Poly) -> list[Poly]:
    """Return arguments at which the function has this value."""
    arc = _ARCS.get(value, acos(value))
    match function:
        case "exp" if value == ONE:
            return [ZERO]
        case "exp":
            return [log(value)]
        case "log" if value == ZERO:
            return [ONE]
        case "log":
            return [exp(value)]
        case "sqrt":
            return [value * value]
        case "cbrt":
            return [value * value * value]
        case "inv" if value != ZERO:
            return [reciprocal(value)]
        case "abs":
            return [value, -value]
        case "acos":
            return [cos(value)]
        case "cos":
            return [arc, -arc, 2 * PI - arc]
        case "sin":
            return [_RIGHT_ANGLE - arc, _RIGHT_ANGLE + arc, -3 * _RIGHT_ANGLE + arc]
    return []
