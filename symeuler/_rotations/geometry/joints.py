"""A factor of a fixed shape is like a joint, whose angle may have limits."""

from __future__ import annotations

from typing import NamedTuple

from symeuler._trusted.exact import ZERO, Real, sign


class JointLimit(NamedTuple):
    """An angle must lie from `low` to `high`, which may be more than a full turn apart."""

    low: Real
    high: Real

    def excess(self, angle: Real) -> Real:
        """Return how far an angle is outside the limit, or ZERO itself if it is within."""
        for beyond in (self.low - angle, angle - self.high):
            if sign(beyond) > 0:
                return beyond
        return ZERO

    def times(self, sense: int) -> JointLimit:
        """Return the limit of the angle times 1 or −1."""
        if sense > 0:
            return self
        return JointLimit(-self.high, -self.low)
