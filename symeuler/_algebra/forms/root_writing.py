"""This module writes a square root in its shortest way, once its factors and signs are known."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from fractions import Fraction
from math import lcm, prod
from typing import NamedTuple

from symeuler._algebra.forms.patterns import has_a_wave
from symeuler._algebra.forms.printing import product_in_order, shortest_of, size
from symeuler._algebra.forms.shrinking import TooLarge, shrunk
from symeuler._algebra.forms.sums import coefficients_of, content, distributed, joined_terms
from symeuler._algebra.forms.tree_building import square_free_parts
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import cos, sin, square_root
from symeuler._trusted.exact.real import ONE, PI, Real, rational, structure, symbols, walk
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import with_forms

_LARGEST_MULTIPLIED_OUT = 60  # tokens; the normal form of a larger product will not be the shorter


class _Power(NamedTuple):
    """This is base^exponent."""

    base: Real
    exponent: Fraction


class PlainProduct:
    """A product is coefficient × Π base^exponent, in which bases that are built alike are joined.

    Unlike a `Factored`, it has its angles put in, so that sin 30° is part of the coefficient.
    """

    def __init__(self, coefficient: Fraction) -> None:
        self.coefficient = coefficient
        self.powers: dict[Hashable, _Power] = {}  # by the structure of the base

    def multiply(self, x: Real, exponent: Fraction) -> None:
        """Multiply by x^exponent. For a whole exponent, x is taken apart into its own factors."""
        if exponent.denominator != 1:
            self._join(x, exponent)
        elif x.is_rational:
            self.coefficient *= x.fraction**exponent.numerator
        elif x.is_negation:
            self.multiply(-ONE, exponent)
            self.multiply(x.args[0], exponent)
        elif x.is_product:
            for factor in x.args:
                self.multiply(factor, exponent)
        elif x.is_radical and x.args[0].is_rational:
            self.multiply(x.args[0], exponent * x.fraction)
        else:
            common = content(x)
            if common == 1:
                self._join(x, exponent)
            else:
                self.coefficient *= common**exponent.numerator
                self.multiply(distributed(x / rational(common)), exponent)

    def _join(self, base: Real, exponent: Fraction) -> None:
        """Multiply by base^exponent as one factor, which joins any power of that base."""
        base = self._as_known(base)
        key = structure(base)
        if key in self.powers:
            exponent += self.powers.pop(key).exponent
        if base.is_rational and exponent.denominator == 1:
            self.multiply(base, exponent)
        elif exponent != 0:
            self.powers[key] = _Power(base, exponent)

    def _as_known(self, x: Real) -> Real:
        """Return x, but sin 40° as cos 50° if the product has a sine or cosine of 50° already."""
        if not (x.is_sin_or_cos and x.args[0].is_pi_multiple):
            return x
        complement = PI / 2 - x.args[0]
        sine = sin(complement)
        cosine = cos(complement)
        if structure(sine) not in self.powers and structure(cosine) not in self.powers:
            return x
        if x.is_sin:
            return cosine
        return sine


class DraftRoot:
    """A root is side × Π outside × √(coefficient × Π inside), while it is being worked out."""

    def __init__(self, side: int, coefficient: Fraction) -> None:
        self.side = side
        self.coefficient = coefficient
        self.outside: list[tuple[Real, int]] = []  # each base with its exponent
        self.inside: list[Real] = []
        self.may_be_split = True  # whether each factor inside stays positive, as √a·√b needs

    def written(self) -> Real:
        """Return the shortest way to write the root."""
        has_a_sum = self._move_sign_into_sums()
        powers = [base**exponent for base, exponent in self.outside]
        outside = product_in_order(powers) * self.side
        if self.may_be_split:
            forms = _split_forms(outside, self.coefficient, self.inside)
        else:
            scale, radicand = square_free_parts(self.coefficient)
            inside = prod(self.inside, start=rational(radicand))
            forms = [outside * square_root(inside) * rational(scale)]
        if has_a_sum and not self.inside:
            forms.append(distributed(forms[0]))
        best = shortest_of(forms)
        if not has_a_sum and not self.inside:
            return best
        if has_a_wave(best) or size(best) > _LARGEST_MULTIPLIED_OUT:
            return best
        return shortest_of([best, *_multiplied_out_forms(best)])

    def move_minus_inside(self) -> None:
        """Move the minus of the coefficient into a factor under the root, a sum if there is one."""
        if self.may_be_split:
            raise TooLarge  # the radicand is negative, so the domain has no point
        sums = [place for place, x in enumerate(self.inside) if x.is_sum_or_difference]
        if sums:
            self.inside[sums[-1]] = distributed(-self.inside[sums[-1]])
        else:
            self.inside.append(-ONE)
        self.coefficient = -self.coefficient

    def _move_sign_into_sums(self) -> bool:
        """Negate each sum outside where that saves a minus, as −(a − b) is b − a.

        Only a sum with an odd exponent can take the sign. Say whether there is such a sum.
        """
        has_a_sum = False
        for place, (base, exponent) in enumerate(self.outside):
            if exponent % 2 == 0:
                continue
            coefficients = coefficients_of(base)
            if len(coefficients) == 1:
                continue
            has_a_sum = True
            is_all_negative = max(coefficients) < 0
            can_take_the_minus = self.side < 0 and min(coefficients) < 0
            if is_all_negative or can_take_the_minus:
                self.outside[place] = distributed(-base), exponent
                self.side = -self.side
        return has_a_sum


def negated_base(base: Real, waves: Sequence[Real]) -> Real:
    """Return −base. A wave of parameters takes the minus into its angle, if that is no longer.

    It does not if another of the product's `waves` has that angle, and may make a tangent with it.
    """
    forms = [distributed(-base)]
    if base.is_sin_or_cos and symbols(base):
        [angle] = base.args
        shifted = joined_terms(-angle)
        if base.is_cos:
            shifted = joined_terms(angle - PI / 2)
        is_alone = sum(structure(wave.args[0]) == structure(angle) for wave in waves) == 1
        if is_alone and max(coefficients_of(shifted)) > 0:
            forms.insert(0, sin(shifted))
    return shortest_of(forms)


def _split_forms(outside: Real, q: Fraction, inside: list[Real]) -> list[Real]:
    """Return ways to write outside·√(q·Π inside), with no fraction inside a fraction."""
    above = [x for x in inside if not x.is_negative_power]
    below = [1 / x for x in inside if x.is_negative_power]
    top = prod(above, start=ONE)
    bottom = prod(below, start=ONE)
    forms = [square_root(rational(q)) * outside * square_root(top) / square_root(bottom)]
    if above and q.denominator == 1:
        forms.append(outside * square_root(distributed(top * rational(q))) / square_root(bottom))
    if below and q.numerator == 1:
        forms.append(outside * square_root(top) / square_root(bottom / rational(q)))
    if inside and not any(node.is_negative_power for node in walk([outside])):
        scale, radicand = square_free_parts(q)
        forms.append(outside * square_root(top * radicand / bottom) * rational(scale))
        forms.append(outside * square_root(top * rational(q) / bottom))
    return forms


def _multiplied_out_forms(x: Real) -> list[Real]:
    """Return a number that is built on square roots as a sum, and as in (4 + √3)/√39."""
    normal = with_forms(lambda ring: ring.real_part(ring.of(x)), Budget(default_steps()))
    radicands = []
    for node in walk([normal]):
        if node.is_power and node.args[0].is_rational:
            radicands.append(node.args[0].numerator)
    denominator = square_root(rational(lcm(*radicands)))
    numerator = shrunk(normal * denominator)
    scale = rational(content(numerator))
    return [normal, distributed(numerator / scale) * scale / denominator]
