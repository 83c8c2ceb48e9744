"""This module finds the ways to write the angle t of a point (x, y), at the distance r from 0.

The angle is an arc of its cosine, its sine or its tangent, or twice an arc of those of its half. By
the half-angle formulas, all six have squares that need no further root:

    cos²t = x²/r²               sin²t = y²/r²               tan²t = y²/x²
    cos²(t/2) = (r + x)/2r      sin²(t/2) = (r − x)/2r      tan²(t/2) = (r − x)/(r + x)

Each square is factored and its root is taken, and the caller keeps the shortest. For example, if
x = 1 − 2·sin²1·sin²2 and r = 1, then sin²(t/2) is a square:

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import ONE
>>> from symeuler._trusted.exact.elementary import square_root
>>> x = 1 - 2 * sin(ONE) ** 2 * sin(rational(2)) ** 2
>>> forms = Arcs(Extent()).forms(square_root(1 - x**2), x, radius=ONE)
>>> to_text(min((form.angle for form in forms), key=size))
'2*asin(sin(2)*sin(1))'
"""

from __future__ import annotations

from contextlib import suppress
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.factoring import Factored, Wave, with_double_angles
from symeuler._algebra.forms.patterns import inside_abs
from symeuler._algebra.forms.printing import size
from symeuler._algebra.forms.shrinking import TooLarge
from symeuler._algebra.forms.square_roots import SquareRoots
from symeuler._algebra.forms.sums import joined_terms
from symeuler._trusted.exact.elementary import cos, sin
from symeuler._trusted.exact.functions import acos, asin, atan, atan2
from symeuler._trusted.exact.real import HALF, PI, Real, rational, walk
from symeuler._trusted.exact.signs import floor_bounds

_TWO = Factored(Fraction(2), {})
_BEHIND = 3  # tokens by which a ratio may seem longer than the best, and still be tried


class _Ratio(Enum):
    """A ratio is a trigonometric function of the angle, or of its half."""

    COS = auto()
    TAN = auto()
    SIN = auto()
    SIN_OF_HALF = auto()
    COS_OF_HALF = auto()
    TAN_OF_HALF = auto()


_ALWAYS_TRIED = (_Ratio.COS, _Ratio.TAN)


class ArcForm(NamedTuple):
    """This is a form of an angle. It holds while the `leg`, if any, has its sign at the sample."""

    angle: Real
    leg: Real | None

    def holds_on(self, extent: Extent) -> bool:
        """Say whether the form is known to hold on all of the extent."""
        if not extent.defines(self.angle):
            return False
        return self.leg is None or extent.keeps_sign(self.leg)


class _Point(NamedTuple):
    """This is a point (x, y), with the signs that its two legs have at the sample."""

    x: Real
    y: Real
    sign_of_x: int
    sign_of_y: int
    is_above: bool  # whether y > 0 on all of the extent

    @property
    def open_height(self) -> Real | None:
        """Return y if its sign may change, and otherwise None."""
        if self.is_above:
            return None
        return self.y

    def carriers(self, ratio: _Ratio) -> list[Real]:
        """Return the legs with whose signs the sign of the ratio may change."""
        legs = []
        if ratio in (_Ratio.COS, _Ratio.TAN):
            legs.append(self.x)
        if ratio in (_Ratio.SIN, _Ratio.TAN) and not self.is_above:
            legs.append(self.y)
        return legs


def _has_a_nested_root(x: Real) -> bool:
    """Say whether x has a root of more than a plain number or a parameter."""
    return any(node.is_radical and node.args[0].args for node in walk([x]))


def _has_a_sign_or_an_abs(*numbers: Real) -> bool:
    return any(node.is_sign or inside_abs(node) is not None for node in walk(numbers))


def _on_side(angle: Real, side: int) -> Real:
    """Return the angle if the side is positive, and otherwise its supplement."""
    if side > 0:
        return angle
    return PI - angle


class Arcs:
    """This finds the forms of angles, with their signs read at the sample of an extent.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self, extent: Extent) -> None:
        self.extent = extent
        self.roots = SquareRoots(extent)
        self.ring = self.roots.ring

    def forms(
        self, y: Real, x: Real, radius: Real | None = None, above: bool = False
    ) -> list[ArcForm]:
        """Return forms of atan2(y, x), where the point is never the origin.

        `radius` is the point's distance from the origin if that is known. `above` says that y > 0.
        """
        y_squared = self.ring.factored(y, 2)
        x_squared = self.ring.factored(x, 2)
        sign_of_y = 1
        if not above:
            sign_of_y = self.extent.sign(y)
        point = _Point(x, y, self.extent.sign(x), sign_of_y, above)
        if point.sign_of_x == 0 or point.sign_of_y == 0:
            a_leg_vanishes = x_squared.coefficient == 0 or y_squared.coefficient == 0
            if self.extent.is_a_point or a_leg_vanishes:
                return [_form_on_an_axis(point)]
            return []  # the sample is special, and tells nothing

        if radius is None:
            radius_squared = self.ring.factored(x**2 + y**2)
        else:
            radius_squared = self.ring.factored(radius, 2)
        squares = {
            _Ratio.COS: x_squared / radius_squared,
            _Ratio.TAN: y_squared / x_squared,
            _Ratio.SIN: y_squared / radius_squared,
        }
        linear = self._form_without_an_arc(point, squares)
        if linear is not None:
            return [ArcForm(linear, None)]

        if not x_squared.powers and not y_squared.powers:
            del squares[_Ratio.SIN]  # a rational tan² is as short as anything
        elif radius is not None and not _has_a_nested_root(radius):
            with suppress(TooLarge):
                squares |= self._squares_of_the_half(x, radius)
        forms = []
        for ratio in self._promising_ratios(squares):
            for angle, leg in self._unsigned_forms(point, ratio, squares[ratio]):
                forms.append(ArcForm(angle * point.sign_of_y, leg))
        return forms

    def _squares_of_the_half(self, x: Real, radius: Real) -> dict[_Ratio, Factored]:
        """Return the squares of the sine, the cosine and the tangent of half the angle."""
        difference = self.ring.factored(radius - x)
        total = self.ring.factored(radius + x)
        diameter = self.ring.factored(radius) * _TWO
        return {
            _Ratio.SIN_OF_HALF: difference / diameter,
            _Ratio.COS_OF_HALF: total / diameter,
            _Ratio.TAN_OF_HALF: difference / total,
        }

    def _promising_ratios(self, squares: dict[_Ratio, Factored]) -> list[_Ratio]:
        """Return the ratios that are worth writing out, with the one that seems shortest first.

        A range needs them all, since the shortest form may not hold on all of it.
        """
        costs = {}
        for ratio, square in squares.items():
            if self.ring.is_brief(square):
                costs[ratio] = self._cost(square)
        ranked = sorted(costs, key=lambda ratio: costs[ratio])
        if not ranked or not self.extent.is_a_point:
            return ranked
        highest_cost = costs[ranked[0]] + _BEHIND
        return [ratio for ratio in ranked if ratio in _ALWAYS_TRIED or costs[ratio] <= highest_cost]

    def _cost(self, square: Factored) -> int:
        """Estimate the size of the square's root, as that of its bases and an operator for each."""
        bases = with_double_angles(square).powers
        return sum(size(self.ring.value(base)) + 1 for base in bases)

    def _unsigned_forms(self, point: _Point, ratio: _Ratio, square: Factored) -> list[ArcForm]:
        """Return the forms of the angle's absolute value that come from the square of one ratio."""
        carriers = point.carriers(ratio)
        root = self.roots.root(square, 1, carriers)
        height = point.open_height
        if ratio is _Ratio.TAN_OF_HALF:
            return [ArcForm(2 * atan(root), height)]
        if ratio is _Ratio.TAN:
            by_tangent = _on_side(atan(root), point.sign_of_x)
            cotangent = self.roots.root(square**-1, 1, carriers)
            by_cotangent = PI / 2 - atan(cotangent) * point.sign_of_x
            return [ArcForm(by_tangent, point.x), ArcForm(by_cotangent, height)]
        if not self.extent.suits_an_arc(root):
            return []
        if ratio is _Ratio.SIN:
            return [ArcForm(_on_side(asin(root), point.sign_of_x), point.x)]
        if ratio is _Ratio.SIN_OF_HALF:
            return [ArcForm(2 * asin(root), height), ArcForm(PI - 2 * acos(root), height)]
        if ratio is _Ratio.COS_OF_HALF:
            return [ArcForm(2 * acos(root), height), ArcForm(PI - 2 * asin(root), height)]

        # A constant is written with an acute angle, unless the negative root is the shorter.
        forms = _forms_by_cosine(root, point.sign_of_x, height)
        negative_root = self.roots.root(square, -1, carriers)
        if not self.extent.is_a_point or size(negative_root) < size(root):
            forms += _forms_by_cosine(negative_root, -point.sign_of_x, height)
        return forms

    def _form_without_an_arc(self, point: _Point, squares: dict[_Ratio, Factored]) -> Real | None:
        """Return the angle as ±ℓ plus right angles, if its cosine is always ±cos ℓ or ±sin ℓ."""
        angle = self._angle_modulo_turns(point, squares[_Ratio.COS])
        if angle is None:
            return None
        cosine = self.roots.root(squares[_Ratio.COS], 1, point.carriers(_Ratio.COS))
        sine = self.roots.root(squares[_Ratio.SIN], 1, point.carriers(_Ratio.SIN))
        if _has_a_sign_or_an_abs(cosine, sine):
            return None
        at_sample = self.extent.at_sample
        shortfall = atan2(at_sample(point.y), at_sample(point.x)) - at_sample(angle)
        whole_turns, _ = floor_bounds(shortfall / PI / 2 + HALF)
        angle += PI * (2 * whole_turns)
        if self.extent.is_principal(angle):
            return angle
        return None

    def _angle_modulo_turns(self, point: _Point, cos_squared: Factored) -> Real | None:
        """Return the angle near the sample, modulo 2π, if its cos² is cos²ℓ or sin²ℓ."""
        square = with_double_angles(cos_squared)
        if square.coefficient != 1 or len(square.powers) != 1:
            return None
        [(wave, exponent)] = square.powers.items()
        if exponent != 2 or not isinstance(wave, Wave):
            return None
        angle = self.ring.angle(wave)
        if wave.is_sine:
            angle -= PI / 2
        # This angle is right up to the signs of its cosine and sine, so reflect it as they need.
        cosine_agrees = self.extent.sign(cos(angle)) * point.sign_of_x
        sine_agrees = self.extent.sign(sin(angle)) * point.sign_of_y
        angle *= cosine_agrees * sine_agrees
        if cosine_agrees < 0:
            angle += PI
        return joined_terms(angle)


def _form_on_an_axis(point: _Point) -> ArcForm:
    """Return the multiple of π/2 that is the angle of a point with one leg 0."""
    angle = atan2(rational(point.sign_of_y), rational(point.sign_of_x))
    if point.sign_of_y == 0:
        return ArcForm(angle, point.x)
    return ArcForm(angle, point.open_height)


def _forms_by_cosine(root: Real, side: int, height: Real | None) -> list[ArcForm]:
    """Return two forms of the angle in (0, π) whose cosine is side·root."""
    by_acos = _on_side(acos(root), side)
    by_asin = PI / 2 - asin(root) * side
    return [ArcForm(by_acos, height), ArcForm(by_asin, height)]
