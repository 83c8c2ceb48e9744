"""A target and two axes to the words that answer the question asked."""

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
    """No word of the shape asked for reaches the target: the nearest falls short by this angle."""

    shape: Shape
    angle: Real


class _Sketched(Solution):
    """Settled by the quick pass. Exact numbers are built only if someone asks."""

    sketch: Sketch

    def __init__(self, problem: Problem, target: Target, found: Sketch) -> None:
        self.sketch, self.shape = found, found.word.shape
        self.on_boundary, self.error = False, ZERO
        self._problem, self._target = problem, target

    @cached_property
    def best(self) -> Word:  # type: ignore[override]
        word = words_of(self._problem.view(self._target), self.shape)[self.sketch.branch]
        return in_range(self._problem.numbers, word, self._problem.signed)

    @cached_property
    def words(self) -> tuple[Word, ...]:  # type: ignore[override]
        words = list(self._problem.exactly(self._target).words)
        words[[w.shape for w in words].index(self.shape) + self.sketch.branch] = self.best
        return tuple(words)


@dataclass(frozen=True, eq=False)
class Problem:
    """The axes and the conventions. In SU(2), targets must have their principal phase."""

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
        words = [in_range(self.numbers, word, self.signed) for word in raw]
        if self.su2 and target:
            words = [with_sign_of(self.numbers, target, word, self.signed) for word in words]
        return Solution(
            tuple(words), quickest(self.numbers, words, self.signed), on_boundary, error
        )

    def count(self, target: Target) -> int:
        if target.is_identity(self.su2):
            return 0
        return shortest_shapes(self.view(target))[0].length

    def shortest(self, target: Target) -> Solution:
        found = None if self.su2 else sketch(target.matrix, self.axes, self.signed)
        return _Sketched(self, target, found) if found else self.exactly(target)

    def exactly(self, target: Target) -> Solution:
        if target.is_identity(self.su2):
            return self.solution(target, [WordOf(EMPTY, ())], on_boundary=True)
        view = self.view(target)
        optimal = shortest_shapes(view)
        words = [word for shape in optimal for word in words_of(view, shape)]
        return self.solution(target, words, is_on_boundary(view, optimal))

    def shaped(self, target: Target, shape: Shape) -> Solution | Gap:
        """The words of this very shape, if there are any."""
        view = self.view(target)
        if not reaches(view, shape):
            return Gap(shape, shape.gap(view.theta(shape), self.axes.delta))
        return self.solution(target, padded_words(view, shape), is_on_boundary(view, [shape]))
