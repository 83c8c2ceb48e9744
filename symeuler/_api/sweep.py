"""`sweep`: the count as an exact piecewise function of one parameter."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

from symeuler._api.formulas import FormulaFactor, abbreviated, formula_factors
from symeuler._api.lazy import KeepsWork
from symeuler._api.result import Json, Result, number_fields
from symeuler._api.rotation import source_of
from symeuler._api.values import checked_axes
from symeuler._document import (
    Block,
    Code,
    Document,
    Formulas,
    Line,
    Math,
    Paragraph,
    Span,
    Table,
    counted,
    digits_of,
    exact,
    integer,
    is_short,
)
from symeuler._errors import InputError
from symeuler._exact import Real, to_mpf
from symeuler._forms import to_latex, to_sympy
from symeuler._geometry.axes import AxisPair
from symeuler._geometry.runs import Run
from symeuler._limits import checked_digits, work_limit
from symeuler._reading.axes import AxesSource
from symeuler._reading.families import Family, callers_symbol, read_range
from symeuler._solver.sweep import Stretch, Sweeper


@dataclass(frozen=True, eq=False, repr=False)
class Piece(KeepsWork):
    """An interval or a point on which the count is constant. The ends are SymPy expressions."""

    _stretch: Stretch
    _symbols: Mapping[str, Any]

    @property
    def start(self) -> Any:
        return to_sympy(self._stretch.start)

    @property
    def end(self) -> Any:
        return to_sympy(self._stretch.end)

    @property
    def start_included(self) -> bool:
        return self._stretch.start_included

    @property
    def end_included(self) -> bool:
        return self._stretch.end_included

    @property
    def count(self) -> int:
        return self._stretch.count

    @cached_property
    def _factors(self) -> Run[FormulaFactor] | None:
        word = self._stretch.word
        return None if word is None else formula_factors(word, self._stretch.speeds, self._symbols)

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        """With `angles`, the word as formulas in the parameter."""
        return None if self._factors is None else self._factors.public()

    def ends(self, digits: int = 15) -> tuple[Any, Any]:
        """The two ends as mpmath numbers."""
        stretch, digits = self._stretch, checked_digits(digits)
        return to_mpf(stretch.start, digits), to_mpf(stretch.end, digits)

    def _json(self, digits: int) -> Json:
        stretch = self._stretch
        return {
            **number_fields("start", stretch.start, digits),
            **number_fields("end", stretch.end, digits),
            "start_included": self.start_included,
            "end_included": self.end_included,
            "count": self.count,
            "factors": None
            if self._factors is None
            else self._factors.mapped(FormulaFactor._json).json(),
        }

    def _interval(self, name: str, shown: Callable[[Real], Math]) -> Math:
        stretch, variable = self._stretch, Math(name, to_latex.name(name))
        if stretch.start is stretch.end:
            return variable + " = " + shown(stretch.start)
        low, high = (
            Math(" <= ", r" \le ") if end else Math(" < ", " < ")
            for end in (self.start_included, self.end_included)
        )
        return shown(stretch.start) + low + variable + high + shown(stretch.end)

    def __repr__(self) -> str:
        return f"<Piece {self._interval('t', exact).text[:200]}: {self.count} factors>"


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Result):
    """The pieces are in order, and cover the range without overlap."""

    _kind: ClassVar[str] = "sweep"
    parameter: str
    pieces: tuple[Piece, ...]
    _target: str
    _axes: AxisPair
    _digits: int

    def _fields(self) -> Json:
        return {
            "target": self._target,
            "axes": [[exact(x).text for x in axis] for axis in self._axes.vectors],
            "parameter": self.parameter,
            "pieces": [piece._json(self._digits) for piece in self.pieces],
        }

    def _labels(self) -> dict[int, tuple[Math, Real]]:
        """Names for the breakpoints whose forms are too long for a table or a figure."""
        ends = {
            id(x): x
            for p in self.pieces
            for x in (p._stretch.start, p._stretch.end)
            if not is_short(x, 36)
        }
        name = self.parameter.rstrip("0123456789_")
        return {
            key: (Math(f"{name}{n}", to_latex.name(f"{name}{n}")), x)
            for n, (key, x) in enumerate(ends.items(), 1)
        }

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        labels, name = self._labels(), self.parameter

        def shown(x: Real) -> Math:
            return labels[id(x)][0] if id(x) in labels else exact(x)

        rows: list[list[Line]] = [
            [
                piece._interval(name, shown),
                integer(piece.count),
                digits_of(piece._stretch.end, self._digits),
            ]
            for piece in self.pieces
        ]
        blocks: list[Block] = [
            Paragraph(["The number of factors for ", Code(self._target), ":"]),
            Table(["where", "count", "upper end"], rows),
        ]
        forms = [(label, x) for label, x in labels.values() if long or is_short(x, 400)]
        if forms:
            blocks += [
                Paragraph("The longer breakpoints are:"),
                Formulas([a + " = " + exact(x) for a, x in forms]),
            ]
        if len(forms) < len(labels):
            blocks += [
                Paragraph([Code("--long"), " prints the breakpoints that are longer still."])
            ]
        for piece in self.pieces:
            if piece._factors:
                title: list[Span] = [
                    "For ",
                    piece._interval(name, shown),
                    ", the ",
                    *counted(piece.count, "angle"),
                    " from left to right:",
                ]
                blocks += [Paragraph(title), Formulas(abbreviated(piece._factors, times=False))]
        return blocks

    def __repr__(self) -> str:
        return f"<Sweep of {self._target[:60]}: {len(self.pieces)} pieces>"


def sweep(
    target: object,
    axes: object = None,
    *,
    over: object = None,
    angles: bool = False,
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
    SymPy symbol if you gave one. `progress` gets (done, total).

    >>> [(p.end, p.count) for p in sweep("Rx(t)", angle="30deg", over="t=0..pi").pieces]
    [(0, 0), (acos(1/3), 3), (pi/2, 4), (pi, 5)]
    """
    forms = {"angle": [angle], "rho": [rho], "vectors": [axis1, axis2]}
    given = [form for form, parts in forms.items() if any(part is not None for part in parts)]
    if len(given) + (axes is not None) != 1 or (axes is not None and speeds is not None):
        raise InputError(
            "give the axes in one way: as an Axes, or by angle, by rho, or by axis1 and axis2"
        )
    with work_limit(work):
        name, low, high = read_range(over)
        pair: AxesSource | AxisPair = (
            AxesSource.of(given[0], forms[given[0]], speeds) if given else checked_axes(axes)._pair
        )
        source, digits = source_of(target), checked_digits(digits)
        sources = [source, *(pair.sources if isinstance(pair, AxesSource) else ())]
        named = over[:1] if isinstance(over, tuple | list) else ()
        symbols = callers_symbol(
            name, low, high, [*named, *(x.symbol for s in sources for x in s.names())]
        )
        family = Family(name, source, pair)
        stretches = Sweeper(family, low, high, progress or (lambda *_: None)).stretches(
            bool(angles)
        )
        pieces = tuple(Piece(stretch, symbols) for stretch in stretches)
        return Sweep(name, pieces, source.text, family.axes, digits)
