"""This module finds the words about two axes whose product is exactly a target.

It runs `count`, `angles` and `choice` in turn: first on the integers of `quick`, and on exact
numbers if those are unclear.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.word import Word, WordOf
from symeuler._rotations.pair.angles import padded_words, words_of
from symeuler._rotations.pair.choice import in_range, quickest, with_sign_of
from symeuler._rotations.pair.count import EMPTY, is_on_boundary, reaches, shortest_shapes
from symeuler._rotations.pair.quick import Sketch, sketch
from symeuler._trusted.exact import ZERO, Real


class Solution:
    """A solution holds the words that were found, and the quickest of them."""

    sketch: Sketch | None = None  # the first 128 bits of the best word, if they are at hand

    def __init__(
        self, words: tuple[Word, ...], best: Word, on_boundary: bool, error: Real = ZERO
    ) -> None:
        self.words = words  # every optimal shape and branch
        self.best = best
        self.shape = best.shape
        self.on_boundary = on_boundary
        self.error = error  # the angle from each word's product to the target


@dataclass(frozen=True, eq=False)
class Gap:
    """No word of this shape, which was asked for, reaches the target."""

    shape: Shape


class _Sketched(Solution):
    """The quick pass settled this solution. Exact numbers are built only if someone asks."""

    sketch: Sketch

    def __init__(self, problem: Problem, target: Target, found: Sketch) -> None:
        self.sketch = found
        self.shape = found.word.shape
        self.on_boundary = False
        self.error = ZERO
        self._problem = problem
        self._target = target

    @cached_property
    def best(self) -> Word:  # type: ignore[override]
        branches = words_of(self._problem.view(self._target), self.shape)
        word = branches[self.sketch.branch]
        return in_range(self._problem.numbers, word, self._problem.signed)

    @cached_property
    def words(self) -> tuple[Word, ...]:  # type: ignore[override]
        words = list(self._problem.exactly(self._target).words)
        # `best` must be among them as the same object, and not only as an equal word.
        first_branch = [word.shape for word in words].index(self.shape)
        words[first_branch + self.sketch.branch] = self.best
        return tuple(words)


@dataclass(frozen=True, eq=False)
class Problem:
    """A problem holds axes and conventions. In SU(2), a target must have its principal phase."""

    axes: AxisPair
    su2: bool = False
    signed: bool = False

    @cached_property
    def numbers(self) -> Exact:
        return Exact(self.axes)

    def view(self, target: Target) -> View:
        return View(target.matrix, self.numbers)

    def solution(
        self, target: Target | None, raw: list[Word], on_boundary: bool, error: Real = ZERO
    ) -> Solution:
        """Return the raw words in range. In SU(2) they get the sign of the target, if any."""
        words = [in_range(self.numbers, word, self.signed) for word in raw]
        if self.su2 and target is not None:
            words = [with_sign_of(self.numbers, target, word, self.signed) for word in words]
        best = quickest(self.numbers, words, self.signed)
        return Solution(tuple(words), best, on_boundary, error)

    def count(self, target: Target) -> int:
        """Return the fewest factors that make the target."""
        if target.is_identity(self.su2):
            return 0
        return shortest_shapes(self.view(target))[0].length

    def shortest(self, target: Target) -> Solution:
        """Return the shortest words, by the quick pass if it can tell. It knows no sign."""
        if not self.su2:
            found = sketch(target.matrix, self.axes, self.signed)
            if found is not None:
                return _Sketched(self, target, found)
        return self.exactly(target)

    def exactly(self, target: Target) -> Solution:
        """Return the shortest words, by exact numbers alone."""
        if target.is_identity(self.su2):
            return self.solution(target, [WordOf(EMPTY, ())], on_boundary=True)
        view = self.view(target)
        optimal = shortest_shapes(view)
        words: list[Word] = []
        for shape in optimal:
            words += words_of(view, shape)
        return self.solution(target, words, is_on_boundary(view, optimal))

    def shaped(self, target: Target, shape: Shape) -> Solution | Gap:
        """Return the words of this very shape or, if there are none, a `Gap`."""
        view = self.view(target)
        if not reaches(view, shape):
            return Gap(shape)
        return self.solution(target, padded_words(view, shape), is_on_boundary(view, [shape]))
