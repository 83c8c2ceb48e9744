"""This module removes algebraic numbers from an equation, by multiplying it by its conjugates.

The product is the norm of field theory. It is 0 wherever the equation holds, and also wherever a
conjugate equation does, so the caller must sort out the extra roots. For example, x − √2 has the
conjugate x + √2, and so the norm x² − 2.

>>> from symeuler._trusted.exact import sqrt
>>> integer_multiple([-sqrt(rational(2)), ONE]) in ([-4, 0, 2], [4, 0, -2])
True

The constant term comes first in every list of coefficients.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd, lcm

from symeuler._algebra.roots.identities import has_no_terms, sum_of_powers
from symeuler._trusted import limits
from symeuler._trusted.exact import ONE, PI, ZERO, Real, all_zero, cos, rational, symbol, total
from symeuler._trusted.exact.budget import Budget
from symeuler._trusted.exact.digits import fixed_point
from symeuler._trusted.exact.signs import default_steps
from symeuler._trusted.exact.zero_test.normal_form import Forms, with_forms
from symeuler._trusted.exact.zero_test.ring import Generator, Kind, Laurent, constant
from symeuler._trusted.exact.zero_test.zero_proof import Powers, convolved, is_algebraic, lowered

_PRIMES = (2, 3, 5, 7)  # the orders of the roots that are removed; a higher one costs too much
_ORDER_PER_CONJUGATE = 16  # a root of unity of order n is taken to have n/16 conjugates or more
_ROUNDING_BITS = 4  # `fixed_point` is off by at most 2 units, which is then well below a half

_Cyclotomic = dict[int, int]  # Σ c·ζ^e for a root of unity ζ, as the c of each e


class Unsolvable(Exception):
    """An equation is beyond these methods. The message completes "this cannot be decided, as …"."""


def check_degree(degree: int) -> None:
    """Raise Unsolvable if an equation of this degree is above the limit."""
    if degree > limits.ROOT_DEGREE:
        raise Unsolvable(f"an equation has a degree above {limits.ROOT_DEGREE}")


def value_at(coefficients: Sequence[Real], x: Real) -> Real:
    """Return the value of a polynomial at x, by Horner's rule."""
    result = ZERO
    for coefficient in reversed(coefficients):
        result = result * x + coefficient
    return result


def norm(ring: Forms, p: Laurent, generator: Generator) -> Laurent:
    """Return a polynomial without this algebraic generator that is 0 wherever p is.

    It is not 0 everywhere, unless p is.
    """
    if generator.kind in (Kind.ROOT, Kind.ATOM):
        raise Unsolvable("it has the root of a polynomial among its constants")
    powers = ring.by_exponent(p, generator)
    while powers:
        powers = lowered(ring, powers, generator)
        if len(powers) == 1:
            [coefficient] = powers.values()
            return coefficient
        if powers:
            powers = _without_one_root(ring, powers, generator)
    return constant(0)


def _without_one_root(ring: Forms, powers: Powers, generator: Generator) -> Powers:
    """Return the norm that removes one root of prime order from the powers of the generator."""
    step = gcd(ring.grain, *powers)  # the exponents are counted in units of 1/grain
    prime = _small_prime_factor(ring.grain // step)
    product = powers
    for j in range(1, prime):
        turn = 2 * ring.grain // prime * j  # `ring.unity` to this power is e^(2πij/prime)
        conjugate = {}
        for exponent, coefficient in powers.items():
            phase = ring.raised(ring.unity, turn * (exponent // step))
            conjugate[exponent] = ring.multiply(coefficient, phase)
        is_zero_throughout = has_no_terms(ring, sum_of_powers(ring, conjugate, generator))
        if not is_zero_throughout:
            product = convolved(ring, product, conjugate)
        elif prime > 2:
            raise Unsolvable("its roots depend on one another")
    # The other terms cancel or, where a conjugate is 0 throughout, are a multiple of these.
    kept = _terms_at_multiples(product, step * prime)
    if not kept and prime == 2:
        return _terms_at_multiples(powers, step * prime)
    return kept


def _small_prime_factor(order: int) -> int:
    for prime in _PRIMES:
        if order % prime == 0:
            return prime
    raise Unsolvable("it holds a root of a high order")


def _terms_at_multiples(powers: Powers, step: int) -> Powers:
    """Return the terms whose exponents are multiples of the step."""
    return {exponent: term for exponent, term in powers.items() if exponent % step == 0}


def integer_multiple(coefficients: list[Real]) -> list[int]:
    """Return a multiple of the polynomial that has integer coefficients."""
    if all(c.is_rational for c in coefficients):
        check_degree(len(coefficients) - 1)
        common = lcm(*(c.denominator for c in coefficients))
        return [c.numerator * (common // c.denominator) for c in coefficients]
    x = symbol("x")

    def product_of_conjugates(ring: Forms) -> list[int]:
        p = ring.of(value_at(coefficients, x))
        [unknown] = ring.used(ring.of(x))
        p = _with_cyclotomic_coefficients(ring, p, unknown)
        powers = ring.by_exponent(Laurent(p.terms), unknown)
        exponents = range(0, max(powers, default=0) + 1, ring.grain)
        cyclotomic = [powers.get(exponent, constant(0)).terms for exponent in exponents]
        return _cyclotomic_norm(cyclotomic, 2 * ring.grain)

    integers = with_forms(product_of_conjugates, Budget(default_steps()))
    if not any(integers):
        raise Unsolvable("its roots depend on one another")
    return integers


def _with_cyclotomic_coefficients(ring: Forms, p: Laurent, unknown: Generator) -> Laurent:
    """Return a multiple of p whose only generators are the unknown and the root of unity."""
    while True:
        others = [generator for generator in ring.used(p) if generator not in (unknown, ring.unity)]
        if not others:
            return p
        algebraic = [generator for generator in others if is_algebraic(generator)]
        if algebraic:
            p = norm(ring, p, algebraic[-1])
            check_degree(max(ring.by_exponent(p, unknown), default=0) // ring.grain)
        elif set(others).isdisjoint(ring.varying(p)):
            [p] = ring.split(p, others).values()  # they are only a common factor of every term
        else:
            raise Unsolvable(
                "an equation of degree above 2 has coefficients that are not algebraic"
            )


def _cyclotomic_norm(coefficients: list[_Cyclotomic], order: int) -> list[int]:
    """Return the norm of the polynomial's real part or, if that is 0, of its imaginary part.

    The root of unity is ζ = e^(2πi/order). The product over the Galois group has integer
    coefficients, so rounding their enclosures is exact.
    """
    conjugates = _conjugates_of_real_part(coefficients, order)
    if all_zero(*conjugates[0]):
        over_i = []
        for terms in coefficients:
            over_i.append({exponent - order // 4: c for exponent, c in terms.items()})
        conjugates = _conjugates_of_real_part(over_i, order)
    check_degree((len(coefficients) - 1) * len(conjugates))
    product = [ONE]
    for conjugate in conjugates:
        product = _product(product, conjugate)
    return [_nearest_integer(coefficient) for coefficient in product]


def _conjugates_of_real_part(coefficients: list[_Cyclotomic], order: int) -> list[list[Real]]:
    """Return twice the real part of the polynomial, and then each of its other conjugates."""
    step = order
    for terms in coefficients:
        step = gcd(step, *terms)
    least_order = order // step
    fewest_conjugates = min(least_order // _ORDER_PER_CONJUGATE, limits.ROOT_DEGREE)
    check_degree((len(coefficients) - 1) * fewest_conjugates)
    conjugates = []
    # The maps ζ → ζ^k and ζ → ζ^−k give one real part, so half of the k are enough.
    for k in range(1, max(least_order // 2, 1) + 1):
        if gcd(k, least_order) == 1:
            conjugates.append([_twice_real_part(terms, k, order) for terms in coefficients])
    return conjugates


def _twice_real_part(terms: _Cyclotomic, k: int, order: int) -> Real:
    """Return twice the real part of the number, with ζ^k in place of ζ."""
    return total(
        cos(PI * rational(2 * k * exponent, order)) * (2 * c) for exponent, c in terms.items()
    )


def _product(first: list[Real], second: list[Real]) -> list[Real]:
    """Return the product of two polynomials."""
    product = [ZERO] * (len(first) + len(second) - 1)
    for i, a in enumerate(first):
        for j, b in enumerate(second):
            product[i + j] += a * b
    return product


def _nearest_integer(x: Real) -> int:
    """Return the value of a number that is known to be an integer."""
    half = 1 << (_ROUNDING_BITS - 1)
    return (fixed_point(x, _ROUNDING_BITS) + half) >> _ROUNDING_BITS
