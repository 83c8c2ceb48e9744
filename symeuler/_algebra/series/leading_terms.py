"""This module finds the leading term of a number, and so its sign and its limit on one side.

The number's graph is walked upwards. Each node gets the terms that lie within some *depth* of its
lowest one, much as a float keeps its leading digits. If too much cancels, the walk starts again at
a greater depth. A coefficient is passed over only if it is proved to be 0.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import defaultdict
from fractions import Fraction
from typing import NamedTuple

from symeuler._algebra.forms import to_text
from symeuler._algebra.forms.domain import SIGNS
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.puiseux import EXACT, Series
from symeuler._trusted import limits
from symeuler._trusted.errors import Undecided, excerpt
from symeuler._trusted.exact import ONE, Real, rational, symbol, symbols
from symeuler._trusted.exact.functions import signum
from symeuler._trusted.exact.real import walk
from symeuler._trusted.kernel.logic import MIRRORED

INFINITY = symbol("oo")  # as a point or a limit
DEPTH_OF_SUSPICION = 2  # a number that shows no term at this depth is tested as an identity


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


class LeadingTerms(ABC):
    """This walks numbers near a limit. A subclass expands each node, and proves identities.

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
        self._flat_part: Real | None = None  # the last one seen to fall faster than every power

    @abstractmethod
    def _step(self, node: Real, depth: int) -> Series:
        """Return the series of a node that depends on the parameter."""

    @abstractmethod
    def _vanishes(self, x: Real) -> bool:
        """Say whether x, whose first terms cancel, is proved to be 0 all along this side."""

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
                done[id(node)] = trimmed(self._step(node, depth), depth)
        found = done[id(x)]
        if found is None:
            return Series.constant(x)
        return found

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
        if depth == deepest and any(node is self._flat_part for node in walk([x])):
            raise Undecided(
                f"no leading term was found for {excerpt(to_text(x))}, in which a part falls "
                "faster than every power of epsilon"
            )
        if depth == deepest:
            raise Undecided(
                f"{deepest} orders of epsilon were not enough for {excerpt(to_text(x))}, and no "
                f"proof was found that it is 0. {limits.more_work()}"
            )
        return min(depth + more, deepest)

    # The leading term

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
            if depth == DEPTH_OF_SUSPICION and self._vanishes(x):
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
        self.coefficients.keep_from_zero(term.coefficient)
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

    def value(self, x: Real) -> Real:
        """Return the limit of x, which may be ±`INFINITY`."""
        found = self._past_the_constant(x)
        for exponent, coefficient in found.terms.items():
            if exponent < 0 and not self._is_zero(coefficient):
                self.coefficients.keep_from_zero(coefficient)
                return INFINITY * self._signum(coefficient)
        return self.coefficients.shortest(found.coefficient(0))

    def _signum(self, coefficient: Real) -> Real:
        side = self.coefficients.known.sign(coefficient)
        if side is None:
            return signum(self._short(coefficient))
        return rational(side)

    def _is_zero(self, coefficient: Real) -> bool:
        return self.coefficients.is_zero(self._short(coefficient))


def trimmed(series: Series, depth: int) -> Series:
    """Return the terms that lie within this depth of the lowest."""
    return series.below(series.lowest + depth)
