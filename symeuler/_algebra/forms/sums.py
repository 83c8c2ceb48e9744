"""This module takes a number as a sum of terms with rational coefficients, and rearranges it.

>>> from symeuler._trusted.exact import symbol
>>> t = symbol("t")
>>> coefficients_of(joined_terms(t + 2 * (PI - t)))
[Fraction(2, 1), Fraction(-1, 1)]
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from fractions import Fraction
from math import gcd, lcm

from symeuler._trusted.exact.real import ONE, PI, Real, rational, structure, total

_MOST_LINEAR_TERMS = 200  # a sum that shares its parts may have exponentially many terms


def linear_terms(x: Real) -> list[tuple[Fraction, Real]]:
    """Return x as Σ coefficient·term, where no term is a rational multiple or a short sum.

    The term of a rational is `ONE` itself, and that of a multiple of π is `PI` itself.
    """
    terms: list[tuple[Fraction, Real]] = []
    stack = [(Fraction(1), x)]
    while stack:
        coefficient, node = stack.pop()
        if node.is_sum_or_difference and len(terms) + len(stack) < _MOST_LINEAR_TERMS:
            left, right = node.args
            if node.is_sum:
                stack.append((coefficient, right))
            else:
                stack.append((-coefficient, right))
            stack.append((coefficient, left))
        elif node.is_negation:
            stack.append((-coefficient, node.args[0]))
        elif node.is_scaled:
            scale, rest = node.args
            stack.append((coefficient * scale.fraction, rest))
        elif node.is_rational:
            terms.append((coefficient * node.fraction, ONE))
        elif node.is_pi_multiple:
            terms.append((coefficient * node.fraction, PI))
        else:
            terms.append((coefficient, node))
    return terms


def _head(term: Real) -> Hashable:
    """Return a cheap key that is equal for terms that are built alike."""
    return term.function_name, *(arg.function_name for arg in term.args)


def joined_terms(x: Real) -> Real:
    """Return x with like terms joined. A multiple of π comes first, the rest in their order."""
    joined: dict[Hashable, tuple[Fraction, Real]] = {structure(PI): (Fraction(0), PI)}
    terms = linear_terms(x)
    heads = Counter(_head(term) for _, term in terms)
    for coefficient, term in terms:
        key = _head(term)
        if heads[key] > 1 or not term.args:  # only then is the whole term compared, which is slow
            key = structure(term)
        if key in joined:
            so_far, _ = joined[key]
            coefficient += so_far
        joined[key] = coefficient, term
    return total(term * rational(coefficient) for coefficient, term in joined.values())


def distributed(x: Real) -> Real:
    """Return x with its rational factors multiplied into its sums, as 2·(a − b) is 2a − 2b."""
    return total(term * rational(coefficient) for coefficient, term in linear_terms(x))


def coefficients_of(x: Real) -> list[Fraction]:
    """Return the rational coefficient of each of the `linear_terms` of x."""
    return [coefficient for coefficient, _ in linear_terms(x)]


def content(x: Real) -> Fraction:
    """Return what a sum is divided by to have coprime whole coefficients. For one term it is 1."""
    coefficients = coefficients_of(x)
    if len(coefficients) < 2:
        return Fraction(1)
    numerators = [q.numerator for q in coefficients]
    denominators = [q.denominator for q in coefficients]
    return Fraction(gcd(*numerators), lcm(*denominators))
