"""This module writes a series, and gives that of an expression as JSON and as a document."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction

from symeuler._algebra.domains.conditions import Condition
from symeuler._algebra.forms import to_text
from symeuler._algebra.series.finishing import EPSILON, Expanded, power_of_epsilon, terms_of
from symeuler._algebra.series.leading_terms import INFINITY, Limit
from symeuler._algebra.series.puiseux import EXACT, Series
from symeuler._commands.common.condition_views import condition_text, condition_trees
from symeuler._commands.common.form_views import AbbreviatedForms
from symeuler._commands.common.target_views import target_formula
from symeuler._commands.common.views import Json, Look
from symeuler._commands.formulas.family_view import assumption_blocks
from symeuler._commands.series.requests import Asked, ExpressionSeries
from symeuler._document.blocks import Block, Document, Formulas, Paragraph, Span
from symeuler._document.layout import chain, exact, in_order, integer, is_brief, with_order
from symeuler._document.plain_text import math_text
from symeuler._input.values.side_reading import side_name
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.exact import Real
from symeuler._trusted.syntax.tree import Name, Node


def series_text(series: Series) -> str:
    """Return the terms of a series by rising powers of ε, without the O-term."""
    return math_text(in_order(map(exact, terms_of(series))))


class ShownSeries:
    """This holds the trees of the series on one page, which share the names for long parts."""

    def __init__(self, shown: Iterable[Expanded], order: Fraction, look: Look) -> None:
        self._order = order
        self._forms = {found.series: list(map(Form.plain, found.parts)) for found in shown}
        every_form = [form for forms in self._forms.values() for form in forms]
        self._abbreviated = AbbreviatedForms(every_form, look.long)

    def __getitem__(self, series: Series) -> Node:
        """Return a series, with its O-term unless it is known to have no further term."""
        terms = [self._abbreviated[form] for form in self._forms[series]]
        if series.order == EXACT:
            return in_order(terms)
        return with_order(terms, exact(power_of_epsilon(self._order)))

    def where(self) -> list[Block]:
        return self._abbreviated.where()


def point_of(limit: Limit) -> Real:
    if limit.point is None:
        return INFINITY * limit.direction
    return limit.point


def asked_fields(asked: Asked) -> Json:
    """Return the fields that every series has."""
    return {
        "assumptions": [math_text(relation) for relation in asked.assumptions],
        "parameter": asked.limit.name,
        "point": to_text(point_of(asked.limit)),
        "side": side_name(asked.limit),
        "order": str(asked.order),
    }


def opening(asked: Asked, lead: Sequence[Span]) -> list[Block]:
    """Return the assumptions, the sentence that says what ε is, and the lead to what follows."""
    parameter = in_order(map(exact, terms_of(asked.limit.series())))
    line: list[Span] = ["Let ", chain(Name(asked.limit.name), "=", parameter)]
    line += [", for a small ", chain(Name(EPSILON), ">", integer(0)), ". ", *lead]
    return [*assumption_blocks(asked.assumptions), Paragraph(line)]


def provisos(conditions: Sequence[Condition]) -> list[Block]:
    if not conditions:
        return []
    return [Paragraph("provided that"), Formulas(condition_trees(conditions))]


def its_limit(limit: Real) -> list[Span]:
    """Return the words that follow "tends". A long limit is not repeated."""
    if is_brief(limit):
        return [" to ", exact(limit)]
    return [" to its constant term"]


def its_rate(found: Expanded) -> list[Span]:
    """Return the words for how fast a number comes to its limit."""
    if found.is_sharp:
        return [" like ", exact(power_of_epsilon(found.rate))]
    return [" at least as fast as ", exact(power_of_epsilon(found.rate))]


def is_constant(series: Series) -> bool:
    return series.order == EXACT and set(series.terms) <= {0}


def fields(asked: Asked, found: ExpressionSeries) -> Json:
    """Return all the fields for an expression."""
    return {
        "expression": asked.subject.text,
        **asked_fields(asked),
        "conditions": [condition_text(condition) for condition in found.conditions],
        "series": series_text(found.value.series),
        "limit": to_text(found.limit),
    }


def document(asked: Asked, found: ExpressionSeries, look: Look) -> Document:
    """Return the series of an expression, and a sentence on its limit."""
    series = found.value.series
    shown = ShownSeries([found.value], asked.order, look)
    name = target_formula(asked.subject.node, asked.subject.text)
    lead = "Then"
    if name is None:
        name = Name("F")
        lead = "Then the expression is"
    blocks = opening(asked, [lead])
    blocks += [Formulas([chain(name, "=", shown[series])]), *shown.where()]
    blocks += provisos(found.conditions)
    if is_constant(series):
        return [*blocks, Paragraph("It is constant on this side.")]
    outcome = ["It tends", *its_limit(found.limit), *its_rate(found.value), "."]
    return [*blocks, Paragraph(outcome)]
