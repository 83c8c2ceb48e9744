"""This module takes the square root of a factored number, and gives it the right sign.

The square of a sine or a cosine often factors where the number itself, which holds roots, does not.
So a number is held as its sign and its factored square, in a `Signed`. To write it, each pair of
equal factors is taken out of the root. A factor whose sign the domain leaves open comes out as an
absolute value, unless the number has that sign too.

For example, 1 − cos 2 is 2·sin²1, and sin 1 is positive:

>>> from symeuler._algebra.forms.printing import to_text
>>> from symeuler._trusted.exact import cos
>>> roots = SquareRoots(Domain())
>>> to_text(roots.written(roots.signed(square_root(1 - cos(rational(2))))))
'sqrt(2)*sin(1)'
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms.domain import Domain, side_of
from symeuler._algebra.forms.factoring import (
    Factored,
    Wave,
    common_factor,
    with_double_angles,
    with_halves_alike,
)
from symeuler._algebra.forms.root_writing import DraftRoot, PlainProduct, negated_base
from symeuler._algebra.forms.shrinking import TooLarge
from symeuler._algebra.forms.sums import content, distributed
from symeuler._trusted.exact.elementary import radical, square_root
from symeuler._trusted.exact.functions import absolute, signum
from symeuler._trusted.exact.real import ZERO, Real, rational
from symeuler._trusted.exact.signs import sign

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
        side *= self._with_partners(whole, square)
        self._with_partners(unsigned, square)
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

    def _with_partners(self, taken: dict[Hashable, Fraction], square: Factored) -> int:
        """Take sin a out of the root beside cos a, so that the two make sin 2a, or the reverse.

        That is for a partner whose sign is known. Return the sign of what is added to `taken`.
        """
        side = 1
        for base, power in list(taken.items()):
            if not isinstance(base, Wave):
                continue
            partner = Wave(not base.is_sine, base.angle)
            if (
                square.powers.get(partner) != square.powers[base]
                or square.powers[base] != 2 * power
            ):
                continue
            side_of_partner = side_of(self.domain.signs_of_base(partner))
            if side_of_partner is not None:
                taken[partner] = power
                side *= side_of_partner ** abs(int(power))
        return side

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

    def _root_of(self, square: Factored, side: int) -> DraftRoot:
        """Return side·√square, where no base of an open sign stands in the square twice."""
        square = with_double_angles(square)
        product = PlainProduct(square.coefficient)
        for key, exponent in square.powers.items():
            value = self.ring.value(key)
            if self.domain.signs_of_base(key) == {0}:
                raise TooLarge  # it is 0 in disguise, and may stand below the line
            product.multiply(value, exponent)
        root = DraftRoot(side, product.coefficient)
        inside = []
        waves = [base for base, _ in product.powers.values() if base.is_sin_or_cos]
        for base, exponent in product.powers.values():
            side_of_base = side_of(self.domain.signs(base))
            pairs = int(exponent / 2)
            if side_of_base is None:
                pairs = 0
                root.may_be_split = False
            elif side_of_base < 0:
                base = negated_base(base, waves)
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
