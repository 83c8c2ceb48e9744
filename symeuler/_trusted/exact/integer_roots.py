"""Real roots of integer polynomials, which the language writes as CRootOf.

SymPy's factoring and root isolation have no budget. So it is given only polynomials that are small
enough to be quick, and roots are isolated here.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate, pairwise
from math import lcm
from typing import Any

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.functions import DomainError
from symeuler._trusted.exact.real import ROOT, ZERO, Real, rational
from symeuler._trusted.exact.signs import by_value, default_steps

Coefficients = tuple[int, ...]  # the constant term first
_PRIME = 2**31 - 1


@dataclass(frozen=True)
class IsolatedRoot:
    """The one root in (low, high) of a polynomial without repeated roots. It is not 0."""

    coefficients: Coefficients
    index: int  # among the real roots, in rising order
    low: Fraction
    high: Fraction

    def _value(self, n: int, d: int, known: int, wanted: int, budget: Budget) -> Ball:
        """The polynomial at n/d to `wanted` bits, where the root is `known` to so many.

        The ball holds 0 only if that is the value.
        """
        degree, bits = len(self.coefficients) - 1, known + 2 * wanted + 64
        while 8 * bits + 20_000 < degree * (abs(n) | d).bit_length():  # else integers are quicker
            budget.spend(degree * (4 + int((bits / 500) ** 1.6)))
            x, value = ball.rational(n, d, bits), ball.ZERO
            for c in reversed(self.coefficients):
                value = ball.add(ball.multiply(value, x, bits), ball.rational(c, 1, bits), bits)
            if abs(value[0]) > value[1] << wanted:
                return value
            bits *= 2
        budget.spend(degree + (degree * (abs(n) | d).bit_length()) ** 2 // 600_000)
        result, scale = 0, 1
        for c in reversed(self.coefficients):
            result = result * n + c * scale
            scale *= d
        return ball.rational(result * d, scale, bits) if result else ball.ZERO

    def enclose(self, bits: int, budget: Budget) -> Ball:
        """Narrow the interval by Abbott's quadratic refinement. Only sure signs move its ends."""
        d = lcm(self.low.denominator, self.high.denominator)
        low, high = int(self.low * d), int(self.high * d)
        at_low, at_high = (self._value(n, d, 0, 12, budget) for n in (low, high))
        while abs(low.bit_length() - high.bit_length()) > 2:  # first find the power of two
            middle = (1 if low > 0 else -1) << (low.bit_length() + high.bit_length()) // 2
            at_middle = self._value(middle, d, 0, 12, budget)
            if ball.sign(at_middle) == ball.sign(at_low):
                low, at_low = middle, at_middle
            else:
                high, at_high = middle, at_middle
        zoom = 2
        while (known := low.bit_length() - (high - low).bit_length()) < bits:
            zoom = min(zoom, bits - known + 1)
            value = partial(
                self._value,
                known=max(known, 0) + zoom,
                wanted=min(2 * zoom, bits - known - zoom + 1) + 8,
                budget=budget,
            )
            m, _, e = ball.divide(at_low, ball.subtract(at_low, at_high, zoom + 32), zoom + 32)
            cell = m << e + zoom if e + zoom >= 0 else m >> -(e + zoom)  # where the secant crosses
            start = (low << zoom) + min(max(cell, 0), (1 << zoom) - 1) * (high - low)
            end = start + high - low
            at_start, at_end = value(start, d << zoom), value(end, d << zoom)
            if ball.sign(at_start) != ball.sign(at_end):
                low, high, at_low, at_high = start, end, at_start, at_end
                d, zoom = d << zoom, 2 * zoom
                continue
            middle, d, zoom = low + high, 2 * d, max(2, zoom // 2)
            at_middle = value(middle, d)
            if ball.sign(at_middle) == ball.sign(at_low):
                low, high, at_low = middle, 2 * high, at_middle
            else:
                low, high, at_high = 2 * low, middle, at_middle
        return ball.divide((low + high, high - low, -1), (d, 0, 0), bits)


@contextmanager
def _within_the_work_limit() -> Iterator[Budget]:
    try:
        yield Budget(default_steps())
    except Exhausted:
        problem = "the roots of a polynomial could not be told apart within the work limit"
        raise Undecided(f"{problem}. {limits.more_work()}") from None


def _bits(coefficients: Sequence[int]) -> int:
    return max(map(int.bit_length, coefficients))


def coprime_factors(coefficients: Sequence[int]) -> list[tuple[Coefficients, int]]:
    """Factors without repeated roots, with their multiplicities. The small ones are irreducible.

    >>> coprime_factors([0, 0, -2, 0, 1])
    [((0, 1), 2), ((-2, 0, 1), 1)]
    """
    import sympy
    from sympy.polys.galoistools import gf_from_int_poly, gf_sqf_p

    zeros = next(k for k, c in enumerate(coefficients) if c)
    dense = list(reversed(coefficients[zeros:]))
    whole = sympy.Poly(dense, sympy.Symbol("x"), domain="ZZ").primitive()[1]
    parts = [(whole if whole.LC() > 0 else -whole, 1)]
    if not (dense[0] % _PRIME and gf_sqf_p(gf_from_int_poly(dense, _PRIME), _PRIME, sympy.ZZ)):
        with _within_the_work_limit() as budget:
            budget.spend((len(dense) * _bits(dense)) ** 2 // 200_000)
        parts = whole.sqf_list()[1]
    found: list[tuple[Coefficients, int]] = [((0, 1), zeros)] if zeros else []
    return found + [(_listed(factor), times) for part, times in parts for factor in _split(part)]


def _listed(polynomial: Any) -> Coefficients:
    return tuple(int(c) for c in reversed(polynomial.all_coeffs()))


def _split(polynomial: Any, by_squares: bool = True) -> list[Any]:
    """The factors of a SymPy polynomial without repeated roots, as far as they are quickly had."""
    degree, coefficients = polynomial.degree(), _listed(polynomial)
    if degree <= limits.FACTORED_DEGREE and degree * _bits(coefficients) <= limits.FACTORED_BITS:
        return [factor for factor, _ in polynomial.factor_list()[1]]
    if not by_squares or any(coefficients[1::2]):
        return [polynomial]
    x = polynomial.gen
    halves = _split(polynomial.from_list(coefficients[::-2], x), by_squares=False)
    square = polynomial.from_list([1, 0, 0], x)
    return [f for half in halves for f in _split(half.compose(square), by_squares=False)]


def _bound(p: Sequence[int]) -> int:
    """Kioustelidis's bound: a k with every positive root below 2^k. Some sign must change."""
    lead, n = p[-1], len(p) - 1
    opposed = ((i, c) for i, c in enumerate(p) if c and (c > 0) != (lead > 0))
    return 1 + max(-((lead.bit_length() - c.bit_length() - 1) // (n - i)) for i, c in opposed)


def _shifted(p: Sequence[int], budget: Budget) -> list[int]:
    """p(x + 1), by synthetic division."""
    budget.spend(10 + len(p) ** 2 * (400 + _bits(p)) // 16_000)
    rest, result = list(reversed(p)), []
    while rest:
        rest = list(accumulate(rest))
        result.append(rest.pop())
    return result


def _positive_roots(first: Sequence[int], budget: Budget) -> Iterator[tuple[Fraction, Fraction]]:
    """An interval for each, by Vincent's continued fractions. Equal ends are the root itself.

    Each entry of the stack is a polynomial in y, for x = (a·y + b)/(c·y + d).
    """
    stack = [(list(first), 1, 0, 0, 1)]
    while stack:
        p, a, b, c, d = stack.pop()
        budget.spend(10 + len(p))
        changes = sum(x != y for x, y in pairwise(n > 0 for n in p if n))
        if changes == 1:  # Descartes' rule of signs
            ends = (Fraction(2) ** k for k in (-_bound(p[::-1]), _bound(p)))
            low, high = sorted((a * y + b) / (c * y + d) for y in ends)
            yield low, high
        if changes < 2:
            continue
        k = -_bound(p[::-1])
        if k > 0:
            budget.spend(len(p) ** 2 * k // 2_000)
            p, a, c = [n << k * i for i, n in enumerate(p)], a << k, c << k
        above = _shifted(p, budget)
        at_one = int(not above[0])
        if at_one:
            yield (Fraction(a + b, c + d),) * 2
        stack.append((above[at_one:], a, a + b, c, c + d))
        if k < 0:
            stack.append((_shifted(p[::-1], budget)[at_one:], b, a + b, d, c + d))


def real_roots(factor: Coefficients) -> list[Real]:
    """The real roots of one of `coprime_factors`, in rising order.

    >>> [(root.data.low, root.data.high) for root in real_roots((-1, -1, 0, 1))]
    [(Fraction(1, 4), Fraction(4, 1))]
    """
    if len(factor) == 2:
        return [rational(-factor[0], factor[1]) if factor[0] else ZERO]
    mirrored = [-c if k % 2 else c for k, c in enumerate(factor)]
    with _within_the_work_limit() as budget:
        intervals = [(-high, -low) for low, high in _positive_roots(mirrored, budget)]
        intervals += _positive_roots(factor, budget)
    return [
        rational(low) if low == high else Real(ROOT, data=IsolatedRoot(factor, index, low, high))
        for index, (low, high) in enumerate(sorted(intervals))
    ]


def all_roots(coefficients: Sequence[int]) -> list[Real]:
    """The real roots in rising order, each as often as it is one: SymPy's numbering."""
    factors = coprime_factors(coefficients)
    roots = [root for factor, times in factors for root in real_roots(factor) * times]
    return roots if len(factors) == factors[0][1] == 1 else sorted(roots, key=by_value)


def indexed_root(coefficients: Sequence[int], index: int) -> Real:
    roots = all_roots(coefficients)
    if not 0 <= index < len(roots):
        raise DomainError(f"the polynomial has {len(roots)} real roots, numbered from 0")
    return roots[index]
