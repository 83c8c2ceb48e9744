"""This module has `shares`, which says how often each count is needed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar, overload

from symeuler._algebra.forms.domain import Domain
from symeuler._commands.common.progress import ignore_progress
from symeuler._commands.common.public_axes import ONE_WAY, Axes, axes_of_a_family
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.shares import shares_view as view
from symeuler._commands.shares.share_formulas import ShareFormulas, share_formulas
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.assuming import relations_of
from symeuler._input.values.family_reading import ReadFamily
from symeuler._input.values.sources import Source
from symeuler._rotations.families.breakpoints import Progress
from symeuler._rotations.geometry.axes import AxisPair
from symeuler._rotations.pair.count import check_countable
from symeuler._rotations.pair.distribution import Distribution, distribution
from symeuler._trusted.errors import InputError
from symeuler._trusted.exact import to_mpf
from symeuler._trusted.limits import checked_digits, work_limit

if TYPE_CHECKING:
    from mpmath import mpf
    from sympy import Expr


@dataclass(frozen=True, eq=False, repr=False)
class Shares(Result):
    """These are the shares under the uniform measure on rotations. Counts below 3 have none."""

    _kind: ClassVar[str] = "shares"
    _found: Distribution
    _axes: AxisPair
    _digits: int

    @property
    def shares(self) -> Mapping[int, Expr]:
        """Return the share of each count, as a SymPy expression."""
        return MappingProxyType({n: to_sympy(x) for n, x in self._found.shares.items()})

    @property
    def abridged(self) -> bool:
        """Say whether there are so many counts that `shares` has only some."""
        return self._found.is_abridged

    def mean(self, digits: int | None = None) -> mpf:
        """Return the mean count, as an mpmath number."""
        if digits is None:
            digits = self._digits
        return to_mpf(self._found.mean, checked_digits(digits))

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._found, self._axes, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._found, self._axes, self._digits, look)

    def __repr__(self) -> str:
        return f"<Shares of the counts 3 to {self._found.order}>"


@overload
def shares(
    axes: Axes, *, digits: int = ..., progress: Progress | None = ..., work: int | None = ...
) -> Shares: ...
@overload
def shares(axes: object = ..., **options: Any) -> Shares | ShareFormulas: ...
def shares(  # type: ignore[misc]
    axes: object = None,
    *,
    assume: object = (),
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    digits: int = 15,
    progress: Progress | None = None,
    work: int | None = None,
) -> Shares | ShareFormulas:
    """Return the exact share of all rotations that needs each count, and the mean count.

    Axes that hold parameters are given as to `formulas`, by `angle`, `rho`, or `axis1` and `axis2`.
    The result is then `ShareFormulas`, and `assume` may settle the order of generation.

    >>> shares(Axes.from_angle("60deg"), digits=6).to_dict()["mean_decimal"]
    '3.09079'
    >>> shares(angle="d", assume="pi/3 <= d < pi/2").order
    4
    """
    with work_limit(work):
        digits = checked_digits(digits)
        if progress is None:
            progress = ignore_progress
        given = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        if given is None:
            raise InputError(ONE_WAY)
        relations = relations_of(assume)
        family = ReadFamily.found(Source("I"), given, su2=False)
        if family.names:
            return share_formulas(family, given, relations, progress)
        if relations:
            raise InputError("the axes hold no parameter, so there is nothing to assume")
        pair = family.axes
        check_countable(pair)
        return Shares(distribution(pair.delta, pair.order, Domain(), progress), pair, digits)
