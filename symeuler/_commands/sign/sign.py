"""The function `sign` reads a number, and asks the trusted arithmetic for its sign."""

from __future__ import annotations

from symeuler._input.values.sources import Source
from symeuler._trusted import exact
from symeuler._trusted.errors import InputError
from symeuler._trusted.limits import work_limit


def sign(number: object, *, work: int | None = None) -> int:
    """Return the exact sign, −1, 0 or 1, of text in the language or of a SymPy expression.

    It raises `Undecided` if the work limit, times `work`, does not settle it.

    >>> sign("cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2")
    0
    >>> sign("4*atan(1/5) - atan(1/239) - pi/4 - 10^-700")
    -1
    """
    source = Source.of(number)
    if source.uncertainty is not None and len(getattr(number, "args", ())) > 0:
        raise InputError(
            "this expression holds a float, which is a measurement and leaves it no exact sign; "
            "write the number as a Rational, or pass text"
        )
    with work_limit(work):
        return exact.sign(source.number())
