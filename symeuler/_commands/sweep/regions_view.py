"""A sweep over two parameters, in JSON and in a document."""

from __future__ import annotations

from symeuler._algebra.domains.conditions import TRUE
from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_text, condition_tree, sides_of
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import Json, Look, axes_json, typed_target
from symeuler._document.blocks import Block, Code, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact
from symeuler._document.prose import counted, listed
from symeuler._rotations.families.regions import Mapped
from symeuler._trusted.syntax.tree import Name


def fields(found: Mapped) -> Json:
    names = found.family.names
    regions = [
        {
            "count": zone.count,
            "condition": condition_text(zone.condition),
            "sample": zone.sample and dict(zip(names, map(to_text, zone.sample), strict=True)),
        }
        for zone in found.zones
    ]
    ranges = {name: list(map(to_text, ends)) for name, ends in zip(names, found.ends, strict=True)}
    told = {"target": found.target, "axes": axes_json(found.family.axes), "parameters": names}
    return told | {"ranges": ranges, "regions": regions}


def document(found: Mapped, look: Look) -> Document:
    sides = sides_of(zone.condition for zone in found.zones)
    shown = AbbreviatedForms(sides.values(), look.long)
    names = list(map(Name, found.family.names))
    ranges = (
        chain(exact(a), "<=", t, "<=", exact(b))
        for t, (a, b) in zip(names, found.ends, strict=True)
    )
    target = typed_target(found.target) or Code(found.target)
    blocks: list[Block] = [
        Paragraph(["The number of factors for ", target, ", over ", *listed(ranges, " and "), "."])
    ]
    for zone in found.zones:
        line: list[Span] = ["It takes ", *counted(zone.count, "factor")]
        if zone.condition is TRUE:
            return [*blocks, Paragraph([*line, " throughout."])]
        if zone.sample:
            values = (chain(t, "=", exact(x)) for t, x in zip(names, zone.sample, strict=True))
            line += [", as at ", *listed(values, " and "), ", where"]
        else:
            line += [" where, if anywhere,"]
        blocks += [
            Paragraph(line),
            Formulas([condition_tree(zone.condition, lambda x: shown[sides[x]])]),
        ]
    return [*blocks, *shown.where()]
