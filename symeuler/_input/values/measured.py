"""Find how precise a measured matrix is, and the exact rotation that stands in for it.

A matrix of decimals or floats is almost never exactly a rotation. It is replaced by the nearest
rotation, rounded far more finely than the measurement, and the result reports the difference.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction

from symeuler._algebra.forms import to_text
from symeuler._rotations.geometry.target import Target, outer_square
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._trusted.exact import ZERO, Real, all_zero, rational, sqrt
from symeuler._trusted.exact.digits import fixed_point, integer_text, rounded_up
from symeuler._trusted.numbers.complex_numbers import Complex
from symeuler._trusted.syntax import tree

EPSILONS = 8  # a float is trusted to this many machine epsilons
_DOUBLE_EPSILON = Fraction(1, 2**52)
# So many places are a double that was printed in full, and are no better than the double.
_PLACES_OF_A_DOUBLE = range(16, 21)
_TELLING_DIGITS = 4  # an entry between 0.1 and 1 with so many digits shows the precision
_SPARE_PLACES = 18  # the stand-in is this many places finer than the measurement
_PLACES_PER_BIT = Fraction(3, 10)  # just below log10(2)
_BITS_PER_PLACE = 4  # above log2(10), so that fixed point is finer than the decimal places
_GUARD_BITS = 32  # these absorb the rounding errors of the squarings
_SQUARINGS = 16  # at most; each doubles the correct digits, so a few are usually enough
_ROUNDING_NOISE = 256  # units in the last place that rounding may leave in a sum of 16 squares
_DISTANCE_DIGITS = 3  # a distance is only reported, so a short upper bound serves


@dataclass(frozen=True, eq=False)
class Measurement:
    """The exact rotation that replaces a measured matrix, and how far apart the two are."""

    replacement: Target
    uncertainty: Real  # h: how far an entry may be from what was meant
    distance: Real  # the furthest that an entry is from the replacement's

    def text(self) -> str:
        """Return the replacement, written in the language."""
        components = ", ".join(_decimal_text(x) for x in self.replacement.quaternion)
        phase = self.replacement.phase
        if all_zero(phase):
            return f"quat({components})"
        return f"exp({_decimal_text(phase)}*i)*quat({components})"


def default_tolerance(uncertainty: Fraction) -> Real:
    """Return the angle by which a rotation may be off, if each entry may be off by this much."""
    return rational(3 * uncertainty)


def _decimal_text(x: Real) -> str:
    """Return the number as a decimal if it has a finite one, and otherwise as a formula."""
    if not x.is_rational:
        return to_text(x)
    places = x.denominator.bit_length()  # enough for every factor 2 or 5 of the denominator
    if 10**places % x.denominator != 0:
        return to_text(x)
    shifted = abs(x.numerator) * 10**places // x.denominator
    digits = integer_text(shifted).rjust(places + 1, "0")
    text = digits[:-places]
    decimals = digits[-places:].rstrip("0")
    if decimals:
        text += "." + decimals
    if x.numerator < 0:
        return "-" + text
    return text


def decimal_uncertainty(matrix: tree.Node) -> Real | None:
    """Return half the finest decimal place of a typed matrix, or None if it has no decimals.

    Printing to so many significant digits gives small entries places that the large ones lack,
    as in 6.12e-17. So where entries between 0.1 and 1 show four digits or more, they set the place.
    """
    decimals = []
    for node in tree.descendants(matrix):
        if isinstance(node, tree.Number) and node.decimal:
            decimals.append(node)
    if not decimals:
        return None
    telling = [number for number in decimals if _shows_the_precision(number)]
    if not telling:
        telling = decimals
    finest_place = max(-number.exponent for number in telling)
    places = max(finest_place, 0)
    if places in _PLACES_OF_A_DOUBLE:
        return rational(EPSILONS * _DOUBLE_EPSILON)
    return rational(Fraction(1, 2 * 10**places))


def _shows_the_precision(number: tree.Number) -> bool:
    """Say whether the decimal lies between 0.1 and 1, and has enough digits to go by."""
    places = -number.exponent
    return places >= _TELLING_DIGITS and len(integer_text(number.mantissa)) == places


def _places(uncertainty: Real | None) -> int:
    """Return the number of decimal places to which the stand-in is rounded."""
    if uncertainty is None:
        return _SPARE_PLACES
    known_bits = uncertainty.denominator.bit_length() - uncertainty.numerator.bit_length()
    known_places = math.floor(max(known_bits, 0) * _PLACES_PER_BIT)
    return known_places + _SPARE_PLACES


def uncertainty_for_places(places: int) -> Fraction:
    """Return an uncertainty whose stand-in has so many places, or the fewest that it can have."""
    known_places = max(places - _SPARE_PLACES, 0)
    known_bits = math.ceil(known_places / _PLACES_PER_BIT)
    return Fraction(1, 2**known_bits)


def _to_places(x: Real, places: int) -> Real:
    """Return x rounded to so many decimal places."""
    bits = _BITS_PER_PLACE * places
    one_half = 1 << (bits - 1)
    digits = (fixed_point(x, bits) * 10**places + one_half) >> bits
    return rational(digits, 10**places)


def rounded(target: Target, uncertainty: Real | None) -> Target:
    """Return the target with a decimal unit quaternion and phase, finer than the measurement."""
    places = _places(uncertainty)
    size = sqrt(target.norm)
    w, x, y, z = (_to_places(component / size, places) for component in target.quaternion)
    phase = target.phase
    if phase.args:  # a fraction, or a rational multiple of π, is short already
        phase = _to_places(phase, places)
    return replace(Target.of_quaternion((w, x, y, z), phase), signed=target.signed)


def nearest_rotation(m: Matrix, uncertainty: Real | None) -> Target:
    """Return the rotation nearest to m in the Frobenius norm, rounded as in `rounded`.

    Its quaternion is the leading eigenvector of `outer_square(m)`, whose other eigenvalues are
    near 0. This is Bar-Itzhack's method ("New method for extracting the quaternion from a rotation
    matrix", 2000). Each squaring of that matrix doubles the correct digits, and the squares tend to
    q·qᵀ, any row of which is a multiple of q.

    For example, m = diag(1.01, 1, 1) has the outer square diag(4.01, 0.01, -0.01, -0.01). Its
    squares tend to diag(1, 0, 0, 0), so the quaternion is (1, 0, 0, 0), the identity.
    """
    bits = _BITS_PER_PLACE * _places(uncertainty) + _GUARD_BITS
    matrix = []
    for row in outer_square(m):
        matrix.append([fixed_point(entry, bits) for entry in row])
    for _ in range(_SQUARINGS):
        matrix = _square_with_unit_trace(matrix, bits)
        if _has_rank_one(matrix, bits):
            break
    largest = max(range(4), key=lambda k: matrix[k][k])
    w, x, y, z = map(rational, matrix[largest])
    nearest = replace(Target.of_quaternion((w, x, y, z)), signed=False)
    return rounded(nearest, uncertainty)


def _square_with_unit_trace(matrix: list[list[int]], bits: int) -> list[list[int]]:
    """Return the square of a symmetric 4×4 matrix, divided by its trace, in fixed point."""
    square = []
    for a, b, c, d in matrix:
        square.append([a * w + b * x + c * y + d * z for w, x, y, z in matrix])
    trace = sum(square[k][k] for k in range(4))
    divided = []
    for row in square:
        divided.append([(entry << bits) // trace for entry in row])
    return divided


def _has_rank_one(matrix: list[list[int]], bits: int) -> bool:
    """Say whether a square from `_square_with_unit_trace` has rank 1, but for rounding.

    Its eigenvalues are not negative and sum to 1, so their squares sum to 1 only at rank 1.
    """
    sum_of_squares = 0
    for row in matrix:
        for entry in row:
            sum_of_squares += entry * entry
    one = 1 << bits
    return abs((sum_of_squares >> bits) - one) < _ROUNDING_NOISE


def unitary_entries(target: Target) -> list[Complex]:
    """Return the four entries of the target's 2×2 unitary, row by row."""
    w, x, y, z = target.quaternion
    phase_factor = Complex(ZERO, target.phase).exp()
    factor = phase_factor.scaled(1 / sqrt(target.norm))
    entries = Complex(w, -z), Complex(-y, -x), Complex(y, -x), Complex(w, z)
    return [factor * entry for entry in entries]


def largest_size(offsets: list[Complex]) -> Real:
    """Return the largest modulus, rounded up to three digits."""
    sizes = []
    for offset in offsets:
        if offset.im.is_literally(0):
            size = offset.re  # `rounded_up` drops the sign
        else:
            size = sqrt(offset.norm())
        sizes.append(rounded_up(size, _DISTANCE_DIGITS))
    return rational(max(sizes))
