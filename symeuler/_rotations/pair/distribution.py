"""This module gives the share of all rotations, under the uniform measure, that needs each count.

With Legendre's χ₂(x) = Σ x^(2n+1)/(2n+1)², let H(x) = 4χ₂(x)/π² up to x = 1, and 1 − H(1/x) above.
The share that needs more than s ≥ 3 factors is S((s − 1)δ), where S is 0 from π on, and below it

    S(r) = ½ cos r·[H(cot(r/2)·tan(δ/2)) + H(cot(r/2)·cot(δ/2))] + ½ H(sin r/sin δ).

For example, at δ = 60° the order of generation is 4, and the share that needs it is S(120°):

>>> from symeuler._trusted.exact import decimal
>>> found = distribution(PI / 3, 4, Domain(), lambda done, of: None)
>>> {count: decimal(share, 4) for count, share in found.shares.items()}
{3: '0.9092', 4: '0.09079'}
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms, tidy
from symeuler._algebra.forms.domain import Domain
from symeuler._algebra.forms.tidying import AngleTidier
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, rational, sin, symbols, total
from symeuler._trusted.exact.functions import dilogarithm

_LISTED_AT_AN_END = 5  # an abridged list keeps so many of the least counts, and of the greatest


@dataclass(frozen=True, eq=False)
class Distribution:
    """A distribution holds the share of each count, from 3 to the order of generation."""

    order: int
    shares: dict[int, Real]  # by count; of many, only some
    mean: Real

    @property
    def is_abridged(self) -> bool:
        return len(self.shares) < self.order - 2


class Arguments(NamedTuple):
    """These are the three arguments of χ₂ in S(r), each in [0, 1], and the sign of π − r − δ.

    The last two pass 1 together at r = π − δ, and are then replaced by their reciprocals.
    """

    first: Real
    second: Real
    third: Real
    side: Real

    @staticmethod
    def on_side(r: Real, delta: Real, side: int) -> Arguments:
        """Return the arguments for an r at which π − r − δ has this sign."""
        cot = cos(r / 2) / sin(r / 2)
        tan = sin(delta / 2) / cos(delta / 2)
        if side > 0:
            return Arguments(cot * tan, tan / cot, sin(delta) / sin(r), ONE)
        return Arguments(cot * tan, cot / tan, sin(r) / sin(delta), rational(side))


def _odd_dilogarithm(x: Real) -> Real:
    """Return Li₂(x) − Li₂(−x), which is 2χ₂(x)."""
    return dilogarithm(x) - dilogarithm(-x)


def share_beyond(
    cos_r: Real,
    arguments: Arguments,
    function: Callable[[Real], Real] = _odd_dilogarithm,
    weight: int = 1,
) -> Real:
    """Return S(r) for r ≤ π, in a function whose product with the weight is 2χ₂. H(1) is 1/2."""
    first, second, third, side = arguments
    if side.is_literally(0):
        return (1 + cos_r) / 4 + weight * cos_r * function(first) / PI**2
    bracket = cos_r * (function(first) - side * function(second)) - side * function(third)
    return (1 + side) * (1 + cos_r) / 4 + weight * bracket / PI**2


def _share_by_steps(delta: Real, steps: int, order: int, domain: Domain, is_printed: bool) -> Real:
    """Return S(steps·δ). Its parts are worth shortening only if it `is_printed`."""
    links = order - 1  # the least number of steps that come to π
    if steps >= links:
        return ZERO
    r = joined_terms(delta * steps)
    side = 1
    if steps + 1 == links:
        side = -1
        if domain.proves(PI - delta * links, "=="):
            side = 0
    arguments = Arguments.on_side(r, delta, side)
    if not is_printed:
        return share_beyond(cos(r), arguments)
    short: Callable[[Real], Real] = tidy
    if symbols(delta):
        short = AngleTidier(domain).number
    return share_beyond(short(cos(r)), Arguments(*map(short, arguments)))


def _listed(counts: range) -> list[int]:
    """Return all the counts or, if they are too many, those at the ends and some evenly spaced."""
    if len(counts) <= limits.LISTED_COUNTS:
        return list(counts)
    stride = len(counts) // (limits.LISTED_COUNTS // 2) + 1
    least = counts[:_LISTED_AT_AN_END]
    greatest = counts[-_LISTED_AT_AN_END:]
    return sorted({*least, *counts[::stride], *greatest})


def distribution(
    delta: Real, order: int, domain: Domain, progress: Callable[[int, int], None]
) -> Distribution:
    """Return the shares and the mean, for a δ that has this order all over the domain.

    `progress` is told how many counts are done, of how many.
    """
    if order > limits.SHARED_COUNTS:
        raise InputError(
            f"these axes have the order {order:,}, and shares are added up only to the limit "
            f"of {limits.SHARED_COUNTS:,}"
        )
    counts = range(3, order + 1)
    listed = _listed(counts)
    is_printed = len(listed) == len(counts)
    needs_more = {2: ONE}  # the share that needs more than so many factors
    for done, count in enumerate(counts, 1):
        needs_more[count] = _share_by_steps(delta, count - 1, order, domain, is_printed)
        progress(done, len(counts))
    shares = {count: joined_terms(needs_more[count - 1] - needs_more[count]) for count in listed}
    mean = 2 + total(needs_more.values())  # every rotation but a null set needs the first two
    return Distribution(order, shares, mean)
