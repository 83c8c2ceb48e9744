"""This module gives the shares of the counts as formulas, for axes that depend on parameters.

`pair.distribution` has the share S(r) that needs more than s factors, where r = (s − 1)δ. Here it
becomes one formula for every s ≥ 3, whose absolute values choose among its three ranges of r.

The mean count is 3 + Σ S(kδ), over k ≥ 2. For small δ,

    S(r) = cos²(r/2) − 2δ·sin r/π² + δ³·(1 + cos²r)/(9π²·sin r) + …,

and to sum that term by term gives `mean_series`. That step is argued, and is checked numerically in
the tests, but it is not proved: the expansion of S is not uniform at the ends of the range.
"""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._algebra.domains.assumptions import Assumptions
from symeuler._algebra.forms import joined_terms
from symeuler._rotations.families.axes_angle import AxesAngle
from symeuler._rotations.families.breakpoints import Progress
from symeuler._rotations.families.family import unused_name
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.pair.distribution import (
    Arguments,
    Distribution,
    distribution,
    share_beyond,
)
from symeuler._trusted.exact import PI, Real, absolute, cos, rational, sin, symbol
from symeuler._trusted.exact.functions import log, signum

CAPPED_SPAN = "r?"  # stands for Min((s − 1)δ, π), by a name that no parameter can have


@dataclass(frozen=True, eq=False)
class ShareLaw:
    """This law gives the share that needs more than `count` factors, for any count from 3 on."""

    delta: Real
    count: str  # the name of the count
    span: Real  # (s − 1)δ
    survival: Real  # in `CAPPED_SPAN`
    small: Real  # what stands for δ as it tends to 0
    settled: Distribution | None  # if the order of generation is the same throughout


def share_law(axes: AxisPair, known: Assumptions, progress: Progress) -> ShareLaw:
    """Return the law for these axes, with each share if the assumptions settle the order."""
    angle = AxesAngle(axes, known)
    count = unused_name("s", known.names)
    span = angle.delta * (symbol(count) - 1)
    small = angle.given
    if not small.is_symbol:
        small = symbol(unused_name("delta", known.names))
    settled = None
    order = angle.order()
    if order is not None:
        settled = distribution(angle.delta, order, known, progress)
    return ShareLaw(angle.delta, count, span, _survival(span, angle.delta), small, settled)


def _survival(span: Real, delta: Real) -> Real:
    """Return S(span) as one formula. From π on it is S(π), which is 0.

    The lesser of x and 1/x is (a − |b|)/(a + |b|), if x = (a − b)/(a + b).
    """
    r = symbol(CAPPED_SPAN)

    def lesser_ratio(a: Real, b: Real) -> Real:
        return (a - absolute(b)) / (a + absolute(b))

    arguments = Arguments(
        first=Arguments.on_side(r, delta, 1).first,
        second=lesser_ratio(cos((r - delta) / 2), cos((r + delta) / 2)),
        third=lesser_ratio(sin(r) + sin(delta), sin(r) - sin(delta)),
        side=signum(joined_terms(PI - span - delta)),
    )
    return share_beyond(cos(r), arguments)


def mean_series(delta: Real) -> list[Real]:
    """Return the terms of the mean count as δ tends to 0. What is left out is O(δ²)."""
    logarithmic = 4 * delta**2 * log(1 / delta) / (9 * PI**2)
    return [PI / (2 * delta), rational(3, 2) - 4 / PI**2, logarithmic]
