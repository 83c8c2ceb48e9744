"""The share of all rotations, under the uniform measure, that needs each count.

With χ₂(x) = Σ x^(2n+1)/(2n+1)², let H(x) = 4χ₂(x)/π² up to x = 1, and 1 − H(1/x) above. The share
that needs more than s ≥ 3 factors is S((s − 1)δ), where S is 0 from π on, and below it

    S(r) = ½ cos r·[H(cot(r/2)·tan(δ/2)) + H(cot(r/2)·cot(δ/2))] + ½ H(sin r/sin δ).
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

_LISTED_AT_AN_END = 5


@dataclass(frozen=True, eq=False)
class Distribution:
    axes: AxisPair
    shares: dict[int, Real]  # by count; of many, only some
    mean: Real

    @property
    def is_abridged(self) -> bool:
        return len(self.shares) < self.axes.order - 2


def _beyond(delta: Real, steps: int, short: Callable[[Real], Real]) -> Real:
    """S(steps·δ). The two arguments that pass 1 do so together, at r = π − δ."""

    def h(x: Real, side: int) -> Real:
        if not side:
            return HALF
        x = short(x if side < 0 else 1 / x)
        value = 2 * (dilogarithm(x) - dilogarithm(-x)) / PI**2
        return value if side < 0 else 1 - value

    r = delta * steps
    if sign(PI - r) <= 0:
        return ZERO
    side, cot, tan = sign(PI - r - delta), cos(r / 2) / sin(r / 2), sin(delta / 2) / cos(delta / 2)
    return (
        short(cos(r)) * (h(cot * tan, -1) + h(cot / tan, side)) + h(sin(r) / sin(delta), side)
    ) / 2


def distribution(axes: AxisPair, progress: Callable[[int, int], None]) -> Distribution:
    order, delta = axes.order, axes.delta
    if order > limits.SHARED_COUNTS:
        raise InputError(
            f"these axes have the order {order:,}, and shares are added up only to the limit of "
            f"{limits.SHARED_COUNTS:,}"
        )
    counts = range(3, order + 1)
    listed = list(counts)
    if len(counts) > limits.LISTED_COUNTS:
        spaced = counts[:: len(counts) // (limits.LISTED_COUNTS // 2) + 1]
        listed = sorted({*counts[:_LISTED_AT_AN_END], *spaced, *counts[-_LISTED_AT_AN_END:]})
    more = {2: ONE}
    for count in counts:
        is_shown = len(listed) == len(counts)
        more[count] = _beyond(delta, count - 1, tidy if is_shown else lambda x: x)
        progress(count - 2, len(counts))
    shares = {count: joined_terms(more[count - 1] - more[count]) for count in listed}
    return Distribution(axes, shares, 2 + total(more.values()))
