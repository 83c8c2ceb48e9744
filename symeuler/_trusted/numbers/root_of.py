"""Find the values of CRootOf(polynomial, index) and RealRoot(polynomial, index).

The polynomial arrives as an exact number that holds its unknown as a symbol. It is expanded to find
its coefficients. The index counts the real roots from 0, in increasing order.
"""

from __future__ import annotations

from symeuler._trusted import limits
from symeuler._trusted.exact import ZERO, DomainError, Real, is_zero, symbol, symbols
from symeuler._trusted.exact.budget import Budget, Exhausted
from symeuler._trusted.exact.integer_roots import indexed_root
from symeuler._trusted.exact.root_isolation import isolated_roots
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import no_polynomial

_BUDGET_DIVISOR = 4  # whole coefficients are cheap to find, so a part of the usual budget serves


def root_of(call: tree.Call, polynomial: Real, unknown: Real, index: int) -> Real:
    """Return the value of CRootOf(polynomial, index), whose coefficients must be rational."""

    def whole_coefficients(ring: Forms) -> tuple[int, ...]:
        form = ring.of(polynomial)
        # A monomial is an integer that packs its exponents, so x^k is k times the monomial x.
        [first_power] = ring.of(unknown).terms
        by_degree = {}
        for monomial, coefficient in form.terms.items():
            exponent, other_factors = divmod(monomial, first_power)
            if exponent < 0 or other_factors != 0:
                raise no_polynomial(call)
            by_degree[exponent] = coefficient
        degree = max(by_degree, default=0)
        if not 0 < degree <= limits.ROOT_DEGREE or form.size_bits() > limits.ROOT_BITS:
            raise no_polynomial(call)
        return tuple(by_degree.get(k, 0) for k in range(degree + 1))

    budget = Budget(default_steps() // _BUDGET_DIVISOR)
    try:
        return indexed_root(with_forms(whole_coefficients, budget), index)
    except Exhausted:
        raise no_polynomial(call) from None


def real_root_of(call: tree.Call, polynomial: Real, index: int) -> Real:
    """Return the value of RealRoot(polynomial in x, index), whose coefficients are any numbers."""
    problem = f"RealRoot needs a polynomial in x, of a degree from 1 to {limits.ROOT_DEGREE}"

    def real_coefficients(ring: Forms) -> list[Real]:
        form = ring.of(polynomial)
        [x] = ring.used(ring.of(symbol("x")))
        # The ring counts exponents in units of 1/grain, so x^k has the exponent k·grain.
        by_exponent = ring.by_exponent(form, x)
        highest = min(max(by_exponent, default=0), limits.ROOT_DEGREE * ring.grain)
        whole_exponents = range(0, highest + 1, ring.grain)
        if any(exponent not in whole_exponents for exponent in by_exponent):
            raise call.span.error(problem)
        found = []
        for exponent in whole_exponents:
            if exponent in by_exponent:
                found.append(ring.real_part(by_exponent[exponent]))
            else:
                found.append(ZERO)
        return found

    try:
        coefficients = with_forms(real_coefficients, Budget(default_steps()))
    except Exhausted:
        raise call.span.error(problem) from None
    is_constant = len(coefficients) < 2
    if is_constant or symbols(*coefficients) or is_zero(coefficients[-1]):
        raise call.span.error(problem)
    roots = isolated_roots(coefficients)
    if roots is None:
        raise call.span.error("RealRoot needs a polynomial whose real roots are simple, and apart")
    if not 0 <= index < len(roots):
        raise DomainError(f"the polynomial has {len(roots)} real roots, numbered from 0")
    return roots[index]
