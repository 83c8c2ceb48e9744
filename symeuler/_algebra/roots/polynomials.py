"""This module finds the real roots of polynomials whose coefficients are exact numbers.

A root is given in the plainest form that is found: by the quadratic formula, else as a CRootOf of
a multiple with integer coefficients, else as a RealRoot of the polynomial itself. The constant term
comes first in every list of coefficients.

>>> from symeuler._algebra.forms import to_text
>>> [to_text(root) for root in real_zeros([rational(-2), ZERO, ONE])]
['sqrt(2)', '-sqrt(2)']
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from symeuler._algebra.forms import settled, size, tidy
from symeuler._algebra.forms.guessing import tangents
from symeuler._algebra.forms.printing import length
from symeuler._algebra.forms.shrinking import Shrinker
from symeuler._algebra.forms.sums import content, distributed
from symeuler._algebra.roots.norms import Unsolvable, integer_multiple, value_at
from symeuler._algebra.roots.square_free import square_free_part
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, ZERO, Real, ball, is_zero, rational, sign, total
from symeuler._trusted.exact.alternation import Interval
from symeuler._trusted.exact.budget import Exhausted
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.integer_roots import coprime_factors, real_roots
from symeuler._trusted.exact.root_isolation import isolated_roots
from symeuler._trusted.exact.signs import apparent_sign, enclosures

Window = tuple[Real, Real] | None  # its ends, in either order; None is the whole line

_HIGHEST_CLOSED_DEGREE = 6  # above this a closed form is sought only for rational coefficients
_SHORT_COEFFICIENT = 30  # tokens; a longer coefficient reads no better for being expanded
_EXPANDING_STEPS = 1_000_000  # for all the coefficients of one polynomial
_LONGEST_ROOT = 2_000  # characters; a longer CRootOf reads worse than the RealRoot


def real_zeros(coefficients: Sequence[Real], window: Window = None) -> list[Real]:
    """Return numbers that include every real root in the window."""
    polynomial = _with_plain_zeros(coefficients)
    degree = len(polynomial) - 1
    if degree < 1:
        return []
    if polynomial[0] is ZERO:
        return [ZERO, *real_zeros(polynomial[1:], window)]
    monic = _monic(polynomial)
    if degree == 1:
        return [-monic[0]]
    if degree == 2:
        return _quadratic_roots(monic)
    is_even = all(c.is_literally(0) for c in monic[1::2])
    if is_even and (degree == 4 or any(c.args for c in monic)):
        return _roots_of_even(monic, window)
    for end in (1, -1):  # cos w = ±1 is a common root, and often repeated
        if is_zero(value_at(monic, rational(end))):
            return [rational(end), *real_zeros(_without_root(monic, end), window)]
    try:
        multiple = integer_multiple(monic)
    except (Unsolvable, Exhausted):
        return _roots_by_intervals([settled(c) for c in polynomial], window)
    roots = _within(window, _roots_of_integers(multiple))
    if all(c.is_rational for c in monic):
        return roots
    # The multiple has the roots of the conjugate polynomials too.
    return [x for x in roots if apparent_sign(value_at(monic, x)) == 0]


def _with_plain_zeros(coefficients: Sequence[Real]) -> list[Real]:
    """Return the coefficients with ZERO itself for each that is 0, and with no leading zero."""
    polynomial = []
    for coefficient in coefficients:
        if is_zero(coefficient):
            polynomial.append(ZERO)
        else:
            polynomial.append(coefficient)
    while polynomial and polynomial[-1] is ZERO:
        polynomial.pop()
    return polynomial


def _monic(polynomial: list[Real]) -> list[Real]:
    """Return the polynomial divided by its leading coefficient."""
    monic = []
    for coefficient in polynomial[:-1]:
        quotient = coefficient / polynomial[-1]
        if not quotient.is_rational:
            quotient = settled(quotient)
        monic.append(quotient)
    return [*monic, ONE]


def _quadratic_roots(monic: list[Real]) -> list[Real]:
    """Return the real roots of a monic quadratic, with the greater first."""
    middle = -monic[1] / 2
    discriminant = settled(middle**2 - monic[0])
    side = sign(discriminant)
    if side < 0:
        return []
    if side == 0:
        return [middle]
    middle = tidy(middle)
    half_width = tidy(square_root(tidy(discriminant)))
    return [tidy(middle + half_width * way) for way in (1, -1)]


def _roots_of_even(polynomial: list[Real], window: Window) -> list[Real]:
    """Return the roots in the window, and maybe more, of a polynomial in x² with no root 0."""
    roots = []
    for square in real_zeros(polynomial[::2], _squared(window)):
        if sign(square) > 0:
            root = tidy(square_root(square))
            roots += [root, -root]
    return roots


def _roots_of_integers(polynomial: list[int]) -> list[Real]:
    """Return the real roots of an integer polynomial, in radicals where a factor allows it."""
    roots = []
    for factor, _ in coprime_factors(polynomial):
        degree = len(factor) - 1
        is_biquadratic = degree == 4 and not any(factor[1::2])
        if degree <= 2 or is_biquadratic:
            roots += real_zeros([rational(c) for c in factor])
        else:
            roots += real_roots(factor)
    return roots


def _roots_by_intervals(polynomial: list[Real], window: Window) -> list[Real]:
    """Return the roots as RealRoots, unless removing repeated factors leaves a plainer equation."""
    may_be_inside = None
    if window is not None:
        may_be_inside = partial(_meets, _hull(window))
    roots = isolated_roots(polynomial, may_be_inside)
    if roots is not None:
        return _within(window, roots)
    square_free = square_free_part(polynomial)
    if len(square_free) == len(polynomial):
        raise Undecided("two roots of a boundary's equation are too close to be told apart")
    return real_zeros(square_free, window)


def _within(window: Window, roots: list[Real]) -> list[Real]:
    """Return the roots without those that plainly lie outside the window.

    A CRootOf is judged by its isolating interval alone, which spares it a refinement.
    """
    if window is None:
        return roots
    hull = _hull(window)
    kept = []
    for x in roots:
        if x.is_root:
            is_outside = not _meets(hull, (x.isolated_root.low, x.isolated_root.high))
        else:
            is_outside = {apparent_sign(x - end) for end in window} in ({1}, {-1})
        if not is_outside:
            kept.append(x)
    return kept


def _hull(window: tuple[Real, Real]) -> Interval:
    """Return fractions, in rising order, between which the whole window lies."""
    bounds: list[Fraction] = []
    for end in window:
        bounds += ball.ends(next(enclosures(end)))
    return min(bounds), max(bounds)


def _meets(first: Interval, second: Interval) -> bool:
    """Say whether two closed intervals have a point in common."""
    return first[0] <= second[1] and second[0] <= first[1]


def _squared(window: Window) -> Window:
    """Return a window that holds the square of each number in this one."""
    if window is None:
        return None
    low, high = _hull(window)
    squares = (low**2, high**2)
    if low <= 0 <= high:
        return ZERO, rational(max(squares))
    return rational(min(squares)), rational(max(squares))


def _without_root(polynomial: list[Real], root: Real | int) -> list[Real]:
    """Return the quotient by x − root, by synthetic division."""
    quotient = [polynomial[-1]]
    for coefficient in reversed(polynomial[1:-1]):
        quotient.append(coefficient + quotient[-1] * root)
    quotient.reverse()
    return quotient


def with_tangents(roots: list[Real], coefficients: Sequence[Real]) -> list[Real]:
    """Return all of a polynomial's roots, each as a tangent where that is shorter."""
    return [_as_tangent(x, roots, coefficients) for x in roots]


def _as_tangent(x: Real, roots: list[Real], coefficients: Sequence[Real]) -> Real:
    """Return a shorter tangent that equals the root x, or else x.

    A tangent that is proved a root is among the roots. It is x if it lies near x and no other does.
    """
    near = [other for other in roots if apparent_sign(x - other) == 0]
    if len(near) != 1:
        return x
    for guess in tangents(x):
        is_candidate = size(guess) < size(x) and apparent_sign(x - guess) == 0
        if is_candidate and is_zero(value_at(coefficients, guess)):
            return guess
    return x


def without_roots(coefficients: Sequence[Real], roots: Sequence[Real]) -> list[Real]:
    """Return the polynomial without leading zeros, and divided until none of these is a root."""
    polynomial = list(coefficients)
    while polynomial and is_zero(polynomial[-1]):
        polynomial.pop()
    if not polynomial:
        raise Undecided("an equation holds for every value, so its roots cannot be compared")
    for root in roots:
        while is_zero(value_at(polynomial, root)):
            polynomial = _without_root(polynomial, root)
    return polynomial


def roots_inside(coefficients: Sequence[Real]) -> list[Real]:
    """Return the roots above −1 and up to 1, in no closed form."""
    polynomial = without_roots(coefficients, [ONE, -ONE, ZERO])
    inside = [x for x in (ONE, ZERO) if is_zero(value_at(coefficients, x))]
    if len(polynomial) > 1:
        inside += [x for x in _roots_by_intervals(polynomial, None) if sign(1 - x**2) > 0]
    return inside


def closed_root(root: Real) -> Real:
    """Return a RealRoot in radicals or as a short CRootOf, or else with shorter coefficients.

    Any other number is returned as it is.
    """
    if not root.is_real_root:
        return root
    degree = len(root.args) - 1
    has_low_degree = degree <= _HIGHEST_CLOSED_DEGREE
    root = _with_expanded_coefficients(root)
    if degree == 2:
        return _in_radicals(root)
    if has_low_degree or all(c.is_rational for c in root.args):
        return _among_real_zeros(root)
    return root


def _with_expanded_coefficients(root: Real) -> Real:
    """Return a RealRoot with its coefficients multiplied out, and no common rational factor."""
    shrinker = Shrinker(_EXPANDING_STEPS)
    expanded = [shrinker(c) for c in root.args]
    scale = rational(1 / content(total(expanded)))
    return root.with_args(tuple(distributed(c * scale) for c in expanded))


def _in_radicals(root: Real) -> Real:
    """Return a RealRoot of a quadratic by the quadratic formula."""
    c, b, a = root.args
    side = sign(2 * a * root + b)
    discriminant = b**2 - 4 * a * c
    expanded = settled(discriminant)
    if size(expanded) <= _SHORT_COEFFICIENT:
        discriminant = expanded
    by_formula = (square_root(discriminant) * side - b) / (2 * a)
    return min(by_formula, tidy(by_formula), key=size)


def _is_unwieldy(found: Real, own_degree: int) -> bool:
    """Say whether a CRootOf is harder to read, and to prove things of, than a RealRoot for it."""
    degree = len(found.isolated_root.coefficients) - 1
    return degree > 2 * own_degree or length(found) > _LONGEST_ROOT


def _among_real_zeros(root: Real) -> Real:
    """Return a RealRoot in the form that `real_zeros` finds, if that is certain and short.

    The root is among those zeros, so it is the one that lies near it, if no other does.
    """
    try:
        near = [x for x in real_zeros(root.args) if apparent_sign(x - root) == 0]
        if len(near) != 1:
            return root
        [found] = near
        if found.is_root and _is_unwieldy(found, len(root.args) - 1):
            return root
        return found
    except Undecided:
        return root
