"""This module gives the pieces of a sweep over one parameter as JSON and as a document."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from decimal import Decimal

from symeuler._algebra.forms import to_text
from symeuler._algebra.series.leading_terms import is_infinite
from symeuler._commands.common.condition_views import condition_tree
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.target_views import target_formula
from symeuler._commands.common.views import Json, Look, in_degrees
from symeuler._commands.formulas.family_view import count_blocks
from symeuler._commands.formulas.formulas_view import (
    factors_json,
    name_of_target,
    name_stem,
    turns_sentence,
    words_blocks,
)
from symeuler._document.blocks import Block, Code, Formulas, Line, Paragraph, Span, Table
from symeuler._document.layout import (
    Rounded,
    cases,
    chain,
    digits_of,
    exact,
    integer,
    is_brief,
)
from symeuler._input.values.sources import Source
from symeuler._rotations.families.count_formula import CountFormula
from symeuler._rotations.families.family import unused_name
from symeuler._rotations.families.stretches import UNLISTED, Stretch
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.shape import AnyShape
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted import limits
from symeuler._trusted.errors import excerpt
from symeuler._trusted.exact import PI, Real, decimal, rational, symbols
from symeuler._trusted.syntax.tree import Degrees, Name, Node, negated

_LONGEST_UNNAMED_END = 6  # tokens of a breakpoint that still fits in a table or under a figure
_EXACT_PLACES = 3  # of a breakpoint that is shown in degrees in place of its formula
_MOST_CASES = 16  # in one typeset formula, which cannot be broken across pages as a table can


def ends_json(stretch: Stretch, digits: int, degrees: bool) -> Json:
    """Return the fields that say where a piece lies."""
    fields: Json = {}
    for name, end, if_infinite in (("start", stretch.start, "-inf"), ("end", stretch.end, "inf")):
        fields[name] = to_text(end)
        fields[f"{name}_decimal"] = _decimal_end(end, if_infinite, digits)
        if degrees:
            fields[f"{name}_degrees"] = _decimal_end(end * 180 / PI, if_infinite, digits)
    fields["start_included"] = stretch.start_included
    fields["end_included"] = stretch.end_included
    return fields


def answer_json(stretch: Stretch, shape: AnyShape | None, all_branches: bool) -> Json:
    """Return the count and the word of a piece. `shape` is the one that is asked about, if any."""
    fields: Json = {"count": None}
    if stretch.is_reached:
        fields["count"] = stretch.count
    if shape is not None:
        fields["reached"] = stretch.is_reached
    fields["factors"] = None
    if stretch.factors is not None:
        fields["factors"] = factors_json(stretch.factors)
    if stretch.phase is not None and stretch.factors is not None:
        fields["phase"] = to_text(stretch.phase)
    if all_branches:
        fields["solutions"] = [{"factors": factors_json(branch)} for branch in stretch.branches]
    return fields


def _decimal_end(end: Real, if_infinite: str, digits: int) -> str:
    if is_infinite(end):
        return if_infinite
    return decimal(end, digits)


def interval(stretch: Stretch, parameter: str, tree_of: Callable[[Real], Node]) -> Node:
    """Return a stretch as a relation, such as t = 0 or 0 < t ≤ π."""
    if stretch.start is stretch.end:
        return chain(Name(parameter), "=", tree_of(stretch.start))
    return chain(
        tree_of(stretch.start),
        less_than(or_equal=stretch.start_included),
        Name(parameter),
        less_than(or_equal=stretch.end_included),
        tree_of(stretch.end),
    )


def less_than(or_equal: bool) -> str:
    if or_equal:
        return "<="
    return "<"


def ends_of(stretches: Sequence[Stretch]) -> list[Real]:
    """Return each end of the stretches once, in order."""
    ends: list[Real] = []
    for stretch in stretches:
        ends += [stretch.start, stretch.end]
    return list(dict.fromkeys(ends))


def breakpoint_names(stretches: Sequence[Stretch], parameter: str) -> dict[Real, Name]:
    """Return names such as t1 and t2 for the breakpoints whose formulas are long."""
    long_ends = [end for end in ends_of(stretches) if not is_brief(end, _LONGEST_UNNAMED_END)]
    return {end: Name(f"{name_stem(parameter)}{n}") for n, end in enumerate(long_ends, 1)}


def target_in_prose(target: Source) -> Span:
    """Return the target as a formula if it is short, and otherwise as the text that was given."""
    formula = target_formula(target.node, target.text)
    if formula is None:
        return Code(target.text)
    return formula


def joined_by_count(stretches: Sequence[Stretch]) -> list[Stretch]:
    """Return the stretches with those neighbours joined that differ only in their words."""
    joined: list[Stretch] = []
    for stretch in stretches:
        if joined and joined[-1].count == stretch.count:
            joined[-1] = replace(joined[-1], end=stretch.end, end_included=stretch.end_included)
        else:
            joined.append(stretch)
    return joined


def about_the_rest(
    formula: CountFormula | None, parameters: Sequence[str], look: Look
) -> list[Block]:
    """Return the formula that covers the counts which are not listed, if there are any."""
    if formula is None:
        return []
    lead = "The steps are endless as the axes close, so not all are listed. "
    if len(parameters) > 1:
        lead = f"Counts above {limits.ENDLESS_COUNTS}, if any, are not listed, as the axes close. "
    lead += "All over the range the count is"
    return [Paragraph(lead), *count_blocks(formula, parameters, look)]


def about_other_units(parameters: Sequence[str], angles: Sequence[str]) -> list[Block]:
    """Return a note on each parameter that is not in degrees, although those are asked for."""
    return [
        Paragraph(["The parameter ", Name(name), " is not an angle, and so is not in degrees."])
        for name in parameters
        if name not in angles
    ]


class PieceWriter:
    """A writer makes the parts of one document, which all call a breakpoint by the same name."""

    def __init__(
        self, stretches: Sequence[Stretch], parameter: str, digits: int, look: Look
    ) -> None:
        self._stretches = stretches
        self._parameter = parameter
        self._digits = digits
        self._look = look
        self._names = breakpoint_names(stretches, parameter)

    def _end_tree(self, end: Real) -> Node:
        if end in self._names:
            return self._names[end]
        if self._look.degrees:
            return _in_exact_degrees(end)
        return exact(end)

    def _digits_of(self, end: Real) -> Node:
        if self._look.degrees:
            return in_degrees(end, self._digits)
        return digits_of(end, self._digits)

    def _where(self, stretch: Stretch) -> Node:
        return interval(stretch, self._parameter, self._end_tree)

    def counts(self, target: Source, shape: AnyShape | None, su2: bool) -> list[Block]:
        """Return the count on each part of the range or, for a shape, whether it is in reach."""
        stretches = joined_by_count(self._stretches)
        subject = target_in_prose(target)
        if shape is not None:
            spelled = excerpt(shape.spelled())
            lead: list[Span] = ["Where ", subject, f" is in reach of the shape {spelled}", ":"]
            return [Paragraph(lead), self._table(stretches, "in reach", _yes_or_no)]
        lead = ["The number of factors for ", subject]
        if su2:
            lead.append(" in SU(2)")
        are_listed = all(stretch.count != UNLISTED for stretch in stretches)
        fits_a_formula = are_listed and len(stretches) <= _MOST_CASES
        if self._look.typeset and fits_a_formula and not self._look.degrees:
            return self._by_cases(lead, stretches)
        return [Paragraph([*lead, ":"]), self._table(stretches, "count", _count_of)]

    def _by_cases(self, lead: list[Span], stretches: Sequence[Stretch]) -> list[Block]:
        """Return the count as one formula, with a case for each stretch if there are several."""
        name = Name("s")
        if self._parameter == "s":
            name = Name("n")
        count: Node
        if len(stretches) == 1:
            lead = [*lead, " over ", self._where(stretches[0])]
            count = integer(stretches[0].count)
        else:
            count = cases([(integer(stretch.count), self._where(stretch)) for stretch in stretches])
        return [Paragraph([*lead, " is"]), Formulas([chain(name, "=", count)])]

    def _table(
        self, stretches: Sequence[Stretch], heading: str, answer: Callable[[Stretch], Line]
    ) -> Table:
        """Return a row for each stretch, with its `answer` under the heading."""
        rows: list[list[Line]] = []
        for stretch in stretches:
            if is_infinite(stretch.end):
                upper_end = exact(stretch.end)
            else:
                upper_end = self._digits_of(stretch.end)
            rows.append([self._where(stretch), answer(stretch), upper_end])
        return Table(["where", heading, "upper end"], rows)

    def breakpoints(self) -> list[Block]:
        """Return what the names of the breakpoints stand for.

        A root with no closed form is given by its equation, and with `long` as a root too.
        """
        look = self._look
        equations = {}
        for stretch in self._stretches:
            if stretch.equation is not None and stretch.end in self._names:
                equations[stretch.end] = stretch.equation
        forms = {end: Form.plain(end) for end in self._names if look.long or end not in equations}
        shown = AbbreviatedForms(forms.values(), look.long)
        lines = []
        for end, form in forms.items():
            value: Sequence[Node | str] = [shown[form]]
            if look.typeset:
                value = [shown[form], "~", self._digits_of(end)]
            lines.append(chain(self._names[end], "=", *value))
        blocks = shown.where(lines)
        for end, equation in equations.items():
            root = chain(self._names[end], "~", self._digits_of(end))
            blocks.append(Paragraph(["The breakpoint ", root, " is a root of"]))
            blocks.append(Formulas([condition_tree(equation)]))
        return blocks

    def margin(self, margin: Real | None) -> list[Block]:
        """Return the margin of the shape, if one was asked about."""
        if margin is None:
            return []
        form = Form.plain(margin)
        shown = AbbreviatedForms([form], self._look.long)
        name = Name(unused_name("m", [self._parameter]))
        lead = "The margin, the angle by which it lies inside that reach, is"
        return [Paragraph(lead), Formulas([chain(name, "=", shown[form])]), *shown.where()]

    def words(self, target: Source, axes: AxisSet) -> list[Block]:
        """Return the word of each stretch that has one of one factor or more."""
        with_words = [stretch for stretch in self._stretches if stretch.factors]
        if not with_words:
            return []
        product = name_of_target(target)
        blocks: list[Block] = []
        for stretch in with_words:
            blocks.append(Paragraph(["For ", self._where(stretch), ","]))
            blocks += words_blocks(
                stretch.branches, product, self._all_names(axes), self._look, stretch.phase
            )
        blocks.append(Paragraph(turns_sentence(axes, su2=with_words[0].phase is not None)))
        return blocks

    def _all_names(self, axes: AxisSet) -> list[str]:
        return [self._parameter, *symbols(*axes.speeds)]


def _in_exact_degrees(end: Real) -> Node:
    """Return an end in degrees if that is a short decimal or a fraction, and otherwise as it is."""
    degrees = end * 180 / PI
    if not degrees.is_rational:
        return exact(end)
    size = abs(degrees.fraction)
    number = exact(rational(size))
    if (degrees * 10**_EXACT_PLACES).is_integer:
        number = Rounded(f"{Decimal(size.numerator) / size.denominator:f}")
    if degrees.numerator < 0:
        return negated(Degrees(number))
    return Degrees(number)


def _count_of(stretch: Stretch) -> Line:
    if stretch.count == UNLISTED:
        return "see below"
    return integer(stretch.count)


def _yes_or_no(stretch: Stretch) -> str:
    if stretch.is_reached:
        return "yes"
    return "no"
