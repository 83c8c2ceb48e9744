"""CRootOf(polynomial, index): a real root, numbered as SymPy numbers them."""

from __future__ import annotations

from collections.abc import Callable

from symeuler import _limits
from symeuler._exact import Real, symbol
from symeuler._exact.algebra.normal import Forms, with_forms
from symeuler._exact.budget import Budget, Exhausted
from symeuler._exact.decide import by_value, default_steps
from symeuler._exact.roots import coprime_factors, real_roots
from symeuler._syntax import tree

_LONGEST_COEFFICIENT_BITS = 20_000


def indexed_root(call: tree.Call, index: int, read: Callable[[dict[str, Real]], Real]) -> Real:
    """`read` evaluates the polynomial, given its variable."""
    names = {node.name for node in tree.descendants(call.args[0]) if isinstance(node, tree.Name)}
    coefficients = None
    if len(names) == 1:
        variable = symbol(names.pop())
        coefficients = _coefficients(read({variable.data: variable}), variable)
    if coefficients is None:
        raise call.span.error(
            "CRootOf needs a polynomial in one variable, with rational coefficients and a degree "
            f"from 1 to {_limits.ROOT_DEGREE}"
        )
    roots = [
        root
        for factor, multiplicity in coprime_factors(coefficients)
        for root in real_roots(factor) * multiplicity
    ]
    if not 0 <= index < len(roots):
        raise call.span.error(f"the polynomial has {len(roots)} real roots, numbered from 0")
    return sorted(roots, key=by_value)[index]


def _coefficients(polynomial: Real, variable: Real) -> list[int] | None:
    def expand(ring: Forms) -> list[int] | None:
        form = ring.of(polynomial)
        [first_power] = ring.of(variable).terms
        powers = {divmod(monomial, first_power): c for monomial, c in form.terms.items()}
        if form.size_bits() > _LONGEST_COEFFICIENT_BITS or not all(
            rest == 0 and 0 <= degree <= _limits.ROOT_DEGREE for degree, rest in powers
        ):
            return None
        degree = max(powers, default=(0, 0))[0]
        return [powers.get((k, 0), 0) for k in range(degree + 1)] if degree else None

    try:
        return with_forms(expand, Budget(default_steps() // 4))
    except Exhausted:
        return None
