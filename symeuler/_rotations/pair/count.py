"""The fewest factors. A shape reaches X when θ = angle(u, Xv) is 0, δ or at most (s − 1)δ."""

from __future__ import annotations

from collections.abc import Callable

from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.geometry.euler_view import ViewOf
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.geometry.word import N
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError

EMPTY = Shape(0, 1)
_LONGEST_SCAN = 6  # up to here, trying each length costs less than a division


def check_countable(axes: AxisPair) -> None:
    if axes.order >= 10**limits.COUNT_DIGITS:
        raise InputError(
            f"the axes are so nearly parallel that a word can have 10^{limits.COUNT_DIGITS} "
            "factors, which is the limit"
        )


def _past_edge(view: ViewOf[N], shape: Shape) -> N:
    return view.cosine(shape) - view.numbers.cos_multiple(shape.length - 1)


def slack(view: ViewOf[N], shape: Shape) -> int:
    """For three or more factors: 1 inside the shape's region, 0 on its edge, −1 outside."""
    if shape.length >= view.numbers.axes.order:  # (s − 1)δ ≥ π: the region is everything
        return 1
    return view.numbers.sign(_past_edge(view, shape))


def reaches(view: ViewOf[N], shape: Shape) -> bool:
    if shape.length < 3:
        return view.numbers.all_zero(_past_edge(view, shape))
    return slack(view, shape) >= 0


def first_length(works: Callable[[Shape], bool], steps: Callable[[Shape], int]) -> list[Shape]:
    """The shortest shapes that work, where one of three or more needs more than `steps` factors.

    One division says where to start, so the cost does not depend on the length.
    """
    length = 1
    while not (found := [shape for shape in shapes(length) if works(shape)]):
        length += 1
        if length == _LONGEST_SCAN:
            length = max(length, min(map(steps, (*shapes(3), *shapes(4)))) + 1)
    return found


def shortest_shapes(view: ViewOf[N], enough: int | None = None) -> list[Shape]:
    """The shapes of the least length, 1 or more, that reach the rotation.

    `enough` is a length that is known to suffice; at that length no shape is tested.
    """
    return first_length(
        lambda shape: (enough is not None and shape.length >= enough) or reaches(view, shape),
        lambda shape: view.numbers.steps(view.cosine(shape)),
    )


def is_on_boundary(view: ViewOf[N], optimal: list[Shape]) -> bool:
    """Whether no word of these shapes has slack."""
    return optimal[0].length < 3 or all(slack(view, shape) <= 0 for shape in optimal)
