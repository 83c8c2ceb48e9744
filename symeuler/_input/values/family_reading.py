"""Read a target and axes that depend on parameters, and the ranges that those run over."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from symeuler._algebra.forms import shrunk, tidy_angle, to_text
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.sources import Source
from symeuler._input.values.targets import TargetReader
from symeuler._rotations.families.family import Family, Range
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._rotations.geometry.read_target import NO_SIGN
from symeuler._rotations.geometry.target import Target
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import Real, cos, sign, substitute, symbol, symbols
from symeuler._trusted.exact.elementary import has_surd_waves
from symeuler._trusted.exact.real import walk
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
        return _checked_range(name, source_of_end(low), source_of_end(high), parameter)
    if isinstance(over, str):
        match = _RANGE_TEXT.fullmatch(over.strip())
        if match:
            name = match["name"].strip()
            return _checked_range(name, Source(match["low"]), Source(match["high"]), None)
    raise InputError(f"the range is not understood: {_RANGE_USAGE}")


def source_of_end(end: object) -> Source:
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
    return Range(name, low, high, callers_object, low is not None, high is not None)


def infinite_side(point: Source) -> int:
    """Return 1 for oo, −1 for -oo, and 0 for any other point."""
    if point.text.lstrip("+-") not in _INFINITE:
        return 0
    if point.text.startswith("-"):
        return -1
    return 1


def _read_end(end: Source, is_lower: bool) -> Real | None:
    """Return the value of one end of a range, or None if it is infinite."""
    side = infinite_side(end)
    if side == 0:
        return shrunk(end.number())
    if (side < 0) != is_lower:
        raise InputError("the range is reversed: -oo comes first, and oo last")
    return None


def given_symbols(*parts: Source | AxesSource | AxisSet | None) -> list[Any]:
    """Return the caller's own objects behind the names in the parts."""
    sources: list[Source] = []
    for part in parts:
        if isinstance(part, AxesSource):
            sources.extend(part.all_sources)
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


ENTRIES = ("x11", "x12", "x13", "x21", "x22", "x23", "x31", "x32", "x33")  # of the general matrix


class ReadFamily(Family):
    """A family that is read from the user's input, and is read again at each point.

    Without a `target`, the family is the general matrix, whose entries are x11 to x33. A name in
    `fixed` stands for that value. Any further names in the speeds go into `speed_names`.
    """

    def __init__(
        self,
        names: Sequence[str],
        target: Source | None,
        axes: AxesSource | AxisSet,
        su2: bool = False,
        fixed: Mapping[str, Real] | None = None,
    ) -> None:
        self.names = list(names)
        self.su2 = su2
        self.is_general_matrix = target is None
        self._target_source = target
        self._axes_source = axes
        self._values = {name: symbol(name) for name in names}
        if fixed is not None:
            self._values.update(fixed)
        self.speed_names: list[str] = []
        self.guards = []
        self.needs = []
        self.all_axes = self._read_axes()
        self.target = self._read_target()
        if su2 and not self.target.signed:
            raise InputError(NO_SIGN)
        if su2 and symbols(self.target.phase):
            self.guards.append(cos(self.target.phase))  # where the principal phase jumps

    def _read_axes(self) -> AxisSet:
        """Return the axes, and note what they need and which names only their speeds hold."""
        if isinstance(self._axes_source, AxisSet):
            return self._axes_source
        speeds = self._axes_source.speeds
        if speeds is not None:
            unknown = sorted({node.name for node in speeds.names()} - {*self._values, *_RESERVED})
            self.speed_names = list(map(checked_parameter, unknown))
        reader = NumberReader(self._values)
        speed_reader = self._speed_reader(self._values)
        axes = self._axes_source.read(reader, speed_reader)
        self.guards += reader.guards
        self.needs += reader.needs
        self.guards += [x for x in speed_reader.guards if symbols(x).isdisjoint(self.speed_names)]
        for x, relation in speed_reader.needs:
            if symbols(x).isdisjoint(self.speed_names):
                self.needs.append((x, relation))
        return axes

    def _speed_reader(self, values: Mapping[str, Real]) -> NumberReader:
        return NumberReader({name: symbol(name) for name in self.speed_names} | dict(values))

    def _read_target(self) -> Target:
        """Return the target, and note what it needs."""
        if self._target_source is None:
            self.names += [name for name in ENTRIES if name not in self._values]
            a, b, c, d, e, f, g, h, i = (self._values.get(name, symbol(name)) for name in ENTRIES)
            return Target.of_symbols(((a, b, c), (d, e, f), (g, h, i)))
        reader = TargetReader(self.all_axes, self._values)
        target = reader.target(self._target_source.node)
        if self._target_source.uncertainty is not None or reader.measurements:
            raise InputError(
                "formulas and breakpoints are exact, so they need exact input, and "
                "this target is measured"
            )
        self.guards += reader.guards
        self.needs += reader.needs
        self._target_is_fixed = not reader.guards and not symbols(*target.quaternion, target.phase)
        return target

    @staticmethod
    def found(target: Source | None, axes: AxesSource | AxisSet, su2: bool) -> ReadFamily:
        """Return the family whose parameters are all the unknown names that stand for numbers."""
        names: list[str] = []
        while len(names) <= limits.PARAMETERS:
            try:
                family = ReadFamily(names, target, axes, su2)
            except UnknownName as error:
                if error.name in names:
                    raise InputError(f"{error.name} cannot be a parameter there: {error}") from None
                names.append(checked_parameter(error.name))
                continue
            if not family.speed_names:
                return family
            names += family.speed_names
        raise InputError(f"there may be at most {limits.PARAMETERS} parameters")

    def with_values(self, fixed: Mapping[str, Real]) -> ReadFamily:
        names = [name for name in self.names if name not in fixed]
        return ReadFamily(names, self._target_source, self._axes_source, self.su2, fixed)

    def values_at(self, point: Mapping[str, Real]) -> dict[str, Real]:
        return dict(zip(self._values, substitute(list(self._values.values()), point), strict=True))

    @cached_property
    def unevaluated(self) -> tuple[AxisPair, Matrix] | None:
        if self._target_source is None or self.target.only_matrix:
            return None
        axes = self.axes.unevaluated()
        target = TargetReader(axes, self._values).unevaluated_target(self._target_source.node)
        nodes = walk([axes.cos_delta, *target.quaternion])
        if not any(node.is_sin_or_cos and has_surd_waves(node.args[0]) for node in nodes):
            return None
        return axes, target.matrix

    def with_all_axes_at(self, *point: Real) -> tuple[AxisSet, Target]:
        assert self._target_source is not None
        values = self.values_at(dict(zip(self.names, point, strict=True)))
        source = self._axes_source
        try:
            axes = self.all_axes
            if isinstance(source, AxesSource) and any(map(source.mentions, values)):
                axes = source.read(NumberReader(values), self._speed_reader(values))
            target = self.target
            if not self._target_is_fixed:
                target = TargetReader(axes, values).target(self._target_source.node)
        except InputError as error:
            place = _point_text(values)
            raise InputError(f"the range cannot include {place}, because there {error}") from None
        if self.su2:
            target = target.with_principal_phase()
        return axes, target


def _point_text(values: dict[str, Real]) -> str:
    """Return the values of the parameters for a message, as in "s = 0, t = pi"."""
    equations = []
    for name, value in values.items():
        text = to_text(tidy_angle(value))
        equations.append(f"{name} = {excerpt(text, _LONGEST_SHOWN_VALUE)}")
    return ", ".join(equations)
