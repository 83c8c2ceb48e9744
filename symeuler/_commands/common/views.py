"""What the views of several commands share."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from symeuler._algebra.forms import to_text
from symeuler._document import layout
from symeuler._document.blocks import (
    Block,
    Code,
    Paragraph,
    Span,
)
from symeuler._document.layout import (
    DOTS,
    chain,
    digits_of,
    exact,
    integer,
    row,
    value,
    vector,
)
from symeuler._document.prose import enumerated
from symeuler._document.typesetting import inline_latex
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.question import Question
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import PI, Real, decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.parser import parse
from symeuler._trusted.syntax.tree import Call, Name, Node

FORMAT = 1
Json = dict[str, Any]
_LONGEST_TYPED = 100  # characters of a target that is shown as it was given


@dataclass(frozen=True)
class Look:
    """How the reader wants a document. One that is `typeset` is for a page, and gives no advice."""

    long: bool = False
    degrees: bool = False
    typeset: bool = False


def stamped(kind: str, fields: Json) -> Json:
    return {"format": FORMAT, "kind": kind, **fields}


def number_fields(name: str, form: Real, digits: int, value: Real | None = None) -> Json:
    """The fields `name` and `name_decimal`. `value` equals `form`, but may be quicker."""
    return {
        name: to_text(form),
        f"{name}_decimal": decimal(form if value is None else value, digits),
    }


def in_degrees(angle: Real, digits: int) -> Node:
    if angle.is_literally(0) or (angle.is_pi_multiple and 180 % angle.denominator == 0):
        return tree.Degrees(integer(180 * angle.numerator // angle.denominator))
    return tree.Degrees(digits_of(angle * 180 / PI, digits))


def axes_json(axes: AxisSet) -> list[list[str]]:
    return [[to_text(x) for x in axis] for axis in axes.vectors]


def axes_latex(axes: AxisSet) -> str:
    vectors = enumerate(axes.vectors, 1)
    pair = (
        chain(Name(f"omega{k}"), "=", Call(layout.VECTOR, tuple(map(exact, v)))) for k, v in vectors
    )
    return f"${inline_latex(row(pair))}$"


def axes_sentence(axes: AxisSet, digits: int) -> list[Span]:
    first, second, *more = (vector(v, min(digits, 15)) for v in axes.vectors)
    if not isinstance(axes, AxisPair):
        return ["The axes, from the first, are ", *enumerated([first, second, *more]), "."]
    apart = in_degrees(axes.delta if axes.flip > 0 else PI - axes.delta, 6)
    return ["Axis 1 is ", first, " and axis 2 is ", second, ", ", apart, " apart."]


def question_fields(question: Question, digits: int) -> Json:
    read = question.read
    fields: Json = {"group": "su2" if question.su2 else "so3", "target": read.text}
    if question.states:
        start, end = (list(map(to_text, state)) for state in question.states)
        fields |= {"target": None, "from": start, "to": end}
    if read.given is not None:
        fields["measured"] = {"given": read.given, "distance_decimal": decimal(read.distance, 3)}
    fields["tolerance"] = None
    if question.tolerance is not None:
        fields |= number_fields("tolerance", question.tolerance, digits)
    fields["axes"] = axes_json(question.axes)
    if question.max_factors is not None:
        fields["max_factors"] = question.max_factors
    if question.shape is not None:
        fields["shape"] = question.shape
    if question.signed:
        fields["signed"] = True
    return fields


def typed_target(text: str) -> Node | None:
    return parse(text) if len(text) <= _LONGEST_TYPED else None


def target_name(question: Question) -> Node:
    """The target as it was given, if that is short, and otherwise X."""
    return (question.read.given is None and typed_target(question.read.text)) or Name("X")


def subject(question: Question, look: Look) -> list[Span]:
    read = question.read
    if question.states:
        start, end = (vector(state, 6) for state in question.states)
        is_typed = len(read.text) <= 60 and not look.typeset
        return ["Going from ", *([Code(read.text)] if is_typed else [start, " to ", end])]
    if read.given is None and (typed := typed_target(read.text)):
        return [typed]
    return ["The target ", Name("X")] if look.typeset else ["The target"]


def positions(items: Run[Any]) -> list[Node]:
    """The number of each distinct item. The two that repeat are numbered as sequences."""
    start, end = len(items.head) + 1, len(items.head) + 2 * items.repeats
    return [
        *map(integer, range(1, start)),
        *(
            row([integer(start + k), integer(start + k + 2), DOTS, integer(end - 1 + k)])
            for k in range(len(items.pair))
        ),
        *map(integer, range(end + 1, items.length + 1)),
    ]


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
