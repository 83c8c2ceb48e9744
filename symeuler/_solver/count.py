"""The fewest factors. A shape reaches X when θ = angle(u, Xv) is 0, δ or at most (s − 1)δ."""

from __future__ import annotations

from collections.abc import Callable

from symeuler import _limits
from symeuler._errors import InputError
from symeuler._exact import Real, all_zero, floor_bounds, sign
from symeuler._exact.real import ACOS
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.shape import Shape, View, shapes

EMPTY = Shape(0, 1)


def check_countable(axes: AxisPair) -> None:
    if axes.order >= 10**_limits.COUNT_DIGITS:
        raise InputError(
            f"the axes are so nearly parallel that a word can have 10^{_limits.COUNT_DIGITS} "
            "factors, which is the limit"
        )


def slack(view: View, shape: Shape) -> int:
    """For three or more factors: 1 inside the shape's region, 0 on its edge, −1 outside."""
    if shape.length >= view.axes.order:  # (s − 1)δ ≥ π: the region is everything
        return 1
    return sign(view.cosine(shape) - view.axes.cos_multiple(shape.length - 1))


def reaches(view: View, shape: Shape) -> bool:
    if shape.length < 3:
        return all_zero(view.cosine(shape) - view.axes.cos_multiple(shape.length - 1))
    return slack(view, shape) >= 0


def rough_theta(view: View, shape: Shape) -> Real:
    """θ, for intervals only. Unlike `View.theta` it does not first decide whether θ is 0 or π."""
    return Real(ACOS, (view.cosine(shape),))


def first_length(
    works: Callable[[Shape], bool], spread: Callable[[Shape], Real], delta: Real
) -> list[Shape]:
    """The shortest shapes that work, where one of three or more needs spread ≤ (s − 1)δ.

    One division says where to start, so the cost does not depend on the length.
    """
    length = 1
    while not (found := [shape for shape in shapes(length) if works(shape)]):
        length += 1
        if length == 4:
            ratios = (spread(shape) / delta for shape in (*shapes(3), *shapes(4)))
            length = max(4, min(floor_bounds(ratio)[0] for ratio in ratios) + 1)
    return found


def shortest_shapes(view: View) -> list[Shape]:
    """The shapes of the least length, 1 or more, that reach the rotation."""
    return first_length(lambda s: reaches(view, s), lambda s: rough_theta(view, s), view.axes.delta)


def is_on_boundary(view: View, optimal: list[Shape]) -> bool:
    """Whether no word of these shapes has slack."""
    return optimal[0].length < 3 or all(slack(view, shape) <= 0 for shape in optimal)
