"""A target and axes that depend on one parameter, and the range that it runs over."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from symeuler._errors import InputError, excerpt
from symeuler._exact import Real, sign, symbol, symbols
from symeuler._forms import shrunk, tidy_angle, to_text
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.target import Target
from symeuler._reading.axes import AxesSource
from symeuler._reading.declarations import declared_sign
from symeuler._reading.inputs import Source
from symeuler._reading.numbers import NumberReader
from symeuler._reading.objects import is_a
from symeuler._reading.targets import TARGET_NAMES, TargetReader
from symeuler._syntax import tree
from symeuler._syntax.functions import NUMBER_NAMES
from symeuler._syntax.parser import parse

_RANGE_USAGE = "give the parameter and its range, as in --over t=0..pi"


def read_range(over: object) -> tuple[str, Real, Real]:
    """From "t=A..B", or from (t, A, B)."""
    if isinstance(over, tuple | list) and len(over) == 3:
        name, ends = str(getattr(over[0], "name", over[0])), [Source.of(end) for end in over[1:]]
    elif isinstance(over, str) and (
        match := re.fullmatch(r"([^=]*)=(.+?)\.\.(?!\.)(.+)", over.strip(), re.DOTALL)
    ):
        name, ends = match[1].strip(), [Source(match[2]), Source(match[3])]
    else:
        raise InputError(
            f"the range is {'missing' if over is None else 'not understood'}: {_RANGE_USAGE}"
        )
    node = parse(name) if re.fullmatch(r"\w{1,30}", name) else None
    if (
        not isinstance(node, tree.Name)
        or not node.name.isascii()
        or node.name in (*NUMBER_NAMES, *TARGET_NAMES, "i", "j")
    ):
        raise InputError(f"'{excerpt(name, 30)}' cannot name the parameter: {_RANGE_USAGE}")
    low, high = (shrunk(end.number()) for end in ends)
    if sign(high - low) < 0:
        raise InputError(
            f"the range is reversed: write {name}={excerpt(ends[1].text)}..{excerpt(ends[0].text)}"
        )
    return node.name, low, high


def callers_symbol(name: str, low: Real, high: Real, given: Iterable[Any]) -> dict[str, Any]:
    """The first of the given objects that is a SymPy symbol of this name, by its name."""
    found = [x for x in given if is_a(x, "sympy", "Symbol") and x.name == name]
    for symbol_ in found:
        relation = declared_sign(symbol_, False, "sweep")
        below, above = relation in (">", ">=", "=="), relation in ("<", "<=", "==")
        if (below and sign(low) < 0) or (above and sign(high) > 0):
            raise InputError(f"the symbol {name} is declared {relation} 0, but its range is not")
    return {name: found[0]} if found else {}


class Family:
    def __init__(self, name: str, target: Source, axes: AxesSource | AxisPair) -> None:
        self.name = name
        self._tree = target.node
        values = {name: symbol(name)}
        reader = NumberReader(values)
        self.axes = axes if isinstance(axes, AxisPair) else axes.read(reader)
        self._moving = axes if isinstance(axes, AxesSource) and axes.mentions(name) else None
        target_reader = TargetReader(self.axes, values)
        self.target = target_reader.target(self._tree)
        if target.uncertainty is not None or target_reader.measurements:
            raise InputError(
                "a sweep finds exact breakpoints, so it needs exact "
                "input, and this target is measured"
            )
        self.guards = reader.guards + target_reader.guards
        self._is_fixed = not (target_reader.guards or symbols(*self.target.quaternion))

    def at(self, value: Real) -> tuple[AxisPair, Target]:
        values = {self.name: value}
        try:
            axes = self._moving.read(NumberReader(values)) if self._moving else self.axes
            return axes, self.target if self._is_fixed else TargetReader(axes, values).target(
                self._tree
            )
        except InputError as error:
            place = f"{self.name} = {excerpt(to_text(tidy_angle(value)), 200)}"
            raise InputError(f"the range cannot include {place}, because there {error}") from None
