"""This module finds the zeros of a sum of harmonics, Σ aₙ·cos(n·w) + bₙ·sin(n·w), modulo 2π.

The first of three methods that fits is used.

1. Two harmonics of equal amplitude are a product of two cosines.
2. A function that is even about some angle is a polynomial in a cosine, by Chebyshev's polynomials.
3. Any other is a polynomial in tan(w/2), by Weierstrass's substitution.

The zeros of 2·cos w − 1 are found by the second.

>>> from symeuler._algebra.forms import to_text
>>> harmonics = {0: Harmonic(rational(-1), ZERO), 1: Harmonic(rational(2), ZERO)}
>>> [to_text(w) for w in zeros_of_harmonics(harmonics, -PI, PI)]
['pi/3', '-pi/3']
"""

from __future__ import annotations

from collections.abc import Callable

from symeuler._algebra.forms import joined_terms, settled, tidy_angle
from symeuler._algebra.roots.norms import check_degree
from symeuler._algebra.roots.polynomials import Window, real_zeros
from symeuler._algebra.roots.reduction import NO_HARMONIC, Harmonic, Harmonics
from symeuler._trusted import limits
from symeuler._trusted.exact import (
    PI,
    ZERO,
    Real,
    acos,
    all_zero,
    atan,
    atan2,
    cos,
    floor_bounds,
    is_zero,
    rational,
    sign,
    sin,
    sqrt,
    total,
)
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.fixed_point_atan import BITS, FIXED_PI
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._trusted.exact.zero_test.relations import nearby_fraction

_NEAR_BITS = BITS // 2  # two zeros are neighbours if they agree in about this many bits
_PADDING = rational(1, 1 << (BITS // 4))  # far more than the distance between neighbours
_MATCHED_BITS = BITS - 16  # a guess at a zero matches it in all but the last bits


def zeros_of_harmonics(harmonics: Harmonics, first: Real, last: Real) -> list[Real]:
    """Return angles that include, modulo 2π, every zero from the first angle to the last."""
    angles = _zeros_of_two_waves(harmonics)
    if angles:
        return angles
    degree = max(harmonics)
    check_degree(2 * degree)
    listed = [harmonics.get(n, NO_HARMONIC) for n in range(degree + 1)]
    centre = _centre_of_symmetry(listed)
    if centre is None:
        angles = _zeros_by_half_tangent(listed, first, last)
    else:
        angles = _zeros_by_cosine(listed, centre, first, last)
    return _with_multiples_of_pi(angles, harmonics)


def _zeros_of_two_waves(harmonics: Harmonics) -> list[Real]:
    """Return the zeros of a multiple of cos(m·w − φ) + cos(n·w − ψ), and none for any other sum.

    Such a sum is a product of two cosines, so it needs no polynomial at any degree.
    """
    if len(harmonics) != 2 or 0 in harmonics or max(harmonics) > limits.BREAKPOINTS:
        return []
    n, m = sorted(harmonics)
    a, b = harmonics[m]
    c, d = harmonics[n]
    if not is_zero(a**2 + b**2 - c**2 - d**2):
        return []
    phi = tidy_angle(atan2(b, a))
    psi = tidy_angle(atan2(d, c))
    angles = []
    for side in (1, -1):
        frequency = m + n * side
        for k in range(frequency):
            angles.append(joined_terms((phi + psi * side + PI * (2 * k + 1)) / frequency))
    return angles


def _centre_of_symmetry(harmonics: list[Harmonic]) -> Real | None:
    """Return 0 or an extreme of the top harmonic, if the function is even about it."""
    if all_zero(*(harmonic.sine for harmonic in harmonics)):
        return ZERO
    if _is_plainly_uneven(harmonics):
        return None
    *lower, top = harmonics
    degree = len(lower)
    first_peak = tidy_angle(atan2(top.sine, top.cosine)) / degree
    present = {n: harmonic for n, harmonic in enumerate(lower) if harmonic is not NO_HARMONIC}
    for k in range(degree):
        centre = first_peak + PI * rational(k, degree)
        sines = [_shifted(harmonic, centre * n).sine for n, harmonic in present.items()]
        if all_zero(*sines):
            return centre
    return None


def _is_plainly_uneven(harmonics: list[Harmonic]) -> bool:
    """Say whether intervals show that the function is even about no angle.

    Such an angle would be an extreme of every harmonic, and the lowest has the fewest extremes.
    """
    waves = {n: wave for n, wave in enumerate(harmonics) if n > 0 and wave is not NO_HARMONIC}
    lowest = min(waves)
    first_peak = atan2(waves[lowest].sine, waves[lowest].cosine)
    for k in range(lowest):
        centre = (first_peak + PI * k) / lowest
        sines = [_shifted(wave, centre * n).sine for n, wave in waves.items() if n > lowest]
        if not any(map(apparent_sign, sines)):
            return False
    return True


def _shifted(harmonic: Harmonic, shift: Real) -> Harmonic:
    """Return the same wave a·cos u + b·sin u, as a harmonic of u − shift."""
    a, b = harmonic
    cosine = cos(shift)
    sine = sin(shift)
    return Harmonic(a * cosine + b * sine, b * cosine - a * sine)


def _zeros_by_cosine(
    harmonics: list[Harmonic], centre: Real, first: Real, last: Real
) -> list[Real]:
    """Return the zeros of a function that is even about the centre."""
    amplitudes = []
    for n, harmonic in enumerate(harmonics):
        amplitudes.append(settled(_shifted(harmonic, centre * n).cosine))
    if len(harmonics) == 2 and not centre.is_literally(0):
        a, b = harmonics[1]
        amplitudes[1] = settled(sqrt(a**2 + b**2))  # the same number, in a plainer form
    window = _image(cos, first - centre, last - centre)
    angles = []
    for cosine in real_zeros(_in_cosine(amplitudes), window):
        if sign(1 - cosine**2) >= 0:
            offset = acos(cosine)
            angles += [centre + offset * side for side in (1, -1)]
    return angles


def _in_cosine(amplitudes: list[Real]) -> list[Real]:
    """Return Σ aₙ·cos(n·w) as a polynomial in x = cos w, where cos(n·w) is Chebyshev's Tₙ(x)."""
    result = [ZERO] * len(amplitudes)
    previous = [0, 1]  # T₋₁ = x
    chebyshev = [1]  # T₀
    for amplitude in amplitudes:
        for k, c in enumerate(chebyshev):
            result[k] += amplitude * c
        # Tₙ₊₁ = 2x·Tₙ − Tₙ₋₁
        following = [0] + [2 * c for c in chebyshev]
        for k, c in enumerate(previous):
            following[k] -= c
        previous = chebyshev
        chebyshev = following
    return result


def _zeros_by_half_tangent(harmonics: list[Harmonic], first: Real, last: Real) -> list[Real]:
    """Return the zeros of any function, and π, at which tan(w/2) has no value."""
    window = _image(lambda w: sin(w / 2) / cos(w / 2), first, last)
    tangents = real_zeros(_in_half_tangent(harmonics), window)
    return [PI] + [2 * atan(x) for x in tangents]


def _in_half_tangent(harmonics: list[Harmonic]) -> list[Real]:
    """Return the function times (1 + x²)^degree, as a polynomial in x = tan(w/2).

    Since e^(iw) = (1 + ix)/(1 − ix), that multiple of e^(inw) is (1 + ix)^(degree + n) times
    (1 − ix)^(degree − n). Its even powers of ix make the cosine, and its odd powers the sine.
    """
    degree = len(harmonics) - 1
    result = [ZERO] * (2 * degree + 1)
    for n, harmonic in enumerate(harmonics):
        if harmonic is NO_HARMONIC:
            continue
        for k, c in enumerate(_binomial_product(degree + n, degree - n)):
            signed = c * (-1) ** (k // 2)  # from i^k
            if k % 2 == 0:
                result[k] += harmonic.cosine * signed
            else:
                result[k] += harmonic.sine * signed
    return result


def _binomial_product(m: int, n: int) -> list[int]:
    """Return the coefficients of (1 + y)^m·(1 − y)^n, where m + n > 0.

    The product P has (1 − y²)·P′ = (m − n − (m + n)·y)·P, so each follows from the two before it.

    >>> _binomial_product(3, 1)
    [1, 2, 0, -2, -1]
    """
    product = [1, m - n]
    for k in range(1, m + n):
        following = (m - n) * product[k] - (m + n - k + 1) * product[k - 1]
        product.append(following // (k + 1))
    return product


def _image(function: Callable[[Real], Real], first: Real, last: Real) -> Window:
    """Return the image of a range under a function that is monotone between the multiples of π.

    It is the whole line if the range may hold such a multiple. The range is padded, so that
    `_with_multiples_of_pi` sees every neighbour of a zero in it.
    """
    first -= _PADDING
    last += _PADDING
    half_turns = {*floor_bounds(first / PI), *floor_bounds(last / PI)}
    if len(half_turns) > 1:
        return None
    return function(first), function(last)


def _with_multiples_of_pi(angles: list[Real], harmonics: Harmonics) -> list[Real]:
    """Return the zeros, with each rational multiple of π written as one.

    That spares every later test a root of high degree. A multiple that is proved a zero is among
    the angles, so it is the one that it lies near, if no other does.
    """
    places = [fixed_point(angle, BITS) for angle in angles]

    def simplest(angle: Real, place: int) -> Real:
        """Return the multiple of π that the angle is proved to be, or else the angle."""
        if not angle.args:
            return angle
        multiple = nearby_fraction(place, FIXED_PI, _MATCHED_BITS)
        if multiple is None:
            return angle
        near = [other for other in places if _are_neighbours(place, other)]
        if len(near) > 1:
            return angle
        guess = PI * rational(multiple)
        value = total(_shifted(harmonic, guess * n).cosine for n, harmonic in harmonics.items())
        if is_zero(value):
            return guess
        return angle

    return [simplest(angle, place) for angle, place in zip(angles, places, strict=True)]


def _are_neighbours(place: int, other: int) -> bool:
    """Say whether two angles in fixed point are very near, modulo 2π."""
    difference = (other - place + FIXED_PI) % (2 * FIXED_PI) - FIXED_PI
    return abs(difference).bit_length() < BITS - _NEAR_BITS
