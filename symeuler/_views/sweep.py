"""A `sweep` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Callable

from symeuler._document import layout
from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Paragraph,
    Span,
    Table,
)
from symeuler._document.layout import (
    cases,
    chain,
    digits_of,
    exact,
    integer,
    is_brief,
    with_digits,
    word,
    written,
)
from symeuler._exact import Real
from symeuler._solver.derivation import Form
from symeuler._solver.sweep import Stretch, Swept
from symeuler._syntax.tree import Call, Name, Node
from symeuler._views.common import (
    Json,
    Look,
    axes_json,
    number_fields,
    positions,
    typed_target,
)
from symeuler._views.forms import Shown, equations, numbered_name, product_of, turn
from symeuler._views.formulas import factors_json

_LONGEST_END = 6  # tokens of a breakpoint that needs no name
_MOST_CASES = 16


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


def interval(stretch: Stretch, name: str, shown: Callable[[Real], Node]) -> Node:
    if stretch.start is stretch.end:
        return chain(Name(name), "=", shown(stretch.start))
    low, high = ("<=" if end else "<" for end in (stretch.start_included, stretch.end_included))
    return chain(shown(stretch.start), low, Name(name), high, shown(stretch.end))


def labels_of(swept: Swept) -> dict[Real, Name]:
    """Names for the breakpoints whose forms are too long for a table or a figure."""
    ends = dict.fromkeys(x for s in swept.stretches for x in (s.start, s.end))
    named = [x for x in ends if not is_brief(x, _LONGEST_END)]
    return {x: Name(f"{swept.parameter.rstrip('0123456789_')}{n}") for n, x in enumerate(named, 1)}


def _angles(stretch: Stretch, where: Node, letter: str, target: Node, look: Look) -> list[Block]:
    assert stretch.factors is not None
    factors = stretch.factors.distinct()
    shown = Shown((f.angle for f in factors), look.long)
    inside, lines = [], []
    for place, factor in zip(positions(stretch.factors), factors, strict=True):
        angle = shown[factor.angle]
        if factor.angle.whole.args:
            lines.append((numbered_name(letter, place), [angle]))
            angle = lines[-1][0]
        inside.append(turn(factor.axis, angle))
    line = chain(target, "=", word(product_of(stretch.factors.like(inside))))
    blocks: list[Block] = [Paragraph(["For ", where, ","]), Formulas([line])]
    if lines:
        blocks += [Paragraph("with the angles"), Formulas(equations(lines))]
    return [*blocks, *shown.where()]


def document(swept: Swept, digits: int, look: Look) -> Document:
    labels, name, stretches = labels_of(swept), swept.parameter, swept.stretches
    target = typed_target(swept.target)
    wheres = [interval(s, name, lambda x: labels.get(x) or exact(x)) for s in stretches]
    counts = [integer(stretch.count) for stretch in stretches]
    blocks: list[Block] = [
        Paragraph(["The number of factors for ", target or Code(swept.target), ":"])
    ]
    if look.typeset and len(stretches) <= _MOST_CASES:
        line = chain(Name("s"), "=", cases(zip(counts, wheres, strict=True)))
        blocks += [Formulas([line])]
    else:
        ends = (digits_of(stretch.end, digits) for stretch in stretches)
        blocks += [
            Table(["where", "count", "upper end"], list(zip(wheres, counts, ends, strict=True)))
        ]
    forms = {x: Form.plain(x) for x in labels}
    shown = Shown(forms.values(), look.long)
    lines = [
        chain(
            labels[x],
            "=",
            *(with_digits(shown[form], x, digits) if look.typeset else [shown[form]]),
        )
        for x, form in forms.items()
    ]
    blocks += shown.where(lines)
    letter = "b" if name.rstrip("0123456789_") == "a" else "a"
    for stretch, where in zip(stretches, wheres, strict=True):
        if stretch.factors:
            blocks += _angles(stretch, where, letter, target or Name("X"), look)
    if any(stretch.factors for stretch in stretches):
        turns: list[Span] = [written("R1"), " and ", written("R2"), " turn about "]
        first, second = (Call(layout.VECTOR, tuple(map(exact, v))) for v in swept.axes.vectors)
        blocks += [Paragraph([*turns, first, " and ", second, ". The last factor acts first."])]
    return blocks
