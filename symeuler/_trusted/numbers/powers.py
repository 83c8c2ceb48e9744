"""This module raises one number to the power of another, and limits how large it may grow."""

from __future__ import annotations

from contextlib import suppress

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import (
    ONE,
    ZERO,
    DomainError,
    Real,
    all_zero,
    ball,
    exp,
    floor,
    functions,
    is_zero,
    rational,
    sign,
    symbols,
)
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.enclose import FIRST_BITS, HasParameter, enclose
from symeuler._trusted.exact.signs import default_steps, sign_if_constant
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.numbers.complex_numbers import Complex
from symeuler._trusted.syntax.tree import Node

_LARGEST_BITS = limits.NUMBER_DIGITS * 10 // 3 + 64  # a digit is under 10/3 bits
_NORMAL_FORM_STEPS = 150_000  # ample for an exponent such as sqrt(2)*sqrt(8)
_HIGHEST_MULTIPLIED = 8  # a higher power of a complex number is shorter in polar form


def as_fraction(x: Real) -> Real:
    """Return x as a plain fraction if its normal form is one, and otherwise as it is."""
    if not x.args:
        return x

    def normal_form(ring: Forms) -> Real:
        return ring.real_part(ring.of(x))

    with suppress(Exhausted, RecursionError, Undecided):
        normal = with_forms(normal_form, Budget(_NORMAL_FORM_STEPS))
        if normal.is_rational:
            return normal
    return x


def as_integer(x: Real) -> int | None:
    """Return the whole number that x is, or None if it is none or depends on a parameter."""
    x = as_fraction(x)
    if x.is_integer:
        return x.numerator
    if x.is_rational or symbols(x):
        return None
    below = floor(x)
    if is_zero(x - below):
        return below
    return None


def base_needs(exponent: Real) -> str | None:
    """Return the relation to 0 in which a real base must stand, to have this real power."""
    if not exponent.is_rational:
        return ">"
    if exponent.is_integer and exponent.numerator >= 0:
        return None
    if exponent.is_integer:
        return "!="
    if exponent.numerator < 0:
        return ">"
    return ">="


def real_power(base: Real, exponent: Real) -> Real:
    """Return the real power, or raise `DomainError` if there is none."""
    if exponent.is_rational:
        return functions.power(base, exponent.fraction)
    side = sign_if_constant(base)
    if side not in (0, -1):
        return exp(exponent * functions.log(base))
    if side == 0 and sign_if_constant(exponent) == 1:
        return ZERO
    whole = as_integer(exponent)
    if whole is None:
        raise DomainError("with such an exponent the base must be positive")
    return functions.power(base, rational(whole).fraction)


def complex_power(base: Complex, exponent: Complex, node: Node) -> Complex:
    """Return the principal value of the power."""
    is_whole = exponent.is_plainly_real and exponent.re.is_integer
    if is_whole and 0 <= exponent.re.numerator <= _HIGHEST_MULTIPLIED:
        result = Complex(ONE)
        for _ in range(exponent.re.numerator):
            result *= base
        return result
    if base.is_plainly_real:
        log_modulus = functions.log(functions.absolute(base.re))
    else:
        log_modulus = functions.log(base.norm()) / 2
    logarithm = Complex(log_modulus, functions.atan2(base.im, base.re))
    return exponential(logarithm * exponent, node)


def exponential(value: Complex, node: Node) -> Complex:
    in_range(Complex(exp(value.re)), node)
    return value.exp()


def in_range(value: Complex, node: Node) -> Complex:
    """Return the value, or refuse it if it is too large or too small to work with."""
    for part in (value.re, value.im):
        if part.args and not _is_in_range(part):
            raise node.span.error(
                f"this number is too large or too small: the limit is 10^±{limits.NUMBER_DIGITS:,}"
            )
    return value


def _is_in_range(x: Real) -> bool:
    """Say whether a number is 0, or has a size within the limit. A parameter passes."""
    budget = Budget(default_steps() // 10)
    bits = FIRST_BITS
    try:
        enclosure = enclose(x, bits, budget)
        while enclosure is None:
            bits *= 4
            enclosure = enclose(x, bits, budget)
    except HasParameter:
        return True
    except Exhausted:
        return False
    size = ball.magnitude(enclosure)
    may_be_zero = ball.sign(enclosure) == 0
    if size < -_LARGEST_BITS:
        return may_be_zero and all_zero(x)
    if size > _LARGEST_BITS:  # the ball may be wide only because large terms cancel
        return may_be_zero and sign(1 - x**2) > 0
    return True
