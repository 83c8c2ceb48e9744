"""This module computes the sequences z_k and f_k of (13) and (14).

With k turns about the second axis, and turns about the first between them, the south pole can be
lifted to the height z_k. The turn that lifts it furthest from there moves it in a plane that meets
the first axis at the height f_k. These are the terms for ρ = 2.

>>> from symeuler._trusted.exact import rational
>>> heights = Heights(rational(2))
>>> heights.z(2).fraction, heights.f(2).fraction, heights.kbar
(Fraction(7, 25), Fraction(19, 25), 3)
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple, TypeVar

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
)
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.statements.closed_forms import closed_f, closed_z

Scalar = TypeVar("Scalar", bound=Any)

# The recurrences are run for this many steps. Terms grow slowly if ρ² is rational, and else fast.
_LONGEST_RATIONAL_RUN = 200
_LONGEST_IRRATIONAL_RUN = 12


class ZAndF(NamedTuple):
    """These are the terms of the two sequences at one index."""

    z: Real
    f: Real


class Heights:
    """These are the sequences for one ρ ≠ 0. By Lemma 3.1, z runs up to k̄ + 1 and f up to k̄.

    The first terms come from the recurrences. Far along, where running them would take as many
    steps as the word has factors, they come from the Remark's closed forms, which `proofs/` proves.
    """

    def __init__(self, rho: Real, weight: Real | None = None) -> None:
        """`weight` is 1/(1 + ρ²), if a simple form of it is at hand."""
        if weight is None:
            weight = shrunk(1 / (1 + rho**2))
        self._abs_rho = absolute(rho)
        self._weight = weight
        self._later_terms = _recurrence(weight)
        self._terms: list[ZAndF] = []
        if weight.is_rational:
            self._longest_run = _LONGEST_RATIONAL_RUN
        else:
            self._longest_run = _LONGEST_IRRATIONAL_RUN

    @cached_property
    def beta(self) -> Real:
        """Return β = acos(−z₁), which is twice the acute angle between the axes."""
        return 2 * tidy_angle(atan2(sqrt(self._weight), sqrt(1 - self._weight)))

    def z(self, k: int) -> Real:
        return self._at(k).z

    def f(self, k: int) -> Real:
        return self._at(k).f

    def _at(self, k: int) -> ZAndF:
        if k > self._longest_run:
            return closed_forms(self.beta, k)
        while len(self._terms) <= k:
            self._terms.append(next(self._later_terms))
        return self._terms[k]

    @cached_property
    def kbar(self) -> int:
        """Return k̄, the first k with f_k ≥ 1."""
        # k̄ is about π·|ρ|/2, so the run reaches it if |ρ| is at most half of the run's length.
        if sign(self._abs_rho - self._longest_run // 2) > 0:
            return ceiling(PI / self.beta) - 1
        k = 1
        while sign(self.f(k) - 1) < 0:
            k += 1
        return k

    def highest_below(self, height: Real) -> int:
        """Return the k̃ of (21): the highest k ≤ k̄ with z_k < height, for a height above −1."""
        k = self.kbar
        if k > _LONGEST_IRRATIONAL_RUN:
            # Since z_k = −cos kβ, the search can start just above the answer.
            _, upper_bound = floor_bounds(unchecked_acos(-height) / self.beta)
            k = min(k, upper_bound)
        while sign(height - self.z(k)) <= 0:
            k -= 1
        return k


def closed_forms(beta: Real, k: int | Real) -> ZAndF:
    """Return z_k and f_k in the closed forms of the Remark."""
    return ZAndF(closed_z(k, beta, cos), closed_f(k, beta / 2, cos))


def step(z: Scalar, root: Scalar, above: Scalar, below: Scalar) -> tuple[Scalar, Scalar]:
    """Apply (14) to z_k and the root r_k = √(1 − z_k²)/|ρ| of (13), for ρ² = above/below.

    Both results are `above + below` times too large. No root is ever taken: up to k̄ the new r has
    the right square, and is not negative. And f_k is z_k + r_k.
    """
    next_z = (above - below) * z + 2 * above * root
    next_root = (above - below) * root - 2 * below * z
    return next_z, next_root


def _recurrence(weight: Real) -> Iterator[ZAndF]:
    """Yield the terms for k = 0, 1, …, where weight = 1/(1 + ρ²)."""
    z = -ONE
    root = ZERO
    while True:
        yield ZAndF(z, root + z)
        z, root = step(z, root, 1 - weight, weight)
        z = shrunk(z)
        root = shrunk(root)


def numerators(above: int, below: int) -> Iterator[tuple[int, int]]:
    """Yield (above + below)^k times z_k and f_k, without end, for ρ² = above/below."""
    z = -1
    root = 0
    while True:
        yield z, root + z
        z, root = step(z, root, above, below)


def formulas(rho: Real, count: int) -> Iterator[ZAndF]:
    """Yield the first terms as rational functions of ρ. They hold for k ≤ k̄ + 1 and k ≤ k̄.

    This is Kronecker's substitution: at a ρ² that is a large enough power of two, the digits of a
    numerator are its coefficients.
    """
    base = 8 * 4**count  # more than twice any coefficient
    for k, (z, f) in enumerate(islice(numerators(base, 1), count)):
        denominator = (1 + rho**2) ** k
        yield ZAndF(
            _from_digits(z, base, rho) / denominator, _from_digits(f, base, rho) / denominator
        )


def _from_digits(n: int, base: int, rho: Real) -> Real:
    """Return the polynomial in ρ² whose coefficients are the digits of n, each within ±base/2."""
    polynomial = ZERO
    exponent = 0
    while n != 0:
        n, shifted_digit = divmod(n + base // 2, base)
        polynomial += rho**exponent * (shifted_digit - base // 2)
        exponent += 2
    return polynomial
