"""This module encloses the values that a term takes while each variable ranges over an interval.

An enclosure holds the value at every point where the term has one. So a square root or an arc
cosine is cut to its domain, and anything that may be unbounded raises Undefined.

>>> from symeuler._trusted.kernel.terms import apply, variable
>>> region = Intervals({"x": Enclosure.between(Fraction(1), Fraction(5, 4))})
>>> region.value(apply("sin", variable("x")) - Fraction(1, 2)).sign
1
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import lru_cache

from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.enclose import enclose
from symeuler._trusted.exact.functions import DomainError
from symeuler._trusted.exact.integer_roots import indexed_root
from symeuler._trusted.kernel.evaluation import Evaluator, Undefined

BITS = 170  # about 50 digits


class Enclosure:
    """An enclosure is a ball of `BITS` bits, with the operators of a number."""

    __slots__ = ("ball",)

    def __init__(self, value: Ball) -> None:
        self.ball = value

    @staticmethod
    @lru_cache(maxsize=4096)
    def of(q: Fraction | int) -> Enclosure:
        return Enclosure(ball.rational(q.numerator, q.denominator, BITS))

    @staticmethod
    def between(low: Fraction, high: Fraction) -> Enclosure:
        return Enclosure(ball.between(low, high, BITS))

    @property
    def sign(self) -> int:
        """Return the sign that all its points share, or 0 if it holds 0."""
        return ball.sign(self.ball)

    def __neg__(self) -> Enclosure:
        return Enclosure(ball.negate(self.ball))

    def __add__(self, other: Enclosure) -> Enclosure:
        return Enclosure(ball.add(self.ball, other.ball, BITS))

    def __mul__(self, other: Enclosure) -> Enclosure:
        return Enclosure(ball.multiply(self.ball, other.ball, BITS))

    def __pow__(self, n: int) -> Enclosure:
        """Return a power, for n ≥ 1."""
        result = self
        for _ in range(n - 1):
            result *= self
        return result


def _sqrt(x: Ball) -> Ball:
    if ball.sign(x) < 0:
        raise Undefined("a root of a negative number is not real")
    if x[:2] == (0, 0):
        return ball.ZERO
    return ball.sqrt(x, BITS)


def _acos(x: Ball) -> Ball:
    if ball.sign(ball.subtract(_abs(x), ball.ONE, BITS)) > 0:
        raise Undefined("the argument is outside [-1, 1]")
    return ball.acos(x, BITS)


def _abs(x: Ball) -> Ball:
    m, r, e = x
    if abs(m) >= r:
        return abs(m), r, e
    greatest = abs(m) + r
    return greatest, greatest, e - 1


def _sign(x: Ball) -> Ball:
    _, r, _ = x
    if ball.sign(x) == 0 and r != 0:
        return 0, 1, 0
    return ball.sign(x), 0, 0


def _floor(x: Ball) -> Ball:
    m, r, e = x
    if ball.magnitude(x) > BITS:
        raise ball.Unbounded
    low = ball.shifted(m - r, e)
    high = ball.shifted(m + r, e)
    return low + high, high - low, -1


def _cbrt(x: Ball) -> Ball:
    if ball.sign(x) == 0:  # |x| < 2^k gives |∛x| < 2^(k//3 + 1)
        return 0, 1, ball.magnitude(x) // 3 + 1
    return ball.multiply(_sign(x), ball.power(_abs(x), 1, 3, BITS), BITS)


_FUNCTIONS: dict[str, Callable[[Ball], Ball]] = {
    "inv": lambda x: ball.divide(ball.ONE, x, BITS),
    "sqrt": _sqrt,
    "cbrt": _cbrt,
    "abs": _abs,
    "sign": _sign,
    "floor": _floor,
    "exp": lambda x: ball.exp(x, BITS),
    "log": lambda x: ball.log(x, BITS),
    "cos": lambda x: ball.cos_sin(x, BITS)[0],
    "sin": lambda x: ball.cos_sin(x, BITS)[1],
    "acos": _acos,
}


class Intervals(Evaluator[Enclosure]):
    """These hold an interval for ρ and for each variable, by name."""

    def rational(self, q: Fraction | int) -> Enclosure:
        return Enclosure.of(q)

    def pi(self) -> Enclosure:
        return Enclosure(ball.pi(BITS))

    def function(self, name: str, x: Enclosure) -> Enclosure:
        try:
            return Enclosure(_FUNCTIONS[name](x.ball))
        except ball.Unbounded:
            raise Undefined(f"{name} may be unbounded here") from None

    def arc_cotangent(self, x: Enclosure) -> Enclosure:
        try:
            return Enclosure(ball.atan2(ball.ONE, x.ball, 1, BITS))
        except ball.Unbounded:
            raise Undefined("the interval is too wide") from None

    def root(self, coefficients: list[int], index: int) -> Enclosure:
        try:
            found = enclose(indexed_root(coefficients, index), BITS, self.budget)
        except DomainError as error:
            raise Undefined(str(error)) from None
        if found is None:
            raise Undefined("the root cannot be enclosed")
        return Enclosure(found)

    def whole(self, x: Enclosure) -> int:
        m, r, e = x.ball
        if r != 0 or ball.magnitude(x.ball) > BITS:
            raise Undefined("an index is not a whole number")
        n = ball.shifted(m, e)
        if ball.shifted(n, -e) != m:
            raise Undefined("an index is not a whole number")
        return n

    def key(self, x: Enclosure) -> Hashable:
        return x.ball
