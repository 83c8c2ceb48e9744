"""A sweep of one parameter: for the count or for one shape, over a finite or infinite range."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from symeuler._rotations.families.breakpoints import Progress, ShapeSweeper, Sweeper
from symeuler._rotations.families.family import Family, FiniteRange, Range
from symeuler._rotations.families.stretches import Stretch, StretchBuilder
from symeuler._rotations.geometry.shape import Shape
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ZERO, Real, floor_bounds, rational

_WIDENINGS = 12  # a count that has not settled after so many is taken to go on changing
_FAR = 10**12  # how far into a tail to look for a count that grows without bound


def find_stretches(
    family: Family, whole: Range, shape: Shape | None, branches: int, progress: Progress
) -> list[Stretch]:
    """Return the stretches of a range, each with 0, 1 or 2 `branches` of its word.

    With a `shape` they say where that reaches the target, and without one they give the count.
    """

    def sweeper_over(searched: FiniteRange) -> Sweeper:
        if shape is None:
            return Sweeper(family, whole, searched, progress)
        return ShapeSweeper(family, whole, searched, progress, shape, with_words=branches > 0)

    if whole.low is not None and whole.high is not None:
        sweeper = sweeper_over(FiniteRange(whole.name, whole.low, whole.high))
    else:
        sweeper = _sweeper_without_tails(whole, sweeper_over)
    return StretchBuilder(sweeper, shape, branches).stretches()


def _sweeper_without_tails(whole: Range, sweeper_over: Callable[[FiniteRange], Sweeper]) -> Sweeper:
    """Return a sweeper for an infinite range, cut off beyond every zero that could matter."""
    points = [end for end in (whole.low, whole.high) if end is not None]
    if not points:
        points = [ZERO]
    for _ in range(_WIDENINGS):
        sweeper = sweeper_over(_range_around(points, whole))
        for function in (*sweeper.family.guards, *sweeper.landmarks()):
            points += sweeper.all_zeros(function)
        if not all(map(sweeper.is_searched, points)):
            continue
        if _count_runs_away(sweeper):
            break
        for start, _ in _tails(sweeper):
            for shape in sweeper.telling_shapes(start):
                points += sweeper.all_zeros(sweeper.edge(shape))
        if all(map(sweeper.is_searched, points)):
            return sweeper
    raise InputError(
        f"the count does not settle as {whole.name} grows, as far as was seen; give a finite range"
    )


def _range_around(points: Sequence[Real], whole: Range) -> FiniteRange:
    """Return the range with each infinite end replaced by an integer beyond all the points."""
    floors: list[int] = []
    for point in points:
        floors += floor_bounds(point)
    low = whole.low
    if low is None:
        low = rational(min(floors) - 1)
    high = whole.high
    if high is None:
        high = rational(max(floors) + 2)
    return FiniteRange(whole.name, low, high)


def _tails(sweeper: Sweeper) -> list[tuple[Real, int]]:
    """Return where each tail that is left out starts, with the sign of its direction."""
    tails = []
    if sweeper.whole.low is None:
        tails.append((sweeper.searched.low, -1))
    if sweeper.whole.high is None:
        tails.append((sweeper.searched.high, 1))
    return tails


def _count_runs_away(sweeper: Sweeper) -> bool:
    """Say whether, far into a tail, the words are longer than any sweep could get to."""
    for start, direction in _tails(sweeper):
        far_shapes = sweeper.telling_shapes(start + direction * _FAR)
        if max(shape.length for shape in far_shapes) > limits.BREAKPOINTS:
            return True
    return False
