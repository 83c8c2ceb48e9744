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
>>> arcs = Arcs(Domain())
>>> to_text(arcs.forms(arcs.direction(square_root(1 - x**2), x, radius=ONE))[0])
'2*asin(sin(2)*sin(1))'

A form is the angle itself where the signs of x and y are known, and is otherwise right modulo 2π.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from enum import Enum, auto
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms.domain import Domain
from symeuler._algebra.forms.factoring import Factored, Wave, with_double_angles
from symeuler._algebra.forms.printing import size
from symeuler._algebra.forms.shrinking import GIVING_UP
from symeuler._algebra.forms.square_roots import UNIT, Signed, SquareRoots
from symeuler._algebra.forms.sums import joined_terms
from symeuler._trusted.exact.elementary import sin
from symeuler._trusted.exact.functions import DomainError, acos, asin, atan, atan2
from symeuler._trusted.exact.real import HALF, PI, ZERO, Real, rational, symbols
from symeuler._trusted.exact.signs import apparent_sign, floor_bounds

_TWO = Factored(Fraction(2), {})
_BEHIND = 3  # tokens by which a ratio may seem longer than the best, and still be tried
_LARGEST_SQUARE_IN_AN_ARC = rational(99, 100)  # keeps acos and asin about 6° from their ends


class _Ratio(Enum):
    """A ratio is a trigonometric function of the angle, or of its half."""

    COS = auto()
    TAN = auto()
    SIN = auto()
    SIN_OF_HALF = auto()
    COS_OF_HALF = auto()
    TAN_OF_HALF = auto()


class Direction(NamedTuple):
    """A direction is a point (x, y) that is never the origin, with its distance from there."""

    y: Signed
    x: Signed
    radius: Signed

    def times(self, sign: Signed) -> Direction:
        """Return the direction with both legs multiplied by a sign."""
        return Direction(self.y * sign, self.x * sign, self.radius)

    def mirrored(self, sign: Signed) -> Direction:
        """Return the direction whose angle is this one's times a sign."""
        return Direction(self.y * sign, self.x, self.radius)


def suits_an_arc(x: Real) -> bool:
    """Say whether acos(x) and asin(x) are fit to print, which they are not for a constant near ±1.

    There they lose half their digits in floats, and SymPy misjudges them.
    """
    return bool(symbols(x)) or apparent_sign(_LARGEST_SQUARE_IN_AN_ARC - x**2) > 0


def _on_side(angle: Real, side: int) -> Real:
    """Return the angle if the side is positive, and otherwise its supplement."""
    if side > 0:
        return angle
    return PI - angle


class Arcs:
    """This finds the forms of angles that hold on a domain.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.roots = SquareRoots(domain)
        self.ring = domain.ring

    def direction(self, y: Real, x: Real, radius: Real | None = None) -> Direction:
        """Return the direction of a point. `radius` is its distance from 0, if that is known."""
        across = self.roots.signed(y)
        along = self.roots.signed(x)
        if radius is None:
            return Direction(across, along, Signed(self.ring.plus(across.square, along.square)))
        return Direction(across, along, abs(self.roots.signed(radius)))

    def forms(self, direction: Direction, exact: bool = False) -> list[Real]:
        """Return the forms of a direction's angle, with the shortest first.

        With `exact`, y must never be negative, and each form is the angle in [0, π].
        """
        y, x, _ = direction
        if y.is_zero:
            return [PI / 2 - PI / 2 * self.roots.written(x.sign)]
        if x.is_zero:
            return [PI / 2 * self.roots.written(y.sign)]
        cosine = self.roots.as_product(x / direction.radius)
        linear = self._form_without_an_arc(direction, cosine, exact)
        if linear is not None:
            return [linear]
        ratios = self._ratios(direction, cosine)
        forms: list[Real] = []
        for ratio in self._promising(ratios):
            with suppress(*GIVING_UP, DomainError):
                forms += filter(
                    self.domain.defines, self._by_ratio(direction, ratio, ratios[ratio])
                )
        if not self.domain.is_a_point and not exact:
            forms += self._by_both_legs(direction)
        return sorted(forms, key=size)

    def _by_both_legs(self, direction: Direction) -> list[Real]:
        """Return the angle as an atan2 with its cut on either side, if the domain allows."""
        common = self.roots.common_size(direction.y, direction.x)
        found = []
        for shift, divisor in ((ZERO, common), (PI, -common), (ZERO, UNIT), (PI, -UNIT)):
            y, x = (self.roots.written(leg / divisor) for leg in direction[:2])
            arc = atan2(y, x)
            if self.domain.allows(arc) and self.domain.defines_at_its_ends(arc):
                found.append(shift + arc)
        return found

    # Forms by one ratio

    def _ratios(self, direction: Direction, cosine: Factored | None) -> dict[_Ratio, Signed]:
        """Return the size of each ratio. Those of the half need a cosine that has no root."""
        y, x, radius = map(abs, direction)
        ratios = {_Ratio.COS: x / radius, _Ratio.TAN: y / x}
        if not ratios[_Ratio.TAN].square.powers:
            return ratios  # a rational tan² is as short as anything
        ratios[_Ratio.SIN] = y / radius
        if cosine is not None:
            with suppress(*GIVING_UP):
                difference = self.ring.plus(UNIT.square, -cosine)
                total = self.ring.plus(UNIT.square, cosine)
                ratios[_Ratio.SIN_OF_HALF] = Signed(difference / _TWO)
                ratios[_Ratio.COS_OF_HALF] = Signed(total / _TWO)
                ratios[_Ratio.TAN_OF_HALF] = Signed(difference / total)
        return ratios

    def _promising(self, ratios: dict[_Ratio, Signed]) -> list[_Ratio]:
        """Return the ratios that are worth writing out, with the one that seems shortest first.

        Parameters need them all, since the shortest form may not hold on all of the domain.
        """
        costs = {}
        for ratio, number in ratios.items():
            if self.ring.is_brief(number.square):
                costs[ratio] = self._cost(number.square)
        ranked = sorted(costs, key=lambda ratio: costs[ratio])
        if not ranked or not self.domain.is_a_point:
            return ranked
        highest_cost = costs[ranked[0]] + _BEHIND
        always = (_Ratio.COS, _Ratio.TAN)
        return [ratio for ratio in ranked if ratio in always or costs[ratio] <= highest_cost]

    def _cost(self, square: Factored) -> int:
        """Estimate the size of the square's root, as that of its bases and an operator for each."""
        bases = with_double_angles(square).powers
        return sum(size(self.ring.plain_value(base)) + 1 for base in bases)

    def _by_ratio(self, direction: Direction, ratio: _Ratio, number: Signed) -> Iterator[Real]:
        """Yield the forms that come from the size of one ratio.

        The angle is odd in y. So a sign of y that is known stands before the form. One that is open
        goes inside an odd function, where it may cancel against an absolute value.
        """
        y, x, _ = direction
        written = self.roots.written
        open_sign = Signed(UNIT.square, 1, y.open)
        if ratio is _Ratio.COS:
            for angle in self._by_cosine(number * x.sign):
                yield angle * written(y.sign)
            return
        if ratio is _Ratio.TAN:
            if not x.open:
                yield _on_side(atan(written(number * open_sign)), x.side) * y.side
            if not y.open:
                cotangent = written(Signed(number.square**-1, 1, x.open))
                yield (PI / 2 - atan(cotangent) * x.side) * y.side
            return
        root = written(number * open_sign)
        if ratio is _Ratio.TAN_OF_HALF:
            yield 2 * atan(root) * y.side
        elif not suits_an_arc(root):
            return
        elif ratio is _Ratio.SIN:
            if not x.open:
                yield _on_side(asin(root), x.side) * y.side
        elif ratio is _Ratio.SIN_OF_HALF:
            yield 2 * asin(root) * y.side
            yield (PI - 2 * acos(root)) * y.side
        else:
            yield 2 * acos(root) * y.side
            yield (PI - 2 * asin(root)) * y.side

    def _by_cosine(self, cosine: Signed) -> list[Real]:
        """Return forms of the angle in [0, π] that has this cosine.

        A constant is written with an acute angle, unless the negative root is the shorter.
        """
        root = self.roots.written(Signed(cosine.square, 1, cosine.open))
        if not suits_an_arc(root):
            return []
        forms = [_on_side(acos(root), cosine.side), PI / 2 - asin(root) * cosine.side]
        negative = self.roots.written(Signed(cosine.square, -1, cosine.open))
        if not self.domain.is_a_point or size(negative) < size(root):
            forms += [_on_side(acos(negative), -cosine.side), PI / 2 + asin(negative) * cosine.side]
        return forms

    # Forms without an arc

    def _angle_of_wave(self, cosine: Factored | None) -> Real | None:
        """Return an angle that has this cosine, if the cosine is one wave or its negative."""
        if cosine is None:
            return None
        cosine = with_double_angles(cosine)
        if abs(cosine.coefficient) != 1 or len(cosine.powers) != 1:
            return None
        [(wave, exponent)] = cosine.powers.items()
        if exponent != 1 or not isinstance(wave, Wave):
            return None
        angle = self.ring.angle(wave)
        if wave.is_sine:
            angle -= PI / 2
        if cosine.coefficient < 0:
            angle += PI
        return joined_terms(angle)

    def _form_without_an_arc(
        self, direction: Direction, cosine: Factored | None, exact: bool
    ) -> Real | None:
        """Return the angle as ±ℓ or |ℓ| plus right angles, if its cosine is ±cos ℓ or ±sin ℓ."""
        angle = self._angle_of_wave(cosine)
        if angle is None:
            return None
        half_turns, _ = floor_bounds(self.domain.at_sample(angle) / PI)
        if not exact and not self.domain.is_a_point:
            agreement = self.roots.written((direction.y * self.roots.signed(sin(angle))).sign)
            if agreement.is_rational:
                return angle * agreement
        if direction.y.open:
            return None
        for multiple in (half_turns, half_turns + 1):
            offset = joined_terms(angle - PI * multiple)
            if self.domain.is_principal(offset):
                unsigned = _on_side(self.domain.absolute(offset), 1 - 2 * (multiple % 2))
                return joined_terms(unsigned * direction.y.side)
        return None

    # The sum of two angles, as one arc

    def forms_of_sum(self, first: Direction, second: Direction) -> list[Real]:
        """Return the sum t of two directions' angles as one arc, modulo 2π. They have one radius.

        With the points (A, B) and (K, H), t solves A·cos t + B·sin t = K. So tan(t/2) is both
        (B + H)/(A + K) and (K − A)/(B − H). Where B and H have known signs, the one that adds their
        sizes is taken: it loses no digits, and has no 0/0 in disguise.
        """
        a, b, k, h = map(self.roots.as_product, (first.x, first.y, second.x, second.y))
        if a is None or b is None or k is None or first.y.is_zero or second.y.is_zero:
            return []
        if h is not None:  # then the product of the points has no root
            x = self.roots.of_product(self.ring.plus(a * k, -b * h))
            y = self.roots.of_product(self.ring.plus(b * k, a * h))
            return self.forms(Direction(y, x, first.radius * second.radius))
        sides = [1, -1]
        is_a_sum_of_sizes = not first.y.open and not second.y.open
        if is_a_sum_of_sizes:
            sides = [first.y.side * second.y.side]
        forms = []
        for side in sides:
            other = self.ring.plus(k, Factored(a.coefficient * side, a.powers))
            if other.coefficient == 0:
                continue
            height = Signed(second.y.square, second.y.side * side, second.y.open)
            total, scale = self._sum_over(first.y, height, self.roots.of_product(other))
            if self.domain.proves(self.ring.together(other), "!="):
                forms.append(_on_side(2 * atan(total * self.roots.written(scale)), side))
            if is_a_sum_of_sizes and any(map(self._is_never_zero, (first.y, height))):
                forms.append(_on_side(2 * atan(self.roots.written(scale**-1) / total), -side))
        return sorted(filter(self.domain.defines_at_its_ends, forms), key=size)

    def _sum_over(self, a: Signed, b: Signed, divisor: Signed) -> tuple[Real, Signed]:
        """Return (a + b)/divisor as a sum, and the factor that was taken out of it."""
        common = self.roots.common_size(a, b)
        if a.side < 0 and b.side < 0:
            common = -common
        return self.roots.written(a / common) + self.roots.written(b / common), common / divisor

    def _is_never_zero(self, number: Signed) -> bool:
        return all(0 not in self.domain.signs_of_base(base) for base in number.square.powers)


def nearest_turn(angle: Real, near: Real) -> int:
    """Return the whole turns to add to a constant angle, which then is within π of `near`."""
    turns, _ = floor_bounds((near - angle) / (2 * PI) + HALF)
    return turns
