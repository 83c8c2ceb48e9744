"""This module has the small parts of JSON and of documents that most commands use."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

from symeuler._algebra.forms import to_text
from symeuler._document import layout
from symeuler._document.blocks import Span
from symeuler._document.layout import DOTS, chain, digits_of, exact, integer, row, vector, written
from symeuler._document.prose import enumerated
from symeuler._document.typesetting import inline_latex
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._trusted.exact import PI, Real, decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Call, Name, Node

FORMAT = 1  # the version of the JSON, which changes only if a field changes its meaning
Json = dict[str, Any]
_MOST_AXIS_DIGITS = 15  # of a component, since a sentence only reminds the reader of the axes
_APART_DIGITS = 6  # of the angle between two axes
# Every row of a batch names the same axes, and printing them costs as much as solving the row.
_AXIS_TEXTS: WeakKeyDictionary[AxisSet, list[tuple[str, ...]]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Look:
    """A look says how the reader wants a document.

    With `long`, forms are written whole, without names. One that is `typeset` is for a page, and
    gives no advice about the program.
    """

    long: bool = False
    degrees: bool = False
    typeset: bool = False


def stamped(kind: str, fields: Json) -> Json:
    """Return the whole JSON of a result, which begins with its format and its kind."""
    return {"format": FORMAT, "kind": kind, **fields}


def number_fields(name: str, form: Real, digits: int, value: Real | None = None) -> Json:
    """Return the fields `name` and `name_decimal`. `value` equals `form`, but may be quicker."""
    if value is None:
        value = form
    return {name: to_text(form), f"{name}_decimal": decimal(value, digits)}


def in_degrees(angle: Real, digits: int) -> Node:
    """Return an angle in degrees: as an integer if it plainly is one, and otherwise rounded."""
    is_whole = angle.is_literally(0) or (angle.is_pi_multiple and 180 % angle.denominator == 0)
    if is_whole:
        return tree.Degrees(integer(180 * angle.numerator // angle.denominator))
    return tree.Degrees(digits_of(angle * 180 / PI, digits))


def su2_sentence() -> list[Span]:
    """Return the start of the sentence that says which unitary a turn stands for."""
    return [" In SU(2) a turn is ", written("exp(-i*t*(n1*sigma1 + n2*sigma2 + n3*sigma3)/2)")]


def axes_json(axes: AxisSet) -> list[list[str]]:
    """Return the closed forms of the components of each axis."""
    if axes not in _AXIS_TEXTS:
        _AXIS_TEXTS[axes] = [tuple(map(to_text, axis)) for axis in axes.vectors]
    return [list(axis) for axis in _AXIS_TEXTS[axes]]


def axes_latex(axes: AxisSet) -> str:
    """Return the equations ω₁ = (…), ω₂ = (…) between dollar signs."""
    equations = []
    for number, axis in enumerate(axes.vectors, 1):
        components = Call(layout.VECTOR, tuple(map(exact, axis)))
        equations.append(chain(Name(f"omega{number}"), "=", components))
    return f"${inline_latex(row(equations))}$"


def axes_sentence(axes: AxisSet, digits: int) -> list[Span]:
    """Return a sentence that gives the axes and, if they are two, the angle between them."""
    vectors = [vector(axis, min(digits, _MOST_AXIS_DIGITS)) for axis in axes.vectors]
    if not isinstance(axes, AxisPair):
        return ["The axes, from the first, are ", *enumerated(vectors), "."]
    first, second = vectors
    angle = axes.delta
    if axes.flip < 0:
        angle = PI - angle
    apart = in_degrees(angle, _APART_DIGITS)
    return ["Axis 1 is ", first, " and axis 2 is ", second, ", ", apart, " apart."]


def positions(items: Run[Any]) -> list[Node]:
    """Return the number of each distinct item. The two that repeat are numbered as sequences.

    >>> from symeuler._document.plain_text import math_text
    >>> [math_text(x) for x in positions(Run(("a",), ("b", "c"), 6, ("d",)))]
    ['1', '2, 4, ..., 12', '3, 5, ..., 13', '14']
    """
    head_length = len(items.head)
    numbers = [integer(n) for n in range(1, head_length + 1)]
    for place in range(1, len(items.pair) + 1):
        first = head_length + place
        last = first + 2 * (items.repeats - 1)
        numbers.append(row([integer(first), integer(first + 2), DOTS, integer(last)]))
    tail_start = head_length + 2 * items.repeats + 1
    numbers += [integer(n) for n in range(tail_start, items.length + 1)]
    return numbers
