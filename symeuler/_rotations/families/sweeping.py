"""A sweep of one parameter: for the count or for one shape, over a finite or infinite range."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from symeuler._rotations.families.breakpoints import Sweeper
from symeuler._rotations.families.family import Family, Range
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word
from symeuler._rotations.pair.angles import core_of, padded_words
from symeuler._rotations.pair.choice import in_range
from symeuler._rotations.pair.count import EMPTY, reaches
from symeuler._rotations.pair.factorise import Problem
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import ZERO, Real, floor_bounds, rational

_ROUNDS = 12
_FAR = 10**12


class _ShapeSweeper(Sweeper):
    """The count of a stretch is the shape's length where that reaches the target."""

    def __init__(self, shape: Shape, with_words: bool, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.shape = shape
        # A word changes where a shorter one begins to serve, and where Xv passes ±u.
        self._shapes = [shape.without_left(k) for k in range(shape.length if with_words else 1)]
        self._with_words = with_words

    def _count(self, value: Real, reaching: Sequence[Shape] = ()) -> int:
        longer = self.shape.length > 2 and reaching
        is_reached = self.shape in reaching or longer or reaches(self._view(value), self.shape)
        return self.shape.length if is_reached else -1

    def landmarks(self) -> list[Real]:
        cosines = map(self.view.cosine, self._shapes[:2] if self._with_words else ())
        return [self.family.axes.cos_delta, *(1 + c * side for c in cosines for side in (1, -1))]

    def telling_shapes(self, value: Real) -> list[Shape]:
        return self._shapes

    def _cut(self, highest: int) -> None:
        for done, shape in enumerate(self._shapes, 1):
            self._cut_at_edges([shape])
            self.progress(done, len(self._shapes) + len(self.points))

    def _lasting_shapes(self, samples: list[tuple[Real, int]]) -> list[Shape]:
        return [core_of(self._view(x), self.shape) if count > 0 else EMPTY for x, count in samples]

    def _words_at(
        self, problem: Problem, target: Target, count: int, reaching: Sequence[Shape]
    ) -> list[Word]:
        words = padded_words(problem.view(target), self.shape)
        return [in_range(problem.numbers, word, signed=False) for word in words]


def sweeper(
    family: Family,
    whole: Range,
    shape: Shape | None,
    with_words: bool,
    progress: Callable[[int, int], None],
) -> Sweeper:
    """An infinite range is cut off beyond every zero that could still change the answer."""
    make = Sweeper if shape is None else partial(_ShapeSweeper, shape, with_words)
    points = [end for end in whole[1:3] if end is not None] or [ZERO]
    for _ in range(_ROUNDS):
        whole_parts = [n for point in points for n in floor_bounds(point)]
        low = rational(min(whole_parts) - 1) if whole.low is None else whole.low
        high = rational(max(whole_parts) + 2) if whole.high is None else whole.high
        found = make(family, whole, low, high, progress)
        tails = [end for end, given in ((low, whole.low), (high, whole.high)) if given is None]
        if not tails:
            return found
        functions = [*family.guards, *found.landmarks()]
        points += [x for function in functions for x in found.all_zeros(function)]
        if all(map(found.is_inside, points)):
            sides = (side for side, given in ((-1, whole.low), (1, whole.high)) if given is None)
            far = (high + _FAR if side > 0 else low - _FAR for side in sides)
            if any(max(found.telling_shapes(x)).length > limits.BREAKPOINTS for x in far):
                break
            edges = (found.edge(shape) for end in tails for shape in found.telling_shapes(end))
            points += [x for edge in edges for x in found.all_zeros(edge)]
            if all(map(found.is_inside, points)):
                return found
    raise InputError(
        f"the count does not settle as {whole.name} grows, as far as was seen; give a finite range"
    )
