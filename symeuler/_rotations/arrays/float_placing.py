"""The words of a fixed shape that are nearest to given angles and within limits, in floats.

This is `placing` for many rows at once. Arrays of angles are factors×rows, as in all this package.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from symeuler._rotations.arrays.float_angles import FULL_TURN
from symeuler._rotations.arrays.stack import Array

_NEARBY_TURNS = np.array([0, -1, 1, -2, 2])[:, None]  # the best of each parity is among these
_EXCESS_WEIGHT = 1e40  # An excess over the limits outweighs any distance.


class Branches(NamedTuple):
    """`Branches` has both words for each of n rows, each with the right sign in SU(2)."""

    words: Array  # 2×factors×n
    poles: Array  # ±1 in gimbal lock, where only first + pole·last counts, and otherwise 0

    def at(self, rows: slice | Array) -> Branches:
        return Branches(self.words[..., rows], self.poles[rows])


class LimitBox(NamedTuple):
    """A `LimitBox` has the factors' limits as two columns, which may be passed by `slack`."""

    lows: Array
    highs: Array
    slack: float = 0

    def excess(self, angles: Array) -> Array:
        """Return how far each angle is outside its limit, beyond the slack."""
        beyond: Array = np.maximum(self.lows - angles, angles - self.highs) - self.slack
        return np.maximum(beyond, 0)

    def holds(self, angles: Array) -> Array:
        """Say for each row whether all its angles are within the limits."""
        is_within: Array = self.excess(angles).sum(axis=0) == 0
        return is_within

    def of_factor(self, place: int) -> LimitBox:
        return LimitBox(self.lows[place], self.highs[place], self.slack)


class _Options(NamedTuple):
    """These are the angles of some factors for each nearby number of full turns."""

    angles: dict[int, Array]  # by the factor's place
    turns: Array
    costs: Array


def _options(angles: dict[int, Array], turns: Array, aims: Array, box: LimitBox) -> _Options:
    costs = np.zeros(turns.shape)
    for place, angle in angles.items():
        costs += (angle - aims[place]) ** 2 + _EXCESS_WEIGHT * box.of_factor(place).excess(angle)
    return _Options(angles, turns, costs)


def _of_one(word: Array, place: int, aims: Array, box: LimitBox) -> _Options:
    """Return the options of a factor that turns on its own."""
    ideal = np.clip(aims[place], box.lows[place], box.highs[place])
    turns = np.rint((ideal - word[place]) / FULL_TURN) + _NEARBY_TURNS
    return _options({place: word[place] + FULL_TURN * turns}, turns, aims, box)


def _of_locked_pair(word: Array, poles: Array, aims: Array, box: LimitBox) -> _Options:
    """Return the options of the two outer factors in gimbal lock. Any excess falls on the first."""
    ideals = np.clip(aims, box.lows, box.highs)
    given = word[0] + poles * word[-1]
    turns = np.rint((ideals[0] + poles * ideals[-1] - given) / FULL_TURN) + _NEARBY_TURNS
    whole = given + FULL_TURN * turns
    first = np.clip((whole + aims[0] - poles * aims[-1]) / 2, box.lows[0], box.highs[0])
    last = np.clip(poles * (whole - first), box.lows[-1], box.highs[-1])
    return _options({0: whole - poles * last, len(word) - 1: last}, turns, aims, box)


def _cheapest(groups: list[_Options], su2: bool) -> tuple[Array, Array]:
    """Return the word made of each group's best option, and its cost.

    In SU(2) the full turns must be even in number, so the group that loses least may have to yield.
    """
    rows = np.arange(groups[0].turns.shape[1])
    picks = np.array([group.costs.argmin(axis=0) for group in groups])
    if su2:
        turns = np.array([group.turns for group in groups])
        costs = np.array([group.costs for group in groups])
        picked_turns = np.take_along_axis(turns, picks[:, None], axis=1)
        losses = costs - costs.min(axis=1, keepdims=True)
        losses[(turns - picked_turns) % 2 == 0] = np.inf
        yielding = losses.min(axis=1).argmin(axis=0)
        is_odd = picked_turns.sum(axis=(0, 1)) % 2 == 1
        other_picks = losses.argmin(axis=1)[yielding, rows]
        picks[yielding[is_odd], rows[is_odd]] = other_picks[is_odd]
    angles: dict[int, Array] = {}
    cost = np.zeros(len(rows))
    for group, pick in zip(groups, picks, strict=True):
        cost += group.costs[pick, rows]
        angles |= {place: angle[pick, rows] for place, angle in group.angles.items()}
    return np.array([angles[place] for place in sorted(angles)]), cost


def _of_branch(
    word: Array, poles: Array, aims: Array, box: LimitBox, su2: bool
) -> tuple[Array, Array]:
    """Return the nearest angles on one branch, and their cost."""
    angles, cost = _cheapest([_of_one(word, k, aims, box) for k in range(len(word))], su2)
    locked = np.flatnonzero(poles)
    if len(locked) > 0:
        word = word[:, locked]
        aims = aims[:, locked]
        groups = [_of_one(word, k, aims, box) for k in range(1, len(word) - 1)]
        groups.append(_of_locked_pair(word, poles[locked], aims, box))
        angles[:, locked], cost[locked] = _cheapest(groups, su2)
    return angles, cost


def nearest(branches: Branches, aims: Array, box: LimitBox, su2: bool) -> Array:
    """Return each row's word that is nearest to its aims, of those that exceed the limits least."""
    first, first_cost = _of_branch(branches.words[0], branches.poles, aims, box, su2)
    second, second_cost = _of_branch(branches.words[1], branches.poles, aims, box, su2)
    return np.where(second_cost < first_cost, second, first)
