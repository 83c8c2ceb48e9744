"""This package holds exact real numbers, with their signs and digits. It knows no rotations.

**A sign is decided by the function `sign`, in the module `signs`.** Its docstring explains the
method and works an example. Every exact comparison in symeuler ends there.

Read the modules in this order.

1. `real` defines a number, which is a node of an expression graph.
2. `signs` decides its sign. It has two methods, and `budget` meters the work of each.
3. The first method is interval arithmetic, which shows that a number is not 0. `ball` is that
   arithmetic, and `enclose` runs it over a graph. `newton` encloses a root of a polynomial, and
   `dilogarithm` encloses Li₂.
4. The second method is algebra, which shows that a number is 0. It is the package `zero_test`.

The other modules build numbers, or write them down.

- `elementary` builds sines, cosines, exponentials and roots, where that needs no decision.
- `functions` builds the functions that have a domain, and checks their arguments with `sign`.
- `integer_roots` builds the real roots of a polynomial with integer coefficients.
- `root_isolation` builds the real roots of a polynomial with any exact coefficients.
- `alternation` isolates the roots for both of those, where all of them are real.
- `digits` gives correctly rounded decimals.
- `fixed_point_atan` is a quick arc tangent on integers, with a proved bound on its error.
"""

from symeuler._trusted.exact.digits import decimal, to_float, to_mpf
from symeuler._trusted.exact.elementary import cos, exp, sin
from symeuler._trusted.exact.functions import (
    DomainError,
    absolute,
    acos,
    atan,
    atan2,
    sqrt,
    substitute,
)
from symeuler._trusted.exact.real import HALF, ONE, PI, ZERO, Real, rational, symbol, symbols, total
from symeuler._trusted.exact.signs import all_zero, ceiling, floor, floor_bounds, is_zero, sign

__all__ = [
    "HALF",
    "ONE",
    "PI",
    "ZERO",
    "DomainError",
    "Real",
    "absolute",
    "acos",
    "all_zero",
    "atan",
    "atan2",
    "ceiling",
    "cos",
    "decimal",
    "exp",
    "floor",
    "floor_bounds",
    "is_zero",
    "rational",
    "sign",
    "sin",
    "sqrt",
    "substitute",
    "symbol",
    "symbols",
    "to_float",
    "to_mpf",
    "total",
]
