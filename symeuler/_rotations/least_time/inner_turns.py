"""This module multiplies out the inner turns of a quickest word, as polynomials in H = tan(α/2).

Here α is the inner angle about the axis whose K is the greater in size. The inner turns must set
the end axes at the target's angle θ, and that is a polynomial equation in cos α.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._trusted.exact import ONE, PI, ZERO, Real, atan2, symbols, total
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.signs import apparent_sign

Polynomial = list[Real]  # the constant term first
_MOST_SETTLED = 6  # inner turns, up to which coefficients are worth shortening


def _combined(*parts: tuple[Real | int, Polynomial]) -> Polynomial:
    """Return the sum of weight × polynomial over the parts."""
    scaled = []
    for weight, polynomial in parts:
        scaled.append([coefficient * weight for coefficient in polynomial])
    return [total(column) for column in zip_longest(*scaled, fillvalue=ZERO)]


def _shifted(polynomial: Polynomial, power: int = 1) -> Polynomial:
    """Return the polynomial times a power of its variable."""
    return [ZERO] * power + polynomial


def _times(p: Polynomial, q: Polynomial) -> Polynomial:
    parts = []
    for power, coefficient in enumerate(p):
        if coefficient is not ZERO:
            parts.append((coefficient, _shifted(q, power)))
    return _combined(*parts)


def _value_at(polynomial: Polynomial, x: Real) -> Real:
    return total(coefficient * x**power for power, coefficient in enumerate(polynomial))


def _in_the_cosine(even: Polynomial, degree: int) -> Polynomial:
    """Rewrite an even polynomial in H as one in cos α.

    It has this degree in H² = (1 − cos α)/(1 + cos α), and is multiplied by that power of
    1 + cos α. So H²ᵏ becomes (1 − cos α)ᵏ·(1 + cos α)^(degree − k).
    """
    parts = []
    for k, coefficient in enumerate(even[::2]):
        basis = [ONE]
        for place in range(degree):
            if place < k:
                basis = _times([ONE, -ONE], basis)
            else:
                basis = _times([ONE, ONE], basis)
        parts.append((coefficient, basis))
    return _combined(*parts)


def _direction(y: Real, x: Real) -> Real:
    """Return atan2(y, x), up to full turns, with no need to prove that y is 0."""
    may_be_a_hidden_zero = bool(y.args) and not symbols(y) and apparent_sign(y) == 0
    if may_be_a_hidden_zero:
        return PI / 4 + atan2(y - x, x + y)  # the point is turned by −π/4, off the x axis
    return atan2(y, x)


@dataclass(frozen=True, eq=False)
class KRatio:
    """This is an axis's K over the greater K. Left undivided, it keeps the polynomials plain."""

    top: Real
    bottom: Real = ONE


UNIT_RATIO = KRatio(ONE)  # of an axis whose inner angle is α itself


class _PolynomialQuaternion(NamedTuple):
    """Each component of this quaternion is a polynomial in H."""

    w: Polynomial
    x: Polynomial
    y: Polynomial
    z: Polynomial


class HalfAzimuths(NamedTuple):
    """These are (φ₁ + φ₂)/2 and (φ₁ − φ₂)/2 of a rotation Rz(φ₁)·Ry(θ)·Rz(φ₂)."""

    half_sum: Real
    half_difference: Real


def _after_a_turn(q: _PolynomialQuaternion, ratio: KRatio) -> _PolynomialQuaternion:
    """Return q times the quaternion top + bottom·H·k."""
    return _PolynomialQuaternion(
        w=_combined((ratio.top, q.w), (-ratio.bottom, _shifted(q.z))),
        x=_combined((ratio.top, q.x), (ratio.bottom, _shifted(q.y))),
        y=_combined((ratio.top, q.y), (-ratio.bottom, _shifted(q.x))),
        z=_combined((ratio.top, q.z), (ratio.bottom, _shifted(q.w))),
    )


@dataclass(frozen=True, eq=False)
class InnerTurns:
    """This is the product of the inner turns, between the frames of the end axes.

    A turn is the quaternion top + bottom·H·k, and a change of frame is S·i + C·k, with S and C the
    sine and cosine of δ/2. The product is (Cw, Sx, Sy, Cz) after an odd number of changes and
    (w, SCx, SCy, z) after an even one, so that w, x, y and z are polynomials in H and cos δ.
    """

    ratios: Sequence[KRatio]  # one for each inner turn, from the left; there are at least two
    cos_delta: Real

    @cached_property
    def _s_squared(self) -> Real:
        return (1 - self.cos_delta) / 2

    @cached_property
    def _c_squared(self) -> Real:
        return (1 + self.cos_delta) / 2

    def _after_a_change(self, q: _PolynomialQuaternion, earlier: int) -> _PolynomialQuaternion:
        """Return q times a change of frame, where q holds so many `earlier` changes."""
        if earlier % 2 == 1:
            outer = self._c_squared
            inner = ONE
        else:
            outer = ONE
            inner = self._c_squared
        return _PolynomialQuaternion(
            w=_combined((-self._s_squared, q.x), (-outer, q.z)),
            x=_combined((1, q.w), (inner, q.y)),
            y=_combined((1, q.z), (-inner, q.x)),
            z=_combined((outer, q.w), (-self._s_squared, q.y)),
        )

    def _short(self, polynomial: Polynomial) -> Polynomial:
        if len(self.ratios) > _MOST_SETTLED:
            return polynomial
        return [settled(coefficient) for coefficient in polynomial]

    @cached_property
    def _quaternion(self) -> _PolynomialQuaternion:
        """Return the product: a change of frame, and then each turn with the change after it."""
        q = _PolynomialQuaternion(w=[ZERO], x=[ONE], y=[ZERO], z=[ONE])
        for changes, ratio in enumerate(self.ratios, 1):
            q = _after_a_turn(q, ratio)
            q = self._after_a_change(q, changes)
        is_a_palindrome = self.ratios[0] is self.ratios[-1]
        if is_a_palindrome:
            q = q._replace(y=[ZERO])
        return _PolynomialQuaternion(*map(self._short, q))

    def equations(self, cos_theta: Real) -> list[Polynomial]:
        """Return polynomials in cos α whose roots are those that give the product the angle θ.

        They say that scale·(x² + y²) is sin²(θ/2) times the squared norm, where the scale is S² or
        S²C². If all the turns are alike and their number is even, that equation has two factors.
        """
        turns = len(self.ratios)
        q = self._quaternion
        haversine = (1 - cos_theta) / 2
        scale = self._s_squared
        if turns % 2 == 1:
            scale = scale * self._c_squared

        if turns % 2 == 0 and self.ratios[0] is self.ratios[1]:
            # Here y = 0 and the squared norm is (1 + H²)^turns, so both sides are squares. Times
            # (1 + cos α)^degree, the norm (1 + H²)^degree is the constant 2^degree.
            degree = turns // 2
            constant, *rest = _in_the_cosine(q.x, degree)
            level = square_root(settled(haversine / scale))
            return [[constant + level * (side * 2**degree), *rest] for side in (1, -1)]

        norms = [[ratio.top**2, ZERO, ratio.bottom**2] for ratio in self.ratios]
        norm = norms[0]
        for factor in norms[1:]:
            norm = _times(norm, factor)
        difference = _combined(
            (scale, _times(q.x, q.x)), (scale, _times(q.y, q.y)), (-haversine, norm)
        )
        return [_in_the_cosine(difference, turns)]

    def _component_at(self, component: Polynomial, tangent: Real | None) -> Real:
        """Return a component at H. At H = ∞ only its coefficient of the highest power counts."""
        if tangent is not None:
            return _value_at(component, tangent)
        highest = len(self.ratios)
        if highest < len(component):
            return component[highest]
        return ZERO

    def azimuths(self, tangent: Real | None) -> HalfAzimuths:
        """Return the azimuths of the product at H = `tangent`, where None stands for ∞."""
        w, x, y, z = [self._component_at(component, tangent) for component in self._quaternion]
        return HalfAzimuths(_direction(z, w), _direction(-x, y))
