"""The ways to write the angle of a point (x, y): by its cosine, sine or tangent, or by its half."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from contextlib import suppress
from fractions import Fraction
from math import gcd, lcm, prod

from symeuler._exact import real
from symeuler._exact.decide import floor_bounds
from symeuler._exact.elementary import cos, radical, sin, square_root
from symeuler._exact.functions import acos, asin, atan, atan2
from symeuler._exact.real import HALF, ONE, PI, ZERO, Real, rational, structure, total, walk
from symeuler._forms.extent import Extent
from symeuler._forms.factoring import Factored, Factorer, Wave, with_double_angles
from symeuler._forms.printing import size
from symeuler._forms.shrinking import TooLarge, joined_terms, linear_terms, shrunk

_TWO = Factored(Fraction(2), {})
_LARGEST_SHRUNK = 60  # tokens
_WAVES = (real.SIN, real.COS)


def _distributed(x: Real) -> Real:
    return total(term * rational(q) for q, term in linear_terms(x))


def _content(x: Real) -> Fraction:
    """What a sum is to be divided by, to have coprime whole coefficients."""
    weights = [q for q, _ in linear_terms(x)]
    if len(weights) < 2:
        return Fraction(1)
    return Fraction(gcd(*(q.numerator for q in weights)), lcm(*(q.denominator for q in weights)))


class _Product:
    """A product with its numbers put in, and equal factors joined."""

    def __init__(self) -> None:
        self.coefficient = Fraction(1)
        self.powers: dict[Hashable, tuple[Real, Fraction]] = {}

    def times(self, x: Real, power: Fraction) -> None:
        whole = power.denominator == 1
        if whole and x.op == real.RATIONAL:
            self.coefficient *= x.fraction**power.numerator
        elif whole and x.op in (real.NEGATE, real.MULTIPLY):
            for factor in (-ONE, *x.args) if x.op == real.NEGATE else x.args:
                self.times(factor, power)
        elif whole and x.op == real.POWER and x.args[0].op == real.RATIONAL and x.d > 1:
            self.times(x.args[0], power * x.fraction)
        elif whole and (content := _content(x)) != 1:
            self.coefficient *= content**power.numerator
            self.times(_distributed(x / rational(content)), power)
        else:
            x = self._as_known(x)
            power += self.powers.pop(structure(x), (x, 0))[1]
            if x.op == real.RATIONAL and power.denominator == 1:
                self.times(x, power)
            elif power:
                self.powers[structure(x)] = x, power

    def _as_known(self, x: Real) -> Real:
        """sin 40° as cos 50°, if 50° is here already."""
        if x.op in _WAVES and x.args[0].is_pi_multiple:
            other = PI / 2 - x.args[0]
            if any(structure(wave(other)) in self.powers for wave in (sin, cos)):
                return (cos if x.op == real.SIN else sin)(other)
        return x


class Arcs:
    """Its methods raise one of `shrinking.GIVING_UP` for a number that is too large."""

    def __init__(self, extent: Extent) -> None:
        self.extent, self.ring = extent, Factorer()

    def root(self, square: Factored, side: int) -> Real:
        """The square root that has this sign at the sample, and is smooth in the range."""
        if not self.ring.is_brief(square):
            raise TooLarge
        product = _Product()
        square = with_double_angles(square)
        product.coefficient = square.coefficient
        for base, power in square.powers.items():
            product.times(self.ring.value(base), power)
        outside, inside = list[tuple[Real, int]](), [rational(abs(product.coefficient))]
        for x, power in product.powers.values():
            x = x if self.extent.sign(x) > 0 else _distributed(-x)
            if whole := int(power / 2):
                outside.append((x, whole))
            if power != 2 * whole:
                inside.append(radical(x, power - 2 * whole))
        sums = [k for k, (x, n) in enumerate(outside) if n % 2 and len(linear_terms(x)) > 1]
        if side < 0 and sums:
            outside[sums[0]], side = (_distributed(-outside[sums[0]][0]), outside[sums[0]][1]), 1
        rest = prod((x**n for x, n in outside), start=rational(side))
        forms = [square_root(inside[0]) * rest * square_root(prod(inside[1:], start=ONE))]
        if len(inside) > 1:
            radicand = prod(inside, start=ONE)
            forms += [rest * square_root(x) for x in (radicand, _distributed(radicand))]
        else:
            forms.append(_distributed(forms[0]))
        best = min(forms, key=size) if len(inside) > 1 or sums else forms[0]
        if (sums or len(inside) > 1) and not any(x.op in _WAVES for x in walk([best])):
            return min(best, shrunk(best), key=size) if size(best) <= _LARGEST_SHRUNK else best
        return best

    def number(self, x: Real) -> Real:
        side = self.extent.sign(x)
        return self.root(self.ring.factored(x, 2), side) if side else x

    def forms(
        self, y: Real, x: Real, radius: Real | None = None, above: bool = False
    ) -> Iterator[tuple[Real, Real | None]]:
        """Forms of atan2(y, x), each with what must keep its sign for the form to hold.

        The point is never the origin. `radius` is its length, and `above` says that y > 0.
        """
        ring, extent = self.ring, self.extent
        yy, xx = ring.factored(y, 2), ring.factored(x, 2)
        side, along = extent.sign(y), extent.sign(x)
        if not (side and along):
            if extent.is_a_point or not (yy.coefficient and xx.coefficient):
                yield atan2(rational(side), rational(along)), None
            return
        rr = ring.factored(x**2 + y**2) if radius is None else ring.factored(radius, 2)
        if (linear := self._linear(xx / rr, side, along)) is not None:
            turns = (
                atan2(extent.at_sample(y), extent.at_sample(x)) - extent.at_sample(linear)
            ) / PI
            yield linear + PI * (2 * floor_bounds(turns / 2 + HALF)[0]), None
            return
        upper = None if above else y
        with suppress(TooLarge):
            for form in self._by_cosine(xx / rr, along):
                yield form * side, upper
        with suppress(TooLarge):
            for form in self._by_tangent(yy / xx, yy / rr):
                yield (form if along > 0 else PI - form) * side, x
        with suppress(TooLarge):
            yield (PI / 2 - atan(self.root(xx / yy, 1)) * along) * side, upper
        if radius is not None and not any(
            n.op == real.POWER and n.d > 1 and n.args[0].args for n in walk([radius])
        ):
            with suppress(TooLarge):
                for form in self._by_half(*map(ring.factored, (radius - x, radius + x, radius))):
                    yield form * side, upper

    def _linear(self, cos_squared: Factored, side: int, along: int) -> Real | None:
        """Modulo 2π, if the cosine is ±cos ℓ or ±sin ℓ."""
        square = with_double_angles(cos_squared)
        if square.coefficient != 1 or list(square.powers.values()) != [2]:
            return None
        [wave] = square.powers
        if not isinstance(wave, Wave):
            return None
        angle = self.ring.angle(wave) - (PI / 2 if wave.op == real.SIN else ZERO)
        c, s = self.extent.sign(cos(angle)) * along, self.extent.sign(sin(angle)) * side
        return joined_terms(angle * (c * s) + (PI if c < 0 else ZERO))

    def _by_cosine(self, square: Factored, along: int) -> Iterator[Real]:
        """A constant is written with an acute angle."""
        for side in (1,) if self.extent.is_a_point else (1, -1):
            if self.extent.suits_an_arc(x := self.root(square, side)):
                if side == along:
                    yield from (acos(x), PI / 2 - asin(x))
                else:
                    yield from (PI - acos(x), PI / 2 + asin(x))

    def _by_tangent(self, tan_squared: Factored, sin_squared: Factored) -> Iterator[Real]:
        """The angle from the x axis, as it is at the sample: acute, and positive."""
        yield atan(self.root(tan_squared, 1))
        if self.extent.suits_an_arc(sine := self.root(sin_squared, 1)):
            yield asin(sine)

    def _by_half(self, less: Factored, more: Factored, radius: Factored) -> Iterator[Real]:
        if self.extent.suits_an_arc(sine := self.root(less / radius / _TWO, 1)):
            yield from (2 * asin(sine), PI - 2 * acos(sine))
        if self.extent.suits_an_arc(cosine := self.root(more / radius / _TWO, 1)):
            yield from (2 * acos(cosine), PI - 2 * asin(cosine))
        yield 2 * atan(self.root(less / more, 1))
