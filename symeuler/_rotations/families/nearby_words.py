"""This module runs the solvers on one side of a point, where a parameter is the point ± ε.

The solvers are those of `factor`. Only their signs differ: each is the sign of a number's leading
term. So a word comes as formulas in the parameter that hold for every small ε, ready to expand.
"""

from __future__ import annotations

from abc import ABC, abstractmethod

from symeuler._algebra.series.leading_terms import is_infinite
from symeuler._algebra.series.sides import Side
from symeuler._rotations.families.family import Family, trace_deficit
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.number_kinds import Exact
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.runs import Run, run_of
from symeuler._rotations.geometry.shape import AnyShape, Shape, Spelled, shapes
from symeuler._rotations.geometry.walks import LONGEST_TRIED_IN_FULL, orders
from symeuler._rotations.pair import law_of_cosines
from symeuler._rotations.pair.angles import padded, words_of
from symeuler._rotations.pair.count import EMPTY, first_length
from symeuler._trusted.exact import PI, Real
from symeuler._trusted.exact.elementary import square_root
from symeuler._trusted.exact.functions import unchecked_acos

Turns = Run[tuple[int, Real]]  # the axis and the angle of each factor


class NearbyWords(ABC):
    """These are the words of a family on one side of a point."""

    @staticmethod
    def of(family: Family, side: Side) -> NearbyWords:
        if isinstance(family.all_axes, ManyAxes):
            return _ChainWords(family, side)
        return _PairWords(family, side)

    @abstractmethod
    def reaches(self, shape: AnyShape) -> bool: ...

    @abstractmethod
    def shortest(self) -> list[AnyShape]:
        """Return shortest shapes that reach the target, or none if no length is found to do."""

    @abstractmethod
    def branches(self, shape: AnyShape) -> list[Turns]:
        """Return each branch of the word of a shape that reaches the target."""

    @abstractmethod
    def margin(self, shape: AnyShape) -> Real:
        """Return how far θ lies inside the shape's bounds, which is negative if it lies outside."""


def count_is_endless(family: Family, side: Side) -> bool:
    """Say whether the count grows without bound on this side, as it does if θ/δ does."""
    sin_delta = family.axes.sin_delta
    if not side.value(sin_delta).is_literally(0):
        return False
    return is_infinite(side.value((1 - family.view.cosine(Shape(1, 1))) / sin_delta**2))


class _NearbyNumbers(Exact):
    """These are exact numbers in a parameter, with the signs that they have on one side."""

    def __init__(self, axes: AxisPair, side: Side) -> None:
        super().__init__(axes)
        self._side = side

    def cos_multiple(self, n: int) -> Real:
        return law_of_cosines.multiple(self.axes, n).cos

    def sign(self, x: Real) -> int:
        return self._side.sign(x)

    def all_zero(self, *numbers: Real) -> bool:
        return all(self._side.leading(x) is None for x in numbers)

    def sqrt(self, x: Real) -> Real | None:
        if self.all_zero(x):
            return None
        return square_root(x)


class _PairWords(NearbyWords):
    """These are the words about two axes, in the half-turn form."""

    def __init__(self, family: Family, side: Side) -> None:
        self._family = family
        self._side = side
        self._axes = family.axes
        if not side.holds(self._axes.cos_delta, ">="):
            self._axes = self._axes.flipped()
        self._view = View(family.target.matrix, _NearbyNumbers(self._axes, side))

    def _past(self, shape: Shape, multiple: int) -> Real:
        """Return cos θ − cos(multiple·δ)."""
        return self._view.cosine(shape) - self._view.numbers.cos_multiple(multiple)

    def _is_below_a_half_turn(self, multiple: int) -> bool:
        return self._side.holds(PI - self._axes.delta * multiple, ">")

    def reaches(self, shape: AnyShape) -> bool:
        assert isinstance(shape, Shape)
        if shape.length == 0:
            return self._side.leading(trace_deficit(self._view.matrix)) is None
        past_the_edge = self._past(shape, shape.length - 1)
        if shape.length < 3:
            return self._side.is_zero(past_the_edge)
        if self._side.holds(past_the_edge, ">="):
            return True
        return shape.length > 3 and not self._is_below_a_half_turn(shape.length - 1)

    def shortest(self) -> list[AnyShape]:
        """Return those that need no condition or, if there are none, the first that reaches."""
        if self.reaches(EMPTY):
            return [EMPTY]
        if count_is_endless(self._family, self._side):
            return []

        def steps(shape: Shape) -> int:
            return self._side.floor(self._theta(shape) / self._axes.delta) - 1

        return list(first_length(lambda shape: shape in self._reaching(shape.length), steps))

    def _reaching(self, length: int) -> list[Shape]:
        sure = [shape for shape in shapes(length) if self._surely_reaches(shape)]
        if sure:
            return sure
        for shape in shapes(length):
            if self.reaches(shape):
                return [shape]
        return []

    def _surely_reaches(self, shape: Shape) -> bool:
        past_the_edge = self._past(shape, shape.length - 1)
        if shape.length < 3:
            return self._side.leading(past_the_edge) is None
        past_a_half_turn = self._axes.delta * (shape.length - 1) - PI
        return any(map(self._side.is_surely_not_negative, (past_the_edge, past_a_half_turn)))

    def _theta(self, shape: Shape) -> Real:
        return unchecked_acos(self._view.cosine(shape))

    def _has_a_triangle(self, shape: Shape) -> bool:
        """Say whether a shape that reaches the target has a word with half-turns in its middle."""
        if shape.length <= 3:
            return True
        return (
            self._is_below_a_half_turn(shape.length - 2)
            and self._side.holds(self._past(shape, shape.length - 3), "<=")
            and self._side.holds(self._past(shape, shape.length - 1), ">=")
        )

    def branches(self, shape: AnyShape) -> list[Turns]:
        """Return the words. Where the triangle does not exist, a shorter word is padded with 0."""
        assert isinstance(shape, Shape)
        if shape.length == 0:
            return [Run(())]
        core = shape
        while not self._has_a_triangle(core):
            core = core.without_left(1)

        def turn(position: int, angle: Real) -> tuple[int, Real]:
            return shape.axis(position), angle

        return [run_of(padded(word, shape), turn, PI) for word in words_of(self._view, core)]

    def margin(self, shape: AnyShape) -> Real:
        assert isinstance(shape, Shape)
        return -shape.gap(self._theta(shape), self._axes.delta)


class _ChainWords(NearbyWords):
    """These are the words of fixed chains of three axes or more."""

    def __init__(self, family: Family, side: Side) -> None:
        self._side = side
        self._axes = ManyAxes.signed_by(family.all_axes, side.sign)
        self._reach = ChainReach(self._axes, family.target)

    def _chain(self, shape: AnyShape) -> Chain:
        return Chain.of(self._axes, shape.spelled())

    def reaches(self, shape: AnyShape) -> bool:
        chain = self._chain(shape)
        theta = self._reach.theta(chain)
        return all(self._side.holds((bound - theta) * side, ">=") for bound, side in chain.edges)

    def shortest(self) -> list[AnyShape]:
        """Return the shortest among the few chains that are always tried in full."""
        for length in range(1, LONGEST_TRIED_IN_FULL + 1):
            chains = [Spelled("".join(map(str, order))) for order in orders(self._axes, length)]
            found: list[AnyShape] = [chain for chain in chains if self.reaches(chain)]
            if found:
                return found
        return []

    def branches(self, shape: AnyShape) -> list[Turns]:
        chain = self._chain(shape)
        words = self._reach.words(chain, lambda _, x: x, self._side.sign, clamp=False)
        return [Run(tuple(zip(chain.order, angles, strict=True))) for angles in words]

    def margin(self, shape: AnyShape) -> Real:
        chain = self._chain(shape)
        return chain.margin(self._reach.theta(chain))
