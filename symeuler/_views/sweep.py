"""A `sweep` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Callable

from symeuler._document import (
    Block,
    Code,
    Document,
    Formulas,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
)
from symeuler._exact import Real
from symeuler._forms import to_latex
from symeuler._solver.sweep import Stretch, Swept
from symeuler._views.common import (
    Json,
    Look,
    axes_json,
    number_fields,
)
from symeuler._views.formulas import abbreviated, factors_json


def fields(swept: Swept, digits: int) -> Json:
    pieces = [
        {
            **number_fields("start", stretch.start, digits),
            **number_fields("end", stretch.end, digits),
            "start_included": stretch.start_included,
            "end_included": stretch.end_included,
            "count": stretch.count,
            "factors": None if stretch.factors is None else factors_json(stretch.factors),
        }
        for stretch in swept.stretches
    ]
    axes = axes_json(swept.axes)
    return {"target": swept.target, "axes": axes, "parameter": swept.parameter, "pieces": pieces}


def interval(stretch: Stretch, name: str, shown: Callable[[Real], Math]) -> Math:
    variable = Math(name, to_latex.name(name))
    if stretch.start is stretch.end:
        return variable + " = " + shown(stretch.start)
    low, high = (
        Math(" <= ", r" \le ") if end else Math(" < ", " < ")
        for end in (stretch.start_included, stretch.end_included)
    )
    return shown(stretch.start) + low + variable + high + shown(stretch.end)


def labels_of(swept: Swept) -> dict[int, tuple[Math, Real]]:
    """Names for the breakpoints whose forms are too long for a table or a figure."""
    ends = {id(x): x for p in swept.stretches for x in (p.start, p.end) if not is_short(x, 36)}
    name = swept.parameter.rstrip("0123456789_")
    return {
        key: (Math(f"{name}{n}", to_latex.name(f"{name}{n}")), x)
        for n, (key, x) in enumerate(ends.items(), 1)
    }


def document(swept: Swept, digits: int, look: Look) -> Document:
    labels, name = labels_of(swept), swept.parameter

    def shown(x: Real) -> Math:
        return labels[id(x)][0] if id(x) in labels else exact(x)

    rows: list[list[Line]] = [
        [
            interval(piece, name, shown),
            integer(piece.count),
            digits_of(piece.end, digits),
        ]
        for piece in swept.stretches
    ]
    blocks: list[Block] = [
        Paragraph(["The number of factors for ", Code(swept.target), ":"]),
        Table(["where", "count", "upper end"], rows),
    ]
    forms = [(label, x) for label, x in labels.values() if look.long or is_short(x, 400)]
    if forms:
        blocks += [
            Paragraph("The longer breakpoints are:"),
            Formulas([a + " = " + exact(x) for a, x in forms]),
        ]
    if len(forms) < len(labels):
        blocks += [Paragraph([Code("--long"), " prints the breakpoints that are longer still."])]
    for piece in swept.stretches:
        if piece.factors:
            title: list[Span] = [
                "For ",
                interval(piece, name, shown),
                ", the ",
                *counted(piece.count, "angle"),
                " from left to right:",
            ]
            blocks += [Paragraph(title), Formulas(abbreviated(piece.factors, times=False))]
    return blocks
