"""This module gives the digits of a Real, correctly rounded."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import mpmath

from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.enclose import FIRST_BITS
from symeuler._trusted.exact.real import RATIONAL, Real, rational
from symeuler._trusted.exact.signs import enclosures, sign

_LONGEST_STR_BITS = 2000  # the limit of str() cannot be set below 640 digits, which is more
_SPARE_BITS = 12  # beyond those wanted: for the rounding of digits, or the errors of a short graph
_SPARE_BITS_OF_LONG = 48  # for the errors of a graph, when a new pass has to be made anyway
_MPF_SPARE_BITS = 6  # an mpmath number keeps this many bits beyond its digits
_MPF_TRIES = (6, 70)  # the further bits with which its rounding is tried
_FIXED_POINT_SPARE_BITS = 32  # for the whole part of the number, and the errors of its graph
_FLOAT_DIGITS = 17  # enough to tell any two floats apart
_CLEAR_GAP = 8  # the middle of a gap of so many units is inside it, though each end is off by 2
_MOST_LEADING_ZEROS = 4  # a decimal with more of them after the point is written with an exponent


class _Rounded(NamedTuple):
    """This is the decimal number mantissa·10^exponent."""

    mantissa: int
    exponent: int


def integer_text(n: int) -> str:
    """Return str(n), free of the interpreter's limit on its length."""
    if n.bit_length() < _LONGEST_STR_BITS:
        return str(n)
    return str(Decimal(n))


def _accurate(x: Real, bits: int) -> Ball:
    """Return a ball around x ≠ 0 whose radius is below 2^−bits of its size."""
    if bits + _SPARE_BITS <= FIRST_BITS:
        start = FIRST_BITS
    else:
        start = bits + _SPARE_BITS_OF_LONG
    for m, r, e in enclosures(x, start):
        if abs(m) > r << bits:
            return m, r, e
    raise AssertionError("enclosures() never ends")


def _bits_for(digits: int) -> int:
    return digits * 3322 // 1000 + _SPARE_BITS  # log₂ 10 is a little below 3.322


def _halves(m: int, e: int, k: int) -> int:
    """Return ⌊2·m·2^e / 10^k⌋, the number of halves of the unit 10^k in m·2^e."""
    if k < 0:
        m *= 10**-k
    halves = ball.shifted(m, e + 1)
    if k > 0:
        halves //= 10**k
    return halves


def _nearest_units(m: int, e: int, k: int) -> int:
    """Return the integer nearest to m·2^e / 10^k. A tie goes up."""
    return (_halves(m, e, k) + 1) // 2


def _rounded(x: Real, digits: int) -> _Rounded:
    """Return the decimal with that many digits that is nearest to x > 0. A tie goes to the even.

    Both ends of a narrow ball around x are rounded. If they differ, the sign of x less the point
    halfway between the two results says which is right.
    """
    m, r, e = _accurate(x, _bits_for(digits))
    k = _last_place(m - r, e, digits)
    mantissa = _nearest_units(m - r, e, k)
    highest = _nearest_units(m + r, e, k)
    may_be_exact_tie = r == 0 and _halves(m, e, k) % 2 == 1
    if mantissa != highest or may_be_exact_tie:
        mantissa = _nearer_neighbour(x, highest, k)
    if mantissa == 10**digits:
        return _Rounded(mantissa // 10, k + 1)
    return _Rounded(mantissa, k)


def _last_place(m: int, e: int, digits: int) -> int:
    """Return the least k for which m·2^e / 10^k rounds to at most that many digits. m is > 0."""
    binary_exponent = m.bit_length() + e
    most_digits = 10 * limits.NUMBER_DIGITS
    if abs(binary_exponent) > 4 * most_digits:  # a digit has fewer than 4 bits
        raise InputError(
            f"a number is too large or too small to print: the limit is 10^±{most_digits:,}"
        )
    decimal_exponent = binary_exponent * 301_029_996 // 10**9  # log₁₀ 2 is about 0.301029996
    k = decimal_exponent - digits - 1  # too low, if anything
    while _nearest_units(m, e, k) >= 10**digits:
        k += 1
    return k


def _nearer_neighbour(x: Real, upper: int, k: int) -> int:
    """Return whichever of upper − 1 and upper is nearer to x/10^k. A tie goes to the even."""
    halfway = rational(2 * upper - 1, 2) * rational(10) ** k
    try:
        side = sign(x - halfway)
    except Undecided:
        side = 0  # either neighbour is within one unit
    if side > 0 or (side == 0 and upper % 2 == 0):
        return upper
    return upper - 1


class RoundedDecimal(NamedTuple):
    """A rounded decimal is side × significand × 10^exponent, in the parts that are printed."""

    side: int
    significand: str
    exponent: int = 0

    def text(self) -> str:
        text = self.significand
        if self.exponent:
            text += f"e{self.exponent:+d}"
        if self.side < 0:
            return "-" + text
        return text


def rounded_decimal(x: Real, digits: int) -> RoundedDecimal:
    """Round x to that many significant digits. Only a very large or small x gets an exponent."""
    side = sign(x)
    if side == 0:
        return RoundedDecimal(0, "0")
    if side < 0:
        x = -x
    return _in_parts(side, _rounded(x, digits), digits)


def _in_parts(side: int, size: _Rounded, digits: int) -> RoundedDecimal:
    """Return the printed parts of a decimal whose mantissa has that many digits."""
    mantissa, exponent = size
    text = integer_text(mantissa)
    point = digits + exponent  # how many digits stand before the point
    if -_MOST_LEADING_ZEROS <= point <= 0:
        return RoundedDecimal(side, "0." + "0" * -point + text)
    if 0 < point <= digits:
        return RoundedDecimal(side, f"{text[:point]}.{text[point:]}".rstrip("."))
    return RoundedDecimal(side, f"{text[0]}.{text[1:]}".rstrip("."), point - 1)


def decimal(x: Real, digits: int) -> str:
    """Return x to that many significant digits.

    >>> from symeuler._trusted.exact.real import PI
    >>> decimal(PI / 2, 15), decimal(-PI / 10**9, 3)
    ('1.57079632679490', '-3.14e-9')
    """
    return rounded_decimal(x, digits).text()


def decimal_of_ball(enclosure: Ball, digits: int) -> str | None:
    """Return the `decimal` that every point of the ball has, or None if they may differ.

    >>> decimal_of_ball((-1000, 1, -3), 2), decimal_of_ball((-1000, 1, -3), 3)
    (None, '-125')
    """
    m, r, e = enclosure
    # With both ends moved out, no point of the ball is a tie that they do not straddle.
    low = abs(m) - r - 1
    high = abs(m) + r + 1
    if low <= 0:
        return None
    k = _last_place(low, e, digits)
    mantissa = _nearest_units(low, e, k)
    if mantissa != _nearest_units(high, e, k):
        return None
    return _in_parts(ball.sign(enclosure), _Rounded(mantissa, k), digits).text()


def rounded_mpf(enclosure: Ball, digits: int) -> Any:
    """Return the mpmath number that every point of the ball rounds to, or None if they differ."""
    m, r, e = enclosure
    low = abs(m) - r
    high = abs(m) + r
    kept_bits = _bits_for(digits) - _SPARE_BITS + _MPF_SPARE_BITS
    cut = high.bit_length() - kept_bits
    if cut > 0:
        half_unit = 1 << (cut - 1)
        low = (low + half_unit) >> cut
        high = (high + half_unit) >> cut
        e += cut
    if low != high:
        return None
    mantissa = low
    if m <= 0:
        mantissa = -low
    return mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(mantissa, e))


def to_mpf(x: Real, digits: int) -> Any:
    """Return x as an mpmath number that is right to `digits` digits, whatever `mp.dps` is."""
    if sign(x) == 0:
        return mpmath.mp.make_mpf(mpmath.libmp.fzero)
    # Narrowing until both ends round alike makes the result independent of what was cached.
    for further_bits in _MPF_TRIES:
        m, r, e = _accurate(x, _bits_for(digits) + further_bits)
        value = rounded_mpf((m, r, e), digits)
        if value is not None:
            return value
    return rounded_mpf((m - r, 0, e), digits)


def to_float(x: Real) -> float:
    """Return x as a float, which is for drawing and layout only."""
    return float(to_mpf(x, _FLOAT_DIGITS))


def fixed_point(x: Real, bits: int) -> int:
    """Return x·2^bits as an integer that is off by at most 2."""
    if x.op == RATIONAL:
        return (x.numerator << bits) // x.denominator
    for m, r, e in enclosures(x, bits + _FIXED_POINT_SPARE_BITS):
        if r == 0 or r.bit_length() + e <= -bits:
            return ball.shifted(m, e + bits)
    raise AssertionError("enclosures() never ends")


def rounded_up(x: Real, digits: int) -> Fraction:
    """Return the least decimal with that many significant digits that is at least |x|."""
    side = sign(x)
    if side == 0:
        return Fraction(0)
    size = x * side
    mantissa, exponent = _rounded(size, digits)
    unit = Fraction(10) ** exponent
    nearest = mantissa * unit
    if sign(size - rational(nearest)) > 0:
        return nearest + unit
    return nearest


def between(low: Real, high: Real) -> Real:
    """Return a short fraction strictly between two numbers, of which the first is the less."""
    bits = 2
    while True:
        top = fixed_point(high, bits)
        bottom = fixed_point(low, bits)
        if top - bottom >= _CLEAR_GAP:
            return rational((bottom + top) // 2, 1 << bits)
        bits += 2 + bits // 2
