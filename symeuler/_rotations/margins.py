"""Where a target stands among the regions: its count, the tests behind it, and its margins."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from symeuler._rotations import solving
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.number_kinds import first_least
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.pair.count import reaches, slack
from symeuler._rotations.pair.derivation import Derivation, Form
from symeuler._rotations.pair.nearest import RotationApproach
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import ZERO, Real, sign


@dataclass(frozen=True, eq=False)
class Trial:
    """Whether one shape reaches the target. `sign` is that of θ − (s − 1)δ."""

    shape: Shape
    theta: Form
    bound: Real
    sign: int
    reached: bool


@dataclass(frozen=True, eq=False)
class Standing:
    question: Question
    count: int
    on_boundary: bool
    trials: tuple[Trial, ...]
    margin: Form
    fewer: Form | None  # the angle to the nearest rotation with a lower count
    tolerated: int | None  # the count within the default tolerance of measured input


def _trial(view: View, shape: Shape, form: Callable[[Shape, Real], Form]) -> Trial:
    theta, bound = view.theta(shape), view.axes.delta * (shape.length - 1)
    side = -slack(view, shape) if 2 < shape.length < view.axes.order else sign(theta - bound)
    return Trial(shape, form(shape, theta), bound, side, reaches(view, shape))


def standing(question: Question) -> Standing:
    approach = RotationApproach(question.problem, question.read.target)
    optimal, view = approach.shapes_within(ZERO), approach.view
    count = optimal[0].length
    derivations: dict[tuple[int, int], Derivation] = {}

    def form(shape: Shape, angle: Real) -> Form:
        ends = shape.left, shape.right
        if ends not in derivations:
            derivations[ends] = approach.derivation(Shape(2 - shape.length % 2, shape.left), True)
        return derivations[ends].form(angle)

    lengths = range(1 if count <= 3 else count - 1, count + 1)
    trials = tuple(_trial(view, shape, form) for length in lengths for shape in shapes(length))
    on_boundary = count == 0 or approach.is_on_boundary(optimal)
    margin, fewer = Form.plain(ZERO), None
    if not on_boundary:
        nearest = optimal[first_least(list(map(view.theta, optimal)))]
        margin = form(nearest, -nearest.gap(view.theta(nearest), view.axes.delta))
    if count:
        shorter, distance = approach.closest_up_to(count - 1)
        fewer = form(shorter[0], distance)
    tolerated = None if question.tolerance is None else solving.count(question)
    return Standing(question, count, on_boundary, trials, margin, fewer, tolerated)
