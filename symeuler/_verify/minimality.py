"""How near each length of word comes to a goal, worked out in the paper's canonical frame."""

from __future__ import annotations

from functools import cache

from symeuler._algebra.forms import tidy_angle
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import angle_between, scaled
from symeuler._rotations.paper.canonical_frame import CanonicalFrame, conjugated
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted.exact import PI, ZERO, Real, absolute, acos, atan2, sign
from symeuler._verify.record import Goal, StoredWord, order_of, shape_of


class Distances:
    def __init__(self, axes: AxisPair, goal: Goal, su2: bool) -> None:
        self.goal, self.su2 = goal, su2
        self.route = PaperRoute(CanonicalFrame.of(*axes.vectors))
        frame, self.side = self.route.frame, self.route.side or 1
        self.delta = tidy_angle(atan2(frame.sine, frame.psi * self.side))
        self.lines = axes.units[0], scaled(axes.units[1], self.side)
        self.gap = cache(self._gap)  # a number is seen at once to equal itself

    def fewest_exactly(self) -> int | None:
        """Theorem 3.3, which speaks only of rotations."""
        if not isinstance(self.goal, Target):
            return None
        if self.goal.is_identity(self.su2):
            return 0
        return min(order.count for order in self.route.both(self.goal.matrix))

    def _gap(self, length: int, rightmost: int) -> Real:
        """The angle by which words of this shape fall short. It is negative if they have slack."""
        span = self.delta * (length - 1)
        if isinstance(self.goal, Target):
            frame = self.route.frame
            x = conjugated(frame.change, self.goal.matrix)
            x = x if rightmost == 1 else conjugated(frame.swap, x)
            cosine = (
                x[2][2] if length % 2 else (frame.sine * x[0][2] + frame.psi * x[2][2]) * self.side
            )
            return absolute(acos(cosine) - span) if length == 2 else acos(cosine) - span
        p = angle_between(self.lines[rightmost - 1], self.goal[0])
        q = angle_between(self.lines[(rightmost + length) % 2], self.goal[1])
        gaps = [absolute(p - q) - span]
        if length == 2:
            gaps += [span - p - q, p + q + span - 2 * PI]
        return extreme(gaps, 1)

    def nearest(self, most: int) -> Real:
        """The angle from the goal to the nearest word of at most so many factors."""
        goal = self.goal
        distances = [goal.angle(self.su2) if isinstance(goal, Target) else angle_between(*goal)]
        distances += [
            self.gap(n, end) for n in sorted({1, 2, most}) if 0 < n <= most for end in (1, 2)
        ]
        return extreme([extreme(distances, -1), ZERO], 1)

    def of_shape(self, shape: str) -> Real:
        return self.gap(len(shape), int(shape[-1]))

    def of_word(self, word: StoredWord) -> Real:
        """Of its shape."""
        return self.gap(shape_of(word).length, shape_of(word).right)

    def least(self, length: int) -> Real:
        return extreme([self.gap(length, end) for end in (1, 2)], -1)

    def is_on_boundary(self, length: int, shape: str | None) -> bool:
        ends = (int(shape[-1]),) if shape else (1, 2)
        if length == 0 or (length < 3 and isinstance(self.goal, Target)):
            return True
        return sign(self.delta * (length - 1) - PI) < 0 and all(
            sign(self.gap(length, end)) >= 0 for end in ends
        )


class ChainDistances:
    """The same for more axes. The paper has no route of its own there, so this is the solver's."""

    def __init__(self, axes: ManyAxes, goal: Target, su2: bool) -> None:
        self._reach = ChainReach(axes, goal, su2)

    def _chain(self, shape: str) -> Chain:
        return Chain.of(self._reach.axes, shape)

    def fewest_exactly(self) -> int:
        return self._reach.fewest(ZERO)

    def of_shape(self, shape: str) -> Real:
        return self._reach.distance(self._chain(shape))

    def of_word(self, word: StoredWord) -> Real:
        return self._reach.distance(Chain(self._reach.axes, order_of(word)))

    def least(self, length: int) -> Real:
        return self._reach.closest(self._reach.chains(length))[1]

    def nearest(self, most: int) -> Real:
        return self._reach.nearest(most)[1]

    def _chains(self, length: int, shape: str | None) -> list[Chain]:
        return [self._chain(shape)] if shape else self._reach.chains(length) if length else []

    def is_on_boundary(self, length: int, shape: str | None) -> bool:
        return not any(map(self._reach.has_slack, self._chains(length, shape)))

    def is_locked(self, length: int, shape: str | None) -> bool:
        return any(map(self._reach.is_locked, self._chains(length, shape)))

    def from_lock(self, shape: str) -> Real:
        """Return the angle by which the goal misses laying the last axis along the first."""
        theta = self._reach.theta(self._chain(shape))
        return extreme([theta, PI - theta], -1)


def extreme(numbers: list[Real], side: int) -> Real:
    """The greatest if `side` is 1, and the least if it is −1."""
    best = numbers[0]
    for x in numbers[1:]:
        best = x if sign(x - best) == side else best
    return best
