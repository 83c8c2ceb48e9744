"""The ways to write the angle of a point (x, y): by its cosine, sine or tangent, or by its half."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from math import lcm, prod

from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.factoring import Factored, Factorer, Wave, with_double_angles
from symeuler._algebra.forms.printing import size
from symeuler._algebra.forms.shrinking import (
    TooLarge,
    content,
    distributed,
    inside_abs,
    joined_terms,
    linear_terms,
    shrunk,
)
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import cos, radical, sin, square_root
from symeuler._trusted.exact.functions import absolute, acos, asin, atan, atan2, signum
from symeuler._trusted.exact.real import HALF, ONE, PI, ZERO, Real, rational, structure, walk
from symeuler._trusted.exact.signs import default_steps, floor_bounds
from symeuler._trusted.exact.zero_test.normal_form import with_forms

_TWO = Factored(Fraction(2), {})
_BEHIND = 3  # tokens by which a kind of form may seem longer than the best, and still be tried
_LARGEST_SHRUNK = 60  # tokens


def _is_a_root(x: Real) -> bool:
    """Of more than a number."""
    return x.is_power and x.denominator > 1 and bool(x.args[0].args)


def _with_root(rest: Real, q: Fraction, inside: list[Real]) -> list[Real]:
    """Ways to write rest·√(q·Π inside), with no fraction inside a fraction."""
    below = [x for x in inside if x.is_power and x.numerator < 0]
    top = prod((x for x in inside if not (x.is_power and x.numerator < 0)), start=ONE)
    bottom = prod((1 / x for x in below), start=ONE)
    forms = [square_root(rational(q)) * rest * square_root(top) / square_root(bottom)]
    if len(below) < len(inside) and q.denominator == 1:
        forms.append(rest * square_root(distributed(top * rational(q))) / square_root(bottom))
    if below and q.numerator == 1:
        forms.append(rest * square_root(top) / square_root(bottom / rational(q)))
    if inside and not any(x.is_power and x.numerator < 0 for x in walk([rest])):
        forms.append(rest * square_root(top * rational(q) / bottom))
    return forms


def _normal_forms(x: Real) -> list[Real]:
    """Of a number built on square roots: as a sum, and as in (4 + √3)/√39."""
    normal = with_forms(lambda ring: ring.real_part(ring.of(x)), Budget(default_steps()))
    roots = [n.args[0] for n in walk([normal]) if n.is_power and n.args[0].is_rational]
    common = square_root(rational(lcm(*(radicand.numerator for radicand in roots))))
    whole = shrunk(normal * common)
    scale = rational(content(whole))
    return [normal, distributed(whole / scale) * scale / common]


class _Product:
    """A product with its numbers put in, and equal factors joined."""

    def __init__(self) -> None:
        self.coefficient = Fraction(1)
        self.powers: dict[Hashable, tuple[Real, Fraction]] = {}

    def times(self, x: Real, power: Fraction) -> None:
        whole = power.denominator == 1
        if whole and x.is_rational:
            self.coefficient *= x.fraction**power.numerator
        elif whole and (x.is_negation or x.is_product):
            for factor in (-ONE, *x.args) if x.is_negation else x.args:
                self.times(factor, power)
        elif whole and x.is_power and x.args[0].is_rational and x.denominator > 1:
            self.times(x.args[0], power * x.fraction)
        elif whole and (common := content(x)) != 1:
            self.coefficient *= common**power.numerator
            self.times(distributed(x / rational(common)), power)
        else:
            x = self._as_known(x)
            power += self.powers.pop(structure(x), (x, 0))[1]
            if x.is_rational and power.denominator == 1:
                self.times(x, power)
            elif power:
                self.powers[structure(x)] = x, power

    def _as_known(self, x: Real) -> Real:
        """sin 40° as cos 50°, if 50° is here already."""
        if x.is_sin_or_cos and x.args[0].is_pi_multiple:
            other = PI / 2 - x.args[0]
            if any(structure(wave(other)) in self.powers for wave in (sin, cos)):
                return (cos if x.is_sin else sin)(other)
        return x


class Arcs:
    """Its methods raise one of `shrinking.GIVING_UP` for a number that is too large."""

    def __init__(self, extent: Extent) -> None:
        self.extent, self.ring = extent, Factorer()

    def _gathered(self, factored: Factored) -> _Product:
        if not self.ring.is_brief(factored):
            raise TooLarge
        product, factored = _Product(), with_double_angles(factored)
        product.coefficient = factored.coefficient
        for base, power in factored.powers.items():
            product.times(self.ring.value(base), power)
        return product

    def _open_signs(self, carriers: Sequence[Real]) -> dict[Hashable, Real]:
        """The factors of their product that may change its sign."""
        found: dict[Hashable, Real] = {}
        for carrier in (x for x in carriers if not self.extent.is_steady(x)):
            for key, (x, n) in self._gathered(self.ring.factored(carrier)).powers.items():
                if n % 2 == 1 and not self.extent.is_steady(x) and found.pop(key, None) is None:
                    found[key] = x
        return found

    def root(self, square: Factored, side: int, *carriers: Real) -> Real:
        """The square root with this sign at the sample, whose sign changes as the carriers' do."""
        product, changing = self._gathered(square), self._open_signs(carriers)
        outside, inside, is_split = list[tuple[Real, int]](), list[Real](), True
        unsigned: list[Real] = []
        for key, (x, power) in product.powers.items():
            whole, is_steady = int(power / 2), self.extent.is_steady(x)
            if not (here := self.extent.sign(x)):
                raise TooLarge  # the sample is special, and tells nothing
            x = x if here > 0 else distributed(-x)
            if power != 2 * whole:
                inside.append(radical(x, power - 2 * whole))
                product.coefficient *= here
                is_split &= is_steady
            if whole % 2 and not is_steady and changing.pop(key, None) is None:
                unsigned.append(x**whole)
            elif whole:
                outside.append((x, whole))
        if product.coefficient < 0:
            raise TooLarge
        outside += [(absolute(prod(unsigned, start=ONE)), 1)] if unsigned else []
        outside += [(signum(x) * self.extent.sign(x), 1) for x in changing.values()]
        sums = [k for k, (x, n) in enumerate(outside) if n % 2 and len(linear_terms(x)) > 1]
        for k in sums:  # a sum takes the sign, if that leaves it a positive term
            x, n = outside[k]
            weights = [q for q, _ in linear_terms(x)]
            if max(weights) < 0 or (side < 0 and min(weights) < 0):
                outside[k], side = (distributed(-x), n), -side
        rest = prod((x**n for x, n in outside), start=rational(side))
        forms = _with_root(rest, product.coefficient, inside)
        if not is_split:
            forms = [rest * square_root(prod(inside, start=rational(product.coefficient)))]
        if sums and not inside:
            forms.append(distributed(forms[0]))
        best = min(forms, key=size) if len(forms) > 1 else forms[0]
        if (sums or inside) and not any(x.is_sin_or_cos for x in walk([best])):
            return (
                min(best, *_normal_forms(best), key=size) if size(best) <= _LARGEST_SHRUNK else best
            )
        return best

    def number(self, x: Real) -> Real:
        side = self.extent.sign(x)
        return self.root(self.ring.factored(x, 2), side, x) if side else x

    def forms(
        self, y: Real, x: Real, radius: Real | None = None, above: bool = False
    ) -> Iterator[tuple[Real, Real | None]]:
        """Forms of atan2(y, x), each with what must keep its sign for the form to hold.

        The point is never the origin. `radius` is its length, and `above` says that y > 0.
        """
        ring, extent = self.ring, self.extent
        yy, xx = ring.factored(y, 2), ring.factored(x, 2)
        side, along = 1 if above else extent.sign(y), extent.sign(x)
        if not (side and along):
            if extent.is_a_point or not (yy.coefficient and xx.coefficient):
                yield atan2(rational(side), rational(along)), None if above else y if side else x
            return
        rr = ring.factored(x**2 + y**2) if radius is None else ring.factored(radius, 2)
        height = () if above else (y,)
        linear = self._linear(xx / rr, side, along)
        if linear is not None and not any(
            node.is_sign or inside_abs(node) is not None
            for node in walk([self.root(xx / rr, 1, x), self.root(yy / rr, 1, *height)])
        ):
            turns = (
                atan2(extent.at_sample(y), extent.at_sample(x)) - extent.at_sample(linear)
            ) / PI
            if extent.is_principal(linear := linear + PI * (2 * floor_bounds(turns / 2 + HALF)[0])):
                yield linear, None
                return
        squares = {"cos": xx / rr, "tan": yy / xx, "sin": yy / rr}
        if not (xx.powers or yy.powers):  # a rational tan² is as short as anything
            del squares["sin"]
        elif radius is not None and not any(_is_a_root(node) for node in walk([radius])):
            with suppress(TooLarge):
                less, more, whole = map(ring.factored, (radius - x, radius + x, radius))
                squares |= {"sin/2": less / whole / _TWO, "cos/2": more / whole / _TWO}
                squares |= {"tan/2": less / more}
        costs = {
            kind: self._cost(square) for kind, square in squares.items() if ring.is_brief(square)
        }
        upper = None if above else y
        for kind in sorted(costs, key=costs.__getitem__):
            if (
                kind not in ("cos", "tan")
                and extent.is_a_point
                and costs[kind] > min(costs.values()) + _BEHIND
            ):
                continue
            for form, steady in self._spelled(kind, squares[kind], along, x, height):
                yield form * side, x if steady else upper

    def _cost(self, square: Factored) -> int:
        """A little less than the size of its root."""
        return sum(size(self.ring.value(base)) + 1 for base in with_double_angles(square).powers)

    def _spelled(
        self, kind: str, square: Factored, along: int, leg: Real, height: Sequence[Real]
    ) -> Iterator[tuple[Real, bool]]:
        """Forms of the angle in (0, π), each with whether x must keep its sign, rather than y."""
        carriers = {"cos": [leg], "sin": height, "tan": [leg, *height]}.get(kind, [])
        root = self.root(square, 1, *carriers)
        if kind == "tan/2":
            yield 2 * atan(root), False
        elif kind == "tan":
            yield atan(root) if along > 0 else PI - atan(root), True
            yield PI / 2 - atan(self.root(square**-1, 1, *carriers)) * along, False
        elif not self.extent.suits_an_arc(root):
            return
        elif kind == "sin":
            yield asin(root) if along > 0 else PI - asin(root), True
        elif kind == "cos":  # a constant has an acute angle, unless that needs a minus
            for side in (1, -1):
                x = root if side > 0 else self.root(square, -1, leg)
                if side < 0 and self.extent.is_a_point and size(x) >= size(root):
                    break
                yield acos(x) if side == along else PI - acos(x), False
                yield PI / 2 - asin(x) * (side * along), False
        else:
            own, other = (asin, acos) if kind == "sin/2" else (acos, asin)
            yield from ((2 * own(root), False), (PI - 2 * other(root), False))

    def _linear(self, cos_squared: Factored, side: int, along: int) -> Real | None:
        """Modulo 2π, if the cosine is ±cos ℓ or ±sin ℓ."""
        square = with_double_angles(cos_squared)
        if square.coefficient != 1 or list(square.powers.values()) != [2]:
            return None
        [wave] = square.powers
        if not isinstance(wave, Wave):
            return None
        angle = self.ring.angle(wave) - (PI / 2 if wave.is_sine else ZERO)
        c, s = self.extent.sign(cos(angle)) * along, self.extent.sign(sin(angle)) * side
        return joined_terms(angle * (c * s) + (PI if c < 0 else ZERO))
