"""This module builds sines, cosines, exponentials and roots, and folds what needs no decision.

>>> cos(Real(PI_MULTIPLE, (), 2, 3)).fraction
Fraction(-1, 2)
"""

from __future__ import annotations

from fractions import Fraction
from math import isqrt

from symeuler._trusted.exact.real import (
    ACOS,
    ATAN2,
    COS,
    EXP,
    HALF,
    LOG,
    NEGATE,
    ONE,
    PI_MULTIPLE,
    POWER,
    RATIONAL,
    SIN,
    ZERO,
    Real,
    rational,
)

ONE_HALF = Fraction(1, 2)
_LONGEST_RADICAND_BITS = 512  # in a longer fraction, only square and cube roots are looked for


def integer_root(n: int, k: int) -> int | None:
    """Return the k-th root of n ≥ 1 if it is whole, and otherwise None.

    Newton's method, started above the root, falls until it reaches the root's whole part.

    >>> integer_root(125, 3), integer_root(126, 3)
    (5, None)
    """
    if k == 2:
        root = isqrt(n)
    elif k >= n.bit_length():
        root = 1
    else:
        root_bits = (n.bit_length() + k - 1) // k  # rounded up
        root = 1 << root_bits
        while True:
            closer = ((k - 1) * root + n // root ** (k - 1)) // k
            if closer >= root:
                break
            root = closer
    if root**k == n:
        return root
    return None


def radical(x: Real, exponent: Fraction) -> Real:
    """Return x^exponent, for an x that is known to be positive."""
    n = exponent.numerator
    d = exponent.denominator
    if d == 1:
        return x**n
    if x.op == RATIONAL:
        is_short = (x.numerator | x.denominator).bit_length() < _LONGEST_RADICAND_BITS
        if d <= 3 or is_short:
            top = integer_root(x.numerator, d)
            bottom = integer_root(x.denominator, d)
            if top and bottom:
                return rational(top, bottom) ** n
    return Real(POWER, (x,), n, d)


def square_root(x: Real) -> Real:
    """Return √x, for an x that is known to be positive."""
    return radical(x, ONE_HALF)


_COSINES = {  # cos(π·n/d), by (n, d)
    (0, 1): ONE,
    (1, 6): square_root(rational(3)) / 2,
    (1, 4): square_root(rational(2)) / 2,
    (1, 3): HALF,
    (1, 2): ZERO,
}


def _cos_of_pi_times(n: int, d: int, spelling: str) -> Real:
    """Return cos(π·n/d) from the table, or else as the COS or the SIN of an acute angle."""
    n %= 2 * d
    n = min(n, 2 * d - n)
    if 2 * n > d:
        return -_cos_of_pi_times(d - n, d, spelling)
    multiple = rational(n, d)
    known = _COSINES.get((multiple.numerator, multiple.denominator))
    if known is not None:
        return known
    if spelling == SIN:  # cos t = sin(π/2 − t)
        multiple = rational(d - 2 * n, 2 * d)
    angle = Real(PI_MULTIPLE, (), multiple.numerator, multiple.denominator)
    return Real(spelling, (angle,))


def _is_arc_of_rationals(x: Real) -> bool:
    return x.op in (ACOS, ATAN2) and all(arg.op == RATIONAL for arg in x.args)


def _cos_sin_of_arc(arc: Real) -> tuple[Real, Real]:
    """Return the cosine and the sine of an acos or an atan2, in square roots."""
    if arc.op == ACOS:
        cosine = arc.args[0]
        return cosine, square_root(1 - cosine**2)
    y, x = arc.args
    length = square_root(x**2 + y**2)
    return x / length, y / length


def unevaluated_waves(x: Real) -> tuple[Real, Real]:
    """Return cos x and sin x as they stand, even where they are known surds such as √3/2."""
    return Real(COS, (x,)), Real(SIN, (x,))


def has_surd_waves(x: Real) -> bool:
    """Say whether `cos` and `sin` turn an angle into a square root, as they do π/6."""
    return x.op == PI_MULTIPLE and x.denominator in (3, 4, 6)


def cos(x: Real) -> Real:
    """Return cos x. A multiple of π, a minus sign and some arcs are folded."""
    if x.op == PI_MULTIPLE or x.is_literally(0):
        return _cos_of_pi_times(x.numerator, x.denominator, COS)
    if x.op == NEGATE or (x.op == RATIONAL and x.numerator < 0):
        return cos(-x)
    if _is_arc_of_rationals(x):
        cosine, _ = _cos_sin_of_arc(x)
        return cosine
    if x.op == ACOS:
        return x.args[0]
    return Real(COS, (x,))


def sin(x: Real) -> Real:
    """Return sin x. A multiple of π, a minus sign and some arcs are folded."""
    if x.op == PI_MULTIPLE or x.is_literally(0):  # sin t = cos(π/2 − t)
        return _cos_of_pi_times(x.denominator - 2 * x.numerator, 2 * x.denominator, SIN)
    if x.op == NEGATE or (x.op == RATIONAL and x.numerator < 0):
        return -sin(-x)
    if _is_arc_of_rationals(x):
        _, sine = _cos_sin_of_arc(x)
        return sine
    return Real(SIN, (x,))


def exp(x: Real) -> Real:
    if x.is_literally(0):
        return ONE
    if x.op == LOG:
        return x.args[0]
    return Real(EXP, (x,))
