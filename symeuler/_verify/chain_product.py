"""A stored word about many axes, multiplied back.

The image p of the last axis must be at the angle θ from the first. A turn that keeps p in the plane
of two neighbouring axes only adds their angle to θ or takes it away, and so is peeled off. What is
left is a short word, which is tested by its two ends.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._algebra.forms.directions import Pair, times, turns
from symeuler._input.values import letters
from symeuler._input.values.letters import Turn
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Vector, apply, scaled, transposed
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, is_zero, sign, sin
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._verify.product import Multiplied, carries
from symeuler._verify.record import StoredTurn, StoredWord, order_of
from symeuler._verify.unknowns import with_an_unknown_angle


class _Rest(NamedTuple):
    """What the turns from `place` on must make."""

    place: int
    theta: Real  # from that axis, times `sense`, to p
    sense: int
    ahead: Vector  # has the direction of p about that axis
    side: int  # −1 if the direction of the goal's inverse image about the last axis is reversed


class AboutMany(Multiplied):
    goal: Target

    def __init__(self, word: StoredWord, axes: ManyAxes, goal: Target, su2: bool) -> None:
        super().__init__(word, axes, goal, su2)
        self._axes, self._chain, self._reach = (
            axes,
            Chain(axes, order_of(word)),
            ChainReach(axes, goal),
        )
        self._turns: list[StoredTurn] = []  # as the chain lists them
        for group in word:
            self._turns += group.turns * min(group.repeat, 2)
        idle = (turn for k, turn in enumerate(self._turns) if k not in self._chain.places)
        if not self._chain.order.repeats and all(turn.angle.is_literally(0) for turn in idle):
            self._turns = [self._turns[k] for k in self._chain.places]

    def _peeled(self, rest: _Rest) -> _Rest | None:
        """Without its first turn, if that is flat."""
        chain, k = self._chain, rest.place
        (axis, following), angle = chain.nodes[k : k + 2], self._turns[k].angle
        x, y, _ = apply(self._axes.frame(axis, following), rest.ahead)
        start: Pair = (ONE * rest.sense, ZERO)  # the direction of the next axis
        along, across = times((x, y), (cos(angle), -sin(angle)))
        toward = apparent_sign(along) * rest.sense
        if apparent_sign(across) or not turns(angle, start, (x * toward, y * toward), ()):
            return None
        theta = joined_terms(rest.theta - chain.links[k].delta * toward)
        if k + 1 == len(chain.order.head) and chain.order.repeats:
            pair = self._turns[k - 1 : k + 1]
            if toward < 0 or not all(is_zero(turn.angle - PI) for turn in pair):
                return None
            theta = joined_terms(theta - chain.skipped)
            if sign(theta) <= 0:
                return None
        low, high = sign(theta), sign(PI - theta)
        if not (low and high):
            return None
        back = scaled(self._axes.units[axis - 1], rest.sense * -toward * low * high)
        theta = -theta if low < 0 else joined_terms(2 * PI - theta) if high < 0 else theta
        return _Rest(k + 1, theta, chain.senses[k + 1], back, rest.side * low * high)

    def _has(self, theta: Real, cosine: Real) -> bool:
        """Whether it has this θ, and the goal's directions about its two end axes."""
        chain, nodes, units = self._chain, self._chain.nodes, self._axes.units
        last, matrix = len(nodes) - 1, self.goal.matrix
        if not last or len(nodes) < len(self._turns) or self._reach.is_polar(chain):
            return False
        if not (sign(theta) and sign(PI - theta)):
            return False
        image = scaled(apply(matrix, units[nodes[-1] - 1]), chain.senses[-1])
        rest = _Rest(0, theta, 1, image, 1)
        while rest.place < last - 1 and (shorter := self._peeled(rest)):
            rest = shorter
        if chain.order.repeats and rest.place < len(chain.order.head):
            return False
        word: list[letters.Letter] = [
            Turn(units[turn.axis - 1], turn.angle, turn.axis) for turn in self._turns[rest.place :]
        ]
        left, right = (
            self._axes.frame(*nodes[rest.place :][:2]),
            self._axes.frame(nodes[-1], nodes[-2]),
        )
        senses = rest.sense, chain.senses[-1]
        x, y, _ = apply(left, scaled(rest.ahead, senses[1]))
        source = scaled(apply(transposed(matrix), units[nodes[0] - 1]), rest.side * senses[0])
        a, b, _ = apply(right, source)

        def has_the_ends(word: list[letters.Letter], cosine: Real) -> bool:
            height = cosine * (senses[0] * senses[1])
            hints = [height, x, y, a, b]
            return carries(word[:-1], right[2], left, (x, y, height), hints) and carries(
                letters.inverse(word[1:]), left[2], right, (a, b, height), hints
            )

        if len(word) == 2 and is_zero(rest.theta - chain.links[-1].delta):
            return has_the_ends(word, chain.links[-1].cosine)
        if not rest.place:
            return has_the_ends(word, cosine)
        general, unknown = with_an_unknown_angle(word, rest.theta)
        with suppress(Undecided):
            if all(new is not old for new, old in zip(general, word, strict=True)):
                return has_the_ends(general, unknown)
        return has_the_ends(word, cos(rest.theta))

    def _is_exact_by_its_ends(self) -> bool:
        chain, reach = self._chain, self._reach
        return bool(chain.nodes) and self._has(reach.theta(chain), reach.cosine(chain))

    def is_stretched_toward_the_goal(self) -> bool:
        edge = self._reach.passed(self._chain)
        return edge is not None and self._has(edge[0], cos(edge[0])) and self._has_the_sign()
