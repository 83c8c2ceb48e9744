"""`formulas`: the count, or the angles of a word, in terms of parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._algebra.domains.conditions import Comparison, Condition
from symeuler._algebra.forms import to_text
from symeuler._commands.common.public_axes import axes_of_a_family
from symeuler._commands.common.result import Result
from symeuler._commands.common.rotation import source_of
from symeuler._commands.common.views import Json, Look
from symeuler._commands.factor.factor import read_shape
from symeuler._commands.formulas import family_view
from symeuler._commands.formulas import formulas_view as view
from symeuler._commands.formulas.family_view import Derived
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._input.values.assuming import assumed, declarations, facts_of, relations_of
from symeuler._input.values.axis_reading import AxesSource, checked_shape
from symeuler._input.values.family_reading import (
    ReadFamily,
    callers_symbols,
    checked_parameter,
    given_symbols,
)
from symeuler._input.values.sources import Source
from symeuler._rotations.families.chain_formulas import ChainWording
from symeuler._rotations.families.count_formula import Counting
from symeuler._rotations.families.general_matrix import Recipe, Timed, recipe
from symeuler._rotations.families.word_formulas import Worded, Wording
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.geometry.shape import Shape
from symeuler._rotations.pair.derivation import Form
from symeuler._trusted.errors import InputError, counted
from symeuler._trusted.exact import symbol
from symeuler._trusted.limits import whole_number, work_limit

if TYPE_CHECKING:
    from sympy import Expr
    from sympy.logic.boolalg import Boolean

_ENTRIES = (*(f"x{i}{j}" for i in "123" for j in "123"), "rho")


@dataclass(frozen=True, eq=False, repr=False)
class FormulaFactor:
    """One turn, whose `angle` and `time` are SymPy expressions in the parameters."""

    axis: int
    _angle: Form
    _time: Form
    _symbols: Mapping[str, Any] | None

    @property
    def angle(self) -> Expr:
        return to_sympy(self._angle.whole, self._symbols)

    @property
    def time(self) -> Expr:
        return to_sympy(self._time.whole, self._symbols)

    def __repr__(self) -> str:
        return f"FormulaFactor(axis={self.axis}, angle={to_text(self._angle.whole)})"


def public_factors(factors: Run[Timed], own: Mapping[str, Any]) -> Sequence[FormulaFactor]:
    return factors.mapped(lambda factor: FormulaFactor(*factor, own)).public()


def public_condition(condition: Condition, own: Mapping[str, Any]) -> Any:
    import sympy

    if isinstance(condition, Comparison):
        left, right = to_sympy(condition.left, own), to_sympy(condition.right, own)
        return sympy.Rel(left, right, condition.relation, evaluate=False)
    parts = (public_condition(part, own) for part in condition.parts)
    return (sympy.And if condition.is_all else sympy.Or)(*parts)


@dataclass(frozen=True, eq=False, repr=False)
class AngleFormulas(Result):
    """In your own SymPy symbols, or else in real ones. Angles count modulo 2π.

    What was not asked for is None.
    """

    _kind: ClassVar[str] = "formulas"
    parameters: tuple[str, ...]
    _derived: Derived | Shape  # a shape alone is for the general matrix and the paper's axes
    _symbols: Mapping[str, Any]
    _both: bool

    @cached_property
    def _word(self) -> Recipe | Worded | None:
        if isinstance(self._derived, Shape):
            return recipe(self._derived, named=False)
        return self._derived.words[0] if len(self._derived.words) == 1 else None

    @property
    def count(self) -> int | None:
        """The length of the word. For one of `cases` it is the shortest, of 3 or 4 factors."""
        return self._word.shape.length if self._word else None

    @property
    def conditions(self) -> tuple[Boolean, ...] | None:
        """SymPy relations. Where they and the assumptions hold, the factors give the target."""
        if self._word is None:
            return None
        return tuple(public_condition(c, self._symbols) for c in self._word.conditions)

    @property
    def solutions(self) -> tuple[Sequence[FormulaFactor], ...] | None:
        """The factors of each branch."""
        if self._word is None:
            return None
        return tuple(public_factors(branch, self._symbols) for branch in self._word.branches)

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        return solutions[0] if (solutions := self.solutions) else None

    @property
    def cases(self) -> tuple[AngleFormulas, ...] | None:
        """For a general length, the word for an odd one and for an even one.

        Each has the `factors` of its shortest word. `repeats` more pairs of half-turns go after the
        second factor.
        """
        found = self._derived
        if isinstance(found, Shape) or len(found.words) < 2:
            return None
        return tuple(replace(self, _derived=replace(found, words=(word,))) for word in found.words)

    @property
    def repeats(self) -> Expr | None:
        """For one of `cases`, in terms of the length."""
        if not isinstance(self._word, Worded) or not self._word.length:
            return None
        return to_sympy((symbol(self._word.length) - self._word.shape.length) / 2, self._symbols)

    @property
    def symbols(self) -> tuple[Expr, ...]:
        """The SymPy symbols of the `parameters`."""
        return tuple(to_sympy(symbol(name), self._symbols) for name in self.parameters)

    @property
    def count_formula(self) -> Expr | None:
        """The fewest factors, as a SymPy expression that `subs` evaluates exactly."""
        if isinstance(self._derived, Shape) or (formula := self._derived.count) is None:
            return None
        from symeuler._commands.formulas.count_functions import Min, ceiling

        def rounded(form: Form) -> Any:
            return ceiling(to_sympy(form.whole, self._symbols))

        terms = (
            start if ratio is None else start + 2 * rounded(ratio) for start, ratio in formula.terms
        )
        least = Min(*terms)
        return least if formula.away is None else rounded(formula.away) * least

    def _fields(self, degrees: bool) -> Json:
        if isinstance(self._derived, Derived):
            return family_view.fields(self._derived)
        assert self._word is not None
        return {"parameters": list(self.parameters), **view.word_fields(self._word, self._both)}

    def _document(self, look: Look) -> Document:
        if isinstance(self._derived, Derived):
            return family_view.document(self._derived, look)
        return view.document(self._derived)

    def __repr__(self) -> str:
        return (
            f"<AngleFormulas for {counted(self.count, 'factor')}>"
            if self.count
            else "<AngleFormulas>"
        )


def formulas(
    target: object = None,
    axes: object = None,
    *,
    factors: object = None,
    rightmost: int | None = None,
    shape: str | int | None = None,
    assume: object = (),
    all: bool = False,
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    work: int | None = None,
) -> AngleFormulas:
    """The word of a length or a shape or, given neither, the count, in terms of the parameters.

    Any unknown name or SymPy symbol in the target or the axes is a real parameter. The axes are
    given as to `sweep` or, for a shape, as a list of up to nine vectors. The defaults are the
    general matrix of x11 to x33, and the paper's axes.

    factors: a length, with the axis `rightmost` (1 by default); or a name, for a general length.
    shape: the axes from left to right, such as "121".
    assume: relations among the parameters, which settle signs.
    all: show both branches.

    >>> formulas(factors=1).conditions
    (Eq(x33, 1),)
    >>> word = formulas("Ry(c)", angle="a", shape="121", assume=["0 < c < 2*a", "a < pi/2"])
    >>> word.factors[1].angle
    2*asin(sin(c/2)/sin(a))
    """
    with work_limit(work):
        pair = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        count = len(pair.sources if isinstance(pair, AxesSource) else pair.units) if pair else 2
        chain = checked_shape(shape, count) if count > 2 and shape is not None else None
        relations = relations_of(assume)
        wanted, length = _shapes(factors, rightmost, shape if chain is None else "1")
        if target is None and pair is None and not relations and len(wanted) == 1:
            return AngleFormulas(tuple(sorted(_ENTRIES)), wanted[0], {}, bool(all))
        source = None if target is None else source_of(target)
        pair = pair or AxesSource.of("rho", ["rho"], None)
        family = ReadFamily.found(source, pair)
        own = callers_symbols([*given_symbols(source, pair, *map(Source, relations)), factors])
        if length in family.names:
            raise InputError(f"{length} is a parameter, so give the length another name")
        relations += declarations(x for name, x in own.items() if name != length)
        facts = facts_of(relations, family.names)
        given = assumed(family.names, facts, "the assumptions contradict each other")
        undefined = "under these assumptions the family is undefined, or its axes are parallel"
        known = assumed(family.names, facts + family.needs, undefined)
        names = tuple(sorted([*family.names, *([length] if length else [])]))
        found = Derived(
            source.text if source else None,
            family.all_axes,
            names,
            tuple(relations),
            both=bool(all),
        )
        if chain:
            found = replace(found, words=(ChainWording(family, given, known).word(chain),))
        elif not wanted:
            found = replace(found, count=Counting(family, known).formula())
        elif length:
            # Each word excludes zeros of its own from what is known, so each starts afresh.
            fresh = (
                Wording(family, given, assumed(family.names, known.facts, undefined))
                for _ in wanted
            )
            found = replace(
                found,
                words=tuple(w.general_word(s, length) for w, s in zip(fresh, wanted, strict=True)),
            )
        else:
            found = replace(found, words=(Wording(family, given, known).word(wanted[0]),))
        return AngleFormulas(names, found, own, bool(all))


def _shapes(
    factors: object, rightmost: int | None, shape: str | int | None
) -> tuple[list[Shape], str | None]:
    """The shapes that are asked for, and the name of a general length."""
    if factors is None:
        if rightmost is not None:
            raise InputError("rightmost goes with a number of factors")
        return [] if shape is None else [read_shape(shape)], None
    if shape is not None:
        raise InputError("give a number of factors or a shape, and not both")
    right = whole_number(1 if rightmost is None else rightmost, "rightmost", 1, 2)
    name = getattr(factors, "name", factors)
    if isinstance(name, str):
        return [Shape(3, right), Shape(4, 3 - right)], checked_parameter(name)
    length = whole_number(factors, "factors", 1, 10**9)
    return [Shape(length, right if length % 2 else 3 - right)], None
