"""This module has the series of each kind of node, from those of its arguments.

Before a root, a quotient or a logarithm, the argument is split as c·ε^k·(1 + u), by its leading
term. The argument of a sine or an exponential is split as c + u. In both cases u tends to 0, so
`puiseux` has the function of it. An arc is the angle of a point, and is integrated from its limit.
"""

from __future__ import annotations

from fractions import Fraction

from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.patterns import inside_abs
from symeuler._algebra.forms.printing import shortest_of
from symeuler._algebra.series import puiseux
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.leading_terms import LeadingTerms, Limit, Term, is_infinite, trimmed
from symeuler._algebra.series.puiseux import Series
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    DomainError,
    Real,
    cos,
    exp,
    rational,
    sin,
)
from symeuler._trusted.exact.elementary import ONE_HALF, radical
from symeuler._trusted.exact.functions import (
    dilogarithm,
    log,
    rebuilt,
)
from symeuler._trusted.exact.zero_test.zero_proof import legs

_HAS_A_LOGARITHM = (
    "has a term in log(epsilon). A power whose exponent is no fraction has such a part too"
)


class NoSeries(InputError):
    """A part of a number has no expansion in powers of ε."""


def _no_series(part: Real, cause: str) -> NoSeries:
    text = excerpt(to_text(part))
    return NoSeries(f"{text} has no expansion in powers of epsilon there, as it {cause}")


class NodeSeries(LeadingTerms):
    """This has a rule for each kind of node."""

    def __init__(self, limit: Limit, coefficients: Coefficients) -> None:
        super().__init__(limit, coefficients)
        self._points: dict[Real, tuple[Real, Real, Real]] = {}  # of each arc
        self._modulo_full_turns: set[Real] = set()  # the arcs whose branch cut does not matter

    def _step(self, node: Real, depth: int) -> Series:
        if node.is_arithmetic:
            return self._arithmetic(node, depth)
        if node.is_arc:
            return self._arc(node, depth)
        [x] = node.args
        if node.is_integer_power and node.numerator > 0:
            return self._whole_power(self._at_depth(x, depth), node.numerator, depth)
        inside = inside_abs(node)
        if inside is not None and self._has_a_sure_sign(inside):
            return self._at_depth(inside, depth).times(rational(self.sign(inside)))
        if node.is_power:
            return self._power(x, node.fraction, depth)
        if node.is_sign:
            return Series.constant(rational(self.sign(x)))
        if node.is_sin_or_cos:
            return self._wave(node, depth)
        if node.is_exp:
            return self._exponential(node, depth)
        if node.is_log:
            return self._logarithm(x, node, depth)
        return self._dilogarithm(node, depth)

    def _arithmetic(self, node: Real, depth: int) -> Series:
        first, *others = (self._at_depth(arg, depth) for arg in node.args)
        if node.is_negation:
            return -first
        [second] = others
        if node.is_product:
            return first * second
        if node.is_sum:
            return first + second
        return first - second

    def _whole_power(self, base: Series, n: int, depth: int) -> Series:
        """Return a power by repeated squaring, which needs no leading term."""
        found = base  # this accounts for the leading binary digit
        for digit in f"{n:b}"[1:]:
            found = trimmed(found * found, depth)
            if digit == "1":
                found = trimmed(found * base, depth)
        return found

    def _relative(self, x: Real, lead: Term, depth: int) -> Series:
        """Return the u for which x is its leading term times 1 + u."""
        rest = self._up_to(x, lead.exponent + depth).above(lead.exponent)
        return self._small(rest.times(1 / lead.coefficient, -lead.exponent), Fraction(depth))

    def _small(self, u: Series, order: Fraction) -> Series:
        """Return a series that tends to 0 with short coefficients, and at most this order."""
        if not u.terms:
            return u
        return Series.of(u.terms, min(u.order, max(order, u.lowest))).mapped(self._short)

    def _power(self, x: Real, exponent: Fraction, depth: int) -> Series:
        lead = self.leading(x)
        if lead is None and exponent < 0:
            raise DomainError(f"the divisor {excerpt(to_text(x))} is 0")
        if lead is None:
            return Series({})
        if exponent.denominator == 1:
            self.coefficients.keep_from_zero(lead.coefficient)
        elif not self.holds(x, ">"):
            raise DomainError(f"{excerpt(to_text(x))} is negative, and has no real root")
        factor = self._root(lead.coefficient, exponent)
        found = puiseux.binomial(self._relative(x, lead, depth), exponent, self._short)
        return found.times(factor, lead.exponent * exponent)

    def _root(self, x: Real, exponent: Fraction) -> Real:
        """Return a power of a coefficient. All powers of one number share one root of it."""
        if exponent.denominator == 1:
            return x**exponent.numerator
        root = self.coefficients.shortest(radical(x, Fraction(1, exponent.denominator)))
        return self._short(root**exponent.numerator)

    def _split(self, node: Real, cause: str, depth: int) -> tuple[Real, Series]:
        """Return the limit of a function's argument, and the rest of that argument."""
        [x] = node.args
        limit = self._finite_limit(x, node, cause)
        rest = self._up_to(x, Fraction(depth)).above(0)
        return limit, self._small(rest, Fraction(min(rest.lowest, depth)) + depth)

    def _wave(self, node: Real, depth: int) -> Series:
        """Return a sine or a cosine, by the addition formulas."""
        limit, rest = self._split(node, "oscillates without end", depth)
        at_cosine = self._short(cos(limit))
        at_sine = self._short(sin(limit))
        cosine, sine = puiseux.cosine_and_sine(rest, self._short)
        if node.is_cos:
            return cosine.times(at_cosine) - sine.times(at_sine)
        return cosine.times(at_sine) + sine.times(at_cosine)

    def _exponential(self, node: Real, depth: int) -> Series:
        [x] = node.args
        if is_infinite(self.value(x)) and self.holds(x, "<"):
            self._flat_part = node
            return Series({}, Fraction(depth))
        limit, rest = self._split(node, "grows faster than every power", depth)
        return puiseux.exponential(rest, self._short).times(exp(limit))

    def _logarithm(self, x: Real, part: Real, depth: int) -> Series:
        """Return log x, from D log x = Dx/x."""
        lead = self.leading(x)
        if lead is None or not self.holds(x, ">"):
            raise DomainError(f"{excerpt(to_text(x))} is not positive, and has no logarithm")
        if lead.exponent != 0:
            raise _no_series(part, _HAS_A_LOGARITHM)
        u = self._relative(x, lead, depth)
        slope = u.derivative() * puiseux.binomial(u, Fraction(-1), self._short)
        return Series.constant(log(lead.coefficient)) + slope.integral()

    def _dilogarithm(self, node: Real, depth: int) -> Series:
        """Return Li₂(x), from D Li₂(x) = −log(1 − x)·Dx/x."""
        [x] = node.args
        if self.leading(x) is None:
            return Series({})
        limit, rest = self._split(node, "has no value", depth)
        logarithm = self._logarithm(1 - x, node, depth + 1)
        slope = -logarithm * rest.derivative() * self._power(x, Fraction(-1), depth)
        return Series.constant(dilogarithm(limit)) + slope.integral()

    def _arc(self, node: Real, depth: int) -> Series:
        """Return the angle of a point (x, y), from its derivative (x·Dy − y·Dx)/(x² + y²)."""
        x, y, square = self._point_of(node)
        lead = self.leading(square)
        if lead is None:
            raise DomainError("atan2(0, 0) has no value")
        self.coefficients.keep_from_zero(lead.coefficient)
        lowest = lead.exponent * ONE_HALF  # of the greater leg
        along, across = (self._leg(leg, lowest, depth) for leg in (x, y))
        turning = along * across.derivative() - across * along.derivative()
        slope = turning.above(lead.exponent) * self._power(square, Fraction(-1), depth)
        limit = self._limit_of_arc(node, y, along.coefficient(lowest), across.coefficient(lowest))
        if lowest == 0 and not node.is_written_as_atan2:
            limit = shortest_of([limit, rebuilt(node, [self.value(arg) for arg in node.args])])
        return Series.constant(limit) + slope.integral().mapped(self._short)

    def _point_of(self, arc: Real) -> tuple[Real, Real, Real]:
        """Return x, y and x² + y² for an arc. They are built once, so that their series are too."""
        if arc not in self._points:
            x, y = legs(arc)
            square = ONE
            if not (arc.is_acos or arc.is_asin):
                square = x**2 + y**2
            self._points[arc] = x, y, square
        return self._points[arc]

    def _leg(self, x: Real, lowest: Fraction, depth: int) -> Series:
        """Return the series of a leg whose terms below an exponent are known to be 0."""
        found = self._up_to(x, lowest + depth).below(lowest + depth)
        terms = {k: self._short(c) for k, c in found.terms.items() if k >= lowest}
        return Series.of(terms, found.order)

    def _limit_of_arc(self, arc: Real, y: Real, along: Real, across: Real) -> Real:
        """Return the angle of the legs' leading terms. On the cut, it has the sign of y."""
        coefficients = self.coefficients
        minds_the_cut = arc not in self._modulo_full_turns
        if not coefficients.is_zero(across):
            if minds_the_cut and not coefficients.known.proves(along, ">="):
                coefficients.keep_from_zero(across)
            return coefficients.arc(across, along)
        if coefficients.choose(along, [">", "<"]) == ">":
            return ZERO
        if minds_the_cut and self.sign(y) < 0:
            return -PI
        return PI

    def _has_a_sure_sign(self, x: Real) -> bool:
        return self.is_surely_not_negative(x) or self.is_surely_not_negative(-x)

    def _finite_limit(self, x: Real, part: Real, cause: str) -> Real:
        """Return the limit of x, or refuse the `part` that holds x for this cause."""
        limit = self.value(x)
        if is_infinite(limit):
            raise _no_series(part, cause)
        return limit
