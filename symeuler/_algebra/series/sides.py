"""This module expands a number on one side of a point, and finds the sign that it has there.

The number's graph is walked upwards. Each node gets the terms that lie within some *depth* of its
lowest one, much as a float keeps its leading digits. If too much cancels, the walk starts again at
a greater depth. Before a root, a quotient or an arc, the leading term is found by the exact zero
test. That term also gives the sign.

For example, acos(cos t) is |t|, and so has a different series on each side of 0:

>>> from symeuler._algebra.domains.assumptions import Assumptions
>>> from symeuler._trusted.exact import acos, cos, symbol
>>> t = symbol("t")
>>> below = Side(Limit("t", ZERO, -1), Coefficients(Assumptions([], [])))
>>> series = below.series(acos(cos(t)) + 2 * t, Fraction(3))
>>> {str(k): to_text(c) for k, c in series.terms.items()}
{'1': '-1'}
>>> below.sign(acos(cos(t)) + t)
0
"""

from __future__ import annotations

import math
from collections import defaultdict
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.addition import phasor
from symeuler._algebra.forms.domain import SIGNS
from symeuler._algebra.forms.patterns import inside_abs, is_a_sum_of_arcs
from symeuler._algebra.forms.printing import shortest_of
from symeuler._algebra.forms.sums import linear_terms
from symeuler._algebra.roots.identities import vanishes
from symeuler._algebra.series import puiseux
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.puiseux import EXACT, Series
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    DomainError,
    Real,
    cos,
    exp,
    floor,
    rational,
    sin,
    symbol,
    symbols,
)
from symeuler._trusted.exact.elementary import ONE_HALF, radical
from symeuler._trusted.exact.functions import (
    dilogarithm,
    log,
    rebuilt,
    replaced,
    signum,
    without_signs,
)
from symeuler._trusted.exact.real import structure, walk
from symeuler._trusted.exact.zero_test.zero_proof import legs
from symeuler._trusted.kernel.logic import MIRRORED

INFINITY = symbol("oo")  # as a point or a limit
_MOST_CONJUGATES = 5  # each doubles the degree of an identity
_DEPTH_OF_SUSPICION = 2  # a number that shows no term at this depth is tested as an identity


class Limit(NamedTuple):
    """The parameter is point + direction·ε. If the point is None, it is direction/ε."""

    name: str
    point: Real | None
    direction: int

    def series(self) -> Series:
        """Return the series of the parameter itself."""
        if self.point is None:
            return Series.constant(ONE).times(rational(self.direction), -1)
        return Series.of({Fraction(0): self.point, Fraction(1): rational(self.direction)})


class Term(NamedTuple):
    """A term is coefficient·ε^exponent."""

    exponent: Fraction
    coefficient: Real


def is_infinite(limit: Real) -> bool:
    return INFINITY.name in symbols(limit)


class NoSeries(InputError):
    """A part of a number has no expansion in powers of ε."""


def _no_series(part: Real, cause: str) -> NoSeries:
    text = excerpt(to_text(part))
    return NoSeries(f"{text} has no expansion in powers of epsilon there, as it {cause}")


class Side:
    """A side holds the values of a parameter for every ε > 0 that is small enough.

    Its methods raise DomainError for a number that has no value there.
    """

    def __init__(self, limit: Limit, coefficients: Coefficients) -> None:
        self.limit = limit
        self.coefficients = coefficients
        self._short = coefficients.short
        # For each depth, this has the series of each node by its id. A constant has None.
        self._by_depth: dict[int, dict[int, Series | None]] = defaultdict(dict)
        self._kept: list[Real] = []  # these are kept alive, so that no id is used again
        self._leading: dict[Real, Term | None] = {}
        self._points: dict[Real, tuple[Real, Real, Real]] = {}  # of each arc
        self._modulo_full_turns: set[Real] = set()  # the arcs whose branch cut does not matter

    # Series

    def series(self, x: Real, order: Fraction) -> Series:
        """Return the terms of x below ε^order, in their shortest forms. The first is not 0."""
        found = self._up_to(x, order).below(order).mapped(self._short)
        while found.terms and self.coefficients.is_zero(found.terms[Fraction(found.lowest)]):
            found = found.above(Fraction(found.lowest))
        return found.mapped(self.coefficients.shortest)

    def limit_of_angle(self, x: Real) -> Real:
        """Return the limit of an angle, up to full turns.

        From then on the arcs in it need no condition to keep them off their cuts.
        """
        self._modulo_full_turns.update(term for _, term in linear_terms(x))
        return self.coefficients.modulo_full_turns(self.value(x))

    def value(self, x: Real) -> Real:
        """Return the limit of x, which may be ±`INFINITY`."""
        found = self._past_the_constant(x)
        for exponent, coefficient in found.terms.items():
            if exponent < 0 and not self._is_zero(coefficient):
                self.coefficients.choose(coefficient, ["!="])
                return INFINITY * self._signum(coefficient)
        return self.coefficients.shortest(found.coefficient(0))

    def _signum(self, coefficient: Real) -> Real:
        side = self.coefficients.known.sign(coefficient)
        if side is None:
            return signum(self._short(coefficient))
        return rational(side)

    def _is_zero(self, coefficient: Real) -> bool:
        return self.coefficients.is_zero(self._short(coefficient))

    def _up_to(self, x: Real, order: Fraction) -> Series:
        """Return a series of x that has at least this order."""
        depth = 1
        found = self._at_depth(x, depth)
        while found.order < order:
            depth = self._deeper(x, depth, math.ceil(order - found.order))
            found = self._at_depth(x, depth)
        return found

    def _past_the_constant(self, x: Real) -> Series:
        """Return a series of x whose error tends to 0."""
        depth = 1
        found = self._at_depth(x, depth)
        while found.order <= 0:
            depth = self._deeper(x, depth, 1 + math.floor(-found.order))
            found = self._at_depth(x, depth)
        return found

    def _deeper(self, x: Real, depth: int, more: int) -> int:
        """Return the depth for the next walk, or raise Undecided if this one was at the limit."""
        deepest = limits.SERIES_DEPTH * limits.work_factor()
        if depth == deepest:
            raise Undecided(
                f"the terms of {excerpt(to_text(x))} cancel for {deepest} orders of epsilon, and "
                f"no proof was found that all of them do. {limits.more_work()}"
            )
        return min(depth + more, deepest)

    # Signs

    def leading(self, x: Real) -> Term | None:
        """Return the first term that is not proved to be 0, or None if x is 0 on this side."""
        if x not in self._leading:
            self._leading[x] = self._first_term(x)
        return self._leading[x]

    def _first_term(self, x: Real) -> Term | None:
        depth = 1
        while True:
            found = self._at_depth(x, depth)
            term = self._first_term_of(found)
            if term is not None or found.order == EXACT:
                return term
            if depth == _DEPTH_OF_SUSPICION and self._vanishes(x):
                return None
            depth = self._deeper(x, depth, depth)

    def _first_term_of(self, series: Series) -> Term | None:
        for exponent, coefficient in series.terms.items():
            if not self._is_zero(coefficient):
                return Term(exponent, self._short(coefficient))
        return None

    def sign(self, x: Real) -> int:
        """Return the sign of x. Where the assumptions allow both, it is taken to be positive."""
        term = self.leading(x)
        if term is None:
            return 0
        if self.coefficients.choose(term.coefficient, [">", "<"]) == ">":
            return 1
        return -1

    def is_zero(self, x: Real) -> bool:
        """Say whether x is 0 all along this side. If not, its leading term is kept from 0."""
        term = self.leading(x)
        if term is None:
            return True
        self.coefficients.choose(term.coefficient, ["!="])
        return False

    def holds(self, x: Real, relation: str) -> bool:
        """Say whether x has this relation to 0. Where it may, that is made a condition."""
        if relation in ("==", "!="):
            return self.is_zero(x) == (relation == "==")
        if relation in ("<", "<="):
            return self.holds(-x, MIRRORED[relation])
        if relation == ">=" and self.limit.name not in symbols(x):
            return self.coefficients.choose(x, [">=", "<"]) == ">="
        return self.sign(x) in SIGNS[relation]

    def is_surely_not_negative(self, x: Real) -> bool:
        """Say whether x ≥ 0 needs no condition on its leading term."""
        term = self.leading(x)
        return term is None or self.coefficients.proves(term.coefficient, ">")

    def _has_a_sure_sign(self, x: Real) -> bool:
        return self.is_surely_not_negative(x) or self.is_surely_not_negative(-x)

    def floor(self, x: Real) -> int:
        """Return ⌊x⌋. Where the assumptions leave that open, it is the one at their sample."""
        limit = self._finite_limit(x, x, "passes endlessly many whole numbers")
        whole = floor(self.coefficients.known.at_sample(limit))
        while not self.holds(x - whole, ">="):
            whole -= 1
        while not self.holds(x - (whole + 1), "<"):
            whole += 1
        return whole

    def _finite_limit(self, x: Real, part: Real, cause: str) -> Real:
        """Return the limit of x, or refuse the `part` that holds x for this cause."""
        limit = self.value(x)
        if is_infinite(limit):
            raise _no_series(part, cause)
        return limit

    # Identities

    def _vanishes(self, x: Real) -> bool:
        """Say whether x, whose first terms cancel, is proved to be 0 all along this side.

        A small sum of arcs is 0 if its sine is. And the functions here are analytic, so of two
        whose product is 0, one is 0 throughout. So x may be multiplied by each conjugate that is
        not 0, which rids it of a square root.
        """
        x = without_signs(x, lambda y: rational(self.sign(y)))
        x = self._without_abs(x)
        if is_a_sum_of_arcs(x) and self.value(x).is_literally(0):
            x = phasor(x).im
        outermost_first = {structure(node.args[0]): node for node in reversed(self._roots_in(x))}
        for root in list(outermost_first.values())[:_MOST_CONJUGATES]:
            if vanishes(x):
                return True
            conjugate = _conjugate(x, root.args[0])
            if self._shows_a_term(conjugate):
                x *= conjugate
        return vanishes(x)

    def _roots_in(self, x: Real) -> list[Real]:
        """Return the square roots of the parameter in x, and their odd powers."""
        halves = [node for node in walk([x]) if node.is_power and node.denominator == 2]
        return [node for node in halves if self.limit.name in symbols(node)]

    def _without_abs(self, x: Real) -> Real:
        def signed(node: Real) -> Real | None:
            inner = inside_abs(node)
            if inner is None or self.limit.name not in symbols(inner):
                return None
            return self._without_abs(inner) * self.sign(inner)

        return replaced([x], signed)[0]

    def _shows_a_term(self, x: Real) -> bool:
        with suppress(DomainError):
            term = self._first_term_of(self._at_depth(x, _DEPTH_OF_SUSPICION))
            return term is not None and self.coefficients.proves(term.coefficient, "!=")
        return False

    # The walk

    def _at_depth(self, x: Real, depth: int) -> Series:
        """Return the series of x that comes of keeping this depth at each node."""
        done = self._by_depth[depth]
        self._kept.append(x)
        for node in walk([x], done):
            if node.is_symbol and node.name == self.limit.name:
                done[id(node)] = self.limit.series()
            elif all(done[id(arg)] is None for arg in node.args):
                done[id(node)] = None
            elif id(node) not in done:
                done[id(node)] = _trimmed(self._step(node, depth), depth)
        found = done[id(x)]
        if found is None:
            return Series.constant(x)
        return found

    def _step(self, node: Real, depth: int) -> Series:
        """Return the series of a node that depends on the parameter."""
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
        if n == 1:
            return base
        half = self._whole_power(base, n // 2, depth)
        found = half * half
        if n % 2 == 1:
            found *= base
        return _trimmed(found, depth)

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
            self.is_zero(x)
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
            return Series({}, Fraction(depth))  # it falls faster than every power
        limit, rest = self._split(node, "grows faster than every power", depth)
        return puiseux.exponential(rest, self._short).times(exp(limit))

    def _logarithm(self, x: Real, part: Real, depth: int) -> Series:
        """Return log x, from D log x = Dx/x."""
        lead = self.leading(x)
        if lead is None or not self.holds(x, ">"):
            raise DomainError(f"{excerpt(to_text(x))} is not positive, and has no logarithm")
        if lead.exponent != 0:
            raise _no_series(part, "has a term in log(epsilon)")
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
        self.is_zero(square)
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
                coefficients.choose(across, ["!="])
            return coefficients.arc(across, along)
        if coefficients.choose(along, [">", "<"]) == ">":
            return ZERO
        if minds_the_cut and self.sign(y) < 0:
            return -PI
        return PI


def _trimmed(series: Series, depth: int) -> Series:
    """Return the terms that lie within this depth of the lowest."""
    return series.below(series.lowest + depth)


def _conjugate(x: Real, radicand: Real) -> Real:
    """Return x with the opposite sign for each square root of this radicand."""
    key = structure(radicand)

    def opposite(node: Real) -> Real | None:
        if node.is_power and node.denominator == 2 and structure(node.args[0]) == key:
            return -node
        return None

    return replaced([x], opposite)[0]
