"""This module proves that an expression in parameters is 0 for all of their values."""

from __future__ import annotations

from symeuler._trusted.exact import Real, all_zero, is_zero, symbols
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent
from symeuler._trusted.exact.zero_test.zero_proof import Powers, lowered


def vanishes(x: Real) -> bool:
    """Say whether x is proved to be 0 wherever it has a value.

    For a constant, False is a proof too. Otherwise it only says that no proof was found.

    >>> from symeuler._trusted.exact import cos, sin, symbol
    >>> t = symbol("t")
    >>> vanishes(sin(2 * t) - 2 * sin(t) * cos(t)), vanishes(sin(t))
    (True, False)
    """
    if not symbols(x):
        return is_zero(x)

    def normal_form_vanishes(ring: Forms) -> bool:
        p = ring.of(x)
        for generator in reversed(list(ring.generators)):
            if generator.kind is Kind.BASE and p.terms:
                powers = lowered(ring, ring.by_exponent(p, generator), generator)
                p = sum_of_powers(ring, powers, generator)
        return has_no_terms(ring, p)

    try:
        return with_forms(normal_form_vanishes, Budget(default_steps()))
    except Exhausted:
        return False


def has_no_terms(ring: Forms, p: Laurent) -> bool:
    """Say whether the coefficient of each monomial in the parameters is 0."""
    varying = [generator for generator in ring.used(p) if symbols(generator.value)]
    for coefficient in ring.split(p, varying).values():
        if not all_zero(ring.real_part(coefficient), ring.imaginary_part(coefficient)):
            return False
    return True


def sum_of_powers(ring: Forms, powers: Powers, generator: Generator) -> Laurent:
    """Return Σ coefficient·generator^exponent, which undoes `ring.by_exponent`."""
    return ring.sum(
        ring.multiply(coefficient, ring.raised(generator, exponent))
        for exponent, coefficient in powers.items()
    )
