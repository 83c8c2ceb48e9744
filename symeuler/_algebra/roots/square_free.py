"""This module removes the repeated factors of a polynomial whose coefficients are exact numbers.

The constant term comes first in every list of coefficients.
"""

from __future__ import annotations

from symeuler._algebra.forms import settled
from symeuler._trusted.exact import Real, is_zero


def square_free_part(polynomial: list[Real]) -> list[Real]:
    """Return a polynomial with the same roots, each of them once.

    It is the quotient by the gcd with the derivative, which Euclid's algorithm finds. So
    (x − π)² becomes a multiple of x − π.

    >>> from symeuler._trusted.exact import ONE, PI
    >>> constant, slope = square_free_part([PI**2, -2 * PI, ONE])
    >>> is_zero(constant + slope * PI)
    True
    """
    common = polynomial
    remainder = [polynomial[k] * k for k in range(1, len(polynomial))]
    while remainder:
        _, next_remainder = _divided(common, remainder)
        common = remainder
        remainder = next_remainder
    if len(common) < 2:
        return polynomial
    quotient, _ = _divided(polynomial, common)
    return [settled(coefficient) for coefficient in quotient]


def _divided(dividend: list[Real], divisor: list[Real]) -> tuple[list[Real], list[Real]]:
    """Return the quotient and the remainder, by long division."""
    quotient: list[Real] = []
    remainder = list(dividend)
    while len(remainder) >= len(divisor):
        shift = len(remainder) - len(divisor)
        multiple = remainder.pop() / divisor[-1]
        quotient.insert(0, multiple)
        for k, coefficient in enumerate(divisor[:-1]):
            remainder[shift + k] -= multiple * coefficient
    while remainder and is_zero(remainder[-1]):
        remainder.pop()
    return quotient, remainder
