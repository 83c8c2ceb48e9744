"""This module says how near the words of each length come to a goal.

For two axes it works in the paper's canonical frame, and so shares no formula with the solver. A
word of s factors reaches a rotation if the image of its rightmost axis is within (s − 1)δ of its
leftmost, or exactly δ from it for s = 2. So with δ = 30°, a turn by 100° about the normal of the
axes is 40° beyond the shape 121, and within reach of 12121.
"""

from __future__ import annotations

from functools import cache

from symeuler._algebra.forms import tidy_angle
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.target import Goal, States, Target
from symeuler._rotations.geometry.vectors import angle_between, scaled
from symeuler._rotations.paper.canonical_frame import CanonicalFrame, conjugated
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted.exact import PI, ZERO, Real, absolute, acos, atan2, sign
from symeuler._trusted.exact.signs import by_value
from symeuler._verify.stored_word import StoredWord, order_of, shape_of


class Distances:
    """These are the distances from a goal to the words about two axes."""

    def __init__(self, axes: AxisPair, goal: Goal, su2: bool) -> None:
        self._goal = goal
        self._su2 = su2
        frame = CanonicalFrame.of(*axes.vectors)
        self._route = PaperRoute(frame)
        self._side = self._route.side  # the sign of ρ
        if self._side == 0:  # for perpendicular axes either sign will do
            self._side = 1
        self._delta = tidy_angle(atan2(frame.sine, frame.psi * self._side))
        self._lines = (axes.units[0], scaled(axes.units[1], self._side))
        self._gap = cache(self._uncached_gap)  # a number is seen at once to equal itself

    def fewest_exactly(self) -> int | None:
        """Return the fewest factors by Theorem 3.3, or None for states, of which it is silent."""
        if isinstance(self._goal, States):
            return None
        if self._goal.is_identity(self._su2):
            return 0
        return min(order.count for order in self._route.both(self._goal.matrix))

    def _uncached_gap(self, length: int, rightmost: int) -> Real:
        """Return the angle by which words of this shape fall short. Slack makes it negative."""
        if isinstance(self._goal, States):
            return self._gap_to_states(self._goal, length, rightmost)
        return self._gap_to_rotation(self._goal, length, rightmost)

    def _gap_to_rotation(self, target: Target, length: int, rightmost: int) -> Real:
        """Return by how much the angle between the end axes exceeds what this length spans.

        Two factors reach just one such angle, so for them it is the distance from that.
        """
        frame = self._route.frame
        x = conjugated(frame.change, target.matrix)
        if rightmost == 2:
            x = conjugated(frame.swap, x)
        if length % 2 == 1:
            cosine = x[2][2]
        else:
            cosine = (frame.sine * x[0][2] + frame.psi * x[2][2]) * self._side
        gap = acos(cosine) - self._delta * (length - 1)
        if length == 2:
            return absolute(gap)
        return gap

    def _gap_to_states(self, states: States, length: int, rightmost: int) -> Real:
        """Return the gap from the angles p and q between each state and the axis at its end."""
        leftmost = rightmost
        if length % 2 == 0:
            leftmost = 3 - rightmost
        p = angle_between(self._lines[rightmost - 1], states.start)
        q = angle_between(self._lines[leftmost - 1], states.end)
        span = self._delta * (length - 1)
        gaps = [absolute(p - q) - span]
        if length == 2:  # p, q and δ must be the sides of a spherical triangle
            gaps += [span - p - q, p + q + span - 2 * PI]
        return greatest(gaps)

    def nearest(self, most: int) -> Real:
        """Return the angle from the goal to the nearest word of at most so many factors."""
        if isinstance(self._goal, States):
            distances = [angle_between(*self._goal)]
        else:
            distances = [self._goal.angle(self._su2)]
        for length in sorted({1, 2, most}):  # from three factors on, more come nearer
            if 0 < length <= most:
                distances += [self._gap(length, 1), self._gap(length, 2)]
        return greatest([smallest(distances), ZERO])

    def of_shape(self, shape: str) -> Real:
        """Return the gap of a shape that is spelled in digits."""
        return self._gap(len(shape), int(shape[-1]))

    def of_word(self, word: StoredWord) -> Real:
        """Return the gap of a word's shape."""
        shape = shape_of(word)
        return self._gap(shape.length, shape.right)

    def least(self, length: int) -> Real:
        """Return the lesser gap of the two shapes of this length."""
        return smallest([self._gap(length, 1), self._gap(length, 2)])

    def is_on_boundary(self, length: int, shape: str | None) -> bool:
        """Say whether this shape, or else every shape of this length, has no slack."""
        if length == 0:
            return True
        if length < 3 and isinstance(self._goal, Target):  # such words fill no volume
            return True
        if sign(self._delta * (length - 1) - PI) >= 0:  # they reach everything
            return False
        ends = [1, 2]
        if shape:
            ends = [int(shape[-1])]
        return all(sign(self._gap(length, rightmost)) >= 0 for rightmost in ends)


class ChainDistances:
    """These are the distances from a rotation to the words about more than two axes.

    The paper has no route of its own there, so they come from the geometry that the solver uses.
    """

    def __init__(self, axes: ManyAxes, goal: Target, su2: bool) -> None:
        self._reach = ChainReach(axes, goal, su2)

    def _chain(self, shape: str) -> Chain:
        return Chain.of(self._reach.axes, shape)

    def _chains(self, length: int, shape: str | None) -> list[Chain]:
        """Return the chain of this shape, or else those of this length that are worth trying."""
        if shape:
            return [self._chain(shape)]
        if length == 0:
            return []
        return self._reach.chains(length)

    def fewest_exactly(self) -> int:
        """Return the fewest factors that give the goal."""
        return self._reach.fewest(ZERO)

    def nearest(self, most: int) -> Real:
        """Return the angle from the goal to the nearest word of at most so many factors."""
        return self._reach.nearest(most).distance

    def of_shape(self, shape: str) -> Real:
        """Return the distance of a shape that is spelled in digits."""
        return self._reach.distance(self._chain(shape))

    def of_word(self, word: StoredWord) -> Real:
        """Return the distance of a word's shape."""
        return self._reach.distance(Chain(self._reach.axes, order_of(word)))

    def least(self, length: int) -> Real:
        """Return the least distance of any shape of this length."""
        return self._reach.closest(self._reach.chains(length)).distance

    def is_on_boundary(self, length: int, shape: str | None) -> bool:
        """Say whether this shape, or else every shape of this length, has no slack."""
        return not any(map(self._reach.has_slack, self._chains(length, shape)))

    def is_locked(self, length: int, shape: str | None) -> bool:
        """Say whether this shape, or else some shape of this length, is exactly in gimbal lock."""
        return any(map(self._reach.is_locked, self._chains(length, shape)))

    def from_lock(self, shape: str) -> Real:
        """Return the angle by which the goal misses laying the last axis along the first."""
        theta = self._reach.theta(self._chain(shape))
        return smallest([theta, PI - theta])


def greatest(numbers: list[Real]) -> Real:
    return max(numbers, key=by_value)


def smallest(numbers: list[Real]) -> Real:
    return min(numbers, key=by_value)
