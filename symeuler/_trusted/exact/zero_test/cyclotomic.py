"""Whether a sum of roots of unity is 0, at a cost that follows its terms and not their order."""

from __future__ import annotations

from math import gcd


def roots_of_unity_cancel(terms: dict[int, int], order: int) -> bool:
    """Whether Σ terms[e]·ζ^e = 0, for ζ = e^{2πi/order}."""
    merged: dict[int, int] = {}
    for exponent, coefficient in terms.items():
        merged[exponent % order] = merged.get(exponent % order, 0) + coefficient
    merged = {e: c for e, c in merged.items() if c}
    if len(merged) < 2:
        return not merged
    first = next(iter(merged))
    step = gcd(order, *(e - first for e in merged))
    merged = {(e - first) // step: c for e, c in merged.items()}
    order //= step

    prime = next((p for p in range(2, len(merged) + 1) if order % p == 0), None)
    if prime is None:
        # By Mann's theorem, the roots in a minimal vanishing sum of k terms differ by roots whose
        # order has only primes up to k. Here no two do.
        return False
    rest = order // prime
    classes: dict[int, dict[int, int]] = {}
    for exponent, coefficient in merged.items():
        classes.setdefault(exponent % prime, {})[exponent] = coefficient
    if rest % prime == 0 or len(classes) < prime:
        # 1, ζ, …, ζ^(p−1) are independent over Q(ζ^p), or too few of them occur to be related.
        return all(roots_of_unity_cancel(part, order) for part in classes.values())

    # Up to an automorphism ζ = ω·η, of orders p and `rest`. The one relation over Q(η) is
    # 1 + ω + … + ω^(p−1) = 0, so the classes must all have the same sum.
    smallest = min(classes.values(), key=len)
    negated = {e: -c for e, c in smallest.items()}
    return all(
        part is smallest or roots_of_unity_cancel(part | negated, rest) for part in classes.values()
    )
