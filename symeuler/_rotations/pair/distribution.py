"""This module gives the share of all rotations, under the uniform measure, that needs each count.

With Legendre's χ₂(x) = Σ x^(2n+1)/(2n+1)², let H(x) = 4χ₂(x)/π² up to x = 1, and 1 − H(1/x) above.
The share that needs more than s ≥ 3 factors is S((s − 1)δ), where S is 0 from π on, and below it

    S(r) = ½ cos r·[H(cot(r/2)·tan(δ/2)) + H(cot(r/2)·cot(δ/2))] + ½ H(sin r/sin δ).

For example, at δ = 60° the order of generation is 4, and the share that needs it is S(120°):

>>> from symeuler._trusted.exact import decimal
>>> found = distribution(AxisPair.of_angle(PI / 3))
>>> {count: decimal(share, 4) for count, share in found.shares.items()}
{3: '0.9092', 4: '0.09079'}
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from symeuler._algebra.forms import joined_terms, tidy
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import HALF, ONE, PI, ZERO, Real, cos, sign, sin, total
from symeuler._trusted.exact.functions import dilogarithm

_LISTED_AT_AN_END = 5  # an abridged list keeps so many of the least counts, and of the greatest


@dataclass(frozen=True, eq=False)
class Distribution:
    """A distribution holds the share of each count, from 3 to the order of generation."""

    axes: AxisPair
    shares: dict[int, Real]  # by count; of many, only some
    mean: Real

    @property
    def is_abridged(self) -> bool:
        return len(self.shares) < self.axes.order - 2


def _share_beyond(delta: Real, steps: int, is_printed: bool) -> Real:
    """Return S(steps·δ). Its parts are worth tidying only if it `is_printed`."""

    def short(x: Real) -> Real:
        if is_printed:
            return tidy(x)
        return x

    def h(x: Real, side: int) -> Real:
        """Return H(x), where `side` is the sign of x − 1."""
        if side == 0:
            return HALF
        if side > 0:
            return 1 - h(1 / x, -1)
        x = short(x)
        return 2 * (dilogarithm(x) - dilogarithm(-x)) / PI**2

    r = delta * steps
    if sign(PI - r) <= 0:
        return ZERO
    side = sign(PI - r - delta)  # the two arguments that pass 1 do so together, at r = π − δ
    cot = cos(r / 2) / sin(r / 2)
    tan = sin(delta / 2) / cos(delta / 2)
    bracket = h(cot * tan, -1) + h(cot / tan, side)
    return (short(cos(r)) * bracket + h(sin(r) / sin(delta), side)) / 2


def _listed(counts: range) -> list[int]:
    """Return all the counts or, if they are too many, those at the ends and some evenly spaced."""
    if len(counts) <= limits.LISTED_COUNTS:
        return list(counts)
    stride = len(counts) // (limits.LISTED_COUNTS // 2) + 1
    least = counts[:_LISTED_AT_AN_END]
    greatest = counts[-_LISTED_AT_AN_END:]
    return sorted({*least, *counts[::stride], *greatest})


def distribution(
    axes: AxisPair, progress: Callable[[int, int], None] | None = None
) -> Distribution:
    """Return the shares and the mean. `progress` is told how many counts are done, of how many."""
    if axes.order > limits.SHARED_COUNTS:
        raise InputError(
            f"these axes have the order {axes.order:,}, and shares are added up only to the limit "
            f"of {limits.SHARED_COUNTS:,}"
        )
    counts = range(3, axes.order + 1)
    listed = _listed(counts)
    is_printed = len(listed) == len(counts)
    needs_more = {2: ONE}  # the share that needs more than so many factors
    for done, count in enumerate(counts, 1):
        needs_more[count] = _share_beyond(axes.delta, count - 1, is_printed)
        if progress is not None:
            progress(done, len(counts))
    shares = {count: joined_terms(needs_more[count - 1] - needs_more[count]) for count in listed}
    mean = 2 + total(needs_more.values())  # every rotation but a null set needs the first two
    return Distribution(axes, shares, mean)
