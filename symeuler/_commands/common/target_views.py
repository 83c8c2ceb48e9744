"""This module shows what was asked: the target, and what was done to it if it was measured."""

from __future__ import annotations

from dataclasses import replace

from symeuler._algebra.forms import to_text
from symeuler._commands.common.views import Json, Look, axes_json, number_fields
from symeuler._document.blocks import Block, Code, Paragraph, Span
from symeuler._document.layout import digits_of, exact, value, vector
from symeuler._rotations.geometry.read_target import ReadTarget
from symeuler._rotations.pair.question import Question
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import Real, decimal
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.tree import Name, Node

_LONGEST_FORMULA = 100  # characters of a target that still fits in a sentence or an equation
_LONGEST_STATES = 60  # characters of two states that are shown as they were typed
_LONGEST_REPLACEMENT = 300  # characters shown of the rotation that replaces a measured one
_STATE_DIGITS = 6
_ROUGH_DIGITS = 3  # of a distance or a tolerance, of which only the size matters


def question_fields(question: Question, digits: int) -> Json:
    """Return the JSON fields that say what was asked."""
    read = question.read
    fields: Json = {"group": "so3", "target": read.text}
    if question.su2:
        fields["group"] = "su2"
    if question.states:
        start, end = question.states
        fields["target"] = None
        fields["from"] = [to_text(x) for x in start]
        fields["to"] = [to_text(x) for x in end]
    if read.given is not None:
        distance = decimal(read.distance, _ROUGH_DIGITS)
        fields["measured"] = {"given": read.given, "distance_decimal": distance}
    fields["tolerance"] = None
    if question.tolerance is not None:
        fields |= number_fields("tolerance", question.tolerance, digits)
    fields["axes"] = axes_json(question.axes)
    if question.max_factors is not None:
        fields["max_factors"] = question.max_factors
    if question.shape is not None:
        fields["shape"] = question.shape
    if question.near is not None:
        fields["near"] = [to_text(angle) for angle in question.near]
    if question.limits is not None:
        fields["limits"] = [[to_text(low), to_text(high)] for low, high in question.limits]
    if question.signed:
        fields["signed"] = True
    return fields


def target_formula(node: Node, text: str) -> Node | None:
    """Return the tree of a target for a document, or None if the target is too long for one.

    Plain text shows it as `text`, and not as the paste from which it may have come.
    """
    if len(text) > _LONGEST_FORMULA:
        return None
    own_numbers = {}
    for part in tree.descendants(node):
        if isinstance(part, tree.Known):  # which no writer can set
            own_numbers[id(part)] = exact(part.value)
    if own_numbers:
        node = tree.replaced(node, own_numbers)
    return replace(node, span=tree.Span(text, 0, len(text)))


def _as_given(read: ReadTarget) -> Node | None:
    """Return the target as it was given, unless it is long or was replaced as measured."""
    if read.tree is None or read.given is not None:
        return None
    return target_formula(read.tree, read.text)


def target_name(question: Question) -> Node:
    """Return the target as it was given if that is short, and otherwise X."""
    formula = _as_given(question.read)
    if formula is None:
        return Name("X")
    return formula


def subject(question: Question, look: Look) -> list[Span]:
    """Return the words with which a sentence about the target begins."""
    read = question.read
    if question.states:
        if len(read.text) <= _LONGEST_STATES and not look.typeset:
            return ["Going from ", Code(read.text)]
        start, end = question.states
        return ["Going from ", vector(start, _STATE_DIGITS), " to ", vector(end, _STATE_DIGITS)]
    formula = _as_given(read)
    if formula is not None:
        return [formula]
    if look.typeset:
        return ["The target ", Name("X")]
    return ["The target"]


def measurement_notes(question: Question, error: Real | None, digits: int) -> list[Block]:
    """Return a paragraph on what was done to inexact input, and on how near the answer is."""
    notes: list[Span] = []
    if question.read.given is not None:
        notes += _replacement_note(question.read)
    if question.tolerance is not None:
        notes += _tolerance_note(question.tolerance, question.default_tolerance)
    if question.is_approximate and error is not None:
        notes += _error_note(question.read, error, digits)
    if not notes:
        return []
    return [Paragraph(notes)]


def _replacement_note(read: ReadTarget) -> list[Span]:
    """Return the sentences that say which rotation stands for a measured matrix."""
    kind = "a rotation"
    if read.target.signed:
        kind = "unitary"
    return [
        f"The matrix given is not exactly {kind}, so it counts as measured. ",
        "It was replaced by the nearest one, which moves no entry by more than ",
        digits_of(read.distance, _ROUGH_DIGITS),
        ": ",
        Code(excerpt(read.text, _LONGEST_REPLACEMENT)),
        ". ",
    ]


def _tolerance_note(tolerance: Real, is_default: bool) -> list[Span]:
    if is_default:
        size = digits_of(tolerance, _ROUGH_DIGITS)
        return ["Measured input gets the default tolerance ", size, " rad. "]
    return ["The tolerance is ", value(tolerance, _ROUGH_DIGITS), " rad. "]


def _error_note(read: ReadTarget, error: Real, digits: int) -> list[Span]:
    if not error.is_literally(0):
        lead = "The error, the angle from the product to the target, is "
        return [lead, digits_of(error, digits), " rad."]
    if read.given is not None:
        return ["The error is 0: the product is exactly that rotation."]
    return ["The error is 0: the product is exactly the target."]
