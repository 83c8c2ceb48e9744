"""Where a form has to hold."""

from __future__ import annotations

from symeuler._exact import Real, rational, sign
from symeuler._exact.decide import apparent_sign


class Extent:
    """For constants. A subclass stands for a range of a parameter, by one point inside it."""

    is_a_point = True

    def at_sample(self, x: Real) -> Real:
        return x

    def sign(self, x: Real) -> int:
        return sign(self.at_sample(x))

    def suits_an_arc(self, x: Real) -> bool:
        """Near ±1, acos and asin lose half their digits in floats, and SymPy misjudges them."""
        return not self.is_a_point or apparent_sign(rational(99, 100) - x**2) > 0

    def keeps_sign(self, x: Real) -> bool:
        """Whether x is known to have no zero inside the range."""
        return True

    def defines(self, form: Real) -> bool:
        """Whether a form that holds inside the range has a value at its included ends."""
        return True
