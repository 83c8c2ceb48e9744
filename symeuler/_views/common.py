"""What the views of several commands share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, TypeVar

from symeuler import _exact
from symeuler._document import (
    Block,
    Code,
    Line,
    Math,
    Paragraph,
    Span,
    digits_of,
    integer,
    value,
    vector,
)
from symeuler._errors import excerpt
from symeuler._exact import PI, Real, decimal
from symeuler._forms import to_latex, to_text
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.runs import Run
from symeuler._solver.question import Question

FORMAT = 1
Json = dict[str, Any]
_T = TypeVar("_T")
LONG_HINT: list[Span] = [
    "Where no closed form is shown it is long: ",
    Code("--long"),
    " (in Python, ",
    Code("long=True"),
    ") prints it, and the JSON always has it.",
]


@dataclass(frozen=True)
class Look:
    """How the reader wants a document."""

    long: bool = False
    degrees: bool = False


def stamped(kind: str, fields: Json) -> Json:
    return {"format": FORMAT, "kind": kind, **fields}


def number_fields(name: str, form: Real, digits: int, value: Real | None = None) -> Json:
    """The fields `name` and `name_decimal`. `value` equals `form`, but may be quicker."""
    return {
        name: to_text(form),
        f"{name}_decimal": decimal(form if value is None else value, digits),
    }


def in_degrees(angle: Real, digits: int) -> Math:
    if angle.is_literally(0) or (angle.is_pi_multiple and 180 % angle.d == 0):
        number = value(_exact.rational(180 * angle.n, angle.d), digits)
    else:
        number = digits_of(angle * 180 / PI, digits)
    return number + Math("°", r"{}^\circ")


def axes_json(axes: AxisPair) -> list[list[str]]:
    return [[to_text(x) for x in axis] for axis in axes.vectors]


def axes_latex(axes: AxisPair) -> str:
    first, second = (", ".join(map(to_latex, v)) for v in axes.vectors)
    return rf"$\omega_1 = ({first}),\quad \omega_2 = ({second})$".replace(r"\allowbreak", "")


def axes_sentence(axes: AxisPair, digits: int) -> list[Span]:
    first, second = (vector(v, min(digits, 15)) for v in axes.vectors)
    apart = in_degrees(axes.delta if axes.flip > 0 else PI - axes.delta, 6)
    return ["Axis 1 is ", first, " and axis 2 is ", second, ", ", apart, " apart."]


def question_fields(question: Question, digits: int) -> Json:
    read, problem = question.read, question.problem
    fields: Json = {"group": "su2" if problem.su2 else "so3", "target": read.text}
    if question.states:
        start, end = (list(map(to_text, state)) for state in question.states)
        fields |= {"target": None, "from": start, "to": end}
    if read.given is not None:
        fields["measured"] = {"given": read.given, "distance_decimal": decimal(read.distance, 3)}
    fields["tolerance"] = None
    if question.tolerance is not None:
        fields |= number_fields("tolerance", question.tolerance, digits)
    fields["axes"] = axes_json(problem.axes)
    if question.max_factors is not None:
        fields["max_factors"] = question.max_factors
    if question.shape is not None:
        fields["shape"] = question.shape.spelled()
    if problem.signed:
        fields["signed"] = True
    return fields


def subject(question: Question) -> list[Span]:
    read = question.read
    if question.states:
        start, end = (vector(state, 6) for state in question.states)
        return [
            "Going from ",
            *([Code(read.text)] if len(read.text) <= 60 else [start, " to ", end]),
        ]
    if read.given is not None or len(read.text) > 100:
        return ["The target"]
    return [Code(read.text)]


def numbered_rows(items: Run[_T], cells: Callable[[_T], list[Line]]) -> list[list[Line]]:
    """A row for each item. The two that repeat are numbered as sequences."""
    start, end = len(items.head) + 1, len(items.head) + 2 * items.repeats
    dots = Math(", ..., ", r", \allowbreak\ldots,\allowbreak ")
    numbers = [
        *map(integer, range(1, start)),
        *(
            integer(start + k) + ", " + integer(start + k + 2) + dots + integer(end - 1 + k)
            for k in range(len(items.pair))
        ),
        *map(integer, range(end + 1, items.length + 1)),
    ]
    shown = items.head + items.pair + items.tail
    return [[number, *cells(item)] for number, item in zip(numbers, shown, strict=True)]


def measurement_notes(question: Question, error: Real | None, digits: int) -> list[Block]:
    """What was done to inexact input, and how near the answer is."""
    read, notes = question.read, list[Span]()
    if read.given is not None:
        kind = "unitary" if read.target.signed else "a rotation"
        notes += [f"The matrix given is not exactly {kind}, so it counts as measured. "]
        notes += ["It was replaced by the nearest one, which moves no entry by more than "]
        notes += [digits_of(read.distance, 3), ": ", Code(excerpt(read.text, 300)), ". "]
    if question.tolerance is not None:
        default = question.default_tolerance
        notes += ["Measured input gets the default tolerance " if default else "The tolerance is "]
        notes += [
            digits_of(question.tolerance, 3) if default else value(question.tolerance, 3),
            " rad. ",
        ]
    if question.is_approximate and error is not None:
        if error.is_literally(0):
            notes += [
                "The error is 0: the product is exactly ",
                "that rotation." if read.given else "the target.",
            ]
        else:
            notes += [
                "The error, the angle from the product to the target, is ",
                digits_of(error, digits),
                " rad.",
            ]
    return [Paragraph(notes)] if notes else []


def listed(spans: Iterable[Span], between: str = ", ") -> list[Span]:
    return [part for span in spans for part in (between, span)][1:]
