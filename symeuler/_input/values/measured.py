"""Measured input: how precise it is, and the exact rotation that stands in for it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction

from symeuler._algebra.forms import to_text
from symeuler._input.values.complex_numbers import Complex
from symeuler._rotations.geometry.target import Target, outer_square
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._trusted.exact import ZERO, Real, all_zero, rational, sqrt
from symeuler._trusted.exact.digits import fixed_point, integer_text, rounded_up
from symeuler._trusted.syntax import tree

EPSILONS = 8  # a float is trusted to this many machine epsilons
_DOUBLE = Fraction(1, 2**52)
_SPARE_PLACES = 18  # the stand-in is this many places finer than the measurement
_SQUARINGS = 16


@dataclass(frozen=True, eq=False)
class Measurement:
    replacement: Target
    uncertainty: Real  # h: how far an entry may be from what was meant
    distance: Real  # the furthest that an entry is from the replacement's

    def text(self) -> str:
        """The replacement in the language."""
        quaternion = f"quat({', '.join(map(_decimal_text, self.replacement.quaternion))})"
        phase = self.replacement.phase
        return quaternion if all_zero(phase) else f"exp({_decimal_text(phase)}*i)*{quaternion}"


def default_tolerance(uncertainty: Fraction) -> Real:
    """The angle by which a rotation may be off, if each entry may be off by this much."""
    return rational(3 * uncertainty)


def _decimal_text(x: Real) -> str:
    places = x.denominator.bit_length()
    if not x.is_rational or 10**places % x.denominator:
        return to_text(x)
    digits = integer_text(abs(x.numerator) * 10**places // x.denominator).rjust(places + 1, "0")
    return ("-" if x.numerator < 0 else "") + f"{digits[:-places]}.{digits[-places:]}".rstrip(
        "0"
    ).rstrip(".")


def decimal_uncertainty(matrix: tree.Node) -> Real | None:
    """Half the finest decimal place of a typed matrix, or None if it has no decimals.

    Printing to so many significant digits gives small entries places that the large ones lack,
    as in 6.12e-17. So where entries between 0.1 and 1 show four digits or more, they set the place.
    """
    numbers = [n for n in tree.descendants(matrix) if isinstance(n, tree.Number) and n.decimal]
    if not numbers:
        return None
    large = [
        n for n in numbers if n.exponent <= -4 and len(integer_text(n.mantissa)) == -n.exponent
    ]
    places = max(0, *(-n.exponent for n in large or numbers))
    half = Fraction(1, 2 * 10**places)
    # Sixteen to twenty places are a double printed in full, and no better than the double.
    return rational(EPSILONS * _DOUBLE if 16 <= places <= 20 else half)


def _places(uncertainty: Real | None) -> int:
    known = (
        uncertainty.denominator.bit_length() - uncertainty.numerator.bit_length()
        if uncertainty is not None
        else 0
    )
    return max(known, 0) * 3 // 10 + _SPARE_PLACES


def uncertainty_for_places(places: int) -> Fraction:
    """One for which the stand-in is rounded to so many places, or to the fewest there can be."""
    return Fraction(1, 2 ** -(-10 * max(places - _SPARE_PLACES, 0) // 3))


def _to_places(x: Real, places: int) -> Real:
    bits = 4 * places
    return rational((fixed_point(x, bits) * 10**places + (1 << bits - 1)) >> bits, 10**places)


def rounded(target: Target, uncertainty: Real | None) -> Target:
    """The target with a decimal unit quaternion and phase, far finer than the measurement."""
    places, size = _places(uncertainty), sqrt(target.norm)
    w, x, y, z = (_to_places(c / size, places) for c in target.quaternion)
    phase = _to_places(target.phase, places) if target.phase.args else target.phase
    return replace(Target.of_quaternion((w, x, y, z), phase), signed=target.signed)


def nearest_rotation(m: Matrix, uncertainty: Real | None) -> Target:
    """The rotation nearest to m in the Frobenius norm, rounded as in `rounded`.

    Its quaternion is the leading eigenvector of `outer_square(m)` (Bar-Itzhack's method), whose
    other eigenvalues are near 0. Each squaring of that matrix doubles the correct digits.
    """
    bits = 4 * _places(uncertainty) + 32
    square = [[fixed_point(x, bits) for x in row] for row in outer_square(m)]
    for _ in range(_SQUARINGS):
        square = [[sum(map(int.__mul__, a, b)) for b in square] for a in square]
        trace = sum(square[k][k] for k in range(4))
        square = [[(x << bits) // trace for x in row] for row in square]
        if abs((sum(x * x for row in square for x in row) >> bits) - (1 << bits)) < 256:
            break
    w, x, y, z = map(rational, square[max(range(4), key=lambda k: square[k][k])])
    return rounded(replace(Target.of_quaternion((w, x, y, z)), signed=False), uncertainty)


def unitary_entries(target: Target) -> list[Complex]:
    w, x, y, z = target.quaternion
    factor = Complex(ZERO, target.phase).exp().scaled(1 / sqrt(target.norm))
    return [
        factor * entry for entry in (Complex(w, -z), Complex(-y, -x), Complex(y, -x), Complex(w, z))
    ]


def largest_size(offsets: list[Complex]) -> Real:
    """The largest modulus, rounded up to three digits."""
    sizes = [z.re if z.im.is_literally(0) else sqrt(z.norm()) for z in offsets]
    return rational(max(rounded_up(size, 3) for size in sizes))
