"""This module gives the angle between two axes that depend on parameters.

The axes may be obtuse for some values. δ is the acute angle between their lines, and so needs an
absolute value unless the assumptions settle which they are.
"""

from __future__ import annotations

from functools import cached_property

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms import joined_terms, size
from symeuler._algebra.forms.domain import Domain
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._trusted.exact import HALF, ONE, PI, Real, absolute, atan2, ceiling, cos
from symeuler._trusted.exact.functions import signum


def side_of_cosine(cosine: Real, domain: Domain) -> Real:
    """Return the sign of a cosine, but 1 where it is 0. It is a formula unless the domain knows."""
    if domain.proves(cosine, ">="):
        return ONE
    if domain.proves(cosine, "<"):
        return -ONE
    return signum(signum(cosine) + HALF)


class AxesAngle:
    """This is what the `known` facts say of the angle between the axes."""

    def __init__(self, axes: AxisPair, known: Assumptions) -> None:
        self._axes = axes
        self._known = known

    @cached_property
    def given(self) -> Real:
        """Return the angle between the axes as they were given, which may be obtuse."""
        return min(self._axes.delta, AngleTidier(self._known)(self._axes.delta), key=size)

    @cached_property
    def is_acute(self) -> bool:
        return self._known.proves(self._axes.cos_delta, ">=")

    @cached_property
    def delta(self) -> Real:
        """Return the acute angle between the lines of the axes."""
        if self.is_acute:
            return self.given
        if self._known.proves(self._axes.cos_delta, "<="):
            obtuse = joined_terms(PI - self.given)
            return min(obtuse, self._axes.flipped().delta, key=size)
        if self._axes.rho is not None:
            return atan2(ONE, absolute(self._axes.rho))
        return PI / 2 - absolute(PI / 2 - self.given)

    @cached_property
    def side(self) -> Real:
        """Return 1 where the axes are acute or perpendicular, and −1 where they are obtuse."""
        return side_of_cosine(self._axes.cos_delta, self._known)

    def order(self) -> int | None:
        """Return the order of generation, ⌈π/δ⌉ + 1, if it is proved to be the same throughout."""
        if not self._known.has_a_point():
            return None
        links = ceiling(PI / self._known.at_sample(self.delta))
        if self._compares(">=", links) and self._compares("<", links - 1):
            return links + 1
        return None

    def _compares(self, relation: str, links: int) -> bool:
        """Say whether δ has this relation to π/links, by the angles or by their cosines."""
        if self._known.proves(joined_terms(self.delta * links - PI), relation):
            return True
        by_cosines = cos(PI / links) ** 2 - self._axes.cos_delta**2
        return links > 1 and self._known.proves(by_cosines, relation)
