"""Exact real numbers: their signs and digits. Nothing here knows of rotations."""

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
from symeuler._exact.real import HALF, ONE, PI, ZERO, Real, rational, symbol, symbols, total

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
