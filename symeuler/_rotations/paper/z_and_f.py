"""The sequences z_k and f_k of (13) and (14)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any, TypeVar

from symeuler._algebra.forms import shrunk, tidy_angle
from symeuler._trusted.exact import (
    ONE,
    PI,
    ZERO,
    Real,
    absolute,
    atan2,
    ceiling,
    cos,
    floor_bounds,
    sign,
    sqrt,
    total,
)
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.statements.closed_forms import closed_f, closed_z

T = TypeVar("T", bound=Any)
_LONGEST_RATIONAL_RUN = 200
_LONGEST_IRRATIONAL_RUN = 12


class Heights:
    """For one ρ ≠ 0 and the indices of Lemma 3.1: z up to k̄ + 1, and f up to k̄.

    The first terms come from the recurrences. Far along, where running them would take as many
    steps as the word has factors, they come from the Remark's closed forms, which `proofs/` proves.
    """

    def __init__(self, rho: Real, weight: Real | None = None) -> None:
        """`weight` is 1/(1 + ρ²), if a simple form of it is at hand."""
        self.size = absolute(rho)
        weight = shrunk(1 / (1 + rho**2)) if weight is None else weight
        self._weight = weight
        self._steps = recurrence(weight)
        self._terms: list[tuple[Real, Real]] = []
        self._run = _LONGEST_RATIONAL_RUN if weight.is_rational else _LONGEST_IRRATIONAL_RUN

    @cached_property
    def beta(self) -> Real:
        """acos(−z₁)"""
        return 2 * tidy_angle(atan2(sqrt(self._weight), sqrt(1 - self._weight)))

    def _term(self, k: int) -> tuple[Real, Real]:
        self._terms += islice(self._steps, max(0, k + 1 - len(self._terms)))
        return self._terms[k]

    def z(self, k: int) -> Real:
        return self._term(k)[0] if k <= self._run else closed_forms(self.beta, k)[0]

    def f(self, k: int) -> Real:
        return self._term(k)[1] if k <= self._run else closed_forms(self.beta, k)[1]

    @cached_property
    def kbar(self) -> int:
        """The first k with f_k ≥ 1."""
        if sign(self.size - self._run // 2) > 0:
            return ceiling(PI / self.beta) - 1
        return next(k for k in range(1, self._run + 1) if sign(self.f(k) - 1) >= 0)

    def highest_below(self, height: Real) -> int:
        """The k̃ of (21): the highest k ≤ k̄ with z_k < height, for a height above −1."""
        k = self.kbar
        if k > _LONGEST_IRRATIONAL_RUN:
            k = min(k, floor_bounds(unchecked_acos(-height) / self.beta)[1])
        while sign(height - self.z(k)) <= 0:
            k -= 1
        return k


def closed_forms(beta: Real, k: int) -> tuple[Real, Real]:
    """The Remark's z_k and f_k."""
    return closed_z(k, beta, cos), closed_f(k, beta / 2, cos)


def step(z: T, root: T, above: T, below: T) -> tuple[T, T]:
    """(14) on z_k and the root r_k = √(1 − z_k²)/|ρ| of (13), for ρ² = above/below.

    Both results are `above + below` times too large. No root is ever taken: up to k̄ the new r has
    the right square, and is not negative. And f_k is z_k + r_k.
    """
    return (above - below) * z + 2 * above * root, (above - below) * root - 2 * below * z


def recurrence(weight: Real) -> Iterator[tuple[Real, Real]]:
    """(z_k, f_k) for k = 0, 1, …, where weight = 1/(1 + ρ²)."""
    z, root = -ONE, ZERO
    while True:
        yield z, root + z
        z, root = map(shrunk, step(z, root, 1 - weight, weight))


def numerators(above: int, below: int) -> Iterator[tuple[int, int]]:
    """(above + below)^k times z_k and f_k, for a rational ρ², to any length."""
    z, root = -1, 0
    while True:
        yield z, root + z
        z, root = step(z, root, above, below)


def formulas(rho: Real, count: int) -> Iterator[tuple[Real, Real]]:
    """The first (z_k, f_k) as rational functions of ρ. They hold for k ≤ k̄ + 1 and k ≤ k̄.

    At a ρ² that is a large enough power of two, a numerator's digits are its coefficients.
    """
    base = 8 << 2 * count

    def polynomial(n: int) -> Real:
        terms: list[Real] = []
        while n:
            n, digit = divmod(n + base // 2, base)
            terms.append(rho ** (2 * len(terms)) * (digit - base // 2))
        return total(terms)

    for k, (z, f) in enumerate(islice(numerators(base, 1), count)):
        yield polynomial(z) / (1 + rho**2) ** k, polynomial(f) / (1 + rho**2) ** k
