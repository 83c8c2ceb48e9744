"""This module decides whether a sum of roots of unity is 0.

The cost follows the number of terms, and not the order of the roots, which may be huge.
"""

from __future__ import annotations

from math import gcd

_Sum = dict[int, int]  # Σ coefficient·ζ^exponent, by exponent


def roots_of_unity_cancel(terms: _Sum, order: int) -> bool:
    """Say whether Σ terms[e]·ζ^e = 0, for ζ = e^{2πi/order}.

    The exponents are sorted into classes modulo a prime p that divides the order, which leaves
    smaller sums of a lower order. For order 6, the sum 1 + ζ² + ζ⁴ is one of order 3. Modulo 3 it
    has three classes, each with the sum 1. Since these are all the same, the whole is 0.

    >>> roots_of_unity_cancel({0: 1, 2: 1, 4: 1}, 6)
    True
    >>> roots_of_unity_cancel({0: 1, 1: 1, 2: 1}, 6)
    False
    """
    terms = _collected(terms, order)
    if len(terms) < 2:
        return not terms
    # Divide by the first root, and take the least order that holds all of the quotients.
    first = next(iter(terms))
    step = gcd(order, *(e - first for e in terms))
    terms = {(e - first) // step: c for e, c in terms.items()}
    order //= step

    prime = _least_prime_factor(order, at_most=len(terms))
    if prime is None:
        # By Mann's theorem, the roots in a minimal vanishing sum of k terms differ by roots whose
        # order has only primes up to k. Here no two do.
        return False
    rest = order // prime
    classes: dict[int, _Sum] = {}
    for exponent, coefficient in terms.items():
        classes.setdefault(exponent % prime, {})[exponent] = coefficient
    if rest % prime == 0 or len(classes) < prime:
        # 1, ζ, …, ζ^(p−1) are independent over Q(ζ^p), or too few of them occur to be related.
        return all(roots_of_unity_cancel(part, order) for part in classes.values())

    # Up to an automorphism ζ = ω·η, of orders p and `rest`. The one relation over Q(η) is
    # 1 + ω + … + ω^(p−1) = 0, so the classes must all have the same sum.
    smallest = min(classes.values(), key=len)
    negated = {e: -c for e, c in smallest.items()}
    for part in classes.values():
        if part is not smallest and not roots_of_unity_cancel(part | negated, rest):
            return False
    return True


def _collected(terms: _Sum, order: int) -> _Sum:
    """Return the same sum with its exponents modulo the order, and no coefficient that is 0."""
    collected: _Sum = {}
    for exponent, coefficient in terms.items():
        residue = exponent % order
        collected[residue] = collected.get(residue, 0) + coefficient
    return {e: c for e, c in collected.items() if c}


def _least_prime_factor(n: int, at_most: int) -> int | None:
    for divisor in range(2, at_most + 1):
        if n % divisor == 0:
            return divisor
    return None
