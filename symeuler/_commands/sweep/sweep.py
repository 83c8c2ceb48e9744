"""`sweep`: the count as an exact piecewise function of one parameter, or by regions of two."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

import mpmath

from symeuler._commands.common.lazy import KeepsWork
from symeuler._commands.common.public_axes import ONE_WAY, axes_of_a_family
from symeuler._commands.common.result import Result
from symeuler._commands.common.rotation import source_of
from symeuler._commands.common.views import Json, Look
from symeuler._commands.factor.factor import read_shape
from symeuler._commands.formulas.formulas import FormulaFactor, public_condition, public_factors
from symeuler._commands.sweep import regions_view as regions_view
from symeuler._commands.sweep import sweep_view as view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._document.layout import exact
from symeuler._document.plain_text import line_text
from symeuler._input.values.family_reading import (
    ReadFamily,
    callers_symbols,
    check_declarations,
    given_symbols,
    read_ranges,
)
from symeuler._rotations.families.breakpoints import Stretch, Swept
from symeuler._rotations.families.regions import Mapped, Mapper, Zone
from symeuler._rotations.families.sweeping import sweeper
from symeuler._trusted.errors import InputError, counted, excerpt
from symeuler._trusted.exact import symbols, to_mpf
from symeuler._trusted.limits import checked_digits, work_limit

if TYPE_CHECKING:
    from mpmath import mpf
    from sympy import Expr
    from sympy.logic.boolalg import Boolean


@dataclass(frozen=True, eq=False, repr=False)
class Piece(KeepsWork):
    """An interval or a point on which the count is constant. The ends are SymPy expressions."""

    _stretch: Stretch
    _symbols: Mapping[str, Any]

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
        """With a `shape`, its length where it reaches the target, and otherwise None."""
        return self._stretch.count if self.reached else None

    @property
    def reached(self) -> bool:
        return self._stretch.count >= 0

    @property
    def solutions(self) -> tuple[Sequence[FormulaFactor], ...]:
        """With `angles` and `all`, each branch of the word."""
        return tuple(public_factors(branch, self._symbols) for branch in self._stretch.branches)

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        """With `angles`, the word as formulas in the parameter."""
        return solutions[0] if (solutions := self.solutions) else None

    def ends(self, digits: int = 15) -> tuple[mpf, mpf]:
        """The two ends as mpmath numbers."""
        ends = zip((self._stretch.start, self._stretch.end), (mpmath.ninf, mpmath.inf), strict=True)
        start, end = (far if symbols(x) else to_mpf(x, checked_digits(digits)) for x, far in ends)
        return start, end

    def __repr__(self) -> str:
        where = line_text(view.interval(self._stretch, "t", exact))
        told = "out of reach" if self.count is None else counted(self.count, "factor")
        return f"<Piece {excerpt(where, 200)}: {told}>"


@dataclass(frozen=True, eq=False, repr=False)
class Region(KeepsWork):
    """The points of a rectangle that have one count."""

    count: int
    _zone: Zone
    _names: Sequence[str]
    _symbols: Mapping[str, Any]

    @property
    def condition(self) -> Boolean:
        """A SymPy boolean in the two parameters."""
        return public_condition(self._zone.condition, self._symbols)

    @property
    def sample(self) -> Mapping[str, Expr] | None:
        """An exact point, by name. None if none was found, so that the region may be empty."""
        if self._zone.sample is None:
            return None
        return MappingProxyType(
            dict(zip(self._names, map(to_sympy, self._zone.sample), strict=True))
        )

    def __repr__(self) -> str:
        return f"<Region of {counted(self.count, 'factor')}>"


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Result):
    """For one parameter, `pieces` in order, and for two, `regions`. They cover without overlap."""

    _kind: ClassVar[str] = "sweep"
    parameters: tuple[str, ...]
    pieces: tuple[Piece, ...]
    regions: tuple[Region, ...]
    _swept: Swept | Mapped
    _digits: int

    @property
    def parameter(self) -> str:
        """The first."""
        return self.parameters[0]

    def _fields(self, degrees: bool) -> Json:
        if isinstance(self._swept, Mapped):
            return regions_view.fields(self._swept)
        return view.fields(self._swept, self._digits)

    def _document(self, look: Look) -> Document:
        if isinstance(self._swept, Mapped):
            return regions_view.document(self._swept, look)
        return view.document(self._swept, self._digits, look)

    def __repr__(self) -> str:
        parts = counted(len(self.regions or self.pieces), "region" if self.regions else "piece")
        return f"<Sweep of {excerpt(self._swept.target)}: {parts}>"


def sweep(
    target: object,
    axes: object = None,
    *,
    over: object = None,
    angles: bool = False,
    all: bool = False,
    shape: str | int | None = None,
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    digits: int = 15,
    progress: Callable[[int, int], None] | None = None,
    work: int | None = None,
) -> Sweep:
    """The count of `target` as a function of the parameter in `over`: "t=0..pi", or (t, 0, pi).

    For axes that depend on the parameter, give `angle`, `rho`, or `axis1` and `axis2`, in place of
    an `Axes`. With `angles`, each piece has its word as formulas, in your own
    SymPy symbol if you gave one, and with `all` both branches. A `shape` asks where it is in reach.
    A range may end at "oo". A list of two ranges gives regions. `progress` gets (done, total).

    >>> [(p.end, p.count) for p in sweep("Rx(t)", angle="30deg", over="t=0..pi").pieces]
    [(0, 0), (acos(1/3), 3), (pi/2, 4), (pi, 5)]
    """
    with work_limit(work):
        pair = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        if pair is None:
            raise InputError(ONE_WAY)
        ranges, source, digits = read_ranges(over), source_of(target), checked_digits(digits)
        given = [*(part.symbol for part in ranges), *given_symbols(source, pair)]
        for part in ranges:
            check_declarations(part, given)
        names, own = tuple(part.name for part in ranges), callers_symbols(given)
        family, report = ReadFamily(names, source, pair), progress or (lambda *_: None)
        if len(ranges) == 2:
            ends = [(r.low, r.high) for r in ranges if r.low is not None and r.high is not None]
            if angles or all or shape is not None or len(ends) < 2:
                raise InputError(
                    "angles, a shape and an infinite range are for one parameter; for two, "
                    "formulas gives the angles of a shape and where it is in reach"
                )
            found = Mapped(source.text, family, ends, Mapper(family, ends, report).zones())
            regions = tuple(Region(zone.count, zone, names, own) for zone in found.zones)
            return Sweep(names, (), regions, found, digits)
        chosen, branches = (
            None if shape is None else read_shape(shape),
            2 if all else int(bool(angles)),
        )
        stretches = sweeper(family, ranges[0], chosen, branches > 0, report).stretches(branches)
        swept = Swept(source.text, family.axes, names[0], stretches, chosen, bool(all))
        return Sweep(names, tuple(Piece(stretch, own) for stretch in stretches), (), swept, digits)
