"""Exact zeros of a function of one parameter.

The function is reduced to a polynomial in t, or in the sine and cosine of one multiple of t. Roots
and inverses of the parameter are removed by norms, so the points found may include some that are no
zeros. None is ever missed.
"""

from __future__ import annotations

from collections.abc import Callable
from math import gcd

from symeuler._algebra.forms import joined_terms, settled, shrunk, tidy_angle
from symeuler._algebra.roots.polynomials import Unsolvable, Window, norm, real_zeros, with_tangents
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    acos,
    all_zero,
    atan,
    atan2,
    ceiling,
    cos,
    floor,
    floor_bounds,
    is_zero,
    rational,
    sign,
    sin,
    sqrt,
    substitute,
    symbol,
    symbols,
    total,
)
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.fixed_point_atan import BITS, FIXED_PI
from symeuler._trusted.exact.functions import absolute, without_signs
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.relations import nearby_fraction
from symeuler._trusted.exact.zero_test.ring import Generator, Kind
from symeuler._trusted.exact.zero_test.zero_proof import is_algebraic

_SCOPE = (
    "sweep handles families in which the parameter appears either only in angles, as rational "
    "multiples of one angle plus constants, or only through polynomials, quotients, roots and "
    "inverse functions"
)
_PADDING = rational(1, 1 << BITS // 4)
Harmonics = dict[int, tuple[Real, Real]]  # n: the coefficients of cos(n·w) and sin(n·w)


def zeros(function: Real, name: str, low: Real | None, high: Real | None) -> list[Real]:
    """Points of [low, high] that include every isolated zero, in no order. None is infinite."""
    if not symbols(function):
        return []
    try:
        angle, terms = with_forms(lambda ring: _reduced(ring, function), Budget(default_steps()))

        def is_inside(t: Real) -> bool:
            return (low is None or sign(t - low) >= 0) and (high is None or sign(high - t) >= 0)

        # A power of t that divides the whole function has been dropped.
        origin = [ZERO] if is_inside(ZERO) else []
        if angle is None:
            dense = [terms.get(n, (ZERO, ZERO))[0] for n in range(max(terms, default=-1) + 1)]
            window = None if low is None or high is None else (low, high)
            return origin + list(filter(is_inside, with_tangents(real_zeros(dense, window), dense)))
        if low is None or high is None:
            raise InputError(
                "the parameter is an angle, so the count is periodic and never settles; give a "
                "finite range, such as one period"
            )
        [rate] = substitute([angle], {name: ONE})
        if symbols(shrunk(angle - rate * symbol(name))):
            raise Unsolvable("an angle is not linear in the parameter")
        rate = settled(rate)
        span = (low * rate, high * rate) if sign(rate) > 0 else (high * rate, low * rate)
        phases = _two_wave_zeros(terms) or _recognised(_periodic_zeros(terms, span), terms)
        return origin + [w / rate for w in _repeated(phases, *span)]
    except Unsolvable as error:
        raise InputError(f"this family cannot be decided, as {error}. {_SCOPE}") from None
    except (Exhausted, RecursionError):
        raise InputError(
            "the equations of this family are too large for the work "
            f"limit, which --work raises. {_SCOPE}"
        ) from None


def _reduced(ring: Forms, function: Real) -> tuple[Real | None, Harmonics]:
    """The angle w and the harmonics in it or, with None, the coefficients of the powers of t."""

    def varies(g: Generator) -> bool:
        return bool(symbols(g.value))

    p = ring.of(without_signs(function, lambda y: y / absolute(y)))
    while tower := [g for g in ring.used(p) if varies(g) and is_algebraic(g)]:
        p = norm(ring, p, tower[-1])
    moving = [g for g in ring.varying(p) if varies(g)]
    opaque = [
        g for g in ring.used(p) if varies(g) and g.kind is Kind.ATOM and not g.value.is_symbol
    ]
    if opaque or len(moving) > 1 or any(g.kind is Kind.GROWTH for g in moving):
        raise Unsolvable("it mixes the parameter's powers, angles or exponentials")
    if not moving:
        return None, {}
    [g] = moving
    [p] = ring.split(p, [h for h in ring.used(p) if varies(h) and h is not g]).values()
    powers = {
        e: (ring.real_part(c), ring.imaginary_part(c)) for e, c in ring.by_exponent(p, g).items()
    }
    powers = {e: pair for e, pair in powers.items() if not all_zero(*pair)}
    if (len(powers) < 2 and g.kind is Kind.PHASE) or not powers:
        return None, {}
    if g.kind is Kind.ATOM:
        least = min(0, *powers)
        part = int(is_zero(powers[max(powers)][0]))
        if max(powers) - least > limits.ROOT_DEGREE * ring.grain:
            raise Unsolvable(f"an equation has a degree above {limits.ROOT_DEGREE}")
        return None, {(e - least) // ring.grain: (pair[part], ZERO) for e, pair in powers.items()}
    # Centred, the sum is a constant times a real function, so either of its parts has the zeros.
    middle = max(powers) + min(powers)
    step = gcd(*(2 * e - middle for e in powers))
    for turned in (False, True):
        terms: Harmonics = {}
        for e, (re, im) in powers.items():
            n = (2 * e - middle) // step
            re, im = (im, -re) if turned else (re, im)
            a, b = terms.get(abs(n), (ZERO, ZERO))
            terms[abs(n)] = a + re, b - im * ((n > 0) - (n < 0))
        if terms := {n: pair for n, pair in terms.items() if not all_zero(*pair)}:
            break
    common = gcd(*terms) or 1
    angle = g.value * rational(step * common, 2 * ring.grain)
    return angle, {n // common: (settled(a), settled(b)) for n, (a, b) in terms.items()}


def _two_wave_zeros(terms: Harmonics) -> list[Real]:
    """The zeros modulo 2π of cos(m·w − φ) + cos(n·w − ψ), if the function is a multiple of that.

    Such a sum is a product of two cosines, so it needs no polynomial at any degree.
    """
    if len(terms) != 2 or 0 in terms or max(terms) > limits.BREAKPOINTS:
        return []
    (n, (c, d)), (m, (a, b)) = sorted(terms.items())
    if not is_zero(a**2 + b**2 - c**2 - d**2):
        return []
    phi, psi = tidy_angle(atan2(b, a)), tidy_angle(atan2(d, c))
    return [
        joined_terms((phi + psi * side + PI * (2 * k + 1)) / (m + n * side))
        for side in (1, -1)
        for k in range(m + n * side)
    ]


def _image(function: Callable[[Real], Real], first: Real, last: Real) -> Window:
    """Of a range without a multiple of π, under a function that is monotone between those.

    It is padded, so that `_recognised` sees every neighbour of a zero in the range.
    """
    first, last = first - _PADDING, last + _PADDING
    if len({*floor_bounds(first / PI), *floor_bounds(last / PI)}) > 1:
        return None
    return function(first), function(last)


def _periodic_zeros(terms: Harmonics, span: tuple[Real, Real]) -> list[Real]:
    """One of each class of zeros modulo 2π, at least of those that have a member in the span."""
    degree = max(terms)
    if degree > limits.ROOT_DEGREE // 2:
        raise Unsolvable(f"an equation has a degree above {limits.ROOT_DEGREE}")
    pairs = [terms.get(n, (ZERO, ZERO)) for n in range(degree + 1)]
    shifts = [ZERO] if all_zero(*(b for _, b in pairs)) else []
    if not shifts:
        # The function may be even about an angle where its highest harmonic peaks.
        peak = tidy_angle(atan2(pairs[-1][1], pairs[-1][0])) / degree
        shifts = [
            s for k in range(degree) if _is_even_about(pairs, s := peak + PI * rational(k, degree))
        ][:1]
    if shifts:
        [shift] = shifts
        cosines = [settled(_shifted(pair, shift * n)[0]) for n, pair in enumerate(pairs)]
        if degree == 1 and not shift.is_literally(0):
            cosines[1] = settled(sqrt(pairs[1][0] ** 2 + pairs[1][1] ** 2))
        window = _image(cos, span[0] - shift, span[1] - shift)
        heights = [x for x in real_zeros(_chebyshev(cosines), window) if sign(1 - x**2) >= 0]
        return [shift + acos(x) * side for x in heights for side in (1, -1)]
    window = _image(lambda w: sin(w / 2) / cos(w / 2), *span)
    return [PI, *(2 * atan(x) for x in real_zeros(_in_half_tangent(pairs), window))]


def _recognised(phases: list[Real], terms: Harmonics) -> list[Real]:
    """With rational multiples of π as such, which spares every later test a root of high degree.

    A multiple that is proved a zero is among the phases. It is this one, if no other lies near.
    """
    places = [fixed_point(phase, BITS) for phase in phases]

    def simplest(phase: Real, place: int) -> Real:
        q = nearby_fraction(place, FIXED_PI, BITS - 16) if phase.args else None
        near = (abs((other - place + FIXED_PI) % (2 * FIXED_PI) - FIXED_PI) for other in places)
        if q is None or sum(distance.bit_length() < BITS // 2 for distance in near) > 1:
            return phase
        guess = PI * rational(q)
        value = total(_shifted(pair, guess * n)[0] for n, pair in terms.items())
        return guess if is_zero(value) else phase

    return list(map(simplest, phases, places))


def _shifted(pair: tuple[Real, Real], angle: Real) -> tuple[Real, Real]:
    c, s = cos(angle), sin(angle)
    return pair[0] * c + pair[1] * s, pair[1] * c - pair[0] * s


def _is_even_about(pairs: list[tuple[Real, Real]], shift: Real) -> bool:
    return all_zero(*(_shifted(pair, shift * n)[1] for n, pair in enumerate(pairs[:-1])))


def _chebyshev(cosines: list[Real]) -> list[Real]:
    """Σ aₙ·cos(n·w) as a polynomial in cos w."""
    result, lower, present = [ZERO] * len(cosines), [0, 1], [1]
    for a in cosines:
        for k, c in enumerate(present):
            result[k] += a * c
        below = [*lower, 0, 0]
        lower, present = present, [2 * c - below[k] for k, c in enumerate([0, *present])]
    return result


def _in_half_tangent(pairs: list[tuple[Real, Real]]) -> list[Real]:
    """The function times (1 + x²)^degree, in x = tan(w/2). There e^{iw} = (1 + ix)/(1 − ix)."""
    degree = len(pairs) - 1
    result = [ZERO] * (2 * degree + 1)
    for n, (a, b) in enumerate(pairs):
        product = [1]
        for side in [1] * (degree + n) + [-1] * (degree - n):  # in powers of ix
            product = [x + side * y for x, y in zip([*product, 0], [0, *product], strict=True)]
        for k, c in enumerate(product):
            result[k] += (b if k % 2 else a) * (c * (-1) ** (k // 2))
    return result


def _repeated(phases: list[Real], first: Real, last: Real) -> list[Real]:
    """Every angle in the range that is one of the phases, modulo 2π."""
    if phases and sign(last - first - PI * (2 * limits.BREAKPOINTS)) > 0:
        raise too_many_breakpoints()
    found = []
    for phase in phases:
        start, end = ceiling((first - phase) / (2 * PI)), floor((last - phase) / (2 * PI))
        found += [phase + PI * (2 * m) for m in range(start, end + 1)]
    return found


def too_many_breakpoints() -> InputError:
    return InputError(
        f"the range has more than the limit of {limits.BREAKPOINTS:,} "
        "possible breakpoints; narrow it"
    )
