"""This module gives a result of `shares` as JSON and as a document."""

from __future__ import annotations

from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look, axes_json, axes_sentence, number_fields
from symeuler._document.blocks import Block, Document, Formulas, Line, Paragraph, Span, Table
from symeuler._document.layout import chain, digits_of, integer
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.pair.distribution import Distribution
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.exact import decimal
from symeuler._trusted.syntax.tree import Name

MOST_FORMULAS = 3  # shares whose closed forms are shown unasked, since each takes several lines


def fields(found: Distribution, axes: AxisPair, digits: int) -> Json:
    """Return all the fields of a distribution."""
    shares = []
    for count, share in found.shares.items():
        shares.append({"count": count, **number_fields("share", share, digits)})
    return {
        "axes": axes_json(axes),
        "order": found.order,
        "abridged": found.is_abridged,
        "shares": shares,
        "mean_decimal": decimal(found.mean, digits),
    }


def closed_forms(found: Distribution, look: Look) -> list[Block]:
    """Return an equation for the share of each count."""
    forms = {count: Form.plain(share) for count, share in found.shares.items()}
    shown = AbbreviatedForms(forms.values(), look.long)
    lines = [chain(Name(f"P{count}"), "=", shown[form]) for count, form in forms.items()]
    return [Formulas(lines), *shown.where()]


def document(found: Distribution, axes: AxisPair, digits: int, look: Look) -> Document:
    """Return the mean, a table of the shares and, if they are few, their closed forms."""
    lead: list[Span] = ["A uniformly random rotation takes ", digits_of(found.mean, digits)]
    lead += [" factors on average, and at most ", integer(found.order), "."]
    if found.is_abridged:
        lead.append(" The share of some of the counts is as follows.")
    else:
        lead.append(" The share of each count is as follows.")
    rows: list[list[Line]] = []
    for count, share in found.shares.items():
        rows.append([integer(count), digits_of(share, digits)])
    blocks: list[Block] = [Paragraph(lead), Table(["count", "share"], rows)]
    if look.long or len(rows) <= MOST_FORMULAS:
        blocks += [Paragraph("Exactly, they are"), *closed_forms(found, look)]
    note = " Counts below 3 have no volume."
    blocks.append(Paragraph([*axes_sentence(axes, digits), note]))
    return blocks
