"""The first terms of z and f, in the forms in which they are listed."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

from symeuler._algebra.forms import size, tidy
from symeuler._rotations.paper.order import PaperRoute
from symeuler._rotations.paper.z_and_f import closed_forms, formulas, numerators
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, PI, Real, rational, symbol
from symeuler._trusted.exact.functions import acos


@dataclass(frozen=True, eq=False)
class Terms:
    rho: Real
    z: tuple[Real, ...]
    f: tuple[Real, ...]
    beta: Real
    kbar: int | None  # None if ρ is a symbol


def in_symbol(name: str, count: int) -> Terms:
    rho = symbol(name)
    z, f = zip(*formulas(rho, count), strict=True)
    return Terms(rho, z, f, acos((rho**2 - 1) / (rho**2 + 1)), None)


def in_numbers(route: PaperRoute, terms: int | None) -> Terms:
    rho, found = tidy(route.rho), route.sequences
    if found is None:
        return Terms(rho, (-ONE, ONE)[:terms], (), PI, 0)
    count = min(found.kbar + 2, terms or found.kbar + 2)
    if count > limits.TERMS:
        raise InputError(
            f"there are {count:,} terms, and the limit is {limits.TERMS:,}; "
            "ask for the first few with --terms"
        )
    pairs: list[tuple[Real, Real]] = []
    if (square := tidy(rho**2)).is_rational:  # as fractions, while they are of a readable length
        longest = limits.FRACTION_BITS // (square.numerator + square.denominator).bit_length()
        for k, pair in enumerate(
            islice(numerators(square.numerator, square.denominator), min(count, longest))
        ):
            z, f = (rational(n, (square.numerator + square.denominator) ** k) for n in pair)
            pairs.append((z, f))
    for k in range(len(pairs), count):
        z, f = closed_forms(found.beta, k)
        if k <= 8:
            z, f = (
                min(tidy(z), tidy(found.z(k)), key=size),
                min(tidy(f), tidy(found.f(k)), key=size),
            )
        pairs.append((z, f))
    zs, fs = zip(*pairs, strict=True)
    return Terms(rho, zs, fs[: found.kbar + 1], found.beta, found.kbar)
