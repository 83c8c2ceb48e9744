"""Short forms that digits suggest. None is used until it is proved equal."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from symeuler._algebra.forms.printing import size
from symeuler._algebra.forms.shrinking import joined_terms, shrunk
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import real
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.elementary import cos, sin, square_root
from symeuler._trusted.exact.functions import acos, atan, atan2
from symeuler._trusted.exact.real import ONE, PI, ZERO, Real, rational, walk
from symeuler._trusted.exact.signs import apparent_sign, default_steps, floor, sign
from symeuler._trusted.exact.zero_test.normal_form import prime_powers
from symeuler._trusted.exact.zero_test.relations import integer_relation, nearby_fraction
from symeuler._trusted.exact.zero_test.zero_proof import legs

_BITS = 112  # of the digits that guesses are made from
_UNIT = 1 << _BITS
_PI = fixed_point(PI, _BITS)
_MATCH = _BITS - 16
_CONFIRMING_STEPS = 200_000
_MOST_HINTS = 16
_FAMILIAR = {
    Fraction(1, 3): 6,
    Fraction(1): 4,
    Fraction(3): 3,
}  # tan²(π/n): by Niven, all there are


def proved_equal(a: Real, b: Real) -> bool:
    try:
        return sign(a - b, _CONFIRMING_STEPS) == 0
    except Undecided:
        return False


def _surd(square: Fraction) -> Real:
    """√square as q·√n."""
    outside, inside = Fraction(1), 1
    for base, times in prime_powers(square) if square else ():
        outside, inside = outside * Fraction(base) ** (times // 2), inside * base ** (times % 2)
    return square_root(rational(inside)) * rational(outside) if square else ZERO


def _rational_square(x: Real) -> Fraction | None:
    """x², if x is a short product of rationals and their square roots."""
    if x.is_rational:
        return x.fraction**2
    if x.is_power and x.args[0].is_rational and x.denominator == 2 and abs(x.numerator) == 1:
        return x.args[0].fraction ** x.numerator
    if x.is_negation or (x.is_product and x.args[0].is_rational):
        inner = _rational_square(x.args[-1])
        return inner and inner * (x.args[0].fraction ** 2 if x.is_product else 1)
    return None


def surds(x: Real) -> Iterator[Real]:
    value = fixed_point(x, _BITS)
    if (q := nearby_fraction(value, _UNIT, _MATCH)) is not None:
        yield rational(q)
    elif q := nearby_fraction(value * value, _UNIT * _UNIT, _MATCH):
        yield _surd(q) * (1 if value > 0 else -1)


def _given_angles(x: Real) -> list[Real]:
    """The angles whose sines and cosines x is built on."""
    found = {
        id(node.args[0]): node.args[0]
        for node in walk([x])
        if node.is_sin_or_cos and not node.args[0].is_pi_multiple
    }
    return list(found.values())[:_MOST_HINTS]


def plain_angles(x: Real) -> Iterator[Real]:
    """Multiples of π, alone or added to a rational or to an angle that x was built from."""
    value = fixed_point(x, _BITS)
    if (q := nearby_fraction(value, _PI, _MATCH)) is not None:
        yield PI * rational(q)
    given = _given_angles(x)
    for angle, base in sorted(((a, fixed_point(a, _BITS)) for a in given), key=lambda p: not p[1]):
        for halves in (4, -4, 2, -2, 8, -8, 1, -1):
            steps, rest = divmod(720 * (value - base * halves // 2) + _PI // 2, _PI)
            if abs(rest - _PI // 2).bit_length() < _BITS - _MATCH + 16:
                yield joined_terms(PI * rational(steps, 720) + angle * rational(halves, 2))
    if any(angle.is_rational for angle in given):
        for quarters in (0, 4, 2, 1, 3, -2, -1, -4, 8, 6):
            if q := nearby_fraction(value - quarters * _PI // 2, _UNIT, _MATCH):
                yield PI * rational(quarters, 2) + rational(q)


def tangents(x: Real) -> Iterator[Real]:
    """x as the cotangent of a sum of parts of π and of an angle that it was built from."""
    for angle in _given_angles(x):
        relation = integer_relation([atan2(ONE, x), PI, angle], Budget(default_steps()))
        if relation and relation[0]:
            turn = (PI * relation[1] + angle * relation[2]) / -relation[0]
            cotangents = ((joined_terms(turn), 1), (joined_terms(PI - turn), -1))
            others = ((joined_terms((PI / 2 - turn) * side), side) for side in (1, -1))
            forms = [cos(w) / sin(w) * side for w, side in cotangents]
            yield min(forms + [sin(w) / cos(w) * side for w, side in others], key=size)


def _acute(tangent_squared: Fraction) -> Real:
    """The acute angle with this tan², in its shortest form."""
    if tangent_squared in _FAMILIAR:
        return PI / _FAMILIAR[tangent_squared]
    forms = [atan(_surd(tangent_squared))]
    cosine = square_root(rational(1 / (1 + tangent_squared)))
    if cosine.is_rational:  # SymPy misjudges acos of an irrational number close to 1
        forms.append(acos(cosine))
    return min(forms, key=size)


def acute_angle(x: Real) -> Real | None:
    """k·π ± an acute angle whose squared tangent is rational."""
    c, s = fixed_point(cos(x), _BITS), fixed_point(sin(x), _BITS)
    if min(abs(c), abs(s)) < _UNIT >> 20 or not (q := nearby_fraction(s * s, _UNIT**2, _MATCH)):
        return None
    return PI * floor(x / PI + real.HALF) + _acute(q / (1 - q)) * (1 if c * s > 0 else -1)


def of_surds(angle: Real) -> Real | None:
    """The common case of an angle whose squared tangent is plainly rational."""
    x, y = legs(angle)
    across, along = _rational_square(y), _rational_square(x)
    if not (across and along):
        return None
    acute = _acute(across / along)
    return (acute if sign(x) > 0 else PI - acute) * sign(y)


def quadratic(x: Real) -> Real | None:
    """a + b√n, for a number that is built on square roots and on angles such as 72° or 15°."""
    nodes = walk([x])
    angles = (node.args[0] for node in nodes if node.is_sin_or_cos)
    if any(n.is_exp or n.is_log for n in nodes) or not all(
        (a.is_pi_multiple and 120 % a.denominator == 0) or any(n.is_arc for n in walk([a]))
        for a in angles
    ):
        return None
    relation = integer_relation([x**2, x, ONE], Budget(default_steps()))
    if not relation or not relation[0]:
        return None
    middle = Fraction(-relation[1], 2 * relation[0])
    square = middle**2 - Fraction(relation[2], relation[0])
    if square <= 0:
        return None
    return shrunk(rational(middle) + _surd(square) * apparent_sign(x - rational(middle)))
