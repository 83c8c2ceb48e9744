"""Exact real numbers: their signs and digits. Nothing here knows of rotations."""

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
