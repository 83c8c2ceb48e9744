"""Exact real numbers: their signs, digits and short forms. Nothing here knows of rotations."""

from symeuler._exact.decide import all_zero, ceiling, floor, floor_bounds, is_zero, sign
from symeuler._exact.digits import decimal, to_float, to_mpf
from symeuler._exact.elementary import cos, exp, sin
from symeuler._exact.functions import (
    DomainError,
    absolute,
    acos,
    atan,
    atan2,
    sqrt,
    substitute,
)
from symeuler._exact.printing import to_latex, to_text
from symeuler._exact.real import HALF, ONE, PI, ZERO, Real, rational, symbol, symbols, total
from symeuler._exact.shrinking import expanded
from symeuler._exact.symbolic import to_sympy
from symeuler._exact.tidying import collected, tidy, tidy_angle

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
    "collected",
    "cos",
    "decimal",
    "exp",
    "expanded",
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
    "tidy",
    "tidy_angle",
    "to_float",
    "to_latex",
    "to_mpf",
    "to_sympy",
    "to_text",
    "total",
]
