"""`sweep` gives the count as an exact piecewise function of one parameter, or by regions of two."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

import mpmath

from symeuler._algebra.forms import to_text
from symeuler._algebra.series.leading_terms import is_infinite
from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.progress import ignore_progress
from symeuler._commands.common.public_axes import ONE_WAY, axes_of_a_family, with_letters_read
from symeuler._commands.common.result import Result
from symeuler._commands.common.rotation import source_of
from symeuler._commands.common.views import Json, Look, axes_json
from symeuler._commands.factor.factor import is_su2
from symeuler._commands.formulas.family_view import count_json
from symeuler._commands.formulas.formulas import (
    FormulaFactor,
    public_condition,
    public_count,
    public_factors,
)
from symeuler._commands.sweep import regions_view, sweep_view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._document.layout import exact
from symeuler._document.plain_text import line_text
from symeuler._input.values.axis_reading import read_any_shape
from symeuler._input.values.family_reading import (
    ReadFamily,
    callers_symbols,
    check_declarations,
    given_symbols,
    read_ranges,
)
from symeuler._input.values.sources import Source
from symeuler._rotations.families.breakpoints import OUT_OF_REACH
from symeuler._rotations.families.count_formula import CountFormula
from symeuler._rotations.families.family import FiniteRange, Range
from symeuler._rotations.families.regions import RectangleSweeper, Zone
from symeuler._rotations.families.stretches import UNLISTED, Stretch
from symeuler._rotations.families.sweeping import sweep_over
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.shape import AnyShape
from symeuler._rotations.geometry.vectors import Matrix
from symeuler._trusted.errors import InputError, counted, excerpt
from symeuler._trusted.exact import Real, to_mpf
from symeuler._trusted.limits import checked_digits, work_limit

if TYPE_CHECKING:
    from mpmath import mpf
    from sympy import Expr
    from sympy.logic.boolalg import Boolean

_LONGEST_REPR = 200  # characters of the interval in the repr of a piece
_ONLY_FOR_ONE_PARAMETER = (
    "angles, a shape and an infinite range are for one parameter; for two, "
    "formulas gives the angles of a shape and where it is in reach"
)


@dataclass(frozen=True, eq=False, repr=False)
class Piece(KeepsWork):
    """A piece is an interval or a point with one count. Its ends are SymPy expressions."""

    _stretch: Stretch
    _symbols: Mapping[str, Any]  # the caller's own SymPy symbols, by name

    @property
    def start(self) -> Expr:
        return to_sympy(self._stretch.start)

    @property
    def end(self) -> Expr:
        return to_sympy(self._stretch.end)

    @property
    def start_included(self) -> bool:
        return self._stretch.start_included

    @property
    def end_included(self) -> bool:
        return self._stretch.end_included

    @property
    def count(self) -> int | None:
        """Return the count. With a `shape` it is that length, or None where it does not reach.

        It is None for one of a sweep's `unlisted` pieces too.
        """
        if self._stretch.count in (OUT_OF_REACH, UNLISTED):
            return None
        return self._stretch.count

    @property
    def reached(self) -> bool:
        """Say whether the `shape` reaches the target here. Without a shape this is always true."""
        return self._stretch.is_reached

    @property
    def solutions(self) -> tuple[Sequence[FormulaFactor], ...]:
        """Return the branches of the word: the first with `angles`, and each with `all`."""
        return tuple(public_factors(branch, self._symbols) for branch in self._stretch.branches)

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        """Return the word as formulas in the parameter, if `angles` were asked for."""
        if self._stretch.factors is None:
            return None
        return public_factors(self._stretch.factors, self._symbols)

    @property
    def phase(self) -> Expr | None:
        """Return, for a word in SU(2), the φ for which the target is e^{iφ} times the product."""
        if self._stretch.phase is None or self._stretch.factors is None:
            return None
        return to_sympy(self._stretch.phase, self._symbols)

    def ends(self, digits: int = 15) -> tuple[mpf, mpf]:
        """Return the two ends as mpmath numbers."""
        start = mpmath.ninf
        if not is_infinite(self._stretch.start):
            start = to_mpf(self._stretch.start, checked_digits(digits))
        end = mpmath.inf
        if not is_infinite(self._stretch.end):
            end = to_mpf(self._stretch.end, checked_digits(digits))
        return start, end

    def __repr__(self) -> str:
        where = excerpt(line_text(sweep_view.interval(self._stretch, "t", exact)), _LONGEST_REPR)
        if not self.reached:
            return f"<Piece {where}: out of reach>"
        if self.count is None:
            return f"<Piece {where}: endless steps>"
        return f"<Piece {where}: {counted(self.count, 'factor')}>"


@dataclass(frozen=True, eq=False, repr=False)
class Region(KeepsWork):
    """A region holds the points of a rectangle that have one count."""

    count: int
    _zone: Zone
    _names: Sequence[str]
    _symbols: Mapping[str, Any]  # the caller's own SymPy symbols, by name

    @property
    def condition(self) -> Boolean:
        """Return the region as a SymPy boolean in the two parameters."""
        return public_condition(self._zone.condition, self._symbols)

    @property
    def sample(self) -> Mapping[str, Expr] | None:
        """Return an exact point, by name. With None, none was found and the region may be empty."""
        if self._zone.sample is None:
            return None
        values = map(to_sympy, self._zone.sample)
        return MappingProxyType(dict(zip(self._names, values, strict=True)))

    def __repr__(self) -> str:
        return f"<Region of {counted(self.count, 'factor')}>"


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Result):
    """A sweep has `pieces` in order for one parameter, and `regions` for two.

    They cover the range without overlap, unless the count grows without bound. Then only the lower
    counts are listed, and `count_formula` covers the rest.
    """

    _kind: ClassVar[str] = "sweep"
    parameters: tuple[str, ...]
    pieces: tuple[Piece, ...]
    regions: tuple[Region, ...]
    _target: Source
    _axes: AxisSet
    _digits: int
    _su2: bool
    _symbols: Mapping[str, Any]  # the caller's own SymPy symbols, by name
    _count_formula: CountFormula | None
    _angles: Sequence[str]  # the parameters that are angles, and so can be given in degrees
    # For one parameter:
    _stretches: Sequence[Stretch] = ()  # those of the pieces, and any that are unlisted
    _shape: AnyShape | None = None
    _margin: Real | None = None
    _all_branches: bool = False
    # For two parameters:
    _rectangle: Sequence[FiniteRange] = ()
    _sides: Sequence[Range] = ()  # the same ranges, which say what ends they leave out
    _matrix: Matrix | None = None  # of the target, from which a figure draws the regions

    @property
    def parameter(self) -> str:
        """Return the name of the first parameter."""
        return self.parameters[0]

    @property
    def unlisted(self) -> tuple[Piece, ...]:
        """Return the parts of the range, at its ends, in which the steps are endless."""
        endless = [stretch for stretch in self._stretches if stretch.count == UNLISTED]
        return tuple(Piece(stretch, self._symbols) for stretch in endless)

    @property
    def count_formula(self) -> Expr | None:
        """Return the count all over the range as one formula, if not all counts are listed."""
        if self._count_formula is None:
            return None
        return public_count(self._count_formula, self._symbols)

    @property
    def margin(self) -> Expr | None:
        """Return, for a `shape`, the angle by which the target lies inside its reach."""
        if self._margin is None:
            return None
        return to_sympy(self._margin, self._symbols)

    @property
    def _zones(self) -> list[Zone]:
        return [region._zone for region in self.regions]

    def _in_degrees(self, degrees: bool) -> Sequence[str]:
        """Return the parameters whose values are given in degrees."""
        if degrees:
            return self._angles
        return []

    @property
    def _note(self) -> str | None:
        return self._target.note

    def _fields(self, degrees: bool) -> Json:
        """Return what was asked, and then the regions or the pieces."""
        fields: Json = {"target": self._target.text, "axes": axes_json(self._axes)}
        if self._su2:
            fields["group"] = "su2"
        in_degrees = self._in_degrees(degrees)
        if self._rectangle:
            fields |= regions_view.fields(self._sides, self._zones, self._digits, in_degrees)
        else:
            fields |= self._fields_of_pieces(bool(in_degrees))
        if self._count_formula is not None:
            fields |= count_json(self._count_formula)
        return fields

    def _fields_of_pieces(self, degrees: bool) -> Json:
        fields: Json = {"parameter": self.parameter}
        if self._shape is not None:
            fields["shape"] = self._shape.spelled()
        fields["pieces"] = []
        for stretch in self._stretches:
            ends = sweep_view.ends_json(stretch, self._digits, degrees)
            if stretch.count == UNLISTED:
                fields.setdefault("unlisted", []).append(ends)
            else:
                answer = sweep_view.answer_json(stretch, self._shape, self._all_branches)
                fields["pieces"].append(ends | answer)
        if self._margin is not None:
            fields["margin"] = to_text(self._margin)
        return fields

    def _document(self, look: Look) -> Document:
        rest = sweep_view.about_the_rest(self._count_formula, self.parameters, look)
        in_degrees = self._in_degrees(look.degrees)
        if look.degrees:
            rest += sweep_view.about_other_units(self.parameters, in_degrees)
        if self._rectangle:
            regions = regions_view.RegionWriter(self._sides, self._digits, look, in_degrees)
            return [*regions.document(self._target, self._zones, self._su2), *rest]
        look = replace(look, degrees=bool(in_degrees))
        writer = sweep_view.PieceWriter(self._stretches, self.parameter, self._digits, look)
        return [
            *writer.counts(self._target, self._shape, self._su2),
            *writer.breakpoints(),
            *rest,
            *writer.margin(self._margin),
            *writer.words(self._target, self._axes),
        ]

    def __repr__(self) -> str:
        if self._rectangle:
            parts = counted(len(self.regions), "region")
        else:
            parts = counted(len(self.pieces), "piece")
        return f"<Sweep of {excerpt(self._target.text)}: {parts}>"


def sweep(
    target: object,
    axes: object = None,
    *,
    over: object = None,
    angles: bool = False,
    all: bool = False,
    shape: str | int | None = None,
    group: str = "so3",
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    digits: int = 15,
    progress: Callable[[int, int], None] | None = None,
    work: int | None = None,
) -> Sweep:
    """Return the count of `target` as a function of the parameter in `over`.

    `over` is a range such as "t=0..pi" or (t, 0, pi), which may end at "oo". A list of two ranges
    gives regions. For axes that depend on a parameter, give `angle`, `rho`, or `axis1` and `axis2`,
    in place of an `Axes`. An end at which the axes are parallel, or the family is undefined, is
    left out.

    With `angles`, each piece has its word as formulas, in your own SymPy symbol if you gave one.
    With `all` it has both branches. A `shape` asks where that shape reaches the target, and by what
    margin. It may be a fixed chain of three axes or more. `progress` is called with the steps done
    and the steps in all.

    With the `group` "su2" the sign of a unitary counts. `speeds` may hold names of their own,
    which stand for positive numbers in the times.

    >>> [(p.end, p.count) for p in sweep("Rx(t)", angle="30deg", over="t=0..pi").pieces]
    [(0, 0), (acos(1/3), 3), (pi/2, 4), (pi, 5)]
    """
    with work_limit(work):
        axes, shape = with_letters_read(axes, shape)
        family_axes = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        if family_axes is None:
            raise InputError(ONE_WAY)
        ranges = read_ranges(over)
        source = source_of(target)
        digits = checked_digits(digits)
        given = [part.symbol for part in ranges] + given_symbols(source, family_axes)
        for part in ranges:
            check_declarations(part, given)
        names = tuple(part.name for part in ranges)
        own_symbols = callers_symbols(given)
        family = ReadFamily(names, source, family_axes, is_su2(group))
        angular = [name for name in names if family.is_an_angle(name)]
        if progress is None:
            progress = ignore_progress

        if len(ranges) == 2:
            if angles or all or shape is not None:
                raise InputError(_ONLY_FOR_ONE_PARAMETER)
            rectangle = [_finite(part) for part in ranges]
            sweeper = RectangleSweeper(family, rectangle, progress)
            zones = sweeper.zones()
            return Sweep(
                parameters=names,
                pieces=(),
                regions=tuple(Region(zone.count, zone, names, own_symbols) for zone in zones),
                _target=source,
                _axes=family.axes,
                _digits=digits,
                _su2=family.su2,
                _symbols=own_symbols,
                _count_formula=sweeper.count_formula(),
                _angles=angular,
                _rectangle=rectangle,
                _sides=sweeper.sides,
                _matrix=family.target.matrix,
            )

        wanted_shape = read_any_shape(shape, family.all_axes)
        swept = sweep_over(family, ranges[0], wanted_shape, _branches_wanted(angles, all), progress)
        listed = [stretch for stretch in swept.stretches if stretch.count != UNLISTED]
        return Sweep(
            parameters=names,
            pieces=tuple(Piece(stretch, own_symbols) for stretch in listed),
            regions=(),
            _target=source,
            _axes=family.all_axes,
            _digits=digits,
            _su2=family.su2,
            _symbols=own_symbols,
            _count_formula=swept.count_formula,
            _angles=angular,
            _stretches=swept.stretches,
            _shape=wanted_shape,
            _margin=swept.margin,
            _all_branches=bool(all),
        )


def _finite(side: Range) -> FiniteRange:
    """Return one side of a rectangle, or raise InputError if it is infinite."""
    if side.low is None or side.high is None:
        raise InputError(_ONLY_FOR_ONE_PARAMETER)
    return FiniteRange(side.name, side.low, side.high)


def _branches_wanted(angles: bool, all_branches: bool) -> int:
    if all_branches:
        return 2
    if angles:
        return 1
    return 0
