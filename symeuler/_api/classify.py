"""`classify`: the count, with the reasons for it by both routes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, ClassVar

from symeuler._api.factor import ask
from symeuler._api.factorisation import Question
from symeuler._api.result import Json, Result, number_fields
from symeuler._api.values import Axes, in_degrees
from symeuler._document import (
    Block,
    Document,
    Items,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
    value,
)
from symeuler._document.statements import written
from symeuler._exact import ZERO, Real, decimal, sign
from symeuler._forms import tidy, tidy_angle, to_sympy, to_text
from symeuler._geometry.shape import Shape, shapes
from symeuler._limits import checked_digits, work_limit
from symeuler._paper.frame import CanonicalFrame
from symeuler._paper.order import Comparison, Order, PaperRoute
from symeuler._solver.choice import least
from symeuler._solver.count import reaches, slack
from symeuler._solver.nearest import RotationApproach
from symeuler._views.factor import measurement_notes, subject

_SIGNS = {-1: "<", 0: "==", 1: ">"}
_ORDER_NAMES = (
    Math("O(X)", r"\mathcal O(X)"),
    Math("O(T~ X T~^T)", r"\mathcal O(\tilde T X \tilde T^{\mathsf T})"),
)


@dataclass(frozen=True, eq=False)
class _Test:
    """Whether one shape reaches the target. `sign` is that of θ − (s − 1)δ."""

    shape: Shape
    theta: Real
    bound: Real
    sign: int
    reached: bool


@dataclass(frozen=True, eq=False, repr=False)
class Classification(Result):
    """The count, and how near it is to changing."""

    _kind: ClassVar[str] = "classify"
    count: int
    on_boundary: bool
    _question: Question
    _tests: tuple[_Test, ...]
    _orders: tuple[Order, Order]
    _rho: Real
    _margin: Real
    _fewer: Real | None
    _digits: int
    _tolerated: int | None  # the count within the default tolerance of measured input

    @property
    def order(self) -> int:
        """The order of generation: the most factors that any rotation needs, taken literally."""
        return self._question.problem.axes.order

    @cached_property
    def _paper(self) -> Json:
        first, second = self._orders
        return {"O": first.count, "O_tilde": second.count, "k": first.k, "k_tilde": second.k}

    @property
    def paper(self) -> MappingProxyType[str, int | None]:
        """ "O" and "O_tilde" (of T̃XT̃ᵀ), with the index (21) of each as "k" and "k_tilde"."""
        return MappingProxyType(self._paper)

    @property
    def margin(self) -> Any:
        """The best slack (count − 1)δ − θ among the optimal shapes, as a SymPy expression."""
        return to_sympy(self._margin)

    @property
    def fewer(self) -> Any:
        """The angle to the nearest rotation with a lower count, or None for the identity."""
        return None if self._fewer is None else to_sympy(self._fewer)

    def _fields(self) -> Json:
        digits, asked = self._digits, self._question.fields(self._digits)
        fields: Json = {
            name: asked[name]
            for name in ("target", "measured", "tolerance", "axes")
            if name in asked
        }
        fields |= {"count": self.count, "on_boundary": self.on_boundary, "order": self.order}
        if self._tolerated is not None:
            fields["count_within_tolerance"] = self._tolerated
        fields |= {"rho": to_text(self._rho), "paper": dict(self._paper)} | number_fields(
            "margin", self._margin, digits
        )
        fields |= (
            {"fewer": None, "fewer_decimal": None}
            if self._fewer is None
            else number_fields("fewer", self._fewer, digits)
        )
        fields["inequalities"] = [
            {"of": name, "left": c.left_name, "right": c.right_name, "sign": c.sign}
            | {"left_decimal": decimal(c.left, digits), "right_decimal": decimal(c.right, digits)}
            for name, order in zip(("O", "O_tilde"), self._orders, strict=True)
            for c in order.comparisons
        ]
        fields["shapes"] = [
            {"length": t.shape.length, "leftmost": t.shape.left, "rightmost": t.shape.right}
            | {"theta_decimal": decimal(t.theta, digits), "sign": t.sign, "reaches": t.reached}
            for t in self._tests
        ]
        return fields

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        digits = min(self._digits, 6)

        def angle(x: Real, shown: int) -> Math:
            if degrees:
                return in_degrees(x, shown)
            return (
                exact(x) + Math(" ~ ", r" \approx ") + digits_of(x, shown)
                if long and not is_short(x)
                else value(x, shown)
            )

        headline: list[Span] = [*subject(self._question), " takes ", *counted(self.count, "factor")]
        headline += [
            ", and stands exactly on a boundary." if self.on_boundary and self.count else "."
        ]
        facts: list[Line] = [["Margin to the boundary: ", angle(self._margin, self._digits)]]
        if self._fewer is not None:
            facts += [["Distance to a lower count: ", angle(self._fewer, self._digits)]]
        facts += [["Order of generation: ", integer(self.order)]]
        blocks: list[Block] = [Paragraph(headline), Items(facts)]
        if self._tests:
            theta, bound = Math("theta", r"\theta"), Math("(s-1)*delta", r"(s-1)\delta")
            rows: list[list[Line]] = [
                [
                    integer(t.shape.length),
                    f"{t.shape.left}, {t.shape.right}",
                    angle(t.theta, digits) if degrees else _brief(t.theta, digits),
                    Math(*[_SIGNS[t.sign][0]] * 2),
                    angle(t.bound, digits) if degrees else _brief(t.bound, digits),
                    "yes" if t.reached else "no",
                ]
                for t in self._tests
            ]
            blocks += [
                Paragraph(
                    [
                        "A word of ",
                        Math("s", "s"),
                        " factors reaches the target if ",
                        theta,
                        ", the angle from its leftmost "
                        "axis to the image of its rightmost, is at most ",
                        bound,
                        " (for two factors, equal to it).",
                    ]
                ),
                Table([Math("s", "s"), "ends", theta, "", bound, "reaches"], rows),
            ]
        blocks += [
            Paragraph(
                [
                    "By the paper's route, with ",
                    Math("rho = ", r"\rho = ") + value(self._rho, digits),
                    ":",
                ]
            )
        ]
        for name, order in zip(_ORDER_NAMES, self._orders, strict=True):
            index: list[Span] = (
                []
                if order.k is None
                else [", with ", Math("k~ = ", r"\tilde k = ") + integer(order.k)]
            )
            blocks += [Paragraph([name + " = " + integer(order.count), *index, ", because"])]
            blocks += [Items([_comparison(c, digits) for c in order.comparisons])]
        if not self.count:
            blocks += [
                Paragraph("The paper gives the identity one factor; the empty product has none.")
            ]
        if self._tolerated is not None:
            blocks += measurement_notes(self._question, None, digits)
            blocks += [
                Paragraph(
                    [
                        "The above takes the input literally. Within that tolerance it takes ",
                        *counted(self._tolerated, "factor"),
                        ".",
                    ]
                )
            ]
        return [*blocks, Paragraph(self._question.axes._sentence(self._digits))]

    def __repr__(self) -> str:
        return f"<Classification of {self._question.read.text[:60]}: {self.count} factors>"


def _brief(x: Real, digits: int) -> Math:
    return exact(x) if is_short(x, 24) else digits_of(x, digits)


def _comparison(c: Comparison, digits: int) -> list[Span]:
    left, right = (_brief(tidy(x), digits) for x in (c.left, c.right))
    relation = written(f"{c.left_name} {_SIGNS[c.sign]} {c.right_name}")
    return (
        [relation, ": both are ", left]
        if c.sign == 0
        else [relation, ": ", left, " against ", right]
    )


def classify(
    target: object, axes: Axes, *, digits: int = 15, work: int | None = None
) -> Classification:
    """The count of `target` with its reasons. Measured input is taken literally, and says so.

    >>> result = classify("Rx(pi/3)", Axes.from_angle("30deg"))
    >>> result.count, result.paper["O"], result.paper["O_tilde"], result.on_boundary
    (3, 3, 3, False)
    """
    with work_limit(work):
        question, digits = ask(target, axes), checked_digits(digits)
        pair, rotation = question.problem.axes, question.read.target
        approach = RotationApproach(question.problem, rotation)
        optimal, view = approach.shapes_within(ZERO), approach.view
        count = optimal[0].length

        def tested(shape: Shape) -> _Test:
            theta, bound = view.theta(shape), pair.delta * (shape.length - 1)
            inside = slack(view, shape) if 2 < shape.length < pair.order else None
            side = sign(theta - bound) if inside is None else -inside
            return _Test(shape, tidy_angle(theta), bound, side, reaches(view, shape))

        lengths = sorted(
            {
                n
                for n in (1, 2, count - 1, count)
                if 0 < n <= count and (n > count - 2 or count == 3)
            }
        )
        tests = tuple(tested(shape) for n in lengths for shape in shapes(n))
        on_boundary = count == 0 or approach.is_on_boundary(optimal)
        nearest = None if on_boundary else least(optimal, view.theta)
        margin = (
            ZERO if nearest is None else tidy_angle(-nearest.gap(view.theta(nearest), pair.delta))
        )
        fewer = tidy_angle(approach.closest_up_to(count - 1)[1]) if count else None
        route = PaperRoute(CanonicalFrame.of(*pair.vectors))
        orders = route.both(rotation.matrix)
        if min(order.count for order in orders) != max(count, 1):
            raise AssertionError("the paper's route and the frame-free one disagree")
        tolerated = (
            None
            if question.tolerance is None
            else approach.shapes_within(question.tolerance)[0].length
        )
        return Classification(
            count,
            on_boundary,
            question,
            tests,
            orders,
            tidy(route.rho),
            margin,
            fewer,
            digits,
            tolerated,
        )
