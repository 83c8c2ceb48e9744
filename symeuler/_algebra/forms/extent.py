"""An extent is the set of values of the parameters for which a form has to hold."""

from __future__ import annotations

from symeuler._algebra.forms.guessing import proved_equal
from symeuler._trusted.exact import Real, rational, sign
from symeuler._trusted.exact.signs import apparent_sign

_LARGEST_SQUARE_IN_AN_ARC = rational(99, 100)  # keeps acos and asin about 6° from their ends


class Extent:
    """This extent is a single point, which is all that a constant needs.

    A subclass stands for a range of parameters. It reads signs at one point inside the range, its
    sample, and says which of those signs hold throughout.
    """

    is_a_point = True

    def at_sample(self, x: Real) -> Real:
        """Return the constant that x is at the sample."""
        return x

    def sign(self, x: Real) -> int:
        """Return the sign of x at the sample."""
        return sign(self.at_sample(x))

    def are_equal(self, a: Real, b: Real) -> bool:
        """Say whether two angles of a word are proved equal."""
        return self.is_a_point and apparent_sign(a - b) == 0 and proved_equal(a, b)

    def suits_an_arc(self, x: Real) -> bool:
        """Say whether acos(x) and asin(x) are fit to print, which they are not for x near ±1.

        There they lose half their digits in floats, and SymPy misjudges them.
        """
        if not self.is_a_point:
            return True
        return apparent_sign(_LARGEST_SQUARE_IN_AN_ARC - x**2) > 0

    def keeps_sign(self, x: Real) -> bool:
        """Say whether x is known to have no zero inside the range."""
        return True

    def is_principal(self, angle: Real) -> bool:
        """Say whether an angle that is in [−π, π] at the sample stays there, as an arc does."""
        return True

    def is_steady(self, x: Real) -> bool:
        """Say whether a factor x may be taken out of a root with its sign at the sample."""
        return True

    def absolute(self, x: Real) -> Real:
        """Return |x|, where x is the sine of a side of a word's spherical triangle.

        That sine is positive unless the word is longer than it need be, so x is taken as it is.
        """
        return x

    def defines(self, form: Real) -> bool:
        """Say whether a form that holds inside the range has a value at its included ends."""
        return True
