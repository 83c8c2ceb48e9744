"""This module multiplies back a stored word about many axes.

The image p of the last axis must be at the angle θ from the first. A turn that keeps p in the plane
of two neighbouring axes only adds their angle to θ or takes it away, and so is peeled off. What is
left is a short word, which is tested by its two ends.

For example, let θ = 70°, and let the first turn bring the second axis, 20° away, straight towards
p. Then the rest of the word must hold p at 50° from that axis, on the side away from the first.
"""

from __future__ import annotations

from contextlib import suppress
from typing import NamedTuple

from symeuler._algebra.forms import joined_terms
from symeuler._input.values.letters import Letter, Turn
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Pair, Vector, apply, scaled, times, transposed
from symeuler._trusted.errors import Undecided
from symeuler._trusted.exact import ONE, PI, ZERO, Real, cos, is_zero, sign, sin
from symeuler._trusted.exact.signs import apparent_sign
from symeuler._verify.directions import turns
from symeuler._verify.product import Multiplied, has_the_ends
from symeuler._verify.stored_word import StoredWord, abridged, order_of
from symeuler._verify.unknowns import with_an_unknown_angle


class _Rest(NamedTuple):
    """The rest is what the turns from `place` on must make."""

    place: int
    theta: Real  # from that axis, times `sense`, to p
    sense: int
    ahead: Vector  # has the direction of p about that axis
    side: int  # −1 if the direction of the goal's inverse image about the last axis is reversed


class AboutMany(Multiplied):
    """This compares a word about more than two axes with its target, by peeling off flat turns."""

    goal: Target

    def __init__(self, word: StoredWord, axes: ManyAxes, goal: Target, su2: bool) -> None:
        super().__init__(word, axes, goal, su2)
        self._axes = axes
        self._chain = chain = Chain(axes, order_of(word))
        self._reach = ChainReach(axes, goal)
        self._turns = abridged(word)  # as the chain lists them
        idle = [turn for place, turn in enumerate(self._turns) if place not in chain.places]
        if not chain.order.repeats and all(turn.angle.is_literally(0) for turn in idle):
            self._turns = [self._turns[place] for place in chain.places]

    def _is_exact_by_its_ends(self) -> bool:
        if not self._chain.nodes:
            return False
        return self._has(self._reach.theta(self._chain), self._reach.cosine(self._chain))

    def is_stretched_toward_the_goal(self) -> bool:
        """Say whether the word has θ at the edge that the goal is beyond, and its directions."""
        edge = self._reach.passed(self._chain)
        if edge is None:
            return False
        return self._has(edge.angle, cos(edge.angle)) and self._has_the_sign()

    def _has(self, theta: Real, cosine: Real) -> bool:
        """Return True as a proof that the word has this θ, and the goal's end directions."""
        chain = self._chain
        nodes = chain.nodes
        turns_about_a_parallel = len(nodes) < len(self._turns)
        if len(nodes) == 1 or turns_about_a_parallel or self._reach.is_polar(chain):
            return False
        if is_zero(theta) or is_zero(PI - theta):  # at a pole, p has no direction
            return False
        image = apply(self.goal.matrix, self._axes.units[nodes[-1] - 1])
        rest = _Rest(place=0, theta=theta, sense=1, ahead=scaled(image, chain.senses[-1]), side=1)
        while rest.place < len(nodes) - 2:
            shorter = self._peeled(rest)
            if shorter is None:
                break
            rest = shorter
        still_holds_the_repeat = chain.order.repeats > 0 and rest.place < len(chain.order.head)
        if still_holds_the_repeat:
            return False
        return self._makes(rest, cosine)

    def _peeled(self, rest: _Rest) -> _Rest | None:
        """Return the rest without its first turn, or None if that turn is not shown to be flat."""
        chain = self._chain
        place = rest.place
        toward = self._flat_direction(rest)
        if toward == 0:
            return None
        theta = joined_terms(rest.theta - chain.links[place].delta * toward)
        is_before_the_repeat = chain.order.repeats > 0 and place + 1 == len(chain.order.head)
        if is_before_the_repeat:
            pair = self._turns[place - 1 : place + 1]
            if toward < 0 or not all(is_zero(turn.angle - PI) for turn in pair):
                return None
            theta = joined_terms(theta - chain.skipped)
            if sign(theta) <= 0:
                return None
        above_zero = sign(theta)
        below_pi = sign(PI - theta)
        if above_zero == 0 or below_pi == 0:
            return None
        # An angle outside (0, π) is folded back into it, which reverses both directions.
        fold = above_zero * below_pi
        if above_zero < 0:
            theta = -theta
        elif below_pi < 0:
            theta = joined_terms(2 * PI - theta)
        unit = self._axes.units[chain.nodes[place] - 1]
        ahead = scaled(unit, rest.sense * -toward * fold)
        return _Rest(place + 1, theta, chain.senses[place + 1], ahead, rest.side * fold)

    def _flat_direction(self, rest: _Rest) -> int:
        """Return 1 if the first turn points the next axis at p, −1 if away from p, and else 0."""
        axis, following = self._chain.nodes[rest.place : rest.place + 2]
        angle = self._turns[rest.place].angle
        x, y, _ = apply(self._axes.frame(axis, following), rest.ahead)
        along, across = times((x, y), (cos(angle), -sin(angle)))  # p, with the turn undone
        if apparent_sign(across) != 0:
            return 0
        toward = apparent_sign(along) * rest.sense
        next_axis: Pair = (ONE * rest.sense, ZERO)
        if not turns(angle, next_axis, (x * toward, y * toward), ()):
            return 0
        return toward

    def _makes(self, rest: _Rest, whole_cosine: Real) -> bool:
        """Say whether the turns that are left make the rest. The whole word's cos θ is given."""
        chain = self._chain
        nodes = chain.nodes
        units = self._axes.units
        word: list[Letter] = [
            Turn(units[turn.axis - 1], turn.angle, turn.axis) for turn in self._turns[rest.place :]
        ]
        left = self._axes.frame(nodes[rest.place], nodes[rest.place + 1])
        right = self._axes.frame(nodes[-1], nodes[-2])
        last_sense = chain.senses[-1]
        x, y, _ = apply(left, scaled(rest.ahead, last_sense))
        source = apply(transposed(self.goal.matrix), units[nodes[0] - 1])
        a, b, _ = apply(right, scaled(source, rest.side * rest.sense))

        def has_cosine(word: list[Letter], cosine: Real) -> bool:
            height = cosine * (rest.sense * last_sense)
            hints = [height, x, y, a, b]
            return has_the_ends(word, left, right, (x, y, height), (a, b, height), hints)

        last_link = chain.links[-1]
        if len(word) == 2 and is_zero(rest.theta - last_link.delta):
            return has_cosine(word, last_link.cosine)
        if rest.place == 0:
            return has_cosine(word, whole_cosine)
        general, unknown_cosine = with_an_unknown_angle(word, rest.theta)
        is_in_every_angle = all(new is not old for new, old in zip(general, word, strict=True))
        if is_in_every_angle:
            with suppress(Undecided):
                return has_cosine(general, unknown_cosine)
        return has_cosine(word, cos(rest.theta))
