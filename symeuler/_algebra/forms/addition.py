"""This module takes the cosine and the sine of a sum of arcs, by the addition formulas.

No arc is left in them, so that algebra can go on where it would stop at sin(asin x).

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import PI, acos, symbol
>>> to_text(phasor(PI / 2 + acos(symbol("x"))).re)
'-sqrt(1 - x**2)'
"""

from __future__ import annotations

from fractions import Fraction

from symeuler._algebra.forms.sums import linear_terms
from symeuler._trusted.exact import ONE, ZERO, Real, cos, rational, sin
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.zero_test.zero_proof import legs
from symeuler._trusted.numbers.complex_numbers import Complex

_HIGHEST_MULTIPLE = 16  # of an arc; the polynomial for a higher one is too long to help


def phasor(angle: Real) -> Complex:
    """Return cos(angle) + i·sin(angle), with the whole and half multiples of arcs worked out."""
    found = Complex(ONE)
    rest = ZERO
    for multiple, term in linear_terms(angle):
        if _can_be_worked_out(multiple, term):
            found *= _of_multiple(multiple, term)
        else:
            rest += term * rational(multiple)
    return found * Complex(cos(rest), sin(rest))


def worked_out(wave: Real) -> Real:
    """Return a sine or a cosine by the `phasor` of its angle."""
    found = phasor(wave.args[0])
    if wave.is_sin:
        return found.im
    return found.re


def _can_be_worked_out(multiple: Fraction, term: Real) -> bool:
    """Say whether a term is a small multiple of an arc. Half of an atan2 jumps at its cut."""
    if not term.is_arc or abs(multiple.numerator) > _HIGHEST_MULTIPLE:
        return False
    if term.is_written_as_atan2:
        return multiple.denominator == 1
    return multiple.denominator <= 2


def _of_multiple(multiple: Fraction, arc: Real) -> Complex:
    step = _of_arc(arc)
    if multiple.denominator == 2:
        step = _of_half(arc, step)
    if multiple < 0:
        step = step.conjugate()
    found = Complex(ONE)
    for _ in range(abs(multiple.numerator)):
        found *= step
    return found


def _of_arc(arc: Real) -> Complex:
    x, y = legs(arc)
    if arc.is_acos or arc.is_asin:
        return Complex(x, y)
    return Complex(x, y).scaled(1 / square_root(x**2 + y**2))


def _of_half(arc: Real, whole: Complex) -> Complex:
    """Return the phasor of half an arc. An asin or an atan is acute, and an acos not negative."""
    cosine = square_root((1 + whole.re) / 2)
    if arc.is_acos:
        return Complex(cosine, square_root((1 - whole.re) / 2))
    return Complex(cosine, whole.im / (2 * cosine))
