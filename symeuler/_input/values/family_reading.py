"""A target and axes that depend on parameters, and the ranges that those run over."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from symeuler._algebra.forms import shrunk, tidy_angle, to_text
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.numbers import NumberReader, UnknownName
from symeuler._input.values.sources import Source
from symeuler._input.values.targets import TARGET_NAMES, TargetReader
from symeuler._rotations.families.family import Family, Range
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.target import Target
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real, sign, symbol, symbols
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.names import NUMBER_NAMES
from symeuler._trusted.syntax.parser import name_of, parse

_RESERVED = (*NUMBER_NAMES, *TARGET_NAMES, "i", "j", "oo", "inf")
_INFINITE = ("oo", "inf")
_RANGE_USAGE = "give the parameter and its range, as in --over t=0..pi"


def checked_parameter(name: str) -> str:
    node = parse(name) if re.fullmatch(r"\w{1,30}", name) else None
    if not isinstance(node, tree.Name) or node.name in _RESERVED:
        is_taken = isinstance(node, tree.Name)
        cause = "it is taken by a function, a constant or a gate" if is_taken else "it is no name"
        raise InputError(f"'{excerpt(name, 30)}' cannot name the parameter: {cause}")
    return node.name


def _end(end: Source, side: int) -> Real | None:
    if end.text.lstrip("+-") not in _INFINITE:
        return shrunk(end.number())
    if end.text.startswith("-") != (side < 0):
        raise InputError("the range is reversed: -oo comes first, and oo last")
    return None


def read_ranges(over: object) -> list[Range]:
    is_several = (
        isinstance(over, tuple | list)
        and over
        and all(
            isinstance(part, tuple | list) or (isinstance(part, str) and "=" in part)
            for part in over
        )
    )
    ranges = list(
        map(_read_range, over if is_several and isinstance(over, tuple | list) else [over])
    )
    if len(ranges) > 2:
        raise InputError("a sweep has one range or two, and this has a third; fix one parameter")
    if len({part.name for part in ranges}) < len(ranges):
        raise InputError(f"the parameter {ranges[0].name} has two ranges; give it one")
    return ranges


def _read_range(over: object) -> Range:
    """From "t=A..B", or from (t, A, B)."""
    if isinstance(over, tuple | list) and len(over) == 3:
        name, ends = (
            str(getattr(over[0], "name", over[0])),
            [
                Source.of(
                    {math.inf: "oo", -math.inf: "-oo"}.get(end, end)
                    if isinstance(end, float)
                    else end
                )
                for end in over[1:]
            ],
        )
    elif isinstance(over, str) and (
        match := re.fullmatch(r"([^=]*)=(.+?)\.\.(?!\.)(.+)", over.strip(), re.DOTALL)
    ):
        name, ends = match[1].strip(), [Source(match[2]), Source(match[3])]
    else:
        raise InputError(
            f"the range is {'missing' if over is None else 'not understood'}: {_RANGE_USAGE}"
        )
    name, (low, high) = checked_parameter(name), map(_end, ends, (-1, 1))
    if low is not None and high is not None and sign(high - low) < 0:
        raise InputError(
            f"the range is reversed: write {name}={excerpt(ends[1].text)}..{excerpt(ends[0].text)}"
        )
    return Range(name, low, high, None if isinstance(over, str) else over[0])


def given_symbols(*parts: Source | AxesSource | AxisSet | None) -> list[Any]:
    """The caller's own objects behind the names."""
    groups = (
        p.sources if isinstance(p, AxesSource) else [p] if isinstance(p, Source) else []
        for p in parts
    )
    return [name.symbol for group in groups for source in group for name in source.names()]


def callers_symbols(given: Iterable[Any]) -> dict[str, Any]:
    """The SymPy symbols among the objects, by name. Of two with one name, the first counts."""
    return {name_of(x.name): x for x in reversed(list(given)) if is_a(x, "sympy", "Symbol")}


def check_declarations(part: Range, given: Iterable[Any]) -> None:
    """A symbol may declare a sign only if its range has it."""
    for x in (x for x in given if is_a(x, "sympy", "Symbol") and name_of(x.name) == part.name):
        relation = declared_sign(x, False, "sweep")
        below, above = relation in (">", ">=", "=="), relation in ("<", "<=", "==")
        if (below and (part.low is None or sign(part.low) < 0)) or (
            above and (part.high is None or sign(part.high) > 0)
        ):
            raise InputError(f"the symbol {x.name} is declared {relation} 0, but its range is not")


class ReadFamily(Family):
    """Without a `target` it is the general matrix, of x11 to x33."""

    def __init__(
        self, names: Sequence[str], target: Source | None, axes: AxesSource | AxisSet
    ) -> None:
        self.names, self._source = list(names), target
        values = {name: symbol(name) for name in names}
        reader = NumberReader(values)
        self.all_axes = axes if isinstance(axes, AxisSet) else axes.read(reader)
        moves = isinstance(axes, AxesSource) and any(map(axes.mentions, names))
        self._moving = axes if isinstance(axes, AxesSource) and moves else None
        target_reader = TargetReader(self.all_axes, values)
        if target is None:
            a, b, c = ((symbol(f"x{i}1"), symbol(f"x{i}2"), symbol(f"x{i}3")) for i in (1, 2, 3))
            self.target = Target.of_symbols((a, b, c))
            self.names += [x.data for x in (*a, *b, *c) if x.data not in names]
        else:
            self.target = target_reader.target(target.node)
        if target and (target.uncertainty is not None or target_reader.measurements):
            raise InputError(
                "formulas and breakpoints are exact, so they need exact input, and "
                "this target is measured"
            )
        self.guards = reader.guards + target_reader.guards
        self.needs = reader.needs + target_reader.needs
        self._is_fixed = not (target_reader.guards or symbols(*self.target.quaternion))

    @staticmethod
    def found(target: Source | None, axes: AxesSource | AxisSet) -> Family:
        """Every unknown name that stands for a number is a parameter."""
        names: list[str] = []
        while len(names) <= limits.PARAMETERS:
            try:
                return ReadFamily(names, target, axes)
            except UnknownName as error:
                if error.name in names:
                    raise InputError(f"{error.name} cannot be a parameter there: {error}") from None
                names.append(checked_parameter(error.name))
        raise InputError(f"there may be at most {limits.PARAMETERS} parameters")

    def at(self, *point: Real) -> tuple[AxisPair, Target]:
        assert self._source is not None
        values = dict(zip(self.names, point, strict=True))
        try:
            axes = self._moving.read(NumberReader(values)).pair if self._moving else self.axes
            if self._is_fixed:
                return axes, self.target
            return axes, TargetReader(axes, values).target(self._source.node)
        except InputError as error:
            place = ", ".join(
                f"{n} = {excerpt(to_text(tidy_angle(x)), 200)}" for n, x in values.items()
            )
            raise InputError(f"the range cannot include {place}, because there {error}") from None
