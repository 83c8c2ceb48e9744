"""This module reduces a function of one parameter t to a polynomial, or to a sum of harmonics.

Roots and inverses of the parameter are removed by norms. So the result is 0 wherever the function
is, except perhaps at t = 0, and may be 0 elsewhere too. For example, √t − t + 1 becomes
t − (t − 1)², up to a constant factor, and sin²t − 1/4 becomes a multiple of 1 − 2·cos w with
w = 2t.
"""

from __future__ import annotations

from math import gcd
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._algebra.roots.norms import Unsolvable, norm
from symeuler._trusted import limits
from symeuler._trusted.exact import ZERO, Real, absolute, all_zero, is_zero, rational, symbols
from symeuler._trusted.exact.functions import without_signs
from symeuler._trusted.exact.zero_test.normal_form import Forms
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent
from symeuler._trusted.exact.zero_test.zero_proof import is_algebraic


class Harmonic(NamedTuple):
    """The harmonic number n of an angle w is cosine·cos(n·w) + sine·sin(n·w)."""

    cosine: Real
    sine: Real


NO_HARMONIC = Harmonic(ZERO, ZERO)
Harmonics = dict[int, Harmonic]  # by n


class Periodic(NamedTuple):
    """A periodic function is a sum of harmonics of an angle, which depends on the parameter."""

    angle: Real
    harmonics: Harmonics


class _Coefficient(NamedTuple):
    """This is the complex coefficient of one power of a generator."""

    real: Real
    imaginary: Real


def reduced(ring: Forms, function: Real) -> list[Real] | Periodic:
    """Return the coefficients of a polynomial in t, with the constant first, or the harmonics.

    There are no coefficients if the function has no isolated zero but perhaps t = 0.
    """
    p = _without_algebraic_functions(ring, function)
    generator = _only_variable(ring, p)
    if generator is None:
        return []
    common_factors = [g for g in ring.used(p) if _has_parameter(g) and g is not generator]
    [p] = ring.split(p, common_factors).values()
    powers = {}
    for exponent, term in ring.by_exponent(p, generator).items():
        coefficient = _Coefficient(ring.real_part(term), ring.imaginary_part(term))
        if not all_zero(coefficient.real, coefficient.imaginary):
            powers[exponent] = coefficient
    is_one_phase = len(powers) == 1 and generator.kind is Kind.PHASE  # which is never 0
    if is_one_phase or not powers:
        return []
    if generator.kind is Kind.ATOM:
        return _polynomial(powers, ring.grain)
    return _periodic(powers, generator.value, ring.grain)


def _has_parameter(generator: Generator) -> bool:
    return bool(symbols(generator.value))


def _without_algebraic_functions(ring: Forms, function: Real) -> Laurent:
    """Return the function's norm over each root and inverse of the parameter, outermost first."""
    p = ring.of(without_signs(function, lambda y: y / absolute(y)))
    while True:
        tower = [g for g in ring.used(p) if _has_parameter(g) and is_algebraic(g)]
        if not tower:
            return p
        p = norm(ring, p, tower[-1])


def _only_variable(ring: Forms, p: Laurent) -> Generator | None:
    """Return the generator that p is a polynomial in, which is t or a phase, if there is one."""
    variables = [g for g in ring.varying(p) if _has_parameter(g)]
    has_unknown_function = any(_is_unknown_function(g) for g in ring.used(p))
    has_exponential = any(g.kind is Kind.GROWTH for g in variables)
    if has_unknown_function or has_exponential or len(variables) > 1:
        raise Unsolvable("it mixes the parameter's powers, angles or exponentials")
    if not variables:
        return None
    return variables[0]


def _is_unknown_function(generator: Generator) -> bool:
    """Say whether this is a function of the parameter that the ring knows nothing about."""
    if generator.kind is not Kind.ATOM or generator.value.is_symbol:
        return False
    return _has_parameter(generator)


def _polynomial(powers: dict[int, _Coefficient], grain: int) -> list[Real]:
    """Return the real or the imaginary part of a sum of powers of t, with none of them negative.

    The exponents are counted in units of 1/grain.
    """
    lowest = min(0, *powers)
    highest = max(powers)
    takes_imaginary_part = is_zero(powers[highest].real)
    if highest - lowest > limits.ROOT_DEGREE * grain:
        raise Unsolvable(f"an equation has a degree above {limits.ROOT_DEGREE}")
    coefficients = [ZERO] * ((highest - lowest) // grain + 1)
    for exponent, coefficient in powers.items():
        degree = (exponent - lowest) // grain
        if takes_imaginary_part:
            coefficients[degree] = coefficient.imaginary
        else:
            coefficients[degree] = coefficient.real
    return coefficients


def _periodic(powers: dict[int, _Coefficient], angle: Real, grain: int) -> Periodic:
    """Return harmonics that have the zeros of a sum of powers of e^(i·angle/grain).

    With its exponents centred on 0, the sum is a constant times a real function. So its real part
    has the same zeros, unless that is 0 throughout, and then its imaginary part has.
    """
    twice_centre = max(powers) + min(powers)
    step = gcd(*(2 * exponent - twice_centre for exponent in powers))
    centred = {(2 * exponent - twice_centre) // step: c for exponent, c in powers.items()}
    harmonics = _real_part(centred)
    if not harmonics:
        over_i = {n: _Coefficient(c.imaginary, -c.real) for n, c in centred.items()}
        harmonics = _real_part(over_i)
    common = max(gcd(*harmonics), 1)
    in_lowest_terms = {}
    for n, harmonic in harmonics.items():
        in_lowest_terms[n // common] = Harmonic(settled(harmonic.cosine), settled(harmonic.sine))
    return Periodic(angle * rational(step * common, 2 * grain), in_lowest_terms)


def _real_part(powers: dict[int, _Coefficient]) -> Harmonics:
    """Return the harmonics of the real part of Σ cₙ·e^(inw), without those that are 0."""
    harmonics: Harmonics = {}
    for n, coefficient in powers.items():
        cosine, sine = harmonics.get(abs(n), NO_HARMONIC)
        cosine += coefficient.real
        if n > 0:
            sine -= coefficient.imaginary
        elif n < 0:
            sine += coefficient.imaginary
        harmonics[abs(n)] = Harmonic(cosine, sine)
    return {n: h for n, h in harmonics.items() if not all_zero(h.cosine, h.sine)}
