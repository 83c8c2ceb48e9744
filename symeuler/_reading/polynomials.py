"""CRootOf(polynomial, index), from the polynomial as an exact number in its unknown."""

from __future__ import annotations

from symeuler import _limits
from symeuler._exact import Real
from symeuler._exact.algebra.normal import Forms, with_forms
from symeuler._exact.budget import Budget, Exhausted
from symeuler._exact.decide import default_steps
from symeuler._exact.roots import indexed_root
from symeuler._syntax import tree
from symeuler._syntax.functions import no_polynomial


def root_of(call: tree.Call, polynomial: Real, unknown: Real, index: int) -> Real:
    def expand(ring: Forms) -> tuple[int, ...]:
        form = ring.of(polynomial)
        [first_power] = ring.of(unknown).terms
        powers = {divmod(monomial, first_power): c for monomial, c in form.terms.items()}
        degree = max(powers, default=(0, 0))[0]
        if (
            not 0 < degree <= _limits.ROOT_DEGREE
            or form.size_bits() > _limits.ROOT_BITS
            or any(rest or k < 0 for k, rest in powers)
        ):
            raise no_polynomial(call)
        return tuple(powers.get((k, 0), 0) for k in range(degree + 1))

    try:
        return indexed_root(with_forms(expand, Budget(default_steps() // 4)), index)
    except Exhausted:
        raise no_polynomial(call) from None
