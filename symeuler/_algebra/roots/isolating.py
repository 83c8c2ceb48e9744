"""Real roots of a polynomial with any constants, each isolated by intervals."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from symeuler._algebra.forms import settled
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import Real, ball, is_zero, newton
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.real import REAL_ROOT
from symeuler._trusted.exact.signs import default_steps, enclosures

_BITS = 240
_CUT = Fraction(33, 64)  # off the middle, where a root is likelier to be
_NARROWEST = Fraction(1, 2**60)


def _is_steep(slopes: Sequence[Ball], low: Fraction, high: Fraction, budget: Budget) -> bool:
    """Whether plain intervals bound the slope well away from 0, as Newton's method needs."""
    slope = newton.value(slopes, ball.between(low, high, _BITS), _BITS, budget)
    return abs(slope[0]) > 2 * slope[1]


def _about(balls: Sequence[Ball], centre: Fraction, budget: Budget) -> list[Ball]:
    """Its Taylor coefficients, by synthetic division. They bound it far more closely nearby."""
    budget.spend(2 * len(balls) ** 2)
    x, rest, terms = ball.between(centre, centre, _BITS), list(reversed(balls)), []
    while rest:
        rest = list(accumulate(rest, lambda y, c: ball.add(ball.multiply(y, x, _BITS), c, _BITS)))
        terms.append(rest.pop())
    return terms


def _ranges(balls: Sequence[Ball], budget: Budget) -> list[tuple[Fraction, Fraction]] | None:
    """Where it is monotone and changes sign, in rising order. None if a root may repeat."""
    slopes = newton.derivative(balls)
    size = 1 + max(max(map(abs, ball.ends(ball.divide(c, balls[-1], _BITS)))) for c in balls)
    found, stack = [], [(Fraction(-int(size) - 1), Fraction(int(size) + 2))]  # Cauchy's bound

    def at(x: Fraction) -> Ball:
        return newton.value(balls, ball.between(x, x, _BITS), _BITS, budget)

    while stack:
        low, high = stack.pop()
        cut = low + (high - low) * _CUT
        terms = _about(balls, cut, budget)
        offset = ball.between(low - cut, high - cut, _BITS)
        if ball.sign(newton.value(terms, offset, _BITS, budget)):
            continue
        is_monotone = ball.sign(newton.value(newton.derivative(terms), offset, _BITS, budget))
        if is_monotone and (sides := ball.sign(at(low)) * ball.sign(at(high))):
            while sides < 0 and not _is_steep(slopes, low, high, budget):
                cut = low + (high - low) * _CUT
                if not (side := ball.sign(at(cut)) * ball.sign(at(low))):
                    return None
                low, high = (cut, high) if side > 0 else (low, cut)
            found += [(low, high)] if sides < 0 else []
        elif high - low < _NARROWEST:
            return None
        else:
            stack += [(cut, high), (low, cut)]
    return found


def _divided(top: list[Real], bottom: list[Real]) -> tuple[list[Real], list[Real]]:
    quotient, rest = list[Real](), list(top)
    while len(rest) >= len(bottom):
        quotient.insert(0, rest.pop() / bottom[-1])
        for k, c in enumerate(bottom[:-1], len(rest) - len(bottom) + 1):
            rest[k] -= quotient[0] * c
    while rest and is_zero(rest[-1]):
        rest.pop()
    return quotient, rest


def without_repeats(terms: list[Real]) -> list[Real]:
    """Divided by its gcd with its derivative, by Euclid's algorithm."""
    common, rest = terms, [c * k for k, c in enumerate(terms) if k]
    while rest:
        common, rest = rest, _divided(common, rest)[1]
    return terms if len(common) < 2 else list(map(settled, _divided(terms, common)[0]))


def isolated_roots(terms: list[Real]) -> list[Real] | None:
    """In rising order, or None if one may repeat. The last coefficient is not 0."""
    try:
        ranges = _ranges([next(enclosures(c, _BITS)) for c in terms], Budget(default_steps()))
    except (Exhausted, ball.Unbounded):
        problem = "the roots of a polynomial could not be told apart within the work limit"
        raise Undecided(f"{problem}. {limits.more_work()}") from None
    if ranges is None:
        return None
    return [Real(REAL_ROOT, tuple(terms), index, data=ends) for index, ends in enumerate(ranges)]
