"""This module reads ranges such as 0..pi, and the angles and limits of a word's factors."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from symeuler._algebra.forms import shrunk
from symeuler._input.values.sources import Source
from symeuler._rotations.geometry.joints import JointLimit
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.exact import Real, sign
from symeuler._trusted.numbers.number_reader import NumberReader
from symeuler._trusted.syntax import tree

_DOTS = re.compile(r"\.\.(?!\.)")  # in 0...1 the first dot is a decimal point


def _items(value: object) -> list[object]:
    """Return the items of a list, a tuple or an array. Any other value is one item."""
    is_a_number = getattr(value, "ndim", None) == 0
    if isinstance(value, str | Mapping) or is_a_number or not isinstance(value, Iterable):
        return [value]
    return list(value)


def ends_of(given: object) -> list[Source]:
    """Return the ends of a range, which is a text such as "0..1" or a pair, or else one value."""
    if isinstance(given, str):
        given = _DOTS.split(given)
    return [Source.of(end) for end in _items(given)]


def read_near(given: object, length: int) -> tuple[Real, ...]:
    """Return an angle for each factor of a shape, from a list or from a text such as "0,pi,1"."""
    if isinstance(given, str):
        node = Source.of(given).node
        nodes = [node]
        if isinstance(node, tree.List):
            nodes = list(node.items)
    else:
        nodes = [Source.of(item).node for item in _items(given)]
    if len(nodes) != length:
        raise InputError(
            f"near has {counted(len(nodes), 'angle')}, and the shape has "
            f"{counted(length, 'factor')}; give one angle for each, from left to right"
        )
    reader = NumberReader()
    return tuple(reader.number(node) for node in nodes)


def read_limits(given: object, length: int) -> tuple[JointLimit, ...]:
    """Return a limit for each factor of a shape."""
    if length > limits.LIMITED_SHAPE:
        raise InputError(
            f"limits are for a shape of up to {limits.LIMITED_SHAPE} factors; a longer one has "
            "infinitely many words, which are not searched"
        )
    items = _items(given)
    if len(items) != length:
        raise InputError(
            f"the shape has {counted(length, 'factor')}, and so needs {counted(length, 'limit')} "
            f"and not {len(items)}; give one range lo..hi for each, from left to right"
        )
    return tuple(_read_limit(item, number) for number, item in enumerate(items, 1))


def _read_limit(given: object, number: int) -> JointLimit:
    ends = ends_of(given)
    if len(ends) != 2:
        raise InputError(f"the limit of factor {number} must be a range, such as -90deg..90deg")
    low, high = (shrunk(end.number()) for end in ends)
    if sign(high - low) < 0:
        raise InputError(f"the ends of the limit of factor {number} are reversed; give low..high")
    return JointLimit(low, high)
