"""Where a form has to hold."""

from __future__ import annotations

from symeuler._algebra.forms.guessing import proved_equal
from symeuler._trusted.exact import Real, rational, sign
from symeuler._trusted.exact.signs import apparent_sign


class Extent:
    """For constants. A subclass stands for a range of a parameter, by one point inside it."""

    is_a_point = True

    def at_sample(self, x: Real) -> Real:
        return x

    def sign(self, x: Real) -> int:
        return sign(self.at_sample(x))

    def are_equal(self, a: Real, b: Real) -> bool:
        """True is a proof, for two angles of a word."""
        return self.is_a_point and not apparent_sign(a - b) and proved_equal(a, b)

    def suits_an_arc(self, x: Real) -> bool:
        """Near ±1, acos and asin lose half their digits in floats, and SymPy misjudges them."""
        return not self.is_a_point or apparent_sign(rational(99, 100) - x**2) > 0

    def keeps_sign(self, x: Real) -> bool:
        """Whether x is known to have no zero inside the range."""
        return True

    def is_principal(self, angle: Real) -> bool:
        """Whether an angle that is in [−π, π] at the sample stays there, as an arc does."""
        return True

    def is_steady(self, x: Real) -> bool:
        """Whether a factor x under a root may be taken out of it with its sign at the sample."""
        return True

    def absolute(self, x: Real) -> Real:
        """Of sin L, which is positive unless a word is longer than it need be."""
        return x

    def defines(self, form: Real) -> bool:
        """Whether a form that holds inside the range has a value at its included ends."""
        return True
