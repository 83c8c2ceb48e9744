"""`sweep`: the count as an exact piecewise function of one parameter."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from symeuler._api.formulas import FormulaFactor
from symeuler._api.lazy import KeepsWork
from symeuler._api.result import Result
from symeuler._api.rotation import source_of
from symeuler._api.values import checked_axes
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._document.layout import exact
from symeuler._document.text import line_text
from symeuler._errors import InputError
from symeuler._exact import to_mpf
from symeuler._geometry.axes import AxisPair
from symeuler._limits import checked_digits, work_limit
from symeuler._reading.axes import AxesSource
from symeuler._reading.families import Family, callers_symbol, read_range
from symeuler._solver.sweep import Stretch, Sweeper, Swept
from symeuler._views import sweep as view
from symeuler._views.common import Json, Look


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

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        """With `angles`, the word as formulas in the parameter."""
        if self._stretch.factors is None:
            return None
        return self._stretch.factors.mapped(lambda f: FormulaFactor(*f, self._symbols)).public()

    def ends(self, digits: int = 15) -> tuple[Any, Any]:
        """The two ends as mpmath numbers."""
        stretch, digits = self._stretch, checked_digits(digits)
        return to_mpf(stretch.start, digits), to_mpf(stretch.end, digits)

    def __repr__(self) -> str:
        where = line_text(view.interval(self._stretch, "t", exact))
        return f"<Piece {where[:200]}: {self.count} factors>"


@dataclass(frozen=True, eq=False, repr=False)
class Sweep(Result):
    """The pieces are in order, and cover the range without overlap."""

    _kind: ClassVar[str] = "sweep"
    parameter: str
    pieces: tuple[Piece, ...]
    _swept: Swept
    _digits: int

    def _fields(self) -> Json:
        return view.fields(self._swept, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._swept, self._digits, look)

    def __repr__(self) -> str:
        return f"<Sweep of {self._swept.target[:60]}: {len(self.pieces)} pieces>"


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
        return Sweep(name, pieces, Swept(source.text, family.axes, name, stretches), digits)
