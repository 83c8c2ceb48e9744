"""`sequences`: the paper's z_k, f_k, k̄ and β."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._algebra.forms import to_text
from symeuler._commands.common.public_axes import Axes, checked_axes
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.sequences import sequences_view as view
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._rotations.paper.listed_terms import Terms, in_numbers, in_symbol
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.limits import checked_digits, whole_number, work_limit
from symeuler._trusted.syntax.names import NUMBER_NAMES

if TYPE_CHECKING:
    from sympy import Expr

_DEFAULT_FORMULAS = 4


@dataclass(frozen=True, eq=False, repr=False)
class Sequences(Result):
    """SymPy values: `z` runs to k̄ + 1 and `f` to k̄, unless `terms` cut them short."""

    _kind: ClassVar[str] = "sequences"
    kbar: int | None  # None if ρ is a symbol
    _terms: Terms
    _digits: int
    _symbols: Mapping[str, Any] | None = None

    @property
    def rho(self) -> Expr:
        return to_sympy(self._terms.rho, self._symbols)

    @property
    def z(self) -> tuple[Expr, ...]:
        return tuple(to_sympy(x, self._symbols) for x in self._terms.z)

    @property
    def f(self) -> tuple[Expr, ...]:
        return tuple(to_sympy(x, self._symbols) for x in self._terms.f)

    @property
    def beta(self) -> Expr:
        return to_sympy(self._terms.beta, self._symbols)

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._terms, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._terms, self._digits, look)

    def __repr__(self) -> str:
        return f"<Sequences for rho = {excerpt(to_text(self._terms.rho))}>"


def parameter_name(value: object) -> str | None:
    """The name, if the value is a lone symbol."""
    name = getattr(value, "name", None) if getattr(value, "is_Symbol", False) else value
    name = "rho" if name == "ρ" else name
    if isinstance(name, str) and re.fullmatch(r"[A-Za-z]\w{0,30}", name.strip(), re.ASCII):
        return (
            None if name.strip() in (*NUMBER_NAMES, "i", "j", "I", "nan", "inf") else name.strip()
        )
    return None


def sequences(
    axes: object = None,
    *,
    rho: object = None,
    terms: int | None = None,
    digits: int = 15,
    work: int | None = None,
) -> Sequences:
    """The sequences (13) and (14) for an `Axes`, or for a ρ that is a number or a symbol.

    `terms` is how many to list. With a symbol they come as formulas.

    >>> sequences(Axes.from_rho(2)).z
    (-1, -3/5, 7/25, 117/125, 527/625)
    >>> sequences(rho="rho", terms=2).f
    (-1, (3 - rho**2)/(rho**2 + 1))
    """
    if (axes is None) == (rho is None):
        raise InputError("give either the axes or rho")
    given, digits = rho if axes is None else axes, checked_digits(digits)
    if name := parameter_name(given):
        count = whole_number(
            _DEFAULT_FORMULAS if terms is None else terms, "terms", 1, limits.FORMULA_TERMS
        )
        own = None if isinstance(given, str) else {name: given}
        return Sequences(None, in_symbol(name, count), digits, own)
    if terms is not None:
        terms = whole_number(terms, "terms", 1, limits.TERMS)
    with work_limit(work):
        pair = checked_axes(given if isinstance(given, Axes) else Axes.from_rho(given))._pair
        found = in_numbers(PaperRoute.of(pair), terms)
        return Sequences(found.kbar, found, digits)
