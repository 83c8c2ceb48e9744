"""Read the point at which a series is wanted, with the side and what is assumed there."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from symeuler._algebra.forms import joined_terms, to_text
from symeuler._algebra.forms.domain import Fact
from symeuler._algebra.series.coefficients import Coefficients
from symeuler._algebra.series.finishing import EPSILON
from symeuler._algebra.series.leading_terms import Limit
from symeuler._algebra.series.sides import Side
from symeuler._document.plain_text import math_text
from symeuler._input.values.assuming import CONTRADICTORY, assumed, solved_equations, with_values
from symeuler._input.values.family_reading import checked_parameter, infinite_side, source_of_end
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real, symbol
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.names import RESERVED_IN_NUMBERS, index_and_bounds, substitutions
from symeuler._trusted.syntax.tree import Node

_DIRECTIONS = {"below": -1, "above": 1}
_POINT_USAGE = "give the parameter and its point, as in --at t=2*d or --at t=oo"


class AskedPoint(NamedTuple):
    """A place is a point and a side as they were given. An infinite point is None."""

    name: str
    point: Node | None
    direction: int
    symbol: Any  # the caller's own object for the parameter


class ReadSide(NamedTuple):
    """This is a side, with the value of each name: its symbol, or what an equation has fixed."""

    side: Side
    values: dict[str, Real]


def read_place(at: object, side: object) -> AskedPoint:
    """Return the place that is given as "t=POINT" or as (t, POINT), and by a side."""
    if at is None:
        raise InputError(f"the point is missing: {_POINT_USAGE}")
    parameter: object
    if isinstance(at, str) and at.count("=") == 1:
        parameter, point = at.split("=")
    elif isinstance(at, tuple | list) and len(at) == 2:
        parameter, point = at
    else:
        raise InputError(f"the point is not understood: {_POINT_USAGE}")
    name = checked_parameter(str(getattr(parameter, "name", parameter)).strip())
    if side is not None and (not isinstance(side, str) or side not in _DIRECTIONS):
        raise InputError("the side must be below or above")
    source = source_of_end(point)
    infinity = infinite_side(source)
    if infinity != 0:
        if side is not None and _DIRECTIONS[side] == infinity:
            raise InputError(f"nothing lies {side} {source.text}; leave the side out")
        return AskedPoint(name, None, infinity, parameter)
    if side is None:
        raise InputError("the side is missing: give --side below or --side above")
    if name in free_names([source.node]):
        raise InputError(f"the point holds {name} itself; give it in numbers and other parameters")
    return AskedPoint(name, source.node, _DIRECTIONS[side], parameter)


def free_names(nodes: Iterable[Node]) -> list[str]:
    """Return the names in some numbers that are no constants, and are not bound as by a `Sum`."""
    names: set[str] = set()
    bound = set(RESERVED_IN_NUMBERS)
    for root in nodes:
        names |= tree.names_in(root)
        for node in tree.descendants(root):
            if isinstance(node, tree.Call):
                bound |= _bound_by(node)
    return [checked_parameter(name) for name in sorted(names - bound)]


def _bound_by(call: tree.Call) -> set[str]:
    match call:
        case tree.Call("Sum" | "Product", (_, _)):
            index, _, _ = index_and_bounds(call)
            return tree.names_in(index)
        case tree.Call("Subs", (_, _, _)):
            return set(substitutions(call))
        case tree.Call("CRootOf", (polynomial, _)):
            return tree.names_in(polynomial)
        case tree.Call("RealRoot"):
            return {"x"}
    return set()


def read_side(place: AskedPoint, names: Iterable[str], relations: Sequence[Node]) -> ReadSide:
    """Return the side, on which those relations are assumed that do not hold the parameter.

    `names` are the parameters of what is expanded. The point may bring in more.
    """
    names = set(names)
    if place.name not in names:
        raise InputError(f"nothing here depends on {place.name}, in which the series is asked for")
    if place.point is not None:
        names.update(free_names([place.point]))
    others = sorted(names - {place.name})
    if EPSILON in others:
        raise InputError(f"{EPSILON} is the small number of the series; rename that parameter")
    apart = [node for node in relations if place.name not in tree.names_in(node)]
    given = assumed(apart, others, [], CONTRADICTORY)
    fixed = solved_equations(given.facts, kept=())
    values = {name: symbol(name) for name in names} | fixed
    reader = NumberReader(values)
    point = None
    if place.point is not None:
        point = joined_terms(reader.number(place.point))
    side = Side(Limit(place.name, point, place.direction), Coefficients(with_values(given, fixed)))
    require_on(side, reader.needs, "the point")
    return ReadSide(side, values)


def where(limit: Limit) -> str:
    """Return the words for a side, such as "just below t = 0"."""
    if limit.point is None and limit.direction > 0:
        return f"as {limit.name} tends to oo"
    if limit.point is None:
        return f"as {limit.name} tends to -oo"
    return f"just {side_name(limit)} {limit.name} = {excerpt(to_text(limit.point))}"


def side_name(limit: Limit) -> str:
    """Return the side from which the parameter comes. It comes to oo from below."""
    comes_from = limit.direction
    if limit.point is None:
        comes_from = -comes_from
    if comes_from < 0:
        return "below"
    return "above"


def require_on(side: Side, needs: Iterable[Fact], subject: str) -> None:
    """Raise an InputError unless all holds on the side that the subject needs, to have a value."""
    for x, relation in needs:
        if not side.holds(x, relation):
            need = f"{excerpt(to_text(x))} {relation} 0"
            raise InputError(f"{subject} is undefined {where(side.limit)}, since it needs {need}")


def require_assumed(side: Side, relation: Node, facts: Iterable[Fact]) -> None:
    """Raise an InputError unless the facts of an assumption hold on the side."""
    if not all(side.holds(x, operator) for x, operator in facts):
        raise InputError(f"the assumption {math_text(relation)} fails {where(side.limit)}")
