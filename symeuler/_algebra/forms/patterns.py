"""This module recognises a few patterns in how a number is built. It computes no value."""

from __future__ import annotations

from collections.abc import Callable

from symeuler._algebra.forms.sums import linear_terms
from symeuler._trusted.exact.functions import replaced
from symeuler._trusted.exact.real import PI, Real, symbols, walk
from symeuler._trusted.exact.zero_test.zero_proof import legs


def may_jump(x: Real) -> bool:
    """Say whether x is an atan2 of parameters, with no leg that is plainly positive."""
    if not x.is_written_as_atan2:
        return False
    height = x.args[0]
    if height.is_power and height.denominator == 2:
        return False
    return bool(symbols(x))


def has_an_arc(x: Real) -> bool:
    return any(node.is_arc for node in walk([x]))


def is_a_sum_of_arcs(x: Real) -> bool:
    """Say whether some term of x is a rational multiple of an arc."""
    return any(term.is_arc for _, term in linear_terms(x))


def has_a_wave(x: Real) -> bool:
    """Say whether x holds a sine or a cosine."""
    return any(node.is_sin_or_cos for node in walk([x]))


def has_a_polynomial_root(x: Real) -> bool:
    """Say whether x holds a root of a polynomial, which has no closed form to look for."""
    return any(node.is_polynomial_root for node in walk([x]))


def divisors(x: Real) -> list[Real]:
    """Return the numbers that must not be 0 for x to have a value, or for a sign in it to be ±1."""
    found = []
    for node in walk([x]):
        if node.is_negative_power or node.is_sign:
            found.append(node.args[0])
        elif node.is_written_as_atan2:
            across, along = node.args
            found.append(across**2 + along**2)
    return found


def switches(x: Real) -> list[Real]:
    """Return numbers between whose zeros x is analytic, as |t| − t is on each side of t = 0."""
    found = divisors(x)
    for node in walk([x]):
        if node.is_radical:
            found.append(node.args[0])
        elif node.is_arc:
            found += legs(node)
    return [y for y in found if symbols(y)]


def inside_abs(x: Real) -> Real | None:
    """Return y if x is |y|, which is held as √(y²), and otherwise None."""
    if x.is_square_root and x.args[0].is_square:
        [square] = x.args
        return square.args[0]
    return None


def with_abs_replaced(x: Real, equal: Callable[[Real], Real | None]) -> Real:
    """Return x with equal(y) in place of each |y| for which that is not None."""

    def replacement(node: Real) -> Real | None:
        inner = inside_abs(node)
        if inner is None:
            return None
        return equal(inner)

    return replaced([x], replacement)[0]


def is_within_one(x: Real) -> bool:
    """Say whether x is a product of sines, cosines and signs, and so lies in [−1, 1]."""
    is_a_positive_power = x.is_power and x.numerator > 0
    if x.is_product or is_a_positive_power:
        return all(map(is_within_one, x.args))
    return x.is_sin_or_cos or x.is_sign


def as_sine_of(x: Real) -> Real | None:
    """Return an angle whose sine is ±x, if x is a sine or a cosine or the negative of one."""
    if x.is_negation:
        [x] = x.args
    if x.is_sin:
        return x.args[0]
    if x.is_cos:
        return x.args[0] + PI / 2
    return None
