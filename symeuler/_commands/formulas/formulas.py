"""`formulas` gives the count, or the angles of a word, in terms of parameters."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar

from symeuler._algebra.domains.conditions import Comparison, Condition
from symeuler._algebra.forms import to_text
from symeuler._commands.common.public_axes import axes_of_a_family, with_letters_read
from symeuler._commands.common.result import Result
from symeuler._commands.common.rotation import source_of
from symeuler._commands.common.views import Json, Look, axes_json
from symeuler._commands.factor.factor import is_su2
from symeuler._commands.formulas import family_view, formulas_view, set_view
from symeuler._commands.formulas.word_requests import (
    OtherShape,
    assumed_family,
    other_shape,
    parameters_of,
    read_request,
    set_of_request,
    with_length,
    words_of_request,
)
from symeuler._document import to_sympy
from symeuler._document.blocks import Document
from symeuler._document.plain_text import math_text
from symeuler._input.values.assuming import declarations, relations_of
from symeuler._input.values.axis_reading import AxesSource
from symeuler._input.values.family_reading import (
    ReadFamily,
    callers_symbols,
    given_symbols,
)
from symeuler._input.values.sources import Source
from symeuler._rotations.families.count_formula import CountFormula, count_formula
from symeuler._rotations.families.count_sets import CountSet
from symeuler._rotations.families.timed_turns import TimedTurn
from symeuler._rotations.families.word_formulas import ParametricWord
from symeuler._rotations.geometry.axes import AxisSet
from symeuler._rotations.geometry.runs import Run
from symeuler._rotations.pair.named_steps import Form
from symeuler._trusted.errors import counted
from symeuler._trusted.exact import PI, Real, symbol
from symeuler._trusted.limits import work_limit
from symeuler._trusted.syntax.tree import Node

if TYPE_CHECKING:
    from sympy import Expr
    from sympy.logic.boolalg import Boolean


@dataclass(frozen=True, eq=False, repr=False)
class FormulaFactor:
    """A factor is one turn, whose `angle` and `time` are SymPy expressions in the parameters."""

    axis: int
    _angle: Form
    _time: Form
    _symbols: Mapping[str, Any] | None  # the caller's own SymPy symbols, by name

    @property
    def angle(self) -> Expr:
        return to_sympy(self._angle.whole, self._symbols)

    @property
    def time(self) -> Expr:
        return to_sympy(self._time.whole, self._symbols)

    def __repr__(self) -> str:
        return f"FormulaFactor(axis={self.axis}, angle={to_text(self._angle.whole)})"


def public_factors(turns: Run[TimedTurn], symbols: Mapping[str, Any]) -> Sequence[FormulaFactor]:
    """Return a word as a result hands it out, in the caller's own SymPy symbols."""
    factors = turns.mapped(lambda turn: FormulaFactor(turn.axis, turn.angle, turn.time, symbols))
    return factors.public()


def public_condition(condition: Condition, symbols: Mapping[str, Any]) -> Any:
    """Return a condition as a SymPy boolean, in the caller's own symbols."""
    import sympy

    if isinstance(condition, Comparison):
        left = to_sympy(condition.left, symbols)
        right = to_sympy(condition.right, symbols)
        return sympy.Rel(left, right, condition.relation, evaluate=False)
    parts = [public_condition(part, symbols) for part in condition.parts]
    if condition.is_all:
        return sympy.And(*parts)
    return sympy.Or(*parts)


def public_count(formula: CountFormula, symbols: Mapping[str, Any]) -> Any:
    """Return a count as a SymPy expression that `subs` evaluates exactly."""
    from symeuler._commands.formulas.count_functions import Min, ceiling

    def rounded_up(form: Form) -> Any:
        return ceiling(to_sympy(form.whole, symbols))

    terms = []
    for start, ratio in formula.terms:
        if ratio is None:
            terms.append(start)
        else:
            terms.append(start + 2 * rounded_up(ratio))
    if formula.off_identity is None:
        return Min(*terms)
    return rounded_up(formula.off_identity) * Min(*terms)


@dataclass(frozen=True, eq=False, repr=False)
class AngleFormulas(Result):
    """The formulas are in your own SymPy symbols, or else in real ones.

    Angles count modulo 2π, or 4π in SU(2). What was not asked for is None.
    """

    _kind: ClassVar[str] = "formulas"
    parameters: tuple[str, ...]
    _all_branches: bool
    _target: Source | None  # None for the general matrix
    _axes: AxisSet
    _assumptions: tuple[Node, ...]
    _symbols: Mapping[str, Any]  # the caller's own, by name
    _words: tuple[ParametricWord, ...]  # for a general length, one for each parity
    _count: CountFormula | None
    _other_shape: OtherShape | None
    _su2: bool
    _in_the_papers_notation: bool
    _is_a_case: bool = False
    _set: CountSet | None = None

    @property
    def _word(self) -> ParametricWord | None:
        """Return the word, unless a count or the cases of a general length were asked for."""
        if self._words and (self._is_a_case or self._words[0].length is None):
            return self._words[0]
        return None

    @property
    def _phase(self) -> Real | None:
        if not self._words:
            return None
        return self._words[0].phase

    @property
    def count(self) -> int | None:
        """Return the length of the word, or the count of the set if that is a number.

        For one of `cases` it is the shortest length, which is 3 or 4.
        """
        if self._set is not None and isinstance(self._set.count, int):
            return self._set.count
        if self._word is None:
            return None
        return self._word.shape.length

    @property
    def conditions(self) -> tuple[Boolean, ...] | None:
        """Return SymPy relations under which, with the assumptions, the factors give the target."""
        if self._word is None:
            return None
        return tuple(public_condition(each, self._symbols) for each in self._word.conditions)

    @property
    def condition(self) -> Boolean | None:
        """Return, for a `count`, the SymPy condition under which exactly so many are needed."""
        if self._set is None:
            return None
        own = dict(self._symbols)
        if self._set.delta is not None:
            from symeuler._commands.formulas.count_functions import ceiling

            own[str(self._set.count)] = ceiling(to_sympy(PI / self._set.delta, own)) + 1
        return public_condition(self._set.condition, own)

    @property
    def example(self) -> str | None:
        """Return, for the count "most", a target that needs it, as text that `factor` reads."""
        if self._set is None:
            return None
        return set_view.example_text(self._set, self._target)

    @property
    def solutions(self) -> tuple[Sequence[FormulaFactor], ...] | None:
        """Return the factors of each branch."""
        if self._word is None:
            return None
        return tuple(public_factors(branch, self._symbols) for branch in self._word.branches)

    @property
    def factors(self) -> Sequence[FormulaFactor] | None:
        """Return the factors of the first branch."""
        if self._word is None or not self._word.branches:
            return None
        return public_factors(self._word.branches[0], self._symbols)

    @property
    def cases(self) -> tuple[AngleFormulas, ...] | None:
        """Return, for a general length, the word for an odd length and that for an even one.

        Each has the `factors` of its shortest word. `repeats` more pairs of half-turns go after the
        second factor. A parity that the assumptions rule out is left out.
        """
        if not self._words or self._word is not None:
            return None
        return tuple(replace(self, _words=(word,), _is_a_case=True) for word in self._words)

    @property
    def phase(self) -> Expr | None:
        """Return, for a word in SU(2), the φ for which the target is e^{iφ} times the product."""
        if self._phase is None:
            return None
        return to_sympy(self._phase, self._symbols)

    @property
    def other_shape(self) -> str | None:
        """Return the other shape of this length, if only that is known to have a word."""
        if self._other_shape is None or not self._other_shape.exists:
            return None
        return self._other_shape.shape.spelled()

    @property
    def repeats(self) -> Expr | None:
        """Return, for one of `cases`, how many pairs of half-turns its length adds."""
        word = self._word
        if word is None or word.length is None:
            return None
        return to_sympy((symbol(word.length.name) - word.shape.length) / 2, self._symbols)

    @property
    def symbols(self) -> tuple[Expr, ...]:
        """Return the SymPy symbols of the `parameters`."""
        return tuple(to_sympy(symbol(name), self._symbols) for name in self.parameters)

    @property
    def count_formula(self) -> Expr | None:
        """Return the fewest factors, as a SymPy expression that `subs` evaluates exactly."""
        if self._count is None:
            return None
        return public_count(self._count, self._symbols)

    @property
    def _note(self) -> str | None:
        if self._target is None:
            return None
        return self._target.note

    def _fields(self, degrees: bool) -> Json:
        """Return what was asked, and then the count or the words."""
        target = None
        if self._target is not None:
            target = self._target.text
        fields: Json = {
            "target": target,
            "axes": axes_json(self._axes),
            "parameters": list(self.parameters),
            "assumptions": [math_text(relation) for relation in self._assumptions],
        }
        if self._su2:
            fields["group"] = "su2"
        if self._phase is not None:
            fields["phase"] = to_text(self._phase)
        if self._set is not None:
            return fields | set_view.fields(self._set, self._target)
        if self._count is not None:
            return fields | family_view.count_json(self._count)
        fields |= family_view.words_json(self._words, self._all_branches)
        if self._other_shape is not None:
            fields["other_shape"] = family_view.other_shape_json(self._other_shape)
        return fields

    def _document(self, look: Look) -> Document:
        blocks = family_view.assumption_blocks(self._assumptions)
        if self._set is not None:
            return blocks + set_view.document(self._set, self._target, self._axes, self._su2, look)
        if self._in_the_papers_notation:
            return [*blocks, *formulas_view.document(self._words[0])]
        writer = family_view.FamilyWriter(self._target, self._axes, self.parameters, look)
        if self._count is not None:
            return blocks + writer.count(self._count, self._su2)
        return blocks + writer.words(self._words, self._all_branches, self._other_shape)

    def __repr__(self) -> str:
        if self.count is None:
            return "<AngleFormulas>"
        return f"<AngleFormulas for {counted(self.count, 'factor')}>"


def formulas(
    target: object = None,
    axes: object = None,
    *,
    factors: object = None,
    rightmost: int | None = None,
    shape: str | int | None = None,
    count: object = None,
    assume: object = (),
    all: bool = False,
    group: str = "so3",
    angle: object = None,
    rho: object = None,
    axis1: object = None,
    axis2: object = None,
    speeds: object = None,
    work: int | None = None,
) -> AngleFormulas:
    """Return the word of a length or a shape or, given neither, the count, as formulas.

    Any unknown name or SymPy symbol in the target or the axes is a real parameter. The axes are
    given as to `sweep` or, for a shape, as a list of up to nine vectors. The defaults are the
    general matrix of x11 to x33, and the paper's axes.

    `factors` is a length, or a name for a general length, and goes with the axis `rightmost`, which
    is 1 by default. `shape` lists the axes from left to right, as in "121". `assume` has relations
    among the parameters and a general length. They settle signs, and an equation is substituted.
    With `all`, both branches are shown. With the `group` "su2" the sign of a unitary counts, and
    angles count modulo 4π. `speeds` may hold parameters too.

    With a `count`, the result is the `condition` under which exactly so many factors are needed.
    The count is a number, a name for any number from 4 on, or "most" for the order of generation.

    >>> formulas(factors=1).conditions
    (Eq(x33, 1),)
    >>> word = formulas("Ry(c)", angle="a", shape="121", assume=["0 < c < 2*a", "a < pi/2"])
    >>> word.factors[1].angle
    2*asin(sin(c/2)/sin(a))
    """
    with work_limit(work):
        axes, shape = with_letters_read(axes, shape)
        family_axes = axes_of_a_family(axes, speeds, angle=angle, rho=rho, axis1=axis1, axis2=axis2)
        request = read_request(factors, rightmost, shape, count, _axis_count(family_axes))
        relations = relations_of(assume)
        su2 = is_su2(group)
        is_the_papers_problem = target is None and family_axes is None

        source = None
        if target is not None:
            source = source_of(target)
        if family_axes is None:
            family_axes = AxesSource.of("rho", ["rho"], None)
        read = ReadFamily.found(source, family_axes, su2)
        given_objects = given_symbols(source, family_axes, *map(Source, relations))
        own_symbols = callers_symbols([*given_objects, factors, count])
        parameters = tuple(sorted(parameters_of(read, request.length_name)))

        declared = [x for name, x in own_symbols.items() if name != request.length_name]
        relations += declarations(declared, "formulas")
        assumed, length = assumed_family(read, relations, request.length_name)
        request = with_length(request, length)
        words = words_of_request(request, assumed)
        formula = None
        other = None
        count_set = None
        if request.set_of is not None:
            count_set = set_of_request(request.set_of, assumed)
        elif words:
            other = other_shape(words, assumed)
        else:
            formula = count_formula(assumed.family, assumed.known)
        has_one_word = len(request.shapes) == 1 and len(words[0].branches) > 0
        return AngleFormulas(
            parameters=parameters,
            _all_branches=bool(all),
            _target=source,
            _axes=assumed.family.all_axes,
            _assumptions=tuple(relations),
            _symbols=own_symbols,
            _words=tuple(words),
            _count=formula,
            _other_shape=other,
            _su2=su2,
            _in_the_papers_notation=is_the_papers_problem and has_one_word,
            _set=count_set,
        )


def _axis_count(axes: AxesSource | AxisSet | None) -> int:
    if axes is None:
        return 2
    if isinstance(axes, AxesSource):
        return len(axes.sources)
    return len(axes.units)
