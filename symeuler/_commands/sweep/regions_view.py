"""This module gives the regions of a sweep over two parameters as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.domains.conditions import is_true
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_tree, sides_of
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look
from symeuler._commands.sweep.sweep_view import target_in_prose
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact
from symeuler._document.prose import counted, listed
from symeuler._input.values.sources import Source
from symeuler._rotations.families.family import FiniteRange
from symeuler._rotations.families.regions import Zone
from symeuler._trusted.syntax.tree import Name


def ranges_json(rectangle: Sequence[FiniteRange]) -> Json:
    return {name: [to_text(low), to_text(high)] for name, low, high in rectangle}


def region_json(zone: Zone, names: Sequence[str]) -> Json:
    sample = None
    if zone.sample is not None:
        sample = dict(zip(names, map(to_text, zone.sample), strict=True))
    return {"count": zone.count, "condition": condition_text(zone.condition), "sample": sample}


def document(
    target: Source, rectangle: Sequence[FiniteRange], zones: Sequence[Zone], look: Look, su2: bool
) -> Document:
    """Return the count and the condition of each zone, with a point of it if one is known."""
    sides = sides_of(zone.condition for zone in zones)
    shown = AbbreviatedForms(sides.values(), look.long)
    bounds = [chain(exact(low), "<=", Name(n), "<=", exact(high)) for n, low, high in rectangle]
    subject: list[Span] = [target_in_prose(target)]
    if su2:
        subject.append(" in SU(2)")
    blocks: list[Block] = [
        Paragraph(
            ["The number of factors for ", *subject, ", over ", *listed(bounds, " and "), "."]
        )
    ]
    for zone in zones:
        lead: list[Span] = ["It takes ", *counted(zone.count, "factor")]
        if is_true(zone.condition):
            return [*blocks, Paragraph([*lead, " throughout."])]
        if zone.sample is None:
            lead.append(" where, if anywhere,")
        else:
            pairs = zip(rectangle, zone.sample, strict=True)
            values = [chain(Name(side.name), "=", exact(value)) for side, value in pairs]
            lead += [", as at ", *listed(values, " and "), ", where"]
        blocks.append(Paragraph(lead))
        blocks.append(Formulas([condition_tree(zone.condition, lambda x: shown[sides[x]])]))
    return [*blocks, *shown.where()]
