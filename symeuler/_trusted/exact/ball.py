"""Rigorous ball arithmetic on plain integers.

A ball (m, r, e) is the interval [(m − r)·2^e, (m + r)·2^e]. Every function returns a ball that
holds the true result for every point of its arguments. `bits` bounds the length of the mantissas.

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

Ball = tuple[int, int, int]
_Mpf = tuple[int, int, int, int]

ZERO: Ball = (0, 0, 0)
ONE: Ball = (1, 0, 0)
_GUARD = 20
_MPMATH = RLock()  # its tables of constants are not safe to fill from two threads
_LARGEST_EXPONENT_BITS = 48  # exp() of anything longer than this is not attempted


class Unbounded(Exception):
    """The arguments are too wide for a finite result. More bits may help."""


def _trim(m: int, r: int, e: int, bits: int) -> Ball:
    extra = (abs(m) | r).bit_length() - bits
    if extra > 0:
        # Each shift rounds down by less than one unit.
        return m >> extra, (r >> extra) + 2, e + extra
    return m, r, e


def sign(a: Ball) -> int:
    """The sign that all points share, or 0 if the ball holds 0."""
    m, r, _ = a
    return 1 if m > r else -1 if m < -r else 0


def magnitude(a: Ball) -> int:
    """A k with |x| < 2^k for every x in the ball."""
    return (abs(a[0]) + a[1]).bit_length() + a[2]


def rational(n: int, d: int, bits: int) -> Ball:
    if d == 1:
        return _trim(n, 0, 0, bits)
    return divide((n, 0, 0), (d, 0, 0), bits)


def negate(a: Ball) -> Ball:
    return -a[0], a[1], a[2]


def add(a: Ball, b: Ball, bits: int) -> Ball:
    if a[2] < b[2]:
        a, b = b, a
    am, ar, ae = a
    bm, br, be = b
    shift = ae - be
    cut = shift - 2 * bits
    if cut > 0:
        if not (am or ar):
            return b
        if not (bm or br):
            return a
        bm, br, be, shift = bm >> cut, (br >> cut) + 2, be + cut, shift - cut
    return _trim((am << shift) + bm, (ar << shift) + br, be, bits)


def subtract(a: Ball, b: Ball, bits: int) -> Ball:
    return add(a, (-b[0], b[1], b[2]), bits)


def multiply(a: Ball, b: Ball, bits: int) -> Ball:
    am, ar, ae = a
    bm, br, be = b
    return _trim(am * bm, abs(am) * br + (abs(bm) + br) * ar, ae + be, bits)


def divide(a: Ball, b: Ball, bits: int) -> Ball:
    am, ar, ae = a
    bm, br, be = b
    least = abs(bm) - br
    if least <= 0:
        raise Unbounded
    shift = max(0, bits + bm.bit_length() - (abs(am) | ar).bit_length())
    m, rest = divmod(am << shift, bm)
    # |a/b − am/bm| ≤ (ar + |am/bm|·br) / (|bm| − br)
    r = ((ar << shift) + (abs(m) + 1) * br) // least + 2 if ar or br or rest else 0
    return _trim(m, r, ae - be - shift, bits)


def sqrt(a: Ball, bits: int) -> Ball:
    """The root of a number that is known not to be negative."""
    m, r, e = a
    shift = max(0, 2 * bits - (abs(m) | r).bit_length())
    shift += (e - shift) & 1
    m, r, e = m << shift, r << shift, (e - shift) // 2
    if m <= r:
        return 0, isqrt(max(m + r, 0)) + 1, e
    root = isqrt(m)
    # |√x − √m| = |x − m| / (√x + √m) ≤ r / √m
    return _trim(root, r // root + 2, e, bits)


def power(a: Ball, n: int, d: int, bits: int) -> Ball:
    """a^(n/d). The base is positive unless d = 1."""
    if d > 2 or n.bit_length() > 16:
        side = sign(a)
        wide = bits + n.bit_length()
        logarithm = log(negate(a) if side < 0 else a, wide)
        size = exp(multiply(logarithm, rational(n, d, wide), wide), bits)
        return negate(size) if side < 0 and n & 1 else size
    base = sqrt(a, bits) if d == 2 else a
    result = base
    for digit in bin(abs(n))[3:]:
        result = multiply(result, result, bits)
        if digit == "1":
            result = multiply(result, base, bits)
    return divide(ONE, result, bits) if n < 0 else result


def _at_centre(function: Callable[[_Mpf, int], Any], a: Ball, bits: int) -> Any:
    assert a[0].bit_length() < bits + _GUARD
    with _MPMATH:
        return function(libmp.from_man_exp(a[0], a[2]), bits + _GUARD)


def _padded(value: _Mpf, bits: int) -> Ball:
    """A ball around a result that mpmath gave to bits + _GUARD bits."""
    negative, m, e, length = value
    if not m:
        return ZERO  # only sin 0, atan 0 and log 1, which are exact
    shift = bits - length
    m = int(m << shift if shift >= 0 else m >> -shift)
    return -m if negative else m, 2, int(e - shift)


def _widened(a: Ball, r: int, e: int, bits: int) -> Ball:
    return add(a, (0, r, e), bits) if r else a


@lru_cache(maxsize=32)
def pi(bits: int) -> Ball:
    with _MPMATH:
        return _padded(libmp.mpf_pi(bits + _GUARD), bits)


@lru_cache(maxsize=64)  # the sine of an angle is nearly always wanted just after its cosine
def cos_sin(a: Ball, bits: int) -> tuple[Ball, Ball]:
    if magnitude(a) > bits:
        return (0, 1, 0), (0, 1, 0)
    _, r, e = a = _trim(*a, bits)
    c, s = _at_centre(libmp.mpf_cos_sin, a, bits)
    # Both functions have slope at most 1.
    return _widened(_padded(c, bits), r, e, bits), _widened(_padded(s, bits), r, e, bits)


def _atan(a: Ball, bits: int) -> Ball:
    return _widened(_padded(_at_centre(libmp.mpf_atan, a, bits), bits), a[1], a[2], bits)


def atan2(y: Ball, x: Ball, side: int, bits: int) -> Ball:
    """The angle of (x, y). `side` is the known sign of y, so the branch cut is never in doubt."""
    m, r, e = pi(bits)
    if not (y[0] or y[1]) or (sign(x) and magnitude(y) <= magnitude(x)):
        angle = _atan(divide(y, x, bits), bits)
        return angle if sign(x) > 0 else add(angle, (side * m, r, e), bits)
    return subtract((side * m, r, e - 1), _atan(divide(x, y, bits), bits), bits)


def acos(a: Ball, bits: int) -> Ball:
    """The arc cosine of a number that is known to lie in [−1, 1]."""
    square = multiply(subtract(ONE, a, bits), add(ONE, a, bits), bits)
    return atan2(sqrt(square, bits), a, 1, bits)


def exp(a: Ball, bits: int) -> Ball:
    _, r, e = a = _trim(*a, bits)
    if magnitude(a) > _LARGEST_EXPONENT_BITS or (r and r.bit_length() + e > 0):
        raise Unbounded
    centre = _padded(_at_centre(libmp.mpf_exp, a, bits), bits)
    # |e^t − 1| ≤ 2|t| for |t| ≤ 1
    return multiply(centre, _widened(ONE, 2 * r, e, bits), bits)


def log(a: Ball, bits: int) -> Ball:
    m, r, _ = a = _trim(*a, bits)
    if m <= r:
        raise Unbounded
    centre = _padded(_at_centre(libmp.mpf_log, a, bits), bits)
    # The slope is at most 1/(m − r), in the ball's own units.
    return _widened(centre, r, 1 - (m - r).bit_length(), bits)


def ends(a: Ball) -> tuple[Fraction, Fraction]:
    m, r, e = a
    return (m - r) * Fraction(2) ** e, (m + r) * Fraction(2) ** e


def between(low: Fraction, high: Fraction, bits: int) -> Ball:
    """A ball that holds both."""
    middle, radius = (
        rational(*x.as_integer_ratio(), bits) for x in ((low + high) / 2, (high - low) / 2)
    )
    return add(middle, (0, abs(radius[0]) + radius[1], radius[2]), bits)
