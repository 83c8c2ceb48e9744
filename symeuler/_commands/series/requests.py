"""This module reads what `series` is asked for, and expands it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from symeuler._algebra.domains.conditions import Condition
from symeuler._algebra.series.finishing import Expanded, expanded
from symeuler._algebra.series.leading_terms import Limit
from symeuler._algebra.series.logarithms import with_logarithms_joined
from symeuler._input.values.assuming import declarations, facts_read_by
from symeuler._input.values.axis_reading import AxesSource, read_any_shape
from symeuler._input.values.expression_reading import PaperNames, SideReader
from symeuler._input.values.family_reading import ReadFamily, callers_symbols, given_symbols
from symeuler._input.values.side_reading import (
    AskedPoint,
    free_names,
    read_side,
    require_assumed,
    require_on,
    where,
)
from symeuler._input.values.sources import Source
from symeuler._rotations.families.word_series import WordSeries, word_series
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import DomainError, Real, symbols
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.numbers.powers import as_fraction
from symeuler._trusted.syntax.tree import Node


@dataclass(frozen=True, eq=False)
class Asked:
    """This is what every series is asked with."""

    subject: Source  # the target, or the expression
    limit: Limit
    order: Fraction
    assumptions: Sequence[Node]
    names: Sequence[str]  # of all the parameters
    symbols: Mapping[str, Any]  # the caller's own SymPy symbols, by name


class ExpressionSeries(NamedTuple):
    value: Expanded
    limit: Real
    conditions: Sequence[Condition]


class FamilySeries(NamedTuple):
    word: WordSeries
    axes: AxisSet


def read_order(order: object) -> Fraction:
    """Return the order, if it is a fraction within the limit."""
    value = as_fraction(Source.of(order).number())
    if not value.is_rational or value.fraction <= 0:
        raise InputError("the order must be a positive fraction, such as 2 or 5/2")
    if value.fraction > limits.SERIES_ORDER:
        raise InputError(f"the order must be at most {limits.SERIES_ORDER}, which is the limit")
    return value.fraction


def _own_symbols(
    place: AskedPoint, relations: Sequence[Node], *parts: Source | AxesSource | AxisSet
) -> dict[str, Any]:
    """Return the caller's own SymPy symbols in a request, by name."""
    trees = list(relations)
    if place.point is not None:
        trees.append(place.point)
    return callers_symbols([place.symbol, *given_symbols(*parts, *map(Source, trees))])


def expand_word(
    target: Source,
    axes: AxesSource | AxisSet,
    shape: object,
    place: AskedPoint,
    relations: Sequence[Node],
    order: Fraction,
    all_branches: bool,
) -> tuple[Asked, FamilySeries]:
    """Return the expansion of a family's word."""
    family = ReadFamily.found(target, axes, su2=False)
    wanted = read_any_shape(shape, family.all_axes)
    own = _own_symbols(place, relations, target, axes)
    relations = [*relations, *declarations(own.values(), "series")]
    side, values = read_side(place, family.names, relations)
    family = family.with_values({name: values[name] for name in family.names})
    try:
        for relation in relations:
            require_assumed(side, relation, facts_read_by(NumberReader(values), [relation]))
        require_on(side, family.needs, "the family")
        word = word_series(family, side, wanted, order, all_branches)
    except DomainError as error:
        raise InputError(f"the family is undefined {where(side.limit)}: {error}") from None
    asked = Asked(target, side.limit, order, relations, sorted(values), own)
    return asked, FamilySeries(word, family.all_axes)


def expand_expression(
    expression: Source, place: AskedPoint, relations: Sequence[Node], order: Fraction
) -> tuple[Asked, ExpressionSeries]:
    """Return the expansion of a number, which may hold the paper's own."""
    own = _own_symbols(place, relations, expression)
    relations = [*relations, *declarations(own.values(), "series", allows_integers=True)]
    trees = [expression.node, *relations]
    if place.point is not None:
        trees.append(place.point)
    paper = PaperNames(place.name, trees)
    relations += paper.ranges
    body = paper.written_out(expression.node)
    names = free_names([body])
    if paper.are_needed:
        names.append(paper.base)
    if place.point is not None:
        place = place._replace(point=paper.written_out(place.point))
    written_out = list(map(paper.written_out, relations))
    side, values = read_side(place, names, written_out)
    if side.limit.point is not None and place.name in symbols(side.limit.point):
        raise InputError(f"the point depends on {place.name} itself, through the paper's names")
    try:
        for relation, node in zip(relations, written_out, strict=True):
            require_assumed(side, relation, facts_read_by(SideReader(side, values, paper), [node]))
        reader = SideReader(side, values, paper)
        x = with_logarithms_joined(reader.number(body))
        require_on(side, reader.needs, "the expression")
        limit = side.value(x)
        value = expanded(side, x, order)
    except DomainError as error:
        raise InputError(f"the expression is undefined {where(side.limit)}: {error}") from None
    asked = Asked(expression, side.limit, order, relations, sorted(values), own)
    return asked, ExpressionSeries(value, limit, side.coefficients.conditions())
