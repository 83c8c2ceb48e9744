"""The words along a path, in floats: each row's word is the one that is nearest to the row before.

That is a step a row, but a run of rows is done at once. Out of gimbal lock, whether a row changes
branch depends only on the branch of the row before, so sums along the run give the branches, and
then the full turns. In lock the free angle stays as it is. A run ends where the lock changes, or
where that word would pass a limit or have the wrong sign, and the next row is then placed alone.
"""

from __future__ import annotations

import numpy as np

from symeuler._rotations.arrays.float_angles import FULL_TURN, beyond_full_turns
from symeuler._rotations.arrays.float_placing import Branches, LimitBox, nearest
from symeuler._rotations.arrays.stack import Array
from symeuler._rotations.arrays.stack_solving import BLOCK

_SHORTEST_RUN = 16  # A run is tried at twice the length of the last, but from this up to a block.


def _full_turns(angles: Array, start: Array) -> Array:
    """Return the full turns that bring each column nearest to the one before, from `start` on."""
    steps = np.diff(angles, prepend=start[:, None])
    turns: Array = -np.rint(steps / FULL_TURN).cumsum(axis=1)
    return turns


def _prefers_the_second(words: Array, before: Array) -> Array:
    """Say for each row whether its second word is nearer than its first to that row of `before`."""
    first, second = (beyond_full_turns(words - before) ** 2).sum(axis=1)
    is_nearer: Array = second < first
    return is_nearer


def _free_run(words: Array, start: Array) -> tuple[Array, Array]:
    """Return the words of rows that are out of lock, and the full turns that each has gained."""
    befores = [np.column_stack([start, word[:, :-1]]) for word in words]
    after_first, after_second = (_prefers_the_second(words, before) for before in befores)
    # A row keeps the branch, swaps it, or takes the same one whichever came before, as row 0 does.
    is_forced = after_first == after_second
    swaps = (after_first & ~is_forced).cumsum()
    last_forced = np.maximum.accumulate(np.where(is_forced, np.arange(len(swaps)), 0))
    takes_the_second = (after_first[last_forced] + swaps - swaps[last_forced]) % 2 == 1
    chosen = np.where(takes_the_second, words[1], words[0])
    turns = _full_turns(chosen, start)
    return chosen + FULL_TURN * turns, turns.sum(axis=0)


def _locked_run(word: Array, pole: int, start: Array) -> tuple[Array, Array]:
    """Return the words of rows that are in one lock, and the full turns that each has gained."""
    fixed = np.vstack([word[0] + pole * word[-1], word[1:-1]])
    turns = _full_turns(fixed, np.hstack([start[0] + pole * start[-1], start[1:-1]]))
    whole, *inner = fixed + FULL_TURN * turns
    free = start[0] - pole * start[-1]
    return np.array([(whole + free) / 2, *inner, pole * (whole - free) / 2]), turns.sum(axis=0)


def _leading(holds: Array) -> int:
    """Return the number of entries before the first that is false."""
    return int(np.logical_and.accumulate(holds).sum())


def _run(branches: Branches, start: Array, box: LimitBox, su2: bool) -> Array:
    """Return the words of as many of the first rows as can be done at once, which may be none."""
    pole = int(branches.poles[0])
    words = branches.words[..., : _leading(branches.poles == pole)]
    if pole == 0:
        angles, turns = _free_run(words, start)
    elif len(start) == 3:
        angles, turns = _locked_run(words[0], pole, start)
    else:  # a longer word has two branches even in lock
        return words[0, :, :0]
    is_allowed = box.holds(angles)
    if su2:
        is_allowed &= turns % 2 == 0
    return angles[:, : _leading(is_allowed)]


def followed(branches: Branches, start: Array, box: LimitBox, su2: bool) -> Array:
    """Return the words of one path, of which the first is the nearest to `start`."""
    angles: Array = np.empty_like(branches.words[0])
    done = 0
    length = BLOCK
    while done < len(branches.poles):
        run = _run(branches.at(slice(done, done + length)), start, box, su2)
        if run.shape[1] == 0:
            run = nearest(branches.at(slice(done, done + 1)), start[:, None], box, su2)
        angles[:, done : done + run.shape[1]] = run
        done += run.shape[1]
        start = run[:, -1]
        length = min(max(2 * run.shape[1], _SHORTEST_RUN), BLOCK)
    return angles
