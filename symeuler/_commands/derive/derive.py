"""The function `derive` finds a closed form for an expression, and proves it."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._commands.check.check import Verdict
from symeuler._commands.common.result import Result
from symeuler._commands.common.views import Json, Look
from symeuler._commands.derive import derive_view as view
from symeuler._commands.derive.request import Request
from symeuler._commands.derive.short_formulas import FormulaWriter
from symeuler._commands.derive.shortlist import NONE_HOLDS, Shortlisted, shortlist
from symeuler._document.blocks import Document
from symeuler._trusted.errors import InputError, Undecided, excerpt
from symeuler._trusted.exact.budget import UNLIMITED, Budget
from symeuler._trusted.kernel.logic import Literal
from symeuler._trusted.limits import work_limit
from symeuler._trusted.statements.posed import Reading
from symeuler._trusted.syntax.tree import Node

if TYPE_CHECKING:
    from sympy import Expr

_MOST_UNDECIDED = 2  # formulas, each of which may take the whole work limit of `check`
_LONGEST_QUOTED = 200  # characters of a formula in a message


@dataclass(frozen=True, eq=False, repr=False)
class Derived(Result):
    """`formula` is a closed form of `expression`, and `check` is the proof of their equality."""

    _kind: ClassVar[str] = "derive"
    expression: str
    check: Verdict
    _formula: Node
    _symbols: dict[str, Any]  # the caller's own, by name
    _integers: tuple[str, ...]
    _where_defined: bool
    _gap: Mapping[str, Fraction] | None  # a point at which only the formula has no value

    @property
    def formula(self) -> Expr:
        """Return the closed form in the caller's symbols. That of a matrix is a matrix."""
        from symeuler._commands.derive.sympy_formulas import sympy_formula

        return sympy_formula(self._formula, self._symbols, self._integers)

    def certificate(self) -> Json:
        """Return the equality and its proof as JSON, which `verify` replays with no search."""
        return self.check.certificate()

    def coq(self) -> str:
        """Return one file that `coqc` compiles by itself. It ends in `Theorem statement`."""
        return self.check.coq()

    def _fields(self, degrees: bool) -> Json:
        formula = view.formula_text(self._formula)
        return {"expression": self.expression, "formula": formula, "check": self.check.to_dict()}

    def _document(self, look: Look) -> Document:
        return [*view.caveat(self._where_defined, self._gap), *self.check._document(look)]

    def __repr__(self) -> str:
        return f"<Derived: {excerpt(view.formula_text(self._formula))}>"


def derive(
    expression: object,
    *,
    in_: object = "delta",
    assume: object = (),
    real: str | Iterable[str] = (),
    integer: str | Iterable[str] = (),
    define: object = (),
    proof: bool = False,
    certificate: str | os.PathLike[str] | None = None,
    work: int | None = None,
) -> Derived:
    """Find a closed form for an expression, given as text or in SymPy, and prove it.

    The form has no sum, product, sequence, derivative or power of a matrix. It is a function of δ,
    or with `in_="rho"` of ρ. The other options are those of `check`.

    The equality is proved on the expression's whole domain. If the form has a pole there, or the
    expression has one, it is proved where both have a value, and `check.domain` says so. If no form
    is found and proved, this raises `Undecided`.

    >>> derive("z(k)").formula
    -cos(2*k*delta)
    >>> derive("w(k)", define=["w(0) = 0", "w(n+1) = 2*w(n) + 1"]).formula
    2**k - 1
    """
    variable = str(in_)
    if variable not in ("delta", "rho"):
        raise InputError(f"a formula can be in delta or in rho, and not in '{excerpt(variable)}'")
    with work_limit(work):
        request = Request(expression, assume, real, integer, define)
        option, verdict, where_defined = _first_proved(
            request, shortlist(request, variable), proof=proof, certificate=certificate
        )
    gap = None
    if option.gaps:
        gap = min(option.gaps, key=lambda sample: not sample.is_special).values
    return Derived(
        expression=request.text,
        check=verdict,
        _formula=option.formula,
        _symbols=request.symbols,
        _integers=request.integers,
        _where_defined=where_defined,
        _gap=gap,
    )


def _first_proved(
    request: Request, formulas: list[Shortlisted], **options: Any
) -> tuple[Shortlisted, Verdict, bool]:
    """Return the first formula that is proved, with what `_judged` says of it."""
    undecided = []
    for option in formulas:
        verdict, where_defined = _judged(request, option, **options)
        if verdict.verdict == "proved":
            return option, verdict, where_defined
        if verdict.verdict == "undecided":
            undecided.append(verdict)
        if len(undecided) == _MOST_UNDECIDED:
            break
    if not undecided:
        raise Undecided(NONE_HOLDS)
    statement = excerpt(undecided[0].statement, _LONGEST_QUOTED)
    raise Undecided(
        f"no closed form was proved. This is undecided: {statement}. {undecided[0].reason}"
    )


def _judged(request: Request, option: Shortlisted, **options: Any) -> tuple[Verdict, bool]:
    """Return the verdict on a formula, and whether that is only for where it has a value."""
    reading = request.reading_with(option.formula)
    bounds = _new_ranges(request, reading)
    if bounds:  # `check` would assume these, so they must be shown to leave nothing out
        verdict = request.checked(
            [f"{request.text} == {request.text}", *bounds], where_defined=True
        )
        if verdict.verdict != "proved":
            return verdict, False

    statement = f"{request.text} == {view.formula_text(option.formula)}"
    if not any(condition.is_assumable for condition in reading.claimed.conditions):
        return request.checked(statement, **options), False
    narrow = request.checked(statement, where_defined=True, **options)
    if narrow.verdict != "proved" or option.gaps:
        return narrow, True
    whole = request.checked(statement, **options)
    if whole.verdict == "proved":
        return whole, False
    return narrow, True


def _new_ranges(request: Request, reading: Reading) -> list[str]:
    """Return each range of an index in the formula that the expression does not plainly have."""
    known = request.reading.claimed.statement.hypotheses
    writer = FormulaWriter(Budget(UNLIMITED))
    texts = []
    for bound in reading.claimed.ranges:
        if not any(_plainly_implies(hypothesis, bound) for hypothesis in known):
            texts.append(view.formula_text(writer.formulas(bound.poly)[0]) + " >= 0")
    return texts


def _plainly_implies(hypothesis: Literal, bound: Literal) -> bool:
    """Say whether a hypothesis p ≥ 0 gives the bound, because that is p + c ≥ 0 with c ≥ 0."""
    slack = bound.poly - hypothesis.poly
    return hypothesis.relation == ">=" and not slack.atoms and slack.constant >= 0
