"""This is rigorous ball arithmetic on plain integers, in the manner of Johansson's Arb.

A ball (m, r, e) is the interval [(m − r)·2^e, (m + r)·2^e]: m is its midpoint, r its radius and e
its exponent. Every function returns a ball that holds the true result for every point of its
arguments. `bits` bounds the length of m and r. For example, (10 ± 1)·(20 ± 1) lies in 200 ± 31:

>>> multiply((10, 1, 0), (20, 1, 0), 80)
(200, 31, 0)

mpmath supplies π, sin, cos, atan, exp and log at single points, at an explicit precision. They are
asked for `_GUARD` bits more than are kept, and padded. No argument is longer than that precision,
since `mpf_log` is wrong for such a one just above 1/4. The interval functions are not used: some of
them miss the true value, and they read a global precision.
"""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from math import isqrt
from threading import RLock
from typing import Any

from mpmath import libmp

Ball = tuple[int, int, int]  # a plain tuple, since one is made at every step of every sign
_Mpf = tuple[int, int, int, int]  # mpmath's float: a sign bit, a mantissa, an exponent, a length

ZERO: Ball = (0, 0, 0)
ONE: Ball = (1, 0, 0)
_WITHIN_ONE: Ball = (0, 1, 0)
SQUARED_EXPONENT_BITS = 16  # a power with a longer exponent is taken through its logarithm
_GUARD = 20  # mpmath may be off by a million units in its last place, and the ball still holds
_MPMATH = RLock()  # its tables of constants are not safe to fill from two threads
_LARGEST_EXPONENT_BITS = 48  # exp() of anything longer than this is not attempted


class Unbounded(Exception):
    """The arguments are too wide for a finite result. More bits may help."""


def shifted(n: int, places: int) -> int:
    """Return ⌊n·2^places⌋, where the places may be negative."""
    if places >= 0:
        return n << places
    return n >> -places


def _trim(m: int, r: int, e: int, bits: int) -> Ball:
    """Return a ball of at most about `bits` bits that holds the ball (m, r, e)."""
    extra = (abs(m) | r).bit_length() - bits  # a | b is as long as the longer of a and b
    if extra > 0:
        # Each shift rounds down by less than one unit.
        return m >> extra, (r >> extra) + 2, e + extra
    return m, r, e


def sign(a: Ball) -> int:
    """Return the sign that all points of the ball share, or 0 if it holds 0."""
    m, r, _ = a
    if m > r:
        return 1
    if m < -r:
        return -1
    return 0


def magnitude(a: Ball) -> int:
    """Return a k with |x| < 2^k for every x in the ball."""
    m, r, e = a
    return (abs(m) + r).bit_length() + e


def ends(a: Ball) -> tuple[Fraction, Fraction]:
    """Return the least and the greatest point of the ball."""
    m, r, e = a
    unit = Fraction(2) ** e
    return (m - r) * unit, (m + r) * unit


def rational(n: int, d: int, bits: int) -> Ball:
    """Return a ball around n/d."""
    if d == 1:
        return _trim(n, 0, 0, bits)
    return divide((n, 0, 0), (d, 0, 0), bits)


def between(low: Fraction, high: Fraction, bits: int) -> Ball:
    """Return a ball that holds every number from low to high."""
    middle = (low + high) / 2
    half_width = (high - low) / 2
    centre = rational(middle.numerator, middle.denominator, bits)
    m, r, e = rational(half_width.numerator, half_width.denominator, bits)
    return add(centre, (0, abs(m) + r, e), bits)


# Arithmetic


def negate(a: Ball) -> Ball:
    m, r, e = a
    return -m, r, e


def add(a: Ball, b: Ball, bits: int) -> Ball:
    """Return a + b. The ball with the higher exponent is shifted to the exponent of the other."""
    if a[2] < b[2]:
        a, b = b, a
    am, ar, ae = a
    bm, br, be = b
    shift = ae - be
    cut = shift - 2 * bits
    if cut > 0:  # the exponents are far apart, so round b instead of making a very long
        if am == 0 and ar == 0:
            return b
        if bm == 0 and br == 0:
            return a
        bm >>= cut
        br = (br >> cut) + 2
        be += cut
        shift -= cut
    return _trim((am << shift) + bm, (ar << shift) + br, be, bits)


def subtract(a: Ball, b: Ball, bits: int) -> Ball:
    m, r, e = b
    return add(a, (-m, r, e), bits)


def multiply(a: Ball, b: Ball, bits: int) -> Ball:
    am, ar, ae = a
    bm, br, be = b
    return _trim(am * bm, abs(am) * br + (abs(bm) + br) * ar, ae + be, bits)


def divide(a: Ball, b: Ball, bits: int) -> Ball:
    """Return a/b, or raise Unbounded if b holds 0."""
    am, ar, ae = a
    bm, br, be = b
    least_divisor = abs(bm) - br
    if least_divisor <= 0:
        raise Unbounded
    shift = max(0, bits + bm.bit_length() - (abs(am) | ar).bit_length())
    m, remainder = divmod(am << shift, bm)
    if ar or br or remainder:
        # |a/b − am/bm| ≤ (ar + |am/bm|·br) / (|bm| − br)
        r = ((ar << shift) + (abs(m) + 1) * br) // least_divisor + 2
    else:
        r = 0
    return _trim(m, r, ae - be - shift, bits)


def sqrt(a: Ball, bits: int) -> Ball:
    """Return the square root of a number that is known not to be negative."""
    m, r, e = a
    shift = max(0, 2 * bits - (abs(m) | r).bit_length())
    if (e - shift) % 2:  # the exponent is to be halved
        shift += 1
    m <<= shift
    r <<= shift
    e = (e - shift) // 2
    if m <= r:
        return 0, isqrt(max(m + r, 0)) + 1, e
    root = isqrt(m)
    # |√x − √m| = |x − m| / (√x + √m) ≤ r / √m
    return _trim(root, r // root + 2, e, bits)


def power(a: Ball, n: int, d: int, bits: int) -> Ball:
    """Return a^(n/d), for n ≠ 0. The base must be positive unless d = 1."""
    if d > 2 or n.bit_length() > SQUARED_EXPONENT_BITS:
        return _power_by_logarithm(a, n, d, bits)
    base = a
    if d == 2:
        base = sqrt(a, bits)
    result = base
    for digit in bin(abs(n)).removeprefix("0b1"):  # square and multiply, after the leading 1
        result = multiply(result, result, bits)
        if digit == "1":
            result = multiply(result, base, bits)
    if n < 0:
        return divide(ONE, result, bits)
    return result


def _power_by_logarithm(a: Ball, n: int, d: int, bits: int) -> Ball:
    """Return a^(n/d) as ±exp(n/d·log|a|)."""
    is_negative = sign(a) < 0
    if is_negative:
        a = negate(a)
    more_bits = bits + n.bit_length()  # the error of the logarithm is multiplied by n
    logarithm = multiply(log(a, more_bits), rational(n, d, more_bits), more_bits)
    size = exp(logarithm, bits)
    if is_negative and n % 2 == 1:
        return negate(size)
    return size


# Transcendental functions: mpmath's value at the midpoint, widened by a bound on the slope


def _at_centre(function: Callable[[_Mpf, int], Any], a: Ball, bits: int) -> Any:
    """Return what a function of mpmath gives at the midpoint of the ball."""
    m, _, e = a
    assert m.bit_length() < bits + _GUARD
    with _MPMATH:
        return function(libmp.from_man_exp(m, e), bits + _GUARD)


def _padded(value: _Mpf, bits: int) -> Ball:
    """Return a ball around a result that mpmath gave to bits + _GUARD bits."""
    is_negative, m, e, length = value
    if not m:
        return ZERO  # only sin 0, atan 0 and log 1, which are exact
    shift = bits - length
    if shift >= 0:
        m <<= shift
    else:
        m >>= -shift
    if is_negative:
        m = -m
    return int(m), 2, int(e - shift)  # one unit for the shift, and one for mpmath's error


def _widened(a: Ball, r: int, e: int, bits: int) -> Ball:
    """Return the ball with r·2^e added to its radius."""
    if r == 0:
        return a
    return add(a, (0, r, e), bits)


@lru_cache(maxsize=32)
def pi(bits: int) -> Ball:
    with _MPMATH:
        return _padded(libmp.mpf_pi(bits + _GUARD), bits)


@lru_cache(maxsize=64)  # the sine of an angle is nearly always wanted just after its cosine
def cos_sin(a: Ball, bits: int) -> tuple[Ball, Ball]:
    """Return the cosine and the sine."""
    if magnitude(a) > bits:  # the precision does not even tell which turn the angle is in
        return _WITHIN_ONE, _WITHIN_ONE
    a = _trim(*a, bits)
    _, r, e = a
    cosine, sine = _at_centre(libmp.mpf_cos_sin, a, bits)
    # Both functions have slope at most 1.
    return _widened(_padded(cosine, bits), r, e, bits), _widened(_padded(sine, bits), r, e, bits)


def _atan(a: Ball, bits: int) -> Ball:
    _, r, e = a
    centre = _padded(_at_centre(libmp.mpf_atan, a, bits), bits)
    # The slope is at most 1.
    return _widened(centre, r, e, bits)


def atan2(y: Ball, x: Ball, side: int, bits: int) -> Ball:
    """Return the angle of (x, y). `side` is the known sign of y, so the branch is never in doubt.

    The smaller coordinate is divided by the larger, which keeps the quotient bounded.
    """
    m, r, e = pi(bits)
    y_is_zero = y[0] == 0 and y[1] == 0
    if y_is_zero or (sign(x) and magnitude(y) <= magnitude(x)):
        angle = _atan(divide(y, x, bits), bits)
        if sign(x) > 0:
            return angle
        half_turn = (side * m, r, e)
        return add(angle, half_turn, bits)
    quarter_turn = (side * m, r, e - 1)
    return subtract(quarter_turn, _atan(divide(x, y, bits), bits), bits)


def acos(a: Ball, bits: int) -> Ball:
    """Return the arc cosine of a number that is known to lie in [−1, 1]."""
    sine_squared = multiply(subtract(ONE, a, bits), add(ONE, a, bits), bits)
    return atan2(sqrt(sine_squared, bits), a, 1, bits)


def exp(a: Ball, bits: int) -> Ball:
    """Return e^a, or raise Unbounded if the ball is very large or its radius is not below 1."""
    a = _trim(*a, bits)
    _, r, e = a
    is_wide = r != 0 and r.bit_length() + e > 0
    if is_wide or magnitude(a) > _LARGEST_EXPONENT_BITS:
        raise Unbounded
    centre = _padded(_at_centre(libmp.mpf_exp, a, bits), bits)
    # |e^t − 1| ≤ 2|t| for |t| ≤ 1
    return multiply(centre, _widened(ONE, 2 * r, e, bits), bits)


def log(a: Ball, bits: int) -> Ball:
    """Return the natural logarithm, or raise Unbounded unless the whole ball is positive."""
    a = _trim(*a, bits)
    m, r, _ = a
    if m <= r:
        raise Unbounded
    centre = _padded(_at_centre(libmp.mpf_log, a, bits), bits)
    # The slope is at most 1/(m − r), in the ball's own units.
    return _widened(centre, r, 1 - (m - r).bit_length(), bits)
