"""This module has the result of `shares` for axes that depend on parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.formulas.word_requests import assumed_family
from symeuler._commands.shares import law_view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.assuming import declarations
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.family_reading import ReadFamily, callers_symbols, given_symbols
from symeuler._input.values.sources import Source
from symeuler._rotations.families.breakpoints import Progress
from symeuler._rotations.families.share_law import CAPPED_SPAN, ShareLaw, mean_series, share_law
from symeuler._rotations.geometry.axes import AxisPair, AxisSet
from symeuler._trusted.exact import PI, symbol, total
from symeuler._trusted.syntax.tree import Node

if TYPE_CHECKING:
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class ShareFormulas(Result):
    """These are the shares as SymPy formulas, in your own symbols or else in real ones.

    `order`, `shares` and `mean()` are None unless the assumptions settle the order of generation.
    """

    _kind: ClassVar[str] = "shares"
    parameters: tuple[str, ...]
    _law: ShareLaw
    _axes: AxisPair
    _assumptions: Sequence[Node]
    _symbols: Mapping[str, Any]  # the caller's own, by name

    @property
    def count(self) -> Expr:
        """Return the symbol s of `survival`."""
        return to_sympy(symbol(self._law.count))

    @property
    def survival(self) -> Expr:
        """Return the share that needs more than s factors, for a whole number s ≥ 3."""
        from symeuler._commands.formulas.count_functions import Min

        capped = Min(to_sympy(self._law.span, self._symbols), to_sympy(PI))
        return to_sympy(self._law.survival, {**self._symbols, CAPPED_SPAN: capped})

    @property
    def mean_series(self) -> Expr:
        """Return the mean count as δ → 0, with its O-term. It is argued, and not proved."""
        import sympy

        small = to_sympy(self._law.small, self._symbols)
        terms = to_sympy(total(mean_series(self._law.small)), self._symbols)
        return terms + sympy.Order(small**2, small)

    @property
    def order(self) -> int | None:
        if self._law.settled is None:
            return None
        return self._law.settled.order

    @property
    def shares(self) -> Mapping[int, Expr] | None:
        """Return the share of each count or, if there are very many, of some."""
        if self._law.settled is None:
            return None
        shares = self._law.settled.shares
        return MappingProxyType({n: to_sympy(x, self._symbols) for n, x in shares.items()})

    def mean(self) -> Expr | None:
        """Return the mean count."""
        if self._law.settled is None:
            return None
        return to_sympy(self._law.settled.mean, self._symbols)

    def _fields(self, degrees: bool) -> Json:
        return law_view.fields(self._law, self._axes, self.parameters, self._assumptions)

    def _document(self, look: Look) -> Document:
        return law_view.document(self._law, self._axes, self._assumptions, look)

    def __repr__(self) -> str:
        return f"<ShareFormulas in {', '.join(self.parameters)}>"


def share_formulas(
    family: ReadFamily, axes: AxesSource | AxisSet, relations: Sequence[Node], progress: Progress
) -> ShareFormulas:
    """Return the shares for the axes of a family, under these relations."""
    own = callers_symbols(given_symbols(axes, *map(Source, relations)))
    relations = [*relations, *declarations(own.values(), "shares")]
    assumed, _ = assumed_family(family, relations, None)
    law = share_law(assumed.family.axes, assumed.known, progress)
    return ShareFormulas(tuple(sorted(family.names)), law, assumed.family.axes, relations, own)
