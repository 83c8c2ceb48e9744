"""The counts and the angles of many rotations at once, for two axes or a fixed chain."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from types import SimpleNamespace
from typing import Any, cast

import numpy as np

from symeuler._arrays.stack import Array
from symeuler._exact import ONE, PI, ZERO, Real, sqrt
from symeuler._exact.digits import fixed_point
from symeuler._geometry.axes import AxisPair, AxisSet
from symeuler._geometry.chain import Chain, lows_of
from symeuler._geometry.many import ManyAxes
from symeuler._geometry.numbers import Numbers
from symeuler._geometry.runs import Run
from symeuler._geometry.shape import shapes
from symeuler._geometry.target import Target
from symeuler._geometry.vectors import Matrix, quaternion_product, scaled
from symeuler._solver.angles import cornered_words, stretched_word

_BITS = 256
_NOISE = 4 * np.finfo(float).eps
_TURN = 2 * np.pi


def wide(x: Real) -> np.longdouble:
    """To the last bit of the widest float that there is."""
    exact = Fraction(fixed_point(x, _BITS), 1 << _BITS)
    return np.longdouble(float(exact)) + float(exact - Fraction(float(exact)))


def _between(left: Matrix, right: Matrix) -> Array:
    """The matrix that takes a rotation's quaternion to that between two frames."""
    first, last = Target.of_matrix(left), Target.of_matrix(right).inverse()
    size, columns = sqrt(first.norm * last.norm), []
    for k in range(4):
        w, x, y, z = (ONE if n == k else ZERO for n in range(4))
        image = quaternion_product(
            quaternion_product(first.quaternion, (w, x, y, z)), last.quaternion
        )
        columns.append([wide(entry / size) for entry in image])
    return np.array(columns).T


def _azimuths(seen: Array) -> tuple[Array, Array]:
    """φ₁ and φ₂ of quaternions between frames. Near gimbal lock their errors cancel."""
    w, x, y, z = seen
    mean, half = np.arctan2(z, w), np.arctan2(-x, y)
    return mean + half, mean - half


def _corners(theta: Array, delta: Any, arm: Any) -> tuple[Array, Array, Array]:
    """t₂, α and γ of `_geometry.triangle`, by half-angles, which keep their digits in a thin one.

    Sides that miss making a triangle give the flat one.
    """
    gap, total = theta - arm, theta + arm
    side = np.where(total > np.pi, -delta, delta)
    total = np.where(total > np.pi, (np.pi - theta) + (np.pi - arm), total)
    sines = np.sin(np.array([total + side, total - side, delta - gap, delta + gap]) / 2)
    whole, less_delta, less_theta, less_arm = np.sqrt(np.where(sines > _NOISE, sines, 1e-150))
    return (
        2 * np.arctan2(less_delta * less_arm, whole * less_theta),
        2 * np.arctan2(less_theta * less_delta, whole * less_arm),
        2 * np.arctan2(less_theta * less_arm, whole * less_delta),
    )


class Words(ABC):
    """`changes` take a quaternion to the frames of each pair of end axes."""

    def __init__(self, axes: AxisSet, changes: Sequence[Array]) -> None:
        self.paces = np.array([0.0, *map(wide, axes.paces)], float)  # by the axis's number
        self.units = np.array([[0.0] * 3, *(list(map(wide, u)) for u in axes.units)], float)
        self._changes = np.concatenate(changes)

    def seen(self, quaternions: Array) -> tuple[Array, Array]:
        """Between each pair of frames: the quaternions, and θ."""
        product = self._changes.astype(quaternions.dtype) @ quaternions
        seen = product.reshape(len(product) // 4, 4, -1)
        w, x, y, z = (seen * seen).swapaxes(0, 1)
        return seen, 2 * np.arctan2(np.sqrt(x + y), np.sqrt(w + z))

    @abstractmethod
    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        """The count, or for a chain 0 if it falls short. It is monotone in the tolerance."""

    @abstractmethod
    def fill(
        self, quaternions: Array, counts: Array, signed: bool, axis: Array, angle: Array
    ) -> None:
        """Write the nearest words of these lengths into arrays of zeros."""

    def _quickest(
        self, words: list[Array], paces: list[Array], extra: list[Any], signed: bool
    ) -> tuple[Array, Array]:
        """The place of each row's quickest word, the first on a tie, and its angles in range."""
        angles = np.array(words)
        if signed:
            angles -= _TURN * np.ceil((angles - np.pi - _NOISE * 4) / _TURN)
            angles = np.minimum(angles, np.pi)
        else:
            angles -= _TURN * np.floor((angles + _NOISE * 4) / _TURN)
        angles[np.abs(angles) <= _NOISE * 4] = 0
        bias = 1e-12 * self.paces.max()
        parts = enumerate(zip(paces, np.abs(angles), extra, strict=True))
        best = np.argmin(
            [pace @ sizes + more + k * bias for k, (pace, sizes, more) in parts], axis=0
        )
        return best, np.take_along_axis(angles, best[None, None], axis=0)[0]


class Shortest(Words):
    """The paper's half-turn words. The frames are those of the shapes 1, 2, 12 and 21."""

    def __init__(self, axes: AxisPair) -> None:
        ends = [(s.left, s.right) for length in (1, 2) for s in shapes(length)]
        super().__init__(axes, [_between(axes.frame(u), axes.frame(v)) for u, v in ends])
        self._delta = wide(axes.delta)
        self._numbers = cast(Numbers[Any], SimpleNamespace(axes=axes, pi=np.pi))

    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        delta = thetas.dtype.type(self._delta)
        odd, even = np.minimum(thetas[::2], thetas[1::2]) - tolerances
        odd = 1 + 2 * np.maximum(np.ceil(odd / (2 * delta)), 0)
        even = 2 + 2 * np.maximum(np.ceil((even - delta) / (2 * delta)), 1)
        even[np.abs(thetas[2:] - delta).min(axis=0) <= tolerances] = 2
        return np.where(turns <= tolerances, 0, np.minimum(odd, even))

    def _words(
        self, length: int, seen: Array, thetas: Array, counts: Array, signed: bool
    ) -> tuple[Array, Array]:
        """For rows like a word of this length: the leftmost axis, and the free angles."""
        delta, runs = float(self._delta), np.maximum(counts - 3, 0)
        gaps = thetas - (counts - 1) * delta
        distances = np.abs(gaps) if length == 2 else np.maximum(gaps, 0)
        is_further = distances > distances.min(axis=0) + 8 * _NOISE
        words, paces, extra = [], [], []
        for k, shape in enumerate(shapes(length)):
            azimuths = _azimuths(seen[k])
            if length < 3:
                found = [stretched_word(self._numbers, shape, azimuths)]
            else:
                corners = _corners(thetas[k], delta, (counts - 2) * delta)
                found = cornered_words(self._numbers, shape, azimuths, corners)
            first, second = self.paces[[shape.left, 3 - shape.left]]
            run = np.pi * (first * ((runs + 1) // 2) + second * (runs // 2))
            for word in found:
                words.append(np.array([*word.head, *word.tail]))
                paces.append(self.paces[[shape.axis(place) for place, _ in word.free()]])
                extra.append(np.where(is_further[k], np.inf, run))
        best, angles = self._quickest(words, paces, extra, signed)
        return 1 + best // (len(words) // 2), angles

    def fill(
        self, quaternions: Array, counts: Array, signed: bool, axis: Array, angle: Array
    ) -> None:
        (seen, thetas), places = self.seen(quaternions), np.arange(axis.shape[1])
        is_inside, kinds = places < counts[:, None], np.where(counts < 3, counts, 4 - counts % 2)
        angle[is_inside] = np.pi
        for length in (1, 2, 3, 4):
            if len(rows := np.flatnonzero(kinds == length)):
                ends = slice(0, 2) if length % 2 else slice(2, 4)
                own = seen[ends][..., rows], thetas[ends][:, rows], counts[rows]
                left, (*head, last) = self._words(length, *own, signed)
                axis[rows] = np.where(places % 2, 3 - left[:, None], left[:, None])
                angle[rows, counts[rows] - 1] = last
                for place, column in enumerate(head):
                    angle[rows, place] = column
        axis *= is_inside


class Chained(Words):
    """The fan of `_geometry.chain`."""

    def __init__(self, given: AxisSet, shape: str) -> None:
        axes = ManyAxes(given.units, given.speeds)
        self._chain = chain = Chain(axes, Run(tuple(map(int, shape))))
        nodes = chain.nodes
        other = next(k for k in axes.lines if not axes.are_parallel(k, nodes[0]))
        ends = (nodes[:2], nodes[:-3:-1]) if chain.links else ([nodes[0], other],) * 2
        left, (x, y, z) = (axes.frame(*pair) for pair in ends)
        sense = chain.senses[-1]
        super().__init__(axes, [_between(left, (scaled(x, sense), y, scaled(z, sense)))])
        deltas = [link.delta for link in chain.links]
        self._deltas = [float(wide(x)) for x in deltas]
        self._lows = list(map(wide, lows_of(deltas, axes.sign) if deltas else [ZERO]))
        self._high = min(wide(chain.span), wide(PI))
        triples = zip(nodes, nodes[1:], nodes[2:], strict=False)
        self._twists = [float(wide(axes.twist(*three))) for three in triples]

    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        low, high = map(thetas.dtype.type, (self._lows[0], self._high))
        gaps = [(thetas[0] - (high if side > 0 else low)) * side for _, side in self._chain.edges]
        reached: Array = np.max([*gaps, np.full_like(tolerances, -np.inf)], axis=0) <= tolerances
        return reached

    def fill(
        self, quaternions: Array, counts: Array, signed: bool, axis: Array, angle: Array
    ) -> None:
        chain, ([seen], [theta]) = self._chain, self.seen(quaternions)
        first, last = _azimuths(seen)
        theta = np.clip(theta, float(self._lows[0]), float(self._high))
        lock = (theta < _NOISE).astype(int) - (theta > np.pi - 2 * _NOISE)
        fixed, varied = np.zeros((2, len(chain.nodes), len(theta)))
        fixed[0] += first
        fixed[-1] += last - np.pi * bool(chain.links)
        for k, (low, twist) in enumerate(zip(self._lows[1:], self._twists, strict=True)):
            side = np.maximum(np.abs(theta - self._deltas[k]), float(low))
            side = side if k + 1 < len(self._twists) else np.full_like(side, low)
            for place, corner in zip(
                (k + 1, k, -1), _corners(theta, self._deltas[k], side), strict=True
            ):
                varied[place] += corner
            fixed[k + 1] -= twist * chain.senses[k + 1]
            theta = side
        words = [fixed + varied, fixed - varied]
        for word in words:
            if self._twists:  # in gimbal lock the first turn takes over the last
                word[0] += lock * word[-1]
                word[-1] *= lock == 0
            word *= np.array(chain.senses)[:, None]
        axis[:] = list(chain.order)
        angle[:, chain.places] = self._quickest(
            words, [self.paces[chain.nodes]] * 2, [0, 0], signed
        )[1].T


def mend_signs(words: Words, quaternions: Array, signed: bool, axis: Array, angle: Array) -> None:
    """Where the product is minus the quaternion, add a full turn where that costs least."""
    product: Any = (1.0, 0.0, 0.0, 0.0)
    for axes, angles in zip(axis.T, angle.T / 2, strict=True):
        product = quaternion_product(
            product, cast(Any, (np.cos(angles), *words.units[axes].T * np.sin(angles)))
        )
    rows = np.flatnonzero((sum(map(np.multiply, product, quaternions)) < 0) & axis.any(axis=1))
    others = angle[rows] + np.where(signed & (angle[rows] > 0), -_TURN, _TURN)
    costs = (np.abs(others) - np.abs(angle[rows])) * words.paces[axis[rows]]
    if len(rows):
        places = np.where(axis[rows] > 0, costs, np.inf).argmin(axis=1)
        angle[rows, places] = others[np.arange(len(rows)), places]
