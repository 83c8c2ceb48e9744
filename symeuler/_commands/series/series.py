"""`series` expands a word or an expression in fractional powers of ε, on one side of a point."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._algebra.domains.conditions import Condition
from symeuler._algebra.series.finishing import EPSILON
from symeuler._algebra.series.puiseux import Series
from symeuler._commands.common.public_axes import ONE_WAY, axes_of_a_family, with_letters_read
from symeuler._commands.common.result import Result
from symeuler._commands.common.rotation import source_of
from symeuler._commands.common.views import Json, Look
from symeuler._commands.factor.factorisation import OutOfReach
from symeuler._commands.formulas.formulas import public_condition
from symeuler._commands.series import series_view, word_view
from symeuler._commands.series.requests import (
    Asked,
    ExpressionSeries,
    FamilySeries,
    expand_expression,
    expand_word,
    read_order,
)
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.assuming import relations_of
from symeuler._input.values.expression_reading import expression_source
from symeuler._input.values.side_reading import read_place, side_name
from symeuler._rotations.families.word_series import ExpandedTurn, WordSeries
from symeuler._trusted.errors import InputError, excerpt
from symeuler._trusted.exact import rational
from symeuler._trusted.limits import work_limit

if TYPE_CHECKING:
    from sympy import Expr, Symbol
    from sympy.logic.boolalg import Boolean


def _epsilon() -> Any:
    import sympy

    return sympy.Symbol(EPSILON, positive=True)


def _public_series(found: Series, order: Fraction, symbols: Mapping[str, Any]) -> Any:
    """Return a series as a SymPy sum with its O-term, in the caller's own symbols."""
    import sympy

    epsilon = _epsilon()
    terms = [to_sympy(c, symbols) * epsilon ** sympy.Rational(k) for k, c in found.terms.items()]
    return sympy.Add(*terms) + sympy.Order(epsilon ** sympy.Rational(order), epsilon)


@dataclass(frozen=True, eq=False, repr=False)
class SeriesFactor:
    """A factor is one turn, whose `angle` is a series in ε that tends to `limit`."""

    axis: int
    _series: Series
    _asked: Asked

    @property
    def angle(self) -> Expr:
        return _public_series(self._series, self._asked.order, self._asked.symbols)

    @property
    def limit(self) -> Expr:
        return to_sympy(self._series.coefficient(0), self._asked.symbols)

    def __repr__(self) -> str:
        return f"SeriesFactor(axis={self.axis}, angle={series_view.series_text(self._series)})"


@dataclass(frozen=True, eq=False, repr=False)
class SeriesExpansion(Result):
    """An expansion holds SymPy sums in the positive symbol `epsilon`, each with its O-term.

    A word has `factors` and a `margin`, and an expression has a `series` and a `limit`. The others
    are None. Angles count modulo 2π.
    """

    _kind: ClassVar[str] = "series"
    _asked: Asked
    _found: FamilySeries | ExpressionSeries
    _all_branches: bool = False

    @property
    def parameter(self) -> str:
        return self._asked.limit.name

    @property
    def point(self) -> Expr:
        return to_sympy(series_view.point_of(self._asked.limit), self._asked.symbols)

    @property
    def side(self) -> str:
        """Return "below" or "above". The parameter comes to oo from below."""
        return side_name(self._asked.limit)

    @property
    def order(self) -> Expr:
        return to_sympy(rational(self._asked.order))

    @property
    def epsilon(self) -> Symbol:
        """Return the SymPy symbol of the small number."""
        return _epsilon()

    @property
    def conditions(self) -> tuple[Boolean, ...]:
        """Return what the other parameters must meet, beside the assumptions."""
        conditions: Sequence[Condition]
        if isinstance(self._found, FamilySeries):
            conditions = self._found.word.conditions
        else:
            conditions = self._found.conditions
        return tuple(public_condition(each, self._asked.symbols) for each in conditions)

    @property
    def _word(self) -> WordSeries | None:
        if isinstance(self._found, FamilySeries):
            return self._found.word
        return None

    def _public(self, found: Series) -> Expr:
        return _public_series(found, self._asked.order, self._asked.symbols)

    @property
    def count(self) -> int | None:
        """Return the length of the word."""
        if self._word is None:
            return None
        return self._word.shape.length

    @property
    def solutions(self) -> tuple[Sequence[SeriesFactor], ...] | None:
        """Return the factors of the first branch or, with `all`, of each."""
        if self._word is None:
            return None

        def factor(turn: ExpandedTurn) -> SeriesFactor:
            return SeriesFactor(turn.axis, turn.angle.series, self._asked)

        return tuple(branch.mapped(factor).public() for branch in self._word.branches)

    @property
    def factors(self) -> Sequence[SeriesFactor] | None:
        """Return the factors of the first branch."""
        solutions = self.solutions
        if not solutions:
            return None
        return solutions[0]

    @property
    def margin(self) -> Expr | None:
        """Return the angle by which the target lies inside the shape's reach."""
        if self._word is None:
            return None
        return self._public(self._word.margin.series)

    @property
    def jumps(self) -> bool | None:
        """Say whether the word jumps across the point, or return None if none was compared."""
        if self._word is None:
            return None
        return self._word.jumps(0)

    @property
    def series(self) -> Expr | None:
        """Return the series of the expression."""
        if isinstance(self._found, FamilySeries):
            return None
        return self._public(self._found.value.series)

    @property
    def limit(self) -> Expr | None:
        """Return the limit of the expression, which may be infinite."""
        if isinstance(self._found, FamilySeries):
            return None
        return to_sympy(self._found.limit, self._asked.symbols)

    @property
    def _note(self) -> str | None:
        return self._asked.subject.note

    def _fields(self, degrees: bool) -> Json:
        if isinstance(self._found, FamilySeries):
            return word_view.fields(self._asked, self._found, self._all_branches)
        return series_view.fields(self._asked, self._found)

    def _document(self, look: Look) -> Document:
        if isinstance(self._found, FamilySeries):
            return word_view.document(self._asked, self._found, look)
        return series_view.document(self._asked, self._found, look)

    def __repr__(self) -> str:
        return f"<Series of {excerpt(self._asked.subject.text)} in {self.parameter}>"


class SideOutOfReach(OutOfReach):
    """The shape does not reach the target on this side. It has no `nearest` word."""

    def __init__(self, report: SeriesExpansion) -> None:
        ArithmeticError.__init__(self, report)
        self._expansion = report

    @property
    def _shown(self) -> Result:
        return self._expansion

    @property
    def shortfall(self) -> Expr:
        """Return the series of the angle from the target to the nearest word."""
        margin: Any = self._expansion.margin
        return -margin

    @property
    def shapes(self) -> tuple[str, ...]:
        """Return the shortest shapes that do reach the target there."""
        assert self._expansion._word is not None
        return tuple(shape.spelled() for shape in self._expansion._word.alternatives)

    @property
    def nearest(self) -> Any:
        return None


def series(
    target: object = None,
    axes: object = None,
    *,
    at: object = None,
    side: str | None = None,
    of: object = None,
    shape: str | int | None = None,
    order: object = 2,
    assume: object = (),
    all: bool = False,
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    work: int | None = None,
) -> SeriesExpansion:
    """Expand the word for `target`, or the expression `of`, on one side of a point.

    `at` is "t=POINT" or (t, POINT), and `side` is "below" or "above". The parameter is then
    POINT − ε or POINT + ε, with ε > 0. At "oo" it is 1/ε, and no side is needed. Every term below
    ε^order is given, and the order may be a fraction.

    The target, the axes and `assume` are as in `formulas`. Without a `shape`, the word is a
    shortest one on that side. A shape that does not reach there raises `OutOfReach`, whose `shapes`
    do. With `all`, both branches are given. A sign that the assumptions leave open becomes a
    condition.

    `of` may hold z(k), f(k), rho, delta, beta, psi and kbar.

    >>> series(of="acos(1 - t)", at="t=0", side="above").series
    sqrt(2)*sqrt(epsilon) + sqrt(2)*epsilon**(3/2)/12 + O(epsilon**2)
    """
    with work_limit(work):
        axes, shape = with_letters_read(axes, shape)
        family_axes = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        if (target is None) == (of is None):
            raise InputError("give either a target with its axes, or an expression with --of")
        place = read_place(at, side)
        relations = relations_of(assume)
        exponent = read_order(order)
        if of is not None:
            if family_axes is not None or shape is not None or all:
                raise InputError("an expression has no axes, shape or branches; leave those out")
            asked, value = expand_expression(expression_source(of), place, relations, exponent)
            return SeriesExpansion(asked, value)
        if family_axes is None:
            raise InputError(ONE_WAY)
        asked, found = expand_word(
            source_of(target), family_axes, shape, place, relations, exponent, bool(all)
        )
        expansion = SeriesExpansion(asked, found, bool(all))
        if not found.word.branches:
            raise SideOutOfReach(expansion)
        return expansion
