"""A fixed chain of axes n₁ … n_s, and the fan of triangles that gives its angles.

Axes are negated until neighbours make acute angles δ_k. A word holds the image of n_s at the angle
θ_k from n_k, so θ₁ = θ = angle(n₁, X n_s), and θ_k, δ_k and θ_{k+1} are the sides of a triangle.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, reduce
from itertools import accumulate, pairwise
from operator import mul
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._rotations.geometry.many_axes import ManyAxes, Sign
from symeuler._rotations.geometry.runs import Run
from symeuler._trusted.exact import PI, ZERO, Real, absolute, acos, cos, sin
from symeuler._trusted.exact.functions import unchecked_acos
from symeuler._trusted.exact.real import ACOS
from symeuler._trusted.exact.zero_test.zero_proof import legs

Namer = Callable[[str, Real], Real]  # gives a number back, or a symbol that stands for it


class FanCorners(NamedTuple):
    """Of one triangle: at n_k, at n_{k+1} and at the image."""

    alpha: Real
    beta: Real
    gamma: Real

    @property
    def is_flat(self) -> bool:
        return all(x.is_literally(0) or (x.is_pi_multiple and x.denominator == 1) for x in self)


def _corner(opposite: Real, a: Real, b: Real) -> Real:
    first, second = (legs(x)[1] if x.op == ACOS else sin(x) for x in (a, b))
    cosine = (cos(opposite) - cos(a) * cos(b)) / (first * second)
    return acos(cosine) if cosine.is_rational else unchecked_acos(cosine)


def _larger(a: Real, b: Real, sign: Sign) -> Real:
    side = sign(a - b)
    return (a + b + absolute(joined_terms(a - b))) / 2 if side is None else a if side >= 0 else b


def lows_of(deltas: list[Real], sign: Sign) -> list[Real]:
    """From each link on, how near the chain's two ends can come: max(0, 2·max δ − Σδ)."""
    lows, longest, rest = [deltas[-1]], deltas[-1], ZERO
    for delta in deltas[-2::-1]:
        greater = longest if delta is longest else _larger(longest, delta, sign)
        longest, rest = greater, joined_terms(rest + longest + delta - greater)
        lows.append(_larger(ZERO, joined_terms(longest - rest), sign))
    return lows[::-1]


class Chain:
    """A repeat in the `order` has its pair just before it too, and three times just after."""

    def __init__(self, axes: ManyAxes, order: Run[int]) -> None:
        self.axes, self.order, listed = axes, order, order.head + order.tail
        # Of neighbours that are parallel, only the first turns.
        self.places = [
            k for k, axis in enumerate(listed) if not (k and axes.are_parallel(listed[k - 1], axis))
        ]
        self.nodes = [listed[k] for k in self.places]
        self.links = [axes.link(*pair) for pair in pairwise(self.nodes)]
        self.senses = list(accumulate((link.flip for link in self.links), mul, initial=1))
        self.skipped = axes.link(*order.pair).delta * (2 * order.repeats) if order.repeats else ZERO

    @staticmethod
    def of(axes: ManyAxes, shape: str) -> Chain:
        return Chain(axes, Run(tuple(map(int, shape))))

    @cached_property
    def span(self) -> Real:
        """Σδ"""
        listed = reduce(lambda x, link: joined_terms(x + link.delta), self.links, ZERO)
        return joined_terms(listed + self.skipped)

    @cached_property
    def edges(self) -> list[tuple[Real, int]]:
        """The bounds that θ has besides 0 and π, each with 1 if it is the upper one."""
        sign, deltas = self.axes.sign, [link.delta for link in self.links]
        low = lows_of(deltas, sign)[0] if deltas and not self.order.repeats else ZERO
        upper = [] if sign(self.span - PI) in (0, 1) else [(self.span, 1)]
        return upper if low.is_literally(0) else [*upper, (low, -1)]

    def fan(self, theta: Real, name: Namer, sign: Sign) -> list[FanCorners]:
        """Each triangle is flat for as long as the rest of the chain can make up for that."""
        pairs = (sorted(pair) for pair in pairwise(self.nodes))
        deltas = [name(f"delta{i}{j}", self.axes.link(i, j).delta) for i, j in pairs]
        lows, found = lows_of(deltas, sign)[1:] if deltas else [], list[FanCorners]()
        for k, (delta, low) in enumerate(zip(deltas, lows, strict=False), 1):
            corners, theta = _triangle(theta, delta, low, k == len(lows), sign)
            tag = str(k) if len(lows) > 1 else ""
            found.append(
                FanCorners(*map(name, (role + tag for role in FanCorners._fields), corners))
            )
            if k == len(self.order.head) and self.order.repeats:
                theta = joined_terms(theta - delta * (2 * self.order.repeats))
            if not corners.is_flat:
                theta = name(f"theta{k + 1}", theta)
        return found


def _triangle(
    theta: Real, delta: Real, low: Real, is_last: bool, sign: Sign
) -> tuple[FanCorners, Real]:
    """With the third side: |θ − δ|, unless that is less than `low`."""
    ahead = joined_terms(theta - delta)
    if (above := sign(ahead - low)) in (0, 1):
        return FanCorners(ZERO, PI, ZERO), ahead
    if (below := sign(ahead + low)) in (0, -1):
        return FanCorners(ZERO, ZERO, PI), -ahead
    if sign(theta + delta - low) == 0:
        return FanCorners(PI, ZERO, ZERO), low
    is_open = not is_last and None in (above, below)
    side = low
    if is_open:
        side = absolute(ahead) if low.is_literally(0) else _larger(absolute(ahead), low, sign)
    sides = (side, theta, delta), (theta, side, delta), (delta, theta, side)
    return FanCorners(*(_corner(*three) for three in sides)), side
