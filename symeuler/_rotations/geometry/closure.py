"""This module writes "the polygon closes" as polynomial equations in M = |λ|².

With N = M − height² for each of a wedge's two vectors, its corner D at λ has

    cos D = (M·cosine − height·height′)/√(N·N′).

Chebyshev's recurrence gives cos nD for a bundle of n wedges, and `_closure` joins those cosines. No
more powers of each N are cleared than must be, and two equal angles are cancelled first. Both keep
the roots simple, so that intervals can tell them apart.

For example, three switches between perpendicular axes make a target with cos θ = 1/4 at these M:

>>> from symeuler._trusted.exact import decimal, rational
>>> bundles = [Bundle(Wedge(ZERO, (ONE, ONE)), 3), Bundle(Wedge(rational(1, 4), (ONE, ONE)), 1)]
>>> [decimal(-constant / slope, 5) for (constant, slope), _ in equations(bundles)]
['2.0718', '15.928']
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, zip_longest
from typing import NamedTuple

from symeuler._algebra.forms import settled
from symeuler._algebra.roots.polynomials import without_roots
from symeuler._rotations.geometry.wedges import Bundle, Wedge
from symeuler._trusted.exact import ONE, ZERO, Real, all_zero, is_zero, rational, total
from symeuler._trusted.exact.elementary import square_root

Polynomial = list[Real]  # the constant term first


def polynomial_sum(p: Polynomial, q: Polynomial) -> Polynomial:
    return [a + b for a, b in zip_longest(p, q, fillvalue=ZERO)]


def polynomial_product(p: Polynomial, q: Polynomial) -> Polynomial:
    if not p or not q:
        return []
    columns: list[list[Real]] = [[] for _ in range(len(p) + len(q) - 1)]
    for i, a in enumerate(p):
        for j, b in enumerate(q):
            columns[i + j].append(a * b)
    return [total(column) for column in columns]


@dataclass(frozen=True, eq=False)
class _Quotient:
    """This is a polynomial in M, divided by a power of √(M − height²) for each height."""

    numerator: Polynomial  # empty for 0
    powers: dict[Real, int]

    @staticmethod
    def of(value: _Quotient | Real | int) -> _Quotient:
        if isinstance(value, _Quotient):
            return value
        if isinstance(value, int):
            value = rational(value)
        if value.is_literally(0):
            return _Quotient([], {})
        return _Quotient([value], {})

    def _over(self, powers: dict[Real, int]) -> Polynomial:
        """Return the numerator over a denominator that is a multiple of this one."""
        numerator = self.numerator
        for height, power in powers.items():
            for _ in range((power - self.powers.get(height, 0)) // 2):
                numerator = polynomial_product(numerator, [-(height**2), ONE])
        return numerator

    def __add__(self, other: _Quotient | Real | int) -> _Quotient:
        """Add a quotient whose powers are odd for the same heights, or else is 0."""
        other = _Quotient.of(other)
        if not other.numerator:
            return self
        if not self.numerator:
            return other
        powers = {}
        for height in self.powers | other.powers:
            powers[height] = max(self.powers.get(height, 0), other.powers.get(height, 0))
        return _Quotient(polynomial_sum(self._over(powers), other._over(powers)), powers)

    def __sub__(self, other: _Quotient | Real | int) -> _Quotient:
        return self + _Quotient.of(other) * -1

    def __mul__(self, other: _Quotient | int) -> _Quotient:
        other = _Quotient.of(other)
        powers = {}
        for height in self.powers | other.powers:
            powers[height] = self.powers.get(height, 0) + other.powers.get(height, 0)
        return _Quotient(polynomial_product(self.numerator, other.numerator), powers)

    def is_identically(self, other: _Quotient) -> bool:
        """Say whether the two are equal for every M."""
        if not self.numerator or not other.numerator:
            return not self.numerator and not other.numerator
        has_a_lone_root = any(power % 2 == 1 for power in (self * other).powers.values())
        if has_a_lone_root:
            return False
        return all_zero(*(self - other).numerator)


def _chebyshev(x: _Quotient, first: _Quotient, degree: int) -> _Quotient:
    """Return Chebyshev's T at x if `first`, the one of degree 1, is x, and his U if it is 2x."""
    before = _Quotient.of(1)
    present = first
    if degree == 0:
        return before
    for _ in range(degree - 1):
        before, present = present, x * present * 2 - before
    return present


def _closure(cosines: Sequence[_Quotient]) -> _Quotient:
    """Return a quotient that is 0 exactly if two to four angles, with some signs, add up to 2πn.

    The cosines of a sum and of a difference are the roots of t² − 2xy·t + x² + y² − 1. For three
    angles the third cosine must be a root, and for four, two such quadratics must share one.
    """
    if len(cosines) == 2:
        x, y = cosines
        return x - y
    if len(cosines) == 3:
        x, y, t = cosines
        return t * t - x * y * t * 2 + x * x + y * y - 1
    x, y, f, g = cosines
    middle = x * y
    constant = x * x + y * y - 1
    other_middle = f * g
    other_constant = f * f + g * g - 1
    gap = constant - other_constant
    mixed = middle * other_constant - other_middle * constant
    return gap * gap + (middle - other_middle) * mixed * 4


def _cosine_of_twist(wedge: Wedge) -> _Quotient:
    """Return cos D. If a leg is 0, the numerator is a multiple of that vector's N, and cancels."""
    p, q = wedge.heights
    denominator = _Quotient([ONE], {p: 1}) * _Quotient([ONE], {q: 1})
    for height in (p, q):
        if is_zero(height * wedge.leg(height)):
            return _Quotient.of(wedge.cosine) * _Quotient([ONE], {height: -2}) * denominator
    if wedge.cosine.is_literally(0):
        return _Quotient([-p * q], {}) * denominator
    return _Quotient([-p * q, wedge.cosine], {}) * denominator


@dataclass(frozen=True, eq=False)
class _Twist:
    """This is a multiple of the corner that one wedge has at λ."""

    wedge: Wedge
    multiple: int

    @cached_property
    def single(self) -> _Quotient:
        return _cosine_of_twist(self.wedge)

    @cached_property
    def cosine(self) -> _Quotient:
        return _chebyshev(self.single, self.single, self.multiple)

    def second_kind(self, degree: int) -> _Quotient:
        """Return sin((degree + 1)·D)/sin D, for the corner D of a single wedge."""
        return _chebyshev(self.single, self.single * 2, degree)


def _halves(twist: _Twist, goal: _Twist) -> list[_Quotient] | None:
    """Return the two factors of cos nD = cos D′ for an odd n and one height, or else None.

    There sin²(D/2) is 1 − cosine times a function of M alone. So the equation is one between two
    squares: (sin(nD/2)/sin(D/2))² = (1 − cosine′)/(1 − cosine).
    """
    heights = {*twist.wedge.heights, *goal.wedge.heights}
    if len(heights) > 1 or twist.multiple % 2 == 0 or twist.multiple < 3 or goal.multiple > 1:
        return None
    half = twist.multiple // 2
    ratio = twist.second_kind(half) + twist.second_kind(half - 1)
    level = settled(square_root(settled((1 - goal.wedge.cosine) / (1 - twist.wedge.cosine))))
    return [ratio + level, ratio - level]


class _Condition(NamedTuple):
    quotient: _Quotient
    is_sufficient: bool = True


def _conditions(twists: list[_Twist], way: int) -> list[_Condition]:
    """Return quotients, of which one is 0 if the twists add up to 0, or to π if `way` is −1.

    With no twist left the polygon closes for every M or for none. The time is then the same all
    along that family of words, so the words at its ends, which are listed anyway, stand for it.
    """
    for side in (1, -1):
        for twist in twists:
            if twist.cosine.is_identically(_Quotient.of(side)):
                return _conditions([other for other in twists if other is not twist], way * side)
        for first, second in combinations(twists, 2):
            if first.cosine.is_identically(second.cosine * side):
                rest = [other for other in twists if other not in (first, second)]
                doubled = replace(first, multiple=2 * first.multiple)
                return _conditions(rest, way * side) + _conditions([*rest, doubled], way * side)
    if not twists:
        return []
    first, *others = twists
    if not others:  # cos nD = ±1 has double roots, and sin nD = 0 has them all once
        return [_Condition(first.second_kind(first.multiple - 1), is_sufficient=False)]
    if len(others) == 1 and way == 1:
        halves = _halves(first, others[0])
        if halves is not None:
            return [_Condition(half) for half in halves]
    cosines = [first.cosine * way, *(other.cosine for other in others)]
    return [_Condition(_closure(cosines))]


class ClosureEquation(NamedTuple):
    """If an equation `is_sufficient`, the polygon closes with some sides at each of its roots."""

    polynomial: Polynomial
    is_sufficient: bool


def equations(bundles: Sequence[Bundle]) -> list[ClosureEquation]:
    """Return equations whose roots include each isolated M at which the polygon closes.

    Their roots at M = 0 and at M = height², where there is no polygon, are divided out.
    """
    twists = [_Twist(wedge, copies) for wedge, copies in bundles]
    heights = [ZERO]
    for wedge, _ in bundles:
        heights += wedge.heights
    squares = [height**2 for height in dict.fromkeys(heights)]
    found = []
    for quotient, is_sufficient in _conditions(twists, 1):
        if quotient.numerator:
            found.append(ClosureEquation(without_roots(quotient.numerator, squares), is_sufficient))
    return found
