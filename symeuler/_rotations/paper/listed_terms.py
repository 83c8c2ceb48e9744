"""This module gives the first terms of z and f, in the forms in which they are listed."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import islice

from symeuler._algebra.forms import size, tidy
from symeuler._rotations.paper.order import PaperRoute
from symeuler._rotations.paper.z_and_f import Heights, ZAndF, closed_forms, formulas, numerators
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, PI, Real, acos, cos, rational, sin, symbol

_LAST_TIDIED = 8  # beyond this index, the search for a short form is not worth its time


@dataclass(frozen=True, eq=False)
class Terms:
    """These are the listed terms of z and f for one ρ, each sequence from the index 0."""

    rho: Real
    z: tuple[Real, ...]
    f: tuple[Real, ...]
    beta: Real
    kbar: int | None  # None if the axes hold a parameter
    angle: Real | None = None  # between the axes, if the terms are formulas in that


def in_symbol(name: str, count: int) -> Terms:
    """Return so many terms as formulas in a ρ that has this name."""
    rho = symbol(name)
    terms = list(formulas(rho, count))
    z = tuple(term.z for term in terms)
    f = tuple(term.f for term in terms)
    beta = acos((rho**2 - 1) / (rho**2 + 1))
    return Terms(rho, z, f, beta, kbar=None)


def in_angle(angle: Real, count: int) -> Terms:
    """Return so many terms as formulas in the angle between the axes, with the β of acute ones.

    The terms are the same for an angle and for its supplement.
    """
    beta = 2 * angle
    terms = [closed_forms(beta, k) for k in range(count)]
    z = tuple(term.z for term in terms)
    f = (-ONE, *(term.f for term in terms[1:]))
    return Terms(cos(angle) / sin(angle), z, f, beta, kbar=None, angle=angle)


def in_numbers(route: PaperRoute, most: int | None) -> Terms:
    """Return z up to k̄ + 1 and f up to k̄, or only the first `most` terms of each."""
    rho = tidy(route.rho)
    heights = route.sequences
    if heights is None:
        return Terms(rho, z=(-ONE, ONE)[:most], f=(), beta=PI, kbar=0)
    count = heights.kbar + 2
    if most is not None:
        count = min(count, most)
    if count > limits.TERMS:
        raise InputError(
            f"there are {count:,} terms, and the limit is {limits.TERMS:,}; "
            "ask for the first few with --terms"
        )
    terms = _as_fractions(rho, count)
    for k in range(len(terms), count):
        terms.append(_in_short_form(heights, k))
    z = tuple(term.z for term in terms)
    f = tuple(term.f for term in terms[: heights.kbar + 1])
    return Terms(rho, z, f, heights.beta, heights.kbar)


def _as_fractions(rho: Real, count: int) -> list[ZAndF]:
    """Return the first terms as fractions, if ρ² is rational, while they stay readable."""
    square = tidy(rho**2)
    if not square.is_rational:
        return []
    base = square.numerator + square.denominator  # the k-th terms have the denominator base^k
    readable = limits.FRACTION_BITS // base.bit_length()
    pairs = islice(numerators(square.numerator, square.denominator), min(count, readable))
    terms = []
    for k, (z, f) in enumerate(pairs):
        terms.append(ZAndF(rational(z, base**k), rational(f, base**k)))
    return terms


def _in_short_form(heights: Heights, k: int) -> ZAndF:
    """Return the k-th terms in closed form, or from the recurrence where that is shorter."""
    closed = closed_forms(heights.beta, k)
    if k > _LAST_TIDIED:
        return closed
    z = min(tidy(closed.z), tidy(heights.z(k)), key=size)
    f = min(tidy(closed.f), tidy(heights.f(k)), key=size)
    return ZAndF(z, f)
