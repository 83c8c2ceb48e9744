"""This module finds the exact zeros of a function of one parameter.

The function is reduced to a polynomial in t, or in the sine and cosine of one multiple of t. Roots
and inverses of the parameter are removed by norms, so the points found may include some that are no
zeros. None is ever missed.

>>> from symeuler._algebra.forms import to_text
>>> from symeuler._trusted.exact import cos
>>> sorted(to_text(t) for t in zeros(2 * cos(symbol("t")) - 1, "t", ONE, 2 * PI))
['5*pi/3', 'pi/3']
"""

from __future__ import annotations

from symeuler._algebra.forms import settled, shrunk
from symeuler._algebra.roots.norms import Unsolvable
from symeuler._algebra.roots.periodic_zeros import zeros_of_harmonics
from symeuler._algebra.roots.polynomials import real_zeros, with_tangents
from symeuler._algebra.roots.reduction import Periodic, reduced
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    ceiling,
    floor,
    sign,
    substitute,
    symbol,
    symbols,
)
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import with_forms

_SCOPE = (
    "sweep handles families in which the parameter appears either only in angles, as rational "
    "multiples of one angle plus constants, or only through polynomials, quotients, roots and "
    "inverse functions"
)


def zeros(function: Real, name: str, low: Real | None, high: Real | None) -> list[Real]:
    """Return points of [low, high] that include every isolated zero, in no order.

    `name` is the parameter. An end that is None is infinite.
    """
    if not symbols(function):
        return []
    try:
        equation = with_forms(lambda ring: reduced(ring, function), Budget(default_steps()))
        found = []
        if _is_between(ZERO, low, high):
            found.append(ZERO)  # a power of t that divides the whole function has been dropped
        if isinstance(equation, Periodic):
            return found + _zeros_of_periodic(equation, name, low, high)
        return found + _zeros_of_polynomial(equation, low, high)
    except Unsolvable as error:
        raise InputError(f"this family cannot be decided, as {error}. {_SCOPE}") from None
    except (Exhausted, RecursionError):
        raise InputError(
            "the equations of this family are too large for the work "
            f"limit, which --work raises. {_SCOPE}"
        ) from None


def too_many_breakpoints() -> InputError:
    """Return the error for a range that is too long to be swept."""
    return InputError(
        f"the range has more than the limit of {limits.BREAKPOINTS:,} "
        "possible breakpoints; narrow it"
    )


def _is_between(t: Real, low: Real | None, high: Real | None) -> bool:
    if low is not None and sign(t - low) < 0:
        return False
    return high is None or sign(high - t) >= 0


def _zeros_of_polynomial(polynomial: list[Real], low: Real | None, high: Real | None) -> list[Real]:
    """Return numbers that include the polynomial's roots in [low, high]."""
    window = None
    if low is not None and high is not None:
        window = (low, high)
    roots = with_tangents(real_zeros(polynomial, window), polynomial)
    return [t for t in roots if _is_between(t, low, high)]


def _zeros_of_periodic(
    function: Periodic, name: str, low: Real | None, high: Real | None
) -> list[Real]:
    """Return the values of the parameter in [low, high] at which the harmonics may sum to 0."""
    if low is None or high is None:
        raise InputError(
            "the parameter is an angle, so the count is periodic and never settles; give a "
            "finite range, such as one period"
        )
    [rate] = substitute([function.angle], {name: ONE})
    if symbols(shrunk(function.angle - rate * symbol(name))):
        raise Unsolvable("an angle is not linear in the parameter")
    rate = settled(rate)
    first = low * rate
    last = high * rate
    if sign(rate) <= 0:
        first, last = last, first
    angles = zeros_of_harmonics(function.harmonics, first, last)
    return [angle / rate for angle in _in_every_period(angles, first, last)]


def _in_every_period(angles: list[Real], first: Real, last: Real) -> list[Real]:
    """Return every angle from the first to the last that is one of these, modulo 2π."""
    if angles and sign(last - first - PI * (2 * limits.BREAKPOINTS)) > 0:
        raise too_many_breakpoints()
    found = []
    for angle in angles:
        fewest_turns = ceiling((first - angle) / (2 * PI))
        most_turns = floor((last - angle) / (2 * PI))
        found += [angle + PI * (2 * turns) for turns in range(fewest_turns, most_turns + 1)]
    return found
