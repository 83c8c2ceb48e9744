"""This module says where a target lies among the regions of the shapes, for `classify`.

It gives the count, the test of each shape that the count rests on, and the angles by which the
target could move before the count changes. For one fixed shape, it gives the margin of that.
"""

from __future__ import annotations

from dataclasses import dataclass

from symeuler._rotations import solving
from symeuler._rotations.geometry.chain import Chain
from symeuler._rotations.geometry.euler_view import View
from symeuler._rotations.geometry.many_axes import ManyAxes
from symeuler._rotations.geometry.number_kinds import first_least
from symeuler._rotations.geometry.reach import ChainReach
from symeuler._rotations.geometry.shape import Shape, shapes
from symeuler._rotations.pair.count import reaches, slack
from symeuler._rotations.pair.derivation import Derivation
from symeuler._rotations.pair.named_steps import Form, Names
from symeuler._rotations.pair.nearest import RotationApproach
from symeuler._rotations.pair.question import Question
from symeuler._trusted.exact import ZERO, Real, sign, total


@dataclass(frozen=True, eq=False)
class ReachTest:
    """This is the test of whether one shape reaches the target: θ against the bound (s − 1)δ."""

    shape: Shape
    theta: Form
    bound: Real
    sign: int  # of θ − bound
    reached: bool


@dataclass(frozen=True, eq=False)
class Margins:
    """This holds the count of a target, the tests behind it, and how near it is to changing."""

    question: Question
    count: int
    on_boundary: bool
    tests: tuple[ReachTest, ...]
    margin: Form  # the best slack (s − 1)δ − θ among the optimal shapes
    fewer: Form | None  # the angle to the nearest rotation with a lower count
    tolerated: int | None  # the count within the default tolerance of measured input

    @property
    def order(self) -> int:
        """Return the order of generation of the axes, taken literally."""
        return self.question.problem.axes.order


class _FormsByEnds:
    """This finds forms with one derivation for each pair of end axes, on which θ alone depends."""

    def __init__(self, approach: RotationApproach) -> None:
        self._approach = approach
        self._derivations: dict[Shape, Derivation] = {}

    def _derivation(self, shape: Shape) -> Derivation:
        if shape.left == shape.right:
            shortest = Shape(1, shape.left)
        else:
            shortest = Shape(2, shape.left)
        if shortest not in self._derivations:
            self._derivations[shortest] = self._approach.derivation(shortest, tagged=True)
        return self._derivations[shortest]

    def theta(self, shape: Shape) -> Form:
        return self._derivation(shape).theta_form(1, ZERO, self._approach.view.theta(shape))

    def gap(self, shape: Shape) -> Form:
        """Return the angle from the target to the edge of a shape's region, from either side."""
        if shape.length == 0:
            return self._approach.distance_form(shape)
        return self._approach.gap_form(shape, self._derivation(shape))


def _reach_test(view: View, shape: Shape, forms: _FormsByEnds) -> ReachTest:
    """Return the test of one shape."""
    theta = view.theta(shape)
    bound = view.axes.delta * (shape.length - 1)
    if 2 < shape.length < view.axes.order:
        side = -slack(view, shape)  # the same sign, from cosines, which are easier to compare
    else:
        side = sign(theta - bound)
    return ReachTest(shape, forms.theta(shape), bound, side, reaches(view, shape))


def _tested_lengths(count: int) -> range:
    """Return the lengths whose tests show the count. From three on, a longer word reaches more."""
    if count <= 3:
        return range(1, count + 1)
    return range(count - 1, count + 1)


def margins_of(question: Question) -> Margins:
    """Return the margins of a rotation about two axes. The target is taken literally."""
    approach = RotationApproach(question.problem, question.read.target)
    view = approach.view
    forms = _FormsByEnds(approach)
    optimal = approach.shapes_within(ZERO)
    count = optimal[0].length

    tests = []
    for length in _tested_lengths(count):
        for shape in shapes(length):
            tests.append(_reach_test(view, shape, forms))

    on_boundary = count == 0 or approach.is_on_boundary(optimal)
    margin = Form.plain(ZERO)
    if not on_boundary:
        thetas = [view.theta(shape) for shape in optimal]
        deepest = optimal[first_least(thetas)]
        margin = forms.gap(deepest)

    fewer = None
    if count > 0:
        shorter = approach.closest_up_to(count - 1)
        fewer = forms.gap(shorter.shapes[0])

    tolerated = None
    if question.tolerance is not None:
        tolerated = solving.count(question)
    return Margins(question, count, on_boundary, tuple(tests), margin, fewer, tolerated)


@dataclass(frozen=True, eq=False)
class ShapeMargin:
    """This says how far inside the reach of one fixed shape a target lies."""

    question: Question
    theta: Form
    low: Form  # the least θ that the shape reaches
    high: Form  # the sum of its links, which is the greatest θ unless it passes π
    margin: Form  # negative if the target is out of reach
    reached: bool
    on_boundary: bool
    is_locked: bool
    tolerated: bool | None  # whether it is reached within the default tolerance of measured input


def shape_margin(question: Question) -> ShapeMargin:
    """Return the margin of a question's shape. The target is taken literally."""
    assert question.shape is not None
    axes = ManyAxes.signed_by(question.axes)
    chain = Chain.of(axes, question.shape)
    reach = ChainReach(axes, question.read.target)
    theta = reach.theta(chain)
    reached = reach.passed(chain) is None
    on_boundary = reached and not reach.has_slack(chain)
    margin = ZERO
    if not on_boundary:
        margin = chain.margin(theta)
    low = total(edge.angle for edge in chain.edges if edge.side < 0)
    tolerated = None
    if question.tolerance is not None:
        tolerated = sign(reach.distance(chain) - question.tolerance) <= 0
    names = Names()
    return ShapeMargin(
        question,
        theta=names.form(theta),
        low=names.form(low),
        high=names.form(chain.span),
        margin=names.form(margin),
        reached=reached,
        on_boundary=on_boundary,
        is_locked=reach.is_locked(chain),
        tolerated=tolerated,
    )
