"""This module guesses short forms from a number's digits. The caller must prove a guess equal.

A fraction is recognised by its continued fraction, and a linear relation among several numbers by
Ferguson and Bailey's PSLQ. For example, x = √(3 + √8) seems to have x² − 2x − 1 = 0, and that gives
the guess 1 + √2:

>>> from symeuler._algebra.forms.printing import to_text
>>> x = square_root(3 + square_root(rational(8)))
>>> guess = quadratic(x)
>>> to_text(guess), proved_equal(x, guess)
('1 + sqrt(2)', True)
"""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from symeuler._algebra.forms.printing import size
from symeuler._algebra.forms.shrinking import shrunk
from symeuler._algebra.forms.sums import joined_terms
from symeuler._algebra.forms.tree_building import square_free_parts
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.elementary import cos, sin, square_root
from symeuler._trusted.exact.functions import acos, atan, atan2
from symeuler._trusted.exact.real import HALF, ONE, PI, ZERO, Real, rational, walk
from symeuler._trusted.exact.signs import apparent_sign, default_steps, floor, sign
from symeuler._trusted.exact.zero_test.relations import integer_relation, nearby_fraction
from symeuler._trusted.exact.zero_test.zero_proof import legs

# Guesses are made from fixed-point numbers, which are integers in units of 2^−_BITS.
_BITS = 112
_UNIT = 1 << _BITS
_PI = fixed_point(PI, _BITS)
_MATCHING_BITS = _BITS - 16  # the last bits are left to rounding errors
_SMALLEST_LEG = _UNIT >> 20  # a smaller sine or cosine has too few bits to guess from

_CONFIRMING_STEPS = 200_000  # a guess only shortens a form, so its proof gets a small budget
_MOST_GIVEN_ANGLES = 16  # each of them costs several guesses

# An angle is tried as a multiple of a given angle, plus a whole number of quarters of a degree.
_MULTIPLES_IN_HALVES = (4, -4, 2, -2, 8, -8, 1, -1)
_STEPS_IN_PI = 720
_STEP_ERROR_BITS = _BITS - _MATCHING_BITS + 16  # the error grows with the count of steps in π

# It is also tried as a rational, plus one of these numbers of right angles.
_RIGHT_ANGLES = (0, 4, 2, 1, 3, -2, -1, -4, 8, 6)

# This gives n for each tan²(π/n). By Niven's theorem, no other acute rational multiple of π has a
# rational tan².
_PARTS_OF_PI = {Fraction(1, 3): 6, Fraction(1): 4, Fraction(3): 3}

_CONSTRUCTIBLE_PARTS = 120  # the sine and cosine of a multiple of π/120 are built on square roots


def proved_equal(a: Real, b: Real) -> bool:
    """Say whether a = b is proved within a small budget."""
    try:
        return sign(a - b, _CONFIRMING_STEPS) == 0
    except Undecided:
        return False


# Numbers


def _surd(square: Fraction) -> Real:
    """Return √square in the form q·√n."""
    if square == 0:
        return ZERO
    outside, inside = square_free_parts(square)
    return square_root(rational(inside)) * rational(outside)


def surd(x: Real) -> Real | None:
    """Guess x as a rational, or as a rational times the square root of an integer."""
    value = fixed_point(x, _BITS)
    fraction = nearby_fraction(value, _UNIT, _MATCHING_BITS)
    if fraction is not None:
        return rational(fraction)
    square = nearby_fraction(value * value, _UNIT * _UNIT, _MATCHING_BITS)
    if square is None or square == 0:
        return None
    if value > 0:
        return _surd(square)
    return -_surd(square)


def _may_be_quadratic(x: Real) -> bool:
    """Say whether x has no exp or log, and each of its angles is like 72° or 15°, or has an arc."""
    for node in walk([x]):
        if node.is_exp or node.is_log:
            return False
        if node.is_sin_or_cos:
            [angle] = node.args
            if angle.is_pi_multiple and _CONSTRUCTIBLE_PARTS % angle.denominator == 0:
                continue
            if not any(part.is_arc for part in walk([angle])):
                return False
    return True


def quadratic(x: Real) -> Real | None:
    """Guess x as p + q·√n, from a quadratic equation that its digits satisfy."""
    if not _may_be_quadratic(x):
        return None
    relation = integer_relation([x**2, x, ONE], Budget(default_steps()))
    if relation is None:
        return None
    a, b, c = relation
    if a == 0:
        return None
    # The roots of ax² + bx + c are middle ± √square.
    middle = Fraction(-b, 2 * a)
    square = middle**2 - Fraction(c, a)
    if square <= 0:
        return None
    side = apparent_sign(x - rational(middle))
    return shrunk(rational(middle) + _surd(square) * side)


def _given_angles(x: Real) -> list[Real]:
    """Return the angles whose sines and cosines x is built on, other than multiples of π."""
    angles: dict[int, Real] = {}  # by id
    for node in walk([x]):
        if node.is_sin_or_cos:
            [angle] = node.args
            if not angle.is_pi_multiple:
                angles[id(angle)] = angle
    return list(angles.values())[:_MOST_GIVEN_ANGLES]


def tangents(x: Real) -> Iterator[Real]:
    """Guess x as ±tan or ±cot of p·π + q·a, for each angle a that x was built from."""
    for given in _given_angles(x):
        relation = integer_relation([atan2(ONE, x), PI, given], Budget(default_steps()))
        if relation is None:
            continue
        of_the_arc, of_pi, of_given = relation
        if of_the_arc == 0:
            continue
        angle = (PI * of_pi + given * of_given) / -of_the_arc  # x is its cotangent
        complement = PI / 2 - angle
        forms = [
            _cotangent(angle),
            -_cotangent(PI - angle),
            _tangent(complement),
            -_tangent(-complement),
        ]
        yield min(forms, key=size)


def _tangent(angle: Real) -> Real:
    angle = joined_terms(angle)
    return sin(angle) / cos(angle)


def _cotangent(angle: Real) -> Real:
    angle = joined_terms(angle)
    return cos(angle) / sin(angle)


# Angles


def _nearby_steps(value: int) -> int | None:
    """Return how many quarters of a degree a fixed-point angle is, if that seems to be whole."""
    steps = (_STEPS_IN_PI * value + _PI // 2) // _PI
    error = _STEPS_IN_PI * value - steps * _PI
    if abs(error).bit_length() < _STEP_ERROR_BITS:
        return steps
    return None


def plain_angles(x: Real) -> Iterator[Real]:
    """Guess x as a multiple of π, alone or added to a rational or to one of its given angles."""
    value = fixed_point(x, _BITS)
    multiple = nearby_fraction(value, _PI, _MATCHING_BITS)
    if multiple is not None:
        yield PI * rational(multiple)

    given = _given_angles(x)
    values = {angle: fixed_point(angle, _BITS) for angle in given}
    # An angle that is too small to show in the digits matches by chance, so it is tried last.
    visible = [angle for angle in given if values[angle] != 0]
    invisible = [angle for angle in given if values[angle] == 0]
    for angle in visible + invisible:
        for halves in _MULTIPLES_IN_HALVES:
            steps = _nearby_steps(value - values[angle] * halves // 2)
            if steps is not None:
                yield joined_terms(PI * rational(steps, _STEPS_IN_PI) + angle * rational(halves, 2))

    if any(angle.is_rational for angle in given):
        for right_angles in _RIGHT_ANGLES:
            rest = nearby_fraction(value - right_angles * _PI // 2, _UNIT, _MATCHING_BITS)
            if rest is not None and rest != 0:
                yield PI * rational(right_angles, 2) + rational(rest)


def acute_with(tangent_squared: Fraction) -> Real:
    """Return the acute angle with this tan², in its shortest form."""
    if tangent_squared in _PARTS_OF_PI:
        return PI / _PARTS_OF_PI[tangent_squared]
    forms = [atan(_surd(tangent_squared))]
    cosine = square_root(rational(1 / (1 + tangent_squared)))
    if cosine.is_rational:  # SymPy misjudges acos of an irrational number close to 1
        forms.append(acos(cosine))
    return min(forms, key=size)


def acute_angle(x: Real) -> Real | None:
    """Guess x as k·π ± an acute angle whose squared tangent is rational."""
    cosine = fixed_point(cos(x), _BITS)
    sine = fixed_point(sin(x), _BITS)
    if min(abs(cosine), abs(sine)) < _SMALLEST_LEG:
        return None
    sine_squared = nearby_fraction(sine * sine, _UNIT * _UNIT, _MATCHING_BITS)
    if sine_squared is None or sine_squared == 0:
        return None
    half_turns = floor(x / PI + HALF)
    acute = acute_with(sine_squared / (1 - sine_squared))
    if cosine * sine < 0:
        acute = -acute
    return PI * half_turns + acute


def _rational_square(x: Real) -> Fraction | None:
    """Return x², if x is a rational, or a rational times or over the square root of one."""
    if x.is_rational:
        return x.fraction**2
    if x.is_power:
        [base] = x.args
        if base.is_rational and x.denominator == 2 and abs(x.numerator) == 1:
            return base.fraction**x.numerator
    elif x.is_negation:
        return _rational_square(x.args[0])
    elif x.is_scaled:
        scale, rest = x.args
        square = _rational_square(rest)
        if square is not None:
            return square * scale.fraction**2
    return None


def arc_of_surds(arc: Real) -> Real | None:
    """Return the short form of an arc whose legs plainly have rational squares, other than 0.

    This common case uses no digits, so its result needs no proof.
    """
    x, y = legs(arc)
    x_squared = _rational_square(x)
    y_squared = _rational_square(y)
    if not x_squared or not y_squared:
        return None
    angle = acute_with(y_squared / x_squared)
    if sign(x) < 0:
        angle = PI - angle
    return angle * sign(y)
