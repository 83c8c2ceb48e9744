"""Where a target stands among the regions: its count, the tests behind it, and its margins."""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._exact import ZERO, Real, sign
from symeuler._forms import tidy_angle
from symeuler._geometry.numbers import first_least
from symeuler._geometry.shape import Shape, shapes
from symeuler._geometry.view import View
from symeuler._solver.count import reaches, slack
from symeuler._solver.nearest import RotationApproach
from symeuler._solver.question import Question


@dataclass(frozen=True, eq=False)
class Trial:
    """Whether one shape reaches the target. `sign` is that of θ − (s − 1)δ."""

    shape: Shape
    theta: Real
    bound: Real
    sign: int
    reached: bool


@dataclass(frozen=True, eq=False)
class Standing:
    question: Question
    count: int
    on_boundary: bool
    trials: tuple[Trial, ...]
    margin: Real
    fewer: Real | None  # the angle to the nearest rotation with a lower count
    tolerated: int | None  # the count within the default tolerance of measured input


def _trial(view: View, shape: Shape) -> Trial:
    theta, bound = view.theta(shape), view.axes.delta * (shape.length - 1)
    side = -slack(view, shape) if 2 < shape.length < view.axes.order else sign(theta - bound)
    return Trial(shape, tidy_angle(theta), bound, side, reaches(view, shape))


def standing(question: Question) -> Standing:
    approach = RotationApproach(question.problem, question.read.target)
    optimal, view = approach.shapes_within(ZERO), approach.view
    count = optimal[0].length
    lengths = range(1 if count <= 3 else count - 1, count + 1)
    trials = tuple(_trial(view, shape) for length in lengths for shape in shapes(length))
    on_boundary, margin = count == 0 or approach.is_on_boundary(optimal), ZERO
    if not on_boundary:
        nearest = optimal[first_least(list(map(view.theta, optimal)))]
        margin = tidy_angle(-nearest.gap(view.theta(nearest), view.axes.delta))
    fewer = tidy_angle(approach.closest_up_to(count - 1)[1]) if count else None
    tolerated = None if question.tolerance is None else question.count()
    return Standing(question, count, on_boundary, trials, margin, fewer, tolerated)
