"""A `shares` result as JSON and as a document."""

from __future__ import annotations

from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look, axes_json, axes_sentence, number_fields
from symeuler._document.blocks import Block, Document, Formulas, Line, Paragraph, Span, Table
from symeuler._document.layout import chain, digits_of, integer
from symeuler._rotations.pair.derivation import Form
from symeuler._rotations.pair.distribution import Distribution
from symeuler._trusted.exact import decimal
from symeuler._trusted.syntax.tree import Name

_MOST_FORMULAS = 3


def fields(found: Distribution, digits: int) -> Json:
    shares = [{"count": n, **number_fields("share", x, digits)} for n, x in found.shares.items()]
    told = {"axes": axes_json(found.axes), "order": found.axes.order, "abridged": found.is_abridged}
    return told | {"shares": shares, "mean_decimal": decimal(found.mean, digits)}


def document(found: Distribution, digits: int, look: Look) -> Document:
    rows: list[list[Line]] = [[integer(n), digits_of(x, digits)] for n, x in found.shares.items()]
    lead: list[Span] = ["A uniformly random rotation takes ", digits_of(found.mean, digits)]
    lead = [*lead, " factors on average, and at most ", integer(found.axes.order), "."]
    some = "some of the counts" if found.is_abridged else "each count"
    blocks: list[Block] = [Paragraph([*lead, f" The share of {some} is as follows."])]
    blocks += [Table(["count", "share"], rows)]
    if look.long or len(rows) <= _MOST_FORMULAS:
        forms = {n: Form.plain(x) for n, x in found.shares.items()}
        shown = AbbreviatedForms(forms.values(), look.long)
        lines = [chain(Name(f"P{n}"), "=", shown[form]) for n, form in forms.items()]
        blocks += [Paragraph("Exactly, they are"), Formulas(lines), *shown.where()]
    note = " Counts below 3 have no volume."
    return [*blocks, Paragraph([*axes_sentence(found.axes, digits), note])]
