"""This module multiplies out a(0)·a(1)·…·a(n − 1), one irreducible factor of a at a time.

Factors that differ by a shift of n cancel but for their ends. A linear factor that is left gives a
rising factorial (Concrete Mathematics, section 5.5), and a constant gives a power.

For a = (n + 1)(n + 3)/(n + 2)², all three factors are shifts of n + 1, whose exponents add up to 0.
Only the ends are left, and the product is (n + 2)/(2(n + 1)).
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction

from symeuler._prover.proposals.by_parts import is_a_polynomial, polynomial_solution
from symeuler._prover.proposals.function_field import BINOMIAL, FACTORIAL, FunctionField
from symeuler._prover.proposals.radicals import nth_power
from symeuler._prover.proposals.rational_functions import RationalFunction
from symeuler._prover.proposals.sympy_algebra import NoForm
from symeuler._prover.term_algebra import as_atom, coefficients, content
from symeuler._trusted.kernel.axioms import exp, log
from symeuler._trusted.kernel.terms import ZERO, Poly, apply
from symeuler._trusted.statements.standard_recurrences import POWER

LONGEST_SHIFT = 12  # between two terms that are to cancel; each step leaves one more at the ends


def closed_product(field: FunctionField, a: RationalFunction) -> RationalFunction:
    """Return the product of a(j) over 0 ≤ j < n, or raise NoForm."""
    if not field.moves(a):
        return nth_power(field, a)
    scale, factors = field.factored(a.top)
    exponents = Counter(factors)
    exponents.subtract(a.bottom)

    constant = field.of(scale)
    result = field.of(1)
    moving = [factor for factor in exponents if field.moves(factor)]
    left: Counter[Poly] = Counter()
    for factor, times in exponents.items():
        if factor not in moving:
            constant *= field.of(factor) ** times
            continue
        lowest, shift = _lowest_shift(field, factor, moving)
        left[lowest] += times
        result *= _ends(field, field.of(lowest), shift) ** times
    for factor, times in left.items():
        if times != 0:
            base, rest = _product_of_a_factor(field, factor)
            constant *= base**times
            result *= rest**times
    return result * nth_power(field, constant)


def _lowest_shift(field: FunctionField, factor: Poly, others: list[Poly]) -> tuple[Poly, int]:
    """Return the other factor p, and the greatest shift h, with factor(n) = p(n + h)."""
    for shift in range(LONGEST_SHIFT, 0, -1):
        for other in others:
            shifted = field.at(field.of(other), field.n + shift)
            if not shifted.bottom and shifted.top == factor:
                return other, shift
    return factor, 0


def _ends(field: FunctionField, p: RationalFunction, shift: int) -> RationalFunction:
    """Return the product of p(j + shift)/p(j) over 0 ≤ j < n."""
    result = field.of(1)
    for j in range(shift):
        result *= field.at(p, field.n + j) / field.at(p, Poly.of(j))
    return result


def _product_of_a_factor(
    field: FunctionField, factor: Poly
) -> tuple[RationalFunction, RationalFunction]:
    """Return b and P, such that the product of the factor over 0 ≤ j < n is bⁿ·P."""
    atom = as_atom(factor)
    if atom is not None and atom.name == "exp":
        return field.of(1), _exponential_of_sum(field, atom.args[0])
    if atom is not None and atom.name == POWER:
        exponent, base = atom.args
        return field.of(1), _exponential_of_sum(field, exponent * log(base))
    if field.has_a_carrier(factor):
        raise NoForm
    first, slope, *higher = coefficients(factor, field.index)
    if higher or slope.atoms:
        raise NoForm
    return _product_of_a_line(field, slope.constant, first * (1 / slope.constant))


def _exponential_of_sum(field: FunctionField, exponent: Poly) -> RationalFunction:
    term = field.of(exponent)
    if not is_a_polynomial(field, term):
        raise NoForm
    one = field.of(1)
    return field.of(exp(polynomial_solution(field, one, one, term).top))


def _product_of_a_line(
    field: FunctionField, slope: Fraction, x: Poly
) -> tuple[RationalFunction, RationalFunction]:
    """Return b and P, such that the product of slope·(x + j) over 0 ≤ j < n is bⁿ·P."""
    n = field.n
    is_a_positive_number = not x.atoms and x.constant > 0
    if is_a_positive_number and x.is_integer():
        rising = field.read(apply(FACTORIAL, n + x - 1))
        return field.of(slope), rising / field.at(rising, ZERO)
    if is_a_positive_number and (2 * x).is_integer():  # the odd numbers, as all over the even ones
        evens = n + x - Fraction(1, 2)
        rising = field.read(apply(FACTORIAL, 2 * evens)) / field.read(apply(FACTORIAL, evens))
        return field.of(slope / 4), rising / field.at(rising, ZERO)
    factorial = field.read(apply(FACTORIAL, n))
    if x.terms and content(x) < 0:
        return field.of(-slope), factorial * field.read(apply(BINOMIAL, n, -x))
    return field.of(slope), factorial * field.read(apply(BINOMIAL, n, x + n - 1))
