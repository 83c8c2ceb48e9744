"""This module gives the margin of a fixed shape as JSON and as a document."""

from __future__ import annotations

from symeuler._commands.classify.classify_view import asked_fields, with_its_size
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.target_views import measurement_notes, subject
from symeuler._commands.common.views import Json, Look, axes_sentence, number_fields
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain
from symeuler._rotations.margins import ShapeMargin
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import PI, decimal
from symeuler._trusted.syntax.tree import Name

_NOTE_DIGITS = 6  # the most that a decimal has in a note on measured input


def fields(found: ShapeMargin, digits: int, degrees: bool) -> Json:
    """Return all the fields of a classification by a shape."""
    fields = asked_fields(found.question, digits)
    fields["reachable"] = found.reached
    fields["on_boundary"] = found.on_boundary
    fields["gimbal_lock"] = found.is_locked
    if found.tolerated is not None:
        fields["reachable_within_tolerance"] = found.tolerated
    angles = {"theta": found.theta, "low": found.low, "high": found.high, "margin": found.margin}
    for name, form in angles.items():
        fields |= number_fields(name, form.whole, digits)
        if degrees:
            fields[f"{name}_degrees"] = decimal(form.whole * 180 / PI, digits)
    return fields


def _headline(found: ShapeMargin, look: Look) -> list[Span]:
    shape = f"the shape {excerpt(str(found.question.shape))}"
    line = subject(found.question, look)
    if not found.reached:
        return [*line, f" is out of reach of {shape}."]
    line.append(f" is in reach of {shape}")
    if found.on_boundary:
        line.append(", exactly on its boundary")
    if found.is_locked:
        line.append(", in gimbal lock")
    return [*line, "."]


def document(found: ShapeMargin, digits: int, look: Look) -> Document:
    """Return the verdict, and the angles that it rests on."""
    question = found.question
    shown = AbbreviatedForms([found.theta, found.low, found.high, found.margin], look.long)
    theta, low, high = Name("theta"), Name("theta0"), Name("theta1")
    rule: list[Span] = [" The shape reaches a target if ", theta]
    rule += [", the angle from its leftmost axis to the image of its rightmost, lies from ", low]
    rule += [" to ", high, ". Here those angles and the margin ", Name("m"), " are"]
    forms = {theta: found.theta, low: found.low, high: found.high, Name("m"): found.margin}
    lines = [chain(name, "=", *with_its_size(x, shown, digits, look)) for name, x in forms.items()]
    blocks: list[Block] = [Paragraph([*_headline(found, look), *rule]), Formulas(lines)]
    blocks += shown.where()
    if found.tolerated is not None:
        verdict = "out of reach."
        if found.tolerated:
            verdict = "in reach."
        blocks += measurement_notes(question, None, min(digits, _NOTE_DIGITS))
        literally = "The above takes the input literally. Within that tolerance it is "
        blocks.append(Paragraph(literally + verdict))
    return [*blocks, Paragraph(axes_sentence(question.axes, digits))]
