"""Sines, cosines and roots, folded where that needs no decision."""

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


def integer_root(n: int, k: int) -> int | None:
    """The k-th root of n ≥ 1, if it is whole."""
    if k == 2:
        root = isqrt(n)
    elif k >= n.bit_length():
        root = 1
    else:
        root = 1 << -(-n.bit_length() // k)
        while (smaller := ((k - 1) * root + n // root ** (k - 1)) // k) < root:
            root = smaller
    return root if root**k == n else None


def radical(x: Real, exponent: Fraction) -> Real:
    """x^exponent, for an x that is known to be positive."""
    n, d = exponent.numerator, exponent.denominator
    if d == 1:
        return x**n
    if x.op == RATIONAL and (d <= 3 or (x.numerator | x.denominator).bit_length() < 512):
        top, bottom = integer_root(x.numerator, d), integer_root(x.denominator, d)
        if top and bottom:
            return rational(top, bottom) ** n
    return Real(POWER, (x,), n, d)


def square_root(x: Real) -> Real:
    """√x, for an x that is known to be positive."""
    return radical(x, ONE_HALF)


_COSINES = {
    (0, 1): ONE,
    (1, 6): square_root(rational(3)) / 2,
    (1, 4): square_root(rational(2)) / 2,
    (1, 3): HALF,
    (1, 2): ZERO,
}


def _cos_of_pi_times(n: int, d: int, spelling: str) -> Real:
    """cos(π·n/d), as a root or as the cosine or sine of an acute angle."""
    n %= 2 * d
    n = min(n, 2 * d - n)
    if 2 * n > d:
        return -_cos_of_pi_times(d - n, d, spelling)
    angle = rational(n, d)
    if (angle.numerator, angle.denominator) in _COSINES:
        return _COSINES[angle.numerator, angle.denominator]
    if spelling == SIN:
        angle = rational(d - 2 * n, 2 * d)
    return Real(spelling, (Real(PI_MULTIPLE, (), angle.numerator, angle.denominator),))


def _is_plain_inverse(x: Real) -> bool:
    return x.op in (ACOS, ATAN2) and all(arg.op == RATIONAL for arg in x.args)


def _of_plain_inverse(angle: Real) -> tuple[Real, Real]:
    """The cosine and sine."""
    if angle.op == ACOS:
        return angle.args[0], square_root(1 - angle.args[0] ** 2)
    y, x = angle.args
    length = square_root(x**2 + y**2)
    return x / length, y / length


def cos(x: Real) -> Real:
    if x.op == PI_MULTIPLE or x.is_literally(0):
        return _cos_of_pi_times(x.numerator, x.denominator, COS)
    if x.op == NEGATE or (x.op == RATIONAL and x.numerator < 0):
        return cos(-x)
    if _is_plain_inverse(x):
        return _of_plain_inverse(x)[0]
    return x.args[0] if x.op == ACOS else Real(COS, (x,))


def sin(x: Real) -> Real:
    if x.op == PI_MULTIPLE or x.is_literally(0):
        return _cos_of_pi_times(x.denominator - 2 * x.numerator, 2 * x.denominator, SIN)
    if x.op == NEGATE or (x.op == RATIONAL and x.numerator < 0):
        return -sin(-x)
    return _of_plain_inverse(x)[1] if _is_plain_inverse(x) else Real(SIN, (x,))


def exp(x: Real) -> Real:
    if x.is_literally(0):
        return ONE
    return x.args[0] if x.op == LOG else Real(EXP, (x,))
