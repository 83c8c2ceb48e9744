"""CRootOf(polynomial, index), from the polynomial as an exact number in its unknown."""

from __future__ import annotations

from symeuler._algebra.roots.isolating import isolated_roots
from symeuler._trusted import limits
from symeuler._trusted.exact import ZERO, DomainError, Real, is_zero, symbol, symbols
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.integer_roots import indexed_root
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import no_polynomial
from symeuler._trusted.syntax.tree import Call


def root_of(call: tree.Call, polynomial: Real, unknown: Real, index: int) -> Real:
    def expand(ring: Forms) -> tuple[int, ...]:
        form = ring.of(polynomial)
        [first_power] = ring.of(unknown).terms
        powers = {divmod(monomial, first_power): c for monomial, c in form.terms.items()}
        degree = max(powers, default=(0, 0))[0]
        if (
            not 0 < degree <= limits.ROOT_DEGREE
            or form.size_bits() > limits.ROOT_BITS
            or any(rest or k < 0 for k, rest in powers)
        ):
            raise no_polynomial(call)
        return tuple(powers.get((k, 0), 0) for k in range(degree + 1))

    try:
        return indexed_root(with_forms(expand, Budget(default_steps() // 4)), index)
    except Exhausted:
        raise no_polynomial(call) from None


def real_root_of(call: Call, polynomial: Real, index: int) -> Real:
    """RealRoot(polynomial in x, index), whose coefficients are any numbers."""
    problem = f"RealRoot needs a polynomial in x, of a degree from 1 to {limits.ROOT_DEGREE}"

    def coefficients(ring: Forms) -> list[Real]:
        p, [x] = ring.of(polynomial), ring.used(ring.of(symbol("x")))
        powers = ring.by_exponent(p, x)
        degrees = range(
            0, min(max(powers, default=0), limits.ROOT_DEGREE * ring.grain) + 1, ring.grain
        )
        if not set(powers) <= set(degrees):
            raise call.span.error(problem)
        return [ring.real_part(powers[e]) if e in powers else ZERO for e in degrees]

    try:
        terms = with_forms(coefficients, Budget(default_steps()))
    except Exhausted:
        raise call.span.error(problem) from None
    if len(terms) < 2 or symbols(*terms) or is_zero(terms[-1]):
        raise call.span.error(problem)
    if (roots := isolated_roots(terms)) is None:
        raise call.span.error("RealRoot needs a polynomial whose real roots are simple, and apart")
    if not 0 <= index < len(roots):
        raise DomainError(f"the polynomial has {len(roots)} real roots, numbered from 0")
    return roots[index]
