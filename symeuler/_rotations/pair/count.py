"""This module finds the fewest factors that make a rotation X.

A shape of s factors, with the leftmost axis u and the rightmost axis v, reaches X exactly when
θ = angle(u, Xv) is 0 for s = 1, is δ for s = 2, and is at most (s − 1)δ for s ≥ 3. This is the
count of the paper's Theorem 3.3, in a form that needs no frame.

For example, take axes 30° apart and X = Rx(60°). For the shape 121, θ is 60°, which is exactly 2δ.
The shape 212 has a smaller θ, and so has slack. No shorter shape reaches X.

>>> from symeuler._rotations.geometry.euler_view import View
>>> from symeuler._rotations.geometry.number_kinds import Exact
>>> from symeuler._rotations.geometry.target import Target
>>> from symeuler._rotations.geometry.vectors import X
>>> from symeuler._trusted.exact import PI
>>> view = View(Target.of_turn(X, PI / 3).matrix, Exact(AxisPair.of_angle(PI / 6)))
>>> [(shape.spelled(), slack(view, shape)) for shape in shortest_shapes(view)]
[('121', 0), ('212', 1)]
"""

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
_END_PAIRS = (*shapes(3), *shapes(4))  # one shape for each choice of the two end axes


def check_countable(axes: AxisPair) -> None:
    """Refuse axes whose words can be longer than the limit on a count."""
    if axes.order >= 10**limits.COUNT_DIGITS:
        raise InputError(
            f"the axes are so nearly parallel that a word can have 10^{limits.COUNT_DIGITS} "
            "factors, which is the limit"
        )


def _past_edge(view: ViewOf[N], shape: Shape) -> N:
    """Return cos θ − cos((s − 1)δ), which is 0 on the edge of the shape's region."""
    return view.cosine(shape) - view.numbers.cos_multiple(shape.length - 1)


def slack(view: ViewOf[N], shape: Shape) -> int:
    """Return 1 inside the region of a shape of three or more, 0 on its edge, and −1 outside."""
    if shape.length >= view.numbers.axes.order:  # (s − 1)δ ≥ π: the region is everything
        return 1
    return view.numbers.sign(_past_edge(view, shape))


def reaches(view: ViewOf[N], shape: Shape) -> bool:
    """Say whether some word of this shape is the rotation."""
    if shape.length < 3:
        return view.numbers.all_zero(_past_edge(view, shape))
    return slack(view, shape) >= 0


def first_length(works: Callable[[Shape], bool], steps: Callable[[Shape], int]) -> list[Shape]:
    """Return the shortest shapes that work.

    A shape of three or more factors must need more than `steps(shape)` of them. That one division
    says where to start, so the cost does not depend on the length.
    """
    length = 1
    while True:
        found = [shape for shape in shapes(length) if works(shape)]
        if found:
            return found
        length += 1
        if length == _LONGEST_SCAN:
            too_few = min(map(steps, _END_PAIRS))
            length = max(length, too_few + 1)


def shortest_shapes(view: ViewOf[N], enough: int | None = None) -> list[Shape]:
    """Return the shapes of the least length, 1 or more, that reach the rotation.

    `enough` is a length that is known to suffice; at that length no shape is tested.
    """

    def works(shape: Shape) -> bool:
        if enough is not None and shape.length >= enough:
            return True
        return reaches(view, shape)

    def steps(shape: Shape) -> int:
        return view.numbers.steps(view.cosine(shape))

    return first_length(works, steps)


def is_on_boundary(view: ViewOf[N], optimal: list[Shape]) -> bool:
    """Say whether no word of these shapes has slack."""
    if optimal[0].length < 3:
        return True
    return all(slack(view, shape) <= 0 for shape in optimal)
