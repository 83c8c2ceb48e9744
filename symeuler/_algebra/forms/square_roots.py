"""This module takes the square root of a factored number, and gives it the right sign.

The square of a sine or a cosine often factors where the number itself, which holds roots, does not.
So a number is squared and factored, and then each pair of equal factors is taken out of the root.
A factor that comes out gets its sign from the extent's sample. If that sign may change on the
extent, the factor comes out as an absolute value.

For example, 1 − cos 2 is 2·sin²1, and sin 1 is positive:

>>> from symeuler._algebra.forms.printing import to_text
>>> to_text(SquareRoots(Extent()).as_product(square_root(1 - cos(rational(2)))))
'sqrt(2)*sin(1)'
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from fractions import Fraction
from math import lcm, prod
from typing import NamedTuple

from symeuler._algebra.forms.extent import Extent
from symeuler._algebra.forms.factoring import Factored, Factorer, with_double_angles
from symeuler._algebra.forms.printing import shortest_of, size
from symeuler._algebra.forms.shrinking import TooLarge, shrunk
from symeuler._algebra.forms.sums import coefficients_of, content, distributed
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import cos, radical, sin, square_root
from symeuler._trusted.exact.functions import absolute, signum
from symeuler._trusted.exact.real import ONE, PI, Real, rational, structure, walk
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import with_forms

_LARGEST_MULTIPLIED_OUT = 60  # tokens; the normal form of a larger product will not be the shorter


class _Power(NamedTuple):
    """This is base^exponent."""

    base: Real
    exponent: Fraction


class _Product:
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


class _Root:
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
        outside = prod(powers, start=rational(self.side))
        if self.may_be_split:
            forms = _split_forms(outside, self.coefficient, self.inside)
        else:
            forms = [outside * square_root(prod(self.inside, start=rational(self.coefficient)))]
        if has_a_sum and not self.inside:
            forms.append(distributed(forms[0]))
        best = shortest_of(forms)
        if not has_a_sum and not self.inside:
            return best
        if any(node.is_sin_or_cos for node in walk([best])) or size(best) > _LARGEST_MULTIPLIED_OUT:
            return best
        return shortest_of([best, *_multiplied_out_forms(best)])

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


class SquareRoots:
    """This takes square roots that hold on an extent, of the products that its `ring` finds.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self, extent: Extent) -> None:
        self.extent = extent
        self.ring = Factorer()

    def as_product(self, x: Real) -> Real:
        """Return x as the root of its factored square."""
        side = self.extent.sign(x)
        if side == 0:
            return x
        return self.root(self.ring.factored(x, 2), side, [x])

    def root(self, square: Factored, side: int, carriers: Sequence[Real]) -> Real:
        """Return the square root that has the sign `side` at the sample.

        Elsewhere on the extent, it changes its sign wherever the product of the carriers does.
        """
        product = self._with_angles_put_in(square)
        changing = self._changing_factors(carriers)
        root = _Root(side, product.coefficient)
        unsigned = []  # the factors whose sign may change, while that of the root must not
        for key, (base, exponent) in product.powers.items():
            is_steady = self.extent.is_steady(base)
            sign_at_sample = self.extent.sign(base)
            if sign_at_sample == 0:
                raise TooLarge  # the sample is special, and tells nothing
            if sign_at_sample < 0:
                base = distributed(-base)
            pairs = int(exponent / 2)
            left_inside = exponent - 2 * pairs
            if left_inside != 0:
                root.inside.append(radical(base, left_inside))
                root.coefficient *= sign_at_sample
                if not is_steady:
                    root.may_be_split = False
            if pairs == 0:
                continue
            if pairs % 2 == 0 or is_steady:
                root.outside.append((base, pairs))
            elif key in changing:  # it brings one of the changes of sign that are wanted
                del changing[key]
                root.outside.append((base, pairs))
            else:
                unsigned.append(base**pairs)
        if root.coefficient < 0:
            raise TooLarge
        if unsigned:
            root.outside.append((absolute(prod(unsigned, start=ONE)), 1))
        for factor in changing.values():
            root.outside.append((signum(factor) * self.extent.sign(factor), 1))
        return root.written()

    def _with_angles_put_in(self, factored: Factored) -> _Product:
        if not self.ring.is_brief(factored):
            raise TooLarge
        factored = with_double_angles(factored)
        product = _Product(factored.coefficient)
        for base, exponent in factored.powers.items():
            product.multiply(self.ring.value(base), exponent)
        return product

    def _changing_factors(self, carriers: Sequence[Real]) -> dict[Hashable, Real]:
        """Return the factors that may change the sign of the carriers' product, by structure."""
        changing: dict[Hashable, Real] = {}
        for carrier in carriers:
            if self.extent.is_steady(carrier):
                continue
            product = self._with_angles_put_in(self.ring.factored(carrier))
            for key, (base, exponent) in product.powers.items():
                if exponent % 2 != 1 or self.extent.is_steady(base):
                    continue
                if key in changing:  # two carriers have it, so their product has its square
                    del changing[key]
                else:
                    changing[key] = base
        return changing
