"""This is the arc tangent on fixed-point integers, for a quick first pass with a proved error."""

from __future__ import annotations

from functools import cache

from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.functions import atan
from symeuler._trusted.exact.real import PI, rational

BITS = 128  # an integer n stands for n/2^BITS, and errors are counted in units of 2^−BITS
FIXED_PI = fixed_point(PI, BITS)  # off by at most 2
ATAN2_ERROR = 16  # the docstring of `atan2` adds it up
_RIGHT_ANGLE = FIXED_PI >> 1
_TABLE_BITS = 8  # the table has a step of 1/256
# These are 1/15, 1/13, …, 1/1, the coefficients of the series in the order of Horner's rule.
_RECIPROCALS = tuple((1 << BITS) // n for n in range(15, 0, -2))


@cache
def _table(step: int) -> int:
    """Return atan(step/256), off by at most 2."""
    return fixed_point(atan(rational(step, 1 << _TABLE_BITS)), BITS)


def atan2(y: int, x: int) -> int:
    """Return the angle of the point (x, y) ≠ 0, off by less than ATAN2_ERROR.

    In the first octant, atan(b/a) = atan(k/256) + atan(t) with 0 ≤ t < 2⁻⁸. The table is off by 2
    at most and t by 1. Eight terms of the series leave less than t¹⁷ < 1; its roundings are damped
    by t, but for the last, so they add less than 2. Unfolding the octant adds π or π/2, each off by
    2.

    >>> abs(atan2(1, 1) - FIXED_PI // 4) < ATAN2_ERROR
    True
    """
    if x == 0:
        if y > 0:
            return _RIGHT_ANGLE
        return -_RIGHT_ANGLE
    a = abs(x)
    b = abs(y)
    is_steep = b > a
    if is_steep:
        a, b = b, a
    k = (b << _TABLE_BITS) // a
    # t = tan(atan(b/a) − atan(k/256)) = (256·b − k·a)/(256·a + k·b)
    t = (((b << _TABLE_BITS) - k * a) << BITS) // ((a << _TABLE_BITS) + k * b)
    angle = _table(k)
    if t:
        square = (t * t) >> BITS
        series = 0
        for reciprocal in _RECIPROCALS:
            series = reciprocal - ((series * square) >> BITS)
        angle += (series * t) >> BITS
    if is_steep:
        angle = _RIGHT_ANGLE - angle
    if x < 0:
        angle = FIXED_PI - angle
    if y < 0:
        return -angle
    return angle
