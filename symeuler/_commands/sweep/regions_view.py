"""This module gives the regions of a sweep over two parameters as JSON and as a document."""

from __future__ import annotations

from collections.abc import Sequence

from symeuler._algebra.domains.conditions import is_true
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_tree, sides_of
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look, in_degrees
from symeuler._commands.sweep.sweep_view import less_than, target_in_prose
from symeuler._document.blocks import Block, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact
from symeuler._document.prose import counted, listed
from symeuler._input.values.sources import Source
from symeuler._rotations.families.family import Range
from symeuler._rotations.families.regions import Zone
from symeuler._rotations.families.stretches import high_end, low_end
from symeuler._trusted.exact import PI, Real, decimal
from symeuler._trusted.syntax.tree import Name, Node


def fields(
    sides: Sequence[Range], zones: Sequence[Zone], digits: int, degrees: Sequence[str]
) -> Json:
    """Return the ranges, with whether each end is included, and the regions.

    `degrees` names the parameters whose samples are given in degrees too.
    """
    names = [side.name for side in sides]
    return {
        "parameters": names,
        "ranges": {x.name: [to_text(low_end(x)), to_text(high_end(x))] for x in sides},
        "ends_included": {side.name: [side.has_low, side.has_high] for side in sides},
        "regions": [_region_json(zone, names, digits, degrees) for zone in zones],
    }


def _region_json(zone: Zone, names: Sequence[str], digits: int, degrees: Sequence[str]) -> Json:
    found: Json = {"count": zone.count, "condition": condition_text(zone.condition), "sample": None}
    if zone.sample is None:
        return found
    sample = dict(zip(names, zone.sample, strict=True))
    found["sample"] = {name: to_text(x) for name, x in sample.items()}
    if degrees:
        found["sample_degrees"] = {n: decimal(sample[n] * 180 / PI, digits) for n in degrees}
    return found


class RegionWriter:
    """A writer makes the document for the rectangle of two ranges."""

    def __init__(
        self, sides: Sequence[Range], digits: int, look: Look, degrees: Sequence[str]
    ) -> None:
        self._sides = sides
        self._digits = digits
        self._look = look
        self._degrees = degrees  # the parameters that are shown in degrees

    def _value(self, side: Range, x: Real) -> Node:
        if side.name in self._degrees:
            return in_degrees(x, self._digits)
        return exact(x)

    def _bounds(self, side: Range) -> Node:
        low = self._value(side, low_end(side))
        high = self._value(side, high_end(side))
        return chain(low, less_than(side.has_low), Name(side.name), less_than(side.has_high), high)

    def document(self, target: Source, zones: Sequence[Zone], su2: bool) -> list[Block]:
        """Return the count and the condition of each zone, with a point of it if one is known."""
        forms = sides_of(zone.condition for zone in zones)
        shown = AbbreviatedForms(forms.values(), self._look.long)
        opening: list[Span] = ["The number of factors for ", target_in_prose(target)]
        if su2:
            opening.append(" in SU(2)")
        opening += [", over ", *listed(map(self._bounds, self._sides), " and "), "."]
        blocks: list[Block] = [Paragraph(opening)]
        for zone in zones:
            lead: list[Span] = ["It takes ", *counted(zone.count, "factor")]
            if is_true(zone.condition):
                return [*blocks, Paragraph([*lead, " throughout."])]
            if zone.sample is None:
                lead.append(" where, if anywhere,")
            else:
                pairs = zip(self._sides, zone.sample, strict=True)
                values = [chain(Name(side.name), "=", self._value(side, x)) for side, x in pairs]
                lead += [", as at ", *listed(values, " and "), ", where"]
            blocks.append(Paragraph(lead))
            blocks.append(Formulas([condition_tree(zone.condition, lambda x: shown[forms[x]])]))
        return [*blocks, *shown.where()]
