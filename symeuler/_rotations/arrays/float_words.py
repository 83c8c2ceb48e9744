"""The counts and the angles of many rotations at once, for two axes or a fixed chain."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from types import SimpleNamespace
from typing import Any, NamedTuple, cast

import numpy as np

from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.chain import Chain, lows_of
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.number_kinds import Numbers
from symeuler._rotations.geometry.shape import shapes
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix, quaternion_product, scaled
from symeuler._rotations.pair.angles import cornered_words, stretched_word
from symeuler._trusted.exact import ONE, PI, ZERO, Real, sqrt
from symeuler._trusted.exact.digits import fixed_point

_BITS = 256
_NOISE = 4 * np.finfo(float).eps
_SNAP = 4 * _NOISE  # an angle this near to 0 is 0
_TINY = 1e-100
_TABLED = 64  # factors, up to which the patterns of words are looked up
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


class Seen(NamedTuple):
    """Quaternions between frames, as (ends, 4, n); and the sine, cosine and double of θ/2."""

    parts: Array
    sines: Array
    cosines: Array
    thetas: Array

    def of(self, end: int, rows: Array) -> Seen:
        is_all = len(rows) == self.thetas.shape[-1]
        return Seen(*(x[end] if is_all else x[end].take(rows, axis=-1) for x in self))


def _azimuths(parts: Array) -> tuple[Array, Array]:
    """φ₁ and φ₂. Near gimbal lock their errors cancel. An arctan takes half an arctan2's time."""
    w, x, y, z = parts
    mean, half = np.arctan(z / (w + _TINY)), np.arctan(x / (y + _TINY))
    mean += np.pi * ((w + _TINY < 0) != (y + _TINY < 0))
    return mean - half, mean + half


def _beyond_full_turns(angles: Array) -> Array:
    """Return the angles in [−π, π]."""
    reduced: Array = angles - _TURN * np.rint(angles / _TURN)
    return reduced


def _sides(delta: Any, arm: Any) -> Array:
    """The sines and cosines of (L + δ)/2 and (L − δ)/2."""
    halves = np.array([arm + delta, arm - delta]) / 2
    return np.concatenate([np.sin(halves), np.cos(halves)])


def _corners(sine: Array, cosine: Array, sides: Array) -> tuple[Array, Array, Array]:
    """t₂, α and γ of `_geometry.triangle`, by half-angles, which keep their digits in a thin one.

    Each factor is the sine of half the perimeter, less a side. Sides that miss making a triangle
    give the flat one.
    """
    a, b, c, d = cosine * sides[0], cosine * sides[1], sine * sides[2], sine * sides[3]
    factors = np.array([a + c, d + b, a - c, d - b])
    whole, less_delta, less_theta, less_arm = factors * (factors > _NOISE) + _TINY
    outer, inner = less_theta / whole, less_delta / less_arm
    middle, alpha, gamma = 2 * np.arctan(
        np.sqrt([less_delta / whole * (less_arm / less_theta), outer * inner, outer / inner])
    )
    return middle, alpha, gamma


class Words(ABC):
    """`changes` take a quaternion to the frames of each pair of end axes."""

    def __init__(self, axes: AxisSet, changes: Sequence[Array]) -> None:
        self.paces = np.array([0.0, *map(wide, axes.paces)], float)  # by the axis's number
        self.units = np.array([[0.0] * 3, *(list(map(wide, u)) for u in axes.units)], float)
        self._changes = np.concatenate(changes)

    def seen(self, quaternions: Array) -> Seen:
        product = self._changes.astype(quaternions.dtype) @ quaternions
        parts = product.reshape(len(product) // 4, 4, -1)
        w, x, y, z = (parts * parts).swapaxes(0, 1)
        sines, cosines = np.sqrt(x + y), np.sqrt(w + z)
        return Seen(parts, sines, cosines, 2 * np.arctan(sines / cosines))

    @abstractmethod
    def outcomes(self, thetas: Array, turns: Array, tolerances: Array) -> Array:
        """The count, or for a chain 0 if it falls short. It is monotone in the tolerance."""

    @abstractmethod
    def solved(self, seen: Seen, counts: Array, signed: bool, noise: float) -> Array:
        """The nearest words of these lengths, in a few rows of numbers.

        A word may move by less than `noise` to be rid of a factor that only noise calls for.
        """

    @abstractmethod
    def fill(self, solved: Array, counts: Array, axis: Array, angle: Array) -> None:
        """Write those words out."""

    def _quickest(self, words: Iterable[tuple[Array, list[int], Any]], signed: bool) -> Array:
        """Of (angles, axes, further time): the leftmost axis and the angles, in range, of the first
        of the quickest."""
        best, least = np.empty(0), None
        for raw, axes, more in words:
            if signed:
                angles = np.minimum(raw - _TURN * np.ceil((raw - np.pi - _SNAP) / _TURN), np.pi)
            else:
                angles = raw - _TURN * np.floor((raw + _SNAP) / _TURN)
            sizes = np.abs(angles)
            angles[sizes <= _SNAP] = 0
            word = np.concatenate([np.full_like(angles[:1], axes[0]), angles])
            time = self.paces[axes] @ sizes + more
            if least is None:
                best, least = word, time
            else:
                best = np.where(time < least - 1e-12 * self.paces.max(), word, best)
                least = np.minimum(least, time)
        return best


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
        self, length: int, seen: list[Seen], counts: Array
    ) -> Iterator[tuple[Array, list[int], Any]]:
        """For rows whose words are like one of this length, the candidates by their free angles."""
        delta, runs = float(self._delta), np.maximum(counts - 3, 0)
        gaps = np.array([end.thetas for end in seen]) - (counts - 1) * delta
        distances = np.abs(gaps) if length == 2 else np.maximum(gaps, 0)
        is_further = distances > distances.min(axis=0) + 8 * _NOISE
        if counts.max() <= _TABLED:
            sides = _sides(delta, np.arange(-2, _TABLED) * delta).take(counts, axis=1)
        else:
            sides = _sides(delta, (counts - 2) * delta)
        for end, shape, loses in zip(seen, shapes(length), is_further, strict=True):
            azimuths = _azimuths(end.parts)
            if length < 3:
                found = [stretched_word(self._numbers, shape, azimuths)]
            else:
                corners = _corners(end.sines, end.cosines, sides)
                found = cornered_words(self._numbers, shape, azimuths, corners)
            # The two shapes differ by the last half-turn of an odd run.
            more = (np.pi * self.paces[shape.left]) * (runs & 1) + loses / _TINY
            for word in found:
                axes = [shape.axis(place) for place, _ in word.free()]
                yield np.array([*word.head, *word.tail]), axes, more

    def solved(self, seen: Seen, counts: Array, signed: bool, noise: float) -> Array:
        """The leftmost axis, and the first, second and last angles."""
        found, kinds = np.zeros((4, len(counts))), np.minimum(counts, 4 - (counts & 1))
        for length in (1, 2, 3, 4):
            if len(rows := np.flatnonzero(kinds == length)):
                ends = [seen.of(k, rows) for k in ((0, 1) if length % 2 else (2, 3))]
                best = self._quickest(self._words(length, ends, counts[rows]), signed)
                for row, k in zip(found, (0, 1, min(2, length), -1), strict=True):
                    row[rows] = best[k]
        return found

    def fill(self, solved: Array, counts: Array, axis: Array, angle: Array) -> None:
        (left, first, second, last), places = solved, np.arange(width := axis.shape[1])
        keys = 2 * counts + (left == 2)
        known = np.arange(2 * width + 2)[:, None] if width <= _TABLED else keys[:, None]
        axes = ((1 + (places + known) % 2) * (places < known // 2)).astype(axis.dtype)
        for out, patterns in ((axis, axes), (angle, np.pi * (axes > 0))):
            out[:] = patterns.take(keys, axis=0) if width <= _TABLED else patterns
        if width:
            angle[:, min(1, width - 1)] = second * (counts > 1)
            angle[:, 0] = first
            angle[np.arange(len(counts)), np.maximum(counts - 1, 0)] = last


class Chained(Words):
    """The fan of `_geometry.chain`."""

    def __init__(self, given: AxisSet, shape: str) -> None:
        axes = ManyAxes(given.units, given.speeds)
        self._chain = chain = Chain.of(axes, shape)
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

    def solved(self, seen: Seen, counts: Array, signed: bool, noise: float) -> Array:
        """The angles about the axes that turn."""
        chain, (first, last) = self._chain, _azimuths(seen.parts[0])
        theta = np.clip(seen.thetas[0], float(self._lows[0]), float(self._high))
        # Each of up to four changes may take its share of what a shortfall leaves of the noise.
        share = np.maximum(noise - np.abs(theta - seen.thetas[0]), 0) / 4
        side = np.where(theta < np.pi / 2, 1, -1)
        tilt = np.minimum(theta, np.pi - theta)  # between the first axis and the last one's image
        lock = side * (tilt < np.maximum(share, np.where(side > 0, _NOISE, 2 * _NOISE)))
        fixed, varied = np.zeros((2, len(chain.nodes), len(theta)))
        fixed[0] += first
        fixed[-1] += last - np.pi * bool(chain.links)
        for k, (low, twist) in enumerate(zip(self._lows[1:], self._twists, strict=True)):
            arm = np.maximum(np.abs(theta - self._deltas[k]), float(low))
            arm = arm if k + 1 < len(self._twists) else np.full_like(arm, low)
            corners = _corners(np.sin(theta / 2), np.cos(theta / 2), _sides(self._deltas[k], arm))
            for place, corner in zip((k + 1, k, -1), corners, strict=True):
                varied[place] += corner
            fixed[k + 1] -= twist * chain.senses[k + 1]
            theta = arm
        words = [fixed + varied, fixed - varied]
        for word in words:
            if self._twists:  # in gimbal lock the first turn takes over the last
                word[0] += lock * word[-1]
                word[-1] *= lock == 0
                for end, other in ((-1, 0), (0, -1)):  # and near it, either end the other's noise
                    rest = _beyond_full_turns(word[end])
                    is_noise = (np.abs(rest) * tilt < share) & (word[other] != 0)
                    word[other] += side * rest * is_noise
                    word[end] *= ~is_noise
            word *= np.abs(_beyond_full_turns(word)) >= share / len(word)
            word *= np.array(chain.senses)[:, None]
        return self._quickest(((word, chain.nodes, 0) for word in words), signed)[1:]

    def fill(self, solved: Array, counts: Array, axis: Array, angle: Array) -> None:
        axis[:], angle[:, self._chain.places] = list(self._chain.order), solved.T
