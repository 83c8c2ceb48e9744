"""This module takes the square root of a factored number, and gives it the right sign.

The square of a sine or a cosine often factors where the number itself, which holds roots, does not.
So a number is held as its sign and its factored square, in a `Signed`. To write it, each pair of
equal factors is taken out of the root. A factor whose sign the domain leaves open comes out as an
absolute value, unless the number has that sign too.

For example, 1 − cos 2 is 2·sin²1, and sin 1 is positive:

>>> from symeuler._algebra.forms.printing import to_text
>>> roots = SquareRoots(Domain())
>>> to_text(roots.written(roots.signed(square_root(1 - cos(rational(2))))))
'sqrt(2)*sin(1)'
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm, prod
from typing import NamedTuple

from symeuler._algebra.forms.domain import Domain, side_of
from symeuler._algebra.forms.factoring import (
    Factored,
    common_factor,
    with_double_angles,
    with_halves_alike,
)
from symeuler._algebra.forms.printing import product_in_order, shortest_of, size
from symeuler._algebra.forms.shrinking import TooLarge, shrunk
from symeuler._algebra.forms.sums import coefficients_of, content, distributed, joined_terms
from symeuler._algebra.forms.tree_building import square_free_parts
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.elementary import cos, radical, sin, square_root
from symeuler._trusted.exact.functions import absolute, signum
from symeuler._trusted.exact.real import ONE, PI, ZERO, Real, rational, structure, symbols, walk
from symeuler._trusted.exact.signs import default_steps, sign
from symeuler._trusted.exact.zero_test.normal_form import with_forms

_LARGEST_MULTIPLIED_OUT = 60  # tokens; the normal form of a larger product will not be the shorter


_ONE = Factored(Fraction(1), {})


@dataclass(frozen=True)
class Signed:
    """A signed number is side × sign(Π open) × √square. The `open` bases may have either sign."""

    square: Factored
    side: int = 1
    open: tuple[Hashable, ...] = ()

    def __mul__(self, other: Signed) -> Signed:
        only_here = [base for base in self.open if base not in other.open]
        only_there = [base for base in other.open if base not in self.open]
        return Signed(self.square * other.square, self.side * other.side, (*only_here, *only_there))

    def __pow__(self, n: int) -> Signed:
        if n % 2 == 0:
            return Signed(self.square**n)
        return Signed(self.square**n, self.side, self.open)

    def __truediv__(self, other: Signed) -> Signed:
        return self * other**-1

    def __neg__(self) -> Signed:
        return Signed(self.square, -self.side, self.open)

    def __abs__(self) -> Signed:
        return Signed(self.square)

    @property
    def is_zero(self) -> bool:
        return self.square.coefficient == 0

    @property
    def sign(self) -> Signed:
        """Return the number's sign, as a signed number."""
        return Signed(_ONE, self.side, self.open)


UNIT = Signed(_ONE)


class _Parts(NamedTuple):
    """These parts make a signed number: side × whole × |unsigned| × sign(signs) × √rest."""

    side: int
    whole: Factored
    unsigned: Factored
    signs: Factored
    rest: Factored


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
        if any(node.is_sin_or_cos for node in walk([best])) or size(best) > _LARGEST_MULTIPLIED_OUT:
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


def _negated(base: Real, waves: Sequence[Real]) -> Real:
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
    """This takes square roots that hold on a domain, of the products that the domain's ring finds.

    Its methods raise one of `shrinking.GIVING_UP` for a number that is too large.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain = domain
        self.ring = domain.ring

    # From a number to a signed number

    def signed(self, x: Real) -> Signed:
        """Return x by its sign and its square. The factors that x was built from are kept apart."""
        if self.domain.is_a_point:
            side = sign(x)
            if side == 0:
                return Signed(Factored(Fraction(0), {}))
            return Signed(self.ring.factored(x, 2), side)
        if x.is_product:
            left, right = x.args
            return self.signed(left) * self.signed(right)
        if x.is_negation:
            return -self.signed(x.args[0])
        if x.is_integer_power:
            return self.signed(x.args[0]) ** x.numerator
        if x.is_radical:
            return Signed(self.ring.factored(x, 2))
        return self.of_product(self.ring.factored(x))

    def of_product(self, factored: Factored) -> Signed:
        """Return a product by its sign and its square."""
        side = 1
        if factored.coefficient < 0:
            side = -1
        open_bases = []
        for base, power in factored.powers.items():
            signs = self.domain.signs_of_base(base)
            if signs == {0} and power > 0:
                return Signed(Factored(Fraction(0), {}))
            if power % 2 != 1:
                continue
            side_of_base = side_of(signs)
            if side_of_base is None:
                open_bases.append(base)
            else:
                side *= side_of_base
        return Signed(factored**2, side, tuple(open_bases))

    def common_size(self, *numbers: Signed) -> Signed:
        """Return the greatest positive factor that the numbers share, with their divisors."""
        squares = with_halves_alike(*(x.square for x in numbers if not x.is_zero))
        common = common_factor(*squares)
        powers = {}
        for base, power in common.powers.items():
            signs = self.domain.signs_of_base(base)
            if signs in ({1}, {-1}):
                powers[base] = power
            elif 0 not in signs and abs(power) >= 4:  # then its square can go, which is positive
                powers[base] = Fraction(4 * int(power / 4))
        shown = []
        for square in squares:
            rest = with_double_angles(square / Factored(Fraction(1), powers))
            shown.append(Factored(abs(self.ring.shown_coefficient(rest)), {}))
        coefficient = common_factor(*shown).coefficient
        for base, power in powers.items():
            if power % 2 == 1 and self.domain.signs_of_base(base) == {-1}:
                coefficient = -coefficient
        return Signed(Factored(coefficient, powers))

    # From a signed number back to a number

    def _parts(self, number: Signed) -> _Parts:
        """Take out of the root the pairs of each base whose sign is open."""
        carrier = Factored(Fraction(1), dict.fromkeys(number.open, Fraction(1)))
        square, carrier = with_halves_alike(number.square, carrier)
        side = number.side
        signs = {}
        for base, power in carrier.powers.items():
            side_of_base = side_of(self.domain.signs_of_base(base))
            if power % 2 == 1 and side_of_base is None:
                signs[base] = Fraction(1)
            elif power % 2 == 1 and side_of_base is not None:
                side *= side_of_base
        whole = {}
        unsigned = {}
        for base, power in square.powers.items():
            pairs = Fraction(int(power / 2))
            if pairs == 0 or side_of(self.domain.signs_of_base(base)) is not None:
                continue
            if pairs % 2 == 0 and base in signs:  # sign(b)·b² is b·|b|
                del signs[base]
                whole[base] = pairs - 1
                unsigned[base] = Fraction(1)
            elif pairs % 2 == 0:
                whole[base] = pairs
            elif base in signs:  # sign(b)·|b| is b
                del signs[base]
                whole[base] = pairs
            else:
                unsigned[base] = pairs
        whole_part = Factored(Fraction(1), whole)
        unsigned_part = Factored(Fraction(1), unsigned)
        sign_part = Factored(Fraction(1), signs)
        taken_out = whole_part * unsigned_part
        return _Parts(side, whole_part, unsigned_part, sign_part, square / taken_out**2)

    def as_product(self, number: Signed) -> Factored | None:
        """Return the number as a product, or None if it needs a root, a sign or an |x| for that."""
        if number.is_zero:
            return number.square
        side, whole, unsigned, signs, rest = self._parts(number)
        if unsigned.powers or signs.powers:
            return None
        radicand = rest.coefficient
        for base, power in rest.powers.items():
            if power % 2 == 0:
                whole *= Factored(Fraction(1), {base: power / 2})
                if power % 4 != 0 and side_of(self.domain.signs_of_base(base)) == -1:
                    side = -side
            elif power.denominator == 1 and self.ring.value(base).is_rational:
                radicand *= self.ring.value(base).fraction ** int(power)
            else:
                return None
        return whole * self.ring.factored(square_root(rational(radicand)) * side)

    def written(self, number: Signed) -> Real:
        """Return the shortest way to write a signed number."""
        if number.is_zero:
            return ZERO
        if not self.ring.is_brief(number.square):
            raise TooLarge
        parts = self._parts(number)
        root = self._root_of(parts.rest, parts.side)
        if parts.whole.powers:
            whole = with_double_angles(parts.whole)
            root.coefficient *= whole.coefficient**2
            for base, power in whole.powers.items():
                scale = content(self.ring.value(base))
                root.coefficient *= scale ** (2 * int(power))
                root.outside.append(
                    (distributed(self.ring.value(base) / rational(scale)), int(power))
                )
        root.outside = self.ring.merged(root.outside)
        if parts.unsigned.powers:
            root.outside.append((absolute(self.ring.together(parts.unsigned)), 1))
        if parts.signs.powers:
            root.outside.append((signum(self.ring.together(parts.signs)), 1))
        return root.written()

    def _root_of(self, square: Factored, side: int) -> _Root:
        """Return side·√square, where no base of an open sign stands in the square twice."""
        square = with_double_angles(square)
        product = _Product(square.coefficient)
        for key, exponent in square.powers.items():
            value = self.ring.value(key)
            if self.domain.signs_of_base(key) == {0}:
                raise TooLarge  # it is 0 in disguise, and may stand below the line
            product.multiply(value, exponent)
        root = _Root(side, product.coefficient)
        inside = []
        waves = [base for base, _ in product.powers.values() if base.is_sin_or_cos]
        for base, exponent in product.powers.values():
            side_of_base = side_of(self.domain.signs(base))
            pairs = int(exponent / 2)
            if side_of_base is None:
                pairs = 0
                root.may_be_split = False
            elif side_of_base < 0:
                base = _negated(base, waves)
            left_inside = exponent - 2 * pairs
            if left_inside != 0 and side_of_base is not None:
                root.coefficient *= side_of_base
            if left_inside.denominator > 1:
                root.inside.append(radical(base, left_inside))
            elif left_inside != 0:
                inside.append((base, int(left_inside)))
            if pairs != 0:
                root.outside.append((base, pairs))
        root.inside += [base**n for base, n in self.ring.merged(inside)]
        if root.coefficient < 0:
            root.move_minus_inside()
        return root
