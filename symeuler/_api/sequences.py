"""`sequences`: the paper's z_k, f_k, k̄ and β."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any, ClassVar

from symeuler import _limits
from symeuler._api.result import Json, Result, number_fields
from symeuler._api.values import Axes, checked_axes
from symeuler._document import (
    Block,
    Document,
    Formulas,
    Line,
    Math,
    Paragraph,
    Table,
    digits_of,
    exact,
    integer,
    is_short,
    value,
)
from symeuler._document.blocks import SHORT_FORM
from symeuler._errors import InputError
from symeuler._exact import ONE, PI, Real, cos, decimal, rational, symbol
from symeuler._exact.functions import acos
from symeuler._forms import tidy, to_sympy, to_text
from symeuler._limits import checked_digits, whole_number, work_limit
from symeuler._paper.frame import CanonicalFrame
from symeuler._paper.order import PaperRoute
from symeuler._paper.sequences import formulas, numerators
from symeuler._syntax.functions import NUMBER_NAMES

_DEFAULT_FORMULAS = 4
KBAR, BETA, RHO = Math("kbar", r"\bar k"), Math("beta", r"\beta"), Math("rho", r"\rho")


@dataclass(frozen=True, eq=False, repr=False)
class Sequences(Result):
    """SymPy values: `z` runs to k̄ + 1 and `f` to k̄, unless `terms` cut them short."""

    _kind: ClassVar[str] = "sequences"
    _rho: Real
    _z: tuple[Real, ...]
    _f: tuple[Real, ...]
    _beta: Real
    kbar: int | None  # None if ρ is a symbol
    _digits: int
    _symbols: Mapping[str, Any] | None = None

    @property
    def rho(self) -> Any:
        return to_sympy(self._rho, self._symbols)

    @property
    def z(self) -> tuple[Any, ...]:
        return tuple(to_sympy(x, self._symbols) for x in self._z)

    @property
    def f(self) -> tuple[Any, ...]:
        return tuple(to_sympy(x, self._symbols) for x in self._f)

    @property
    def beta(self) -> Any:
        return to_sympy(self._beta, self._symbols)

    def _fields(self) -> Json:
        fields: Json = {"rho": to_text(self._rho), "kbar": self.kbar, "beta": to_text(self._beta)}
        fields |= {"z": list(map(to_text, self._z)), "f": list(map(to_text, self._f))}
        if self.kbar is not None:
            fields |= number_fields("beta", self._beta, self._digits)
            for name, terms in (("z_decimal", self._z), ("f_decimal", self._f)):
                fields[name] = [decimal(x, self._digits) for x in terms]
        return fields

    def _document(self, long: bool = False, degrees: bool = False) -> Document:
        if self.kbar is None:
            return self._formula_document()

        def cells(terms: tuple[Real, ...], k: int) -> list[Line]:
            if k >= len(terms):
                return ["", ""]
            form = exact(terms[k])
            shown = long or len(form.text) <= SHORT_FORM
            return [form if shown else "(long)", digits_of(terms[k], self._digits)]

        header: list[Line] = [
            Math("k", "k"),
            Math("z(k)", "z_k"),
            "decimal",
            Math("f(k)", "f_k"),
            "decimal",
        ]
        rows = [[integer(k), *cells(self._z, k), *cells(self._f, k)] for k in range(len(self._z))]
        facts = [RHO + " = " + value(self._rho, self._digits), KBAR + " = " + integer(self.kbar)]
        blocks: list[Block] = [
            Formulas([*facts, BETA + " = " + value(self._beta, self._digits)]),
            Table(header, rows),
        ]
        if not self._f:
            blocks.append(
                Paragraph("The axes are perpendicular: f is undefined, and the problem is Euler's.")
            )
        return blocks

    def _formula_document(self) -> Document:
        lines = [
            Math(f"{name}({k}) = ", f"{name}_{{{k}}} = ") + exact(x)
            for name, terms in (("z", self._z), ("f", self._f))
            for k, x in enumerate(terms)
        ]
        last = KBAR + Math(" = ceiling(pi/beta) - 1", r" = \lceil \pi/\beta \rceil - 1")
        ranges: Line = [
            "A formula for ",
            Math("z(k)", "z_k"),
            " holds for ",
            Math("k <= kbar + 1", r"k \le \bar k + 1"),
            ", and one for ",
            Math("f(k)", "f_k"),
            " for ",
            Math("k <= kbar", r"k \le \bar k"),
            ", where",
        ]
        return [
            Formulas(lines),
            Paragraph(ranges),
            Formulas([BETA + " = " + exact(self._beta), last]),
        ]

    def __repr__(self) -> str:
        return f"<Sequences for rho = {to_text(self._rho)[:60]}>"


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
            _DEFAULT_FORMULAS if terms is None else terms, "terms", 1, _limits.FORMULA_TERMS
        )
        x = symbol(name)
        z, f = zip(*formulas(x, count), strict=True)
        own = None if isinstance(given, str) else {name: given}
        return Sequences(x, z, f, acos((x**2 - 1) / (x**2 + 1)), None, digits, own)
    if terms is not None:
        terms = whole_number(terms, "terms", 1, _limits.TERMS)
    with work_limit(work):
        pair = checked_axes(given if isinstance(given, Axes) else Axes.from_rho(given))._pair
        return _numbers(PaperRoute(CanonicalFrame.of(*pair.vectors)), terms, digits)


def _numbers(route: PaperRoute, terms: int | None, digits: int) -> Sequences:
    rho, found = tidy(route.rho), route.sequences
    if found is None:
        return Sequences(rho, (-ONE, ONE)[:terms], (), PI, 0, digits)
    count = min(found.kbar + 2, terms or found.kbar + 2)
    if count > _limits.TERMS:
        raise InputError(
            f"there are {count:,} terms, and the limit is {_limits.TERMS:,}; "
            "ask for the first few with --terms"
        )
    pairs: list[tuple[Real, Real]] = []
    if (square := tidy(rho**2)).is_rational:  # as fractions, while they are of a readable length
        longest = _limits.FRACTION_BITS // (square.n + square.d).bit_length()
        for k, pair in enumerate(islice(numerators(square.n, square.d), min(count, longest))):
            z, f = (rational(n, (square.n + square.d) ** k) for n in pair)
            pairs.append((z, f))
    beta, cosine = found.beta, tidy(cos(found.beta / 2))
    for k in range(len(pairs), count):
        z, f = -cos(beta * k), -cos(beta * rational(2 * k + 1, 2)) / cosine
        if k <= 8:
            early = tidy(found.z(k)), tidy(found.f(k))
            z, f = (x if is_short(x) else closed for x, closed in zip(early, (z, f), strict=True))
        pairs.append((z, f))
    zs, fs = zip(*pairs, strict=True)
    return Sequences(rho, zs, fs[: found.kbar + 1], found.beta, found.kbar, digits)
