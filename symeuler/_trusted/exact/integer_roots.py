"""This module finds the real roots of integer polynomials, which the language writes as CRootOf.

SymPy's factoring and root isolation have no budget. So it is given only polynomials that are small
enough to be quick, and roots are isolated here.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate, pairwise
from math import lcm
from typing import Any, NamedTuple

from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ball
from symeuler._trusted.exact.alternation import Interval, alternating_intervals
from symeuler._trusted.exact.ball import Ball
from symeuler._trusted.exact.budget import KARATSUBA, Budget, Exhausted
from symeuler._trusted.exact.functions import DomainError
from symeuler._trusted.exact.real import ROOT, Real, rational
from symeuler._trusted.exact.signs import by_value, default_steps

Coefficients = tuple[int, ...]  # the constant term first
_PRIME = 2**31 - 1  # modulo a large prime, a polynomial seldom gains a repeated root
_ROUGH_BITS = 12  # of a value that is wanted for its sign, and for a first secant
_FIRST_ZOOM = 2  # the first secant picks one of four cells


@dataclass(frozen=True)
class IsolatedRoot:
    """This is the one root in (low, high) of a polynomial without repeated roots. It is not 0."""

    coefficients: Coefficients
    index: int  # among the real roots, in rising order
    low: Fraction
    high: Fraction

    def enclose(self, bits: int, budget: Budget) -> Ball:
        """Return a ball around the root, by Abbott's quadratic interval refinement.

        The interval is cut into 2^zoom cells, and a secant guesses which holds the root. If the
        signs at that cell's ends confirm it, the zoom is doubled. If not, the interval is bisected
        and the zoom is halved. Only sure signs move the ends.

        >>> root_of_two = IsolatedRoot((-2, 0, 1), 1, Fraction(1), Fraction(2))
        >>> low, high = ball.ends(root_of_two.enclose(40, Budget(1000)))
        >>> 1.41421356 < low < high < 1.41421357
        True
        """
        rough_value = partial(self._value, known=0, wanted=_ROUGH_BITS, budget=budget)
        bracket = _Bracket(self.low, self.high, rough_value)
        bracket.find_power_of_two(rough_value)
        zoom = _FIRST_ZOOM
        known = bracket.known_bits()
        while known < bits:
            missing = bits - known + 1
            zoom = min(zoom, missing)
            next_zoom = min(2 * zoom, missing - zoom)  # the values must serve the next secant too
            value = partial(
                self._value, known=max(known, 0) + zoom, wanted=next_zoom + 8, budget=budget
            )
            if bracket.zoom_in(zoom, value):
                zoom *= 2
            else:
                bracket.bisect(value)
                zoom = max(_FIRST_ZOOM, zoom // 2)
            known = bracket.known_bits()
        return bracket.as_ball(bits)

    def _value(self, n: int, d: int, known: int, wanted: int, budget: Budget) -> Ball:
        """Return the polynomial at n/d to `wanted` bits, where n/d is `known` bits from the root.

        The ball holds 0 only if that is the value.
        """
        degree = len(self.coefficients) - 1
        exact_bits = degree * (abs(n) | d).bit_length()
        bits = known + 2 * wanted + 64
        while 8 * bits + 20_000 < exact_bits:  # otherwise exact integers are quicker than balls
            budget.spend(degree * (4 + int((bits / 500) ** KARATSUBA)))
            x = ball.rational(n, d, bits)
            value = ball.ZERO
            for c in reversed(self.coefficients):
                value = ball.add(ball.multiply(value, x, bits), ball.rational(c, 1, bits), bits)
            m, r, _ = value
            if abs(m) > r << wanted:
                return value
            bits *= 2
        budget.spend(degree + exact_bits**2 // 600_000)
        numerator = _scaled_value(self.coefficients, n, d)
        if numerator == 0:
            return ball.ZERO
        odd, places = _odd_part(d)
        m, r, e = ball.rational(numerator, odd**degree, bits)
        return m, r, e - places * degree


def _odd_part(d: int) -> tuple[int, int]:
    """Return the odd number m and the k with d = m·2^k."""
    places = (d & -d).bit_length() - 1
    return d >> places, places


def _scaled_value(p: Sequence[int], n: int, d: int) -> int:
    """Return p(n/d)·d^degree by Horner's rule. Shifts stand in for the factors 2 of d.

    >>> _scaled_value([-2, 0, 1], 17, 12)
    1
    """
    odd, places = _odd_part(d)
    value = 0
    scale = 1
    shift = 0
    for c in reversed(p):
        value = value * n + (c * scale << shift)
        scale *= odd
        shift += places
    return value


_Evaluate = Callable[[int, int], Ball]  # gives a polynomial's value at n/d


class _Bracket:
    """A bracket is an interval over which a polynomial changes sign, with the values at its ends.

    Its ends are low/denominator and high/denominator. They lie on the same side of 0.
    """

    def __init__(self, low: Fraction, high: Fraction, value: _Evaluate) -> None:
        self.denominator = lcm(low.denominator, high.denominator)
        self.low = int(low * self.denominator)
        self.high = int(high * self.denominator)
        self.at_low = value(self.low, self.denominator)
        self.at_high = value(self.high, self.denominator)

    def known_bits(self) -> int:
        """Return about how many leading bits the two ends share."""
        return self.low.bit_length() - (self.high - self.low).bit_length()

    def as_ball(self, bits: int) -> Ball:
        numerators = (self.low + self.high, self.high - self.low, -1)
        return ball.divide(numerators, (self.denominator, 0, 0), bits)

    def find_power_of_two(self, value: _Evaluate) -> None:
        """Bisect the exponent, until the two ends are of about the same size."""
        while abs(self.low.bit_length() - self.high.bit_length()) > 2:
            middle = 1 << ((self.low.bit_length() + self.high.bit_length()) // 2)
            if self.low <= 0:
                middle = -middle
            self._cut_at(middle, value)

    def bisect(self, value: _Evaluate) -> None:
        middle = self.low + self.high
        self.low *= 2
        self.high *= 2
        self.denominator *= 2
        self._cut_at(middle, value)

    def _cut_at(self, middle: int, value: _Evaluate) -> None:
        """Keep the side of middle/denominator on which the sign changes."""
        at_middle = value(middle, self.denominator)
        if ball.sign(at_middle) == ball.sign(self.at_low):
            self.low = middle
            self.at_low = at_middle
        else:
            self.high = middle
            self.at_high = at_middle

    def zoom_in(self, zoom: int, value: _Evaluate) -> bool:
        """Shrink to the one of 2^zoom cells where the secant is 0, and say whether that held."""
        bits = zoom + 32
        fall = ball.subtract(self.at_low, self.at_high, bits)
        m, _, e = ball.divide(self.at_low, fall, bits)  # the share of the way to the secant's zero
        last_cell = (1 << zoom) - 1
        cell = min(max(ball.shifted(m, e + zoom), 0), last_cell)
        width = self.high - self.low
        start = (self.low << zoom) + cell * width
        end = start + width
        denominator = self.denominator << zoom
        at_start = value(start, denominator)
        at_end = value(end, denominator)
        if ball.sign(at_start) == ball.sign(at_end):
            return False
        self.denominator = denominator
        self.low = start
        self.high = end
        self.at_low = at_start
        self.at_high = at_end
        return True


def inseparable_roots() -> Undecided:
    """Return the error for a polynomial whose roots were not isolated within the work limit."""
    problem = "the roots of a polynomial could not be told apart within the work limit"
    return Undecided(f"{problem}. {limits.more_work()}")


@contextmanager
def _within_the_work_limit() -> Iterator[Budget]:
    try:
        yield Budget(default_steps())
    except Exhausted:
        raise inseparable_roots() from None


def _longest_bits(coefficients: Sequence[int]) -> int:
    return max(map(int.bit_length, coefficients))


# Factoring


def coprime_factors(coefficients: Sequence[int]) -> list[tuple[Coefficients, int]]:
    """Return factors without repeated roots, with multiplicities. The small ones are irreducible.

    >>> coprime_factors([0, 0, -2, 0, 1])
    [((0, 1), 2), ((-2, 0, 1), 1)]
    """
    power_of_x = 0
    while coefficients[power_of_x] == 0:
        power_of_x += 1
    found: list[tuple[Coefficients, int]] = []
    if power_of_x:
        found.append(((0, 1), power_of_x))
    for part, multiplicity in _square_free_parts(coefficients[power_of_x:]):
        for factor in _split(part):
            found.append((_coefficients_of(factor), multiplicity))
    return found


def _square_free_parts(coefficients: Sequence[int]) -> list[tuple[Any, int]]:
    """Return SymPy polynomials without repeated roots, each with its multiplicity."""
    import sympy

    leading_first = list(reversed(coefficients))
    _, primitive = sympy.Poly(leading_first, sympy.Symbol("x"), domain="ZZ").primitive()
    # A repeated factor would still be one modulo a prime that leaves the degree as it is.
    keeps_its_degree = leading_first[0] % _PRIME != 0
    if keeps_its_degree and _is_square_free_modulo_the_prime(coefficients):
        if primitive.LC() > 0:
            return [(primitive, 1)]
        return [(-primitive, 1)]
    with _within_the_work_limit() as budget:
        budget.spend((len(coefficients) * _longest_bits(coefficients)) ** 2 // 200_000)
    _, parts = primitive.sqf_list()
    return list(parts)


def _is_square_free_modulo_the_prime(p: Sequence[int]) -> bool:
    """Say whether p is coprime to its derivative, by Euclid's algorithm. p must keep its degree.

    >>> _is_square_free_modulo_the_prime([-2, 0, 1]), _is_square_free_modulo_the_prime([1, 2, 1])
    (True, False)
    """
    dividend = [c % _PRIME for c in p]
    divisor = [k * p[k] % _PRIME for k in range(1, len(p))]
    while any(divisor):
        while divisor[-1] == 0:
            divisor.pop()
        inverse = pow(divisor[-1], -1, _PRIME)
        while len(dividend) >= len(divisor):
            shift = len(dividend) - len(divisor)
            multiple = dividend[-1] * inverse % _PRIME
            pairs = zip(dividend[shift:], divisor, strict=True)
            dividend[shift:] = [(a - multiple * b) % _PRIME for a, b in pairs]
            dividend.pop()  # the leading term has become 0
        dividend, divisor = divisor, dividend
    return len(dividend) == 1


def _coefficients_of(polynomial: Any) -> Coefficients:
    return tuple(int(c) for c in reversed(polynomial.all_coeffs()))


def _split(polynomial: Any, by_squares: bool = True) -> list[Any]:
    """Return the factors of a SymPy polynomial without repeated roots, as far as that is quick.

    With `by_squares`, one that is too large but even is first factored as a polynomial in x².
    """
    degree = polynomial.degree()
    coefficients = _coefficients_of(polynomial)
    size = degree * _longest_bits(coefficients)
    if degree <= limits.FACTORED_DEGREE and size <= limits.FACTORED_BITS:
        _, factors = polynomial.factor_list()
        return [factor for factor, _ in factors]
    is_even = not any(coefficients[1::2])
    if not (by_squares and is_even):
        return [polynomial]
    x = polynomial.gen
    even_coefficients = coefficients[::2]
    in_the_square = polynomial.from_list(list(reversed(even_coefficients)), x)
    square = polynomial.from_list([1, 0, 0], x)
    found = []
    for factor in _split(in_the_square, by_squares=False):
        found += _split(factor.compose(square), by_squares=False)
    return found


# Isolating


def _upper_bound_bits(p: Sequence[int]) -> int:
    """Return a k with every positive root below 2^k. Some sign of the coefficients must change.

    This is Kioustelidis's bound: twice the greatest |cᵢ/cₙ|^(1/(n − i)), over those cᵢ whose sign
    is opposite to that of the leading coefficient cₙ.
    """
    leading = p[-1]
    degree = len(p) - 1
    exponents = []
    for i, c in enumerate(p):
        if c != 0 and (c > 0) != (leading > 0):
            ratio_bits = c.bit_length() - leading.bit_length() + 1
            gap = degree - i
            exponents.append((ratio_bits + gap - 1) // gap)  # rounded up
    return 1 + max(exponents)


def _lower_bound_bits(p: Sequence[int]) -> int:
    """Return a k with every positive root above 2^k. Reversing p inverts its roots."""
    return -_upper_bound_bits(p[::-1])


def _sign_changes(p: Sequence[int]) -> int:
    are_positive = [c > 0 for c in p if c != 0]
    changes = 0
    for before, after in pairwise(are_positive):
        if before != after:
            changes += 1
    return changes


def _shifted_by_one(p: Sequence[int], budget: Budget) -> list[int]:
    """Return p(x + 1). Its coefficients are the remainders of repeated division by x − 1."""
    budget.spend(10 + len(p) ** 2 * (400 + _longest_bits(p)) // 16_000)
    quotient = list(reversed(p))
    remainders = []
    while quotient:
        quotient = list(accumulate(quotient))
        remainders.append(quotient.pop())
    return remainders


class _Transformed(NamedTuple):
    """The positive roots y of this polynomial give roots x = (a·y + b)/(c·y + d) of the first."""

    polynomial: list[int]
    a: int
    b: int
    c: int
    d: int

    def original(self, y: Fraction) -> Fraction:
        return (self.a * y + self.b) / (self.c * y + self.d)


def _positive_roots(coefficients: Sequence[int], budget: Budget) -> Iterator[Interval]:
    """Yield an interval around each positive root. One with equal ends is the root itself.

    This is Vincent's method of continued fractions. By Descartes' rule of signs, a polynomial whose
    coefficients change sign never or once has that many positive roots. Any other is split in two:
    y → y + 1 keeps its roots above 1, and y → 1/(y + 1) keeps those below 1.
    """
    stack = [_Transformed(list(coefficients), 1, 0, 0, 1)]
    while stack:
        transformed = stack.pop()
        p, a, b, c, d = transformed
        budget.spend(10 + len(p))
        changes = _sign_changes(p)
        if changes == 0:
            continue
        k = _lower_bound_bits(p)
        if changes == 1:
            one_end = transformed.original(Fraction(2) ** k)
            other_end = transformed.original(Fraction(2) ** _upper_bound_bits(p))
            yield min(one_end, other_end), max(one_end, other_end)
            continue
        if k > 0:  # y → 2^k·y moves the lower bound to 1
            budget.spend(len(p) ** 2 * k // 2_000)
            p = [coefficient << (k * i) for i, coefficient in enumerate(p)]
            a <<= k
            c <<= k
        above = _shifted_by_one(p, budget)
        one_is_a_root = above[0] == 0
        if one_is_a_root:
            root = Fraction(a + b, c + d)
            yield root, root
            del above[0]
        stack.append(_Transformed(above, a, a + b, c, c + d))
        if k < 0:  # otherwise no root is below 1
            below = _shifted_by_one(p[::-1], budget)
            if one_is_a_root:
                del below[0]
            stack.append(_Transformed(below, b, a + b, d, c + d))


def _sign_at(p: Sequence[int], budget: Budget, x: Fraction) -> int:
    """Return the sign of p(x)."""
    point_bits = (abs(x.numerator) | x.denominator).bit_length()
    value_bits = _longest_bits(p) + len(p) * point_bits
    budget.spend(10 + len(p) * (4_000 + value_bits) * (100 + point_bits) // 1_600_000)
    value = _scaled_value(p, x.numerator, x.denominator)
    return (value > 0) - (value < 0)


def _isolating_intervals(p: Sequence[int], budget: Budget) -> list[Interval]:
    """Return an interval around each real root, in rising order. None holds 0, which is no root."""
    mirrored = [c * (-1) ** k for k, c in enumerate(p)]  # p(−x)
    degree = len(p) - 1
    may_all_be_real = _sign_changes(p) + _sign_changes(mirrored) == degree
    if may_all_be_real:
        # No root lies between the two lower bounds, so no interval that is found holds 0.
        bounds = []
        for side, half in ((1, p), (-1, mirrored)):
            bounds += [side * Fraction(2) ** k for k in _bounds_bits(half)]
        own_budget = Budget(default_steps())  # an attempt that fails takes none from the search
        with suppress(Exhausted):
            alternating = alternating_intervals(degree, partial(_sign_at, p, own_budget), bounds)
            if alternating is not None:
                return alternating
    intervals = [(-high, -low) for low, high in _positive_roots(mirrored, budget)]
    intervals += _positive_roots(p, budget)
    return sorted(intervals)


def _bounds_bits(p: Sequence[int]) -> list[int]:
    """Return exponents of two that bound the positive roots. If there are none, any will do."""
    if _sign_changes(p) == 0:
        return [0]
    return [_lower_bound_bits(p), _upper_bound_bits(p)]


def real_roots(factor: Coefficients) -> list[Real]:
    """Return the real roots of one of `coprime_factors`, in rising order.

    The signs of x³ − x − 1 change once, so it has one positive root, between the two bounds.

    >>> [root] = real_roots((-1, -1, 0, 1))
    >>> root.isolated_root.low, root.isolated_root.high
    (Fraction(1, 4), Fraction(4, 1))
    """
    if len(factor) == 2:
        return [rational(-factor[0], factor[1])]
    with _within_the_work_limit() as budget:
        intervals = _isolating_intervals(factor, budget)
    roots = []
    for index, (low, high) in enumerate(intervals):
        if low == high:
            roots.append(rational(low))
        else:
            roots.append(Real(ROOT, data=IsolatedRoot(factor, index, low, high)))
    return roots


def all_roots(coefficients: Sequence[int]) -> list[Real]:
    """Return the real roots in rising order, each as often as it is one, as SymPy numbers them."""
    factors = coprime_factors(coefficients)
    roots = []
    for factor, multiplicity in factors:
        roots += real_roots(factor) * multiplicity
    multiplicities = [multiplicity for _, multiplicity in factors]
    if multiplicities == [1]:  # they are in order already
        return roots
    return sorted(roots, key=by_value)


def indexed_root(coefficients: Sequence[int], index: int) -> Real:
    """Return CRootOf(polynomial, index)."""
    roots = all_roots(coefficients)
    if not 0 <= index < len(roots):
        raise DomainError(f"the polynomial has {len(roots)} real roots, numbered from 0")
    return roots[index]
