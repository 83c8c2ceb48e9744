"""The sequences z_k and f_k of (13) and (14)."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from symeuler._exact import (
    ONE,
    PI,
    ZERO,
    Real,
    absolute,
    atan2,
    ceiling,
    cos,
    floor_bounds,
    rational,
    sign,
    sqrt,
    total,
)
from symeuler._exact.real import ACOS, RATIONAL
from symeuler._forms import expanded, tidy_angle

_LONGEST_RATIONAL_RUN = 200
_LONGEST_IRRATIONAL_RUN = 12


class Sequences:
    """For one ρ ≠ 0 and the indices of Lemma 3.1: z up to k̄ + 1, and f up to k̄.

    The first terms come from the recurrences. Far along, where running them would take as many
    steps as the word has factors, they come from the Remark's closed forms, which `proofs/` proves.
    """

    def __init__(self, rho: Real, weight: Real | None = None) -> None:
        """`weight` is 1/(1 + ρ²), if a simple form of it is at hand."""
        self.size = absolute(rho)
        weight = expanded(1 / (1 + rho**2)) if weight is None else weight
        self._weight = weight
        self._steps = recurrence(weight)
        self._terms: list[tuple[Real, Real]] = []
        self._run = _LONGEST_RATIONAL_RUN if weight.op == RATIONAL else _LONGEST_IRRATIONAL_RUN

    @cached_property
    def beta(self) -> Real:
        """acos(−z₁)"""
        return 2 * tidy_angle(atan2(sqrt(self._weight), sqrt(1 - self._weight)))

    def _term(self, k: int) -> tuple[Real, Real]:
        self._terms += islice(self._steps, max(0, k + 1 - len(self._terms)))
        return self._terms[k]

    def z(self, k: int) -> Real:
        return self._term(k)[0] if k <= self._run else -cos(self.beta * k)

    def f(self, k: int) -> Real:
        if k <= self._run:
            return self._term(k)[1]
        return -cos(self.beta * rational(2 * k + 1, 2)) / sqrt(1 - self._weight)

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
            k = min(k, floor_bounds(Real(ACOS, (-height,)) / self.beta)[1])
        while sign(height - self.z(k)) <= 0:
            k -= 1
        return k


def recurrence(weight: Real) -> Iterator[tuple[Real, Real]]:
    """(z_k, f_k) for k = 0, 1, …, where weight = 1/(1 + ρ²).

    The root r_k = √(1 − z_k²)/|ρ| of (13) is carried along, so no root is ever taken: up to k̄,
    r_{k+1} = (2ρ²·weight − 1)·r_k − 2·weight·z_k has the right square and is not negative.
    """
    gain, z, root = 2 - 2 * weight, -ONE, ZERO
    while True:
        yield z, root + z  # (13)
        z, root = gain * root + (gain - 1) * z, (gain - 1) * root - 2 * weight * z  # (14)
        z, root = expanded(z), expanded(root)


def polynomials() -> Iterator[tuple[list[int], list[int]]]:
    """The same recurrence on (1 + ρ²)^k·z_k and (1 + ρ²)^k·f_k, as polynomials in ρ²."""
    z, root = [-1], [0]
    while True:
        yield z, [a + b for a, b in zip(z, root, strict=True)]
        high_z, high_root, z, root = [0, *z], [0, *root], [*z, 0], [*root, 0]
        z, root = (
            [a - b + 2 * c for a, b, c in zip(high_z, z, high_root, strict=True)],
            [a - b - 2 * c for a, b, c in zip(high_root, root, z, strict=True)],
        )


def formulas(rho: Real) -> Iterator[tuple[Real, Real]]:
    """(z_k, f_k) as rational functions of ρ. They hold for k ≤ k̄ + 1 and k ≤ k̄."""
    for k, pair in enumerate(polynomials()):
        z, f = (total(rho ** (2 * n) * c for n, c in enumerate(p) if c) for p in pair)
        yield z / (1 + rho**2) ** k, f / (1 + rho**2) ** k


def rational_terms(rho_squared: Real) -> Iterator[tuple[Real, Real]]:
    """The same recurrence in whole numbers, for a rational ρ², to any length."""
    n, d = rho_squared.n, rho_squared.d
    z, root, scale = -1, 0, 1
    while True:
        yield rational(z, scale), rational(z + root, scale)
        z, root, scale = (n - d) * z + 2 * n * root, (n - d) * root - 2 * d * z, scale * (n + d)
