"""This module has `shares`, which says how often each count is needed."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

from symeuler._commands.common.public_axes import Axes, checked_axes
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.shares import shares_view as view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._rotations.pair.distribution import Distribution, distribution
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
        return view.fields(self._found, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._found, self._digits, look)

    def __repr__(self) -> str:
        return f"<Shares of the counts 3 to {self._found.axes.order}>"


def shares(
    axes: Axes,
    *,
    digits: int = 15,
    progress: Callable[[int, int], None] | None = None,
    work: int | None = None,
) -> Shares:
    """Return the exact share of all rotations that needs each count, and the mean count.

    >>> shares(Axes.from_angle("60deg"), digits=6).to_dict()["mean_decimal"]
    '3.09079'
    """
    with work_limit(work):
        digits = checked_digits(digits)
        pair = checked_axes(axes)._pair
        return Shares(distribution(pair, progress), digits)
