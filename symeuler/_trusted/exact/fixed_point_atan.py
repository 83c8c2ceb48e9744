"""The arc tangent on fixed-point integers, for a quick first pass with a proved error."""

from __future__ import annotations

from functools import cache

from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.functions import atan
from symeuler._trusted.exact.real import PI, rational

BITS = 128  # an integer n stands for n/2^BITS, and errors are counted in units of 2^−BITS
FIXED_PI = fixed_point(PI, BITS)  # off by at most 2
ATAN2_ERROR = 16
_TABLE_BITS = 8
_RECIPROCALS = tuple((1 << BITS) // n for n in range(15, 0, -2))


@cache
def _table(step: int) -> int:
    return fixed_point(atan(rational(step, 1 << _TABLE_BITS)), BITS)


def atan2(y: int, x: int) -> int:
    """The angle of the point (x, y) ≠ 0, off by less than ATAN2_ERROR.

    In the first octant, atan(b/a) = atan(k/256) + atan(t) with 0 ≤ t < 2⁻⁸. The table is off by 2
    at most and t by 1. Eight terms of the series leave less than t¹⁷ < 1; its roundings are damped
    by t, but for the last, so they add less than 2. Unfolding the octant adds π or π/2, each off by
    2.
    """
    if not x:
        return FIXED_PI >> 1 if y > 0 else -(FIXED_PI >> 1)
    a, b = abs(x), abs(y)
    steep = b > a
    if steep:
        a, b = b, a
    step = (b << _TABLE_BITS) // a
    t = (((b << _TABLE_BITS) - step * a) << BITS) // ((a << _TABLE_BITS) + step * b)
    square, series = t * t >> BITS, 0
    for reciprocal in _RECIPROCALS if t else ():
        series = reciprocal - (series * square >> BITS)
    angle = _table(step) + (series * t >> BITS)
    if steep:
        angle = (FIXED_PI >> 1) - angle
    if x < 0:
        angle = FIXED_PI - angle
    return angle if y >= 0 else -angle
