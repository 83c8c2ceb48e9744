"""Read a target and axes that depend on parameters, and the ranges that those run over."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from typing import Any

from symeuler._algebra.forms import shrunk, tidy_angle, to_text
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.sources import Source
from symeuler._input.values.targets import TargetReader
from symeuler._rotations.families.family import Family, Range
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Vector
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real, sign, symbol, symbols
from symeuler._trusted.numbers.number_reader import NumberReader, UnknownName
from symeuler._trusted.syntax import tree
from symeuler._trusted.syntax.declarations import declared_sign
from symeuler._trusted.syntax.gates import RESERVED_IN_TARGETS
from symeuler._trusted.syntax.instances import is_a
from symeuler._trusted.syntax.names import RESERVED_IN_NUMBERS
from symeuler._trusted.syntax.parser import name_of, parse

_INFINITE = ("oo", "inf")
# Each name that no parameter may have, with what it already is.
_RESERVED = {
    **RESERVED_IN_NUMBERS,
    **dict.fromkeys(RESERVED_IN_TARGETS, "a gate or a turn"),
    **dict.fromkeys(("i", "j"), "the imaginary unit"),
    **dict.fromkeys(_INFINITE, "infinity"),
}
_RANGE_USAGE = "give the parameter and its range, as in --over t=0..pi"
# This matches "t=A..B". Of three dots in a row the first belongs to A, as in "t=0...1".
_RANGE_TEXT = re.compile(r"(?P<name>[^=]*)=(?P<low>.+?)\.\.(?!\.)(?P<high>.+)", re.DOTALL)
_LONGEST_NAME = 30  # characters, so that a message can show any parameter's name in full
_LONGEST_SHOWN_VALUE = 200  # characters of a parameter's value in a message


def checked_parameter(name: str) -> str:
    """Return the name as the language spells it, if a parameter may have that name."""
    problem = f"'{excerpt(name, _LONGEST_NAME)}' cannot name the parameter"
    if len(name) > _LONGEST_NAME or not re.fullmatch(r"\w+", name):
        raise InputError(f"{problem}: it is no name")
    node = parse(name)
    if not isinstance(node, tree.Name):
        raise InputError(f"{problem}: it is no name")
    if node.name in _RESERVED:
        raise InputError(f"{problem}: it is taken by {_RESERVED[node.name]}")
    return node.name


def read_ranges(over: object) -> list[Range]:
    """Return the ranges in `over`, which is one range or a list of one or two."""
    if isinstance(over, tuple | list) and over and all(map(_looks_like_a_range, over)):
        ranges = [_read_range(part) for part in over]
    else:
        ranges = [_read_range(over)]
    if len(ranges) > 2:
        raise InputError("a sweep has one range or two, and this has a third; fix one parameter")
    if len(ranges) == 2 and ranges[0].name == ranges[1].name:
        raise InputError(f"the parameter {ranges[0].name} has two ranges; give it one")
    return ranges


def _looks_like_a_range(part: object) -> bool:
    """Say whether an item of a list is a whole range, rather than the name or an end of one."""
    if isinstance(part, str):
        return "=" in part
    return isinstance(part, tuple | list)


def _read_range(over: object) -> Range:
    """Return the range that is given as "t=A..B" or as (t, A, B)."""
    if over is None:
        raise InputError(f"the range is missing: {_RANGE_USAGE}")
    if isinstance(over, tuple | list) and len(over) == 3:
        parameter, low, high = over
        name = str(getattr(parameter, "name", parameter))
        return _checked_range(name, _source_of_end(low), _source_of_end(high), parameter)
    if isinstance(over, str):
        match = _RANGE_TEXT.fullmatch(over.strip())
        if match:
            name = match["name"].strip()
            return _checked_range(name, Source(match["low"]), Source(match["high"]), None)
    raise InputError(f"the range is not understood: {_RANGE_USAGE}")


def _source_of_end(end: object) -> Source:
    """Return the source for one end of a range, which may be an infinite float."""
    if isinstance(end, float) and end == math.inf:
        return Source("oo")
    if isinstance(end, float) and end == -math.inf:
        return Source("-oo")
    return Source.of(end)


def _checked_range(name: str, start: Source, stop: Source, callers_object: object) -> Range:
    """Return the range from `start` to `stop`, unless its name is invalid or it is reversed."""
    name = checked_parameter(name)
    low = _read_end(start, is_lower=True)
    high = _read_end(stop, is_lower=False)
    if low is not None and high is not None and sign(high - low) < 0:
        raise InputError(
            f"the range is reversed: write {name}={excerpt(stop.text)}..{excerpt(start.text)}"
        )
    return Range(name, low, high, callers_object)


def _read_end(end: Source, is_lower: bool) -> Real | None:
    """Return the value of one end of a range, or None if it is infinite."""
    if end.text.lstrip("+-") not in _INFINITE:
        return shrunk(end.number())
    is_minus_infinity = end.text.startswith("-")
    if is_minus_infinity != is_lower:
        raise InputError("the range is reversed: -oo comes first, and oo last")
    return None


def given_symbols(*parts: Source | AxesSource | AxisSet | None) -> list[Any]:
    """Return the caller's own objects behind the names in the parts."""
    sources: list[Source] = []
    for part in parts:
        if isinstance(part, AxesSource):
            sources.extend(part.sources)
        elif isinstance(part, Source):
            sources.append(part)
    objects: list[Any] = []
    for source in sources:
        objects.extend(name.symbol for name in source.names())
    return objects


def callers_symbols(given: Iterable[Any]) -> dict[str, Any]:
    """Return the SymPy symbols among the objects, by name. The first with a name counts."""
    by_name: dict[str, Any] = {}
    for candidate in given:
        if is_a(candidate, "sympy", "Symbol"):
            by_name.setdefault(name_of(candidate.name), candidate)
    return by_name


def check_declarations(part: Range, given: Iterable[Any]) -> None:
    """Raise an InputError if the parameter's symbol declares a sign that its range lacks."""
    for candidate in given:
        if not is_a(candidate, "sympy", "Symbol") or name_of(candidate.name) != part.name:
            continue
        relation = declared_sign(candidate, integer=False, command="sweep")
        if not _range_keeps_sign(part, relation):
            raise InputError(
                f"the symbol {candidate.name} is declared {relation} 0, but its range is not"
            )


def _range_keeps_sign(part: Range, relation: str | None) -> bool:
    """Say whether the range stays on the side of 0 that the relation names. It may touch 0."""
    if relation in (">", ">=", "=="):
        if part.low is None or sign(part.low) < 0:
            return False
    if relation in ("<", "<=", "=="):
        if part.high is None or sign(part.high) > 0:
            return False
    return True


def _general_row(row: int) -> Vector:
    """Return a row of the general matrix, whose entries are the symbols x11 to x33."""
    return symbol(f"x{row}1"), symbol(f"x{row}2"), symbol(f"x{row}3")


class ReadFamily(Family):
    """A family that is read from the user's input, and is read again at each point.

    Without a `target`, the family is the general matrix, whose entries are x11 to x33.
    """

    def __init__(
        self, names: Sequence[str], target: Source | None, axes: AxesSource | AxisSet
    ) -> None:
        self.names = list(names)
        self._target_source = target
        self._moving_axes: AxesSource | None = None  # set if the axes hold a parameter
        values = {name: symbol(name) for name in names}

        axes_reader = NumberReader(values)
        if isinstance(axes, AxisSet):
            self.all_axes = axes
        else:
            self.all_axes = axes.read(axes_reader)
            if any(axes.mentions(name) for name in names):
                self._moving_axes = axes

        target_reader = TargetReader(self.all_axes, values)
        if target is None:
            self._take_general_matrix()
        else:
            self.target = target_reader.target(target.node)
            if target.uncertainty is not None or target_reader.measurements:
                raise InputError(
                    "formulas and breakpoints are exact, so they need exact input, and "
                    "this target is measured"
                )

        self.guards = axes_reader.guards + target_reader.guards
        self.needs = axes_reader.needs + target_reader.needs
        self._target_is_fixed = not target_reader.guards and not symbols(*self.target.quaternion)

    def _take_general_matrix(self) -> None:
        """Make the general matrix the target, and its entries parameters."""
        rows = _general_row(1), _general_row(2), _general_row(3)
        self.target = Target.of_symbols(rows)
        for row in rows:
            for entry in row:
                if entry.name not in self.names:
                    self.names.append(entry.name)

    @staticmethod
    def found(target: Source | None, axes: AxesSource | AxisSet) -> Family:
        """Return the family whose parameters are all the unknown names that stand for numbers."""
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
        assert self._target_source is not None
        values = dict(zip(self.names, point, strict=True))
        try:
            if self._moving_axes is None:
                axes = self.axes
            else:
                axes = self._moving_axes.read(NumberReader(values)).pair
            if self._target_is_fixed:
                return axes, self.target
            return axes, TargetReader(axes, values).target(self._target_source.node)
        except InputError as error:
            place = _point_text(values)
            raise InputError(f"the range cannot include {place}, because there {error}") from None


def _point_text(values: dict[str, Real]) -> str:
    """Return the values of the parameters for a message, as in "s = 0, t = pi"."""
    equations = []
    for name, value in values.items():
        text = to_text(tidy_angle(value))
        equations.append(f"{name} = {excerpt(text, _LONGEST_SHOWN_VALUE)}")
    return ", ".join(equations)
