"""This module solves the equations of a polygon, and gives a multiplier for each root.

The unknown is not M itself, but the c = cos 2A of one corner A of the widest switch. Its values
from −1 to 1 are just those M for which every switch has a triangle, and in a word whose turns are
all one way, c is the cosine of an inner angle.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from symeuler._algebra.forms import settled, tidy
from symeuler._algebra.roots.polynomials import closed_root, roots_inside
from symeuler._rotations.geometry.closure import (
    Polynomial,
    equations,
    polynomial_product,
    polynomial_sum,
)
from symeuler._rotations.geometry.multiplier import Multiplier
from symeuler._rotations.geometry.wedges import Bundle, Wedge
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, Real, absolute, is_zero, sign


@dataclass(frozen=True, eq=False)
class Scale:
    """A scale relates M to c: M = height² + 2·leg²/((1 + c)·sin²)."""

    wedge: Wedge

    @cached_property
    def height(self) -> Real:
        """Return the height at which the leg is the longer, and so is not 0."""
        p, q = self.wedge.heights
        if sign(absolute(self.wedge.leg(q)) - absolute(self.wedge.leg(p))) > 0:
            return q
        return p

    @cached_property
    def _leg_squared(self) -> Real:
        return settled(self.wedge.leg(self.height) ** 2)

    @cached_property
    def _reach(self) -> Real:
        return tidy(2 * self._leg_squared / self.wedge.sine_squared)

    def squared_length(self, c: Real) -> Real:
        """Return M."""
        return self.height**2 + self._reach / (1 + c)

    def volume_squared(self, wedge: Wedge, c: Real) -> Real:
        """Return M·sin² − Q for any wedge, with c in it once."""
        constant = settled(self.height**2 * wedge.sine_squared - wedge.flatness)
        if is_zero(wedge.sine_squared - self.wedge.sine_squared):
            weight = settled(2 * self._leg_squared)
        else:
            weight = tidy(self._reach * wedge.sine_squared)
        return constant + weight / (1 + c)

    def in_the_cosine(self, polynomial: Polynomial) -> Polynomial:
        """Return a polynomial in M as one in c, multiplied by the least power of (1 + c)·sin²."""
        sine_squared = self.wedge.sine_squared
        slope = settled(self.height**2 * sine_squared)
        numerator = [settled(slope + 2 * self._leg_squared), slope]
        power = [ONE]
        found: Polynomial = []
        for coefficient in reversed(polynomial):
            term = polynomial_product([coefficient], power)
            found = polynomial_sum(polynomial_product(found, numerator), term)
            power = polynomial_product(power, [sine_squared, sine_squared])
        return found


class Root(Multiplier):
    """This multiplier is a root c of the equations of some polygon."""

    def __init__(self, scale: Scale, c: Real, is_sufficient: bool) -> None:
        super().__init__(scale.squared_length(c))
        self.scale = scale
        self.c = c
        self.is_sufficient = is_sufficient

    def solves_the_closure(self, bundles: tuple[Bundle, ...]) -> bool:
        """Say so from the equation by which c was found, with no test."""
        return self.is_sufficient


class RootFinder:
    """This finds the roots for each polygon. Polygons with the same wedges share their roots."""

    def __init__(self) -> None:
        self._scales: dict[Wedge, Scale] = {}
        self._roots: dict[Hashable, list[Root]] = {}
        self._closed: dict[Root, Root] = {}

    def of(self, bundles: tuple[Bundle, ...]) -> list[Root]:
        """Return the roots for a polygon, whose first bundle is that of the widest switch."""
        widest = bundles[0].wedge
        key = (widest, frozenset(Counter(bundles).items()))
        if key not in self._roots:
            scale = self._scales.setdefault(widest, Scale(widest))
            roots = []
            for polynomial, is_sufficient in equations(bundles):
                for c in roots_inside(scale.in_the_cosine(polynomial)):
                    roots.append(Root(scale, c, is_sufficient))
            self._roots[key] = roots
        return self._roots[key]

    def closed(self, root: Root) -> Root:
        """Return a root in its plainest form, which takes a search, but lets ties be proved."""
        if root not in self._closed:
            plain = Root(root.scale, closed_root(root.c), root.is_sufficient)
            self._closed[root] = self._as_an_earlier_one(plain)
        return self._closed[root]

    def _as_an_earlier_one(self, root: Root) -> Root:
        """Return a root in the form of an equal one from another equation, if there is one."""
        for earlier in self._closed.values():
            with suppress(Undecided):
                if is_zero(root.squared_length - earlier.squared_length):
                    return Root(earlier.scale, earlier.c, root.is_sufficient)
        return root
