"""Correctly rounded digits of a Real."""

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

_MOST_LEADING_ZEROS = 4  # after the point; a smaller number is easier to read with an exponent


def integer_text(n: int) -> str:
    """str(n), free of the interpreter's limit on its length."""
    return str(n) if n.bit_length() < 2000 else str(Decimal(n))


def _accurate(x: Real, bits: int) -> Ball:
    """A ball around x ≠ 0 whose radius is below 2^−bits of its size."""
    start = FIRST_BITS if bits + 12 <= FIRST_BITS else bits + 48
    return next(b for b in enclosures(x, start) if abs(b[0]) > b[1] << bits)


def _bits_for(digits: int) -> int:
    return digits * 3322 // 1000 + 12


def _rounded(x: Real, digits: int) -> tuple[int, int]:
    """(n, k) with n of `digits` digits and n·10^k nearest to x > 0. Ties go to the even n."""
    m, r, e = _accurate(x, _bits_for(digits))
    if abs(m.bit_length() + e) > 40 * limits.NUMBER_DIGITS:
        raise InputError(
            "a number is too large or too small to print: the limit is "
            f"10^±{10 * limits.NUMBER_DIGITS:,}"
        )

    def doubled(mantissa: int, k: int) -> int:
        """⌊2·mantissa·2^e / 10^k⌋"""
        top = mantissa * 10**-k if k < 0 else mantissa
        top = top << (e + 1) if e >= -1 else top >> -(e + 1)
        return int(top // 10**k if k > 0 else top)

    k = (m.bit_length() + e) * 301_029_996 // 10**9 - digits - 1
    while (doubled(m - r, k) + 1) // 2 >= 10**digits:
        k += 1
    low, high = (doubled(m - r, k) + 1) // 2, (doubled(m + r, k) + 1) // 2
    if low != high or (doubled(m - r, k) & 1 and not r):
        middle = rational(2 * high - 1, 2) * rational(10) ** k
        try:
            side = sign(x - middle)
        except Undecided:
            side = 0  # either neighbour is within one unit
        low = high if side > 0 or (side == 0 and high % 2 == 0) else high - 1
    return (low // 10, k + 1) if low == 10**digits else (low, k)


class RoundedDecimal(NamedTuple):
    """A rounded decimal is side × significand × 10^exponent, in the parts that are printed."""

    side: int
    significand: str
    exponent: int = 0


def rounded_decimal(x: Real, digits: int) -> RoundedDecimal:
    """Round x to that many significant digits. Only a very large or small x gets an exponent."""
    side = sign(x)
    if side == 0:
        return RoundedDecimal(0, "0")
    if side < 0:
        x = -x
    n, k = _rounded(x, digits)
    text = integer_text(n)
    point = digits + k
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
    side, text, exponent = rounded_decimal(x, digits)
    if exponent:
        text += f"e{exponent:+d}"
    if side < 0:
        return "-" + text
    return text


def rounded_mpf(enclosure: Ball, digits: int) -> Any:
    """The mpmath number that every point of the ball rounds to, or None if they differ."""
    m, r, e = enclosure
    low, high = abs(m) - r, abs(m) + r
    cut = high.bit_length() - (_bits_for(digits) - 6)
    if cut > 0:
        low, high, e = ((low >> cut - 1) + 1) >> 1, ((high >> cut - 1) + 1) >> 1, e + cut
    return (
        mpmath.mp.make_mpf(mpmath.libmp.from_man_exp(low if m > 0 else -low, e))
        if low == high
        else None
    )


def to_mpf(x: Real, digits: int) -> Any:
    """An mpmath number that is right to `digits` digits, whatever `mp.dps` is."""
    if sign(x) == 0:
        return mpmath.mp.make_mpf(mpmath.libmp.fzero)
    # Narrowing until both ends round alike makes the result independent of what was cached.
    for spare in (6, 70):
        m, r, e = _accurate(x, _bits_for(digits) + spare)
        if (value := rounded_mpf((m, r, e), digits)) is not None:
            return value
    return rounded_mpf((m - r, 0, e), digits)


def to_float(x: Real) -> float:
    """For drawing and layout only."""
    return float(to_mpf(x, 17))


def fixed_point(x: Real, bits: int) -> int:
    """x·2^bits, off by at most 2."""
    if x.op == RATIONAL:
        return (x.numerator << bits) // x.denominator
    for m, r, e in enclosures(x, bits + 32):
        if ball.magnitude((0, r, e)) <= -bits or not r:
            return m << (e + bits) if e + bits >= 0 else m >> -(e + bits)
    raise AssertionError("enclosures() never ends")


def rounded_up(x: Real, digits: int) -> Fraction:
    """The least decimal with that many significant digits that is at least |x|."""
    side = sign(x)
    if side == 0:
        return Fraction(0)
    n, k = _rounded(x * side, digits)
    unit = Fraction(10) ** k
    return (n + (sign(x * side - rational(n * unit)) > 0)) * unit


def between(low: Real, high: Real) -> Real:
    """A short fraction strictly between two numbers."""
    bits = 2
    while (b := fixed_point(high, bits)) - (a := fixed_point(low, bits)) < 8:
        bits += 2 + bits // 2
    return rational((a + b) // 2, 1 << bits)
