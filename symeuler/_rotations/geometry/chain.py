"""A chain is a fixed sequence of axes n₁ … n_s. A fan of spherical triangles gives its angles.

Axes are negated until neighbours make acute angles δ_k. A word holds the image of n_s at the angle
θ_k from n_k, so θ₁ = θ = angle(n₁, X n_s), and θ_k, δ_k and θ_{k+1} are the sides of a triangle.
The spherical law of cosines gives its corners.

So a chain is like a jointed arm on the sphere, with links of the lengths δ_k. With links of 50°
and 20° its ends can be from 30° to 70° apart, and it reaches the rotations with 30° ≤ θ ≤ 70°.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._rotations.geometry.many_axes import ManyAxes, Sign
from symeuler._rotations.geometry.runs import Run
from symeuler._trusted.exact import PI, ZERO, Real, absolute, acos, cos, sin, symbols, total
from symeuler._trusted.exact.functions import signum, unchecked_acos
from symeuler._trusted.exact.zero_test.zero_proof import legs

# A namer takes a name and a number. It gives the number back, or a symbol that stands for it.
Namer = Callable[[str, Real], Real]


class Edge(NamedTuple):
    """An edge is a bound on the θ that a chain can reach."""

    angle: Real
    side: int  # 1 for the upper bound, and −1 for the lower


class FanCorners(NamedTuple):
    """These are the corners of one triangle of the fan: at n_k, at n_{k+1} and at the image."""

    alpha: Real
    beta: Real
    gamma: Real

    @property
    def is_flat(self) -> bool:
        """Say whether the triangle plainly has no area."""
        return all(map(_is_multiple_of_pi, self))


def _is_multiple_of_pi(angle: Real) -> bool:
    return angle.is_literally(0) or (angle.is_pi_multiple and angle.denominator == 1)


def _sine_of_side(side: Real) -> Real:
    if side.is_acos:
        _, sine = legs(side)
        return sine
    return sin(side)


def _corner(opposite: Real, a: Real, b: Real) -> Real:
    """Return the corner between the sides a and b, by the spherical law of cosines."""
    sines = _sine_of_side(a) * _sine_of_side(b)
    cosine = (cos(opposite) - cos(a) * cos(b)) / sines
    if cosine.is_rational:
        return acos(cosine)
    return unchecked_acos(cosine)


def _larger(a: Real, b: Real, sign: Sign) -> Real:
    """Return max(a, b), as a formula if a parameter decides which it is."""
    side = sign(a - b)
    if side is None:
        return (a + b + absolute(joined_terms(a - b))) / 2
    if side >= 0:
        return a
    return b


def lows_of(deltas: list[Real], sign: Sign) -> list[Real]:
    """Return, for each link, how near the two ends of the chain from that link on can come.

    That is the longest link less all the others, or 0: max(0, 2·max δ − Σδ).
    """
    longest = deltas[-1]
    others = ZERO
    lows = [longest]
    for place, delta in reversed(list(enumerate(deltas[:-1]))):
        new_longest = longest
        if delta is not longest:
            new_longest = _larger(longest, delta, sign)
        others = joined_terms(others + longest + delta - new_longest)
        longest = new_longest
        if symbols(longest) and _can_close(deltas[place:], sign):
            lows.append(ZERO)
        else:
            lows.append(_larger(ZERO, joined_terms(longest - others), sign))
    lows.reverse()
    return lows


def _can_close(deltas: list[Real], sign: Sign) -> bool:
    """Say whether no link is ever longer than all the others, whichever may be the longest."""
    span = total(deltas)
    return all(sign(joined_terms(span - 2 * delta)) in (0, 1) for delta in set(deltas))


def margin_of(theta: Real, deltas: list[Real], sign: Sign) -> Real:
    """Return how far θ lies inside the nearer bound of some links, which is negative outside.

    The upper bound is their span, even beyond π. There is a lower bound only if one link is longer
    than all the others together, and that bound is the nearer where θ is less than this link.
    """
    span = joined_terms(total(deltas))
    margin = span - theta
    for delta, times in Counter(deltas).items():
        if times > 1:
            continue
        excess = joined_terms(2 * delta - span)
        side = sign(excess)
        if side in (0, -1):
            continue
        correction = joined_terms(2 * _larger(joined_terms(delta - theta), ZERO, sign))
        if side is None:
            correction *= signum(excess) * (1 + signum(excess)) / 2  # 1 if it is positive, or 0
        margin -= correction
    return joined_terms(margin)


class Chain:
    """A chain holds the axes of a shape that turn, and the links between them.

    If the `order` has a repeat, its pair must stand just before it too, and three times just after.
    The repeat itself is left out of the lists, and counts only by its length.
    """

    def __init__(self, axes: ManyAxes, order: Run[int]) -> None:
        self.axes = axes
        self.order = order
        listed = order.head + order.tail
        self.places: list[int] = []  # of the axes that turn: of parallel neighbours, the first
        for place, axis in enumerate(listed):
            if place == 0 or not axes.are_parallel(listed[place - 1], axis):
                self.places.append(place)
        self.nodes = [listed[place] for place in self.places]
        self.links = [axes.link(i, j) for i, j in pairwise(self.nodes)]
        self.senses = [1]  # −1 for each node that is negated
        for link in self.links:
            self.senses.append(self.senses[-1] * link.flip)
        self.skipped = ZERO  # the length of the repeat's links
        if order.repeats:
            self.skipped = axes.link(*order.pair).delta * (2 * order.repeats)

    @staticmethod
    def of(axes: ManyAxes, shape: str) -> Chain:
        """Return the chain of a shape that is spelled in digits, such as "123"."""
        return Chain(axes, Run(tuple(map(int, shape))))

    @cached_property
    def span(self) -> Real:
        """Return Σδ, the length of the chain when it is stretched out."""
        listed = ZERO
        for link in self.links:
            listed = joined_terms(listed + link.delta)
        return joined_terms(listed + self.skipped)

    @cached_property
    def edges(self) -> list[Edge]:
        """Return the bounds that θ has besides 0 and π."""
        sign = self.axes.sign
        edges = []
        spans_a_half_turn = sign(self.span - PI) in (0, 1)
        if not spans_a_half_turn:
            edges.append(Edge(self.span, 1))
        if self.links and not self.order.repeats:
            low = lows_of([link.delta for link in self.links], sign)[0]
            if not low.is_literally(0):
                edges.append(Edge(low, -1))
        return edges

    def margin(self, theta: Real) -> Real:
        """Return how far θ lies inside the chain's bounds. The chain must have no repeat."""
        return margin_of(theta, [link.delta for link in self.links], self.axes.sign)

    def fan(self, theta: Real, name: Namer, sign: Sign) -> list[FanCorners]:
        """Return the corners of each triangle, for a θ that the chain reaches.

        Each triangle is flat for as long as the rest of the chain can make up for that.
        """
        if not self.links:
            return []
        deltas = []
        for neighbours in pairwise(self.nodes):
            i, j = sorted(neighbours)
            deltas.append(name(f"delta{i}{j}", self.axes.link(i, j).delta))
        lows = lows_of(deltas, sign)
        triangles = len(deltas) - 1
        fan = []
        for k in range(1, triangles + 1):
            delta = deltas[k - 1]
            corners, theta = _triangle(theta, delta, lows[k], k == triangles, sign)
            suffix = ""
            if triangles > 1:
                suffix = str(k)
            fan.append(
                FanCorners(
                    name(f"alpha{suffix}", corners.alpha),
                    name(f"beta{suffix}", corners.beta),
                    name(f"gamma{suffix}", corners.gamma),
                )
            )
            if k == len(self.order.head) and self.order.repeats:
                theta = joined_terms(theta - delta * (2 * self.order.repeats))
            if not corners.is_flat:
                theta = name(f"theta{k + 1}", theta)
        return fan


def _triangle(
    theta: Real, delta: Real, low: Real, is_last: bool, sign: Sign
) -> tuple[FanCorners, Real]:
    """Return the corners and the third side of a triangle with the sides θ and δ.

    The third side is |θ − δ|, which makes it flat, unless that is less than `low`.
    """
    ahead = joined_terms(theta - delta)
    above = sign(ahead - low)
    if above in (0, 1):
        return FanCorners(ZERO, PI, ZERO), ahead
    below = sign(ahead + low)
    if below in (0, -1):
        return FanCorners(ZERO, ZERO, PI), -ahead
    if sign(theta + delta - low) == 0:
        return FanCorners(PI, ZERO, ZERO), low
    depends_on_a_parameter = above is None or below is None
    if is_last or not depends_on_a_parameter:
        third = low
    elif low.is_literally(0):
        third = absolute(ahead)
    else:
        third = _larger(absolute(ahead), low, sign)
    corners = FanCorners(
        alpha=_corner(third, theta, delta),
        beta=_corner(theta, third, delta),
        gamma=_corner(delta, theta, third),
    )
    return corners, third
