"""A `sweep` result as JSON and as a document."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import groupby

from symeuler._algebra.forms import to_text
from symeuler._commands.common.condition_views import condition_tree
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.views import (
    Json,
    Look,
    axes_json,
    typed_target,
)
from symeuler._commands.formulas.formulas_view import factors_json, turns_sentence, words_blocks
from symeuler._document.blocks import (
    Block,
    Code,
    Document,
    Formulas,
    Line,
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
)
from symeuler._rotations.families.breakpoints import Stretch, Swept
from symeuler._rotations.pair.derivation import Form
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import Real, decimal, symbols
from symeuler._trusted.syntax.tree import Name, Node

_LONGEST_END = 6  # tokens of a breakpoint that needs no name
_MOST_CASES = 16


def _decimal(x: Real, digits: int) -> str:
    return to_text(x).replace("oo", "inf") if symbols(x) else decimal(x, digits)


def _piece_fields(swept: Swept, stretch: Stretch, digits: int) -> Json:
    found: Json = {}
    for name, x in (("start", stretch.start), ("end", stretch.end)):
        found |= {name: to_text(x), f"{name}_decimal": _decimal(x, digits)}
    found |= {"start_included": stretch.start_included, "end_included": stretch.end_included}
    found["count"] = None if stretch.count < 0 else stretch.count
    if swept.shape:
        found["reached"] = stretch.count >= 0
    found["factors"] = None if stretch.factors is None else factors_json(stretch.factors)
    if swept.both:
        found["solutions"] = [{"factors": factors_json(branch)} for branch in stretch.branches]
    return found


def fields(swept: Swept, digits: int) -> Json:
    found: Json = {
        "target": swept.target,
        "axes": axes_json(swept.axes),
        "parameter": swept.parameter,
    }
    if swept.shape:
        found["shape"] = swept.shape.spelled()
    return found | {
        "pieces": [_piece_fields(swept, stretch, digits) for stretch in swept.stretches]
    }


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


def _merged(stretches: Sequence[Stretch]) -> list[Stretch]:
    """Neighbours with one count differ only in their words."""
    runs = (list(run) for _, run in groupby(stretches, lambda stretch: stretch.count))
    return [replace(run[0], end=run[-1].end, end_included=run[-1].end_included) for run in runs]


def _counts(swept: Swept, where: Callable[[Stretch], Node], digits: int, look: Look) -> list[Block]:
    stretches, subject = _merged(swept.stretches), typed_target(swept.target) or Code(swept.target)
    lead: list[Span] = ["The number of factors for ", subject]
    answers: list[Line] = [integer(stretch.count) for stretch in stretches]
    if swept.shape:
        lead = ["Where ", subject, f" is in reach of the shape {excerpt(swept.shape.spelled())}"]
        answers = ["no" if stretch.count < 0 else "yes" for stretch in stretches]
    elif look.typeset and len(stretches) <= _MOST_CASES:
        pairs = [(integer(stretch.count), where(stretch)) for stretch in stretches]
        name = Name("n" if swept.parameter == "s" else "s")
        if len(pairs) == 1:
            lead += [" over ", pairs[0][1]]
        line = chain(name, "=", cases(pairs) if len(pairs) > 1 else pairs[0][0])
        return [Paragraph([*lead, " is"]), Formulas([line])]
    ends = (exact(s.end) if symbols(s.end) else digits_of(s.end, digits) for s in stretches)
    header = ["where", "in reach" if swept.shape else "count", "upper end"]
    rows = zip(map(where, stretches), answers, ends, strict=True)
    return [Paragraph([*lead, ":"]), Table(header, list(rows))]


def _breakpoints(swept: Swept, labels: dict[Real, Name], digits: int, look: Look) -> list[Block]:
    """A root with no closed form is given by its equation, and with `long` as a root too."""
    equations = {s.end: s.equation for s in swept.stretches if s.equation and s.end in labels}
    forms = {x: Form.plain(x) for x in labels if look.long or x not in equations}
    shown, lines = AbbreviatedForms(forms.values(), look.long), []
    for x, form in forms.items():
        value = with_digits(shown[form], x, digits) if look.typeset else [shown[form]]
        lines.append(chain(labels[x], "=", *value))
    blocks = shown.where(lines)
    for x, equation in equations.items():
        root = chain(labels[x], "~", digits_of(x, digits))
        blocks += [Paragraph(["The breakpoint ", root, " is a root of"])]
        blocks += [Formulas([condition_tree(equation)])]
    return blocks


def document(swept: Swept, digits: int, look: Look) -> Document:
    labels, name = labels_of(swept), swept.parameter

    def where(stretch: Stretch) -> Node:
        return interval(stretch, name, lambda x: labels.get(x) or exact(x))

    blocks = _counts(swept, where, digits, look) + _breakpoints(swept, labels, digits, look)
    for stretch in (stretch for stretch in swept.stretches if stretch.factors):
        blocks += [Paragraph(["For ", where(stretch), ","])]
        target = typed_target(swept.target) or Name("X")
        blocks += words_blocks(stretch.branches, target, [name], look)
    if any(stretch.factors for stretch in swept.stretches):
        blocks += [Paragraph(turns_sentence(swept.axes))]
    return blocks
