"""This module has `sequences`, which gives the paper's z_k, f_k, k̄ and β."""

from __future__ import annotations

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
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.family_reading import ReadFamily, callers_symbols, given_symbols
from symeuler._input.values.sources import Source
from symeuler._rotations.paper.listed_terms import Terms, in_angle, in_numbers, in_symbol
from symeuler._rotations.paper.order import PaperRoute
from symeuler._trusted import limits
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.limits import checked_digits, whole_number, work_limit
from symeuler._trusted.syntax.names import RESERVED_IN_NUMBERS

if TYPE_CHECKING:
    from sympy import Expr

_DEFAULT_FORMULAS = 4  # terms that are listed for a symbol; later ones fill more than a line
_LONGEST_NAME = 31  # characters in the name of a symbol
_NOT_SYMBOLS = (*RESERVED_IN_NUMBERS, "i", "j", "I", "nan", "inf")  # these are read as numbers


@dataclass(frozen=True, eq=False, repr=False)
class Sequences(Result):
    """This result holds the sequences as SymPy values.

    `z` runs to k̄ + 1 and `f` to k̄, unless `terms` cut them short.
    """

    _kind: ClassVar[str] = "sequences"
    kbar: int | None  # None if the axes hold a parameter
    _terms: Terms
    _digits: int
    _symbols: Mapping[str, Any] | None = None  # the caller's own SymPy symbols, by name

    @property
    def rho(self) -> Expr:
        """Return ρ, the cotangent of the angle between the axes."""
        return to_sympy(self._terms.rho, self._symbols)

    @property
    def z(self) -> tuple[Expr, ...]:
        """Return z₀, z₁ and so on."""
        return tuple(to_sympy(x, self._symbols) for x in self._terms.z)

    @property
    def f(self) -> tuple[Expr, ...]:
        """Return f₀, f₁ and so on. There are none for perpendicular axes."""
        return tuple(to_sympy(x, self._symbols) for x in self._terms.f)

    @property
    def beta(self) -> Expr:
        """Return β, which is twice the acute angle between the axes."""
        return to_sympy(self._terms.beta, self._symbols)

    def _fields(self, degrees: bool) -> Json:
        return view.fields(self._terms, self._digits)

    def _document(self, look: Look) -> Document:
        return view.document(self._terms, self._digits, look)

    def __repr__(self) -> str:
        return f"<Sequences for rho = {excerpt(to_text(self._terms.rho))}>"


def _symbol_name(value: object) -> str | None:
    """Return the name, if the value is a SymPy symbol or a text that is only a name."""
    if getattr(value, "is_Symbol", False):
        value = getattr(value, "name", None)
    if not isinstance(value, str):
        return None
    if value == "ρ":
        return "rho"
    name = value.strip()
    is_plain_name = name.isascii() and name.isidentifier() and not name.startswith("_")
    if is_plain_name and len(name) <= _LONGEST_NAME and name not in _NOT_SYMBOLS:
        return name
    return None


def sequences(
    axes: object = None,
    *,
    rho: object = None,
    angle: object = None,
    terms: int | None = None,
    digits: int = 15,
    work: int | None = None,
) -> Sequences:
    """Return the sequences (13) and (14) for an `Axes`, for a ρ, or for the axes' `angle`.

    ρ may be a symbol, and the angle may hold symbols. The terms then come as formulas. `terms` is
    how many to list.

    >>> sequences(Axes.from_rho(2)).z
    (-1, -3/5, 7/25, 117/125, 527/625)
    >>> sequences(rho="rho", terms=2).f
    (-1, (3 - rho**2)/(rho**2 + 1))
    >>> sequences(angle="d", terms=2).f
    (-1, -cos(3*d)/cos(d))
    """
    if sum(way is not None for way in (axes, rho, angle)) != 1:
        raise InputError("give either the axes, or rho, or their angle")
    digits = checked_digits(digits)
    if angle is not None:
        with work_limit(work):
            source = AxesSource.of("angle", [angle], None)
            family = ReadFamily.found(Source("I"), source, su2=False)
            if family.names:
                found = in_angle(family.axes.delta, _formula_count(terms))
                return Sequences(None, found, digits, callers_symbols(given_symbols(source)))
            axes = Axes.from_angle(angle)
    given = axes
    if given is None:
        given = rho
    name = _symbol_name(given)
    if name is not None:
        return _of_symbol(given, name, terms, digits)
    if terms is not None:
        terms = whole_number(terms, "terms", 1, limits.TERMS)
    with work_limit(work):
        if not isinstance(given, Axes):
            given = Axes.from_rho(given)
        found = in_numbers(PaperRoute.of(checked_axes(given)._pair), terms)
        return Sequences(found.kbar, found, digits)


def _formula_count(terms: int | None) -> int:
    if terms is None:
        return _DEFAULT_FORMULAS
    return whole_number(terms, "terms", 1, limits.FORMULA_TERMS)


def _of_symbol(given: object, name: str, terms: int | None, digits: int) -> Sequences:
    """Return the terms as formulas, which are in the caller's own symbol if one was given."""
    found = in_symbol(name, _formula_count(terms))
    if isinstance(given, str):
        return Sequences(None, found, digits)
    return Sequences(None, found, digits, {name: given})
