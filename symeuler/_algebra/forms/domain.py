"""A domain is the set of values of the parameters on which a form has to hold.

It answers one question: which signs can a number have there? All else that a short form needs to
know follows from that. This module has the domain of a single point, which is all that a constant
needs. `_algebra.domains.assumptions` has the domains with parameters.

>>> from symeuler._trusted.exact import cos, rational
>>> Domain().sign(cos(rational(2)))
-1
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property

from symeuler._algebra.forms.half_angles import HalfAngleFactorer
from symeuler._algebra.forms.patterns import divisors
from symeuler._trusted.exact import PI, Real, absolute, sign, substitute

Fact = tuple[Real, str]  # a number, and its relation to 0
Signs = frozenset[int]
# These are the signs that each relation to 0 allows.
SIGNS: dict[str, Signs] = {
    ">": frozenset([1]),
    ">=": frozenset([0, 1]),
    "==": frozenset([0]),
    "!=": frozenset([-1, 1]),
    "<": frozenset([-1]),
    "<=": frozenset([-1, 0]),
}
ANY_SIGN = frozenset([-1, 0, 1])


def side_of(signs: Signs) -> int | None:
    """Return 1 for signs that are never negative, −1 for those never positive, and else None."""
    if -1 not in signs:
        return 1
    if 1 not in signs:
        return -1
    return None


class Domain:
    """This domain is a single point. A subclass has parameters, and a `sample` of their values."""

    def __init__(self) -> None:
        self.names: Sequence[str] = ()
        self.sample: dict[str, Real] = {}

    @property
    def is_a_point(self) -> bool:
        return not self.names

    @cached_property
    def ring(self) -> HalfAngleFactorer:
        """Return the ring that factors numbers here. Many forms need none, so it is made late."""
        return HalfAngleFactorer()

    def signs(self, x: Real) -> Signs:
        """Return the signs that x may have where it has a value. The others are ruled out."""
        return frozenset([sign(x)])

    def signs_of_base(self, base: Hashable) -> Signs:
        """Return the signs that a base of one of the ring's products may have."""
        return self.signs(self.ring.plain_value(base))

    def given(self, facts: Sequence[Fact]) -> Domain:
        """Return the part of the domain on which the facts hold. A point is taken to meet them."""
        return self

    def at_sample(self, x: Real) -> Real:
        """Return the constant that x is at the sample."""
        if self.is_a_point:
            return x
        return substitute([x], self.sample)[0]

    def sign(self, x: Real) -> int | None:
        """Return the sign that x has throughout, or None if it may have several."""
        signs = self.signs(x)
        if len(signs) != 1:
            return None
        [only] = signs
        return only

    def proves(self, x: Real, relation: str) -> bool:
        """Say whether x is proved to have this relation to 0 throughout."""
        return self.signs(x) <= SIGNS[relation]

    def absolute(self, x: Real) -> Real:
        """Return |x|, as x or −x where its sign is known."""
        side = side_of(self.signs(x))
        if side is None:
            return absolute(x)
        return x * side

    def is_principal(self, angle: Real) -> bool:
        """Say whether the angle is proved to stay in [−π, π]."""
        return self.proves(PI + angle, ">=") and self.proves(PI - angle, ">=")

    def allows(self, arc: Real) -> bool:
        """Say whether an atan2 may stand in a form here, although it may jump by a full turn."""
        return True

    def defines_at_its_ends(self, form: Real) -> bool:
        """Say whether a form that holds inside the domain has a value at its included ends."""
        return True

    def defines(self, form: Real) -> bool:
        """Say whether the form is proved never to divide by 0, or to take the sign of 0."""
        if self.is_a_point:
            return True
        return self.defines_at_its_ends(form) and all(self.proves(x, "!=") for x in divisors(form))
