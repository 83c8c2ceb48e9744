"""The words of a fixed shape, in floats, by the fan of triangles that `geometry.chain` derives."""

from __future__ import annotations

import numpy as np

from symeuler._rotations.arrays.float_angles import (
    NOISE,
    EulerAngleArrays,
    beyond_full_turns,
    change_of_frames,
    corners,
    half_sides,
    wide,
)
from symeuler._rotations.arrays.float_placing import Branches
from symeuler._rotations.arrays.float_words import FloatCandidate, FloatSolver
from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.chain import Chain, lows_of
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.vectors import scaled
from symeuler._trusted.exact import PI, ZERO

# Noise may be taken out of a word four times: by a lock, at each end, and from its small angles.
_CHANGES = 4


def _change_for(axes: ManyAxes, chain: Chain) -> Array:
    """Return the change of a quaternion to the frames of the chain's two end axes."""
    nodes = chain.nodes
    if chain.links:
        left = axes.frame(nodes[0], nodes[1])
        right = axes.frame(nodes[-1], nodes[-2])
    else:
        left = axes.frame(nodes[0], axes.other_line(nodes[0]))
        right = left
    x, y, z = right
    sense = chain.senses[-1]
    return change_of_frames(left, (scaled(x, sense), y, scaled(z, sense)))


class FloatChainSolver(FloatSolver):
    """This solver is for a fixed shape. A row that it cannot reach gets the nearest word."""

    def __init__(self, given: AxisSet, shape: str, is_euler: bool) -> None:
        axes = ManyAxes(given.units, given.speeds)
        chain = Chain.of(axes, shape)
        super().__init__(axes, [_change_for(axes, chain)])
        deltas = [link.delta for link in chain.links]
        lows = [ZERO]
        if deltas:
            lows = lows_of(deltas, axes.sign)
        self.shape = np.array(list(chain.order))
        self._chain = chain
        self._is_euler = is_euler  # if so, the branch is the usual one of Euler angles
        self._deltas = [float(wide(delta)) for delta in deltas]
        self._lows = [wide(low) for low in lows]  # the least θ of the chain from each link on
        self._high = min(wide(chain.span), wide(PI))  # the greatest θ of the whole chain
        self._twists = []
        for k in range(len(chain.nodes) - 2):
            twist = axes.twist(chain.nodes[k], chain.nodes[k + 1], chain.nodes[k + 2])
            self._twists.append(float(wide(twist)))

    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        """Return whether each θ is within its tolerance of the range that the chain reaches."""
        [theta] = thetas
        as_float = thetas.dtype.type
        gaps = [np.full_like(tolerances, -np.inf)]
        for _, side in self._chain.edges:
            if side > 0:
                gaps.append(theta - as_float(self._high))
            else:
                gaps.append(as_float(self._lows[0]) - theta)
        reached: Array = np.max(gaps, axis=0) <= tolerances
        return reached

    def solved(self, euler: EulerAngleArrays, counts: Array, signed: bool, noise: float) -> Array:
        """Return a row of angles for each factor."""
        ends = euler.between(0)
        theta = self._in_reach(ends.thetas)
        shortfall = np.abs(theta - ends.thetas)
        share = np.maximum(noise - shortfall, 0) / _CHANGES  # how far each change may move a word
        words = self._fans(ends, theta)
        if self._twists:
            _settle_gimbal_lock(words, theta, share)
        for word in words:
            is_more_than_noise = np.abs(beyond_full_turns(word)) >= share / len(word)
            word *= is_more_than_noise
        return self.usual(self._about_given_axes(words), signed)

    def usual(self, words: Array, signed: bool) -> Array:
        """Return the quicker of each row's two words, or its usual Euler angles, in range."""
        candidates = []
        for word in words:
            penalty: Array | float = 0
            if self._is_euler:
                penalty = np.where(self._is_unusual(word[1]), np.inf, 0)
            candidates.append(FloatCandidate(word, self.shape.tolist(), penalty))
        return self._quickest(candidates, signed)[1:]

    def _is_unusual(self, middle: Array) -> Array:
        """Say whether each middle angle is outside the range that it has in Euler angles."""
        if self.shape[0] == self.shape[2]:
            return np.less(np.sin(middle), 0)
        return np.less(np.cos(middle), 0)

    def branches(self, euler: EulerAngleArrays, noise: float) -> Branches:
        """Return both words of each row. A row within the noise of gimbal lock is put in it."""
        ends = euler.between(0)
        theta = self._in_reach(ends.thetas)
        poles = np.zeros(len(theta), int)
        if self._twists:
            for pole, at_pole in ((1, 0.0), (-1, np.pi)):
                is_near = np.abs(ends.thetas - at_pole) < noise
                is_locked = is_near & (abs(self._in_reach(at_pole) - at_pole) < noise)
                theta[is_locked] = self._in_reach(at_pole)
                poles[is_locked] = pole * self._chain.senses[-1]
        return Branches(self._about_given_axes(self._fans(ends, theta)), poles)

    @property
    def has_parallel_neighbours(self) -> bool:
        return len(self._chain.nodes) < len(self.shape)

    def _in_reach(self, theta: Array | float) -> Array:
        return np.clip(theta, float(self._lows[0]), float(self._high))

    def _about_given_axes(self, fans: list[Array]) -> Array:
        """Return the two words about the axes as given. An idle factor has the angle 0."""
        words = np.zeros((2, len(self.shape), fans[0].shape[1]))
        words[:, self._chain.places] = np.array(fans) * np.array(self._chain.senses)[:, None]
        return words

    def _fans(self, ends: EulerAngleArrays, theta: Array) -> list[Array]:
        """Return the two words, whose fans are mirror images, about axes at acute angles."""
        chain = self._chain
        first, last = ends.azimuths()
        fixed, mirrored = np.zeros((2, len(chain.nodes), len(theta)))
        if chain.links:
            last = last - np.pi
        fixed[0] += first
        fixed[-1] += last
        for k, twist in enumerate(self._twists):
            delta = self._deltas[k]
            low = self._lows[k + 1]
            if k + 1 < len(self._twists):
                arm = np.maximum(np.abs(theta - delta), float(low))
            else:
                arm = np.full_like(theta, low)  # The last link is the arm of the last triangle.
            sides = half_sides(delta, arm)
            middle, alpha, gamma = corners(np.sin(theta / 2), np.cos(theta / 2), sides)
            mirrored[k + 1] += middle
            mirrored[k] += alpha
            mirrored[-1] += gamma
            fixed[k + 1] -= twist * chain.senses[k + 1]
            theta = arm
        return [fixed + mirrored, fixed - mirrored]

    def fill(self, solved: Array, counts: Array, axis: Array, angle: Array) -> None:
        axis[:] = self.shape
        angle[:] = solved.T


def _settle_gimbal_lock(words: list[Array], theta: Array, share: Array) -> None:
    """Let the first turn take over the last in gimbal lock, and near it either the other's noise.

    In a lock the image of the last axis is the first axis, or its negative. The words are changed
    in place, each time by less than `share`.
    """
    side = np.where(theta < np.pi / 2, 1, -1)
    tilt = np.minimum(theta, np.pi - theta)  # the angle between those two lines
    rounding = np.where(side > 0, NOISE, 2 * NOISE)  # Floats are coarser near π.
    is_locked = tilt < np.maximum(share, rounding)
    for word in words:
        word[0] += side * is_locked * word[-1]
        word[-1] *= ~is_locked
        for end, other_end in ((-1, 0), (0, -1)):
            rest = beyond_full_turns(word[end])
            is_noise = (np.abs(rest) * tilt < share) & (word[other_end] != 0)
            word[other_end] += side * rest * is_noise
            word[end] *= ~is_noise
