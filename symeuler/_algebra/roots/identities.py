"""Whether an expression in parameters is 0 for all of their values."""

from __future__ import annotations

from contextlib import suppress

from symeuler._trusted.exact import Real, all_zero, is_zero, symbols
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.ring import Kind, Laurent
from symeuler._trusted.exact.zero_test.zero_proof import lowered


def has_no_terms(ring: Forms, p: Laurent) -> bool:
    """Whether the coefficient of each monomial in the parameters is 0."""
    parts = ring.split(p, [g for g in ring.used(p) if symbols(g.value)]).values()
    return all(all_zero(ring.real_part(c), ring.imaginary_part(c)) for c in parts)


def vanishes(x: Real) -> bool:
    """True is a proof, wherever x has a value. For a constant, so is False."""
    if not symbols(x):
        return is_zero(x)

    def test(ring: Forms) -> bool:
        p = ring.of(x)
        for g in reversed(list(ring.generators)):
            if g.kind is Kind.BASE and p.terms:
                powers = lowered(ring, ring.by_exponent(p, g), g)
                p = ring.sum(ring.multiply(c, ring.raised(g, e)) for e, c in powers.items())
        return has_no_terms(ring, p)

    with suppress(Exhausted):
        return with_forms(test, Budget(default_steps()))
    return False
